/* spiro-api lists its tests, or runs those named. The library must print
 * nothing, so a run that passes prints nothing. */
#include <stdio.h>

#include "api.h"

static struct {
    const char *name;
    void (*run)(void);
} tests[128];
static int test_count;

void add_test(const char *name, void (*run)(void))
{
    CHECK(test_count < (int)(sizeof tests / sizeof *tests));
    tests[test_count].name = name;
    tests[test_count++].run = run;
}

void fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    exit(1);
}

int main(int argc, char **argv)
{
    for (int t = 0; argc == 1 && t < test_count; t++)
        puts(tests[t].name);
    for (int i = 1; i < argc; i++) {
        int t = 0;
        while (t < test_count && strcmp(tests[t].name, argv[i]))
            t++;
        CHECK(t < test_count);
        tests[t].run();
    }
    return 0;
}
