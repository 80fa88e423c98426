#pragma once

#include "cohort/term/term.h"

namespace dessin {

/// How many students, and how their mean is worked out.
std::string term_summary(const Term& term, const Wording& say);

/// With semicolons and decimal commas in French.
std::string write_term_table(const Term& term, const Wording& say);

/// `folders` are the labs', from the page's own, for the links to the reports.
std::string write_term_page(const Term& term, const std::vector<fs::path>& folders,
                            const Wording& say);

}  // namespace dessin
