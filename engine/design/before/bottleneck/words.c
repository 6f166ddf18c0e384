/* A bottleneck in words: what narrows it, and what would be enough. */
#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"
#include "base/string-list.h"
#include "base/text.h"
#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/design/names.h"
#include "model/tech/proof-words.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMES 4

typedef struct
{
  const GrlDesign *design;
  const GrlTech *tech;
  const GrlRouterTerms *terms;
  const GrlBottleneck *cut;
  const GrlPassage *gap; /* the chief one; NULL if the line is closed */
  int lack;              /* of room, in wires */
} Teller;

/* A macro goes by its name alone, as it is in the way on several layers. */
static char *
name_barrier (const Teller *self, int index)
{
  const GrlShape *shape = &grl_bottleneck_barrier (self->cut, index)->shape;

  if (shape->kind <= GRL_SHAPE_OBSTRUCTION && shape->owner != GRL_NONE)
    return g_strdup_printf (grl_component_is_small (self->design, shape->owner) ? _ ("cell %s")
                                                                                : _ ("macro %s"),
                            grl_design_component (self->design, shape->owner)->name);
  return grl_culprit_name (self->design, shape, NULL);
}

static char *
name_side (const Teller *self, int side)
{
  GrlBox stroke = grl_passage_stroke (self->gap);
  GrlPoint end =
      side == 0 ? (GrlPoint){ stroke.x0, stroke.y0 } : (GrlPoint){ stroke.x1, stroke.y1 };

  if (self->gap->barriers[side] != GRL_NONE)
    return name_barrier (self, self->gap->barriers[side]);
  return g_strdup (grl_box_holds (grl_box_grow (self->design->die, -1), end.x, end.y)
                       ? _ ("a corner of the line")
                       : _ ("the die’s edge"));
}

/* The lowest layer on which the region differs from that on the next, or 0. */
static int
find_step (const GrlBottleneck *cut)
{
  int step = cut->top;

  for (guint i = 0; i < cut->region->len; i++)
    {
      const GrlSlab *part = grl_slabs_at (cut->region, i);

      step = MIN (step, part->low > cut->bottom ? part->low - 1 : part->high);
    }
  return step < cut->top ? step : 0;
}

static GrlBox
find_bounds (const GrlBottleneck *cut)
{
  const GArray *slabs = cut->lines->len > 0 ? cut->lines : cut->region;
  GrlBox all = GRL_BOX_EMPTY;

  for (guint i = 0; i < slabs->len; i++)
    all = grl_box_union (all, grl_slabs_at (slabs, i)->box);
  return all;
}

static char *
name_line (const Teller *self)
{
  GrlBox all = find_bounds (self->cut);
  g_autofree char *box = grl_box_to_microns (all, self->tech);
  int step = find_step (self->cut);

  if (self->cut->lines->len == 0)
    return g_strdup_printf (_ ("the space between %s and %s"), self->tech->layers[step].name,
                            self->tech->layers[step + 1].name);
  if (grl_box_breadth (all) == 0)
    return all.x0 == all.x1 ? g_strdup_printf (_ ("the line x = %s µm"),
                                               grl_tech_length (self->tech, all.x0).text)
                            : g_strdup_printf (_ ("the line y = %s µm"),
                                               grl_tech_length (self->tech, all.y0).text);
  return g_strdup_printf (grl_box_covers (grl_box_grow (self->design->die, -1), all)
                              ? _ ("a line around %s")
                              : _ ("a line through %s"),
                          box);
}

static void
tell_layers (const Teller *self, GString *text)
{
  g_autoptr (GPtrArray) counts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) one_way = g_ptr_array_new ();
  g_autofree char *listed = NULL, *barred = NULL;
  int step = self->cut->lines->len > 0 ? find_step (self->cut) : 0;

  for (int layer = self->cut->bottom; layer <= self->cut->top; layer++)
    {
      gboolean is_barred = FALSE;
      int count = 0;

      for (guint i = 0; i < self->cut->passages->len; i++)
        if (grl_bottleneck_passage (self->cut, i)->layer == layer)
          {
            count += grl_bottleneck_passage (self->cut, i)->capacity;
            is_barred |= grl_bottleneck_passage (self->cut, i)->wrong_way;
          }
      if (count > 0)
        g_ptr_array_add (counts,
                         g_strdup_printf (_ ("%d on %s"), count, self->tech->layers[layer].name));
      if (is_barred)
        g_ptr_array_add (one_way, self->tech->layers[layer].name);
    }
  listed = grl_text_list (counts, counts->len);
  barred = grl_text_list (one_way, one_way->len);
  if (counts->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("It takes %s."), listed);
  if (step > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("No via from %s to %s leads round it, as there is no room for one."),
                            self->tech->layers[step].name, self->tech->layers[step + 1].name);
  if (one_way->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("The rules of %s forbid wrong-way wires."), barred);
}

static char *
tell (const Teller *self, const char *line)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *layers = grl_layers_phrase (self->tech, self->cut->bottom, self->cut->top);
  g_autofree char *low = NULL, *high = NULL, *place = NULL, *listed = NULL;
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   self->cut->nets->len == 1 ? _ ("No router can get this net across %s on %s.")
                                             : _ ("No router can get these nets across %s on %s."),
                   line, layers);
  tell_layers (self, text);
  if (self->gap == NULL)
    {
      for (int i = 0; i < (int) self->cut->barriers->len; i++)
        {
          g_autofree char *name = name_barrier (self, i);

          grl_strings_add_once (names, name);
        }
      listed = grl_text_list (names, MOST_NAMES);
      if (names->len > 0)
        g_string_append_printf (g_string_append_c (text, ' '), _ ("In the way: %s."), listed);
      return g_string_free (text, FALSE);
    }
  low = name_side (self, 0);
  high = name_side (self, 1);
  place = grl_box_to_microns (self->gap->line, self->tech);
  g_string_append_printf (
      g_string_append_c (text, ' '),
      grl_line_is_slanted (self->gap->line)
          ? _ ("The gap at %s is %s µm wide diagonally, between %s and %s.")
          : _ ("The gap at %s is %s µm wide, between %s and %s."),
      place, grl_tech_length (self->tech, grl_line_length (self->gap->line)).text, low, high);
  return g_string_free (text, FALSE);
}

/* The lowest top layer that gives the line enough room, or 0. */
static int
find_top (const Teller *self)
{
  g_autoptr (GrlBottleneck) more = grl_bottleneck_new ();
  GrlGauge gauge;

  grl_gauge_init (&gauge, self->design, self->terms);
  for (int layer = self->cut->top + 1; layer <= grl_tech_top_front_layer (self->tech); layer++)
    {
      for (guint i = 0; i < self->cut->lines->len; i++)
        {
          GrlSlab line = *grl_slabs_at (self->cut->lines, i);

          if (line.high == self->cut->top)
            grl_gauge_measure (&gauge, (GrlSlab){ line.box, layer, layer, line.falls }, more);
        }
      if (more->capacity >= self->lack)
        return layer;
    }
  return 0;
}

/* The lowest layer on which a blockage lies across the line and wires may cross it. */
static char *
offer_opening (const Teller *self)
{
  GrlGauge gauge;

  grl_gauge_init (&gauge, self->design, self->terms);
  for (int i = 0; i < (int) self->cut->barriers->len; i++)
    for (guint k = 0; k < self->cut->lines->len; k++)
      {
        const GrlBarrier *barrier = grl_bottleneck_barrier (self->cut, i);
        const GrlSlab *line = grl_slabs_at (self->cut->lines, k);
        GrlBox part = grl_box_intersection (barrier->shape.box, line->box);
        int layer = GRL_PLANE_LAYER (barrier->shape.plane),
            spacing = gauge.clearances[layer].between_wires;
        gint64 width = (gint64) self->lack * (gauge.width[layer] + spacing) - spacing
                       + 2 * (gint64) barrier->clearance;

        if (barrier->shape.kind == GRL_SHAPE_BLOCKAGE && !GRL_PLANE_IS_CUT (barrier->shape.plane)
            && line->low <= layer && layer <= line->high && !grl_line_is_slanted (line->box)
            && !grl_shape_is_off_die (self->design, &barrier->shape) && !grl_box_is_empty (part)
            && grl_line_length (part) >= width
            && (part.x0 == part.x1) == (self->tech->layers[layer].direction == GRL_HORIZONTAL)
            && (self->gap == NULL || layer != self->gap->layer))
          return g_strdup_printf (_ ("an opening of %s µm in the %s blockage"),
                                  grl_tech_length (self->tech, width).text,
                                  self->tech->layers[layer].name);
      }
  return NULL;
}

gboolean
grl_bottleneck_holds (const GrlBottleneck *self, const GrlDesign *design, GrlPinRef pin)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_add_terminal_shapes (design, pin, shapes);
  for (guint i = 0; i < self->region->len && shapes->len > 0; i++)
    {
      const GrlSlab *part = grl_slabs_at (self->region, i);
      const GrlShape *own = grl_shapes_at (shapes, 0);
      int layer = CLAMP (GRL_PLANE_LAYER (own->plane), self->bottom, self->top);

      if (part->low <= layer && layer <= part->high && grl_box_touches (own->box, part->box))
        return TRUE;
    }
  return FALSE;
}

/* The IO pin, or else the macro's pin, that is all that a net has on one side. */
static char *
name_lone_pin (const Teller *self, int index)
{
  const GrlDesignNet *net = grl_design_net (self->design, index);
  GrlPinRef last[2], best = { 0, GRL_NONE };
  int counts[2] = { 0 };

  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlBox box = grl_design_terminal_box (self->design, grl_design_net_terminal (net, i));
      int side = grl_bottleneck_holds (self->cut, self->design, grl_design_net_terminal (net, i));

      if (grl_box_is_empty (box))
        continue;
      last[side] = grl_design_net_terminal (net, i);
      counts[side]++;
    }
  for (int side = 0; side < 2; side++)
    if (counts[side] == 1 && !grl_component_is_small (self->design, last[side].component)
        && (best.pin == GRL_NONE || last[side].component == GRL_NONE))
      best = last[side];
  return best.pin != GRL_NONE ? grl_design_terminal_name (self->design, best) : NULL;
}

static char *
offer_pins (const Teller *self)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *listed = NULL;

  for (int i = 0; i < grl_ints_len (self->cut->nets); i++)
    {
      char *name = name_lone_pin (self, grl_ints_at (self->cut->nets, i));

      if (name != NULL)
        g_ptr_array_add (names, name);
    }
  listed = grl_text_list (names, MOST_NAMES);
  if ((int) names->len == self->lack)
    return g_strdup_printf (_ ("%s on the other side"), listed);
  if ((int) names->len > self->lack)
    return g_strdup_printf (_ ("%d of the pins %s on the other side"), self->lack, listed);
  return g_strdup_printf (
      ngettext ("%d net fewer across it", "%d nets fewer across it", self->lack), self->lack);
}

static char *
advise (const Teller *self, int widening, int top)
{
  g_autoptr (GPtrArray) offers = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *listed = NULL;
  char *opening = offer_opening (self);

  if (widening > 0)
    g_ptr_array_add (offers, g_strdup_printf (_ ("that gap %s µm wider"),
                                              grl_tech_length (self->tech, widening).text));
  if (opening != NULL)
    g_ptr_array_add (offers, opening);
  if (top > 0)
    g_ptr_array_add (offers,
                     g_strdup_printf (_ ("the layers up to %s"), self->tech->layers[top].name));
  g_ptr_array_add (offers, offer_pins (self));
  g_ptr_array_add (offers, NULL);
  listed = g_strjoinv (_ ("; or "), (char **) offers->pdata);
  return g_strdup_printf (_ ("Enough for the count would be %s. A router on tracks may need more."),
                          listed);
}

static void
add_place (const Teller *self, GrlAlarm *alarm)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  GrlBox box = self->gap != NULL ? self->gap->line : find_bounds (self->cut);

  for (int i = 0; i < grl_ints_len (self->cut->nets); i++)
    g_ptr_array_add (
        names, (char *) grl_design_net (self->design, grl_ints_at (self->cut->nets, i))->name);
  g_ptr_array_add (names, NULL);
  grl_alarm_add_place (alarm, self->gap != NULL ? GRL_METAL_PLANE (self->gap->layer) : 0,
                       grl_box_grow (box, grl_design_track_pitch (self->design)),
                       (const char *const *) names->pdata);
}

GrlAlarm *
grl_alarm_for_bottleneck (const GrlDesign *design, const GrlRouterTerms *terms,
                          GrlBottleneck *bottleneck, gboolean with_fix, const GrlBudget *budget)
{
  int n_nets = grl_ints_len (bottleneck->nets);
  Teller self = { design,
                  design->tech,
                  terms,
                  bottleneck,
                  grl_bottleneck_chief_gap (bottleneck),
                  n_nets - bottleneck->capacity };
  GrlAlarm *alarm = grl_alarm_new (GRL_ALARM_BOTTLENECK);
  g_autofree char *line = name_line (&self);
  int top = find_top (&self);

  g_assert (self.lack > 0);
  alarm->bottleneck = bottleneck;
  alarm->actor = GRL_ACTOR_FLOORPLAN;
  alarm->remedy =
      n_nets > 1 && bottleneck->capacity > 0 ? GRL_REMEDY_CONGESTION : GRL_REMEDY_OBSTACLE;
  alarm->holds = GRL_HOLDS_ANY_ROUTER;
  alarm->distance = grl_bottleneck_find_widening (bottleneck, design->tech->grid);
  alarm->cause = g_strdup_printf (ngettext ("%d net must cross %s, which has room for %d",
                                            "%d nets must cross %s, which has room for %d", n_nets),
                                  n_nets, line, bottleneck->capacity);
  alarm->text = tell (&self, line);
  alarm->advice = advise (&self, alarm->distance, top);
  alarm->fix =
      with_fix ? grl_bottleneck_find_fix (bottleneck, design, &terms->numbers, top, budget) : NULL;
  add_place (&self, alarm);
  return alarm;
}
