/* No rectangle that fits in the metal is wider than the limit both ways. */
#include "check/lef/drc-plane.h"

static void
check (GrlPlane *self)
{
  int n, most = G_MAXINT;
  const GrlMaxWidthRule *rules = grl_plane_statements (self, &n);

  for (int k = 0; k < n; k++)
    most = MIN (most, rules[k].width);
  for (int i = 0; i < (int) self->rectangles->len; i++)
    {
      int polygon = grl_ints_at (self->polygon_of_rectangle, i);
      GrlBox box = grl_boxes_at (self->rectangles, i);
      GrlDrcViolation *violation;

      if (grl_box_breadth (box) <= most || !grl_plane_is_metal (self, polygon))
        continue;
      violation = grl_plane_blame (self, polygon, box, polygon, box);
      grl_plane_measure (self, grl_box_breadth (box), most);
      grl_plane_needs (self, GRL_PRESENT, violation->a, box);
      violation->nets = GRL_NETS_ANY;
    }
}

const GrlCheck grl_check_max_width = { check, .cut_ends = GRL_CUT_ENDS_NEVER_BREAK_IT };
