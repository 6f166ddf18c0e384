/* Standard-cell synthesis: the narrowest layout that can be found, or why there is none. */
#pragma once

#include "base/budget.h"
#include "cell/layout.h"
#include "model/answer.h"

#define GRL_DEFAULT_EFFORT 3
#define GRL_MAX_EFFORT 6

typedef enum
{
  GRL_SOLVER_CADICAL,
  GRL_SOLVER_Z3 /* the whole formula, with every objective, in z3's optimiser */
} GrlCellSolver;

typedef struct
{
  GrlCellSolver solver;

  /* From 1: how hard to try for a narrower or better layout, once there is one. Each step takes
   * several times as long, and the last goes on until the width is proved or the budget is spent.
   */
  int effort;

  /* Unless 0, only widths up to this far past the diffusion graph's bound are tried, and the effort
   * also limits the search for a first layout. If that finds none, the widest width that it has
   * refuted gets a conflict, even while the verdict is unknown. */
  int spare_width;
  gboolean no_conflict; /* an unroutable cell is left unexplained */
} GrlSynthesisOptions;

/* A change under which the cell has a layout, which has been found and checked. */
typedef struct
{
  char *edit;
  char *text; /* translated */
} GrlCellFix;

/* What cannot be satisfied together in a width, even with every other rule lifted, every other net
 * left unrouted and every other transistor free to move. */
typedef struct
{
  int width;

  /* Ascending indices. Without signals, these transistors cannot even be placed, whatever becomes
   * of the others. With signals, they are the transistors on those. */
  GArray *transistors, *signals;
  GArray *pinned;         /* the transistors whose being pinned is part of it */
  GArray *rules;          /* of GrlOptionId, as int */
  gboolean minimal;       /* dropping any one member resolves it */
  char *text;             /* translated */
  GArray *fixes;          /* of GrlCellFix: those that keep the width come first */
  GrlCellLayout *example; /* to point at the members in: the cell under its last fix, or NULL */
} GrlCellConflict;

/* Never changed once it has been handed on. */
typedef struct
{
  GrlCellSpec *spec;
  GrlVerdict verdict;
  GrlCellLayout *layout; /* if routable; it has passed grl_cell_layout_verify */
  GrlCellConflict
      *conflict;        /* if unroutable: in the width asked for, or else in any up to its own */
  int lower_bound;      /* every narrower width is proved to have no layout */
  gboolean all_optimal; /* the objectives after the width are proved too */
  double ms, cpu_ms;
  struct _GrlCellSteps *steps; /* why it is not narrower, or NULL */
} GrlSynthesis;

GrlSynthesis *grl_synthesize (const GrlCellSpec *spec, GrlSynthesisOptions options,
                              const GrlBudget *budget);
GrlSynthesis *grl_synthesis_ref (const GrlSynthesis *self);
void grl_synthesis_unref (GrlSynthesis *self);

/* What is known about the width, as a translated sentence or two. */
char *grl_synthesis_describe (const GrlSynthesis *self);

static inline gboolean
grl_synthesis_is_width_optimal (const GrlSynthesis *self)
{
  return self->layout != NULL && self->layout->placement.width == self->lower_bound;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSynthesis, grl_synthesis_unref)
