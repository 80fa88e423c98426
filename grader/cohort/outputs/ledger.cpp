#include "cohort/outputs/ledger.h"

#include "intake/containers/git.h"
#include "report/json.h"
#include "support/cache.h"

namespace dessin {

bool Ledger::wrote(const fs::path& folder, const std::string& name) const {
    return files.contains(name) && is_file(folder / name) &&
           files.at(name) == content_digest(read_file(folder / name));
}

bool Ledger::is_current(const fs::path& folder) const {
    return writer == own_digest() &&
           std::ranges::all_of(files, [&](const auto& one) { return is_file(folder / one.first); });
}

std::string own_digest() {
    static const std::string digest = content_hash(read_file(own_program()));
    return digest;
}

Ledger read_ledger(const fs::path& folder) {
    try {
        const Json json = Json::parse(read_file(folder / ledger_file));
        return {json.at("files"), json.at("cells"), json.value("writer", "")};
    } catch (const std::exception&) {
        return {};  // All that is there is then taken for a person's, and kept.
    }
}

std::string ledger_text(const Ledger& ledger) {
    return json_text({{"files", ledger.files}, {"cells", ledger.cells}, {"writer", ledger.writer}},
                     -1);
}

}  // namespace dessin
