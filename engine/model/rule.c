#include "model/rule.h"

#include "base/error.h"
#include "base/text.h"
#include "model/tech/lef-rule.h"
#include "model/tech/tech.h"

#include <glib/gi18n-lib.h>
#include <math.h>

GrlRuleId
grl_rule_find (const char *name)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (g_ascii_strcasecmp (grl_rule_get (id)->name, name) == 0)
      return id;
  return GRL_NO_RULE;
}

/* A technology's rule applies only where the technology has it. */
static gboolean
is_in_technology (GrlRuleId id, const GrlGrid *grid, int layer)
{
  return grid->tech
         && (grl_rule_has (id, GRL_TRAIT_OF_ROUTER)
             || grl_tech_rules_get (&grid->tech->rules, id, layer) > 0);
}

gboolean
grl_rule_applies (GrlRuleId id, const GrlGrid *grid)
{
  if (!grl_rule_get (id)->physical)
    return grid->tech == NULL || grl_rule_get (id)->in_studies;
  for (int layer = 1; layer <= grid->n_layers; layer++)
    if (is_in_technology (id, grid, layer))
      return TRUE;
  return FALSE;
}

gboolean
grl_rule_has_layer (GrlRuleId id, const GrlGrid *grid, int layer)
{
  if (layer < 1 || layer > grid->n_layers)
    return FALSE;
  if (grl_rule_get (id)->physical || !grl_rule_applies (id, grid))
    return is_in_technology (id, grid, layer);
  return grl_rule_get (id)->subject == GRL_SUBJECT_VIAS ? layer < grid->n_layers
                                                        : !grid->layers[layer].pins_only;
}

gboolean
grl_rule_check_value (GrlRuleId id, double value, GError **error)
{
  const GrlRule *rule = grl_rule_get (id);

  if (rule->step > 1 && (value < 0 || value > rule->max || fmod (value, rule->step) != 0))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("rule %s takes a multiple of %d from 0 to %s, not %s"), rule->name,
                     rule->step, grl_number (rule->max).text, grl_number (value).text);
  if (value >= 0 && value <= rule->max && (rule->kind == GRL_VALUE_REAL || value == floor (value)))
    return TRUE;
  if (rule->kind == GRL_VALUE_SWITCH)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("rule %s is 0 or 1, not %s"), rule->name,
                     grl_number (value).text);
  return grl_fail (error, GRL_ERROR_EDIT,
                   rule->kind == GRL_VALUE_WHOLE
                       ? _ ("rule %s takes a whole number from 0 to %s, not %s")
                       : _ ("rule %s takes a number from 0 to %s, not %s"),
                   rule->name, grl_number (rule->max).text, grl_number (value).text);
}

gboolean
grl_rule_parse_value (GrlRuleId id, const char *text, double *value, GError **error)
{
  if (grl_parse_number (text, value))
    return grl_rule_check_value (id, *value, error);
  return grl_fail (error, GRL_ERROR_EDIT, _ ("rule %s takes a number, such as 2 or 1.5, not “%s”"),
                   grl_rule_get (id)->name, text);
}

void
grl_rules_init (GrlRules *self)
{
  self->off = 0;
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    grl_rules_set (self, id, GRL_ALL_LAYERS, grl_rule_get (id)->initial);
}

void
grl_rules_set (GrlRules *self, GrlRuleId id, int layer, double value)
{
  self->off &= ~GRL_RULE_BIT (id);
  for (int i = 0; i <= GRL_MAX_LAYERS; i++)
    if (layer == GRL_ALL_LAYERS || layer == i)
      self->value[id][i] = value;
}

GrlRuleMask
grl_rules_in_force (const GrlRules *self, const GrlGrid *grid)
{
  GrlRuleMask mask = 0;

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; layer <= grid->n_layers; layer++)
      if (grl_rule_has_layer (id, grid, layer) && grl_rules_get (self, id, layer) > 0)
        mask |= GRL_RULE_BIT (id);
  return mask;
}

gboolean
grl_rules_equal (const GrlRules *a, const GrlRules *b, const GrlGrid *grid)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; layer <= grid->n_layers; layer++)
      if (grl_rule_has_layer (id, grid, layer)
          && grl_rules_get (a, id, layer) != grl_rules_get (b, id, layer))
        return FALSE;
  return TRUE;
}

GArray *
grl_rules_list (const GrlRules *self, const GrlGrid *grid)
{
  GArray *settings = g_array_new (FALSE, FALSE, sizeof (GrlSetting));

  for (GrlSetting at = { 0 }; at.rule < GRL_N_RULES; at.rule++)
    {
      double usual = grid->tech == NULL ? grl_rules_get (self, at.rule, GRL_ALL_LAYERS) : 0;

      for (at.layer = GRL_ALL_LAYERS;
           at.layer <= grid->n_layers && grl_rule_applies (at.rule, grid); at.layer++)
        if (at.layer == GRL_ALL_LAYERS ? grid->tech == NULL
                                       : grl_rule_has_layer (at.rule, grid, at.layer)
                                             && grl_rules_get (self, at.rule, at.layer) != usual)
          g_array_append_val (settings, at);
    }
  return settings;
}

char *
grl_setting_name (GrlSetting self, const GrlGrid *grid)
{
  const char *name = grl_rule_get (self.rule)->name;

  return self.layer == GRL_ALL_LAYERS
             ? g_strdup (name)
             : g_strconcat (grid->layers[self.layer].name, ".", name, NULL);
}
