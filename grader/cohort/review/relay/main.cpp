// Usage: dessin-relay PORT   Its standard output is a socket to the grader: see relay_protocol.h.

#include <httplib.h>

#include <csignal>
#include <mutex>

#include "cohort/review/relay_protocol.h"

namespace {

constexpr int grader = STDOUT_FILENO;

void relay(const httplib::Request& request, const std::string& sent, httplib::Response& response) {
    // A range would be cut from any reply, a refusal too. A server is free to send the whole.
    const_cast<httplib::Request&>(request).ranges.clear();
    static std::mutex turn;
    const std::lock_guard lock(turn);
    dessin::send_fields(grader, {request.method, request.path, request.get_header_value("Host"),
                                 request.get_header_value("Origin"), sent});
    const auto reply = std::make_shared<dessin::Fields>(dessin::receive_fields(grader, 3));
    if (reply->empty()) _exit(0);
    response.status = std::stoi(reply->at(0));
    if (reply->at(2).empty()) return;
    // Given this way, it is not compressed, which on loopback would only take time.
    response.set_content_provider(
        reply->at(2).size(), reply->at(1),
        [reply](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
            const std::string& body = reply->at(2);
            return offset < body.size() &&
                   sink.write(body.data() + offset, std::min(length, body.size() - offset));
        });
}

/// The library holds a body to its limit only if it comes with a length.
void relay_post(const httplib::Request& request, httplib::Response& response,
                const httplib::ContentReader& read) {
    std::string body;
    const auto take = [&](const char* bytes, std::size_t size) {
        return body.append(bytes, size).size() <= dessin::request_body_limit;
    };
    if (!request.is_multipart_form_data() && read(take)) return relay(request, body, response);
    response.status = request.is_multipart_form_data() ? 415 : 413;
    response.set_header("Connection", "close");
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    std::signal(SIGPIPE, SIG_IGN);
    httplib::Server server;
    server.Get(".*", [](const httplib::Request& request, httplib::Response& response) {
        relay(request, "", response);
    });
    server.Post(".*", relay_post);
    server.set_payload_max_length(dessin::request_body_limit)
        .set_tcp_nodelay(true)
        .set_keep_alive_timeout(1);
    server.set_default_headers({{"Cache-Control", "no-store"},
                                {"Referrer-Policy", "same-origin"},
                                {"X-Content-Type-Options", "nosniff"},
                                {"X-Frame-Options", "DENY"},
                                {"Cross-Origin-Resource-Policy", "same-origin"}});
    // The library's own choice would let another program listen on the same port.
    server.set_socket_options([](socket_t socket) {
        const int yes = 1;
        setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    int port = std::atoi(argv[1]);
    if (port == 0) {
        port = server.bind_to_any_port("127.0.0.1");
    } else if (!server.bind_to_port("127.0.0.1", port)) {
        port = -1;
    }
    dessin::send_fields(grader, {std::to_string(port)});
    return port > 0 && server.listen_after_bind() ? 0 : 1;
}
