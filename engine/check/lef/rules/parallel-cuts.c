/* Cuts that face each other keep a larger spacing, unless their own metal fills the gap. */
#include "check/lef/drc-cuts.h"

static void
check_pair (GrlPlane *self, int a, int b)
{
  int n;
  const GrlParallelCutsRule *rules = grl_plane_statements (self, &n);
  const GrlShape *first = grl_plane_shape (self, a), *second = grl_plane_shape (self, b);
  GrlPoint gaps = grl_box_gaps (first->box, second->box);
  GrlBox gap = grl_box_between (first->box, second->box);
  gboolean same = grl_shapes_are_one_conductor (first, second);

  if (MIN (gaps.x, gaps.y) >= 0 || MAX (gaps.x, gaps.y) <= 0
      || (same
          && (grl_plane_fills_beside (self, first, FALSE, gap)
              || grl_plane_fills_beside (self, first, TRUE, gap))))
    return;
  for (int k = 0; k < n; k++)
    {
      GrlDrcViolation *violation =
          grl_plane_space_cuts (self, a, b, rules[k].space, rules[k].centres);

      if (violation == NULL)
        continue;
      for (int above = FALSE; above <= TRUE && same; above++)
        grl_plane_needs_on (self, grl_plane_beside (self, above), GRL_ABSENT, violation->a, gap);
      violation->nets = same ? GRL_NETS_ANY : GRL_NETS_APART;
    }
}

static void
check (GrlPlane *self)
{
  grl_plane_foreach_cut_pair (self, (int) grl_layer_rules_get (self->rules, self->rule),
                              check_pair);
}

const GrlCheck grl_check_parallel_cuts = { check, .among_fixed = TRUE };
