/* Works out a study's points, on several threads.
 *
 * The settings of one clip learn from each other. A routing is tried under all of them, and what is
 * proved under a looser one holds under a stricter. So even when time runs out, a stricter setting
 * never comes out cheaper. */
#pragma once

#include "study/study.h"

#define GRL_SWEEP_SECONDS 10

/* Called on any thread, but one call at a time. A point may come again, improved. */
typedef void (*GrlStudyPointFunc) (int clip, int setting, const GrlStudyPoint *point,
                                   gpointer data);

typedef struct _GrlSweep GrlSweep;

/* Fails if a setting does not suit a clip. The sweep never touches the study's points. */
GrlSweep *grl_sweep_new (GrlStudy *study, GrlStudyPointFunc func, gpointer data, GError **error);
void grl_sweep_free (GrlSweep *self);

/* Takes up what the journal at `path` holds of these points, if it exists, and from now on keeps it
 * up to date. With NULL, the journal is one in the user's cache that goes once all is proved.
 * Returns how many points it knew, or GRL_NONE. */
int grl_sweep_keep_journal (GrlSweep *self, const char *path, GError **error);

/* Gives each point up to `seconds`, or with 0 any time, unless it is proved or has had as long
 * before. Fails only if the journal cannot be written. */
gboolean grl_sweep_run (GrlSweep *self, double seconds, const GrlBudget *budget, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSweep, grl_sweep_free)
