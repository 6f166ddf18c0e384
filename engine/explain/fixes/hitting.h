/* A fix has to resolve every conflict, and conflicts come to light one at a time. Each one that is
 * met becomes a clause: make one of the moves that resolve it, or take back one that caused it. The
 * cheapest set of moves that meets all clauses is the next to try. */
#pragma once

#include "explain/fixes/moves.h"
#include "explain/trial.h"

/* Which single moves resolve the conflict that is to be fixed. Every search asks that, in every
 * round, and each answer takes a solve. */
typedef struct
{
  const GrlAnswer *answer;
  GrlTrials *trials;
  GHashTable *resolves; /* a boolean by edit */
} GrlScreen;

/* The answer and the trials must outlive it. */
GrlScreen grl_screen_begin (const GrlAnswer *answer, GrlTrials *trials);
void grl_screen_clear (GrlScreen *self);

/* FALSE if the edit is refused, or the conflict is shown to outlast it. */
gboolean grl_screen_passes (GrlScreen *self, const GrlMove *move);

/* A plan is a GPtrArray of moves that it does not own. */
typedef struct _GrlHitting GrlHitting;

/* With moves of these kinds only. The screen must outlive it. */
GrlHitting *grl_hitting_new (GrlScreen *screen, guint kinds);
void grl_hitting_free (GrlHitting *self);

/* Learns from the conflict that is left after `plan`. Returns the moves that resolve it, smallest
 * first, as a plan. */
GPtrArray *grl_hitting_learn (GrlHitting *self, const GPtrArray *plan, const GrlAnswer *answer);

/* Rules out the plan, and all that contain it. */
void grl_hitting_forbid (GrlHitting *self, const GPtrArray *plan);

/* Whether the plan meets every clause. */
gboolean grl_hitting_admits (const GrlHitting *self, const GPtrArray *plan);

/* The smallest plan that does, by z3's optimiser; NULL if there is none. */
GPtrArray *grl_hitting_find_smallest (GrlHitting *self);

/* A copy of `plan` with the move in place of its rivals. */
GPtrArray *grl_plan_with (const GrlProblem *original, const GPtrArray *plan, GrlMove *move);

/* NULL if one of its edits is refused, as when a pin would land on another. */
GrlProblem *grl_plan_apply (const GrlProblem *original, const GPtrArray *plan);
int grl_plan_size (const GPtrArray *plan);

static inline GrlMove *
grl_plan_move (const GPtrArray *plan, guint i)
{
  return g_ptr_array_index (plan, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlHitting, grl_hitting_free)
