#include "report/page.h"

#include "report/markup.h"
#include "report/phrases.h"
#include "report/progress.h"
#include "report/replay_json.h"
#include "report/summary.h"
#include "report/svg_grid.h"
#include "support/text.h"

namespace dessin {
namespace {

PageObject finding_data(const Finding& told, const Wording& say) {
    // A cause is shown once: a finding that follows it keeps only its line and its sentence.
    const Finding brief{.kind = told.kind,
                        .message = told.message,
                        .file = told.file,
                        .line = told.line,
                        .source = told.source,
                        .in_function = told.in_function};
    const Finding& finding = told.follows ? brief : told;
    PageList details;
    for (const Message& detail : finding.details) details.emplace_back(sentence_html(say(detail)));
    PageList panels;
    for (const Panel panel :
         finding.illustration ? panels_of(*finding.illustration) : std::vector<Panel>()) {
        panels.emplace_back(PageObject{
            {"caption", say(std::string("ui.") + panel_names.at(static_cast<std::size_t>(panel)))},
            {"svg", draw_in_svg(*finding.illustration, panel)}});
    }
    const bool is_an_image = finding.illustration && finding.illustration->numbers;
    return {{"label", say("label." + code_of(finding.kind))},
            {"has_replay", finding.replay != nullptr},
            {"replay", finding.replay ? replay_json(*finding.replay, say) : ""},
            {"has_source", !finding.source.empty()},
            {"source", finding.source},
            {"place", place_text(finding, say)},
            {"message", sentence_html(say(finding.message))},
            {"has_call", !finding.call.empty()},
            {"call", join(finding.snippet, "\n")},
            {"call_heading", call_heading(finding, say)},
            {"details", details},
            {"has_panels", !panels.empty()},
            {"is_a_drawing", !is_an_image},
            {"members", is_an_image ? finding.illustration->numbers->members : ""},
            {"has_ideal", finding.illustration && !finding.illustration->ideal.empty()},
            {"panels", panels}};
}

std::string code_html(const FunctionReport& function) {
    std::set<int> blamed;
    for (const Finding& finding : function.findings) {
        if (finding.file == function.file && !finding.in_function) blamed.insert(finding.line);
    }
    return listing_html(function.code, function.line, blamed);
}

PageObject function_data(const FunctionReport& function, const Wording& say) {
    PageList families;
    for (const FamilyResult& one : function.families) {
        families.emplace_back(
            PageObject{{"family", say.family(one.name)},
                       {"count", std::to_string(one.passed) + "/" + std::to_string(one.total)},
                       {"credit", one.credit == 1  ? "pass"
                                  : one.credit > 0 ? "half"
                                                   : "fail"}});
    }
    PageList findings;
    for (const Finding& finding : function.findings)
        findings.emplace_back(finding_data(finding, say));
    return {
        {"families", families},
        {"has_families", !families.empty()},
        {"has_half", std::ranges::count(function.families, 0.5, &FamilyResult::credit) > 0},
        {"findings", findings},
        {"has_reason", !function.reason.key.empty()},
        {"reason", say(function.reason)},
        {"open", function.tells_a_cause()},
        {"task", sentence_html(say(function.function->task))},
        {"causes",
         function.causes.empty() ? "" : say("ui.causes", {{"names", join(function.causes, ", ")}})},
        {"has_causes",
         !function.causes.empty() && std::ranges::none_of(function.findings, &Finding::follows)},
        {"has_code", !function.code.empty()},
        {"code", code_html(function)},
        {"exercise", function.function->exercise},
        {"name", function.function->name()},
        {"status", status_name(function.status)},
        {"verdict", verdict_text(function, say)},
        {"points", fraction_text(function, say)}};
}

}  // namespace

std::string write_page(const Report& report, const Wording& say, std::string_view picture_png) {
    PageList functions;
    std::array<PageList, 3> groups;  // To mend, to write, and right.
    for (const FunctionReport& function : report.functions) {
        PageObject data = function_data(function, say);
        data.emplace("statement", report.statement.empty()
                                      ? ""
                                      : report.statement + "#f-" + function.function->name());
        PageObject link;
        for (const char* key : {"name", "status"}) link.insert(*data.find(key));
        functions.emplace_back(link);
        groups
            .at(function.status == Status::Missing && function.findings.empty() ? 1
                : function.tells_a_cause() || !function.has_full_marks()        ? 0
                                                                                : 2)
            .emplace_back(data);
    }
    PageList remarks;
    for (const Remark& remark : report.remarks)
        remarks.emplace_back(sentence_html(remark_text(remark, say)));
    const Summary summary = summarise(report, say);
    return render_page(
        "report",
        {{"title", say(report.title)},
         {"mark", summary.mark},
         {"is_scaled", report.max_score != report.max_points},
         {"unscaled", say("ui.points", {{"score", say.number(report.points)},
                                        {"max", say.number(report.max_points)}})},
         {"files", say("ui.files", {{"files", join(report.files, ", ")}})},
         {"has_verdict", !summary.verdict.empty()},
         {"headline", summary.verdict},
         {"tone", summary.reservations.empty() ? "pass" : "half"},
         {"reservations", PageList(summary.reservations.begin(), summary.reservations.end())},
         {"has_hand_parts", !summary.by_hand.empty()},
         {"by_hand", summary.by_hand},
         {"is_waiting", report.is_waiting()},
         {"picture_caption", summary.picture_caption},
         {"has_picture", !picture_png.empty()},
         {"picture", base64(picture_png)},
         {"has_remarks", !remarks.empty()},
         {"remarks", remarks},
         {"better", progress_text(report, true, say)},
         {"worse", progress_text(report, false, say)},
         {"has_statement", !report.statement.empty()},
         {"is_live", report.is_live},
         {"has_replays", std::ranges::any_of(report.functions, &FunctionReport::tells_a_cause)},
         {"to_mend", groups[0]},
         {"to_write", groups[1]},
         {"right", groups[2]},
         {"has_right", !groups[2].empty()},
         {"folded", say("ui.folded", {{"count", groups[2].size()}})},
         {"functions", functions}},
        say);
}

}  // namespace dessin
