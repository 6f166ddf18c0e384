/* A document whose history belongs to a lesson. It takes the lesson's own edits too, forgets no
 * step, and is saved as the lesson with all its edits. Its kind is that of a clip, or else
 * grl_lesson_kind, whose state is a GrlDesign. */
#pragma once

#include "session/document.h"
#include "teach/progress.h"

extern const GrlKind grl_lesson_kind;

GrlDocument *grl_document_new_for_lesson (const GrlLesson *lesson);

/* Whether it is a GRL_INPUT_LESSON, or no file but the name of a built-in lesson. */
gboolean grl_input_is_lesson (const GrlInput *file);

/* Refuses saved work, since that may claim anything. */
GrlLesson *grl_input_parse_own_lesson (const GrlInput *file, GError **error);

/* For such an input: a teacher's file, which is started afresh, or saved work. */
GrlDocument *grl_document_parse_lesson (const GrlInput *file, GError **error);

/* NULL for any other document. */
static inline const GrlLesson *
grl_document_get_lesson (GrlDocument *self)
{
  return grl_document_get_history (self)->lesson;
}

/* At the history's current step, whatever is previewed. */
GrlProgress *grl_document_get_progress (GrlDocument *self);

/* 0 for a document without a lesson. */
GrlHidden grl_document_get_hidden (GrlDocument *self);

/* Goes back to the start of the part, and makes the edits of its solution. */
gboolean grl_document_show_solution (GrlDocument *self, GError **error);

/* For the history and the document. The first fails unless the edit, which may be the lesson's own,
 * can follow the current step. */
gboolean grl_history_check_lesson_edit (GrlHistory *self, const char *edit, GError **error);
gboolean grl_history_write_lesson (const GrlHistory *self, const char *path, GError **error);
