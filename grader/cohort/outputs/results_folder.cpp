#include "cohort/outputs/results_folder.h"

#include <fcntl.h>
#include <sys/file.h>

#include "cohort/marking/class_json.h"
#include "cohort/marking/record.h"
#include "cohort/outputs/ledger.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::array class_folders{"students", "similar-pairs", attic_folder};

}  // namespace

void require_apart(const fs::path& out, const std::vector<fs::path>& inputs) {
    const fs::path folder = fs::weakly_canonical(fs::absolute(out) / ".");
    const Ledger ledger = read_ledger(folder);
    for (const fs::path& input : inputs) {
        std::error_code absent;
        const fs::path whole = fs::canonical(input, absent);
        if (absent) continue;
        const fs::path inside = whole.lexically_relative(folder);
        const std::string first = inside.empty() ? "" : inside.begin()->string();
        const auto is_first = [&](const char* name) { return first == name; };
        const bool in_folder = std::ranges::any_of(class_folders, [&](const char* name) {
            const fs::path real = fs::canonical(folder / name, absent);
            return !absent && (whole.string() + "/").starts_with(real.string() + "/");
        });
        if (first == "." || in_folder ||
            (std::ranges::any_of(class_files, is_first) && !ledger.wrote(folder, first)))
            throw InputError("error.out_holds_input", {{"path", out}, {"input", input}});
    }
}

ResultsFolder::ResultsFolder(const fs::path& folder) : path(folder), attic(folder) {
    std::error_code error;
    fs::create_directories(path, error);
    const bool ours = fs::exists(path / results_marker, error);
    for (const char* name : {"students", "similar-pairs"}) {
        if (!ours && !fs::exists(path / class_file, error)) attic.keep(name);
    }
    lock_ = Descriptor(open((path / results_marker).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (!lock_)
        throw GraderError("error.unwritable",
                          {{"path", path}, {"reason", std::generic_category().message(errno)}});
    if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        throw InputError("error.folder_busy", {{"path", path}});
    try {
        earlier = read_class(Json::parse(read_file(path / class_file)));
    } catch (const std::exception&) {
        return;  // A first run. A damaged file is kept like any other that is not ours.
    }
    for (StudentResult& student : earlier->students) {
        if (student.id.find_first_of("/.") != std::string::npos || student.id.empty())
            student.id = "?";
        const auto record =
            earlier->knows_rows ? std::nullopt : read_record(path / student.folder());
        if (record) student.outcome.digest = record->outcome.digest;
    }
}

}  // namespace dessin
