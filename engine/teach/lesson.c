#include "teach/lesson.h"

#include "base/error.h"
#include "base/file.h"
#include "model/edit/edit.h"
#include "solve/solve.h"
#include "teach/embedded.h"

#include <glib/gi18n-lib.h>

static void
clear (gpointer data)
{
  GrlLesson *self = data;

  g_free (self->name);
  g_free (self->title);
  g_free (self->text);
  g_free (self->task);
  g_free (self->hint);
  g_free (self->afterword);
  g_free (self->solution);
  g_clear_pointer (&self->start, grl_problem_unref);
  g_array_unref (self->goals);
}

GrlLesson *
grl_lesson_ref (const GrlLesson *self)
{
  return g_atomic_rc_box_acquire ((GrlLesson *) self);
}

void
grl_lesson_unref (GrlLesson *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

GrlLesson *
grl_lesson_load (const char *path, GError **error)
{
  g_autofree char *text = grl_file_read_text (path, error);

  return text != NULL ? grl_lesson_parse (text, path, error) : NULL;
}

char *
grl_lessons_get_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "gridlock", "lessons", NULL);
}

static int
by_name (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(GrlLesson *const *) a)->name, (*(GrlLesson *const *) b)->name);
}

static void
add_embedded (GPtrArray *lessons)
{
  g_auto (GStrv) names = g_resources_enumerate_children (GRL_EMBEDDED_ROOT "lessons",
                                                         G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = g_strconcat ("lessons/", *name, NULL);
      g_autofree char *text = grl_embedded_text (path);
      g_autoptr (GError) error = NULL;

      g_ptr_array_add (lessons, grl_lesson_parse (text, path, &error));
      g_assert_no_error (error);
    }
  g_ptr_array_sort (lessons, by_name);
}

GPtrArray *
grl_lessons_list (GPtrArray *faults)
{
  GPtrArray *lessons = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);
  g_autofree char *folder = grl_lessons_get_folder ();
  g_auto (GStrv) names = grl_folder_list (folder, GRL_LESSON_SUFFIX);

  add_embedded (lessons);
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *path = g_build_filename (folder, *name, NULL);
      g_autoptr (GError) error = NULL;
      GrlLesson *lesson = grl_lesson_load (path, &error);

      if (lesson != NULL)
        g_ptr_array_add (lessons, lesson);
      else if (faults != NULL)
        g_ptr_array_add (faults, g_strdup (error->message));
    }
  return lessons;
}

static const GrlGoal *
find_unmet (const GrlLesson *self, const GrlAnswer *answer)
{
  for (guint i = 0; i < self->goals->len; i++)
    if (!grl_goal_is_met (&g_array_index (self->goals, GrlGoal, i), self->start, answer))
      return &g_array_index (self->goals, GrlGoal, i);
  return NULL;
}

gboolean
grl_lesson_is_solved (const GrlLesson *self, const GrlAnswer *answer)
{
  return find_unmet (self, answer) == NULL;
}

gboolean
grl_lesson_verify (const GrlLesson *self, const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlProblem) repaired = grl_problem_apply (self->start, self->solution, NULL);
  g_autoptr (GrlAnswer) before = grl_solve (self->start, NULL, budget);
  g_autoptr (GrlAnswer) after = grl_solve (repaired, before, budget);
  const GrlGoal *unmet = find_unmet (self, after);

  if (before->verdict == GRL_VERDICT_UNKNOWN || after->verdict == GRL_VERDICT_UNKNOWN)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("the clip was not decided in the time allowed"));
  if (grl_lesson_is_solved (self, before))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the lesson is solved before any edit"));
  return unmet == NULL
         || grl_fail (error, GRL_ERROR_INPUT, _ ("the solution misses the goal “%s”"), unmet->text);
}

/* A mark is an empty file, so that two windows never write the same one. */
static char *
find_mark (const GrlLesson *self)
{
  return g_build_filename (g_get_user_state_dir (), "gridlock", "solved", self->name, NULL);
}

gboolean
grl_lesson_was_solved (const GrlLesson *self)
{
  g_autofree char *mark = find_mark (self);

  return g_file_test (mark, G_FILE_TEST_IS_REGULAR);
}

void
grl_lesson_mark_solved (const GrlLesson *self)
{
  g_autofree char *mark = find_mark (self);
  g_autofree char *folder = g_path_get_dirname (mark);

  if (g_mkdir_with_parents (folder, 0700) == 0)
    grl_file_write (mark, "", 0, NULL);
}
