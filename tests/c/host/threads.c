/* Threads, callbacks that do not simply return, and unloading. */
#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <setjmp.h>

#include "host.h"

static void draw_once(void)
{
    CHECK(draws(MEDIUM));
}

static void draw_often(void)
{
    for (int i = 0; i < 20; i++)
        CHECK(draws(SMALL) && draws(MEDIUM));
}

/* All of them make the first call, too. */
static void five_hundred(void)
{
    load();
    on_threads(500, draw_often);
}

static void come_and_go(void)
{
    on_threads(4, draw_once);
}

static void short_lived(void)
{
    load();
    check_memory_is_flat(1000, come_and_go);
    CHECK(process_status("Threads") < 100);
}

static void *draw_vast(void *unused)
{
    CHECK(draws(VAST));
    return unused;
}

static void small_stack(void)
{
    pthread_attr_t attributes;
    pthread_t thread;

    load();
    pthread_attr_init(&attributes);
    CHECK(pthread_attr_setstacksize(&attributes, (size_t)PTHREAD_STACK_MIN + (16 << 10)) == 0);
    CHECK(pthread_create(&thread, &attributes, draw_vast, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

static void *draw_while_cancelled(void *unused)
{
    pthread_cancel(pthread_self());
    draw_once();
    pthread_testcancel();
    return unused;
}

/* Were the thread to go while it starts the runtime, nobody else could. */
static void cancelled(void)
{
    pthread_t thread;
    void *result;

    load();
    CHECK(pthread_create(&thread, NULL, draw_while_cancelled, NULL) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED);
    draw_once();
}

static pthread_key_t farewell;

/* It asks to run again, so that it also runs after Go has let the thread go. */
static void draw_at_exit(void *value)
{
    draw_once();
    pthread_setspecific(farewell, value);
}

static void leave_farewell(void)
{
    draw_once();
    pthread_setspecific(farewell, &farewell);
}

static void call_from_destructor(void)
{
    load();
    CHECK(pthread_key_create(&farewell, draw_at_exit) == 0);
    on_threads(8, leave_farewell);
    CHECK(draws(VAST));
}

static void draw_deeper(void)
{
    static int depth;

    if (++depth < 50)
        CHECK(draws_with(depth % 2 ? SMALL : MEDIUM, draw_deeper));
}

static void reentrant_callback(void)
{
    load();
    CHECK(draws_with(MEDIUM, draw_deeper));
}

static jmp_buf escape;

static void jump_out(void)
{
    longjmp(escape, 1);
}

static void draw_and_jump_out(void)
{
    if (setjmp(escape) == 0) {
        draws_with(MEDIUM, jump_out);
        CHECK(!"the call returned");
    }
}

static void longjmp_callback(void)
{
    load();
    check_memory_is_flat(10000, draw_and_jump_out);
    draw_once();
}

static void load_draw_unload(void)
{
    void *library = load();

    draw_once();
    CHECK(dlclose(library) == 0);
}

static void load_on_a_thread(void)
{
    on_threads(1, load_draw_unload);
}

static void reload(void)
{
    CHECK(dlclose(load()) == 0);
    check_memory_is_flat(200, load_draw_unload);
    check_memory_is_flat(200, load_on_a_thread);
#ifndef _WIN32
    in_child(load_draw_unload);
#endif
}

const scenario thread_scenarios[] = {
    {"threads/500", five_hundred},
    {"threads/short-lived", short_lived},
    {"threads/small-stack", small_stack},
    {"threads/cancelled", cancelled},
    {"threads/destructor", call_from_destructor},
    {"callback/reentrant", reentrant_callback},
    {"callback/longjmp", longjmp_callback},
    {"dlclose", reload},
    {0},
};
