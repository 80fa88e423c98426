#pragma once

#include <set>

#include "image/ppm.h"
#include "support/files.h"
#include "support/text.h"

namespace dessin {

constexpr int longest_picture_side = 800;

/// Looks for a valid PPM in what a program printed or saved.
struct ImageSearch {
    std::optional<Picture> picture;
    std::optional<Message> problem;  ///< With the first thing that tried to be an image.
    bool among_other_text = false;
    double part_read = 0;          ///< Of the image that was nearest to whole.
    std::size_t largest_area = 0;  ///< That a header announced.

    bool try_image(std::string_view bytes) {
        PpmReading reading = read_ppm(bytes);
        part_read = std::max(part_read, reading.part_read);
        largest_area = std::max(largest_area, reading.announced.area());
        const bool more_levels = !reading.rest.empty() && is_digit(reading.rest.front());
        if (reading.picture && !more_levels) {
            picture = shrink(std::move(*reading.picture), longest_picture_side);
            among_other_text = !reading.rest.empty() && !reading.rest.starts_with('P');
        } else if (!problem) {
            problem = more_levels ? Message{"ppm.trailing",
                                            {{"word", one_line(reading.rest.substr(0, 30))}}}
                                  : reading.problem;
        }
        return picture.has_value();
    }

    /// Debugging lines before or after the image cost nothing.
    bool try_output(std::string_view output) {
        const std::size_t start = std::min(output.find("P3"), output.find("P6\n"));
        if (start == std::string_view::npos || !try_image(output.substr(start))) return false;
        among_other_text = among_other_text || start > 0;
        return true;
    }

    bool try_folder(const fs::path& folder) {
        std::error_code error;
        std::set<fs::path> files;
        for (fs::recursive_directory_iterator
                 entry(folder, fs::directory_options::skip_permission_denied, error),
             end;
             !error && entry != end; entry.increment(error)) {
            if (!entry->is_symlink() && entry->is_regular_file()) files.insert(entry->path());
        }
        return std::ranges::any_of(files, [&](const fs::path& file) {
            fs::permissions(file, fs::perms::owner_read, fs::perm_options::add, error);
            const bool plausible = file.extension() == ".ppm" || read_file(file, 1) == "P";
            return plausible && try_image(read_file(file));
        });
    }
};

}  // namespace dessin
