#include "judge/casebook.h"

#include <map>
#include <mutex>

#include "support/parallel.h"

namespace dessin {

Casebook casebook_of(const Function& function, Families families) {
    Casebook book{&function, std::move(families), {}};
    for (const Family& one : book.families) {
        auto& expectations = book.expectations.emplace_back();
        expectations.reserve(one.cases.size());
        for (const Case& call : one.cases) expectations.push_back(function.rule(call));
    }
    return book;
}

Casebook make_casebook(const Function& function, Size size, std::uint64_t seed) {
    return casebook_of(function, make_families(function, size, seed));
}

const Casebook& casebook_for(const Function& function, Size size, std::uint64_t seed) {
    struct Slot {
        Once made;
        Casebook book;
    };
    static std::mutex mutex;
    // Never destroyed: freeing thousands of cases one by one would only delay the exit.
    static auto& slots = *new std::map<std::tuple<const Function*, Size, std::uint64_t>, Slot>;
    std::unique_lock lock(mutex);
    Slot& slot = slots[{&function, size, seed}];
    lock.unlock();
    slot.made.run([&] { slot.book = make_casebook(function, size, seed); });
    return slot.book;
}

}  // namespace dessin
