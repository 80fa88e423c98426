#include "testing/samples.h"

#include "support/text.h"

namespace dessin {
namespace {

/// The text of the lines that start with `sign` from `at` on, and moves past them.
std::string take_lines(const std::vector<std::string>& edits, char sign, std::size_t& at) {
    std::vector<std::string> lines;
    for (; at < edits.size() && edits[at][0] == sign; ++at)
        lines.push_back(edits[at].substr(std::min<std::size_t>(2, edits[at].size())));
    return join(lines, "\n");
}

void replace_text(std::string& source, const std::string& scope, const std::string& before,
                  const std::string& after) {
    const auto [start, end] = scope == "*" ? std::pair<std::size_t, std::size_t>(0, source.size())
                                           : function_bounds(source, scope);
    const std::size_t at = source.find(before, start);
    if (at >= end) throw std::invalid_argument("no `" + before + "` in " + scope);
    source = scope == "*" ? replace_all(source, before, after)
                          : source.replace(at, before.size(), after);
}

}  // namespace

std::pair<std::size_t, std::size_t> function_bounds(std::string_view source,
                                                    const std::string& name) {
    for (const std::string_view line : split(source, '\n')) {
        if (line.empty() || line[0] == ' ' || !contains(line, " " + name + "(") ||
            !contains(line, "{") || line.ends_with("}"))
            continue;
        const auto start = static_cast<std::size_t>(line.data() - source.data());
        return {start, source.find("\n}\n", start) + 3};
    }
    throw std::invalid_argument("no function " + name);
}

std::set<std::string> Sample::expected_of(std::string_view kind) const {
    std::set<std::string> found;
    for (const std::string& word : expected) {
        const bool is_code = !contains(word, ":") && word != "right" && word != "missing";
        if (kind.empty() ? is_code : word.starts_with(kind)) found.insert(word.substr(kind.size()));
    }
    return found;
}

std::string Sample::applied_to(std::string text) const {
    std::string scope = function;
    for (std::size_t at = 0; at < edits.size();) {
        const char sign = edits[at][0];
        if (sign == '@') {
            scope = edits[at++].substr(2);
            continue;
        }
        if (sign == '-') {
            const std::string before = edits[at++].substr(2);
            replace_text(text, scope, before, take_lines(edits, '+', at));
            continue;
        }
        const std::string lines = take_lines(edits, sign, at);
        const auto [start, end] = function_bounds(text, scope);
        const std::size_t body = text.find('\n', start) + 1;
        if (sign == '^') text.insert(start, lines + "\n");
        if (sign == '!') text.erase(start, end - start);
        if (sign == '=')
            text.replace(body, end - 2 - body, "    " + replace_all(lines, "\n", "\n    ") + "\n");
    }
    return text;
}

std::string Sample::source() const {
    return applied_to(sample_answer(sheet));
}

std::string sample_answer(const std::string& sheet, int number) {
    return read_file(project_folder / "fixtures" / sheet /
                     ("answer-" + std::to_string(number) + ".c"));
}

std::vector<std::string> sample_answers(const std::string& sheet) {
    std::vector<std::string> answers;
    for (int number = 1; fs::exists(project_folder / "fixtures" / sheet /
                                    ("answer-" + std::to_string(number) + ".c"));
         ++number) {
        answers.push_back(sample_answer(sheet, number));
    }
    return answers;
}

std::vector<Sample> load_samples(const std::string& sheet, const std::string& table) {
    const fs::path path = project_folder / "fixtures" / sheet / (table + ".txt");
    const std::string text = fs::exists(path) ? read_file(path) : "";
    std::vector<Sample> samples;
    for (const std::string_view line : split(text, '\n')) {
        if (line.empty() || line[0] == '#') continue;
        if (line[0] != '[') {
            samples.back().edits.emplace_back(line);
            continue;
        }
        const auto words = split(line.substr(line.find("] ") + 2), ' ');
        Sample& sample =
            samples.emplace_back(Sample{sheet,
                                        std::string(line.substr(1, line.find("] ") - 1)),
                                        std::string(words[0]),
                                        {},
                                        {}});
        for (std::size_t i = 1; i < words.size(); ++i) sample.expected.emplace(words[i]);
    }
    return samples;
}

Sample find_sample(const std::string& table, const std::string& title) {
    for (Sample& sample : load_samples("dessin", table)) {
        if (sample.title == title) return sample;
    }
    throw std::invalid_argument("no sample " + title);
}

}  // namespace dessin
