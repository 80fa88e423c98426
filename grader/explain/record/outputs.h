#pragma once

#include "explain/record/record.h"
#include "judge/casebook.h"

namespace dessin {

/// What a recorded call draws, or makes of the image that it receives, against what it should.
class RecordedOutput {
public:
    RecordedOutput(const Function& function, const Case& call, const Expectation& expected,
                   const CallRecord& record);

    /// As it is before the call; with no size if the function has none.
    const Replay::Picture& picture() const { return picture_; }
    /// What the event changes in that picture, if anything. Events must come in order.
    std::optional<Replay::Pixel> apply(const Event& event);

    struct Fault {
        std::size_t step;
        Message note;
        bool is_an_omission;        ///< The step is the end of the loop that should have done it.
        std::size_t source = step;  ///< Where the wrong value or place was worked out.
    };

    /// The first step that leaves a wrong pixel or result, or else where one is found to be
    /// lacking.
    std::optional<Fault> first_fault() const;

private:
    void frame_canvas();
    void frame_image();
    Point point_of(const Event& pixel) const;
    Replay::Pixel image_pixel(std::size_t place) const;
    bool is_wrong_pixel(const Event& event) const;
    bool is_wrong_cell(const Event& event) const;
    Message cell_message(const char* key, std::size_t number) const;
    std::size_t source_of(const CallRecord::Moment& wrong) const;
    std::size_t caller_of_plot(std::size_t step) const;
    std::optional<std::size_t> end_of_the_loop(EventKind output) const;

    const Function& function_;
    const Case& call_;
    const Expectation& expected_;
    const CallRecord& record_;
    Difference difference_;
    Replay::Picture picture_;

    const Form* form_ = nullptr;  ///< Of the image; null if it is the canvas that is shown.
    std::vector<double> numbers_;
    std::size_t first_cell_ = 0;    ///< Where the image starts among the runner's cells...
    std::size_t first_result_ = 0;  ///< ...and among the results.
    double brightening_ = 1;
};

}  // namespace dessin
