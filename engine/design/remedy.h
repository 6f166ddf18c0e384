/* What it takes to fix a violation of a routed design, by the four regions of Park's dissertation.
 */
#pragma once

#include "design/window/cutout.h"
#include "model/answer.h"
#include "model/design/marker.h"

/* From the mildest to the most severe. */
typedef enum
{
  GRL_REMEDY_REROUTE,    /* I: routable with the violating nets free */
  GRL_REMEDY_RIP_UP,     /* III: once the signal wires in their way are free too */
  GRL_REMEDY_UNKNOWN,    /* the search gave up */
  GRL_REMEDY_FIXED,      /* no net that a router may move takes part */
  GRL_REMEDY_CONGESTION, /* IV: not within the largest window */
  GRL_REMEDY_OBSTACLE,   /* power, a blockage or another cell is in the way */
  GRL_REMEDY_PIN_SHAPE,  /* II: the pins' own cells are */
  GRL_N_REMEDIES
} GrlRemedyKind;

typedef struct
{
  GrlRemedyKind kind;
  GrlCutout *cutout; /* the last window that was tried, or NULL */
  GrlAnswer *answer; /* to it */
} GrlRemedy;

/* May turn down a routing, and the search then goes on. */
typedef gboolean (*GrlRemedyJudge) (const GrlCutout *cutout, const GrlRouting *routing,
                                    gpointer data);

/* `rules` and `judge` may be NULL. */
GrlRemedy grl_remedy_find (const GrlDesign *design, const GrlMarker *marker, const GrlRules *rules,
                           GrlRemedyJudge judge, gpointer data, const GrlBudget *budget);
void grl_remedy_clear (GrlRemedy *self);

/* "reroute", "rip-up", "unknown", "fixed-metal", "congestion", "obstacle" or "pin-shape"; and what
 * to do about it, as a translated sentence. */
const char *grl_remedy_name (GrlRemedyKind kind);
GrlRemedyKind grl_remedy_from_name (const char *name); /* GRL_N_REMEDIES if there is none */
const char *grl_remedy_advice (GrlRemedyKind kind);

GrlVerdict grl_remedy_verdict (GrlRemedyKind kind);

/* For an answer to a window that is not routable. */
GrlRemedyKind grl_remedy_for_failure (const GrlAnswer *answer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlRemedy, grl_remedy_clear)
