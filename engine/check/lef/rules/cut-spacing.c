/* Two cuts keep the spacing from edge to edge and the pitch from centre to centre, or within a net
 * the spacing that replaces both. */
#include "check/lef/drc-plane.h"

static void
check_pair (GrlPlane *self, int a, int b)
{
  const GrlShape *first = grl_shapes_at (self->shapes, a),
                 *second = grl_shapes_at (self->shapes, b);
  const GrlLayerRules *rules = self->rules;
  gboolean same = grl_shapes_are_one_conductor (first, second);
  gboolean own_rule = same && rules->same_net_cut_spacing > 0;
  int space = own_rule ? rules->same_net_cut_spacing : rules->cut_spacing;
  GrlBox from = first->box, to = second->box;

  /* A cut that is drawn twice is one cut, and touching cuts of two nets are a short. */
  if (grl_shape_stands_apart (first) || grl_shape_stands_apart (second)
      || (grl_shape_is_keepout (first) && grl_shape_is_keepout (second))
      || (same ? grl_box_equal (from, to) : grl_box_touches (from, to)))
    return;
  if (!own_rule && !grl_tech_rules_is_nearer (self->layout->tech_rules, from, to, space))
    {
      from = grl_box_at (grl_box_centre (from));
      to = grl_box_at (grl_box_centre (to));
      space = rules->cut_pitch;
    }
  if (!grl_tech_rules_is_nearer (self->layout->tech_rules, from, to, space))
    return;
  grl_plane_blame_shapes (self, a, b)->nets = rules->same_net_cut_spacing == 0 ? GRL_NETS_ANY
                                              : same ? GRL_NETS_AS_THEY_ARE
                                                     : GRL_NETS_APART;
  grl_plane_measure_gap (self, from, to, space);
}

static void
check (GrlPlane *self)
{
  int reach = (int) grl_layer_rules_get (self->rules, self->rule);

  if (self->rules->cut_spacing > 0)
    grl_plane_check_own_spacing (self, TRUE);
  for (int a = 0; a < (int) self->shapes->len; a++)
    {
      grl_box_index_find (self->shape_index,
                          grl_box_grow (grl_shapes_at (self->shapes, a)->box, reach), self->near);
      for (int i = 0; i < grl_ints_len (self->near); i++)
        if (grl_ints_at (self->near, i) > a)
          check_pair (self, a, grl_ints_at (self->near, i));
    }
}

const GrlCheck grl_check_cut_spacing = { check, .among_fixed = TRUE };
