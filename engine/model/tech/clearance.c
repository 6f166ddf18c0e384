#include "model/tech/clearance.h"

#include "model/tech/lef-rule.h"

GrlClearances
grl_clearances_on (const GrlTech *tech, const GrlTechRules *rules, int plane, GrlRuleMask allowed)
{
  GrlClearances self = { &rules->layers[GRL_PLANE_LAYER (plane)],
                         tech->layers[GRL_PLANE_LAYER (plane)].width };
  GrlShape thin = grl_shape_on (plane, (GrlBox){ 0 }, GRL_SHAPE_WIRE);
  GrlRuleId id;

  for (GrlRuleMask rest = grl_rules_of_plane (plane) & allowed; grl_rules_take (&rest, &id);)
    {
      const GrlLefRule *rule = grl_lef_rule_get (id);
      GrlLimits limits = { 0 };

      if (rule->limit != NULL)
        rule->limit (self.rules, &limits);
      if (limits.wide_obstructions)
        self.widening |= GRL_RULE_BIT (id);
      if (rule->clearance != NULL && grl_layer_rules_get (self.rules, id) > 0)
        self.asking |= GRL_RULE_BIT (id);
    }
  self.between_wires = grl_clearance_of (&self, &thin, &id);
  return self;
}

/* A rectangle is at least as wide as it is drawn, whatever it is merged with. A keep-out may count
 * as thin. */
int
grl_clearance_of (const GrlClearances *self, const GrlShape *shape, GrlRuleId *asking)
{
  int width = grl_box_breadth (shape->box), most = 0;
  GrlRuleId id;

  if (grl_shape_is_keepout (shape) && shape->rule_width > 0)
    width = shape->rule_width;
  else if (grl_shape_is_keepout (shape) && self->widening == 0)
    width = MIN (width, self->wire_width);
  *asking = GRL_NO_RULE;
  for (GrlRuleMask rest = self->asking; grl_rules_take (&rest, &id);)
    {
      int asked = grl_lef_rule_get (id)->clearance (self->rules, shape, width);

      if (asked > most)
        {
          most = asked;
          *asking = id;
        }
    }
  return most;
}
