#pragma once

#include "design/remedy.h"

/* All zeros set no limit. */
typedef struct
{
  int bottom, top;   /* the layers to route on */
  int n_stages;      /* of each search, which then does not depend on the clock */
  int n_tracks;      /* across what is to be repaired, beyond which no window is tried */
  gboolean is_brief; /* only the wires that are first found in the way are freed */
} GrlRemedyLimits;

/* As grl_remedy_find, under the design's own rules. It leaves to negotiation what that does better:
 * no net is tried alone. */
GrlRemedy grl_remedy_find_within (const GrlDesign *design, const GrlMarker *marker,
                                  const GrlRemedyLimits *limits, GrlRemedyJudge judge,
                                  gpointer data, const GrlBudget *budget);
