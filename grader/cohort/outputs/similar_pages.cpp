#include "cohort/outputs/similar_pages.h"

#include "cohort/marking/mistake_groups.h"
#include "cohort/outputs/similarity.h"
#include "report/markup.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string pair_page(std::size_t number) {
    return "similar-pairs/" + std::to_string(number) + ".html";
}

std::string whole_source(const StudentResult& student, const fs::path& out) {
    std::string text;
    for (const std::string& file : student.outcome.sources)
        text += read_file(out / student.folder() / file) + "\n";
    return text;
}

PageObject side_data(const StudentResult& student, const std::string& source,
                     const ClassResults& results) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(source, '\n')) lines.emplace_back(line);
    return {{"name", results.label(student)},
            {"folder", student.folder()},
            {"code", listing_html(lines, 1, {})}};
}

std::string pair_html(const SimilarPair& pair, int percent, const ClassResults& results,
                      const Wording& say, const fs::path& out) {
    PageList sides;
    std::vector<std::vector<Fingerprint>> prints;
    for (const std::size_t index : {pair.first, pair.second}) {
        const std::string source = whole_source(results.students[index], out);
        sides.emplace_back(side_data(results.students[index], source, results));
        prints.push_back(fingerprints_of(source, results.lab.functions, {}));
    }
    return render_page(
        "pair",
        {{"sides", sides},
         {"passages", json_text(matching_passages(prints[0], prints[1], pair.shared), -1)},
         {"share", say("class.share", {{"percent", percent}})}},
        say);
}

StudentPairs pairs_with_a_rare_mistake(const ClassResults& results) {
    StudentPairs pairs;
    for (const MistakeGroup& group : mistake_groups(results)) {
        for (std::size_t i = 0; group.is_rare() && i < group.works.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j)
                pairs.emplace(group.works[j] - results.students.data(),
                              group.works[i] - results.students.data());
        }
    }
    return pairs;
}

}  // namespace

std::vector<Resemblance> write_similar_pages(const ClassResults& results, const Wording& say,
                                             const fs::path& out, Transaction& files) {
    const Lab& lab = results.lab;
    const Hashes handed_out = distinct_hashes(fingerprints_of(lab.squelette, lab.functions, {}));
    std::vector<Hashes> hashes(results.students.size());
    parallel_for(hashes.size(), available_cores(), [&](std::size_t i, unsigned) {
        if (!results.students[i].stands_for_their_work()) return;
        hashes[i] = distinct_hashes(
            fingerprints_of(whole_source(results.students[i], out), lab.functions, handed_out));
    });

    const auto resemblance = [&](const SimilarPair& pair) {
        return Resemblance{results.students[pair.first].id, results.students[pair.second].id,
                           static_cast<int>(pair.share * 100)};
    };
    StudentPairs others = pairs_with_a_rare_mistake(results);
    std::vector<Resemblance> pages;
    for (const SimilarPair& pair : find_similar_pairs(hashes)) {
        Resemblance page = resemblance(pair);
        page.page = pair_page(pages.size() + 1);
        others.erase({pair.first, pair.second});
        files.write(out / page.page, pair_html(pair, page.percent, results, say, out));
        pages.push_back(page);
    }
    for (std::size_t n = pages.size() + 1; is_there(out / pair_page(n)); ++n)
        files.remove(out / pair_page(n));
    std::ranges::transform(compare_pairs(hashes, others), std::back_inserter(pages), resemblance);
    return pages;
}

}  // namespace dessin
