// Who is a student, and which work is theirs.

#include "support/random.h"
#include "testing/class_workspace.h"

namespace dessin {
namespace {

using Layouts = ClassWorkspace;

TEST_F(Layouts, FilesThatDifferByANumberAreAStudentEach) {
    lay_out({"a/TP13_22001234.c", "a/TP13_22005678.c=wrong", "b/tp13_1.c", "b/tp13_2.c=wrong",
             "c/squelette.c", "c/squelette (1).c=wrong"});
    EXPECT_THAT(marks("a"), ElementsAre("TP13_22001234=20", "TP13_22005678=0"));
    EXPECT_THAT(flagged(), IsEmpty());
    EXPECT_THAT(marks("b"), ElementsAre("tp13_1=20", "tp13_2=0"));
    EXPECT_THAT(marks("c"), ElementsAre("squelette=20", "squelette (1)=0"));
    EXPECT_THAT(attention(1), HasSubstr("does not say whose"));
}

TEST_F(Layouts, GroupsAndWrappersAreOpenedAndNamesakesKeptApart) {
    lay_out({"in/Rendus/GroupeA/un/tp.c", "in/Rendus/GroupeA/deux/src/tp.c",
             "in/Rendus/GroupeB/un/tp.c=wrong", "in/Rendus/GroupeB/trois.c", "in/README.md"});
    shell(
        "zip -qr in.zip in; mkdir zips; cd in/Rendus; for g in *; do zip -qr ../../zips/$g.zip $g; "
        "done");
    for (const char* input : {"in", "in.zip", "in/Rendus", "zips"}) {
        EXPECT_THAT(marks(input), ElementsAre("deux=20", "trois=20", "un=20", "un=0")) << input;
        EXPECT_EQ(students()[3]["id"], "un-groupeb");
        EXPECT_THAT(flagged(), IsEmpty());
    }
}

TEST_F(Layouts, AFolderThatCouldBeEitherIsFlagged) {
    lay_out({"one/un/tp.c", "one/deux/foo.c", "one/deux/bar.c=half", "two/Nord/un/tp.c",
             "two/Nord/deux/tp.c"});
    EXPECT_THAT(marks("one"), ElementsAre("deux=20", "un=20"));
    EXPECT_THAT(attention(0), HasSubstr("may hold several"));
    EXPECT_THAT(marks("two"), ElementsAre("deux=20", "un=20"));
    EXPECT_THAT(attention(0), HasSubstr("may be one student's"));
    write("roster.csv", "name\nUn\nDeux\n");
    marks("two roster.csv");
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Layouts, AClassKeptInOneRepositoryIsStillAClass) {
    lay_out({"class/un/tp.c", "class/deux/tp.c=wrong"});
    shell("cd class; git init -q; git add -A; git commit -qm all");
    EXPECT_THAT(marks("class"), ElementsAre("deux=0", "un=20"));
}

TEST_F(Layouts, RivalFilesAreAllGradedAndTheBestKept) {
    lay_out({"class/un/squelette.c", "class/deux/tp.c", "class/deux/tp_v2.c"});
    write("class/un/brouillon.c", read("wrong.c") + "void mix(int a) { a++; }\n");
    EXPECT_THAT(marks("class"), ElementsAre("deux=20", "un=20"));
    EXPECT_THAT(flagged(), ElementsAre("un"));
    EXPECT_THAT(attention(1), HasSubstr("brouillon.c answers the same exercises and would get 0"));
    EXPECT_EQ(check("class/un --rubric rubric.json")["score"], 20);
}

TEST_F(Layouts, CanvasNamesAreReadFromTheRightAndTheNewestUploadCounts) {
    lay_out({"c/binome_1_4504_9002_a.c", "c/team_a_LATE_4505_9003_a.c", "c/roe_4502_link.html",
             "c/doe_4501_9000_tp.c", "c/doe_4501_10001_tp.c=wrong", "c/poe_4503_9004_22001234_tp.c",
             "c/poe_4503_text.html"});
    EXPECT_THAT(marks("c"),
                ElementsAre("binome_1=20", "doe=0", "poe=20", "roe=not_graded", "team_a=20"));
    EXPECT_EQ(shell("ls out/students"),
              "binome-1-4504\ndoe-4501\npoe-4503\nroe-4502\nteam-a-4505\n");
    EXPECT_THAT(flagged(), ElementsAre("doe", "roe", "team_a"));
    EXPECT_THAT(attention(1), HasSubstr("uploaded earlier and would get 20"));
}

TEST_F(Layouts, OfTwoDownloadsTheLaterWorkCounts) {
    lay_out({"x/Sample A_1_assignsubmission_file/tp.c=wrong",
             "x/Sample B_2_assignsubmission_file/tp.c", "y/Sample A_1_assignsubmission_file/tp.c",
             "y/Sample B_2_assignsubmission_file/tp.c", "y/Sample C_3_assignsubmission_file/tp.c"});
    shell(
        "mkdir in; touch -d 2026-01-01 y/*/tp.c; for d in x y; do (cd $d; zip -qr ../in/$d.zip .); "
        "done");
    for (const char* inputs : {"in", "in/x.zip in/y.zip"}) {
        EXPECT_THAT(marks(inputs), ElementsAre("Sample A=0", "Sample B=20", "Sample C=20"));
        EXPECT_THAT(flagged(), ElementsAre("Sample A"));
        EXPECT_THAT(attention(0), HasSubstr("earlier work and would get 20"));
    }
}

TEST_F(Layouts, AFileThatGccRejectsIsFlaggedAndToldFirst) {
    write("class/a.c", "Voici mon travail\n" + read("right.c"));
    write("class/b.c", "#include \"base.c\"\n" + read("right.c"));
    EXPECT_THAT(marks("class"), ElementsAre("a=20", "b=20"));
    EXPECT_THAT(attention(0), HasSubstr("a.c:1: The compiler rejects"));
    EXPECT_THAT(attention(1), HasSubstr("includes base.c, which was not handed in"));
    EXPECT_EQ(read_json("out/students/b/report.json")["remarks"][0]["code"], "rejected");
}

TEST_F(Layouts, ADryRunListsEveryoneWithoutACompilerOrAFolder) {
    lay_out({"class/Un_Sample/src/tp.c", "class/Deuz_Sample.c"});
    write("roster.csv", "name\nSample Un\nSample Deux\n");
    EXPECT_THAT(batch("class roster.csv --dry-run --cc none").out,
                AllOf(HasSubstr("Sample Un · Un_Sample → src/tp.c\n"),
                      HasSubstr("Nearest: Sample Deux."), HasSubstr("Sample Deux · absent"),
                      HasSubstr("With work: 2. Absent: 1. Flagged: 2.")));
    EXPECT_FALSE(fs::exists(path("out")));
}

/// A class laid out at random. Each student's file bears their number in a comment.
class RandomClass {
public:
    explicit RandomClass(std::uint64_t seed) : random_(seed) {
        constexpr std::array syllables{"ba", "dé", "ki", "lo", "mu", "nâ", "ri", "so", "tu", "vě"};
        const auto word = [&] { return std::string("Z") + pick(syllables) + pick(syllables); };
        const std::string wrapper =
            pick(std::array{"", "", "Rendus/", "L1 info/", "TP13/", "Zmisc/"});
        const std::string group =
            pick(std::array{"", "", "Groupe {}/", "TD{}/", "TP{}/", "Salle{}/"});
        const std::string label =
            pick(std::array{"{0} {1}", "{1}_{0}", "{1}_{0}_TP13", "TP13_{1}_{0}", "tp13-{2}",
                            "TP13_{3}", "{1}", "{0} {1}_{4}_assignsubmission_file"});
        const bool flat = random_.below(3) == 0 && !contains(label, "assign");
        for (int i = 0, size = random_.between(2, 7); i < size; ++i) {
            const std::string first = word();
            const std::string last = word();
            const std::string login = fmt::format("u{}x", 40 + i);
            names.push_back(first + " " + last);
            roster += fmt::format("{};{};{};{}\n", last, first, login, 22001000 + i);
            const std::string own =
                random_.below(8) == 0 ? pick(std::array{"{1}_{0}x", "{0}", "tp13 ({4})"}) : label;
            labels.push_back(
                fmt::format(fmt::runtime(own), first, last, login, 22001000 + i, 100 + i));
            const std::string inside =
                flat ? ".c"
                     : pick(std::array{"/tp.c", "/squelette.c", "/TP13/src/dessin.c", "/monprog.c",
                                       "/Zdossier/x.c"});
            paths.push_back("in/" + wrapper +
                            fmt::format(fmt::runtime(group), random_.between(1, 2)) +
                            labels.back() + inside);
        }
    }

    std::vector<std::string> names;
    std::vector<std::string> labels;
    std::vector<std::string> paths;
    std::string roster = "Nom;Prénom;Login;Code étudiant\n";

private:
    template <typename Choices>
    std::string pick(const Choices& choices) {
        return choices.at(random_.below(choices.size()));
    }

    Random random_;
};

/// Uses the dry run, which makes the same choices without the cost of compiling.
TEST_F(Layouts, EachPieceOfWorkGoesToItsStudentOrIsFlaggedAndNoInputChanges) {
    std::size_t pieces = 0;
    std::size_t plain = 0;
    for (std::uint64_t seed = 1; seed <= 150 && !HasFailure(); ++seed) {
        const RandomClass made(seed);
        if (std::set(made.paths.begin(), made.paths.end()).size() < made.paths.size()) continue;
        remove_tree(path("in"));
        for (std::size_t i = 0; i < made.paths.size(); ++i) {
            const fs::path file = made.paths[i];
            write(file, read("right.c") + fmt::format("/* {} */\n", i));
        }
        write("roster.csv", made.roster);
        const bool listed = seed % 2 == 0;
        const std::string inputs =
            std::string(seed % 3 == 0 ? "in.tar" : "in") + (listed ? " roster.csv" : "");
        const std::string state = "find in in.tar roster.csv -printf '%p %s %T@\\n'";
        const std::string before = shell("tar -cf in.tar in; " + state);
        const std::string screen = batch(inputs + " --dry-run").out;
        if (seed % 50 < 2) {
            EXPECT_EQ(batch(inputs).exit_code, 0);
        }
        EXPECT_EQ(shell(state), before);
        const auto lines = split(screen, '\n');
        for (std::size_t i = 0; i < made.paths.size(); ++i, ++pieces) {
            const std::string tail = made.paths[i].substr(made.paths[i].find(made.labels[i]));
            const auto line = std::ranges::find_if(lines, [&](std::string_view one) {
                return !one.starts_with(' ') &&
                       contains(replace_all(std::string(one), " → ", "/"), tail);
            });
            const bool absorbed = line == lines.end() || contains(*line, ", ");
            if (absorbed) {
                EXPECT_THAT(screen, HasSubstr("  ! ")) << seed << tail;
                continue;
            }
            if (line[1].starts_with("  !")) continue;
            ++plain;
            const std::string owner =
                listed ? made.names[i]
                       : made.labels[i].substr(0, contains(made.labels[i], "assign")
                                                      ? made.labels[i].find('_')
                                                      : std::string::npos);
            EXPECT_THAT(std::string(*line), StartsWith(owner + " ")) << seed << "\n" << screen;
        }
    }
    EXPECT_GT(plain * 10, pieces * 7) << "too many flags to be read";
}

}  // namespace

}  // namespace dessin
