/* A list of edits, and the states between them. Only the states near the current one, and a
 * checkpoint now and then, are kept: the others are made again from their edits. */
#pragma once

#include "model/answer.h"

typedef struct
{
  char *edit;
  GrlProblem *problem; /* NULL if it was let go */
  GrlAnswer *answer;   /* NULL if there is none yet, or it was let go */
  GrlVerdict verdict;  /* outlasts the answer */
} GrlState;

typedef struct
{
  GArray *steps; /* of GrlState; the current one always has its problem */
  int position;
  int saved; /* the step that is on disk, or negative */
} GrlHistory;

void grl_state_clear (GrlState *self);
void grl_state_set_answer (GrlState *self, const GrlAnswer *answer);

GrlHistory *grl_history_new (const GrlProblem *problem);
void grl_history_free (GrlHistory *self);

/* Takes what `step` holds, leaving it empty, in place of the steps that could be redone. */
void grl_history_push (GrlHistory *self, GrlState *step);
void grl_history_jump (GrlHistory *self, int position);
const GrlProblem *grl_history_get_problem (GrlHistory *self, int position);

static inline GrlState *
grl_history_step (const GrlHistory *self, int position)
{
  g_assert (position >= 0 && position < (int) self->steps->len);
  return &g_array_index (self->steps, GrlState, position);
}
