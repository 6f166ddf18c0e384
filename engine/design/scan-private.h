#pragma once

#include "design/before/alarm.h"
#include "design/scan.h"

/* As grl_design_scan, but once the budget is spent it gives what it has, as a partial scan. */
GrlScan *grl_design_scan_so_far (const GrlDesign *design, const GrlRules *rules, int shard,
                                 int n_shards, const GrlBudget *budget, GError **error);

/* Only the checks before routing, which the first shard does alone. */
GrlScan *grl_design_scan_quickly (const GrlDesign *design, int shard, int n_shards,
                                  const GrlBudget *budget);

/* Notes a window that was not reached. */
void grl_scan_leave_out (GrlScan *self, GrlBox box);

/* Notes how much was proved of a place, which has its cause already. */
void grl_scan_set_holds (GrlScan *self, const GrlMarker *place, GrlHolds holds);

/* FALSE if the finding is no conflict. */
gboolean grl_scan_get_holds (const GrlScan *self, const GrlFinding *finding, GrlHolds *holds);

/* Adds the windows and places of `part` to a scan. */
void grl_scan_add (GrlScan *self, const GrlScan *part);

/* The windows of a placed design, in groups that have the same cells in the same places: an array
 * of arrays of GrlBox, the same in every run. */
GPtrArray *grl_scan_list_clusters (const GrlDesign *design);

/* What the windows of one scan share. They leave out the pins of `alarms`, which may be NULL. The
 * design and the rules must outlive it. */
typedef struct _GrlPlacedScan GrlPlacedScan;

GrlPlacedScan *grl_placed_scan_new (const GrlDesign *design, const GrlRules *rules,
                                    const GPtrArray *alarms);
void grl_placed_scan_free (GrlPlacedScan *self);

/* Solves a group's windows, and adds what they show to `scan`. */
gboolean grl_scan_solve_clusters (GrlScan *scan, const GrlPlacedScan *placed, const GArray *boxes,
                                  const GrlBudget *budget, GError **error);

/* A conflict in words that fit every place where the same cells and rules meet. */
char *grl_scan_name_cause (const GrlAnswer *answer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPlacedScan, grl_placed_scan_free)
