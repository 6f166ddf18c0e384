#include "design/repair/survey.h"

#include "base/ints.h"
#include "design/repair/rounds.h"
#include "design/scan-private.h"

struct _GrlSurvey
{
  GrlCampaign campaign;
  GrlMarkerMap map;
  GArray *targets, *groups;
};

GrlSurvey *
grl_survey_new (const GrlDesign *design, const GrlRules *rules, const GrlBudget *budget)
{
  GrlRepairPlan plan = { design->markers->len > 0 ? design->markers : NULL, .rules = rules,
                         .strict = TRUE };
  g_autofree GrlSurvey *self = g_new (GrlSurvey, 1);

  if (!grl_campaign_init (&self->campaign, design, &plan, budget))
    return NULL;
  grl_marker_map_init (&self->map, self->campaign.design, self->campaign.markers);
  self->targets = grl_campaign_list_targets (&self->campaign);
  self->groups =
      grl_markers_group (self->targets, grl_exact_round.spread, self->campaign.digest->pitch, TRUE);
  return g_steal_pointer (&self);
}

void
grl_survey_free (GrlSurvey *self)
{
  g_array_unref (self->groups);
  g_array_unref (self->targets);
  grl_marker_map_clear (&self->map);
  grl_campaign_clear (&self->campaign);
  g_free (self);
}

guint
grl_survey_get_n_hotspots (const GrlSurvey *self)
{
  return self->groups->len;
}

/* Returns whether the round repairs all of the hotspot. */
static gboolean
try_round (const GrlSurvey *self, const GrlRound *round, const GrlGroup *group,
           GrlTaskResult *result, const GrlBudget *budget)
{
  grl_task_result_clear (result);
  *result = grl_campaign_try (&self->campaign, round, &self->map, self->targets, group, budget);
  return result->n_gone >= grl_ints_len (group->members) || grl_budget_is_spent (budget);
}

static void
diagnose (const GrlSurvey *self, const GrlGroup *group, GrlTaskResult *result,
          const GrlBudget *budget)
{
  if (try_round (self, &grl_first_round, group, result, budget)
      || try_round (self, &grl_second_round, group, result, budget))
    return;
  for (int i = 0; i < GRL_N_DETOUR_ROUNDS && result->is_cramped; i++)
    if (try_round (self, &grl_detour_rounds[i], group, result, budget))
      return;
  if (!result->is_contested || !try_round (self, &grl_long_round, group, result, budget))
    try_round (self, &grl_exact_round, group, result, budget);
}

/* A search that was cut short may have passed over a cheaper remedy, so it counts for nothing. */
void
grl_survey_diagnose (const GrlSurvey *self, guint hotspot, GrlScan *scan, const GrlBudget *budget)
{
  const GrlGroup *group = grl_groups_at (self->groups, hotspot);
  g_autoptr (GArray) members = grl_group_list_markers (group, self->targets), whole = NULL;
  g_auto (GrlTaskResult) result = { 0 };
  GrlMarker *place, bare;

  if (!grl_budget_is_spent (budget))
    diagnose (self, group, &result, budget);
  if (grl_budget_is_spent (budget))
    {
      grl_scan_leave_out (scan, group->box);
      return;
    }
  whole = grl_markers_sum_up (members);
  bare = *grl_markers_at (whole, 0);
  place = grl_markers_add (scan->places, grl_remedy_name (result.kind), bare.plane, bare.box,
                           (const char *const *) bare.nets);
  bare.nets = (char *[]){ NULL };
  place->note = result.cause != NULL ? g_steal_pointer (&result.cause)
                                     : grl_marker_describe (&bare, scan->tech);
  if (result.kind >= GRL_REMEDY_CONGESTION)
    grl_scan_set_holds (scan, place, result.holds);
  scan->n_windows[grl_remedy_verdict (result.kind)]++;
  scan->n_solved++;
}
