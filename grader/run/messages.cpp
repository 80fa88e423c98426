#include "run/messages.h"

#include <csignal>

#include "confine/syscall_filter.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

using protocol::ArgumentKind;

template <typename Plain>
void put(std::string& bytes, const Plain& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void put_string(std::string& bytes, std::span<const std::byte> text) {
    put(bytes, static_cast<std::uint32_t>(text.size()));
    bytes.append(reinterpret_cast<const char*>(text.data()), text.size());
}

void put_argument(std::string& bytes, const Value& value) {
    if (const auto* integer = std::get_if<int>(&value)) {
        put(bytes, ArgumentKind::Integer);
        put(bytes, *integer);
    } else if (const auto* real = std::get_if<double>(&value)) {
        put(bytes, ArgumentKind::Real);
        put(bytes, *real);
    } else if (const auto* same = std::get_if<SameAs>(&value)) {
        put(bytes, ArgumentKind::SameBuffer);
        put(bytes, same->index);
    } else {
        put(bytes, ArgumentKind::Buffer);
        put_string(bytes, buffer_bytes(value));
    }
}

std::optional<Effect> read_effect(protocol::Reader& reader, const Signature& signature,
                                  const Case& call, protocol::RecordHead& head) {
    head = reader.read<protocol::RecordHead>();
    const std::string_view changes = reader.bytes(head.change_count * sizeof(Change));
    std::array<std::span<const std::byte>, protocol::max_arguments> buffers;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
        buffers[i] = std::as_bytes(std::span(reader.bytes(buffer_bytes(call.arguments[i]).size())));
    }
    Effect effect;
    effect.printed = reader.bytes(head.printed_size);
    if (reader.failed() || head.change_count > call.size().area()) return std::nullopt;
    effect.changes.resize(head.change_count);
    if (!changes.empty()) std::memcpy(effect.changes.data(), changes.data(), changes.size());
    // A "change" to the colour already there would make a pixel count as lit.
    const Size size = call.size();
    const bool genuine = std::ranges::all_of(effect.changes, [&](const Change& change) {
        if (!size.contains(change.point())) return false;
        const Rgb& before = (*call.backdrop)[change.point()];
        return change.levels[0] != before[0] || change.levels[1] != before[1] ||
               change.levels[2] != before[2];
    });
    if (!genuine) return std::nullopt;
    record_results(signature, call, head.returned, buffers, effect);
    return effect;
}

Fault fault_of(FaultKind kind) {
    Fault fault;
    fault.kind = kind;
    return fault;
}

reference::Layout upside_down(reference::Layout layout) {
    using enum reference::Layout;
    if (layout == TopRowFirst || layout == BottomRowFirst)
        return layout == TopRowFirst ? BottomRowFirst : TopRowFirst;
    return layout == ColumnsUpward ? ColumnsDownward : ColumnsUpward;
}

std::string encode_job(const Setting& setting, const Function& function, protocol::Budget budget,
                       std::size_t case_count, bool probing) {
    const protocol::Job job{
        budget,
        setting.unset,
        case_count,
        setting.size.width,
        setting.size.height,
        function.plane == Plane::Downward ? upside_down(setting.layout) : setting.layout,
        function.is_whole_program() && setting.access == protocol::CanvasAccess::Declared,
        function.prints && !setting.is_traced(),
        setting.after_main,
        setting.access,
        function.signature.result == Type::Real,
        probing,
        setting.tracing,
        setting.afresh};
    std::string bytes;
    put(bytes, job);
    for (const std::string& text :
         {std::string(student_filter()), setting.library, function.name(),
          join(setting.replaced, " "), join(setting.drawing, " "),
          "./dessin " + setting.invocation.arguments, setting.invocation.input})
        put_string(bytes, std::as_bytes(std::span(text)));
    return bytes;
}

void put_case(std::string& bytes, const Case& call, const std::vector<Switch>& switches,
              const Canvas*& backdrop, std::int64_t steps = 0, bool repeats = false) {
    const bool new_backdrop = std::exchange(backdrop, call.backdrop.get()) != call.backdrop.get();
    put(bytes, protocol::CaseHead{
                   new_backdrop, repeats, static_cast<std::uint8_t>(call.arguments.size()),
                   static_cast<std::uint8_t>(switches.size()), static_cast<std::int32_t>(steps)});
    if (new_backdrop) {
        const auto levels = std::as_bytes(std::span(backdrop->pixels()));
        bytes.append(reinterpret_cast<const char*>(levels.data()), levels.size());
    }
    for (const Switch& on : switches) put(bytes, on);
    for (const Value& value : call.arguments) put_argument(bytes, value);
}

}  // namespace

std::string encode_request(const Setting& setting, const Function& function,
                           protocol::Budget budget, std::span<const Family> families) {
    std::size_t count = 0;
    for (const Family& one : families) count += one.cases.size();
    std::string bytes = encode_job(setting, function, budget, count, false);
    const Canvas* backdrop = nullptr;
    for (const Family& one : families) {
        for (const Case& call : one.cases) put_case(bytes, call, setting.switches, backdrop);
    }
    return bytes;
}

std::string encode_probes(const Setting& setting, const Function& function, protocol::Budget budget,
                          std::span<const Probe> probes) {
    std::string bytes = encode_job(setting, function, budget, probes.size(), true);
    const Canvas* backdrop = nullptr;
    const Probe* last = nullptr;
    for (const Probe& probe : probes) {
        const bool repeats =
            last != nullptr && last->call == probe.call && last->steps == probe.steps;
        put_case(bytes, *probe.call, probe.switches, backdrop, probe.steps, repeats);
        last = &probe;
    }
    return bytes;
}

std::vector<Probed> decode_probes(std::string_view bytes, const Signature& signature,
                                  std::span<const Probe> probes, bool traced) {
    protocol::Reader whole(bytes);
    protocol::Reader records(whole.bytes(whole.read<protocol::ReplyHead>().size));
    std::vector<Probed> all;
    for (protocol::RecordHead head{};
         all.size() < probes.size() && !records.at_end() && !records.failed();) {
        auto effect = read_effect(records, signature, *probes[all.size()].call, head);
        Probed& probed = all.emplace_back(Probed{{}, std::max(head.steps, 0), head.fault});
        if (traced && effect && effect->printed.size() >= sizeof(Event)) {
            const std::string events = std::exchange(effect->printed, {});
            probed.events.resize(events.size() / sizeof(Event));
            std::memcpy(probed.events.data(), events.data(), probed.events.size() * sizeof(Event));
        }
        if (head.fault == FaultKind::None) probed.effect = std::move(effect);
    }
    return all;
}

std::optional<Fault> decode_fault(std::string_view bytes, const protocol::Outcome& outcome) {
    if (outcome.filled_folder != 0 || outcome.signal == SIGXFSZ)
        return fault_of(FaultKind::TooMuchOutput);
    if (outcome.signal == SIGXCPU) return fault_of(FaultKind::TooMuchTime);
    const auto head = protocol::Reader(bytes).read<protocol::ReplyHead>();
    if (head.fault == FaultKind::None) {
        return outcome.signal == 0 ? std::nullopt : std::optional(fault_of(FaultKind::Segfault));
    }
    if (head.fault >= FaultKind::Corrupted) return fault_of(FaultKind::Corrupted);
    const std::string_view text(head.text.data(), head.text.size());
    return Fault{head.fault, head.detail, head.address, one_line(text.substr(0, text.find('\0'))),
                 head.line};
}

Reply decode_reply(std::string_view bytes, const protocol::Outcome& outcome,
                   const Signature& signature, std::span<const Family> families,
                   Observation& observation) {
    protocol::Reader whole(bytes);
    const auto head = whole.read<protocol::ReplyHead>();
    protocol::Reader records(whole.bytes(head.size));
    observation.read_unset = observation.read_unset || head.read_unset != 0;
    protocol::RecordHead record{};
    Reply reply;
    for (const Family& one : families) {
        FamilyObservation& seen = observation.families.emplace_back();
        seen.effects.reserve(one.cases.size());
        ++reply.families_done;
        for (const Case& call : one.cases) {
            if (records.at_end()) {
                // No record and no fault: the process left by a way that we do not watch.
                seen.fault = decode_fault(bytes, outcome).value_or(fault_of(FaultKind::Exited));
            } else if (auto effect = read_effect(records, signature, call, record)) {
                observation.printed_anything =
                    observation.printed_anything || record.printed_anything != 0;
                seen.effects.push_back(std::move(*effect));
                continue;
            } else {
                seen.fault = fault_of(FaultKind::Corrupted);
            }
            reply.fault = seen.fault;
            return reply;
        }
    }
    return reply;
}

}  // namespace dessin
