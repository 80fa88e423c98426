#pragma once

#include "cli/student/options.h"
#include "compile/compiler.h"
#include "intake/submission.h"
#include "mark/rubric.h"
#include "report/wording.h"

namespace dessin {

constexpr int exit_success = 0;
constexpr int exit_shortfall = 1;
constexpr int exit_not_graded = 2;

/// A program of subcommands. Its help and its errors follow --lang or the locale.
class CommandLine {
public:
    /// `otherwise` is for a locale that names neither language.
    CommandLine(std::string name, int argc, char** argv, Language otherwise = Language::English);

    void add(Subcommand command);
    bool names_a_language() const;
    /// The lab is French, and so is what is made for students unless --lang says otherwise.
    Wording students_wording() const;
    /// Turns every error into one sentence on standard error.
    int run();

    const Wording say;

private:
    std::string name_;
    std::span<char*> arguments_;
    std::vector<Subcommand> commands_;
};

/// The options that decide a mark.
struct RubricOptions {
    std::string sheet;
    std::string file;
    std::optional<std::uint64_t> seed;

    /// These three options, listed between `before` and `after`.
    Options among(Options before, const Options& after = {});
    /// Without --rubric, takes the one that `kit` carries if there is one.
    Rubric load(const fs::path& kit = {}) const;
};

/// In a kit's `.dessin/`, the code of the language that it was made in.
constexpr const char* kit_language_file = "language";
/// Nothing if this `.dessin/` records none.
std::optional<Language> recorded_language(const fs::path& folder);

/// `-` is standard output.
void write_output(const std::string& destination, std::string_view text);
/// One line on standard error.
void tell(const std::string& sentence);
/// What this kernel lacks for full confinement, or nothing.
std::string missing_confinement();

}  // namespace dessin
