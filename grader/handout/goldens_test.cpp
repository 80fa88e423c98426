#include "catalogue/catalogue.h"
#include "image/ppm.h"
#include "sheets/sheet.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

using Goldens = Workspace;

TEST_F(Goldens, AreThoseCommitted) {
    for (const Sheet& sheet : all_sheets())
        shell("dessin-grader golden --compact --sheet " + sheet.name + " --out made/" + sheet.name);
    EXPECT_EQ(run("diff -rq made \"$PROJECT/fixtures/goldens\"").out, "")
        << "If the change is meant, run make goldens.";
}

TEST_F(Goldens, PairEachImageWithSetsThatItMeets) {
    shell("dessin-grader golden --out made");
    const Document golden = read_json("made/XIII.3/draw_h_line.json")["families"][0]["cases"][0];
    EXPECT_EQ(golden["call"], "draw_h_line(0, 0, 1, red)");
    EXPECT_EQ(golden["required"][0]["pixels"].dump(), "[[0,0],[1,0]]");
    const Picture picture =
        read_ppm(read("made/XIII.3/" + golden["image"].get<std::string>())).picture.value();
    EXPECT_EQ(picture.bytes[3 * picture.size.index({1, 0})], 255);
    EXPECT_THAT(
        read_ppm(read("made/figures/first_image.ppm")).picture.value().bytes,
        ElementsAre(255, 0, 0, 255, 0, 0, 0, 0, 255, 0, 255, 0, 255, 255, 255, 150, 150, 150));
}

}  // namespace
}  // namespace dessin
