#include "compile/program.h"

#include "compile/as_written.h"
#include "compile/builder.h"
#include "compile/repaired_unit.h"
#include "compile/silent_slips.h"
#include "compile/target.h"
#include "prepare/expansion.h"
#include "prepare/merging.h"

namespace dessin {
namespace {

/// The unit with its macros opened, or as it was if the preprocessor refuses it.
Unit with_open_macros(Unit unit, bool valid, const BuildSite& site) {
    const MacroOpening opening(unit);
    write_file(site.folder / "macros.c", opening.text());
    if (!start_preprocessing(site.compiler, site.folder, "macros").finish().succeeded) return unit;
    const std::string output = read_file(site.folder / "macros.i", source_total_limit);
    if (output.size() < source_total_limit) unit.items = opening.items_of(output, valid);
    return unit;
}

/// Whether our reading of the text differs from the compiler's, if the compiler accepts it.
bool was_misread(const Unit& unit) {
    return std::ranges::any_of(unit.items, [](const TopLevelItem& item) {
        const bool unlinked =
            item.error.key == "compile_error.undefined" || item.error.key == "compile_error.helper";
        return (item.is_broken() && !unlinked) || item.semicolon_added ||
               (item.kind == ItemKind::Text && item.tokens[0] != ";");
    });
}

std::optional<Program> build_as_valid(const Unit& unit, const BuildSite& site) {
    const Unit opened = with_open_macros(unit, true, site);
    for (const Trust trust : {Trust::Valid, Trust::Unresized}) {
        try {
            return build_in_rounds(opened, trust, site, [](Size) {});
        } catch (const InputError&) {
            // The resizing may be what breaks it.
        }
    }
    return std::nullopt;
}

Program build_doubted(const Unit& unit, const BuildSite& site,
                      const std::function<void(Size)>& meanwhile) {
    return build_in_rounds(hides_structure(unit.items) ? with_open_macros(unit, false, site) : unit,
                           Trust::None, site, meanwhile);
}

std::optional<Program> build_repaired(const Unit& unit, const BuildSite& site) {
    const auto repaired = with_repairs(unit, site);
    if (!repaired) return std::nullopt;
    try {
        return build_doubted(*repaired, site, [](Size) {});
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

Program build_program(Unit unit, const Submission& submission, const BuildSite& site,
                      const std::function<void(Size)>& meanwhile) {
    mend_silent_slips(unit, site.sheet);
    std::optional<Program> program;
    std::exception_ptr refusal;
    try {
        program = build_doubted(unit, site, meanwhile);
        // Without `main`, only the resized text was compiled, and it has our sizes.
        if (!was_mended(program->unit) &&
            (!program->whole_program.empty() || !has_canvas(site.sheet))) {
            program->rejection = rejection_of(program->unit, site.sheet, std::nullopt);
            return std::move(*program);
        }
    } catch (const InputError&) {
        refusal = std::current_exception();
    }
    const Acceptance verdict = try_as_written(submission, unit, site.compiler, site.folder);
    // What was moved or mended is no longer the text that the compiler accepts.
    bool accepted = verdict.accepted && unit.near_misses.empty();
    if (verdict.accepted) {
        std::erase_if(unit.remarks,
                      [](const Remark& one) { return one.message.key.starts_with("pasted"); });
        const bool misread = !program || was_misread(program->unit);
        if (auto valid = misread ? build_as_valid(unit, site) : std::nullopt) {
            program = std::move(valid);
            accepted = false;
        }
        if (program) program->unit.remarks = unit.remarks;
    } else if (auto repaired = build_repaired(unit, site)) {
        program = std::move(repaired);
    }
    if (!program) std::rethrow_exception(refusal);
    program->accepted = accepted;
    program->rejection = rejection_of(program->unit, site.sheet, verdict.rejection);
    return std::move(*program);
}

fs::path build_with_main(const Program& program, bool resized, const BuildSite& site) {
    Target target(Variant::Everything, resized ? "resized" : "own-size", site.compiler,
                  site.folder);
    target.start(write_c(resized ? program.resized : program.unit.items, site.sheet,
                         Variant::Everything, program.glue));
    target.finish();
    return target.sound() ? target.library() : fs::path();
}

}  // namespace dessin
