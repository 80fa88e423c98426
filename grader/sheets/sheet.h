#pragma once

#include <map>
#include <set>

#include "sheets/grading_size.h"
#include "sheets/mistake.h"
#include "sheets/signature.h"
#include "support/processor.h"

namespace dessin {

struct Position {
    double x;
    double y;
};

using Polyline = std::vector<Position>;

/// The families that one question of the statement gets right, and what they are worth together.
struct PartialStep {
    std::set<std::string> families = {};  ///< If none, the function's first.
    double share = 0.3;
};

/// What an instructor's C solution does for a function that has no reference of ours.
struct Solved {
    /// Runs these cases together, ahead of need. With `strictly`, a fault is the sheet's error.
    std::function<void(const Families&, bool strictly)> prepare;
    std::function<Effect(const Case&)> effect;
    std::optional<Size> only_size =
        {};  ///< If it uses the canvas or its size, which are compiled in.
    /// Why the solution gives no right answer for this call, if it gives none.
    std::function<std::optional<Message>(const Case&)> flaw = {};
};

/// Which way y goes on the canvas, if the lab has one.
enum class Plane { Upward, Downward, None };

/// All that the grader knows of one function. Its reference is found by its name.
struct Function {
    std::string exercise;
    Signature signature;
    double points = 0;
    std::function<Families(CaseMaker&)> families = {};  ///< None for `main`, which is just run.
    Rule rule = {};
    Mistakes mistakes = {};
    std::function<std::vector<Polyline>(const Case&)> ideal = {};  ///< Drawn over failing cases.
    bool any_ink_will_do = false;    ///< It only copies its last argument, a colour, to pixels.
    bool any_level_will_do = false;  ///< Its rule holds for all colours, and over any backdrop.
    bool reads_canvas = false;       ///< Its drawing makes sense only over what was there before.
    bool prints = false;
    bool integers_only = false;
    std::set<std::string> forbidden_calls = {};
    std::vector<PartialStep> steps = {{}};
    Message task = {"task." + signature.name};
    std::optional<Solved> solved = {};
    std::map<std::string, Message> hints = {};  ///< By the family that fails; `any` for the others.
    std::string given_text = {};  ///< Its C in the squelette, if it is given from a solution.

    Plane plane = Plane::Upward;
    std::string file = {};  ///< Where students write it, if not in the sheet's first squelette.

    const std::string& name() const { return signature.name; }
    bool is_whole_program() const { return !families; }
    bool depends_on_size() const { return solved && solved->only_size; }
    bool is_known_at(Size size) const {
        return !solved || solved->only_size.value_or(size) == size;
    }
};

/// A whole picture among the goldens, drawn by the reference.
struct Figure {
    std::string name;
    Size size;
    Rgb background;
    std::function<void()> draw;
};

/// The start of the file of a lab that has no canvas.
struct OwnSquelette {
    std::string name;
    std::string opening;  ///< Its includes, constants and types.
    std::string whole;    ///< If the author wrote it.
};

struct Sheet;

/// What a sheet has besides its exercises. One that is written in C++ has only its statement.
struct Materials {
    std::string extends = {};  ///< The built-in sheet whose statement it starts from, if any.
    std::string content = {};  ///< All that its marks depend on, besides the grader.
    std::function<std::string()> library = {};  ///< The solution, compiled on first use.
    /// The files that stand for it in a kit, by name. They hold no source.
    std::function<std::map<std::string, std::string>(Processors)> packed = [](Processors) {
        return std::map<std::string, std::string>();
    };
    std::array<std::string, 2> statement =
        {};  ///< In English and in French, if the author wrote one.
    std::vector<std::pair<std::string, std::string>> sources =
        {};  ///< By path, the first solution's first; none in a kit.
    /// By path, the headers and other files that students are given.
    std::vector<std::pair<std::string, std::string>> files = {};
    std::map<std::string, std::string> diagrams = {};  ///< The SVG files that its statement names.
    std::vector<OwnSquelette> squelettes = {};
    std::string types = {};  ///< The C of those that its prototypes name, a line for each.
    /// The same sheet at `even_size`, if the size matters to an exercise.
    const Sheet* twin = nullptr;
};

struct Sheet {
    std::string name;
    /// The squelette's own functions: the reference's are used, and a faulty copy is a remark.
    std::vector<Function> given;
    /// In the sheet's order, which decides what is an earlier function.
    std::vector<Function> functions;
    std::vector<Figure> figures;
    Size first_size{3, 2};  ///< Of the squelette's canvas.
    Message title = {"sheet." + name};
    Materials materials = {name};
    /// The helpers that the statement prescribes, by name, each with a right definition in C.
    std::map<std::string, std::string> helpers = {};

    Size size = grading_size;  ///< At which it is graded.
    /// The exercises that fit in two hours; the others are for later. Empty if the sheet does not
    /// say.
    std::set<std::string> sitting = {};

    bool has_a_folder() const { return !materials.content.empty(); }
    /// Null if the lab starts from our squelette.
    const OwnSquelette* own_squelette() const {
        return materials.squelettes.empty() ? nullptr : materials.squelettes.data();
    }
    std::string squelette_name() const {
        return own_squelette() != nullptr ? own_squelette()->name : "squelette.c";
    }
    const Function* find(std::string_view function_name) const;
    /// The exercises' names, for a message.
    std::string function_list() const;
    /// Of the given functions and of the exercises.
    std::vector<Signature> signatures() const;
    /// Those of them that an instructor's solution defines.
    std::vector<std::string> solved_names() const;
};

constexpr std::string_view default_sheet = "dessin";
constexpr std::uint64_t default_seed = 1;

/// A function's families, without the empty ones, and with the colours that every student meets
/// first.
Families draw_families(const Function& function, Size size, std::uint64_t seed);
/// Once the function's solution has been prepared for them.
void drop_flawed(const Function& function, Families& families);

/// The same as `draw_families`, once any solution has run on them, without the calls on which it
/// has a flaw.
Families make_families(const Function& function, Size size, std::uint64_t seed);

}  // namespace dessin
