#pragma once

#include <cstdint>
#include <cstring>

#include "sheets/scalar.h"

// Numbers of any of C's types, in the student's memory.
namespace dessin::runner {

template <typename Number>
void store_as(char* place, Number number) {
    std::memcpy(place, &number, sizeof number);
}

template <typename Number>
Number load_as(const char* place) {
    Number number{};
    std::memcpy(&number, place, sizeof number);
    return number;
}

inline void store_number(char* place, Scalar scalar, double number) {
    if (scalar.is_real())
        return scalar.bytes == 4 ? store_as(place, static_cast<float>(number))
                                 : store_as(place, number);
    const auto whole = static_cast<std::int64_t>(number);
    std::memcpy(place, &whole, static_cast<std::size_t>(scalar.bytes));
}

inline double load_number(const char* place, Scalar scalar) {
    if (scalar.is_real())
        return scalar.bytes == 4   ? load_as<float>(place)
               : scalar.bytes == 8 ? load_as<double>(place)
                                   : static_cast<double>(load_as<long double>(place));
    const int bytes = std::min(scalar.bytes, 8);
    std::uint64_t bits = 0;
    std::memcpy(&bits, place, static_cast<std::size_t>(bytes));
    if (scalar.kind != Scalar::Kind::Signed) return static_cast<double>(bits);
    const int spare = 64 - 8 * bytes;
    return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
}

}  // namespace dessin::runner
