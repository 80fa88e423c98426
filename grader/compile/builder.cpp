#include "compile/builder.h"

#include "compile/deferral.h"
#include "compile/library.h"
#include "compile/rescue.h"
#include "compile/target.h"
#include "prepare/canvas_size.h"
#include "support/parallel.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Pixels cross into the runner as three ints, whatever the student made of `rgb`.
void restore_colour_type(Unit& unit) {
    constexpr std::string_view given = "typedef int rgb[3];";
    for (TopLevelItem& item : unit.items) {
        if (item.tokens[0] != "typedef" || !spell(item.tokens).ends_with(" rgb[3];")) continue;
        unit.mended = unit.mended || spell(item.tokens) != given;
        const int line = item.first_line();
        item.tokens = lex(given).tokens;
        for (Token& token : item.tokens) token.line = line;
    }
}

class Builder {
public:
    Builder(Unit unit, Trust trust, const BuildSite& site)
        : trust_(trust),
          sheet_(site.sheet),
          size_(site.size),
          runs_main_as_a_function_(std::ranges::any_of(site.sheet, &Signature::is_program)),
          needs_main_(site.needs_main && !runs_main_as_a_function_),
          compiler_(site.compiler),
          folder_(site.folder),
          functions_(Variant::Functions, trust == Trust::None ? "functions" : "valid-functions",
                     compiler_, folder_),
          whole_(Variant::Program, trust == Trust::None ? "program" : "valid-program", compiler_,
                 folder_) {
        program_.unit = std::move(unit);
        program_.glue.supplies_squelette = trust == Trust::None;
    }

    Program run(const std::function<void(Size)>& meanwhile) {
        std::size_t tokens = 1;
        for (const TopLevelItem& item : items()) tokens += item.tokens.size();
        // A round takes longer the larger the file.
        const int most_rounds = static_cast<int>(std::clamp<std::size_t>(800000 / tokens, 6, 80));
        for (int round = 0;; ++round) {
            start_functions();
            if (round == 0) start_beside(meanwhile);
            functions_.finish();
            // Their errors are mended first, so until then `main` would be compiled for nothing.
            if (round > 0 && functions_.sound()) start_whole();
            whole_.finish();
            if (functions_.sound() && whole_.sound()) break;
            // A shortcut of ours must never be what fails a file.
            if (std::exchange(program_.glue.may_skip_headers, false)) continue;
            if (round == most_rounds)
                throw InputError("error.too_many_errors", {{"limit", most_rounds}});
            rescue();
            // It was not the shortcut, and most files have one error.
            program_.glue.may_skip_headers = round == 1;
        }
        program_.functions = functions_.library();
        program_.whole_program = whole_.library();
        program_.memory_size = whole_.facts().memory_size;
        program_.oversized =
            std::max(functions_.facts().memory_size, whole_.facts().memory_size) > 256 * mebibyte;
        collect_warnings(functions_, false);
        collect_warnings(whole_, true);
        return std::move(program_);
    }

private:
    std::vector<TopLevelItem>& items() { return program_.unit.items; }

    TopLevelItem* live_main() {
        const auto found = std::ranges::find_if(items(), [](const TopLevelItem& item) {
            return item.is_function() && item.name == "main" && item.state == ItemState::Kept;
        });
        return found == items().end() ? nullptr : &*found;
    }

    void start_functions() {
        if (has_canvas(sheet_)) restore_colour_type(program_.unit);
        program_.resized = items();
        if (!has_canvas(sheet_)) {
            program_.resizing.plain = true;
        } else if (trust_ != Trust::Unresized) {
            program_.resizing = resize_canvas(program_.resized, size_);
        }
        functions_.start(write_c(program_.resized, sheet_, Variant::Functions, program_.glue));
    }

    void start_beside(const std::function<void(Size)>& meanwhile) {
        // Three tasks on two cores would hold up the longest, which is the first.
        const bool has_spare_core = available_cores() > 2;
        if (has_spare_core) start_whole();
        meanwhile(program_.resizing.size);
        if (!has_spare_core) start_whole();
    }

    void start_whole() {
        whole_.start(needs_main_ && live_main() != nullptr
                         ? write_c(items(), sheet_, Variant::Program, program_.glue)
                         : "");
    }

    /// Before a header or the whole file is blamed, the compiler must prove itself on sound code.
    void require_working_compiler() {
        if (std::exchange(compiler_proven_, true)) return;
        Target probe(Variant::Functions, "probe", compiler_, folder_);
        probe.start(
            "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n"
            "int levels[3];\nint probe(int i) { return levels[i] / i; }\n");
        probe.finish();
        if (!probe.sound()) {
            throw GraderError("error.compiler_broken",
                              {{"output", one_line(probe.result().output)}});
        }
    }

    bool rescue_from(const Target& target) {
        if (target.result().succeeded) {
            return set_aside_for_unresolved(items(), sheet_, target.facts().unresolved);
        }
        const auto diagnostics = parse_diagnostics(target.result().output);
        if (refuses_parameters_of_main(diagnostics) &&
            !std::exchange(program_.glue.renames_main, true))
            return true;
        if (defer_initialisers(items(), diagnostics)) return true;
        if (trust_ != Trust::None)
            throw InputError("error.cannot_build", {{"output", last_words(target)}});
        if (std::ranges::any_of(diagnostics, [](auto& one) { return contains(one.text, ".h"); })) {
            require_working_compiler();
        }
        return set_aside_malformed(items(), sheet_, diagnostics) ||
               set_aside_for_errors(items(), sheet_, diagnostics);
    }

    void rescue() {
        const Target& failed = functions_.sound() ? whole_ : functions_;
        if (rescue_from(failed)) return;
        require_working_compiler();
        const Message error = failed.result().hit_limit
                                  ? Message{"compile_error.limit"}
                                  : Message{"compile_error", {{"error", last_words(failed)}}};
        if (TopLevelItem* main = live_main(); &failed == &whole_ && main != nullptr) {
            set_aside(*main, items(), sheet_, error, main->first_line());
        } else if (!set_aside_assembly(error)) {
            // With no line to blame, a zero could be our own fault: a person must look.
            throw InputError("error.cannot_build", {{"output", last_words(failed)}});
        }
    }

    /// The assembler and the linker give no line, and only inline assembly can upset them.
    bool set_aside_assembly(const Message& error) {
        bool any = false;
        for (TopLevelItem& item : items()) {
            const auto word = std::ranges::find_if(item.tokens, [](const Token& token) {
                return is_one_of(token.text, {"asm", "__asm", "__asm__"});
            });
            if (item.state != ItemState::Kept || word == item.tokens.end()) continue;
            set_aside(item, items(), sheet_, error, word->line);
            any = true;
        }
        return any;
    }

    std::string last_words(const Target& target) const {
        if (target.result().succeeded) return "undefined: " + join(target.facts().unresolved, ", ");
        for (const std::string_view line : split(target.result().output, '\n')) {
            const std::size_t at = lower_case(line).find("error: ");
            if (at != std::string::npos)
                return one_line(
                    replace_all(std::string(line.substr(at + 7)), folder_.string(), ""));
        }
        return one_line(trim(target.result().output));
    }

    void collect_warnings(const Target& target, bool of_main) {
        for (Diagnostic& warning : parse_diagnostics(target.result().output)) {
            if (!warning.mark || warning.mark->glue || warning.mark->item >= items().size())
                continue;
            const TopLevelItem& item = items()[warning.mark->item];
            if (item.is_function() && !item.is_broken() && !has_empty_body(item) &&
                (item.name == "main" && !runs_main_as_a_function_) == of_main) {
                program_.warnings.push_back(std::move(warning));
            }
        }
    }

    Trust trust_;
    const std::vector<Signature>& sheet_;
    Size size_;
    bool runs_main_as_a_function_;
    bool needs_main_;
    const Compiler& compiler_;
    fs::path folder_;
    Target functions_;
    Target whole_;
    Program program_;
    bool compiler_proven_ = false;
};

}  // namespace

Program build_in_rounds(Unit unit, Trust trust, const BuildSite& site,
                        const std::function<void(Size)>& meanwhile) {
    return Builder(std::move(unit), trust, site).run(meanwhile);
}

}  // namespace dessin
