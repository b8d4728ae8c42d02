/* Drawing: Go fills a buffer and returns, and only then are the callbacks made. */
#ifndef GOSPIRO_REPLAY_H
#define GOSPIRO_REPLAY_H

#include "request.h"

/* Serves a request that draws, and plays path i of the result into contexts[i].
 * If the request's ncq has SPIRO_INTERNAL_BEZCTX, they are recorders. */
GOSPIRO_INTERNAL gospiro_status gospiro_replay(gospiro_request *request, bezctx *const *contexts, int count);

/* The callbacks that append rows to an ls_bezctx. */
GOSPIRO_INTERNAL extern const bezctx gospiro_recorder;

#endif
