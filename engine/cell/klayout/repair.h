/* The loop that ends clean: draw the cell, have an outside checker judge it, ban what each marker
 * was drawn by, and synthesise again. */
#pragma once

#include "cell/klayout/checker.h"
#include "cell/mask/via-model.h"
#include "cell/synthesis.h"

#define GRL_DEFAULT_REPAIR_ROUNDS 30

/* One layout, and what the checker said of it. Never changed once it has been handed on. */
typedef struct
{
  GrlArtwork *artwork;
  GArray *markers;
  int n_ignored; /* further markers, which the reference library has too */
} GrlRepairRound;

GrlRepairRound *grl_repair_round_ref (const GrlRepairRound *self);
void grl_repair_round_unref (GrlRepairRound *self);

/* "3 violations: M0.area and V0.space", or that it is clean. Translated. */
char *grl_repair_round_describe (const GrlRepairRound *self);

typedef enum
{
  GRL_REPAIR_CLEAN,
  GRL_REPAIR_UNTRACED,  /* a marker lies on nothing that synthesis decides */
  GRL_REPAIR_NO_LAYOUT, /* none was found under the bans */
  GRL_REPAIR_TOO_LONG,
  GRL_REPAIR_STOPPED
} GrlRepairEnd;

typedef struct
{
  GrlChecker checker;
  int max_rounds;
  int effort;
  GrlViaModel *vias; /* or NULL */

  /* Unless NULL, called on the working thread after each check. */
  void (*on_round) (const GrlRepairRound *round, gpointer data);
  gpointer data;

  struct _GrlReference *reference; /* or NULL */
} GrlRepairOptions;

typedef struct
{
  GrlRepairEnd end;
  char *text;        /* why it ended, translated */
  GPtrArray *rounds; /* of GrlRepairRound */

  /* With the last layout. Its lower bound is the first one's, since a ban proves nothing. */
  GrlSynthesis *result;
} GrlRepair;

/* `start` has a layout, of a spec that is drawable. Fails only if the checker does. */
GrlRepair *grl_cell_repair (const GrlSynthesis *start, const GrlRepairOptions *options,
                            const GrlBudget *budget, GError **error);
void grl_repair_free (GrlRepair *self);

/* "clean", "untraced", "no-layout", "too-long" or "stopped". */
const char *grl_repair_end_name (GrlRepairEnd end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRepair, grl_repair_free)
