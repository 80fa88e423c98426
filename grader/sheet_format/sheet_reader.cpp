#include <list>

#include "prepare/fit.h"
#include "sheet_format/exercise.h"
#include "sheet_format/given_text.h"
#include "sheet_format/packing.h"
#include "sheet_format/sheet_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_exercises = 60;
constexpr std::size_t most_solutions = 8;

std::set<std::string> words_in(const Entry& list) {
    std::set<std::string> words;
    for (const Entry& item : list.items()) words.insert(item.word());
    return words;
}

class SheetReader {
public:
    SheetReader(const SheetFolder& folder, std::span<const Sheet> built_in)
        : folder_(folder),
          built_in_(built_in),
          text_(folder.read(sheet_file).value_or("")),
          table_(parse_toml(text_, folder.path)),
          root_(&table_, folder.path, "", 1) {}

    Sheet run() {
        if (root_["format"].text() != sheet_format)
            root_["format"].reject("format", std::string(sheet_format));
        root_.allow_only({"format", "name", "title", "solutions", "extends", "drop", "given",
                          "canvas", "exercise", "compiled"});
        read_head();
        if (root_["exercise"].items().size() > most_exercises)
            root_["exercise"].reject("too_many", std::to_string(most_exercises));
        for (const Entry& entry : root_["exercise"].items()) read_one(entry);
        for (const Entry& entry : root_["given"].items()) give(entry);
        if (std::ranges::none_of(sheet_.functions,
                                 [](const Function& one) { return one.points > 0; }))
            root_["exercise"].reject("nothing_counts");
        root_["compiled"] ? read_libraries() : read_sources();
        tie_to_solutions();
        return std::move(sheet_);
    }

private:
    void read_head() {
        const std::string name = root_["name"].word("_-");
        if (std::ranges::count(built_in_, name, &Sheet::name) > 0)
            root_["name"].reject("name_taken");
        Authorship authored{text_, {}, {}};
        // With no sheet to extend, it starts as the sequels do, but from the first two given
        // functions.
        sheet_ = {name,
                  {built_in_[1].given.front(), built_in_[1].given.back()},
                  {},
                  {},
                  built_in_[1].first_size};
        if (const Entry base = root_["extends"]) {
            const auto found = std::ranges::find(built_in_, base.text(), &Sheet::name);
            std::vector<std::string> names;
            for (const Sheet& one : built_in_) names.push_back(one.name);
            if (found == built_in_.end()) base.reject("choice", join(names, ", "));
            sheet_ = {name, found->given, found->functions, {}, found->first_size};
            authored.extends = found->name;
        }
        sheet_.title = (root_["title"] ? root_["title"] : root_["name"]).sentence();
        if (const Entry canvas = root_["canvas"]) {
            if (canvas.items().size() != 2) canvas.reject("canvas");
            sheet_.first_size = {static_cast<int>(canvas.items()[0].number(3, 2000)),
                                 static_cast<int>(canvas.items()[1].number(2, 2000))};
        }
        for (const Entry& entry : root_["drop"].items()) {
            const std::string choices = function_names();
            if (std::erase_if(sheet_.functions, [&](const Function& one) {
                    return one.name() == entry.text() || one.exercise == entry.text();
                }) == 0)
                entry.reject("choice", choices);
        }
        for (std::size_t i = 0; i < 2; ++i)
            authored.statement.at(i) =
                decode_text(
                    folder_.read(i == 0 ? "statement.en.md" : "statement.fr.md").value_or(""))
                    .value_or("");
        sheet_.authored = std::move(authored);
    }

    std::string function_names() const {
        std::vector<std::string> names;
        for (const Function& function : sheet_.functions) names.push_back(function.name());
        return join(names, ", ");
    }

    void read_one(const Entry& entry) {
        if (const Entry name = entry["name"]) {
            entry.allow_only(
                {"name", "points", "task", "integers_only", "forbidden", "steps", "hints"});
            const auto known = std::ranges::find(sheet_.functions, name.text(), &Function::name);
            if (known == sheet_.functions.end() || exercises_.contains(name.text()))
                name.reject("choice", function_names());
            return read_amendments(entry, *known);
        }
        Exercise exercise = read_exercise(entry, built_in_);
        const std::string name = exercise.function.name();
        if (!entries_.emplace(name, entry).second ||
            std::ranges::count(sheet_.given, name, &Function::name) > 0)
            entry["prototype"].reject("twice", name);
        auto place = std::ranges::find(sheet_.functions, name, &Function::name);
        std::string& id = exercise.function.exercise;
        if (id.empty())
            id = place != sheet_.functions.end() ? place->exercise
                                                 : "E." + std::to_string(entries_.size());
        if (place == sheet_.functions.end())
            place = sheet_.functions.insert(place, exercise.function);
        *place = exercise.function;
        // A report groups the functions of an exercise, which must follow one another.
        const auto first = std::ranges::find(sheet_.functions, id, &Function::exercise);
        if (std::any_of(first, place, [&](const Function& one) { return one.exercise != id; }))
            (entry["id"] ? entry["id"] : entry).reject("twice", id);
        exercises_.emplace(name, std::move(exercise));
    }

    void give(const Entry& entry) {
        const std::string name = entry.word();
        if (std::ranges::count(sheet_.given, name, &Function::name) > 0) return;
        const Function* function =
            sheet_.find(name) != nullptr ? sheet_.find(name) : built_in_function(built_in_, name);
        if (function == nullptr || function->is_whole_program()) entry.reject("given");
        sheet_.given.push_back(*function);
        std::erase_if(sheet_.functions, [&](const Function& one) { return one.name() == name; });
        const bool is_ours = !exercises_.contains(name) &&
                             std::ranges::count(built_in_[1].given, name, &Function::name) > 0;
        if (!is_ours) given_from_solution_.emplace(name, entry);
        // Our `mix_pixel` calls `get_pixel`, which must come first.
        if (is_ours && name == "mix_pixel" &&
            std::ranges::count(sheet_.given, "get_pixel", &Function::name) == 0)
            entry.reject("given_needs", "get_pixel");
    }

    Solution& keep(auto&&... arguments) {
        // Sheets last as long as the process, and so do the runners that threads keep for these.
        static auto& all = *new std::list<Solution>;
        solutions_.push_back(&all.emplace_back(std::forward<decltype(arguments)>(arguments)...));
        return all.back();
    }

    void read_libraries() {
        for (const Entry& entry : root_["compiled"].items()) {
            const std::string name = library_name(solutions_.size());
            const std::string library = folder_.read(name).value_or("");
            if (library.empty()) entry.reject("no_file", name);
            sheet_.authored->content +=
                keep(name, library, words_in(entry["defined"]), words_in(entry["sized"])).library();
        }
    }

    void read_sources() {
        if (root_["solutions"].items().size() > most_solutions)
            root_["solutions"].reject("too_many", std::to_string(most_solutions));
        std::set<std::string> solved;
        WantedNames wanted;
        for (const auto& [name, exercise] : exercises_) {
            solved.insert(name);
            wanted[name];
        }
        for (const Entry& entry : root_["solutions"].items()) {
            Submission submission;
            try {
                submission = folder_.read_solution(entry.text());
            } catch (const InputError&) {
                entry.reject("no_file", entry.text());
            }
            submission.chosen = fs::path(entry.text()).filename();
            Unit unit = assemble_units(submission, wanted).at(0);
            const Survey survey(unit.chunks);
            for (const auto& [name, exercise] : exercises_) {
                const Chunk* definition = survey.function(name);
                if (definition != nullptr &&
                    !fit_of(*definition, exercise.function.signature, survey).callable())
                    entries_.at(name)["prototype"].reject("other_prototype", entry.text());
            }
            for (const SubmittedFile& file : unit.files) {
                sheet_.authored->content +=
                    std::to_string(file.content.size()) + ":" + file.content;
                if (solutions_.empty())
                    sheet_.authored->sources.emplace_back(file.path, file.content);
            }
            if (solutions_.empty()) write_given_texts(unit, sheet_, given_from_solution_);
            keep(std::move(unit), sheet_.signatures(), solved);
        }
        if (solutions_.empty() && !given_from_solution_.empty())
            given_from_solution_.begin()->second.reject("unsolved",
                                                        given_from_solution_.begin()->first);
    }

    void tie_to_solutions() {
        for (auto* list : {&sheet_.given, &sheet_.functions}) {
            for (Function& function : *list) {
                const std::string name = function.name();
                if (!exercises_.contains(name)) continue;
                if (solutions_.empty() || !solutions_[0]->defined.contains(name))
                    entries_.at(name)["prototype"].reject("unsolved", name);
                std::vector<Solution*> own;
                std::ranges::copy_if(solutions_, std::back_inserter(own), [&](const Solution* one) {
                    return one->defined.contains(name);
                });
                exercises_.at(name).function = function;
                function = with_solutions(exercises_.at(name), own);
            }
        }
        sheet_.authored->library = [solutions = solutions_] { return solutions.at(0)->library(); };
        sheet_.authored->packed = [table = table_, solutions = solutions_] {
            return pack_sheet(table, solutions);
        };
    }

    const SheetFolder& folder_;
    std::span<const Sheet> built_in_;
    std::string text_;
    toml::table table_;
    Entry root_;
    Sheet sheet_;
    std::map<std::string, Exercise> exercises_;
    std::map<std::string, Entry> entries_;
    std::map<std::string, Entry> given_from_solution_;
    std::vector<Solution*> solutions_;
};

}  // namespace

Sheet read_sheet_folder(const SheetFolder& folder, std::span<const Sheet> built_in) {
    return SheetReader(folder, built_in).run();
}

}  // namespace dessin
