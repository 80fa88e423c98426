#include "cohort/enrolment/layout.h"

#include "cohort/reading/vocabulary.h"
#include "intake/containers/git.h"
#include "support/text.h"

namespace dessin {
namespace {

using Branches = std::vector<const Branch*>;

constexpr int deepest_class = 6;
/// This many names or numbered copies that answer the same exercise are taken for several students.
constexpr std::size_t too_many_for_drafts = 4;

std::set<std::string> answers_in(const Node& node, const Evidence& evidence) {
    std::set<std::string> answers;
    if (!find_git_folder(node.on_disk).empty() && node.name.ends_with(".git")) {
        for (const auto& [name, others] : evidence.wanted) answers.insert(name);
        return answers;
    }
    try {
        SubmissionBuilder builder(unpack_archive);
        node.add(node.is_folder ? "" : node.name, builder);
        answers = answered_functions(std::move(builder).finish("").sources, evidence.wanted);
    } catch (const InputError&) {
        // What cannot be read is told when it is graded.
    }
    return answers;
}

bool has_lms_name(const Node& node) {
    return naming_of(node) != Naming::None;
}

bool is_download(const Branch& folder) {
    std::vector<Node> entries(folder.children.size());
    std::ranges::transform(folder.children, entries.begin(), &Branch::node);
    return is_download(folder.node.name, entries);
}

class LayoutReader {
public:
    explicit LayoutReader(const Evidence& evidence) : evidence_(evidence) {}

    Branch read(const Node& node, int depth) const {
        Branch branch{node};
        const bool is_repository = !find_git_folder(node.on_disk).empty();
        const bool packed = !node.is_folder && is_archive(node.name) && node.read;
        const Naming naming = naming_of(node);
        branch.holds_work = is_repository || packed || naming != Naming::None ||
                            (!node.is_folder && is_c_file(node.name));
        if ((!node.is_folder && !packed) || depth > deepest_class || (is_repository && depth > 0) ||
            naming >= (depth > 0 ? Naming::Likely : Naming::Sure)) {
            return branch;
        }
        for (const Node& child : (packed ? open(branch, depth) : node).children()) {
            branch.children.push_back(is_stray(child) ? Branch{child} : read(child, depth + 1));
            branch.holds_work = branch.holds_work || branch.children.back().holds_work;
        }
        branch.shape = depth == 0 ? shape_of_input(branch, is_repository) : shape_within(branch);
        if (branch.shape == Shape::One) branch.children.clear();
        return branch;
    }

private:
    /// A nested archive is opened with one student's size limit. If that fails and it looks like a
    /// platform's download, it is opened again with the limit for a class.
    static Node open(Branch& branch, int depth) {
        SpooledArchive spooled =
            spool_archive(branch.node, depth == 0 ? class_unpacked_limit : unpacked_limit);
        if (depth > 0 && spooled.damage &&
            std::ranges::any_of(spooled.root.children(), has_lms_name))
            spooled = spool_archive(branch.node);
        branch.damage = spooled.damage;
        return spooled.root;
    }

    Branches with_work(const Branch& folder) const {
        Branches kids;
        for (const Branch& child : folder.children) {
            if (child.holds_work && !is_handout(child.node, evidence_)) kids.push_back(&child);
        }
        return kids;
    }

    /// The entries named like a person, one for each name. Names that only repeat `own`, the words
    /// of the parent folder's name, are left out.
    static Branches people_among(const Branches& kids, const NameWords& own) {
        std::set<NameWords> seen;
        Branches people;
        for (const Branch* kid : kids) {
            NameWords words = personal_words(plain_name(kid->node));
            const bool repeats = std::ranges::all_of(
                words, [&](const std::string& word) { return std::ranges::count(own, word) > 0; });
            if (is_personal(plain_name(kid->node)) && !repeats &&
                seen.insert(std::move(words)).second)
                people.push_back(kid);
        }
        return people;
    }

    /// How many are like `tp13_1.c` and `tp13_2.c`, or `squelette.c` and `squelette (1).c`.
    std::size_t numbered_copies(const Branches& kids) const {
        std::map<std::string, Branches> by_stem;
        for (const Branch* kid : kids) {
            std::string stem = name_key(plain_name(kid->node));
            std::erase_if(stem, is_digit);
            if (!is_name_of_part(plain_name(kid->node))) by_stem[stem].push_back(kid);
        }
        std::size_t most = 0;
        for (const auto& [stem, copies] : by_stem) {
            if (copies.size() > most && answer_same_exercise(copies, evidence_))
                most = copies.size();
        }
        return most;
    }

    bool any_listed(const Branches& kids) const {
        return std::ranges::any_of(
            kids, [&](const Branch* kid) { return evidence_.is_listed(plain_name(kid->node)); });
    }

    static std::ptrdiff_t count(const Branches& kids, Shape shape) {
        return std::ranges::count(kids, shape, &Branch::shape);
    }

    Shape shape_within(const Branch& folder) const {
        const std::string name = plain_name(folder.node);
        if (is_download(folder)) return Shape::Many;
        const bool of_class = is_name_of_class(name);
        if (!of_class && evidence_.is_listed(name)) return Shape::One;
        const Branches kids = with_work(folder);
        const Branches people = people_among(kids, personal_words(name));
        const bool no_ones = of_class || !is_personal(name);
        if (count(kids, Shape::Many) > 0)
            return no_ones || !people.empty() ? Shape::Many : Shape::Unsure;
        if (any_listed(people)) return no_ones || people.size() > 1 ? Shape::Many : Shape::Lone;
        const bool packed_apart = std::ranges::none_of(
            people, [](const Branch* one) { return is_c_file(one->node.name); });
        if (of_class && !people.empty() && packed_apart) return Shape::Many;
        if (answer_same_exercise(people, evidence_))
            return no_ones || people.size() >= too_many_for_drafts ? Shape::Many : Shape::Unsure;
        if (const std::size_t copies = numbered_copies(kids);
            copies > 0 && (no_ones || copies >= too_many_for_drafts))
            return no_ones && copies >= too_many_for_drafts ? Shape::Many : Shape::Unsure;
        if (count(kids, Shape::Unsure) > 0 || (people.size() > 1 && (packed_apart || of_class)))
            return Shape::Unsure;
        return kids.size() == 1 && people.size() == 1 ? Shape::Lone : Shape::One;
    }

    Shape shape_of_input(Branch& input, bool is_repository) const {
        const std::string name = plain_name(input.node);
        const Branches kids = with_work(input);
        const Branches people = people_among(kids, {});
        if (is_repository) {
            const bool of_class =
                is_download(input) || count(kids, Shape::Many) > 0 ||
                (answer_same_exercise(people, evidence_) && !evidence_.is_listed(name) &&
                 (people.size() >= too_many_for_drafts || any_listed(people) ||
                  people.size() == kids.size()));
            if (of_class) input.doubt = {"look.repository_of_class", {{"path", input.node.name}}};
            return of_class ? Shape::Many : Shape::One;
        }
        const auto is_lms = [](const Branch& child) { return has_lms_name(child.node); };
        if (std::ranges::any_of(input.children, is_lms) || is_download(input) ||
            count(kids, Shape::Many) + count(kids, Shape::Unsure) > 0 ||
            count(kids, Shape::Lone) > 1 || any_listed(people))
            return Shape::Many;
        if (!is_name_of_class(name) && evidence_.is_listed(name)) return Shape::One;
        if (kids.empty()) {
            const auto is_named = [](const Branch& child) {
                return !is_stray(child.node) && is_personal(plain_name(child.node));
            };
            return std::ranges::any_of(input.children, is_named) ||
                           (input.node.is_folder && !input.holds_work)
                       ? Shape::Many
                       : Shape::One;
        }
        if (people.size() == kids.size() || numbered_copies(kids) > 0) return Shape::Many;
        const bool versions = answer_same_exercise(kids, evidence_);
        const bool only_files = std::ranges::all_of(
            people, [](const Branch* one) { return is_c_file(one->node.name); });
        const bool all_personal = std::ranges::all_of(
            kids, [](const Branch* one) { return is_personal(plain_name(one->node)); });
        if (!people.empty() && (versions || !only_files || all_personal)) return Shape::Many;
        if (versions || !people.empty())
            input.doubt = {"look.one_or_many", {{"path", input.node.name}}};
        return Shape::One;
    }

    const Evidence& evidence_;
};

}  // namespace

Branch read_layout(const Node& input, const Evidence& evidence) {
    return LayoutReader(evidence).read(input, 0);
}

bool answer_same_exercise(const std::vector<const Branch*>& branches, const Evidence& evidence) {
    std::set<std::string> answered;
    return branches.size() > 1 && std::ranges::any_of(branches, [&](const Branch* branch) {
               std::set<std::string> answers = answers_in(branch->node, evidence);
               answered.merge(answers);
               return !answers.empty();
           });
}

bool is_handout(const Node& node, const Evidence& evidence) {
    return !node.is_folder && lower_case(plain_name(node)) == "squelette" &&
           answers_in(node, evidence).empty();
}

}  // namespace dessin
