#include "session/history.h"

#include "model/edit/edit.h"
#include "session/session.h"

enum
{
  NEARBY = 24,    /* steps on either side of the current one that keep their state */
  CHECKPOINT = 64 /* every this many steps, one keeps its problem */
};

static void
let_go (GrlState *step)
{
  g_clear_pointer (&step->problem, grl_problem_unref);
  g_clear_pointer (&step->answer, grl_answer_unref);
}

void
grl_state_clear (GrlState *self)
{
  let_go (self);
  g_free (self->edit);
  *self = (GrlState){ 0 };
}

void
grl_state_set_answer (GrlState *self, const GrlAnswer *answer)
{
  g_clear_pointer (&self->answer, grl_answer_unref);
  self->answer = grl_answer_ref (answer);
  self->verdict = answer->verdict;
}

GrlHistory *
grl_history_new (const GrlProblem *problem)
{
  GrlHistory *self = g_new0 (GrlHistory, 1);
  GrlState first = { .problem = grl_problem_ref (problem) };

  self->steps = g_array_new (FALSE, TRUE, sizeof (GrlState));
  g_array_set_clear_func (self->steps, (GDestroyNotify) grl_state_clear);
  g_array_append_val (self->steps, first);
  return self;
}

void
grl_history_free (GrlHistory *self)
{
  g_array_unref (self->steps);
  g_free (self);
}

const GrlProblem *
grl_history_get_problem (GrlHistory *self, int position)
{
  GrlState *step = grl_history_step (self, position);

  /* The edit worked on this very state before, and the chain ends at a checkpoint. */
  if (step->problem == NULL)
    step->problem =
        grl_problem_apply (grl_history_get_problem (self, position - 1), step->edit, NULL);
  g_assert (step->problem != NULL);
  return step->problem;
}

void
grl_history_jump (GrlHistory *self, int position)
{
  grl_history_get_problem (self, position);
  self->position = position;
  for (int i = 0; i < (int) self->steps->len; i++)
    if (ABS (i - position) > NEARBY && i % CHECKPOINT != 0)
      let_go (grl_history_step (self, i));
}

void
grl_history_push (GrlHistory *self, GrlState *step)
{
  if (self->saved > self->position)
    self->saved = GRL_NONE;
  g_array_set_size (self->steps, self->position + 1);
  g_array_append_val (self->steps, *step);
  *step = (GrlState){ 0 };
  if (self->steps->len > GRL_HISTORY_STEPS + CHECKPOINT)
    {
      g_array_remove_range (self->steps, 0, CHECKPOINT);
      g_clear_pointer (&grl_history_step (self, 0)->edit, g_free);
      self->saved = MAX (self->saved - CHECKPOINT, GRL_NONE);
    }
  grl_history_jump (self, (int) self->steps->len - 1);
}
