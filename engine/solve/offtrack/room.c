#include "solve/offtrack/room.h"

#include "base/ints.h"
#include "model/tech/lef-rule.h"
#include "solve/exact/points.h"
#include "solve/space/points.h"

/* Blocks the points of the manufacturing grid that lie strictly inside `box`. */
static void
block (const GrlRoom *self, GrlBox box, GArray *blocked)
{
  const GrlGrid *grid = self->problem->grid;

  box = grl_box_intersection (grl_tech_snap_inside (grid->tech, grl_box_grow (box, -1)),
                              grl_tech_snap_inside (grid->tech, grl_grid_area (grid)));
  if (!grl_box_is_empty (box))
    grl_boxes_add (blocked, box);
}

/* What the shape asks of `own`, which is about the origin. Only a keep-out may be abutted. */
static int
clearance (const GrlRoom *self, const GrlShape *shape, GrlBox own, GrlLimits limits)
{
  gboolean is_wide = !self->briefly && (!grl_shape_is_keepout (shape) || limits.wide_obstructions);
  int length = MAX (grl_box_width (shape->box), grl_box_height (shape->box));
  int width = shape->rule_width > 0 ? shape->rule_width
              : is_wide             ? grl_box_breadth (shape->box)
                                    : 0;
  GrlRuleId rule;

  if (grl_shape_stands_apart (shape))
    return shape->spacing;
  if (GRL_PLANE_IS_CUT (shape->plane))
    return MAX (limits.cut_spacing,
                limits.cut_pitch - (grl_box_breadth (own) + grl_box_breadth (shape->box)) / 2);
  return MAX (shape->spacing,
              grl_tech_rules_spacing (self->rules, GRL_PLANE_LAYER (shape->plane), width,
                                      grl_box_breadth (own), self->briefly ? 0 : length, &rule));
}

/* Cuts keep their distance within a net too. */
static void
block_near_shapes (const GrlRoom *self, int plane, GrlBox own, GArray *blocked)
{
  GrlLimits limits = grl_tech_rules_limits (self->rules, GRL_PLANE_LAYER (plane));

  for (guint i = 0; i < self->shapes->len && !grl_box_is_empty (own); i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (shape->plane == plane
          && (self->net == GRL_NONE || shape->net != self->net || GRL_PLANE_IS_CUT (plane)))
        block (self,
               grl_box_grow (
                   grl_box_touched_from (shape->box, own),
                   MAX (clearance (self, shape, own, limits), !grl_shape_stands_apart (shape))),
               blocked);
    }
}

static void
block_between_tracks (const GrlRoom *self, int layer, GArray *blocked)
{
  const GrlGrid *grid = self->problem->grid;
  GrlDirection way = grid->layers[layer].direction;
  GrlBox around = grl_box_lying (grl_box_grow (grl_grid_area (grid), 1), way);
  g_autoptr (GArray) tracks = grl_ints_new ();

  grl_tech_list_tracks (grid->tech, layer, way, around.y0, around.y1, tracks);
  g_array_append_vals (tracks, (int[]){ around.y0, around.y1 }, 2);
  grl_ints_make_set (tracks);
  for (int i = 1; i < grl_ints_len (tracks); i++)
    block (self,
           grl_box_lying ((GrlBox){ around.x0, grl_ints_at (tracks, i - 1), around.x1,
                                    grl_ints_at (tracks, i) },
                          way),
           blocked);
}

static void
block_for_wires (const GrlRoom *self, int layer, GArray *blocked)
{
  int width = self->problem->grid->tech->layers[layer].width, low = -(width / 2);

  block_near_shapes (self, GRL_METAL_PLANE (layer), (GrlBox){ low, low, low + width, low + width },
                     blocked);
  if (grl_tech_rules_limits (self->rules, layer).on_tracks_only)
    block_between_tracks (self, layer, blocked);
}

static int
compare_left_sides (gconstpointer a, gconstpointer b)
{
  return ((const GrlBox *) a)->x0 - ((const GrlBox *) b)->x0;
}

/* Adds a stretch of a band to the strips. It continues a strip of the band below, one of those from
 * `*next` on in `below`, if that has the same ends. */
static int
add_stretch (GArray *strips, GrlBox stretch, const GArray *below, int *next)
{
  for (; *next < grl_ints_len (below); ++*next)
    {
      GrlBox *strip = &g_array_index (strips, GrlBox, grl_ints_at (below, *next));

      if (strip->x0 > stretch.x0)
        break;
      if (strip->x0 == stretch.x0 && strip->x1 == stretch.x1)
        {
          strip->y1 = stretch.y1;
          return grl_ints_at (below, *next);
        }
    }
  grl_boxes_add (strips, stretch);
  return (int) strips->len - 1;
}

/* Covers the points of `area` that are not blocked with horizontal strips. Each is as wide as it
 * can be, which the boxes that grl_points_subtract leaves are not. */
static GArray *
cut_strips (GrlBox area, int step, GArray *blocked)
{
  g_autoptr (GArray) starts = grl_ints_new ();
  g_autoptr (GArray) below = grl_ints_new ();
  GArray *strips = grl_boxes_new ();

  g_array_sort (blocked, compare_left_sides);
  grl_boxes_add (blocked, (GrlBox){ area.x1 + step, area.y0, area.x1 + step, area.y1 });
  for (guint i = 0; i < blocked->len; i++)
    g_array_append_vals (
        starts, (int[]){ grl_boxes_at (blocked, i).y0, grl_boxes_at (blocked, i).y1 + step }, 2);
  grl_ints_make_set (starts);
  for (int band = 1; band < grl_ints_len (starts); band++)
    {
      GArray *here = grl_ints_new ();
      int y0 = grl_ints_at (starts, band - 1), y1 = grl_ints_at (starts, band) - step;
      int x = area.x0, next = 0;

      for (guint i = 0; i < blocked->len; i++)
        {
          GrlBox box = grl_boxes_at (blocked, i);

          if (box.y0 > y0 || box.y1 < y0)
            continue;
          if (box.x0 > x)
            grl_ints_add (here,
                          add_stretch (strips, (GrlBox){ x, y0, box.x0 - step, y1 }, below, &next));
          x = MAX (x, box.x1 + step);
        }
      g_array_unref (below);
      below = here;
    }
  return strips;
}

static GArray *
turn (GArray *boxes, GrlDirection way)
{
  for (guint i = 0; i < boxes->len; i++)
    g_array_index (boxes, GrlBox, i) = grl_box_lying (grl_boxes_at (boxes, i), way);
  return boxes;
}

static GArray *
list_free (const GrlRoom *self, GArray *blocked, GrlDirection way)
{
  const GrlGrid *grid = self->problem->grid;
  GrlBox area = grl_tech_snap_inside (grid->tech, grl_grid_area (grid));

  if (grl_box_is_empty (area))
    return grl_boxes_new ();
  return turn (cut_strips (grl_box_lying (area, way), grid->tech->grid, turn (blocked, way)), way);
}

GArray *
grl_room_for_wires (const GrlRoom *self, int layer, GrlDirection way)
{
  g_autoptr (GArray) blocked = grl_boxes_new ();

  if (self->problem->grid->layers[layer].pins_only)
    return grl_boxes_new ();
  block_for_wires (self, layer, blocked);
  return list_free (self, blocked, way);
}

GArray *
grl_room_for_vias (const GrlRoom *self, int layer, int shape)
{
  const GrlLayer *layers = self->problem->grid->layers;
  const GrlRealVia *via = &layers[layer].vias[shape];
  g_autoptr (GArray) blocked = grl_boxes_new ();

  for (guint level = 0; level < G_N_ELEMENTS (via->boxes); level++)
    block_near_shapes (self, GRL_METAL_PLANE (layer) + (int) level, via->boxes[level], blocked);
  for (int end = layer; end <= layer + 1; end++)
    if (!layers[end].pins_only)
      block_for_wires (self, end, blocked);
  return list_free (self, blocked, layers[layer + 1].direction);
}
