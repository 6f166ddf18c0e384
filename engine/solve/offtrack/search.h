/* Routings off the tracks, for a window of a design whose decision has stalled or is refuted. */
#pragma once

#include "model/answer.h"
#include "solve/decide.h"

typedef struct
{
  int n_stages;  /* of each decision on more lines */
  gboolean wary; /* the tracks may yet do, so they are left only where a net is shut in or a gap is
                    overfull */
  gboolean tidy;
  const GrlAnswer *last_routable; /* or NULL; its lines are tried again */
} GrlOffTrackPlan;

/* Returns NULL if no further line was found to help. Otherwise the answer's problem has more lines
 * than the decision's, and it is one of two things:
 *
 * - routable, for the decision's question, with only those new lines that its routing uses;
 * - unknown, if the lines ended the decision's trouble and brought another to light. */
GrlAnswer *grl_route_off_track (const GrlDecision *decision, const GrlOffTrackPlan *plan,
                                const GrlBudget *budget);
