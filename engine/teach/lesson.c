#include "teach/plan.h"

#include "base/file.h"
#include "io/format.h"
#include "teach/embedded.h"

#include <stdlib.h>

/* The course on real rules comes after the lessons on clips, and its numbers go on from theirs. */
static const char *const embedded_folders[] = { "lessons/", "course/" };

static void
free_plan (GrlLessonPlan *plan)
{
  g_free (plan->path);
  g_free (plan->source);
  g_free (plan->task);
  g_free (plan->layout);
  g_hash_table_unref (plan->files);
  g_free (plan->student);
  g_clear_pointer (&plan->design, grl_design_unref);
  g_free (plan->report);
  g_ptr_array_unref (plan->parts);
  g_free (plan);
}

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
  g_clear_pointer (&self->goals, g_array_unref);
  free_plan (self->plan);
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

/* Their paths under data/, in order. */
static GPtrArray *
list_embedded (void)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < G_N_ELEMENTS (embedded_folders); i++)
    {
      g_autofree char *folder = g_strconcat (GRL_EMBEDDED_ROOT, embedded_folders[i], NULL);
      g_auto (GStrv) names =
          g_resources_enumerate_children (folder, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

      qsort (names, g_strv_length (names), sizeof *names, grl_compare_strings);
      for (char **name = names; *name != NULL; name++)
        if (grl_path_has_suffix (*name, GRL_LESSON_SUFFIX))
          g_ptr_array_add (paths, g_strconcat (embedded_folders[i], *name, NULL));
    }
  return paths;
}

static GrlLesson *
open_embedded (const char *path)
{
  g_autofree char *text = grl_embedded_text (path);
  g_autoptr (GError) error = NULL;
  GrlLesson *lesson = grl_lesson_parse (text, path, &error);

  g_assert_no_error (error);
  return lesson;
}

GrlLesson *
grl_lesson_open_built_in (const char *name)
{
  g_autoptr (GPtrArray) paths = list_embedded ();

  for (guint i = 0; i < paths->len; i++)
    {
      g_autofree char *stem = grl_path_stem (paths->pdata[i]);

      if (g_str_equal (stem, name))
        return open_embedded (paths->pdata[i]);
    }
  return NULL;
}

GPtrArray *
grl_lessons_list_all (GPtrArray *faults)
{
  GPtrArray *lessons = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);
  g_autoptr (GPtrArray) embedded = list_embedded ();
  g_autofree char *folder = grl_lessons_get_folder ();
  g_auto (GStrv) names = grl_folder_list (folder, GRL_LESSON_SUFFIX);

  for (guint i = 0; i < embedded->len; i++)
    g_ptr_array_add (lessons, open_embedded (embedded->pdata[i]));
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

GPtrArray *
grl_lessons_list (GPtrArray *faults)
{
  GPtrArray *lessons = grl_lessons_list_all (faults);

  for (guint i = lessons->len; i-- > 0;)
    {
      const GrlLesson *lesson = lessons->pdata[i];

      if (lesson->start == NULL || grl_lesson_n_parts (lesson) > 1 || lesson->plan->n_questions > 0)
        g_ptr_array_remove_index (lessons, i);
    }
  return lessons;
}

gboolean
grl_lesson_is_solved (const GrlLesson *self, const GrlAnswer *answer)
{
  if (self->start == NULL || grl_lesson_n_parts (self) > 1)
    return FALSE;
  for (guint i = 0; i < self->goals->len; i++)
    if (!grl_goal_is_met (&g_array_index (self->goals, GrlGoal, i), self->start, answer))
      return FALSE;
  return TRUE;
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

GrlLesson *
grl_lesson_find_next (const GrlLesson *self)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list_all (NULL);

  for (guint i = 0; i + 1 < lessons->len; i++)
    if (g_str_equal (((const GrlLesson *) lessons->pdata[i])->name, self->name))
      return grl_lesson_ref (lessons->pdata[i + 1]);
  return NULL;
}
