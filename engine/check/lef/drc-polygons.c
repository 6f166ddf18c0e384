/* A plane's shapes merged into polygons, with their rectangles and, once asked for, their edges. */
#include "check/lef/drc-plane.h"

#include "base/search/box-pairs.h"
#include "base/sets.h"

/* So many edges of a polygon are quicker to try one by one than to look up. */
#define FEW_EDGES 256
#define FEW_POLYGONS 32

typedef struct
{
  GrlPlane *plane;
  int *parents;
} Merging;

/* To a router each rectangle of a blockage is an obstruction by itself, with its own corners. */
static void
meet (int a, int b, gpointer data)
{
  Merging *merging = data;
  GrlPlane *self = merging->plane;
  const GrlShape *first = grl_shapes_at (self->shapes, a),
                 *second = grl_shapes_at (self->shapes, b);

  if (!grl_shapes_are_one_conductor (first, second))
    grl_plane_check_short (self, a, b);
  else if (first->kind != GRL_SHAPE_BLOCKAGE && !grl_shape_stands_apart (first)
           && !grl_shape_stands_apart (second))
    grl_sets_join (merging->parents, a, b);
}

/* Boxes that hang together, and are all as wide or all as high as the whole, fill it. */
static GArray *
simplify (GArray *boxes, GrlBox whole)
{
  gboolean are_as_wide = TRUE, are_as_high = TRUE;

  for (guint i = 0; i < boxes->len; i++)
    {
      are_as_wide &= grl_box_width (grl_boxes_at (boxes, i)) == grl_box_width (whole);
      are_as_high &= grl_box_height (grl_boxes_at (boxes, i)) == grl_box_height (whole);
    }
  if (are_as_wide || are_as_high)
    {
      g_array_index (boxes, GrlBox, 0) = whole;
      boxes->len = 1;
    }
  return boxes;
}

/* Its members are `first` and those that follow by `next`. */
static void
add_polygon (GrlPlane *self, int first, const int *next, GArray *boxes)
{
  GrlPolygon polygon = {
    .box = GRL_BOX_EMPTY,
    .first_rectangle = (int) self->rectangles->len,
    .is_settled = self->layout->of_design,
  };

  if (self->polygons->len > 0)
    polygon.first_member = grl_plane_polygon (self, (int) self->polygons->len - 1)->end_member;
  polygon.end_member = polygon.first_member;

  /* `boxes` has room for all shapes. */
  boxes->len = 0;
  for (int i = first; i != GRL_NONE; i = next[i])
    {
      GrlBox box = grl_shapes_at (self->shapes, i)->box;

      grl_ints_data (self->members)[polygon.end_member++] = i;
      g_array_index (boxes, GrlBox, boxes->len++) = box;
      polygon.box = grl_box_union (polygon.box, box);
      polygon.is_settled &= !grl_shapes_at (self->shapes, i)->routed;
    }
  polygon.area = grl_outline_trace (simplify (boxes, polygon.box), self->rectangles, NULL);
  polygon.end_rectangle = (int) self->rectangles->len;
  g_array_append_val (self->polygons, polygon);
}

static void
number_rectangles (GrlPlane *self)
{
  int *polygons =
      grl_ints_data (g_array_set_size (self->polygon_of_rectangle, self->rectangles->len));

  for (int i = 0; i < (int) self->polygons->len; i++)
    for (int k = grl_plane_polygon (self, i)->first_rectangle;
         k < grl_plane_polygon (self, i)->end_rectangle; k++)
      polygons[k] = i;
}

void
grl_plane_merge (GrlPlane *self)
{
  int n = (int) self->shapes->len;
  g_autofree int *parents = grl_sets_new (n), *first = g_new (int, n), *next = g_new (int, n);
  g_autoptr (GArray) boxes = g_array_sized_new (FALSE, FALSE, sizeof (GrlBox), n);

  grl_box_index_foreach_pair (self->shape_index, 0, meet, &(Merging){ self, parents });
  for (int i = 0; i < n; i++)
    first[i] = GRL_NONE;
  for (int i = n - 1; i >= 0; i--)
    {
      int root = grl_sets_find (parents, i);

      next[i] = first[root];
      first[root] = i;
    }
  g_array_set_size (self->members, n);
  for (int i = 0; i < n; i++)
    if (first[grl_sets_find (parents, i)] == i
        && !grl_shape_stands_apart (grl_shapes_at (self->shapes, i)))
      add_polygon (self, i, next, boxes);
  number_rectangles (self);
  self->rectangle_index = grl_box_index_new (self->rectangles);
}

void
grl_plane_add_edges (const GrlPlane *self, int polygon, GArray *boxes, GArray *edges)
{
  const GrlPolygon *whole = grl_plane_polygon (self, polygon);

  boxes->len = 0;
  if (whole->end_rectangle - whole->first_rectangle <= whole->end_member - whole->first_member)
    g_array_append_vals (boxes, &g_array_index (self->rectangles, GrlBox, whole->first_rectangle),
                         whole->end_rectangle - whole->first_rectangle);
  else
    for (int i = whole->first_member; i < whole->end_member; i++)
      grl_boxes_add (boxes, grl_shapes_at (self->shapes, grl_ints_at (self->members, i))->box);
  grl_outline_trace (boxes, NULL, edges);
}

int
grl_plane_count_edges (GrlPlane *self)
{
  g_autoptr (GArray) boxes = NULL;

  if (self->traced_edges != NULL)
    return (int) self->traced_edges->len;
  boxes = grl_boxes_new ();
  self->traced_edges =
      g_array_sized_new (FALSE, FALSE, sizeof (GrlOutlineEdge), 4 * self->rectangles->len);
  for (int i = 0; i < (int) self->polygons->len; i++)
    {
      GrlPolygon *polygon = &g_array_index (self->polygons, GrlPolygon, i);

      polygon->first_edge = (int) self->traced_edges->len;
      grl_plane_add_edges (self, i, boxes, self->traced_edges);
      polygon->end_edge = (int) self->traced_edges->len;
    }
  g_array_set_size (self->polygon_of_edge, self->traced_edges->len);
  for (int i = 0; i < (int) self->polygons->len; i++)
    for (int k = grl_plane_polygon (self, i)->first_edge; k < grl_plane_polygon (self, i)->end_edge;
         k++)
      grl_ints_data (self->polygon_of_edge)[k] = i;
  return (int) self->traced_edges->len;
}

/* Those that touch the zone, unless they are many or one has many edges. */
static gboolean
list_small_polygons (const GrlPlane *self, GrlBox zone, int except, GArray *found)
{
  int *items, n = 0;

  grl_box_index_find (self->rectangle_index, zone, found);
  items = grl_ints_data (found);
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      int polygon = grl_ints_at (self->polygon_of_rectangle, items[i]), known = 0;
      const GrlPolygon *whole = grl_plane_polygon (self, polygon);

      while (known < n && items[known] != polygon)
        known++;
      if (known < n || polygon == except)
        continue;
      if (whole->end_edge - whole->first_edge > FEW_EDGES || n == FEW_POLYGONS)
        return FALSE;
      items[n++] = polygon;
    }
  found->len = n;
  return TRUE;
}

void
grl_plane_find_edges (GrlPlane *self, GrlBox zone, int except, GArray *found)
{
  int polygons[FEW_POLYGONS], n = 0;

  grl_plane_count_edges (self);
  if (list_small_polygons (self, zone, except, found))
    {
      for (; n < grl_ints_len (found); n++)
        polygons[n] = grl_ints_at (found, n);
      found->len = 0;
      for (int i = 0; i < n; i++)
        for (int k = grl_plane_polygon (self, polygons[i])->first_edge;
             k < grl_plane_polygon (self, polygons[i])->end_edge; k++)
          if (grl_box_touches (grl_plane_edge (self, k)->box, zone))
            grl_ints_add (found, k);
      return;
    }
  if (self->edge_index == NULL)
    self->edge_index = grl_box_index_new (self->traced_edges);
  grl_box_index_find (self->edge_index, zone, found);
  for (int i = 0; i < grl_ints_len (found); i++)
    if (grl_plane_polygon_of (self, grl_ints_at (found, i)) != except)
      grl_ints_data (found)[n++] = grl_ints_at (found, i);
  found->len = n;
}
