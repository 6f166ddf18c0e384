/* The wiring that was taken out of a window, from which a first search sets out. It is only a hint,
 * and is kept by names and coordinates, so that it outlasts edits and further sites. */
#pragma once

#include "model/routing.h"

void grl_problem_keep_old_wiring (GrlProblem *self, const GrlRouting *routing);

/* What the problem's grid and nets can still take of it; NULL if there was none. */
GrlRouting *grl_problem_recall_old_wiring (const GrlProblem *self);

/* Whether it is wiring of a signal net, which a router put there: a port, or an obstacle. */
static inline gboolean
grl_fixed_is_signal_wiring (const GrlFixed *self)
{
  return self->real.n_shapes > 0 && self->real.shapes[0].kind == GRL_SHAPE_WIRE;
}
