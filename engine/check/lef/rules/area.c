/* A polygon has the least area, or holds a rectangle of the least size. */
#include "check/lef/drc-plane.h"

static gboolean
holds_size (const GrlPlane *self, const GrlPolygon *polygon, GrlMinSizeRule size)
{
  for (int i = polygon->first_rectangle; i < polygon->end_rectangle; i++)
    {
      GrlBox box = grl_boxes_at (self->rectangles, i);

      if (grl_box_breadth (box) >= size.width
          && MAX (grl_box_width (box), grl_box_height (box)) >= size.length)
        return TRUE;
    }
  return FALSE;
}

/* The further sizes hold only as long as the first does. */
static gboolean
holds_min_size (const GrlPlane *self, const GrlPolygon *polygon)
{
  GrlMinSizeRule first = { self->rules->min_size_width, self->rules->min_size_length };
  int n;
  const GrlMinSizeRule *more = grl_plane_statements (self, &n);

  if (first.width == 0)
    return FALSE;
  for (int i = 0; i < n; i++)
    if (holds_size (self, polygon, more[i]))
      return TRUE;
  return holds_size (self, polygon, first);
}

static void
check (GrlPlane *self)
{
  for (int i = 0; i < (int) self->polygons->len; i++)
    {
      const GrlPolygon *polygon = grl_plane_polygon (self, i);
      GrlDrcViolation *violation;

      if (polygon->area >= self->rules->area || !grl_plane_is_metal (self, i)
          || !grl_box_covers (self->layout->known, polygon->box) || holds_min_size (self, polygon))
        continue;
      violation = grl_plane_blame (self, i, polygon->box, i, polygon->box);
      grl_plane_measure_area (self, polygon->area, self->rules->area);

      /* Whatever is left of a piece that is too small is too small. */
      grl_plane_needs_no_growth (self, violation->a, i);
      violation->nets = GRL_NETS_ANY;
    }
}

const GrlCheck grl_check_area = { check };
