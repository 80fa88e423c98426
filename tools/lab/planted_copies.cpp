#include <fmt/format.h>

#include "catalogue/catalogue.h"
#include "cohort/outputs/similarity.h"
#include "support/text.h"
#include "testing/sample_class.h"
#include "tools/lab/lab.h"

namespace dessin {
namespace {

/// Every tenth student's file is copied, in each of these ways in turn.
std::string copy_of(const std::string& source, std::size_t manner, std::uint64_t seed) {
    Random random(seed);
    if (manner == 0) return source;
    return disguised(manner == 1 ? source : restyled(source, random), seed);
}

}  // namespace

bool measure_similarity(const Words& /*unused*/) {
    std::set<std::string> names;
    for (const Function& function : find_sheet("dessin").functions) names.insert(function.name());
    const Hashes handed_out = distinct_hashes(
        fingerprints_of(read_file(project_folder / "student_template/squelette.c"), names, {}));
    const auto hashes_of = [&](const std::string& source) {
        return distinct_hashes(fingerprints_of(source, names, handed_out));
    };
    fmt::print(
        "| Class | Exact copies found | Renamed, reformatted, own `main` | Expressions rewritten "
        "too | False pairs |\n|---|---|---|---|---|\n");
    for (const std::size_t size : {30U, 200U, 1000U}) {
        std::vector<Hashes> students;
        for (std::size_t seed = 0; seed < size; ++seed)
            students.push_back(hashes_of(sample_submission(seed, Ability::Mixed)));
        std::array<int, 3> planted{};
        for (std::size_t i = 0; i < size / 10; ++i) {
            students.push_back(
                hashes_of(copy_of(sample_submission(i, Ability::Mixed), i % 3, size + i)));
            ++planted.at(i % 3);
        }
        std::array<int, 3> found{};
        int false_pairs = 0;
        for (const SimilarPair& pair : find_similar_pairs(students)) {
            ++(pair.second == size + pair.first ? found.at(pair.first % 3) : false_pairs);
        }
        fmt::print("| {} + {} | {} of {} | {} of {} | {} of {} | {} |\n", size, size / 10, found[0],
                   planted[0], found[1], planted[1], found[2], planted[2], false_pairs);
    }
    return true;
}

}  // namespace dessin
