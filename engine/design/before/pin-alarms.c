/* One alarm for each cause among the pins that fail, in a designer's words. */
#include "design/before/pin-alone.h"

#include "base/text.h"
#include "model/design/names.h"
#include "model/tech/snap.h"

#include <glib/gi18n-lib.h>

static gboolean
is_of_own_cell (const GrlShape *shape, GrlPinRef pin)
{
  return shape->plane != 0 && shape->kind <= GRL_SHAPE_OBSTRUCTION && pin.component != GRL_NONE
         && shape->owner == pin.component;
}

char *
grl_culprit_name (const GrlDesign *design, const GrlShape *shape, const GrlPinRef *pin)
{
  const char *layer = grl_tech_plane_name (design->tech, shape->plane);
  const GrlComponent *cell = shape->kind <= GRL_SHAPE_OBSTRUCTION && shape->owner != GRL_NONE
                                 ? grl_design_component (design, shape->owner)
                                 : NULL;
  gboolean by_type =
      cell != NULL && pin != NULL
      && (is_of_own_cell (shape, *pin) || grl_component_is_small (design, shape->owner));
  g_autofree char *place = grl_box_to_microns (shape->box, design->tech);

  if (grl_shape_is_off_die (design, shape))
    return g_strdup (_ ("the die’s outline"));
  if (shape->kind == GRL_SHAPE_BLOCKAGE)
    return pin != NULL ? g_strdup_printf (_ ("a blockage on %s"), layer)
                       : g_strdup_printf (_ ("the %s blockage at %s"), layer, place);
  if (grl_shape_is_signal_wiring (design, shape))
    return g_strdup_printf (_ ("the fixed wiring of %s on %s"),
                            grl_design_net (design, shape->net)->name, layer);
  if (shape->kind == GRL_SHAPE_SPECIAL)
    return shape->net == GRL_NONE
               ? g_strdup_printf (_ ("fill on %s"), layer)
               : g_strdup_printf (_ ("%s on %s"), grl_design_net (design, shape->net)->name, layer);
  if (cell == NULL)
    return g_strdup_printf (_ ("IO pin %s"), grl_design_io_pin (design, shape->item)->name);
  if (shape->kind == GRL_SHAPE_OBSTRUCTION)
    return g_strdup_printf (_ ("the %s obstruction of %s"), layer,
                            by_type ? cell->macro->name : cell->name);
  return g_strdup_printf (_ ("pin %s/%s on %s"), by_type ? cell->macro->name : cell->name,
                          grl_macro_pin (cell->macro, shape->item)->name, layer);
}

static gboolean
is_placed_off_grid (const GrlDesign *design, int component)
{
  GrlPoint at = grl_design_component (design, component)->at;

  return at.x % design->tech->grid != 0 || at.y % design->tech->grid != 0;
}

/* Whose pins they are, where no culprit ties them together. A macro's place is its instance's
 * affair, and the shape of a pin the library's. */
static char *
name_subject (const GrlDesign *design, const GrlPinHit *hit)
{
  const char *layer = grl_tech_plane_name (design->tech, hit->plane);
  const GrlComponent *cell;
  gboolean of_place = hit->kind == GRL_ALARM_OFF_TRACK || hit->kind == GRL_ALARM_OFF_GRID
                      || hit->kind == GRL_ALARM_OFF_DIE;

  if (hit->pin.component == GRL_NONE)
    return hit->plane != 0 ? g_strdup_printf (_ ("IO pins on %s"), layer)
                           : g_strdup (_ ("IO pins"));
  cell = grl_design_component (design, hit->pin.component);
  if (!grl_component_is_small (design, hit->pin.component))
    return g_strdup_printf (_ ("Pins of %s"), of_place ? cell->name : cell->macro->name);
  if (hit->kind == GRL_ALARM_OFF_DIE
      || (hit->kind == GRL_ALARM_OFF_GRID && is_placed_off_grid (design, hit->pin.component)))
    return g_strdup (_ ("Pins of standard cells"));
  return g_strdup_printf (_ ("Pins %s/%s"), cell->macro->name,
                          grl_macro_pin (cell->macro, hit->pin.pin)->name);
}

static char *
name_cause (const GrlDesign *design, const GrlPinHit *hit)
{
  const GrlTech *tech = design->tech;
  g_autofree char *subject = name_subject (design, hit);
  g_autofree char *culprit =
      hit->culprit.plane != 0 ? grl_culprit_name (design, &hit->culprit, &hit->pin) : NULL;
  int layer = GRL_PLANE_LAYER (hit->plane);

  if (hit->net_rule != NULL)
    return g_strdup_printf (_ ("No room was found at some pins for the non-default rule %s"),
                            hit->net_rule->name);
  if (hit->by_abutment)
    return g_strdup (_ ("Pins abut pins of the same name that are on no net"));
  if (hit->is_turned && hit->kind == GRL_ALARM_UNDECIDED)
    return g_strdup_printf (_ ("No way was found to pins of %s, which is turned by a quarter"),
                            grl_design_component (design, hit->pin.component)->name);
  if (hit->is_turned)
    return g_strdup_printf (_ ("Pins of %s lie the wrong way, as it is turned by a quarter"),
                            grl_design_component (design, hit->pin.component)->name);
  switch (hit->kind)
    {
    case GRL_ALARM_SHORTED:
      return g_strdup_printf (_ ("Pins are shorted to %s"), culprit);
    case GRL_ALARM_NO_METAL:
      return g_strdup_printf (_ ("%s have no metal on a routing layer"), subject);
    case GRL_ALARM_OFF_DIE:
      return g_strdup_printf (_ ("%s lie outside the die"), subject);
    case GRL_ALARM_ABOVE_LAYERS:
      return g_strdup_printf (_ ("Pins lie on %s, above the router’s layers"),
                              tech->layers[layer].name);
    case GRL_ALARM_NO_VIA:
      return g_strdup_printf (_ ("Pins need a via from %s to %s, and there is none"),
                              tech->layers[layer].name, tech->layers[layer + 1].name);
    case GRL_ALARM_COVERED:
      return g_strdup_printf (_ ("Pins are covered by %s"), culprit);
    case GRL_ALARM_SHUT_IN:
      return culprit != NULL ? g_strdup_printf (_ ("Pins are shut in by %s"), culprit)
                             : g_strdup_printf (_ ("%s take no legal via or wire"), subject);
    case GRL_ALARM_TOO_SMALL:
      return g_strdup_printf (_ ("%s are too small"), subject);
    case GRL_ALARM_WRONG_WIDTH:
      return g_strdup_printf (_ ("%s have the wrong width"), subject);
    case GRL_ALARM_OFF_TRACK:
      return g_strdup_printf (_ ("%s are off the tracks"), subject);
    case GRL_ALARM_OFF_GRID:
      return g_strdup_printf (_ ("%s are off the manufacturing grid"), subject);
    default:
      return g_strdup (_ ("No verdict was reached on some pins"));
    }
}

char *
grl_pin_hit_describe (const GrlPinHit *hit, const GrlRouterTerms *terms, const char *pin)
{
  const GrlTech *tech = terms->tech;
  const char *layer = hit->plane != 0 ? tech->layers[GRL_PLANE_LAYER (hit->plane)].name : "";
  GrlNumberText distance = grl_tech_length (tech, ABS (hit->distance));

  if (hit->rule != GRL_NO_RULE)
    return g_strdup_printf (_ ("%s is %s µm wide on %s, where %s asks for %s µm."), pin,
                            grl_tech_length (tech, hit->actual).text, layer,
                            grl_rule_get (hit->rule)->name,
                            grl_tech_length (tech, hit->actual + hit->distance).text);
  if (hit->net_rule != NULL)
    return g_strdup_printf (
        _ ("A usual wire gets out of %s. No way was found for one that keeps to "
           "%s beyond %d pitches from the pin, though there may be one."),
        pin, hit->net_rule->name, GRL_TAPER_PITCHES);
  if (hit->kind == GRL_ALARM_ABOVE_LAYERS && hit->pin.component == GRL_NONE)
    return g_strdup_printf (
        _ ("%s lies on %s, the router may go no higher than %s, and no room was "
           "found for a stack of vias between them."),
        pin, layer, tech->layers[terms->top].name);
  if (hit->by_abutment)
    return g_strdup_printf (
        _ ("%s touches such a pin on %s. That is a short, until both are on one net."), pin, layer);
  if (hit->is_turned && hit->kind == GRL_ALARM_UNDECIDED)
    return g_strdup_printf (
        _ ("No way to %s on %s was found or ruled out. There would be one if the "
           "macro were not turned against the layers’ directions."),
        pin, layer);
  if (hit->is_turned)
    return g_strdup_printf (_ ("No wire or via gets to %s on %s. One would if the macro were not "
                               "turned against the layers’ directions."),
                            pin, layer);
  if (hit->kind == GRL_ALARM_SHORTED && hit->distance == 0)
    return g_strdup_printf (_ ("%s touches it on %s, which no wire can undo."), pin, layer);
  switch (hit->kind)
    {
    case GRL_ALARM_SHORTED:
      return g_strdup_printf (_ ("%s overlaps it by %s µm on %s, which no wire can undo."), pin,
                              distance.text, layer);
    case GRL_ALARM_NO_METAL:
      return g_strdup_printf (_ ("%s is on a net, but has no shape that a wire could reach."), pin);
    case GRL_ALARM_OFF_DIE:
      return g_strdup_printf (_ ("%s lies %s µm beyond the die’s edge."), pin, distance.text);
    case GRL_ALARM_ABOVE_LAYERS:
      return g_strdup_printf (_ ("%s lies on %s, and the router may go no higher than %s."), pin,
                              layer, tech->layers[terms->top].name);
    case GRL_ALARM_NO_VIA:
      return g_strdup_printf (
          _ ("%s cannot be joined to its net, as no file has a VIA or a VIARULE above %s."), pin,
          layer);
    case GRL_ALARM_COVERED:
    case GRL_ALARM_SHUT_IN:
      return hit->distance > 0
                 ? g_strdup_printf (_ ("The best way out of %s, on %s, is %s µm too narrow."), pin,
                                    layer, distance.text)
                 : g_strdup_printf (_ ("There is no room for a via or a wire to leave %s, on %s."),
                                    pin, layer);
    case GRL_ALARM_TOO_SMALL:
      return g_strdup_printf (_ ("%s is %s µm too small for a via’s pad on %s, which breaks a rule "
                                 "where it sticks out."),
                              pin, distance.text, layer);
    case GRL_ALARM_OFF_TRACK:
      return g_strdup_printf (
          _ ("%s misses the nearest track of %s by %s µm, and wires there must keep to the "
             "tracks."),
          pin, tech->layers[MIN (MAX (GRL_PLANE_LAYER (hit->plane), 2), tech->n_layers)].name,
          distance.text);
    case GRL_ALARM_OFF_GRID:
      return g_strdup_printf (
          _ ("An edge of %s on %s lies %s µm off the grid of %s µm."), pin, layer, distance.text,
          grl_tech_length (tech, terms->step[GRL_PLANE_LAYER (hit->plane)]).text);
    default:
      return g_strdup_printf (_ ("%s has no plain way out, and no other was found or ruled out."),
                              pin);
    }
}

static GrlActor
find_actor (const GrlDesign *design, const GrlPinHit *hit, const char *fix)
{
  gboolean is_small = grl_component_is_small (design, hit->pin.component);

  if (hit->kind == GRL_ALARM_ABOVE_LAYERS || hit->kind == GRL_ALARM_NO_VIA
      || (hit->kind == GRL_ALARM_UNDECIDED && !hit->is_turned))
    return GRL_ACTOR_ROUTER;
  if (hit->culprit.plane != 0 && grl_shape_is_signal_wiring (design, &hit->culprit))
    return GRL_ACTOR_FLOORPLAN;
  if (hit->culprit.plane != 0 && !is_of_own_cell (&hit->culprit, hit->pin))
    return hit->culprit.kind == GRL_SHAPE_SPECIAL ? GRL_ACTOR_POWER
           : hit->culprit.kind != GRL_SHAPE_BLOCKAGE
                   && grl_component_is_small (design, hit->culprit.owner)
               ? GRL_ACTOR_PLACEMENT
               : GRL_ACTOR_FLOORPLAN;
  if (hit->pin.component == GRL_NONE || hit->is_turned)
    return GRL_ACTOR_FLOORPLAN;
  if (hit->kind == GRL_ALARM_OFF_DIE
      || (fix != NULL && g_str_has_prefix (fix, "move ")
          && !g_str_has_prefix (fix, "move library")))
    return is_small ? GRL_ACTOR_PLACEMENT : GRL_ACTOR_FLOORPLAN;
  return GRL_ACTOR_LIBRARY;
}

static const char *
advise (const GrlPinHit *hit, GrlActor actor)
{
  gboolean of_library = actor == GRL_ACTOR_LIBRARY;

  if (hit->net_rule != NULL)
    return hit->culprit.plane != 0 ? _ ("Make room there, or let the net taper for longer.")
                                   : _ ("See whether the layers’ rules allow wires of its widths.");
  if (hit->by_abutment)
    return _ ("Put the pins that abut on one net, as OpenROAD’s connect_by_abutment does.");
  if (hit->is_turned)
    return _ ("Place the macro as N, FN, FS or S.");
  if (hit->culprit.plane != 0 && hit->kind != GRL_ALARM_TOO_SMALL)
    return of_library ? _ ("Open a way to the pins in the cell’s LEF.")
           : actor == GRL_ACTOR_POWER
               ? _ ("Trim the power wiring there, or move the pins clear of it.")
           : actor == GRL_ACTOR_PLACEMENT
               ? _ ("Move the cells apart, or pad them.")
               : _ ("Trim or move what is in the way, or move the pins clear of it.");
  switch (hit->kind)
    {
    case GRL_ALARM_NO_METAL:
      return of_library ? _ ("Give the pins a PORT on a routing layer.") : _ ("Place the pins.");
    case GRL_ALARM_OFF_DIE:
      return _ ("Move the pins onto the die.");
    case GRL_ALARM_ABOVE_LAYERS:
      return _ ("Let the router use that layer, or bring the pins down.");
    case GRL_ALARM_NO_VIA:
      return _ ("Add the LEF file that defines the via, or move the pins to another layer.");
    case GRL_ALARM_OFF_TRACK:
      return of_library ? _ ("Extend the pins to a track.") : _ ("Move the pins onto the tracks.");
    case GRL_ALARM_OFF_GRID:
      return of_library ? _ ("Draw the pins on the manufacturing grid.")
                        : _ ("Move the pins onto the manufacturing grid.");
    case GRL_ALARM_UNDECIDED:
      return _ ("Look at each with “gridlock solve --pin”.");
    default:
      return _ ("Change the shape of the pins.");
    }
}

static GrlAlarm *
raise_alarm (const GrlDesign *design, const GrlRouterTerms *terms, const char *cause,
             const GArray *hits, const GrlBudget *budget)
{
  const GrlPinHit *first = grl_pin_hits_at (hits, 0), *worst = first;
  GrlAlarm *self = grl_alarm_new (first->kind);
  g_autofree char *example = NULL, *text = NULL, *culprit = NULL;
  gboolean all_want_first_layer = TRUE;

  self->holds = GRL_HOLDS_ANY_ROUTER;
  self->remedy = first->kind == GRL_ALARM_UNDECIDED ? GRL_REMEDY_UNKNOWN
                 : first->kind == GRL_ALARM_OFF_GRID || first->rule != GRL_NO_RULE
                     ? GRL_REMEDY_FIXED
                 : first->culprit.plane != 0 && !is_of_own_cell (&first->culprit, first->pin)
                     ? GRL_REMEDY_OBSTACLE
                     : GRL_REMEDY_PIN_SHAPE;
  for (guint i = 0; i < hits->len; i++)
    all_want_first_layer &= grl_pin_hits_at (hits, i)->wants_first_layer;
  self->cause = all_want_first_layer && self->remedy == GRL_REMEDY_PIN_SHAPE ? g_strdup_printf (
                    _ ("%s, unless wires may run on %s"), cause, design->tech->layers[1].name)
                                                                             : g_strdup (cause);
  for (guint i = 0; i < hits->len; i++)
    {
      const GrlPinHit *hit = grl_pin_hits_at (hits, i);
      g_autofree char *name = grl_design_terminal_name (design, hit->pin);

      grl_alarm_add_place (self, hit->plane, hit->box, (const char *[]){ name, NULL });
      self->holds = hit->holds == GRL_HOLDS_ANY_ROUTER ? self->holds : GRL_HOLDS_THESE_TRACKS;
      if (hit->is_turned == first->is_turned && ABS (hit->distance) > ABS (worst->distance))
        worst = hit;
    }
  example = grl_design_terminal_name (design, worst->pin);
  self->distance = ABS (worst->distance);
  text = grl_pin_hit_describe (worst, terms, example);
  culprit = worst->culprit.plane != 0
                    && (worst->culprit.kind == GRL_SHAPE_BLOCKAGE || worst->net_rule != NULL)
                ? grl_culprit_name (design, &worst->culprit, NULL)
                : NULL;
  self->text = culprit != NULL ? g_strdup_printf (_ ("%s In the way: %s."), text, culprit)
                               : g_steal_pointer (&text);
  self->fix = grl_find_pin_fix (design, terms, hits, budget);
  self->actor = find_actor (design, first, self->fix);
  self->advice = g_strdup (advise (first, self->actor));
  return self;
}

/* Where the turn of a macro is to blame, it is also why its other pins miss the tracks. */
static const GrlPinHit *
find_telling_hit (const GrlPinHit *hit, GHashTable *turned)
{
  const GrlPinHit *other = g_hash_table_lookup (turned, GINT_TO_POINTER (hit->pin.component));

  return other != NULL && hit->kind == GRL_ALARM_OFF_TRACK ? other : hit;
}

void
grl_alarms_add_pins (GPtrArray *alarms, const GrlDesign *design, const GrlRouterTerms *terms,
                     const GArray *hits, const GrlBudget *budget)
{
  g_autoptr (GHashTable) by_cause =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) causes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) turned = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < hits->len; i++)
    if (grl_pin_hits_at (hits, i)->is_turned
        && grl_pin_hits_at (hits, i)->kind != GRL_ALARM_UNDECIDED)
      g_hash_table_insert (turned, GINT_TO_POINTER (grl_pin_hits_at (hits, i)->pin.component),
                           grl_pin_hits_at (hits, i));
  for (guint i = 0; i < hits->len; i++)
    {
      const GrlPinHit *hit = grl_pin_hits_at (hits, i);
      g_autofree char *cause = name_cause (design, find_telling_hit (hit, turned));
      GArray *alike = g_hash_table_lookup (by_cause, cause);

      if (alike == NULL)
        {
          g_hash_table_insert (by_cause, cause,
                               alike = g_array_new (FALSE, FALSE, sizeof (GrlPinHit)));
          g_ptr_array_add (causes, g_steal_pointer (&cause));
        }
      /* The first speaks for them all. */
      g_array_insert_vals (
          alike,
          hit->is_turned && alike->len > 0 && !grl_pin_hits_at (alike, 0)->is_turned ? 0
                                                                                     : alike->len,
          hit, 1);
    }
  for (guint i = 0; i < causes->len; i++)
    g_ptr_array_add (alarms,
                     raise_alarm (design, terms, causes->pdata[i],
                                  g_hash_table_lookup (by_cause, causes->pdata[i]), budget));
}
