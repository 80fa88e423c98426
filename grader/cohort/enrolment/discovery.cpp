#include "cohort/enrolment/discovery.h"

#include "cohort/reading/vocabulary.h"
#include "intake/containers/remote.h"
#include "support/text.h"

namespace dessin {
namespace {

using Siblings = std::vector<const Branch*>;

/// A link that the instructor names is followed, unlike one found in a class.
Node named_node(const std::string& path) {
    Node node = disk_node(fs::canonical(path));
    node.name = disk_node(path).name;
    return node;
}

/// Equal for `dupont.c`, `dupont_v2.c` and `dupont (1).c`; empty if the name is nobody's.
std::string owner_key(const Node& node, const std::set<std::string>& neighbours) {
    std::string name = plain_name(node);
    for (const Platform* platform : platforms())
        name = platform->without_numbering(name, neighbours);
    if (name.ends_with(')') && contains(name, "(") &&
        is_number(name_key(name.substr(name.rfind('(')))))
        name.erase(name.rfind('('));
    return is_personal(name) ? join(personal_words(name), " ") : "";
}

/// Whether a folder's only work is named like somebody other than the folder.
bool names_someone_else(const Branch& folder) {
    const NameWords own = personal_words(plain_name(folder.node));
    return folder.shape == Shape::Lone &&
           std::ranges::any_of(folder.children, [&](const Branch& child) {
               const NameWords words = personal_words(plain_name(child.node));
               const bool like_a_person =
                   words.size() > 1 ||
                   (words.size() == 1 &&
                    (is_number(words[0]) ||
                     (is_digit(folder.node.name.back()) && child.node.is_folder)));
               return child.holds_work && like_a_person &&
                      std::ranges::find_first_of(words, own) == words.end();
           });
}

class Collector {
public:
    Collector(const Evidence& evidence, Discovery& found, std::string input)
        : evidence_(evidence), found_(found), input_(std::move(input)) {}

    void collect(const Branch& folder, const std::string& place,
                 const std::vector<Message>& doubts) {
        const std::size_t first = found_.works.size();
        found_.containers.push_back({folder.node, "", place});
        std::vector<Work::Part> parts;
        for (const Branch& child : folder.children)
            parts.push_back({child.node, "", place + "/" + child.node.name});
        for (Work& work : take_works(parts, evidence_.downloads))
            add(std::move(work), folder, place, {});
        std::set<std::string> plain;
        for (const Work::Part& part : parts) plain.insert(part.node.name);
        Siblings others;
        for (const Branch& child : folder.children) {
            if (plain.contains(child.node.name)) others.push_back(&child);
        }
        collect_others(others, folder, place, doubts);
        if (!folder.damage) return;
        for (Work& work : std::span(found_.works).subspan(first))
            work.notices.push_back({"look.archive_cut", {{"path", folder.node.name}}});
        found_.is_cut = true;
        found_.works.push_back(
            {.name = folder.node.name, .origin = folder.node.name, .failure = folder.damage});
    }

private:
    void add(Work work, const Branch& folder, const std::string& place,
             const std::vector<Message>& doubts) {
        if (place != input_) work.origin = place.substr(input_.size() + 1) + "/" + work.origin;
        work.group = plain_name(folder.node);
        work.downloaded = folder.node.modified;
        work.doubts.insert(work.doubts.end(), doubts.begin(), doubts.end());
        found_.works.push_back(std::move(work));
    }

    /// Whether a folder holds several students' work. If that is unclear, it is taken to be like
    /// most of the folders beside it.
    static bool holds_several_students(const Branch& child,
                                       const std::map<Shape, int>& neighbours) {
        const auto count = [&](Shape shape) {
            return neighbours.contains(shape) ? neighbours.at(shape) : 0;
        };
        const std::string name = plain_name(child.node);
        if (child.shape == Shape::Lone)
            return count(Shape::Many) + count(Shape::Unsure) > count(Shape::One) ||
                   (count(Shape::One) == 0 && (is_name_of_class(name) || !is_personal(name)));
        return child.shape == Shape::Many ||
               (child.shape == Shape::Unsure &&
                count(Shape::One) < count(Shape::Many) + count(Shape::Unsure));
    }

    void collect_others(const Siblings& others, const Branch& folder, const std::string& place,
                        const std::vector<Message>& doubts) {
        std::map<Shape, int> neighbours;
        for (const Branch* child : others)
            neighbours[child->shape] +=
                child->holds_work && !is_handout(child->node, evidence_) ? 1 : 0;
        std::set<std::string> names;
        for (const Branch* child : others) names.insert(plain_name(child->node));
        std::map<std::string, Siblings> by_owner;
        for (const Branch* child : others) {
            if (!holds_several_students(*child, neighbours)) {
                const std::string owner = owner_key(child->node, names);
                by_owner[owner.empty() ? "/" + child->node.name : owner].push_back(child);
                continue;
            }
            std::vector<Message> more = doubts;
            const std::string name = plain_name(child->node);
            const bool sure =
                child->shape == Shape::Many
                    ? is_name_of_class(name) || neighbours[Shape::One] <= neighbours[Shape::Many]
                    : child->shape == Shape::Lone && neighbours[Shape::Many] > 0 &&
                          is_name_of_class(name);
            if (!sure) more.push_back({"look.many_or_one", {{"path", child->node.name}}});
            collect(*child, place + "/" + child->node.name, more);
        }
        for (auto& [owner, entries] : by_owner) {
            std::ranges::stable_sort(entries, {}, [](const Branch* one) {
                return std::tuple(!one->holds_work, is_stray(one->node), one->node.name.size());
            });
            const Branch& first = *entries[0];
            const bool nameless = owner.starts_with('/');
            if (is_stray(first.node) || is_handout(first.node, evidence_) ||
                (nameless && !first.holds_work && personal_words(plain_name(first.node)).empty())) {
                // Notes and lists are skipped silently. A header, image or page named like a person
                // may be a student's work, so it is reported.
                const std::string ending = fs::path(first.node.name).extension();
                if (!nameless && is_one_of(ending, {".h", ".ppm", ".png", ".html"}))
                    found_.left_out.push_back(place + "/" + first.node.name);
                continue;
            }
            Work work = owned_work(entries, place);
            // Names like `tp_1.c`, `tp_2.c` may be one student's drafts. From four on, the numbers
            // are taken to identify students.
            if (nameless && (personal_words(work.name).empty() || by_owner.size() < 4))
                work.doubts.push_back({"look.nameless", {{"path", first.node.name}}});
            add(std::move(work), folder, place, doubts);
        }
    }

    Work owned_work(const Siblings& entries, const std::string& place) const {
        const Branch& first = *entries[0];
        Work work = whole_work(first.node, place + "/" + first.node.name);
        if (first.shape == Shape::Unsure)
            work.doubts.push_back({"look.one_or_many", {{"path", first.node.name}}});
        if (names_someone_else(first))
            work.doubts.push_back({"look.inner_name", {{"path", first.node.name}}});
        std::vector<std::string> names{first.node.name};
        for (const Branch* entry : std::span(entries).subspan(1)) {
            if (entry->node.is_folder && is_stray(entry->node)) continue;
            names.push_back(entry->node.name);
            work.parts.push_back({entry->node, entry->node.name, place + "/" + entry->node.name});
            if (entry->holds_work) work.parts[0].path = first.node.name;
        }
        if (answer_same_exercise(entries, evidence_))
            work.notices.push_back({"look.same_owner", {{"paths", join(names, ", ")}}});
        return work;
    }

    const Evidence& evidence_;
    Discovery& found_;
    std::string input_;
};

}  // namespace

std::string tidy_path(const std::string& path) {
    const fs::path tidy = fs::path(path).lexically_normal();
    return tidy.has_filename() ? tidy : tidy.parent_path();
}

Work whole_work(const Node& node, const std::string& place) {
    return {.name = plain_name(node),
            .origin = node.name,
            .parts = {{node, node.is_folder ? "" : node.name, place}}};
}

Work work_at(const std::string& place) {
    if (place.starts_with("file://")) return work_at(place.substr(7));
    if (!is_url(place)) return whole_work(named_node(place), tidy_path(place));
    std::string shown = without_credentials(place);
    while (shown.ends_with('/')) shown.pop_back();
    const std::string last = shown.substr(shown.find_last_of("/:") + 1);
    return {.name = last.ends_with(".git") ? without_ending(last) : last,
            .origin = shown,
            .url = place};
}

void discover(const std::string& input, const Evidence& evidence, Discovery& found) {
    if (is_url(input)) {
        found.works.push_back(work_at(input));
        return;
    }
    if (!is_there(input)) throw InputError("error.no_such_path", {{"path", input}});
    const Branch top = read_layout(named_node(input), evidence);
    found.is_cut = found.is_cut || top.damage;
    std::vector<Message> doubts;
    if (top.doubt) doubts.push_back(*top.doubt);
    if (top.shape != Shape::One) {
        Collector(evidence, found, tidy_path(input)).collect(top, tidy_path(input), doubts);
        return;
    }
    Work work = work_at(input);
    std::vector<Work::Part> parts = work.parts;
    if (std::vector<Work> named = take_works(parts, evidence.downloads); !named.empty())
        work = named[0];
    work.group = disk_node(fs::absolute(tidy_path(input)).parent_path()).name;
    work.doubts = doubts;
    found.works.push_back(std::move(work));
}

}  // namespace dessin
