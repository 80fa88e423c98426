#include "author_commands/coverage.h"

#include <fmt/format.h>

#include "author_commands/trial.h"
#include "sheet_format/solution_set.h"
#include "support/text.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

/// Each branch is told once in a call from outside, and so are the first calls to exercises.
constexpr std::string_view probe_functions = R"(
static char dessin_seen[@] = {0};
static int dessin_depth = 0, dessin_told = 0;
static int dessin_takes(int branch, int outcome) {
    if (!dessin_seen[branch + outcome]) __builtin_printf("\n@branch %d\n", branch + outcome);
    dessin_seen[branch + outcome] = 1;
    return outcome;
}
static int dessin_enter(int branch) {
    if (dessin_depth++ == 0) __builtin_memset(dessin_seen, dessin_told = 0, sizeof dessin_seen);
    return dessin_takes(branch, 0);
}
static void dessin_leave(int *unused) { dessin_depth--; }
)";

void find_tests(const Expr& expr, bool is_tested, const Tokens& tokens,
                std::vector<const Expr*>& tests) {
    const std::string& sign = tokens[expr.sign].text;
    const bool joins = expr.kind == Expr::Kind::Binary && is_one_of(sign, {"&&", "||"});
    const bool passes_on =
        expr.kind == Expr::Kind::Group || (expr.kind == Expr::Kind::Prefix && sign == "!");
    const bool compares = expr.kind == Expr::Kind::Binary && is_comparison(sign);
    if ((is_tested || compares) && !joins && !passes_on && expr.kind != Expr::Kind::Number &&
        sign != "true")
        tests.push_back(&expr);
    for (const Expr& part : expr.parts)
        find_tests(part,
                   joins || (passes_on && is_tested) ||
                       (expr.kind == Expr::Kind::Choice && &part == expr.parts.data()),
                   tokens, tests);
}

void find_tests(const Statement& statement, const Tokens& tokens, std::vector<const Expr*>& tests) {
    for (const Declarator& one : statement.declared) {
        if (one.value) find_tests(*one.value, false, tokens, tests);
    }
    if (statement.value)
        find_tests(*statement.value, statement.is_loop() || statement.kind == Statement::Kind::If,
                   tokens, tests);
    for (const Statement& part : statement.parts) find_tests(part, tokens, tests);
}

std::string telling_arguments(const Function* exercise, const Syntax& syntax) {
    if (exercise == nullptr || syntax.parameter_count == 0 ||
        std::ranges::any_of(exercise->signature.parameters, &Parameter::is_buffer))
        return "";
    std::string format = "\\n@call " + exercise->name();
    std::string values;
    for (const Variable& one : std::span(syntax.variables).first(syntax.parameter_count)) {
        format += " %.17g";
        values += ", (double)" + one.name;
    }
    return fmt::format(R"(if (dessin_depth > 1 && dessin_told++ < 8) __builtin_printf("{}\n"{});)",
                       format, values);
}

void note_line(std::string_view line, Reach& reach) {
    const auto words = split(line, ' ');
    if (words.size() < 2) return;
    if (words[0] == "@branch")
        ++reach.cases.at(static_cast<std::size_t>(parse_integer(words[1]).value_or(0)));
    if (words[0] != "@call") return;
    std::vector<double> numbers;
    for (const std::string_view word : std::span(words).subspan(2))
        numbers.push_back(std::strtod(std::string(word).c_str(), nullptr));
    reach.passed[std::string(words[1])].insert(numbers);
}

}  // namespace

Coverage::Coverage(const Sheet& sheet) {
    const Unit plain = solution_unit(sheet);
    const Survey survey(plain.chunks);
    std::set<std::string> solved;
    std::set<std::string> of_sheet;
    for (const Signature& signature : sheet.signatures()) of_sheet.insert(signature.name);
    std::set<std::string> followed;
    for (const auto* list : {&sheet.given, &sheet.functions}) {
        for (const Function& function : *list) {
            if (function.solved) solved.insert(function.name());
            if (function.solved && list == &sheet.functions)
                followed.merge(survey.reach(function.name(), of_sheet));
        }
    }
    Unit unit = plain;
    for (Chunk& chunk : unit.chunks) {
        const bool is_given = std::ranges::count(sheet.authored->files, unit.path_of(chunk),
                                                 &NamedTexts::value_type::first) > 0;
        const bool is_exercise = solved.contains(chunk.name) && sheet.find(chunk.name) != nullptr;
        if (chunk.is_function() && !is_given &&
            (is_exercise || (followed.contains(chunk.name) && !of_sheet.contains(chunk.name))))
            add_probes(chunk, plain, survey, sheet);
    }
    const std::vector<Chunk> probes =
        split_chunks(lex(replace_all(std::string(probe_functions), "[@]",
                                     fmt::format("[{}]", branches_.size() + 1)))
                         .tokens,
                     {});
    unit.chunks.insert(unit.chunks.begin(), probes.begin(), probes.end());
    solution_ = &lasting_solution(std::move(unit), sheet.signatures(), solved,
                                  {sheet.size, sheet.functions.back().plane});
}

void Coverage::add_probes(Chunk& function, const Unit& unit, const Survey& survey,
                          const Sheet& sheet) {
    const auto syntax = parse_function(function, survey, {});
    std::vector<std::string> before(function.tokens.size());
    before[function.body_at + 1] = fmt::format(
        "int dessin_in __attribute__((cleanup(dessin_leave))) = dessin_enter({}); {}",
        branches_.size(), syntax ? telling_arguments(sheet.find(function.name), *syntax) : "");
    branches_.push_back({function.name, unit.path_of(function), function.first_line(), "", true});
    std::vector<const Expr*> tests;
    syntax ? find_tests(syntax->body, function.tokens, tests) : unread_.push_back(function.name);
    for (const Expr* test : tests) {
        before[test->first] += fmt::format(" dessin_takes({}, !!(", branches_.size());
        before[test->end].insert(0, "))");
        for (const bool outcome : {false, true})
            branches_.push_back(
                {function.name, unit.path_of(function), function.tokens[test->first].line,
                 spell(TokenSpan(function.tokens).subspan(test->first, test->end - test->first)),
                 outcome});
    }
    Tokens tokens;
    for (std::size_t i = 0; i < before.size(); ++i) {
        for (const Token& added : lex(before[i]).tokens)
            tokens.push_back({added.kind, added.text, function.tokens[i].line, -9});
        tokens.push_back(function.tokens[i]);
    }
    function.tokens = std::move(tokens);
}

Reach Coverage::of(const Function& function) const {
    CaseMaker maker(grading_size, stable_hash(function.name()) ^ default_seed);
    Families families = function.families(maker);
    std::erase_if(families, [](const Family& one) { return one.open || one.cases.empty(); });
    Reach reach{std::vector<std::size_t>(branches_.size())};
    const Function telling{
        .exercise = "", .signature = function.signature, .prints = true, .plane = function.plane};
    for (const FamilyObservation& seen : solution_->observe(telling, families).families) {
        reach.faults += seen.fault ? 1U : 0U;
        for (const Effect& effect : seen.effects) {
            for (const std::string_view line : split(effect.printed, '\n')) note_line(line, reach);
        }
    }
    return reach;
}

std::vector<SolutionBranch> Coverage::unreached(const Sheet& sheet) const {
    std::vector<bool> reached(branches_.size());
    for (const Function& function : sheet.functions) {
        const Reach reach = function.solved ? of(function) : Reach();
        // A student's exercise is not charged for what only its callers show.
        for (std::size_t i = 0; i < reach.cases.size(); ++i) {
            if (reach.cases[i] > 0 && (branches_[i].function == function.name() ||
                                       sheet.find(branches_[i].function) == nullptr))
                reached[i] = true;
        }
    }
    std::vector<SolutionBranch> left;
    std::set<std::string> never_run;
    for (std::size_t i = 0; i < branches_.size(); ++i) {
        if (reached[i] || never_run.contains(branches_[i].function)) continue;
        if (branches_[i].test.empty()) never_run.insert(branches_[i].function);
        left.push_back(branches_[i]);
    }
    return left;
}

}  // namespace dessin
