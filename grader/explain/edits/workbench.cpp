#include "explain/edits/workbench.h"

#include "compile/target.h"
#include "explain/edits/switchboard.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The functions that stay the student's: this one, and those it needs that are no earlier
/// exercise.
std::set<std::string> own_functions(const Examination& exam, const Function& function,
                                    const std::vector<std::string>& earlier) {
    std::set<std::string> own =
        exam.survey.reach(function.name(), {earlier.begin(), earlier.end()});
    own.insert(function.name());
    std::erase_if(own, [&](const std::string& name) {
        return exam.survey.function(name) == nullptr || std::ranges::count(earlier, name) > 0;
    });
    return own;
}

/// The student's helpers that could be called from here, and that need no others.
std::vector<std::string> simple_helpers(const Examination& exam, const Chunk& definition) {
    std::vector<std::string> names;
    for (const Chunk& chunk : exam.program.unit.chunks) {
        if (&chunk >= &definition || names.size() >= 6) break;
        if (!chunk.is_function() || chunk.state != ChunkState::Kept || chunk.tokens.size() > 40 ||
            std::ranges::count(exam.site.sheet, chunk.name, &Signature::name) > 0)
            continue;
        if (std::ranges::none_of(exam.survey.reach(chunk.name), [&](const std::string& name) {
                return exam.survey.function(name) != nullptr;
            }))
            names.push_back(chunk.name);
    }
    return names;
}

std::vector<std::string> sizes_used(const Examination& exam, const Function& function,
                                    const std::vector<std::string>& earlier) {
    const auto reached = exam.survey.reach(function.name(), {earlier.begin(), earlier.end()});
    std::vector<std::string> sizes;
    std::ranges::copy_if(exam.program.resizing.names, std::back_inserter(sizes),
                         [&](const std::string& name) {
                             return (reached.contains(name) || reached.contains("canvas")) &&
                                    type_of_global(name, exam.survey).is_whole();
                         });
    return sizes;
}

void note_refused(std::string_view output, std::set<std::size_t>& refused) {
    for (const std::string_view line : split(output, '\n')) {
        if (line.starts_with(edit_mark) && contains(line, "error"))
            refused.insert(
                static_cast<std::size_t>(parse_integer(split(line, ':')[1]).value_or(0) - 1));
    }
}

}  // namespace

Workbench::Workbench(const Examination& exam, const Function& function, const Setting& failed)
    : definition(*exam.survey.function(function.name())) {
    if (failed.library != exam.program.functions || failed.layout != reference::Layout() ||
        failed.after_main || !parse_function(definition, exam.survey, exam.site.sheet))
        return;
    std::vector<std::string> earlier;
    for (const Function& given : exam.sheet.given) earlier.push_back(given.name());
    for (const Function* other = exam.sheet.functions.data(); other != &function; ++other) {
        if (!other->is_whole_program()) earlier.push_back(other->name());
    }
    const std::set<std::string> own = own_functions(exam, function, earlier);
    std::vector<std::string> callable = simple_helpers(exam, definition);
    std::ranges::copy_if(earlier, std::back_inserter(callable), [&](const std::string& name) {
        return !function.forbidden_calls.contains(name);
    });
    const std::vector<std::string> sizes = sizes_used(exam, function, earlier);

    for (const Function& other : exam.sheet.functions) {
        if (&other != &function && !other.is_whole_program())
            shared.merge(exam.own_helpers(other.name()));
    }

    std::set<std::size_t> refused;
    for (int round = 0; round < 3; ++round) {
        Switchboard board(refused);
        std::vector<Chunk> chunks = exam.program.resized;
        for (std::size_t i = 0; i < chunks.size(); ++i) {
            const Chunk& written = exam.program.unit.chunks[i];
            if (!written.is_function()) continue;
            if (!own.contains(written.name) && (std::ranges::count(callable, written.name) == 0 ||
                                                std::ranges::count(earlier, written.name) > 0))
                chunks[i].state = ChunkState::Dropped;
            const auto parsed =
                own.contains(written.name) && exam.sheet.find(written.name) ==
                                                  (&written == &definition ? &function : nullptr)
                    ? parse_function(written, exam.survey, exam.site.sheet)
                    : std::nullopt;
            if (!parsed || board.edits.size() > 20000) continue;
            const bool is_target = &written == &definition;
            chunks[i].other_body =
                board.body_of({written, *parsed, exam.survey, exam.site.sheet,
                               is_target ? callable : earlier, sizes, function.integers_only,
                               std::ranges::count(earlier, "clamp") > 0, function.prints},
                              is_target);
        }
        Target target(Variant::Edits, "edits-" + function.name(), exam.site.compiler,
                      exam.site.folder);
        target.start(write_c(chunks, exam.site.sheet, Variant::Edits, exam.program.supplied));
        target.finish();
        if (target.sound()) {
            setting = {target.library(), exam.program.resizing.size, earlier};
            edits = std::move(board.edits);
            std::erase_if(edits, [](const Edit& edit) { return edit.rank < 0; });
            return;
        }
        const std::size_t known = refused.size();
        note_refused(target.result().output, refused);
        if (refused.size() == known) return;
    }
}

}  // namespace dessin
