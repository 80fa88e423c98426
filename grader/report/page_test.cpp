#include "image/ppm.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class ReportPage : public Workspace {
protected:
    void SetUp() override {
        Sample sample = find_sample("wrong", "truncates");
        sample.edits.insert(
            sample.edits.end(),
            {"- int steps", "+ /* </pre><img src=x onerror=alert(1)> */ int steps"});
        write("<b>.c", sample.source());
        run("dessin-grader check '<b>.c' --out out");
    }
};

TEST_F(ReportPage, ShowsTheFailureWithItsCodeAndAnswersThePointer) {
    EXPECT_EQ(in_browser("out/report.html", R"js(
        const failure = document.querySelector("#f-draw_line");
        const grid = failure.querySelectorAll(".grid")[2];
        const mark = grid.querySelector('[href="#missing"]').getBoundingClientRect();
        grid.dispatchEvent(new PointerEvent("pointermove", {clientX: mark.x + mark.width / 2, clientY: mark.y + mark.height / 2}));
        const before = grid.getBoundingClientRect().width;
        const zoom = failure.querySelector("input");
        zoom.value = 3;
        zoom.dispatchEvent(new Event("input"));
        return [document.querySelector(".mark").textContent, failure.open, failure.querySelectorAll(".ideal").length,
         failure.querySelector("output").textContent, Math.round(grid.getBoundingClientRect().width / before),
         failure.querySelector(".marked").dataset.line, failure.textContent.includes("onerror=alert"),
         document.images.length, document.images[0].naturalWidth, document.querySelectorAll("b").length,
         performance.getEntriesByType("resource").length].join("|"))js"),
              "Mark: 19.5 / 20|true|3|(4, 2) · expected {111, 221, 21} · obtained "
              "–|3|136|true|1|60|0|0");
}

TEST_F(ReportPage, FitsAPhoneAndFollowsTheDarkTheme) {
    EXPECT_EQ(in_browser("out/report.html", R"js(
        document.documentElement.style.width = "340px";
        return [document.body.scrollWidth <= 340, getComputedStyle(document.body).backgroundColor].join("|"))js",
                         "--window-size=340,700 --blink-settings=preferredColorScheme=0"),
              "true|rgb(22, 24, 28)");
}

TEST_F(ReportPage, HasItsImagesBesideItUntilTheMistakeIsMended) {
    for (const std::string panel : {"expected", "obtained", "difference"}) {
        EXPECT_EQ(read_ppm(read("out/images/draw_line-1-" + panel + ".ppm")).announced,
                  (Size{47, 37}));
        EXPECT_THAT(read("out/images/draw_line-1-" + panel + ".png"), StartsWith("\x89PNG"));
    }
    write("out/images/mine.png", "kept");
    check_source(sample_answer("dessin"), "--out out");
    EXPECT_EQ(shell("ls out/images"), "mine.png\n");
}

}  // namespace
}  // namespace dessin
