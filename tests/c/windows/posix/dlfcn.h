#ifndef POSIX_DLFCN_H
#define POSIX_DLFCN_H

enum { RTLD_NOW, RTLD_LOCAL };
#define RTLD_DEFAULT NULL

void *dlopen(const char *path, int flags);
void *dlsym(void *library, const char *name);
int dlclose(void *library);
const char *dlerror(void);

#endif
