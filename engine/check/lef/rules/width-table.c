/* Where metal ends on both sides of a rectangle, the width there is one that the table has for the
 * rectangle's direction. */
#include "check/lef/drc-plane.h"

static gboolean
has_table (const GrlPlane *self, gboolean wrong_way)
{
  int n;
  const GrlWidthEntry *entries = grl_plane_statements (self, &n);

  for (int k = 0; k < n; k++)
    if (!entries[k].wrong_way == !wrong_way)
      return TRUE;
  return FALSE;
}

/* The next legal width from `width` on. The last of a table stands for all larger ones too. */
static int
next_legal (const GrlPlane *self, int width, gboolean wrong_way)
{
  int n, next = G_MAXINT;
  const GrlWidthEntry *entries = grl_plane_statements (self, &n);

  for (int k = 0; k < n; k++)
    if (!entries[k].wrong_way == !wrong_way && entries[k].width >= width)
      next = MIN (next, entries[k].width);
  return next == G_MAXINT ? width : next;
}

/* A stretch keeps its width while its flanks stay bare, and its rectangle can then only grow along
 * it, so that keeps its direction. The wrong way, a stretch that is shorter than it is wide is the
 * edge of a pad and no wire. */
static void
check_rectangle (GrlPlane *self, int polygon, GrlBox box, gboolean has_wrong_way_table)
{
  gboolean upright = self->layout->tech->layers[self->layer].direction == GRL_VERTICAL;
  GrlBox lying = upright ? grl_box_transpose (box) : box;
  gboolean wrong_way = grl_box_height (lying) > grl_box_width (lying), in_x = upright != wrong_way;
  int width = grl_box_breadth (box);
  int legal = next_legal (self, width, wrong_way && has_wrong_way_table);
  g_autoptr (GArray) stretches = NULL;

  if (legal == width || !grl_plane_is_metal (self, polygon))
    return;
  stretches = grl_plane_list_bare_stretches (self, polygon, box, in_x);
  for (guint i = 0; i < stretches->len; i++)
    {
      GrlBox stretch = grl_boxes_at (stretches, i);
      int length = in_x ? grl_box_height (stretch) : grl_box_width (stretch);
      GrlDrcViolation *violation;

      if (wrong_way && length < width)
        continue;
      violation = grl_plane_blame (self, polygon, stretch, polygon, stretch);
      grl_plane_measure (self, width, legal);
      if (length <= width)
        grl_plane_needs (self, GRL_PRESENT, violation->a, box);
      grl_plane_promise_within (self, grl_box_grow_xy (stretch, in_x, !in_x));
    }
}

static void
check (GrlPlane *self)
{
  gboolean has_wrong_way_table = has_table (self, TRUE);

  for (int i = 0; i < (int) self->rectangles->len; i++)
    check_rectangle (self, grl_ints_at (self->polygon_of_rectangle, i),
                     grl_boxes_at (self->rectangles, i), has_wrong_way_table);
}

const GrlCheck grl_check_width_table = { check };
