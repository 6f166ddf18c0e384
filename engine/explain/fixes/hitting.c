#include "explain/fixes/hitting.h"

#include "base/ints.h"
#include "model/edit/edit.h"
#include "solve/sat/ranked.h"

#define FIRST_VARIABLE (GRL_TRUE + 1)

struct _GrlHitting
{
  const GrlProblem *original;
  guint kinds;
  GrlTrials *trials;
  GrlScreen *screen;
  GPtrArray *moves;      /* all that were met, in the order of their variables */
  GHashTable *variables; /* by edit */
  GArray *clauses;       /* each ended by 0 */
};

GrlScreen
grl_screen_begin (const GrlAnswer *answer, GrlTrials *trials)
{
  return (GrlScreen){ answer, trials,
                      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
}

void
grl_screen_clear (GrlScreen *self)
{
  g_clear_pointer (&self->resolves, g_hash_table_unref);
}

gboolean
grl_screen_passes (GrlScreen *self, const GrlMove *move)
{
  g_autoptr (GrlProblem) problem = NULL;
  gpointer known;
  gboolean passes;

  if (g_hash_table_lookup_extended (self->resolves, move->edit, NULL, &known))
    return GPOINTER_TO_INT (known);
  problem = grl_problem_apply (self->answer->problem, move->edit, NULL);
  passes = problem != NULL && !grl_trials_repeat (self->trials, problem, self->answer);
  g_hash_table_insert (self->resolves, g_strdup (move->edit), GINT_TO_POINTER (passes));
  return passes;
}

GrlHitting *
grl_hitting_new (GrlScreen *screen, guint kinds)
{
  GrlHitting self = { screen->answer->problem, kinds,
                      screen->trials,          screen,
                      grl_moves_new (),        g_hash_table_new (g_str_hash, g_str_equal),
                      grl_ints_new () };

  return g_memdup2 (&self, sizeof self);
}

void
grl_hitting_free (GrlHitting *self)
{
  g_hash_table_unref (self->variables);
  g_ptr_array_unref (self->moves);
  g_array_unref (self->clauses);
  g_free (self);
}

GPtrArray *
grl_plan_with (const GrlProblem *original, const GPtrArray *plan, GrlMove *move)
{
  GPtrArray *copy = g_ptr_array_new ();

  for (guint i = 0; i < plan->len; i++)
    if (!grl_moves_are_rivals (original, grl_plan_move (plan, i), move))
      g_ptr_array_add (copy, grl_plan_move (plan, i));
  g_ptr_array_add (copy, move);
  return copy;
}

GrlProblem *
grl_plan_apply (const GrlProblem *original, const GPtrArray *plan)
{
  GrlProblem *problem = grl_problem_ref (original);

  for (guint i = 0; i < plan->len && problem != NULL; i++)
    {
      g_autoptr (GrlProblem) before = problem;

      problem = grl_problem_apply (before, grl_plan_move (plan, i)->edit, NULL);
    }
  return problem;
}

int
grl_plan_size (const GPtrArray *plan)
{
  int size = 0;

  for (guint i = 0; i < plan->len; i++)
    size += grl_plan_move (plan, i)->size;
  return size;
}

/* 0 for a move that has none. */
static int
variable_of (const GrlHitting *self, const GrlMove *move)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (self->variables, move->edit));
}

static GrlMove *
move_of (const GrlHitting *self, int literal)
{
  return grl_plan_move (self->moves, ABS (literal) - FIRST_VARIABLE);
}

/* Takes over the move, and returns its variable. */
static int
adopt (GrlHitting *self, GrlMove *move)
{
  int variable = variable_of (self, move);

  if (variable != 0)
    {
      grl_move_free (move);
      return variable;
    }
  variable = FIRST_VARIABLE + (int) self->moves->len;
  for (int other = FIRST_VARIABLE; other < variable; other++)
    if (grl_moves_are_rivals (self->original, move_of (self, other), move))
      g_array_append_vals (self->clauses, (int[]){ -other, -variable, 0 }, 3);
  g_ptr_array_add (self->moves, move);
  g_hash_table_insert (self->variables, move->edit, GINT_TO_POINTER (variable));
  return variable;
}

static gboolean
resolves (GrlHitting *self, const GPtrArray *plan, const GrlAnswer *answer, GrlMove *move)
{
  g_autoptr (GPtrArray) longer = grl_plan_with (self->original, plan, move);
  g_autoptr (GrlProblem) problem = NULL;

  /* To drop a member is to resolve a minimal conflict. */
  if (move->drops_member)
    return TRUE;
  if (grl_budget_is_spent (&self->trials->budget))
    return FALSE;
  if (plan->len == 0 && answer == self->screen->answer)
    return grl_screen_passes (self->screen, move);
  problem = longer->len > plan->len ? grl_problem_apply (answer->problem, move->edit, NULL)
                                    : grl_plan_apply (self->original, longer);
  return problem != NULL && !grl_trials_repeat (self->trials, problem, answer);
}

static gboolean
plan_has (const GPtrArray *plan, const GrlMove *move)
{
  for (guint i = 0; i < plan->len; i++)
    if (g_str_equal (grl_plan_move (plan, i)->edit, move->edit))
      return TRUE;
  return FALSE;
}

/* A plan can work only if it has a move that resolves this conflict, or lacks one that may have
 * caused it. Moves are judged one at a time, so the clause may rule out a plan that works by two
 * together. That costs a fix, never a wrong one: each that is offered has been routed. */
GPtrArray *
grl_hitting_learn (GrlHitting *self, const GPtrArray *plan, const GrlAnswer *answer)
{
  g_autoptr (GPtrArray) candidates = grl_moves_list (self->original, answer, self->kinds);
  g_autoptr (GArray) clause = grl_ints_new ();
  GPtrArray *remedies = g_ptr_array_new ();

  while (candidates->len > 0)
    {
      g_autoptr (GrlMove) move = g_ptr_array_steal_index (candidates, 0);

      if (plan_has (plan, move) || !resolves (self, plan, answer, move))
        continue;
      grl_ints_add (clause, adopt (self, g_steal_pointer (&move)));
      g_ptr_array_add (remedies, move_of (self, grl_ints_at (clause, (int) remedies->len)));
    }
  for (guint i = 0; i < plan->len; i++)
    if (grl_move_may_cause (self->original, grl_plan_move (plan, i), answer->conflict))
      grl_ints_add (clause, -variable_of (self, grl_plan_move (plan, i)));
  grl_ints_add (clause, 0);
  g_array_append_vals (self->clauses, clause->data, clause->len);
  return remedies;
}

void
grl_hitting_forbid (GrlHitting *self, const GPtrArray *plan)
{
  for (guint i = 0; i < plan->len; i++)
    grl_ints_add (self->clauses, -variable_of (self, grl_plan_move (plan, i)));
  grl_ints_add (self->clauses, 0);
}

gboolean
grl_hitting_admits (const GrlHitting *self, const GPtrArray *plan)
{
  gboolean is_met = FALSE;

  for (int i = 0; i < grl_ints_len (self->clauses); i++)
    {
      int literal = grl_ints_at (self->clauses, i);

      if (literal == 0 && !is_met)
        return FALSE;
      is_met =
          literal != 0 && (is_met || plan_has (plan, move_of (self, literal)) == (literal > 0));
    }
  return TRUE;
}

GPtrArray *
grl_hitting_find_smallest (GrlHitting *self)
{
  g_autoptr (GArray) sizes = grl_terms_new ();
  int n_variables = GRL_TRUE + (int) self->moves->len;
  g_autofree gboolean *model = NULL;
  GPtrArray *plan;

  for (int variable = FIRST_VARIABLE; variable <= n_variables; variable++)
    grl_terms_add (sizes, variable, move_of (self, variable)->size);
  model = grl_ranked_minimize (self->clauses, n_variables, &sizes, 1, &self->trials->budget).model;
  if (model == NULL)
    return NULL;
  plan = g_ptr_array_new ();
  for (int variable = FIRST_VARIABLE; variable <= n_variables; variable++)
    if (model[variable])
      g_ptr_array_add (plan, move_of (self, variable));
  return plan;
}
