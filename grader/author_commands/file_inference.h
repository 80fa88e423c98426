#pragma once

#include "author_commands/driver_plan.h"

// The texts that a function or a program reads. Several are proposed; running the solution chooses.

namespace dessin {

/// Adds a text that is an image file, and the picture that it is made from.
void plan_image_file(const std::string& name, const std::string& path, const TopLevelItem& function,
                     const SymbolTable& symbols, DriverPlan& plan);

/// As the lab's images are named: `output.ppm`, `input2.bmp`.
std::string image_path(const std::string& stem, std::size_t earlier, const SymbolTable& symbols);

/// Standard input, and the files that the function opens by names of its own.
void plan_fixed_files(const TopLevelItem& function, const SymbolTable& symbols, DriverPlan& plan);

/// The command lines of `main`, and the files and numbers that they name.
void plan_arguments(const TopLevelItem& main, const SymbolTable& symbols, DriverPlan& plan);

/// Whether the function's code writes the start of a Netpbm image on standard output.
bool prints_an_image(const std::string& function, const SymbolTable& symbols);

}  // namespace dessin
