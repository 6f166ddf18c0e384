/* The order of repair, from the cheapest means to the dearest: negotiation over regions that grow,
 * exact search, moving cells, and further layers. */
#include "design/repair/run.h"

#include "base/ints.h"
#include "check/update.h"
#include "design/repair/campaign.h"
#include "design/repair/cells.h"
#include "design/repair/polish.h"
#include "design/repair/report.h"
#include "design/repair/rounds.h"
#include "model/design/changes.h"
#include "model/design/difference.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"

#include <glib/gi18n-lib.h>

#define LEAST_SHARE 16 /* a long round is repeated if it repairs more than one in so many */
#define MOST_PLACES_NAMED 8

typedef struct
{
  GrlCampaign campaign;
  const GrlDesign *input;
  gboolean moves_cells;
  GArray *diagnoses; /* of GrlTaskRecord: those of exact search that still hold */
  GPtrArray *notes;
} Run;

typedef gboolean Sign (const GrlTaskResult *result);

static gboolean
is_cramped (const GrlTaskResult *result)
{
  return result->is_cramped;
}

static gboolean
is_contested (const GrlTaskResult *result)
{
  return result->is_contested;
}

/* The targets at which the last round has left the sign. */
static GArray *
list_targets_with (const GrlCampaign *campaign, Sign *has_sign)
{
  g_autoptr (GArray) targets = grl_campaign_list_targets (campaign), near = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (campaign->records);
  GArray *found = grl_markers_new ();

  for (guint i = 0; i < targets->len; i++)
    {
      gboolean is_wanted;

      grl_box_index_find (index, grl_markers_at (targets, i)->box, near);
      is_wanted = near->len == 0 && has_sign == is_contested;
      for (int k = 0; k < grl_ints_len (near); k++)
        is_wanted |= has_sign (
            &g_array_index (campaign->records, GrlTaskRecord, grl_ints_at (near, k)).result);
      if (is_wanted)
        grl_markers_add_copy (found, grl_markers_at (targets, i));
    }
  return found;
}

static int
run_round (GrlCampaign *campaign, const GrlRound *round)
{
  g_autoptr (GArray) targets = grl_campaign_list_targets (campaign);

  return grl_campaign_run_round (campaign, round, targets);
}

static void
go_round_obstacles (GrlCampaign *campaign, GArray *cramped)
{
  for (guint i = 0; i < GRL_N_DETOUR_ROUNDS && cramped->len > 0; i++)
    {
      grl_campaign_run_round (campaign, &grl_detour_rounds[i], cramped);
      g_array_unref (cramped);
      cramped = list_targets_with (campaign, is_cramped);
    }
  g_array_unref (cramped);
}

/* A long way is the likeliest to bar others, so it waits until those have had their chance. */
static void
run_first_round (GrlCampaign *campaign)
{
  g_autoptr (GArray) targets = grl_campaign_list_targets (campaign), small = grl_markers_new ();
  g_autoptr (GArray) groups =
      grl_markers_group (targets, (GrlSpread){ 0 }, campaign->digest->pitch, TRUE);

  for (guint i = 0; i < groups->len; i++)
    {
      const GrlGroup *group = grl_groups_at (groups, i);
      int size =
          MAX (grl_box_width (group->box), grl_box_height (group->box)) / campaign->digest->pitch;

      for (int k = 0; k < grl_ints_len (group->members); k++)
        {
          const GrlMarker *marker = grl_markers_at (targets, grl_ints_at (group->members, k));

          if (!grl_marker_is_open (marker) || size <= grl_first_round.spread.largest)
            grl_markers_add_copy (small, marker);
        }
    }
  grl_campaign_run_round (campaign, &grl_first_round, small);
}

static gboolean
has_soft_spacing (const GrlDesign *design)
{
  for (guint i = 0; i < design->rules->len; i++)
    {
      const GrlNonDefaultRule *rule = design->rules->pdata[i];

      for (int layer = 1; layer <= GRL_MAX_LAYERS && !rule->hard_spacing; layer++)
        if (rule->spacing[layer] > 0)
          return TRUE;
    }
  return FALSE;
}

/* What can be repaired with the spacing that non-default rules only prefer is repaired so. */
static void
negotiate_with_soft_spacing (GrlCampaign *campaign)
{
  campaign->keeps_soft_spacing = TRUE;
  run_first_round (campaign);
  run_round (campaign, &grl_second_round);
  campaign->keeps_soft_spacing = FALSE;
}

static void
negotiate (GrlCampaign *campaign)
{
  g_autoptr (GArray) contested = NULL;

  run_first_round (campaign);
  run_round (campaign, &grl_second_round);
  contested = list_targets_with (campaign, is_contested);
  go_round_obstacles (campaign, list_targets_with (campaign, is_cramped));
  while (grl_campaign_run_round (campaign, &grl_long_round, contested)
         > (int) contested->len / LEAST_SHARE)
    {
      g_array_unref (contested);
      contested = list_targets_with (campaign, is_contested);
    }
}

/* Takes the diagnoses of the last round. Returns the markers of `targets` that share a hotspot
 * which cannot be repaired as a whole: some of them may yet be. */
static GArray *
take_diagnoses (Run *self, const GArray *targets)
{
  GArray *records = self->campaign.records, *shared = grl_markers_new ();
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (targets);
  g_autoptr (GArray) near = grl_ints_new ();

  for (guint i = 0; i < records->len; i++)
    {
      GrlTaskRecord *record = &g_array_index (records, GrlTaskRecord, i);

      if (record->result.text == NULL)
        continue;
      grl_box_index_find (index, record->box, near);
      for (int k = 0; k < grl_ints_len (near) && near->len > 1; k++)
        if (record->result.kind > GRL_REMEDY_FIXED
            && !grl_marker_is_open (grl_markers_at (targets, grl_ints_at (near, k))))
          grl_markers_add_copy (shared, grl_markers_at (targets, grl_ints_at (near, k)));
      g_array_append_vals (self->diagnoses, record, 1);
      record->result = (GrlTaskResult){ 0 };
    }
  return shared;
}

/* Each hotspot that has no diagnosis is put to exact search. What that leaves of a hotspot is a new
 * one, so it goes on for as long as violations go. */
static void
solve (Run *self)
{
  GrlCampaign *campaign = &self->campaign;

  for (int n_gone = 1; n_gone > 0 && !grl_budget_is_spent (campaign->budget);)
    {
      g_autoptr (GArray) targets = grl_campaign_list_targets (campaign), shared = NULL;
      g_autoptr (GArray) rest =
          grl_markers_list_undiagnosed (targets, self->diagnoses, campaign->digest->pitch);

      if (rest->len == 0)
        return;
      n_gone = grl_campaign_run_round (
          campaign, self->moves_cells ? &grl_exact_cell_round : &grl_exact_round, rest);
      shared = take_diagnoses (self, rest);
      if (shared->len > 0)
        n_gone += grl_campaign_run_round (campaign, &grl_single_round, shared);
    }
}

/* No cell moves for what a short exact search can do with wires. */
static void
move_cells (Run *self)
{
  if (self->input->floor->len == 0)
    g_ptr_array_add (self->notes,
                     g_strdup (_ ("No cell can be moved, since the DEF has no rows.")));
  run_round (&self->campaign, &grl_single_round);
  while (run_round (&self->campaign, &grl_cell_round) > 0)
    negotiate (&self->campaign);
}

static void
note_layer (Run *self, const GArray *places, int layer)
{
  const GrlTech *tech = self->input->tech;
  g_autoptr (GPtrArray) boxes = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (guint i = 0; i < places->len; i++)
    g_ptr_array_add (boxes, grl_box_to_microns (grl_boxes_at (places, i), tech));
  list = grl_text_list (boxes, MOST_PLACES_NAMED);
  g_ptr_array_add (
      self->notes,
      g_strdup_printf (_ ("Wires were put on %s, which the design’s signals did not use, at %s."),
                       tech->layers[layer].name, list));
}

/* Says where nets have gained metal on a layer that they did not use. */
static void
note_layers (Run *self)
{
  const GrlCampaign *campaign = &self->campaign;
  g_autoptr (GArray) nets = grl_design_compare_wiring (campaign->design, self->input);

  for (int layer = campaign->bottom; layer <= campaign->top; layer++)
    {
      g_autoptr (GArray) places = grl_boxes_new ();

      for (int i = 0;
           i < grl_ints_len (nets)
           && (layer > campaign->digest->used_top || layer < campaign->digest->used_bottom);
           i++)
        {
          const GArray *wiring = grl_design_net (campaign->design, grl_ints_at (nets, i))->wiring;
          GrlBox box = GRL_BOX_EMPTY;

          for (guint k = 0; k < wiring->len; k++)
            if (grl_segments_at (wiring, k)->kind == GRL_SEGMENT_WIRE
                && !grl_segments_at (wiring, k)->locked
                && grl_segments_at (wiring, k)->plane == GRL_METAL_PLANE (layer))
              box = grl_box_union (box, grl_segment_line (grl_segments_at (wiring, k)));
          if (!grl_box_is_empty (box))
            grl_boxes_add (places, box);
        }
      if (places->len > 0)
        note_layer (self, places, layer);
    }
}

static gboolean
has_targets (const GrlCampaign *campaign)
{
  g_autoptr (GArray) targets = grl_campaign_list_targets (campaign);

  return targets->len > 0 && !grl_budget_is_spent (campaign->budget);
}

/* One layer after the other is let in, so that none is used that is not needed. */
static void
use_more_layers (Run *self)
{
  GrlCampaign *campaign = &self->campaign;
  int top = grl_tech_top_front_layer (self->input->tech);

  while (has_targets (campaign)
         && (campaign->bottom > 2
             || (campaign->top < top && campaign->digest->layers[campaign->top].n_vias > 0)))
    {
      if (campaign->bottom > 2)
        campaign->bottom--;
      else
        campaign->top++;
      negotiate (campaign);
    }
}

/* Nets that needed no repair are touched only if the whole design was asked for, and it changes. */
static void
polish (Run *self, gboolean is_whole)
{
  GrlCampaign *campaign = &self->campaign;
  g_autoptr (GArray) rerouted = grl_design_compare_wiring (campaign->design, self->input);
  g_autoptr (GArray) changed = NULL;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *list = NULL;

  grl_campaign_trim (campaign, rerouted);
  grl_campaign_close_corners (campaign, is_whole && rerouted->len > 0 ? NULL : rerouted);
  changed = grl_design_compare_wiring (campaign->design, self->input);
  for (int i = 0; i < grl_ints_len (changed); i++)
    if (grl_ints_search (rerouted, grl_ints_at (changed, i)) < 0)
      g_ptr_array_add (names,
                       (char *) grl_design_net (self->input, grl_ints_at (changed, i))->name);
  if (names->len == 0)
    return;
  list = grl_text_list (names, MOST_PLACES_NAMED);
  g_ptr_array_add (self->notes,
                   g_strdup_printf (_ ("On %s, only a corner of two wires on a pin was closed, "
                                       "which a checker that works in tiles may take for a neck."),
                                    list));
}

static void
work (Run *self)
{
  GrlCampaign *campaign = &self->campaign;
  gboolean is_limited = self->input->tech->router.top > 0;

  if (!has_targets (campaign) && !grl_budget_is_spent (campaign->budget)
      && !grl_design_is_routed (self->input))
    g_ptr_array_add (self->notes, g_strdup (_ ("No net has been routed, so opens are not looked "
                                               "for. Route the design first.")));
  if (has_soft_spacing (self->input))
    negotiate_with_soft_spacing (campaign);
  negotiate (campaign);
  if (self->moves_cells && has_targets (campaign))
    move_cells (self);
  solve (self);
  if (!is_limited && has_targets (campaign))
    {
      int bottom = campaign->bottom, top = campaign->top;

      use_more_layers (self);
      note_layers (self);
      if (campaign->top > top && has_targets (campaign))
        g_ptr_array_add (
            self->notes,
            g_strdup_printf (_ ("For what is left, the layers up to %s were tried too."),
                             self->input->tech->layers[campaign->top].name));
      campaign->bottom = bottom;
      campaign->top = top;
      solve (self);
    }
}

GrlRepairRun *
grl_repair_run (const GrlDesign *design, const GrlRepairPlan *plan, const GrlBudget *budget)
{
  GrlRepairPlan asked = plan != NULL ? *plan : (GrlRepairPlan){ 0 };
  g_autoptr (GArray) diagnoses = grl_task_records_new ();
  g_auto (GrlCampaign) campaign = { 0 };
  Run run = { .input = design, .moves_cells = asked.move_cells, .diagnoses = diagnoses };
  GrlRepairRun *self;

  if (!grl_campaign_init (&run.campaign, design, &asked, budget))
    return NULL;
  self = g_new0 (GrlRepairRun, 1);
  self->n_before = (int) (run.campaign.markers->len + run.campaign.reported->len);
  self->notes = run.notes = g_ptr_array_new_with_free_func (g_free);
  work (&run);
  polish (&run, asked.chosen == NULL);
  campaign = run.campaign;

  self->design = grl_design_derive (campaign.design);
  if (asked.rules != NULL)
    {
      g_autofree GrlRules *own = g_new (GrlRules, 1);

      grl_design_get_rules (design, own);
      grl_design_put_rules (self->design, own);
    }
  self->changed_nets = grl_design_compare_wiring (self->design, design);
  self->moved_cells = grl_design_list_moved_cells (design, self->design);
  if (self->changed_nets->len + self->moved_cells->len == 0)
    {
      grl_design_unref (self->design);
      self->design = grl_design_ref (design);
    }
  memcpy (self->n_repaired, campaign.n_repaired, sizeof self->n_repaired);
  grl_repair_run_report (self, &campaign, diagnoses);
  return self;
}

void
grl_repair_run_free (GrlRepairRun *self)
{
  grl_design_unref (self->design);
  g_array_unref (self->left);
  g_array_unref (self->hotspots);
  g_array_unref (self->changed_nets);
  g_array_unref (self->moved_cells);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

char *
grl_repair_run_to_edit (const GrlRepairRun *self, const GrlDesign *design)
{
  GString *edit = g_string_new (NULL);

  grl_edit_add_cell_changes (edit, design, self->design);
  for (int i = 0; i < grl_ints_len (self->changed_nets); i++)
    grl_edit_add_rewiring (
        edit, design, grl_ints_at (self->changed_nets, i),
        grl_design_net (self->design, grl_ints_at (self->changed_nets, i))->wiring);
  return g_string_free (edit, FALSE);
}
