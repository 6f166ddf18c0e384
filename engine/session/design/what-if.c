#include "session/design/what-if.h"

#include "base/error.h"
#include "base/ints.h"
#include "base/text.h"
#include "check/design.h"
#include "explain/ladder.h"
#include "model/design/edit.h"
#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

#define SLACK 1e-9 /* so that 0.7 × 0.1 is not taken for less than 0.07 */

/* Without values of the user's, these multiples of the one in force. */
static const double usual_shares[] = { 0, 0.25, 0.5, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5 };

static GrlFindings *
find_baseline (GrlBaseline baseline, const GrlBudget *budget)
{
  g_assert (baseline.findings == NULL || baseline.findings->design == baseline.design);
  return baseline.findings != NULL ? grl_findings_ref (baseline.findings)
                                   : grl_findings_find (baseline.design, baseline.depth, budget);
}

GrlWhatIf *
grl_what_if (GrlBaseline baseline, const GrlDesign *edited, const GrlBudget *budget)
{
  g_autoptr (GrlFindings) before = find_baseline (baseline, budget);
  GrlWhatIf self = { .after = before ? grl_findings_update (before, edited, budget) : NULL };

  if (self.after == NULL)
    return NULL;
  self.before = g_steal_pointer (&before);
  self.went = grl_markers_new ();
  self.came = grl_markers_new ();
  grl_markers_compare (self.before->markers, self.after->markers, self.went, self.came);
  return g_memdup2 (&self, sizeof self);
}

void
grl_what_if_free (GrlWhatIf *self)
{
  grl_findings_unref (self->before);
  grl_findings_unref (self->after);
  g_array_unref (self->went);
  g_array_unref (self->came);
  g_free (self);
}

/* Rules are named and stepped as on a window. */
static GrlProblem *
new_blank (const GrlDesign *design)
{
  GrlProblem *blank = grl_tech_blank_problem (design->tech);

  grl_design_get_rules (design, &blank->rules);
  return blank;
}

/* A larger value never allows what a smaller one forbids, so the rungs at which something is gone
 * are those up to one. Gives that, from `low`, which holds or is GRL_NONE, to below `high`. */
static int
bisect (int low, int high, gboolean (*holds) (int rung, gpointer data), gpointer data)
{
  while (high - low > 1)
    {
      int middle = low + (high - low) / 2;

      *(holds (middle, data) ? &low : &high) = middle;
    }
  return low;
}

typedef struct
{
  const GrlFindings *findings;
  const GrlProblem *blank;
  GrlSetting setting;
  const GArray *ladder;
  const GrlMarker *marker;
} MarkerTrial;

/* It has not gone if another rule, which the first one hid, now objects to the same metal. */
static gboolean
is_marker_gone (int rung, gpointer data)
{
  const MarkerTrial *trial = data;
  const GrlMarker *marker = trial->marker;
  g_autofree GrlRules *rules = g_memdup2 (&trial->blank->rules, sizeof *rules);
  g_autoptr (GArray) found = NULL;
  g_autoptr (GArray) old = NULL;

  grl_rules_set (rules, trial->setting.rule, trial->setting.layer,
                 grl_ladder_at (trial->ladder, rung));
  found = grl_design_check_box (trial->findings->design, rules, marker->box);
  for (guint i = 0; i < found->len; i++)
    {
      const GrlMarker *other = grl_markers_at (found, i);

      if (other->plane != marker->plane
          || !g_strv_equal ((const char *const *) other->nets, (const char *const *) marker->nets))
        continue;
      if (g_str_equal (other->rule, marker->rule))
        return FALSE;
      if (old == NULL)
        old = grl_design_check_box (trial->findings->design, NULL, marker->box);
      if (grl_findings_search (old, other) == GRL_NONE)
        return FALSE;
    }
  return TRUE;
}

static void
set_relaxation (GrlRelaxation *self, const GrlProblem *blank, GrlSetting setting, double value)
{
  self->rule = grl_setting_name (setting, blank->grid);
  self->now = grl_setting_get (setting, blank);
  self->value = value;
  self->edit = grl_setting_to_edit (setting, blank->grid, value);
}

static void
relax_own_rule (GrlRelaxation *self, const GrlFindings *findings, const GrlMarkerGroup *group,
                const GrlProblem *blank, const GrlBudget *budget)
{
  const GrlMarker *first = grl_markers_at (findings->markers, grl_ints_at (group->members, 0));
  GrlSetting setting = { grl_rule_find (first->rule), GRL_PLANE_LAYER (first->plane) };
  MarkerTrial trial = { findings, blank, setting };
  g_autoptr (GArray) ladder = NULL;
  int rung;

  if (setting.rule == GRL_NO_RULE || setting.layer == 0
      || !grl_rule_has_layer (setting.rule, blank->grid, setting.layer))
    return;
  trial.ladder = ladder = grl_ladder_new (blank, setting, 0);
  rung = grl_ladder_find (ladder, grl_setting_get (setting, blank)) - 1;
  for (int i = 0; i < grl_ints_len (group->members) && rung != GRL_NONE; i++)
    {
      if (grl_budget_is_spent (budget))
        return;
      trial.marker = grl_markers_at (findings->markers, grl_ints_at (group->members, i));
      if (!is_marker_gone (rung, &trial))
        rung = bisect (GRL_NONE, rung, is_marker_gone, &trial);
    }
  if (rung != GRL_NONE)
    set_relaxation (self, blank, setting, grl_ladder_at (ladder, rung));
}

static void
clear_relaxation (gpointer data)
{
  GrlRelaxation *self = data;

  g_free (self->cause);
  g_free (self->rule);
  g_free (self->edit);
}

GArray *
grl_find_relaxations (const GrlFindings *findings, const GrlBudget *budget)
{
  g_autoptr (GArray) groups =
      grl_findings_group (findings->markers, findings->design, GRL_GROUP_BY_CAUSE);
  g_autoptr (GArray) relaxations = g_array_new (FALSE, FALSE, sizeof (GrlRelaxation));
  g_autoptr (GrlProblem) blank = new_blank (findings->design);

  g_array_set_clear_func (relaxations, clear_relaxation);
  for (guint i = 0; i < groups->len; i++)
    {
      const GrlMarkerGroup *group = grl_marker_groups_at (groups, i);
      GrlRelaxation relaxation = { g_strdup (group->title), grl_ints_len (group->members) };

      grl_budget_report (budget, _ ("Relaxing rules"), (double) i / groups->len);
      relax_own_rule (&relaxation, findings, group, blank, budget);
      g_array_append_val (relaxations, relaxation);
    }
  return grl_budget_is_spent (budget) ? NULL : g_steal_pointer (&relaxations);
}

char *
grl_relaxation_describe (const GrlRelaxation *self)
{
  if (self->rule == NULL)
    return g_strdup (_ ("no rule was found to clear it"));
  return g_strdup_printf (C_ ("a rule’s value", "%s from %s to %s"), self->rule,
                          grl_number (self->now).text, grl_number (self->value).text);
}

GStrv
grl_design_list_rule_names (const GrlDesign *design)
{
  g_autoptr (GrlProblem) blank = new_blank (design);
  g_autoptr (GArray) settings = grl_rules_list (&blank->rules, blank->grid);
  GStrv names = g_new0 (char *, settings->len + 1);

  for (guint i = 0; i < settings->len; i++)
    names[i] = grl_setting_name (g_array_index (settings, GrlSetting, i), blank->grid);
  return names;
}

/* One rule's values, and what is found at those that have been tried. */
typedef struct
{
  GrlFindings *findings;
  GrlProblem *blank;
  GrlSetting setting;
  GArray *values, *ladder;
  GHashTable *causes; /* by edit: the set of the titles of the groups that it leaves */
  const char *sought; /* one such title */
  const GrlBudget *budget;
} Survey;

static void
clear_survey (Survey *self)
{
  g_clear_pointer (&self->findings, grl_findings_unref);
  grl_problem_unref (self->blank);
  g_array_unref (self->values);
  g_clear_pointer (&self->ladder, g_array_unref);
  g_hash_table_unref (self->causes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Survey, clear_survey)

static Survey
begin_survey (const GrlDesign *design, const GrlBudget *budget)
{
  return (Survey){
    .blank = new_blank (design),
    .values = g_array_new (FALSE, FALSE, sizeof (double)),
    .causes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                     (GDestroyNotify) g_hash_table_unref),
    .budget = budget,
  };
}

static int
compare_values (gconstpointer left, gconstpointer right)
{
  double a = *(const double *) left, b = *(const double *) right;

  return (a > b) - (a < b);
}

static gboolean
choose_values (Survey *self, const char *name, const char *list, GError **error)
{
  double now = grl_setting_get (self->setting, self->blank);
  g_auto (GStrv) texts = g_strsplit (list != NULL ? list : "", ",", -1);
  gboolean is_switch = grl_rule_get (self->setting.rule)->kind == GRL_VALUE_SWITCH;

  self->ladder =
      grl_ladder_new (self->blank, self->setting,
                      MAX (now * usual_shares[G_N_ELEMENTS (usual_shares) - 1], is_switch));
  if (g_strv_length (texts) > GRL_MAX_CURVE_VALUES)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a rule is tried with at most %d values"),
                     GRL_MAX_CURVE_VALUES);
  g_array_set_size (self->values, g_strv_length (texts));
  for (guint i = 0; texts[i] != NULL; i++)
    if (!grl_rule_parse_value (self->setting.rule, texts[i],
                               &g_array_index (self->values, double, i), error))
      return FALSE;
  if (*texts == NULL && self->ladder->len < 2)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("%s has no value here; give some, as in %s=0.05,0.1"), name, name);
  for (guint i = 0; *texts == NULL && i < G_N_ELEMENTS (usual_shares); i++)
    g_array_append_val (
        self->values,
        g_array_index (
            self->ladder, double,
            grl_ladder_find (self->ladder, MAX (now, is_switch) * usual_shares[i] + SLACK)));
  g_array_sort (self->values, compare_values);
  for (guint i = self->values->len; i-- > 1;)
    if (grl_ladder_at (self->values, (int) i) == grl_ladder_at (self->values, (int) i - 1))
      g_array_remove_index (self->values, i);
  return TRUE;
}

static gboolean
plan_survey (Survey *self, const char *varied, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (varied, "=", 2);
  const char *name = *parts != NULL ? *parts : "";

  if (!grl_setting_find (name, self->blank->grid, &self->setting))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("there is no rule “%s” here; see “gridlock help rules”"), name);
  return choose_values (self, name, parts[1], error);
}

gboolean
grl_rule_check_varied (const GrlDesign *design, const char *varied, GError **error)
{
  g_auto (Survey) survey = begin_survey (design, NULL);

  return plan_survey (&survey, varied, error);
}

/* NULL if the budget was spent, or on an error. */
static GrlWhatIf *
try_edit (Survey *self, const char *edit, GError **error)
{
  const GrlDesign *design = self->findings->design;
  g_autoptr (GrlDesign) edited = grl_design_apply (design, edit, error);
  GrlWhatIf *outcome =
      edited ? grl_what_if ((GrlBaseline){ design, self->findings }, edited, self->budget) : NULL;
  GHashTable *causes;

  if (outcome == NULL)
    return NULL;
  causes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < outcome->after->markers->len; i++)
    g_hash_table_add (causes,
                      grl_marker_name_cause (grl_markers_at (outcome->after->markers, i), edited));
  g_hash_table_insert (self->causes, g_strdup (edit), causes);
  return outcome;
}

static gboolean
is_group_gone (int rung, gpointer data)
{
  Survey *self = data;
  g_autofree char *edit =
      grl_setting_to_edit (self->setting, self->blank->grid, grl_ladder_at (self->ladder, rung));
  g_autoptr (GrlWhatIf) outcome =
      g_hash_table_contains (self->causes, edit) ? NULL : try_edit (self, edit, NULL);
  GHashTable *causes = g_hash_table_lookup (self->causes, edit);

  return causes != NULL && !g_hash_table_contains (causes, self->sought);
}

/* Each trial here is of the whole design, so most groups are settled by the one at 0. */
static void
relax_varied_rule (Survey *self, GrlRelaxation *relaxation)
{
  int now = grl_ladder_find (self->ladder, grl_setting_get (self->setting, self->blank));

  self->sought = relaxation->cause;
  if (relaxation->rule == NULL && now > 0 && is_group_gone (0, self))
    set_relaxation (relaxation, self->blank, self->setting,
                    grl_ladder_at (self->ladder, bisect (0, now, is_group_gone, self)));
}

static void
clear_point (gpointer data)
{
  g_free (((GrlCurvePoint *) data)->edit);
}

static GrlRuleCurve *
new_curve (const Survey *survey, const GArray *points)
{
  GrlRuleCurve *self = g_atomic_rc_box_new0 (GrlRuleCurve);
  GrlRuleId rule = survey->setting.rule;

  self->rule = grl_setting_name (survey->setting, survey->blank->grid);
  self->unit = grl_rule_get (rule)->kind != GRL_VALUE_REAL     ? ""
               : grl_rule_has (rule, GRL_TRAIT_SQUARE_MICRONS) ? "µm²"
                                                               : "µm";
  self->now = grl_setting_get (survey->setting, survey->blank);
  self->n_now = survey->findings != NULL ? (int) survey->findings->markers->len : 0;
  self->points = g_array_new (FALSE, FALSE, sizeof (GrlCurvePoint));
  self->relaxations = g_array_new (FALSE, FALSE, sizeof (GrlRelaxation));
  self->is_partial = TRUE;
  g_array_set_clear_func (self->points, clear_point);
  for (guint i = 0; i < points->len; i++)
    {
      GrlCurvePoint point = g_array_index (points, GrlCurvePoint, i);

      point.edit = grl_setting_to_edit (survey->setting, survey->blank->grid, point.value);
      g_array_append_val (self->points, point);
    }
  return self;
}

static gboolean
add_point (Survey *self, GArray *points, GError **error)
{
  GrlCurvePoint point = { grl_ladder_at (self->values, (int) points->len) };
  g_autofree char *edit = grl_setting_to_edit (self->setting, self->blank->grid, point.value);
  g_autoptr (GrlWhatIf) outcome = try_edit (self, edit, error);

  if (outcome == NULL)
    return FALSE;
  point.n_findings = (int) outcome->after->markers->len;
  point.n_went = (int) outcome->went->len;
  point.n_came = (int) outcome->came->len;
  g_array_append_val (points, point);
  return TRUE;
}

GrlRuleCurve *
grl_vary_rule (GrlBaseline baseline, const char *varied, GrlRuleCurveFunc grown, gpointer data,
               const GrlBudget *budget, GError **error)
{
  GrlBudget quiet = grl_budget_share (budget, 0);
  g_auto (Survey) survey = begin_survey (baseline.design, &quiet);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (GrlCurvePoint));
  g_autoptr (GError) cause = NULL;
  GArray *relaxations;
  GrlRuleCurve *self;

  quiet.progress = NULL;
  if (!plan_survey (&survey, varied, error))
    return NULL;
  survey.findings = find_baseline (baseline, budget);
  while (survey.findings != NULL && points->len < survey.values->len)
    {
      g_autoptr (GrlRuleCurve) so_far = NULL;

      grl_budget_report (budget, _ ("Varying the rule"), (double) points->len / survey.values->len);
      if (!add_point (&survey, points, &cause))
        break;
      if (grown != NULL)
        grown (so_far = new_curve (&survey, points), data);
    }
  if (cause != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return NULL;
    }
  self = new_curve (&survey, points);
  relaxations =
      points->len == survey.values->len ? grl_find_relaxations (survey.findings, budget) : NULL;
  for (guint i = 0; relaxations != NULL && i < relaxations->len; i++)
    relax_varied_rule (&survey, &g_array_index (relaxations, GrlRelaxation, i));
  self->is_partial = relaxations == NULL || grl_budget_is_spent (budget);
  if (!self->is_partial)
    {
      g_array_unref (self->relaxations);
      self->relaxations = g_steal_pointer (&relaxations);
    }
  g_clear_pointer (&relaxations, g_array_unref);
  return self;
}

GrlRuleCurve *
grl_rule_curve_ref (const GrlRuleCurve *self)
{
  return g_atomic_rc_box_acquire ((GrlRuleCurve *) self);
}

static void
clear_curve (gpointer data)
{
  GrlRuleCurve *self = data;

  g_free (self->rule);
  g_array_unref (self->points);
  g_array_unref (self->relaxations);
}

void
grl_rule_curve_unref (GrlRuleCurve *self)
{
  g_atomic_rc_box_release_full (self, clear_curve);
}
