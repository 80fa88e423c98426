// One rule for lateness, wherever the time comes from.

#include "cohort/marking/lateness.h"

#include "support/random.h"
#include "testing/class_workspace.h"

namespace dessin {
namespace {

class ADeadline : public ClassWorkspace {
protected:
    /// Each row is `status,date`, for Sample 1, Sample 2 and so on.
    void hand_in_on_moodle(const std::vector<std::string>& rows) const {
        std::string text =
            "Identifier,Full name,Grade,Maximum grade,Last modified (grade),Status,Last modified "
            "(submission)\n";
        for (std::size_t i = 1; i <= rows.size(); ++i) {
            lay_out({fmt::format("in/Sample {0}_{0}_assignsubmission_file/tp.c", i)});
            text += fmt::format("Participant {0},Sample {0},,20,-,{1}\n", i, rows[i - 1]);
        }
        write("sheet.csv", text);
    }

    void commit(const std::string& student, const std::string& source,
                const std::string& date) const {
        shell(
            fmt::format("mkdir -p in/{0}; cd in/{0}; git init -q; cp ../../{1}.c tp.c; git add .; "
                        "GIT_COMMITTER_DATE={2}Z git commit -q --allow-empty -m work",
                        student, source, date));
    }
};

TEST_F(ADeadline, ThatIsMovedPastMoodlesDateTakesThePenaltyAway) {
    hand_in_on_moodle({"Submitted for grading - 1 day 2 hours late,\"2 March 2026, 8:00 PM\"",
                       "Submitted for grading - 1 day 2 hours late,-"});
    EXPECT_THAT(marks("in sheet.csv --late-penalty 1 --deadline '2026-03-01 18:00'"),
                ElementsAre("Sample 1=18", "Sample 2=18"));
    EXPECT_THAT(marks("--deadline '2026-03-02 18:00'"), ElementsAre("Sample 1=19", "Sample 2=19"));
    EXPECT_THAT(marks("--deadline 2026-03-03"), ElementsAre("Sample 1=20", "Sample 2=20"));
    EXPECT_THAT(flagged(), ElementsAre("Sample 2"));
    EXPECT_THAT(attention(1), HasSubstr("gives no date"));
}

TEST_F(ADeadline, YieldsToAnExtensionThatMoodleGranted) {
    hand_in_on_moodle(
        {"\"Submitted for grading - Extension granted until: Friday, 6 March 2026, "
         "6:00 PM\",\"5 March 2026, 8:00 PM\"",
         "Submitted for grading,\"2 March 2026, 9:00 AM\"", "No submission,-"});
    EXPECT_THAT(marks("in sheet.csv --late-penalty 1 --deadline '2026-03-01 18:00'"),
                ElementsAre("Sample 1=20", "Sample 2=19", "Sample 3=20"));
    EXPECT_THAT(attention(1), HasSubstr("Moodle does not call it late"));
    EXPECT_THAT(attention(2), HasSubstr("Download the worksheet again"));
}

TEST_F(ADeadline, ThatPassesAnExtensionCountsInItsPlace) {
    commit("a", "wrong", "2026-03-01T10:00:00");
    commit("a", "right", "2026-03-04T10:00:00");
    write("out/decisions.csv", "student,deadline\na,2026-03-02\n");
    EXPECT_THAT(marks("in --deadline 2026-03-05"), ElementsAre("a=20"));
    EXPECT_THAT(attention(0), HasSubstr("is before the class's deadline"));
    EXPECT_THAT(students()[0]["decisions"], IsEmpty());
}

TEST_F(ADeadline, ThatMovesLaterNeverLowersAMarkOfARepositoryOrOfVpl) {
    constexpr std::array sources{"wrong", "half", "right"};
    Random random(1);
    for (const std::string student : {"a", "b", "c"}) {
        for (int day = 1; day <= 6; day += random.between(1, 2)) {
            const std::string source = sources.at(random.below(3));
            const int hour = random.between(10, 20);
            commit(student, source, fmt::format("2026-03-0{}T{}:00:00", day, hour));
            lay_out({fmt::format("vpl/Sample {0} 1 {0}/2026-03-0{1}-{2}-00-00/tp.c={3}", student,
                                 day, hour, source)});
        }
    }
    write("d.csv", "student,deadline\nb,2026-03-04 12:00\n");
    for (const std::string run : {"in", "in --late-penalty 2", "vpl", "vpl --late-penalty 2"}) {
        shell("rm -rf out");
        std::array<double, 3> last{};
        for (int hours = 45; hours < 170; hours += random.between(8, 30)) {
            marks(fmt::format("{} --decisions d.csv --deadline '2026-03-0{} {}:00'", run,
                              hours / 24, hours % 24));
            for (std::size_t i = 0; i < last.size(); ++i) {
                const double mark = students()[i]["score"];
                EXPECT_GE(mark, std::exchange(last.at(i), mark)) << run << " " << hours << " " << i;
            }
        }
    }
}

TEST(LatenessRule, NeverGrowsWithMoreTime) {
    Random random(2);
    const auto minutes = [&] { return std::time_t{60} * random.between(0, 6000); };
    for (int trial = 0; trial < 20000; ++trial) {
        const std::time_t their_due = minutes();
        const std::time_t came = minutes() + random.between(0, 59);
        const Seconds late_by = std::max<Seconds>(came - their_due, 0);
        const Seconds unit = late_by >= one_day ? 3600 : late_by >= 3600 ? 60 : 1;
        Timing timing{.extension = {},
                      .handed_in = {},
                      .late_by = late_by / unit * unit,
                      .late = late_by > 0,
                      .is_judged = true};
        (random.below(2) == 0 ? timing.due : timing.assumed_due) = their_due;
        if (random.below(3) > 0) timing.handed_in = came / 60 * 60;
        const LateRules rules{random.below(2) == 0 ? their_due : minutes(), ""};
        const auto least = [&](const Timing& one, const LateRules& under) {
            return lateness(one, {}, under).value_or(Lateness{-1, -1}).least;
        };
        Timing extended = timing;
        extended.extension = minutes();
        const LateRules moved{rules.deadline.value_or(0) + minutes(), ""};
        ASSERT_GE(least(timing, rules), 0);
        ASSERT_LE(least(timing, rules), std::max<Seconds>(came - rules.deadline.value_or(0), 0));
        ASSERT_LE(least(extended, rules), least(timing, rules)) << trial;
        ASSERT_LE(least(timing, moved), least(timing, rules)) << trial;
        ASSERT_LE(least(extended, moved), least(extended, rules)) << trial;
    }
}

TEST_F(ADeadline, AndTheOtherOptionsStayUntilTheyAreChangedOrForgotten) {
    hand_in_on_moodle({"Submitted for grading - 2 hours late,\"1 March 2026, 8:00 PM\""});
    batch("in --worksheet sheet.csv --late-penalty 1 --deadline '2026-03-01 18:00'");
    EXPECT_THAT(
        shell(
            "mkdir elsewhere; cd elsewhere; cp -r ../in new; dessin-grader batch new --out ../out"),
        testing::ContainsRegex("Kept from the last run: --deadline '2026-03-01 18:00' "
                               "--late-penalty 1 --rubric .*json --worksheet .*sheet.csv"));
    EXPECT_EQ(students()[0]["score"], 19);
    EXPECT_THAT(marks("in --late-penalty 3"), ElementsAre("Sample 1=17"));
    EXPECT_THAT(marks("in --forget late-penalty"), ElementsAre("Sample 1=20"));
    EXPECT_THAT(batch("in --forget penalty").err, HasSubstr("\"penalty\" is none"));
    shell("mv sheet.csv new.csv");
    EXPECT_THAT(batch("in").err, HasSubstr("or add --forget worksheet"));
    EXPECT_THAT(marks("in new.csv"), ElementsAre("Sample 1=20"));
    EXPECT_THAT(shell("dessin-grader batch in --sheet droites --out out"),
                Not(HasSubstr("Kept from")));
    EXPECT_TRUE(read_json("out/class.json")["deadline"].is_null());
}

}  // namespace
}  // namespace dessin
