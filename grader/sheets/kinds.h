#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace dessin {

/// How much of the work a mistake leaves standing, from most to least.
enum class Gravity { Slip, Mistake, FirstStep, WrongIdea };

/// Each is spelt as its code in the JSON report.
enum class MistakeKind : std::uint8_t {
#define KIND(code, ...) code,
#include "sheets/kinds.def"
#undef KIND
};

namespace kinds {
using enum MistakeKind;
}  // namespace kinds

/// What the search and the report need to know of some kinds.
enum KindTrait : unsigned {
    always_wrong = 1U << 0U,      ///< In any program, so its edit need not make a case pass.
    common = 1U << 1U,            ///< A few cases won are proof enough.
    fits_by_chance = 1U << 2U,    ///< Some such edit always suits a part of the cases.
    seldom_by_chance = 1U << 3U,  ///< Believed when it mends a part, though its rank is high.
    explains_models = 1U << 4U,   ///< It tells why, where a model only tells what is drawn.
    keeps_its_words = 1U << 5U,   ///< Told in its own sentence, even under a model's name.
    quotes_one_word = 1U << 6U,   ///< Its sentence names the word at fault, not the whole edit.
    each_counts = 1U << 7U,       ///< Two unlike edits of this kind are two mistakes.
    counts_as_one = 1U << 8U,     ///< As a symptom, it leaves so much right that it counts as one.
    needs_a_person = 1U << 9U,    ///< The work may be right in a form that we cannot credit.
    untidy = 1U << 10U,           ///< A misuse of memory or of a file, beside right results.
};

constexpr int no_edit = -1;

struct KindRow {
    MistakeKind kind;
    std::string_view code;
    Gravity gravity;
    int rank;  ///< The usual one of its edits. The lower, the likelier a mistake.
    unsigned traits;
};

std::span<const KindRow> kind_table();

inline const KindRow& row_of(MistakeKind kind) {
    return kind_table()[static_cast<std::size_t>(kind)];
}

inline std::string code_of(MistakeKind kind) {
    return std::string(row_of(kind).code);
}

inline bool has_trait(MistakeKind kind, KindTrait trait) {
    return (row_of(kind).traits & trait) != 0;
}

/// The kind that a message tells, from a key such as `compile_error.head`.
MistakeKind kind_told_by(std::string_view key);

}  // namespace dessin
