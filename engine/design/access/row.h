/* A cell or two in a row, as a window in which the engine is asked for access to their pins. */
#pragma once

#include "design/access/placement.h"
#include "solve/options.h"

typedef struct
{
  const GrlCellAccess *cells[2]; /* the second may be NULL */
  GrlCellPlacement placements[2];

  /* Pins that lie on the first layer alone are reached together, on the second. Unless this is
   * NULL, it is a higher pin of the first cell, to be reached by itself. */
  const GrlPinAccess *only;

  gboolean on_first_layer; /* wires may run there too */
} GrlRow;

/* The highest layer that a pin has metal on, or 0. */
int grl_macro_pin_layer (const GrlMacro *self, int pin);

/* Gives a net a second pin, in the corner of the die. */
void grl_lead_out (GrlDesign *design, int net);

/* Each pin to be reached is a net that leaves; for one cell, it has the pin's name. */
GrlProblem *grl_row_cut (const GrlRow *self, gboolean thorough, GError **error);

typedef struct
{
  GrlOutcome outcome;
  GArray *metal; /* if GRL_SAT: routed shapes, which the checker has passed */
  gboolean off_grid;
} GrlReach;

/* Whether all pins of such a window can be reached at once. */
GrlReach grl_reach_pins (const GrlProblem *problem, GrlNewSites new_sites, GrlLinear *linear,
                         const GrlBudget *budget);
void grl_reach_clear (GrlReach *self);

/* Why they cannot, as a sentence; NULL if the budget was spent first. Unless `nets` is NULL, adds
 * the nets that are to blame to that list. */
char *grl_explain_unreached (const GrlProblem *problem, GArray *nets, const GrlBudget *budget);

/* Fills in a pin's candidates, and what they say of it. `problem` is the row's. */
void grl_judge_pin (const GrlRow *row, const GrlProblem *problem, GrlLinear *linear,
                    GrlPinAccess *pin, const GrlBudget *budget);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlReach, grl_reach_clear)
