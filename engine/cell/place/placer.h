/* Placements of one width, by a search from left to right over both rows at once.
 *
 * Two beginnings that hold the same fingers and end alike have the same continuations, so the
 * placements are the paths of a layered graph. The search builds that graph a gate at a time, cuts
 * off whatever the diffusion graph shows cannot fit, and of the rest keeps the `beam` beginnings
 * that look easiest to route. */
#pragma once

#include "base/budget.h"
#include "cell/place/folding.h"
#include "cell/place/placement.h"

/* No layout is narrower than this. */
int grl_folding_bound_width (const GrlFolding *folding);

typedef struct
{
  int beam;
  int thrift;           /* how much a gate to spare is worth, against wire */
  gboolean partitioned; /* keep to the partitions of the netlist, given or found */
  gboolean airy;        /* put the gates to spare among the transistors, not at the ends */
} GrlPlacerOptions;

/* Borrows the folding. */
typedef struct _GrlPlacer GrlPlacer;

GrlPlacer *grl_placer_new (const GrlFolding *folding, int width, GrlPlacerOptions options,
                           const GrlBudget *budget);
void grl_placer_free (GrlPlacer *self);

/* Whether the search left nothing out and found nothing: then no placement has this width. */
gboolean grl_placer_is_refutation (const GrlPlacer *self);

/* The most promising placement, and on each later call another that differs from those before as
 * far as that is cheap; in the end they repeat. FALSE if the search found none. */
gboolean grl_placer_next (GrlPlacer *self, GrlPlacement *placement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPlacer, grl_placer_free)
