#include "design/repair/report.h"

#include "base/ints.h"
#include "check/update.h"
#include "design/repair/rounds.h"

#include <glib/gi18n-lib.h>

/* The latest for just this box, or NULL. */
static const GrlTaskResult *
find_diagnosis (const GArray *diagnoses, const GrlBoxIndex *index, GrlBox box)
{
  g_autoptr (GArray) near = grl_ints_new ();

  grl_box_index_find (index, box, near);
  grl_ints_make_set (near);
  for (int i = grl_ints_len (near); i-- > 0;)
    if (grl_box_equal (g_array_index (diagnoses, GrlTaskRecord, grl_ints_at (near, i)).box, box))
      return &g_array_index (diagnoses, GrlTaskRecord, grl_ints_at (near, i)).result;
  return NULL;
}

GArray *
grl_markers_list_undiagnosed (const GArray *targets, const GArray *diagnoses, int pitch)
{
  g_autoptr (GArray) groups = grl_markers_group (targets, grl_exact_round.spread, pitch, TRUE);
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (diagnoses);
  GArray *rest = grl_markers_new ();

  for (guint i = 0; i < groups->len; i++)
    {
      const GrlGroup *group = grl_groups_at (groups, i);
      gboolean has_one = find_diagnosis (diagnoses, index, group->box) != NULL;

      for (int k = 0; k < grl_ints_len (group->members) && !has_one; k++)
        grl_markers_add_copy (rest, grl_markers_at (targets, grl_ints_at (group->members, k)));
    }
  return rest;
}

static void
clear_hotspot (gpointer data)
{
  GrlHotspot *hotspot = data;

  g_array_unref (hotspot->markers);
  g_free (hotspot->text);
  g_free (hotspot->edit);
}

static void
add_hotspot (GrlRepairRun *self, const GrlGroup *group, const GrlTaskResult *diagnosis,
             gboolean reached, gboolean is_spent)
{
  GrlHotspot hotspot = { group->box, g_array_copy (group->members), GRL_REMEDY_UNKNOWN, reached };

  if (diagnosis != NULL)
    {
      hotspot.kind = diagnosis->kind;
      hotspot.text = g_strdup (diagnosis->text);
      hotspot.edit = g_strdup (diagnosis->edit);
    }
  else
    hotspot.text =
        g_strdup (!is_spent ? grl_remedy_advice (GRL_REMEDY_UNKNOWN)
                  : reached ? _ ("The repair was stopped before it was through with this place.")
                            : _ ("The repair was stopped before it reached this place."));
  for (int i = 0; i < grl_ints_len (group->members); i++)
    {
      GrlMarker *marker = grl_markers_at (self->left, grl_ints_at (group->members, i));

      g_free (marker->note);
      marker->note = g_strdup (hotspot.text);
    }
  g_array_append_val (self->hotspots, hotspot);
}

void
grl_repair_run_report (GrlRepairRun *self, const GrlCampaign *campaign, const GArray *diagnoses)
{
  g_autoptr (GArray) targets = grl_campaign_list_targets (campaign);
  g_autoptr (GArray) others = grl_markers_subtract (campaign->markers, targets);
  g_autoptr (GArray) groups =
      grl_markers_group (targets, grl_exact_round.spread, campaign->digest->pitch, TRUE);
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (diagnoses);
  g_autoptr (GrlBoxIndex) reached = grl_box_index_new (campaign->reached);
  g_autoptr (GArray) near = grl_ints_new ();
  gboolean is_spent = grl_budget_is_spent (campaign->budget);

  /* Even a hotspot with a diagnosis might have yielded to a later step. */
  self->stopped = is_spent && groups->len > 0;
  self->left = g_steal_pointer (&targets);
  self->hotspots = g_array_new (FALSE, FALSE, sizeof (GrlHotspot));
  g_array_set_clear_func (self->hotspots, clear_hotspot);
  for (guint i = 0; i < groups->len; i++)
    {
      const GrlGroup *group = grl_groups_at (groups, i);

      grl_box_index_find (reached, group->box, near);
      add_hotspot (self, group, find_diagnosis (diagnoses, index, group->box),
                   near->len > 0 || !is_spent, is_spent);
    }
  for (guint i = 0; i < others->len; i++)
    grl_markers_add_copy (self->left, grl_markers_at (others, i));
}
