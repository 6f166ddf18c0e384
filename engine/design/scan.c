#include "design/scan-private.h"

#include "base/error.h"
#include "base/parallel.h"
#include "design/repair/survey.h"
#include "model/design/changes.h"
#include "model/design/edit.h"

#include <glib/gi18n-lib.h>

GrlScan *
grl_scan_new (const char *name, const GrlTech *tech)
{
  GrlScan *self = g_new (GrlScan, 1);

  *self = (GrlScan){ g_strdup (name), grl_tech_ref (tech),          .shard = 1,
                     .n_shards = 1,   .places = grl_markers_new (), .unreached = grl_boxes_new () };
  self->for_any_router = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->alarms = grl_alarms_new ();
  self->caveats = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
grl_scan_free (GrlScan *self)
{
  g_free (self->name);
  g_free (self->fingerprint);
  grl_tech_unref (self->tech);
  g_array_unref (self->places);
  g_array_unref (self->unreached);
  g_hash_table_unref (self->for_any_router);
  g_ptr_array_unref (self->alarms);
  g_ptr_array_unref (self->caveats);
  g_free (self);
}

static char *
name_finding (const GrlMarker *place)
{
  return g_strconcat (place->rule, " ", place->note, NULL);
}

static GrlHolds
holds_at (const GrlScan *self, const GrlMarker *place)
{
  g_autofree char *name = name_finding (place);

  return GPOINTER_TO_INT (g_hash_table_lookup (self->for_any_router, name))
             ? GRL_HOLDS_ANY_ROUTER
             : GRL_HOLDS_THESE_TRACKS;
}

/* A finding holds for any router only if each of its places does. */
void
grl_scan_set_holds (GrlScan *self, const GrlMarker *place, GrlHolds holds)
{
  g_autofree char *name = name_finding (place);

  if (holds != GRL_HOLDS_ANY_ROUTER || !g_hash_table_contains (self->for_any_router, name))
    g_hash_table_insert (self->for_any_router, g_steal_pointer (&name),
                         GINT_TO_POINTER (holds == GRL_HOLDS_ANY_ROUTER));
}

gboolean
grl_scan_get_holds (const GrlScan *self, const GrlFinding *finding, GrlHolds *holds)
{
  const GrlAlarm *alarm = grl_alarms_find (self->alarms, finding->places);

  *holds = holds_at (self, finding->places);
  return alarm != NULL ? grl_alarm_is_refutation (alarm) : finding->kind >= GRL_REMEDY_CONGESTION;
}

void
grl_scan_add (GrlScan *self, const GrlScan *part)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->n_windows); i++)
    self->n_windows[i] += part->n_windows[i];
  self->n_solved += part->n_solved;
  self->is_partial |= part->is_partial;
  self->is_quick |= part->is_quick;
  g_ptr_array_extend (self->alarms, part->alarms, (GCopyFunc) (GCallback) grl_alarm_ref, NULL);
  g_ptr_array_extend (self->caveats, part->caveats, (GCopyFunc) (GCallback) g_strdup, NULL);
  g_array_append_vals (self->unreached, part->unreached->data, part->unreached->len);
  for (guint i = 0; i < part->places->len; i++)
    {
      const GrlMarker *place = grl_markers_at (part->places, i);

      grl_markers_add_copy (self->places, place);
      grl_scan_set_holds (self, place, holds_at (part, place));
    }
}

typedef struct
{
  const GrlDesign *design;
  const GrlSurvey *survey;   /* of a routed design */
  const GPtrArray *clusters; /* of a placed one */
  const GrlPlacedScan *placed;
  int shard, n_shards;

  GMutex lock; /* for what follows */
  GrlScan *scan;
  GError *error;
} Work;

void
grl_scan_leave_out (GrlScan *self, GrlBox box)
{
  self->is_partial = TRUE;
  g_array_append_val (self->unreached, box);
}

static void
run_task (guint number, gpointer data, const GrlBudget *budget)
{
  Work *self = data;
  guint i = number * self->n_shards + self->shard - 1;
  g_autoptr (GrlScan) part = grl_scan_new ("", self->design->tech);
  g_autoptr (GError) error = NULL;

  if (self->survey)
    grl_survey_diagnose (self->survey, i, part, budget);
  else
    grl_scan_solve_clusters (part, self->placed, self->clusters->pdata[i], budget, &error);

  g_mutex_lock (&self->lock);
  grl_scan_add (self->scan, part);
  if (self->error == NULL)
    self->error = g_steal_pointer (&error);
  g_mutex_unlock (&self->lock);
}

static char *
take_fingerprint (const GrlDesign *design, const GrlRules *rules)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  g_checksum_update (sum, (const guchar *) design->def_text, -1);
  grl_design_sum_changes (design, sum);
  if (rules == NULL)
    rules = grl_design_edited_rules (design);
  g_checksum_update (sum, (const guchar *) &design->markers->len, sizeof design->markers->len);
  g_checksum_update (sum, (const guchar *) &design->has_guides, sizeof design->has_guides);
  if (memcmp (&design->tech->router, &(GrlRouterLimits){ 0 }, sizeof (GrlRouterLimits)) != 0)
    g_checksum_update (sum, (const guchar *) &design->tech->router, sizeof (GrlRouterLimits));
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; layer <= design->tech->n_layers; layer++)
      g_checksum_update (
          sum,
          (const guchar *) grl_number (rules ? grl_rules_get (rules, id, layer)
                                             : grl_tech_rules_get (&design->tech->rules, id, layer))
              .text,
          -1);
  return g_strdup (g_checksum_get_string (sum));
}

static GrlScan *
begin_scan (const GrlDesign *design, const GrlRules *rules, int shard, int n_shards)
{
  GrlScan *scan = grl_scan_new (design->name, design->tech);

  scan->fingerprint = take_fingerprint (design, rules);
  scan->shard = shard;
  scan->n_shards = n_shards;
  scan->routed = grl_design_is_routed (design);
  return scan;
}

/* Every shard needs to know them, and the first tells of them. NULL if the budget was spent. */
static GPtrArray *
check_before_routing (GrlScan *scan, const GrlDesign *design, const GrlRules *rules,
                      const GrlBudget *budget)
{
  GPtrArray *alarms = grl_design_find_alarms_under (design, rules, budget);

  scan->is_partial |= alarms == NULL;
  if (scan->shard == 1)
    g_ptr_array_extend_and_steal (scan->caveats, grl_design_list_caveats (design));
  for (guint i = 0; alarms != NULL && scan->shard == 1 && i < alarms->len; i++)
    {
      const GrlAlarm *alarm = alarms->pdata[i];

      g_ptr_array_add (scan->alarms, grl_alarm_ref (alarm));
      for (guint k = 0; k < alarm->places->len; k++)
        grl_markers_add_copy (scan->places, grl_markers_at (alarm->places, k));
      grl_scan_set_holds (scan, grl_markers_at (alarm->places, 0), alarm->holds);
    }
  return alarms;
}

GrlScan *
grl_design_scan_quickly (const GrlDesign *design, int shard, int n_shards, const GrlBudget *budget)
{
  GrlScan *scan = begin_scan (design, NULL, shard, n_shards);
  g_autofree char *of_design = scan->fingerprint;
  g_autoptr (GPtrArray) alarms = NULL;

  scan->fingerprint = g_strconcat (of_design, "-quick", NULL);
  scan->is_quick = TRUE;
  if (shard == 1)
    alarms = check_before_routing (scan, design, NULL, budget);
  return scan;
}

GrlScan *
grl_design_scan_so_far (const GrlDesign *design, const GrlRules *rules, int shard, int n_shards,
                        const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlScan) scan = begin_scan (design, rules, shard, n_shards);
  g_autoptr (GrlSurvey) survey = NULL;
  g_autoptr (GPtrArray) clusters = NULL;
  g_autoptr (GrlPlacedScan) placed = NULL;
  Work work = { design, .shard = shard, .n_shards = n_shards, .scan = scan };
  guint n_all;

  if (!scan->routed)
    {
      g_autoptr (GPtrArray) alarms = check_before_routing (scan, design, rules, budget);

      work.placed = placed = grl_placed_scan_new (design, rules, alarms);
      work.clusters = clusters = grl_scan_list_clusters (design);
    }
  else if ((work.survey = survey = grl_survey_new (design, rules, budget)) == NULL)
    {
      scan->is_partial = TRUE;
      return g_steal_pointer (&scan);
    }

  n_all = survey ? grl_survey_get_n_hotspots (survey) : clusters->len;
  g_mutex_init (&work.lock);
  grl_for_each ((n_all + n_shards - shard) / n_shards, run_task, &work, _ ("Scanning"), budget);
  g_mutex_clear (&work.lock);
  if (work.error)
    g_propagate_error (error, work.error);
  return work.error ? NULL : g_steal_pointer (&scan);
}

GrlScan *
grl_design_scan (const GrlDesign *design, const GrlRules *rules, int shard, int n_shards,
                 const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlScan) scan = grl_design_scan_so_far (design, rules, shard, n_shards, budget, error);

  return scan == NULL || grl_budget_is_spent (budget) ? NULL : g_steal_pointer (&scan);
}

GrlScan *
grl_scan_merge (const GPtrArray *shards, GError **error)
{
  const GrlScan *first = shards->pdata[0];
  g_autoptr (GrlScan) self = grl_scan_new (first->name, first->tech);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  self->fingerprint = g_strdup (first->fingerprint);
  self->routed = first->routed;
  for (guint i = 0; i < shards->len; i++)
    {
      const GrlScan *shard = shards->pdata[i];
      gboolean belongs = shard->n_shards == first->n_shards
                         && strcmp (shard->fingerprint, first->fingerprint) == 0
                         && shard->tech->n_layers == first->tech->n_layers;

      if (!belongs || !g_hash_table_add (seen, GINT_TO_POINTER (shard->shard)))
        {
          grl_fail (error, GRL_ERROR_INPUT,
                    belongs ? _ ("shard %d/%d is given twice")
                            : _ ("shard %d/%d is from a scan of another design, under other rules, "
                                 "or in other shares"),
                    shard->shard, shard->n_shards);
          return NULL;
        }
      grl_scan_add (self, shard);
    }
  for (int shard = 1; shard <= first->n_shards; shard++)
    if (!g_hash_table_contains (seen, GINT_TO_POINTER (shard)))
      {
        grl_fail (error, GRL_ERROR_INPUT,
                  _ ("shard %d/%d is missing; run it again with --shard %d/%d"), shard,
                  first->n_shards, shard, first->n_shards);
        return NULL;
      }
  return g_steal_pointer (&self);
}

static int
compare_causes (const GrlMarker *a, const GrlMarker *b)
{
  int order = strcmp (a->rule, b->rule);

  return order != 0 ? order : strcmp (a->note, b->note);
}

static int
compare_places (gconstpointer left, gconstpointer right)
{
  const GrlMarker *a = left, *b = right;
  g_autofree char *nets_a = g_strjoinv (" ", a->nets), *nets_b = g_strjoinv (" ", b->nets);
  const int differences[] = { compare_causes (a, b), a->box.x0 - b->box.x0, a->box.y0 - b->box.y0,
                              a->box.x1 - b->box.x1, a->box.y1 - b->box.y1, a->plane - b->plane };

  for (guint i = 0; i < G_N_ELEMENTS (differences); i++)
    if (differences[i] != 0)
      return differences[i];
  return strcmp (nets_a, nets_b);
}

static int
compare_boxes (gconstpointer left, gconstpointer right)
{
  const GrlBox *a = left, *b = right;

  return a->y0 != b->y0 ? a->y0 - b->y0 : a->x0 != b->x0 ? a->x0 - b->x0 : memcmp (a, b, sizeof *a);
}

static guint
rank_as_alarm (const GrlScan *self, const GrlFinding *finding)
{
  guint rank = G_MAXUINT;

  g_ptr_array_find (self->alarms, grl_alarms_find (self->alarms, finding->places), &rank);
  return rank;
}

/* What was seen before routing comes first, in its own order. */
static int
compare_findings (gconstpointer left, gconstpointer right, gpointer scan)
{
  const GrlFinding *a = left, *b = right;
  guint rank_a = rank_as_alarm (scan, a), rank_b = rank_as_alarm (scan, b);

  if (rank_a != rank_b)
    return rank_a < rank_b ? -1 : 1;
  return a->kind != b->kind ? (int) b->kind - (int) a->kind : b->n_places - a->n_places;
}

GArray *
grl_scan_rank (GrlScan *self)
{
  GArray *findings = g_array_new (FALSE, FALSE, sizeof (GrlFinding));

  g_array_sort (self->places, compare_places);
  g_array_sort (self->unreached, compare_boxes);
  for (guint i = 0; i < self->places->len; i++)
    {
      const GrlMarker *place = grl_markers_at (self->places, i);
      GrlFinding finding = { grl_remedy_from_name (place->rule), place->note, place };

      if (i == 0 || compare_causes (place - 1, place) != 0)
        g_array_append_val (findings, finding);
      g_array_index (findings, GrlFinding, findings->len - 1).n_places++;
    }
  g_array_sort_with_data (findings, compare_findings, self);
  return findings;
}
