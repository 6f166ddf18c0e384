/* Steps for conflicts that have no argument by cases: a count at a cut, or else a description. */
#include "explain/steps/steps-private.h"

#include "base/geometry.h"
#include "base/text.h"
#include "model/place.h"
#include "model/sentence.h"
#include "model/words/title.h"
#include "solve/cut.h"
#include "solve/sat/formula.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NAMED = 8,
  MAX_VIOLATIONS = 4,

  /* For the area in which nets compete. */
  FIRST_RADIUS = 4,
  LAST_RADIUS = 16,
  MOST_AREA = 1000,
  MOST_SHRINKING = 4, /* of a side at once */
  CONFLICTS = 1500
};

char *
grl_list_nets (const GrlProblem *problem, const GArray *nets)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (nets); i++)
    g_ptr_array_add (names, (char *) grl_problem_net (problem, grl_ints_at (nets, i))->name);
  return grl_text_list (names, MAX_NAMED);
}

static char *
list_sites (const GrlGrid *grid, const GArray *sites)
{
  g_autoptr (GPtrArray) places = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < sites->len; i++)
    {
      GrlSite site = g_array_index (sites, GrlSite, i);

      g_ptr_array_add (places, grl_place_in_words (grid, grl_run_between (site, site), FALSE));
    }
  return grl_text_list (places, MAX_NAMED);
}

GPtrArray *
grl_tell_cut (const GrlProblem *problem, const GrlConflict *conflict)
{
  GPtrArray *steps = grl_steps_new ();
  g_autofree char *nets = grl_list_nets (problem, conflict->nets);
  g_autofree char *gaps = list_sites (problem->grid, conflict->cut);
  guint n_gaps = conflict->cut->len;

  if (n_gaps == 0)
    {
      grl_steps_add (steps, GRL_STEP_RIVALS, NULL,
                     _ ("Net %s has to get from one side of a wall to the other."), nets);
      grl_steps_add (
          steps, GRL_STEP_CONCLUSION, NULL, "%s",
          problem->grid->tech != NULL
              ? _ ("No track of any layer leads through the wall, so there is no routing on these "
                   "tracks.")
              : _ (
                  "The wall has no gap on any layer, so there is no routing, whatever the rules."));
      return steps;
    }
  grl_steps_add (steps, GRL_STEP_CUT, conflict->cut,
                 g_dngettext (GETTEXT_PACKAGE, "Close %u site, and the grid falls apart: %s.",
                              "Close %u sites, and the grid falls apart: %s.", n_gaps),
                 n_gaps, gaps);
  grl_steps_add (
      steps, GRL_STEP_RIVALS, conflict->cut,
      _ ("Each of %s has to get from one part to another, so each needs one of those sites."),
      nets);
  grl_steps_add (
      steps, GRL_STEP_CONCLUSION, conflict->cut,
      problem->grid->tech != NULL
          ? _ ("A site takes one net, so these tracks have room for %u where %u must pass.")
          : _ ("A site takes one net, so there is room for %u where %u must pass. No change of the "
               "rules can help."),
      n_gaps, conflict->nets->len);
  return steps;
}

static gboolean
is_refuted_in (const GrlGraph *graph, GrlBox window)
{
  g_autoptr (GrlFormula) formula = grl_formula_new (graph, &(GrlFormulaPlan){ window }, NULL);

  return grl_formula_solve (formula, NULL, CONFLICTS, NULL) == GRL_UNSAT;
}

/* Takes columns and rows off each side for as long as the rest is refuted. */
static GrlBox
shrink (const GrlGraph *graph, GrlBox window)
{
  int *sides[] = { &window.x0, &window.y0, &window.x1, &window.y1 };

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    for (int step = i < 2 ? MOST_SHRINKING : -MOST_SHRINKING; step != 0; step /= 2)
      {
        *sides[i] += step;
        if (grl_box_is_empty (window) || !is_refuted_in (graph, window))
          *sides[i] -= step;
      }
  return window;
}

/* Columns and rows around the near miss in which the nets fail even if all beyond is free, so that
 * it is proved to have too little room. Empty if none is found that is less than the clip. */
static GrlBox
find_contested_area (const GrlGraph *graph, const GrlConflict *conflict)
{
  GrlBox all = grl_graph_extent (graph), spot = GRL_BOX_EMPTY;

  for (guint i = 0; i < conflict->violations->len; i++)
    spot = grl_box_union (spot, grl_run_extent (grl_violation_span (
                                    &g_array_index (conflict->violations, GrlViolation, i))));
  for (int radius = FIRST_RADIUS; !grl_box_is_empty (spot) && radius <= LAST_RADIUS; radius *= 2)
    {
      GrlBox window = grl_box_intersection (grl_box_grow (spot, radius), all);

      if (grl_box_area (window) > MOST_AREA)
        break;
      if (!is_refuted_in (graph, window))
        continue;
      window = shrink (graph, window);
      return grl_box_covers (window, all) ? GRL_BOX_EMPTY : window;
    }
  return GRL_BOX_EMPTY;
}

static void
tell_contested_area (GPtrArray *steps, const GrlGraph *graph, GrlBox area)
{
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (GrlSite));
  GrlSite site = { grl_grid_first_routed_layer (graph->grid) };

  for (site.row = area.y0; site.row <= area.y1; site.row++)
    for (site.col = area.x0; site.col <= area.x1; site.col++)
      if (grl_graph_has_site (graph, site))
        g_array_append_val (sites, site);
  grl_steps_add (steps, GRL_STEP_RIVALS, sites,
                 _ ("The room runs out in rows %d to %d and columns %d to %d. The pins and ports "
                    "there cannot all be joined or led out, even if every track beyond is free."),
                 area.y0, area.y1, area.x0, area.x1);
}

static void
tell_rivals (GPtrArray *steps, const GrlGraph *graph, const GrlConflict *conflict,
             GrlDiligence diligence)
{
  g_autofree char *nets = grl_list_nets (graph->problem, conflict->nets);
  GrlBox area = GRL_BOX_EMPTY;

  grl_steps_add (steps, GRL_STEP_RIVALS, NULL,
                 g_dngettext (GETTEXT_PACKAGE,
                              "Net %s finds no legal way, even with no other net there.",
                              "Nets %s compete for too little room.", conflict->nets->len),
                 nets);
  if (graph->question == GRL_QUESTION_WHOLE && graph->grid->tech == NULL
      && diligence == GRL_EXPLAIN_THOROUGHLY)
    area = find_contested_area (graph, conflict);
  if (!grl_box_is_empty (area))
    tell_contested_area (steps, graph, area);
}

static void
tell_violation (GPtrArray *steps, const GrlProblem *problem, const GrlViolation *violation)
{
  g_autofree char *place = grl_place_in_words (problem->grid, grl_violation_span (violation),
                                               grl_part_is_via (violation->a.part));
  g_autofree char *rule = NULL;
  GrlStep *step;

  if (violation->kind == GRL_VIOLATION_RULE)
    {
      rule = grl_rule_phrase (problem, violation->rule);
      step = grl_steps_add (steps, GRL_STEP_NEAR_MISS, NULL,
                            _ ("The best attempt that was found breaks %s at %s."), rule, place);
    }
  else
    step = grl_steps_add (steps, GRL_STEP_NEAR_MISS, NULL,
                          _ ("The best attempt that was found has a short at %s."), place);
  step->violation = *violation;
}

GPtrArray *
grl_tell_summary (const GrlGraph *graph, const GrlConflict *conflict, GrlDiligence diligence)
{
  GPtrArray *steps = grl_steps_new ();

  tell_rivals (steps, graph, conflict, diligence);
  if (graph->grid->tech != NULL)
    grl_tell_trade_offs (steps, graph, conflict, diligence);
  for (guint i = 0; i < MIN (conflict->violations->len, MAX_VIOLATIONS); i++)
    {
      const GrlViolation *violation = &g_array_index (conflict->violations, GrlViolation, i);

      if (violation->kind == GRL_VIOLATION_RULE
              ? !grl_rule_get (violation->rule)->physical
              : violation->kind == GRL_VIOLATION_SHORT && graph->grid->tech == NULL)
        tell_violation (steps, graph->problem, violation);
    }
  grl_steps_add (
      steps, GRL_STEP_CONCLUSION, NULL, "%s",
      graph->grid->tech != NULL
          ? _ ("The solver has proved that every other attempt on these tracks fails too. No short "
               "argument by cases was found, so these steps describe the conflict and are not its "
               "proof.")
          : _ ("The solver has proved that every other attempt fails too. No short argument by "
               "cases was found, so these steps describe the conflict and are not its proof."));
  return steps;
}
