#include <fmt/format.h>

#include "catalogue/catalogue.h"
#include "cli/student/commands.h"
#include "confine/landlock.h"
#include "confine/syscall_filter.h"
#include "pipeline/grade.h"
#include "support/parallel.h"

namespace dessin {
namespace {

/// Grades a function with this body, and gives the code of its first finding.
std::optional<MistakeKind> finding_for(const Compiler& compiler, const std::string& body) {
    const Sheet& sheet = built_in_sheets().front();
    const Function& function = sheet.functions.front();
    Rubric rubric = default_rubric(sheet);
    rubric.restrict_to({function.name()});
    Submission submission;
    submission.sources.push_back(
        {"probe.c", "#include <stdio.h>\n#include <stdlib.h>\n#include <unistd.h>\n" +
                        function.signature.text + " {" + body + "}\n"});
    const Report report = grade(submission, rubric, compiler, 1);
    const std::vector<Finding>& findings = report.functions[0].findings;
    return findings.empty() ? std::nullopt : std::optional(findings[0].kind);
}

int doctor(const std::string& choice, const Wording& say) {
    const auto row = [&](const std::string& topic, bool good, const std::string& detail = "") {
        write_output(
            "-", fmt::format("{} {}\n", good ? "✓" : "✗",
                             say("doctor." + topic + (good ? "" : "_not"), {{"detail", detail}})));
        return good;
    };
    row("landlock", landlock_version() > 0, std::to_string(landlock_version()));
    row("seccomp", seccomp_available());
    row("addr2line", !find_programs("addr2line").empty());
    row("cores", true, std::to_string(available_cores()));
    const Compiler compiler = find_compiler(choice);
    row("compiler", true, compiler.description);
    const bool checks_memory =
        row("memory", finding_for(compiler, "int a[3], *p = a; p[3] = 0;") == kinds::memory_error);
    const bool stops_loops = row("loops", finding_for(compiler, "for (;;) {}") == kinds::timeout);
    const ScratchFolder outside;
    write_file(outside.path() / "probe", "x");
    const std::string escape = fmt::format(R"(if (!fopen("{}/probe", "r") && fork() < 0) exit(0);)",
                                           outside.path().string());
    row("confined", finding_for(compiler, escape) == kinds::exited);
    return checks_memory && stops_loops ? exit_success : exit_not_graded;
}

}  // namespace

void add_doctor_command(CommandLine& line) {
    const auto compiler = std::make_shared<std::string>();
    line.add({"doctor", {{"--cc", compiler.get(), "cc", "PROGRAM"}}, [=, &line](const Typed&) {
                  return doctor(*compiler, line.say);
              }});
}

}  // namespace dessin
