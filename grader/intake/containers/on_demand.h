// Loading libgit2 and libarchive, with the thirty libraries that they need, takes a tenth of the
// time of a compile, and most checks use neither. So they are not linked, but opened at the first
// call.

#pragma once

#include <algorithm>
#include <array>

namespace dessin {

/// Throws a GraderError if the library or its function is missing.
void* function_in(const char* library, const char* name);

template <std::size_t Size>
struct FixedText {
    constexpr FixedText(const char (&text)[Size]) { std::copy_n(text, Size, letters.begin()); }
    std::array<char, Size> letters{};
};

template <FixedText Library, FixedText Name, typename Function>
struct OnDemand;

template <FixedText Library, FixedText Name, typename Result, typename... Parameters>
struct OnDemand<Library, Name, Result(Parameters...)> {
    static Result call(Parameters... arguments) {
        static void* const found = function_in(Library.letters.data(), Name.letters.data());
        return reinterpret_cast<Result (*)(Parameters...)>(found)(arguments...);
    }
};

}  // namespace dessin

/// Declares `dessin::name`, which shadows the library's function and loads it at the first call.
/// Calling a function that was not declared this way fails at link time.
#define DESSIN_ON_DEMAND(library, name) \
    inline constexpr auto name = &OnDemand<library, #name, decltype(::name)>::call
