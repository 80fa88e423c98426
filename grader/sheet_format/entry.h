#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sheet_format/toml.h"
#include "support/message.h"

namespace dessin {

/// A value of a sheet's file, or the absence of one. Each error names its line and its key.
class Entry {
public:
    Entry(const toml::node* node, std::string path, std::string key, int line)
        : node_(node), path_(std::move(path)), key_(std::move(key)), line_(line) {}

    explicit operator bool() const { return node_ != nullptr; }
    bool is_a_list() const { return node_ != nullptr && node_->is_array(); }
    const std::string& name() const { return name_; }
    Entry operator[](const std::string& name) const;

    /// These are empty if it is absent. One value stands for a list of one.
    std::vector<Entry> items() const;
    std::vector<Entry> members() const;
    /// Refuses any other key.
    void allow_only(const std::vector<std::string>& keys) const;

    std::string text() const;
    /// With the blanks at its ends.
    std::string whole_text() const;
    /// Letters, digits and these `others`.
    std::string word(std::string_view others = "_") const;
    double number(double least, double most) const;
    bool flag(bool if_absent = false) const;
    /// One text for both languages, or a table with `en` and `fr`.
    Message sentence() const;

    /// Throws an InputError with the message `error.sheet.PROBLEM`.
    [[noreturn]] void reject(const std::string& problem, const std::string& more = "") const;
    /// The same with a message of its own, whose text starts with `{place}`.
    [[noreturn]] void reject(Message reason) const;

private:
    const toml::node* node_;
    std::string path_;
    std::string key_;
    int line_;
    std::string name_;
};

/// Throws an InputError that names the line.
toml::table parse_toml(std::string_view bytes, const std::string& path);

}  // namespace dessin
