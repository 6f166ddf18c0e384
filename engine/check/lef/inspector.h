/* Checks one routing after another against the fixed metal of a window of a design. */
#pragma once

#include "check/lef/drc.h"
#include "model/tech/real.h"

/* One thread at a time. */
typedef struct
{
  GrlProblem *problem;
  GrlTechRules *tech_rules;
  GArray *shapes; /* those of grl_problem_list_shapes, and then the caller's routed ones */
  guint n_fixed;
  GArray *violations;
  GArray *premises; /* of those; NULL unless grl_inspector_keep_premises was called */

  /* Whether a port that ends badly, where it was cut off, is the routing's to fix. */
  gboolean repairs_ports;

  GrlPlaneMask skipped; /* the planes that a run leaves out */
  GrlPlaneMask excused; /* those on which an old violation has excused one */

  /*< private >*/
  GArray *settled[GRL_N_PLANES];
} GrlInspector;

GrlInspector *grl_inspector_new (const GrlProblem *problem);
void grl_inspector_free (GrlInspector *self);

/* For whoever learns from violations. Their promises then also cover not being settled or waived.
 */
void grl_inspector_keep_premises (GrlInspector *self);

/* Drops the routed shapes, and returns `shapes` for the next to be added to. */
GArray *grl_inspector_reset (GrlInspector *self);

/* Sets and returns `violations`: those up to `last_plane` that are neither settled nor waived. */
const GArray *grl_inspector_run (GrlInspector *self, int last_plane);

/* The violations of the fixed metal alone, all marked as settled. */
const GArray *grl_inspector_get_settled (GrlInspector *self, int plane);

/* Whether one of those is only a port's bad end, which the routing has to put right. */
gboolean grl_inspector_comes_of_cutting (const GrlInspector *self,
                                         const GrlDrcViolation *violation);

/* What check/check.h offers, for a window. `routing` is NULL for the fixed metal alone. */
GArray *grl_check_window (const GrlProblem *problem, const GrlRouting *routing, gboolean opens);

/* Its steps, each of which adds to an array of GrlViolation: metal off the grid, the inspector's
 * violations, and the opens among its shapes of the `chosen` nets, or of all if that is NULL. */
void grl_check_window_sites (GArray *violations, const GrlProblem *problem,
                             const GrlRouting *routing);
void grl_check_window_add (GArray *violations, const GrlInspector *inspector,
                           const GrlDrcViolation *raw);
void grl_check_window_nets (GArray *violations, const GrlInspector *inspector,
                            const guint8 *chosen);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlInspector, grl_inspector_free)
