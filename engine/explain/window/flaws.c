/* What is wrong with the pins of a conflict as they stand, before anything is routed. */
#include "explain/steps/steps-private.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_FLAWS = 3
};

static const GrlShape *
largest_shape (const GrlPin *pin)
{
  const GrlShape *best = NULL;

  for (const GrlShape *shape = pin->real.shapes; shape < pin->real.shapes + pin->real.n_shapes;
       shape++)
    if (!GRL_PLANE_IS_CUT (shape->plane)
        && (best == NULL || shape->plane < best->plane
            || (shape->plane == best->plane
                && grl_box_area (shape->box) > grl_box_area (best->box))))
      best = shape;
  return best;
}

/* A wire of another width makes a step in the outline of a pin. That matters only if the conflict
 * has a rule on that layer which is about neither a distance to other metal nor tracks nor size. */
static gboolean
has_rule_of_outlines (const GrlConflict *conflict, const GrlProblem *problem, int layer)
{
  GrlRuleMask rules =
      conflict->rules & grl_rules_with (GRL_TRAIT_OF_METAL) & ~grl_rules_with (GRL_TRAIT_REACHES)
      & ~grl_rules_with (GRL_TRAIT_BINDS_TO_TRACKS) & ~grl_rules_with (GRL_TRAIT_WANTS_MORE_METAL)
      & ~grl_rules_with (GRL_TRAIT_LIMITS);

  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    if (grl_rules_get (&problem->rules, id, layer) > 0)
      return TRUE;
  return FALSE;
}

static gboolean
binds_to_tracks (const GrlConflict *conflict, const GrlProblem *problem, int layer)
{
  GrlRuleMask rules = conflict->rules & grl_rules_with (GRL_TRAIT_BINDS_TO_TRACKS);

  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    if (grl_rules_get (&problem->rules, id, layer) > 0)
      return TRUE;
  return FALSE;
}

GrlFlaw
grl_pin_find_flaw (const GrlProblem *problem, const GrlConflict *conflict, int pin)
{
  const GrlGrid *grid = problem->grid;
  const GrlShape *shape = largest_shape (grl_problem_pin (problem, pin));
  GrlFlaw flaw = { GRL_FLAW_NONE, pin };

  if (shape == NULL)
    return flaw;
  flaw.layer = GRL_PLANE_LAYER (shape->plane);
  flaw.box = shape->box;
  if (conflict->pin_fault == GRL_PIN_FAULT_ABOVE_LAYERS)
    flaw.kind = GRL_FLAW_TOO_HIGH;
  if (flaw.kind != GRL_FLAW_NONE || flaw.layer > grid->n_layers
      || grid->layers[flaw.layer].pins_only)
    return flaw;
  flaw.breadth = grl_grid_is_horizontal (grid, flaw.layer) ? grl_box_height (flaw.box)
                                                           : grl_box_width (flaw.box);
  flaw.offset = grl_box_off_track (flaw.box, grid, flaw.layer);
  if (flaw.breadth != grid->tech->layers[flaw.layer].width
      && has_rule_of_outlines (conflict, problem, flaw.layer))
    flaw.kind = GRL_FLAW_WIDTH;
  else if (flaw.offset != 0 && flaw.breadth < grl_tech_pitch (grid->tech, flaw.layer)
           && binds_to_tracks (conflict, problem, flaw.layer))
    flaw.kind = GRL_FLAW_OFF_TRACK;
  return flaw;
}

GrlFlaw
grl_conflict_find_flaw (const GrlConflict *conflict, const GrlProblem *problem)
{
  GrlFlaw flaw = { GRL_FLAW_NONE };

  for (int i = 0; i < grl_ints_len (conflict->pins) && flaw.kind == GRL_FLAW_NONE; i++)
    flaw = grl_pin_find_flaw (problem, conflict, grl_ints_at (conflict->pins, i));
  return flaw;
}

static char *
describe (GrlFlaw flaw, const GrlProblem *problem)
{
  const GrlTech *tech = problem->grid->tech;
  const char *pin = grl_problem_pin (problem, flaw.pin)->name,
             *layer = tech->layers[flaw.layer].name;

  if (flaw.kind == GRL_FLAW_TOO_HIGH)
    return g_strdup_printf (_ ("Pin %s is on %s, and the router may go no higher than %s."), pin,
                            layer, tech->layers[tech->router.top].name);
  if (flaw.kind == GRL_FLAW_WIDTH)
    return g_strdup_printf (
        _ ("Pin %s is %s µm wide, and wires on %s are %s µm wide, so a wire that leaves it makes a "
           "step in the outline."),
        pin, grl_tech_length (tech, flaw.breadth).text, layer,
        grl_tech_length (tech, tech->layers[flaw.layer].width).text);
  return g_strdup_printf (
      _ ("Pin %s lies %s µm off the nearest track of %s, where wires must keep to the tracks."),
      pin, grl_tech_length (tech, ABS (flaw.offset)).text, layer);
}

void
grl_tell_flaws (GPtrArray *steps, const GrlProblem *problem, const GrlConflict *conflict)
{
  for (int i = 0, n_told = 0; i < grl_ints_len (conflict->pins) && n_told < MAX_FLAWS; i++)
    {
      GrlFlaw flaw = grl_pin_find_flaw (problem, conflict, grl_ints_at (conflict->pins, i));
      g_autofree char *text = flaw.kind != GRL_FLAW_NONE ? describe (flaw, problem) : NULL;

      if (text == NULL)
        continue;
      grl_step_detail (grl_steps_add (steps, GRL_STEP_FAULT, NULL, "%s", text))->flaw = flaw;
      n_told++;
    }
  if (conflict->pin_fault == GRL_PIN_FAULT_ABOVE_LAYERS)
    grl_steps_add (steps, GRL_STEP_CONCLUSION, NULL, "%s",
                   _ ("No wire or via may go up there, so no router can reach the pin."));
}

gboolean
grl_tell_short (GPtrArray *steps, const GrlProblem *problem, const GrlConflict *conflict)
{
  GrlMiss found = grl_conflict_find_short (conflict, problem);
  const GrlTech *tech = problem->grid->tech;
  g_autofree char *other = NULL;

  if (found.plane == 0)
    return FALSE;
  other = grl_party_name (&found.b, problem, found.plane, found.box);
  grl_step_add_reason (grl_steps_add (steps, GRL_STEP_FAULT, NULL,
                                      _ ("Pin %s is shorted to %s: on %s they share %s × %s µm."),
                                      grl_problem_pin (problem, found.a.pin)->name, other,
                                      grl_tech_plane_name (tech, found.plane),
                                      grl_tech_length (tech, grl_box_width (found.box)).text,
                                      grl_tech_length (tech, grl_box_height (found.box)).text),
                       found, 0);
  grl_steps_add (steps, GRL_STEP_CONCLUSION, NULL, "%s",
                 _ ("Routing only adds metal, so every routing has that short."));
  return TRUE;
}
