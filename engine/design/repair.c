#include "design/repair.h"

#include "base/ints.h"
#include "check/design.h"
#include "explain/trial.h"
#include "model/edit/edit.h"
#include "model/place.h"

#include <glib/gi18n-lib.h>

#define SECONDS_FOR_MOVES 10.0
#define STAGES_FOR_A_MOVE 3
#define MOST_PASSES 3

static GArray *
shapes_of_net (const GrlRouting *routing, const GrlGrid *grid, int net)
{
  GArray *shapes = grl_shapes_new ();

  grl_routing_add_shapes (routing, grid, shapes);
  for (guint i = shapes->len; i-- > 0;)
    if (grl_shapes_at (shapes, i)->net != net)
      g_array_remove_index (shapes, i);
  return shapes;
}

static gboolean
has_changed (const GrlCutout *self, const GrlGrid *grid, const GrlRouting *routing, int net,
             int in_cutout)
{
  g_autoptr (GArray) before = shapes_of_net (self->old, self->problem->grid, in_cutout);
  g_autoptr (GArray) after = shapes_of_net (routing, grid, net);
  gboolean same = before->len == after->len && !grl_ints_at (self->trimmed, in_cutout);

  for (guint i = 0; same && i < before->len; i++)
    same = grl_shapes_at (before, i)->plane == grl_shapes_at (after, i)->plane
           && grl_box_equal (grl_shapes_at (before, i)->box, grl_shapes_at (after, i)->box);
  return !same;
}

static void
move_cell (GrlDesign *design, const GrlCell *cell)
{
  int index = grl_design_find_component (design, cell->name);
  const GrlComponent *component = index == GRL_NONE ? NULL : grl_design_component (design, index);
  GrlOrient orient;

  if (component && grl_orient_parse (cell->orientation, &orient)
      && (orient != component->orient
          || !grl_box_equal (cell->outline, grl_component_outline (component))))
    grl_design_move_component (design, index, (GrlPoint){ cell->outline.x0, cell->outline.y0 },
                               orient);
}

void
grl_cutout_apply (const GrlCutout *self, const GrlProblem *problem, const GrlRouting *routing,
                  GrlDesign *design)
{
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    move_cell (design, grl_problem_cell (problem, i));
  for (int net = 0; routing != NULL && net < grl_problem_n_nets (problem); net++)
    {
      int own = grl_problem_find_net (self->problem, grl_problem_net (problem, net)->name);

      if (own != GRL_NONE && !grl_problem_net (problem, net)->off
          && !grl_problem_net (problem, net)->leaves
          && has_changed (self, problem->grid, routing, net, own))
        grl_design_set_wiring (
            design, grl_ints_at (self->nets, own),
            grl_routing_to_wiring (routing, problem->grid, net, self->kept->pdata[own]));
    }
}

typedef struct
{
  GrlDesign *design;
  const GrlRules *rules;
} Bench;

/* What is wrong in and around the window, and with its nets as wholes. */
static GArray *
check_around (const Bench *bench, const GrlCutout *cutout)
{
  const GrlGrid *grid = cutout->problem->grid;
  GrlBox box = grl_box_grow (grl_grid_area (grid),
                             grl_tech_window_margin (grid->tech, GRL_METAL_PLANE (grid->n_layers)));
  GArray *markers = grl_design_check_box (bench->design, bench->rules, box);

  for (int i = 0; i < grl_ints_len (cutout->nets); i++)
    grl_design_check_net (bench->design, grl_ints_at (cutout->nets, i), markers);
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
  const Bench *bench = data;
  g_autoptr (GArray) before = check_around (bench, cutout);
  g_autoptr (GArray) after = NULL;
  g_autoptr (GPtrArray) wirings = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) were_changed = grl_ints_new ();
  gboolean better;

  for (int i = 0; i < grl_ints_len (cutout->nets); i++)
    {
      const GrlDesignNet *net = grl_design_net (bench->design, grl_ints_at (cutout->nets, i));

      g_ptr_array_add (wirings, g_array_ref (net->wiring));
      grl_ints_add (were_changed, net->changed);
    }
  grl_cutout_apply (cutout, cutout->problem, routing, bench->design);
  after = check_around (bench, cutout);
  better = after->len < before->len;
  for (guint i = 0; i < after->len; i++)
    better = better && is_among (grl_markers_at (after, i), before);
  for (int i = 0; !better && i < grl_ints_len (cutout->nets); i++)
    grl_design_restore_wiring (bench->design, grl_ints_at (cutout->nets, i),
                               g_array_ref (wirings->pdata[i]), grl_ints_at (were_changed, i));
  return better;
}

static gboolean
is_still_there (const Bench *bench, const GrlMarker *marker)
{
  g_autoptr (GArray) now = NULL;

  if (strcmp (marker->rule, "open") == 0)
    return grl_design_check_net (bench->design,
                                 grl_design_find_net (bench->design, marker->nets[0]), NULL)
           > 0;
  now = grl_design_check_box (bench->design, bench->rules, marker->box);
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
suggest_move (GString *note, const Bench *bench, const GrlAnswer *answer, const GrlBudget *parent)
{
  GrlBudget budget = grl_budget_share (parent, SECONDS_FOR_MOVES);
  int pitch = grl_design_track_pitch (bench->design);

  for (int i = 0; i < grl_ints_len (answer->conflict->pins); i++)
    {
      int index = grl_problem_pin (answer->problem, grl_ints_at (answer->conflict->pins, i))->cell;
      const GrlCell *cell = index == GRL_NONE ? NULL : grl_problem_cell (answer->problem, index);
      GrlCutoutPlan plan = { cell ? grl_box_grow (cell->outline, GRL_MAX_CELL_SHIFT * pitch)
                                  : GRL_BOX_EMPTY,
                             .rules = bench->rules };
      g_autoptr (GrlCutout) cutout =
          cell ? grl_cutout_new_with_care (bench->design, &plan, &budget, NULL) : NULL;
      g_autofree char *edit = NULL, *box = NULL;

      index = cell && cutout ? grl_problem_find_cell (cutout->problem, cell->name) : GRL_NONE;
      if (index == GRL_NONE || (edit = find_move (cutout->problem, index, &budget)) == NULL)
        continue;
      box = grl_box_to_microns (plan.box, bench->design->tech);
      g_string_append_printf (g_string_append_c (note, ' '),
                              _ ("In the window %s, the edit “%s” resolves it."), box, edit);
      return;
    }
}

static void
leave (GrlDesignRepair *self, const Bench *bench, const GrlMarker *marker, const GrlRemedy *remedy,
       const GrlBudget *budget)
{
  GString *note = g_string_new (NULL);

  if (remedy->answer && remedy->answer->conflict)
    g_string_append_printf (note, "%s ", remedy->answer->conflict->text);
  g_string_append (note, grl_remedy_advice (remedy->kind));
  if (remedy->kind >= GRL_REMEDY_OBSTACLE && remedy->answer && remedy->answer->conflict)
    suggest_move (note, bench, remedy->answer, budget);
  grl_markers_add_copy (self->left, marker);
  grl_markers_at (self->left, self->left->len - 1)->note = g_string_free (note, FALSE);
  grl_ints_add (self->kinds, remedy->kind);
}

/* Returns whether anything was repaired. */
static gboolean
make_pass (GrlDesignRepair *self, Bench *bench, const GArray *markers, const GrlBudget *budget)
{
  gboolean repaired = FALSE;

  g_array_set_size (self->left, 0);
  g_array_set_size (self->kinds, 0);
  for (guint i = 0; i < markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);
      g_auto (GrlRemedy) remedy = { 0 };

      grl_budget_report (budget, _ ("Repairing"), (double) i / markers->len);
      if (!is_still_there (bench, marker))
        continue;
      remedy = grl_remedy_find (bench->design, marker, bench->rules, try_routing, bench, budget);
      if (remedy.kind < GRL_REMEDY_UNKNOWN)
        self->n_repaired[remedy.kind]++;
      else
        leave (self, bench, marker, &remedy, budget);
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
grl_design_repair (GrlDesign *design, const GrlRules *rules, const GrlBudget *budget)
{
  Bench bench = { design, rules };
  GArray *markers = grl_design_check (design, rules, budget);
  GrlDesignRepair *self;

  if (markers == NULL)
    return NULL;
  self = g_new (GrlDesignRepair, 1);
  *self =
      (GrlDesignRepair){ (int) markers->len, .left = grl_markers_new (), .kinds = grl_ints_new () };
  for (int pass = 0; pass < MOST_PASSES && make_pass (self, &bench, markers, budget); pass++)
    {
      g_array_unref (markers);
      markers = grl_design_check (design, rules, NULL);
    }
  settle_accounts (self, markers);
  self->changed_nets = g_array_copy (design->changed_nets);
  grl_ints_make_set (self->changed_nets);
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
