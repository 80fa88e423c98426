#include "explain/edits/repair_candidates.h"

#include <atomic>

#include "compile/target.h"
#include "explain/edits/candidate_writer.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The functions that stay the student's: this one, and those it needs that are no earlier
/// exercise.
std::set<std::string> own_functions(const GradingContext& grading, const Function& function,
                                    const std::vector<std::string>& earlier) {
    std::set<std::string> own =
        grading.symbols.reach(function.name(), {earlier.begin(), earlier.end()});
    own.insert(function.name());
    std::erase_if(own, [&](const std::string& name) {
        return grading.symbols.function(name) == nullptr || std::ranges::count(earlier, name) > 0;
    });
    return own;
}

/// The student's helpers that could be called from here, and that need no others.
std::vector<std::string> simple_helpers(const GradingContext& grading,
                                        const TopLevelItem& definition) {
    std::vector<std::string> names;
    for (const TopLevelItem& item : grading.program.unit.items) {
        if (&item >= &definition || names.size() >= 6) break;
        if (!item.is_function() || item.state != ItemState::Kept || item.tokens.size() > 40 ||
            std::ranges::count(grading.site.sheet, item.name, &Signature::name) > 0)
            continue;
        if (std::ranges::none_of(grading.symbols.reach(item.name), [&](const std::string& name) {
                return grading.symbols.function(name) != nullptr;
            }))
            names.push_back(item.name);
    }
    return names;
}

std::vector<std::string> sizes_used(const GradingContext& grading, const Function& function,
                                    const std::vector<std::string>& earlier) {
    const auto reached = grading.symbols.reach(function.name(), {earlier.begin(), earlier.end()});
    std::vector<std::string> sizes;
    std::ranges::copy_if(
        grading.program.resizing.names, std::back_inserter(sizes), [&](const std::string& name) {
            return (reached.contains(name) || reached.contains("canvas")) &&
                   type_of_global(name, grading.symbols, grading.predeclared).is_whole();
        });
    return sizes;
}

using Spans = decltype(EditContext::spans);

/// The student's names for the sheet's x0 and x1, and for its y0 and y1.
Spans spans_of(const Signature& signature, const Syntax& syntax) {
    const auto own_name = [&](const std::string& name) {
        const auto index = static_cast<std::size_t>(
            std::ranges::find(signature.parameters, name, &Parameter::name) -
            signature.parameters.begin());
        return index < std::min(syntax.parameter_count, signature.parameters.size())
                   ? syntax.variables[index].name
                   : "";
    };
    Spans spans;
    for (const std::string axis : {"x", "y"}) {
        if (!own_name(axis + "0").empty() && !own_name(axis + "1").empty())
            spans.emplace_back(own_name(axis + "0"), own_name(axis + "1"));
    }
    return spans;
}

Edits what_ifs(const TopLevelItem& definition) {
    Edits all;
    for (const auto& [rule, what] : {std::pair{WhatIf::GoOn, RankedKind(kinds::memory_error, 2)},
                                     {WhatIf::Zeroed, RankedKind(kinds::unset_variable, 1)},
                                     {WhatIf::Original, RankedKind(kinds::read_after_change, 1)},
                                     {WhatIf::Wide, RankedKind(kinds::does_not_fit, 1)}}) {
        Edit& edit = all.emplace_back(Edit{what, "what if " + code_of(what.kind)});
        edit.function = &definition;
        edit.site = edit.statement = edit.choice = edit.on.slot = static_cast<int>(rule);
    }
    return all;
}

/// The C text of one set of candidates.
class EditedText {
public:
    EditedText(const GradingContext& grading, const Function& function,
               const std::vector<std::string>& kept, RepairCandidates& candidates)
        : grading_(grading), function_(function), kept_(kept), candidates_(candidates) {
        for (const Function& given : grading.sheet.given) earlier_.push_back(given.name());
        for (const Function* other = grading.sheet.functions.data(); other != &function; ++other) {
            if (!other->is_whole_program() && std::ranges::count(kept, other->name()) == 0)
                earlier_.push_back(other->name());
        }
        write();
    }

    void build() {
        // A compile may show only the first of the errors that one name causes.
        constexpr int most_rounds = 4;
        for (int round = 0; round < most_rounds; ++round) {
            const Setting built = compile();
            const JobMemo::Build build = built.memo->build().value_or(JobMemo::Build());
            if (build.is_sound) return settle_in(built);
            built.memo->store();
            if (leave_out_refused(build.output)) continue;
            // A hook does not compile around a bit-field, for one.
            if (!std::exchange(has_hooks_, false)) return;
            write();
        }
    }

private:
    /// The text names no line and no other function, so it outlasts most changes to the file.
    Setting compile() const {
        // A runner tells libraries apart by their paths, and a function may get a second set of
        // candidates.
        static std::atomic<int> count;
        const std::string stem = "edits-" + std::to_string(++count);
        const BuildSite& site = grading_.site;
        Setting setting{site.folder / library_file(stem, Extra::None),
                        grading_.program.resizing.size, earlier_};
        // The sheet's solution may stand in for a helper.
        const std::string solution =
            grading_.sheet.solved_names().empty() ? "" : grading_.sheet.materials.library();
        setting.memo =
            std::make_shared<JobMemo>(recipe_of(site.compiler, Variant::Edits) +
                                      join(grading_.sheet.solved_names(), " ") + solution + text_);
        if (const auto& known = setting.memo->build()) {
            if (known->is_sound) write_file(setting.library, known->output);
            return setting;
        }
        Target target(Variant::Edits, stem, site.compiler, site.folder);
        target.start(text_);
        target.finish();
        setting.memo->set_build({target.sound(), target.sound() ? read_file(target.library())
                                                                : target.result().output});
        if (target.result().hit_limit) setting.memo->distrust();
        return setting;
    }

    void settle_in(const Setting& setting) {
        candidates_.setting = setting;
        candidates_.edits = std::move(edits_);
        std::erase_if(candidates_.edits, [](const Edit& edit) { return edit.rank < 0; });
        candidates_.sites = std::move(sites_);
        if (has_hooks_)
            std::ranges::move(what_ifs(candidates_.definition),
                              std::back_inserter(candidates_.edits));
    }

    /// Writes it again without the edits that the compiler blames. False if there is none.
    bool leave_out_refused(std::string_view output) {
        const std::size_t known = refused_.size();
        for (const std::string_view line : split(output, '\n')) {
            if (line.starts_with(std::string(edit_mark) + ":") && contains(line, "error"))
                refused_.insert(
                    static_cast<std::size_t>(parse_integer(split(line, ':')[1]).value_or(0) - 1));
        }
        if (refused_.size() > known) write();
        return refused_.size() > known;
    }

    void write() {
        const std::set<std::string> own = own_functions(grading_, function_, earlier_);
        const std::vector<std::string> helpers = simple_helpers(grading_, candidates_.definition);
        std::vector<std::string> callable = helpers;
        std::ranges::copy_if(earlier_, std::back_inserter(callable), [&](const std::string& name) {
            return !function_.forbidden_calls.contains(name);
        });
        std::set<std::string> of_driver;
        for (const std::string& word : function_.signature.driver.words) {
            if (grading_.sheet.find(word) != nullptr) continue;
            of_driver.insert(word);
            of_driver.merge(grading_.symbols.reach(word, grading_.sheet_names()));
        }
        const std::vector<std::string> sizes = sizes_used(grading_, function_, earlier_);
        CandidateWriter writer(refused_, has_hooks_);
        std::vector<TopLevelItem> items = grading_.program.resized;
        for (std::size_t i = 0; i < items.size(); ++i) {
            const TopLevelItem& written = grading_.program.unit.items[i];
            if (!written.is_function()) continue;
            if (!own.contains(written.name) && !of_driver.contains(written.name) &&
                std::ranges::count(helpers, written.name) == 0)
                items[i].state = ItemState::Dropped;
            const bool is_target = &written == &candidates_.definition;
            const bool is_editable = own.contains(written.name) &&
                                     !candidates_.leads.frozen.contains(written.name) &&
                                     (is_target || grading_.sheet.find(written.name) == nullptr ||
                                      std::ranges::count(kept_, written.name) > 0);
            if (!is_editable || written.state != ItemState::Kept) continue;
            const auto parsed = parse_function(written, grading_.symbols, grading_.predeclared);
            candidates_.lacks_a_function = candidates_.lacks_a_function || !parsed;
            if (!parsed) continue;
            items[i].other_body = writer.body_of(
                {written, *parsed, grading_.symbols, grading_.predeclared,
                 is_target ? callable : earlier_, sizes, function_.integers_only,
                 function_.signature.has_image() ||
                     (std::ranges::count(earlier_, "clamp") > 0 && !function_.any_ink_will_do),
                 function_.prints, is_target ? spans_of(function_.signature, *parsed) : Spans()});
            candidates_.lacks_a_function =
                candidates_.lacks_a_function || items[i].other_body.empty();
        }
        text_ = write_c(items, grading_.site.sheet, Variant::Edits, grading_.program.glue);
        edits_ = std::move(writer.edits);
        sites_ = std::move(writer.sites);
    }

    const GradingContext& grading_;
    const Function& function_;
    const std::vector<std::string>& kept_;
    RepairCandidates& candidates_;
    std::vector<std::string> earlier_;
    std::set<std::size_t> refused_;
    std::string text_;
    Edits edits_;
    CodeSites sites_;
    bool has_hooks_ = true;
};

}  // namespace

std::vector<RepairCandidates> make_repair_candidates(const GradingContext& grading,
                                                     const std::vector<FailedRun>& failed,
                                                     const Leads& leads) {
    std::vector<RepairCandidates> all_candidates;
    all_candidates.reserve(failed.size());
    for (const auto& [attempt, kept] : failed) {
        const Function& function = *attempt->book().function;
        all_candidates.push_back({*grading.symbols.function(function.name()), leads, grading.seed});
        const Setting& setting = attempt->setting();
        if (setting.library == grading.program.functions && setting.layout == reference::Layout() &&
            !setting.after_main && function.signature.driver.effort == 1 &&
            parse_function(all_candidates.back().definition, grading.symbols, grading.predeclared))
            EditedText(grading, function, kept, all_candidates.back()).build();
    }
    return all_candidates;
}

}  // namespace dessin
