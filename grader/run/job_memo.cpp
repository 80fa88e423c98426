#include "run/job_memo.h"

#include "support/cache.h"
#include "support/files.h"
#include "support/resources.h"

namespace dessin {
namespace {

constexpr std::string_view searches_shelf = "searches";
constexpr std::size_t most_memo_bytes = 6 * mebibyte;

std::string hash_of_request(std::string_view request, std::string_view path) {
    const std::size_t at = request.find(path, sizeof(protocol::Job));
    return content_hash(request.substr(0, at - sizeof(std::uint32_t))) +
           content_hash(request.substr(at + path.size()));
}

template <typename Plain>
void append_plain(std::string& bytes, const Plain& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void append_sized(std::string& bytes, std::string_view text) {
    append_plain(bytes, static_cast<std::uint32_t>(text.size()));
    bytes += text;
}

}  // namespace

JobMemo::JobMemo(const std::string& recipe) {
    static const std::string of_runner = content_hash(resource("runner"));
    key_ = "memo 1 " + of_runner + recipe;
    const auto kept = recall_from_cache(searches_shelf, key_);
    if (!kept) return;
    protocol::Reader reader(*kept);
    build_ = {reader.read<char>() != 0, std::string(reader.string())};
    while (!reader.at_end() && !reader.failed()) {
        JobResult& result = results_[std::string(reader.string())];
        result = {reader.read<protocol::Outcome>(), std::string(reader.string())};
    }
    bytes_ = kept->size();
}

void JobMemo::set_build(Build build) {
    build_ = std::move(build);
    has_news_ = true;
}

const JobResult* JobMemo::find(std::string_view request, std::string_view path) const {
    const auto found =
        results_.empty() ? results_.end() : results_.find(hash_of_request(request, path));
    return found == results_.end() ? nullptr : &found->second;
}

void JobMemo::add(std::string_view request, std::string_view path, const JobResult& result) {
    if (bytes_ + result.reply.size() > most_memo_bytes) return;
    bytes_ += result.reply.size();
    results_.emplace(hash_of_request(request, path), result);
    has_news_ = true;
}

void JobMemo::store() const {
    if (!has_news_ || !is_trusted_ || !build_) return;
    std::string bytes(1, build_->is_sound ? '\1' : '\0');
    append_sized(bytes, build_->output);
    for (const auto& [hash, result] : results_) {
        append_sized(bytes, hash);
        append_plain(bytes, result.outcome);
        append_sized(bytes, result.reply);
    }
    store_in_cache(searches_shelf, key_, bytes);
}

}  // namespace dessin
