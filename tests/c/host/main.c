#include <stdio.h>
#include <string.h>

#include "host.h"

static int list_scenarios(void)
{
    for (const scenario *const *list = scenario_lists; *list; list++)
        for (const scenario *s = *list; s->name; s++)
            puts(s->name);
    return 0;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--list") == 0)
        return list_scenarios();
    if (argc == 3) {
        library_path = argv[1];
        make_contours();
        if (strcmp(argv[2], "--digests") == 0) {
            find_digests();
            print_digests();
            return 0;
        }
        for (const scenario *const *list = scenario_lists; *list; list++)
            for (const scenario *s = *list; s->name; s++)
                if (strcmp(argv[2], s->name) == 0)
                    return run_scenario(s);
    }
    fputs("usage: spiro-host --list | LIBRARY SCENARIO | LIBRARY --digests\n", stderr);
    return 2;
}
