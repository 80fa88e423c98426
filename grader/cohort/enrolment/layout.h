#pragma once

#include "cohort/platforms/platform.h"
#include "prepare/unit.h"

namespace dessin {

/// Whether a folder or an archive is one student's.
enum class Shape {
    One,
    Lone,    ///< It holds a single entry, named like a person.
    Unsure,  ///< It could be one student's drafts, or a few students.
    Many,
};

struct Branch {
    Node node;
    Shape shape = Shape::One;
    bool holds_work = false;
    std::optional<Message> doubt = {};   ///< About this reading of an input.
    std::optional<Message> damage = {};  ///< Why the end of an archive could not be read.
    std::vector<Branch> children = {};   ///< Kept only where there may be several students.
};

/// What helps to tell students apart, other than file names: the sheet's functions and the class's
/// lists.
struct Evidence {
    WantedNames wanted;
    std::function<bool(const std::string& name)> is_listed;
    DownloadContext downloads;
};

/// Reads an input's layout from its names, its depth, the class's lists and the functions written.
Branch read_layout(const Node& input, const Evidence& evidence);

/// Whether any two of them answer the same exercise. Two students' files do; the parts of one
/// student's work do not.
bool answer_same_exercise(const std::vector<const Branch*>& branches, const Evidence& evidence);

/// A squelette in which nothing is written.
bool is_handout(const Node& node, const Evidence& evidence);

}  // namespace dessin
