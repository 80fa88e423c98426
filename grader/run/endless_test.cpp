// A loop is cut short only if its whole state has come back.

#include "testing/workspace.h"

namespace dessin {
namespace {

class Endless : public Workspace {
protected:
    Document verdict(const std::string& name, const std::string& prelude,
                     const std::string& first) const {
        std::string source = sample_answer("dessin");
        source.insert(source.find('\n', function_bounds(source, name).first), first);
        source.insert(function_bounds(source, "put_pixel").first, prelude + "\n");
        return functions_of(check_source(source, "--only " + name)).at(name);
    }
};

TEST_F(Endless, ALongLoopThatGetsOnAnywhereIsWaitedFor) {
    for (const char* loop :
         {"for (register int i = 0; i < 90000; i++) {}", "while (far[900] < 90000) far[900]++;",
          "int own[999] = {0}; while (own[990] < 90000) own[990]++;",
          "int *n = calloc(1, 4); while (*n < 90000) ++*n;", "while (rand() % 90000 != 7) {}",
          "canvas[0][0][0] = 0; while (step()) {}"}) {
        const std::string prelude =
            "int far[999], done;\nint step(void) { return ++canvas[0][0][0] < 90000; }";
        const std::string once = std::string("if (!done++) { int was = canvas[0][0][0]; ") + loop +
                                 " canvas[0][0][0] = was; }";
        EXPECT_EQ(verdict("clamp", prelude, once)["status"], "pass") << loop;
    }
}

TEST_F(Endless, ACycleGetsTheVerdictThatWaitingWouldGive) {
    for (const auto& [loop, words] : {std::pair{"for (int i = 0;; i = 1 - i) {}", "never ends"},
                                      {"for (;;) puts(\"again\");", "prints without end"}}) {
        for (const char* name : {"clamp", "main"}) {
            EXPECT_THAT(verdict(name, "", loop)["findings"].dump(),
                        AllOf(HasSubstr(R"("code":"timeout")"), HasSubstr(words)))
                << name << loop;
        }
    }
}

TEST_F(Endless, ASlowMainIsNotTakenForOne) {
    EXPECT_EQ(
        verdict("main", "#include <time.h>", "while (clock() < CLOCKS_PER_SEC / 2) {}")["status"],
        "pass");
}

TEST_F(Endless, AMainThatHasStoppedWritingItsImageLosesItsPoints) {
    EXPECT_EQ(verdict("main", "#include <time.h>",
                      R"(puts("P3 99 99 255"); for (int i = 0; i < 5000; i++) puts("0 0 0");)"
                      "while (clock() >= 0) {}")["status"],
              "fail");
}

}  // namespace
}  // namespace dessin
