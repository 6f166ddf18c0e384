/* A line of the least width runs in its layer's direction, and on one of its tracks. Where wires
 * are wider the wrong way, a line of that width is no exception. */
#include "check/lef/drc-plane.h"

static void
check (GrlPlane *self)
{
  const GrlTechLayer *layer = &self->layout->tech->layers[self->layer];

  for (int i = 0; i < (int) self->rectangles->len; i++)
    {
      int polygon = grl_ints_at (self->polygon_of_rectangle, i);
      GrlBox box = grl_boxes_at (self->rectangles, i);
      GrlBox lying = layer->direction == GRL_HORIZONTAL ? box : grl_box_transpose (box);
      gboolean is_jog = grl_box_width (lying) == layer->wrong_way_width
                        && grl_box_height (lying) > layer->wrong_way_width;

      if ((grl_box_breadth (lying) > layer->width && !is_jog) || !grl_plane_is_metal (self, polygon)
          || (grl_box_height (lying) <= layer->width
              && grl_tech_is_on_track (self->layout->tech, self->layer, layer->direction,
                                       grl_box_centre (lying).y)))
        continue;
      grl_plane_blame (self, polygon, box, polygon, box);
      grl_plane_promise_within (self, grl_box_grow (box, 1));
    }
}

const GrlCheck grl_check_right_way = { check, .cut_ends = GRL_CUT_ENDS_NEVER_BREAK_IT };
