#include "design/remedy-private.h"

#include "base/ints.h"
#include "design/window/cut-refine.h"
#include "model/design/names.h"
#include "model/tech/old-wiring.h"
#include "solve/options.h"

#include <glib/gi18n-lib.h>

#define SECONDS_A_WINDOW 10.0

enum
{
  MOST_RIP_UPS = 6
};

/* The sides of the windows to try, in tracks. */
static const int window_sizes[] = { 8, 16, 32 };

/* clang-format off */
static const struct { const char *name, *advice; } kinds[GRL_N_REMEDIES] = {
  [GRL_REMEDY_REROUTE] = { "reroute", N_("Rerouting the nets involved fixes it.") },
  [GRL_REMEDY_RIP_UP] = { "rip-up", N_("It can be fixed, but other nets have to give way.") },
  [GRL_REMEDY_UNKNOWN] = { "unknown", N_("The search gave up.") },
  [GRL_REMEDY_FIXED] = { "fixed-metal", N_("No wire that Gridlock may move takes part.") },
  [GRL_REMEDY_CONGESTION] = { "congestion", N_("On these tracks there is no room nearby; global routing can send fewer nets here.") },
  [GRL_REMEDY_OBSTACLE] = { "obstacle", N_("Power, a blockage or another cell shuts a pin in; move that, or the pin’s cell.") },
  [GRL_REMEDY_PIN_SHAPE] = { "pin-shape", N_("On the layers tried, rerouting does not help; the cells or pins have to move or change.") },
};
/* clang-format on */

const char *
grl_remedy_name (GrlRemedyKind kind)
{
  return kinds[kind].name;
}

GrlRemedyKind
grl_remedy_from_name (const char *name)
{
  GrlRemedyKind kind = 0;

  while (kind < GRL_N_REMEDIES && !g_str_equal (grl_remedy_name (kind), name))
    kind++;
  return kind;
}

const char *
grl_remedy_advice (GrlRemedyKind kind)
{
  return _ (kinds[kind].advice);
}

GrlVerdict
grl_remedy_verdict (GrlRemedyKind kind)
{
  return kind < GRL_REMEDY_UNKNOWN    ? GRL_VERDICT_ROUTABLE
         : kind == GRL_REMEDY_UNKNOWN ? GRL_VERDICT_UNKNOWN
                                      : GRL_VERDICT_UNROUTABLE;
}

GrlRemedyKind
grl_remedy_for_failure (const GrlAnswer *answer)
{
  if (answer == NULL || answer->conflict == NULL)
    return GRL_REMEDY_UNKNOWN;

  /* Another net's wire is in the way only because the two compete. */
  for (int i = 0; answer->conflict->can_move && i < grl_ints_len (answer->conflict->obstacles); i++)
    if (grl_fixed_is_signal_wiring (
            grl_problem_fixed (answer->problem, grl_ints_at (answer->conflict->obstacles, i))))
      return GRL_REMEDY_CONGESTION;
  return answer->conflict->class == GRL_CONFLICT_PIN_SHAPE  ? GRL_REMEDY_PIN_SHAPE
         : answer->conflict->class == GRL_CONFLICT_OBSTACLE ? GRL_REMEDY_OBSTACLE
                                                            : GRL_REMEDY_CONGESTION;
}

void
grl_remedy_clear (GrlRemedy *self)
{
  g_clear_pointer (&self->cutout, grl_cutout_free);
  g_clear_pointer (&self->answer, grl_answer_unref);
}

typedef struct
{
  const GrlDesign *design;
  GrlCutoutPlan plan;
  GrlRemedyJudge judge;
  gpointer data;
  const GrlBudget *budget;
  GrlRemedyLimits limits;
  GrlRemedy remedy;
} Search;

static gboolean
is_movable (const GrlDesign *design, int index)
{
  const GrlDesignNet *net = index == GRL_NONE ? NULL : grl_design_net (design, index);

  return net && grl_design_net_needs_routing (net) && net->rule == NULL;
}

/* The search sets out from the old routing, so that what is legal stays where it is. */
static gboolean
try_window (Search *self, const GArray *nets)
{
  GrlBudget budget =
      grl_budget_share (self->budget, self->limits.n_stages > 0 ? 0 : SECONDS_A_WINDOW);
  GrlRemedy *remedy = &self->remedy;
  g_autoptr (GrlAnswer) before = NULL;

  budget.progress = NULL;
  grl_remedy_clear (remedy);
  self->plan.free_nets = nets;
  remedy->cutout = grl_cutout_new (self->design, &self->plan, NULL);
  if (remedy->cutout == NULL)
    return FALSE;
  before = grl_answer_new (remedy->cutout->problem);
  before->routing = grl_routing_ref (remedy->cutout->old);
  remedy->answer =
      grl_solve_with (remedy->cutout->problem,
                      &(GrlSolveOptions){ before, .n_stages = self->limits.n_stages }, &budget);
  grl_cutout_take_sites (remedy->cutout, remedy->answer->problem);
  return remedy->answer->routing != NULL && remedy->cutout->nets->len > 0
         && (self->judge == NULL
             || self->judge (remedy->cutout, remedy->answer->routing, self->data));
}

/* Adds the nets whose wires are obstacles in the last conflict. Returns whether there were any. */
static gboolean
free_obstacles (const Search *self, GArray *nets)
{
  const GrlAnswer *answer = self->remedy.answer;
  guint before = nets->len;

  for (int i = 0; answer && answer->conflict && i < grl_ints_len (answer->conflict->obstacles); i++)
    {
      const GrlFixed *fixed =
          grl_problem_fixed (answer->problem, grl_ints_at (answer->conflict->obstacles, i));

      if (!grl_fixed_is_of_cell (fixed) && is_movable (self->design, grl_fixed_design_net (fixed)))
        grl_ints_add (nets, grl_fixed_design_net (fixed));
    }
  grl_ints_make_set (nets);
  return nets->len > before;
}

static void
free_all_wires (const Search *self, GArray *nets)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (self->design, self->plan.box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->kind == GRL_SHAPE_WIRE
        && is_movable (self->design, grl_shapes_at (shapes, i)->net))
      grl_ints_add (nets, grl_shapes_at (shapes, i)->net);
  grl_ints_make_set (nets);
}

/* Often it is enough for one side to give way. */
static gboolean
try_each_alone (Search *self, const GArray *violators)
{
  g_autoptr (GArray) one = g_array_set_size (grl_ints_new (), 1);

  for (int i = 0; i < grl_ints_len (violators) && violators->len > 1 && self->judge != NULL; i++)
    {
      grl_ints_data (one)[0] = grl_ints_at (violators, i);
      if (try_window (self, one))
        return TRUE;
    }
  return FALSE;
}

static GrlRemedyKind
try_size (Search *self, const GArray *violators)
{
  g_autoptr (GArray) nets = g_array_copy ((GArray *) violators);

  if ((self->limits.n_stages == 0 && try_each_alone (self, violators)) || try_window (self, nets))
    return GRL_REMEDY_REROUTE;
  for (int round = 0;
       round < (self->limits.is_brief ? 1 : MOST_RIP_UPS) && free_obstacles (self, nets); round++)
    if (try_window (self, nets))
      return GRL_REMEDY_RIP_UP;
  if (!self->limits.is_brief
      && (grl_remedy_for_failure (self->remedy.answer) == GRL_REMEDY_UNKNOWN
          || free_obstacles (self, nets)))
    {
      free_all_wires (self, nets);
      if (try_window (self, nets))
        return GRL_REMEDY_RIP_UP;
    }
  return grl_remedy_for_failure (self->remedy.answer);
}

/* A marker that names no net is about the wires that touch it. A net without any wiring has to be
 * routed whole. */
static GArray *
find_violators (const GrlDesign *design, const GrlMarker *marker, GrlBox *box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GArray *nets = grl_ints_new ();

  for (GStrv name = marker->nets; *name; name++)
    {
      int net = grl_design_find_net (design, *name);

      if ((net != GRL_NONE || grl_design_resolve_net (design, *name, &net, NULL))
          && is_movable (design, net))
        grl_ints_add (nets, net);
    }
  if (marker->nets[0] == NULL)
    grl_design_find_shapes (design, marker->box,
                            marker->plane ? GRL_PLANE_BIT (marker->plane) : GRL_ALL_PLANES,
                            G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (is_movable (design, grl_shapes_at (shapes, i)->net))
      grl_ints_add (nets, grl_shapes_at (shapes, i)->net);
  grl_ints_make_set (nets);

  g_array_set_size (shapes, 0);
  for (int i = 0; i < grl_ints_len (nets); i++)
    if (grl_design_net (design, grl_ints_at (nets, i))->wiring->len == 0)
      grl_design_add_net_shapes (design, grl_ints_at (nets, i), shapes);
  *box = grl_box_union (marker->box, grl_shapes_bounds (shapes));
  return nets;
}

static GrlRemedy
search (Search self, const GrlMarker *marker)
{
  int pitch = grl_design_track_pitch (self.design);
  GrlBox box;
  g_autoptr (GArray) violators = find_violators (self.design, marker, &box);

  self.remedy.kind = violators->len > 0 ? GRL_REMEDY_UNKNOWN : GRL_REMEDY_FIXED;
  if (self.limits.n_tracks > 0
      && MAX (grl_box_width (box), grl_box_height (box)) / MAX (pitch, 1) > self.limits.n_tracks)
    return self.remedy;
  for (guint i = 0;
       i < G_N_ELEMENTS (window_sizes) && violators->len > 0 && !grl_budget_is_spent (self.budget);
       i++)
    {
      self.plan.box = grl_box_grow (box, window_sizes[i] / 2 * pitch);
      self.remedy.kind = try_size (&self, violators);

      /* A pin's shape does not depend on the window. */
      if (self.remedy.kind < GRL_REMEDY_UNKNOWN || self.remedy.kind == GRL_REMEDY_PIN_SHAPE)
        break;

      /* What is too hard for so many stages is no easier in a larger window. */
      if (self.limits.n_stages > 0 && self.remedy.answer != NULL
          && self.remedy.answer->verdict == GRL_VERDICT_UNKNOWN)
        break;
    }
  return self.remedy;
}

GrlRemedy
grl_remedy_find (const GrlDesign *design, const GrlMarker *marker, const GrlRules *rules,
                 GrlRemedyJudge judge, gpointer data, const GrlBudget *budget)
{
  return search ((Search){ design, { .rules = rules }, judge, data, budget }, marker);
}

GrlRemedy
grl_remedy_find_within (const GrlDesign *design, const GrlMarker *marker,
                        const GrlRemedyLimits *limits, GrlRemedyJudge judge, gpointer data,
                        const GrlBudget *budget)
{
  return search (
      (Search){
          design, { .bottom = limits->bottom, .top = limits->top }, judge, data, budget, *limits },
      marker);
}
