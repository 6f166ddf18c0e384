/* Work on a lesson as a file: the lesson's text, the files that it names, and the edits so far. A
 * handout is one with no edits, and with only the task. docs/formats.md has the keys. */
#pragma once

#include "io/inputs.h"
#include "teach/plan.h"

/* What such a file claims. */
typedef struct
{
  char *name, *text, *student; /* the last may be NULL */
  gboolean is_handout;
  GHashTable *files;
  GPtrArray *edits;
} GrlWorkFile;

/* Whether a GRL_INPUT_LESSON is saved work, and not a teacher's file. */
gboolean grl_input_is_work (const GrlInput *input);

GrlWorkFile *grl_work_file_parse (const char *text, const char *path, GError **error);
void grl_work_file_free (GrlWorkFile *self);

/* The lesson that it holds. No other file is read. */
GrlLesson *grl_work_file_get_lesson (const GrlWorkFile *self, const char *path, GError **error);

/* The text of the file. `edits` may be NULL. */
char *grl_work_file_write (const GrlLesson *lesson, gboolean as_handout, const GPtrArray *edits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlWorkFile, grl_work_file_free)
