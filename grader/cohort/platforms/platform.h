#pragma once

#include <span>

#include "cohort/platforms/worksheet.h"
#include "cohort/reading/headings.h"

namespace dessin {

/// By their places in the list of students.
using People = std::vector<std::size_t>;

/// Whose a piece of work is.
struct Match {
    /// How well the work's name matches: exactly, with its words in another order, or in part. A
    /// student matched strongly gets no work that matches more weakly.
    enum class Strength { Exact, Turned, Part };

    People owners = {};
    People candidates = {};  ///< Others whose it may be.
    std::optional<Message> doubt = {};
    Strength strength = Strength::Exact;
    bool by_team = false;   ///< It bears a group's name, which is not to be read as a person's.
    std::string team = {};  ///< The group that it says its one owner is in.
};

/// How sure it is that a platform named an entry after one student.
enum class Naming { None, Likely, Sure };

/// What reading a download needs from the rest of the class.
struct DownloadContext {
    std::function<bool(const std::string& id)> is_listed_id;
    std::string zone;  ///< The time zone of dates that give none.
};

/// A student who is to get a report back.
struct Recipient {
    const Identity* student;
    std::string origin;  ///< Of the work that was graded.
    bool work_was_decided = false;
};

/// What is specific to one platform where students hand work in. A platform overrides only the
/// methods that apply to it.
class Platform {
public:
    explicit Platform(std::string_view its_name) : name(its_name) {}
    virtual ~Platform() = default;

    virtual Naming naming(const Node& /*entry*/) const { return Naming::None; }
    /// Whether a folder with this name and these entries is a class's download.
    virtual bool is_download(const std::string& folder, std::span<const Node> entries) const;
    /// Takes its own entries out of those of one folder, and gives each student's work.
    virtual std::vector<Work> take_works(std::vector<Work::Part>& /*entries*/,
                                         const DownloadContext& /*context*/) const {
        return {};
    }
    /// A file's name without the number that the platform adds to a student's second file.
    virtual std::string without_numbering(const std::string& file,
                                          const std::set<std::string>& /*neighbours*/) const {
        return file;
    }

    /// If these are the headings of this platform's roster, corrects the guess made for each
    /// column.
    virtual void correct_columns(const Row& /*headings*/, Columns& /*columns*/) const {}
    virtual bool has_worksheet_in(const Table& /*rows*/) const { return false; }
    /// Finds the columns in `sheet.table`. Throws an InputError that names what is lacking.
    virtual void read_worksheet(Worksheet& /*sheet*/, const std::string& /*path*/,
                                const std::string& /*assignment*/) const {}
    /// A student for each row. Times are read in `zone`.
    virtual Students participants(const Worksheet& /*sheet*/, const std::string& /*zone*/) const {
        return {};
    }

    /// Sets the match of each work that its numbers or its groups account for. A work that is left
    /// without owners is then looked up by name; any doubt stays with the one who is found.
    virtual void find_owners(const std::vector<Work>& /*works*/, const Students& /*students*/,
                             std::vector<Match>& /*matches*/) const {}

    /// For each, the folder of their report in the zip that it takes back, or an empty name.
    virtual std::vector<std::string> feedback_folders(std::span<const Recipient> all) const {
        return std::vector<std::string>(all.size());
    }

    const std::string_view name;
};

/// In the order in which they take their entries from a folder.
std::span<const Platform* const> platforms();

/// The highest `naming` that any platform gives this entry.
Naming naming_of(const Node& entry);
bool is_download(const std::string& folder, std::span<const Node> entries);
std::vector<Work> take_works(std::vector<Work::Part>& entries, const DownloadContext& context);

/// The students on this platform's list, by the number of their row.
std::map<std::string, std::size_t> rows_of(const Platform& platform, const Students& students);

const Platform& moodle();
const Platform& canvas_lms();
const Platform& vpl();
const Platform& gradescope();
const Platform& github_classroom();
const Platform& cahier_de_prepa();

}  // namespace dessin
