// Kits must start on glibc 2.35. From 2.38 on, its headers send C++ to functions that also read
// "0b101", and so does the libstdc++ built with them. These lead back to the older ones.

#define DESSIN_OLDER_FUNCTION(Result, name)                                                       \
    extern "C" Result older_##name(const char* text, char** end, int base) __asm__(#name);        \
    extern "C" [[gnu::visibility("hidden")]] Result __isoc23_##name(const char* text, char** end, \
                                                                    int base) {                   \
        return older_##name(text, end, base);                                                     \
    }

DESSIN_OLDER_FUNCTION(long, strtol)
DESSIN_OLDER_FUNCTION(unsigned long, strtoul)
DESSIN_OLDER_FUNCTION(long long, strtoll)
DESSIN_OLDER_FUNCTION(unsigned long long, strtoull)
