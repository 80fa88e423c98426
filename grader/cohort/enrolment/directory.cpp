#include "cohort/enrolment/directory.h"

#include <span>

#include "cohort/enrolment/identity.h"
#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string likely_surname(const Identity& student) {
    const std::string known = surname_of(student);
    return known.empty() ? student.name.substr(student.name.rfind(' ') + 1) : known;
}

void add_claim(const Claim& claim, std::vector<Claim>& claims) {
    for (Claim& other : claims) {
        std::set<std::size_t> both;
        std::ranges::set_intersection(claim.people, other.people, std::inserter(both, both.end()));
        if (both.empty()) continue;
        other = {both,
                 other.by_id || claim.by_id,
                 other.by_full_name || claim.by_full_name,
                 other.by_surname || claim.by_surname,
                 other.by_other_name || claim.by_other_name,
                 other.by_full_name ? other.as_written : claim.as_written};
        return;
    }
    claims.push_back(claim);
}

}  // namespace

std::set<std::string> id_keys(const Identity& student) {
    std::set<std::string> keys{id_key(student.roster_id)};
    for (const std::string& login : student.logins)
        keys.insert({id_key(login), id_key(login.substr(0, login.find('@')))});
    keys.erase("");
    return keys;
}

Directory::Directory(const Students& students) {
    for (std::size_t i = 0; i < students.size(); ++i) {
        const Student& student = students[i];
        surnames_.push_back(name_key(likely_surname(student)));
        for (const std::string& key : id_keys(student)) add(Kind::Id, key, i);
        if (!student.roster_id.empty()) add(Kind::Login, key_of_login(student.roster_id), i);
        for (const std::string& login : student.logins) {
            add(Kind::Login, key_of_login(login), i);
            if (contains(login, "@"))
                add(Kind::Mailbox, key_of_login(login.substr(0, login.find('@'))), i);
        }
        if (is_anonymous(student.name)) continue;
        add(Kind::Part, surnames_.back(), i);
        add(Kind::AsWritten, join(name_words(student.name), " "), i);
        for (const std::string& name : {student.name, student.other_name}) {
            for (const std::string& key : turned_keys(name)) add(Kind::FullName, key, i);
            for (const std::string& word : name_words(name)) add(Kind::Part, word, i);
        }
    }
}

void Directory::add(Kind kind, const std::string& key, std::size_t person) {
    people_[{kind, key}].insert(person);
}

std::set<std::size_t> Directory::find(Kind kind, const std::string& key) const {
    const auto found = people_.find({kind, key});
    return found == people_.end() ? std::set<std::size_t>() : found->second;
}

std::optional<Claim> Directory::look_up(const std::string& key, bool may_be_id,
                                        bool may_be_part) const {
    // Try names before ids: `ada.king` may be one Ada King's address, but as a file name it could
    // mean her namesake too.
    if (auto people = find(Kind::FullName, key); !people.empty())
        return Claim{people, false, true, true};
    if (auto people = find(Kind::Id, is_number(key) ? id_key(key) : key);
        may_be_id && !people.empty())
        return Claim{people, true};
    const auto people = find(Kind::Part, key);
    if (!may_be_part || people.empty()) return std::nullopt;
    const bool is_surname = surnames_[*people.begin()] == key;
    return Claim{people, false, false, is_surname, !is_surname};
}

NameReading Directory::read(std::string_view name) const {
    constexpr std::size_t longest_name = 10;
    const NameWords words = name_words(name.substr(0, 200));
    const std::vector<bool> of_work = mark_words_of_work(words);
    const auto personal = static_cast<std::size_t>(std::ranges::count(of_work, false));
    std::vector<bool> taken(words.size());
    NameReading reading;
    for (std::size_t length = std::min(words.size(), longest_name); length > 0; --length) {
        for (std::size_t start = 0; start + length <= words.size(); ++start) {
            std::string key;
            bool free = true;
            std::size_t personal_here = 0;
            for (std::size_t i = start; i < start + length; ++i) {
                key += words[i];
                free = free && !taken[i];
                personal_here += of_work[i] ? 0U : 1U;
            }
            if (!free || (personal_here == 0 && length < words.size())) continue;
            // A short number among other words is as likely a group's or a version's.
            const bool may_be_id =
                !is_number(key) || (length == 1 && (key.size() > 4 || personal == 1));
            auto claim = look_up(key, may_be_id, personal_here == length);
            if (!claim) continue;
            const auto these = std::span(words).subspan(start, length);
            claim->as_written = find(Kind::AsWritten, join({these.begin(), these.end()}, " "));
            std::fill_n(taken.begin() + static_cast<std::ptrdiff_t>(start), length, true);
            add_claim(*claim, reading.claims);
        }
    }
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (!taken[i] && !of_work[i] && !is_filler(words[i])) reading.unknown.push_back(words[i]);
        for (const std::size_t person : find(Kind::Part, words[i])) {
            if (!taken[i] && surnames_[person] == words[i]) reading.hinted.insert(person);
        }
    }
    return reading;
}

std::optional<std::size_t> Directory::with_login(const std::vector<std::string>& logins) const {
    // One list may have an address where the other has only what comes before its host.
    for (const bool whole : {true, false}) {
        for (const std::string& login : logins) {
            const auto people =
                find(whole || contains(login, "@") ? Kind::Login : Kind::Mailbox,
                     key_of_login(whole ? login : login.substr(0, login.find('@'))));
            if (people.size() == 1) return *people.begin();
        }
    }
    return std::nullopt;
}

bool Directory::knows(std::string_view name) const {
    const NameReading reading = read(name);
    return !reading.claims.empty() && reading.unknown.empty();
}

}  // namespace dessin
