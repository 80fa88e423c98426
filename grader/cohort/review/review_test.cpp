// The review, in a browser and at its desk.

#include "cohort/marking/class_json.h"
#include "cohort/review/decision_edits.h"
#include "cohort/review/gate.h"
#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Review : public ClassWorkspace {
protected:
    std::string sit(const std::string& scene, const std::string& folder) const {
        return shell("/usr/bin/python3 -B \"$PROJECT/grader/testing/review.py\" " + scene + " " +
                     folder + " downloads");
    }

    /// Runs `script` while `review out` serves at $url, with `post ACTION JSON` to ask it.
    std::string while_served(const std::string& script) const {
        return shell(
            "dessin-grader review out >log & server=$!\n"
            "until url=$(grep -o 'http://.*' log); do kill -0 $server; sleep 0.05; done\n"
            "ask() { curl -sS --noproxy '*' --path-as-is \"$@\"; }\n"
            "post() { ask -H 'Content-Type: text/plain' -d \"$2\" \"$url$1\"; }\n" +
            script + "\nkill -9 $server || true");
    }

    EditedDecisions edited(const std::string& text, const CellChanges& changes) const {
        const ClassResults results = load_class(path("out"));
        return edit_decisions(Decisions("d.csv", text, results.scheme, ""), results,
                              results.labels(), changes);
    }
};

TEST_F(Review, TakesAClassOf48FromDownloadToUpload) {
    shell(
        "dessin-lab demo-class . 48; dessin-grader batch download.tar.gz --worksheet worksheet.csv "
        "--out marks");
    const std::string seen = sit("whole-class", "marks");
    EXPECT_THAT(seen, StartsWith("pictures: 3\ngroup: ['0.75 / 1', '0.9 / 1']\nstays on: mistakes\n"
                                 "faulty line in sight: True\ncoloured: True\nmistyped: 3 / 20\n"
                                 "after a restart: Undone: Sample 14 · Final mark 3 → 11\n"
                                 "left to see: []\nactions: "));
    std::cout << seen;
    const std::string worksheet = read("downloads/worksheet.csv");
    EXPECT_THAT(worksheet, HasSubstr("Sample 14,Submitted for grading,11,"));
    EXPECT_EQ(shell("grep -c 'draw_v_line: 0.9 / 1 from the instructor.*juste; &lt;b&gt;' "
                    "downloads/worksheet.csv"),
              "3\n");
    EXPECT_THAT(shell("unzip -p downloads/feedback.zip 'Sample 14_*'"), HasSubstr("Mark: 11 / 20"));
    EXPECT_THAT(read("marks/decisions.csv"),
                HasSubstr("Sample 22,12,,,Marked from the copy shown in class.,"));
    EXPECT_THAT(shell("dessin-grader batch --out marks"),
                AllOf(Not(HasSubstr("human look")), Not(HasSubstr("Marks that changed"))));
    EXPECT_EQ(read("marks/worksheet.csv"), worksheet);
    EXPECT_FALSE(fs::exists(path("marks/previous/2"))) << "Earlier marks are kept once a sitting.";
}

TEST_F(Review, AsksBeforeItMovesWorkAndKeepsPartnersTogether) {
    lay_out({"in/Sample A.c", "in/Sample B.c=wrong"});
    write("in/<img src=x>.c", "/* </script><b> */" + read("right.c"));
    write("list.csv", "name\nSample C\nSample B\nSample A\n");
    batch("in list.csv --deadline '2026-03-01 18:00 UTC+1'");
    EXPECT_EQ(
        sit("owners", "out"),
        "as text: <img src=x> /* </script><b> */\n"
        "asked: Give <img src=x>.c to Sample C? Confirm Cancel False\n"
        "asked: Share <img src=x>.c with Sample B? Sample B will no longer be graded on "
        "Sample B.c. Confirm Cancel\n"
        "told: ['Deadline moved to 2026-03-04 18:00 UTC+1.', 'Mark set by the instructor: 16.'] "
        "Their mark is not that of their partner Sample B, though the work is the same.\n"
        "column: ['16', '15', '20']\nleft without: 2\narchive: 0 []\n");
}

TEST_F(Review, NeverSaysSavedOfWhatWasRefusedAndGivesAnyValueBack) {
    lay_out({"in/Sample A.c", "in/Sample B.c=wrong", "in/Sample C.c=wrong", "in/Sample D.c=half",
             "in/Sample E.c=half"});
    batch("in");
    EXPECT_THAT(
        sit("mishaps", "out"),
        AllOf(HasSubstr("is not a number in range (points: 0 … 0.5). Not saved False\n"),
              HasSubstr("signed: Write the number itself, without a sign\nblocked: Not saved\n"
                        "typed again: 13 / 20 True\n"
                        "conflict: Not saved (Sample A · Final mark): \"11\". It was changed "
                        "elsewhere, and stays \"14\".\ninsisted: 11 / 20\n"
                        "Put back: Sample A · Final mark 11 → 12\n"
                        "card: 0.25 / 0.5, from the instructor\n")));
}

TEST_F(Review, HoldsToAModelThroughAPersonsMovesAtRandom) {
    lay_out({"in/a.c", "in/b.c", "in/c.c", "in/d.c", "in/e.c", "in/f.c"});
    batch("in");
    EXPECT_EQ(sit("random-moves", "out"), "moves: 250 kinds: 16\n");
}

TEST_F(Review, KeepsWhatVersion11CouldUndoAndWhatWasOnlyEverInTheFile) {
    shell("tar -xzf \"$PROJECT/fixtures/released/0563dd1.tar.gz\"");
    write(
        "out/.undo.json",
        R"([[{"subject": "sample-un_2", "field": "mark", "was": "7", "now": "5", "ends_row": false}]])");
    EXPECT_THAT(while_served(R"(post undo '{"number": 1}'; post undo '{"number": 2}' >reply)"),
                HasSubstr("Another decision was made"));
    EXPECT_THAT(read("out/decisions.csv"), HasSubstr("sample-un_2,5,"));
    shell(
        "sed -i s/,9,/,8,/ out/decisions.csv; dessin-grader batch --out out; "
        "sed -i /Trois/d out/decisions.csv");
    EXPECT_THAT(while_served(R"(post history '{"count": 9, "version": 1}')"),
                HasSubstr(R"("subject":"sample-trois","field":"mark","was":"8","now":"")"));
}

TEST_F(Review, SendsWholeFilesAndHoldsAChunkedBodyToItsLimit) {
    lay_out({"in/a.c"});
    batch("in");
    write("large", "{" + std::string(5 * mebibyte / 2, ' ') + "}");
    EXPECT_EQ(
        while_served(
            R"sh(ask -r 5-20 -o got -w '%{http_code} ' ${url}grades.csv; cmp got out/grades.csv
chunked() { ask -H 'Transfer-Encoding: chunked' -H 'Content-Type: text/plain' -o got -w '%{http_code} ' --data-binary "$1" ${url}state 2>/dev/null || true; }
chunked @large; chunked '{}')sh"),
        "200 413 200 ");
}

TEST_F(Review, AnswersOnlyItsOwnAddressAndFolder) {
    lay_out({"in/a.c"});
    batch("in");
    EXPECT_EQ(
        while_served(
            R"sh(echo secret >secret.txt; ln -s ../secret.txt out/link.txt; mkdir out2; cp secret.txt out2
status() { ask -o /dev/null -w '%{http_code} ' "$@"; }
status "$url"; status "${url}grades.csv"; status "${url%/*/}/"; status "${url%?/}x/grades.csv"
status -H 'Host: example.org' "$url"; status -H 'Origin: http://example.org' -d '{}' "${url}undo"
for file in ../secret.txt %2e%2e/out2/secret.txt "$PWD/secret.txt" link.txt .batch.json; do status "$url$file"; done
status -H 'Content-Type: text/plain' -d '{"changes": 1' "${url}decide"; status "$url"
dessin-grader review out 2>&1 | cut -c1-27)sh"),
        "200 200 403 403 403 403 404 404 404 404 404 400 200 out is already under review\n");
}

TEST_F(Review, FilesFollowTheLastDecisionThoughTheServerIsKilledAtOnce) {
    shell("tar -xzf \"$PROJECT/fixtures/released/fe616c6.tar.gz\"");
    const Document before = students();
    while_served(
        R"sh(for mark in 1 2 3; do post decide '{"changes": [{"subject": "sample-b-2", "field": "mark", "was": "'$was'", "now": "'$mark'"}]}'; was=$mark; done
kill -9 $server; until cmp -s out/.decisions out/decisions.csv && [ ! -e out/OUT-OF-DATE.txt ]; do sleep 0.05; done)sh");
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Sample B,,,3,"));
    EXPECT_THAT(read("out/students/sample-b-2/work.js"), HasSubstr("x * 0 + 300"));
    for (const auto& [key, value] : before[0].items()) {
        if (key != "state") {
            EXPECT_EQ(students()[0][key], value) << key;
        }
    }
}

TEST_F(Review, ADecisionMadeDuringABatchIsInItsFiles) {
    lay_out({"in/a.c", "in/b.c"});
    batch("in");
    shell(R"sh(for i in $(seq 10 40); do cp right.c in/s$i.c; done
dessin-grader batch --out out -j 1 >said & until [ -e out/students/s10/record.json ]; do sleep 0.01; done
test -e out/OUT-OF-DATE.txt; printf 'student,mark\na,7\n' >out/decisions.csv; wait $!)sh");
    EXPECT_THAT(read("said"), HasSubstr("The decisions changed during this run"));
    EXPECT_THAT(read("out/grades.csv"), HasSubstr("a,a,7,"));
    EXPECT_FALSE(fs::exists(path("out/OUT-OF-DATE.txt")));
}

TEST_F(Review, ServesNothingStaleAfterItsWriterStopped) {
    lay_out({"in/Sample A_1_assignsubmission_file/tp.c"});
    batch("in");
    // A folder where a file must go stops the writer as a full disk would, after the first files.
    EXPECT_EQ(while_served(R"sh(mkdir -p out/.next-index.html/x
status() { ask -o got -w '%{http_code} ' "$url$1"; }
post decide '{"changes": [{"subject": "sample-a-1", "field": "mark", "was": "", "now": "7"}]}' >reply
for file in grades.csv feedback.zip students/sample-a-1/report.json; do status $file; done
ls out | grep DATE; grep -c 'Sample A,20,' out/grades.csv
post undo '{"number": 1}' >reply; status grades.csv; grep -c 'Sample A,20,' got
post decide '{"changes": [{"subject": "sample-a-1", "field": "mark", "was": "", "now": "8"}]}' >reply
status grades.csv; rm -r out/.next-index.html; status grades.csv; grep -c 'Sample A,8,' got; ls out | grep -c DATE || true)sh"),
              "409 409 409 OUT-OF-DATE.txt\n1\n200 1\n409 200 1\n0\n");
}

TEST_F(Review, FinishesABatchThatWasStopped) {
    lay_out({"in/a.c"});
    batch("in");
    run(R"sh(cp wrong.c in/a.c; for i in $(seq 10 40); do cp right.c in/s$i.c; done
dessin-grader batch --out out -j 1 & until [ -e out/students/s10/record.json ]; do sleep 0.01; done; kill -9 $!; wait)sh");
    EXPECT_TRUE(fs::exists(path("out/OUT-OF-DATE.txt")));
    EXPECT_THAT(while_served("ask ${url}grades.csv"), HasSubstr("a,a,0,"));
}

TEST_F(Review, ATickedFlagComesBackWhenTheWorkChanges) {
    lay_out({"in/a.c=wrong"});
    batch("in");
    const StudentResult student = load_class(path("out")).students[0];
    write("out/decisions.csv",
          edited("", {{"a", "seen", "", student.stamp_of("The mark is 0.")}}).bytes);
    batch("in");
    EXPECT_EQ(attention(0) + students()[0]["seen"].dump(), R"([]["The mark is 0."])");
    write("in/a.c", read("wrong.c") + "/* again */");
    batch("in");
    EXPECT_EQ(attention(0), R"(["The mark is 0."])");
}

TEST_F(Review, ChangesOneCellAndLeavesTheRestOfTheFile) {
    lay_out({"in/Sample A.c", "in/Sample B.c"});
    batch("in");
    const std::string text =
        "\uFEFFTP 13\r\n\r\nNom;Prénom;Salle;Note /20\r\nA;Sample;\"B;2\";75%\r\n";
    const EditedDecisions added = edited(text, {{"sample-b", "mark", "", "12,5"}});
    const std::string widened =
        replace_all(replace_all(text, "/20", "/20;identity"), "75%", "75%;");
    EXPECT_EQ(added.bytes, widened + "Sample B;;;12,5;work:Sample B\r\n");
    EXPECT_EQ(edited(added.bytes, reversed(added.changed)).bytes, widened);
    EXPECT_THAT(edited(text, {{"sample-a", "comment", "", "=A1"}}).bytes,
                HasSubstr("/20;comment\r\nA;Sample;\"B;2\";75%;'=A1\r\n"));
    for (const CellChange& refused : CellChanges{{"sample-a", "mark", "", "3"},
                                                 {"nobody", "mark", "", "3"},
                                                 {"sample-a", "Salle", "", "3"},
                                                 {"clamp:x", "mark", "", "3"}})
        EXPECT_THROW(edited(text, {refused}), InputError)
            << refused.subject << " " << refused.field;
}

TEST(Gates, HaveANewTokenEachTime) {
    const Gate gate{8000, new_token()};
    EXPECT_NE(gate.token, new_token());
    EXPECT_EQ(
        gate.admit({"GET", "/" + gate.token + "/a", "localhost:8000", "http://localhost:8000", ""}),
        "a");
    EXPECT_FALSE(gate.admit({"GET", "/" + gate.token + "/a", "localhost:8000", "null", ""}));
    EXPECT_FALSE(gate.admit({"GET", "/" + gate.token + "/a", "localhost:8001", "", ""}));
}

}  // namespace
}  // namespace dessin
