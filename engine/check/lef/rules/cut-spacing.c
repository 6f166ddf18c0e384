/* Two cuts keep the spacing from edge to edge and the pitch from centre to centre, or within a net
 * the spacing that replaces both. */
#include "check/lef/drc-cuts.h"

static void
check_pair (GrlPlane *self, int a, int b)
{
  const GrlLayerRules *rules = self->rules;
  gboolean same =
      grl_shapes_are_one_conductor (grl_plane_shape (self, a), grl_plane_shape (self, b));
  gboolean own_rule = same && rules->same_net_cut_spacing > 0;
  int space = own_rule ? rules->same_net_cut_spacing : rules->cut_spacing;

  if (grl_plane_space_cuts (self, a, b, space, FALSE) != NULL
      || (!own_rule && grl_plane_space_cuts (self, a, b, rules->cut_pitch, TRUE) != NULL))
    grl_plane_last (self)->nets = rules->same_net_cut_spacing == 0 ? GRL_NETS_ANY
                                  : same                           ? GRL_NETS_AS_THEY_ARE
                                                                   : GRL_NETS_APART;
}

static void
check (GrlPlane *self)
{
  if (self->rules->cut_spacing > 0)
    grl_plane_check_own_spacing (self, TRUE);
  grl_plane_foreach_cut_pair (self, (int) grl_layer_rules_get (self->rules, self->rule),
                              check_pair);
}

const GrlCheck grl_check_cut_spacing = { check, .among_fixed = TRUE };
