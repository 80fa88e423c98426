#pragma once

#include <string>
#include <vector>

// `dessin-lab`: the measurements of docs/measurements.md, and the sample class. It is not
// installed.
namespace dessin {

using Words = std::vector<std::string>;

/// Each gives false if what it measures is not as it must be.
bool write_demo_class(const Words& arguments);
bool bench_check(const Words& arguments);
bool bench_waits(const Words& arguments);
bool print_image_lab(const Words& arguments);
bool bench_review(const Words& arguments);
bool grade_under_load(const Words& arguments);
bool measure_similarity(const Words& arguments);
bool measure_tolerances(const Words& arguments);
bool grade_mutants(const Words& arguments);

bool measure_explanations(const Words& arguments);
bool grade_styles(const Words& arguments);
bool write_samples(const Words& arguments);
bool parse_outside_code(const Words& arguments);
bool compare_compilers(const Words& arguments);

}  // namespace dessin
