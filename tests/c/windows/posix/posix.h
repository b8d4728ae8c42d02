/* Just as much of POSIX as the tests use and MinGW lacks. Every file includes
 * this first. It has what belongs in headers that MinGW does have. */
#ifndef POSIX_H
#define POSIX_H

#include <stddef.h>

#define program_invocation_short_name __argv[0]
#define PTHREAD_STACK_MIN 8192

int setenv(const char *name, const char *value, int overwrite);

enum { _SC_PAGESIZE };
long sysconf(int name);

#endif
