/* A wire is taken for a disc as wide as the thinnest legal metal. Metal that is nowhere narrower
 * than that lets such a disc roll all along it, however it turns, even aslant. So the disc's middle
 * gets wherever the metal does, and always keeps a wall's clearance and half a width from it. */
#include "solve/space/carver.h"

#include "base/ints.h"
#include "solve/space/points.h"

/* Where a net's own fixed metal is too near to a wall already, new metal that lies on it or behind
 * it makes nothing worse, and is excused. That is all within the wall's clearance of the old metal;
 * or on it, if it is inside the wall. Whatever touches this zone is free of that wall. */
typedef struct
{
  int net, wall;
  GrlBox zone;
} Excuse;

struct _GrlCarver
{
  GrlTerrain *terrain;
  const GArray *nets;
  GArray *excuses;
  GArray *walls, *halos, *holes, *owners, *rest; /* scratch */
};

static gboolean
is_own (const GrlCarver *self, int wall)
{
  int net = grl_terrain_net_of (self->terrain, wall);

  return net != GRL_NONE && grl_ints_search (self->nets, net) >= 0;
}

static void
find_excuses (GrlCarver *self, const GrlShape *own)
{
  grl_terrain_find_walls (self->terrain, own->plane, own->box, self->walls);
  for (int i = 0; i < grl_ints_len (self->walls); i++)
    {
      int index = grl_ints_at (self->walls, i);
      const GrlWall *wall = grl_terrain_wall (self->terrain, index);
      Excuse excuse = { own->net, index, own->box };

      if (is_own (self, index)
          || (!grl_box_touches (wall->box, own->box)
              && !grl_tech_rules_is_nearer (self->terrain->tech_rules, wall->box, own->box,
                                            wall->clearance)))
        continue;
      if (!grl_box_covers (wall->box, grl_box_grow (own->box, 1)))
        excuse.zone = grl_box_grow (own->box, wall->clearance);
      g_array_append_val (self->excuses, excuse);
    }
}

GrlCarver *
grl_carver_new (GrlTerrain *terrain, const GArray *nets)
{
  GrlCarver *self = g_new (GrlCarver, 1);

  *self = (GrlCarver){ .terrain = terrain,
                       .nets = nets,
                       .excuses = g_array_new (FALSE, FALSE, sizeof (Excuse)),
                       .walls = grl_ints_new (),
                       .halos = g_array_new (FALSE, FALSE, sizeof (GrlHalo)),
                       .holes = grl_boxes_new (),
                       .owners = grl_ints_new (),
                       .rest = grl_boxes_new () };
  for (int i = 0; i < terrain->first[GRL_N_PLANES]; i++)
    if (is_own (self, i))
      find_excuses (self, grl_shapes_at (terrain->shapes, i));
  return self;
}

void
grl_carver_free (GrlCarver *self)
{
  GArray *arrays[] = { self->excuses, self->walls,  self->halos,
                       self->holes,   self->owners, self->rest };

  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  g_free (self);
}

/* `shape` is about the points, and has its corners rounded by a further `radius`. */
static void
list_halos (GrlCarver *self, int plane, GrlBox shape, int radius, GrlBox around)
{
  int n_kept = 0;

  g_array_set_size (self->halos, 0);
  grl_terrain_find_walls (self->terrain, plane,
                          grl_box_grow (grl_box_swept (around, shape), radius), self->walls);
  for (int i = 0; i < grl_ints_len (self->walls); i++)
    {
      int index = grl_ints_at (self->walls, i);
      const GrlWall *wall = grl_terrain_wall (self->terrain, index);
      int square = self->terrain->tech_rules->max_xy ? wall->clearance : 0;
      GrlHalo halo = { grl_box_grow (grl_box_touched_from (wall->box, shape), square),
                       wall->clearance - square + radius };

      if (is_own (self, index))
        continue;
      grl_ints_data (self->walls)[n_kept++] = index;
      g_array_append_val (self->halos, halo);
    }
  g_array_set_size (self->walls, n_kept);
}

static void
carve (GrlCarver *self, int plane, GrlBox shape, int radius, GArray *boxes)
{
  GrlBox around = GRL_BOX_EMPTY;

  for (guint i = 0; i < boxes->len; i++)
    around = grl_box_union (around, grl_boxes_at (boxes, i));
  if (boxes->len == 0 || grl_box_is_empty (shape))
    return;
  list_halos (self, plane, shape, radius, around);
  g_array_set_size (self->holes, 0);
  g_array_set_size (self->owners, 0);
  grl_halos_to_points ((const GrlHalo *) self->halos->data, (int) self->halos->len, self->holes,
                       self->owners);
  self->terrain->effort += 1 + self->holes->len;
  for (guint i = 0; i < self->holes->len && boxes->len > 0; i++)
    {
      int wall = grl_ints_at (self->walls, grl_ints_at (self->owners, (int) i));

      if (!grl_box_touches (grl_boxes_at (self->holes, i), around))
        continue;
      grl_boxes_add (g_array_set_size (self->rest, 0), grl_boxes_at (self->holes, i));
      for (guint k = 0; k < self->excuses->len; k++)
        {
          const Excuse *excuse = &g_array_index (self->excuses, Excuse, k);

          if (excuse->wall == wall)
            grl_points_subtract (
                self->rest, grl_box_grow (grl_box_touched_from (excuse->zone, shape), radius + 1));
        }
      for (guint k = 0; k < self->rest->len; k++)
        grl_points_subtract (boxes, grl_boxes_at (self->rest, k));
    }
}

void
grl_carver_fit_wire (GrlCarver *self, int layer, GArray *boxes)
{
  carve (self, GRL_METAL_PLANE (layer), (GrlBox){ 0 }, self->terrain->levels[layer].width / 2,
         boxes);
}

void
grl_carver_fit_hop (GrlCarver *self, const GrlHop *hop, GArray *boxes)
{
  for (int i = 0; i < 3; i++)
    carve (self, GRL_METAL_PLANE (hop->layer) + i, hop->solid[i], 0, boxes);
}

gboolean
grl_carver_excuses (const GrlCarver *self, int net, int layer, GrlBox box)
{
  box = grl_box_grow (box, self->terrain->levels[layer].width / 2 + 1);
  for (guint i = 0; i < self->excuses->len; i++)
    {
      const Excuse *excuse = &g_array_index (self->excuses, Excuse, i);

      if (excuse->net == net && grl_box_touches (excuse->zone, box)
          && grl_terrain_wall (self->terrain, excuse->wall)->plane == GRL_METAL_PLANE (layer))
        return TRUE;
    }
  return FALSE;
}
