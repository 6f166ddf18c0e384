#pragma once

#include "design/scan.h"

/* Adds the windows and places of `part` to a scan. */
void grl_scan_add (GrlScan *self, const GrlScan *part);

/* The windows of a placed design, in groups that have the same cells in the same places: an array
 * of arrays of GrlBox, the same in every run. */
GPtrArray *grl_scan_list_clusters (const GrlDesign *design);

/* Solves a group's windows, and adds what they show to `scan`. */
gboolean grl_scan_solve_clusters (GrlScan *scan, const GrlDesign *design, const GrlRules *rules,
                                  const GArray *boxes, const GrlBudget *budget, GError **error);

/* A conflict in words that fit every place where the same cells and rules meet. */
char *grl_scan_name_cause (const GrlAnswer *answer);
