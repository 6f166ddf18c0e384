/* Finds and diagnoses trouble across a design: every violation of a routed one, and the pins of
 * every cell of one that is only placed. */
#pragma once

#include "design/remedy.h"

/* Places that are wrong for one reason. */
typedef struct
{
  GrlRemedyKind kind;
  const char *cause;
  const GrlMarker *places;
  int n_places;
} GrlFinding;

typedef struct
{
  char *name;
  GrlTech *tech;     /* of a scan that was read back, only the units and the layers' names */
  char *fingerprint; /* of the design and the rules: shards that belong together have the same */
  int shard, n_shards;
  gboolean routed;
  int n_windows[3]; /* by GrlVerdict */
  int n_solved;     /* the others had the same surroundings as one of these */

  /* Of GrlMarker, whose `rule` is the name of a remedy and whose `note` is the cause. The box is a
   * window to solve; `nets` names the nets or pins that take part. */
  GArray *places;

  /* Work that was stopped. Before it has listed its windows, a scan knows of none to reach. */
  gboolean is_partial;
  GArray *unreached; /* of GrlBox */

  GHashTable *for_any_router; /* private: the findings that hold for any router */

  /* Private: what the checks before routing found, whose places are among those above. */
  GPtrArray *alarms, *caveats;
  gboolean is_quick; /* nothing else was looked at */
} GrlScan;

GrlScan *grl_scan_new (const char *name, const GrlTech *tech);
void grl_scan_free (GrlScan *self);

/* The K-th of N shares, counted from 1. Together they give what one whole scan does. The design's
 * own markers, if it has any, stand in for a check. NULL if the budget was spent, or on an error.
 */
GrlScan *grl_design_scan (const GrlDesign *design, const GrlRules *rules, int shard, int n_shards,
                          const GrlBudget *budget, GError **error);

/* One scan from an array of all its shards; fails if one is missing, repeated or foreign. */
GrlScan *grl_scan_merge (const GPtrArray *shards, GError **error);

/* Sorts the places, and returns an array of GrlFinding that points into them: the most severe
 * first, and of those the most frequent. */
GArray *grl_scan_rank (GrlScan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlScan, grl_scan_free)
