#include "judge/casebook.h"

#include <map>
#include <mutex>

namespace dessin {

const Casebook& casebook_for(const Function& function, Size size, std::uint64_t seed) {
    struct Slot {
        std::once_flag made;
        Casebook book;
    };
    static std::mutex mutex;
    // Never destroyed: freeing thousands of cases one by one would only delay the exit.
    static auto& slots = *new std::map<std::tuple<const Function*, Size, std::uint64_t>, Slot>;
    std::unique_lock lock(mutex);
    Slot& slot = slots[{&function, size, seed}];
    lock.unlock();
    std::call_once(slot.made, [&] {
        slot.book = {&function, make_families(function, size, seed), {}};
        for (const Family& one : slot.book.families) {
            auto& expectations = slot.book.expectations.emplace_back();
            expectations.reserve(one.cases.size());
            for (const Case& call : one.cases) expectations.push_back(function.rule(call));
        }
    });
    return slot.book;
}

}  // namespace dessin
