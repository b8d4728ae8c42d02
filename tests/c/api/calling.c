/* Bad input, and libspiro's rules of calling that the harness does not reach. */
#include <ucontext.h>

#include "api.h"

static tape t, expected;

TEST(the_version_is_that_of_libspiro_20240903)
{
    CHECK(!strcmp(LibSpiroVersion(), "1.5") && gospiro_version() == GOSPIRO_VERSION);
}

TEST(bad_counts_and_flags_are_refused)
{
    double dm[3];
    spiro_cp *points = ring("oooo");
    CHECK(!SpiroCPsToBezier2(points, 0, 0, 1, rewound(&t)) && !SpiroCPsToBezier2(points, -1, 0, 0, &t.base));
    CHECK(!SpiroCPsToBezier2(points, 4, -1, 1, &t.base) && !run_spiro0(points, dm, -1, 4));
    CHECK(!run_spiro(points, 0) && spiroreverse(points, 0) == -1);
    CHECK(!new_ls_bezctx(0, SPIRO_INTERNAL_BEZCTX) && !new_ls_bezctx(10, 0) && t.count == 0);
    for (int way = 0; way < WAYS; way++)
        CHECK(!draw_by(way, ring("z"), 1, &t.base) && t.count == 0);
}

TEST(refusals_make_no_call_and_no_write)
{
    const char *contours[] = {"oaooz", "oohoz", "]oooz", "hooaz", "ooo[z", "oooaz", "{aoo}", "{oo[z", "{oohz"};
    for (int way = 0; way < WAYS; way++) {
        for (int i = 0; i < 9; i++)
            CHECK(!draw_by(way, ring(contours[i]), 5, rewound(&t)) && t.count == 0);
        CHECK(!draw_by(way, (spiro_cp *)hopeless, 6, rewound(&t)) && t.count == 0);
    }
}

TEST(bad_input_is_not_reversed)
{
    const char *contours[] = {"oaoo", "oohv", "hooa", "{ho}", "{oa}", "oxoo"};
    for (int i = 0; i < 6; i++)
        CHECK(!SpiroCPsToBezier2(ring(contours[i]), 4, SPIRO_REVERSE_SRC, 1, rewound(&t)) && t.count == 0);
    for (int i = 0; i < 5; i++)
        CHECK(spiroreverse(ring(contours[i]), 4) == -1);
    static const spiro_cp not_finite[] = {{0, 0, 'v'}, {1, 0, 'v'}, {0, NAN, 'v'}};
    CHECK(!SpiroCPsToBezier2((spiro_cp *)not_finite, 3, SPIRO_REVERSE_SRC, 1, &t.base));
    CHECK(!SpiroCPsToBezier2(ring("oooo"), 4, SPIRO_REVERSE_SRC, 1, NULL) && t.count == 0);
}

TEST(reversing_twice_restores_the_points)
{
    static const spiro_cp original[] = {{0, 0, '['},  {9, 0, ']'}, {12, 2, 'o'}, {12, 5, 'a'},
                                        {11, 7, 'h'}, {2, 8, 'v'}, {7, 7, 'z'}};
    static const spiro_cp reversed[] = {{2, 8, 'v'}, {12, 5, 'a'}, {13, 3, 'h'}, {12, 2, 'o'},
                                        {9, 0, '['}, {0, 0, ']'},  {7, 7, 'z'}};
    spiro_cp points[7];
    memcpy(points, original, sizeof points);
    CHECK(spiroreverse(points, 7) == 0 && same_points(points, reversed, 7));
    CHECK(spiroreverse(points, 7) == 0 && same_points(points, original, 7));
}

TEST(a_contour_with_no_curve_stays_reversed_as_in_libspiro)
{
    spiro_cp *points = new_ring("]oov");
    CHECK(!SpiroCPsToBezier2(points, 4, SPIRO_REVERSE_SRC, 1, rewound(&t)) && t.count == 0);
    CHECK(points[0].ty == 'v' && points[3].ty == '[');
    free(points);
}

TEST(one_point_draws_as_in_libspiro)
{
    CHECK(SpiroCPsToBezier2(ring("o"), 1, SPIRO_INCLUDE_LAST_KNOT, 0, rewound(&t)));
    CHECK(!strcmp(t.calls, "mklk") && !t.is_open);
    CHECK(SpiroCPsToBezier2(ring("{"), 1, 0, 1, rewound(&t)) && t.count == 0);
}

TEST(an_edited_array_that_is_not_finite_is_refused)
{
    double dm[3];
    spiro_seg *s = run_spiro0(ring("oooo"), dm, 0, 4);
    s[2].ks[3] = NAN;
    CHECK(!spiro_to_bpath0(NULL, s, dm, 0, 4, rewound(&t)));
    s[2].ks[3] = 1e300;
    CHECK(!spiro_to_bpath0(NULL, s, dm, 0, 4, &t.base));
    s[2].ks[3] = 0;
    dm[0] = INFINITY;
    CHECK(!spiro_to_bpath0(NULL, s, dm, 0, 4, &t.base) && t.count == 0);
    free(s);
}

TEST(a_recorder_appends_and_can_be_reset)
{
    ls_bezctx *r = new_ls_bezctx(10, SPIRO_INTERNAL_BEZCTX);
    spiro_cp *points = ring("{v}");
    for (int i = 0; i < 2; i++)
        CHECK(TaggedSpiroCPsToBezier2(points, SPIRO_INTERNAL_BEZCTX, &r->base));
    CHECK(r->l == 10 && r->is_open && r->cd[5].ty == 'm' && r->cd[5].y0 == points[2].y);
    CHECK(TaggedSpiroCPsToBezier2(points, SPIRO_INTERNAL_BEZCTX, &r->base) && r->l == -1);
    r->l = 0;
    CHECK(TaggedSpiroCPsToBezier2(points, SPIRO_INTERNAL_BEZCTX, &r->base) && r->l == 5);
    CHECK(!TaggedSpiroCPsToBezier2(points, 0, &r->base) && r->l == 5);
    free_ls_bezctx(r);
}

TEST(a_drawing_can_outgrow_its_buffer)
{
    enum { N = 3000, ROWS = 1 + 9 * (N - 1) };
    spiro_seg *s = calloc(N, sizeof *s);
    for (int i = 0; i < N; i++)
        s[i] = (spiro_seg){.x = i, .ty = i ? 'v' : '{', .ks = {5}};
    ls_bezctx *r = new_ls_bezctx(ROWS, SPIRO_INTERNAL_BEZCTX);
    CHECK(spiro_to_bpath0(NULL, s, (double[]){1, 0, 0}, SPIRO_INTERNAL_BEZCTX, N, &r->base) && r->l == ROWS);
    for (int i = 1; i < N; i++)
        CHECK(r->cd[9 * i].ty == 'c' && r->cd[9 * i].x3 == i);
    free_ls_bezctx(r);
    free(s);
}

static void draw_another(tape *outer)
{
    static tape inner;
    (void)outer;
    CHECK(SpiroCPsToBezier2(ring("vvvvvvvv"), 8, 0, 1, rewound(&inner)) && inner.count == 17);
}

TEST(a_callback_can_draw_another_contour)
{
    CHECK(SpiroCPsToBezier2(ring("ooo"), 3, 0, 1, rewound(&expected)));
    rewound(&t);
    t.after_each_call = draw_another;
    CHECK(SpiroCPsToBezier2(ring("ooo"), 3, 0, 1, &t.base) && same_drawing(&t, &expected));
}

/* AddressSanitizer does not follow swapcontext. */
#ifndef __SANITIZE_ADDRESS__
static ucontext_t consumer, producer;
static int produced = -1;

static void yield(tape *unused)
{
    (void)unused;
    swapcontext(&producer, &consumer);
}

static void produce(void)
{
    spiro_cp *points = new_ring("ovo");
    rewound(&t);
    t.after_each_call = yield;
    produced = SpiroCPsToBezier2(points, 3, SPIRO_REVERSE_SRC, 1, &t.base);
    free(points);
}

/* The consumer's stack is higher, so its calls take the producer's for abandoned. */
TEST(a_callback_can_switch_stacks)
{
    static char stack[256 << 10];
    spiro_cp *points = new_ring("ovo");
    CHECK(SpiroCPsToBezier2(points, 3, SPIRO_REVERSE_SRC, 1, rewound(&expected)));
    free(points);

    getcontext(&producer);
    producer.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    producer.uc_link = &consumer;
    makecontext(&producer, produce, 0);
    while (produced < 0) {
        swapcontext(&consumer, &producer);
        draw_another(NULL);
    }
    CHECK(produced == 1 && same_drawing(&t, &expected));
}
#endif
