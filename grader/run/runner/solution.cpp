#include "run/runner/solution.h"

#include <dlfcn.h>
#include <link.h>

#include <algorithm>
#include <cstdlib>

#include "reference/registry.h"
#include "reference/surface.h"
#include "run/runner/faults.h"
#include "run/runner/reuse.h"
#include "sheets/grading_size.h"

namespace dessin::runner {

std::span<char*> solution_arguments;

namespace {

void* solution = nullptr;
const link_map* solution_code = nullptr;

void** solution_variable(const std::string& name) {
    return static_cast<void**>(dlsym(solution, name.c_str()));
}

}  // namespace

void* solution_library() {
    if (solution != nullptr) return solution;
    solution = dlopen(solution_arguments[0], RTLD_NOW);
    if (solution == nullptr) fail_at(protocol::FaultKind::NotLoaded, dlerror(), 0);
    dlinfo(solution, RTLD_DI_LINKMAP, &solution_code);
    for (const auto* entry = reference::first_entry; entry != nullptr; entry = entry->next) {
        const std::string name(entry->name);
        void** hook = solution_variable("dessin_hook_" + name);
        if (hook != nullptr && solution_variable("dessin_entry_" + name) == nullptr)
            *hook = entry->address;
    }
    remember_library(solution);
    return solution;
}

void* stand_in_for(const std::string& name) {
    if (std::count(solution_arguments.begin() + 1, solution_arguments.end(), name) == 0)
        return reference::find_entry(name)->address;
    solution_library();
    void** native = solution_variable("dessin_native_" + name);
    return *(native != nullptr ? native : solution_variable("dessin_entry_" + name));
}

void show_canvas_to_solution() {
    void** place = solution == nullptr ? nullptr : solution_variable("dessin_canvas_place");
    if (place == nullptr) return;
    const reference::Surface& surface = reference::surface;
    const Size size{surface.width, surface.height};
    const bool fits = surface.levels != nullptr && (size == grading_size || size == even_size);
    *static_cast<void**>(*place) =
        fits ? surface.levels
             : std::calloc(std::max(grading_size.area(), even_size.area()), sizeof(int[3]));
}

bool is_in_solution(const void* code) {
    return solution_code != nullptr &&
           reinterpret_cast<std::uintptr_t>(code) >= solution_code->l_addr &&
           code < solution_code->l_ld;
}

void share_globals_with_solution(void* student_library) {
    // As prepare/driver_glue.cpp writes them, up to one with no name.
    struct Global {
        const char* name;
        void* place;
        std::size_t size;
    };
    const auto globals_of = [](void* library) {
        auto* first = static_cast<Global*>(dlsym(library, "dessin_globals"));
        std::size_t count = 0;
        while (first != nullptr && first[count].name != nullptr) ++count;
        return std::span(first, count);
    };
    if (solution == nullptr) return;
    for (Global& own : globals_of(solution)) {
        for (const Global& other : globals_of(student_library)) {
            if (std::string_view(own.name) == other.name && own.size == other.size)
                own.place = other.place;
        }
    }
}

}  // namespace dessin::runner
