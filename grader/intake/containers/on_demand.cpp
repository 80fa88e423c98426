#include "intake/containers/on_demand.h"

#include <dlfcn.h>

#include "support/message.h"

namespace dessin {

void* function_in(const char* library, const char* name) {
    void* opened = dlopen(library, RTLD_LAZY);
    void* function = opened != nullptr ? dlsym(opened, name) : nullptr;
    if (function == nullptr)
        throw GraderError("error.system", {{"what", library}, {"reason", dlerror()}});
    return function;
}

}  // namespace dessin
