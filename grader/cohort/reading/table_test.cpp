#include "cohort/reading/table.h"

#include "cohort/reading/dates.h"
#include "cohort/reading/names.h"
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

TEST(Names, MatchAcrossAccentsCaseAndOrder) {
    EXPECT_TRUE(is_same_name("Élève Témoin", "TE\u0301MOIN eleve"));
    EXPECT_TRUE(is_same_name("Élève Témoin", "temoineleve"));
    EXPECT_TRUE(is_same_name("Dvořák Nguyễn", "DVOR\u030CA\u0301K Nguye\u0302\u0303n"));
    EXPECT_EQ(name_key("Cœur Bjørn Łódź Straße"), "coeurbjornlodzstrasse");
    EXPECT_FALSE(is_same_name("Sample 12", "Sample 21"));
    EXPECT_EQ(slug_of("../Élève <Témoin>"), "eleve-temoin");
}

TEST(Deadlines, AreReadAsPeopleWriteThem) {
    for (const auto& [text, instant] : std::map<std::string, std::string>{
             {"2026-03-01T18:00+01:00", "2026-03-01T17:00:00Z"},
             {"2026-03-01 18:00:30 -0530", "2026-03-01T23:30:30Z"},
             {"2026-07-01 18:00 Europe/Paris", "2026-07-01T16:00:00Z"},
             {"2026-03-01Z", "2026-03-01T23:59:59Z"},
             {"20/12/2026 18h00 UTC+1", "2026-12-20T17:00:00Z"},
             {"12/20/2026 6:05 PM America/New_York", "2026-12-20T23:05:00Z"},
             {"2026-07-01 18h CEST", "2026-07-01T16:00:00Z"},
             {"2026-12-20T18:00:00.000Z", "2026-12-20T18:00:00Z"},
             {"05.05.2026 CET", "2026-05-05T21:59:59Z"},
             {"2026-03-01-05:00", "2026-03-02T04:59:59Z"},
             {"lundi 2 mars 2026, 18:05 GMT", "2026-03-02T18:05:00Z"},
             {"mar. 2026-02-03 Z", "2026-02-03T23:59:59Z"},
             {"mar 17/02/2026 8h UTC", "2026-02-17T08:00:00Z"},
             {"mar. 3 févr. 2026 8h UTC", "2026-02-03T08:00:00Z"},
             {"Mar. 3, 2026 8:00 UTC", "2026-03-03T08:00:00Z"},
             {"Mar-03-2026 8:00 UTC", "2026-03-03T08:00:00Z"},
             {"Monday, 2 March 2026, 12:05 AM Z", "2026-03-02T00:05:00Z"}}) {
        EXPECT_EQ(utc_text(parse_deadline(text).time), instant) << text;
    }
    for (const char* text :
         {"", "2026-02-30", "01/03/2026", "2026-03-01 18:00 Mars/Olympus", "2026-03-01T25:00",
          "2026-10-25 02:30 Europe/Paris", "2026-03-29 02:30 Europe/Paris"}) {
        EXPECT_THROW(parse_deadline(text), InputError) << text;
    }
}

TEST(Durations, AreReadInBothLanguages) {
    EXPECT_EQ(read_duration("15m"), 900);
    EXPECT_EQ(read_duration("1h30"), 5400);
    EXPECT_EQ(read_duration("Remis pour évaluation - En retard de 2 jours 3 heures", true), 183600);
    for (const char* text : {"15", "1.5h", "-1h", "soon"})
        EXPECT_EQ(read_duration(text), std::nullopt) << text;
}

}  // namespace
TEST(Table, IsNotSplitAtTheSemicolonsOfACellOfManyLines) {
    const Table table{{"student", "comment"}, {"a", "x = 1;\ny = 2;\nz = 3;\nw = 4;"}};
    EXPECT_EQ(read_table(write_table(table, ','), "t.csv"), table);
}

}  // namespace dessin
