/* The rules about the form of a single polygon: width, area, steps, and lying right on its track.
 */
#include "check/lef/drc-plane.h"

#include <math.h>

static GrlDrcViolation *
blame (GrlPlane *self, GrlRuleId rule, int polygon, GrlBox box)
{
  return grl_plane_blame (self, rule, polygon, box, polygon, box);
}

static gboolean
holds_min_size (const GrlPlane *self, const GrlPolygon *polygon)
{
  for (int i = polygon->first_rectangle; i < polygon->end_rectangle; i++)
    {
      GrlBox box = grl_boxes_at (self->rectangles, i);

      if (self->rules->min_size_width > 0 && grl_box_breadth (box) >= self->rules->min_size_width
          && MAX (grl_box_width (box), grl_box_height (box)) >= self->rules->min_size_length)
        return TRUE;
    }
  return FALSE;
}

static void
check_area (GrlPlane *self, int i)
{
  const GrlPolygon *polygon = grl_plane_polygon (self, i);
  double square_micron = (double) self->layout->tech_rules->units * self->layout->tech_rules->units;
  GrlDrcViolation *violation;

  if (polygon->area >= self->rules->area || !grl_box_covers (self->layout->known, polygon->box)
      || holds_min_size (self, polygon))
    return;
  violation = blame (self, GRL_RULE_AREA, i, polygon->box);
  violation->actual = (double) polygon->area / square_micron;
  violation->needed = (double) self->rules->area / square_micron;
}

/* A thin rectangle is too thin only where the polygon ends on both its sides. */
static void
check_thin_rectangle (GrlPlane *self, int polygon, GrlBox box, gboolean thin_in_x)
{
  GrlBox flanked = grl_box_grow_xy (box, thin_in_x, !thin_in_x);
  g_autoptr (GArray) metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), flanked);
  g_autoptr (GArray) rest = grl_boxes_new ();

  grl_boxes_add (rest, box);
  for (guint i = 0; i < metal->len; i++)
    {
      GrlBox other = grl_boxes_at (metal, i);

      if (grl_box_overlaps (other, flanked)
          && !grl_box_covers (box, grl_box_intersection (other, flanked)))
        grl_boxes_subtract (rest, thin_in_x ? (GrlBox){ box.x0, other.y0, box.x1, other.y1 }
                                            : (GrlBox){ other.x0, box.y0, other.x1, box.y1 });
    }
  for (guint i = 0; i < rest->len; i++)
    grl_plane_measure (self, blame (self, GRL_RULE_MIN_WIDTH, polygon, grl_boxes_at (rest, i)),
                       thin_in_x ? grl_box_width (box) : grl_box_height (box),
                       self->rules->min_width);
}

static gboolean
is_bare (const GArray *metal, int x0, int y0)
{
  return !grl_boxes_cover (metal, (GrlBox){ x0, y0, x0 + 1, y0 + 1 });
}

/* Two rectangles that meet corner to corner leave a neck between two concave corners. */
static void
check_neck (GrlPlane *self, int polygon, GrlBox a, GrlBox b)
{
  GrlBox shared = grl_box_intersection (a, b);
  double width = hypot (grl_box_width (shared), grl_box_height (shared));
  g_autoptr (GArray) metal = NULL;

  if (width >= self->rules->min_width)
    return;
  metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), shared);
  if ((is_bare (metal, shared.x0 - 1, shared.y0 - 1) && is_bare (metal, shared.x1, shared.y1))
      || (is_bare (metal, shared.x0 - 1, shared.y1) && is_bare (metal, shared.x1, shared.y0 - 1)))
    grl_plane_measure (self, grl_plane_blame (self, GRL_RULE_MIN_WIDTH, polygon, a, polygon, b),
                       round (width), self->rules->min_width);
}

/* Only lines of the least width are bound to the tracks. */
static void
check_right_way (GrlPlane *self, int polygon, GrlBox box)
{
  const GrlTechLayer *layer = &self->layout->tech->layers[self->layer];
  GrlBox lying = layer->direction == GRL_HORIZONTAL ? box : grl_box_transpose (box);

  if (grl_box_breadth (lying) <= layer->width
      && (grl_box_height (lying) > layer->width
          || !grl_tech_is_on_track (self->layout->tech, self->layer, layer->direction,
                                    grl_box_centre (lying).y)))
    blame (self, GRL_RULE_RIGHT_WAY, polygon, box);
}

static void
check_rectangle (GrlPlane *self, int polygon, int i, GArray *near)
{
  const GrlPolygon *whole = grl_plane_polygon (self, polygon);
  GrlBox box = grl_boxes_at (self->rectangles, i);

  if (grl_box_width (box) < self->rules->min_width)
    check_thin_rectangle (self, polygon, box, TRUE);
  if (grl_box_height (box) < self->rules->min_width)
    check_thin_rectangle (self, polygon, box, FALSE);
  if (self->rules->right_way_only)
    check_right_way (self, polygon, box);
  if (i + 1 == whole->end_rectangle)
    return;

  grl_box_index_find (self->rectangle_index, box, near);
  for (int k = 0; k < grl_ints_len (near); k++)
    if (grl_ints_at (near, k) > i && grl_ints_at (near, k) < whole->end_rectangle)
      {
        GrlBox other = grl_boxes_at (self->rectangles, grl_ints_at (near, k));

        check_neck (self, polygon, box, other);
        if (self->rules->rect_only)
          grl_plane_blame (self, GRL_RULE_RECT_ONLY, polygon, box, polygon, other);
      }
}

/* Follows the short edges that come after a long one. How the outline has turned by the next long
 * edge tells a step from a corner. */
static void
check_steps_after (GrlPlane *self, int polygon, const GrlOutlineEdge *before,
                   const GrlStepRule *rule)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, before->next);
  int turns = before->convex_end ? 1 : -1, n_edges = 0, sum = 0, shortest = rule->length;
  GrlBox box = GRL_BOX_EMPTY;
  GrlStepKind kind;

  for (; grl_edge_length (edge) < rule->length; edge = grl_plane_edge (self, edge->next))
    {
      n_edges++;
      sum += grl_edge_length (edge);
      shortest = MIN (shortest, grl_edge_length (edge));
      turns += edge->convex_end ? 1 : -1;
      box = grl_box_union (box, edge->box);
    }
  kind = turns == 0 ? GRL_STEP_STEP : turns > 0 ? GRL_STEP_OUTSIDE_CORNER : GRL_STEP_INSIDE_CORNER;
  if (n_edges > rule->max_edges && sum > rule->length_sum
      && (rule->kind == GRL_STEP_ANY || rule->kind == kind))
    grl_plane_measure (self, blame (self, GRL_RULE_MIN_STEP, polygon, box), shortest, rule->length);
}

void
grl_plane_check_forms (GrlPlane *self)
{
  g_autoptr (GArray) near = grl_ints_new ();

  for (int i = 0; i < (int) self->polygons->len; i++)
    {
      const GrlPolygon *polygon = grl_plane_polygon (self, i);

      if (grl_shape_is_keepout (grl_plane_sample (self, i)))
        continue;
      check_area (self, i);
      for (int k = polygon->first_rectangle; k < polygon->end_rectangle; k++)
        check_rectangle (self, i, k, near);
      for (int step = 0; step < self->rules->n_steps; step++)
        for (int k = polygon->first_edge; k < polygon->end_edge; k++)
          if (grl_edge_length (grl_plane_edge (self, k)) >= self->rules->steps[step].length)
            check_steps_after (self, i, grl_plane_edge (self, k), &self->rules->steps[step]);
    }
}
