#pragma once

#include <set>

#include "sheets/mistake.h"
#include "sheets/signature.h"

namespace dessin {

struct Position {
    double x;
    double y;
};

using Polyline = std::vector<Position>;

/// The families that a first answer gets right, and what they are worth together.
struct FirstStep {
    std::set<std::string> families = {};  ///< If none, the function's first.
    double share = 0.3;
};

/// All that the grader knows of one function. Its reference is found by its name.
struct Function {
    std::string exercise;
    Signature signature;
    double points = 0;
    std::function<Families(CaseMaker&)> families = {};  ///< None for `main`, which is just run.
    Rule rule = {};
    Mistakes mistakes = {};
    std::function<std::vector<Polyline>(const Case&)> ideal = {};  ///< Drawn over failing cases.
    bool any_ink_will_do = false;  ///< It only copies its last argument, a colour, to pixels.
    bool reads_canvas = false;     ///< Its drawing makes sense only over what was there before.
    bool prints = false;
    bool integers_only = false;
    std::set<std::string> forbidden_calls = {};
    FirstStep first_step = {};
    Message task = {"task." + signature.name};

    const std::string& name() const { return signature.name; }
    bool is_whole_program() const { return !families; }
};

/// A picture of the statement, drawn by the reference.
struct Figure {
    std::string name;
    Size size;
    Rgb background;
    std::function<void()> draw;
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

    const Function* find(std::string_view function_name) const;
    /// Of the given functions and of the exercises.
    std::vector<Signature> signatures() const;
};

constexpr std::string_view default_sheet = "dessin";
constexpr std::uint64_t default_seed = 1;

/// A function's families, without the empty ones.
Families make_families(const Function& function, Size size, std::uint64_t seed);

}  // namespace dessin
