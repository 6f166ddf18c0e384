/* Repair that leaves its design as it is, for our own program. */
#pragma once

#include "design/remedy.h"

/* All zeros repair every violation, by wires alone. The router's layers are the technology's. */
typedef struct
{
  const GArray *chosen;  /* of GrlMarker: only these are repaired; NULL for all */
  const GArray *markers; /* of GrlMarker: all that the design has, if known, which saves a check */
  const GrlRules *rules; /* NULL for the design's own */
  gboolean move_cells;
  gboolean strict; /* no violation may come, even for several that go; so it is with `chosen` */
} GrlRepairPlan;

/* Violations that lie close together, and so have one cause and one remedy. */
typedef struct
{
  GrlBox box;
  GArray *markers; /* ints, among the repair's `left` */
  GrlRemedyKind kind;
  gboolean reached; /* if not, the budget was spent before it had its turn */
  char *text;       /* the diagnosis, in translated sentences */
  char *edit;       /* of the design, which would let it be repaired; or NULL */
} GrlHotspot;

typedef struct
{
  GrlDesign *design; /* the best that was found; the input itself if nothing was better */
  int n_before;
  GArray *left;         /* of GrlMarker: all that `design` has; those to repair have a note */
  GArray *hotspots;     /* of GrlHotspot: what is left of the markers to repair */
  GArray *changed_nets; /* sorted ints */
  GArray *moved_cells;  /* sorted ints: components, without the fillers that made way */
  GPtrArray *notes;     /* translated sentences, such as where it went above the usual layers */
  int n_repaired[GRL_N_REMEDIES]; /* hotspots, by what it took */
  gboolean stopped;               /* the budget was spent before it was through */
} GrlRepairRun;

/* Progress goes to the budget's callback. Once that is cancelled or has run out, the best design so
 * far is returned; NULL only if not even the first check was through. No net is opened, and the
 * result is the same for any number of jobs. `plan` and `budget` may be NULL. */
GrlRepairRun *grl_repair_run (const GrlDesign *design, const GrlRepairPlan *plan,
                              const GrlBudget *budget);
void grl_repair_run_free (GrlRepairRun *self);

/* The one edit that turns `design`, the input, into the result; "" if nothing changed. */
char *grl_repair_run_to_edit (const GrlRepairRun *self, const GrlDesign *design);

static inline GrlHotspot *
grl_hotspots_at (const GArray *hotspots, guint i)
{
  return &g_array_index (hotspots, GrlHotspot, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRepairRun, grl_repair_run_free)
