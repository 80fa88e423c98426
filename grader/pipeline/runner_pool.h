#pragma once

#include <future>

#include "pipeline/schedule.h"

namespace dessin {

/// The scratch folder and the runners for one program. They start while the compilers work.
class RunnerPool {
public:
    /// `written` names the functions that the student has written.
    RunnerPool(const Rubric& rubric, std::set<std::string> written, unsigned workers);

    const fs::path& libraries() const { return libraries_; }
    /// Starts the runners and makes the cases, once the canvas's size is known.
    void start(Size size);
    /// Waits for the sheet's solution, which the runners load.
    WorkerPool ready();
    void dismiss();

private:
    std::unique_ptr<Runner> new_runner() const;

    const Rubric& rubric_;
    std::set<std::string> written_;
    unsigned workers_;
    ScratchFolder scratch_;
    fs::path libraries_ = scratch_.path() / "build";
    std::vector<std::string> solved_ = rubric_.sheet->solved_names();
    std::future<std::string> solution_;
    Runners runners_;
    std::unique_ptr<Runner> for_main_;
    std::future<void> solving_;
};

}  // namespace dessin
