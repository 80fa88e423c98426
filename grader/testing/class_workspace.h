#pragma once

#include "testing/workspace.h"

namespace dessin {

/// For tests of `batch`. A rubric of one function keeps them quick: right.c gets 20 and wrong.c 0.
class ClassWorkspace : public Workspace {
protected:
    void SetUp() override {
        write("right.c", "int clamp(double x) { return x < 0 ? 0 : x > 255 ? 255 : x; }\n");
        write("wrong.c", "int clamp(double x) { return x * 0 + 300; }\n");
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
                                                  : std::to_string(one["score"].get<int>())));
        }
        return all;
    }

    Document students() const { return read_json("out/class.json")["students"]; }
    std::string attention(std::size_t index) const { return students()[index]["attention"].dump(); }
};

}  // namespace dessin
