#pragma once

#include <sys/socket.h>

#include <cerrno>
#include <cstdint>
#include <string>
#include <vector>

namespace dessin {

// The HTTP library brings a TLS library with it, which no other command should have to load. So it
// runs in a small program of its own, the relay, which decides nothing. The relay first sends its
// port. Then it sends each request as method, path, Host, Origin and body, and gets back status,
// type and body.

using Fields = std::vector<std::string>;

constexpr std::size_t request_body_limit = std::size_t{1} << 20U;

inline bool send_fields(int socket, const Fields& fields) {
    std::string bytes;
    for (const std::string& field : fields) {
        const std::uint64_t size = field.size();
        bytes.append(reinterpret_cast<const char*>(&size), sizeof size).append(field);
    }
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count = send(socket, bytes.data() + done, bytes.size() - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) done += static_cast<std::size_t>(count);
    }
    return true;
}

/// Empty if the other side has gone.
inline Fields receive_fields(int socket, std::size_t count) {
    const auto fill = [&](char* bytes, std::size_t size) {
        for (std::size_t done = 0; done < size;) {
            const ssize_t got = recv(socket, bytes + done, size - done, 0);
            if (got == 0 || (got < 0 && errno != EINTR)) return false;
            if (got > 0) done += static_cast<std::size_t>(got);
        }
        return true;
    };
    Fields fields(count);
    for (std::string& field : fields) {
        std::uint64_t size = 0;
        if (!fill(reinterpret_cast<char*>(&size), sizeof size)) return {};
        field.resize(size);
        if (!fill(field.data(), field.size())) return {};
    }
    return fields;
}

}  // namespace dessin
