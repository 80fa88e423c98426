// Student code is linked with --wrap (compile/flags.cpp), so these calls end here.

#include "run/runner/clock.h"

#include <sys/time.h>
#include <sys/times.h>
#include <unistd.h>

#include <cstdint>
#include <ctime>
#include <span>

namespace dessin::runner {
namespace {

constexpr std::int64_t microseconds_a_second = 1'000'000;
constexpr std::time_t start_of_the_run = 1'700'000'000;

std::int64_t microseconds_run = 0;

/// Each look takes a millisecond, so that a loop that waits for the clock ends.
std::int64_t look_at_clock() {
    return microseconds_run += 1000;
}

timespec time_since(std::time_t start) {
    const std::int64_t now = look_at_clock();
    return {start + now / microseconds_a_second, now % microseconds_a_second * 1000};
}

std::uint32_t next_noise() {
    static std::uint64_t state = 0;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state >> 32U);
}

}  // namespace

void advance_clock(double seconds) {
    microseconds_run += static_cast<std::int64_t>(seconds * microseconds_a_second);
}

void fill_with_noise(void* buffer, std::size_t size) {
    for (char& byte : std::span(static_cast<char*>(buffer), size))
        byte = static_cast<char>(next_noise() >> 24U);
}

// The linker chooses these names.
extern "C" {

std::time_t __wrap_time(std::time_t* copy) {
    const std::time_t now = time_since(start_of_the_run).tv_sec;
    if (copy != nullptr) *copy = now;
    return now;
}

std::clock_t __wrap_clock() {
    return look_at_clock();
}

std::clock_t __wrap_times(tms* spent) {
    const std::clock_t ticks = look_at_clock() * sysconf(_SC_CLK_TCK) / microseconds_a_second;
    if (spent != nullptr) *spent = {ticks, 0, 0, 0};
    return ticks;
}

int __wrap_gettimeofday(timeval* now, void* /*unused*/) {
    const timespec exact = time_since(start_of_the_run);
    if (now != nullptr) *now = {exact.tv_sec, exact.tv_nsec / 1000};
    return 0;
}

int __wrap_clock_gettime(clockid_t clock, timespec* now) {
    *now = time_since(clock == CLOCK_REALTIME ? start_of_the_run : 0);
    return 0;
}

int __wrap_timespec_get(timespec* now, int base) {
    *now = time_since(start_of_the_run);
    return base;
}

pid_t __wrap_getpid() {
    return 4242;
}

[[gnu::alias("__wrap_getpid")]] pid_t __wrap_gettid();

ssize_t __wrap_getrandom(void* buffer, std::size_t size, unsigned /*unused*/) {
    fill_with_noise(buffer, size);
    return static_cast<ssize_t>(size);
}

int __wrap_getentropy(void* buffer, std::size_t size) {
    fill_with_noise(buffer, size);
    return 0;
}

std::uint32_t __wrap_arc4random() {
    return next_noise();
}

std::uint32_t __wrap_arc4random_uniform(std::uint32_t bound) {
    return bound == 0 ? 0 : next_noise() % bound;
}

void __wrap_arc4random_buf(void* buffer, std::size_t size) {
    fill_with_noise(buffer, size);
}
}

}  // namespace dessin::runner
