#include "outcome.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support.h"

void observe(outcome *o, observation item)
{
    if (o->count == o->capacity) {
        o->capacity = 2 * o->capacity + 256;
        o->items = resize(o->items, o->capacity, sizeof item);
    }
    o->items[o->count++] = item;
}

bool same_outcome(const outcome *a, const outcome *b, bool same_input, char *why, size_t size)
{
    if (a->succeeded != b->succeeded) {
        snprintf(why, size, "only the %s succeeds", a->succeeded ? "reference" : "candidate");
        return false;
    }
    static const observation nothing = {.what = "nothing"};
    for (int i = 0; i < a->count || i < b->count; i++) {
        const observation *x = i < a->count ? &a->items[i] : &nothing;
        const observation *y = i < b->count ? &b->items[i] : &nothing;
        double tolerance = x->exact && same_input ? 0 : x->tolerance;
        bool same_kind = x->what == y->what || !strcmp(x->what, y->what);
        if (same_kind && fabs(x->value - y->value) <= tolerance)
            continue;
        snprintf(why, size, "reference has %s[%d] = %.17g, candidate %s[%d] = %.17g (tolerance %.3g)",
                 x->what, x->index, x->value, y->what, y->index, y->value, tolerance);
        return false;
    }
    return true;
}
