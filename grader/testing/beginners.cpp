#include "testing/beginners.h"

#include "catalogue/catalogue.h"
#include "pipeline/grade.h"
#include "support/text.h"
#include "testing/samples.h"

namespace dessin {

std::vector<WrongFunction> load_wrong_functions(const fs::path& table) {
    const std::string text = read_file(table);
    std::vector<WrongFunction> all;
    for (std::size_t at = text.find("\n// ["); at != std::string::npos;) {
        const std::size_t bracket = text.find(']', at);
        const std::size_t start = text.find('\n', bracket) + 1;
        const std::size_t next = text.find("\n// [", start);
        const std::string code(trim(std::string_view(text).substr(start, next - start)));
        WrongFunction wrong{text.substr(at + 5, bracket - at - 5),
                            "",
                            std::stod(text.substr(bracket + 1, 8)),
                            sample_answer("dessin"),
                            {}};
        std::size_t first = std::string::npos;
        for (const Function& function : find_sheet("dessin").functions) {
            const std::size_t place = code.find(" " + function.name() + "(");
            if (place < first) wrong.function = function.name();
            first = std::min(first, place);
        }
        const auto [from, to] = function_bounds(wrong.source, wrong.function);
        wrong.source.replace(from, to - from, code + "\n");
        int number = 0;
        for (const std::string_view line : split(wrong.source, '\n')) {
            ++number;
            if (contains(line, "/*!*/")) wrong.faulty_lines.insert(number);
        }
        all.push_back(std::move(wrong));
        at = next;
    }
    return all;
}

FunctionReport grade_wrong_function(const WrongFunction& wrong) {
    static const Compiler compiler = find_compiler();
    Rubric rubric = default_rubric(find_sheet("dessin"));
    rubric.restrict_to({wrong.function});
    Submission submission;
    submission.sources.push_back({"tp.c", wrong.source});
    return grade(submission, rubric, compiler, 1).functions.at(0);
}

}  // namespace dessin
