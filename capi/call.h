/* The one way from C into Go. */
#ifndef GOSPIRO_CALL_H
#define GOSPIRO_CALL_H

#include <stddef.h>

#ifdef _WIN32
#define GOSPIRO_INTERNAL /* a DLL exports only what it lists */
#else
#define GOSPIRO_INTERNAL __attribute__((visibility("hidden")))
#endif

/* A request is plain data, laid out in request.h. It points only to C memory,
 * and Go keeps nothing of it that it cannot make again, so any copy of the
 * runtime can serve it. */
typedef struct gospiro_request gospiro_request;

/* Has Go serve the request. Returns 0, with the request untouched, if the Go
 * runtime cannot be had. */
GOSPIRO_INTERNAL int gospiro_enter(gospiro_request *request);

/* The only Go export. It never calls the host. */
void gospiro_serve(gospiro_request *request);

/* malloc and free, as Go must call them. */
GOSPIRO_INTERNAL void *gospiro_malloc(size_t size);
GOSPIRO_INTERNAL void gospiro_dealloc(void *memory);

#endif
