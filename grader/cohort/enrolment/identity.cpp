#include "cohort/enrolment/identity.h"

#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

bool have_a_name_in_common(const std::string& a, const std::string& b) {
    if (is_same_name(a, b) || a == b) return true;
    if (is_name_of_team(a) || is_name_of_team(b)) return false;
    const NameWords words = name_words(a);
    return is_anonymous(a) || is_anonymous(b) ||
           std::ranges::find_first_of(words, name_words(b)) != words.end();
}

}  // namespace

std::string_view kind_of_key(std::string_view key) {
    return key.substr(0, key.find(':') + 1);
}

std::string_view value_of_key(std::string_view key) {
    return key.substr(key.find(':') + 1);
}

std::string key_of_login(std::string_view login) {
    const std::string plain = lower_case(trim(login));
    if (is_number(plain)) return "number:" + id_key(plain);
    return (contains(plain, "@") ? "address:" : "login:") + plain;
}

bool has_other_address(const std::vector<std::string>& logins,
                       const std::vector<std::string>& others) {
    bool differ = false;
    for (const std::string& login : logins) {
        const std::size_t at = login.find('@');
        for (const std::string& other : others) {
            if (key_of_login(login) == key_of_login(other)) return false;
            differ = differ || (at != std::string::npos &&
                                lower_case(other).ends_with(lower_case(login.substr(at))));
        }
    }
    return differ;
}

void add_number_keys(Identity& student) {
    std::vector<std::string> keys;
    for (const std::string& number : {student.row_id, student.lms_id}) {
        if (!number.empty()) keys.push_back("platform:" + number);
    }
    for (const std::string& login : student.logins) keys.push_back(key_of_login(login));
    keys.insert(keys.end(), student.keys.begin(), student.keys.end());
    student.keys.clear();
    for (const std::string& key : keys) {
        if (std::ranges::count(student.keys, key) == 0) student.keys.push_back(one_line(key, 1000));
    }
    std::ranges::stable_sort(student.keys, {}, [](const std::string& key) {
        constexpr std::string_view order = "platform:number:address:login:path:group:";
        return may_be_row_number(key) ? order.size() : order.find(kind_of_key(key));
    });
}

void add_work_keys(const std::string& origin, const std::string& place, const std::string& name,
                   Identity& student) {
    // With the name in place of the file's, so that `un.c` may become `un.zip`.
    const auto beside = [&](const std::string& path) {
        return one_line(path.substr(0, path.rfind('/') + 1) + name, 1000);
    };
    student.keys.insert(student.keys.end(), {"work:" + beside(origin), "place:" + beside(place)});
}

std::set<std::string> all_keys(const Identity& student) {
    std::set<std::string> keys = student.former_keys;
    keys.insert(student.keys.begin(), student.keys.end());
    return keys;
}

bool was_called(const Identity& student, const std::string& id) {
    return student.id == id ||
           (!student.former_keys.empty() && student.former_keys.contains("id:" + id));
}

std::string surname_of(const Identity& student) {
    return student.surname.empty() ? marked_surname(student.name) : student.surname;
}

NameWords words_in_usual_order(const Identity& student) {
    NameWords words = name_words(student.name);
    const NameWords surname = name_words(surname_of(student));
    if (surname.size() < words.size() && std::equal(surname.begin(), surname.end(), words.begin()))
        std::rotate(words.begin(), words.begin() + std::ssize(surname), words.end());
    return words;
}

bool may_be_row_number(std::string_view key) {
    return kind_of_key(key) == "number:" && value_of_key(key).size() < 4;
}

bool key_proves(std::string_view key, const Identity& a, const Identity& b) {
    const std::string_view kind = kind_of_key(key);
    if (is_one_of(kind, {"address:", "login:", "id:"})) return true;
    if (is_one_of(kind, {"platform:", "number:"}) && !may_be_row_number(key))
        return have_a_name_in_common(a.name, b.name);
    const NameWords words = words_in_usual_order(a);
    return a.name == b.name || b.former_keys.contains("name:" + a.name) ||
           (!words.empty() && words == words_in_usual_order(b));
}

}  // namespace dessin
