#include "solve/refine.h"

#include "model/regrid.h"
#include "solve/exact/points.h"
#include "solve/exact/search.h"
#include "solve/offtrack/search.h"

#include <glib/gi18n-lib.h>

enum
{
  /* The tracks get this many stages before an overfull gap is taken for the cause, and this many
   * before any way off them is tried. */
  STAGES_BEFORE_LANES = 2,
  STAGES_BEFORE_WAYS = 6,

  STAGES_OFF_TRACK = 3
};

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
add_note (GrlProblem *problem, const char *note)
{
  const char *before = problem->notes != NULL ? problem->notes : "";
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
  add_note (*finer, _ ("Some conflicts on the tracks go away if wires may end between them, so "
                       "sites were added for line ends off the grid."));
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

static void
note_leaving (GrlRefiner *self, GrlProblem *finer)
{
  self->has_left_tracks = TRUE;
  add_note (finer, _ ("Some nets found no way on the tracks, so wires and vias may also stand off "
                      "them, along the edges of what is in their way."));
}

static gboolean
leave_tracks (GrlRefiner *self, GrlAttempt *attempt, const GrlDecision *decision, int n_stages,
              gboolean wary)
{
  const GrlSolveOptions *options = attempt->options;
  GrlOffTrackPlan plan = { options->n_stages > 0 ? MIN (n_stages, options->n_stages) : n_stages,
                           wary, grl_options_want_tidy (options), attempt->last_routable };
  g_autoptr (GrlAnswer) found = NULL;

  if (options->new_sites == GRL_NEW_SITES_ALL)
    found = grl_route_off_track (decision, &plan, self->budget);
  if (found == NULL)
    return FALSE;
  if (found->problem->grid != decision->graph->grid)
    note_leaving (self, found->problem);
  if (found->routing != NULL
      && (decision->graph->question == GRL_QUESTION_WHOLE
          || options->scope == GRL_SCOPE_ACCESS_ONLY))
    {
      grl_answer_unref (attempt->answer);
      attempt->answer = g_steal_pointer (&found);
    }
  else if (found->problem->grid != decision->graph->grid)
    self->off_track = grl_problem_ref (found->problem);
  return found == NULL || self->off_track != NULL;
}

gboolean
grl_refine_tracks (GrlRefiner *self, GrlAttempt *attempt)
{
  return leave_tracks (self, attempt, attempt->refuted, STAGES_OFF_TRACK, FALSE);
}

GrlProblem *
grl_refine_tracks_alone (GrlRefiner *self, const GrlProblem *problem, GrlQuestion question,
                         const GArray *causes)
{
  g_autoptr (GrlProblem) part = grl_problem_restrict (problem, question, causes);
  g_autoptr (GrlDecision) decision = grl_decision_new (part, question, NULL);
  g_autoptr (GrlAnswer) found = NULL;
  GrlProblem *finer;

  if (grl_decision_pursue (decision, 1, self->budget) != GRL_SAT)
    found = grl_route_off_track (decision, &(GrlOffTrackPlan){ STAGES_OFF_TRACK }, self->budget);
  if (found == NULL || found->problem->grid == problem->grid)
    return NULL;
  finer = grl_problem_copy (problem);
  grl_problem_move_to_grid (finer, found->problem->grid);
  note_leaving (self, finer);
  return finer;
}

/* Stages double, so the looks off the tracks never cost much more than the tracks have had. A
 * window that routes in its first stages pays nothing. */
GrlOutcome
grl_refine_while_deciding (GrlRefiner *self, GrlAttempt *attempt, GrlDecision *decision,
                           int n_stages)
{
  gboolean may_leave =
      decision->graph->grid->tech != NULL && decision->graph->question == GRL_QUESTION_WHOLE;
  gboolean is_bounded = self->n_stages > 0 && self->n_stages <= n_stages;
  GrlOutcome outcome;

  if (is_bounded)
    n_stages = self->n_stages;
  for (int stage = 1; may_leave && stage <= n_stages && !grl_budget_is_spent (self->budget)
                      && grl_decision_pursue (decision, stage, self->budget) == GRL_UNKNOWN;
       stage++)
    {
      gboolean is_stuck = grl_router_is_stuck (decision->router);

      if ((is_stuck || stage % STAGES_BEFORE_LANES == 0)
          && leave_tracks (self, attempt, decision, MAX (stage, STAGES_OFF_TRACK),
                           stage < STAGES_BEFORE_WAYS))
        return GRL_UNKNOWN;
      may_leave = !is_stuck;
    }
  outcome = grl_decision_pursue (decision, n_stages, self->budget);
  self->gave_up = is_bounded && outcome == GRL_UNKNOWN && !grl_budget_is_spent (self->budget);
  if (outcome == GRL_SAT && decision->graph->question == self->doubted)
    self->n_stages = 0;
  return outcome;
}
