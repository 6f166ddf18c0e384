/* Tasks whose zones lie apart make a wave: they run side by side on one design, and their changes
 * are merged in a fixed order. Waves do not depend on the number of threads, so nor does the
 * result.
 */
#include "design/repair/campaign.h"

#include "base/ints.h"
#include "base/parallel.h"
#include "check/update.h"
#include "design/repair/arena/lattice.h"
#include "design/repair/cells.h"
#include "design/repair/wiring.h"
#include "model/design/changes.h"
#include "model/design/difference.h"
#include "model/tech/router-limits.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlRepairTask task;
  GrlTaskResult result;
  gboolean has_run;
} Job;

typedef struct
{
  const GrlRound *round;
  GArray *jobs;
} Wave;

static Job *
job_at (const Wave *wave, guint i)
{
  return &g_array_index (wave->jobs, Job, i);
}

static void
clear_job (gpointer data)
{
  grl_task_clear (&((Job *) data)->task);
  grl_task_result_clear (&((Job *) data)->result);
}

static void
clear_attempt (gpointer data)
{
  grl_task_result_clear (&((GrlTaskRecord *) data)->result);
}

GArray *
grl_task_records_new (void)
{
  GArray *records = g_array_new (FALSE, FALSE, sizeof (GrlTaskRecord));

  g_array_set_clear_func (records, clear_attempt);
  return records;
}

/* Those of `markers` that are among `others`. */
static GArray *
intersect (const GArray *markers, const GArray *others)
{
  g_autoptr (GArray) rest = grl_markers_subtract (markers, others);

  return grl_markers_subtract (markers, rest);
}

/* Another tool has its own names for rules, and draws its markers a little differently. */
static gboolean
stands_for (const GrlMarker *given, const GrlMarker *own)
{
  return grl_marker_is_open (given) == grl_marker_is_open (own)
         && (grl_marker_is_open (own) ? g_strcmp0 (given->nets[0], own->nets[0]) == 0
                                      : given->plane == 0 || given->plane == own->plane);
}

static void
choose (GrlCampaign *self, const GArray *given)
{
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (self->markers);
  g_autoptr (GArray) near = grl_ints_new (), matched = grl_ints_new ();

  for (guint i = 0; i < given->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (given, i);
      guint n_before = matched->len;

      grl_box_index_find (index, grl_box_grow (marker->box, self->digest->pitch / 2), near);
      for (int k = 0; k < grl_ints_len (near); k++)
        if (stands_for (marker, grl_markers_at (self->markers, grl_ints_at (near, k))))
          grl_ints_add (matched, grl_ints_at (near, k));
      if (matched->len == n_before && !grl_marker_is_open (marker)
          && !grl_box_is_empty (marker->box))
        grl_markers_add_copy (self->reported, marker);
    }
  grl_ints_make_set (matched);
  if (matched->len == self->markers->len)
    return;
  self->chosen = grl_markers_new ();
  self->strict = TRUE;
  for (int i = 0; i < grl_ints_len (matched); i++)
    grl_markers_add_copy (self->chosen, grl_markers_at (self->markers, grl_ints_at (matched, i)));
}

gboolean
grl_campaign_init (GrlCampaign *self, const GrlDesign *design, const GrlRepairPlan *plan,
                   const GrlBudget *budget)
{
  const GrlTech *tech = design->tech;

  *self = (GrlCampaign){
    grl_design_derive (design), .reported = grl_markers_new (),     .strict = plan->strict,
    .budget = budget,           .records = grl_task_records_new (), .reached = grl_boxes_new ()
  };
  if (plan->rules != NULL)
    grl_design_put_rules (self->design, plan->rules);
  self->markers = plan->markers != NULL ? g_array_ref ((GArray *) plan->markers)
                                        : grl_design_check_all (self->design, budget);
  if (self->markers == NULL)
    {
      grl_campaign_clear (self);
      return FALSE;
    }
  self->digest = grl_digest_new (self->design);
  self->top = MAX (tech->router.top > 0 ? MIN (tech->router.top, grl_tech_top_front_layer (tech))
                                        : self->digest->used_top,
                   1);
  self->bottom = CLAMP (tech->router.bottom > 0 ? tech->router.bottom
                        : tech->router.top > 0  ? MIN (self->digest->used_bottom, 2)
                                                : self->digest->used_bottom,
                        1, self->top);
  if (plan->chosen != NULL)
    choose (self, plan->chosen);
  return TRUE;
}

void
grl_campaign_clear (GrlCampaign *self)
{
  g_clear_pointer (&self->design, grl_design_unref);
  g_clear_pointer (&self->markers, g_array_unref);
  g_clear_pointer (&self->chosen, g_array_unref);
  g_clear_pointer (&self->reported, g_array_unref);
  g_clear_pointer (&self->digest, grl_digest_free);
  g_clear_pointer (&self->records, g_array_unref);
  g_clear_pointer (&self->reached, g_array_unref);
}

GArray *
grl_campaign_list_targets (const GrlCampaign *self)
{
  GArray *targets = intersect (self->markers, self->chosen != NULL ? self->chosen : self->markers);

  for (guint i = 0; i < self->reported->len; i++)
    grl_markers_add_copy (targets, grl_markers_at (self->reported, i));
  return targets;
}

/* Returns `design` with the changes of a job, or NULL if they do not fit any more. Two tasks may
 * each have relied on a connection of one net that the other has taken away. */
static GrlDesign *
merge (const GrlDesign *design, const Job *job)
{
  const GrlDesign *before = job->task.design, *after = job->result.design;
  g_autoptr (GArray) nets = grl_design_compare_wiring (after, before);
  g_autoptr (GrlDesign) merged = grl_design_follow_cells (design, before, after);

  for (int i = 0; merged != NULL && i < grl_ints_len (nets); i++)
    {
      int net = grl_ints_at (nets, i);
      GArray *now = grl_design_net (design, net)->wiring,
             *old = grl_design_net (before, net)->wiring;
      GArray *new = grl_design_net (after, net)->wiring;
      GArray *wiring = now == old
                           ? g_array_ref (new)
                           : grl_wiring_merge (design->tech, now, old, new, job->task.region);

      if (wiring == NULL)
        return NULL;
      grl_design_put_wiring (merged, net, wiring);
      if (now != old && grl_design_check_net (merged, net, NULL) > 0
          && grl_design_check_net (merged, net, NULL) > grl_design_check_net (design, net, NULL))
        return NULL;
    }
  return g_steal_pointer (&merged);
}

static void
run_job (guint i, gpointer data, const GrlBudget *budget)
{
  const Wave *wave = data;
  Job *job = job_at (wave, i);

  job->has_run = !grl_budget_is_spent (budget);
  if (job->has_run)
    job->result = wave->round->func (&job->task, budget);
}

static gboolean
adds_violations (const GArray *markers, const GArray *old)
{
  g_autoptr (GArray) came = grl_markers_subtract (markers, old);

  for (guint i = 0; i < came->len; i++)
    if (!grl_marker_is_open (grl_markers_at (came, i)))
      return TRUE;
  return FALSE;
}

/* Merges the jobs from `first` to `end`, if the checker agrees that they do together what they did
 * alone. If not, it takes them by halves. */
static void
take_results (GrlCampaign *self, const Wave *wave, guint first, guint end)
{
  g_autoptr (GrlDesign) design = grl_design_ref (self->design);
  g_autoptr (GArray) markers = NULL, merged = grl_ints_new (), cleared = grl_markers_new ();

  for (guint i = first; i < end; i++)
    {
      const Job *job = job_at (wave, i);
      GrlDesign *next = job->result.design != NULL ? merge (design, job) : NULL;

      if (next == NULL)
        continue;
      grl_design_unref (design);
      design = next;
      grl_ints_add (merged, (int) i);
      for (guint k = 0; job->result.cleared != NULL && k < job->result.cleared->len; k++)
        grl_markers_add_copy (cleared, grl_markers_at (job->result.cleared, k));
    }
  if (merged->len == 0)
    return;
  markers = grl_design_check_update (design, self->design, self->markers, NULL);
  if (markers->len >= self->markers->len + cleared->len
      || grl_design_is_stripped (design, self->design)
      || (self->strict && adds_violations (markers, self->markers)))
    {
      if (merged->len > 1)
        {
          take_results (self, wave, first, (first + end) / 2);
          take_results (self, wave, (first + end) / 2, end);
        }
      return;
    }
  for (int i = 0; i < grl_ints_len (merged); i++)
    {
      const Job *job = job_at (wave, grl_ints_at (merged, i));

      self->n_repaired[job->result.kind]++;
    }
  grl_design_unref (self->design);
  g_array_unref (self->markers);
  self->design = g_steal_pointer (&design);
  self->markers = g_steal_pointer (&markers);
  markers = self->reported;
  self->reported = grl_markers_subtract (markers, cleared);
}

/* Ints: for each task, the first wave in which no earlier one is near it. */
static GArray *
number_waves (const GArray *zones, int *n_waves)
{
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (zones);
  g_autoptr (GArray) near = grl_ints_new (), taken = grl_ints_new ();
  GArray *waves = grl_ints_new ();

  *n_waves = 0;
  for (int i = 0; i < (int) zones->len; i++)
    {
      int wave = 0;

      grl_box_index_find (index, grl_boxes_at (zones, i), near);
      g_array_set_size (taken, 0);
      for (int k = 0; k < grl_ints_len (near); k++)
        if (grl_ints_at (near, k) < i)
          grl_ints_add (taken, grl_ints_at (waves, grl_ints_at (near, k)));
      grl_ints_make_set (taken);
      while (wave < grl_ints_len (taken) && grl_ints_at (taken, wave) == wave)
        wave++;
      grl_ints_add (waves, wave);
      *n_waves = MAX (*n_waves, wave + 1);
    }
  return waves;
}

static GrlRepairTask
plan_task (const GrlCampaign *self, const GrlRound *round, const GrlGroup *group)
{
  GrlRepairTask task = {
    self->design,
    self->digest,
    self->bottom,
    self->top,
    group->box,
    grl_hotspot_region (self->design, self->digest, group->box, round->spread.margin),
    .strict = self->strict,
    .keeps_soft_spacing = self->keeps_soft_spacing,
    .seed = self->n_rounds * 1000003U + (guint32) group->box.x0 * 31U + (guint32) group->box.y0
  };

  task.summit = grl_design_find_summit (self->design, task.region, self->top);
  task.zone = grl_hotspot_zone (&task);
  return task;
}

/* Earlier waves may have repaired some of a group's markers, or brought others in their place. */
static void
aim (const GrlCampaign *self, const GrlRound *round, const GrlMarkerMap *map, const GArray *targets,
     const GrlGroup *group, GrlRepairTask *task)
{
  g_autoptr (GArray) members = grl_group_list_markers (group, targets);
  gboolean takes_all = self->chosen == NULL && !round->opens_apart;
  g_autoptr (GHashTable) open = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) own = NULL;

  grl_marker_map_serve (map, task);
  for (guint i = 0; i < members->len; i++)
    if (grl_marker_is_open (grl_markers_at (members, i)))
      g_hash_table_add (open, grl_markers_at (members, i)->nets[0]);
  own = intersect (task->markers, members);
  task->targets = grl_markers_new ();
  task->reported = intersect (members, self->reported);
  for (guint i = 0, k = 0; i < task->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (task->markers, i);
      gboolean is_own = k < own->len && grl_box_equal (grl_markers_at (own, k)->box, marker->box)
                        && grl_markers_at (own, k)->plane == marker->plane;

      k += is_own;
      if (is_own
          || (grl_marker_is_open (marker)
                  ? self->chosen == NULL && g_hash_table_contains (open, marker->nets[0])
                  : takes_all
                        && grl_box_covers (grl_box_grow (task->box, round->spread.margin / 3
                                                                        * self->digest->pitch),
                                           marker->box)))
        grl_markers_add_copy (task->targets, marker);
    }
  task->patience =
      round->patience
      + round->patience_a_marker * (int) MIN (task->targets->len + task->reported->len, 100);
}

GrlTaskResult
grl_campaign_try (const GrlCampaign *self, const GrlRound *round, const GrlMarkerMap *map,
                  const GArray *targets, const GrlGroup *group, const GrlBudget *budget)
{
  g_auto (GrlRepairTask) task = plan_task (self, round, group);
  GrlRound alone = *round;

  alone.opens_apart = task.wants_all = TRUE;
  aim (self, &alone, map, targets, group, &task);
  return round->func (&task, budget);
}

static void
run_wave (GrlCampaign *self, const GrlRound *round, const GArray *targets, const GArray *groups,
          const GArray *chosen)
{
  g_autoptr (GrlDesign) design = grl_design_ref (self->design);
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (Job));
  g_auto (GrlMarkerMap) map = { 0 };
  GrlBudget silent = grl_budget_share (self->budget, 0);
  Wave wave = { round, jobs };

  g_array_set_clear_func (jobs, clear_job);
  grl_marker_map_init (&map, design, self->markers);
  for (int i = 0; i < grl_ints_len (chosen); i++)
    {
      const GrlGroup *group = grl_groups_at (groups, grl_ints_at (chosen, i));
      Job job = { plan_task (self, round, group) };

      aim (self, round, &map, targets, group, &job.task);
      if (job.task.targets->len + job.task.reported->len > 0)
        g_array_append_val (jobs, job);
      else
        clear_job (&job);
    }
  silent.progress = NULL;
  grl_for_each (jobs->len, run_job, &wave, "", &silent);
  take_results (self, &wave, 0, jobs->len);
  for (guint i = 0; i < jobs->len; i++)
    {
      Job *job = job_at (&wave, i);

      if (!job->has_run)
        continue;
      grl_boxes_add (self->reached, job->task.box);
      g_clear_pointer (&job->result.design, grl_design_unref);
      g_array_append_vals (self->records, &(GrlTaskRecord){ job->task.box, job->result }, 1);
      job->result = (GrlTaskResult){ 0 };
    }
}

int
grl_campaign_run_round (GrlCampaign *self, const GrlRound *round, const GArray *targets)
{
  g_autoptr (GArray) groups =
      grl_markers_group (targets, round->spread, self->digest->pitch, round->opens_apart);
  g_autoptr (GArray) zones = grl_boxes_new (), waves = NULL;
  int n_before = (int) (self->markers->len + self->reported->len), n_waves, n_done = 0;

  self->n_rounds++;
  g_array_set_size (self->records, 0);
  for (guint i = 0; i < groups->len; i++)
    {
      GrlRepairTask task = plan_task (self, round, grl_groups_at (groups, i));

      grl_boxes_add (zones, task.zone);
    }
  waves = number_waves (zones, &n_waves);
  for (int wave = 0; wave < n_waves && !grl_budget_is_spent (self->budget); wave++)
    {
      g_autoptr (GArray) chosen = grl_ints_new ();

      grl_budget_report (self->budget, _ ("Repairing"), (double) n_done / groups->len);
      for (int i = 0; i < grl_ints_len (waves); i++)
        if (grl_ints_at (waves, i) == wave)
          grl_ints_add (chosen, i);
      run_wave (self, round, targets, groups, chosen);
      n_done += grl_ints_len (chosen);
    }
  return n_before - (int) (self->markers->len + self->reported->len);
}
