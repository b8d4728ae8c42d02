/* spiro-bench times two libspiros through the C ABI, and prints one table.
 * Each row has a process of its own, which loads both and takes them in turns:
 * a kernel is chosen once in a process, and memory must be measured cold. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "generate.h"
#include "measure.h"
#include "rows.h"
#include "support.h"

static const char usage[] =
    "usage: spiro-bench [OPTION]... REFERENCE.so CANDIDATE.so [FILE]...\n"
    "The FILEs are the corpus, in the form that spiro-compare reads.\n"
    "  --row NAME         measure only this row; may be given again\n"
    "  --seconds S        the time for each row (1)\n"
    "  --loop             run only the candidate on the rows, for a profiler\n"
    "  --purego LIB       the candidate as built with -tags purego\n";

static struct {
    const char *reference, *candidate, *purego;
    const char *wanted[64];
    int wanted_count;
    double seconds;
    bool loop;
} options = {.seconds = 1};

typedef struct {
    double seconds[2], bytes[2]; /* of the baseline, and of what is measured against it */
    long points;
    int contours, drawn[2];
} result;

static const char *path_of(const row *r, int side)
{
    if (side == 1)
        return r->kind == PUREGO ? options.purego : options.candidate;
    return r->kind <= PUREGO ? options.reference : options.candidate;
}

static runner runner_of(const row *r, int side, library *lib)
{
    *lib = load_library(path_of(r, side));
    bool robust = side == 1 && (r->kind == ROBUST || r->kind == SLOWEST);
    return (runner){lib, robust ? SPIRO_ROBUST : 0, side == 1 && r->kind == THREADS ? 2 : 1};
}

static contour_set drawn_by(runner side, const contour_set *set)
{
    contour_set drawn = {0};
    for (int i = 0; i < set->count; i++)
        if (draws(side, &set->contours[i]))
            add_contour(&drawn, set->contours[i]);
    return drawn;
}

static void measure_time(const row *r, result *out)
{
    library libs[2];
    runner sides[2] = {runner_of(r, 0, &libs[0]), runner_of(r, 1, &libs[1])};
    if (r->kind <= PUREGO)
        require_different(&libs[0], &libs[1]);
    contour_set set = r->kind == ROBUST ? drawn_by(sides[0], &r->set) : r->set;
    out->contours = set.count;
    for (int i = 0; i < set.count; i++)
        out->points += set.contours[i].n;
    for (int side = 0; side < 2; side++)
        out->drawn[side] = drawn_by(sides[side], &set).count;
    if (r->kind == SLOWEST)
        out->seconds[1] = slowest_contour(sides[1], &set);
    else
        race(sides, &set, options.seconds, out->seconds);
}

static void measure_memory(const row *r, int side, result *out)
{
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0); /* so that every fault is one small page */
    library lib;
    runner run = runner_of(r, side, &lib);
    contour warm_up = outline(&(uint64_t){1}, 12, FONT_TYPES);
    draws(run, &warm_up);
    out->bytes[side] = memory_touched(run, r->set.contours) / r->set.contours->n;
}

static void loop(const row *r)
{
    library lib;
    runner run = runner_of(r, 1, &lib);
    long passes = 0;
    double spent = 0;
    for (; spent < options.seconds; passes++)
        spent += time_passes(run, &r->set, 1);
    printf("%-16s %ld passes, %.1f us each\n", r->name, passes, 1e6 * spent / passes);
}

/* Returns true in a new child. In the parent it waits for that child to succeed. */
static bool in_child(const row *r)
{
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (r->kernel)
            setenv("GOSPIRO_KERNEL", r->kernel, 1);
        if (r->kind == FITTED) {
            setenv("SPIRO_TOLERANCE", "0.5", 1);
            setenv("SPIRO_DRAW", "merge,extrema", 1);
        }
        return true;
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
        die("the row %s could not be measured", r->name);
    return false;
}

static void print_row(const row *r, const result *m)
{
    printf("%-16s %8d %6d/%-6d", r->name, m->contours, m->drawn[0], m->drawn[1]);
    if (r->kind == SLOWEST) {
        printf("%29s  %.0f us for the slowest contour in robust mode\n", "", 1e6 * m->seconds[1]);
        return;
    }
    printf(" %9.1f %9.1f %7.2fx", 1e9 * m->seconds[0] / m->points, 1e9 * m->seconds[1] / m->points,
           m->seconds[0] / m->seconds[1]);
    if (r->kind == WITH_BYTES)
        printf("  %.0f/%.0f bytes a point", m->bytes[0], m->bytes[1]);
    else if (r->kind == FITTED)
        printf("  ours: SPIRO_TOLERANCE=0.5, merged, with extrema");
    else if (r->kind == ROBUST)
        printf("  base: our default mode, on what it draws");
    else if (r->kind == THREADS)
        printf("  base: ours on one thread");
    putchar('\n');
}

static void run_row(const row *r)
{
    if (r->kind == PUREGO && !options.purego) {
        printf("%-16s needs --purego\n", r->name);
        return;
    }
    result *m = shared_memory(sizeof *m);
    if (in_child(r)) {
        if (options.loop)
            loop(r);
        else
            measure_time(r, m);
        exit(0);
    }
    if (options.loop)
        return;
    for (int side = 0; side < 2 && r->kind == WITH_BYTES; side++) {
        if (in_child(r)) {
            measure_memory(r, side, m);
            exit(0);
        }
    }
    print_row(r, m);
}

static const row *find_row(const row_list *list, const char *name)
{
    for (int i = 0; i < list->count; i++)
        if (!strcmp(list->rows[i].name, name))
            return &list->rows[i];
    die("there is no row \"%s\"", name);
}

static void parse_options(int argc, char **argv)
{
    static const struct option known[] = {
        {"row", required_argument, NULL, 'r'},    {"seconds", required_argument, NULL, 's'},
        {"purego", required_argument, NULL, 'p'}, {"loop", no_argument, NULL, 'l'},
        {"help", no_argument, NULL, 'h'},         {NULL, 0, NULL, 0},
    };
    for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        switch (option) {
        case 'r':
            if (options.wanted_count == COUNT(options.wanted))
                die("too many rows");
            options.wanted[options.wanted_count++] = optarg;
            break;
        case 's': options.seconds = parse_number("--seconds", optarg, 0.001, 3600); break;
        case 'p': options.purego = optarg; break;
        case 'l': options.loop = true; break;
        case 'h': fputs(usage, stdout); exit(0);
        default: die("try --help");
        }
    }
    if (argc - optind < 2)
        die("name two libraries; try --help");
    options.reference = argv[optind++];
    options.candidate = argv[optind++];
}

int main(int argc, char **argv)
{
    parse_options(argc, argv);
    unsetenv("SPIRO_ROBUST");
    unsetenv("SPIRO_TOLERANCE");
    if (optind == argc)
        puts("No corpus was given, so generated outlines stand in for it.");
    row_list list = make_rows(argv + optind, argc - optind);
    if (!options.loop)
        printf("Times are ns a point. The base is the reference unless a note says otherwise.\n"
               "%-16s %8s %-13s %9s %9s %8s\n",
               "row", "contours", "   drawn", "base", "ours", "ratio");
    for (int i = 0; i < (options.wanted_count ? options.wanted_count : list.count); i++)
        run_row(options.wanted_count ? find_row(&list, options.wanted[i]) : &list.rows[i]);
    return 0;
}
