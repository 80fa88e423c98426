#pragma once

#include "judge/attempt.h"
#include "judge/report.h"
#include "sheets/reference_call.h"

namespace dessin {

/// An image that a call gave back, against what it should be.
class WrongImage {
public:
    /// The first one that is wrong, if there is one.
    static std::optional<WrongImage> of(const Signature& signature, const Trial& trial);

    const Parameter& parameter() const { return *parameter_; }
    const Form& form() const { return *parameter_->form; }
    /// In pixels.
    Size expected_size() const { return size_in(wanted_); }
    Size obtained_size() const { return size_in(trial_->effect->results); }
    /// Places among its numbers.
    const std::vector<std::size_t>& wrong() const { return wrong_; }
    /// Its column and its row.
    Point place_of(std::size_t number) const;
    double obtained(std::size_t number) const {
        return trial_->effect->results[yield_.first + number];
    }
    /// The nearest right value.
    double expected(std::size_t number) const { return wanted_[yield_.first + number]; }

    /// Gives the finding its pictures and says where they differ.
    void show(const Function& function, Finding& finding);

private:
    WrongImage(const Parameter& parameter, const Trial& trial, Yield yield);
    Size size_in(const std::vector<double>& results) const;

    const Parameter* parameter_;
    const Trial* trial_;
    Yield yield_;
    std::vector<double> wanted_;
    std::vector<std::size_t> wrong_;
};

}  // namespace dessin
