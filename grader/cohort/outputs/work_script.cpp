#include "cohort/outputs/work_script.h"

#include <fmt/format.h>

#include "cohort/marking/attachment_store.h"
#include "cohort/marking/hand_marks.h"
#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The index in `sources` of the file that the student called so.
std::ptrdiff_t source_called(const std::string& path, const Outcome& outcome) {
    if (!outcome.paths.empty())
        return std::ranges::find(outcome.paths, path) - outcome.paths.begin();
    // Earlier versions kept only a copy that is named after it.
    const std::string ending = "-" + slug_of(without_ending(fs::path(path).filename().string())) +
                               (is_header(path) ? ".h" : ".c");
    return std::ranges::find_if(outcome.sources,
                                [&](const std::string& one) { return one.ends_with(ending); }) -
           outcome.sources.begin();
}

Json findings_of(const Json& function, const Outcome& outcome, const fs::path& folder,
                 const Wording& say) {
    Json findings = Json::array();
    for (const Json& one : function.at("findings")) {
        const std::string stem = fmt::format(
            "images/{}-{}-", function.at("name").get<std::string>(), findings.size() + 1);
        findings.push_back({{"label", say("label." + one.at("code").get<std::string>())},
                            {"message", one.at("message")},
                            {"details", one.value("details", Json::array())},
                            {"call", one.at("call")},
                            {"source", source_called(one.at("file"), outcome)},
                            {"line", one.at("line")},
                            {"exact", !one.value("in_function", false)},
                            {"images", fs::exists(folder / (stem + "expected.png")) ? stem : ""},
                            {"has_input", fs::exists(folder / (stem + "input.png"))}});
        // As text, which the page parses only when it is asked to show it.
        if (const fs::path run = folder / (stem + "run.json"); is_file(run))
            findings.back()["run"] = read_file(run);
    }
    return findings;
}

Json attachment_json(const Attachment& one, const fs::path& folder) {
    constexpr std::size_t longest_text = mebibyte / 4;
    const AttachmentKind kind = attachment_kind(one.file);
    Json json{{"path", one.path},
              {"file", one.file},
              {"images", Json::array()},
              {"is_cut", one.pages == most_pdf_pages}};
    if (kind == AttachmentKind::Photograph) json["images"].push_back(one.file);
    for (std::size_t page = 1; page <= one.pages; ++page)
        json["images"].push_back(page_image(one, page));
    if (kind != AttachmentKind::Text || !is_file(folder / one.file)) return json;
    if (const auto text = decode_text(read_file(folder / one.file))) {
        json["text"] = printable(std::string_view(*text).substr(0, longest_text));
        json["is_cut"] = text->size() > longest_text;
    }
    return json;
}

}  // namespace

std::string work_script(const StudentResult& student, const Json& report, const fs::path& folder,
                        const Wording& say) {
    const Outcome& outcome = student.outcome;
    Json work{{"sources", Json::array()}, {"findings", Json::object()}, {"edits", Json::array()}};
    for (std::size_t i = 0; i < outcome.sources.size(); ++i) {
        const std::string text = printable(read_file(folder / outcome.sources[i]));
        work["sources"].push_back(
            {{"path", outcome.path_of(i)}, {"text", text}, {"scopes", scopes_of_lines(text)}});
    }
    for (const Json& exercise : report.at("exercises")) {
        for (const Json& function : exercise.at("functions")) {
            if (!function.at("findings").empty())
                work["findings"][function.at("name").get<std::string>()] =
                    findings_of(function, outcome, folder, say);
        }
    }
    work["attachments"] = Json::array();
    for (const Attachment& one : student.attachments) {
        if (std::ranges::count(outcome.paths, one.path) == 0)
            work["attachments"].push_back(attachment_json(one, folder));
    }
    for (const Mend& one : outcome.mends)
        work["edits"].push_back({{"source", source_called(one_line(one.file), outcome)},
                                 {"line", one.line},
                                 {"after", one.after}});
    return "takeWork(document.currentScript, " +
           work.dump(-1, ' ', true, Json::error_handler_t::replace) + ");\n";
}

}  // namespace dessin
