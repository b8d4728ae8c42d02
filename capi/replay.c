#include "replay.h"

#include "buffer.h"

static const bezctx *callbacks_of(const gospiro_request *request, const bezctx *context)
{
    return request->ncq & SPIRO_INTERNAL_BEZCTX ? &gospiro_recorder : context;
}

static unsigned kinds_taken(const bezctx *callbacks)
{
    return (callbacks->moveto != NULL) << PIECE_MOVE | (callbacks->lineto != NULL) << PIECE_LINE |
           (callbacks->quadto != NULL) << PIECE_QUADRATIC | (callbacks->curveto != NULL) << PIECE_CUBIC;
}

/* A drawing on its way to the host. */
typedef struct {
    gospiro_request *request;
    const void *frame;
    gospiro_loan loan;
    gospiro_drawing drawing; /* a copy, so that only the pieces depend on the loan */
} playback;

static gospiro_status have_drawn(playback *p)
{
    p->loan = gospiro_borrow(p->frame);
    if (!p->loan.buffer)
        return GOSPIRO_NO_MEMORY;
    p->request->drawing = &p->loan.buffer->drawing;
    gospiro_status status = gospiro_ask(p->request);
    p->drawing = p->loan.buffer->drawing;
    return status;
}

/* Gets the drawing back after another stack of this thread took the buffer. */
static gospiro_status draw_again(playback *p)
{
    size_t count = p->drawing.count;
    p->request->ncq &= ~SPIRO_REVERSE_SRC;
    gospiro_status status = have_drawn(p);
    return status == GOSPIRO_OK && p->drawing.count != count ? GOSPIRO_BAD_ARGUMENT : status;
}

static gospiro_status play_path(playback *p, size_t first, size_t end, bezctx *bc)
{
    const bezctx *to = callbacks_of(p->request, bc);
    int knot = 0;
    bool at_knot = false;
    for (size_t i = first; i < end; i++) {
        if (!gospiro_holds(p->loan)) {
            gospiro_status status = draw_again(p);
            if (status != GOSPIRO_OK)
                return status;
        }
        gospiro_piece piece = p->drawing.pieces[i];
        if (at_knot && to->mark_knot)
            to->mark_knot(bc, knot++);
        at_knot = piece.at_knot;
        if (p->drawing.names_knots)
            knot = piece.knot;
        if (piece.kind == PIECE_CUBIC)
            to->curveto(bc, piece.x1, piece.y1, piece.x2, piece.y2, piece.x, piece.y);
        else if (piece.kind == PIECE_LINE)
            to->lineto(bc, piece.x, piece.y);
        else if (piece.kind == PIECE_QUADRATIC)
            to->quadto(bc, piece.x1, piece.y1, piece.x, piece.y);
        else
            to->moveto(bc, piece.x, piece.y, p->drawing.open);
    }
    if (p->drawing.marks_last_knot && to->mark_knot)
        to->mark_knot(bc, knot);
    return GOSPIRO_OK;
}

gospiro_status gospiro_replay(gospiro_request *request, bezctx *const *contexts, int count)
{
    request->callbacks = 0xff;
    for (int i = 0; i < count; i++) {
        if (!contexts[i])
            return GOSPIRO_BAD_ARGUMENT;
        request->callbacks &= kinds_taken(callbacks_of(request, contexts[i]));
    }

    playback p = {.request = request, .frame = __builtin_frame_address(0)};
    gospiro_status status = have_drawn(&p);
    size_t length = count == 1 ? p.drawing.count : p.drawing.count / count;
    for (int i = 0; i < count && status == GOSPIRO_OK; i++)
        status = play_path(&p, i * length, (i + 1) * length, contexts[i]);
    gospiro_give_back(p.loan);
    return status;
}
