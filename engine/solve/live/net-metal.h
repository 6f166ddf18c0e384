/* The metal of one net in a window of a design, in the pieces that it falls into. */
#pragma once

#include "model/problem.h"
#include "model/routing.h"

/* Its pins, fixed metal and then its routing. A shape's `owner` is as in
 * grl_problem_list_shapes, and a routed one's `item` is its wire, or the number of wires plus its
 * via. */
typedef struct
{
  GArray *shapes;
  GArray *pieces; /* ints, by shape: those that conduct to each other have the same number */
  int n_pieces;
} GrlNetMetal;

GrlNetMetal grl_net_metal_of (const GrlProblem *problem, const GrlRouting *routing, int net);
void grl_net_metal_clear (GrlNetMetal *self);

/* A small box in which two of its pieces could be joined; empty if it has only one. */
GrlBox grl_net_metal_find_gap (const GrlNetMetal *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlNetMetal, grl_net_metal_clear)
