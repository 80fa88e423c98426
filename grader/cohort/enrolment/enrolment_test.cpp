#include "testing/class_workspace.h"

namespace dessin {
namespace {

using Inputs = ClassWorkspace;

TEST_F(Inputs, FolderOfFilesFoldersAndNestedArchives) {
    shell(
        "mkdir -p class/b/tp; cp right.c class/a.c; cp wrong.c class/b/tp/x.c; tar -czf inner.tgz "
        "right.c; zip -q class/c.zip inner.tgz\n"
        "echo notes >class/README.md; mkdir class/d; echo pdf >class/e.pdf");
    const auto expected = ElementsAre("a=20", "b=0", "c=20", "d=not_graded", "e=not_graded");
    EXPECT_THAT(marks("class"), expected);
    shell("zip -qr class.zip class; tar -cJf class.tar.xz -C class .");
    EXPECT_THAT(marks("class.zip"), expected);
    EXPECT_THAT(marks("class.tar.xz"), expected);
    EXPECT_EQ(read_json("out/" + students()[0]["report"].get<std::string>())["score"], 20);
}

TEST_F(Inputs, OneArchiveOrFolderForEachStudent) {
    shell(
        "mkdir a TP13; cp right.c a/squelette.c; cp wrong.c TP13/dessin.c; zip -qr b.zip TP13; zip "
        "-qj c.zip a/squelette.c");
    EXPECT_THAT(marks("a b.zip c.zip"), ElementsAre("a=20", "b=0", "c=20"));
}

TEST_F(Inputs, MoodleAndCanvasNamesKeepNamesakesApart) {
    shell(
        "mkdir -p 'm/Élève A_1_assignsubmission_file_' 'm/Élève A_2_assignsubmission_file' c\n"
        "cp right.c m/*_1_*/; cp wrong.c m/*_2_*/; cp right.c "
        "'m/Participant_3_assignsubmission_file_tp.c'\n"
        "echo '#define A' >'m/Participant_3_assignsubmission_file_tp.h'; (cd m; zip -qr "
        "../moodle.zip .)\n"
        "cp right.c c/sampleb_LATE_4_44_tp.c; cp wrong.c c/anon_x5_55_tp.c");
    EXPECT_THAT(marks("moodle.zip c"),
                ElementsAre("anon=0", "Élève A=20", "Élève A=0", "Participant=20", "sampleb=20"));
    EXPECT_THAT(attention(4), HasSubstr("late"));
}

TEST_F(Inputs, ZipNamesFromWindowsAreRead) {
    shell(
        "mkdir class; cp right.c \"class/$(printf '\\220l\\212ve').c\"; cp right.c class/b.c; cd "
        "class; LC_ALL=C zip -q ../class.zip *");
    EXPECT_THAT(marks("class.zip"), ElementsAre("b=20", "Élève=20"));
}

TEST_F(Inputs, RosterListsAbsenteesHoweverItWasSaved) {
    shell("mkdir class; cp wrong.c class/temoin_eleve.c");
    write("roster.csv",
          "Groupe "
          "2;;\n\nNom;Prénom;Dépôt\nTémoin;Élève;\nUn;Sample;right.c\n;;\nDeux;Sample;\nTrois;"
          "Sample;gone\nUn;Sample;wrong.c\n");
    for (const char* saving :
         {"cat", "iconv -t WINDOWS-1252", "tr ';' '\\t' | iconv -t UTF-16", "tr ';' ,"}) {
        shell(std::string("cat roster.csv | ") + saving + " >saved.csv");
        EXPECT_THAT(marks("class saved.csv"),
                    ElementsAre("Élève Témoin=0", "Sample Deux=absent", "Sample Trois=absent",
                                "Sample Un=20", "Sample Un=0"))
            << saving;
    }
    EXPECT_THAT(read("out/grades.csv"), HasSubstr("sample-deux,Sample Deux,,20,absent,"));
}

TEST_F(Inputs, HostileArchivesCostOnlyTheirOwner) {
    write("make.py", R"py(
import io, tarfile, zipfile
right = open("right.c").read()
with zipfile.ZipFile("class/a-climbs.zip", "w") as z: z.writestr("../../escaped.c", right)
with zipfile.ZipFile("class/b-bomb.zip", "w", zipfile.ZIP_DEFLATED) as z: z.writestr("tp.c", b" " * 2**25)
with tarfile.open("class/c-link.tar", "w") as t:
    link = tarfile.TarInfo("tp.c"); link.type = tarfile.SYMTYPE; link.linkname = "../z-right.c"; t.addfile(link)
with open("class/d-huge.tar", "wb") as t:
    huge = tarfile.TarInfo("zeros"); huge.size = 2**32; t.write(huge.tobuf())
nested = right.encode(); name = "tp.c"
for _ in range(5):
    outer = io.BytesIO()
    with zipfile.ZipFile(outer, "w") as z: z.writestr(name, nested)
    nested = outer.getvalue(); name = "inner.zip"
open("class/e-deep.zip", "wb").write(nested)
open("class/f-cut.zip", "wb").write(nested[:60])
)py");
    shell(
        "mkdir -p class/g-link; cp right.c class/z-right.c; ln -s ../z-right.c class/g-link/tp.c; "
        "/usr/bin/python3 make.py; zip -qry class.zip class");
    for (const char* input : {"class", "class.zip"}) {
        EXPECT_EQ(marks(input).back(), "z-right=20");
        const std::array reasons{
            "outside its archive",   "over 1 MiB", "links are not followed", "more than 256 MiB",
            "nested in more than 3", "damaged",    "links are not followed"};
        for (std::size_t i = 0; i < reasons.size(); ++i) {
            EXPECT_THAT(attention(i), HasSubstr(reasons.at(i))) << input;
            EXPECT_TRUE(students()[i]["score"].is_null());
        }
    }
    EXPECT_EQ(shell("find . -name escaped.c"), "");
}

TEST_F(Inputs, ASchoolsNumberIsNotTakenForAParticipants) {
    write("roster.csv", "name;path;id\nSample A;right.c;2,0\n");
    write("sheet.csv",
          "Identifier,Full name,Grade,Maximum grade,Last modified (grade)\n"
          "Participant 1,Sample A,,20,-\nParticipant 2,Sample B,,20,-\n");
    EXPECT_THAT(marks("roster.csv sheet.csv"), ElementsAre("Sample A=20", "Sample B=absent"));
    EXPECT_EQ(students()[0]["roster_id"], "2");
    EXPECT_THAT(read("out/worksheet.csv"),
                AllOf(HasSubstr("Sample A,20,"), HasSubstr("Sample B,,")));
}

TEST_F(Inputs, Deflate64IsNamed) {
    shell(
        "mkdir class; zip -q0 a.zip right.c; /usr/bin/python3 -c \"b = bytearray(open('a.zip', "
        "'rb').read()); b[8] = b[b.rfind(b'PK\\1\\2') + 10] = 9; open('class/a.zip', "
        "'wb').write(b)\"");
    EXPECT_THAT(marks("class"), ElementsAre("a=not_graded"));
    EXPECT_THAT(attention(0), HasSubstr("Deflate64"));
}

}  // namespace
}  // namespace dessin
