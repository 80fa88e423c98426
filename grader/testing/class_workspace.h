#pragma once

#include <fmt/format.h>

#include "testing/workspace.h"

namespace dessin {

/// For tests of `batch`. A rubric of one function keeps them quick: right.c gets 20, wrong.c 0, and
/// half.c something between.
class ClassWorkspace : public Workspace {
protected:
    void SetUp() override {
        write("right.c", "int clamp(double x) { return x < 0 ? 0 : x > 255 ? 255 : x; }\n");
        write("wrong.c", "int clamp(double x) { return x * 0 + 300; }\n");
        write("half.c", "int clamp(double x) { return x > 255 ? 255 : x; }\n");
        write("rubric.json", R"({"exercises": ["clamp"], "scale": 20})");
    }

    ShellResult batch(const std::string& arguments, const std::string& variables = "") const {
        return run(variables + " dessin-grader batch --rubric rubric.json --out out " + arguments);
    }

    /// `name=mark` or `name=status` for each student.
    std::vector<std::string> marks(const std::string& arguments) const {
        const ShellResult result = batch(arguments);
        EXPECT_EQ(result.exit_code, 0) << result.out << result.err;
        std::vector<std::string> all;
        for (const Document& one : students()) {
            all.push_back(one["name"].get<std::string>() + "=" +
                          (one["score"].is_null() ? one["status"].get<std::string>()
                                                  : fmt::format("{}", one["score"].get<double>())));
        }
        return all;
    }

    Document students() const { return read_json("out/class.json")["students"]; }
    std::string attention(std::size_t index) const { return students()[index]["attention"].dump(); }

    /// The names of those who are flagged for more than a mark of 0.
    std::vector<std::string> flagged() const {
        std::vector<std::string> names;
        for (const Document& one : students()) {
            if (one["attention"].size() > (one["auto_score"] == 0 ? 1U : 0U))
                names.push_back(one["name"]);
        }
        return names;
    }

    /// Each entry is `path` for right.c, or `path=source`.
    void lay_out(const std::vector<std::string>& entries) const {
        for (const std::string& entry : entries) {
            const std::size_t sign = entry.rfind('=');
            write(entry.substr(0, sign),
                  read(sign == std::string::npos ? "right.c" : entry.substr(sign + 1) + ".c"));
        }
    }

    /// Moodle's worksheet in English. Each row is `id,name,group,status,grade,lock,comment`.
    void write_worksheet(const std::vector<std::string>& rows) const {
        std::string text =
            "Maximum grade,Last modified (grade),Identifier,Full name,Group,Status,Grade,Grade can "
            "be changed,Feedback comments\n";
        for (const std::string& row : rows) text += "20.00,-,Participant " + row + "\n";
        write("sheet.csv", text);
    }
};

}  // namespace dessin
