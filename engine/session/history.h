/* A list of edits, and the states between them. Only the states near the current one, and a
 * checkpoint now and then, are kept: the others are made again from their edits. */
#pragma once

#include "session/kind.h"
#include "teach/lesson.h"

typedef struct
{
  char *edit;
  gpointer state; /* NULL if it was let go */

  /* What has been worked out about the state, such as its answer; NULL if nothing has, or it was
   * let go with the state. The summary outlasts it. */
  gpointer result;
  GDestroyNotify free_result;
  int summary;
} GrlHistoryStep;

typedef struct
{
  const GrlKind *kind;
  GPtrArray *base_edits; /* that lead from the input files to step 0, and cannot be undone */
  GArray *steps;         /* of GrlHistoryStep; the current one always has its state */
  int position;
  int saved;         /* the step that is on disk, or negative */
  GrlLesson *lesson; /* or NULL; see lesson/lesson-document.h */
} GrlHistory;

void grl_history_step_clear (GrlHistoryStep *self, const GrlKind *kind);

/* Takes the result, which may be NULL. */
void grl_history_step_set_result (GrlHistoryStep *self, gpointer result, GDestroyNotify destroy);

GrlHistory *grl_history_new (const GrlKind *kind, gconstpointer state);
void grl_history_free (GrlHistory *self);

/* The state that an edit makes of the current one. */
gpointer grl_history_apply (GrlHistory *self, const char *edit, GError **error);

/* Takes what `step` holds, leaving it empty, in place of the steps that could be redone. */
void grl_history_push (GrlHistory *self, GrlHistoryStep *step);
void grl_history_jump (GrlHistory *self, int position);
gconstpointer grl_history_get_state (GrlHistory *self, int position);

/* Makes the current step the only one. */
void grl_history_forget (GrlHistory *self);

static inline GrlHistoryStep *
grl_history_step (const GrlHistory *self, int position)
{
  g_assert (position >= 0 && position < (int) self->steps->len);
  return &g_array_index (self->steps, GrlHistoryStep, position);
}
