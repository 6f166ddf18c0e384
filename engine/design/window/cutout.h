/* A window of a design, cut out as an ordinary problem.
 *
 * A free net loses its wiring inside the window, and must join again whatever that wiring joined:
 * its pins, and the ports that are left where its wires cross the edge. All else is in the way. The
 * grid holds every coordinate of the wiring that was taken out, and the search sets out from that
 * wiring, less the odd patches and vias that a grid cannot express. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"
#include "model/design/design.h"
#include "model/tech/real.h"

/* The most tracks across a window, and the side of one that is picked by a name or a marker. */
#define GRL_MAX_WINDOW_TRACKS 200
#define GRL_WINDOW_TRACKS 12

/* All zeros but for the box is a good choice. */
typedef struct
{
  GrlBox box;
  int bottom, top;         /* the layers to route on; 0 chooses */
  const GArray *free_nets; /* sorted ints; NULL frees every signal net */
  const GrlRules *rules;   /* NULL for the design's own */
  gboolean thorough;       /* offer every kind of access point, even on pins that have enough */
  gboolean lean;           /* leave out what is only needed to shift or flip cells */
} GrlCutoutPlan;

typedef struct
{
  GrlDesign *design;
  GrlProblem *problem;
  GArray *nets;       /* ints: for each of the problem's nets, the design's */
  GPtrArray *kept;    /* likewise: the wiring, of GrlSegment, that stays as it is */
  GArray *trimmed;    /* likewise ints: whether it lost wiring that `old` cannot express */
  GArray *components; /* ints: for each of the problem's cells, the design's component */
  GrlRouting *old;    /* the wiring that was taken out */

  /* Nets have no wiring yet, so those with pins outside may leave anywhere, and those that only
   * pass through are unknown. */
  gboolean optimistic;
} GrlCutout;

/* The design's net of an obstacle of a window, or GRL_NONE. */
static inline int
grl_fixed_design_net (const GrlFixed *self)
{
  return self->real.n_shapes > 0 ? self->real.shapes[0].net : GRL_NONE;
}

GrlCutout *grl_cutout_new (const GrlDesign *design, const GrlCutoutPlan *plan, GError **error);
void grl_cutout_free (GrlCutout *self);

/* The same, and then grl_cutout_refine unless its pins are wired already. */
GrlCutout *grl_cutout_new_with_care (const GrlDesign *design, const GrlCutoutPlan *plan,
                                     const GrlBudget *budget, GError **error);

/* Solves `problem`, the cutout's after any edits, setting out from the old routing, so that what is
 * legal stays where it is. As with grl_solve, the answer's problem may have more sites. */
GrlAnswer *grl_cutout_reroute (const GrlCutout *self, const GrlProblem *problem,
                               const GrlBudget *budget);

/* The wiring, of GrlSegment, that a net of the routing has together with what it `kept`. */
GArray *grl_routing_to_wiring (const GrlRouting *routing, const GrlGrid *grid, int net,
                               const GArray *kept);

/* The pitch in which windows are measured: that of the layers on which pins lie and are reached. */
int grl_design_track_pitch (const GrlDesign *design);

/* Adds the sites that grl_solve would add to give every pin access, so that it need not find them
 * again after each edit. */
void grl_cutout_refine (GrlCutout *self, const GrlBudget *budget);

/* `box` grown to at least `n_tracks` each way. */
GrlBox grl_design_box_around (const GrlDesign *design, GrlBox box, int n_tracks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCutout, grl_cutout_free)
