#include "support/resources.h"

#include "support/message.h"

namespace dessin {

Resources& resources() {
    static Resources all;
    return all;
}

std::string_view resource(const std::string& name) {
    const auto found = resources().find(name);
    if (found == resources().end()) {
        throw GraderError("error.internal", {{"what", "no embedded file " + name}});
    }
    return found->second;
}

}  // namespace dessin
