#include "solve/space/points.h"

#include "base/ints.h"

#include <math.h>

static void
add_if_any (GArray *boxes, GrlBox box)
{
  if (!grl_box_is_empty (box))
    grl_boxes_add (boxes, box);
}

void
grl_points_subtract (GArray *boxes, GrlBox hole)
{
  for (guint i = boxes->len; i-- > 0;)
    {
      GrlBox box = grl_boxes_at (boxes, i), both = grl_box_intersection (box, hole);

      if (grl_box_is_empty (both))
        continue;
      g_array_remove_index_fast (boxes, i);
      add_if_any (boxes, (GrlBox){ box.x0, box.y0, box.x1, both.y0 - 1 });
      add_if_any (boxes, (GrlBox){ box.x0, both.y1 + 1, box.x1, box.y1 });
      add_if_any (boxes, (GrlBox){ box.x0, both.y0, both.x0 - 1, both.y1 });
      add_if_any (boxes, (GrlBox){ both.x1 + 1, both.y0, box.x1, both.y1 });
    }
}

static int
compare_in_rows (gconstpointer left, gconstpointer right)
{
  const GrlBox *a = left, *b = right;

  if (a->y0 != b->y0)
    return a->y0 < b->y0 ? -1 : 1;
  if (a->y1 != b->y1)
    return a->y1 < b->y1 ? -1 : 1;
  return (a->x0 > b->x0) - (a->x0 < b->x0);
}

/* Leaves the boxes transposed. */
static void
merge_rows (GArray *boxes)
{
  GrlBox *all = (GrlBox *) boxes->data;
  guint n_kept = 0;

  g_array_sort (boxes, compare_in_rows);
  for (guint i = 0; i < boxes->len; i++)
    if (n_kept > 0 && all[n_kept - 1].y0 == all[i].y0 && all[n_kept - 1].y1 == all[i].y1
        && all[n_kept - 1].x1 + 1 >= all[i].x0)
      all[n_kept - 1] = grl_box_union (all[n_kept - 1], all[i]);
    else
      all[n_kept++] = all[i];
  g_array_set_size (boxes, n_kept);
  for (guint i = 0; i < n_kept; i++)
    all[i] = grl_box_transpose (all[i]);
}

void
grl_points_merge (GArray *boxes)
{
  for (guint before = G_MAXUINT; boxes->len < before;)
    {
      before = boxes->len;
      merge_rows (boxes);
      merge_rows (boxes);
    }
}

/* The largest b with a² + b² ≤ radius². */
static int
other_leg (int radius, int a)
{
  gint64 square = (gint64) radius * radius - (gint64) a * a, b = (gint64) sqrt ((double) square);

  while (b * b > square)
    b--;
  return (int) b;
}

/* The open box that reaches `a` and `b` past the core lies in the halo. Its points are those that
 * reach one less. */
static void
add_step (const GrlHalo *halos, int index, int a, int b, GArray *boxes, GArray *owners)
{
  GrlBox box = grl_box_grow_xy (halos[index].core, a - 1, b - 1);

  g_assert (a >= 0 && b >= 0);
  g_assert ((gint64) a * a + (gint64) b * b <= (gint64) halos[index].radius * halos[index].radius);
  if (grl_box_is_empty (box))
    return;
  grl_boxes_add (boxes, box);
  grl_ints_add (owners, index);
}

static void
add_steps (const GrlHalo *halos, int index, GArray *boxes, GArray *owners)
{
  int radius = halos[index].radius, diagonal = (int) (radius * 0.707);

  add_step (halos, index, 0, radius, boxes, owners);
  if (radius == 0)
    return;
  add_step (halos, index, radius, 0, boxes, owners);
  add_step (halos, index, diagonal, other_leg (radius, diagonal), boxes, owners);

  /* These close the seam between two cores that abut. */
  add_step (halos, index, other_leg (radius, radius - 1), radius - 1, boxes, owners);
  add_step (halos, index, radius - 1, other_leg (radius, radius - 1), boxes, owners);
}

/* Each gets a step towards the other. */
static void
join_corners (const GrlHalo *halos, const int pair[2], GArray *boxes, GArray *owners)
{
  GrlPoint gaps = grl_box_gaps (halos[pair[0]].core, halos[pair[1]].core);
  gint64 both = (gint64) halos[pair[0]].radius + halos[pair[1]].radius;
  double distance;

  if (MIN (gaps.x, gaps.y) <= 0 || MAX (gaps.x, gaps.y) >= both)
    return;
  distance = hypot (gaps.x, gaps.y);
  for (int i = 0; i < 2 && distance < (double) both; i++)
    {
      int radius = halos[pair[i]].radius, a = (int) (radius * (gaps.x / distance));

      add_step (halos, pair[i], a, other_leg (radius, a), boxes, owners);
    }
}

void
grl_halos_to_points (const GrlHalo *halos, int n_halos, GArray *boxes, GArray *owners)
{
  for (int i = 0; i < n_halos; i++)
    add_steps (halos, i, boxes, owners);
  for (int i = 0; i < n_halos; i++)
    for (int k = 0; k < i; k++)
      join_corners (halos, (int[]){ k, i }, boxes, owners);
}
