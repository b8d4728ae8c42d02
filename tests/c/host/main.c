#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

void fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    _exit(1);
}

static const scenario *const lists[] = {limit_scenarios, fork_scenarios, signal_scenarios, thread_scenarios,
                                        memory_scenarios};

static int run(const scenario *s)
{
    int status = wait_for(spawn(s->run));

    if (WIFSIGNALED(status))
        fprintf(stderr, "%s: %s\n", s->name, strsignal(WTERMSIG(status)));
    return status != 0;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (int i = 0; i < COUNT(lists); i++)
            for (const scenario *s = lists[i]; s->name; s++)
                puts(s->name);
        return 0;
    }
    if (argc == 3) {
        library_path = argv[1];
        prepare_contours();
        if (strcmp(argv[2], "--digests") == 0) {
            print_digests();
            return 0;
        }
        for (int i = 0; i < COUNT(lists); i++)
            for (const scenario *s = lists[i]; s->name; s++)
                if (strcmp(argv[2], s->name) == 0)
                    return run(s);
    }
    fputs("usage: spiro-host --list | LIBRARY SCENARIO | LIBRARY --digests\n", stderr);
    return 2;
}
