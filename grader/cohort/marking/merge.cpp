#include "cohort/marking/merge.h"

#include "cohort/marking/backup_folder.h"
#include "cohort/marking/class_json.h"
#include "cohort/marking/record.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

struct ShardFolder {
    fs::path folder;
    ClassResults results;
    Shard shard;
};

ShardFolder load_shard(const fs::path& folder) {
    try {
        ClassResults results = load_class(folder);
        if (is_there(folder / grading_file)) throw std::invalid_argument(grading_file);
        for (const StudentResult& student : results.students) {
            if (!student.absent && !fs::exists(folder / student.folder() / json_file))
                throw std::invalid_argument(student.id);
        }
        const Shard shard = results.shard.value_or(Shard());
        return {folder, std::move(results), shard};
    } catch (const std::exception& error) {
        throw InputError("error.shard.unreadable", {{"path", folder}, {"reason", error.what()}});
    }
}

std::map<int, ShardFolder> load_all_shards(const std::vector<std::string>& folders) {
    std::map<int, ShardFolder> shards;
    for (const std::string& folder : folders) {
        ShardFolder one = load_shard(folder);
        const Shard shard = one.shard;
        const Shard first = shards.empty() ? shard : shards.begin()->second.shard;
        if (shard.count != first.count || shard.class_digest != first.class_digest)
            throw InputError("error.shard.other_run", {{"path", folder}});
        if (!shards.emplace(shard.index, std::move(one)).second)
            throw InputError("error.shard.twice", {{"index", shard.index}});
    }
    const int count = shards.begin()->second.shard.count;
    std::vector<std::string> missing;
    for (int index = 1; index <= count; ++index) {
        if (!shards.contains(index))
            missing.push_back(std::to_string(index) + "/" + std::to_string(count));
    }
    if (!missing.empty())
        throw InputError("error.shard.missing", {{"shards", join(missing, ", ")}});
    return shards;
}

void copy_student(const Outcome& outcome, const fs::path& from, const fs::path& to) {
    std::error_code ignored;
    if (fs::equivalent(from, to, ignored)) return;
    clear_student_folder(outcome, to);
    if (!fs::exists(from / json_file)) return;
    fs::create_directories(to);
    for (const auto& entry : fs::directory_iterator(from)) {
        if (entry.path().filename() == backup_folder) continue;
        fs::copy(entry, to / entry.path().filename(),
                 fs::copy_options::recursive | fs::copy_options::overwrite_existing);
    }
}

}  // namespace

Shards read_shards(const std::vector<std::string>& folders) {
    const std::map<int, ShardFolder> shards = load_all_shards(folders);
    const ShardFolder& first = shards.begin()->second;
    Shards all{first.results, {}};
    ClassResults& whole = all.whole;
    whole.shard.reset();
    whole.students.clear();
    // Students were dealt out in turn, and are gathered the same way.
    for (std::size_t turn = 0; turn < first.results.students.size(); ++turn) {
        for (const auto& [index, one] : shards) {
            if (turn >= one.results.students.size()) continue;
            whole.students.push_back(one.results.students[turn]);
            all.folders[whole.students.back().id] = one.folder / whole.students.back().folder();
        }
    }
    return all;
}

void recognise_students(Shards& shards, const Register& known) {
    ClassResults& whole = shards.whole;
    std::vector<Identity*> everyone;
    std::vector<fs::path> folders;
    for (StudentResult& student : whole.students) {
        everyone.push_back(&student);
        folders.push_back(shards.folders.at(student.id));
    }
    for (Identity& one : whole.former) everyone.push_back(&one);
    whole.past = {recognise(everyone, known.people), known.bindings};
    for (std::size_t i = 0; i < folders.size(); ++i) shards.folders[everyone[i]->id] = folders[i];
    std::ranges::sort(whole.students, {}, &Identity::id);
}

void copy_students(const Shards& shards, const fs::path& out) {
    for (const StudentResult& student : shards.whole.students) {
        const fs::path& from = shards.folders.at(student.id);
        const auto record = read_record(from);
        copy_student(record ? record->outcome : Outcome(), from, out / student.folder());
    }
}

}  // namespace dessin
