/* The problem starts as a restriction to its causes, which grl_problem_restrict shows to be a
 * relaxation. The nets that are not asked about then only lie there: their pins are off, and their
 * fixed metal is an obstacle. That takes away their demands and adds none, since the other nets had
 * to keep off that metal anyway. Most far pins of the others are off too. So a refutation by
 * clashes and bans, which hold whatever else is drawn, holds for the causes and for the window.
 *
 * The checker's word may also rest on metal being absent: an edge is a line end only until its net
 * covers it, or until the obstacle that it runs into is back. At GRL_REACH_ALL_METAL every net
 * that has fixed metal may draw more, and no obstacle is left out. */
#include "solve/live/vicinity.h"

#include "base/geometry.h"
#include "base/ints.h"
#include "model/tech/real.h"
#include "solve/reuse.h"

static gboolean
is_near (const GrlGrid *grid, GrlReal real, GrlRun run, GrlBox area)
{
  for (int i = 0; i < real.n_shapes; i++)
    if (grl_box_touches (real.shapes[i].box, area))
      return TRUE;
  return real.n_shapes == 0 && grl_box_touches (grl_grid_run_box (grid, run), area);
}

static void
add_nets_near (GArray *nets, const GrlProblem *window, GrlBox area)
{
  for (int i = 0; i < grl_problem_n_pins (window); i++)
    {
      const GrlPin *pin = grl_problem_pin (window, i);

      if (grl_problem_pin_is_live (window, pin)
          && is_near (window->grid, pin->real, pin->run, area))
        grl_ints_add (nets, pin->net);
    }
  for (int i = 0; i < grl_problem_n_fixed (window); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (window, i);

      if (fixed->net != GRL_NONE && grl_problem_fixed_is_live (window, fixed)
          && is_near (window->grid, fixed->real, fixed->run, area))
        grl_ints_add (nets, fixed->net);
    }
  grl_ints_make_set (nets);
}

static GArray *
list_causes (const GrlProblem *window, GrlBox area, const GArray *asked, GrlReach reach)
{
  g_autoptr (GArray) nets = g_array_copy ((GArray *) asked);
  GrlRuleMask rules = grl_rules_in_force (&window->rules, window->grid);
  GArray *causes = grl_causes_new ();

  add_nets_near (nets, window, area);
  for (int i = 0; i < grl_ints_len (nets); i++)
    grl_causes_add (causes, GRL_CAUSE_NET, grl_ints_at (nets, i));
  for (int i = 0; i < grl_problem_n_fixed (window); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (window, i);

      if (fixed->net == GRL_NONE && !fixed->off
          && (reach == GRL_REACH_ALL_METAL
              || is_near (window->grid, fixed->real, fixed->run, area)))
        grl_causes_add (causes, GRL_CAUSE_OBSTACLE, i);
    }
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (rules & GRL_RULE_BIT (id))
      grl_causes_add (causes, GRL_CAUSE_RULE, (int) id);
  return causes;
}

/* Whether the pin is joined already to something of its net in the area. */
static gboolean
is_joined_to_area (const GrlProblem *window, const GrlPin *pin, GrlBox area)
{
  for (int i = 0; pin->real.bond > 0 && i < grl_problem_n_fixed (window); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (window, i);

      if (fixed->net == pin->net && fixed->real.bond == pin->real.bond
          && is_near (window->grid, fixed->real, fixed->run, area))
        return TRUE;
    }
  return FALSE;
}

/* The nearest pin outside the area is enough to make the net leave it. */
static void
spare_far_pins (GrlProblem *problem, int net, GrlBox area)
{
  GrlPin *nearest = NULL;
  int least = G_MAXINT;

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      GrlPin *pin = grl_problem_change_pin (problem, i);
      int gap = grl_box_manhattan_gap (area, grl_grid_run_box (problem->grid, pin->run));

      if (pin->net != net || pin->off || is_near (problem->grid, pin->real, pin->run, area))
        continue;
      pin->off = TRUE;
      if (gap < least && !is_joined_to_area (problem, pin, area))
        {
          least = gap;
          nearest = pin;
        }
    }
  if (nearest != NULL)
    nearest->off = FALSE;
}

GrlVicinity
grl_vicinity_of (const GrlProblem *window, GrlBox area, const GArray *nets, GrlReach reach)
{
  GrlVicinity self = { .asked = g_array_copy ((GArray *) nets) };

  if (reach != GRL_REACH_GIVEN_NETS)
    add_nets_near (self.asked, window, area);
  self.causes = list_causes (window, area, self.asked, reach);
  self.problem = grl_problem_restrict (window, GRL_QUESTION_WHOLE, self.causes);
  for (int i = 0; i < grl_problem_n_pins (window); i++)
    if (grl_ints_search (self.asked, grl_problem_pin (window, i)->net) < 0)
      grl_problem_change_pin (self.problem, i)->off = TRUE;
  for (int i = 0; i < grl_problem_n_fixed (window); i++)
    {
      GrlFixed *fixed = grl_problem_change_fixed (self.problem, i);

      if (fixed->net == GRL_NONE || grl_ints_search (self.asked, fixed->net) >= 0)
        continue;
      fixed->off = !grl_problem_fixed_is_live (self.problem, fixed)
                   || !is_near (window->grid, fixed->real, fixed->run, area);
      fixed->net = GRL_NONE;
    }
  for (int i = 0; i < grl_ints_len (self.asked); i++)
    spare_far_pins (self.problem, grl_ints_at (self.asked, i), area);
  return self;
}

void
grl_vicinity_clear (GrlVicinity *self)
{
  g_clear_pointer (&self->problem, grl_problem_unref);
  g_clear_pointer (&self->causes, g_array_unref);
  g_clear_pointer (&self->asked, g_array_unref);
}

/* Whether the two differ in the zones: a shape is missing there, or is of another conductor. */
static gboolean
differs_in (const GrlProblem *vicinity, const GrlProblem *window, const GArray *zones)
{
  g_autoptr (GArray) shapes = zones->len > 0 ? grl_problem_list_shapes (window) : grl_shapes_new ();
  int n_pins = grl_problem_n_pins (window);

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlPin *pin = shape->owner < n_pins ? grl_problem_pin (vicinity, shape->owner) : NULL;
      const GrlFixed *fixed =
          pin == NULL ? grl_problem_fixed (vicinity, shape->owner - n_pins) : NULL;

      if (pin != NULL ? pin->net == GRL_NONE || grl_problem_pin_is_live (vicinity, pin)
                      : grl_problem_fixed_is_live (vicinity, fixed)
                            && fixed->net == grl_problem_fixed (window, shape->owner - n_pins)->net)
        continue;
      for (guint k = 0; k < zones->len; k++)
        if (grl_box_touches (shape->box, grl_boxes_at (zones, k)))
          return TRUE;
    }
  return FALSE;
}

gboolean
grl_vicinity_bares_an_edge (const GrlVicinity *self, const GrlProblem *window, const GArray *zones)
{
  if (!differs_in (self->problem, window, zones))
    return FALSE;
  for (int i = 0; i < grl_problem_n_fixed (window); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (window, i);

      if (grl_problem_fixed (self->problem, i)->net != fixed->net
          && grl_problem_fixed_is_live (self->problem, fixed))
        return TRUE;
    }
  return grl_reuse_covers_an_edge (self->problem, window);
}

GrlRouting *
grl_vicinity_take_routing (const GrlVicinity *self, const GrlRouting *routing)
{
  g_autoptr (GrlProblem) asked = grl_problem_copy (self->problem);

  for (int net = 0; net < grl_problem_n_nets (asked); net++)
    grl_problem_change_net (asked, net)->off = grl_ints_search (self->asked, net) < 0;
  return grl_routing_of_live_nets (routing, asked);
}
