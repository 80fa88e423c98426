#pragma once

#include "sheet_format/entry.h"
#include "sheets/sheet.h"

namespace dessin {

/// Gives the signature its driver, and its inputs the files and globals that the driver puts them
/// in. Refuses a driver that asks for an input which the exercise lacks.
void read_driver(const Entry& exercise, const std::string& text, Signature& signature);

/// Has the families drawn on the exercise's `screen`: plain at first, then with a picture on it.
void draw_on_screen(const Entry& screen, Function& function);

}  // namespace dessin
