/* A polygon has only one maximal rectangle. */
#include "check/lef/drc-plane.h"

/* The two stay different rectangles as long as the box around them is not filled. Mostly that shows
 * right where they meet. */
static void
blame (GrlPlane *self, int polygon, GrlBox a, GrlBox b)
{
  GrlBox around = grl_box_grow (grl_box_intersection (a, b), 1);
  GrlBox near = grl_box_union (grl_box_intersection (a, around), grl_box_intersection (b, around));
  g_autoptr (GArray) metal = grl_plane_metal_near (self, grl_plane_sample (self, polygon), near);

  grl_plane_blame (self, polygon, a, polygon, b);
  grl_plane_promise_within (self, grl_boxes_cover (metal, near) ? grl_box_union (a, b) : near);
}

static void
check (GrlPlane *self)
{
  grl_plane_foreach_meeting (self, blame);
}

const GrlCheck grl_check_rect_only = { check };
