#include "sheets/sheet.h"

#include "sheets/figure_colours.h"

namespace dessin {
namespace {

/// Random colours on one mild backdrop miss the black canvas, equal levels, and 0 and 255.
void add_everyday_cases(const Function& function, Size size, Families& families) {
    using namespace figure_colours;
    const auto dark = [&] { return std::make_shared<const Canvas>(size, Rgb{}); };
    std::vector<Case>& first = families.front().cases;
    if (function.any_ink_will_do) {
        Case call = first.front();
        for (const int* ink : {white, black, blue, red}) {
            call.arguments.back() = as_rgb(ink);
            if (ink == red) call.backdrop = dark();
            first.push_back(call);
        }
    }
    if (!function.any_level_will_do) return;
    const std::array inks{red, white, black, blue, lightgray, green, red};
    const std::array backdrops{dark(), vivid_backdrop(size)};
    const auto random = std::ranges::find(families, "random", &Family::name);
    std::vector<Case>& cases = random == families.end() ? first : random->cases;
    for (std::size_t i = 0, count = cases.size(); i < 8; ++i) {
        Case call = cases[i % count];
        call.backdrop = backdrops.at(i < 3 ? 0 : 1);
        for (std::size_t k = 0, turn = i; k < call.arguments.size() && i < 6; ++k) {
            if (std::holds_alternative<Rgb>(call.arguments[k]) &&
                !function.signature.parameters[k].is_output())
                call.arguments[k] = as_rgb(inks.at(turn++ % inks.size()));
        }
        cases.push_back(std::move(call));
    }
}

}  // namespace

const Function* Sheet::find(std::string_view function_name) const {
    const auto found = std::ranges::find(functions, function_name, &Function::name);
    return found == functions.end() ? nullptr : &*found;
}

std::vector<std::string> Sheet::solved_names() const {
    std::vector<std::string> names;
    for (const auto* list : {&given, &functions}) {
        for (const Function& function : *list) {
            if (function.solved) names.push_back(function.name());
        }
    }
    return names;
}

std::string Sheet::function_list() const {
    std::string list;
    for (const Function& function : functions) list += (list.empty() ? "" : ", ") + function.name();
    return list;
}

std::vector<Signature> Sheet::signatures() const {
    std::vector<Signature> all;
    for (const auto* list : {&given, &functions}) {
        for (const Function& function : *list) all.push_back(function.signature);
    }
    return all;
}

Families draw_families(const Function& function, Size size, std::uint64_t seed) {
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
    if (!families.empty()) add_everyday_cases(function, size, families);
    return families;
}

void drop_flawed(const Function& function, Families& families) {
    for (Family& one : families)
        std::erase_if(one.cases, [&](const Case& call) { return function.solved->flaw(call); });
    std::erase_if(families, [](const Family& one) { return one.cases.empty(); });
}

Families make_families(const Function& function, Size size, std::uint64_t seed) {
    Families families = draw_families(function, size, seed);
    if (!function.solved) return families;
    function.solved->prepare(families, true);
    const auto first_flaw = function.solved->flaw(families[0].cases[0]);
    const std::string first_family = families[0].name;
    drop_flawed(function, families);
    if (families.empty() || families[0].open) {
        Message reason =
            first_flaw.value_or(Message{"error.solution.no_case", {{"name", function.name()}}});
        reason.arguments.emplace_back("family_name", first_family);
        throw GraderError(reason.key, reason.arguments);
    }
    return families;
}

}  // namespace dessin
