/* Answers a window from a routing that it had: the last answer's, or the design's own wiring. The
 * routing is checked where things have changed, and rerouted where it is hurt. Where that fails,
 * the nets at that spot are asked about alone. */
#pragma once

#include "solve/options.h"

typedef struct
{
  GrlAnswer *routed; /* or NULL */

  /* Nets, obstacles and rules that are unroutable with all else switched off; or NULL. */
  GArray *causes;
} GrlFollowing;

/* Neither is set if there was no routing to follow, or if it was too much hurt. No pin of the
 * problem may have a fault. */
GrlFollowing grl_follow (const GrlProblem *problem, const GrlSolveOptions *options,
                         const GrlBudget *budget);
void grl_following_clear (GrlFollowing *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlFollowing, grl_following_clear)
