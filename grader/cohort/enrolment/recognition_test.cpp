// A decision follows its person, and nobody else.

#include "cohort/enrolment/enrolment.h"
#include "cohort/marking/class_json.h"
#include "cohort/marking/final_mark.h"
#include "cohort/review/decision_edits.h"
#include "support/random.h"
#include "testing/class_workspace.h"

namespace dessin {
namespace {

using Identities = ClassWorkspace;

TEST_F(Identities, KeepTheirDecisionWhenTheRosterIsSortedTheOtherWay) {
    lay_out({"a.c", "b.c"});
    for (const std::string columns : {"email,path", "x,path", "email,x"}) {
        shell("rm -rf out");
        const std::string heading = "N°,name," + columns + "\n";
        write("roster.csv",
              heading + "1,Sample Un,a@example.org,a.c\n2,Sample Un,b@example.org,b.c\n");
        batch("roster.csv");
        write("out/decisions.csv",
              "student,mark\n" + students()[0]["id"].get<std::string>() + ",7\n");
        batch("roster.csv");
        EXPECT_THAT(read("out/marks.txt"), StartsWith("7\r\n"));
        write("roster.csv",
              heading + "1,Sample Un,b@example.org,b.c\n2,Sample Un,a@example.org,a.c\n");
        batch("roster.csv");
        EXPECT_THAT(read("out/marks.txt"), testing::EndsWith("\r\n7\r\n")) << columns;
    }
}

TEST_F(Identities, WhoLeaveTakeTheirDecisionAlongAndBringItBack) {
    lay_out({"in/Alpha Beta/tp.c", "in/Beta Alpha/tp.c", "in/Gamma/tp.c"});
    write("out/decisions.csv", "student,mark,comment\nAlpha Beta,7,private\n");
    EXPECT_THAT(marks("in"), ElementsAre("Alpha Beta=7", "Beta Alpha=20", "Gamma=20"));
    shell("mv 'in/Alpha Beta' .");
    for (const char* before :
         {"true", "mv out/decisions.csv .; rm -r out; mkdir out; mv decisions.csv out"}) {
        shell(before);
        EXPECT_THAT(batch("in").out, HasSubstr("the decision in row 2 is unused"));
        EXPECT_THAT(marks("in"), ElementsAre("Beta Alpha=20", "Gamma=20"));
        EXPECT_EQ(students()[0]["comment"], "");
    }
    EXPECT_THAT(attention(0), HasSubstr("was not applied"));
    shell("mv 'Alpha Beta' in");
    EXPECT_THAT(marks("in"), ElementsAre("Alpha Beta=7", "Beta Alpha=20", "Gamma=20"));
}

TEST_F(Identities, AreFoundByANameInAnyOrderOnlyIfSomethingElseConfirmsIt) {
    lay_out({"in/Sample Un_1_assignsubmission_file/tp.c"});
    for (const auto& [rows, mark] :
         std::map<std::string, std::string>{{"student,mark\nsample  ÚN,7", "7"},
                                            {"student,mark\nUN Sample,7", "7"},
                                            {"student,mark\n\"Un, Sample\",7", "7"},
                                            {"Nom,Prénom,mark\nUn,Sample,7", "7"},
                                            {"student,id,mark\nUn Sample,1,7", "7"},
                                            {"student,mark\nUn Sample,7", "20"}}) {
        write("out/decisions.csv", rows);
        EXPECT_THAT(marks("in"), ElementsAre("Sample Un=" + mark)) << rows;
        EXPECT_EQ(flagged().size(), mark == "7" ? 0U : 1U);
    }
}

TEST_F(Identities, KeepTheirDecisionWhenAListComesOrANamesake) {
    lay_out({"GroupeA/Un_Sample_TP13.c", "GroupeA/deux.c", "GroupeB/deux.c"});
    write("out/decisions.csv", "student,mark\nUn_Sample_TP13,7\ndeux,9\n");
    batch("GroupeA");
    EXPECT_THAT(marks("GroupeB GroupeA"), ElementsAre("deux=9", "deux=20", "Un_Sample_TP13=7"));
    EXPECT_EQ(students()[0]["work"], "GroupeA/deux.c");
    write("roster.csv", "name\nSample Un\n");
    EXPECT_THAT(marks("GroupeA roster.csv"), ElementsAre("deux=9", "Sample Un=7"));
}

TEST_F(Identities, SurviveTheCorrectionsOfARoster) {
    lay_out({"in/a/tp.c", "in/b/tp.c"});
    write("roster.csv", "N°,name,group,path\n1,Sample Un,TD1,in/a\n2,Sample Deux,TD1,in/b\n");
    write("out/decisions.csv", "student,mark\nSample Deux,7\n");
    batch("roster.csv");
    const Document id = students()[0]["id"];
    shell("mv in copies");
    write("roster.csv",
          "N°,name,group,path\n1,Sample Deux,TD2,copies/b\n2,Sample Un,TD1,copies/a\n");
    EXPECT_THAT(marks("roster.csv"), ElementsAre("Sample Deux=7", "Sample Un=20"));
    EXPECT_EQ(students()[0]["id"], id);
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Identities, AreNotAGroupThatHadTheirNumber) {
    lay_out({"in/Hiboux_12_assignsubmission_file/tp.c"});
    write("out/decisions.csv", "student,identity,mark\nHiboux,platform:12,7\n");
    EXPECT_THAT(marks("in"), ElementsAre("Hiboux=7"));
    write_worksheet({"1,Sample Un,Hiboux", "12,Sample Trois,Solo"});
    EXPECT_THAT(marks("in sheet.csv"), ElementsAre("Sample Trois=absent", "Sample Un=20"));
    EXPECT_THAT(read_json("out/class.json")["warnings"].dump(), HasSubstr("is unused"));
}

TEST_F(Identities, AreRecognisedByAMerge) {
    lay_out({"in/GroupeA/un/tp.c", "in/GroupeB/un/tp.c", "in/GroupeB/deux/tp.c"});
    const std::string in_shards =
        "for i in 1 2; do dessin-grader batch in --rubric rubric.json --shard $i/2 --out p$i; "
        "done; "
        "dessin-grader merge p1 p2 --out out";
    write("out/decisions.csv", "student,mark\nun-groupeb,7\n");
    shell(in_shards + "; mv in/GroupeA/un in/GroupeA/trois; " + in_shards);
    EXPECT_EQ(students()[2]["id"], "un-groupeb");
    EXPECT_EQ(read_json("out/students/un-groupeb/report.json")["student"]["score"], 7);
}

TEST_F(Identities, OfAReleasedClassKeepEveryDecision) {
    shell(
        "tar -xzf \"$PROJECT/fixtures/released/0563dd1.tar.gz\"; (head -1 roster.csv; tail -n +2 "
        "roster.csv | tac) >turned.csv");
    for (const char* roster : {"turned.csv", "roster.csv"}) {
        EXPECT_THAT(marks(roster),
                    ElementsAre("Sample Deux=16", "Sample Trois=9", "Sample Un=20", "Sample Un=7"));
        EXPECT_EQ(students()[3]["work"], "in/b.c");
        EXPECT_THAT(students()[3]["attention"], IsEmpty());
    }
}

/// A class of namesakes, reversed names and near-equal groups, handed in by one of several ways.
class Crowd {
public:
    enum class Way { Folders, RosterOfPaths, RosterOfAddresses, Moodle, MoodleGroups, Count };

    Crowd(std::uint64_t seed, fs::path folder)
        : random(seed),
          way_(static_cast<Way>(seed % static_cast<std::uint64_t>(Way::Count))),
          folder_(std::move(folder)) {
        constexpr std::array names{"Alpha Beta", "Beta Alpha", "Alpha Beta", "Al Phabeta",
                                   "Gamma 1 12", "Gamma 11 2", "Delta",      "Delta"};
        constexpr std::array groups{"TD1-12", "TD11-2", "TD112"};
        std::set<std::pair<std::string, std::string>> places;
        for (int number = 0; number < 12; ++number) {
            Person one{number, names.at(random.below(names.size())),
                       groups.at(random.below(groups.size())), number < 4 || random.below(2) == 0};
            if (way_ != Way::Folders || places.emplace(one.name, one.group).second)
                people.push_back(one);
        }
    }

    struct Person {
        int number;
        std::string name;
        std::string group;
        bool is_here;
    };

    /// Empty for one whose group hands nothing in.
    std::string work_of(const Person& one) const {
        if (way_ == Way::Folders) return "in/" + one.group + "/" + one.name;
        if (way_ == Way::RosterOfPaths) return fmt::format("in/copy{}", one.number);
        if (way_ == Way::RosterOfAddresses) return fmt::format("in/u{}x", one.number);
        if (way_ == Way::Moodle)
            return fmt::format("in/{}_{}_assignsubmission_file", one.name, one.number + 1);
        return one.group == "TD11-2"
                   ? ""
                   : fmt::format("in/{}_{}_assignsubmission_file", one.group, one.group.size());
    }

    bool is(const StudentResult& student, const Person& one) const {
        if (!student.row_id.empty()) return student.row_id == std::to_string(one.number + 1);
        if (!student.logins.empty()) return student.logins[0] == address_of(one);
        return student.work == (folder_ / work_of(one)).string();
    }

    /// Writes the inputs, with the list in the order of `people`.
    std::vector<std::string> hand_in(const std::string& answer) const {
        remove_tree(folder_ / "in");
        const bool on_moodle = way_ >= Way::Moodle;
        std::string list =
            on_moodle ? "Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade)\n"
            : way_ == Way::RosterOfPaths ? "N°,name,path\n"
                                         : "N°,name,email\n";
        for (int row = 0; const Person& one : people) {
            if (!one.is_here) continue;
            if (!work_of(one).empty()) write_file(folder_ / work_of(one) / "tp.c", answer);
            list += on_moodle
                        ? fmt::format("Participant {},{},{},,20,-\n", one.number + 1, one.name,
                                      way_ == Way::Moodle ? "" : one.group)
                        : fmt::format("{},{},{}\n", ++row, one.name,
                                      way_ == Way::RosterOfPaths ? work_of(one) : address_of(one));
        }
        write_file(folder_ / "list.csv", list);
        if (!fs::exists(folder_ / "in")) return {};
        if (way_ == Way::Folders) return {folder_ / "in"};
        return {folder_ / "in", folder_ / "list.csv"};
    }

    void change() {
        for (std::size_t i = people.size(); i > 1; --i)
            std::swap(people[i - 1], people[random.below(i)]);
        for (std::size_t i = 0; i < 2; ++i) people[i].is_here = !people[i].is_here;
    }

    Random random;
    std::vector<Person> people;

private:
    static std::string address_of(const Person& one) {
        return fmt::format("u{}x@example.org", one.number);
    }

    Way way_;
    fs::path folder_;
};

/// `batch` without the grading, through the class's file.
ClassResults run_without_grading(const std::vector<std::string>& inputs,
                                 const std::string& decisions,
                                 const std::optional<ClassResults>& earlier) {
    ClassResults results{"dessin", "en", {{{"XIII.1", "clamp", 20}}, 20}};
    const Enrolment enrolment =
        enrol({inputs, "", "", "", {{"clamp", {}}}, earlier ? earlier->everyone() : Register()},
              Decisions("d.csv", decisions, results.scheme, ""));
    results.past = enrolment.past;
    for (const Student& student : enrolment.students) {
        StudentResult& result = results.students.emplace_back(StudentResult{student});
        if (!student.works.empty()) result.work = student.works[0].place();
    }
    settle_final_marks(results, enrolment.decided, earlier ? &*earlier : nullptr, "");
    ClassResults stored = read_class(class_json(results));
    settle_final_marks(stored, enrolment.decided, &results, "");
    return stored;
}

TEST_F(Identities, NeverGetAnothersWorkOrDecisionHoweverTheClassChanges) {
    std::size_t checked = 0;
    for (std::uint64_t seed = 1; seed <= 100 && !HasFailure(); ++seed) {
        Crowd crowd(seed, path("class"));
        std::optional<ClassResults> results;
        std::string decisions;
        std::set<int> decided;
        for (int step = 0; step < 8; ++step, crowd.change()) {
            SCOPED_TRACE(fmt::format("seed {}, step {}\n{}", seed, step, decisions));
            const auto inputs = crowd.hand_in(read("right.c"));
            if (inputs.empty() ||
                std::ranges::count(crowd.people, true, &Crowd::Person::is_here) < 2)
                continue;
            // Now and then the decisions are taken to a new folder.
            if (crowd.random.below(6) == 0) results.reset();
            results = run_without_grading(inputs, decisions, results);
            for (const Crowd::Person& one : crowd.people) {
                if (!one.is_here) continue;
                const auto student = std::ranges::find_if(
                    results->students, [&](const StudentResult& it) { return crowd.is(it, one); });
                ASSERT_NE(student, results->students.end()) << one.number;
                const std::string work = crowd.work_of(one);
                EXPECT_EQ(student->work, work.empty() ? "" : path("class/" + work).string());
                const std::string mine = fmt::format("for {}", one.number);
                EXPECT_EQ(student->final_mark.comment, decided.contains(one.number) ? mine : "");
                ++checked;
                if (crowd.random.below(3) > 0 || !decided.insert(one.number).second) continue;
                decisions =
                    edit_decisions(Decisions("d.csv", decisions, results->scheme, ""), *results,
                                   results->labels(), {{student->id, "comment", "", mine}})
                        .bytes;
            }
        }
    }
    EXPECT_GT(checked, 4000U);
}

}  // namespace
}  // namespace dessin
