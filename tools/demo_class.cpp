#include <fmt/format.h>

#include "support/text.h"
#include "testing/sample_class.h"
#include "testing/shell.h"
#include "tools/lab.h"

namespace dessin {

bool write_demo_class(const Words& arguments) {
    constexpr int size = 24;
    const fs::path folder = arguments.at(0);
    const auto folder_of = [](int number) {
        return fmt::format("download/Sample {:02}_{}_assignsubmission_file/", number, 100 + number);
    };
    std::string worksheet =
        "Identifier,Full name,Grade,Maximum grade,Last modified (grade),Feedback comments\n";
    for (int number = 1; number <= size; ++number) {
        worksheet += fmt::format("Participant {},Sample {:02},,20.00,-,\n", 100 + number, number);
    }
    write_file(folder / "worksheet.csv", worksheet);
    for (int number = 1; number <= 17; ++number) {
        constexpr std::array names{"squelette.c", "TP13.c", "tp/exo.c"};
        const auto seed = static_cast<std::size_t>(number);
        write_file(folder / folder_of(number) / names.at(seed % 3),
                   sample_submission(seed, number == 1 ? Ability::Right : Ability::Mixed));
    }
    for (const int answer : {2, 3})
        write_file(folder / folder_of(16 + answer) / "dessin.c", sample_answer("dessin", answer));
    write_file(folder / folder_of(20) / "dessin.c",
               disguised(sample_submission(7, Ability::Mixed), 20));
    write_file(folder / folder_of(21) / "squelette.c",
               read_file(project_folder / "student_template/squelette.c"));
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
