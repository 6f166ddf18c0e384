/* Why a cell is not narrower, in steps that can be checked by hand, with what to draw beside them.
 */
#pragma once

#include "cell/place/folding.h"
#include "cell/synthesis.h"

/* In the order in which they can come. */
typedef enum
{
  GRL_CELL_STEP_ROOM,   /* how many gates the width has */
  GRL_CELL_STEP_GRAPH,  /* the diffusion graph of a row */
  GRL_CELL_STEP_ODD,    /* its odd vertices, and the chains that they force */
  GRL_CELL_STEP_BREAKS, /* the gates that fingers and breaks take together */
  GRL_CELL_STEP_GATES,  /* the gates that the nets on them take */
  GRL_CELL_STEP_NETS,   /* those of a routing conflict */
  GRL_CELL_STEP_COLUMN, /* where their tracks run out */
  GRL_CELL_STEP_SEARCH  /* what no count shows, and only the search does */
} GrlCellStepKind;

typedef struct
{
  GrlCellStepKind kind;
  char *text; /* translated */
} GrlCellStep;

/* Never changed once it has been handed on. */
typedef struct _GrlCellSteps GrlCellSteps;
struct _GrlCellSteps
{
  int width; /* that is too small */
  GArray *steps;
  gboolean is_of_routing;

  /* The fingers as the steps count them, which may be wider than `width`, or of no width at all. It
   * is the row of the graph in the fewest chains, or both rows sorted by gate, or a placement. */
  GrlPlacement placement;
  GrlMosType row; /* of the graph */
  int *degrees;   /* in the graph, by signal; NULL if the steps have none */

  /* Unless NULL, that placement with the conflict's nets joined as far as they can be, which is up
   * to the column before this one. */
  GrlCellLayout *stuck;
  int column;
};

/* For the result's conflict; or, if counting alone shows that its layout is the narrowest, for the
 * width below that. Otherwise NULL. */
GrlCellSteps *grl_cell_steps_new (const GrlSynthesis *result, const GrlBudget *budget);
void grl_cell_steps_free (GrlCellSteps *self);

/* The verdict as a heading. Transistors that cannot be placed are not "unroutable". */
const char *grl_synthesis_get_title (const GrlSynthesis *self);

static inline int
grl_cell_steps_len (const GrlCellSteps *self)
{
  return self != NULL ? (int) self->steps->len : 0;
}

static inline const GrlCellStep *
grl_cell_steps_at (const GrlCellSteps *self, int i)
{
  g_assert (self != NULL);
  return &g_array_index (self->steps, GrlCellStep, i);
}

/* For the files that make the steps. The first takes `text`. */
void grl_cell_steps_add (GrlCellSteps *self, GrlCellStepKind kind, char *text);
char *grl_cell_list_signals (const GrlNetlist *netlist, const GArray *signals);
void grl_cell_steps_explain_routing (GrlCellSteps *self, const GrlSynthesis *result,
                                     const GrlBudget *budget);
