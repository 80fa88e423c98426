#include "cohort/outputs/similar_pages.h"

#include "cohort/outputs/similarity.h"
#include "report/markup.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string whole_source(const StudentResult& student, const fs::path& out) {
    std::string text;
    for (const std::string& file : student.outcome.sources)
        text += read_file(out / student.folder() / file) + "\n";
    return text;
}

PageObject side_data(const StudentResult& student, const Hashes& shared, const Lab& lab,
                     const fs::path& out) {
    const std::string source = whole_source(student, out);
    std::set<int> marked;
    for (const Fingerprint& one : fingerprints_of(source, lab.functions, {})) {
        if (!std::ranges::binary_search(shared, one.hash)) continue;
        for (int line = one.first_line; line <= one.last_line; ++line) marked.insert(line);
    }
    std::vector<std::string> lines;
    for (const std::string_view line : split(source, '\n')) lines.emplace_back(line);
    return {{"name", student.name},
            {"folder", student.folder()},
            {"code", listing_html(lines, 1, marked)}};
}

}  // namespace

std::vector<PairPage> write_similar_pages(const ClassResults& results, const Wording& say,
                                          const fs::path& out) {
    const Lab& lab = results.lab;
    const Hashes handed_out = distinct_hashes(fingerprints_of(lab.squelette, lab.functions, {}));
    std::vector<Hashes> hashes(results.students.size());
    parallel_for(hashes.size(), available_cores(), [&](std::size_t i, unsigned) {
        // Partners share one piece of work, which the first of them stands for.
        const StudentResult& student = results.students[i];
        if (!student.ruling.partners.empty() && student.ruling.partners[0] < student.id) return;
        hashes[i] = distinct_hashes(
            fingerprints_of(whole_source(results.students[i], out), lab.functions, handed_out));
    });

    std::vector<PairPage> pages;
    std::error_code ignored;
    for (int page = 1;
         fs::remove(out / "similar-pairs" / (std::to_string(page) + ".html"), ignored);)
        ++page;
    for (const SimilarPair& pair : find_similar_pairs(hashes)) {
        const PairPage page{&results.students[pair.first], &results.students[pair.second],
                            static_cast<int>(pair.share * 100),
                            "similar-pairs/" + std::to_string(pages.size() + 1) + ".html"};
        const PageList sides{side_data(*page.first, pair.shared, lab, out),
                             side_data(*page.second, pair.shared, lab, out)};
        write_file(out / page.path,
                   render_page("pair",
                               {{"sides", sides},
                                {"share", say("class.share", {{"percent", page.percent}})}},
                               say));
        pages.push_back(page);
    }
    return pages;
}

}  // namespace dessin
