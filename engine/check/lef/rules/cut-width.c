/* No cut is narrower than the least width. */
#include "check/lef/drc-cuts.h"

static void
check (GrlPlane *self)
{
  int least = (int) grl_layer_rules_get (self->rules, self->rule);

  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      const GrlShape *cut = grl_plane_shape (self, i);

      if (grl_box_breadth (cut->box) < least && !grl_shape_is_keepout (cut))
        {
          grl_plane_blame_shapes (self, i, i)->nets = GRL_NETS_ANY;
          grl_plane_measure (self, grl_box_breadth (cut->box), least);
        }
    }
}

const GrlCheck grl_check_cut_width = { check };
