#include "sheets/sheet.h"

namespace dessin {

const Function* Sheet::find(std::string_view function_name) const {
    const auto found = std::ranges::find(functions, function_name, &Function::name);
    return found == functions.end() ? nullptr : &*found;
}

std::vector<Signature> Sheet::signatures() const {
    std::vector<Signature> all;
    for (const auto* list : {&given, &functions}) {
        for (const Function& function : *list) all.push_back(function.signature);
    }
    return all;
}

Families make_families(const Function& function, Size size, std::uint64_t seed) {
    CaseMaker maker(size, stable_hash(function.name()) ^ seed);
    Families families = function.families(maker);
    std::erase_if(families, [](const Family& one) { return one.cases.empty(); });
    // A failure is easier to read and to paste with `red`, so each family starts again with it.
    for (Family& one : families) {
        if (!function.any_ink_will_do) break;
        Case in_red = one.cases.front();
        in_red.arguments.back() = Rgb{255, 0, 0};
        one.cases.insert(one.cases.begin(), std::move(in_red));
    }
    if (function.solved) function.solved->prepare(families, true);
    return families;
}

}  // namespace dessin
