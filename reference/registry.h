#pragma once

#include <string_view>
#include <type_traits>
#include <utility>

namespace dessin::reference {

/// One argument of a call made by name.
union Word {
    int integer;
    double real;
    void* pointer;
};

/// A reference function, and the way to call any function of its type, a student's included.
struct Entry {
    std::string_view name;
    void* address;
    int (*call)(void* function, const Word* arguments);  ///< Gives 0 for a void function.
    const Entry* next;
};

inline const Entry* first_entry = nullptr;

inline const Entry* find_entry(std::string_view name) {
    const Entry* entry = first_entry;
    while (entry != nullptr && entry->name != name) entry = entry->next;
    return entry;
}

template <typename Type>
Type unpack(Word word) {
    if constexpr (std::is_pointer_v<Type>) {
        return static_cast<Type>(word.pointer);
    } else if constexpr (std::is_floating_point_v<Type>) {
        return word.real;
    } else {
        return word.integer;
    }
}

template <typename Result, typename... Parameters>
class Registration {
public:
    Registration(std::string_view name, Result (*function)(Parameters...))
        : entry_{name, reinterpret_cast<void*>(function), call, first_entry} {
        first_entry = &entry_;
    }

private:
    static int call(void* function, const Word* arguments) {
        return call_with(reinterpret_cast<Result (*)(Parameters...)>(function), arguments,
                         std::index_sequence_for<Parameters...>());
    }

    template <std::size_t... Index>
    static int call_with(Result (*function)(Parameters...), [[maybe_unused]] const Word* arguments,
                         std::index_sequence<Index...> /*unused*/) {
        if constexpr (std::is_void_v<Result>) {
            function(unpack<Parameters>(arguments[Index])...);
            return 0;
        } else {
            return function(unpack<Parameters>(arguments[Index])...);
        }
    }

    Entry entry_;
};

}  // namespace dessin::reference

/// Follows each reference function, so that the grader and the runner can find it by its name.
#define DESSIN_REFERENCE(name) \
    static const dessin::reference::Registration registration_of_##name(#name, name)
