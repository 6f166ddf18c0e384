/* Where the line ends of one routing must lie, anywhere on the manufacturing grid.
 *
 * Each end may reach further along its track by a whole number of grid steps. z3 proposes those
 * numbers, the checker judges them, and each violation comes back as a clause of linear
 * inequalities.
 */
#pragma once

#include "check/lef/inspector.h"
#include "solve/exact/linear.h"

/* Boxes here are "lying": x runs along the track. */
typedef struct
{
  int net;
  GrlSite site; /* the last one on its run */
  GrlSide side;
  GrlBox line_end; /* the width of a wire, where the metal ends without any extension */
  gboolean flush;  /* no wider pad ends there too */
  int steps;       /* of the extension that is being tried */
  int shape;       /* of that extension among the inspector's, if it has steps */
} GrlEnd;

typedef struct
{
  GrlInspector *inspector;
  const GrlGrid *grid;
  GrlLinear *linear;
  GArray *ends; /* of GrlEnd; the index of each is its variable */

  /* Of GrlShape. The metal that touches those whose `item` is a clause is what made that clause. */
  GArray *zones;
} GrlEnds;

/* Both must outlive the result. */
GrlEnds *grl_ends_new (GrlInspector *inspector, GrlLinear *linear);
void grl_ends_free (GrlEnds *self);

/* After GRL_SAT, `ends` hold a choice that the checker has passed. After GRL_UNSAT, `zones` hold
 * only those of the proof. */
GrlOutcome grl_ends_place (GrlEnds *self, const GrlRouting *routing, const GrlBudget *budget);

/* Adds a clause that the present choice breaks, and every choice without this violation keeps. */
void grl_ends_learn (GrlEnds *self, const GrlDrcViolation *violation);

/* Where the centre line of an extended wire stops. */
GrlPoint grl_end_point (const GrlEnds *self, const GrlEnd *end);

static inline GrlEnd *
grl_ends_at (const GrlEnds *self, guint i)
{
  return &g_array_index (self->ends, GrlEnd, i);
}

/* Makes a box on a layer lie, and stands it up again. */
static inline GrlBox
grl_ends_turn (const GrlEnds *self, int layer, GrlBox box)
{
  return grl_grid_is_horizontal (self->grid, layer) ? box : grl_box_transpose (box);
}

/* Where the metal ends now. */
static inline GrlBox
grl_end_front (const GrlEnds *self, const GrlEnd *end)
{
  return grl_box_move (end->line_end, end->side * end->steps * self->grid->tech->grid, 0);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlEnds, grl_ends_free)
