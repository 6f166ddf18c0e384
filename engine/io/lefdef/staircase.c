#include "io/lefdef/staircase.h"

#include <math.h>

enum
{
  MOST_STEPS = 32,         /* along one edge */
  MOST_STEPS_IN_ALL = 256, /* a polygon with more corners than this is rough throughout */
  STEPS_PER_MICRON = 50
};

void
grl_pieces_add (GArray *pieces, GrlBox box, gboolean rough)
{
  grl_shapes_add (pieces, (GrlShape){ .box = box, .rough = rough });
}

static void
add_boxes (GArray *pieces, const GArray *boxes, gboolean rough)
{
  for (guint i = 0; i < boxes->len; i++)
    grl_pieces_add (pieces, grl_boxes_at (boxes, i), rough);
}

/* The least box on the manufacturing grid that holds all within `slack` of a point. */
static GrlBox
cell_around (double x, double y, double slack, const GrlTech *tech)
{
  int grid = MAX (tech->grid, 1);

  return (GrlBox){ (int) floor ((x - slack) / grid) * grid, (int) floor ((y - slack) / grid) * grid,
                   (int) ceil ((x + slack) / grid) * grid, (int) ceil ((y + slack) / grid) * grid };
}

/* Appends the corners that lead from `from` to `to`, and for each step a box that holds both it
 * and its part of the edge. */
static void
climb (GrlPoint from, GrlPoint to, int most, int slack, const GrlTech *tech, GArray *stairs,
       GArray *fringe)
{
  double dx = (double) to.x - from.x, dy = (double) to.y - from.y;
  double wanted = MIN (fabs (dx), fabs (dy)) * STEPS_PER_MICRON / tech->rules.units;
  int n_steps = (int) CLAMP (wanted, 1, most);
  GrlBox last = cell_around (from.x, from.y, slack, tech);
  GrlPoint at = from;

  for (int i = 1; i <= n_steps; i++)
    {
      GrlBox cell = cell_around (from.x + dx * i / n_steps, from.y + dy * i / n_steps, slack, tech);
      GrlPoint next = i == n_steps ? to : (GrlPoint){ cell.x0, cell.y0 };

      g_array_append_vals (stairs, ((GrlPoint[]){ { next.x, at.y }, next }), 2);
      grl_boxes_add (fringe, grl_box_union (last, cell));
      at = next;
      last = cell;
    }
}

/* The staircase and the polygon differ only within the fringe. So what the staircase holds outside
 * the fringe is real, and the two together hold all that is. Each corner may be `slack` off. */
static void
add_staircase (GArray *pieces, const GrlPoint *points, int n_points, int slack, const GrlTech *tech)
{
  g_autoptr (GArray) stairs = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  g_autoptr (GArray) fringe = grl_boxes_new ();
  g_autoptr (GArray) core = grl_boxes_new ();

  for (int i = 0; i < n_points; i++)
    {
      GrlPoint from = points[i], to = points[(i + 1) % n_points];

      if (from.x == to.x || from.y == to.y)
        g_array_append_val (stairs, to);
      else
        climb (from, to, MIN (MOST_STEPS, MOST_STEPS_IN_ALL / n_points), slack, tech, stairs,
               fringe);
    }
  grl_boxes_add_polygon (core, stairs);
  for (guint i = 0; i < fringe->len; i++)
    grl_boxes_subtract (core, grl_boxes_at (fringe, i));
  add_boxes (pieces, core, FALSE);
  add_boxes (pieces, fringe, TRUE);
}

gboolean
grl_pieces_add_polygon (GArray *pieces, const GArray *points, const GrlTech *tech, gboolean fine)
{
  g_autoptr (GArray) boxes = grl_boxes_new ();
  gboolean exact = grl_boxes_add_polygon (boxes, points);

  if (exact || !fine || points->len > MOST_STEPS_IN_ALL)
    add_boxes (pieces, boxes, !exact);
  else
    add_staircase (pieces, (const GrlPoint *) points->data, (int) points->len, 0, tech);
  return exact;
}

/* Tools differ on the shape of its ends, so those are rough. */
void
grl_pieces_add_wire (GArray *pieces, GrlPoint from, GrlPoint to, int width, int extension,
                     const GrlTech *tech, gboolean fine)
{
  double dx = (double) to.x - from.x, dy = (double) to.y - from.y;
  double scale = width / 2.0 / hypot (dx, dy), reach = hypot (width / 2.0, extension);
  GrlPoint side = { (int) (-dy * scale), (int) (dx * scale) };
  GrlBox first = cell_around (from.x, from.y, reach, tech);
  GrlBox last = cell_around (to.x, to.y, reach, tech);
  const GrlPoint corners[] = { { from.x + side.x, from.y + side.y },
                               { to.x + side.x, to.y + side.y },
                               { to.x - side.x, to.y - side.y },
                               { from.x - side.x, from.y - side.y } };

  if (!fine)
    {
      grl_pieces_add (pieces, grl_box_union (first, last), TRUE);
      return;
    }
  add_staircase (pieces, corners, G_N_ELEMENTS (corners), 1, tech);
  grl_pieces_add (pieces, first, TRUE);
  grl_pieces_add (pieces, last, TRUE);
}
