#include "report/wording.h"

#include "catalogue/catalogue.h"
#include "prepare/canvas_size.h"
#include "sheets/sheet.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

std::set<std::string> holes_in(std::string_view text) {
    std::set<std::string> holes;
    for (const std::string_view part :
         split(text.substr(std::min(text.find('{'), text.size())), '{')) {
        if (contains(part, "}") && !contains(part, "|"))
            holes.emplace(part.substr(0, part.find('}')));
    }
    return holes;
}

TEST(Catalogue, HasTheSameHolesInBothLanguages) {
    for (const auto& [key, texts] : catalogue()) {
        if (key.starts_with("as_")) continue;
        EXPECT_EQ(holes_in(texts[0]), holes_in(texts[1])) << key;
        EXPECT_FALSE(texts[0].empty() || texts[1].empty()) << key;
    }
}

TEST(Catalogue, HasAllThatTheSheetsDeclare) {
    std::set<std::string> keys;
    for (const Sheet& sheet : built_in_sheets()) {
        keys.insert(sheet.title.key);
        for (const Function& function : sheet.functions) {
            keys.insert(function.task.key);
            for (const Mistake& mistake : function.mistakes) keys.insert(mistake.hint_key());
            if (function.is_whole_program()) continue;
            for (const Family& one : make_families(function, grading_size, default_seed))
                keys.insert("family." + one.name);
        }
    }
    for (const std::string& key : keys) EXPECT_TRUE(catalogue().contains(key)) << key;
}

TEST(Catalogue, HasTheWordsOfEveryKindAndOfNoOther) {
    std::set<std::string> wanted;
    for (const KindRow& row : kind_table()) {
        wanted.insert("label." + code_of(row.kind));
        if (row.rank != no_edit) wanted.insert("hint.edit." + code_of(row.kind));
    }
    std::set<std::string> found;
    for (const auto& [key, texts] : catalogue()) {
        if (key.starts_with("label.") || key.starts_with("hint.edit.")) found.emplace(key);
    }
    EXPECT_THAT(found, testing::ContainerEq(wanted));
}

TEST(Catalogue, HasDecimalCommasInFrench) {
    for (const auto& [key, texts] : catalogue()) {
        const auto parts = split(texts[1], '`');
        for (std::size_t i = 0; i < parts.size(); i += 2)
            EXPECT_THAT(replace_all(std::string(parts[i]), "Linux 5.13", ""),
                        Not(testing::ContainsRegex("[0-9]\\.[0-9]")))
                << key;
    }
}

TEST(Wording, MakesWordsAgreeAndKeepsFrenchPunctuationWithItsWord) {
    const Wording french(Language::French);
    EXPECT_EQ(french("kit.points", {{"points", 1.5}}), "1,5 point.");
    EXPECT_EQ(Wording(Language::English)("kit.points", {{"points", 1.5}}), "1.5 points.");
    EXPECT_EQ(french("detail.missing", {{"count", 2}, {"points", "a ; b"}}),
              "Il manque 2 pixels\u00A0: a ; b");
    EXPECT_EQ(with_french_spaces("« a » : `b ? c : d` ?"),
              "«\u00A0a\u00A0»\u00A0: `b ? c : d`\u00A0?");
}

TEST(Wording, KeepsAUsersTextAsText) {
    const Wording say(Language::English);
    EXPECT_EQ(say("error.unreadable", {{"path", "{reason}\n\x1b[2J\xff"}, {"reason", "r"}}),
              "{reason} \uFFFD[2J\uFFFD cannot be read (r).");
    EXPECT_EQ(say.number(20) + " " + say.number(0) + " " + Wording(Language::French).number(0.75),
              "20 0 0,75");
}

}  // namespace
}  // namespace dessin
