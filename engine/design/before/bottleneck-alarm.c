/* A bottleneck in words: what narrows it, and what would be enough. */
#include "design/before/bottlenecks.h"

#include "base/ints.h"
#include "base/text.h"
#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/tech/proof-words.h"
#include "model/tech/snap.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_NAMES = 4,
  MOST_STEPS_TO_A_TRACK = 2000
};

typedef struct
{
  const GrlDesign *design;
  const GrlTech *tech;
  const GrlRouterTerms *terms;
  const GrlBottleneck *cut;
  const GrlPassage *gap; /* the chief one; NULL if the line is closed */
  int lack;              /* of room, in wires */
} Teller;

static gboolean
has_barrier (const GrlPassage *passage)
{
  return passage->barriers[0] != GRL_NONE || passage->barriers[1] != GRL_NONE;
}

const GrlPassage *
grl_bottleneck_chief_gap (const GrlBottleneck *self)
{
  const GrlPassage *best = NULL;

  for (guint i = 0; i < self->passages->len; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (self, i);

      if (!passage->wrong_way && has_barrier (passage) && passage->pitch > 0
          && (best == NULL || passage->capacity > best->capacity
              || (passage->capacity == best->capacity
                  && grl_line_length (passage->line) > grl_line_length (best->line))))
        best = passage;
    }
  return best;
}

/* Whether it is the chief gap, on this or another layer. */
static gboolean
is_in_gap (const Teller *self, const GrlPassage *passage)
{
  GrlBox both = grl_box_intersection (passage->line, self->gap->line);

  return !passage->wrong_way && !grl_box_is_empty (both) && grl_line_length (both) > 0
         && (passage->barriers[0] == GRL_NONE) == (self->gap->barriers[0] == GRL_NONE)
         && (passage->barriers[1] == GRL_NONE) == (self->gap->barriers[1] == GRL_NONE);
}

static gboolean
is_enough (const Teller *self, int more)
{
  gint64 gained = 0;

  for (guint i = 0; i < self->cut->passages->len; i++)
    if (is_in_gap (self, grl_bottleneck_passage (self->cut, i)))
      gained += grl_passage_capacity (grl_bottleneck_passage (self->cut, i), more)
                - grl_bottleneck_passage (self->cut, i)->capacity;
  return gained >= self->lack;
}

/* The least by which the chief gap must widen. */
static int
find_widening (const Teller *self)
{
  int grid = self->tech->grid, low = 0, high = GRL_MAX_COORDINATE / grid;

  while (high - low > 1)
    if (is_enough (self, (low + (high - low) / 2) * grid))
      high = low + (high - low) / 2;
    else
      low += (high - low) / 2;
  return high * grid;
}

static void
add_name (GPtrArray *names, char *name)
{
  if (g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
    g_free (name);
  else
    g_ptr_array_add (names, name);
}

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
  GrlPoint end = side == 0 ? (GrlPoint){ self->gap->line.x0, self->gap->line.y0 }
                           : (GrlPoint){ self->gap->line.x1, self->gap->line.y1 };

  if (self->gap->barriers[side] != GRL_NONE)
    return name_barrier (self, self->gap->barriers[side]);
  return g_strdup (grl_box_holds (grl_box_grow (self->design->die, -1), end.x, end.y)
                       ? _ ("a corner of the line")
                       : _ ("the die’s edge"));
}

static char *
name_line (const Teller *self)
{
  GrlBox line = self->cut->lines->len > 0 ? grl_boxes_at (self->cut->lines, 0) : self->design->die;
  GrlBox all = GRL_BOX_EMPTY;
  g_autofree char *box = NULL;

  if (self->cut->lines->len == 1)
    return line.x0 == line.x1 ? g_strdup_printf (_ ("the line x = %s µm"),
                                                 grl_tech_length (self->tech, line.x0).text)
                              : g_strdup_printf (_ ("the line y = %s µm"),
                                                 grl_tech_length (self->tech, line.y0).text);
  for (guint i = 0; i < self->cut->lines->len; i++)
    all = grl_box_union (all, grl_boxes_at (self->cut->lines, i));
  box = grl_box_to_microns (all, self->tech);
  return g_strdup_printf (_ ("a line around %s"), box);
}

static void
tell_layers (const Teller *self, GString *text)
{
  g_autoptr (GPtrArray) counts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) one_way = g_ptr_array_new ();
  g_autofree char *listed = NULL, *barred = NULL;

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
        add_name (names, name_barrier (self, i));
      listed = grl_text_list (names, MOST_NAMES);
      if (names->len > 0)
        g_string_append_printf (g_string_append_c (text, ' '), _ ("In the way: %s."), listed);
      return g_string_free (text, FALSE);
    }
  low = name_side (self, 0);
  high = name_side (self, 1);
  place = grl_box_to_microns (self->gap->line, self->tech);
  g_string_append_printf (
      g_string_append_c (text, ' '), _ ("The gap at %s is %s µm wide, between %s and %s."), place,
      grl_tech_length (self->tech, grl_line_length (self->gap->line)).text, low, high);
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
      more->bottom = more->top = layer;
      for (guint i = 0; i < self->cut->lines->len; i++)
        grl_gauge_measure (&gauge, grl_boxes_at (self->cut->lines, i), more);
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
        GrlBox part = grl_box_intersection (barrier->shape.box, grl_boxes_at (self->cut->lines, k));
        int layer = GRL_PLANE_LAYER (barrier->shape.plane),
            spacing = gauge.clearances[layer].between_wires;
        gint64 width = (gint64) self->lack * (gauge.width[layer] + spacing) - spacing
                       + 2 * (gint64) barrier->clearance;

        if (barrier->shape.kind == GRL_SHAPE_BLOCKAGE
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
grl_bottleneck_holds (const GrlBottleneck *self, GrlBox box)
{
  for (guint i = 0; i < self->region->len; i++)
    if (grl_box_touches (box, grl_boxes_at (self->region, i)))
      return TRUE;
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
      int side = grl_bottleneck_holds (self->cut, box);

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

/* A macro moves on until as many of its pins are on tracks as before. */
static void
add_move (const Teller *self, GString *edit, int component, GrlPoint way, int by)
{
  g_autoptr (GArray) pins = grl_component_list_signal_shapes (self->design, component);
  g_autoptr (GString) part = g_string_new ("move macro");
  int wanted = grl_count_pins_on_track (self->tech, pins, (GrlPoint){ 0 }), more = 0;

  for (int i = 0; i < MOST_STEPS_TO_A_TRACK; i++)
    if (grl_count_pins_on_track (
            self->tech, pins,
            (GrlPoint){ way.x * (by + i * self->tech->grid), way.y * (by + i * self->tech->grid) })
        >= wanted)
      {
        more = i * self->tech->grid;
        break;
      }
  grl_edit_add_name (part, grl_design_component (self->design, component)->name);
  grl_edit_add_point (g_string_append (part, " by"), self->tech,
                      (GrlPoint){ way.x * (by + more), way.y * (by + more) });
  if (strstr (edit->str, part->str) == NULL)
    grl_edit_begin (edit, part->str);
}

/* Pushes back what stands at one side of the chief gap. */
static char *
widen (const Teller *self, int side, int by)
{
  GString *edit = g_string_new (NULL);
  gboolean upright = self->gap->line.x0 == self->gap->line.x1;
  int sign = side == 0 ? -1 : 1;

  for (guint i = 0; i < self->cut->passages->len && self->gap->barriers[side] != GRL_NONE; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (self->cut, i);
      const GrlShape *shape;
      g_autofree char *text = NULL;
      GrlBox hole;

      if (!is_in_gap (self, passage))
        continue;
      shape = &grl_bottleneck_barrier (self->cut, passage->barriers[side])->shape;
      if (shape->kind <= GRL_SHAPE_OBSTRUCTION && shape->owner != GRL_NONE)
        add_move (self, edit, shape->owner, (GrlPoint){ !upright * sign, upright * sign }, by);
      if (shape->kind != GRL_SHAPE_BLOCKAGE)
        continue;
      hole = upright ? grl_box_transpose (shape->box) : shape->box;
      hole = side == 0 ? (GrlBox){ hole.x1 - by, hole.y0, hole.x1, hole.y1 }
                       : (GrlBox){ hole.x0, hole.y0, hole.x0 + by, hole.y1 };
      text = grl_box_to_microns (upright ? grl_box_transpose (hole) : hole, self->tech);
      grl_edit_begin (edit, "trim");
      grl_edit_add_fixture (edit, self->design, shape, NULL);
      g_string_append_printf (edit, " at %s", text);
    }
  return g_string_free (edit, FALSE);
}

static gboolean
ends_it (const Teller *self, const char *edit, const GrlBudget *budget)
{
  g_autoptr (GrlDesign) edited = *edit != '\0' ? grl_design_apply (self->design, edit, NULL) : NULL;
  g_autoptr (GrlRouterTerms) terms =
      edited != NULL ? grl_router_terms_new (edited, &self->terms->numbers) : NULL;
  g_autoptr (GPtrArray) left =
      edited != NULL ? grl_design_find_bottlenecks (edited, terms, budget) : NULL;

  for (guint i = 0; left != NULL && i < left->len; i++)
    if (grl_bottleneck_shares_nets (left->pdata[i], self->cut))
      return FALSE;
  return left != NULL;
}

static char *
find_fix (const Teller *self, int widening, int top, const GrlBudget *budget)
{
  for (int i = 0; i < 3; i++)
    {
      g_autofree char *edit = i < 2 && widening > 0 ? widen (self, 1 - i, widening)
                              : i == 2 && top > 0   ? grl_edit_for_top_layer (self->tech, top)
                                                    : g_strdup ("");

      if (ends_it (self, edit, budget))
        return g_steal_pointer (&edit);
    }
  return NULL;
}

static void
add_place (const Teller *self, GrlAlarm *alarm)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  GrlBox box = self->gap != NULL ? self->gap->line : GRL_BOX_EMPTY;

  for (guint i = 0; self->gap == NULL && i < self->cut->lines->len; i++)
    box = grl_box_union (box, grl_boxes_at (self->cut->lines, i));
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
  alarm->distance = self.gap != NULL ? find_widening (&self) : 0;
  alarm->cause = g_strdup_printf (ngettext ("%d net must cross %s, which has room for %d",
                                            "%d nets must cross %s, which has room for %d", n_nets),
                                  n_nets, line, bottleneck->capacity);
  alarm->text = tell (&self, line);
  alarm->advice = advise (&self, alarm->distance, top);
  alarm->fix = with_fix ? find_fix (&self, alarm->distance, top, budget) : NULL;
  add_place (&self, alarm);
  return alarm;
}
