// The first edits that the statement asks for, each as a beginner may get it wrong.

#include "testing/workspace.h"

namespace dessin {

struct FirstEdit {
    std::string title;
    std::string right;
    std::string wrong;  ///< `@` marks the line at fault.
    std::string charged;
    std::string words;
};

// GoogleTest looks for this name.
inline void PrintTo(const FirstEdit& edit, std::ostream* stream) {
    *stream << edit.title;
}

namespace {

const std::string both_sizes = "#define HEIGHT 40\n#define WIDTH 60";
const std::string row_head = "void draw_h_line(int y, int x0, int x1, rgb c)";
const std::string row_loop = "    for (int x = min(x0, x1); x <= max(x0, x1); x++) {\n";
const std::string row_body = row_loop + "        put_pixel(x, y, c);\n    }\n";
const std::string row_function = row_head + " {\n" + row_body + "}\n";
const std::string last_call = "    print_canvas();\n";

FirstEdit size_edit(const std::string& title, const std::string& line, const std::string& words) {
    return {title, "#define WIDTH 60", "@" + line, "print_canvas", words};
}

FirstEdit head_edit(const std::string& title, const std::string& head, const std::string& words) {
    return {title, row_head + " {", "@" + head, "draw_h_line", words};
}

FirstEdit call_edit(const std::string& title, const std::string& line, const std::string& words) {
    return {title, last_call, "    @" + line + "\n" + last_call, "main", words};
}

std::vector<FirstEdit> size_edits() {
    return {
        size_edit("SizeWithSemicolon", "#define WIDTH 600;", "Remove the `;`"),
        size_edit("SizeWithEquals", "#define WIDTH = 600", "Remove the `=`"),
        size_edit("SizeWithBoth", "#define WIDTH=600;", "`#define WIDTH 600`"),
        size_edit("SizeWithType", "#define int WIDTH 600", "`#define WIDTH 600`"),
        size_edit("SizeWithUnit", "#define WIDTH 600px", "`#define WIDTH 600`"),
        size_edit("SizeInBrackets", "#define WIDTH(600)", "`#define WIDTH 600`"),
        size_edit("SizeAsReal", "#define WIDTH 600.0", "`#define WIDTH 600`"),
        size_edit("SizeAfterTheOld", "#define WIDTH 3 600", "`#define WIDTH 600`"),
        size_edit("SizeBeforeName", "#define 600 WIDTH", "`#define WIDTH 600`"),
        size_edit("SizeWithoutHash", "define WIDTH 600", "`#define WIDTH 600`"),
        size_edit("SizeGlued", "#define WIDTH600", "`#define WIDTH 600`"),
        size_edit("SizeMisspelt", "#defin WIDTH 600", "`#define WIDTH 600`"),
        size_edit("SizeAssigned", "WIDTH = 600;", "`#define WIDTH 600`"),
        size_edit("SizeAsVariable", "const int WIDTH = 600;", "is a variable"),
        {"BothSizes", both_sizes, "@#define HEIGHT 400;\n#define WIDTH 600;", "print_canvas",
         "Remove the `;`"},
        {"SizeBesideASoundMacro", both_sizes,
         "#define UNUSED 3;\n@#define HEIGHT 400;\n#define WIDTH 600", "print_canvas", "`HEIGHT`"},
        call_edit("SizeSetInMain", "WIDTH = 600;", "on line 7"),
        call_edit("SizeDeclaredInMain", "int WIDTH = 600; int HEIGHT = 400;", "on line 7")};
}

std::vector<FirstEdit> function_edits() {
    return {
        head_edit("KeptSemicolon", row_head + "; {", "Remove the `;`"),
        head_edit("KeptSemicolonAbove", row_head + ";\n{", "Remove the `;`"),
        head_edit("NoOpeningBrace", row_head, "between braces"),
        head_edit("SemicolonForBrace", row_head + ";", "between braces"),
        head_edit("LostParenthesis", "void draw_h_line(int y, int x0, int x1, rgb c {", row_head),
        head_edit("SharedType", "void draw_h_line(int y, x0, x1, rgb c) {", row_head),
        head_edit("NoTypes", "void draw_h_line(y, x0, x1, c) {", row_head),
        {"NoBracesNorIndent", row_function,
         "@" + row_head + ";\n" + replace_all(row_body, "    ", ""), "draw_h_line",
         "between braces"},
        {"UnclosedAbovePrototypes", row_function,
         row_head +
             " {\n    @for (int x = min(x0, x1); x <= max(x0, x1); x++) put_pixel(x, y, c);\n\n"
             "void draw_v_line(int x, int y0, int y1, rgb c);\n",
         "draw_h_line", "closing brace"},
        {"NoBraces", row_function, "@" + row_head + ";\n" + row_body, "draw_h_line",
         "between braces"},
        {"ConflictAroundALoop", row_loop,
         "@<<<<<<< HEAD\n" + row_loop +
             "=======\n    for (int x = x0; x < x1; x++) {\n>>>>>>> a1\n",
         "draw_h_line", "merge conflict"},
        {"ConflictAroundAHead", row_head + " {\n",
         "@<<<<<<< HEAD\n" + row_head + " {\n||||||| base\n" + row_head + ";\n=======\n" +
             row_head + " {\n>>>>>>> origin/main\n",
         "draw_h_line", "merge conflict"},
        {"VariableSizeOfAFilledArray", row_loop,
         "    @const int n = 3;\n    int d[n] = {1, 2, 3};\n    y *= d[0];\n" + row_loop,
         "draw_h_line", "is a variable"}};
}

std::vector<FirstEdit> call_edits() {
    return {
        call_edit("CallWithVoid", "void draw_h_line(1, 5, 2, red);", "Remove the types"),
        call_edit("CallWithTypes", "draw_h_line(int 1, int -5, int 2, rgb red);",
                  "Remove the types"),
        call_edit("CallWithLevels", "fill_disk(1, 5, 2, {255, 0, 0});", "`rgb c = { 255, 0, 0 };`"),
        call_edit("CallWithRgb", "fill_disk(1, 5, 2, rgb(255, 0, 0));", "Give it a name"),
        call_edit("CallWithoutColour", "draw_h_line(1, 5, 2);", "lacks an argument"),
        call_edit("CallWithUnknownColour", "draw_h_line(1, 5, 2, yellow);", "`yellow`"),
        call_edit("CallWithParameters", "draw_h_line(y, x0, x1, c);", "`y`"),
        call_edit("CallWithQuotes", "draw_h_line(1, 5, 2, \"red\");", "not a colour"),
        call_edit("CallWithParentheses", "fill_disk(1, 5, 2, (255, 0, 0));", "not a colour"),
        call_edit("ColourAssigned", "canvas[0][0] = red;", "cannot be copied"),
        call_edit("FourCallsWithoutColour",
                  "put_pixel(1, 1);\nput_pixel(2, 1);\nput_pixel(3, 1);\nput_pixel(4, 1);",
                  "lacks an argument"),
        {"PrintWithVoid", last_call, "    @print_canvas(void);\n", "main", "Remove the types"},
        {"PrintWithArgument", last_call, "    @print_canvas(canvas);\n", "main", "more arguments"},
        {"PrintNotCalled", last_call, "    @print_canvas;\n", "main", "does not call it"},
        {"PrintDeclared", last_call, "    @void print_canvas(void);\n", "main", "does not call it"},
        {"PrintAfterMain", last_call + "    return 0;\n}", "    return 0;\n}\n@print_canvas();",
         "main", "outside every function"}};
}

class FirstEdits : public Workspace, public ::testing::WithParamInterface<FirstEdit> {
protected:
    static std::string changed(const std::string& right, const std::string& wrong) {
        std::string source = sample_answer("dessin");
        return source.replace(source.find(right), right.size(), wrong);
    }

    /// Only `charged` loses points: a tenth of its own, for the line that has the `@`.
    Document expect_near_miss(const std::string& marked, const std::string& charged,
                              const std::string& words, const std::string& options = "") const {
        Document report = check_source(replace_all(marked, "@", ""), "--lang en " + options);
        for (const auto& [name, function] : functions_of(report)) {
            EXPECT_NEAR(function["score"],
                        function["max_score"].get<double>() * (name == charged ? 0.9 : 1), 0.011)
                << name << function["findings"].dump(1);
        }
        EXPECT_EQ(report["causes"].size(), 1U);
        const Document finding = functions_of(report).at(charged)["findings"].at(0);
        EXPECT_EQ(finding["line"],
                  std::ranges::count(marked.substr(0, marked.find('@')), '\n') + 1);
        EXPECT_THAT(finding["message"].get<std::string>(), HasSubstr(words));
        return report;
    }

    static std::vector<int> rejected_lines(const Document& report) {
        std::vector<int> lines;
        for (const Document& remark : report["remarks"]) {
            if (remark["code"] == "rejected") lines.push_back(remark["line"]);
        }
        return lines;
    }
};

TEST_P(FirstEdits, CostOneNearMissOnTheirOwnLine) {
    const FirstEdit& edit = GetParam();
    const std::string source = changed(edit.right, edit.wrong);
    const Document report = expect_near_miss(source, edit.charged, edit.words);
    const std::vector<int> rejected = rejected_lines(report);
    EXPECT_EQ(rejected.empty(), run("gcc -fsyntax-only tp.c").exit_code == 0);
    for (const int line : rejected) EXPECT_EQ(line, report["causes"][0]["line"]);
}

std::string edit_title(const ::testing::TestParamInfo<FirstEdit>& info) {
    return info.param.title;
}

INSTANTIATE_TEST_SUITE_P(Size, FirstEdits, ::testing::ValuesIn(size_edits()), edit_title);
INSTANTIATE_TEST_SUITE_P(Function, FirstEdits, ::testing::ValuesIn(function_edits()), edit_title);
INSTANTIATE_TEST_SUITE_P(Call, FirstEdits, ::testing::ValuesIn(call_edits()), edit_title);

TEST_F(FirstEdits, ASemicolonKeptInEveryFunctionCostsOnce) {
    std::string source = changed(row_head + " {", "@" + row_head + " {");
    expect_near_miss(replace_all(source, "rgb c) {\n    for", "rgb c); {\n    for"), "draw_h_line",
                     "Remove the `;`");
}

TEST_F(FirstEdits, AnExerciseInsideMainIsNamedAndGraded) {
    for (const char* compiler : {"--cc gcc", "--cc clang"}) {
        const std::string source = replace_all(changed(row_function, row_head + ";\n"), last_call,
                                               "@" + row_function + last_call);
        expect_near_miss(source, "draw_h_line", "inside `main`", compiler);
    }
}

TEST_F(FirstEdits, AVariableSizeCostsTheSameWithClang) {
    for (const auto& edits : {size_edits(), function_edits()}) {
        for (const FirstEdit& edit : edits) {
            if (edit.words != "is a variable") continue;
            expect_near_miss(changed(edit.right, edit.wrong), edit.charged, edit.words,
                             "--cc clang");
        }
    }
}

TEST_F(FirstEdits, AreToldBeforeAnyExerciseIsWritten) {
    const Document report =
        check_source(replace_all(read_file(project_folder / "student_template/squelette.c"),
                                 "WIDTH 3", "WIDTH 600;"),
                     "--lang en");
    EXPECT_EQ(report["score"], 0);
    EXPECT_THAT(report["remarks"].dump(), HasSubstr("Remove the `;`"));
    for (const Document& remark : report["remarks"]) EXPECT_EQ(remark["line"], 15) << remark;
}

TEST_F(FirstEdits, AConflictBetweenFunctionsIsNamedAndFree) {
    const Document report =
        check_source(changed(row_function, "<<<<<<< HEAD\n" + row_head + ";\n=======\n" +
                                               row_function + ">>>>>>> a1\n"),
                     "--lang en");
    EXPECT_EQ(report["score"], 20);
    EXPECT_THAT(report["remarks"].dump(), HasSubstr("merge conflict"));
}

TEST_F(FirstEdits, AMendedFunctionMustStillBeRight) {
    const Document report = check_source(
        changed(row_function, row_head + "; {\n    put_pixel(x0, y, c);\n    (void)x1;\n}\n"));
    EXPECT_LT(functions_of(report).at("draw_h_line")["score"], 0.5);
}

TEST_F(FirstEdits, ACallToAnUnwrittenExerciseIsRejectedAsGccDoes) {
    const Document report = check_source(changed(row_function, row_head + ";\n"));
    EXPECT_NE(run("gcc tp.c -lm").exit_code, 0);
    EXPECT_EQ(rejected_lines(report).size(), 1U);
}

}  // namespace
}  // namespace dessin
