#include "design/repair-copy.h"

#include "base/ints.h"
#include "check/design.h"
#include "design/write-back.h"
#include "explain/trial.h"
#include "model/design/edit.h"
#include "model/edit/edit.h"
#include "model/place.h"

#include <glib/gi18n-lib.h>

#define SECONDS_FOR_MOVES 10.0
#define STAGES_FOR_A_MOVE 3
#define MOST_PASSES 3

typedef struct
{
  GrlDesign *design; /* the best so far */
  GrlDesign *better; /* the one that the last routing to be accepted has made, or NULL */
  const GrlRules *rules;
} Repairing;

/* What is wrong in and around the window, and with its nets as wholes. */
static GArray *
check_around (const GrlDesign *design, const GrlRules *rules, const GrlCutout *cutout)
{
  const GrlGrid *grid = cutout->problem->grid;
  GrlBox box = grl_box_grow (grl_grid_area (grid),
                             grl_tech_window_margin (grid->tech, GRL_METAL_PLANE (grid->n_layers)));
  GArray *markers = grl_design_check_box (design, rules, box);

  for (int i = 0; i < grl_ints_len (cutout->nets); i++)
    grl_design_check_net (design, grl_ints_at (cutout->nets, i), markers);
  return markers;
}

/* An open has no one place. */
static gboolean
agree (const GrlMarker *a, const GrlMarker *b)
{
  return strcmp (a->rule, b->rule) == 0
         && g_strv_equal ((const char *const *) a->nets, (const char *const *) b->nets)
         && (strcmp (a->rule, "open") == 0
             || (a->plane == b->plane && grl_box_touches (a->box, b->box)));
}

static gboolean
is_among (const GrlMarker *marker, const GArray *markers)
{
  for (guint i = 0; i < markers->len; i++)
    if (agree (marker, grl_markers_at (markers, i)))
      return TRUE;
  return FALSE;
}

/* The design's own checker has the last word: the routing stays only if it finds less, and nothing
 * new. */
static gboolean
try_routing (const GrlCutout *cutout, const GrlRouting *routing, gpointer data)
{
  Repairing *work = data;
  g_autoptr (GrlDesign) attempt =
      grl_cutout_write_back (cutout, cutout->problem, routing, NULL, NULL);
  g_autoptr (GArray) before = NULL, after = NULL;
  gboolean better;

  g_assert (cutout->design == work->design && work->better == NULL);
  if (attempt == NULL || attempt == work->design)
    return FALSE;
  before = check_around (work->design, work->rules, cutout);
  after = check_around (attempt, work->rules, cutout);
  better = after->len < before->len;
  for (guint i = 0; i < after->len; i++)
    better = better && is_among (grl_markers_at (after, i), before);
  if (better)
    work->better = g_steal_pointer (&attempt);
  return better;
}

static gboolean
is_still_there (const Repairing *work, const GrlMarker *marker)
{
  g_autoptr (GArray) now = NULL;

  if (strcmp (marker->rule, "open") == 0)
    return grl_design_check_net (work->design, grl_design_find_net (work->design, marker->nets[0]),
                                 NULL)
           > 0;
  now = grl_design_check_box (work->design, work->rules, marker->box);
  return is_among (marker, now);
}

/* The mildest of a flip and the shifts that makes the window routable, or NULL. */
static char *
find_move (const GrlProblem *problem, int cell, const GrlBudget *budget)
{
  g_autofree char *name = grl_edit_quote (grl_problem_cell (problem, cell)->name);

  for (int i = 0; i <= 2 * GRL_MAX_CELL_SHIFT; i++)
    {
      int n_sites = i % 2 ? (i + 1) / 2 : -i / 2;
      g_autofree char *edit = i == 0 ? g_strconcat ("flip cell ", name, NULL)
                                     : g_strdup_printf ("shift cell %s by %d sites", name, n_sites);
      g_autoptr (GrlProblem) moved = grl_problem_apply (problem, edit, NULL);
      g_auto (GrlTrials) trials = grl_trials_begin (NULL, STAGES_FOR_A_MOVE, budget);

      if (moved != NULL && grl_trials_judge (&trials, moved) == GRL_VERDICT_ROUTABLE)
        return g_steal_pointer (&edit);
    }
  return NULL;
}

/* A cell can move only once all its wires are free, so the window is cut again for that. */
static void
suggest_move (GString *note, const Repairing *work, const GrlAnswer *answer,
              const GrlBudget *parent)
{
  GrlBudget budget = grl_budget_share (parent, SECONDS_FOR_MOVES);
  int pitch = grl_design_track_pitch (work->design);

  for (int i = 0; i < grl_ints_len (answer->conflict->pins); i++)
    {
      int index = grl_problem_pin (answer->problem, grl_ints_at (answer->conflict->pins, i))->cell;
      const GrlCell *cell = index == GRL_NONE ? NULL : grl_problem_cell (answer->problem, index);
      GrlCutoutPlan plan = { cell ? grl_box_grow (cell->outline, GRL_MAX_CELL_SHIFT * pitch)
                                  : GRL_BOX_EMPTY,
                             .rules = work->rules };
      g_autoptr (GrlCutout) cutout =
          cell ? grl_cutout_new_with_care (work->design, &plan, &budget, NULL) : NULL;
      g_autofree char *edit = NULL, *box = NULL;

      index = cell && cutout ? grl_problem_find_cell (cutout->problem, cell->name) : GRL_NONE;
      if (index == GRL_NONE || (edit = find_move (cutout->problem, index, &budget)) == NULL)
        continue;
      box = grl_box_to_microns (plan.box, work->design->tech);
      g_string_append_printf (g_string_append_c (note, ' '),
                              _ ("In the window %s, the edit “%s” resolves it."), box, edit);
      return;
    }
}

static void
leave (GrlDesignRepair *self, const Repairing *work, const GrlMarker *marker,
       const GrlRemedy *remedy, const GrlBudget *budget)
{
  GString *note = g_string_new (NULL);

  if (remedy->answer && remedy->answer->conflict)
    g_string_append_printf (note, "%s ", remedy->answer->conflict->text);
  g_string_append (note, grl_remedy_advice (remedy->kind));
  if (remedy->kind >= GRL_REMEDY_OBSTACLE && remedy->answer && remedy->answer->conflict)
    suggest_move (note, work, remedy->answer, budget);
  grl_markers_add_copy (self->left, marker);
  grl_markers_at (self->left, self->left->len - 1)->note = g_string_free (note, FALSE);
  grl_ints_add (self->kinds, remedy->kind);
}

/* Returns whether anything was repaired. */
static gboolean
make_pass (GrlDesignRepair *self, Repairing *work, const GArray *markers, const GrlBudget *budget)
{
  gboolean repaired = FALSE;

  g_array_set_size (self->left, 0);
  g_array_set_size (self->kinds, 0);
  for (guint i = 0; i < markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);
      g_auto (GrlRemedy) remedy = { 0 };

      grl_budget_report (budget, _ ("Repairing"), (double) i / markers->len);
      if (!is_still_there (work, marker))
        continue;
      remedy = grl_remedy_find (work->design, marker, work->rules, try_routing, work, budget);
      if (work->better != NULL)
        {
          grl_design_unref (work->design);
          work->design = g_steal_pointer (&work->better);
        }
      if (remedy.kind < GRL_REMEDY_UNKNOWN)
        self->n_repaired[remedy.kind]++;
      else
        leave (self, work, marker, &remedy, budget);
      repaired |= remedy.kind < GRL_REMEDY_UNKNOWN;
    }
  return repaired;
}

/* What is left is what a whole check finds, with the reasons that the last pass gave. */
static void
settle_accounts (GrlDesignRepair *self, GArray *markers)
{
  g_autoptr (GArray) tried = self->left;
  g_autoptr (GArray) kinds = self->kinds;

  self->left = markers;
  self->kinds = grl_ints_new ();
  for (guint i = 0; i < markers->len; i++)
    {
      GrlMarker *marker = grl_markers_at (markers, i);
      guint k = 0;

      while (k < tried->len && !agree (marker, grl_markers_at (tried, k)))
        k++;
      marker->note = g_strdup (k < tried->len ? grl_markers_at (tried, k)->note
                                              : grl_remedy_advice (GRL_REMEDY_UNKNOWN));
      grl_ints_add (self->kinds, k < tried->len ? grl_ints_at (kinds, k) : GRL_REMEDY_UNKNOWN);
    }
}

GrlDesignRepair *
grl_design_repair_copy (const GrlDesign *design, const GrlRules *rules, const GrlBudget *budget,
                        GrlDesign **repaired)
{
  Repairing work = { .rules = rules };
  GArray *markers = grl_design_check (design, rules, budget);
  GrlDesignRepair *self;

  if (markers == NULL)
    return NULL;
  work.design = grl_design_ref (design);
  self = g_new (GrlDesignRepair, 1);
  *self =
      (GrlDesignRepair){ (int) markers->len, .left = grl_markers_new (), .kinds = grl_ints_new () };
  for (int pass = 0; pass < MOST_PASSES && make_pass (self, &work, markers, budget); pass++)
    {
      g_array_unref (markers);
      markers = grl_design_check (work.design, rules, NULL);
    }
  settle_accounts (self, markers);
  self->changed_nets = grl_design_list_changed_nets (work.design);
  for (int i = grl_ints_len (self->changed_nets); i-- > 0;)
    if (grl_design_net (design, grl_ints_at (self->changed_nets, i))->wiring
        == grl_design_net (work.design, grl_ints_at (self->changed_nets, i))->wiring)
      g_array_remove_index (self->changed_nets, i);
  *repaired = work.design;
  return self;
}

char *
grl_design_repair_to_edit (const GrlDesignRepair *self, const GrlDesign *design,
                           const GrlDesign *repaired)
{
  GString *edit = g_string_new (NULL);

  for (int i = 0; i < grl_ints_len (self->changed_nets); i++)
    grl_edit_add_rewiring (edit, design, grl_ints_at (self->changed_nets, i),
                           grl_design_net (repaired, grl_ints_at (self->changed_nets, i))->wiring);
  return g_string_free (edit, FALSE);
}

GrlDesignRepair *
grl_design_repair (GrlDesign *design, const GrlRules *rules, const GrlBudget *budget)
{
  g_autoptr (GrlDesign) repaired = NULL;
  GrlDesignRepair *self = grl_design_repair_copy (design, rules, budget, &repaired);

  if (self == NULL)
    return NULL;
  for (int i = 0; i < grl_ints_len (self->changed_nets); i++)
    {
      int net = grl_ints_at (self->changed_nets, i);

      grl_design_set_wiring (design, net, g_array_ref (grl_design_net (repaired, net)->wiring));
    }
  g_array_unref (self->changed_nets);
  self->changed_nets = grl_design_list_changed_nets (design);
  return self;
}

void
grl_design_repair_free (GrlDesignRepair *self)
{
  g_array_unref (self->left);
  g_array_unref (self->kinds);
  g_array_unref (self->changed_nets);
  g_free (self);
}
