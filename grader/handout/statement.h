#pragma once

#include <map>

#include "mark/rubric.h"
#include "report/wording.h"

namespace dessin {

/// The lab's text, from the sheet's `statement.LANG.md`. docs/sheet-format.md gives its directives.
struct LabText {
    std::string markdown;
    std::string answers;  ///< A file to answer its written questions in; empty if it asks none.
    std::map<std::string, std::string> figures;  ///< SVG, by the path that the text gives it.
};

/// Holds only the exercises that count; one that the author does not mention gets its task and an
/// example. Throws an InputError that names a directive at fault and its line.
LabText write_statement(const Rubric& rubric, const Wording& say);

/// One page that needs no other file, and prints well.
std::string statement_page(const LabText& statement, const Sheet& sheet, const Wording& say);

/// Throws as write_statement does, for either language.
void require_statements(const Rubric& rubric);

}  // namespace dessin
