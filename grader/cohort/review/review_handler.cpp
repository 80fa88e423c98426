#include "cohort/review/review_handler.h"

#include <fcntl.h>
#include <sys/file.h>

#include "cohort/marking/class_json.h"
#include "cohort/outputs/class_page.h"
#include "cohort/outputs/freshness.h"
#include "cohort/outputs/remembered_run.h"
#include "cohort/outputs/results_folder.h"
#include "cohort/outputs/review_state.h"
#include "cohort/review/copy_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

using namespace std::chrono_literals;

Descriptor lock_for_review(const fs::path& folder) {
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

ReviewHandler::ReviewHandler(const fs::path& folder, const fs::path& decisions,
                             const std::string& lang)
    : folder_(folder),
      lock_(lock_for_review(folder)),
      view_(folder, decisions),
      say_(Wording::choose(lang.empty() ? view_.results().lang : lang)),
      follower_(fs::absolute(folder), follower_options(decisions, say_)),
      history_(folder) {
    if (results().is_part()) throw InputError("error.review.shard", {{"path", folder}});
    view_.require_its_decisions();
    if (!view_.is_written() || !read_ledger(folder).is_current(folder))
        follower_.start({"--keep", "--anyway"});
    follower_.wait(24h);
    const Descriptor turn = history_.hold();
    view_.refresh();
    history_.note_file(view_.given().decided, results());
}

void ReviewHandler::poll_for_changes() {
    const Descriptor turn = history_.hold();
    take_in_changes();
}

void ReviewHandler::take_in_changes() {
    if (!view_.refresh()) return;
    ++version_;
    if (view_.fault()) return mark_out_of_date(folder_);
    history_.note_file(view_.given().decided, results());
    // Our own changes have started a run already.
    const bool is_ours = view_.given().decisions.bytes == followed_;
    if (view_.is_written() || (is_ours && !follower_.wait(0ms))) return;
    followed_ = view_.given().decisions.bytes;
    follower_.start({"--keep"});
}

CellChanges ReviewHandler::write(const CellChanges& changes) {
    if (const auto& fault = view_.fault())
        throw InputError("error.review.mend_first", {{"reason", say_(*fault)}});
    Decisions decisions = view_.given().decisions;
    decisions.path = view_.decisions_path();
    EditedDecisions edited = edit_decisions(decisions, results(), view_.labels(), changes);
    if (edited.changed.empty() && !edited.has_new_student) return {};
    mark_out_of_date(folder_);
    write_file(decisions.path, edited.bytes);
    followed_ = edited.bytes;
    follower_.start(std::exchange(has_kept_marks_, true) ? std::vector<std::string>()
                                                         : std::vector<std::string>{"--keep"});
    if (view_.refresh()) ++version_;
    return std::move(edited.changed);
}

/// `number` is the history entry shown on the page's button. If another entry is now next, the page
/// is out of date and the request is refused.
CellChanges ReviewHandler::undo_or_redo(HistoryEntry::Kind kind, std::size_t number) {
    const bool undoes = kind == HistoryEntry::Kind::Undo;
    const HistoryEntry* entry = undoes ? history_.to_undo() : history_.to_redo();
    if (entry == nullptr) return {};
    if (entry->number != number) throw InputError("error.review.moved_on");
    CellChanges changed;
    try {
        changed = write(undoes ? reversed(entry->changes) : entry->changes);
    } catch (const InputError&) {
        // Skip a step that can no longer be applied, as after a change of rubric, so that the steps
        // behind it can still be reached.
        if (!view_.fault()) history_.add(kind, {});
        throw;
    }
    history_.add(kind, changed);
    return changed;
}

void ReviewHandler::carry_out(const std::string& action, const Json& asked, Json& reply) {
    using Kind = HistoryEntry::Kind;
    if (action == "decide") {
        const CellChanges changed = write(typed_changes(asked.at("changes")));
        if (!changed.empty()) history_.add(Kind::Review, changed, asked.value("continues", false));
    } else if (action == "undo" || action == "redo") {
        ++version_;
        reply["changed"] = changes_json(
            undo_or_redo(action == "undo" ? Kind::Undo : Kind::Redo, asked.value("number", 0U)));
    } else if (action == "accept") {
        ++version_;
        history_.add(Kind::Accept, {});
    } else if (action == "history") {
        const auto& all = history_.entries();
        Json& entries = reply["entries"] = Json::array();
        for (auto entry = all.rbegin();
             entry != all.rend() && entries.size() < asked.value("count", 0U); ++entry) {
            if (!entry->changes.empty()) entries.push_back(entry_json(*entry));
        }
    }
}

/// Without `known_version` it is whole, for a page that is being opened.
Json ReviewHandler::state(std::optional<long> known_version) {
    std::set<std::string> files;
    for (const char* name : class_files) {
        if (fs::exists(folder_ / name) &&
            (name != std::string_view(worksheet_file) || view_.given().worksheet))
            files.insert(name);
    }
    Json state = sent_.next(results(), view_.given().decided, files, say_,
                            known_version.value_or(-2), version_);
    state["live"] = true;
    // A number is never used again, or the history could give back another remark under it.
    state["past_remarks"] = history_.remark_ids();
    state["undo"] = history_.to_undo() != nullptr ? entry_json(*history_.to_undo()) : Json();
    state["redo"] = history_.to_redo() != nullptr ? entry_json(*history_.to_redo()) : Json();
    state["lost"] = changes_json(history_.lost());
    return state;
}

std::string ReviewHandler::problem() const {
    if (const auto& fault = view_.fault()) return say_(*fault);
    return follower_.failure().empty() || view_.is_written()
               ? ""
               : say_("error.review.not_followed", {{"reason", follower_.failure()}});
}

WebReply ReviewHandler::act(const std::string& action, const std::string& body) {
    // Deep nesting would use up the stack, and the page sends none.
    const Json asked = Json::parse(body, [](int depth, Json::parse_event_t, Json&) {
        return depth <= 4 ? true : throw InputError("error.review.unknown", {{"value", "JSON"}});
    });
    const Descriptor turn = history_.hold();
    take_in_changes();
    Json reply;
    try {
        carry_out(action, asked, reply);
    } catch (const Error& error) {
        reply["refusal"] = without_row(error.message(), say_);
        reply["conflict"] = error.message().key == "error.review.conflict";
    }
    reply["writing"] = !follower_.wait(0ms);
    reply["problem"] = problem();
    reply["version"] = version_;
    if (const long known = asked.value("version", 0L); known != version_)
        reply["state"] = state(known);
    return {200, "application/json", json_text(reply, -1)};
}

/// Marks that are about to be uploaded must be the ones on the screen.
WebReply ReviewHandler::serve_up_to_date_file(const std::string& path) {
    // Retry a failed update: its cause, such as a full disk, may have been fixed.
    if (follower_.wait(0ms) && !view_.fault() && !view_.is_written()) follower_.start({"--keep"});
    follower_.wait(60s);
    poll_for_changes();
    if (view_.fault() || !view_.is_written())
        return {.status = 409, .body = say_("error.review.stale") + " " + problem()};
    return serve_file(folder_, path);
}

WebReply ReviewHandler::answer(const std::string& path, const WebRequest& request) {
    try {
        if (path.starts_with("students/") && !path.ends_with(".html") && !path.ends_with(".json"))
            return serve_file(folder_, path);
        if (constexpr std::string_view upload = "upload/";
            request.method == "POST" && path.starts_with(upload))
            return {.body = receive_upload(path.substr(upload.size()), request.body,
                                           view_.decisions_path())};
        if (request.method == "POST")
            return is_listed(path, "state decide undo redo accept history")
                       ? act(path, request.body)
                       : WebReply{404};
        poll_for_changes();
        if (path.empty() || path == class_page_file)
            return {200, "text/html; charset=utf-8", write_class_page(results(), state(), say_)};
        return serve_up_to_date_file(path);
    } catch (const Error& error) {
        return {.status = 400, .body = say_(error.message())};
    } catch (const std::exception& error) {
        return {.status = 400, .body = one_line(error.what())};
    }
}

}  // namespace dessin
