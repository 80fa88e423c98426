#include "cohort/review/gate.h"

#include <fmt/format.h>
#include <sys/random.h>

#include <array>
#include <map>

#include "cohort/marking/attachment_store.h"
#include "support/message.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Compares in constant time, so that timing does not reveal the token.
bool is_same_secret(std::string_view given, std::string_view secret) {
    if (given.size() != secret.size()) return false;
    int differences = 0;
    for (std::size_t i = 0; i < secret.size(); ++i) differences |= given[i] ^ secret[i];
    return differences == 0;
}

}  // namespace

std::string Gate::address() const {
    return fmt::format("http://127.0.0.1:{}/{}/", port, token);
}

std::optional<std::string> Gate::admit(const WebRequest& request) const {
    const std::string at_port = port == 80 ? "" : ":" + std::to_string(port);
    const std::string start = "/" + token + "/";
    const bool admitted =
        is_one_of(request.host, {"127.0.0.1" + at_port, "localhost" + at_port}) &&
        is_one_of(request.origin, {"", "http://" + request.host}) &&
        is_same_secret(std::string_view(request.path).substr(0, start.size()), start);
    return admitted ? std::optional(request.path.substr(start.size())) : std::nullopt;
}

std::string new_token() {
    std::array<unsigned char, 16> bytes{};
    if (getrandom(bytes.data(), bytes.size(), 0) != std::ssize(bytes))
        throw_system_error("getrandom");
    return fmt::format("{:02x}", fmt::join(bytes, ""));
}

WebReply serve_file(const fs::path& folder, const std::string& path) {
    static const std::map<std::string, std::string> types{{".html", "text/html; charset=utf-8"},
                                                          {".js", "text/javascript"},
                                                          {".png", "image/png"},
                                                          {".jpg", "image/jpeg"},
                                                          {".jpeg", "image/jpeg"},
                                                          {".gif", "image/gif"},
                                                          {".webp", "image/webp"},
                                                          {".bmp", "image/bmp"},
                                                          {".json", "application/json"},
                                                          {".csv", "text/csv; charset=utf-8"},
                                                          {".txt", "text/plain; charset=utf-8"},
                                                          {".zip", "application/zip"}};
    const auto type = types.find(fs::path(path).extension());
    // Any other attachment can only be downloaded.
    const bool is_attachment = fs::path(path).parent_path().filename() == attachments_folder;
    if ((type == types.end() && !is_attachment) || contains("/" + path, "/.") ||
        path.starts_with('/') || path.find('\0') != std::string::npos)
        return {404};
    std::error_code absent;
    const fs::path file = fs::canonical(folder / path, absent);
    if (absent || !file.native().starts_with((fs::canonical(folder) / "").native()) ||
        !fs::is_regular_file(file, absent))
        return {404};
    return {200, type == types.end() ? "application/octet-stream" : type->second, read_file(file)};
}

}  // namespace dessin
