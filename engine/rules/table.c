/* The rule table, which model/rule.h and model/tech/lef-rule.h declare. */
#include "rules/lef.h"
#include "rules/rules.h"

/* The solver's sets of rules also hold shorts, and advice. */
G_STATIC_ASSERT (GRL_N_RULES + 2 <= 8 * sizeof (GrlRuleMask));

static const GrlRule *const grid_rules[GRL_FIRST_LEF_RULE] = {
  [GRL_RULE_MAR] = &grl_rule_mar,       [GRL_RULE_EOL] = &grl_rule_eol,
  [GRL_RULE_PRL] = &grl_rule_prl,       [GRL_RULE_SHR] = &grl_rule_shr,
  [GRL_RULE_VR] = &grl_rule_vr,         [GRL_RULE_NOSTACK] = &grl_rule_nostack,
  [GRL_RULE_VBLOCK] = &grl_rule_vblock,
};

#define ADDRESS(ID, name) &grl_rule_##name,
const GrlLefRule *const grl_lef_rules[] = { GRL_LEF_RULES (ADDRESS, GRL_SKIP_ROW) };

const GrlRule *
grl_rule_get (GrlRuleId id)
{
  return id < GRL_FIRST_LEF_RULE ? grid_rules[id] : &grl_lef_rule_get (id)->rule;
}

static guint
traits_of (const GrlLefRule *rule)
{
  return rule->traits
         | (rule->rule.subject == GRL_SUBJECT_VIAS ? GRL_TRAIT (OF_CUTS) : GRL_TRAIT (OF_METAL))
         | (rule->reach ? GRL_TRAIT (REACHES) : 0) | (rule->limit ? GRL_TRAIT (LIMITS) : 0)
         | (rule->spacing ? GRL_TRAIT (SPACES) : 0) | (rule->clashes ? GRL_TRAIT (CLASHES) : 0)
         | (rule->bans ? GRL_TRAIT (BANS) : 0) | (rule->bans_part ? GRL_TRAIT (BANS_PARTS) : 0)
         | (rule->ends_may_clash ? GRL_TRAIT (ADVISES) : 0);
}

/* The sets are as constant as the table, but C cannot work them out before it runs. */
GrlRuleMask
grl_rules_with (GrlTrait trait)
{
  static GrlRuleMask sets[GRL_N_TRAITS];
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
        for (int each = 0; each < GRL_N_TRAITS; each++)
          if (traits_of (grl_lef_rule_get (id)) & 1U << each)
            sets[each] |= GRL_RULE_BIT (id);
      g_once_init_leave (&ready, TRUE);
    }
  return sets[trait];
}
