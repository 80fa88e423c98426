// libFuzzer's entry to each parser of ours. DESSIN_FUZZ names the one to try.

#include <map>

#include "catalogue/catalogue.h"
#include "cohort/reading/lms_names.h"
#include "cohort/reading/names.h"
#include "cohort/reading/table.h"
#include "explain/edits/switchboard.h"
#include "image/ppm.h"
#include "judge/compare.h"
#include "prepare/adoption.h"
#include "prepare/callees.h"
#include "prepare/canvas_size.h"
#include "prepare/fit.h"
#include "prepare/glue.h"
#include "prepare/method.h"
#include "prepare/unit.h"
#include "run/messages.h"
#include "sheet_format/typed_prototype.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

void require(bool holds) {
    if (!holds) std::abort();
}

void fuzz_types(const Chunk& function, const std::vector<Chunk>& chunks, const Survey& survey) {
    try {
        const Signature signature = true_signature(function.head(), survey, {"image"});
        write_c(chunks, {signature}, Variant::Functions);
        declarations_for({signature}, survey);
    } catch (const Ungradable&) {
        // A clear refusal is a right answer.
    }
}

void fuzz_source(std::string_view bytes) {
    const auto text = decode_text(bytes);
    if (!text) return;
    require(is_utf8(*text));
    Submission submission;
    for (const std::string_view file : split(*text, '\f')) {
        if (submission.sources.size() < 3)
            submission.sources.push_back(
                {std::string(1, "abc"[submission.sources.size()]) + ".c", std::string(file)});
    }
    Unit unit =
        assemble_units(submission, {{"clamp", {"borne"}}, {"draw_h_line", {}}, {"main", {}}})
            .front();
    const std::vector<Signature> sheet = find_sheet("dessin").signatures();
    adopt_near_misses(unit, sheet, {{"print_canvas", {}}, {"draw_line", {}}});
    write_c(unit.chunks, sheet, Variant::Program);
    resize_canvas(unit.chunks);
    write_c(unit.chunks, sheet, Variant::Functions);
    const Survey survey(unit.chunks);
    const Callees callees = callees_of(sheet);
    find_near_name(unit.chunks, "draw_line", {});
    for (const Chunk& chunk : unit.chunks) {
        if (!chunk.is_function()) continue;
        if (const auto syntax = parse_function(chunk, survey, callees))
            Switchboard({}).body_of({chunk, *syntax, survey, callees, {"clamp"}, {"WIDTH"}}, true);
        find_floating_point(survey, chunk.name, {}, {});
        find_direct_write(chunk);
        fit_of(chunk, sheet.front(), survey);
        fuzz_types(chunk, unit.chunks, survey);
    }
}

void fuzz_ppm(std::string_view bytes) {
    const PpmReading reading = read_ppm(bytes);
    if (reading.picture)
        require(read_ppm(write_ppm(shrink(*reading.picture, 4))).picture ==
                shrink(*reading.picture, 4));
}

void fuzz_table(std::string_view bytes) {
    const Table table = read_table(bytes, "fuzz.csv");
    for (const Row& row : table) {
        find_column(row, {"name"});
        read_decimal(row[0]);
        require(!as_text_cell(row[0]).starts_with('='));
    }
    require(is_utf8(write_table(table, ',')));
}

void fuzz_names(std::string_view bytes) {
    read_moodle_name(bytes);
    canvas_readings(bytes);
    is_same_name(bytes.substr(0, bytes.size() / 2), bytes.substr(bytes.size() / 2));
    require(
        slug_of(without_ending(bytes)).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") ==
        std::string::npos);
}

/// The first byte picks the function, and the rest is the reply.
void fuzz_reply(std::string_view bytes) {
    static const auto functions = [] {
        std::vector<std::pair<const Function*, Families>> all;
        for (const Sheet& sheet : built_in_sheets()) {
            for (const Function& function : sheet.functions) {
                if (!function.is_whole_program())
                    all.emplace_back(&function,
                                     make_families(function, grading_size, default_seed));
            }
        }
        return all;
    }();
    if (bytes.empty()) return;
    const auto& [function, families] =
        functions[static_cast<unsigned char>(bytes[0]) % functions.size()];
    Observation observation;
    decode_reply(bytes.substr(1), {}, function->signature, families, observation);
    for (std::size_t i = 0; i < observation.families[0].effects.size(); ++i) {
        compare(function->rule(families[0].cases[i]), families[0].cases[i],
                observation.families[0].effects[i]);
    }
}

}  // namespace
}  // namespace dessin

// libFuzzer chooses this name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace dessin;
    static const auto parser = std::map<std::string, void (*)(std::string_view)>{
        {"source", fuzz_source},
        {"ppm", fuzz_ppm},
        {"table", fuzz_table},
        {"names", fuzz_names},
        {"reply", fuzz_reply}}.at(environment("DESSIN_FUZZ"));
    try {
        parser({data, size});
    } catch (const InputError&) {
        // A clear refusal is a right answer.
    }
    return 0;
}
