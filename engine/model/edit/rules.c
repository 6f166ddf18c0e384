/* Edits of the rules, and of the clip as a whole. */
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "model/edit/model-option.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

static gboolean
check_rule_layer (const GrlGrid *grid, GrlRuleId rule, int layer, GError **error)
{
  if (grl_rule_has_layer (rule, grid, layer))
    return TRUE;
  return grl_fail (error, GRL_ERROR_EDIT,
                   grl_rule_get (rule)->subject == GRL_SUBJECT_VIAS
                       ? _ ("rule %s does not apply to %s: a via is named by the layer below it")
                       : _ ("rule %s does not apply to %s"),
                   grl_rule_get (rule)->name, grid->layers[layer].name);
}

/* `name` is "eol" or "M2.eol", and is cut up. */
static gboolean
set_rule (GrlDraft *draft, char *name, const char *text, GError **error)
{
  char *dot = strrchr (name, '.');
  const char *own_name = dot != NULL ? dot + 1 : name;
  const GrlModelOption *option = grl_model_option_find (own_name);
  int layer = GRL_ALL_LAYERS, number;
  GrlRuleId rule = grl_rule_find (own_name);
  double value;

  /* A rule that means nothing here is 0 already, so one set can serve clips and designs. */
  if (rule != GRL_NO_RULE && dot == NULL && g_str_equal (text, "0")
      && !grl_rule_applies (rule, draft->problem->grid))
    return TRUE;
  if (option == NULL && !grl_draft_find_rule (draft, own_name, &rule, error))
    return FALSE;
  if (dot != NULL)
    {
      *dot = '\0';
      if (!grl_draft_find_layer (draft, name, &layer, error)
          || (option == NULL && !check_rule_layer (draft->problem->grid, rule, layer, error)))
        return FALSE;
    }
  if (option != NULL)
    return grl_model_option_parse (option, text, &number, error)
           && grl_model_option_set (option, draft->problem, layer, number, error);
  if (!grl_rule_parse_value (rule, text, &value, error))
    return FALSE;
  grl_rules_set (&draft->problem->rules, rule, layer, value);
  return TRUE;
}

gboolean
grl_edit_set_rules (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  for (char **word = slots->settings; *word != NULL;)
    {
      g_autoptr (GString) setting = g_string_new (*word++);
      char *equals;

      /* Blanks may stand around the "=". */
      if (*word != NULL && **word == '=')
        g_string_append (setting, *word++);
      if (*word != NULL && g_str_has_suffix (setting->str, "="))
        g_string_append (setting, *word++);
      equals = strchr (setting->str, '=');
      if (equals == NULL)
        return grl_fail (error, GRL_ERROR_EDIT, _ ("expected NAME=VALUE, not “%s”"), setting->str);
      *equals = '\0';
      if (!set_rule (draft, setting->str, equals + 1, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
grl_edit_switch_rule (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  draft->problem->rules.off &= ~GRL_RULE_BIT (slots->rule);
  if (slots->choice)
    draft->problem->rules.off |= GRL_RULE_BIT (slots->rule);
  return TRUE;
}

gboolean
grl_edit_reset_rules (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  if (draft->problem->grid->tech != NULL)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("the rules of a design come from its LEF files, and have no defaults"));
  grl_rules_init (&draft->problem->rules);
  grl_model_options_reset (draft->problem);
  return TRUE;
}

char *
grl_rules_to_edit (const GrlRules *rules, const GrlGrid *grid)
{
  GString *edit = g_string_new (NULL);

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      const char *name = grl_rule_get (id)->name;
      double common = rules->value[id][GRL_ALL_LAYERS];

      if (!grl_rule_applies (id, grid))
        continue;
      g_string_append_printf (edit, "%srule %s=%s", edit->len > 0 ? "; " : "", name,
                              grl_number (common).text);
      for (int layer = 1; layer <= grid->n_layers; layer++)
        if (grl_rule_has_layer (id, grid, layer) && rules->value[id][layer] != common)
          {
            g_autofree char *setting = g_strdup_printf ("%s.%s=%s", grid->layers[layer].name, name,
                                                        grl_number (rules->value[id][layer]).text);
            g_autofree char *word = grl_edit_quote (setting);

            g_string_append_printf (edit, " %s", word);
          }
      if (rules->off & GRL_RULE_BIT (id))
        g_string_append_printf (edit, "; rule %s off", name);
    }
  return g_string_free (edit, FALSE);
}

gboolean
grl_edit_waive (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  const GrlGrid *grid = draft->problem->grid;
  GrlWaiver waiver = { slots->rule, slots->run.layer, grl_run_extent (slots->run) };

  if (!grl_grid_admits (grid, waiver.extent))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("a waiver lies outside the grid"));
  grl_problem_add_waiver (draft->problem, waiver);
  return check_rule_layer (grid, waiver.rule, waiver.layer, error);
}

gboolean
grl_edit_unwaive (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  int n_before = grl_problem_n_waivers (draft->problem);

  for (int i = n_before - 1; i >= 0; i--)
    {
      const GrlWaiver *waiver = grl_problem_waiver (draft->problem, i);

      if (waiver->rule == slots->rule && waiver->layer == slots->run.layer
          && grl_box_touches (waiver->extent, grl_run_extent (slots->run)))
        g_array_remove_index (draft->problem->waivers, i);
    }
  return grl_problem_n_waivers (draft->problem) < n_before
         || grl_fail (error, GRL_ERROR_EDIT, _ ("rule %s is not waived there"),
                      grl_rule_get (slots->rule)->name);
}

static gboolean
check_layer_is_bare (const GrlProblem *problem, int layer, GError **error)
{
  gboolean bare = TRUE;

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    bare &= grl_problem_pin (problem, i)->run.layer != layer
            || *grl_problem_pin (problem, i)->name == '\0';
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      bare &= fixed->run.layer + fixed->is_via != layer;
    }
  return bare
         || grl_fail (error, GRL_ERROR_EDIT,
                      _ ("%s still holds pins or fixed metal; delete them first"),
                      problem->grid->layers[layer].name);
}

static gboolean
set_layers (GrlProblem *problem, int n_layers, GError **error)
{
  g_autoptr (GrlGrid) grid = NULL;

  if (problem->grid->tech != NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the layers of a design come from its LEF files"));
  grid = grl_grid_copy (problem->grid, n_layers, error);
  if (grid == NULL)
    return FALSE;
  for (int layer = problem->grid->n_layers; layer > n_layers; layer--)
    if (!check_layer_is_bare (problem, layer, error))
      return FALSE;
  for (int i = grl_problem_n_waivers (problem) - 1; i >= 0; i--)
    if (!grl_rule_has_layer (grl_problem_waiver (problem, i)->rule, grid,
                             grl_problem_waiver (problem, i)->layer))
      g_array_remove_index (problem->waivers, i);
  grl_grid_unref (problem->grid);
  problem->grid = g_steal_pointer (&grid);
  return TRUE;
}

gboolean
grl_edit_set_layers (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return set_layers (draft->problem, slots->number, error);
}

gboolean
grl_edit_add_layer (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return set_layers (draft->problem, draft->problem->grid->n_layers + 1, error);
}

gboolean
grl_edit_set_notes (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  draft->problem->notes = grl_problem_keep (draft->problem, slots->text);
  return TRUE;
}

gboolean
grl_edit_rename_clip (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  draft->problem->name = grl_problem_keep (draft->problem, slots->text);
  return TRUE;
}
