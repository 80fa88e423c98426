#include "cohort/review/server.h"

#include "cohort/review/relay_protocol.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {

void serve(Desk& desk, int port, const std::function<void(const std::string&)>& announce) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw_system_error("socketpair");
    const Descriptor socket(ends[0]);
    Descriptor far_end(ends[1]);
    const Descriptor errors = memory_file();
    const Descriptor program = memory_file(resource("relay"));
    const Process relay({.arguments = {"dessin-relay", std::to_string(port)},
                         .program = program.get(),
                         .environment = own_environment(),
                         .descriptors = {far_end.get(), errors.get()}});
    far_end = {};
    const auto receive = [&](std::size_t count) {
        Fields fields = receive_fields(socket.get(), count);
        if (fields.empty())
            throw GraderError("error.review.relay", {{"reason", read_descriptor(errors, 1000)}});
        return fields;
    };
    const Gate gate{std::stoi(receive(1)[0]), new_token()};
    if (gate.port <= 0) throw InputError("error.review.port", {{"port", port}});
    announce(gate.address());
    for (;;) {
        while (!wait_readable(socket.get(), std::chrono::seconds(1))) {
            try {
                desk.look_around();
            } catch (const Error&) {
                // The page is told when it next asks.
            }
        }
        Fields fields = receive(5);
        const WebRequest request{fields[0], fields[1], fields[2], fields[3], std::move(fields[4])};
        const auto path = gate.admit(request);
        WebReply reply =
            path ? desk.answer(*path, request)
                 : WebReply{.status = 403, .body = Wording::choose("")("error.review.forbidden")};
        send_fields(socket.get(),
                    {std::to_string(reply.status), reply.type, std::move(reply.body)});
    }
}

}  // namespace dessin
