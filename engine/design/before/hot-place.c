/* Which nets pass one tile of the map, why, and what takes its room. */
#include "design/before/congestion.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"
#include "model/design/names.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GrlCongestionMap *map;
  const GrlDesign *design;
  GrlHotPlace *place;
  int tile;
  GArray *forced, *reported; /* sets of nets */
  GString *summary;
} Question;

static gboolean
uses_tile (const Question *self, int net)
{
  int first = grl_ints_at (self->map->first_use, net),
      n = grl_ints_at (self->map->first_use, net + 1) - first;
  const int *uses = grl_ints_data (self->map->uses) + first;
  int rank = grl_rank (uses, n, 2 * self->tile);

  return rank < n && uses[rank] / 2 == self->tile;
}

/* It counts if its gap is near, or most of its nets come this way. */
static void
look_at_bottleneck (Question *self, const GrlAlarm *alarm)
{
  const GrlBottleneck *cut = alarm->bottleneck;
  GrlBox near = grl_box_grow (self->place->box, self->map->size);
  g_autoptr (GArray) passing = grl_ints_new ();
  gboolean is_here = FALSE;

  for (guint i = 0; i < cut->passages->len; i++)
    is_here |= grl_bottleneck_passage (cut, i)->capacity > 0
               && grl_box_touches (grl_bottleneck_passage (cut, i)->line, near);
  for (guint i = 0; i < cut->lines->len && cut->capacity == 0; i++)
    is_here |= grl_box_touches (grl_slabs_at (cut->lines, i)->box, near);
  for (int i = 0; i < grl_ints_len (cut->nets); i++)
    if (is_here || uses_tile (self, grl_ints_at (cut->nets, i)))
      grl_ints_add (passing, grl_ints_at (cut->nets, i));
  if (2 * passing->len <= cut->nets->len)
    return;
  g_array_append_vals (self->forced, passing->data, passing->len);
  g_string_append_printf (g_string_append_c (self->summary, ' '), _ ("Proved for any router: %s."),
                          alarm->cause);
}

static void
look_at_reports (Question *self)
{
  GrlOverflow overflow, worst = { 0 };

  for (guint i = 0; i < self->design->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (self->design->markers, i);

      if (!grl_marker_get_overflow (marker, &overflow)
          || !grl_box_overlaps (marker->box, self->place->box))
        continue;
      if (overflow.usage - overflow.capacity > worst.usage - worst.capacity)
        worst = overflow;
      for (GStrv name = marker->nets; *name != NULL; name++)
        grl_ints_add (self->reported, grl_design_find_net (self->design, *name));
    }
  if (worst.usage > worst.capacity)
    g_string_append_printf (
        g_string_append_c (self->summary, ' '),
        worst.direction == GRL_HORIZONTAL
            ? _ ("The global router reports %d horizontal wires with room for %d.")
            : _ ("The global router reports %d vertical wires with room for %d."),
        worst.usage, worst.capacity);
}

/* Finds the nearest pin, and the nearest on the far side of the place from that. Returns the box
 * around all of them. */
static GrlBox
find_ends (const Question *self, GrlPassingNet *passing)
{
  const GrlDesignNet *net = grl_design_net (self->design, passing->net);
  GrlPoint here = grl_box_centre (self->place->box), first = here;
  GrlBox all = GRL_BOX_EMPTY;

  for (int round = 0; round < 2; round++)
    {
      GrlPinRef *end = round == 0 ? &passing->from : &passing->to;
      GrlPoint found = here;
      double least = G_MAXDOUBLE;

      *end = round == 0 ? grl_design_net_terminal (net, 0) : passing->from;
      for (guint i = 0; i < net->terminals->len; i++)
        {
          GrlPinRef pin = grl_design_net_terminal (net, i);
          GrlBox box = grl_design_terminal_box (self->design, pin);
          GrlPoint at;
          double distance;

          if (grl_box_is_empty (box)
              || (round == 1 && memcmp (&pin, &passing->from, sizeof pin) == 0))
            continue;
          at = grl_box_centre (box);
          distance = grl_box_manhattan_gap (box, grl_box_at (here));
          if ((double) (at.x - here.x) * (first.x - here.x)
                  + (double) (at.y - here.y) * (first.y - here.y)
              > 0)
            distance += 8.0 * GRL_MAX_COORDINATE;
          all = grl_box_union (all, box);
          if (distance < least)
            {
              least = distance;
              found = at;
              *end = pin;
            }
        }
      first = found;
    }
  return all;
}

static void
consider_net (const Question *self, int index, const GArray *with_pins)
{
  const GrlDesignNet *net = grl_design_net (self->design, index);
  GrlPassingNet passing = { index };
  gboolean is_forced = grl_ints_search (self->forced, index) >= 0,
           has_pin = grl_ints_search (with_pins, index) >= 0;
  gboolean is_reported = grl_ints_search (self->reported, index) >= 0;
  GrlBox all;

  if (!grl_design_net_needs_routing (net)
      || !(is_forced || has_pin || is_reported || uses_tile (self, index)))
    return;
  all = find_ends (self, &passing);
  passing.reason = is_forced                                     ? GRL_PASSES_BOTTLENECK
                   : has_pin                                     ? GRL_PASSES_PIN
                   : is_reported                                 ? GRL_PASSES_REPORTED
                   : net->guides != NULL && net->guides->len > 0 ? GRL_PASSES_GUIDE
                   : grl_box_touches (all, self->place->box)     ? GRL_PASSES_BETWEEN
                                                                 : GRL_PASSES_DETOUR;
  g_array_append_val (self->place->nets, passing);
}

static int
compare_nets (gconstpointer a, gconstpointer b)
{
  return (int) ((const GrlPassingNet *) a)->reason - (int) ((const GrlPassingNet *) b)->reason;
}

static void
list_nets (const Question *self)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) with_pins = grl_ints_new ();

  grl_design_find_shapes (self->design, self->place->box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->kind == GRL_SHAPE_PIN)
      grl_ints_add (with_pins, grl_shapes_at (shapes, i)->net);
  grl_ints_make_set (with_pins);
  grl_ints_make_set (self->forced);
  grl_ints_make_set (self->reported);
  for (int i = 0; i < (int) self->design->nets->len; i++)
    consider_net (self, i, with_pins);
  g_array_sort (self->place->nets, compare_nets);
}

static char *
name_taker (const GrlDesign *design, const GrlShape *shape)
{
  const char *layer = grl_tech_plane_name (design->tech, shape->plane);

  if (shape->net != GRL_NONE)
    return g_strdup_printf (_ ("%s on %s"), grl_design_net (design, shape->net)->name, layer);
  if (shape->kind <= GRL_SHAPE_OBSTRUCTION && grl_component_is_small (design, shape->owner))
    return g_strdup_printf (_ ("the cells’ own metal on %s"), layer);
  return grl_culprit_name (design, shape, NULL);
}

static int
compare_takers (gconstpointer left, gconstpointer right)
{
  const GrlRoomTaker *a = left, *b = right;

  return a->n_tracks != b->n_tracks ? b->n_tracks - a->n_tracks : strcmp (a->name, b->name);
}

static void
list_takers (const Question *self)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  grl_congestion_map_find_takers (self->map, self->place->box, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    g_ptr_array_add (names, name_taker (self->design, grl_shapes_at (shapes, i)));
  for (guint first = 0; first < names->len; first++)
    {
      g_autofree char *name = g_steal_pointer (&names->pdata[first]);
      g_autoptr (GArray) tracks = grl_ints_new ();
      GrlRoomTaker taker = { NULL, GRL_PLANE_LAYER (grl_shapes_at (shapes, (int) first)->plane), 0,
                             GRL_BOX_EMPTY };

      for (guint i = first; name != NULL && i < names->len; i++)
        if (i == first || g_strcmp0 (names->pdata[i], name) == 0)
          {
            grl_congestion_map_list_taken (self->map, grl_shapes_at (shapes, (int) i),
                                           self->place->box, tracks);
            taker.box = grl_box_union (taker.box, grl_shapes_at (shapes, (int) i)->box);
            g_clear_pointer (&names->pdata[i], g_free);
          }
      grl_ints_make_set (tracks);
      taker.n_tracks = grl_ints_len (tracks);
      taker.name = tracks->len > 0 ? g_steal_pointer (&name) : NULL;
      if (taker.name != NULL)
        g_array_append_val (self->place->takers, taker);
    }
  g_array_sort (self->place->takers, compare_takers);
}

GrlHotPlace *
grl_hot_place_new (const GrlCongestionMap *map, const GPtrArray *alarms, GrlPoint at)
{
  g_autoptr (GArray) forced = grl_ints_new ();
  g_autoptr (GArray) reported = grl_ints_new ();
  GrlHotPlace *place = g_new (GrlHotPlace, 1);
  Question self = {
    map,      map->design,        place, grl_congestion_map_find_tile (map, at), forced,
    reported, g_string_new (NULL)
  };
  const GrlTileLoad *load = &map->tiles[self.tile];

  *place = (GrlHotPlace){ grl_congestion_map_tile_box (map, self.tile), *load,
                          g_array_new (FALSE, FALSE, sizeof (GrlPassingNet)),
                          g_array_new (FALSE, FALSE, sizeof (GrlRoomTaker)) };
  g_string_printf (self.summary,
                   _ ("Estimated: %d horizontal wires on %d free tracks, and %d vertical on %d."),
                   load->demand[GRL_HORIZONTAL], load->capacity[GRL_HORIZONTAL],
                   load->demand[GRL_VERTICAL], load->capacity[GRL_VERTICAL]);
  for (guint i = 0; alarms != NULL && i < alarms->len; i++)
    if (((const GrlAlarm *) alarms->pdata[i])->bottleneck != NULL)
      look_at_bottleneck (&self, alarms->pdata[i]);
  look_at_reports (&self);
  list_nets (&self);
  list_takers (&self);
  place->summary = g_string_free (self.summary, FALSE);
  return place;
}

void
grl_hot_place_free (GrlHotPlace *self)
{
  for (guint i = 0; i < self->takers->len; i++)
    g_free (g_array_index (self->takers, GrlRoomTaker, i).name);
  g_array_unref (self->takers);
  g_array_unref (self->nets);
  g_free (self->summary);
  g_free (self);
}

guint
grl_hot_place_end_of_reason (const GrlHotPlace *self, guint first)
{
  guint end = first;

  while (end < self->nets->len
         && grl_hot_place_net (self, end)->reason == grl_hot_place_net (self, first)->reason)
    end++;
  return end;
}

const char *
grl_pass_reason_name (GrlPassReason reason)
{
  static const char *const names[GRL_N_PASS_REASONS] = { "bottleneck", "pin",     "reported",
                                                         "guide",      "between", "detour" };

  return names[reason];
}

char *
grl_pass_reason_phrase (GrlPassReason reason, int n)
{
  switch (reason)
    {
    case GRL_PASSES_BOTTLENECK:
      return g_strdup_printf (ngettext ("%d net has pins on both sides of the bottleneck",
                                        "%d nets have pins on both sides of the bottleneck", n),
                              n);
    case GRL_PASSES_PIN:
      return g_strdup_printf (ngettext ("%d net has a pin here", "%d nets have a pin here", n), n);
    case GRL_PASSES_REPORTED:
      return g_strdup_printf (ngettext ("%d net is in the global router’s report",
                                        "%d nets are in the global router’s report", n),
                              n);
    case GRL_PASSES_GUIDE:
      return g_strdup_printf (ngettext ("%d net is led through by its guide",
                                        "%d nets are led through by their guides", n),
                              n);
    case GRL_PASSES_BETWEEN:
      return g_strdup_printf (ngettext ("%d net has a shortest way through here",
                                        "%d nets have a shortest way through here", n),
                              n);
    default:
      return g_strdup_printf (ngettext ("%d net comes round, as its direct way is blocked",
                                        "%d nets come round, as their direct way is blocked", n),
                              n);
    }
}

char *
grl_passing_net_describe (const GrlPassingNet *self, const GrlDesign *design)
{
  g_autofree char *from = grl_design_terminal_name (design, self->from),
                  *to = grl_design_terminal_name (design, self->to);

  return g_strdup_printf (_ ("%s, from %s to %s"), grl_design_net (design, self->net)->name, from,
                          to);
}

char *
grl_room_taker_describe (const GrlRoomTaker *self)
{
  return g_strdup_printf (ngettext ("%d track: %s", "%d tracks: %s", self->n_tracks),
                          self->n_tracks, self->name);
}
