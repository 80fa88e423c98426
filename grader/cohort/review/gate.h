#pragma once

#include <optional>

#include "support/files.h"

namespace dessin {

// Access control for the review server: which requests are accepted, and which files are served.

struct WebRequest {
    std::string method;
    std::string path;
    std::string host;
    std::string origin;  ///< Empty unless a page sent it.
    std::string body;
};

struct WebReply {
    int status = 200;
    std::string type = "text/plain; charset=utf-8";
    std::string body = {};
};

struct Gate {
    int port = 0;
    std::string token;

    std::string address() const;
    /// The path after the token. Nothing unless the token is right, and Host and Origin are ours.
    std::optional<std::string> admit(const WebRequest& request) const;
};

/// Throws a GraderError if the system has no randomness to give.
std::string new_token();

/// A file of a kind that the class's pages use, if it really lies in the folder and is not hidden.
WebReply serve_file(const fs::path& folder, const std::string& path);

}  // namespace dessin
