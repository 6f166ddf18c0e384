/* A linear programme over variables that are not negative, solved by COIN-OR's CLP. It is stated
 * afresh for each solve, with the basis that the last one left. */
#pragma once

#include "base/budget.h"

typedef struct _GrlLp GrlLp;

/* A row or a column, as the last solve left it. One that is all zeros is new. */
typedef struct
{
  double value;  /* of a column; of a row, its sum */
  double margin; /* a column's reduced cost; a row's dual value */
  guint8 status;
} GrlLpState;

GrlLp *grl_lp_new (void);
void grl_lp_free (GrlLp *self);

/* Starts another programme. Each state must stay where it is until the solve has filled it in. */
void grl_lp_begin (GrlLp *self);

/* Rows come first, and count from 0. Each sums to 1: exactly, or at most. */
void grl_lp_add_row (GrlLp *self, GrlLpState *state, gboolean exact);
void grl_lp_add_column (GrlLp *self, GrlLpState *state, double cost, gboolean allowed);

/* Adds 1 to the last column's coefficient in a row. */
void grl_lp_count (GrlLp *self, int row);

/* Returns the least cost. `tightened` says that rows were added or columns disallowed since the
 * last solve. If the budget is spent, the states are merely finite. */
double grl_lp_solve (GrlLp *self, gboolean tightened, const GrlBudget *budget);

gboolean grl_lp_is_basic (const GrlLpState *state);
