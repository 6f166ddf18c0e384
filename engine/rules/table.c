/* The rule table, which model/rule.h declares. */
#include "rules/rules.h"

static const GrlRule *const table[GRL_FIRST_LEF_RULE] = {
  [GRL_RULE_MAR] = &grl_rule_mar,       [GRL_RULE_EOL] = &grl_rule_eol,
  [GRL_RULE_PRL] = &grl_rule_prl,       [GRL_RULE_SHR] = &grl_rule_shr,
  [GRL_RULE_VR] = &grl_rule_vr,         [GRL_RULE_NOSTACK] = &grl_rule_nostack,
  [GRL_RULE_VBLOCK] = &grl_rule_vblock,
};

const GrlRule *
grl_rule_get (GrlRuleId id)
{
  g_assert (id < GRL_N_RULES);
  return id < GRL_FIRST_LEF_RULE ? table[id] : &grl_lef_rules[id - GRL_FIRST_LEF_RULE];
}
