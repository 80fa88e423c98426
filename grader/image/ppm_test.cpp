#include "image/ppm.h"

#include "testing/workspace.h"

namespace dessin {
namespace {

TEST(Ppm, ReadsAnySpacingCommentsAndMaximum) {
    for (const char* text : {"P3 1 1 255 0 85 255", "P3#a\n1\t1\r\n# b\n255\n0 85# c\n255\n\n",
                             "P3 1 1 3 0 1 3", "P3 1 1 255 -0 085 0000000000000000000000255"}) {
        EXPECT_THAT(read_ppm(text).picture.value().bytes, ElementsAre(0, 85, 255)) << text;
    }
    EXPECT_THAT(read_ppm("P6 1 1 255\n #\n").picture.value().bytes, ElementsAre(' ', '#', '\n'));
}

TEST(Ppm, NamesWhatIsWrong) {
    for (const auto& [text, key] :
         std::map<std::string, std::string>{{"", "ppm.empty"},
                                            {"P2 1 1 255 0", "ppm.bad_magic"},
                                            {"P3 0 1 255", "ppm.bad_header"},
                                            {"P3 1 1 255 0 0", "ppm.too_few"},
                                            {"P3 1 1 255 0 0 256", "ppm.bad_value"},
                                            {"P3 1 1 255 0 -1 0", "ppm.negative"},
                                            {"P3 1 1 255 0 -01 0", "ppm.negative"},
                                            {"P3 1 1 255 0 0 1.5", "ppm.bad_value"},
                                            {"P3 1 1 255 0 0 4294967296", "ppm.bad_value"},
                                            {"P6 65535 65535 65535 x", "ppm.too_few"}}) {
        EXPECT_EQ(read_ppm(text).problem.key, key) << text;
    }
}

}  // namespace
}  // namespace dessin
