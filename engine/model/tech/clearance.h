/* What all metal of another net keeps from a fixed shape, however small it is and whatever else is
 * drawn. Proofs for any router rest on this. */
#pragma once

#include "model/tech/tech.h"

typedef struct
{
  const GrlLayerRules *rules;
  int wire_width;
  GrlRuleMask asking;   /* the rules that give clearances */
  GrlRuleMask widening; /* those that let obstructions count as wide */
  int between_wires;
} GrlClearances;

/* Of one plane, by those of the rules that are `allowed`. */
GrlClearances grl_clearances_on (const GrlTech *tech, const GrlTechRules *rules, int plane,
                                 GrlRuleMask allowed);

/* Sets `asking` to the rule that asks for it, or to GRL_NO_RULE. */
int grl_clearance_of (const GrlClearances *self, const GrlShape *shape, GrlRuleId *asking);
