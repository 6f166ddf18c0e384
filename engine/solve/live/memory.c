#include "solve/live/memory.h"

#include "model/regrid.h"
#include "solve/minimise.h"
#include "solve/reuse.h"
#include "solve/route/router.h"

enum
{
  MOST_ANSWERS = 16,
  MOST_FORMULAS = 6,
  MOST_VARIABLES = 1000000 /* of all but the latest together: a few hundred megabytes */
};

struct _GrlMemory
{
  GMutex lock;
  GQueue formulas; /* the latest first */
  GQueue answers;  /* likewise */
  GrlLinear *linear;
};

GrlMemory *
grl_memory_new (void)
{
  GrlMemory *self = g_atomic_rc_box_new0 (GrlMemory);

  g_mutex_init (&self->lock);
  return self;
}

GrlMemory *
grl_memory_ref (GrlMemory *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  GrlMemory *self = data;

  g_queue_clear_full (&self->formulas, (GDestroyNotify) grl_formula_free);
  g_queue_clear_full (&self->answers, (GDestroyNotify) grl_answer_unref);
  g_clear_pointer (&self->linear, grl_linear_free);
  g_mutex_clear (&self->lock);
}

void
grl_memory_unref (GrlMemory *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static gboolean
is_overfull (const GrlMemory *self)
{
  gint64 n_variables = 0;

  for (const GList *link = self->formulas.head->next; link != NULL; link = link->next)
    n_variables += grl_sat_get_n_vars (grl_formula_get_sat (link->data));
  return self->formulas.length > MOST_FORMULAS || n_variables > MOST_VARIABLES;
}

void
grl_memory_keep (GrlMemory *self, GrlFormula *formula)
{
  if (self == NULL || formula == NULL)
    {
      g_clear_pointer (&formula, grl_formula_free);
      return;
    }
  g_mutex_lock (&self->lock);
  g_queue_push_head (&self->formulas, formula);
  while (is_overfull (self))
    grl_formula_free (g_queue_pop_tail (&self->formulas));
  g_mutex_unlock (&self->lock);
}

static gboolean
needs_access (const GrlGraph *graph, int pin)
{
  int net = pin < grl_problem_n_pins (graph->problem) ? grl_problem_pin (graph->problem, pin)->net
                                                      : GRL_NONE;

  for (guint i = 0; net != GRL_NONE && i < graph->nets[net].terminals->len; i++)
    if (grl_graph_terminal (&graph->nets[net], i)->pin == pin)
      return grl_graph_terminal (&graph->nets[net], i)->required;
  return FALSE;
}

static gboolean
has_footings (const GrlFormula *formula)
{
  const GArray *of_bans = grl_formula_get_graph (formula)->footings;

  return grl_formula_has_lemmas (formula) || (of_bans != NULL && of_bans->len > 0);
}

/* Under some of its causes a formula speaks of its own problem with all else switched off. If the
 * new problem asks for each of those causes at least as much, on the same sites, then it is that
 * restriction with more asked, and what refutes the one refutes the other. Learnt clauses and
 * lemmas follow from the formula and carry their selectors, so they hold under any assumptions.
 * But a further obstacle does not only ask for more if it covers an edge that a ban or a lemma
 * rests on.
 *
 * NULL if no net is left. */
static GArray *
list_carried_causes (const GrlFormula *formula, const GrlGraph *graph)
{
  const GrlProblem *old = grl_formula_get_graph (formula)->problem;
  const GArray *all = grl_formula_get_causes (formula);
  g_autoptr (GArray) causes = grl_causes_new ();
  gboolean has_net = FALSE;

  if (grl_formula_get_graph (formula)->question != graph->question
      || !grl_reuse_has_same_ground (old, graph->problem)
      || (has_footings (formula) && grl_reuse_covers_an_edge (old, graph->problem)))
    return NULL;
  for (guint i = 0; i < all->len; i++)
    {
      GrlCause cause = grl_causes_at (all, i);

      if (cause.kind == GRL_CAUSE_PIN
              ? !needs_access (graph, cause.index)
              : !grl_reuse_carries (old, graph->problem, graph->question, cause))
        continue;
      g_array_append_val (causes, cause);
      has_net |= cause.kind == GRL_CAUSE_NET;
    }
  return has_net ? g_steal_pointer (&causes) : NULL;
}

GrlFormula *
grl_memory_take (GrlMemory *self, const GrlGraph *graph, const GArray *troubles, GArray **causes)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  for (GList *link = self->formulas.head; link != NULL; link = link->next)
    {
      GrlFormula *formula = link->data;

      if (grl_box_has_trouble (grl_formula_get_window (formula), troubles)
          && (*causes = list_carried_causes (formula, graph)) != NULL)
        {
          g_queue_delete_link (&self->formulas, link);
          return formula;
        }
    }
  return NULL;
}

gboolean
grl_memory_lacks_nothing (const GrlFormula *formula, const GrlGraph *graph)
{
  g_autoptr (GArray) all = grl_problem_list_causes (graph->problem);

  if (graph->grid->tech != NULL || graph->question != GRL_QUESTION_WHOLE
      || !grl_box_covers (grl_formula_get_window (formula), grl_graph_extent (graph)))
    return FALSE;
  for (guint i = 0; i < all->len; i++)
    {
      GrlCause cause = grl_causes_at (all, i);
      const GrlProblem *old = grl_formula_get_graph (formula)->problem;

      if (!grl_reuse_carries (old, graph->problem, graph->question, cause)
          || !grl_reuse_carries (graph->problem, old, graph->question, cause))
        return FALSE;
    }
  return TRUE;
}

void
grl_memory_keep_answer (GrlMemory *self, const GrlAnswer *answer)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_assert (answer->conflict != NULL);
  for (const GList *link = self->answers.head; link != NULL; link = link->next)
    if (((const GrlAnswer *) link->data)->conflict == answer->conflict)
      return;
  g_queue_push_head (&self->answers, grl_answer_ref (answer));
  if (self->answers.length > MOST_ANSWERS)
    grl_answer_unref (g_queue_pop_tail (&self->answers));
}

GrlAnswer *
grl_memory_find_answer (GrlMemory *self, const GrlProblem *problem)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  for (const GList *link = self->answers.head; link != NULL; link = link->next)
    if (grl_reuse_keeps_verdict (link->data, problem))
      return grl_answer_ref (link->data);
  return NULL;
}

GrlLinear *
grl_memory_take_linear (GrlMemory *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->linear != NULL ? g_steal_pointer (&self->linear) : grl_linear_new ();
}

void
grl_memory_keep_linear (GrlMemory *self, GrlLinear *linear)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_clear_pointer (&self->linear, grl_linear_free);
  self->linear = linear;
}
