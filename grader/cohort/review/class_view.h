#pragma once

#include "cohort/outputs/instructions.h"

namespace dessin {

/// The class as its folder and its decisions make it now, whoever has changed them.
class ClassView {
public:
    /// `decisions` is empty unless the instructor names a file. Throws an InputError if either
    /// cannot be read.
    ClassView(fs::path folder, fs::path decisions);

    /// Gives whether anything has changed. After a fault in a file, the view stays as it was.
    bool refresh();

    const ClassResults& results() const { return results_; }
    const Labels& labels() const { return labels_; }
    const Instructions& given() const { return given_; }
    /// Where a decision is to be written.
    fs::path decisions_path() const;
    const std::optional<Message>& fault() const { return fault_; }
    /// Throws an InputError if an older class took its decisions from a file that it does not name.
    void require_its_decisions() const;
    /// Whether the class's files were written from these decisions.
    bool is_written() const;

private:
    void read();
    std::string version_on_disk() const;

    fs::path folder_;
    fs::path named_decisions_;
    std::string version_;
    std::optional<fs::file_time_type> stored_at_;
    ClassResults stored_;
    Labels labels_{{}, {}};  ///< Of `stored_`.
    ClassResults results_;
    Instructions given_;
    std::optional<Message> fault_;
};

}  // namespace dessin
