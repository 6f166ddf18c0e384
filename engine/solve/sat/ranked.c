#include "solve/sat/ranked.h"

#include "base/ints.h"

#include <z3.h>

#define WATCH_INTERVAL (20 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  Z3_context context;
  Z3_optimize optimizer;
  Z3_ast *vars;
  int n_vars;

  /* z3 has no callback to ask whether it should stop, so a thread watches the budget. */
  const GrlBudget *budget;
  GAsyncQueue *finished;
} Optimizer;

static gpointer
watch_budget (gpointer data)
{
  Optimizer *self = data;

  while (g_async_queue_timeout_pop (self->finished, WATCH_INTERVAL) == NULL)
    if (grl_budget_is_spent (self->budget))
      Z3_interrupt (self->context);
  return NULL;
}

static Z3_lbool
check (Optimizer *self)
{
  GThread *watcher = g_thread_new ("z3 budget", watch_budget, self);
  Z3_lbool status = Z3_optimize_check (self->context, self->optimizer, 0, NULL);

  g_async_queue_push (self->finished, self);
  g_thread_join (watcher);
  /* After an interruption z3 may claim a model that is not the best, and refuses further calls. */
  return grl_budget_is_spent (self->budget) ? Z3_L_UNDEF : status;
}

static Z3_ast
to_ast (const Optimizer *self, int literal)
{
  return literal > 0 ? self->vars[literal] : Z3_mk_not (self->context, self->vars[-literal]);
}

/* FALSE if the budget ran out first. */
static gboolean
assert_clauses (Optimizer *self, const GArray *clauses)
{
  g_autoptr (GPtrArray) clause = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (clauses); i++)
    if (grl_ints_at (clauses, i) != 0)
      g_ptr_array_add (clause, to_ast (self, grl_ints_at (clauses, i)));
    else if (grl_budget_is_spent (self->budget))
      return FALSE;
    else
      {
        Z3_optimize_assert (self->context, self->optimizer,
                            clause->len == 0
                                ? Z3_mk_false (self->context)
                                : Z3_mk_or (self->context, clause->len, (Z3_ast *) clause->pdata));
        g_ptr_array_set_size (clause, 0);
      }
  return TRUE;
}

static void
assert_soft (Optimizer *self, const GArray *terms)
{
  Z3_symbol group = Z3_mk_string_symbol (self->context, "objective");

  for (guint i = 0; i < terms->len; i++)
    {
      GrlTerm term = g_array_index (terms, GrlTerm, i);
      g_autofree char *weight = g_strdup_printf ("%d", term.weight);

      Z3_optimize_assert_soft (self->context, self->optimizer, to_ast (self, -term.literal), weight,
                               group);
    }
}

/* Keeps an objective at the value that it has in the model. */
static void
hold (Optimizer *self, const GArray *terms, const GrlRanked *result)
{
  g_autofree Z3_ast *literals = g_new (Z3_ast, terms->len);
  g_autofree int *weights = g_new (int, terms->len);
  int sum = 0;

  for (guint i = 0; i < terms->len; i++)
    {
      GrlTerm term = g_array_index (terms, GrlTerm, i);

      literals[i] = to_ast (self, term.literal);
      weights[i] = term.weight;
      sum += grl_ranked_value (result, term.literal) ? term.weight : 0;
    }
  if (terms->len > 0)
    Z3_optimize_assert (self->context, self->optimizer,
                        Z3_mk_pble (self->context, terms->len, literals, weights, sum));
}

static void
read_model (Optimizer *self, GrlRanked *result)
{
  Z3_model model = Z3_optimize_get_model (self->context, self->optimizer);

  Z3_model_inc_ref (self->context, model);
  result->model = g_renew (gboolean, result->model, self->n_vars + 1);
  for (int var = 1; var <= self->n_vars; var++)
    {
      Z3_ast value = NULL;

      result->model[var] = Z3_model_eval (self->context, model, self->vars[var], true, &value)
                           && Z3_get_bool_value (self->context, value) == Z3_L_TRUE;
    }
  Z3_model_dec_ref (self->context, model);
}

static void
minimize_in_turn (Optimizer *self, GArray *const *objectives, int n_objectives, GrlRanked *result)
{
  for (int rank = 0; rank < n_objectives; rank++)
    {
      Z3_lbool status;

      Z3_optimize_push (self->context, self->optimizer);
      assert_soft (self, objectives[rank]);
      status = check (self);
      if (status == Z3_L_FALSE && rank == 0)
        result->outcome = GRL_UNSAT;
      if (status != Z3_L_TRUE)
        return;
      read_model (self, result);
      result->outcome = GRL_SAT;
      result->n_optimal++;
      Z3_optimize_pop (self->context, self->optimizer);
      hold (self, objectives[rank], result);
    }
}

/* z3 would take it for itself, and the program would never hear of it. */
static void
leave_ctrl_c (Optimizer *self)
{
  Z3_params params = Z3_mk_params (self->context);

  Z3_params_inc_ref (self->context, params);
  Z3_params_set_bool (self->context, params, Z3_mk_string_symbol (self->context, "ctrl_c"), false);
  Z3_optimize_set_params (self->context, self->optimizer, params);
  g_assert (Z3_get_error_code (self->context) == Z3_OK);
  Z3_params_dec_ref (self->context, params);
}

GrlRanked
grl_ranked_minimize (const GArray *clauses, int n_vars, GArray *const *objectives, int n_objectives,
                     const GrlBudget *budget)
{
  g_autoptr (GAsyncQueue) finished = g_async_queue_new ();
  g_autofree Z3_ast *vars = g_new (Z3_ast, n_vars + 1);
  Z3_config config = Z3_mk_config ();
  Optimizer self = { Z3_mk_context (config), NULL, vars, n_vars, budget, finished };
  GrlRanked result = { GRL_UNKNOWN };

  g_assert (n_objectives > 0);
  Z3_del_config (config);
  Z3_set_error_handler (self.context, NULL);
  self.optimizer = Z3_mk_optimize (self.context);
  Z3_optimize_inc_ref (self.context, self.optimizer);
  leave_ctrl_c (&self);
  vars[GRL_TRUE] = Z3_mk_true (self.context);
  for (int var = GRL_TRUE + 1; var <= n_vars; var++)
    vars[var] = Z3_mk_const (self.context, Z3_mk_int_symbol (self.context, var),
                             Z3_mk_bool_sort (self.context));
  if (assert_clauses (&self, clauses))
    minimize_in_turn (&self, objectives, n_objectives, &result);
  Z3_optimize_dec_ref (self.context, self.optimizer);
  Z3_del_context (self.context);
  return result;
}
