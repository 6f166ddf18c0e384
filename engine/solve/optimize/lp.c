#include "solve/optimize/lp.h"

#include "base/ints.h"

#include <Clp_C_Interface.h>
#include <float.h>
#include <math.h>

/* CLP's own numbers. */
enum
{
  STATUS_BASIC = 1,
  STATUS_AT_LOWER = 3,
  STATUS_BITS = 7,
  ALWAYS_PERTURB = 50
};

struct _GrlLp
{
  Clp_Simplex *model;
  GPtrArray *rows, *columns;                        /* of GrlLpState */
  GArray *row_lows, *row_highs, *costs, *col_highs; /* of double */
  GArray *starts, *indices, *coefficients;          /* the matrix, by column */
  GArray *latest;                                   /* by row: its last place in the matrix */
};

static GArray *
doubles_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (double));
}

static void
doubles_add (GArray *doubles, double value)
{
  g_array_append_val (doubles, value);
}

static double *
doubles_data (const GArray *doubles)
{
  return (double *) (gpointer) doubles->data;
}

GrlLp *
grl_lp_new (void)
{
  GrlLp *self = g_new (GrlLp, 1);

  *self = (GrlLp){ Clp_newModel (), g_ptr_array_new (), g_ptr_array_new (), doubles_new (),
                   doubles_new (),  doubles_new (),     doubles_new (),     grl_ints_new (),
                   grl_ints_new (), doubles_new (),     grl_ints_new () };
  Clp_setLogLevel (self->model, 0);
  Clp_scaling (self->model, 0);
  return self;
}

static void
for_each_array (GrlLp *self, void (*func) (GArray *array))
{
  GArray *arrays[] = { self->row_lows, self->row_highs, self->costs,        self->col_highs,
                       self->starts,   self->indices,   self->coefficients, self->latest };

  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    func (arrays[i]);
}

void
grl_lp_free (GrlLp *self)
{
  for_each_array (self, g_array_unref);
  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->rows);
  Clp_deleteModel (self->model);
  g_free (self);
}

static void
empty (GArray *array)
{
  g_array_set_size (array, 0);
}

void
grl_lp_begin (GrlLp *self)
{
  for_each_array (self, empty);
  g_ptr_array_set_size (self->rows, 0);
  g_ptr_array_set_size (self->columns, 0);
}

void
grl_lp_add_row (GrlLp *self, GrlLpState *state, gboolean exact)
{
  state->status = state->status != 0 ? state->status : STATUS_BASIC;
  g_ptr_array_add (self->rows, state);
  doubles_add (self->row_lows, exact ? 1 : -DBL_MAX);
  doubles_add (self->row_highs, 1);
  grl_ints_add (self->latest, -1);
}

void
grl_lp_add_column (GrlLp *self, GrlLpState *state, double cost, gboolean allowed)
{
  state->status = state->status == STATUS_BASIC ? STATUS_BASIC : STATUS_AT_LOWER;
  g_ptr_array_add (self->columns, state);
  doubles_add (self->costs, cost);
  doubles_add (self->col_highs, allowed ? DBL_MAX : 0);
  grl_ints_add (self->starts, grl_ints_len (self->indices));
}

void
grl_lp_count (GrlLp *self, int row)
{
  int *latest = &grl_ints_data (self->latest)[row];

  if (*latest >= grl_ints_at (self->starts, grl_ints_len (self->starts) - 1))
    {
      doubles_data (self->coefficients)[*latest]++;
      return;
    }
  *latest = grl_ints_len (self->indices);
  grl_ints_add (self->indices, row);
  doubles_add (self->coefficients, 1);
}

static void
load (GrlLp *self)
{
  guint n_columns = self->columns->len, n_rows = self->rows->len;
  g_autofree guint8 *statuses = g_new (guint8, n_columns + n_rows);

  grl_ints_add (self->starts, grl_ints_len (self->indices));
  Clp_loadProblem (self->model, (int) n_columns, (int) n_rows, grl_ints_data (self->starts),
                   grl_ints_data (self->indices), doubles_data (self->coefficients), NULL,
                   doubles_data (self->col_highs), doubles_data (self->costs),
                   doubles_data (self->row_lows), doubles_data (self->row_highs));
  for (guint i = 0; i < n_columns + n_rows; i++)
    statuses[i] = ((GrlLpState *) (i < n_columns ? self->columns->pdata[i]
                                                 : self->rows->pdata[i - n_columns]))
                      ->status;
  Clp_copyinStatus (self->model, statuses);
}

static void
read_states (GPtrArray *states, const double *values, const double *margins, const guint8 *statuses)
{
  for (guint i = 0; i < states->len; i++)
    *(GrlLpState *) states->pdata[i] =
        (GrlLpState){ isfinite (values[i]) ? values[i] : 0, isfinite (margins[i]) ? margins[i] : 0,
                      statuses[i] & STATUS_BITS };
}

double
grl_lp_solve (GrlLp *self, gboolean tightened, const GrlBudget *budget)
{
  const int pivots_between_looks = 2000, out_of_pivots = 3;
  Clp_Simplex *model = self->model;

  load (self);
  Clp_setMaximumIterations (model, pivots_between_looks);
  do
    {
      Clp_setPerturbation (model, ALWAYS_PERTURB);
      (tightened ? Clp_dual : Clp_primal) (model, 0);
    }
  while (Clp_status (model) == out_of_pivots && !grl_budget_is_spent (budget));
  read_states (self->columns, Clp_getColSolution (model), Clp_getReducedCost (model),
               Clp_statusArray (model));
  read_states (self->rows, Clp_getRowActivity (model), Clp_getRowPrice (model),
               Clp_statusArray (model) + self->columns->len);
  return Clp_objectiveValue (model);
}

gboolean
grl_lp_is_basic (const GrlLpState *state)
{
  return state->status == STATUS_BASIC;
}
