/* Makes a lesson of its sections. */
#include "teach/lesson-start.h"

#include "base/error.h"
#include "io/format.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "teach/progress.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlLesson *lesson;
  GrlLessonPart *part;
  gpointer layout; /* as far as the solution has got */
} Reader;

static gboolean
read_goal (gpointer data, const char *line, GError **error)
{
  Reader *self = data;
  GrlGoal goal;

  if (self->part->goals->len == GRL_MAX_LESSON_GOALS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a part of a lesson has at most %d goals"),
                     GRL_MAX_LESSON_GOALS);
  if (!grl_goal_parse_for (&goal, line, self->lesson, grl_lesson_get_layout (self->lesson), error))
    return FALSE;
  if (goal.quiz != NULL)
    goal.quiz->number = ++self->lesson->plan->n_questions;
  self->part->needs |= goal.needs;
  g_array_append_val (self->part->goals, goal);
  return TRUE;
}

static gboolean
read_key (Reader *self, const char *line, GError **error)
{
  g_auto (GStrv) words = grl_edit_take_words (&line, error);
  int number = 0;

  if (words == NULL)
    return FALSE;
  if (words[1] != NULL)
    grl_parse_int (words[1], &number);
  for (guint i = 0; i < self->part->goals->len; i++)
    {
      GrlQuiz *quiz = grl_lesson_part_goal (self->part, i)->quiz;

      if (quiz != NULL && quiz->number == number && quiz->key == NULL)
        return (quiz->key = grl_quiz_read (quiz, words + 2, error)) != NULL;
    }
  return grl_fail (error, GRL_ERROR_INPUT, _ ("this part of the lesson has no question %d"),
                   number);
}

static gboolean
read_solution (gpointer data, const char *line, GError **error)
{
  Reader *self = data;
  gpointer edited;

  g_ptr_array_add (self->part->solution, grl_edit_strip_comment (line));
  if (grl_edit_is_of_lesson (line))
    return read_key (self, line, error);
  if ((edited = grl_lesson_edit_layout (self->lesson, self->layout, line, error)) == NULL)
    return FALSE;
  grl_lesson_unref_layout (self->lesson, self->layout);
  self->layout = edited;
  return TRUE;
}

static gboolean
read_hidden (gpointer data, const char *line, GError **error)
{
  static const struct
  {
    const char *word;
    GrlHidden hides;
  } secrets[] = {
    { "fixes", GRL_HIDES_FIXES },
    { "steps", GRL_HIDES_STEPS },
    { "measures", GRL_HIDES_MEASURES | GRL_HIDES_STEPS },
    { "class", GRL_HIDES_CLASS | GRL_HIDES_MEASURES | GRL_HIDES_STEPS | GRL_HIDES_FIXES },
  };
  Reader *self = data;
  g_auto (GStrv) words = grl_edit_take_words (&line, error);

  for (char **word = words; word != NULL && *word != NULL; word++)
    {
      guint i = 0;

      while (i < G_N_ELEMENTS (secrets) && !grl_edit_is_word (*word, secrets[i].word))
        i++;
      if (i == G_N_ELEMENTS (secrets))
        return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                         "class, measures, steps, fixes");
      self->part->hides |= secrets[i].hides;
    }

  /* On a clip, the measures are part of the picture of the conflict. */
  if (self->lesson->start != NULL && (self->part->hides & GRL_HIDES_MEASURES))
    self->part->hides |= GRL_HIDES_CLASS | GRL_HIDES_FIXES;
  return words != NULL;
}

static gboolean
read_shown (gpointer data, const char *line, GError **error)
{
  static const char *const views[] = { "layers", "flat", "3d" };
  GrlLessonPlan *plan = data;

  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    if (grl_edit_is_word (line, views[i]))
      return (plan->view = views[i]) != NULL;
  if (grl_edit_is_word (line, "graph"))
    return plan->shows_graph = TRUE;
  if (grl_edit_is_word (line, "routing"))
    return plan->shows_routing = TRUE;
  if (grl_edit_is_word (line, "fixes"))
    return plan->shows_fixes = TRUE;
  if (grl_edit_is_word (line, "tracks"))
    return plan->shows_tracks = TRUE;
  return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                   "graph, tracks, routing, fixes, layers, flat, 3d");
}

static void
free_part (gpointer data)
{
  GrlLessonPart *part = data;

  g_free (part->text);
  g_free (part->task);
  g_free (part->hint);
  g_free (part->afterword);
  g_array_unref (part->goals);
  g_ptr_array_unref (part->solution);
  g_free (part);
}

static gboolean
read_part (Reader *self, const GrlLessonSource *source, int i, GError **error)
{
  GrlLessonPart *part = self->part = g_new0 (GrlLessonPart, 1);

  part->text = grl_lesson_source_get_prose (source, i, GRL_HEADING_TEXT);
  part->task = grl_lesson_source_get_prose (source, i, GRL_HEADING_TASK);
  part->hint = grl_lesson_source_get_prose (source, i, GRL_HEADING_HINT);
  part->afterword = grl_lesson_source_get_prose (source, i, GRL_HEADING_AFTERWORD);
  part->goals = g_array_new (FALSE, TRUE, sizeof (GrlGoal));
  part->needs = self->lesson->plan->shows_routing ? GRL_NEEDS_VERDICT : 0;
  part->solution = g_ptr_array_new_with_free_func (g_free);
  g_array_set_clear_func (part->goals, (GDestroyNotify) grl_goal_clear);
  g_ptr_array_add (self->lesson->plan->parts, part);
  return grl_lesson_source_read (source, i, GRL_HEADING_GOAL, read_goal, self, error)
         && grl_lesson_source_read (source, i, GRL_HEADING_HIDE, read_hidden, self, error)
         && grl_lesson_source_read (source, i, GRL_HEADING_SOLUTION, read_solution, self, error);
}

static gboolean
has_all_sections (const GrlLessonSource *source, gboolean is_handout, GError **error)
{
  if (!grl_lesson_source_require (source, 0, GRL_HEADING_TITLE, error))
    return FALSE;
  for (int part = 0; part < source->n_parts; part++)
    for (GrlHeading heading = part == 0 ? GRL_HEADING_TEXT : GRL_HEADING_TASK;
         heading <= (is_handout ? GRL_HEADING_GOAL : GRL_HEADING_SOLUTION); heading++)
      if (!grl_lesson_source_require (source, part, heading, error))
        return FALSE;
  return TRUE;
}

static void
publish_first_part (GrlLesson *lesson)
{
  const GrlLessonPart *part = grl_lesson_part (lesson, 0);
  GString *solution = g_string_new (NULL);

  lesson->text = g_strdup (part->text);
  lesson->task = g_strdup (part->task);
  lesson->hint = g_strdup (part->hint);
  lesson->afterword = g_strdup (part->afterword);
  lesson->goals = g_array_ref (part->goals);
  for (guint i = 0; i < part->solution->len; i++)
    if (!grl_edit_is_of_lesson (part->solution->pdata[i]))
      g_string_append_printf (solution, "%s%s", solution->len > 0 ? "; " : "",
                              (const char *) part->solution->pdata[i]);
  lesson->solution = g_string_free (solution, FALSE);
}

static gboolean
read_parts (GrlLesson *lesson, const GrlLessonSource *source, GError **error)
{
  Reader reader = { lesson, NULL, grl_lesson_ref_layout (lesson, grl_lesson_get_layout (lesson)) };
  gboolean is_read = TRUE;

  for (int i = 0; is_read && i < source->n_parts; i++)
    is_read = read_part (&reader, source, i, error);
  grl_lesson_unref_layout (lesson, reader.layout);
  return is_read;
}

GrlLesson *
grl_lesson_parse_from (const char *text, const char *path, const GrlLessonOrigin *origin,
                       GError **error)
{
  g_autoptr (GrlLessonSource) source = grl_lesson_source_new (text, path, error);
  g_autoptr (GrlLesson) lesson = NULL;
  GrlLessonPlan *plan;

  if (source == NULL || !has_all_sections (source, origin->is_handout, error)
      || !grl_lesson_source_vary (source, origin->rand, error))
    return NULL;
  lesson = g_atomic_rc_box_new0 (GrlLesson);
  lesson->name = grl_path_stem (path);
  lesson->title = grl_lesson_source_get_prose (source, 0, GRL_HEADING_TITLE);
  lesson->plan = plan = g_new0 (GrlLessonPlan, 1);
  plan->path = g_strdup (path);
  plan->source = g_strdup (text);
  plan->task = grl_lesson_source_write_task (source);
  plan->layout = grl_lesson_source_write_start (source);
  plan->files = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  plan->has_variables = grl_lesson_source_find (source, 0, GRL_HEADING_VARY).end > 0;
  plan->is_handout = origin->is_handout;
  plan->student = g_strdup (origin->student);
  plan->parts = g_ptr_array_new_with_free_func (free_part);
  if (!grl_lesson_read_start (lesson, source, origin->files, error)
      || !grl_lesson_source_read (source, 0, GRL_HEADING_SHOW, read_shown, plan, error)
      || !read_parts (lesson, source, error) || !grl_lesson_check_window (lesson, source, error))
    return NULL;
  publish_first_part (lesson);
  return g_steal_pointer (&lesson);
}

GrlLesson *
grl_lesson_parse (const char *text, const char *path, GError **error)
{
  return grl_lesson_parse_from (text, path, &(GrlLessonOrigin){ 0 }, error);
}
