#include "image/image_file.h"
#include "image/png_reader.h"
#include "image/ppm.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class Netpbm : public Workspace {
protected:
    /// A raw image at 255, as Netpbm writes it, or nothing.
    static std::string raw(const std::optional<Picture>& picture) {
        if (!picture) return "";
        return "P6\n" + std::to_string(picture->size.width) + " " +
               std::to_string(picture->size.height) + "\n255\n" +
               std::string(picture->bytes.begin(), picture->bytes.end());
    }
};

TEST_F(Netpbm, ReadsEachFormatThatALabIsGivenAndWritesItAsWeReadIt) {
    for (const std::string_view format : image_formats) {
        const bool is_bitmap = format == "P1" || format == "P4";
        ImageFile image{format, {11, 2}, is_bitmap ? 1 : format == "P5" ? 1000 : 255};
        for (int i = 0; i < 22 * image.channels(); ++i)
            image.levels.push_back(i * 37 % (image.maximum + 1));
        write("image", write_image_file(image));
        const std::string plain =
            shell(format == "BMP" ? "bmptopnm -quiet -plain image" : "pamtopnm -plain image");
        for (const std::string& bytes : {plain, read("image")}) {
            const ImageFile again = read_image_file(bytes).value_or(ImageFile{"", {}});
            EXPECT_EQ(again.size, image.size) << format;
            EXPECT_EQ(again.levels, image.levels) << format;
        }
        EXPECT_FALSE(read_image_file(read("image") + std::string(40, '1'))) << format;
    }
}

TEST_F(Netpbm, ReadsABmpWithALongHeader) {
    write("image", write_image_file({"BMP", {2, 1}, 255, {1, 2, 3, 4, 5, 6}, true}));
    EXPECT_EQ(read("image").size(), 146U);
    EXPECT_EQ(shell("bmptopnm -quiet -plain image | xargs"), "P3 2 1 255 1 2 3 4 5 6\n");
}

/// A good header with one odd thing in one of its five gaps, and some with odd numbers.
std::vector<std::string> odd_headers(const std::string& magic) {
    std::vector<std::string> headers;
    for (std::size_t gap = 0; gap < 5; ++gap) {
        for (const char* odd : {"", " ", "\n", "\r", "\r\n", "\t", "\v", "\f", "#a\n", "#a\r",
                                " # 7 7\r\n", "#\n#\r", ",", ", ", " x ", " +", " -", " 00"}) {
            std::array<std::string, 5> gaps{"", "\n", " ", "\n", "\n"};
            gaps.at(gap) = odd;
            headers.push_back(gaps[0] + magic + gaps[1] + "2" + gaps[2] + "1" + gaps[3] + "255" +
                              gaps[4]);
        }
    }
    for (const char* numbers :
         {"2 1 0", "2 \f1 255", "2 1 65536", "2 1 65535", "2 1 100", "2 1 256", "2.0 1 255",
          "2 1 98", "99999999999999999999 1 255", "2 1", "# never ends"})
        headers.push_back(magic + " " + numbers + " ");
    return headers;
}

TEST_F(Netpbm, ReadsTheSameHeadersAndLevels) {
    std::vector<std::string> files;
    for (const std::string& header : odd_headers("P3"))
        files.push_back(header + "7 1 50 33 98 99\n");
    for (const std::string& header : odd_headers("P6")) files.push_back(header + "abcabcabcabc");
    for (std::size_t i = 0; i < files.size(); ++i) write(std::to_string(i) + ".ppm", files[i]);
    shell(
        "for f in *.ppm; do { ppmtoppm <$f >first && pamdepth 255 first || true; } 2>/dev/null "
        ">$f.read; done");
    std::size_t refused = 0;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const std::string theirs = read(std::to_string(i) + ".ppm.read");
        EXPECT_EQ(raw(read_ppm(files[i]).picture), theirs) << testing::PrintToString(files[i]);
        refused += theirs.empty() ? 1U : 0U;
    }
    EXPECT_GT(refused, 50U);
    EXPECT_LT(refused, files.size() - 50);
    EXPECT_EQ(read_ppm("# mine\nP3 1 1 255 0 0 0\n").problem.key, "ppm.late_magic");
}

TEST_F(Netpbm, ADeepPngWithNoGammaKeepsItsLevels) {
    shell(
        "pgmramp -lr -maxval 65535 300 2 | ppmtoppm >deep.ppm; pnmtopng -force deep.ppm >deep.png");
    ASSERT_EQ(read("deep.png").at(24), 16);
    EXPECT_EQ(raw(read_png(read("deep.png"))), shell("pamdepth 255 deep.ppm"));
}

TEST_F(Netpbm, AnImageSavedAsWideTextIsReadOrNamed) {
    write("work/tp.c", "int main(void) { return 0; }\n");
    for (const char* encoding : {"UTF-16LE", "UTF-16BE", "UTF-8"}) {
        write("work/image.ppm",
              convert_text("\uFEFFP3\r\n1 1\r\n255\r\n1 2 3\r\n", "UTF-8", encoding));
        EXPECT_EQ(functions_of(check("work"))["main"]["status"], "pass") << encoding;
    }
    write("work/image.ppm", convert_text("\uFEFFP6\r\n1 1\r\n255\r\nabc", "UTF-8", "UTF-16LE"));
    EXPECT_THAT(check("work").dump(), HasSubstr("image.ppm was damaged"));
}

}  // namespace
}  // namespace dessin
