#include "syntax/lexer.h"

#include <gtest/gtest.h>

namespace dessin {
namespace {

std::string tokens_of(std::string_view text) {
    std::string all;
    for (const Token& token : lex(text).tokens) all += (all.empty() ? "" : " · ") + token.text;
    return all;
}

TEST(Lexer, TakesTheLongestOperator) {
    EXPECT_EQ(tokens_of("a+++b<<=c->d"), "a · ++ · + · b · <<= · c · -> · d");
    EXPECT_EQ(tokens_of("1 ... 3"), "1 · ... · 3");
}

TEST(Lexer, KeepsANumberWithItsExponentAndSuffix) {
    EXPECT_EQ(tokens_of("1.5e-3f-.5+0x1p+4-10UL"), "1.5e-3f · - · .5 · + · 0x1p+4 · - · 10UL");
}

TEST(Lexer, KeepsALiteralWithItsPrefixAndEscapes) {
    EXPECT_EQ(tokens_of(R"(L"a\"b"u8"c"'\''x"//")"), R"(L"a\"b" · u8"c" · '\'' · x · "//")");
}

TEST(Lexer, DropsCommentsAndKeepsLineNumbers) {
    const Tokens tokens = lex("a /* one\ntwo */ b // three \\\nfour\nc").tokens;
    ASSERT_EQ(tokens.size(), 3U);
    EXPECT_EQ(tokens[1].line, 2);
    EXPECT_EQ(tokens[2].line, 4);
}

TEST(Lexer, TakesADirectiveWholeAndOnlyAtTheStartOfALine) {
    EXPECT_EQ(tokens_of(" #define N \\\n3\na # b"), "#define N 3 · a · # · b");
    EXPECT_EQ(directive_words(lex("#define N 3").tokens.at(0)).size(), 3U);
}

TEST(Lexer, LetsNoOpenQuoteOrCommentSwallowCode) {
    EXPECT_EQ(tokens_of("\"a\nb /* c"), "\" · a · b · /* · c");
    EXPECT_EQ(tokens_of("L'exercice d'avant"), "L · ' · exercice · d · ' · avant");
}

TEST(Lexer, ReadsAPastedCharacterAsMeantAndSaysWhere) {
    EXPECT_EQ(tokens_of("a\n\u2212 b"), "a · - · b");
    EXPECT_EQ(lex("a\n\u2212 b").pasted.at(0).line, 2);
}

TEST(Lexer, SpellsTokensWithTheSpacesThatTheyHad) {
    EXPECT_EQ(spell(lex("f(a,   b)\n+1").tokens), "f(a, b) +1");
}

}  // namespace
}  // namespace dessin
