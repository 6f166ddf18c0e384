#include "design/scan-private.h"

#include "base/error.h"
#include "base/parallel.h"
#include "check/design.h"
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
  *holds = holds_at (self, finding->places);
  return finding->kind >= GRL_REMEDY_CONGESTION;
}

void
grl_scan_add (GrlScan *self, const GrlScan *part)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->n_windows); i++)
    self->n_windows[i] += part->n_windows[i];
  self->n_solved += part->n_solved;
  self->is_partial |= part->is_partial;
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
  const GrlRules *rules;
  const GArray *markers;     /* of a routed design */
  const GPtrArray *clusters; /* of a placed one */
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

/* A search that was cut short may have passed over a cheaper remedy, so it counts for nothing. */
static void
diagnose_marker (GrlScan *scan, const Work *work, const GrlMarker *marker, const GrlBudget *budget)
{
  g_auto (GrlRemedy) remedy = { 0 };
  GrlMarker bare = { .plane = marker->plane, .rule = marker->rule, .nets = (char *[]){ NULL } };
  GrlMarker *place;

  if (!grl_budget_is_spent (budget))
    remedy = grl_remedy_find (work->design, marker, work->rules, NULL, NULL, budget);
  if (grl_budget_is_spent (budget))
    {
      grl_scan_leave_out (scan, marker->box);
      return;
    }
  place = grl_markers_add (scan->places, grl_remedy_name (remedy.kind), marker->plane, marker->box,
                           (const char *const *) marker->nets);
  place->note = remedy.answer && remedy.answer->conflict ? grl_scan_name_cause (remedy.answer)
                                                         : grl_marker_describe (&bare, scan->tech);
  if (remedy.answer && remedy.answer->conflict)
    grl_scan_set_holds (scan, place, remedy.answer->conflict->holds);
  scan->n_windows[grl_remedy_verdict (remedy.kind)]++;
  scan->n_solved++;
}

static void
run_task (guint number, gpointer data, const GrlBudget *budget)
{
  Work *self = data;
  guint i = number * self->n_shards + self->shard - 1;
  g_autoptr (GrlScan) part = grl_scan_new ("", self->design->tech);
  g_autoptr (GError) error = NULL;

  if (self->markers)
    diagnose_marker (part, self, grl_markers_at (self->markers, i), budget);
  else
    grl_scan_solve_clusters (part, self->design, self->rules, self->clusters->pdata[i], budget,
                             &error);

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

GrlScan *
grl_design_scan_so_far (const GrlDesign *design, const GrlRules *rules, int shard, int n_shards,
                        const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlScan) scan = grl_scan_new (design->name, design->tech);
  g_autoptr (GArray) markers = NULL;
  g_autoptr (GPtrArray) clusters = NULL;
  Work work = { design, rules, .shard = shard, .n_shards = n_shards, .scan = scan };
  guint n_all;

  scan->fingerprint = take_fingerprint (design, rules);
  scan->shard = shard;
  scan->n_shards = n_shards;
  scan->routed = grl_design_is_routed (design);
  if (!scan->routed)
    work.clusters = clusters = grl_scan_list_clusters (design);
  else if (design->markers->len > 0)
    work.markers = design->markers;
  else if ((work.markers = markers = grl_design_check (design, rules, budget)) == NULL)
    {
      scan->is_partial = TRUE;
      return g_steal_pointer (&scan);
    }

  n_all = work.markers ? work.markers->len : clusters->len;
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

static int
compare_findings (gconstpointer left, gconstpointer right)
{
  const GrlFinding *a = left, *b = right;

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
  g_array_sort (findings, compare_findings);
  return findings;
}
