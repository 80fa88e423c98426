#pragma once

#include <list>
#include <mutex>

#include "compile/program.h"
#include "judge/attempt.h"
#include "judge/cause.h"
#include "judge/report.h"
#include "judge/views.h"
#include "prepare/predeclared.h"
#include "run/runner_client.h"
#include "support/parallel.h"
#include "syntax/symbol_table.h"

namespace dessin {

/// One function's verdict, and what it adds to the rest of the report.
struct Assessment {
    FunctionReport report;
    double share = 0;  ///< Of its points, from 0 to 1.
    std::vector<Remark> remarks;
    std::vector<std::string> stood_in;  ///< Helpers replaced in the run that was kept.
    bool printed_anything = false;
    std::optional<Picture> picture;
    std::size_t failed_cases = 0;
    bool is_sound =
        false;        ///< It is right as it is usually run, so its callers need no stand-in for it.
    Causes remedies;  ///< The mistakes that edits have proved. Its share allows for them already.
    bool is_repaired = false;         ///< With those mended, every case passes.
    std::optional<Penalty> modelled;  ///< One model gives every failure, and leaves this share.
    bool inherits_a_mistake =
        false;  ///< It keeps its points only because another function bears the charge.

    const std::string& name() const { return report.function->name(); }
};
using Assessments = std::vector<Assessment>;

/// May be null.
template <typename All>
auto* find_assessment(All& all, const std::string& name) {
    const auto found = std::ranges::find(all, name, &Assessment::name);
    return found == all.end() ? nullptr : &*found;
}

/// What the file's own copies of the given functions do.
struct GivenFunctions {
    reference::Layout layout = reference::Layout::TopRowFirst;
    std::set<std::pair<std::string, std::string>> failed;  ///< Function and family.
    std::vector<std::string> faulty;
    bool canvas_works = true;  ///< Its put_pixel draws where it should in the resized library.
    std::vector<Remark> remarks;
};

/// All that is shared by the assessments of one built submission. They may run on several threads.
class GradingContext {
public:
    GradingContext(const Submission& submission, const Program& program, const Sheet& sheet,
                   std::uint64_t seed, const BuildSite& site);

    const Submission& submission;
    const Program& program;
    const Sheet& sheet;
    const std::uint64_t seed;
    const BuildSite& site;
    const SymbolTable symbols;
    const Predeclared predeclared;
    const Views views;

    /// The resized library, which is where every function is tried first.
    Setting usual_setting(reference::Layout layout = {}) const {
        return {program.functions, program.resizing.size, {}, layout};
    }

    /// Runs the function with the reference in place of the given functions and of `replaced`. If
    /// an exercise passes its cases but fails unseen ones, the attempt has both.
    Attempt attempt(Runner& runner, const Function& function, std::vector<std::string> replaced,
                    Setting setting) const;
    /// Tries them on first use.
    const GivenFunctions& given(Runner& runner) const;

    /// Of the exercises and of the given functions.
    std::set<std::string> sheet_names() const { return names_of(site.sheet); }

    /// The functions that this one calls, at any depth, short of those of the sheet.
    std::set<std::string> own_helpers(const std::string& function) const;

    /// As the student wrote them, up to a limit.
    std::vector<std::string> lines_of(const TopLevelItem& definition) const;
    /// Sets the report's file, line and code from the function's definition.
    void locate(FunctionReport& report, const TopLevelItem& definition) const;
    Finding finding_at(const TopLevelItem& item, int line, MistakeKind kind, Message message) const;
    /// A finding that says nothing, to move another to.
    Finding place_of(const TopLevelItem& item, int line) const {
        return finding_at(item, line, kinds::mismatch, {});
    }
    /// For what is known of a function as a whole, and of none of its lines.
    Finding finding_in(const TopLevelItem& function, MistakeKind kind, Message message) const;

    /// The exercises that come before this one, and that it calls at any depth.
    std::vector<std::string> earlier_helpers(const Function& function) const;

    std::size_t index_of(const TopLevelItem& item) const {
        return static_cast<std::size_t>(&item - program.unit.items.data());
    }

private:
    void try_given(Runner& runner, const Function& function) const;
    const Casebook& keep(Casebook book) const;

    mutable std::mutex books_mutex_;
    mutable std::list<Casebook> own_books_;  ///< Those that no other submission is likely to need.
    mutable Once given_tried_;
    mutable GivenFunctions given_;
};

}  // namespace dessin
