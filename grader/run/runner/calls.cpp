#include "run/runner/calls.h"

#include <stdio_ext.h>
#include <unistd.h>

#include <algorithm>
#include <cstdarg>
#include <cstdio>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "run/runner/accesses.h"
#include "run/runner/driving.h"
#include "run/runner/edits.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/recorder.h"
#include "run/runner/reuse.h"
#include "run/runner/screen.h"
#include "run/runner/steps.h"

namespace dessin::runner {
namespace {

using protocol::ArgumentKind;
using reference::surface;

class ReplyWriter {
public:
    char* reserve(std::size_t size) {
        if (sizeof *reply + size_ + size > protocol::reply_size) {
            fail_at(is_driving ? protocol::FaultKind::TooMuchResult
                               : protocol::FaultKind::TooMuchOutput,
                    "", 0);
        }
        return reinterpret_cast<char*>(reply + 1) + std::exchange(size_, size_ + size);
    }
    void append(const void* bytes, std::size_t size) { std::memcpy(reserve(size), bytes, size); }
    void commit() const { reply->size = size_; }

private:
    std::size_t size_ = 0;
};

/// The Linux conventions of x86-64 and AArch64 pass reals apart from the rest, and ignore spare
/// arguments. So one type serves to call a function of any signature.
struct Arguments {
    std::array<std::intptr_t, protocol::max_arguments> words{};
    std::array<double, protocol::max_reals> reals{};
    std::array<std::span<char>, protocol::max_arguments> buffers{};

    template <typename Result>
    double pass_to(void* function) const {
        const auto call = [&](auto... values) {
            return reinterpret_cast<Result (*)(decltype(values)...)>(function)(values...);
        };
        return std::apply(call, std::tuple_cat(words, reals));
    }
};

Arguments read_arguments(protocol::Reader& request, std::size_t count) {
    release_arguments();
    Arguments arguments;
    for (std::size_t i = 0, words = 0, reals = 0; i < count; ++i) {
        const auto kind = request.read<ArgumentKind>();
        if (kind == ArgumentKind::Real) {
            arguments.reals.at(reals++) = request.read<double>();
        } else if (kind == ArgumentKind::Integer) {
            arguments.words.at(words++) = request.read<int>();
        } else {
            if (kind == ArgumentKind::Buffer) {
                const std::string_view content = request.string();
                arguments.buffers[i] = {static_cast<char*>(allocate_argument(content.size())),
                                        content.size()};
                content.copy(arguments.buffers[i].data(), content.size());
                note_input(arguments.buffers[i]);
            }
            const std::size_t owner =
                kind == ArgumentKind::Buffer ? i : request.read<std::size_t>();
            arguments.words.at(words++) =
                reinterpret_cast<std::intptr_t>(arguments.buffers[owner].data());
        }
    }
    return arguments;
}

/// The canvas as each call finds it, in the layout of the student's own.
class Backdrop {
public:
    void load(protocol::Reader& request) {
        const int count = surface.width * surface.height * 3;
        levels_.resize(static_cast<std::size_t>(count));
        if (surface.elsewhere != nullptr) return load_elsewhere(request);
        positions_.resize(levels_.size() / 3);
        for (int y = surface.height - 1; y >= 0; --y) {
            for (int x = 0; x < surface.width; ++x) {
                std::memcpy(surface.at(x, y), request.bytes(pixel_size).data(), pixel_size);
                const auto pixel = static_cast<std::size_t>(surface.at(x, y) - surface.levels) / 3;
                positions_[pixel] = {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)};
            }
        }
        std::copy_n(surface.levels, count, levels_.begin());
    }

    /// Reports each pixel that the call changed, and puts it back.
    std::uint32_t collect_changes(ReplyWriter& writer) const {
        if (surface.elsewhere != nullptr) return collect_elsewhere(writer);
        constexpr std::size_t stride = 32;
        std::uint32_t count = 0;
        for (std::size_t first = 0; first < positions_.size(); first += stride) {
            const std::size_t length = std::min(stride, positions_.size() - first);
            if (std::memcmp(surface.levels + first * 3, &levels_[first * 3], length * pixel_size) ==
                0) {
                continue;
            }
            for (std::size_t pixel = first; pixel < first + length; ++pixel) {
                if (collect_pixel(pixel, writer)) ++count;
            }
        }
        return count;
    }

private:
    static constexpr std::size_t pixel_size = sizeof(int[3]);

    template <typename Visit>
    void for_each_pixel(Visit visit) const {
        const int* before = levels_.data();
        for (int y = surface.height - 1; y >= 0; --y) {
            for (int x = 0; x < surface.width; ++x, before += 3) visit(x, y, before);
        }
    }

    void load_elsewhere(protocol::Reader& request) {
        const std::string_view bytes = request.bytes(levels_.size() * sizeof(int));
        std::memcpy(levels_.data(), bytes.data(), bytes.size());
        for_each_pixel([](int x, int y, const int* levels) { surface.set(x, y, levels); });
    }

    std::uint32_t collect_elsewhere(ReplyWriter& writer) const {
        std::uint32_t count = 0;
        for_each_pixel([&](int x, int y, const int* before) {
            if (!report_change({static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)},
                               surface.get(x, y).data(), before, writer))
                return;
            surface.set(x, y, before);
            ++count;
        });
        return count;
    }

    static bool report_change(std::pair<std::uint16_t, std::uint16_t> place, const int* now,
                              const int* before, ReplyWriter& writer) {
        if (now[0] == before[0] && now[1] == before[1] && now[2] == before[2]) return false;
        Change change{place.first, place.second, {}};
        for (std::size_t k = 0; k < 3; ++k)
            change.levels[k] = static_cast<std::int16_t>(std::clamp(now[k], -9999, 9999));
        writer.append(&change, sizeof change);
        return true;
    }

    bool collect_pixel(std::size_t pixel, ReplyWriter& writer) const {
        int* now = surface.levels + pixel * 3;
        if (!report_change(positions_[pixel], now, &levels_[pixel * 3], writer)) return false;
        std::copy_n(&levels_[pixel * 3], 3, now);
        return true;
    }

    std::vector<int> levels_;
    std::vector<std::pair<std::uint16_t, std::uint16_t>> positions_;
};

/// Notes what the call printed, then empties both streams so that the limit is one call's.
void collect_output(bool keep, protocol::RecordHead& record, ReplyWriter& writer) {
    std::fflush(nullptr);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        const off_t size = lseek(stream, 0, SEEK_END);
        if (size <= 0) continue;
        record.printed_anything = 1;
        if (keep && stream == STDOUT_FILENO) {
            record.printed_size = static_cast<std::uint32_t>(size);
            if (pread(stream, writer.reserve(record.printed_size), record.printed_size, 0) !=
                size) {
                fail_at(protocol::FaultKind::Corrupted, "", 0);
            }
        }
        if (ftruncate(stream, 0) == 0) lseek(stream, 0, SEEK_SET);
    }
}

/// What a copy of a solution tells of its branches: see author_commands/probes.h.
std::string notes;

class CaseLoop {
public:
    CaseLoop(const protocol::Job& job, protocol::Reader& request, void* function,
             std::string_view input_names)
        : job_(job), request_(request), function_(function), input_names_(input_names) {}

    void run() {
        is_driving = job_.by_driver;
        for (std::uint64_t done = 0; done < job_.case_count; ++done) {
            if (is_driving) tidy_after_call(done == 0);
            const auto head = request_.read<protocol::CaseHead>();
            const Arguments arguments = set_up(head);
            if (!head.repeats) unedited_.forget();
            if (const std::string_view known = unedited_.record(); !known.empty()) {
                writer_.append(known.data(), known.size());
                writer_.commit();
            } else if (!call(head, arguments, done)) {
                break;
            }
        }
        if (is_driving) tidy_after_call(false);
        is_driving = false;
    }

private:
    Arguments set_up(const protocol::CaseHead& head) {
        at_first_.restore();
        if (head.new_backdrop) {
            job_.on_screen ? load_screen_tile(request_, job_.width, job_.height)
                           : backdrop_.load(request_);
            if (job_.afresh) at_first_.save();
        }
        std::array<Switch, most_switches> switches;
        for (std::size_t i = 0; i < head.switch_count; ++i)
            switches.at(i) = request_.read<Switch>();
        set_switches(std::span(switches).first(head.switch_count));
        begin_record(job_.tracing);
        forget_accesses();
        notes.clear();
        if (!is_driving) return read_arguments(request_, head.argument_count);
        begin_heap_watch();
        read_inputs(request_, head, input_names_);
        return {};
    }

    std::uint32_t collect_changes() {
        if (!job_.on_screen) return backdrop_.collect_changes(writer_);
        const std::vector<Change> changes = screen_changes();
        if (!changes.empty()) writer_.append(changes.data(), changes.size() * sizeof(Change));
        return static_cast<std::uint32_t>(changes.size());
    }

    void collect_printed(protocol::RecordHead& record, std::uint64_t done) {
        const bool has_returned = record.fault == protocol::FaultKind::None;
        // Asking the kernel after each silent call would cost as much as the calls themselves.
        const bool due = done < 4 || done % 16 == 0 || done + 1 == job_.case_count ||
                         (is_driving && !has_returned);
        talkative_ = talkative_ || __fpending(stdout) + __fpending(stderr) > 0;
        if (!due && !talkative_ && !job_.keep_output) return;
        const bool keeps = job_.keep_output && has_returned && notes.empty();
        // Nobody reads what a probe printed in passing.
        if (job_.probing && !keeps) __fpurge(stdout);
        collect_output(keeps, record, writer_);
        talkative_ = talkative_ || record.printed_anything != 0;
    }

    /// False if no other call is to follow.
    bool call(const protocol::CaseHead& head, const Arguments& arguments, std::uint64_t done) {
        using protocol::FaultKind;
        begin_call(head.steps);
        protocol::RecordHead record{0, 0, 0, 0};
        record.fault = survive(
            [&] {
                const double returned = job_.returns_real ? arguments.pass_to<double>(function_)
                                                          : arguments.pass_to<int>(function_);
                if (!is_driving) record.returned = returned;
            },
            job_.probing);
        const std::string_view reports =
            is_driving ? end_reports(record.fault == FaultKind::None) : "";
        if (record.fault != FaultKind::None && !job_.probing) return false;
        record.steps = static_cast<std::int32_t>(steps_in_call());
        const std::span<const std::byte> events = end_record();
        char* record_place = writer_.reserve(sizeof record);
        record.change_count = collect_changes();
        for (const std::span<char> buffer : arguments.buffers) {
            if (!buffer.empty()) writer_.append(buffer.data(), buffer.size());
        }
        writer_.append(reports.data(), reports.size());
        collect_printed(record, done);
        if (const auto other = events.empty() ? std::as_bytes(std::span(notes)) : events;
            !other.empty()) {
            record.printed_size = static_cast<std::uint32_t>(other.size());
            writer_.append(other.data(), other.size());
        }
        std::memcpy(record_place, &record, sizeof record);
        writer_.commit();
        // Unlike steps, time may run out anywhere.
        if (job_.probing && record.fault != FaultKind::TooMuchTime)
            unedited_.offer({record_place, writer_.reserve(0)});
        // With the whole budget for each, a few more such calls would take too long.
        return record.fault != FaultKind::TooMuchTime || head.steps != 0;
    }

    const protocol::Job& job_;
    protocol::Reader& request_;
    void* function_;
    std::string_view input_names_;
    ReplyWriter writer_;
    Backdrop backdrop_;
    UneditedRun unedited_;
    SavedVariables at_first_;
    bool talkative_ = false;
};

}  // namespace

void call_each_case(const protocol::Job& job, protocol::Reader& request, void* function,
                    std::string_view input_names) {
    CaseLoop(job, request, function, input_names).run();
}

extern "C" void dessin_note(const char* format, ...) {
    std::array<char, 1024> line{};
    std::va_list values;
    va_start(values, format);
    std::vsnprintf(line.data(), line.size(), format, values);
    va_end(values);
    notes += line.data();
}

}  // namespace dessin::runner
