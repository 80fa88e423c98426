#include "intake/containers/archive_ends.h"

#include <algorithm>
#include <cstdint>
#include <fstream>

#include "support/message.h"

namespace dessin {
namespace {

constexpr std::size_t archive_head_size = 8;
/// Holds a zip's closing records and its longest comment.
constexpr std::size_t archive_tail_size = 66000;

std::uint32_t zip_number(std::string_view bytes, std::size_t at, std::size_t width) {
    std::uint32_t number = 0;
    while (width-- > 0) number = (number << 8U) | static_cast<unsigned char>(bytes[at + width]);
    return number;
}

/// Whether the end-of-directory record at `at` belongs to the outer zip. Its offsets must lead to
/// its own position, which fails for a zip stored inside. They are compared in 32 bits, as some
/// archivers write them.
bool closes_the_zip(const ArchiveEnds& ends, std::size_t at) {
    constexpr std::size_t record_size = 22;
    constexpr std::size_t zip64_locator_size = 20;
    constexpr std::size_t zip64_record_size = 56;
    const std::string_view tail = ends.tail;
    const std::size_t left = tail.size() - at;
    if (left < record_size || left < record_size + zip_number(tail, at + 20, 2)) return false;
    const std::size_t place = ends.size - left;
    if (at >= zip64_locator_size && tail.substr(at - zip64_locator_size).starts_with("PK\6\7")) {
        return zip_number(tail, at - 12, 4) ==
               static_cast<std::uint32_t>(place - zip64_locator_size - zip64_record_size);
    }
    const std::uint32_t directory_end = zip_number(tail, at + 16, 4) + zip_number(tail, at + 12, 4);
    return directory_end == static_cast<std::uint32_t>(place);
}

}  // namespace

bool ArchiveEnds::starts_as_zip() const {
    return head.starts_with("PK\3\4");
}

bool ArchiveEnds::is_cut() const {
    if (head.starts_with("Rar!\x1a\x07")) {
        // The closing blocks of versions 4 and 5 end in a zero, and more zeros may follow.
        if (!tail.ends_with('\0')) return true;
        const std::string last = tail.substr(0, tail.find_last_not_of('\0') + 1);
        return !last.ends_with(std::string_view("\xc4\x3d\x7b\x00\x40\x07", 6)) &&
               !last.ends_with("\x1d\x77\x56\x51\x03\x05\x04");
    }
    if (!starts_as_zip()) return false;
    for (std::size_t at = 0; (at = tail.find("PK\5\6", at)) != std::string::npos; ++at) {
        if (closes_the_zip(*this, at)) return false;
    }
    return true;
}

ArchiveEnds ends_of_bytes(std::string_view bytes) {
    return {std::string(bytes.substr(0, archive_head_size)),
            std::string(bytes.substr(bytes.size() - std::min(bytes.size(), archive_tail_size))),
            bytes.size()};
}

ArchiveEnds ends_of_file(const fs::path& file) {
    ArchiveEnds ends{read_file(file, archive_head_size), "", fs::file_size(file)};
    ends.tail.resize(std::min(ends.size, archive_tail_size));
    std::ifstream stream(file, std::ios::binary);
    stream.seekg(-std::ssize(ends.tail), std::ios::end);
    if (!stream.read(ends.tail.data(), std::ssize(ends.tail)))
        throw InputError("error.archive_corrupt.cut", {{"path", file.filename()}});
    return ends;
}

}  // namespace dessin
