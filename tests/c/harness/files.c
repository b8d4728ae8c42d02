/* The text form of contours. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "contours.h"
#include "support.h"

static char *next_word(char **rest)
{
    return strtok_r(NULL, " \t\r\n", rest);
}

static bool next_number(char **rest, double *value)
{
    char *word = next_word(rest), *end;
    if (!word)
        return false;
    *value = strtod(word, &end);
    return !*end;
}

static void parse_line(contour_set *set, char *line, const char *path, int number)
{
    size_t length = strlen(line);
    char *rest, *name = strtok_r(line, " \t\r\n", &rest);
    if (!name || *name == '#')
        return;
    double n;
    if (!next_number(&rest, &n) || !(n >= 1 && n <= (double)length) || n != floor(n))
        die("%s:%d: the name must be followed by the number of points", path, number);
    contour c = new_contour(name, (int)n);
    for (int i = 0; i < c.n; i++) {
        char *type = next_word(&rest);
        spiro_cp *p = &c.points[i];
        if (!type || type[1] || !next_number(&rest, &p->x) || !next_number(&rest, &p->y))
            die("%s:%d: point %d is not TYPE X Y", path, number, i);
        p->ty = *type;
    }
    if (next_word(&rest))
        die("%s:%d: there are more than %d points", path, number, c.n);
    add_contour(set, c);
}

contour_set read_contours(const char *path)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
    if (!file)
        die("%s: %s", path, strerror(errno));
    contour_set set = {0};
    const char *base = basename(path);
    snprintf(set.name, sizeof set.name, "%.*s", (int)strcspn(base, "."), base);

    char *line = NULL;
    size_t capacity = 0;
    for (int number = 1; getline(&line, &capacity, file) >= 0; number++)
        parse_line(&set, line, path, number);
    if (ferror(file))
        die("%s: %s", path, strerror(errno));
    if (set.count == 0)
        die("%s has no contours", path);
    free(line);
    fclose(file);
    return set;
}

void write_contour(FILE *file, const contour *c)
{
    fprintf(file, "%s %d", c->name, c->n);
    for (const spiro_cp *p = c->points; p < c->points + c->n; p++)
        fprintf(file, " %c %.17g %.17g", p->ty, p->x, p->y);
}
