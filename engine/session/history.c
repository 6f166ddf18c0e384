#include "session/history.h"

#include "session/lesson/lesson-document.h"
#include "session/session.h"

enum
{
  NEARBY = 24,    /* steps on either side of the current one that keep their state */
  CHECKPOINT = 64 /* every this many steps, one keeps its state */
};

void
grl_history_step_set_result (GrlHistoryStep *self, gpointer result, GDestroyNotify destroy)
{
  if (self->result != NULL)
    self->free_result (self->result);
  self->result = result;
  self->free_result = destroy;
}

static void
let_go (GrlHistoryStep *step, const GrlKind *kind)
{
  g_clear_pointer (&step->state, kind->unref);
  grl_history_step_set_result (step, NULL, NULL);
}

void
grl_history_step_clear (GrlHistoryStep *self, const GrlKind *kind)
{
  let_go (self, kind);
  g_free (self->edit);
  *self = (GrlHistoryStep){ 0 };
}

static void
remove_steps (GrlHistory *self, int first, int end)
{
  for (int i = first; i < end; i++)
    grl_history_step_clear (grl_history_step (self, i), self->kind);
  g_array_remove_range (self->steps, first, end - first);
}

GrlHistory *
grl_history_new (const GrlKind *kind, gconstpointer state)
{
  GrlHistory *self = g_new0 (GrlHistory, 1);
  GrlHistoryStep first = { .state = kind->ref (state) };

  self->kind = kind;
  self->base_edits = g_ptr_array_new_with_free_func (g_free);
  self->steps = g_array_new (FALSE, TRUE, sizeof (GrlHistoryStep));
  g_array_append_val (self->steps, first);
  return self;
}

void
grl_history_free (GrlHistory *self)
{
  remove_steps (self, 0, (int) self->steps->len);
  g_array_unref (self->steps);
  g_ptr_array_unref (self->base_edits);
  g_clear_pointer (&self->lesson, grl_lesson_unref);
  g_free (self);
}

static gpointer
apply (const GrlHistory *self, gconstpointer state, const char *edit, GError **error)
{
  return self->lesson != NULL && grl_edit_is_of_lesson (edit)
             ? self->kind->ref (state)
             : self->kind->apply (state, edit, error);
}

gpointer
grl_history_apply (GrlHistory *self, const char *edit, GError **error)
{
  if (self->lesson != NULL && !grl_history_check_lesson_edit (self, edit, error))
    return NULL;
  return apply (self, grl_history_get_state (self, self->position), edit, error);
}

gconstpointer
grl_history_get_state (GrlHistory *self, int position)
{
  GrlHistoryStep *step = grl_history_step (self, position);

  /* The edit worked on this very state before, and the chain ends at a checkpoint. */
  if (step->state == NULL)
    step->state = apply (self, grl_history_get_state (self, position - 1), step->edit, NULL);
  g_assert (step->state != NULL);
  return step->state;
}

void
grl_history_jump (GrlHistory *self, int position)
{
  grl_history_get_state (self, position);
  self->position = position;
  for (int i = 0; i < (int) self->steps->len; i++)
    if (ABS (i - position) > NEARBY && i % CHECKPOINT != 0)
      let_go (grl_history_step (self, i), self->kind);
}

/* A project is saved as all its edits, so those outlast their steps. */
static void
forget_before (GrlHistory *self, int first)
{
  g_assert (first <= self->position && grl_history_step (self, first)->state != NULL);
  for (int i = 1; i <= first && self->kind->write == NULL; i++)
    g_ptr_array_add (self->base_edits, g_steal_pointer (&grl_history_step (self, i)->edit));
  remove_steps (self, 0, first);
  g_clear_pointer (&grl_history_step (self, 0)->edit, g_free);
  self->position -= first;
  self->saved = MAX (self->saved - first, GRL_NONE);
}

static void
forget_redo (GrlHistory *self)
{
  if (self->saved > self->position)
    self->saved = GRL_NONE;
  remove_steps (self, self->position + 1, (int) self->steps->len);
}

void
grl_history_forget (GrlHistory *self)
{
  forget_redo (self);
  forget_before (self, self->position);
}

void
grl_history_push (GrlHistory *self, GrlHistoryStep *step)
{
  forget_redo (self);
  g_array_append_val (self->steps, *step);
  *step = (GrlHistoryStep){ 0 };
  if (self->steps->len > GRL_HISTORY_STEPS + CHECKPOINT && self->lesson == NULL)
    forget_before (self, CHECKPOINT);
  grl_history_jump (self, (int) self->steps->len - 1);
}
