#include "intake/containers/remote.h"

#include <unistd.h>

#include <csignal>
#include <iostream>

#include "confine/process.h"
#include "intake/containers/git_handles.h"
#include "support/message.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t repository_size_limit = 512 * mebibyte;
// In the environment, since other users can read a command line and a URL may hold a password.
constexpr const char* url_variable = "DESSIN_FETCH_URL";

std::string_view authority_of(std::string_view url) {
    const std::size_t start = contains(url, "://") ? url.find("://") + 3 : 0;
    return url.substr(start, url.find('/', start) - start);
}

/// A roster's URLs come from students, so the token goes to one named host, and never in the clear.
bool may_receive_token(const std::string& url) {
    const std::string_view authority = authority_of(url);
    const std::string host = lower_case(authority.substr(0, authority.find(':')));
    return !contains(authority, "@") && host == lower_case(environment("DESSIN_GIT_HOST")) &&
           (url.starts_with("https://") || host == "127.0.0.1");
}

int give_credentials(git_credential** credential, const char* url, const char* user,
                     unsigned allowed, void* tries) {
    if ((allowed & GIT_CREDENTIAL_USERNAME) != 0)
        return git_credential_username_new(credential, "git");
    if (++*static_cast<int*>(tries) > 1) return GIT_EAUTH;
    if ((allowed & GIT_CREDENTIAL_SSH_KEY) != 0)
        return git_credential_ssh_key_from_agent(credential, user != nullptr ? user : "git");
    const std::string token = environment("DESSIN_GIT_TOKEN");
    if (token.empty() || !may_receive_token(url)) return GIT_EAUTH;
    return git_credential_userpass_plaintext_new(credential, "oauth2", token.c_str());
}

std::string without_secrets(std::string text, const std::string& url) {
    text = replace_all(text, url, without_credentials(url));
    const std::string token = environment("DESSIN_GIT_TOKEN");
    return token.empty() ? text : replace_all(text, token, "…");
}

}  // namespace

bool is_url(std::string_view text) {
    const std::string_view start = text.substr(0, text.find('/'));
    return contains(text, "://") ||
           (contains(start, "@") && contains(start.substr(start.find('@')), ":"));
}

std::string without_credentials(std::string_view url) {
    const std::string_view authority = authority_of(url);
    std::string clean(url.substr(0, url.find('?')));
    if (contains(url, "://") && contains(authority, "@"))
        clean.erase(url.find("://") + 3, authority.rfind('@') + 1);
    return clean;
}

void fetch_remote(const std::string& url, const fs::path& folder, std::chrono::seconds limit) {
    const Descriptor output = memory_file();
    Command command{
        .arguments = {own_program(), "fetch"},
        .environment = own_environment(),
        .folder = folder,
        .descriptors = {output.get(), output.get()},
        .limits = {{RLIMIT_FSIZE, repository_size_limit}, {RLIMIT_AS, 4 * repository_size_limit}}};
    command.environment.push_back(url_variable + ("=" + url));
    Process child(command);
    const auto ending = child.wait(limit);
    const std::string shown = without_secrets(url, url);
    if (!ending)
        throw InputError("error.remote.timeout", {{"url", shown}, {"limit", limit.count()}});
    if (ending->exit_code == 0) return;
    const std::string reason = without_secrets(read_descriptor(output, 1000), url);
    // This is how libgit2 stumbles on a commit's name that is longer than SHA-1's.
    if (contains(reason, "error parsing REF pkt-line")) throw InputError("error.git.sha256");
    const bool by_ssh = url.starts_with("ssh://") || !contains(url, "://");
    if (by_ssh && ending->signal == 0 && (reason.empty() || contains(reason, "authenticat")))
        throw InputError("error.remote.denied_ssh", {{"url", shown}});
    throw InputError(
        reason.empty() && ending->signal == 0 ? "error.remote.denied" : "error.remote.failed",
        {{"url", shown}, {"reason", reason}});
}

bool clone_for_parent() {
    start_libgit2();
    int tries = 0;
    git_clone_options options;
    git_clone_options_init(&options, GIT_CLONE_OPTIONS_VERSION);
    options.bare = 1;
    options.fetch_opts.callbacks.credentials = give_credentials;
    options.fetch_opts.callbacks.payload = &tries;
    options.fetch_opts.proxy_opts.type = GIT_PROXY_AUTO;
    git_repository* repository = nullptr;
    const int status = git_clone(&repository, environment(url_variable).c_str(), ".", &options);
    if (status != 0 && status != GIT_EAUTH) std::cerr << last_git_error();
    git_repository_free(repository);
    return status == 0;
}

}  // namespace dessin
