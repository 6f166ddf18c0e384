#include "explain/window/miss.h"

#include "base/ints.h"
#include "model/tech/pin-faults.h"

static void
clear_reason (gpointer data)
{
  g_array_unref (((GrlReason *) data)->tried);
}

static void
drop_line (gpointer line)
{
  g_clear_pointer ((GPtrArray **) &line, g_ptr_array_unref);
}

GrlStepDetail *
grl_step_detail (GrlStep *self)
{
  if (self->detail != NULL)
    return self->detail;
  self->detail = g_new (GrlStepDetail, 1);
  *self->detail = (GrlStepDetail){
    .choice_nets = grl_ints_new (),
    .excluded_nets = grl_ints_new (),
    .doomed = g_ptr_array_new_with_free_func (drop_line),
    .misses = g_array_new (FALSE, FALSE, sizeof (GrlMiss)),
    .reasons = g_array_new (FALSE, FALSE, sizeof (GrlReason)),
  };
  g_array_set_clear_func (self->detail->reasons, clear_reason);
  return self->detail;
}

void
grl_step_detail_free (GrlStepDetail *self)
{
  g_array_unref (self->choice_nets);
  g_array_unref (self->excluded_nets);
  g_ptr_array_unref (self->doomed);
  g_array_unref (self->misses);
  g_array_unref (self->reasons);
  g_clear_pointer (&self->hopeless, g_ptr_array_unref);
  g_clear_pointer (&self->attempt, grl_routing_unref);
  g_free (self);
}

void
grl_step_add_reason (GrlStep *self, GrlMiss miss, int n_ways)
{
  GrlReason reason = { miss, g_array_new (FALSE, FALSE, sizeof (GrlClaim)), n_ways };

  g_array_append_val (grl_step_detail (self)->reasons, reason);
}

const GrlMiss *
grl_step_miss (const GrlStep *self, guint exclusion)
{
  const GrlMiss *miss;

  if (self->detail == NULL || exclusion >= self->detail->misses->len)
    return NULL;
  miss = &g_array_index (self->detail->misses, GrlMiss, exclusion);
  return miss->plane != 0 ? miss : NULL;
}

int
grl_step_choice_net (const GrlStep *self, guint choice)
{
  return self->need.kind == GRL_NEED_CURE ? grl_ints_at (self->detail->choice_nets, (int) choice)
                                          : self->need.net;
}

int
grl_step_excluded_net (const GrlStep *self, guint exclusion)
{
  return self->need.kind == GRL_NEED_CURE
             ? grl_ints_at (self->detail->excluded_nets, (int) exclusion)
             : self->need.net;
}

gboolean
grl_step_is_covered (const GrlStep *self, guint exclusion)
{
  const GrlExclusion *why = grl_step_exclusion (self, exclusion);

  return why->rule == GRL_NO_RULE && why->part.kind >= GRL_PART_WIRE
         && grl_part_equal (why->part, why->by.part)
         && why->by.net == grl_step_excluded_net (self, exclusion);
}

void
grl_step_claim (const GrlStep *self, const GrlGrid *grid, guint choice, GArray *claims)
{
  GrlNeed need = self->need;

  need.net = grl_step_choice_net (self, choice);
  grl_need_claim (&need, grid, grl_step_choice (self, choice), claims);
}

void
grl_claim_add_shapes (GrlClaim self, const GrlGrid *grid, GArray *shapes)
{
  grl_grid_add_part_shapes (grid, self.part, self.net, grl_part_is_via (self.part) ? 0 : GRL_NONE,
                            shapes);
}

static GrlParty
party_of (const GrlProblem *problem, const GrlShape *shape, GrlBox side)
{
  int n_pins = grl_problem_n_pins (problem);

  return (GrlParty){ shape->box,
                     side,
                     shape->net < grl_problem_n_nets (problem) ? shape->net : GRL_NONE,
                     shape->owner < n_pins ? shape->owner : GRL_NONE,
                     shape->owner >= n_pins ? shape->owner - n_pins : GRL_NONE,
                     shape->routed && shape->item != GRL_NONE };
}

int
grl_box_off_track (GrlBox box, const GrlGrid *grid, int layer)
{
  g_autoptr (GArray) tracks = grl_ints_new ();
  GrlDirection way = grid->layers[layer].direction;
  int middle = way == GRL_HORIZONTAL ? grl_box_centre (box).y : grl_box_centre (box).x;
  int pitch = grl_tech_pitch (grid->tech, layer), best = 0;

  grl_tech_list_tracks (grid->tech, layer, way, middle - pitch, middle + pitch, tracks);
  for (int i = 0; i < grl_ints_len (tracks); i++)
    if (i == 0 || ABS (middle - grl_ints_at (tracks, i)) < ABS (best))
      best = middle - grl_ints_at (tracks, i);
  return best;
}

/* The checker measures nothing for a rule of tracks, but a designer wants to know by how much. */
static void
measure_off_track (GrlMiss *self, const GrlGrid *grid)
{
  GrlBox along = grl_grid_is_horizontal (grid, GRL_PLANE_LAYER (self->plane))
                     ? self->box
                     : grl_box_transpose (self->box);

  if (grl_rule_has (self->rule, GRL_TRAIT_BINDS_TO_TRACKS)
      && grl_box_width (along) >= grl_box_height (along) && !grl_miss_is_measured (self))
    self->measure.actual = grl_tech_microns (
        grid->tech, ABS (grl_box_off_track (self->box, grid, GRL_PLANE_LAYER (self->plane))));
}

GrlMiss
grl_miss_of (const GrlInspector *inspector, const GrlDrcViolation *violation)
{
  const GrlShape *a = grl_shapes_at (inspector->shapes, violation->a);
  const GrlShape *b = grl_shapes_at (inspector->shapes, violation->b);
  const GrlParty parties[] = { party_of (inspector->problem, a, violation->side_a),
                               party_of (inspector->problem, b, violation->side_b) };
  gboolean swaps = b->routed && (!a->routed || violation->b > violation->a);
  GrlMiss miss = {
    violation->rule,
    violation->plane,
    violation->box,
    parties[swaps],
    parties[!swaps],
    grl_violation_is_of_one (violation, a, b),
    { violation->actual, violation->needed },
  };

  measure_off_track (&miss, inspector->problem->grid);
  return miss;
}

GrlMiss
grl_conflict_find_short (const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GArray) shapes = NULL;
  g_autoptr (GArray) faults = NULL;

  if (conflict->pin_fault != GRL_PIN_FAULT_SHORT)
    return (GrlMiss){ 0 };
  shapes = grl_problem_list_shapes (problem);
  faults = grl_problem_find_pin_faults (problem, shapes);
  for (guint i = 0; i < faults->len; i++)
    {
      const GrlPinFault *fault = grl_pin_faults_at (faults, i);

      if (fault->kind == GRL_PIN_FAULT_SHORT && grl_ints_contain (conflict->pins, fault->pin))
        return (GrlMiss){ GRL_NO_RULE, fault->own.plane,
                          grl_box_intersection (fault->own.box, fault->other.box),
                          party_of (problem, &fault->own, fault->own.box),
                          party_of (problem, &fault->other, fault->other.box) };
    }
  return (GrlMiss){ 0 };
}

static gboolean
is_culprit (const GrlParty *party, const GrlClaim *by)
{
  return by->fixed != GRL_NONE ? party->fixed == by->fixed : party->net == by->net;
}

static gboolean
touches_any (const GArray *shapes, guint first, const GrlDrcViolation *violation)
{
  for (guint i = first; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->plane == violation->plane
        && (grl_box_touches (grl_shapes_at (shapes, i)->box, violation->side_a)
            || grl_box_touches (grl_shapes_at (shapes, i)->box, violation->side_b)))
      return TRUE;
  return FALSE;
}

/* The checker passes over a rule that binds only new metal to its part, such as the place of a
 * via's pad on a wire that is not there yet. */
static GrlMiss
find_lone_part (const GrlGrid *grid, const GrlExclusion *why, int net)
{
  int plane = GRL_METAL_PLANE (why->by.part.site.layer);
  GrlBox box = grl_grid_part_box (grid, why->by.part, plane);
  GrlParty party = { box, box, net, GRL_NONE, GRL_NONE, grl_part_is_via (why->part) };
  GrlMiss miss = { why->rule, plane, box, party, party, TRUE };

  measure_off_track (&miss, grid);
  return miss;
}

/* Of several violations, the one of the exclusion's own rule and culprit; and of those the worst.
 */
GrlMiss
grl_miss_of_exclusion (GrlInspector *inspector, const GArray *metal, const GrlExclusion *why,
                       int net)
{
  const GrlGrid *grid = inspector->problem->grid;
  GArray *shapes = grl_inspector_reset (inspector);
  GrlMiss best = { 0 };
  int best_score = 0;
  guint first;

  if (why->part.kind < GRL_PART_WIRE
      || (why->rule != GRL_NO_RULE && !grl_rule_get (why->rule)->physical))
    return best;
  if (grl_rule_has (why->rule, GRL_TRAIT_BANS_PARTS) && why->by.net == GRL_NONE
      && why->by.fixed == GRL_NONE)
    return find_lone_part (grid, why, net);
  for (guint i = 0; metal != NULL && i < metal->len; i++)
    grl_claim_add_shapes (g_array_index (metal, GrlClaim, i), grid, shapes);
  first = shapes->len;
  grl_claim_add_shapes ((GrlClaim){ why->part, net }, grid, shapes);
  grl_inspector_run (inspector, GRL_METAL_PLANE (why->part.site.layer + 1));
  for (guint i = 0; i < inspector->violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (inspector->violations, i);
      GrlMiss found = grl_miss_of (inspector, violation);
      int score = 2 * (found.rule == why->rule)
                  + (!found.is_of_one
                     && (is_culprit (&found.a, &why->by) || is_culprit (&found.b, &why->by)));

      if (touches_any (shapes, first, violation)
          && (score > best_score
              || (score > 0 && score == best_score && found.measure.actual < best.measure.actual)))
        {
          best = found;
          best_score = score;
        }
    }
  return best;
}

GrlMiss
grl_miss_of_ban (const GrlProblem *problem, const GrlExclusion *ban)
{
  g_autoptr (GrlInspector) inspector =
      problem->grid->tech != NULL ? grl_inspector_new (problem) : NULL;

  return inspector != NULL ? grl_miss_of_exclusion (inspector, NULL, ban, GRL_NONE)
                           : (GrlMiss){ 0 };
}

GrlMiss
grl_miss_of_violation (const GrlProblem *problem, const GrlRouting *routing,
                       const GrlViolation *violation)
{
  g_autoptr (GrlInspector) inspector = grl_inspector_new (problem);
  int plane = GRL_METAL_PLANE (violation->a.part.site.layer) + grl_part_is_via (violation->a.part);
  const GArray *found;

  if (routing != NULL)
    grl_routing_add_shapes (routing, problem->grid, inspector->shapes);
  found = routing != NULL ? grl_inspector_run (inspector, GRL_METAL_PLANE (problem->grid->n_layers))
                          : grl_inspector_get_settled (inspector, plane);
  for (guint i = 0; i < found->len; i++)
    if (grl_drc_violations_at (found, i)->rule == violation->rule
        && ABS (grl_drc_violations_at (found, i)->plane - plane) <= 1
        && grl_box_equal (grl_drc_violations_at (found, i)->box, violation->box))
      return grl_miss_of (inspector, grl_drc_violations_at (found, i));
  return (GrlMiss){ 0 };
}
