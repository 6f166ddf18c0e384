#include "scene/draw/draw-before.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum
{
  MOST_NETS_DRAWN = 80,
  MOST_MARKS = 20000,
  MOST_NOTES = 5
};

static void
add (GrlScene *scene, GrlFigureKind kind, GrlInk ink, GrlBox box, const char *text)
{
  grl_scene_add (scene, (GrlFigure){ kind, ink, GRL_ALL_LAYERS, grl_rect_from_box (box), text });
}

static void
add_flight_line (GrlScene *scene, GrlPoint from, GrlBox pin)
{
  GrlPoint to = grl_box_centre (pin);

  if (grl_box_is_empty (pin))
    return;
  add (scene, GRL_FIGURE_LINE, GRL_INK_CELL, (GrlBox){ from.x, from.y, to.x, to.y }, NULL);
  add (scene, GRL_FIGURE_RING, GRL_INK_ACCENT, grl_box_at (to), NULL);
}

/* A net's pin on each side of the line that is nearest to a point. */
static void
find_nearest_pins (const GrlDesign *design, const GrlBottleneck *cut, int index, GrlPoint to,
                   GrlBox pins[2])
{
  const GrlDesignNet *net = grl_design_net (design, index);

  pins[0] = pins[1] = GRL_BOX_EMPTY;
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlBox box = grl_design_terminal_box (design, grl_design_net_terminal (net, i));
      GrlBox *best = &pins[grl_bottleneck_holds (cut, design, grl_design_net_terminal (net, i))];

      if (!grl_box_is_empty (box)
          && (grl_box_is_empty (*best)
              || grl_box_manhattan_gap (box, grl_box_at (to))
                     < grl_box_manhattan_gap (*best, grl_box_at (to))))
        *best = box;
    }
}

static GrlPoint
find_middle (const GrlAlarm *alarm)
{
  const GrlBottleneck *cut = alarm->bottleneck;
  const GrlPassage *gap = grl_bottleneck_chief_gap (cut);

  return grl_box_centre (gap != NULL           ? gap->line
                         : cut->lines->len > 0 ? grl_slabs_at (cut->lines, 0)->box
                                               : grl_alarm_bounds (alarm));
}

/* The line is drawn only where it is closed, so that its gaps show as gaps. A slanted piece
 * is one gap. */
static void
draw_line (GrlScene *scene, const GrlBottleneck *cut)
{
  for (guint i = 0; i < cut->lines->len; i++)
    {
      g_autoptr (GArray) closed = grl_boxes_new ();
      const GrlSlab *piece = grl_slabs_at (cut->lines, i);
      GrlBox line = piece->box;
      GrlPoint aside = { line.x0 == line.x1, line.y0 == line.y1 };

      if (grl_line_is_slanted (line))
        continue;
      grl_boxes_add (closed, grl_box_grow_xy (line, aside.x, aside.y));
      for (guint k = 0; k < cut->passages->len; k++)
        if (grl_bottleneck_passage (cut, k)->capacity > 0
            && grl_bottleneck_passage (cut, k)->layer >= piece->low
            && grl_bottleneck_passage (cut, k)->layer <= piece->high)
          grl_boxes_subtract (
              closed, grl_box_grow_xy (grl_bottleneck_passage (cut, k)->line, aside.x, aside.y));
      for (guint k = 0; k < closed->len; k++)
        add (scene, GRL_FIGURE_LINE, GRL_INK_CONFLICT,
             grl_box_grow_xy (grl_boxes_at (closed, k), -aside.x, -aside.y), NULL);
    }
}

static void
draw_bottleneck (GrlScene *scene, const GrlDesign *design, const GrlAlarm *alarm,
                 gboolean with_note)
{
  const GrlBottleneck *cut = alarm->bottleneck;
  const GrlPassage *gap = grl_bottleneck_chief_gap (cut);
  GrlPoint middle = find_middle (alarm);
  g_autoptr (GString) note = g_string_new (NULL);

  for (int i = 0; i < MIN (grl_ints_len (cut->nets), MOST_NETS_DRAWN); i++)
    {
      GrlBox pins[2];

      find_nearest_pins (design, cut, grl_ints_at (cut->nets, i), middle, pins);
      add_flight_line (scene, middle, pins[0]);
      add_flight_line (scene, middle, pins[1]);
    }
  for (int side = 0; gap != NULL && side < 2; side++)
    if (gap->barriers[side] != GRL_NONE)
      add (scene, GRL_FIGURE_RECT, GRL_INK_OBSTACLE,
           grl_bottleneck_barrier (cut, gap->barriers[side])->shape.box, NULL);
  draw_line (scene, cut);
  g_string_printf (note, _ ("Must cross: %u. Room for: %d"), cut->nets->len, cut->capacity);
  if (gap != NULL)
    {
      add (scene, GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT, grl_passage_stroke (gap), NULL);
      g_string_append_printf (
          g_string_append_c (note, '\n'), _ ("The gap is %s µm wide, and needs %s µm"),
          grl_tech_length (design->tech, grl_line_length (gap->line)).text,
          grl_tech_length (design->tech, grl_line_length (gap->line) + alarm->distance).text);
    }
  if (with_note)
    add (scene, GRL_FIGURE_NOTE, GRL_INK_CONFLICT, grl_box_at (middle), note->str);
}

static void
draw_alarm (GrlScene *scene, const GrlDesign *design, const GrlAlarm *alarm, gboolean with_note)
{
  g_autofree char *count = grl_alarm_count_phrase (alarm);
  g_autofree char *note = g_strconcat (count, "\n", alarm->cause, NULL);

  if (alarm->bottleneck != NULL)
    {
      draw_bottleneck (scene, design, alarm, with_note);
      return;
    }
  for (guint i = 0; i < MIN (alarm->places->len, MOST_MARKS); i++)
    add (scene, alarm->kind == GRL_ALARM_REPORTED ? GRL_FIGURE_RECT : GRL_FIGURE_CROSS,
         GRL_INK_CONFLICT, grl_markers_at (alarm->places, i)->box, NULL);
  if (with_note)
    add (scene, GRL_FIGURE_NOTE, GRL_INK_CONFLICT, grl_markers_at (alarm->places, 0)->box, note);
}

GrlScene *
grl_draw_alarm (const GrlScene *base, const GrlDesign *design, const GrlAlarm *alarm)
{
  GrlScene *scene = grl_scene_new_overlay (base);

  draw_alarm (scene, design, alarm, TRUE);
  return scene;
}

GrlScene *
grl_draw_alarms (const GrlScene *base, const GrlDesign *design, const GPtrArray *alarms)
{
  GrlScene *scene = grl_scene_new_overlay (base);

  for (guint i = 0; i < alarms->len; i++)
    draw_alarm (scene, design, alarms->pdata[i], i < MOST_NOTES);
  return scene;
}

GrlBox
grl_alarm_extent (const GrlAlarm *alarm, const GrlDesign *design)
{
  GrlBox extent = grl_alarm_bounds (alarm), pins[2];

  for (int i = 0; alarm->bottleneck != NULL
                  && i < MIN (grl_ints_len (alarm->bottleneck->nets), MOST_NETS_DRAWN);
       i++)
    {
      find_nearest_pins (design, alarm->bottleneck, grl_ints_at (alarm->bottleneck->nets, i),
                         find_middle (alarm), pins);
      extent = grl_box_union (extent, grl_box_union (pins[0], pins[1]));
    }
  return extent;
}

GrlScene *
grl_draw_congestion (const GrlScene *base, const GrlCongestionMap *map)
{
  const GrlDesign *design = map->design;
  GrlScene *scene = grl_scene_new_overlay (base);

  for (int tile = 0; tile < map->columns * map->rows; tile++)
    {
      double ratio = grl_tile_load_ratio (&map->tiles[tile]);
      GrlBox box = grl_congestion_map_tile_box (map, tile);

      if (ratio > 0)
        grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_HEAT, GRL_ALL_LAYERS,
                                           grl_rect_from_box (box),
                                           .hue = (guint8) ceil (GRL_N_HEATS * MIN (ratio, 1)) });
      if (ratio <= 1)
        continue;
      add (scene, GRL_FIGURE_LINE, GRL_INK_CONFLICT, box, NULL);
      add (scene, GRL_FIGURE_LINE, GRL_INK_CONFLICT, (GrlBox){ box.x0, box.y1, box.x1, box.y0 },
           NULL);
    }
  add (scene, GRL_FIGURE_RECT, GRL_INK_CELL, design->die, NULL);
  for (int i = 0; i < (int) design->components->len; i++)
    {
      const GrlComponent *macro = grl_design_component (design, i);

      if (!macro->placed || macro->macro == NULL || grl_component_is_small (design, i))
        continue;
      add (scene, GRL_FIGURE_RECT, GRL_INK_SHADE, grl_component_outline (macro), NULL);
      add (scene, GRL_FIGURE_RECT, GRL_INK_CELL, grl_component_outline (macro), NULL);
      add (scene, GRL_FIGURE_LABEL, GRL_INK_MUTED, grl_component_outline (macro), macro->name);
    }
  return scene;
}

const char *
grl_congestion_key (void)
{
  return _ ("The stronger the shade, the fuller the tile; a cross marks more wires than tracks.");
}

GrlScene *
grl_draw_hot_place (const GrlScene *base, const GrlDesign *design, const GrlHotPlace *place)
{
  GrlScene *scene = grl_scene_new_overlay (base);
  g_autofree char *load = grl_tile_load_describe (&place->load);
  g_autofree char *note = g_strconcat (_ ("Estimate"), "\n", load, NULL);

  for (guint i = 0; i < MIN (place->nets->len, MOST_NETS_DRAWN); i++)
    {
      add_flight_line (scene, grl_box_centre (place->box),
                       grl_design_terminal_box (design, grl_hot_place_net (place, i)->from));
      add_flight_line (scene, grl_box_centre (place->box),
                       grl_design_terminal_box (design, grl_hot_place_net (place, i)->to));
    }
  add (scene, GRL_FIGURE_RECT, GRL_INK_ACCENT, place->box, NULL);
  add (scene, GRL_FIGURE_NOTE, GRL_INK_ACCENT, place->box, note);
  return scene;
}
