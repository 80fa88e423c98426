#include "explain/edits/edit.h"

#include "support/text.h"

namespace dessin {

bool is_trap(const EditSet& step) {
    return step[0]->rank == 0 || is_one_of(step[0]->code, {"truncated", "unset_variable",
                                                           "start_skipped", "one_direction"});
}

bool is_common(const EditSet& step) {
    return is_one_of(step[0]->code, {"never_narrows", "not_clipped"}) ||
           (step[0]->code == "missing_abs" && step[0]->rank <= 2) ||
           (step[0]->code == "strict_or_not" && step[0]->move.ends_with("= loop"));
}

bool is_credible(const EditSet& step) {
    return step[0]->code.starts_with("stepped") || step[0]->code == "wrong_block" ||
           (step[0]->rank <= 2 && !is_one_of(step[0]->code, {"wrong_constant", "wrong_operator",
                                                             "extra_term", "missing_parentheses"}));
}

}  // namespace dessin
