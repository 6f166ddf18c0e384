/* The layouts of a cell as clauses. One encoding serves for the whole question, in which the
 * transistors move too, and for the narrowed ones that find layouts sooner. */
#pragma once

#include "cell/encode/graph.h"
#include "cell/layout.h"
#include "cell/place/folding.h"
#include "solve/sat/count.h"

#define GRL_ANY_DETOUR (2 * GRL_MAX_CELL_WIDTH)

/* Only a formula with no placement is complete: if another has no model, that proves nothing. */
typedef struct
{
  const GrlPlacement *placement;
  int detour; /* with a placement: how many columns a connection may stray past its ends */

  /* Unless NULL, this metal is kept, and no other is added, outside these columns of the grid. */
  const GrlRouting *kept;
  int first_col, last_col;

  /* With a placement, and unless 0: only the terminals in so many columns from the left are joined,
   * and only a net that ends among them gets its pin. */
  int n_joined_columns;

  GArray *record; /* unless NULL, takes the clauses too */
} GrlCellScope;

/* Borrows the folding. Past `sat`, the fields are for the encoders. */
typedef struct
{
  GrlSat *sat;

  const GrlFolding *folding;
  const GrlCellSpec *spec;
  GrlCellScope scope;
  GrlPlacement placement; /* a copy of the scope's */
  GrlFrame frame;
  GrlCellGraph graph;
  int n_signals;

  /* Literals. */
  int *edges;    /* by edge: it is there */
  int *owners;   /* by signal and node: the node carries the signal */
  int *pin_feet; /* by signal and node: the signal's pin runs up M1 from this node */
  int *poses;    /* by row, finger, flip and gate; NULL with a placement */
  int fits[GRL_MAX_CELL_WIDTH + 1]; /* by width, with no placement: the layout is no wider */
} GrlCellFormula;

GrlCellFormula *grl_cell_formula_new (const GrlFolding *folding, int width, GrlCellScope scope);
void grl_cell_formula_free (GrlCellFormula *self);

/* Assumes, for the next solve, that the metal is just this. */
void grl_cell_formula_assume_routing (GrlCellFormula *self, const GrlRouting *routing);

/* The objectives, each as an array of GrlTerm to make small. Width is the excess over the least
 * there can be. Lengths are in steps times `resolution`, rounded, and leave out kept metal. The
 * sum for accessibility is (2 - score) × tracks. */
GArray *grl_cell_formula_width (GrlCellFormula *self);
GArray *grl_cell_formula_inaccessibility (GrlCellFormula *self);
GArray *grl_cell_formula_m2_tracks (GrlCellFormula *self);
GArray *grl_cell_formula_vias (GrlCellFormula *self, int weight);

/* Of all wires, or of those on one row of M2. */
#define GRL_EVERY_WIRE 0
GArray *grl_cell_formula_wires (GrlCellFormula *self, int m2_row, int resolution);

/* The layout in a model, which fits `width`. Metal that joins no transistor is left out. */
typedef gboolean (*GrlModelFunc) (gpointer model, int literal);
GrlCellLayout *grl_cell_formula_read_model (const GrlCellFormula *self, int width,
                                            GrlModelFunc value, gpointer model);

/* The same for the last model of the formula's own solver. */
GrlCellLayout *grl_cell_formula_read (const GrlCellFormula *self, int width);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCellFormula, grl_cell_formula_free)
