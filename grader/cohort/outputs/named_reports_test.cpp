// Every kind of page goes to its real readers.

#include "testing/class_workspace.h"
#include "testing/sample_class.h"

namespace dessin {
namespace {

using Pages = ClassWorkspace;

TEST_F(Pages, OfAClassAreValidInBothLanguages) {
    for (const std::uint64_t seed : {1U, 2U, 5U})
        write(fmt::format("in/Sample {0}_{0}_assignsubmission_file/tp.c", seed),
              sample_submission(seed, Ability::Mixed));
    write("in/Copy & <%title%>_6_assignsubmission_file/tp.c",
          disguised(sample_submission(5, Ability::Mixed), 1) + "/* <%&named%> */\n");
    write("in/Sample 7_7_assignsubmission_file/tp.zip", "not a zip");
    write_worksheet({"1,Sample 1", "2,Sample 2", "5,Sample 5", "7,Sample 7", "8,Sample 8"});
    write("d.csv", "student,mark,comment\nSample 1,3,<b>seen</b>\nSample 8,Abs,\n");
    for (const std::string lang : {"en", "fr"}) {
        shell("rm -rf back; dessin-grader batch in sheet.csv --decisions d.csv --out out --lang " +
              lang + "; unzip -qd back out/feedback.zip; unzip -qd back out/reports.zip");
        EXPECT_EQ(page_faults("out/index.html out/similar-pairs/1.html back/*/report.html "
                              "back/Copy*.html"),
                  "");
    }
    EXPECT_THAT(shell("cat back/Copy*/report.html"),
                AllOf(HasSubstr("<title>Copy &amp; &lt;%title%&gt; · "), Not(HasSubstr("<%"))));
    EXPECT_THAT(in_browser("back/Sample 1.html", "return document.body.innerText.slice(0, 30)"),
                AllOf(StartsWith("Sample 1"), HasSubstr("3 / 20")));
}

TEST_F(Pages, OfAStudentAndOfEachKitAreValid) {
    write("tp.c", sample_submission(3, Ability::HalfWrong));
    run("dessin-grader check tp.c --out report; for sheet in dessin courbes lissage filtres; do "
        "dessin-grader init $sheet --sheet $sheet; done");
    EXPECT_EQ(page_faults("*/*.html"), "");
}

TEST_F(Pages, OfEveryReleaseAreValidOnceWrittenAgain) {
    for (const std::string release : {"1.0.0", "fe616c6", "0563dd1"}) {
        shell("mkdir " + release + "; cd " + release + "; tar -xzf \"$PROJECT/fixtures/released/" +
              release +
              ".tar.gz\"; dessin-grader follow out --anyway; unzip -qd back out/reports.zip");
    }
    EXPECT_EQ(page_faults("*/out/index.html */back/*.html"), "");
    EXPECT_EQ(shell("grep -c 'Mark set by the instructor' 0563dd1/back/*Trois*"), "1\n");
}

TEST_F(Pages, WithATagBeforeTheirDoctypeAreCaught) {
    write("page.html", "<!DOC<p>named</p>TYPE html><html><head><title>x</title></head></html>");
    EXPECT_THAT(page_faults("page.html"), AllOf(HasSubstr("quirks mode"), HasSubstr("line 1")));
}

}  // namespace
}  // namespace dessin
