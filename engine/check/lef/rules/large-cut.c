/* A cut of a large area keeps a larger spacing from all other cuts. */
#include "check/lef/drc-cuts.h"

static gboolean
is_large (const GrlLargeCutRule *rule, const GrlShape *cut)
{
  return cut->kind != GRL_SHAPE_BLOCKAGE && grl_box_area (cut->box) >= rule->area;
}

static void
check_pair (GrlPlane *self, int a, int b)
{
  int n;
  const GrlLargeCutRule *rules = grl_plane_statements (self, &n);

  for (const GrlLargeCutRule *rule = rules; rule < rules + n; rule++)
    if ((is_large (rule, grl_plane_shape (self, a)) || is_large (rule, grl_plane_shape (self, b)))
        && grl_plane_space_cuts (self, a, b, rule->space, rule->centres) != NULL)
      grl_plane_last (self)->nets = GRL_NETS_ANY;
}

static void
check (GrlPlane *self)
{
  grl_plane_foreach_cut_pair (self, (int) grl_layer_rules_get (self->rules, self->rule),
                              check_pair);
}

const GrlCheck grl_check_large_cut = { check, .among_fixed = TRUE };
