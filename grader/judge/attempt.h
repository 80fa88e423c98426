#pragma once

#include "judge/casebook.h"
#include "run/messages.h"

namespace dessin {

/// One case that returned, and its verdict.
struct Trial {
    std::size_t family;
    const Case* call;
    const Expectation* expected;
    const Effect* effect;
    bool right_output;

    bool passed() const { return right_output && !effect->modified_input; }
    bool leaves_canvas() const { return expected->leaves(call->size()); }
};

/// One run of a function over all its families, judged.
class Attempt {
public:
    Attempt(const Casebook& book, Observation observation, Setting setting);
    Attempt(Attempt&&) = default;
    Attempt& operator=(Attempt&&) = default;

    const Casebook& book() const { return *book_; }
    const Observation& observation() const { return observation_; }
    const Setting& setting() const { return setting_; }
    const std::vector<Trial>& trials() const { return trials_; }

    std::size_t passed_in(std::size_t family) const { return passed_[family]; }
    bool passes(std::size_t family) const {
        return passed_[family] == book_->families[family].cases.size();
    }
    bool passes(const std::string& family_name) const;

    bool counts(std::size_t family) const { return counts_[family]; }
    void excuse(std::size_t family) { counts_[family] = false; }
    bool is_perfect() const;
    /// It is, or will be if a given function excuses what it fails.
    bool may_be_perfect() const;
    std::size_t families_passed() const;
    /// Of those that count, with those that were not reached.
    std::size_t failed_cases() const;
    /// Whether a call that counts did not return.
    bool has_fault() const;
    /// Whether one of those read or wrote outside an array.
    bool leaves_an_array() const;
    /// False if the calls could not even begin.
    bool was_set_up() const;
    /// Nothing that it drew, printed or gave back ever depended on its arguments.
    bool is_idle() const;

private:
    const Casebook* book_;
    Observation observation_;
    Setting setting_;
    std::vector<Trial> trials_;
    std::vector<std::size_t> passed_;
    std::vector<bool> counts_;
};

}  // namespace dessin
