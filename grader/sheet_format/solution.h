#pragma once

#include <mutex>
#include <unordered_map>

#include "compile/compiler.h"
#include "prepare/unit.h"
#include "run/observation.h"
#include "sheets/sheet.h"

namespace dessin {

class Runner;

/// What a solution runs on.
struct Ground {
    Size size = grading_size;
    Plane plane = Plane::Upward;
};

/// An instructor's C solution. It is compiled on first use, and only ever runs confined.
class Solution {
public:
    /// From source. It defines the functions in `solved`, and calls our version of the others in
    /// `sheet`.
    Solution(Unit unit, std::vector<Signature> sheet, const std::set<std::string>& solved,
             Ground ground);
    /// As a kit holds it: for this processor, then for the other one or empty.
    Solution(std::string name, std::array<std::string, 2> libraries, std::set<std::string> defined,
             std::set<std::string> sized, Ground ground);

    /// Throws a GraderError with the line, if it does not compile.
    const std::string& library();
    /// For the other processor. Throws an InputError if this machine cannot make it.
    std::string other_library() const;

    /// Runs the calls and notes their effects. With `strictly`, throws a GraderError for one that
    /// fails.
    void run(const Signature& signature, const Families& families, bool strictly);
    /// Nothing if the call does not return.
    std::optional<Effect> effect_of(const Signature& signature, const Case& call);

    /// Runs the calls without caching their effects.
    Observation observe(const Function& function, const Families& families);

    std::string name;
    Ground ground;
    std::set<std::string> defined;
    std::set<std::string> sized;  ///< The functions that use the canvas or its size.

private:
    using Key = std::pair<std::string, std::shared_ptr<const Canvas>>;
    struct KeyHash {
        std::size_t operator()(const Key& key) const { return std::hash<std::string>()(key.first); }
    };
    static Key key_of(const Signature& signature, const Case& call);
    Runner& runner();
    /// The cached result of these calls from an earlier check. Runs them if there is none.
    Observation recall(const Function& function, const Families& families);
    std::string library_by(const Compiler& compiler) const;
    std::string compile(const Compiler& compiler, const std::string& text) const;

    void note(const Signature& signature, const Family& family, const FamilyObservation& seen,
              bool strictly);

    Unit unit_;
    std::vector<Signature> sheet_;
    std::mutex library_mutex_;
    std::string library_;
    std::string other_library_;
    std::mutex effects_mutex_;
    std::unordered_map<Key, std::optional<Effect>, KeyHash> effects_;
};

}  // namespace dessin
