#include "session/lesson/lesson-document.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "model/edit/edit.h"
#include "teach/homework/work-file.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>

#define PART_SECONDS 20 /* to judge a part that is to be left */

static gpointer
ref_design (gconstpointer state)
{
  return grl_design_ref (state);
}

static gpointer
edit_design (gconstpointer state, const char *edit, GError **error)
{
  return grl_design_apply_nanometres (state, edit, error);
}

/* It is read and named by its lesson. */
const GrlKind grl_lesson_kind = {
  "lesson", ref_design, (GDestroyNotify) grl_design_unref, NULL, edit_design,
};

GrlDocument *
grl_document_new_for_lesson (const GrlLesson *lesson)
{
  GrlDocument *self = grl_document_new (lesson->start != NULL ? &grl_clip_kind : &grl_lesson_kind,
                                        grl_lesson_get_layout (lesson), NULL, NULL);

  grl_document_get_history (self)->lesson = grl_lesson_ref (lesson);
  return self;
}

static GrlDocument *
parse_work (const GrlInput *file, GError **error)
{
  g_autoptr (GrlWorkFile) work = grl_work_file_parse (file->text, file->path, error);
  g_autoptr (GrlLesson) lesson =
      work != NULL ? grl_work_file_get_lesson (work, file->path, error) : NULL;
  g_autoptr (GrlDocument) self = lesson != NULL ? grl_document_new_for_lesson (lesson) : NULL;
  GrlHistory *history;

  if (self == NULL)
    return NULL;
  for (guint i = 0; i < work->edits->len; i++)
    if (!grl_document_edit (self, work->edits->pdata[i], error))
      {
        g_prefix_error (error, _ ("edit %u cannot be made: "), i + 1);
        grl_locate_error (error, file->path, 1);
        return NULL;
      }
  grl_document_set_unsaved (self, file->is_file ? file->path : NULL);
  history = grl_document_get_history (self);
  history->saved = history->position;
  return g_steal_pointer (&self);
}

static GrlLesson *
find_built_in (const GrlInput *file)
{
  return file->text != NULL || g_file_test (file->path, G_FILE_TEST_EXISTS)
             ? NULL
             : grl_lesson_open_built_in (file->path);
}

gboolean
grl_input_is_lesson (const GrlInput *file)
{
  g_autoptr (GrlLesson) built_in = find_built_in (file);

  return built_in != NULL || file->kind == GRL_INPUT_LESSON;
}

GrlLesson *
grl_input_parse_own_lesson (const GrlInput *file, GError **error)
{
  GrlLesson *built_in = find_built_in (file);

  if (built_in != NULL || grl_input_get_text (file, error) == NULL)
    return built_in;
  if (!grl_input_is_work (file))
    return grl_lesson_parse (file->text, file->path, error);
  grl_fail_at (error, file->path, 1, _ ("this is a student’s copy; name the teacher’s own lesson"));
  return NULL;
}

GrlDocument *
grl_document_parse_lesson (const GrlInput *file, GError **error)
{
  g_autoptr (GrlLesson) lesson = NULL;

  if (file->kind == GRL_INPUT_LESSON && grl_input_is_work (file))
    return parse_work (file, error);
  lesson = grl_input_parse_own_lesson (file, error);
  return lesson != NULL ? grl_document_new_for_lesson (lesson) : NULL;
}

static GrlProgress *
find_progress (GrlHistory *history)
{
  GrlProgress *progress = grl_progress_new (history->lesson);

  for (int i = 1; i <= history->position; i++)
    {
      const char *edit = grl_history_step (history, i)->edit;
      gboolean counts = i == history->position || grl_edit_is_word (edit, GRL_EDIT_NEXT_PART);

      grl_progress_recall (progress, edit, counts ? grl_history_get_state (history, i) : NULL);
    }
  return progress;
}

GrlProgress *
grl_document_get_progress (GrlDocument *self)
{
  return find_progress (grl_document_get_history (self));
}

GrlHidden
grl_document_get_hidden (GrlDocument *self)
{
  g_autoptr (GrlProgress) progress =
      grl_document_get_lesson (self) != NULL ? grl_document_get_progress (self) : NULL;

  return progress != NULL ? grl_progress_get_hidden (progress) : 0;
}

gboolean
grl_document_show_solution (GrlDocument *self, GError **error)
{
  g_autoptr (GrlProgress) progress = grl_document_get_progress (self);
  const GPtrArray *solution = grl_progress_get_part (progress)->solution;
  GrlHistory *history = grl_document_get_history (self);
  int start = history->position;

  if (progress->lesson->plan->is_handout)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("this is a handout, which has no solution"));
  while (start > 0
         && !grl_edit_is_word (grl_history_step (history, start)->edit, GRL_EDIT_NEXT_PART))
    start--;
  grl_document_jump (self, start);
  for (guint i = 0; i < solution->len; i++)
    if (!grl_document_edit (self, solution->pdata[i], error))
      return FALSE;
  return TRUE;
}

gboolean
grl_history_check_lesson_edit (GrlHistory *self, const char *edit, GError **error)
{
  GrlBudget budget = grl_budget_share (NULL, PART_SECONDS);
  g_autoptr (GrlProgress) progress = NULL;

  if (!grl_edit_is_of_lesson (edit) && self->position < GRL_MAX_LESSON_EDITS)
    return TRUE;
  progress = find_progress (self);
  return grl_progress_edit (progress, edit, &budget, error);
}

gboolean
grl_history_write_lesson (const GrlHistory *self, const char *path, GError **error)
{
  g_autoptr (GPtrArray) edits = g_ptr_array_new ();
  g_autofree char *text = NULL;

  if (self->kind == &grl_clip_kind && !grl_path_has_format (path, "." GRL_DOCUMENT_SUFFIX))
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: the name of work on a lesson ends with .%s"),
                     path, GRL_DOCUMENT_SUFFIX);
  for (int i = 1; i <= self->position; i++)
    g_ptr_array_add (edits, grl_history_step (self, i)->edit);
  text = grl_work_file_write (self->lesson, FALSE, edits);
  return grl_file_write (path, text, -1, error);
}
