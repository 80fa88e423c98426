#include "run/messages.h"

#include <csignal>

#include "confine/syscall_filter.h"
#include "sheets/reference_call.h"
#include "sheets/yields.h"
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

void put_input(std::string& bytes, const Value& value, const Parameter& parameter) {
    const auto* block = std::get_if<Block>(&value);
    const std::vector<double> others = block != nullptr ? std::vector<double>() : numbers_in(value);
    const std::span<const std::byte> content =
        std::holds_alternative<std::string>(value) ? buffer_bytes(value)
        : block != nullptr                         ? std::as_bytes(block->numbers())
                                                   : std::as_bytes(std::span(others));
    protocol::InputHead head{1, static_cast<int>(others.size()), 255,
                             static_cast<std::uint32_t>(content.size())};
    if (block != nullptr)
        head = {block->cells().height, block->cells().width / parameter.form->channels,
                static_cast<int>(block->maximum()), head.size};
    put(bytes, head);
    bytes.append(reinterpret_cast<const char*>(content.data()), content.size());
}

bool read_report(protocol::Reader& reports, const Signature& signature, Effect& effect) {
    using protocol::ReportHead;
    const auto head = reports.read<ReportHead>();
    const std::string name = one_line(reports.bytes(head.name_size), 80);
    const std::string_view bytes = reports.bytes(head.size);
    if (reports.failed() || head.kind > ReportHead::NoFile) return false;
    if (head.kind >= ReportHead::File) {
        add_file_yield(name, head.kind == ReportHead::File ? std::optional(bytes) : std::nullopt,
                       effect);
        return true;
    }
    std::vector<double> numbers(bytes.size() / sizeof(double));
    if (!numbers.empty())
        std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(double));
    if (head.kind != ReportHead::Table && numbers.size() != 1) return false;
    Yield yield{static_cast<Yield::Kind>(head.kind), name};
    yield.size = {head.width, head.height};
    const auto input = std::ranges::find(signature.parameters, name, &Parameter::name);
    if (input != signature.parameters.end() && input->type < Type::Text &&
        head.kind != ReportHead::Pointer)
        yield.parameter = static_cast<std::size_t>(input - signature.parameters.begin());
    add_yield(std::move(yield), numbers, effect);
    return true;
}

bool read_reports(protocol::Reader& reader, const Signature& signature, Effect& effect) {
    const auto head = reader.read<protocol::DriverHead>();
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const Parameter& input = signature.parameters[i];
        if (input.is_output() || input.is_freed) continue;
        if ((head.modified >> i & 1U) != 0) effect.modified_input = i;
        if ((head.shared >> i & 1U) != 0) effect.shared_input = i;
    }
    effect.leaked = head.leaked;
    effect.leaves_a_file_open = head.unclosed > 0;
    effect.appends_to_its_output = head.appended > 0;
    effect.leak_address = head.leak_address;
    protocol::Reader reports(reader.bytes(head.size));
    while (!reports.at_end()) {
        if (!read_report(reports, signature, effect)) return false;
    }
    return true;
}

std::optional<Effect> read_effect(protocol::Reader& reader, const Signature& signature,
                                  const Case& call, protocol::RecordHead& head) {
    head = reader.read<protocol::RecordHead>();
    const std::string_view changes = reader.bytes(head.change_count * sizeof(Change));
    Effect effect;
    std::array<std::span<const std::byte>, protocol::max_arguments> buffers;
    for (std::size_t i = 0; i < call.arguments.size() && !signature.is_typed(); ++i) {
        buffers[i] = std::as_bytes(std::span(reader.bytes(buffer_bytes(call.arguments[i]).size())));
    }
    const bool is_sound = !signature.is_typed() || read_reports(reader, signature, effect);
    effect.printed = reader.bytes(head.printed_size);
    if (!is_sound || reader.failed() || head.change_count > call.size().area()) return std::nullopt;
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
    if (!signature.is_typed()) record_results(signature, call, head.returned, buffers, effect);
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
    const Signature& signature = function.signature;
    const Size size = signature.driver.screen.value_or(setting.size);
    const protocol::Job job{
        budget,
        setting.unset,
        case_count,
        size.width,
        size.height,
        function.plane == Plane::Downward ? upside_down(setting.layout) : setting.layout,
        function.is_whole_program() && setting.access == protocol::CanvasAccess::Declared,
        function.prints && !setting.is_traced(),
        setting.after_main,
        setting.access,
        function.signature.result == Type::Real,
        probing,
        setting.tracing,
        setting.afresh,
        signature.is_typed(),
        signature.driver.screen.has_value()};
    std::vector<std::string> inputs;
    for (const Parameter& one : signature.parameters) inputs.push_back(one.name);
    std::string bytes;
    put(bytes, job);
    for (const std::string& text :
         {std::string(student_filter()), setting.library, function.name(),
          join(setting.replaced, " "), join(setting.drawing, " "),
          "./dessin " + setting.invocation.arguments, setting.invocation.input, join(inputs, " ")})
        put_string(bytes, std::as_bytes(std::span(text)));
    return bytes;
}

void put_backdrop(std::string& bytes, const Canvas& backdrop, bool as_a_tile) {
    if (!as_a_tile) {
        const auto levels = std::as_bytes(std::span(backdrop.pixels()));
        bytes.append(reinterpret_cast<const char*>(levels.data()), levels.size());
        return;
    }
    const Size size = backdrop.size();
    for_each_point({protocol::tile_side, protocol::tile_side},
                   [&](Point p) { put(bytes, size.contains(p) ? backdrop[p] : Rgb()); });
}

void put_case(std::string& bytes, const Signature& signature, const Probe& probe,
              const Canvas*& backdrop, bool repeats = false) {
    const Case& call = *probe.call;
    const bool new_backdrop = std::exchange(backdrop, call.backdrop.get()) != call.backdrop.get();
    put(bytes,
        protocol::CaseHead{new_backdrop, repeats, static_cast<std::uint8_t>(call.arguments.size()),
                           static_cast<std::uint8_t>(probe.switches.size()),
                           static_cast<std::int32_t>(probe.steps), call.is_refused ? 1 : 0});
    if (new_backdrop) put_backdrop(bytes, *backdrop, signature.driver.screen.has_value());
    for (const Switch& on : probe.switches) put(bytes, on);
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
        signature.is_typed() ? put_input(bytes, call.arguments[i], signature.parameters[i])
                             : put_argument(bytes, call.arguments[i]);
    }
}

}  // namespace

std::string encode_request(const Setting& setting, const Function& function,
                           protocol::Budget budget, std::span<const Family> families) {
    std::size_t count = 0;
    for (const Family& one : families) count += one.cases.size();
    std::string bytes = encode_job(setting, function, budget, count, false);
    const Canvas* backdrop = nullptr;
    for (const Family& one : families) {
        for (const Case& call : one.cases)
            put_case(bytes, function.signature, {&call, setting.switches, 0}, backdrop);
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
        put_case(bytes, function.signature, probe, backdrop, repeats);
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
