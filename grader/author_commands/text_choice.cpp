#include "author_commands/text_choice.h"

#include <fmt/format.h>

#include "author_commands/uses.h"
#include "image/image_file.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t cases_a_trial = 12;

bool is_grey(const std::string& text) {
    return !contains(text, "P3") && !contains(text, "P6") && !contains(text, "BMP");
}

/// The `P3` of `{picture:P3}`.
std::string magic_of(const std::string& text) {
    return text.substr(text.size() - 3, 2);
}

std::vector<double> levels_given(const Effect& effect) {
    std::vector<double> levels;
    for (const Yield& yield : effect.yields) {
        if (yield.size.area() > 0 && yield.kind >= Yield::Kind::Table)
            levels.insert(levels.end(),
                          effect.results.begin() + static_cast<std::ptrdiff_t>(yield.first),
                          effect.results.begin() + static_cast<std::ptrdiff_t>(yield.end));
    }
    return levels;
}

/// A call that gives an image of its picture's size counts for more, and one that gives its very
/// levels for more again.
double merit_of(const Observed& seen) {
    double merit = 0;
    for (const auto& [call, effect] : seen.sound) {
        if (!has_succeeded(effect)) continue;
        const auto is_a_picture = [](const Value& value) {
            return std::holds_alternative<Block>(value);
        };
        const auto picture =
            std::find_if(call.arguments.rbegin(), call.arguments.rend(), is_a_picture);
        const std::vector<double> given =
            picture == call.arguments.rend() ? std::vector<double>() : numbers_in(*picture);
        const std::vector<double> levels = levels_given(effect);
        const std::multiset<double> found(levels.begin(), levels.end());
        const std::multiset<double> wanted(given.begin(), given.end());
        merit += !given.empty() && std::ranges::includes(found, wanted) ? 3
                 : !given.empty() && levels.size() == given.size()      ? 2
                                                                        : 1;
    }
    return merit;
}

bool give_alike(const Observed& a, const Observed& b) {
    return std::ranges::equal(a.sound, b.sound,
                              [](const Observed::Sound& one, const Observed::Sound& other) {
                                  return has_succeeded(one.effect) == has_succeeded(other.effect) &&
                                         levels_given(one.effect) == levels_given(other.effect) &&
                                         !levels_given(one.effect).empty();
                              });
}

bool choose_format(PlannedText& text, DraftExercise& exercise, const SymbolTable& symbols,
                   const Experiment& run) {
    const auto& inputs = exercise.signature.parameters;
    Guess& picture = exercise.guesses[static_cast<std::size_t>(
        std::ranges::find(inputs, text.picture, &Parameter::name) - inputs.begin())];
    const auto with = [&](const std::string& one) {
        text.templates = {one};
        picture.channels = is_grey(one) ? 1 : 3;
        return run(cases_a_trial, "random");
    };
    const std::vector<std::string> proposed = text.templates;
    std::vector<Observed> seen;
    std::ranges::transform(proposed, std::back_inserter(seen), with);
    const auto best = std::ranges::max_element(seen, {}, merit_of);
    std::vector<std::string> kept{proposed[static_cast<std::size_t>(best - seen.begin())]};
    const std::string code = spell(reached_words(exercise.signature.name, symbols));
    // Another format is asked of students only if the solution names it, and reads it alike.
    for (std::size_t i = 0; i < proposed.size(); ++i) {
        const std::string magic = magic_of(proposed[i]);
        const bool is_named =
            contains(code, '"' + magic) || contains(code, fmt::format("'{}'", magic[1]));
        if (proposed[i] != kept[0] && is_named && is_grey(proposed[i]) == is_grey(kept[0]) &&
            give_alike(seen[i], *best))
            kept.push_back(proposed[i]);
    }
    const std::string magic = magic_of(kept[0]);
    const std::string commented =
        fmt::format("{0}\n# a comment\n{{{1}.width}} {{{1}.height}}\n{{{1}.maximum}}\n{{{1}}}\n",
                    magic, text.picture);
    if (contains(code, "'#'") && is_listed(magic, "P2 P3") && give_alike(with(commented), *best))
        kept.push_back(commented);
    text.templates = kept;
    picture.channels = is_grey(kept[0]) ? 1 : 3;
    return merit_of(*best) > 0;
}

/// Files of no format, of one that only starts as Netpbm's do, cut short, and with no levels.
std::vector<std::string> broken_files(const PlannedText& text) {
    if (text.picture.empty()) return {};
    const std::string rest = "\n1 1\n255\n" + std::string(60, '0') + "\n";
    if (contains(text.templates[0], "BMP")) return {"XY" + rest};
    const std::string magic = magic_of(text.templates[0]);
    const char* maximum = is_listed(magic, "P1 P4") ? "" : "255\n";
    return {"XY" + rest, "P9" + rest, magic + "\n3\n",
            fmt::format("{}\n3 3\n{}1\n", magic, maximum), magic + "\n1 1\n0\n0 0 0\n"};
}

/// Of the lines that start alike, the shortest that works.
bool choose_command_lines(PlannedText& text, const Experiment& run) {
    constexpr std::size_t most_lines = 40;
    std::vector<std::string> kept;
    std::vector<Observed> of_kept;
    for (const std::string& line : std::vector(text.templates)) {
        text.templates = {line};
        Observed seen = run(cases_a_trial, "random");
        const auto works =
            std::ranges::count_if(seen.sound, has_succeeded, &Observed::Sound::effect);
        bool adds_nothing = false;
        for (std::size_t i = 0; i < kept.size(); ++i)
            adds_nothing |=
                line.starts_with(kept[i]) &&
                std::ranges::equal(seen.sound, of_kept[i].sound, [](auto& one, auto& other) {
                    return one.effect.results == other.effect.results;
                });
        if (works == 0 || adds_nothing || kept.size() == most_lines) continue;
        kept.push_back(line);
        of_kept.push_back(std::move(seen));
    }
    text.templates = kept.empty() ? std::vector<std::string>{""} : kept;
    return !kept.empty();
}

}  // namespace

bool has_succeeded(const Effect& effect) {
    bool has_files = false;
    bool has_content = false;
    for (const Yield& yield : effect.yields) {
        const bool is_a_status = is_one_of(yield.name, {"status", "failed"});
        if ((is_a_status && effect.result(yield.start) != 0) ||
            (yield.kind == Yield::Kind::Pointer && effect.result(yield.start) == 0))
            return false;
        has_files |= yield.kind >= Yield::Kind::Table;
        has_content |= yield.kind == Yield::Kind::Table ? yield.end > yield.first
                                                        : !yield.text.value_or("").empty();
    }
    return has_content || !has_files;
}

bool choose_texts(DraftExercise& exercise, const SymbolTable& symbols, const Experiment& run) {
    std::vector<PlannedText>& texts = exercise.plan.texts;
    const auto arguments = std::ranges::find(texts, "arguments", &PlannedText::name);
    std::vector<std::vector<std::string>> proposed;
    for (PlannedText& text : texts) {
        proposed.push_back(text.templates);
        if (!text.picture.empty()) text.templates.resize(1);
    }
    // Until the formats are known, the fullest lines are the likeliest to work.
    const bool is_program = exercise.signature.name == "main";
    if (is_program && !choose_command_lines(*arguments, run)) {
        const std::vector<std::string>& lines =
            proposed[static_cast<std::size_t>(arguments - texts.begin())];
        arguments->templates = {lines.end() - std::min<std::ptrdiff_t>(std::ssize(lines), 4),
                                lines.end()};
    }
    bool has_pictures = false;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        if (texts[i].picture.empty()) continue;
        has_pictures = true;
        texts[i].templates = proposed[i];
        if (!choose_format(texts[i], exercise, symbols, run)) return false;
    }
    if (!is_program) return true;
    if (!has_pictures) return merit_of(run(cases_a_trial, "random")) > 0;
    arguments->templates = proposed[static_cast<std::size_t>(arguments - texts.begin())];
    return choose_command_lines(*arguments, run);
}

void choose_bmp_headers(DraftExercise& exercise, const Experiment& run) {
    constexpr double usual_start = bmp_header_size;
    constexpr double later_start = long_bmp_header_size;
    // The results are the same, but for the lengths that count the header.
    const auto follows = [](const Observed::Sound& usual, const Observed::Sound& longer) {
        return std::ranges::equal(
            usual.effect.results, longer.effect.results,
            [](double a, double b) { return b == a || b == a + later_start - usual_start; });
    };
    const auto offset = std::ranges::find_if(exercise.guesses, [](const Guess& one) {
        return one.range && one.range->low == usual_start && one.range->high == usual_start;
    });
    const bool takes_offset = offset != exercise.guesses.end();
    for (PlannedText& text : exercise.plan.texts) {
        if (text.picture.empty() || !contains(text.templates[0], "BMP")) continue;
        const Observed usual = run(cases_a_trial, "random");
        const std::vector<std::string> earlier =
            std::exchange(text.templates, {fmt::format("{{{}:BMPv5}}", text.picture)});
        if (takes_offset) offset->range = Range{later_start, later_start};
        const bool copes =
            !usual.sound.empty() &&
            std::ranges::equal(usual.sound, run(cases_a_trial, "random").sound, follows);
        // An offset that is a parameter suits one kind of header only.
        if (copes && takes_offset) return;
        if (takes_offset) offset->range = Range{usual_start, usual_start};
        if (!copes) text.templates.clear();
        text.templates.insert(text.templates.begin(), earlier.begin(), earlier.end());
    }
}

void choose_refusals(DraftExercise& exercise, const Experiment& run) {
    if (exercise.plan.result.form.is_void() || exercise.plan.texts.empty()) return;
    std::set<double> usual;
    for (const Observed::Sound& one : run(cases_a_trial, "random").sound) {
        if (has_succeeded(one.effect)) usual.insert(one.effect.result(0));
    }
    if (usual.size() != 1) return;
    std::vector<std::vector<std::string>> kept;
    for (PlannedText& text : exercise.plan.texts) {
        const auto parameter =
            std::ranges::find(exercise.plan.parameters, text.name, &PlannedParameter::name);
        const bool is_open = text.path == "-" || (parameter != exercise.plan.parameters.end() &&
                                                  parameter->form.cell == "FILE");
        std::vector<std::string> wrong = broken_files(text);
        if ((!text.picture.empty() && !is_open) || text.name == "arguments") wrong.emplace_back();
        std::erase_if(wrong, [&](const std::string& one) {
            text.refused = {one};
            const Observed seen = run(1, "refused");
            return seen.sound.empty() || seen.sound[0].effect.results.size() != 1 ||
                   usual.contains(seen.sound[0].effect.result(0));
        });
        text.refused.clear();
        kept.push_back(wrong);
    }
    for (std::size_t i = 0; i < kept.size(); ++i) exercise.plan.texts[i].refused = kept[i];
}

}  // namespace dessin
