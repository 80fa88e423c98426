#pragma once

#include "testing/workspace.h"

namespace dessin {

/// For tests of an instructor's sheet. `tri` is a copy of the example.
class OwnSheet : public Workspace {
protected:
    void SetUp() override { shell("cp -r \"$PROJECT/fixtures/triangles\" tri"); }

    /// A sheet from these functions, as `sheet new` makes it. Gives what that prints.
    std::string draft(const std::string& functions) const {
        write("corrige.c", prelude + functions);
        return shell("rm -rf own; dessin-grader sheet new own --from corrige.c --mutants 0");
    }

    /// The same for a whole file, which may have no canvas.
    std::string draft_file(const std::string& text, int mutants = 0) const {
        write("corrige.c", text);
        return run("rm -rf own; dessin-grader sheet new own --from corrige.c --mutants " +
                   std::to_string(mutants))
            .out;
    }

    /// Of a function of that file, with one piece of its text replaced.
    Document verdict_with(const std::string& from, const std::string& to,
                          const std::string& name) const {
        EXPECT_THAT(read("corrige.c"), HasSubstr(from));
        return functions_of(check_source(replace_all(read("corrige.c"), from, to), "--sheet own"))
            .at(name);
    }

    void edit(const std::string& file, std::string_view from, std::string_view to) const {
        ASSERT_THAT(read(file), HasSubstr(std::string(from)));
        write(file, replace_all(read(file), from, to));
    }

    Document verdict(const std::string& functions, const std::string& name) const {
        return functions_of(check_source(prelude + functions, "--sheet own")).at(name);
    }

    std::vector<double> marks(const std::string& folder = "marks") const {
        std::vector<double> all;
        const Document results = read_json(folder + "/class.json");
        for (const Document& student : results["students"]) all.push_back(student["score"]);
        return all;
    }

    const std::string prelude =
        "#include <math.h>\n#include <stdlib.h>\n#define HEIGHT 60\n#define WIDTH 90\ntypedef int "
        "rgb[3];\n"
        "rgb canvas[HEIGHT][WIDTH];\nvoid put_pixel(int x, int y, rgb c);\n";
    const std::string bar =
        "void bar(int x, int y, int length, rgb c) { for (int i = 0; i < length; i++) put_pixel(x "
        "+ i, y, c); }\n";
};

}  // namespace dessin
