#include "library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "support.h"

library load_library(const char *path)
{
    /* Each library calls its own symbols through the PLT, where a global one would win. */
    if (dlsym(RTLD_DEFAULT, "run_spiro0"))
        die("a libspiro is preloaded, and would answer for both libraries");

    /* Without a slash dlopen would search, and might find the other library. */
    char file[4096];
    snprintf(file, sizeof file, "%s%s", strchr(path, '/') ? "" : "./", path);
    library lib = {.handle = dlopen(file, RTLD_NOW | RTLD_LOCAL)};
    if (!lib.handle)
        die("%s", dlerror());
#define RESOLVE(name)                                                                              \
    *(void **)&lib.name = dlsym(lib.handle, #name);                                                \
    if (!lib.name)                                                                                 \
        die("%s has no %s", path, #name);
    LIBSPIRO_SYMBOLS(RESOLVE)
#undef RESOLVE
    return lib;
}

static bool is_gospiro(const library *lib)
{
    return dlsym(lib->handle, "gospiro_version") != NULL;
}

void require_different(const library *a, const library *b)
{
    if (a->handle == b->handle || (is_gospiro(a) && is_gospiro(b)))
        die("refusing to compare a library with itself: name the original libspiro and gospiro");
}
