// A kit as a student gets it: zipped, cloned, or copied by a file manager.

#include "catalogue/catalogue.h"
#include "handout/kit.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class HandedKit : public Workspace {
protected:
    void make_solved_kit() const {
        shell(R"(dessin-grader init kit --sheet "$PROJECT/fixtures/photo"
                 cp "$PROJECT/fixtures/photo/corrige.c" kit/photo.c)");
    }
};

TEST_F(HandedKit, ClonedWithoutRunBitsWorksAndChangesNoTrackedFile) {
    write("kit/.gitignore", "*.so\n*.ppm\n*.toml\n");
    write("kit/.gitattributes", "* text=auto eol=crlf\nMakefile eol=lf\n");
    make_solved_kit();
    shell(
        "cd kit; chmod -x .dessin/*; git init -q; git add -A; git commit -qm kit; git clone -q . "
        "../clone");
    EXPECT_THAT(shell("make -C clone check"), HasSubstr("20 / 20"));
    EXPECT_EQ(shell("git -C clone status --porcelain"), "");
    write("kit/.dessin/checker", "#!/bin/sh\necho a newer one\n");
    shell("git -C kit commit -qam newer; git -C clone pull -q");
    EXPECT_EQ(shell("make -sC clone check"), "a newer one\n");
}

TEST_F(HandedKit, UnzippedWithoutRunBitsWorks) {
    make_solved_kit();
    shell("zip -qr0 kit.zip kit; /usr/bin/python3 -m zipfile -e kit.zip 'mes TP'");
    EXPECT_THAT(shell("make -C 'mes TP/kit' check"), HasSubstr("Note : 20 / 20"));
}

TEST_F(HandedKit, SaysWhatIsMissing) {
    make_solved_kit();
    shell("mkdir copy; cp -r kit/* copy; rm kit/.dessin/solution-1.so");
    EXPECT_THAT(run("make -C copy check").err, HasSubstr("\nLe dossier .dessin est caché"));
    EXPECT_THAT(run("LANG=en_GB.UTF-8 make -C copy watch").err,
                HasSubstr("\nThe folder .dessin is hidden"));
    EXPECT_THAT(run("make -C kit check").err, HasSubstr("Il manque : .dessin/solution-1.so\n"));
}

TEST_F(HandedKit, SpeaksItsLanguageUnlessTheLocaleNamesTheOther) {
    shell("dessin-grader init fr; dessin-grader init en --lang en; dessin-grader init en --update");
    for (const auto& [command, start] : {std::pair{"LANG=C.UTF-8 make -C fr check", "Note"},
                                         {"LANG=de_DE.UTF-8 make -C fr check", "Note"},
                                         {"make -C fr check LANG=C", "Note"},
                                         {"LANG=en_US.UTF-8 make -C fr check", "Mark"},
                                         {"LC_ALL=fr_FR make -C fr check LANG=en", "Mark"},
                                         {"LANG= make -C en check", "Mark"},
                                         {"LANG=fr_CA.UTF-8 make -C en check", "Note"}})
        EXPECT_THAT(run(command).out, HasSubstr(std::string("\n") + start)) << command;
    EXPECT_THAT(read("en/README.md"),
                AllOf(StartsWith("# A drawing"), HasSubstr("(README.fr.md)")));
    EXPECT_THAT(read("en/README.fr.md"), AllOf(StartsWith("# TP"), HasSubstr("(README.md)")));
    EXPECT_THAT(read("fr/README.md"), AllOf(StartsWith("# TP"), HasSubstr("(README.en.md)")));
    EXPECT_THAT(shell("rm en/.dessin/language; dessin-grader init en --update"),
                HasSubstr("It reports in English"));
}

TEST_F(HandedKit, StaysGreenWhenItsReportCannotBeStored) {
    shell("dessin-grader init kit");
    EXPECT_EQ(shell(R"sh(/usr/bin/python3 -c "import yaml
steps = yaml.safe_load(open('kit/.github/workflows/check.yml'))['jobs']['check']['steps']
print([step.get('continue-on-error', False) for step in steps])")sh"),
              "[False, False, True]\n");
    EXPECT_THAT(shell("dessin-grader init kit --update"), Not(HasSubstr("Its ")));
}

TEST_F(HandedKit, HasTheMakefileOfTheCheckout) {
    EXPECT_EQ(
        write_makefile(find_sheet("dessin"), Wording(Language::French), MakefilePlace::Checkout),
        read_file(project_folder / "student_template/Makefile"));
}

TEST_F(HandedKit, ThePageFollowsThePictureTheCommentsAndARemoval) {
    write("work/tp.c", find_sample("wrong", "stops one short").source());
    write("work/image.ppm", "P3 1 1 255 1 2 3\n");
    shell(R"sh(cd work; sed -i '/^ *print_canvas();/d' tp.c
dessin-grader watch . --out ../out >../log 2>&1 & trap 'kill $!' EXIT
screen() {
    for i in $(seq 600); do [ "$(grep -c Ctrl-C ../log)" = "$1" ] && break; sleep 0.1; done
    cat ../out/stamp.js >>../stamps
}
screen 1; echo 'P3 1 1 255 9 9 9' >image.ppm
screen 2; sed -i 's|/\*!\*/|/* here */|' tp.c
screen 3; mv tp.c ..
screen 4; cp ../out/report.html ../gone.html; mv ../tp.c .
screen 5)sh");
    EXPECT_EQ(shell("uniq stamps | wc -l"), "5\n");
    EXPECT_THAT(read("gone.html"), AllOf(HasSubstr("No C file"), HasSubstr("function noteStamp")));
    EXPECT_EQ(page_faults("gone.html"), "");
}

TEST_F(HandedKit, TheStatementLeadsToAResultOnlyOnceThereIsOne) {
    shell("dessin-grader init kit");
    write("click.py", R"py(import subprocess
from pathlib import Path
from selenium.webdriver.support.wait import WebDriverWait
from sitting import know_localhost, open_browser
know_localhost()
browser = open_browser(Path("downloads").resolve())
try:
    browser.get(Path("kit/STATEMENT.html").resolve().as_uri())
    find = lambda selector: browser.find_element("css selector", "#f-clamp " + selector)
    find("button").click()
    print(WebDriverWait(browser, 60).until(lambda _: find("[role=status]").text))
    subprocess.run(["make", "-C", "kit", "check"], capture_output=True)
    find("button").click()
    WebDriverWait(browser, 60).until(lambda _: "rapport" in browser.current_url)
    print(browser.current_url.split("/kit/")[-1])
finally:
    browser.quit()
)py");
    EXPECT_EQ(shell("PYTHONPATH=\"$PROJECT/grader/testing\" /usr/bin/python3 -B click.py"),
              "None yet: run make check in the kit's folder.\nrapport/report.html#f-clamp\n");
    EXPECT_THAT(read("kit/ENONCE.md"), Not(HasSubstr("rapport/report.html#")));
    EXPECT_EQ(page_faults("kit/ENONCE.html"), "");
}

TEST_F(HandedKit, StatementsFitAPhoneAndLeadToEachResult) {
    for (const Sheet& sheet : all_sheets()) {
        shell("dessin-grader init " + sheet.name + " --sheet " + sheet.name);
        for (const char* page : {"/ENONCE.html", "/STATEMENT.html"}) {
            EXPECT_EQ(in_browser(sheet.name + page, R"js(
                document.documentElement.style.width = "360px";
                return `${document.body.scrollWidth} ${document.querySelectorAll(".result").length}`)js"),
                      "360 " + std::to_string(sheet.functions.size()))
                << sheet.name << page;
        }
    }
}

TEST_F(HandedKit, NumbersAreTakenAsMeantOrRefusedReadably) {
    shell("dessin-grader init kit --fail-under 10,5");
    EXPECT_THAT(read("kit/.gitlab-ci.yml"), HasSubstr("FAIL_UNDER: \"10.5\""));
    write("kit/squelette.c", find_sample("files", "a bare prototype").source());
    EXPECT_EQ(run("make -C kit check FAIL_UNDER=18,5").exit_code, 0);
    EXPECT_EQ(run("dessin-grader check kit --fail-under 18,6").exit_code, 1);
    for (const std::string text : {"-1", "nan", "10/20", "1,2,3"})
        EXPECT_EQ(
            run("dessin-grader check kit --fail-under=" + text).err,
            "--fail-under takes a number of 0 or more, such as 10.5, and not `" + text + "`.\n");
    EXPECT_EQ(run("dessin-grader check kit --seed 1.5 --lang fr").err,
              "--seed attend un entier positif ou nul, et non `1.5`.\n");
    EXPECT_EQ(run("dessin-grader batch kit -j 0").err,
              "--jobs takes a whole number from 1 to 1024, and not `0`.\n");
    EXPECT_THAT(run("dessin-grader list --lang de").err, HasSubstr("Choose among: fr, en."));
}

TEST_F(HandedKit, ASolutionUnderAnotherEndingIsDraftedOrNamed) {
    const std::string twice = "int twice(int x) { return 2 * x; }\n";
    write("tp.cpp", "#include <stdio.h>\n" + twice);
    shell(
        "dessin-grader sheet new plain --from tp.cpp --mutants 0; dessin-grader init kit --sheet "
        "plain; cp tp.cpp kit/tp.c; make -C kit check");
    write("real.cpp", "#include <iostream>\nusing namespace std;\n" + twice +
                          "int main() { cout << twice(2); }\n");
    const ShellResult result = run("dessin-grader sheet new other --from real.cpp --mutants 0");
    EXPECT_THAT(result.err, AllOf(HasSubstr("real.cpp"), Not(HasSubstr("sheet.toml"))));
    EXPECT_EQ(result.exit_code, 2);
}

}  // namespace
}  // namespace dessin
