#pragma once

#include "judge/attempt.h"
#include "judge/report.h"
#include "sheets/reference_call.h"

namespace dessin {

bool is_an_image(const Yield& yield, const Signature& signature);

/// An image that a call gave back, against what it should be.
class WrongImage {
public:
    /// Nothing unless the first result that is wrong is of an image, and the call gave one there.
    static std::optional<WrongImage> of(const Function& function, const Trial& trial);

    const Form& form() const { return form_; }
    /// In pixels.
    Size expected_size() const { return yield_.size; }

    /// Places among its numbers; none if its sizes or its header are wrong.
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
    WrongImage(Form form, const Trial& trial, Yield wanted, const Yield& obtained);

    void tell_extent(Finding& finding) const;

    Form form_;
    const Trial* trial_;
    Yield yield_;
    const Yield* obtained_;
    std::vector<double> wanted_;
    std::vector<std::size_t> wrong_;
};

}  // namespace dessin
