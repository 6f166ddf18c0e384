/* Whether a cell can be laid out in a given width.
 *
 * Layouts come soonest from routing the placer's best placements, with each connection kept near
 * its ends. Only the diffusion graph, a placer that left nothing out, or the whole formula can show
 * that there is none. The work goes in rounds, each several times the size of the one before, and
 * limited by counts so that the outcome is the same in every run. */
#pragma once

#include "cell/encode/formula.h"
#include "cell/place/placer.h"

#define GRL_N_ROUNDS 6

typedef struct _GrlCellSearch GrlCellSearch;

/* A layout, and how to find more like it. */
typedef struct
{
  GrlCellLayout *layout;
  GrlPlacerOptions placer;
  int detour;
} GrlFind;

GrlCellSearch *grl_cell_search_new (const GrlCellSpec *spec);
void grl_cell_search_free (GrlCellSearch *self);

const GrlFolding *grl_cell_search_get_folding (const GrlCellSearch *self);

/* On GRL_SAT, replaces what `find` held. A layout fits any greater width too, so GRL_UNSAT holds
 * for every narrower one. */
GrlOutcome grl_cell_search_try (GrlCellSearch *self, int width, int round, GrlFind *find,
                                const GrlBudget *budget);

/* The same through the first `n_rounds` rounds, until one of them decides. */
GrlOutcome grl_cell_search_decide (GrlCellSearch *self, int width, int n_rounds, GrlFind *find,
                                   const GrlBudget *budget);

/* The same by the whole formula alone, however large it is. */
GrlOutcome grl_cell_search_solve_whole (GrlCellSearch *self, int width, int max_conflicts,
                                        GrlFind *find, const GrlBudget *budget);

static inline void
grl_find_clear (GrlFind *self)
{
  g_clear_pointer (&self->layout, grl_cell_layout_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlFind, grl_find_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCellSearch, grl_cell_search_free)
