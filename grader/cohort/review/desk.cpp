#include "cohort/review/desk.h"

#include <fcntl.h>
#include <sys/file.h>

#include "cohort/marking/class_json.h"
#include "cohort/outputs/class_page.h"
#include "cohort/outputs/freshness.h"
#include "cohort/outputs/remembered_run.h"
#include "cohort/outputs/results_folder.h"
#include "cohort/outputs/review_state.h"
#include "support/text.h"

namespace dessin {
namespace {

using namespace std::chrono_literals;

Descriptor take_for_review(const fs::path& folder) {
    Descriptor lock(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (lock && flock(lock.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        throw InputError("error.review.twice", {{"path", folder}});
    return lock;
}

std::vector<std::string> follower_options(const fs::path& decisions, const Wording& say) {
    std::vector<std::string> options{"--lang=" + say.code()};
    if (!decisions.empty()) options.push_back("--decisions=" + decisions.string());
    return options;
}

/// The page knows which cell it is about, and has no use for a row's number.
std::string without_row(const Message& message, const Wording& say) {
    std::string text = say(message);
    const auto row = std::ranges::find(message.arguments, "row", &Message::Argument::name);
    if (row == message.arguments.end()) return text;
    const std::size_t colon = text.find(": ", text.find(", "));
    return colon == std::string::npos ? text : text.substr(colon + 2);
}

}  // namespace

Desk::Desk(const fs::path& folder, const fs::path& decisions, const std::string& lang)
    : folder_(folder),
      lock_(take_for_review(folder)),
      view_(folder, decisions),
      say_(Wording::choose(lang.empty() ? view_.results().lang : lang)),
      follower_(fs::absolute(folder), follower_options(decisions, say_)),
      undo_log_(folder / undo_file) {
    if (results().is_part()) throw InputError("error.review.shard", {{"path", folder}});
    if (view_.given().decisions.path.empty() && is_there(folder / kept_decisions_file) &&
        !recall_run(folder))
        throw InputError("error.review.decisions_elsewhere",
                         {{"path", folder}, {"kept", folder / kept_decisions_file}});
    follower_.start({"--keep", "--anyway"});
    follower_.wait(24h);
    view_.refresh();
}

void Desk::look_around() {
    if (!view_.refresh()) return;
    ++version_;
    if (view_.fault()) mark_out_of_date(folder_);
    // Our own changes have started a run already.
    const bool is_ours = view_.given().decisions.bytes == followed_;
    if (view_.fault() || view_.is_written() || (is_ours && !follower_.wait(0ms))) return;
    followed_ = view_.given().decisions.bytes;
    follower_.start({"--keep"});
}

CellChanges Desk::write(const CellChanges& changes) {
    if (const auto& fault = view_.fault())
        throw InputError("error.review.mend_first", {{"reason", say_(*fault)}});
    Decisions decisions = view_.given().decisions;
    decisions.path = view_.decisions_path();
    EditedDecisions edited = edit_decisions(decisions, results(), changes);
    if (edited.undoing.empty()) return {};
    mark_out_of_date(folder_);
    write_file(decisions.path, edited.bytes);
    followed_ = edited.bytes;
    follower_.start(std::exchange(has_kept_marks_, true) ? std::vector<std::string>()
                                                         : std::vector<std::string>{"--keep"});
    if (view_.refresh()) ++version_;
    return std::move(edited.undoing);
}

void Desk::undo(const std::string& tab) {
    const CellChanges undoing = undo_log_.last_of(tab);
    try {
        write(undoing);
    } catch (const InputError& error) {
        // What was changed since can never be undone, and must not bar the way to earlier changes.
        if (!view_.fault()) undo_log_.drop_last_of(tab);
        throw;
    }
    undo_log_.drop_last_of(tab);
}

Json Desk::state() const {
    std::set<std::string> files;
    for (const char* name : class_files) {
        if (fs::exists(folder_ / name) &&
            (name != std::string_view(worksheet_file) || view_.given().worksheet))
            files.insert(name);
    }
    Json state = review_state(results(), view_.given().decided, files, say_);
    state["live"] = true;
    return state;
}

std::string Desk::problem() const {
    if (const auto& fault = view_.fault()) return say_(*fault);
    return follower_.failure().empty() || view_.is_written()
               ? ""
               : say_("error.review.not_followed", {{"reason", follower_.failure()}});
}

WebReply Desk::act(const std::string& action, const std::string& body) {
    // Deep nesting would use up the stack, and the page sends none.
    const Json asked = Json::parse(body, [](int depth, Json::parse_event_t, Json&) {
        return depth <= 4 ? true : throw InputError("error.review.unknown", {{"value", "JSON"}});
    });
    const std::string tab = "tab " + asked.value("tab", "");
    Json reply;
    try {
        if (action == "undo") undo(tab);
        if (action == "decide") {
            CellChanges undoing = write(read_changes(asked.at("changes")));
            if (!undoing.empty())
                undo_log_.add(tab, std::move(undoing), asked.value("continues", false));
        }
    } catch (const Error& error) {
        reply["refusal"] = without_row(error.message(), say_);
        reply["conflict"] = error.message().key == "error.review.conflict";
    }
    const int status = reply.contains("refusal") ? 409 : 200;
    reply["writing"] = !follower_.wait(0ms);
    reply["problem"] = problem();
    reply["undo"] = changes_json(undo_log_.last_of(tab));
    reply["version"] = version_;
    if (asked.value("version", 0L) != version_) reply["state"] = state();
    return {status, "application/json", json_text(reply, -1)};
}

/// Marks that are about to be uploaded must be the ones on the screen.
WebReply Desk::hand_over(const std::string& path) {
    // What stopped the last run, such as a full disk, may have been put right.
    if (follower_.wait(0ms) && !view_.fault() && !view_.is_written()) follower_.start({"--keep"});
    follower_.wait(60s);
    look_around();
    if (view_.fault() || !view_.is_written())
        return {.status = 409, .body = say_("error.review.stale") + " " + problem()};
    return serve_file(folder_, path);
}

WebReply Desk::answer(const std::string& path, const WebRequest& request) {
    try {
        if (path.starts_with("students/") && !path.ends_with(".html") && !path.ends_with(".json"))
            return serve_file(folder_, path);
        look_around();
        if (request.method == "POST")
            return is_one_of(path, {"state", "decide", "undo"}) ? act(path, request.body)
                                                                : WebReply{404};
        if (path.empty() || path == class_page_file)
            return {200, "text/html; charset=utf-8", write_class_page(results(), state(), say_)};
        return hand_over(path);
    } catch (const Error& error) {
        return {.status = 400, .body = say_(error.message())};
    } catch (const std::exception& error) {
        return {.status = 400, .body = one_line(error.what())};
    }
}

}  // namespace dessin
