#include "mark/rubric.h"

#include <nlohmann/json.hpp>

#include <cmath>

#include "catalogue/catalogue.h"
#include "support/text.h"

namespace dessin {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view rubric_schema = "dessin-grader/rubric/1";

using ShareName = std::pair<std::string_view, double Shares::*>;
constexpr std::array<ShareName, 4> share_names{{{"near_miss", &Shares::near_miss},
                                                {"slip", &Shares::slip},
                                                {"mistake", &Shares::mistake},
                                                {"method", &Shares::method}}};

// In the order of their enumerations. The first rule is the default, and has no name.
constexpr std::array<std::string_view, 3> version_rule_names{"", "last", "best"};
constexpr std::array<std::string_view, 3> direction_names{"nearest", "up", "down"};

/// The functions that a function's name or an exercise's number stands for.
std::vector<std::string> functions_named(const Sheet& sheet, const std::string& name) {
    std::vector<std::string> names;
    for (const Function& function : sheet.functions) {
        if (function.name() == name || function.exercise == name) names.push_back(function.name());
    }
    if (!names.empty() || sheet.sitting.empty() || !is_one_of(name, {"sitting", "later"}))
        return names;
    for (const Function& function : sheet.functions) {
        if (sheet.sitting.contains(function.exercise) == (name == "sitting"))
            names.push_back(function.name());
    }
    return names;
}

class RubricReader {
public:
    explicit RubricReader(std::string path) : path_(std::move(path)) {}

    Rubric read(std::string_view bytes, const Sheet* asked) {
        const Json root = parse(bytes);
        if (!root.is_object()) reject("", "not_an_object");
        for (const auto& [key, value] : root.items()) {
            if (!is_one_of(key, {"schema", "$schema", "comment", "sheet", "points", "scale",
                                 "exercises", "aliases", "seed", "shares", "charge_repeats",
                                 "by_hand", "keep", "round_to", "rounding"})) {
                reject(key, "unknown_key");
            }
        }
        if (root.contains("schema") && root["schema"] != rubric_schema) reject("schema", "schema");
        rubric_ = default_rubric(read_sheet(root, asked));
        if (root.contains("points")) read_points(root["points"]);
        if (root.contains("exercises")) read_exercises(root["exercises"]);
        if (root.contains("aliases")) read_aliases(root["aliases"]);
        if (root.contains("shares")) read_shares(root["shares"]);
        if (root.contains("charge_repeats")) {
            if (!root["charge_repeats"].is_boolean()) reject("charge_repeats", "boolean");
            rubric_.charges_repeats = root["charge_repeats"];
        }
        if (root.contains("by_hand")) read_hand_parts(root["by_hand"]);
        read_class_rules(root);
        if (root.contains("scale")) rubric_.scale = read_number("scale", root["scale"], 0.01);
        if (root.contains("seed")) {
            if (!root["seed"].is_number_unsigned()) reject("seed", "whole_number");
            rubric_.seed = root["seed"];
        }
        if (rubric_.max_points() <= 0)
            reject(root.contains("exercises") ? "exercises" : "points", "nothing_counts");
        return rubric_;
    }

private:
    [[noreturn]] void reject(const std::string& key, const std::string& problem,
                             const std::string& more = "") const {
        throw InputError("error.rubric." + problem,
                         {{"path", path_}, {"key", key}, {"more", more}});
    }

    Json parse(std::string_view bytes) const {
        std::vector<std::set<std::string>> keys;
        const auto watch = [&](int depth, Json::parse_event_t event, const Json& value) {
            if (depth > 8) reject("", "syntax", "nested too deeply");
            if (event == Json::parse_event_t::object_start) keys.emplace_back();
            if (event == Json::parse_event_t::object_end) keys.pop_back();
            if (event == Json::parse_event_t::key &&
                !keys.back().insert(value.get<std::string>()).second) {
                reject(value.get<std::string>(), "twice");
            }
            return true;
        };
        try {
            return Json::parse(decode_text(bytes).value_or(""), watch, true, true);
        } catch (const Json::exception& error) {
            const std::string_view what = error.what();
            reject("", "syntax", one_line(what.substr(what.find(']') + 2)));
        }
    }

    const Sheet& read_sheet(const Json& root, const Sheet* asked) const {
        if (!root.contains("sheet"))
            return asked != nullptr ? *asked : find_sheet(std::string(default_sheet));
        if (asked != nullptr && root["sheet"] != asked->name)
            reject("sheet", "other_sheet", asked->name);
        const Sheet* named = asked != nullptr            ? asked
                             : root["sheet"].is_string() ? sheet_of_rubric(root["sheet"], path_)
                                                         : nullptr;
        if (named == nullptr) reject("sheet", "sheet");
        return *named;
    }

    double read_number(const std::string& key, const Json& value, double least) const {
        if (!value.is_number() || value.get<double>() < least || value.get<double>() > 10000) {
            reject(key, "number", least == 0 ? "0" : "0.01");
        }
        return value;
    }

    std::vector<std::string> read_name(const std::string& key, const std::string& name) const {
        auto names = functions_named(*rubric_.sheet, name);
        if (names.empty()) reject(key + "." + name, "unknown_name", rubric_.sheet->function_list());
        return names;
    }

    /// An exercise's points are shared among its functions as the sheet shares them.
    void read_points(const Json& points) {
        if (!points.is_object()) reject("points", "object");
        std::set<std::string> done;
        for (const auto& [name, value] : points.items()) {
            const std::vector<std::string> names = read_name("points", name);
            const double total = read_number("points." + name, value, 0);
            double usual = 0;
            for (const std::string& one : names) usual += rubric_.sheet->find(one)->points;
            for (const std::string& one : names) {
                if (!done.insert(one).second) reject("points." + one, "twice");
                rubric_.points[one] =
                    names.size() == 1 ? total : total * rubric_.sheet->find(one)->points / usual;
            }
        }
    }

    std::vector<std::string> read_strings(const std::string& key, const Json& list) const {
        if (!list.is_array() ||
            !std::ranges::all_of(list, [](const Json& one) { return one.is_string(); })) {
            reject(key, "list");
        }
        return list;
    }

    void read_exercises(const Json& list) {
        const std::vector<std::string> names = read_strings("exercises", list);
        if (names.empty()) reject("exercises", "nothing_counts");
        for (const std::string& name : names) read_name("exercises", name);
        rubric_.restrict_to(names);
    }

    void read_aliases(const Json& aliases) {
        if (!aliases.is_object()) reject("aliases", "object");
        std::set<std::string> taken = names_of(rubric_.sheet->signatures());
        for (const auto& [name, value] : aliases.items()) {
            const std::string key = "aliases." + name;
            if (rubric_.sheet->find(name) == nullptr)
                reject(key, "unknown_name", rubric_.sheet->function_list());
            for (const std::string& other :
                 read_strings(key, value.is_string() ? Json::array({value}) : value)) {
                const Tokens words = lex(other).tokens;
                const bool is_name = words.size() == 1 && words[0].is_word() && words[0] == other &&
                                     !is_keyword(other);
                if (!is_name || !taken.insert(other).second) reject(key, "alias", other);
                rubric_.names[name].push_back(other);
            }
        }
    }

    void read_hand_parts(const Json& parts) {
        if (!parts.is_object()) reject("by_hand", "object");
        for (const auto& [name, value] : parts.items()) {
            const std::string key = "by_hand." + name;
            if (name.empty() || trim(one_line(name, 60)) != name || contains(name, ":") ||
                contains("=+-@'", name.substr(0, 1)))
                reject(key, "part_name");
            if (!functions_named(*rubric_.sheet, name).empty()) reject(key, "part_taken");
            rubric_.by_hand.push_back({name, read_number(key, value, 0.01)});
        }
    }

    template <typename Choice>
    Choice read_choice(const Json& root, const std::string& key,
                       std::span<const std::string_view> names) const {
        if (!root.contains(key)) return Choice();
        const auto found = std::ranges::find(
            names, root[key].is_string() ? root[key].get<std::string>() : root[key].dump());
        if (found == names.end() || found->empty())
            reject(key, "choice",
                   join({names.begin() + (names[0].empty() ? 1 : 0), names.end()}, ", "));
        return static_cast<Choice>(found - names.begin());
    }

    void read_class_rules(const Json& root) {
        rubric_.version_rule = read_choice<VersionRule>(root, "keep", version_rule_names);
        rubric_.rounding.direction =
            read_choice<MarkRounding::Direction>(root, "rounding", direction_names);
        if (root.contains("round_to")) {
            rubric_.rounding.step = read_number("round_to", root["round_to"], 0.01);
        } else if (root.contains("rounding")) {
            reject("rounding", "needs", "round_to");
        }
    }

    void read_shares(const Json& shares) {
        if (!shares.is_object()) reject("shares", "object");
        for (const auto& [name, value] : shares.items()) {
            const auto known = std::ranges::find(share_names, name, &ShareName::first);
            if (known == share_names.end() || !value.is_number() || value < 0 ||
                value > most_when_wrong)
                reject("shares." + name, "share");
            rubric_.shares.*known->second = value;
        }
    }

    std::string path_;
    Rubric rubric_;
};

}  // namespace

double Rubric::max_points() const {
    double sum = 0;
    for (const auto& [name, value] : points) sum += value;
    return sum;
}

double Rubric::hand_points() const {
    double sum = 0;
    for (const HandPart& part : by_hand) sum += part.max_score;
    return sum;
}

double Rubric::max_automatic_score() const {
    if (by_hand.empty()) return max_score();
    return round_down(max_score() * max_points() / (max_points() + hand_points()));
}

void Rubric::restrict_to(const std::vector<std::string>& chosen) {
    std::map<std::string, double> kept;
    for (const std::string& name : chosen) {
        const auto names = functions_named(*sheet, name);
        if (names.empty())
            throw InputError("error.no_such_function",
                             {{"name", name}, {"known", sheet->function_list()}});
        // One that the rubric leaves out can still be tried, for no points.
        for (const std::string& one : names) kept[one] = points.contains(one) ? points.at(one) : 0;
    }
    points = std::move(kept);
    scale.reset();
    by_hand.clear();
}

double round_down(double points) {
    return std::floor(points * 100 + 1e-6) / 100;
}

Rubric default_rubric(const Sheet& sheet) {
    Rubric rubric;
    rubric.sheet = &sheet;
    for (const Function& function : sheet.functions) {
        rubric.points[function.name()] = function.points;
        rubric.names[function.name()];
    }
    return rubric;
}

Rubric parse_rubric(std::string_view bytes, const std::string& path, const Sheet* asked) {
    return RubricReader(path).read(bytes, asked);
}

std::string write_rubric(const Rubric& rubric) {
    Json root{{"schema", rubric_schema}, {"sheet", rubric.sheet->name}, {"seed", rubric.seed}};
    if (rubric.scale) root["scale"] = *rubric.scale;
    for (const HandPart& part : rubric.by_hand) root["by_hand"][part.name] = part.max_score;
    if (rubric.version_rule != VersionRule::BySource)
        root["keep"] = version_rule_names.at(static_cast<std::size_t>(rubric.version_rule));
    if (const auto [step, direction] = rubric.rounding; step > 0) {
        root["round_to"] = step;
        root["rounding"] = direction_names.at(static_cast<std::size_t>(direction));
    }
    if (rubric.charges_repeats) root["charge_repeats"] = true;
    for (const auto& [name, share] : share_names) {
        if (rubric.shares != Shares()) root["shares"][std::string(name)] = rubric.shares.*share;
    }
    for (const Function& function : rubric.sheet->functions) {
        const std::string& name = function.name();
        if (!rubric.names.at(name).empty()) root["aliases"][name] = rubric.names.at(name);
        if (!rubric.points.contains(name)) continue;
        root["exercises"].push_back(name);
        root["points"][name] = rubric.points.at(name);
    }
    return root.dump(2) + "\n";
}

}  // namespace dessin
