/* Parts the layers of each tile where walls leave no room for a via. */
#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"

/* What lies within a wall's clearance, whose corners are round. */
static void
add_reach (const GrlBarrier *wall, GArray *boxes)
{
  const double inside_a_corner = 0.707;

  grl_boxes_add (boxes, grl_box_grow_xy (wall->shape.box, wall->clearance, 0));
  grl_boxes_add (boxes, grl_box_grow_xy (wall->shape.box, 0, wall->clearance));
  grl_boxes_add (boxes, grl_box_grow (wall->shape.box, (int) (wall->clearance * inside_a_corner)));
}

gboolean
grl_wall_bars_vias (const GrlBarrier *wall, int layer, GrlBox box)
{
  return ABS (wall->shape.plane - GRL_CUT_PLANE (layer)) <= 1
         && grl_box_overlaps (grl_box_grow (wall->shape.box, wall->clearance), box);
}

/* By tile: whether the walls on a plane fill it; or of a cut, whether no via fits in it. */
static guint8 *
find_closed_tiles (const GrlTiling *self, int plane)
{
  guint8 *closed = g_new0 (guint8, self->n_tiles);
  g_autoptr (GArray) boxes = grl_boxes_new ();
  g_autoptr (GArray) near = grl_boxes_new ();
  g_autoptr (GArray) found = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;

  for (guint i = 0; i < self->walls->len; i++)
    {
      const GrlBarrier *wall = &g_array_index (self->walls, GrlBarrier, i);

      if (GRL_PLANE_IS_CUT (plane) && ABS (wall->shape.plane - plane) <= 1)
        add_reach (wall, boxes);
      else if (wall->shape.plane == plane)
        grl_boxes_add (boxes, wall->shape.box);
    }
  index = grl_box_index_new (boxes);
  for (int tile = 0; tile < self->n_tiles && boxes->len > 0; tile++)
    {
      GrlBox box = grl_tiling_box (self, tile);

      grl_box_index_find (index, grl_box_at (grl_box_centre (box)), found);
      if (found->len == 0)
        continue;
      grl_box_index_find (index, box, found);
      g_array_set_size (near, 0);
      for (int i = 0; i < grl_ints_len (found); i++)
        grl_boxes_add (near, grl_boxes_at (boxes, grl_ints_at (found, i)));
      closed[tile] = grl_boxes_cover (near, box);
    }
  return closed;
}

/* No wire crosses the borders of a layer that is filled, so its side does not matter. It goes with
 * its neighbour, which keeps the line the same on both. */
static void
number_rooms (GrlTiling *self)
{
  g_autoptr (GPtrArray) by_plane = g_ptr_array_new_with_free_func (g_free);

  for (int plane = GRL_METAL_PLANE (self->gauge->bottom);
       plane <= GRL_METAL_PLANE (self->gauge->top); plane++)
    g_ptr_array_add (by_plane, find_closed_tiles (self, plane));
  for (int tile = 0; tile < self->n_tiles; tile++)
    {
      gboolean has_space = FALSE;

      for (int i = 0, plane = 0; i < self->n_layers; i++, plane += 2)
        {
          gboolean is_filled = ((guint8 *) by_plane->pdata[plane])[tile];

          self->n_rooms += has_space && !is_filled && ((guint8 *) by_plane->pdata[plane - 1])[tile];
          self->room_of[tile * self->n_layers + i] = self->n_rooms;
          has_space |= !is_filled;
        }
      self->n_rooms++;
    }
}

static void
link_rooms (GrlTiling *self, int border)
{
  int other = grl_tiling_beyond (self, border);
  GrlLink last = { { GRL_NONE, GRL_NONE } };

  for (int i = 0; i < self->n_layers; i++)
    {
      GrlLink link = last;

      if (other != GRL_NONE)
        link = (GrlLink){ { self->room_of[border / 2 * self->n_layers + i],
                            self->room_of[other * self->n_layers + i] } };
      if (link.rooms[0] != last.rooms[0] || link.rooms[1] != last.rooms[1])
        g_array_append_val (self->links, link);
      self->link_of[border * self->n_layers + i] =
          other != GRL_NONE ? (int) self->links->len - 1 : GRL_NONE;
      last = link;
    }
}

void
grl_tiling_find_rooms (GrlTiling *self)
{
  self->n_tiles = self->n[0] * self->n[1];
  self->n_layers = self->gauge->top - self->gauge->bottom + 1;
  self->room_of = g_new (int, (gsize) self->n_tiles * self->n_layers);
  self->link_of = g_new (int, (gsize) 2 * self->n_tiles * self->n_layers);
  self->links = g_array_new (FALSE, FALSE, sizeof (GrlLink));
  number_rooms (self);
  for (int border = 0; border < 2 * self->n_tiles; border++)
    link_rooms (self, border);
}
