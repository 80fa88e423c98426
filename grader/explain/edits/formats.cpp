#include "explain/edits/edit.h"
#include "support/text.h"

namespace dessin {

std::set<std::string> other_formats(const std::string& text) {
    if (!text.starts_with('"')) return {};
    const std::string open = text.substr(0, text.size() - 1);
    std::set<std::string> others{open + "\\n\"",
                                 open + "\\n255\\n\"",
                                 "\"P3\\n" + text.substr(1),
                                 replace_all(text, "/n", "\\n"),
                                 replace_all(text, ",", " "),
                                 replace_all(text, "%d", " %d "),
                                 replace_all(text, "%f", "%d"),
                                 replace_all(text, "p3", "P3"),
                                 replace_all(text, "P6", "P3")};
    for (std::size_t at = text.find_first_of("123456789"); at != std::string::npos;
         at = text.find_first_of("123456789", at)) {
        const std::size_t end = text.find_first_not_of("0123456789", at);
        others.insert(text.substr(0, at) + "255" + text.substr(end));
        at = end;
    }
    others.erase(text);
    return others;
}

}  // namespace dessin
