#include <fmt/format.h>

#include <map>

#include "support/random.h"
#include "support/text.h"
#include "testing/sample_class.h"
#include "testing/shell.h"
#include "tools/lab/lab.h"

namespace dessin {

namespace {

std::string sample_proof(int number) {
    return number % 3 == 0 ? "E grows by dy at each step."
                           : "E grows by 2 dy, or by 2 dy - 2 dx on a diagonal.";
}

}  // namespace

/// Takes the folder, and perhaps a size over 25.
bool write_demo_class(const Words& arguments) {
    const int size = arguments.size() > 1 ? std::stoi(arguments[1]) : 25;
    const fs::path folder = arguments.at(0);
    const auto folder_of = [](int number) {
        return fmt::format("download/Sample {:02}_{}_assignsubmission_file/", number, 100 + number);
    };
    std::string worksheet =
        "Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade),Feedback comments\n";
    const std::map<int, std::string> statuses{{18, "Submitted for grading - 1 day 2 hours late"},
                                              {19, "Submitted for grading - 2 days 1 hour late"},
                                              {24, "No submission"},
                                              {25, "No submission"}};
    for (int number = 1; number <= size; ++number) {
        worksheet +=
            fmt::format("Participant {},Sample {:02},{},,20.00,-,\n", 100 + number, number,
                        statuses.contains(number) ? statuses.at(number) : "Submitted for grading");
    }
    write_file(folder / "worksheet.csv", worksheet);
    write_file(folder / "marks/decisions.csv",
               "student,mark,deadline,work,comment\n"
               "Sample 01,,,Sample 01_101_assignsubmission_file,\n"
               "Sample 24,,,Sample 01_101_assignsubmission_file,\n"
               "Sample 19,,2026-03-04 18:00,,\n"
               "Sample 22,12,,,Marked from the copy shown in class.\n");
    for (int number = 1; number <= size; number += number == 17 ? 9 : 1) {
        constexpr std::array names{"squelette.c", "TP13.c", "tp/exo.c"};
        const auto seed = static_cast<std::size_t>(number);
        write_file(folder / folder_of(number) / names.at(seed % 3),
                   sample_submission(seed, number == 1 ? Ability::Right : Ability::Mixed));
    }
    // Students who wrote helpers, and erred in them.
    for (int number = 12; const char* title : {"a square without parentheses", "a swap of copies",
                                               "a lost semicolon in a helper",
                                               "moves before it draws, and truncates"}) {
        fs::remove_all(folder / folder_of(number));
        Random random(static_cast<std::uint64_t>(number));
        write_file(
            folder / folder_of(number++) / "dessin.c",
            restyled(replace_all(find_sample("causes", title).source(), " /*!*/", ""), random));
    }
    for (const int answer : {2, 3})
        write_file(folder / folder_of(16 + answer) / "dessin.c", sample_answer("dessin", answer));
    write_file(folder / folder_of(20) / "dessin.c",
               disguised(sample_submission(7, Ability::Mixed), 20));
    write_file(folder / folder_of(21) / "squelette.c",
               read_file(project_folder / "student_template/squelette.c"));
    for (int number = 1; number <= size; number += number == 21 ? 5 : 1) {
        write_file(folder / folder_of(number) / (number % 4 == 2 ? "answers.pdf" : "ANSWERS.md"),
                   number % 4 == 2 ? sample_pdf(sample_proof(number))
                                   : "## XIII.11\n\n> 2. By how much does E change?\n\n" +
                                         sample_proof(number) + "\n");
    }
    write_file(folder / "by-hand.json",
               R"({"scale": 20, "by_hand": {"questions": 3, "style": 2}})");
    write_file(folder / folder_of(22) / "tp.zip", "This sample is not a zip.");
    write_file(
        folder / "work/tp.c",
        replace_all(find_sample("files", "a French name for a helper").source(), "\n", "\r\n"));
    fs::create_directories(folder / folder_of(23));
    const ShellResult packed = run_shell(
        "tar -czf '" + folder_of(23) +
            "tp.tar.gz' work && tar -czf download.tar.gz -C download . && rm -r work download",
        folder);
    fmt::print("{}A sample class, as Moodle would give it, is in {}.\n", packed.err,
               folder.string());
    return packed.exit_code == 0;
}

}  // namespace dessin
