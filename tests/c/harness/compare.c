/* spiro-compare runs the same contours through two libspiros and compares all
 * that a caller can see. Both are loaded in one worker process; if that dies,
 * the case is blamed on the library that was running, and a new worker goes on. */
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "generate.h"
#include "judge.h"
#include "support.h"

static const char usage[] =
    "usage: spiro-compare [OPTION]... REFERENCE.so CANDIDATE.so [FILE]...\n"
    "Each FILE (- for standard input) has a contour a line: NAME N TYPE X Y TYPE X Y ...\n"
    "  --generate FAMILY[:COUNT]  add outlines, all-c, random, scribbles or extremes (1000),\n"
    "                             or types: every string of up to COUNT types\n"
    "  --seed N                   seed the families named after this option (1)\n"
    "  --calls WHICH              usual (the default), all (every mix of flags), or one\n"
    "                             ENTRY[:NCQ], such as plain2 or array:0x400\n"
    "  --require PERCENT          the share of each set's stable cases that must agree (100)\n"
    "  --nudges N                 moved copies that a stable case must survive (4)\n"
    "  --show N                   differing contours to print for each set (5)\n"
    "  --through COMMAND          call the candidate by way of spiro-proxy, as in\n"
    "                             --through 'wine spiro-proxy.exe'\n"
    "  --timeout SECONDS          when a case counts as hung (60)\n"
    "Exits with 0 if the libraries agree, 1 if they do not, and 2 on trouble.\n";

static struct {
    const char *program, *reference, *candidate, *proxy;
    contour_set *sets;
    int set_count;
    call_list calls;
    double require;
    int nudges, show, timeout;
} options = {.require = 100, .nudges = 4, .show = 5, .timeout = 60};

/* The state of one set's run, which outlives a worker. */
typedef struct {
    long next_case;
    bool loaded, in_candidate, candidate_died;
    long verdicts[VERDICT_COUNT];
    int shown;
    const contour *last_shown;
} progress;

static long case_count(const contour_set *set)
{
    return (long)set->count * options.calls.count;
}

static const contour *contour_of(const contour_set *set, const progress *p)
{
    return &set->contours[p->next_case / options.calls.count];
}

static call call_of(const progress *p)
{
    return options.calls.calls[p->next_case % options.calls.count];
}

/* Counts the current case, and prints a bad one as a command that replays it. */
static void conclude(const contour_set *set, progress *p, verdict v, const char *why)
{
    const contour *c = contour_of(set, p);
    if ((v == DIFFER || v == REFERENCE_DIED) && c != p->last_shown && p->shown < options.show) {
        p->shown++;
        p->last_shown = c;
        printf("%s: %s\n  echo '", c->name, why);
        write_contour(stdout, c);
        printf("' | %s", options.program);
        if (options.proxy)
            printf(" --through '%s'", options.proxy);
        printf(" --calls %s:%#x %s %s -\n", entry_name(call_of(p).entry), call_of(p).ncq, options.reference,
               options.candidate);
        fflush(stdout);
    }
    p->verdicts[v]++;
    p->next_case++;
}

static _Noreturn void work(const contour_set *set, progress *p)
{
    judge j = {
        .reference = load_library(options.reference),
        .candidate = open_candidate(options.candidate, options.proxy, &p->in_candidate),
        .nudges = options.nudges,
    };
    if (!options.proxy)
        require_different(&j.reference, &j.candidate.lib);
    p->loaded = true;
    while (p->next_case < case_count(set)) {
        alarm(options.timeout);
        conclude(set, p, judge_case(&j, call_of(p), contour_of(set, p)), j.why);
    }
    _exit(0);
}

static void supervise(const contour_set *set, progress *p)
{
    while (p->next_case < case_count(set)) {
        p->loaded = p->in_candidate = false;
        fflush(stdout);
        int status;
        pid_t worker = fork();
        if (worker == 0)
            work(set, p);
        if (worker < 0 || waitpid(worker, &status, 0) < 0)
            die("cannot run a worker");
        if (!p->loaded && WIFSIGNALED(status))
            die("a library crashed as it was loaded");
        if (!p->loaded)
            exit(EXIT_TROUBLE);
        if (p->next_case == case_count(set))
            break;
        char why[64];
        snprintf(why, sizeof why, "the %s %s", p->in_candidate ? "candidate" : "reference",
                 WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? "hung" : "crashed");
        p->candidate_died |= p->in_candidate;
        conclude(set, p, p->in_candidate ? DIFFER : REFERENCE_DIED, why);
    }
}

/* Prints the table, and reports whether every set passes. */
static bool summarise(const progress *runs)
{
    bool passed = true;
    long judged = 0;
    printf("%-12s %8s %8s %7s %9s %9s %14s %10s %8s %14s\n", "set", "contours", "agree", "differ", "share",
           "both-fail", "only-candidate", "on-purpose", "unstable", "reference-died");
    for (int i = 0; i < options.set_count; i++) {
        const long *v = runs[i].verdicts;
        double share = v[DIFFER] ? 100.0 * v[AGREE] / (v[AGREE] + v[DIFFER]) : 100;
        printf("%-12s %8d %8ld %7ld %8.3f%% %9ld %14ld %10ld %8ld %14ld\n", options.sets[i].name,
               options.sets[i].count, v[AGREE], v[DIFFER], share, v[BOTH_FAIL], v[ONLY_CANDIDATE],
               v[ON_PURPOSE], v[UNSTABLE], v[REFERENCE_DIED]);
        passed &= share >= options.require && !runs[i].candidate_died;
        judged += v[AGREE] + v[DIFFER] + v[BOTH_FAIL] + v[ONLY_CANDIDATE];
    }
    if (judged == 0)
        die("no case was stable, so nothing was compared");
    return passed;
}

static void add_set(contour_set set)
{
    options.sets = resize(options.sets, options.set_count + 1, sizeof set);
    options.sets[options.set_count++] = set;
}

static void add_family(char *text, uint64_t seed)
{
    const char *family = strsep(&text, ":");
    add_set(generate(family, text ? (int)parse_number("COUNT", text, 1, 1e7) : 1000, seed));
}

static void parse_options(int argc, char **argv)
{
    static const struct option known[] = {
        {"generate", required_argument, NULL, 'g'}, {"seed", required_argument, NULL, 's'},
        {"calls", required_argument, NULL, 'c'},    {"require", required_argument, NULL, 'r'},
        {"nudges", required_argument, NULL, 'n'},   {"show", required_argument, NULL, 'p'},
        {"timeout", required_argument, NULL, 't'},  {"help", no_argument, NULL, 'h'},
        {"through", required_argument, NULL, 'x'},  {NULL, 0, NULL, 0},
    };
    uint64_t seed = 1;
    for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        switch (option) {
        case 'g': add_family(optarg, seed); break;
        case 's': seed = (uint64_t)parse_number("--seed", optarg, 0, 1e15); break;
        case 'c': add_calls(&options.calls, optarg); break;
        case 'r': options.require = parse_number("--require", optarg, 0, 100); break;
        case 'n': options.nudges = (int)parse_number("--nudges", optarg, 0, 1000); break;
        case 'p': options.show = (int)parse_number("--show", optarg, 0, 1e9); break;
        case 't': options.timeout = (int)parse_number("--timeout", optarg, 1, 1e6); break;
        case 'x': options.proxy = optarg; break;
        case 'h': fputs(usage, stdout); exit(0);
        default: die("try --help");
        }
    }
    for (int i = optind + 2; i < argc; i++)
        add_set(read_contours(argv[i]));
    if (argc - optind < 2 || options.set_count == 0)
        die("name two libraries and some contours; try --help");
    options.program = argv[0];
    options.reference = argv[optind];
    options.candidate = argv[optind + 1];
    if (options.calls.count == 0)
        add_calls(&options.calls, "usual");
}

int main(int argc, char **argv)
{
    parse_options(argc, argv);
    /* These make the library differ on purpose, and a crashing worker should leave no file behind. */
    unsetenv("SPIRO_ROBUST");
    unsetenv("SPIRO_TOLERANCE");
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});

    progress *runs = shared_memory(options.set_count * sizeof *runs);
    for (int i = 0; i < options.set_count; i++)
        supervise(&options.sets[i], &runs[i]);
    return summarise(runs) ? 0 : 1;
}
