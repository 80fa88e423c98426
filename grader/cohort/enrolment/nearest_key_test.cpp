#include "cohort/enrolment/nearest_key.h"

#include <gtest/gtest.h>

#include "support/random.h"

namespace dessin {
namespace {

TEST(NearestKey, FindsAMistypedNameAmongThousands) {
    Random random(1);
    NearestKey index;
    EXPECT_FALSE(index.find("anyone"));
    std::vector<std::string> names(3000);
    for (std::size_t i = 0; i < names.size(); ++i) {
        while (names[i].size() < 12)
            names[i] += {"bcdlmnrst"[random.below(9)], "aeiou"[random.below(5)]};
        index.add(names[i], i);
    }
    for (std::size_t i = 0; i < names.size(); i += 30) {
        const std::size_t at = random.below(12);
        EXPECT_EQ(index.find(names[i].replace(at, 1, random.below(2) == 0 ? "z" : "")), i)
            << names[i];
    }
}

}  // namespace
}  // namespace dessin
