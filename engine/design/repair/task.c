/* Negotiates in an arena, and has the checker judge each result and say what is still wrong. */
#include "design/repair/task.h"

#include "base/ints.h"
#include "check/update.h"
#include "design/repair/arena/negotiate.h"
#include "design/repair/wiring.h"
#include "model/design/changes.h"
#include "model/design/difference.h"

#define MOST_CHECKS 40
#define MOST_SUSPECTS 4
#define TIDY_CHECKS 2
#define FOCUS_PITCHES 16
#define PATIENCE_TO_JOIN 200
#define LEAST_PATIENCE 10

typedef struct
{
  const GrlRepairTask *task;
  const GrlBudget *budget;
  GrlArena *arena;
  GrlNegotiation *talks;
  GArray *reported; /* ints: the blame for each reported marker */
  GArray *others;   /* of GrlMarker: those that are not to be repaired */

  /* The last state that was checked. */
  GPtrArray *checked;
  GrlDesign *design;
  GArray *markers;

  GPtrArray *best;
  GArray *best_markers;
  GrlTaskResult result;
} Work;

void
grl_task_clear (GrlRepairTask *self)
{
  g_clear_pointer (&self->markers, g_array_unref);
  g_clear_pointer (&self->targets, g_array_unref);
  g_clear_pointer (&self->reported, g_array_unref);
}

void
grl_task_result_clear (GrlTaskResult *self)
{
  g_clear_pointer (&self->design, grl_design_unref);
  g_clear_pointer (&self->cleared, g_array_unref);
  g_clear_pointer (&self->text, g_free);
  g_clear_pointer (&self->cause, g_free);
  g_clear_pointer (&self->edit, g_free);
}

GArray *
grl_task_list_suspects (const GrlRepairTask *task)
{
  gboolean is_small =
      MAX (grl_box_width (task->box), grl_box_height (task->box)) / task->digest->pitch
      <= GRL_LARGEST_HOTSPOT;
  const GrlMarker *open = task->targets->len > 0 ? grl_markers_at (task->targets, 0) : NULL;
  GArray *boxes = grl_boxes_new ();
  const GrlDesignNet *net;

  if (is_small || open == NULL || !grl_marker_is_open (open))
    {
      grl_boxes_add (boxes, task->box);
      return boxes;
    }
  net = grl_design_net (task->design, grl_design_find_net (task->design, open->nets[0]));
  for (guint i = 0; i < net->terminals->len && boxes->len < MOST_SUSPECTS; i++)
    {
      GrlBox pin = grl_design_terminal_box (task->design, grl_design_net_terminal (net, i));
      gboolean is_at_gap = FALSE;

      for (guint k = 0; k < task->targets->len; k++)
        is_at_gap |= grl_box_touches (pin, grl_markers_at (task->targets, k)->box);
      if (is_at_gap)
        grl_boxes_add (boxes, pin);
    }
  return boxes;
}

static int
count_opens (const GArray *markers, const char *net)
{
  int count = 0;

  for (guint i = 0; i < markers->len; i++)
    count += grl_marker_is_open (grl_markers_at (markers, i))
             && g_str_equal (grl_markers_at (markers, i)->nets[0], net);
  return count;
}

static int
count_shorts (const GArray *markers)
{
  int count = 0;

  for (guint i = 0; i < markers->len; i++)
    count += g_str_equal (grl_markers_at (markers, i)->rule, "short");
  return count;
}

/* Returns G_MININT for what may not be kept. A task's markers hold every open of the nets that it
 * can change, so the counts can be compared. A joined net is not worth a violation, and no number
 * of lesser violations is worth a short more. */
static int
count_gone (const GrlRepairTask *task, const GArray *markers)
{
  g_autoptr (GArray) came = grl_markers_subtract (markers, task->markers);
  int n_gone = (int) task->markers->len - (int) markers->len, n_came = 0, n_joined = 0;

  if (count_shorts (markers) > count_shorts (task->markers))
    return G_MININT;
  for (guint i = 0; i < came->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (came, i);

      if (!grl_marker_is_open (marker))
        n_came++;
      else if (count_opens (markers, marker->nets[0])
               > count_opens (task->markers, marker->nets[0]))
        return G_MININT;
    }
  for (guint i = 0; i < MAX (markers->len, task->markers->len); i++)
    n_joined += (i < task->markers->len && grl_marker_is_open (grl_markers_at (task->markers, i)))
                - (i < markers->len && grl_marker_is_open (grl_markers_at (markers, i)));
  return n_came > 0 && (task->strict || n_gone <= n_joined) ? G_MININT : n_gone;
}

/* The markers of `design` in the task's zone, from those of `other`. A long wire that has changed
 * in the region is checked whole, and what lies along it outside is not the task's affair. */
static GArray *
update (const GrlRepairTask *task, const GrlDesign *design, const GrlDesign *other,
        const GArray *markers)
{
  GArray *updated = grl_design_check_update (design, other, markers, NULL);

  for (guint i = updated->len; i-- > 0;)
    if (!grl_box_touches (grl_markers_at (updated, i)->box, task->zone)
        && !grl_marker_is_open (grl_markers_at (updated, i))
        && !grl_marker_is_of_layers (grl_markers_at (updated, i)))
      g_array_remove_index (updated, i);
  return updated;
}

int
grl_task_judge (const GrlRepairTask *task, const GrlDesign *attempt)
{
  g_autoptr (GArray) markers = update (task, attempt, task->design, task->markers);
  int n_gone = count_gone (task, markers);

  return MAX (n_gone, 0);
}

static void
check (Work *self)
{
  const GrlArena *arena = self->arena;
  GrlDesign *design = grl_design_derive (self->design);
  GArray *markers;

  for (int i = 0; i < (int) arena->nets->len; i++)
    {
      const GrlArenaNet *net = grl_arena_net (arena, i);

      if (net->drawing != self->checked->pdata[i])
        grl_design_put_wiring (design, net->index,
                               net->drawing == net->original ? g_array_ref (
                                   grl_design_net (arena->design, net->index)->wiring)
                                                             : grl_arena_get_wiring (arena, net));
    }
  markers = update (self->task, design, self->design, self->markers);
  g_ptr_array_unref (self->checked);
  grl_design_unref (self->design);
  g_array_unref (self->markers);
  self->checked = grl_negotiation_save (self->talks);
  self->design = design;
  self->markers = markers;
}

/* Keeps the state that has just been checked, if it is the best so far. */
static gboolean
consider (Work *self)
{
  g_autoptr (GArray) cleared = grl_markers_new ();
  int n_gone = count_gone (self->task, self->markers);

  for (int i = 0; i < grl_ints_len (self->reported); i++)
    if (grl_ints_at (self->reported, i) != GRL_NONE
        && !grl_negotiation_still_blames (self->talks, grl_ints_at (self->reported, i)))
      grl_markers_add_copy (cleared, grl_markers_at (self->task->reported, i));
  if (n_gone == G_MININT || n_gone + (int) cleared->len <= self->result.n_gone
      || grl_design_is_stripped (self->design, self->task->design))
    return FALSE;
  g_ptr_array_unref (self->best);
  g_array_unref (self->best_markers);
  self->best = g_ptr_array_ref (self->checked);
  self->best_markers = g_array_ref (self->markers);
  g_clear_pointer (&self->result.cleared, g_array_unref);
  self->result.n_gone = n_gone + (int) cleared->len;
  self->result.cleared = g_steal_pointer (&cleared);
  return TRUE;
}

/* Tells the negotiation of the violations that are there and should not be. Returns how many are
 * news to it. */
static int
blame (Work *self, const GArray *markers)
{
  g_autoptr (GArray) wrong = grl_markers_subtract (markers, self->others);
  int n_new = 0;

  for (guint i = 0; i < wrong->len; i++)
    {
      gboolean is_new = FALSE;

      if (!grl_marker_is_open (grl_markers_at (wrong, i))
          && !grl_marker_is_of_layers (grl_markers_at (wrong, i)))
        grl_negotiation_blame (self->talks, grl_markers_at (wrong, i), &is_new);
      n_new += is_new;
    }
  return n_new;
}

/* Leaves the best state in the arena. Returns whether that is a new one. With `all_or_nothing`, a
 * state that still has clashes is not worth a check. */
static gboolean
settle (Work *self, int patience, gboolean all_or_nothing)
{
  gboolean is_better = FALSE;

  for (int n_checks = 0, n_stuck = 0; n_checks < MOST_CHECKS && n_stuck < 2; n_checks++)
    {
      int n_clashes = grl_negotiation_run (self->talks, n_stuck > 0 ? patience / 8 : patience);

      if (n_clashes > 0 && all_or_nothing)
        break;
      n_stuck += n_clashes > 0;
      if (n_checks < TIDY_CHECKS)
        grl_negotiation_tidy (self->talks);
      check (self);
      is_better |= consider (self);
      if (grl_budget_is_spent (self->budget) || blame (self, self->markers) == 0)
        break;
    }
  grl_negotiation_restore (self->talks, self->best);
  return is_better;
}

static int
compare_spans (gconstpointer a, gconstpointer b, gpointer spans)
{
  gint64 one = ((const gint64 *) spans)[*(const int *) a],
         other = ((const gint64 *) spans)[*(const int *) b];

  return (one > other) - (one < other);
}

/* Ints: the arena's nets that have markers of one kind among the targets. Those that need least
 * wire come first, so that where room is short most get some. */
static GArray *
list_nets (const Work *self, gboolean (*is_of_kind) (const GrlMarker *))
{
  g_autofree gint64 *spans = g_new0 (gint64, self->arena->nets->len + 1);
  GArray *nets = grl_ints_new ();

  for (guint i = 0; i < self->task->targets->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (self->task->targets, i);
      int net = is_of_kind (marker) ? grl_arena_find_net (
                    self->arena, grl_design_find_net (self->design, marker->nets[0]))
                                    : GRL_NONE;

      if (net == GRL_NONE)
        continue;
      if (spans[net] == 0)
        grl_ints_add (nets, net);
      spans[net] += (gint64) grl_box_width (marker->box) + grl_box_height (marker->box) + 1;
    }
  g_array_sort_with_data (nets, compare_spans, spans);
  return nets;
}

/* One net at a time is joined, or brought into the layers, and the others make room. If they
 * cannot, all is as it was, and the next, which needs more room, gets half the patience. */
static void
redraw_each (Work *self, const GArray *nets, gboolean all)
{
  int most = MIN (self->task->patience, PATIENCE_TO_JOIN), patience = most;

  for (int i = 0; i < grl_ints_len (nets) && !grl_budget_is_spent (self->budget); i++)
    {
      GrlArenaNet *net = grl_arena_net (self->arena, grl_ints_at (nets, i));
      g_autoptr (GArray) islands = NULL;

      g_array_unref (self->others);
      self->others = grl_markers_new ();
      for (guint k = 0; k < self->best_markers->len; k++)
        if (!grl_marker_is_open (grl_markers_at (self->best_markers, k)))
          grl_markers_add_copy (self->others, grl_markers_at (self->best_markers, k));
      grl_negotiation_forgive (self->talks, self->others);
      grl_arena_adopt (self->arena, net);
      islands = g_array_copy (net->islands);
      if (grl_negotiation_join (self->talks, grl_ints_at (nets, i), all)
          && settle (self, patience, TRUE))
        {
          patience = MIN (2 * patience, most);
          continue;
        }
      patience = MAX (patience / 2, LEAST_PATIENCE);
      grl_negotiation_restore (self->talks, self->best);
      g_array_unref (net->islands);
      net->islands = g_steal_pointer (&islands);
    }
}

/* Where a coarse lattice must still be fine: at the ends of what is to be repaired. */
static GArray *
find_foci (const GrlRepairTask *task)
{
  int reach = FOCUS_PITCHES * MIN (task->digest->pitch, GRL_MAX_COORDINATE / FOCUS_PITCHES);
  GArray *foci = grl_boxes_new ();

  for (guint i = 0; i < task->targets->len; i++)
    for (int corner = 0; corner < 4; corner++)
      {
        GrlBox box = grl_markers_at (task->targets, i)->box;
        GrlPoint at = { corner & 1 ? box.x1 : box.x0, corner & 2 ? box.y1 : box.y0 };

        grl_boxes_add (foci, grl_box_grow (grl_box_at (at), reach));
      }
  return foci;
}

static gboolean
names (const GArray *markers, const char *net)
{
  for (guint i = 0; i < markers->len; i++)
    if (g_strv_contains ((const char *const *) grl_markers_at (markers, i)->nets, net))
      return TRUE;
  return FALSE;
}

/* A wire outside the layers cannot be replaced in part. */
static gboolean
cuts_a_stray_wire (const Work *self)
{
  for (guint i = 0; i < self->best_markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (self->best_markers, i);

      if (grl_marker_is_of_layers (marker) && names (self->task->targets, marker->nets[0])
          && grl_box_touches (self->task->region, marker->box)
          && !grl_box_covers (self->task->region, marker->box))
        return TRUE;
    }
  return FALSE;
}

static void
conclude (Work *self)
{
  const GrlArena *arena = self->arena;

  self->result.is_cramped = (arena->is_cramped || cuts_a_stray_wire (self))
                            && !grl_box_covers (self->task->region, arena->design->die);
  self->result.is_contested = grl_negotiation_is_contested (self->talks);
  if (self->result.n_gone == 0)
    return;
  self->result.design = grl_design_derive (arena->design);
  self->result.kind = GRL_REMEDY_REROUTE;
  for (int i = 0; i < (int) arena->nets->len; i++)
    {
      const GrlArenaNet *net = grl_arena_net (arena, i);
      const char *name = grl_design_net (arena->design, net->index)->name;

      if (net->drawing == net->original)
        continue;
      grl_design_put_wiring (self->result.design, net->index, grl_arena_get_wiring (arena, net));
      if (!names (self->task->targets, name) && !names (self->task->reported, name))
        self->result.kind = GRL_REMEDY_RIP_UP;
    }
}

static void
work (Work *self, const GArray *loose)
{
  const GrlRepairTask *task = self->task;
  g_autoptr (GArray) evicted = list_nets (self, grl_marker_is_of_layers);
  g_autoptr (GArray) open = list_nets (self, grl_marker_is_open);
  int n_blamed;

  for (int i = 0; i < grl_ints_len (evicted); i++)
    grl_arena_net (self->arena, grl_ints_at (evicted, i))->evicted = TRUE;
  grl_negotiation_forgive (self->talks, self->others);
  n_blamed = blame (self, task->targets);
  for (guint i = 0; i < task->reported->len; i++)
    grl_ints_add (self->reported,
                  grl_negotiation_blame (self->talks, grl_markers_at (task->reported, i), NULL));
  for (int i = 0; loose != NULL && i < grl_ints_len (loose); i++)
    if (grl_arena_find_net (self->arena, grl_ints_at (loose, i)) != GRL_NONE)
      grl_negotiation_join (self->talks, grl_arena_find_net (self->arena, grl_ints_at (loose, i)),
                            TRUE);
  if (n_blamed > 0 || task->reported->len > 0 || loose != NULL)
    settle (self, task->patience, FALSE);
  if (loose != NULL && self->result.n_gone == 0)
    return;
  redraw_each (self, evicted, FALSE);
  redraw_each (self, open, TRUE);
}

GrlTaskResult
grl_task_negotiate_after (const GrlRepairTask *task, const GrlDesign *moved, const GArray *nets,
                          const GrlBudget *budget)
{
  g_autoptr (GArray) foci = find_foci (task);
  g_autoptr (GrlArena) arena =
      grl_arena_new (moved,
                     (GrlLattice){ task->digest, task->region, task->bottom, task->top,
                                   task->summit, task->keeps_soft_spacing },
                     foci);
  g_autoptr (GrlNegotiation) talks = arena ? grl_negotiation_new (arena, task->seed, budget) : NULL;
  g_autoptr (GArray) reported = grl_ints_new ();
  Work self = { task, budget, arena, talks, reported, .result.kind = GRL_REMEDY_UNKNOWN };

  if (arena == NULL)
    return self.result;
  self.others = grl_markers_subtract (task->markers, task->targets);
  self.checked = grl_negotiation_save (talks);
  self.design = grl_design_ref (moved);
  self.markers = moved == task->design ? g_array_ref (task->markers)
                                       : update (task, moved, task->design, task->markers);
  self.best = g_ptr_array_ref (self.checked);
  self.best_markers = g_array_ref (self.markers);
  work (&self, nets);
  conclude (&self);
  g_array_unref (self.others);
  g_ptr_array_unref (self.checked);
  grl_design_unref (self.design);
  g_array_unref (self.markers);
  g_ptr_array_unref (self.best);
  g_array_unref (self.best_markers);
  return self.result;
}

GrlTaskResult
grl_task_negotiate (const GrlRepairTask *task, const GrlBudget *budget)
{
  return grl_task_negotiate_after (task, task->design, NULL, budget);
}
