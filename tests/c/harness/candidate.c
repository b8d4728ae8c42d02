#include "candidate.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "support.h"

static void start_proxy(candidate *it, const char *path, const char *proxy)
{
    int questions[2], answers[2];
    char *script;
    if (pipe2(questions, O_CLOEXEC) || pipe2(answers, O_CLOEXEC) || asprintf(&script, "exec %s \"$0\"", proxy) < 0)
        die("cannot run %s", proxy);
    if (fork() == 0) {
        dup2(questions[0], STDIN_FILENO);
        dup2(answers[1], STDOUT_FILENO);
        execl("/bin/sh", "sh", "-c", script, path, NULL);
        _exit(EXIT_TROUBLE);
    }
    free(script);
    close(questions[0]);
    close(answers[1]);
    it->to_proxy = fdopen(questions[1], "w");
    it->from_proxy = fdopen(answers[0], "r");
    if (!receive_outcome(it->from_proxy, &(outcome){0}))
        die("%s did not load %s", proxy, path);
}

candidate open_candidate(const char *path, const char *proxy, volatile bool *is_running)
{
    candidate it = {.is_running = is_running};
    if (proxy)
        start_proxy(&it, path, proxy);
    else
        it.lib = load_library(path);
    return it;
}

void ask_candidate(candidate *it, question q, const contour *c, outcome *result)
{
    *it->is_running = true;
    if (it->to_proxy) {
        send_question(it->to_proxy, q, c);
        if (!receive_outcome(it->from_proxy, result))
            abort();
    } else {
        answer(&it->lib, q, c, result);
    }
    *it->is_running = false;
}
