#include "image/ppm.h"
#include "prepare/driver_glue.h"
#include "sheet_format/exercise.h"
#include "sheet_format/given_text.h"
#include "sheet_format/sheet_folder.h"
#include "sheet_format/sheet_migration.h"
#include "sheet_format/solution_set.h"
#include "support/cache.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_exercises = 60;

class SheetReader {
public:
    SheetReader(const SheetFolder& folder, std::span<const Sheet> built_in, Size size)
        : folder_(folder),
          size_(size),
          built_in_(built_in),
          text_(folder.read(sheet_file).value_or("")),
          table_(migrate_sheet(parse_toml(text_, folder.path), folder.path)),
          root_(&table_, folder.path, "", 1) {}

    Sheet run() {
        if (root_["format"].text() != sheet_format)
            root_["format"].reject("format", std::string(sheet_format));
        root_.allow_only({"format",
                          "name",
                          "title",
                          "solutions",
                          "extends",
                          "drop",
                          "given",
                          "canvas",
                          "exercise",
                          "compiled",
                          "sitting",
                          "squelette",
                          "files",
                          "pictures",
                          "y_axis",
                          "starting_pictures",
                          "second_size",
                          "check_solution",
                          "leave_out_faults",
                          "student_files",
                          "compiled_without_drivers"});
        terms_.has_starting_pictures = root_["starting_pictures"].flag(true);
        read_head();
        read_ground();
        SolutionSet solutions(root_, folder_,
                              {size_, terms_.plane, root_["leave_out_faults"].flag(true)},
                              sheet_.materials);
        terms_.types = &solutions.types();
        if (root_["exercise"].items().size() > most_exercises)
            root_["exercise"].reject("too_many", std::to_string(most_exercises));
        read_drivers();
        read_exercises();
        for (const Entry& entry : root_["given"].items()) give(entry);
        if (std::ranges::none_of(sheet_.functions,
                                 [](const Function& one) { return one.points > 0; }))
            root_["exercise"].reject("nothing_counts");
        read_sitting();
        copy_from(solutions.first_unit());
        solutions.load(sheet_.signatures(), exercises_, entries_);
        tie_to(solutions);
        if (root_["second_size"].flag(true) && size_ == grading_size) add_twin();
        return std::move(sheet_);
    }

private:
    void read_head() {
        const std::string name = root_["name"].word("_-");
        if (std::ranges::count(built_in_, name, &Sheet::name) > 0)
            root_["name"].reject("name_taken");
        Materials materials{.content = text_};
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
            materials.extends = found->name;
        }
        sheet_.title = (root_["title"] ? root_["title"] : root_["name"]).sentence();
        if (const Entry canvas = root_["canvas"]) {
            if (canvas.items().size() != 2) canvas.reject("canvas");
            sheet_.first_size = {static_cast<int>(canvas.items()[0].number(3, 2000)),
                                 static_cast<int>(canvas.items()[1].number(2, 2000))};
        }
        for (const Entry& entry : root_["drop"].items()) {
            const std::string choices = sheet_.function_list();
            if (std::erase_if(sheet_.functions, [&](const Function& one) {
                    return one.name() == entry.text() || one.exercise == entry.text();
                }) == 0)
                entry.reject("choice", choices);
        }
        for (std::size_t i = 0; i < 2; ++i)
            materials.statement.at(i) =
                decode_text(
                    folder_.read(i == 0 ? "statement.en.md" : "statement.fr.md").value_or(""))
                    .value_or("");
        materials.diagrams =
            read_diagrams(materials.statement[0] + "\n" + materials.statement[1], folder_);
        sheet_.materials = std::move(materials);
    }

    void read_ground() {
        sheet_.size = size_;
        if (const Entry axis = root_["y_axis"]) {
            if (!is_one_of(axis.text(), {"up", "down"})) axis.reject("choice", "up, down");
            if (axis.text() == "down") terms_.plane = Plane::Downward;
            if (axis.text() == "down" && root_["extends"])
                root_["extends"].reject("not_with", "y_axis");
        }
        if (const Entry name = root_["squelette"]) {
            for (const char* key : {"extends", "canvas", "y_axis"}) {
                if (root_[key]) root_[key].reject("not_with", "squelette");
            }
            terms_.plane = Plane::None;
            sheet_.given.clear();
            add_squelette(name);
            for (const Entry& other : root_["student_files"].items()) add_squelette(other);
        } else if (root_["student_files"]) {
            root_["student_files"].reject("needs_squelette");
        }
        terms_.pictures = std::make_shared<std::vector<Picture>>(
            read_pictures(root_["pictures"], folder_, bool(root_["compiled"])));
        for (const Picture& picture : *terms_.pictures)
            sheet_.materials.content += write_ppm(picture);
        for (Function& given : sheet_.given) set_plane(given, terms_.plane);
    }

    void add_squelette(const Entry& name) {
        if (!is_c_file(name.word("_-."))) name.reject("word", "_-.");
        sheet_.materials.squelettes.push_back(
            {name.text(), "",
             decode_text(folder_.read("squelette/" + name.text()).value_or("")).value_or("")});
    }

    void read_drivers() {
        for (const Entry& exercise : root_["exercise"].items()) {
            const Entry path = exercise["driver"];
            if (!path) continue;
            drivers_.push_back(read_inner_file(path, folder_, bool(root_["compiled"])));
            sheet_.materials.content += drivers_.back().second;
        }
        terms_.read_driver = [this](const Entry& path) {
            return std::ranges::find(drivers_, path.text(), &NamedTexts::value_type::first)
                       ->second +
                   "\n";
        };
    }

    /// Checking a family's name takes all its function's cases, so it is done once for a sheet.
    void read_exercises() {
        const auto read = [&] {
            for (const Entry& entry : root_["exercise"].items()) read_one(entry);
        };
        terms_.names_were_checked = true;
        cached(DESSIN_VERSION + sheet_.materials.content, [&] {
            terms_.names_were_checked = false;
            read();
            return "";
        });
        if (terms_.names_were_checked) read();
    }

    void read_one(const Entry& entry) {
        if (const Entry name = entry["name"]) {
            entry.allow_only(
                {"name", "points", "task", "integers_only", "forbidden", "steps", "hints"});
            const auto known = std::ranges::find(sheet_.functions, name.text(), &Function::name);
            if (known == sheet_.functions.end() || exercises_.contains(name.text()))
                name.reject("choice", sheet_.function_list());
            return read_amendments(entry, terms_, *known);
        }
        Exercise exercise = read_exercise(entry, terms_);
        const std::string name = exercise.function.name();
        const bool is_given = std::ranges::count(sheet_.given, name, &Function::name) > 0;
        if (!entries_.emplace(name, entry).second || (is_given && name != "put_pixel"))
            entry["prototype"].reject("twice", name);
        if (is_given) {
            sheet_.given.front() = exercise.function;
            given_from_solution_.emplace(name, entry["prototype"]);
            exercises_.emplace(name, std::move(exercise));
            return;
        }
        auto place = std::ranges::find(sheet_.functions, name, &Function::name);
        std::string& id = exercise.function.exercise;
        if (id.empty())
            id = place != sheet_.functions.end()
                     ? place->exercise
                     : "E." + std::to_string(entries_.size() - given_from_solution_.size());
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
        const bool is_own = exercises_.contains(name);
        if (function == nullptr || function->is_whole_program() ||
            (!is_own && terms_.plane == Plane::None))
            entry.reject("given");
        sheet_.given.push_back(*function);
        if (!is_own) set_plane(sheet_.given.back(), terms_.plane);
        std::erase_if(sheet_.functions, [&](const Function& one) { return one.name() == name; });
        const bool is_ours =
            !is_own && std::ranges::count(built_in_[1].given, name, &Function::name) > 0;
        if (!is_ours) given_from_solution_.emplace(name, entry);
        // Our `mix_pixel` calls `get_pixel`, which must come first.
        if (is_ours && name == "mix_pixel" &&
            std::ranges::count(sheet_.given, "get_pixel", &Function::name) == 0)
            entry.reject("given_needs", "get_pixel");
    }

    void read_sitting() {
        for (const Entry& entry : root_["sitting"].items()) {
            const auto named = std::ranges::find_if(sheet_.functions, [&](const Function& one) {
                return one.exercise == entry.text() || one.name() == entry.text();
            });
            if (named == sheet_.functions.end()) entry.reject("choice", sheet_.function_list());
            sheet_.sitting.insert(named->exercise);
        }
    }

    /// The first stands for the first solution, whatever its name.
    void open(OwnSquelette& squelette, const Unit& solution) {
        const bool is_first = &squelette == sheet_.own_squelette();
        const auto own = std::ranges::find(solution.files, squelette.name, &SubmittedFile::path);
        const auto file = static_cast<std::size_t>(
            is_first || own == solution.files.end() ? 0 : own - solution.files.begin());
        std::vector<std::string> others;
        for (const auto& [path, text] : sheet_.materials.files) others.push_back(path);
        for (const std::string& root : solution.roots) {
            if (root != solution.files[file].path) others.push_back(root);
        }
        const SymbolTable symbols(solution.items);
        squelette.opening =
            opening_of(solution, file, others, driven_globals(sheet_.signatures(), symbols));
        for (Function& function : sheet_.functions) {
            const TopLevelItem* definition = symbols.function(function.name());
            if (file != 0 && definition != nullptr && definition->file == file)
                function.file = squelette.name;
        }
    }

    void copy_from(const Unit* solution) {
        if (solution != nullptr) {
            write_given_texts(*solution, sheet_, given_from_solution_);
            for (OwnSquelette& squelette : sheet_.materials.squelettes) open(squelette, *solution);
        } else if (!root_["compiled"] && !given_from_solution_.empty()) {
            given_from_solution_.begin()->second.reject("unsolved",
                                                        given_from_solution_.begin()->first);
        }
    }

    void tie_to(const SolutionSet& solutions) {
        for (auto* list : {&sheet_.given, &sheet_.functions}) {
            for (Function& function : *list) {
                const std::string name = function.name();
                if (!exercises_.contains(name)) continue;
                exercises_.at(name).function = function;
                const std::vector<Solution*> own = solutions.of(exercises_.at(name));
                if (own.empty()) entries_.at(name)["prototype"].reject("unsolved", name);
                function = with_solutions(exercises_.at(name), own);
            }
        }
        Packing packing = solutions.packing();
        sheet_.materials.types = packing.declarations;
        packing.table = table_;
        packing.files.insert(packing.files.end(), drivers_.begin(), drivers_.end());
        packing.pictures = terms_.pictures;
        sheet_.materials.library = [all = packing.solutions] { return all.at(0)->library(); };
        sheet_.materials.packed = [packing](Processors those) {
            return pack_sheet(packing, those);
        };
    }

    void add_twin() {
        if (std::ranges::none_of(sheet_.functions, &Function::depends_on_size)) return;
        Materials& materials = sheet_.materials;
        // Cases are kept by their function's address, for as long as the process lasts.
        materials.twin = new Sheet(SheetReader(folder_, built_in_, even_size).run());
        materials.packed = [own = materials.packed,
                            other = materials.twin->materials.packed](Processors those) {
            auto files = own(those);
            files.merge(other(those));
            return files;
        };
    }

    const SheetFolder& folder_;
    Size size_;
    std::span<const Sheet> built_in_;
    SheetTerms terms_{built_in_};
    std::string text_;
    toml::table table_;
    Entry root_;
    Sheet sheet_;
    NamedTexts drivers_;
    std::map<std::string, Exercise> exercises_;
    std::map<std::string, Entry> entries_;
    std::map<std::string, Entry> given_from_solution_;
};

}  // namespace

Sheet read_sheet_folder(const SheetFolder& folder, std::span<const Sheet> built_in) {
    return SheetReader(folder, built_in, grading_size).run();
}

}  // namespace dessin
