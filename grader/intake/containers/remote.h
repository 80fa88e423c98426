#pragma once

#include <chrono>

#include "support/files.h"

namespace dessin {

/// `scheme://...` or `user@host:path`.
bool is_url(std::string_view text);
/// The URL without any user name, password or query that it holds.
std::string without_credentials(std::string_view url);

/// Clones into `folder` in a child process, because libgit2 1.5 has no time limit of its own.
/// Throws an InputError whose key starts with `error.remote` if trying again could help.
void fetch_remote(const std::string& url, const fs::path& folder, std::chrono::seconds limit);

/// The child's side: the hidden command `fetch`. Prints why it failed, if it did.
bool clone_for_parent();

}  // namespace dessin
