#include "solve/sat/sat.h"

#include "base/ints.h"

#include <ccadical.h>

enum
{
  IPASIR_SAT = 10,
  IPASIR_UNSAT = 20,
  MAX_PAIRWISE = 5
};

struct _GrlSat
{
  CCaDiCaL *solver;
  int n_vars;
  GArray *record;
  const GrlBudget *budget;
  GByteArray *model; /* by variable, once it has been asked for: 1 more than its value */
};

static int
should_stop (void *data)
{
  const GrlSat *self = data;

  return grl_budget_is_spent (self->budget);
}

GrlSat *
grl_sat_new (void)
{
  /* CaDiCaL's constructor writes to static variables. */
  static GMutex constructing;
  GrlSat *self = g_new0 (GrlSat, 1);

  g_mutex_lock (&constructing);
  self->solver = ccadical_init ();
  g_mutex_unlock (&constructing);
  self->n_vars = GRL_TRUE;
  self->model = g_byte_array_new ();
  ccadical_set_option (self->solver, "quiet", 1);
  ccadical_set_terminate (self->solver, self, should_stop);
  return self;
}

void
grl_sat_free (GrlSat *self)
{
  ccadical_release (self->solver);
  g_clear_pointer (&self->record, g_array_unref);
  g_byte_array_unref (self->model);
  g_free (self);
}

void
grl_sat_set_option (GrlSat *self, const char *name, int value)
{
  ccadical_set_option (self->solver, name, value);
}

void
grl_sat_record (GrlSat *self, GArray *clauses)
{
  g_assert (self->record == NULL);
  self->record = g_array_ref (clauses);
}

int
grl_sat_new_var (GrlSat *self)
{
  return ++self->n_vars;
}

int
grl_sat_new_selector (GrlSat *self)
{
  int selector = grl_sat_new_var (self);

  ccadical_freeze (self->solver, selector);
  return selector;
}

int
grl_sat_get_n_vars (const GrlSat *self)
{
  return self->n_vars;
}

static void
push (GrlSat *self, int literal)
{
  ccadical_add (self->solver, literal);
  if (self->record != NULL)
    grl_ints_add (self->record, literal);
}

void
grl_sat_add (GrlSat *self, const int *literals, int n_literals)
{
  for (int i = 0; i < n_literals; i++)
    {
      g_assert (literals[i] != 0 && ABS (literals[i]) <= self->n_vars);
      if (literals[i] == GRL_TRUE)
        return;
    }
  for (int i = 0; i < n_literals; i++)
    if (literals[i] != GRL_FALSE)
      push (self, literals[i]);
  push (self, 0);
}

static void
forbid_pairs (GrlSat *self, const int *literals, int n_literals)
{
  for (int i = 0; i < n_literals; i++)
    for (int j = 0; j < i; j++)
      grl_sat_clause (self, -literals[i], -literals[j]);
}

void
grl_sat_at_most_one (GrlSat *self, const int *literals, int n_literals)
{
  /* A chain of small groups, in which `earlier` stands for all the groups before. */
  int group[MAX_PAIRWISE + 1];
  int earlier = GRL_FALSE;

  for (; n_literals > MAX_PAIRWISE; literals += 3, n_literals -= 3)
    {
      int so_far = grl_sat_new_var (self);

      forbid_pairs (self, (int[]){ earlier, literals[0], literals[1], literals[2], -so_far }, 5);
      earlier = so_far;
    }
  group[0] = earlier;
  for (int i = 0; i < n_literals; i++)
    group[i + 1] = literals[i];
  forbid_pairs (self, group, n_literals + 1);
}

void
grl_sat_assume (GrlSat *self, int literal)
{
  ccadical_assume (self->solver, literal);
}

GrlOutcome
grl_sat_solve (GrlSat *self, int max_conflicts, const GrlBudget *budget)
{
  int status;

  /* Stated here, not at birth, so that options can still be set before the first clause. */
  ccadical_add (self->solver, GRL_TRUE);
  ccadical_add (self->solver, 0);
  if (max_conflicts >= 0)
    ccadical_limit (self->solver, "conflicts", max_conflicts);
  self->budget = budget;
  status = ccadical_solve (self->solver);
  self->budget = NULL;
  memset (g_byte_array_set_size (self->model, self->n_vars + 1)->data, 0, self->n_vars + 1);
  return status == IPASIR_SAT ? GRL_SAT : status == IPASIR_UNSAT ? GRL_UNSAT : GRL_UNKNOWN;
}

gboolean
grl_sat_value (GrlSat *self, int literal)
{
  guint variable = ABS (literal);

  g_assert (variable < self->model->len);

  /* Versions of CaDiCaL disagree on the sign that they give for a negative literal. */
  if (self->model->data[variable] == 0)
    self->model->data[variable] = 1 + (ccadical_val (self->solver, (int) variable) > 0);
  return (self->model->data[variable] == 2) == (literal > 0);
}

gboolean
grl_sat_failed (GrlSat *self, int literal)
{
  return ccadical_failed (self->solver, literal) != 0;
}
