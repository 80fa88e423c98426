#include "sheet_format/exercise.h"

#include "sheet_format/borrowed_rule.h"
#include "sheet_format/domain.h"
#include "sheet_format/driver_keys.h"
#include "sheet_format/image_families.h"
#include "support/text.h"
#include "syntax/lexer.h"

namespace dessin {
namespace {

/// Found by making every case, and so only once, and only if the sheet names a family.
class FamilyNames {
public:
    FamilyNames(const Function& function, const SheetTerms& terms)
        : function_(function), are_trusted_(terms.names_were_checked) {}

    bool has(const std::string& name) {
        return are_trusted_ || std::ranges::count(all(), name) > 0;
    }

    const std::vector<std::string>& all() {
        if (!names_.empty() || function_.is_whole_program()) return names_;
        CaseMaker maker(grading_size, stable_hash(function_.name()) ^ default_seed);
        for (const Family& one : function_.families(maker)) {
            if (!one.cases.empty()) names_.push_back(one.name);
        }
        return names_;
    }

private:
    const Function& function_;
    bool are_trusted_;
    std::vector<std::string> names_;
};

std::set<std::string> read_families(const Entry& list, FamilyNames& known) {
    std::set<std::string> names;
    for (const Entry& item : list.items()) {
        if (!known.has(item.text())) item.reject("choice", join(known.all(), ", "));
        names.insert(item.text());
    }
    return names;
}

/// A call that breaks one of these costs nothing, until the author has said whether it should.
void set_unsettled_apart(const std::vector<Formula>& questions, Families& families) {
    constexpr std::size_t most = 20;
    Family unsettled{"unsettled", {}, true};
    for (Family& one : families) {
        std::erase_if(one.cases, [&](const Case& call) {
            const auto holds = [&](const Formula& question) {
                return is_true(question(call.arguments));
            };
            if (std::ranges::all_of(questions, holds)) return false;
            if (unsettled.cases.size() < most) unsettled.cases.push_back(call);
            return true;
        });
    }
    if (!unsettled.cases.empty()) families.push_back(std::move(unsettled));
}

/// The author's own calls join the families, and those that the author names are opened or left
/// out.
void read_cases(const Entry& entry, const Domain& domain, const SheetTerms& terms,
                Function& function) {
    std::vector<std::pair<std::string, std::vector<Value>>> own;
    for (const Entry& group : entry["calls"].members()) {
        const Tokens words = lex(group.name()).tokens;
        if (words.size() != 1 || !words[0].is_word() || words[0] != group.name())
            group.reject("word", "_");
        for (const Entry& call : group.items())
            own.emplace_back(group.name(), read_call(call, domain));
    }
    std::vector<Formula> questions;
    for (const Entry& one : entry["unsettled"].items())
        questions.push_back(formula_of(one, domain.signature));
    function.families = [own, questions, is_on_screen = bool(entry["screen"]),
                         usual = function.families](CaseMaker& maker) {
        Families families = usual(maker);
        set_unsettled_apart(questions, families);
        const auto first =
            std::ranges::find_if(families, [](const Family& one) { return !one.cases.empty(); });
        // A screen is not the maker's own canvas.
        const auto backdrop = is_on_screen && first != families.end() ? first->cases[0].backdrop
                                                                      : maker.call({}).backdrop;
        for (const auto& [name, arguments] : own) add(families, name, {arguments, backdrop});
        return families;
    };
    FamilyNames known(function, terms);
    function.families = [name = function.name(), open = read_families(entry["open"], known),
                         skipped = read_families(entry["skip"], known),
                         all = function.families](CaseMaker& maker) {
        Families families = all(maker);
        std::erase_if(families, [&](const Family& one) {
            return skipped.contains(one.name) || one.cases.empty();
        });
        for (Family& one : families) one.open = one.open || open.contains(one.name);
        std::stable_partition(families.begin(), families.end(),
                              [](const Family& one) { return !one.open; });
        if (families.empty() || families[0].open)
            throw GraderError("error.solution.no_case", {{"name", name}});
        return families;
    };
}

void use_solution_as_rule(const Entry& entry, const Domain& domain, const SheetTerms& terms,
                          Exercise& exercise) {
    Function& function = exercise.function;
    exercise.tolerance = entry["tolerance"] ? entry["tolerance"].number(0, 255) : 0;
    exercise.open_ties = entry["open_ties"].flag();
    if (exercise.open_ties && exercise.likeness == Likeness::Solution)
        exercise.likeness = Likeness::Between;
    if (entry["ink"]) entry["ink"].reject("ink");
    exercise.domain = domain;
    function.signature = domain.signature;
    const bool draws = terms.plane != Plane::None && function.signature.result == Type::Void &&
                       std::ranges::none_of(domain.signature.parameters, &Parameter::is_output);
    const auto colours = std::ranges::count(domain.parts, Role::Colour, &Part::role);
    function.any_ink_will_do = draws && exercise.tolerance == 0 && colours == 1 &&
                               domain.parts.back().role == Role::Colour;
    // A wider tolerance was set for the usual contrast.
    const bool is_close = exercise.tolerance <= 1 && exercise.likeness <= Likeness::Between;
    function.any_level_will_do = !function.any_ink_will_do && is_close &&
                                 terms.plane != Plane::None &&
                                 (draws || colours > 0 || function.signature.starts_with_a_pixel());
    const bool varies_canvas =
        terms.has_starting_pictures && is_close && (draws || function.any_level_will_do);
    function.families = [=](CaseMaker& maker) {
        Families families = families_by_role(domain, maker);
        if (varies_canvas) add_starting_pictures(families, maker);
        return families;
    };
    function.mistakes = draws && exercise.likeness <= Likeness::Between
                            ? with_axis_mistakes({dropped_when_clipped()})
                            : Mistakes();
}

}  // namespace

const Function* built_in_function(std::span<const Sheet> built_in, std::string_view name) {
    for (const Sheet& sheet : built_in) {
        if (const Function* found = sheet.find(name)) return found;
    }
    return nullptr;
}

void set_plane(Function& function, Plane plane) {
    function.plane = plane;
    if (plane != Plane::Downward || function.is_whole_program()) return;
    function.families = [usual = function.families](CaseMaker& maker) {
        Families families = usual(maker);
        for (Family& one : families) {
            if (is_one_of(one.name, {"clipped_top", "clipped_bottom"}))
                one.name = one.name == "clipped_top" ? "clipped_bottom" : "clipped_top";
        }
        return families;
    };
    // Their messages assume that y grows upward.
    std::erase_if(function.mistakes,
                  [](const Mistake& one) { return one.kind == kinds::y_flipped; });
}

void read_amendments(const Entry& entry, const SheetTerms& terms, Function& function) {
    if (entry["id"]) function.exercise = entry["id"].word("._-");
    if (entry["points"]) function.points = entry["points"].number(0, 10000);
    if (entry["task"]) function.task = entry["task"].sentence();
    if (entry["integers_only"]) function.integers_only = entry["integers_only"].flag();
    for (const Entry& item : entry["forbidden"].items())
        function.forbidden_calls.insert(item.word());
    FamilyNames families(function, terms);
    for (const Entry& hint : entry["hints"].members()) {
        function.hints[hint.name()] = hint.sentence();
        if (hint.name() == "any" || families.has(hint.name())) continue;
        std::vector<std::string> known = families.all();
        known.emplace_back("any");
        entry["hints"].allow_only(known);
    }
    if (entry["steps"]) function.steps.clear();
    double left = 0.9 + 1e-9;
    for (const Entry& step : entry["steps"].items()) {
        step.allow_only({"families", "share"});
        if (step["families"].items().empty()) step["families"].reject("text");
        function.steps.push_back(
            {read_families(step["families"], families), step["share"].number(0, 0.9)});
        left -= function.steps.back().share;
        if (left < 0) step["share"].reject("steps");
    }
}

Exercise read_exercise(const Entry& entry, const SheetTerms& terms) {
    entry.allow_only(
        {"prototype", "id",         "points", "task",   "roles",      "ranges",    "lengths",
         "requires",  "calls",      "open",   "skip",   "rule",       "tolerance", "integers_only",
         "forbidden", "steps",      "hints",  "sizes",  "channels",   "values",    "open_ties",
         "ink",       "driver",     "inputs", "texts",  "refused",    "screen",    "clips",
         "effort",    "most_cases", "maxima", "states", "other_size", "unsettled"});
    Exercise exercise{
        {.exercise = "",
         .signature = read_prototype(entry, *terms.types,
                                     entry["driver"] ? terms.read_driver(entry["driver"]) : ""),
         .task = {"task_unwritten"}},
        {}};
    Function& function = exercise.function;
    const std::string rule = entry["rule"] ? entry["rule"].text() : "solution";
    const auto likeness = std::ranges::find(likeness_names, rule);
    const Function* model = built_in_function(terms.built_in, rule == "segment"  ? "draw_line"
                                                              : rule == "circle" ? "draw_circle"
                                                                                 : rule);
    if (likeness == likeness_names.end() && model == nullptr) entry["rule"].reject("rule");
    if (model != nullptr && entry["driver"]) entry["driver"].reject("with_rule");
    if (entry["screen"] && terms.plane != Plane::None) entry["screen"].reject("needs_squelette");
    if (model != nullptr) function = with_rule_of(*model, function.signature, entry);
    Domain domain = read_domain(entry, function.signature, model == nullptr);
    domain.pictures = terms.pictures;
    if (model != nullptr) {
        function.families = [=, usual = function.families](CaseMaker& maker) {
            Families families = usual(maker);
            for (Family& one : families)
                std::erase_if(one.cases,
                              [&](const Case& call) { return !domain.admits(call.arguments); });
            return families;
        };
    } else {
        exercise.likeness = static_cast<Likeness>(likeness - likeness_names.begin());
        use_solution_as_rule(entry, domain, terms, exercise);
    }
    if (entry["screen"]) draw_on_screen(entry["screen"], function);
    set_plane(function, entry["screen"] ? Plane::Downward : terms.plane);
    read_cases(entry, domain, terms, function);
    function.exercise.clear();
    function.points = 1;
    read_amendments(entry, terms, function);
    return exercise;
}

}  // namespace dessin
