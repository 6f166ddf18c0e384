#include "study/sweep-private.h"

#include "check/check.h"
#include "model/regrid.h"
#include "model/tech/real.h"
#include "solve/exact/exact.h"
#include "solve/optimize/optimize.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

gboolean
grl_sweep_point_offer (GrlSweepPoint *self, const GrlRouting *routing)
{
  g_autoptr (GArray) violations = NULL;

  if (routing == NULL || routing == self->routing || grl_sweep_point_is_proved (self))
    return FALSE;
  violations = grl_check_routing (self->problem, routing);
  if (violations->len > 0
      || (self->routing != NULL && grl_routing_cost (routing, self->problem) >= self->cost))
    return FALSE;
  g_clear_pointer (&self->routing, grl_routing_unref);
  self->routing = grl_routing_ref (routing);
  self->cost = grl_routing_cost (routing, self->problem);
  return TRUE;
}

static void
add_site (GArray *points, const GrlGrid *grid, GrlSite site)
{
  grl_shapes_add (points, grl_shape_on (GRL_METAL_PLANE (site.layer),
                                        grl_grid_run_box (grid, grl_run_between (site, site)),
                                        GRL_SHAPE_WIRE));
}

/* Adds every site that a routing on another grid ends on. */
static gboolean
add_sites_for (GrlProblem *problem, const GrlRouting *routing, const GrlGrid *grid)
{
  g_autoptr (GArray) points = grl_shapes_new ();

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      add_site (points, grid, grl_run_end (grl_routing_wire (routing, i)->run, GRL_LOW));
      add_site (points, grid, grl_run_end (grl_routing_wire (routing, i)->run, GRL_HIGH));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      add_site (points, grid, grl_routing_via (routing, i)->site);
      add_site (points, grid, grl_site_above (grl_routing_via (routing, i)->site));
    }
  return grid->n_layers <= problem->grid->n_layers && grl_problem_add_sites (problem, points, NULL);
}

/* The same for a routing of `source`, which is the point's clip under any setting and on any sites.
 * The point takes the sites that the routing needs, and with them loses its bound. */
static gboolean
offer_from (GrlSweepPoint *self, const GrlProblem *source, const GrlRouting *routing)
{
  const GrlGrid *own = self->problem->grid;
  g_autoptr (GrlProblem) finer = NULL;
  g_autoptr (GrlRouting) carried = NULL;
  GrlSweepPoint trial = { 0 };

  if (routing == NULL || own->tech == NULL || own == source->grid)
    return grl_sweep_point_offer (self, routing);
  if (self->routing != NULL && grl_routing_cost (routing, source) >= self->cost)
    return FALSE;
  finer = grl_problem_copy (self->problem);
  if (grl_grid_includes (source->grid, own) && !grl_grid_includes (own, source->grid))
    grl_problem_move_to_grid (finer, source->grid);
  else if (!add_sites_for (finer, routing, source->grid))
    return FALSE;
  carried = grl_routing_carry (routing, source->grid, finer->grid);
  if (finer->grid == own)
    return grl_sweep_point_offer (self, carried);
  trial.problem = finer;
  if (!grl_sweep_point_offer (&trial, carried))
    return FALSE;
  grl_problem_unref (self->problem);
  g_clear_pointer (&self->routing, grl_routing_unref);
  self->problem = g_steal_pointer (&finer);
  self->has_more_sites = TRUE;
  self->refuted = FALSE;
  self->routing = trial.routing;
  self->cost = trial.cost;
  self->lower_bound = 0;
  return TRUE;
}

/* A routing may come from any setting, since the checker judges it afresh here.
 *
 * Bounds go one way. If `other` allows all that this setting does, at the same costs, every routing
 * here is one there. So none here is cheaper than its bound, and there is none if it has none. A
 * bound speaks only of the sites that it was proved on, so it does not pass to a point with more.
 */
static gboolean
learn (GrlSweepPoint *self, const GrlSweepPoint *other)
{
  gboolean learnt = offer_from (self, other->problem, other->routing);
  gboolean bound_holds =
      !self->has_more_sites || grl_grid_includes (other->problem->grid, self->problem->grid);
  int bound = bound_holds ? other->lower_bound : 0;

  if (grl_sweep_point_is_proved (self) || (!other->refuted && bound <= self->lower_bound)
      || !grl_problem_is_as_loose (other->problem, self->problem))
    return learnt;
  self->refuted = other->refuted && self->routing == NULL;
  self->lower_bound = MAX (self->lower_bound, bound);
  return TRUE;
}

static void
report (GrlSweep *self, int index)
{
  const GrlSweepPoint *known = &self->points[index];
  const GrlGrid *grid = known->problem->grid;
  GrlStudyPoint point = { TRUE, known->refuted ? GRL_VERDICT_UNROUTABLE : GRL_VERDICT_UNKNOWN,
                          GRL_NO_COST, GRL_NO_COST, .ms = known->ms };
  int n_settings = grl_study_n_settings (self->study);

  g_assert (!known->refuted || known->routing == NULL);
  if (known->routing != NULL)
    {
      point.verdict = GRL_VERDICT_ROUTABLE;
      point.cost = grl_cost_value (grid, known->cost);
      point.lower_bound = grl_cost_value (grid, known->lower_bound);
      point.optimal = grl_sweep_point_is_proved (known);
    }
  if (known->tried)
    self->func (index / n_settings, index % n_settings, &point, self->data);
}

void
grl_sweep_share (GrlSweep *self, int index)
{
  int n_settings = grl_study_n_settings (self->study), first = index - index % n_settings;

  for (int other = first; other < first + n_settings; other++)
    if (other != index && learn (&self->points[other], &self->points[index]))
      report (self, other);
  report (self, index);
}

/* `start` is what was known when the work began. */
static GrlAnswer *
work_on (GrlSweep *self, const GrlSweepPoint *start)
{
  GrlBudget budget = grl_budget_share (self->budget, self->seconds);
  g_autoptr (GrlAnswer) first = NULL;

  budget.progress = NULL;
  budget.jobs = 1;
  if (start->routing == NULL)
    first = grl_solve (start->problem, NULL, &budget);
  else
    {
      first = grl_answer_new (start->problem);
      first->verdict = GRL_VERDICT_ROUTABLE;
      first->routing = grl_routing_ref (start->routing);
      first->cost = start->cost;
    }
  first->lower_bound = first->problem->grid == start->problem->grid ? start->lower_bound : 0;
  return grl_optimize (first, NULL, NULL, &budget);
}

/* Lets go of the lock while it works. */
static void
settle (GrlSweep *self, GrlSweepPoint *point)
{
  double allowed = self->seconds > 0 ? self->seconds : G_MAXDOUBLE;
  GrlSweepPoint start = *point;

  /* Another thread may replace both in the point. */
  g_autoptr (GrlProblem) problem = grl_problem_ref (point->problem);
  g_autoptr (GrlRouting) kept = NULL;
  g_autoptr (GrlAnswer) answer = NULL;

  if (grl_sweep_point_is_proved (point) || point->seconds >= allowed)
    return;
  kept = point->routing != NULL ? grl_routing_ref (point->routing) : NULL;
  g_mutex_unlock (&self->lock);
  answer = work_on (self, &start);
  g_mutex_lock (&self->lock);
  offer_from (point, answer->problem, answer->routing);
  point->refuted |= answer->verdict == GRL_VERDICT_UNROUTABLE && point->routing == NULL;
  if (grl_grid_includes (answer->problem->grid, point->problem->grid))
    point->lower_bound = MAX (point->lower_bound, answer->lower_bound);
  point->ms += answer->ms;
  if (!grl_budget_is_spent (self->budget))
    point->seconds = allowed;
}

/* Setting by setting, so that the threads have different clips and each can use what came before.
 */
static gpointer
work (gpointer data)
{
  GrlSweep *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  int n_clips = grl_study_n_clips (self->study);

  while (self->n_taken < self->n_points && self->error == NULL
         && !grl_budget_is_spent (self->budget))
    {
      int turn = self->n_taken++,
          index = turn % n_clips * grl_study_n_settings (self->study) + turn / n_clips;

      settle (self, &self->points[index]);
      self->points[index].tried = TRUE;
      grl_sweep_share (self, index);
      grl_sweep_save (self, FALSE);
      grl_budget_report (self->budget, _ ("Sweeping"),
                         (double) ++self->n_finished / self->n_points);
    }
  return NULL;
}

gboolean
grl_sweep_run (GrlSweep *self, double seconds, const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();

  self->seconds = seconds;
  self->budget = budget;
  self->n_taken = self->n_finished = 0;
  grl_budget_report (budget, _ ("Sweeping"), 0);
  for (int i = 1; i < MIN (grl_budget_get_jobs (budget), self->n_points); i++)
    g_ptr_array_add (threads, g_thread_try_new ("sweep", work, self, NULL));
  work (self);
  for (guint i = 0; i < threads->len; i++)
    if (threads->pdata[i] != NULL)
      g_thread_join (threads->pdata[i]);
  grl_sweep_save (self, TRUE);
  if (self->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&self->error));
  return FALSE;
}

GrlSweep *
grl_sweep_new (GrlStudy *study, GrlStudyPointFunc func, gpointer data, GError **error)
{
  g_autoptr (GrlSweep) self = g_new0 (GrlSweep, 1);
  int n_settings = grl_study_n_settings (study);

  self->study = grl_study_ref (study);
  self->func = func;
  self->data = data;
  self->points = g_new0 (GrlSweepPoint, study->points->len);
  self->foreign_lines = g_string_new (NULL);
  g_mutex_init (&self->lock);
  for (; self->n_points < (int) study->points->len; self->n_points++)
    {
      GrlSweepPoint *point = &self->points[self->n_points];

      point->problem =
          grl_study_open (study, self->n_points / n_settings, self->n_points % n_settings, error);
      if (point->problem == NULL)
        return NULL;
      point->key = grl_problem_fingerprint (point->problem);
      grl_sweep_point_offer (point, grl_study_clip (study, self->n_points / n_settings)->old);
    }
  return g_steal_pointer (&self);
}

void
grl_sweep_free (GrlSweep *self)
{
  for (int i = 0; i < self->n_points; i++)
    {
      grl_problem_unref (self->points[i].problem);
      g_free (self->points[i].key);
      g_clear_pointer (&self->points[i].routing, grl_routing_unref);
    }
  g_free (self->points);
  g_free (self->journal);
  g_string_free (self->foreign_lines, TRUE);
  g_clear_error (&self->error);
  g_mutex_clear (&self->lock);
  grl_study_unref (self->study);
  g_free (self);
}
