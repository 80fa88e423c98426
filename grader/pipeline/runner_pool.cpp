#include "pipeline/runner_pool.h"

namespace dessin {
namespace {

void make_cases(const Rubric& rubric, Size size,
                const std::function<bool(const Function&)>& is_wanted) {
    for (const Function& function : rubric.sheet->functions) {
        if (!function.is_whole_program() && rubric.points.contains(function.name()) &&
            is_wanted(function))
            casebook_for(function, size, rubric.seed);
    }
}

}  // namespace

RunnerPool::RunnerPool(const Rubric& rubric, std::set<std::string> written, unsigned workers)
    : rubric_(rubric), written_(std::move(written)), workers_(workers) {
    fs::create_directory(libraries_);
    if (!solved_.empty())
        solution_ = std::async(workers > 1 ? std::launch::async : std::launch::deferred,
                               rubric.sheet->materials.library);
}

std::unique_ptr<Runner> RunnerPool::new_runner() const {
    return std::make_unique<Runner>(libraries_, scratch_.path() / std::to_string(runners_.size()),
                                    solved_);
}

void RunnerPool::start(Size size) {
    while (runners_.size() < workers_) runners_.push_back(new_runner());
    if (workers_ > 1) for_main_ = new_runner();
    make_cases(rubric_, size, [](const Function& one) { return !one.solved; });
    if (workers_ == 1 || solved_.empty()) return;
    // The solution runs while the compilers do. Any error of its is met again when judging.
    solving_ = std::async(std::launch::async, [this, size] {
        make_cases(rubric_, size, [&](const Function& one) {
            return one.solved && one.is_known_at(size) && written_.contains(one.name());
        });
    });
}

WorkerPool RunnerPool::ready() {
    if (solution_.valid()) write_file(libraries_ / solution_file, solution_.get());
    return {runners_, for_main_ ? *for_main_ : *runners_[0], rubric_.shares};
}

void RunnerPool::dismiss() {
    for (const auto& runner : runners_) runner->dismiss();
    if (for_main_) for_main_->dismiss();
}

}  // namespace dessin
