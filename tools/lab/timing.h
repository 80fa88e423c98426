#pragma once

#include "testing/shell.h"
#include "tools/lab/lab.h"

// What the benchmarks share.
namespace dessin {

double median(std::vector<double> values);

/// Throws if the script's exit code is higher.
ShellResult run_up_to(int highest_exit_code, const std::string& script, const fs::path& folder);

/// Whether a row's title has one of these words. With none, every row is wanted.
bool is_wanted(const std::string& title, const Words& words);

/// Three of the beginners' functions in a right file.
std::string with_three_mistakes(std::uint64_t seed);

/// A made-up lab's solution, with this many functions on images. Each seed gives other ones.
std::string image_lab(std::size_t functions, std::uint64_t seed);

}  // namespace dessin
