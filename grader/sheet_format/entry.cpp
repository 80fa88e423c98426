#include "sheet_format/entry.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

int line_of(const toml::node* node, int otherwise) {
    return node != nullptr ? static_cast<int>(node->source().begin.line) : otherwise;
}

}  // namespace

Entry Entry::operator[](const std::string& name) const {
    if (node_ != nullptr && !node_->is_table()) reject("table");
    const toml::node* member = node_ != nullptr ? node_->as_table()->get(name) : nullptr;
    Entry entry(member, path_, key_.empty() ? name : key_ + "." + name, line_of(member, line_));
    entry.name_ = name;
    return entry;
}

std::vector<Entry> Entry::items() const {
    if (node_ == nullptr) return {};
    if (!node_->is_array()) return {*this};
    std::vector<Entry> all;
    for (const toml::node& item : *node_->as_array())
        all.emplace_back(&item, path_, key_, line_of(&item, line_));
    return all;
}

std::vector<Entry> Entry::members() const {
    if (node_ == nullptr) return {};
    if (!node_->is_table()) reject("table");
    std::vector<Entry> all;
    for (const auto& member : *node_->as_table())
        all.push_back((*this)[std::string(member.first.str())]);
    return all;
}

void Entry::allow_only(const std::vector<std::string>& keys) const {
    for (const Entry& member : members()) {
        if (std::ranges::count(keys, member.name()) == 0)
            member.reject("unknown", join(keys, ", "));
    }
}

std::string Entry::text() const {
    return std::string(trim(whole_text()));
}

std::string Entry::whole_text() const {
    constexpr std::size_t longest = 1000;
    if (node_ == nullptr || !node_->is_string()) reject("text");
    const std::string& value = node_->as_string()->get();
    if (value.size() > longest) reject("too_many", std::to_string(longest));
    return value;
}

std::string Entry::word(std::string_view others) const {
    std::string value = text();
    const auto is_letter = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c);
    };
    if (value.empty() || value.size() > 40 || !(is_letter(value[0]) || value[0] == '_') ||
        !std::ranges::all_of(value, [&](char c) {
            return is_letter(c) || contains(others, {&c, 1});
        }))
        reject("word", std::string(others));
    return value;
}

double Entry::number(double least, double most) const {
    const double value =
        node_ != nullptr && node_->is_number() ? node_->value_or(least - 1) : least - 1;
    if (value >= least && value <= most) return value;
    reject("number", fmt::format("[{}, {}]", least, most));
}

bool Entry::flag(bool if_absent) const {
    if (node_ != nullptr && !node_->is_boolean()) reject("flag");
    return node_ != nullptr ? node_->as_boolean()->get() : if_absent;
}

Message Entry::sentence() const {
    if (node_ == nullptr || !node_->is_table())
        return {"as_written", {{"en", text()}, {"fr", text()}}};
    allow_only({"en", "fr"});
    const Entry english = (*this)["en"];
    const Entry french = (*this)["fr"];
    return {
        "as_written",
        {{"en", (english ? english : french).text()}, {"fr", (french ? french : english).text()}}};
}

void Entry::reject(const std::string& problem, const std::string& more) const {
    throw InputError(
        "error.sheet." + (node_ == nullptr ? "missing" : problem),
        {{"path", path_}, {"line", std::max(line_, 1)}, {"key", key_}, {"more", more}});
}

void Entry::reject(Message reason) const {
    reason.arguments.emplace_back("place", fmt::format("{}:{}: ", path_, std::max(line_, 1)));
    throw InputError("error.sheet." + reason.key, reason.arguments);
}

toml::table parse_toml(std::string_view bytes, const std::string& path) {
    try {
        return toml::parse(decode_text(bytes).value_or("?"));
    } catch (const toml::parse_error& error) {
        throw InputError("error.sheet.syntax", {{"path", path},
                                                {"line", error.source().begin.line},
                                                {"more", std::string(error.description())}});
    }
}

}  // namespace dessin
