/* From a set of rooms to the evidence of a bottleneck: its nets, its line and its barriers. */
#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"

typedef struct
{
  const GrlTiling *tiling;
  const guint8 *inside; /* by room */
  int *capacity;
  GrlBottleneck *bottleneck;
  guint8 *cut_off; /* by border: a slanted line takes its place */
  GArray *zones;   /* of GrlBox: the lines, and the tiles in which the layers differ */
} Outline;

static gboolean
is_inside (const Outline *self, int tile, int layer)
{
  return self->inside[grl_tiling_room (self->tiling, tile, layer)];
}

/* 1 if it is inside, 2 if outside, and 3 if both, or near a slanted line. */
static int
find_sides (const Outline *self, const GrlAnchor *anchor, const GArray *slanted)
{
  GrlBox tiles = anchor->tiles;
  int sides = 0;

  for (guint i = 0; i < slanted->len; i++)
    if (grl_box_touches (tiles, g_array_index (slanted, GrlDiagonal, i).tiles))
      return 3;
  for (int row = tiles.y0; row <= tiles.y1 && sides != 3; row++)
    for (int column = tiles.x0; column <= tiles.x1; column++)
      for (int layer = anchor->low; layer <= anchor->high; layer++)
        sides |= is_inside (self, row * self->tiling->n[0] + column, layer) ? 1 : 2;
  return sides;
}

static void
list_crossing_nets (const Outline *self, const GArray *slanted)
{
  const int *first = grl_ints_data (self->tiling->first_anchor);

  for (int i = 0; i < grl_ints_len (self->tiling->nets); i++)
    {
      int seen = 0, sides = 0;

      for (int k = first[i]; k < first[i + 1] && sides != 3; k++)
        {
          sides = find_sides (self, grl_tiling_anchor (self->tiling, k), slanted);
          seen |= grl_tiling_anchor (self->tiling, k)->is_pin ? sides : 0;
        }
      if (seen == 3 && sides != 3)
        grl_ints_add (self->bottleneck->nets, grl_ints_at (self->tiling->nets, i));
    }
}

/* 0 if the border does not part the sides; otherwise its sign says which is inside. */
static int
parts (const Outline *self, int border, int layer)
{
  int link = grl_tiling_link (self->tiling, border, layer);

  if (link == GRL_NONE || self->cut_off[border])
    return 0;
  return self->inside[grl_tiling_ends (self->tiling, link)[0]]
         - self->inside[grl_tiling_ends (self->tiling, link)[1]];
}

/* Whether the borders are two straight pieces of the line, on all layers. */
static gboolean
runs_along (const Outline *self, const GArray *borders)
{
  const int *at = grl_ints_data (borders);

  for (int layer = self->bottleneck->bottom; layer <= self->bottleneck->top; layer++)
    for (int i = 0; i < grl_ints_len (borders); i++)
      if (parts (self, at[i], layer) == 0
          || (i > 0 && at[i] % 2 == at[i - 1] % 2
              && parts (self, at[i], layer) != parts (self, at[i - 1], layer)))
        return FALSE;
  return TRUE;
}

/* Those of the diagonals whose arms the line runs along. */
static GArray *
cut_corners (Outline *self, const GArray *diagonals)
{
  GArray *slanted = g_array_new (FALSE, FALSE, sizeof (GrlDiagonal));

  for (guint i = 0; diagonals != NULL && i < diagonals->len; i++)
    for (int above = FALSE; above <= TRUE; above++)
      {
        const GrlDiagonal *diagonal = &g_array_index (diagonals, GrlDiagonal, i);
        g_autoptr (GArray) borders = grl_diagonal_list_borders (diagonal, self->tiling, above);

        if (!runs_along (self, borders))
          continue;
        for (int k = 0; k < grl_ints_len (borders); k++)
          self->cut_off[grl_ints_at (borders, k)] = TRUE;
        g_array_append_vals (slanted, diagonal, 1);
        break;
      }
  return slanted;
}

/* The highest layer up to which the sides are as on `low`. */
static int
find_end_of_tier (const Outline *self, int low)
{
  if (self->tiling->n_rooms == self->tiling->n_tiles)
    return self->bottleneck->top;
  for (int layer = low; layer < self->bottleneck->top; layer++)
    for (int tile = 0; tile < self->tiling->n_tiles; tile++)
      if (is_inside (self, tile, layer) != is_inside (self, tile, layer + 1))
        return layer;
  return self->bottleneck->top;
}

/* Of the borders from `first` to `last`, which lie in one line. */
static void
measure_piece (const Outline *self, int first, int last, int step, int low, int high)
{
  const GrlTiling *tiling = self->tiling;
  GrlBox from = grl_tiling_box (tiling, first / 2), to = grl_tiling_box (tiling, last / 2);
  int *ends[] = { &self->capacity[grl_tiling_link (tiling, first, low)],
                  &self->capacity[grl_tiling_link (tiling, last, low)] };
  gint64 excess = -(gint64) GRL_WIRE * self->bottleneck->capacity;

  for (int border = first; border <= last; border += step)
    for (int link = grl_tiling_link (tiling, border, low);
         link <= grl_tiling_link (tiling, border, high); link++)
      excess -= self->capacity[link];
  grl_gauge_measure (tiling->gauge,
                     (GrlSlab){ { first % 2 == 0 ? from.x1 : from.x0,
                                  first % 2 == 0 ? from.y0 : from.y1, to.x1, to.y1 },
                                low,
                                high },
                     self->bottleneck);
  excess = CLAMP (excess + (gint64) GRL_WIRE * self->bottleneck->capacity, 0,
                  GRL_MAX_COORDINATE - MAX (*ends[0], *ends[1]));
  *ends[0] += (int) excess / 2;
  *ends[1] += (int) (excess + 1) / 2;
}

static void
measure_tier (const Outline *self, int low, int high)
{
  int columns = self->tiling->n[0];

  for (int first = 0; first < 2 * self->tiling->n_tiles; first++)
    {
      int axis = first % 2, step = axis == 0 ? 2 * columns : 2, way = parts (self, first, low);
      int last = first, place = axis == 0 ? first / 2 / columns : first / 2 % columns;

      if (way == 0 || (place > 0 && parts (self, first - step, low) == way))
        continue;
      while (grl_tiling_beyond (self->tiling, last ^ 1) != GRL_NONE
             && parts (self, last + step, low) == way)
        last += step;
      measure_piece (self, first, last, step, low, high);
    }
}

static void
add_region (const Outline *self, int low, int high)
{
  GArray *region = self->bottleneck->region;
  guint first = region->len;

  for (int tile = 0; tile < self->tiling->n_tiles; tile++)
    {
      GrlBox box = grl_tiling_box (self->tiling, tile);
      guint i = first;

      if (!is_inside (self, tile, low))
        continue;
      while (grl_tiling_beyond (self->tiling, 2 * tile) != GRL_NONE
             && is_inside (self, tile + 1, low))
        tile++;
      box.x1 = grl_tiling_box (self->tiling, tile).x1;
      while (i < region->len
             && !(grl_slabs_at (region, i)->box.x0 == box.x0
                  && grl_slabs_at (region, i)->box.x1 == box.x1
                  && grl_slabs_at (region, i)->box.y1 == box.y0))
        i++;
      if (i < region->len)
        grl_slabs_at (region, i)->box.y1 = box.y1;
      else
        g_array_append_vals (region, &(GrlSlab){ box, low, high }, 1);
    }
}

/* The walls that keep vias out of the tiles in which a layer and the next are on different sides.
 */
static void
add_seals (const Outline *self, int layer)
{
  const GArray *walls = self->tiling->walls;
  guint first = self->zones->len;

  for (int tile = 0; tile < self->tiling->n_tiles; tile++)
    if (is_inside (self, tile, layer) != is_inside (self, tile, layer + 1))
      grl_boxes_add (self->zones, grl_tiling_box (self->tiling, tile));
  for (guint i = 0; i < walls->len; i++)
    for (guint k = first; k < self->zones->len; k++)
      if (grl_wall_bars_vias (&g_array_index (walls, GrlBarrier, i), layer,
                              grl_boxes_at (self->zones, k)))
        {
          g_array_append_val (self->bottleneck->barriers, g_array_index (walls, GrlBarrier, i));
          break;
        }
}

static gboolean
touches_a_zone (const Outline *self, GrlBox box)
{
  for (guint i = 0; i < self->zones->len; i++)
    if (grl_box_touches (box, grl_boxes_at (self->zones, i)))
      return TRUE;
  return FALSE;
}

/* Those whose own metal is too near a barrier at the line already, and so is excused from it. */
static void
drop_excused_nets (const Outline *self)
{
  const GrlGauge *gauge = self->tiling->gauge;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlBox bounds = GRL_BOX_EMPTY;

  for (guint i = 0; i < self->zones->len; i++)
    bounds = grl_box_union (bounds, grl_boxes_at (self->zones, i));
  for (int i = 0; i < (int) self->bottleneck->barriers->len; i++)
    {
      const GrlBarrier *barrier = grl_bottleneck_barrier (self->bottleneck, i);
      int plane = barrier->shape.plane,
          reach = barrier->clearance + grl_gauge_margin (gauge, plane);

      grl_design_find_shapes (
          gauge->design,
          grl_box_intersection (grl_box_grow (barrier->shape.box, barrier->clearance),
                                grl_box_grow (bounds, reach)),
          GRL_PLANE_BIT (plane), G_MAXUINT, g_array_set_size (shapes, 0));
      for (int k = 0; k < (int) shapes->len; k++)
        {
          const GrlShape *own = grl_shapes_at (shapes, k);
          int index = grl_ints_search (self->bottleneck->nets, own->net);

          if (index >= 0 && !grl_shape_is_movable (gauge->design, own)
              && (grl_box_touches (barrier->shape.box, own->box)
                  || grl_tech_rules_is_nearer (gauge->terms->rules, barrier->shape.box, own->box,
                                               barrier->clearance))
              && touches_a_zone (self, grl_box_grow (own->box, reach)))
            g_array_remove_index (self->bottleneck->nets, index);
        }
    }
}

/* A rule that forbids wires across a layer lets wider ones be, as a non-default rule may have. */
static void
drop_wide_nets (const GrlDesign *design, GrlBottleneck *bottleneck)
{
  gboolean rests_on_one_way = FALSE;

  for (guint i = 0; i < bottleneck->passages->len; i++)
    rests_on_one_way |= grl_bottleneck_passage (bottleneck, i)->wrong_way;
  for (int i = grl_ints_len (bottleneck->nets); rests_on_one_way && i-- > 0;)
    if (grl_design_net (design, grl_ints_at (bottleneck->nets, i))->rule != NULL)
      g_array_remove_index (bottleneck->nets, i);
}

GrlBottleneck *
grl_tiling_measure_outline (const GrlTiling *tiling, const guint8 *inside, const GArray *diagonals,
                            gint64 estimate, int *capacity)
{
  g_autoptr (GrlBottleneck) bottleneck = grl_bottleneck_new ();
  g_autofree guint8 *cut_off = g_new0 (guint8, (gsize) 2 * tiling->n_tiles);
  g_autoptr (GArray) zones = grl_boxes_new ();
  g_autoptr (GArray) slanted = NULL;
  Outline self = { tiling, inside, capacity, bottleneck, cut_off, zones };
  int top = bottleneck->top = tiling->gauge->top,
      bottom = bottleneck->bottom = tiling->gauge->bottom;

  list_crossing_nets (&self, slanted = cut_corners (&self, diagonals));
  if (estimate / GRL_WIRE >= bottleneck->nets->len)
    return NULL;
  for (guint i = 0; i < slanted->len; i++)
    grl_gauge_measure (tiling->gauge, g_array_index (slanted, GrlDiagonal, i).line, bottleneck);
  for (int low = bottom, high; low <= top; low = high + 1)
    measure_tier (&self, low, high = find_end_of_tier (&self, low));
  if (bottleneck->capacity >= grl_ints_len (bottleneck->nets))
    return NULL;
  for (guint i = 0; i < bottleneck->lines->len; i++)
    grl_boxes_add (zones, grl_slabs_at (bottleneck->lines, i)->box);
  for (int low = bottom, high; low <= top; low = high + 1)
    {
      add_region (&self, low, high = find_end_of_tier (&self, low));
      if (high < top)
        add_seals (&self, high);
    }
  drop_excused_nets (&self);
  drop_wide_nets (tiling->gauge->design, bottleneck);
  return bottleneck->capacity < grl_ints_len (bottleneck->nets) ? g_steal_pointer (&bottleneck)
                                                                : NULL;
}
