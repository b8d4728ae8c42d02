#include "wire.h"

#include <stdlib.h>
#include <string.h>

#include "rules.h"
#include "support.h"

#define SEND(file, value) fwrite(&(value), sizeof(value), 1, file)
#define RECEIVE(file, value) (fread(&(value), sizeof(value), 1, file) == 1)

typedef char label[32];

void send_question(FILE *to, question q, const contour *c)
{
    SEND(to, q);
    SEND(to, c->n);
    fwrite(c->points, sizeof *c->points, c->n, to);
    fflush(to);
}

bool receive_question(FILE *from, question *q, contour *c)
{
    int n;
    if (!RECEIVE(from, *q) || !RECEIVE(from, n))
        return false;
    *c = new_contour("", n);
    return fread(c->points, sizeof *c->points, n, from) == (size_t)n;
}

void send_outcome(FILE *to, const outcome *o)
{
    SEND(to, o->succeeded);
    SEND(to, o->count);
    for (const observation *item = o->items; item < o->items + o->count; item++) {
        label what = "";
        strncat(what, item->what, sizeof what - 1);
        SEND(to, what);
        SEND(to, *item);
    }
    fflush(to);
}

/* Returns a copy that lasts, of one of the few labels that observations have. */
static const char *kept(const label what)
{
    static label known[64];
    for (int i = 0; i < COUNT(known); i++) {
        if (!known[i][0])
            memcpy(known[i], what, sizeof(label));
        if (!strcmp(known[i], what))
            return known[i];
    }
    die("the proxy sends too many labels");
}

bool receive_outcome(FILE *from, outcome *o)
{
    int count;
    if (!RECEIVE(from, o->succeeded) || !RECEIVE(from, count))
        return false;
    for (o->count = 0; o->count < count;) {
        label what;
        observation item;
        if (!RECEIVE(from, what) || !RECEIVE(from, item))
            return false;
        what[sizeof what - 1] = 0;
        item.what = kept(what);
        observe(o, item);
    }
    return true;
}

void answer(const library *lib, question q, const contour *c, outcome *result)
{
    if (q.kind == MAKE_CALL) {
        make_call(lib, q.how, c, result);
        return;
    }
    spiro_seg *s = lib->run_spiro(c->points, c->n);
    result->succeeded = s && meets_constraints(c, s);
    result->count = 0;
    free(s);
}
