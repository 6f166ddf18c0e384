/* Steps for conflicts that have no argument by cases: a count at a cut, or else a description. */
#include "explain/steps/steps-private.h"

#include "base/geometry.h"
#include "base/text.h"
#include "model/place.h"
#include "model/sentence.h"
#include "solve/cut.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NAMED = 8,
  MAX_VIOLATIONS = 4,
  ROOMY = 2 /* free tracks to a net */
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

      g_ptr_array_add (places, grl_place_to_text (grid, grl_run_between (site, site), FALSE));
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

/* A column or a row of the grid, with the nets that must cross it and the sites where they can. */
typedef struct
{
  gboolean is_column;
  int index;
  GArray *nets, *sites;
} Strait;

static void
clear_strait (Strait *self)
{
  g_clear_pointer (&self->nets, g_array_unref);
  g_clear_pointer (&self->sites, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Strait, clear_strait)

static gboolean
must_cross (const GrlGraphNet *net, gboolean is_column, int index)
{
  gboolean has_before = FALSE, has_after = FALSE;

  for (guint i = 0; i < net->terminals->len; i++)
    {
      const GrlTerminal *terminal = grl_graph_terminal (net, i);
      GrlBox extent = is_column ? terminal->extent : grl_box_transpose (terminal->extent);

      /* A terminal that lies across the line carries the net over it. */
      if (extent.x0 <= index && extent.x1 >= index)
        return FALSE;
      has_before |= terminal->required && extent.x1 < index;
      has_after |= terminal->required && extent.x0 > index;
    }
  return has_before && has_after;
}

static Strait
survey (const GrlGraph *graph, const gboolean *is_walled, gboolean is_column, int index)
{
  const GrlGrid *grid = graph->grid;
  Strait strait = { is_column, index, grl_ints_new (),
                    g_array_new (FALSE, FALSE, sizeof (GrlSite)) };

  for (int net = 0; net < graph->n_nets; net++)
    if (must_cross (&graph->nets[net], is_column, index))
      grl_ints_add (strait.nets, net);
  for (int layer = 1; layer <= graph->n_layers && strait.nets->len > 0; layer++)
    for (int i = 0; i < (is_column ? grid->n_rows : grid->n_cols); i++)
      {
        GrlSite site = { layer, is_column ? i : index, is_column ? index : i };
        const GrlLayer *tracks = &grid->layers[layer];

        if (tracks->pins_only || !(is_column ? tracks->has_row : tracks->has_col)[i]
            || (grl_grid_is_horizontal (grid, layer) != is_column && !tracks->two_way))
          continue;
        if (!is_walled[grl_graph_vertex (graph, site)])
          g_array_append_val (strait.sites, site);
      }
  return strait;
}

/* The line that has the most nets to a free track. It has no nets if none must cross any. */
static Strait
find_strait (const GrlGraph *graph)
{
  g_autofree gboolean *is_walled = g_new0 (gboolean, graph->n_vertices);
  Strait best = { 0 };

  for (guint i = 0; i < graph->bans->len; i++)
    if (grl_cut_is_wall (graph, &g_array_index (graph->bans, GrlBan, i)))
      is_walled[grl_graph_part_vertex (graph, g_array_index (graph->bans, GrlBan, i).part)] = TRUE;
  for (int is_column = TRUE; is_column >= FALSE; is_column--)
    for (int i = 0; i < (is_column ? graph->grid->n_cols : graph->grid->n_rows); i++)
      {
        g_auto (Strait) strait = survey (graph, is_walled, is_column, i);

        if (strait.nets->len == 0
            || (best.nets != NULL
                && strait.nets->len * best.sites->len <= best.nets->len * strait.sites->len))
          continue;
        clear_strait (&best);
        best = (Strait){ is_column, i, g_steal_pointer (&strait.nets),
                         g_steal_pointer (&strait.sites) };
      }
  return best;
}

static void
tell_strait (GPtrArray *steps, const Strait *strait)
{
  grl_steps_add (
      steps, GRL_STEP_CUT, strait->sites,
      strait->is_column ? _ (
          "Column %d is the tightest. Free tracks across it: %u. Nets that must cross it: %u. %s")
                        : _ ("Row %d is the tightest. Free tracks across it: %u. Nets that must "
                             "cross it: %u. %s"),
      strait->index, strait->sites->len, strait->nets->len,
      strait->sites->len >= ROOMY * strait->nets->len
          ? _ ("So tracks are not what is lacking, but room to get onto them.")
          : _ ("Each of them needs room to get there, too."));
}

static void
tell_rivals (GPtrArray *steps, const GrlGraph *graph, const GrlConflict *conflict)
{
  g_autofree char *nets = grl_list_nets (graph->problem, conflict->nets);
  g_auto (Strait) strait = { 0 };

  grl_steps_add (steps, GRL_STEP_RIVALS, NULL,
                 g_dngettext (GETTEXT_PACKAGE,
                              "Net %s finds no legal way, even with no other net there.",
                              "Nets %s compete for too little room.", conflict->nets->len),
                 nets);

  /* In a window of a design, tracks that look free may be too near to each other. */
  if (graph->question == GRL_QUESTION_WHOLE && graph->grid->tech == NULL)
    strait = find_strait (graph);
  if (strait.nets != NULL)
    tell_strait (steps, &strait);
}

static void
tell_violation (GPtrArray *steps, const GrlProblem *problem, const GrlViolation *violation)
{
  g_autofree char *place = grl_place_to_text (problem->grid, grl_violation_span (violation),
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

  tell_rivals (steps, graph, conflict);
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
