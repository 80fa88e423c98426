#pragma once

#include <map>
#include <mutex>

#include "compile/compiler.h"
#include "prepare/unit.h"
#include "run/messages.h"
#include "sheets/grading_size.h"

namespace dessin {

class Runner;

/// What a solution runs on.
struct Ground {
    Size size = grading_size;
    Plane plane = Plane::Upward;
    /// It is compiled with checks, and a call on which it goes wrong is left out, not an error.
    bool leaves_out_faults = false;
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

    /// For a kit's library that holds no driver. `declarations` are the types of the prototypes.
    void supply_drivers(const std::vector<Signature>& sheet, const std::string& declarations);

    /// Throws a GraderError with the line, if it does not compile.
    const std::string& library();
    /// For the other processor. Throws an InputError if this machine cannot make it.
    std::string other_library() const;

    /// Runs the calls and notes their effects. With `strictly`, throws a GraderError for one that
    /// fails and cannot be left out.
    void run(const Signature& signature, const Families& families, bool strictly);

    /// Nothing if the call has a flaw.
    std::optional<Effect> effect_of(const Signature& signature, const Case& call);
    /// An error about the call, if the solution gives no right answer for it.
    std::optional<Message> flaw_on(const Signature& signature, const Case& call);

    /// Runs the calls, and keeps nothing unless `may_recall`. After one that takes too long, the
    /// others are taken to.
    std::vector<Probed> try_calls(const Function& function, const Families& families,
                                  Setting setting, bool may_recall);

    std::string name;
    Ground ground;
    std::set<std::string> defined;
    std::set<std::string> sized;  ///< The functions that use the canvas or its size.

private:
    struct Answer {
        std::optional<Effect> effect;
        const char* flaw = nullptr;  ///< A message's key.
        std::string parameter = {};  ///< The one that it changed.
    };

    /// A call is known by its function, the hashes of its arguments, and its canvas.
    using Key = std::pair<std::string, std::shared_ptr<const Canvas>>;

    static Key key_of(const Signature& signature, const Case& call);
    static Answer answer_from(const Signature& signature, Probed probed, const Probed* refilled);
    const Answer& answer_to(const Signature& signature, const Case& call);
    Runner& runner(fs::path& drivers);
    Variant variant() const;
    std::string library_by(const Compiler& compiler, const std::string& text) const;

    Unit unit_;
    std::vector<Signature> sheet_;
    std::mutex library_mutex_;
    std::string library_;
    std::string other_library_;
    std::string drivers_text_;
    std::mutex answers_mutex_;
    std::map<Key, Answer> answers_;
};

}  // namespace dessin
