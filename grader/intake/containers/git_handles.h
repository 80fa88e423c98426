#pragma once

#include <memory>
#include <string>

#include "intake/containers/libgit2.h"

namespace dessin {

template <typename Object>
using GitHandle = std::unique_ptr<Object, void (*)(Object*)>;

/// Calls a libgit2 function whose first parameter receives an object. Null if it fails.
template <typename Object, typename Make, typename... Arguments>
GitHandle<Object> git_make(void (*release)(Object*), Make make, Arguments... arguments) {
    Object* object = nullptr;
    return {make(&object, arguments...) == 0 ? object : nullptr, release};
}

inline void start_libgit2() {
    [[maybe_unused]] static const int started = git_libgit2_init();
}

inline std::string last_git_error() {
    const git_error* error = git_error_last();
    return error != nullptr ? error->message : "?";
}

}  // namespace dessin
