/* Forks without exec. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "host.h"

static void draw_small(void)
{
    CHECK(draws(SMALL) && draws(MEDIUM));
}

static void draw_all(void)
{
    draw_small();
    CHECK(draws(VAST));
}

static void before_use(void)
{
    load();
    in_child(draw_all);
    draw_all();
}

static void after_use(void)
{
    load();
    draw_small();
    in_child(draw_all);
    draw_all();
}

/* Every third generation only passes the library on. */
static void descend(void)
{
    static int generation;

    if (generation % 3 != 2)
        on_threads(2, draw_small);
    if (++generation < 12)
        in_child(descend);
    else
        draw_all();
}

static void generations(void)
{
    load();
    descend();
}

static atomic_int arrivals, finished;

/* The first thread to arrive forks, while the others are inside the library. */
static void fork_or_draw(void)
{
    int arrival = arrivals++;

    if (arrival == 0) {
        for (int i = 0; i < 40; i++) {
            draw_small();
            in_child(draw_small);
        }
        in_child(draw_all);
        finished = 1;
    }
    while (!finished)
        CHECK(draws(arrival == 1 ? VAST : MEDIUM));
}

static void beside_busy_threads(void)
{
    load();
    on_threads(3, fork_or_draw);
}

static int delay_microseconds;

static void fork_or_start(void)
{
    if (arrivals++ == 0) {
        usleep((useconds_t)delay_microseconds);
        in_child(draw_small);
    }
    draw_small();
}

static void race_with_start(void)
{
    on_threads(2, fork_or_start);
}

static void during_first_call(void)
{
    load();
    for (delay_microseconds = 0; delay_microseconds < 3000; delay_microseconds += 100)
        in_child(race_with_start);
}

static pid_t forked;

static void fork_now(void)
{
    forked = fork();
    CHECK(forked >= 0);
}

static void inside_callback(void)
{
    load();
    CHECK(draws_with(MEDIUM, fork_now));
    draw_all();
    CHECK(forked == 0 || wait_for(forked) == 0);
}

static void *outlive(void *thread)
{
    draw_small();
    CHECK(pthread_join(*(pthread_t *)thread, NULL) == 0);
    draw_all();
    exit(0);
}

/* The thread that forked was known to the parent's runtime, and ends unknown
 * to the child's. */
static void hand_over(void)
{
    static pthread_t self, heir;

    self = pthread_self();
    CHECK(pthread_create(&heir, NULL, outlive, &self) == 0);
    nap(50);
    pthread_exit(NULL);
}

static void draw_then_hand_over(void)
{
    draw_small();
    in_child(hand_over);
}

static void forking_thread_ends(void)
{
    load();
    on_threads(1, draw_then_hand_over);
}

static void draw_as_daemon(void)
{
    for (int descriptor = STDERR_FILENO + 1; descriptor < 256; descriptor++)
        close(descriptor);
    CHECK(chdir("/") == 0);
    draw_all();
}

/* An upgrade removes the file that was loaded. */
static void library_file_gone(void)
{
    char copy[] = "libspiro-XXXXXX", path[32], block[4096];
    FILE *from = fopen(library_path, "r"), *to = fdopen(mkstemp(copy), "w");

    CHECK(from && to);
    for (size_t n; (n = fread(block, 1, sizeof block, from)) > 0;)
        CHECK(fwrite(block, 1, n, to) == n);
    CHECK(fclose(from) == 0 && fclose(to) == 0);
    snprintf(path, sizeof path, "./%s", copy);
    library_path = path;
    load();
    CHECK(unlink(copy) == 0);
    draw_all();
    in_child(draw_as_daemon);
}

const scenario fork_scenarios[] = {
    {"fork/before-use", before_use},
    {"fork/after-use", after_use},
    {"fork/generations", generations},
    {"fork/beside-busy-threads", beside_busy_threads},
    {"fork/during-first-call", during_first_call},
    {"fork/inside-callback", inside_callback},
    {"fork/forking-thread-ends", forking_thread_ends},
    {"fork/library-file-gone", library_file_gone},
    {0},
};
