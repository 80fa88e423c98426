// Cahier de Prépa: `PREFIX - Nom Prénom.c`, then `PREFIX - Nom Prénom - 2.c`.

#include "cohort/platforms/platform.h"
#include "support/text.h"

namespace dessin {
namespace {

class CahierDePrepa final : public Platform {
public:
    CahierDePrepa() : Platform("cahier-de-prepa") {}

    std::string without_numbering(const std::string& file,
                                  const std::set<std::string>& neighbours) const override {
        const std::size_t dash = file.rfind(" - ");
        const bool is_further = dash != std::string::npos && is_number(file.substr(dash + 3)) &&
                                neighbours.contains(file.substr(0, dash));
        return is_further ? file.substr(0, dash) : file;
    }
};

}  // namespace

const Platform& cahier_de_prepa() {
    static const CahierDePrepa platform;
    return platform;
}

}  // namespace dessin
