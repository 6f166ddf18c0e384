#include "solve/refine.h"

#include "solve/exact/points.h"
#include "solve/exact/search.h"

#include <glib/gi18n-lib.h>

/* NULL if none of the sites is new, or the grid would grow past its limits. */
static GrlProblem *
with_sites (const GrlProblem *problem, GArray *points)
{
  g_autoptr (GrlProblem) finer = points->len > 0 ? grl_problem_copy (problem) : NULL;

  if (finer == NULL || !grl_problem_add_sites (finer, points, NULL) || finer->grid == problem->grid)
    return NULL;
  return g_steal_pointer (&finer);
}

GrlProblem *
grl_refine_access (GrlRefiner *self, const GrlProblem *problem, const GArray *causes)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) points = NULL;

  for (guint i = 0; i < causes->len; i++)
    if (grl_causes_at (causes, i).kind == GRL_CAUSE_PIN)
      grl_pin_add_shapes (grl_problem_pin (problem, grl_causes_at (causes, i).index), problem->grid,
                          shapes);
  if (shapes->len == 0 || grl_box_covers (self->trouble, grl_shapes_bounds (shapes)))
    return NULL;
  self->trouble = grl_box_union (self->trouble, grl_shapes_bounds (shapes));
  points = grl_problem_list_access_points (problem, self->trouble);
  return with_sites (problem, points);
}

static void
add_note (GrlProblem *problem)
{
  const char *before = problem->notes != NULL ? problem->notes : "";
  const char *note = _ ("Some conflicts on the tracks go away if wires may end between them, so "
                        "sites were added for line ends off the grid.");
  g_autofree char *notes = g_strconcat (before, *before != '\0' ? " " : "", note, NULL);

  if (strstr (before, note) == NULL)
    problem->notes = grl_problem_keep (problem, notes);
}

static GrlOutcome
place_ends (GrlRefiner *self, const GrlProblem *problem, const GrlProblem *part,
            GrlQuestion question, GrlProblem **finer)
{
  g_auto (GrlExactRouting) found = { GRL_UNKNOWN };

  grl_budget_report (self->budget, _ ("Trying line ends off the grid"), -1);
  found = grl_route_exactly (part, question, self->linear, self->budget);
  if (found.outcome != GRL_SAT)
    return found.outcome;
  *finer = with_sites (problem, found.points);
  if (*finer == NULL)
    return GRL_UNKNOWN;
  add_note (*finer);
  return GRL_SAT;
}

GrlOutcome
grl_refine_ends (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                 const GArray *causes, GrlProblem **finer)
{
  g_autoptr (GArray) present =
      g_array_copy (g_array_append_vals (self->members, causes->data, causes->len));
  g_autoptr (GrlProblem) part = NULL;

  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (!grl_problem_fixed (problem, i)->off)
      grl_causes_add (present, GRL_CAUSE_OBSTACLE, i);
  part = grl_problem_restrict (problem, question, present);
  part->rules = problem->rules;
  return place_ends (self, problem, part, question, finer);
}

GrlOutcome
grl_refine_ends_alone (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                       const GArray *causes, GrlProblem **finer)
{
  g_autoptr (GrlProblem) part = grl_problem_restrict (problem, question, causes);

  return place_ends (self, problem, part, question, finer);
}
