#include "rows.h"

#include "generate.h"
#include "support.h"

static row *add_row(row_list *list, const char *name, row_kind kind, contour_set set)
{
    list->rows = resize(list->rows, list->count + 1, sizeof(row));
    row *r = &list->rows[list->count++];
    *r = (row){.kind = kind, .set = set};
    snprintf(r->name, sizeof r->name, "%s", name);
    return r;
}

static void add_short_contours(contour_set *to, const contour_set *from, int most_points)
{
    for (int i = 0; i < from->count; i++)
        if (from->contours[i].n <= most_points)
            add_contour(to, from->contours[i]);
}

/* Short contours come in hundreds, so that the CPU cannot learn their branches. */
static void add_size(row_list *list, int n, const char *suffix, const char *types)
{
    contour_set set = {0};
    uint64_t random = 1;
    for (int points = 0; points < 4000; points += n)
        add_contour(&set, outline(&random, n, types));
    char name[32];
    snprintf(name, sizeof name, "%d-%s", n, suffix);
    add_row(list, name, n >= 1000 ? WITH_BYTES : SPEED, set);
}

static void add_kernels(row_list *list, contour_set set)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        add_row(list, "kernel-avx512", SPEED, set)->kernel = "avx512";
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        add_row(list, "kernel-avx2", SPEED, set)->kernel = "avx2";
#endif
    add_row(list, "kernel-go", SPEED, set)->kernel = "go";
    add_row(list, "purego", PUREGO, set);
}

static contour_set hard_contours(const contour_set *corpus)
{
    contour_set set = generate("random", 2000, 1), scribbles = generate("scribbles", 300, 1);
    add_short_contours(&set, &scribbles, 30);
    add_short_contours(&set, corpus, 30);
    return set;
}

row_list make_rows(char **files, int file_count)
{
    row_list list = {0};
    contour_set corpus = {0}, outlines = generate("outlines", 300, 1);
    if (file_count > 0)
        add_row(&list, "corpus", SPEED, corpus);
    for (int i = 0; i < file_count; i++) {
        contour_set font = read_contours(files[i]);
        add_row(&list, font.name, SPEED, font);
        for (int k = 0; k < font.count; k++)
            add_contour(&corpus, font.contours[k]);
    }
    if (file_count > 0)
        list.rows[0].set = corpus;
    else
        corpus = outlines;

    add_row(&list, "outlines", SPEED, outlines);
    add_row(&list, "all-c", SPEED, generate("all-c", 300, 1));
    add_row(&list, "random", SPEED, generate("random", 300, 1));
    static const int sizes[] = {4, 30, 1000, 10000, 100000};
    for (int i = 0; i < COUNT(sizes); i++)
        add_size(&list, sizes[i], "points", FONT_TYPES);
    add_size(&list, 4, "g4-points", "o");
    for (int n = 1000; n <= 100000; n *= 10)
        add_size(&list, n, "g4-points", "o");
    add_row(&list, "tolerance", FITTED, corpus);
    add_kernels(&list, corpus);
    add_row(&list, "robust", ROBUST, corpus);
    add_row(&list, "two-threads", THREADS, corpus);
    add_row(&list, "slowest", SLOWEST, hard_contours(&corpus));
    return list;
}
