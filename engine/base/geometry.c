#include "base/geometry.h"

#include "base/ints.h"

static const char *const orient_names[] = { "N", "W", "S", "E", "FN", "FW", "FS", "FE" };

const char *
grl_orient_name (GrlOrient orient)
{
  return orient_names[orient];
}

gboolean
grl_orient_parse (const char *name, GrlOrient *orient)
{
  for (GrlOrient i = 0; i < GRL_N_ORIENTS; i++)
    if (g_ascii_strcasecmp (name, orient_names[i]) == 0)
      {
        *orient = i;
        return TRUE;
      }
  return FALSE;
}

GrlBox
grl_box_orient (GrlBox box, GrlOrient orient)
{
  for (guint turn = 0; turn < orient % GRL_ORIENT_FN; turn++)
    box = (GrlBox){ -box.y1, box.x0, -box.y0, box.x1 };
  return orient >= GRL_ORIENT_FN ? (GrlBox){ -box.x1, box.y0, -box.x0, box.y1 } : box;
}

void
grl_boxes_subtract (GArray *boxes, GrlBox hole)
{
  for (guint i = boxes->len; i-- > 0;)
    {
      GrlBox box = grl_boxes_at (boxes, i);
      GrlBox cut = grl_box_intersection (box, hole);
      const GrlBox rest[] = {
        { box.x0, box.y0, box.x1, cut.y0 },
        { box.x0, cut.y1, box.x1, box.y1 },
        { box.x0, cut.y0, cut.x0, cut.y1 },
        { cut.x1, cut.y0, box.x1, cut.y1 },
      };

      if (!grl_box_overlaps (box, hole))
        continue;
      g_array_remove_index_fast (boxes, i);
      for (guint side = 0; side < G_N_ELEMENTS (rest); side++)
        if (grl_box_breadth (rest[side]) > 0)
          grl_boxes_add (boxes, rest[side]);
    }
}

gboolean
grl_boxes_cover (const GArray *boxes, GrlBox box)
{
  g_autoptr (GArray) rest = NULL;

  for (guint i = 0; i < boxes->len; i++)
    if (grl_box_covers (grl_boxes_at (boxes, i), box))
      return TRUE;

  rest = grl_boxes_new ();
  grl_boxes_add (rest, box);
  for (guint i = 0; i < boxes->len; i++)
    grl_boxes_subtract (rest, grl_boxes_at (boxes, i));
  return rest->len == 0;
}

static int
compare_left_to_right (gconstpointer a, gconstpointer b)
{
  const GrlBox *first = a, *second = b;
  int left = first->x0 + first->x1, right = second->x0 + second->x1;

  return (left > right) - (left < right);
}

static int
x_on_edge (GrlPoint from, GrlPoint to, int y)
{
  return from.x + (int) ((gint64) (to.x - from.x) * (y - from.y) / (to.y - from.y));
}

/* Fills the polygon between two heights that have no corner between them. */
static gboolean
add_slab (GArray *boxes, const GArray *points, int y0, int y1)
{
  g_autoptr (GArray) crossings = grl_boxes_new ();
  gboolean upright = TRUE;

  for (guint i = 0; i < points->len; i++)
    {
      GrlPoint from = g_array_index (points, GrlPoint, i);
      GrlPoint to = g_array_index (points, GrlPoint, (i + 1) % points->len);

      if (MIN (from.y, to.y) > y0 || MAX (from.y, to.y) < y1)
        continue;
      upright = upright && from.x == to.x;
      grl_boxes_add (crossings,
                     grl_box_around (x_on_edge (from, to, y0), y0, x_on_edge (from, to, y1), y1));
    }
  g_array_sort (crossings, compare_left_to_right);
  for (guint i = 0; i + 1 < crossings->len; i += 2)
    {
      GrlBox box = grl_box_union (grl_boxes_at (crossings, i), grl_boxes_at (crossings, i + 1));

      if (grl_box_width (box) > 0)
        grl_boxes_add (boxes, box);
    }
  return upright;
}

gboolean
grl_boxes_add_polygon (GArray *boxes, const GArray *points)
{
  g_autoptr (GArray) heights = grl_ints_new ();
  gboolean exact = TRUE;

  for (guint i = 0; i < points->len; i++)
    grl_ints_add (heights, g_array_index (points, GrlPoint, i).y);
  grl_ints_make_set (heights);
  for (int i = 0; i + 1 < grl_ints_len (heights); i++)
    exact &= add_slab (boxes, points, grl_ints_at (heights, i), grl_ints_at (heights, i + 1));
  return exact;
}
