#include "cohort/table.h"

#include "cohort/deadline.h"
#include "cohort/names.h"
#include "support/message.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

TEST(Tables, ReadTheSameHoweverTheyWereSaved) {
    const Table wanted{{"nom", "note"}, {"Échantillon, \"A\"", "1,5"}};
    for (const char* saved : {"nom,note\n\"Échantillon, \"\"A\"\"\",\"1,5\"",
                              "\uFEFFnom;note\r\n;\r\n\r\nÉchantillon, \"A\";1,5\r\n",
                              "sep=|\nnom|note\n\xC9"
                              "chantillon, \"A\"|1,5\n",
                              "nom\tnote\rÉchantillon, \"A\"\t1,5\r"}) {
        EXPECT_EQ(read_table(saved, "t.csv"), wanted) << saved;
    }
    EXPECT_EQ(read_table(write_table(wanted, ','), "t.csv"), wanted);
    EXPECT_THROW(read_table("name\n\"never closed\n", "t.csv"), InputError);
}

TEST(Tables, KeepTextFromBecomingAFormula) {
    EXPECT_EQ(as_text_cell("=1+1"), "'=1+1");
    EXPECT_EQ(as_text_cell("\t@x;-y"), " '@x;'-y");
    EXPECT_EQ(as_text_cell("Sample-Two"), "Sample-Two");
}

TEST(LmsNames, AreReadInEachForm) {
    const auto text = [](const std::optional<LmsName>& name) {
        return name
                   ? name->student + "|" + name->id + "|" + name->file + (name->late ? "|late" : "")
                   : "none";
    };
    EXPECT_EQ(text(read_moodle_name("Sample A_123_assignsubmission_file_")), "Sample A|123|");
    EXPECT_EQ(text(read_moodle_name("Sample_2_B_123_assignsubmission_file")), "Sample_2_B|123|");
    EXPECT_EQ(text(read_moodle_name("Sample A_123_assignsubmission_file_tp_13.c")),
              "Sample A|123|tp_13.c");
    EXPECT_EQ(text(read_moodle_name("Default group_assignsubmission_file")), "Default group||");
    EXPECT_EQ(text(read_canvas_name("samplea_12_34_tp_13.c")), "samplea|12|tp_13.c");
    EXPECT_EQ(text(read_canvas_name("samplea_LATE_12_34_tp.c")), "samplea|12|tp.c|late");
    EXPECT_EQ(text(read_canvas_name("LATE_anon_x7Q_34_tp.c")), "anon|x7Q|tp.c|late");
    EXPECT_EQ(text(read_canvas_name("sample_a_tp.c")), "none");
}

TEST(Names, MatchAcrossAccentsCaseAndOrder) {
    EXPECT_TRUE(is_same_name("Élève Témoin", "TE\u0301MOIN eleve"));
    EXPECT_TRUE(is_same_name("Élève Témoin", "temoineleve"));
    EXPECT_FALSE(is_same_name("Sample 12", "Sample 21"));
    EXPECT_EQ(slug_of("../Élève <Témoin>"), "eleve-temoin");
}

TEST(Deadlines, FollowTheirZone) {
    EXPECT_EQ(utc_text(parse_deadline("2026-03-01T18:00+01:00")), "2026-03-01T17:00:00Z");
    EXPECT_EQ(utc_text(parse_deadline("2026-03-01 18:00:30 -0530")), "2026-03-01T23:30:30Z");
    EXPECT_EQ(utc_text(parse_deadline("2026-07-01 18:00 Europe/Paris")), "2026-07-01T16:00:00Z");
    EXPECT_EQ(utc_text(parse_deadline("2026-03-01Z")), "2026-03-01T23:59:59Z");
    for (const char* text :
         {"2026-02-30", "01/03/2026", "2026-03-01 18:00 Mars/Olympus", "2026-03-01T25:00"}) {
        EXPECT_THROW(parse_deadline(text), InputError) << text;
    }
}

}  // namespace
}  // namespace dessin
