#include "design/before/escape.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "check/tiles.h"
#include "design/window/cutting.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"
#include "model/tech/vias.h"

#define MOST_VIAS 8

static GArray *
list_vias (const GrlTech *tech, int layer)
{
  GArray *vias = grl_ints_new ();

  for (int in_design = FALSE; in_design <= TRUE && vias->len == 0; in_design++)
    for (int i = 0; i < (int) tech->vias->len; i++)
      if (grl_via_type_is_plain (grl_tech_via (tech, i), layer)
          && grl_tech_via (tech, i)->in_design == in_design)
        grl_ints_add (vias, i);
  grl_sort_vias_by_bulk (tech, vias);
  return g_array_set_size (vias, MIN (vias->len, MOST_VIAS));
}

GrlRouterTerms *
grl_router_terms_new (const GrlDesign *design, const GrlRules *rules)
{
  GrlRouterTerms *self = g_new0 (GrlRouterTerms, 1);
  const GrlTech *tech = self->tech = grl_tech_ref (design->tech);

  grl_design_get_rules (design, &self->numbers);
  if (rules != NULL)
    self->numbers = *rules;
  self->rules = grl_tech_rules_with_rules (&tech->rules, &self->numbers);
  self->top = grl_router_top (tech);
  self->bottom = tech->router.bottom > 0 ? tech->router.bottom : MIN (2, self->top);
  for (int layer = 1; layer <= tech->n_layers; layer++)
    {
      GrlLimits limits = grl_tech_rules_limits (self->rules, layer);
      int width = MAX (tech->layers[layer].width, 1);

      self->vias[layer] = list_vias (tech, layer);
      self->on_tracks_only[layer] = limits.on_tracks_only;
      self->least_length[layer] = (int) MIN ((limits.area + width - 1) / width, GRL_MAX_COORDINATE);
      self->step[layer] = limits.step;
      for (int plane = GRL_METAL_PLANE (layer); plane <= GRL_CUT_PLANE (layer); plane++)
        self->planes[plane] = (GrlPlaneTerms){ grl_tech_rules_least_spacing (self->rules, plane),
                                               grl_tech_rules_reach (self->rules, plane, width),
                                               grl_tech_rules_reach (self->rules, plane, G_MAXINT),
                                               grl_design_halo (design, self->rules, plane) };
    }
  return self;
}

void
grl_router_terms_free (GrlRouterTerms *self)
{
  for (int layer = 1; layer <= self->tech->n_layers; layer++)
    g_array_unref (self->vias[layer]);
  grl_tech_unref (self->tech);
  g_free (self->rules);
  g_free (self);
}

int
grl_router_terms_top_for (const GrlRouterTerms *self, int pin_layer)
{
  return MIN (MAX (pin_layer + 2, self->bottom + 1), self->top);
}

int
grl_escape_margin (const GrlRouterTerms *terms, const GrlNonDefaultRule *rule, int top)
{
  int margin = 0;

  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (top); plane++)
    margin = MAX (margin, MAX (terms->planes[plane].halo,
                               rule != NULL ? rule->spacing[GRL_PLANE_LAYER (plane)] : 0)
                              + grl_wire_width (terms->tech, rule, GRL_PLANE_LAYER (plane)));
  return MIN (margin, GRL_MAX_COORDINATE);
}

gboolean
grl_routed_shapes_are_legal (const GrlRouterTerms *terms, const GArray *shapes, GrlPlaneMask planes,
                             GrlRuleMask ignored)
{
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput input = { terms->tech, terms->rules, shapes, GRL_BOX_EVERYWHERE };

  for (int plane = GRL_METAL_PLANE (terms->tech->n_layers); plane >= GRL_METAL_PLANE (1); plane--)
    {
      if (planes & GRL_PLANE_BIT (plane))
        grl_drc_check_plane (&input, plane, violations);
      for (guint i = 0; i < violations->len; i++)
        {
          const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);

          if (!violation->settled
              && (violation->rule == GRL_NO_RULE || !(ignored & GRL_RULE_BIT (violation->rule))))
            return FALSE;
        }
      g_array_set_size (violations, 0);
    }
  return TRUE;
}
