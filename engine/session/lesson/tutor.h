/* Judges a document's lesson after each edit, in the background, and notes that it was solved. It
 * follows the history and not the previews.
 *
 *   changed (self)   the lesson or the judgement is another */
#pragma once

#include "session/lesson/lesson-document.h"

#define GRL_TYPE_TUTOR (grl_tutor_get_type ())
G_DECLARE_FINAL_TYPE (GrlTutor, grl_tutor, GRL, TUTOR, GObject)

/* The document need not have a lesson, and may get or lose one when it is opened again. */
GrlTutor *grl_tutor_new (GrlDocument *document);
GrlDocument *grl_tutor_get_document (GrlTutor *self);

/* NULL without a lesson. Each is borrowed until the next signal. */
const GrlProgress *grl_tutor_get_progress (GrlTutor *self);

/* Of that progress and no other; NULL while it is being judged. */
const GrlJudgement *grl_tutor_get_judgement (GrlTutor *self);

/* As grl_document_show_solution. The lesson then earns no mark. */
gboolean grl_tutor_show_solution (GrlTutor *self, GError **error);

/* What to tell of a lesson's state in a line, translated; NULL while there is work to do. */
const char *grl_tutor_describe_success (GrlTutor *self);
