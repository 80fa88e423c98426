#include "judge/unseen_cases.h"

#include <unordered_set>

namespace dessin {
namespace {

constexpr std::size_t most_unseen_of_random = 10;
constexpr std::size_t most_unseen_of_another = 1;

std::uint64_t hash_of_call(const Function& function, const Case& call) {
    // Another ink makes no other call.
    return hash_of_arguments(
        std::span(call.arguments)
            .first(call.arguments.size() - (function.any_ink_will_do ? 1 : 0)));
}

}  // namespace

std::uint64_t seed_of_code(const SymbolTable& symbols, const std::string& function,
                           std::uint64_t seed) {
    for (const TopLevelItem* item : symbols.reached_code(function)) {
        for (const Token& token : item->tokens) seed = stable_hash(token.text, seed + 1);
    }
    return seed;
}

Casebook unseen_cases(const Casebook& book, Size size, std::uint64_t seed) {
    const Function& function = *book.function;
    // Nobody lists the answers to calls that large.
    if (function.signature.driver.effort > 1) return {&function, {}, {}};
    std::unordered_set<std::uint64_t> seen;
    for (const Family& one : book.families) {
        for (const Case& call : one.cases) {
            if (!call.arguments.empty()) seen.insert(hash_of_call(function, call));
        }
    }
    Families unseen = draw_families(function, size, seed);
    Random random(seed);
    for (Family& one : unseen) {
        if (one.open || std::ranges::count(book.families, one.name, &Family::name) == 0)
            one.cases.clear();
        std::erase_if(one.cases, [&](const Case& call) {
            return seen.contains(hash_of_call(function, call));
        });
        random.sample(one.cases,
                      one.name == "random" ? most_unseen_of_random : most_unseen_of_another);
    }
    const auto is_empty = [](const Family& one) { return one.cases.empty(); };
    std::erase_if(unseen, is_empty);
    if (function.solved) {
        function.solved->prepare(unseen, false);
        drop_flawed(function, unseen);
    }
    return casebook_of(function, std::move(unseen));
}

Casebook with_cases(Casebook book, const Casebook& more) {
    for (std::size_t i = 0; i < more.families.size(); ++i) {
        const auto same = std::ranges::find(book.families, more.families[i].name, &Family::name);
        std::ranges::copy(more.families[i].cases, std::back_inserter(same->cases));
        std::ranges::copy(more.expectations[i],
                          std::back_inserter(book.expectations.at(
                              static_cast<std::size_t>(same - book.families.begin()))));
    }
    return book;
}

}  // namespace dessin
