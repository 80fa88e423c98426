#include "testing/sample_class.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class SearchCache : public Workspace {
protected:
    /// Every file of the report, but for its timing. `cache` names a folder.
    std::string report_of(const std::string& source, const std::string& cache,
                          const std::string& options = "") const {
        write("tp.c", source);
        return shell(
            "rm -rf out; XDG_CACHE_HOME=$PWD/" + cache + " dessin-grader check tp.c -v --out out " +
            options +
            " || true\nsed -i /seconds/d out/report.json; find out -type f | sort | xargs md5sum");
    }
    std::string searches_in(const std::string& cache) const {
        return shell("ls " + cache + "/dessin-grader/searches");
    }
};

TEST_F(SearchCache, GivesAFreshReportAfterAChangeElsewhere) {
    for (const std::uint64_t seed : {1U, 2U}) {
        const std::string source = sample_submission(seed, Ability::HalfWrong);
        report_of(source, "kept");
        const std::string known = searches_in("kept");
        const std::string changed =
            "// Moved down.\n\n" + source + "void later(void) { put_pixel(1, 1, red); }\n";
        EXPECT_EQ(report_of(changed, "kept"), report_of(changed, fmt::format("fresh{}", seed)));
        EXPECT_EQ(searches_in("kept"), known) << "No search is new.";
    }
}

TEST_F(SearchCache, DependsOnHelpersMacrosAndTheSeed) {
    const auto source = [](const char* macro, const char* helper) {
        return fmt::format(
            "#define TOP {}\nint low(void) {{ return {}; }}\n"
            "int clamp(double x) {{ if (x < 0) return low(); if (x > 255) return TOP; return x + "
            "2; }}\n",
            macro, helper);
    };
    report_of(source("255", "0"), "kept");
    for (int fresh = 0; const auto& [text, options] : {std::pair{source("254", "0"), ""},
                                                       {source("255", "7"), ""},
                                                       {source("255", "0"), "--seed 9"}})
        EXPECT_EQ(report_of(text, "kept", options),
                  report_of(text, fmt::format("fresh{}", ++fresh), options));
}

TEST_F(SearchCache, ServesImageSheetsAndSurvivesDamage) {
    const std::string source =
        replace_all(read_file(project_folder / "fixtures/photo/class/sample-2.c"),
                    "#include \"photo.h\"", read_file(project_folder / "fixtures/photo/photo.h"));
    const std::string sheet = "--sheet \"$PROJECT/fixtures/photo\"";
    const std::string fresh = report_of(source, "kept", sheet);
    EXPECT_NE(searches_in("kept"), "");
    EXPECT_EQ(report_of(source, "kept", sheet), fresh);
    shell("truncate -s 500 kept/dessin-grader/searches/*");
    EXPECT_EQ(report_of(source, "kept", sheet), fresh);
}

}  // namespace
}  // namespace dessin
