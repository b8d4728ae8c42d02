/* spiro-host plays a program that loads the library and treats it roughly. Each
 * scenario has a process to itself, and starts with the library not loaded. */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "spiroentrypoints.h"

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
_Noreturn void fail(const char *file, int line, const char *condition);

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

typedef struct {
    const char *name;
    void (*run)(void);
} scenario;

/* Each list ends with an empty entry. */
extern const scenario limit_scenarios[], fork_scenarios[], signal_scenarios[], collector_scenarios[],
    thread_scenarios[], pinning_scenarios[], memory_scenarios[];

/* run.c, of which Windows has its own */

/* The lists that this system runs, and then NULL. */
extern const scenario *const scenario_lists[];

/* Has another process find the digests, runs the scenario, and returns an exit status. */
int run_scenario(const scenario *);

/* The status of a scenario that needs more than this machine has. */
enum { EXIT_CANNOT_RUN = 77 };

/* drawing.c */

extern const char *library_path;

/* Loads library_path, and returns its handle. */
void *load(void);

/* A VAST contour makes Go allocate enough to collect garbage. */
typedef enum { SMALL, MEDIUM, VAST, CONTOURS } contour;
enum { SMALL_POINTS = 4 };

/* Each contour is a ring of G4 points that wavers by a fifth of their spacing. */
void fill_ring(spiro_cp *, int n);
void make_contours(void);

/* A pen that sums up its calls. It runs on_move, if set, inside moveto. */
typedef struct {
    bezctx base;
    uint64_t digest;
    void (*on_move)(void);
} pen;

pen new_pen(void);

/* Draws a contour, and returns what the library returned. */
int draw(contour, pen *);
int draw_points(spiro_cp *, int n, pen *);

/* Returns 1 for the curve that an undisturbed process gets, and 0 for a refusal
 * with no callback. Anything else fails the scenario. */
int draws(contour);
int draws_with(contour, void (*on_move)(void));

/* What an undisturbed process draws. Finding that loads the library. */
extern uint64_t digests[CONTOURS];
void find_digests(void);
void print_digests(void);

/* support.c */

/* Runs a function on count threads, released together, and waits for them. */
void on_threads(int count, void (*run)(void));

void nap(int milliseconds);

/* process.c */

/* Runs a function in a child, which has a time limit and succeeds by returning. */
pid_t spawn(void (*run)(void));
int wait_for(pid_t);
void in_child(void (*run)(void));

/* Draws SMALL from points that Go cannot read until a handler has run on_fault.
 * That is a way to look at a thread, or hold it, while it is inside Go. */
int draws_with_fault(void (*on_fault)(void));

/* A number from /proc/self/status, such as "Threads", or "VmRSS" in kB. */
long process_status(const char *field);

/* memory.c */

/* Runs a function many times, and fails if resident memory grows after a warm-up. */
void check_memory_is_flat(int times, void (*run)(void));

#endif
