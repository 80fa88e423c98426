#include "judge/unseen_cases.h"

#include <fmt/format.h>

#include "catalogue/catalogue.h"
#include "judge/compare.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

using UnseenCases = Workspace;

TEST_F(UnseenCases, ExistForEveryFunctionAndTheReferencePassesThem) {
    for (const Sheet& sheet : all_sheets()) {
        for (const Function& function : sheet.functions) {
            if (function.is_whole_program()) continue;
            const Casebook& book = casebook_for(function, grading_size, default_seed);
            const Casebook unseen = unseen_cases(book, grading_size, 99);
            EXPECT_FALSE(unseen.families.empty()) << function.name();
            for (std::size_t i = 0; i < unseen.families.size(); ++i) {
                const Case& call = unseen.families[i].cases[0];
                EXPECT_TRUE(
                    compare(unseen.expectations[i][0], call, call_reference(function, call)).none())
                    << call_text(function.signature, call);
            }
        }
    }
}

TEST_F(UnseenCases, FailCodeThatListsEveryCallThatWasEverShown) {
    const Function& clamp = *find_sheet("dessin").find("clamp");
    std::string listed;
    const auto list = [&](const std::string& x) {
        listed += fmt::format("if (x == {}) return {};\n", x,
                              static_cast<int>(std::clamp(std::stod(x), 0.0, 255.0)));
    };
    for (const Family& one : make_families(clamp, grading_size, default_seed)) {
        for (const Case& call : one.name == "in_range" ? std::vector<Case>() : one.cases)
            list(fmt::format("{}", call.real(0)));
    }
    for (int round = 0; round < 12; ++round) {
        const std::string source = "int clamp(double x) {\n" + listed + "return (int)x; }\n";
        const Document function = functions_of(check_source(source, "--only clamp")).at("clamp");
        ASSERT_EQ(function["status"], "fail") << round;
        const std::string call = function["findings"][0]["call"];
        list(call.substr(6, call.size() - 7));
        if (round > 0) continue;
        const Document again = check_source("/* A comment. */ " + source, "--only clamp");
        EXPECT_EQ(functions_of(again).at("clamp")["findings"][0]["call"], call);
    }
}

TEST_F(UnseenCases, OnWhichASolutionFailsAreLeftOut) {
    write("mine/lab.c", "int part(int n) { return 6000 / (n % 5); }\n");
    write("mine/sheet.toml", R"toml(format = "dessin-grader/sheet/2"
name = "mine"
solutions = ["lab.c"]
[[exercise]]
prototype = "int part(int n)"
points = 20
roles = {n = "value"}
ranges = {n = [1, 9999]}
)toml");
    const Function& part = *find_sheet(path("mine")).find("part");
    const Casebook unseen = unseen_cases({&part, {{"random"}}, {{}}}, grading_size, 1);
    ASSERT_EQ(unseen.families.size(), 1U);
    EXPECT_THAT(unseen.families[0].cases,
                testing::SizeIs(AllOf(testing::Gt(3U), testing::Lt(10U))));
}

}  // namespace
}  // namespace dessin
