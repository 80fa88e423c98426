#include "cohort/review/server.h"

#include <arpa/inet.h>
#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <event2/listener.h>
#include <netinet/tcp.h>

#include <csignal>

#include "support/text.h"

namespace dessin {
namespace {

constexpr ev_ssize_t request_body_limit = mebibyte;
constexpr ev_ssize_t request_headers_limit = mebibyte / 4;
constexpr timeval idle_time{1, 0};

template <typename Object>
using EventHandle = std::unique_ptr<Object, void (*)(Object*)>;

WebRequest read_web_request(evhttp_request* incoming) {
    const auto header = [&](const char* name) {
        const char* value = evhttp_find_header(evhttp_request_get_input_headers(incoming), name);
        return value != nullptr ? value : "";
    };
    const char* encoded = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(incoming));
    std::size_t size = 0;
    const std::unique_ptr<char, void (*)(void*)> path(
        evhttp_uridecode(encoded != nullptr ? encoded : "", 0, &size), std::free);
    evbuffer* const sent = evhttp_request_get_input_buffer(incoming);
    std::string body(evbuffer_get_length(sent), '\0');
    evbuffer_remove(sent, body.data(), body.size());
    return {evhttp_request_get_command(incoming) == EVHTTP_REQ_POST ? "POST" : "GET",
            std::string(path.get(), size), header("Host"), header("Origin"), std::move(body)};
}

void send_web_reply(evhttp_request* incoming, const WebReply& reply) {
    for (const auto& [name, value] : {std::pair{"Content-Type", reply.type.c_str()},
                                      {"Cache-Control", "no-store"},
                                      {"Referrer-Policy", "same-origin"},
                                      {"X-Content-Type-Options", "nosniff"},
                                      {"X-Frame-Options", "DENY"},
                                      {"Cross-Origin-Resource-Policy", "same-origin"}})
        evhttp_add_header(evhttp_request_get_output_headers(incoming), name, value);
    if (evhttp_request_get_command(incoming) != EVHTTP_REQ_HEAD)
        evbuffer_add(evhttp_request_get_output_buffer(incoming), reply.body.data(),
                     reply.body.size());
    evhttp_send_reply(incoming, reply.status, nullptr, nullptr);
}

/// Gives the port, which the system chooses if `port` is 0.
int listen_on_loopback(event_base* events, evhttp* server, int port) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    address.sin_port = htons(static_cast<std::uint16_t>(port));
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    evconnlistener* const listener = evconnlistener_new_bind(
        events, nullptr, nullptr, LEV_OPT_REUSEABLE | LEV_OPT_CLOSE_ON_EXEC | LEV_OPT_CLOSE_ON_FREE,
        SOMAXCONN, generic, sizeof address);
    if (listener == nullptr) throw InputError("error.review.port", {{"port", port}});
    evhttp_bind_listener(server, listener);
    // Else the end of a long reply could wait 40 ms. Connections inherit it.
    const int yes = 1;
    setsockopt(evconnlistener_get_fd(listener), IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
    if (getsockname(evconnlistener_get_fd(listener), generic, &size) != 0)
        throw_system_error("getsockname");
    return ntohs(address.sin_port);
}

}  // namespace

void serve(ReviewHandler& handler, int port,
           const std::function<void(const std::string&)>& announce) {
    std::signal(SIGPIPE, SIG_IGN);
    const EventHandle<event_base> events(event_base_new(), event_base_free);
    if (!events) throw_system_error("event_base_new");
    const EventHandle<evhttp> server(evhttp_new(events.get()), evhttp_free);
    evhttp_set_allowed_methods(server.get(), EVHTTP_REQ_GET | EVHTTP_REQ_HEAD | EVHTTP_REQ_POST);
    evhttp_set_max_body_size(server.get(), request_body_limit);
    evhttp_set_max_headers_size(server.get(), request_headers_limit);
    // Requests are answered outside the library's callback, which no exception may cross.
    using Requests = std::vector<evhttp_request*>;
    Requests waiting;
    evhttp_set_gencb(
        server.get(),
        [](evhttp_request* one, void* all) { static_cast<Requests*>(all)->push_back(one); },
        &waiting);
    const EventHandle<event> idle(
        event_new(
            events.get(), -1, 0, [](evutil_socket_t, short, void*) {}, nullptr),
        event_free);

    const Gate gate{listen_on_loopback(events.get(), server.get(), port), new_token()};
    announce(gate.address());
    for (;;) {
        event_add(idle.get(), &idle_time);
        if (event_base_loop(events.get(), EVLOOP_ONCE) < 0) throw_system_error("event_base_loop");
        try {
            if (event_pending(idle.get(), EV_TIMEOUT, nullptr) == 0) handler.poll_for_changes();
        } catch (const Error&) {
            // The page is told when it next asks.
        }
        for (evhttp_request* const incoming : std::exchange(waiting, {})) {
            const WebRequest request = read_web_request(incoming);
            if (const auto path = gate.admit(request)) {
                send_web_reply(incoming, handler.answer(*path, request));
            } else {
                send_web_reply(incoming, {.status = 403,
                                          .body = Wording::choose("")("error.review.forbidden")});
            }
        }
    }
}

}  // namespace dessin
