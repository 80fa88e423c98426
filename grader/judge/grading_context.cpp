#include "judge/grading_context.h"

#include "judge/unseen_cases.h"
#include "prepare/fit.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {

using reference::Layout;

GradingContext::GradingContext(const Submission& handed_in, const Program& built,
                               const Sheet& its_sheet, std::uint64_t its_seed,
                               const BuildSite& place)
    : submission(handed_in),
      program(built),
      sheet(its_sheet),
      seed(its_seed),
      site(place),
      symbols(built.unit.items),
      predeclared(predeclared_by(place.sheet)),
      views(program, symbols, sheet, site) {}

Attempt GradingContext::attempt(Runner& runner, const Function& function,
                                std::vector<std::string> replaced, Setting setting) const {
    for (const Function& other : sheet.given) {
        if (&other != &function) replaced.push_back(other.name());
    }
    setting.replaced = std::move(replaced);
    const auto attempt_on = [&](const Casebook& book) {
        return Attempt(book, runner.observe(setting, function, book.families), setting);
    };
    const Casebook& book = setting.size == program.resizing.size
                               ? casebook_for(function, setting.size, seed)
                               : keep(make_casebook(function, setting.size, seed));
    Attempt first = attempt_on(book);
    if (!first.may_be_perfect() || sheet.find(function.name()) != &function) return first;
    const Casebook unseen =
        unseen_cases(book, setting.size, seed_of_code(symbols, function.name(), seed));
    if (unseen.families.empty() || attempt_on(unseen).is_perfect()) return first;
    return attempt_on(keep(with_cases(book, unseen)));
}

const Casebook& GradingContext::keep(Casebook book) const {
    const std::lock_guard lock(books_mutex_);
    return own_books_.emplace_back(std::move(book));
}

void GradingContext::try_given(Runner& runner, const Function& function) const {
    const TopLevelItem* definition = symbols.function(function.name());
    // The squelette that schools hand out lets x = WIDTH through, and may be what is missing.
    if (definition == nullptr) given_.failed.emplace(function.name(), "at_width");
    if (definition == nullptr || definition->is_broken() ||
        !function.is_known_at(program.resizing.size) ||
        !fit_of(*definition, function.signature, symbols).callable()) {
        return;
    }
    Attempt tried = attempt(runner, function, {}, usual_setting(given_.layout));
    const bool decides_layout = function.name() == "put_pixel" && !function.solved;
    for (const Layout layout :
         {Layout::BottomRowFirst, Layout::ColumnsUpward, Layout::ColumnsDownward}) {
        if (!decides_layout || tried.passes(0)) break;
        Attempt other = attempt(runner, function, {}, usual_setting(layout));
        if (!other.passes(0)) continue;
        tried = std::move(other);
        given_.layout = layout;
    }
    if (decides_layout) given_.canvas_works = tried.passes("inside") && tried.passes("corners");
    const Views::Choice others =
        tried.is_perfect() ? Views::Choice() : views.of(runner, function, {}, given_.canvas_works);
    if (others.settings.empty() && !others.usual_is_fair) return;
    for (const Setting& setting : others.settings) {
        Attempt other = attempt(runner, function, {}, setting);
        if (other.was_set_up() && other.families_passed() > tried.families_passed())
            tried = std::move(other);
    }
    std::vector<std::string> failed;
    for (const Family& one : tried.book().families) {
        if (one.open || tried.passes(one.name)) continue;
        failed.push_back(one.name);
        given_.failed.emplace(function.name(), one.name);
    }
    const bool moved = decides_layout && given_.layout != Layout::TopRowFirst;
    const bool noisy = tried.observation().printed_anything && !function.prints;
    if (failed.empty() && !moved && !noisy) return;
    given_.faulty.push_back(function.name());
    std::string key = failed.empty() ? "given_faulty.noisy" : "given_faulty";
    if (failed.size() == 1) key = "given_faulty.family";
    if (decides_layout && failed == std::vector<std::string>{"at_width"})
        key = "given_faulty.squelette";
    if (moved) key = "given_faulty.layout";
    given_.remarks.push_back(
        {{key, {{"name", function.name()}, {"family", failed.empty() ? "" : failed[0]}}},
         program.unit.path_of(*definition),
         definition->first_line()});
}

const GivenFunctions& GradingContext::given(Runner& runner) const {
    given_tried_.run([&] {
        for (const Function& function : sheet.given) try_given(runner, function);
    });
    return given_;
}

std::set<std::string> GradingContext::own_helpers(const std::string& function) const {
    const std::set<std::string> of_sheet = sheet_names();
    std::set<std::string> names = symbols.reach(function, of_sheet);
    std::erase_if(names, [&](const std::string& name) {
        return of_sheet.contains(name) || symbols.function(name) == nullptr;
    });
    return names;
}

std::vector<std::string> GradingContext::earlier_helpers(const Function& function) const {
    std::set<std::string> reached = symbols.reach(function.name());
    reached.insert(function.signature.driver.words.begin(), function.signature.driver.words.end());
    std::vector<std::string> helpers;
    for (const Function* other = sheet.functions.data(); other != &function; ++other) {
        if (!other->is_whole_program() && reached.contains(other->name()))
            helpers.push_back(other->name());
    }
    return helpers;
}

Finding GradingContext::finding_in(const TopLevelItem& function, MistakeKind kind,
                                   Message message) const {
    Finding finding{kind, std::move(message), program.unit.path_of(function),
                    function.first_line()};
    finding.in_function = true;
    return finding;
}

std::vector<std::string> GradingContext::lines_of(const TopLevelItem& definition) const {
    constexpr int most_lines = 400;
    const auto lines = split(program.unit.files[definition.file].content, '\n');
    const int last = std::min({definition.last_line(), definition.first_line() + most_lines,
                               static_cast<int>(lines.size())});
    std::vector<std::string> own;
    for (int line = definition.first_line(); line <= last; ++line)
        own.push_back(printable(lines[static_cast<std::size_t>(line - 1)].substr(0, 400)));
    return own;
}

void GradingContext::locate(FunctionReport& report, const TopLevelItem& definition) const {
    report.file = program.unit.path_of(definition);
    report.line = definition.first_line();
    report.code = lines_of(definition);
}

Finding GradingContext::finding_at(const TopLevelItem& item, int line, MistakeKind kind,
                                   Message message) const {
    Finding finding{kind, std::move(message), program.unit.path_of(item), line};
    const auto lines = split(program.unit.files[item.file].content, '\n');
    if (line > 0 && line <= std::ssize(lines))
        finding.source = one_line(trim(lines[static_cast<std::size_t>(line - 1)]), 400);
    return finding;
}

}  // namespace dessin
