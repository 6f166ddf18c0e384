#include "check/lef/drc-cuts.h"

#include "base/search/box-pairs.h"

gboolean
grl_cuts_are_a_pair (const GrlShape *a, const GrlShape *b)
{
  if (grl_shape_stands_apart (a) || grl_shape_stands_apart (b)
      || grl_shapes_ignore_each_other (a, b))
    return FALSE;
  return grl_shapes_are_one_conductor (a, b) ? !grl_box_equal (a->box, b->box)
                                             : !grl_box_touches (a->box, b->box);
}

gboolean
grl_plane_cut_is_whole (const GrlPlane *self, const GrlShape *cut)
{
  g_autoptr (GArray) others = grl_plane_metal_near (self, cut, cut->box);

  for (guint i = 0; i < others->len; i++)
    if (!grl_box_covers (cut->box, grl_boxes_at (others, i)))
      return FALSE;
  return TRUE;
}

typedef struct
{
  GrlPlane *plane;
  GrlCutPairFunc func;
} Pairing;

static void
visit_pair (int a, int b, gpointer data)
{
  const Pairing *pairing = data;

  if (grl_cuts_are_a_pair (grl_plane_shape (pairing->plane, a),
                           grl_plane_shape (pairing->plane, b)))
    pairing->func (pairing->plane, a, b);
}

void
grl_plane_foreach_cut_pair (GrlPlane *self, int reach, GrlCutPairFunc func)
{
  grl_box_index_foreach_pair (self->shape_index, reach, visit_pair, &(Pairing){ self, func });
}

GrlDrcViolation *
grl_plane_space_cuts (GrlPlane *self, int a, int b, int space, gboolean between_centres)
{
  GrlBox from = grl_cut_measured (grl_plane_shape (self, a)->box, between_centres);
  GrlBox to = grl_cut_measured (grl_plane_shape (self, b)->box, between_centres);

  if (!grl_tech_rules_is_nearer (self->layout->tech_rules, from, to, space))
    return NULL;
  grl_plane_blame_shapes (self, a, b);
  grl_plane_measure_gap (self, from, to, space);
  return grl_plane_last (self);
}

GArray *
grl_plane_rectangles_beside (GrlPlane *self, const GrlShape *cut, gboolean above, GrlBox zone)
{
  g_autoptr (GArray) metal =
      grl_plane_metal_beside (self, cut, grl_plane_beside (self, above), zone);
  GArray *rectangles = grl_boxes_new ();

  grl_outline_trace (metal, rectangles, NULL);
  return rectangles;
}

int
grl_plane_width_beside (GrlPlane *self, const GrlShape *cut, gboolean above, int most)
{
  g_autoptr (GArray) rectangles =
      grl_plane_rectangles_beside (self, cut, above, grl_box_grow (cut->box, most + 1));
  int width = 0;

  for (guint i = 0; i < rectangles->len; i++)
    if (grl_box_covers (grl_boxes_at (rectangles, i), cut->box))
      width = MAX (width, grl_box_breadth (grl_boxes_at (rectangles, i)));
  return width;
}

gboolean
grl_plane_fills_beside (GrlPlane *self, const GrlShape *cut, gboolean above, GrlBox box)
{
  g_autoptr (GArray) metal =
      grl_plane_metal_beside (self, cut, grl_plane_beside (self, above), box);

  return grl_boxes_cover (metal, box);
}

gboolean
grl_plane_cuts_share_metal (GrlPlane *self, const GrlShape *a, const GrlShape *b)
{
  GrlBox both = grl_box_union (a->box, b->box);

  return grl_shapes_are_one_conductor (a, b) && grl_plane_fills_beside (self, a, FALSE, both)
         && grl_plane_fills_beside (self, a, TRUE, both);
}
