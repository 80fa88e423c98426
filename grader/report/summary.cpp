#include "report/summary.h"

#include "support/text.h"

namespace dessin {
namespace {

/// The first whose key starts so; null if there is none.
const Remark* remark_like(const Report& report, std::initializer_list<std::string_view> starts) {
    const auto found = std::ranges::find_if(report.remarks, [&](const Remark& one) {
        return std::ranges::any_of(
            starts, [&](std::string_view start) { return one.message.key.starts_with(start); });
    });
    return found == report.remarks.end() ? nullptr : &*found;
}

/// A few of them.
std::string names_with(Status status, const Report& report) {
    constexpr std::size_t most = 4;
    std::vector<std::string> names;
    for (const FunctionReport& one : report.functions) {
        if (one.status == status && names.size() <= most)
            names.push_back(names.size() < most ? one.function->name() : "…");
    }
    return join(names, ", ");
}

std::vector<Message> reservations_of(const Report& report) {
    std::vector<Message> all;
    if (const std::string names = names_with(Status::NotTried, report); !names.empty())
        all.push_back({"summary.not_tried", {{"names", names}}});
    if (remark_like(report, {"tie"}) != nullptr)
        all.push_back({"summary.rivals", {{"file", report.files.front()}}});
    if (const Remark* remark = remark_like(report, {"rejected", "pasted"}))
        all.push_back({"summary.rejected",
                       {{"file", remark->file.empty() ? report.files.front() : remark->file}}});
    if (remark_like(report, {"crash_after_image", "main_crashes"}) != nullptr)
        all.push_back({"summary.main_crashes"});
    if (!report.has_full_marks()) return all;
    if (remark_like(report, {"image_handed_in"}) != nullptr) all.push_back({"summary.handed_in"});
    if (const std::string names = names_with(Status::Inherited, report); !names.empty())
        all.push_back({"summary.inherited", {{"names", names}}});
    if (report.left_out > 0) all.push_back({"summary.left_out", {{"count", report.left_out}}});
    return all;
}

}  // namespace

std::string Summary::text() const {
    std::vector<std::string> sentences = reservations;
    if (!verdict.empty()) sentences.insert(sentences.begin(), verdict);
    if (!by_hand.empty()) sentences.push_back(by_hand);
    return mark + (sentences.empty() ? "" : ". " + join(sentences, " "));
}

Summary summarise(const Report& report, const Wording& say) {
    Summary summary;
    summary.mark = say(report.is_waiting() ? "summary.mark_so_far" : "ui.mark",
                       {{"score", report.score}, {"max", report.max_score}});
    for (const Message& one : reservations_of(report)) summary.reservations.push_back(say(one));
    summary.is_all_right =
        report.has_full_marks() && summary.reservations.empty() && report.remarks.empty();
    if (report.has_full_marks())
        summary.verdict = say(summary.is_all_right           ? "ui.all_right"
                              : summary.reservations.empty() ? "summary.see_remarks"
                                                             : "summary.full_points");
    std::vector<std::string> parts;
    for (const HandPart& part : report.by_hand) parts.push_back(part.name);
    if (!parts.empty())
        summary.by_hand = say("summary.by_hand", {{"names", join(parts, " · ")},
                                                  {"rest", report.full_mark - report.max_score},
                                                  {"max", report.full_mark}});
    summary.picture_caption =
        say(remark_like(report, {"image_handed_in"}) != nullptr      ? "summary.picture_handed_in"
            : remark_like(report, {"rejected", "pasted"}) != nullptr ? "summary.picture_once_mended"
                                                                     : "ui.your_picture");
    return summary;
}

}  // namespace dessin
