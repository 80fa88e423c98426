// libFuzzer's entry to each parser of ours. DESSIN_FUZZ names the one to try.

#include <map>

#include "author_commands/probes.h"
#include "catalogue/catalogue.h"
#include "cohort/platforms/platform.h"
#include "cohort/reading/dates.h"
#include "cohort/reading/names.h"
#include "cohort/reading/spreadsheet.h"
#include "cohort/review/review_handler.h"
#include "explain/edits/candidate_writer.h"
#include "image/ppm.h"
#include "intake/containers/packer.h"
#include "judge/compare.h"
#include "prepare/adoption.h"
#include "prepare/canvas_size.h"
#include "prepare/fit.h"
#include "prepare/glue.h"
#include "prepare/method.h"
#include "prepare/predeclared.h"
#include "prepare/unit.h"
#include "run/messages.h"
#include "sheet_format/sheet_folder.h"
#include "sheet_format/typed_prototype.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

void require(bool holds) {
    if (!holds) std::abort();
}

void fuzz_types(const TopLevelItem& function, const std::vector<TopLevelItem>& items,
                const SymbolTable& symbols) {
    try {
        const Signature signature = true_signature(function.head(), symbols, {{"image"}});
        write_c(items, {signature}, Variant::Functions);
        declarations_for({signature}, symbols);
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
    write_c(unit.items, sheet, Variant::Program);
    resize_canvas(unit.items);
    write_c(unit.items, sheet, Variant::Functions);
    const SymbolTable symbols(unit.items);
    const Predeclared predeclared = predeclared_by(sheet);
    find_near_name(unit.items, "draw_line", {});
    for (const TopLevelItem& item : unit.items) {
        if (!item.is_function()) continue;
        const auto syntax = parse_function(item, symbols, predeclared);
        const std::size_t extent = extent_of_syntax(item, symbols, predeclared);
        require(syntax ? extent == item.tokens.size() : extent <= item.tokens.size());
        if (syntax)
            CandidateWriter({}, true).body_of(
                {item, *syntax, symbols, predeclared, {"clamp"}, {"WIDTH"}});
        find_floating_point(symbols, item.name, {}, {});
        find_direct_write(item);
        fit_of(item, sheet.front(), symbols);
        fuzz_types(item, unit.items, symbols);
        TopLevelItem probed = item;
        std::vector<SolutionBranch> branches;
        if (item.brace_excess == 0) add_probes(probed, "a.c", symbols, nullptr, branches);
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
    std::vector<Work::Part> entries{{{std::string(bytes)}, "", ""}};
    take_works(entries, {[](const std::string&) { return false; }, "UTC"});
    read_duration(bytes, true);
    is_same_name(bytes.substr(0, bytes.size() / 2), bytes.substr(bytes.size() / 2));
    require(
        slug_of(without_ending(bytes)).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") ==
        std::string::npos);
    parse_deadline(std::string(bytes), "UTC");
}

/// The parts of a workbook, each as its name, a line break and its XML, with form feeds between.
void fuzz_workbook(std::string_view bytes) {
    Packer packer("fuzz.zip", 0);
    for (const std::string_view part : split(bytes, '\f')) {
        const std::size_t end = part.find('\n');
        if (end != std::string::npos && end > 0 && is_utf8(part.substr(0, end)) && part[0] != '\0')
            packer.add(std::string(part.substr(0, end)), std::string(part.substr(end + 1)), false);
    }
    read_tabs(packer.finish(), "fuzz.xlsx");
}

/// A `sheet.toml`, then after a form feed its solution. Nothing is compiled.
void fuzz_sheet(std::string_view bytes) {
    const auto files = split(bytes, '\f');
    if (files.size() < 2) return;
    const auto read = [&](const std::string& name) {
        return name == sheet_file ? std::optional<std::string>(files[0]) : std::nullopt;
    };
    const auto read_solution = [&](const std::string& name) {
        Submission solution;
        solution.sources.push_back({fs::path(name).filename(), decode_text(files[1]).value_or("")});
        return solution;
    };
    read_sheet_folder({sheet_file, read, read_solution}, built_in_sheets());
}

/// Requests to the review of the folder `class`, with form feeds between. Each has its method,
/// path, host, origin and body, a line for each.
void fuzz_review(std::string_view bytes) {
    static ReviewHandler handler("class", "", "");
    const Gate gate{8000, "token"};
    for (const std::string_view text : split(bytes, '\f')) {
        auto lines = split(text, '\n');
        lines.resize(5);
        const WebRequest request{std::string(lines[0]), std::string(lines[1]),
                                 std::string(lines[2]), std::string(lines[3]),
                                 std::string(lines[4])};
        const auto path = gate.admit(request);
        if (!path) continue;
        require(request.path.starts_with("/token/"));
        require(!contains(handler.answer(*path, request).body, "outside the class"));
    }
    // Whatever was saved can be read again.
    const WebReply after = handler.answer("state", {"POST", "", "", "", "{}"});
    require(after.status == 200 &&
            Json::parse(after.body).at("problem").get<std::string>().empty());
    fs::remove(fs::path("class") / decisions_file);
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

// libFuzzer chooses these names.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    // The review starts its own program again to write the class's files.
    if (*argc > 1 && std::string_view((*argv)[1]) == "follow") std::_Exit(0);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace dessin;
    static const auto parser =
        std::map<std::string, void (*)(std::string_view)>{
            {"source", fuzz_source}, {"ppm", fuzz_ppm},           {"table", fuzz_table},
            {"names", fuzz_names},   {"workbook", fuzz_workbook}, {"sheet", fuzz_sheet},
            {"review", fuzz_review}, {"reply", fuzz_reply}}
            .at(environment("DESSIN_FUZZ"));
    try {
        parser({data, size});
    } catch (const InputError&) {
        // A clear refusal is a right answer.
    }
    return 0;
}
