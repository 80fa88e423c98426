#pragma once

#include <mutex>

#include "compile/program.h"
#include "run/runner_client.h"
#include "support/parallel.h"
#include "syntax/symbol_table.h"

namespace dessin {

/// Other ways to run a function than in the resized library, for when our rewriting may be what
/// fails it: after `main` has set things up, through the program's own put_pixel, and last at its
/// own size. They are built on first use, from any thread.
class Views {
public:
    Views(const Program& program, const SymbolTable& symbols, const Sheet& sheet,
          const BuildSite& site)
        : program_(program), symbols_(symbols), sheet_(sheet), site_(site) {}

    struct Choice {
        std::vector<Setting> settings;
        /// For when put_pixel shows no canvas of a fair size: the declared array, or a tiny one.
        std::vector<Setting> last_resorts;
        bool is_tiny = false;       ///< Its put_pixel reaches only a few rows or columns.
        bool usual_is_fair = true;  ///< A failure in the resized library is the function's own.
        /// It may stop at the edge of the file's own canvas, on which it cannot be tried.
        bool is_inconclusive = false;
    };

    /// None if the resized library surely runs this function as it was written. `canvas_works` says
    /// whether put_pixel is right in that library.
    Choice of(Runner& runner, const Function& function, const std::vector<std::string>& replaced,
              bool canvas_works) const;

    /// Every function and `main`, resized. Empty if it does not build.
    const fs::path& resized_library() const;

private:
    struct View {
        Once built;
        Setting setting;  ///< With no library if it does not build, or `main` never draws or ends.
        Size measured;
    };

    const View& view(Runner& runner, bool resized) const;
    std::set<std::string> storage_names() const;
    bool follows_resizing(const std::string& name) const;
    bool has_usual_canvas(const std::set<std::string>& storage, bool seen) const;
    bool is_set_up_by_main(const std::set<std::string>& reached) const;
    bool spells_a_size(const std::string& function, const std::set<std::string>& reached) const;
    bool is_bounded_by_own_size(const std::set<std::string>& code) const;
    void add_own_size(const Function& function, Choice& choice) const;

    const Program& program_;
    const SymbolTable& symbols_;
    const Sheet& sheet_;
    const BuildSite& site_;
    mutable std::array<View, 2> views_;
    mutable Once resized_built_;
    mutable fs::path resized_library_;
};

/// On a canvas this small, too little of a shape shows to call it right.
bool is_too_small_for(const Function& function, Size size);

/// Ordinary arguments and answers for a `main` that may ask for some. The first has none.
std::vector<Invocation> invocations_for(const SymbolTable& symbols);

}  // namespace dessin
