/* The scenarios on Linux, and how one is run. */
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

const scenario *const scenario_lists[] = {
    limit_scenarios,  fork_scenarios,    signal_scenarios, collector_scenarios,
    thread_scenarios, pinning_scenarios, memory_scenarios, NULL,
};

static int channel[2];

static void send_digests(void)
{
    find_digests();
    CHECK(write(channel[1], digests, sizeof digests) == sizeof digests);
}

int run_scenario(const scenario *s)
{
    int status;

    CHECK(pipe(channel) == 0);
    in_child(send_digests);
    CHECK(read(channel[0], digests, sizeof digests) == sizeof digests);
    CHECK(close(channel[0]) == 0 && close(channel[1]) == 0);

    status = wait_for(spawn(s->run));
    if (WIFSIGNALED(status))
        fprintf(stderr, "%s: %s\n", s->name, strsignal(WTERMSIG(status)));
    return WIFEXITED(status) && WEXITSTATUS(status) == EXIT_CANNOT_RUN ? EXIT_CANNOT_RUN : status != 0;
}
