/* What is still wrong is always asked of the design's checker: the markers that were to go, and any
 * that have come. They are rerouted one by one, and each step has to leave fewer. */
#include "design/diagnosis/settle.h"

#include "base/ints.h"
#include "check/region.h"
#include "check/update.h"
#include "design/remedy-private.h"
#include "design/repair/run.h"
#include "design/supply.h"
#include "design/write-back.h"
#include "model/design/difference.h"
#include "model/design/edit.h"

/* For the other of two nets that could each give way. */
#define SECONDS_FOR_THE_OTHER 1.0

#define QUICK_STAGES 2
#define SECONDS_AT_FIRST 3.0
#define SECONDS_AT_LAST 10.0
#define SECONDS_TO_NEGOTIATE 5.0

/* A change that brings more markers than this is no local fix. */
#define MOST_TO_REROUTE 200

typedef struct
{
  const GrlDesign *design; /* in which the markers were found */
  const GrlDesign *basis;  /* that, under the rules and layers of the proposal */
  const GArray *targets;
  gboolean is_thorough;
  const GrlBudget *budget;
  GrlDesign *now;
  GArray *left; /* what is wrong in `now` */
} Settling;

static gboolean
is_open (const GrlMarker *marker)
{
  return g_str_equal (marker->rule, "open");
}

static int
count_opens (const GArray *markers, const char *net)
{
  int n_opens = 0;

  for (guint i = 0; i < markers->len; i++)
    n_opens += is_open (grl_markers_at (markers, i))
               && g_str_equal (grl_markers_at (markers, i)->nets[0], net);
  return n_opens;
}

/* The markers around all that differs from `other`. */
static GArray *
check_differences (const GrlDesign *design, const GrlDesign *other)
{
  g_autoptr (GArray) none = grl_markers_new ();

  return grl_design_check_update (design, other, none, NULL);
}

/* An open moves with its net's wiring, so opens are only counted. */
static GArray *
find_new (const GArray *markers, const GArray *others)
{
  GArray *fresh = grl_markers_subtract (markers, others);

  for (guint i = fresh->len; i-- > 0;)
    {
      const GrlMarker *marker = grl_markers_at (fresh, i);

      if (is_open (marker)
          && count_opens (fresh, marker->nets[0])
                 > count_opens (markers, marker->nets[0]) - count_opens (others, marker->nets[0]))
        g_array_remove_index (fresh, i);
    }
  return fresh;
}

static void
add_if_still_there (const Settling *self, const GrlDesign *design, const GrlMarker *target,
                    GArray *left)
{
  g_autoptr (GArray) near = NULL;
  g_autoptr (GArray) gone = NULL;
  g_autoptr (GArray) one = grl_markers_new ();

  if (is_open (target))
    {
      int net = grl_design_find_net (design, target->nets[0]);
      guint nearest = 0;

      if (grl_design_check_net (design, net, one) < grl_design_check_net (self->design, net, NULL))
        return;
      for (guint i = 1; i < one->len; i++)
        if (grl_box_distance_squared (grl_markers_at (one, i)->box, target->box)
            < grl_box_distance_squared (grl_markers_at (one, nearest)->box, target->box))
          nearest = i;
      grl_markers_add_copy (left, grl_markers_at (one, nearest));
      return;
    }
  near = grl_design_check_box (design, NULL, grl_box_grow (target->box, 1));
  if (g_str_equal (target->rule, "layers"))
    grl_design_check_layers (design, target->box, near);
  grl_markers_add_copy (one, target);
  gone = grl_markers_subtract (one, near);
  if (gone->len == 0)
    grl_markers_add_copy (left, target);
}

static GArray *
find_left (const Settling *self, const GrlDesign *design)
{
  g_autoptr (GArray) after = check_differences (design, self->basis);
  g_autoptr (GArray) before = check_differences (self->basis, design);
  g_autoptr (GArray) came = find_new (after, before);
  GArray *left = grl_markers_new ();

  for (guint i = 0; i < self->targets->len; i++)
    add_if_still_there (self, design, grl_markers_at (self->targets, i), left);
  for (guint i = 0; i < came->len; i++)
    grl_markers_add_copy (left, grl_markers_at (came, i));
  return left;
}

/* A step that has been accepted. */
typedef struct
{
  const Settling *settling;
  GrlDesign *design;
  GArray *left;
  GrlRemedy remedy;
} Step;

static void
clear_step (Step *self)
{
  g_clear_pointer (&self->design, grl_design_unref);
  g_clear_pointer (&self->left, g_array_unref);
  grl_remedy_clear (&self->remedy);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Step, clear_step)

static gboolean
judge (const GrlCutout *cutout, const GrlRouting *routing, gpointer data)
{
  Step *step = data;
  g_autoptr (GrlDesign) design =
      grl_cutout_write_back (cutout, cutout->problem, routing, NULL, NULL);
  g_autoptr (GArray) left = NULL;

  if (design == NULL || design == cutout->design)
    return FALSE;
  left = find_left (step->settling, design);
  if (left->len >= step->settling->left->len)
    return FALSE;
  g_assert (step->design == NULL);
  step->design = g_steal_pointer (&design);
  step->left = g_steal_pointer (&left);
  return TRUE;
}

/* Fewer nets come first, and then less metal that changes, with a via for four tracks. */
static gint64
weigh (const GrlDesign *from, const GrlDesign *to)
{
  g_autoptr (GrlDesignFix) fix =
      grl_design_fix_new (&(GrlProposal){ 0 }, from, to, GRL_BOX_EMPTY, 0);

  return (gint64) fix->nets->len * G_MAXINT + 2 * fix->length_added + fix->length_removed
         + (gint64) 4 * grl_design_track_pitch (from)
               * (2 * fix->n_vias_added + fix->n_vias_removed);
}

/* Freeing more and more nets may turn up a fault of one that has nothing to do with the marker. */
static gboolean
is_beside_the_point (const GrlAnswer *answer, const GrlMarker *marker)
{
  for (int i = 0; i < grl_ints_len (answer->conflict->nets); i++)
    if (g_strv_contains (
            (const char *const *) marker->nets,
            grl_problem_net (answer->problem, grl_ints_at (answer->conflict->nets, i))->name))
      return FALSE;
  return TRUE;
}

/* By exact search in windows that grow. With 0 stages, only the time limits it. */
static void
find_step (Step *step, const GrlMarker *marker, int n_stages, double seconds)
{
  GrlBudget share = grl_budget_share (step->settling->budget, seconds);
  GrlRemedy *remedy = &step->remedy;

  grl_remedy_clear (remedy);
  *remedy = grl_remedy_find_within (
      step->settling->now, marker, &(GrlRemedyLimits){ .n_stages = n_stages }, judge, step, &share);
  if (remedy->answer == NULL || remedy->answer->conflict == NULL
      || !is_beside_the_point (remedy->answer, marker))
    return;
  grl_remedy_clear (remedy);
  remedy->kind = GRL_REMEDY_UNKNOWN;
}

/* The search takes the first net that can give way, and the other may have less far to go. */
static void
try_the_other_net (const Settling *self, const GrlMarker *marker, Step *best)
{
  g_autoptr (GArray) nets = grl_design_compare_wiring (self->now, best->design);
  g_auto (Step) step = { self };
  GrlMarker alone = *marker;

  if (nets->len != 1 || g_strv_length (marker->nets) != 2)
    return;
  alone.nets = (char *[]){
    marker->nets[grl_design_find_net (self->now, marker->nets[0]) == grl_ints_at (nets, 0)], NULL
  };
  find_step (&step, &alone, QUICK_STAGES, SECONDS_FOR_THE_OTHER);
  if (step.design != NULL && step.left->len <= best->left->len
      && weigh (self->now, step.design) < weigh (self->now, best->design))
    {
      Step worse = *best;

      *best = step;
      step = worse;
    }
}

/* Negotiation reaches further than any window, but can prove nothing. So it comes where the
 * windows have shown neither a way nor a plain reason. */
static void
negotiate (Step *step, const GrlMarker *marker)
{
  const GrlBudget *parent = step->settling->budget;
  const GrlConflict *conflict = step->remedy.answer != NULL ? step->remedy.answer->conflict : NULL;
  GrlBudget budget = grl_budget_share (parent, SECONDS_TO_NEGOTIATE);
  g_autoptr (GArray) chosen = grl_markers_new ();
  g_autoptr (GArray) left = NULL;
  g_autoptr (GrlRepairRun) run = NULL;

  if (step->remedy.kind == GRL_REMEDY_FIXED || grl_budget_is_spent (parent)
      || (conflict != NULL && (!conflict->can_move || conflict->proof != NULL)))
    return;
  grl_markers_add_copy (chosen, marker);
  run = grl_repair_run (step->settling->now, &(GrlRepairPlan){ chosen }, &budget);
  left = run != NULL ? find_left (step->settling, run->design) : NULL;
  if (left == NULL || left->len >= step->settling->left->len)
    return;
  grl_remedy_clear (&step->remedy);
  step->remedy.kind = GRL_REMEDY_RIP_UP;
  step->design = grl_design_ref (run->design);
  step->left = g_steal_pointer (&left);
}

/* Most changes that are tried do not help, and to prove that can take long and is of no use. */
static void
take_step (Step *step, const GrlMarker *marker)
{
  if (!step->settling->is_thorough)
    {
      find_step (step, marker, QUICK_STAGES, 0);
      return;
    }
  find_step (step, marker, 0, SECONDS_AT_FIRST);
  if (step->design != NULL)
    try_the_other_net (step->settling, marker, step);
  else
    negotiate (step, marker);
  if (step->design == NULL && step->remedy.kind == GRL_REMEDY_UNKNOWN)
    find_step (step, marker, 0, SECONDS_AT_LAST);
}

static gboolean
reroute_what_is_left (Settling *self, GrlRemedy *first)
{
  for (gboolean is_first = TRUE; self->left->len > 0; is_first = FALSE)
    {
      g_auto (Step) step = { self };
      GrlMarker marker = *grl_markers_at (self->left, 0);
      g_autoptr (GrlOffence) offence = grl_offence_new (self->now, &marker);

      /* Such a marker is as long as the wire, but the trouble is at the pin. */
      if (offence->has_stray_pin)
        marker.box = offence->shapes[1].box;
      take_step (&step, &marker);
      if (first != NULL && (is_first || step.design == NULL))
        {
          grl_remedy_clear (first);
          *first = step.remedy;
          step.remedy = (GrlRemedy){ 0 };
        }
      if (step.design == NULL)
        return FALSE;
      grl_design_unref (self->now);
      g_array_unref (self->left);
      self->now = g_steal_pointer (&step.design);
      self->left = g_steal_pointer (&step.left);
    }
  return TRUE;
}

/* A net that was freed need not have had to move. */
static void
restore_needless_nets (Settling *self, const GrlDesign *changed)
{
  g_autoptr (GArray) nets = grl_design_compare_wiring (changed, self->now);

  for (int i = grl_ints_len (nets); i-- > 0 && (nets->len > 1 || changed != self->design);)
    {
      g_autoptr (GString) edit = g_string_new (NULL);
      g_autoptr (GrlDesign) fewer = NULL;
      g_autoptr (GArray) left = NULL;

      for (int k = 0; k < grl_ints_len (nets); k++)
        if (k != i)
          grl_edit_add_rewiring (edit, changed, grl_ints_at (nets, k),
                                 grl_design_net (self->now, grl_ints_at (nets, k))->wiring);
      fewer =
          edit->len > 0 ? grl_design_apply (changed, edit->str, NULL) : grl_design_ref (changed);
      left = fewer != NULL ? find_left (self, fewer) : NULL;
      if (left == NULL || left->len > 0)
        continue;
      grl_design_unref (self->now);
      self->now = g_steal_pointer (&fewer);
      g_array_remove_index (nets, i);
    }
}

/* Of a macro or a strap, only the part near the marker is worth a look. */
static GrlBox
bounds_of_change (const GrlDesign *before, const GrlDesign *after, GrlBox marker)
{
  g_auto (GrlDifference) difference = { 0 };
  GrlBox bounds = grl_design_find_difference (before, after, &difference)
                      ? grl_shapes_bounds (difference.shapes)
                      : GRL_BOX_EMPTY;

  bounds =
      grl_box_intersection (bounds, grl_design_box_around (before, marker, 2 * GRL_WINDOW_TRACKS));
  return grl_box_is_empty (bounds) ? GRL_BOX_EMPTY : bounds;
}

static GrlDesignFix *
conclude (const Settling *self, const GrlProposal *proposal, const GrlDesign *changed)
{
  g_autoptr (GArray) after = check_differences (self->now, self->basis);
  g_autoptr (GArray) before = check_differences (self->basis, self->now);
  g_autoptr (GArray) went = find_new (before, after);
  GrlBox box = GRL_BOX_EMPTY;

  if (proposal->kind < GRL_DESIGN_FIX_LAYER && changed != self->design)
    box = bounds_of_change (self->design, changed, grl_markers_at (self->targets, 0)->box);
  for (guint i = 0; i < self->targets->len; i++)
    box = grl_box_union (box, grl_markers_at (self->targets, i)->box);
  return grl_design_fix_new (proposal, changed, self->now, box,
                             (int) MAX (went->len, self->targets->len));
}

/* No rerouting ends one, and the search would take long to find that out. */
static gboolean
has_fixed_fault (const GrlDesign *design, const GArray *markers)
{
  for (guint i = 0; i < markers->len; i++)
    {
      g_autoptr (GrlOffence) offence = grl_offence_new (design, grl_markers_at (markers, i));

      if (offence->is_settled)
        return TRUE;
    }
  return markers->len > MOST_TO_REROUTE;
}

/* Before routing there is no wiring to change, so what is proved is that the place can be routed.
 */
static gboolean
can_be_routed (const GrlDesign *before, const GrlDesign *after, const GrlOffence *offence,
               const GrlBudget *budget)
{
  GrlCutoutPlan plan = { GRL_BOX_EMPTY };
  g_autoptr (GrlCutout) cutout = NULL;
  g_autoptr (GrlAnswer) answer = NULL;

  for (int i = 0; i < 2 && !grl_design_is_routed (before); i++)
    if (offence->shapes[i].kind == GRL_SHAPE_PIN && !offence->shapes[i].supply
        && offence->shapes[i].plane != 0)
      plan.box = grl_box_union (
          plan.box, grl_design_terminal_box (
                        after, (GrlPinRef){ offence->shapes[i].owner, offence->shapes[i].item }));
  if (grl_box_is_empty (plan.box))
    return TRUE;
  plan.box = grl_design_box_around (after, plan.box, GRL_WINDOW_TRACKS);
  cutout = grl_cutout_new (after, &plan, NULL);
  answer = cutout != NULL ? grl_cutout_reroute (cutout, cutout->problem, budget) : NULL;
  return answer != NULL && answer->routing != NULL;
}

GrlDesignFix *
grl_settle (const GrlDesign *design, const GrlOffence *offence, const GrlProposal *proposal,
            gboolean is_thorough, GrlRemedy *first, const GrlBudget *budget)
{
  g_autoptr (GrlDesign) changed = proposal->edit != NULL
                                      ? grl_design_apply (design, proposal->edit, NULL)
                                      : grl_design_ref (design);

  /* A weaker rule or a further layer adds no marker, so that takes no check of the whole. */
  gboolean only_allows =
      proposal->kind == GRL_DESIGN_FIX_RULE || proposal->kind == GRL_DESIGN_FIX_LAYER;
  Settling self = { design, only_allows ? changed : design, offence->markers, is_thorough, budget };
  GrlDesignFix *fix = NULL;

  if (changed == NULL
      || (proposal->kind < GRL_DESIGN_FIX_LAYER && !grl_design_keeps_power (design, changed)))
    return NULL;
  self.now = grl_design_ref (changed);
  self.left = find_left (&self, changed);
  if (!has_fixed_fault (changed, self.left) && reroute_what_is_left (&self, first)
      && can_be_routed (design, self.now, offence, budget))
    {
      restore_needless_nets (&self, changed);
      fix = conclude (&self, proposal, changed);
    }
  grl_design_unref (self.now);
  g_array_unref (self.left);
  return fix;
}
