/* Exact search on a hotspot that negotiation has left, and the words for what it finds. */
#include "design/repair/hotspots.h"

#include "base/ints.h"
#include "design/remedy-private.h"
#include "design/repair/held.h"
#include "design/scan-private.h"
#include "design/write-back.h"
#include "explain/fixes/real-moves.h"
#include "explain/trial.h"
#include "model/design/names.h"
#include "model/edit/edit.h"
#include "model/place.h"
#include "solve/options.h"

#include <glib/gi18n-lib.h>

#define STAGES 4
#define BRIEF_STAGES 2
#define STAGES_FOR_A_MOVE 3
#define MOST_NAMES 6

typedef struct
{
  const GrlRepairTask *task;
  GrlTaskResult result;
} Work;

static gboolean
try_routing (const GrlCutout *cutout, const GrlRouting *routing, gpointer data)
{
  Work *self = data;
  const GrlRepairTask *task = self->task;
  g_autoptr (GrlDesign) attempt =
      grl_cutout_write_back (cutout, cutout->problem, routing, NULL, NULL);

  if (attempt == NULL || attempt == task->design)
    return FALSE;
  self->result.n_gone = grl_task_judge (task, attempt);
  if (task->wants_all && self->result.n_gone < (int) (task->targets->len + task->reported->len))
    self->result.n_gone = 0;
  if (self->result.n_gone > 0)
    self->result.design = g_steal_pointer (&attempt);
  return self->result.n_gone > 0;
}

/* The mildest of a flip and the shifts that makes the window routable, or NULL. */
static char *
find_move (const GrlProblem *problem, int cell, const GrlBudget *budget)
{
  for (int i = 0; i <= 2 * GRL_MAX_CELL_SHIFT; i++)
    {
      int n_sites = i % 2 ? (i + 1) / 2 : -i / 2;
      g_autofree char *edit = grl_edit_for_a_shift (problem, cell, (GrlShift){ n_sites, i == 0 });
      g_autoptr (GrlProblem) moved = edit != NULL ? grl_problem_apply (problem, edit, NULL) : NULL;
      g_auto (GrlTrials) trials = grl_trials_begin (NULL, STAGES_FOR_A_MOVE, budget);

      if (moved != NULL && grl_trials_judge (&trials, moved) == GRL_VERDICT_ROUTABLE)
        return g_steal_pointer (&edit);
    }
  return NULL;
}

/* A cell can move only once all its wires are free, so the window is cut again for that. */
static void
suggest_move (Work *self, GString *text, const GrlAnswer *answer, const GrlBudget *budget)
{
  const GrlRepairTask *task = self->task;

  for (int i = 0; i < grl_ints_len (answer->conflict->pins) && self->result.edit == NULL; i++)
    {
      int index = grl_problem_pin (answer->problem, grl_ints_at (answer->conflict->pins, i))->cell;
      const GrlCell *cell = index == GRL_NONE ? NULL : grl_problem_cell (answer->problem, index);
      GrlCutoutPlan plan = { cell ? grl_box_grow (cell->outline,
                                                  GRL_MAX_CELL_SHIFT * task->digest->pitch)
                                  : GRL_BOX_EMPTY };
      g_autoptr (GrlCutout) cutout =
          cell ? grl_cutout_new_with_care (task->design, &plan, budget, NULL) : NULL;
      g_autofree char *box = NULL;

      index = cell && cutout ? grl_problem_find_cell (cutout->problem, cell->name) : GRL_NONE;
      if (index == GRL_NONE
          || (self->result.edit = find_move (cutout->problem, index, budget)) == NULL)
        continue;
      box = grl_box_to_microns (plan.box, task->design->tech);
      g_string_append_printf (g_string_append_c (text, ' '),
                              _ ("In the window %s, the edit “%s” resolves it."), box,
                              self->result.edit);
    }
}

static GArray *
sum_up (const GrlRepairTask *task)
{
  g_autoptr (GArray) all = grl_markers_new ();

  for (guint i = 0; i < task->targets->len; i++)
    grl_markers_add_copy (all, grl_markers_at (task->targets, i));
  for (guint i = 0; i < task->reported->len; i++)
    grl_markers_add_copy (all, grl_markers_at (task->reported, i));
  return grl_markers_sum_up (all);
}

/* The cells that have the nets' pins at the hotspot; for an open, at its ends. */
static char *
list_cells (const GrlRepairTask *task, const GrlMarker *whole)
{
  g_autoptr (GArray) cells = grl_ints_new ();
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  GrlBox near = grl_box_grow (task->box, 4 * task->digest->pitch);

  for (GStrv name = whole->nets; *name != NULL; name++)
    {
      int index = grl_design_find_net (task->design, *name);
      const GrlDesignNet *net = index != GRL_NONE ? grl_design_net (task->design, index) : NULL;

      for (guint i = 0;
           net != NULL && grl_design_net_needs_routing (net) && i < net->terminals->len; i++)
        if (grl_design_net_terminal (net, i).component != GRL_NONE
            && grl_box_touches (
                grl_design_terminal_box (task->design, grl_design_net_terminal (net, i)), near))
          grl_ints_add (cells, grl_design_net_terminal (net, i).component);
    }
  grl_ints_make_set (cells);
  for (int i = 0; i < grl_ints_len (cells); i++)
    g_ptr_array_add (names,
                     (char *) grl_design_component (task->design, grl_ints_at (cells, i))->name);
  return names->len > 0 ? grl_text_list (names, MOST_NAMES) : NULL;
}

/* Without a proof, it says what was seen, and who can act on it. */
static void
describe_plainly (const GrlRepairTask *task, const GrlMarker *whole, GString *text)
{
  const GrlTechLayer *layers = task->design->tech->layers;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *nets = NULL, *cells = list_cells (task, whole);

  for (GStrv name = whole->nets; *name != NULL; name++)
    g_ptr_array_add (names, *name);
  nets = grl_text_list (names, MOST_NAMES);
  g_string_append_printf (text,
                          _ ("No room was found here on %s to %s for %s, even with other wires "
                             "giving way; that there is none is not proved."),
                          layers[task->bottom].name, layers[task->top].name,
                          names->len > 0 ? nets : _ ("the wires"));
  g_string_append_c (text, ' ');
  if (cells != NULL)
    g_string_append_printf (
        text, _ ("Move or pad %s, send fewer nets through here, or allow a layer more."), cells);
  else
    g_string_append (text, _ ("Send fewer nets through here, or allow a layer more."));
}

static char *
name_place (const GrlRepairTask *task, const GrlMarker *whole)
{
  GrlMarker bare = { .plane = whole->plane, .rule = whole->rule, .nets = (char *[]){ NULL } };
  g_autofree char *what = grl_marker_describe (&bare, task->design->tech),
                  *cells = list_cells (task, whole);

  return cells != NULL ? g_strdup_printf (_ ("%s, at the pins of %s"), what, cells)
                       : g_steal_pointer (&what);
}

static void
describe (Work *self, const GrlMarker *whole, const GrlRemedy *remedy, const GrlBudget *budget)
{
  const GrlConflict *conflict = remedy->answer != NULL ? remedy->answer->conflict : NULL;
  g_autofree char *high_pins = conflict == NULL ? grl_task_name_high_pins (self->task) : NULL;
  GString *text = g_string_new (NULL);

  self->result.cause =
      conflict != NULL ? grl_scan_name_cause (remedy->answer) : name_place (self->task, whole);
  self->result.holds = conflict != NULL ? conflict->holds : GRL_HOLDS_THESE_TRACKS;
  if (conflict != NULL)
    g_string_append_printf (text, "%s ", conflict->text);
  if (remedy->kind == GRL_REMEDY_UNKNOWN)
    describe_plainly (self->task, whole, text);
  else
    g_string_append (text, grl_remedy_advice (remedy->kind));
  if (high_pins != NULL)
    g_string_append_printf (text, " %s", high_pins);
  if (remedy->kind >= GRL_REMEDY_OBSTACLE && conflict != NULL)
    suggest_move (self, text, remedy->answer, budget);
  self->result.text = g_string_free (text, FALSE);
}

/* An open that is too long for a window may yet come of a pin at its end that nothing can reach. */
static void
find_shut_in_pin (const GrlRepairTask *task, GrlRemedy *remedy, const GrlBudget *budget)
{
  g_autoptr (GArray) places = grl_task_list_suspects (task), nets = grl_ints_new ();
  GrlSolveOptions options = { .scope = GRL_SCOPE_ACCESS_ONLY, .n_stages = STAGES };

  grl_ints_add (nets,
                grl_design_find_net (task->design, grl_markers_at (task->targets, 0)->nets[0]));
  for (guint i = 0; i < places->len && remedy->kind == GRL_REMEDY_UNKNOWN; i++)
    {
      GrlCutoutPlan plan = { grl_design_box_around (task->design, grl_boxes_at (places, i),
                                                    GRL_WINDOW_TRACKS),
                             task->bottom, task->top, nets };

      grl_remedy_clear (remedy);
      remedy->cutout = grl_cutout_new (task->design, &plan, NULL);
      if (remedy->cutout != NULL)
        remedy->answer = grl_solve_with (remedy->cutout->problem, &options, budget);
      remedy->kind = grl_remedy_for_failure (remedy->answer);
    }
}

static GrlRemedy
search (Work *self, const GrlMarker *whole, gboolean is_brief, const GrlBudget *budget)
{
  const GrlRepairTask *task = self->task;
  GrlRemedyLimits limits = { task->bottom, task->top, is_brief ? BRIEF_STAGES : STAGES,
                             GRL_LARGEST_HOTSPOT, is_brief };

  /* Exact search knows nothing of what only another tool sees. */
  if (task->targets->len == 0)
    return (GrlRemedy){ GRL_REMEDY_UNKNOWN };
  return grl_remedy_find_within (task->design, whole, &limits, try_routing, self, budget);
}

GrlTaskResult
grl_task_solve_briefly (const GrlRepairTask *task, const GrlBudget *budget)
{
  g_autoptr (GArray) summed = sum_up (task);
  Work self = { task };
  g_auto (GrlRemedy) remedy = search (&self, grl_markers_at (summed, 0), TRUE, budget);

  self.result.kind = remedy.kind;
  return self.result;
}

/* The windows of an open are large, and full of wires that have had their turn, so its search is
 * brief. */
GrlTaskResult
grl_task_solve (const GrlRepairTask *task, const GrlBudget *budget)
{
  g_autoptr (GArray) summed = sum_up (task);
  const GrlMarker *whole = grl_markers_at (summed, 0);
  gboolean is_open = grl_marker_is_open (whole);
  Work self = { task };
  g_auto (GrlRemedy) remedy = search (&self, whole, is_open, budget);

  grl_task_drop_false_cause (task, whole, &remedy);
  if (remedy.kind == GRL_REMEDY_UNKNOWN && grl_task_is_held (task))
    remedy.kind = GRL_REMEDY_FIXED;
  if (remedy.kind == GRL_REMEDY_UNKNOWN && remedy.cutout == NULL && is_open)
    {
      find_shut_in_pin (task, &remedy, budget);
      grl_task_drop_false_cause (task, whole, &remedy);
    }
  self.result.kind = remedy.kind;
  if (self.result.design == NULL && !grl_budget_is_spent (budget))
    describe (&self, whole, &remedy, budget);
  return self.result;
}
