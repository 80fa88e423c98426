#include "run/runner/unset.h"

namespace dessin::runner {
namespace {

using protocol::UnsetFill;

int unset_byte_at(std::int64_t site) {
    const bool is_chosen = unset_fill.site == UnsetFill::everywhere || unset_fill.site == site;
    return static_cast<int>(is_chosen ? unset_fill.byte : UnsetFill::usual_byte);
}

}  // namespace

void* fill_unset(void* start, std::size_t size, std::int64_t site) {
    return std::memset(start, unset_byte_at(site), size);
}

// prepare/glue_text.cpp writes the calls to these.
extern "C" {

void* dessin_fill(void* variable, std::size_t size, std::int64_t site) {
    return fill_unset(variable, size, site);
}

/// What a function gives when it reaches its end without a `return`.
int dessin_no_result(std::int64_t site, int usual) {
    reply->read_unset = 1;
    const int byte = unset_byte_at(site);
    return byte == UnsetFill::usual_byte ? usual : byte;
}
}

}  // namespace dessin::runner
