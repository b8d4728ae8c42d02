/* The one way from C into Go. */
#ifndef GOSPIRO_CALL_H
#define GOSPIRO_CALL_H

#define GOSPIRO_INTERNAL __attribute__((visibility("hidden")))

/* A request is plain data, laid out in request.h. It points only to C memory,
 * and Go keeps nothing of it, so any copy of the runtime can serve it. */
typedef struct gospiro_request gospiro_request;

/* Has Go serve the request. Returns 0, with the request untouched, if the Go
 * runtime cannot be had. */
GOSPIRO_INTERNAL int gospiro_enter(gospiro_request *request);

/* The only Go export. It may call malloc and free, and never calls the host. */
void gospiro_serve(gospiro_request *request);

#endif
