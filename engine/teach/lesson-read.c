/* Reads a lesson's file: sections in square brackets, each of prose or of one item a line. */
#include "teach/lesson.h"

#include "base/error.h"
#include "base/text.h"
#include "io/format.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  TITLE,
  TEXT,
  TASK,
  GOAL,
  SOLUTION,
  HINT, /* this one and those after it may be left out */
  AFTERWORD,
  GRID,
  SETUP,
  N_SECTIONS
} SectionId;

static const char *const headings[N_SECTIONS] = {
  "[title]", "[text]",      "[task]", "[goal]",  "[solution]",
  "[hint]",  "[afterword]", "[grid]", "[setup]",
};

typedef struct
{
  const char *path;
  char **lines; /* stripped */
  struct
  {
    int first, end;
  } sections[N_SECTIONS];
  GrlLesson *lesson;

  int n_cols, n_rows, n_tracks, n_layers, margin;
  GrlProblem *problem; /* as far as it has been made */
} Reader;

typedef gboolean LineFunc (Reader *self, const char *line, GError **error);

static gboolean
find_sections (Reader *self, GError **error)
{
  SectionId open = N_SECTIONS;

  for (int i = 0; self->lines[i] != NULL; i++)
    {
      const char *line = g_strstrip (self->lines[i]);

      if (line[0] == '[' && strchr (line, ']') != NULL
          && grl_edit_is_blank (strchr (line, ']') + 1))
        {
          for (open = 0; open < N_SECTIONS && !grl_edit_is_word (line, headings[open]);)
            open++;
          if (open == N_SECTIONS || self->sections[open].first > 0)
            return grl_fail_at (error, self->path, i + 1,
                                _ ("section %s is unknown, or given twice"), line);
          self->sections[open].first = i + 1;
        }
      else if (open < N_SECTIONS && !grl_edit_is_blank (line))
        self->sections[open].end = i + 1;
      else if (!grl_edit_is_blank (line))
        return grl_fail_at (error, self->path, i + 1,
                            _ ("a lesson starts with a section, such as %s"), headings[TITLE]);
    }
  for (SectionId id = 0; id < HINT; id++)
    if (self->sections[id].end == 0)
      return grl_fail_at (error, self->path, MAX (self->sections[id].first, 1),
                          _ ("section %s is missing or empty"), headings[id]);
  return TRUE;
}

/* The paragraphs of the lessons that are built in are in the catalogue of translations. */
static char *
read_prose (Reader *self, SectionId id)
{
  g_autoptr (GString) paragraph = g_string_new (NULL);
  GString *prose = g_string_new (NULL);

  for (int i = self->sections[id].first; i <= self->sections[id].end; i++)
    {
      const char *line = i < self->sections[id].end ? self->lines[i] : "";

      if (!grl_edit_is_blank (line))
        g_string_append_printf (paragraph, "%s%s", paragraph->len > 0 ? " " : "", line);
      else if (line[0] == '\0' && paragraph->len > 0)
        {
          g_string_replace (paragraph, "\t", " ", 0);
          g_string_append_printf (prose, "%s%s", prose->len > 0 ? "\n\n" : "", _ (paragraph->str));
          g_string_truncate (paragraph, 0);
        }
    }
  return g_string_free (prose, FALSE);
}

static gboolean
read_lines (Reader *self, SectionId id, LineFunc *read, GError **error)
{
  for (int i = self->sections[id].first; i < self->sections[id].end; i++)
    if (!grl_edit_is_blank (self->lines[i]) && !read (self, self->lines[i], error))
      return grl_locate_error (error, self->path, i + 1);
  return TRUE;
}

static gboolean
load_clip (Reader *self, const char *name, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  g_autofree char *path =
      g_path_is_absolute (name) ? g_strdup (name) : g_build_filename (folder, name, NULL);

  g_clear_pointer (&self->problem, grl_problem_unref);
  self->problem = grl_problem_load (path, error);
  return self->problem != NULL;
}

static gboolean
read_size (Reader *self, const char *line, GError **error)
{
  const struct
  {
    const char *name;
    int *value;
  } sizes[] = { { "columns", &self->n_cols },
                { "rows", &self->n_rows },
                { "tracks", &self->n_tracks },
                { "layers", &self->n_layers },
                { "margin", &self->margin } };
  g_auto (GStrv) words = grl_edit_take_words (&line, NULL);
  gboolean is_pair = words != NULL && g_strv_length (words) == 2 && grl_edit_is_blank (line);

  if (is_pair && grl_edit_is_word (words[0], "file"))
    return load_clip (self, words[1], error);
  for (guint i = 0; is_pair && i < G_N_ELEMENTS (sizes); i++)
    if (grl_edit_is_word (words[0], sizes[i].name) && grl_parse_int (words[1], sizes[i].value))
      return TRUE;
  return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                   "columns N, rows N, tracks N, layers N, margin N, file PATH");
}

static gboolean
read_grid (Reader *self, GError **error)
{
  g_autoptr (GrlGrid) grid = NULL;

  if (!read_lines (self, GRID, read_size, error))
    return FALSE;
  if (self->problem != NULL)
    return TRUE;
  grid = grl_grid_new_clip (self->n_layers, self->n_rows, self->n_tracks, self->n_cols,
                            self->margin, error);
  if (grid == NULL)
    return grl_locate_error (error, self->path, self->sections[GRID].first);
  self->problem = grl_problem_new (grid, "");
  return TRUE;
}

static gboolean
read_edit (Reader *self, const char *line, GError **error)
{
  GrlProblem *edited = grl_problem_apply (self->problem, line, error);

  if (edited == NULL)
    return FALSE;
  grl_problem_unref (self->problem);
  self->problem = edited;
  return TRUE;
}

static gboolean
read_goal (Reader *self, const char *line, GError **error)
{
  GrlGoal goal;

  if (!grl_goal_parse (&goal, line, self->problem, error))
    return FALSE;
  g_array_append_val (self->lesson->goals, goal);
  return TRUE;
}

/* The edits are joined into one step, without the comments that would swallow the next. */
static gboolean
read_solution (Reader *self, const char *line, GError **error)
{
  g_autofree char *before = self->lesson->solution;
  const char *end = line;

  while (!grl_edit_is_blank (end))
    {
      g_auto (GStrv) words = grl_edit_take_words (&end, NULL);

      if (words == NULL)
        break;
    }
  self->lesson->solution =
      g_strdup_printf ("%s%s%.*s", before, *before != '\0' ? "; " : "", (int) (end - line), line);
  return read_edit (self, line, error);
}

static gboolean
read_all (Reader *self, GError **error)
{
  GrlLesson *lesson = self->lesson;

  if (!find_sections (self, error) || !read_grid (self, error)
      || !read_lines (self, SETUP, read_edit, error))
    return FALSE;
  lesson->title = read_prose (self, TITLE);
  lesson->text = read_prose (self, TEXT);
  lesson->task = read_prose (self, TASK);
  lesson->hint = read_prose (self, HINT);
  lesson->afterword = read_prose (self, AFTERWORD);
  self->problem->name = grl_problem_keep (self->problem, lesson->title);
  lesson->start = grl_problem_ref (self->problem);
  return read_lines (self, GOAL, read_goal, error)
         && read_lines (self, SOLUTION, read_solution, error);
}

GrlLesson *
grl_lesson_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlLesson) lesson = g_atomic_rc_box_new0 (GrlLesson);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  Reader reader = { .path = path,
                    .lines = lines,
                    .lesson = lesson,
                    .n_cols = 12,
                    .n_rows = 1,
                    .n_tracks = 9,
                    .n_layers = 3 };
  gboolean is_read;

  lesson->name = grl_path_stem (path);
  lesson->solution = g_strdup ("");
  lesson->goals = g_array_new (FALSE, TRUE, sizeof (GrlGoal));
  g_array_set_clear_func (lesson->goals, (GDestroyNotify) grl_goal_clear);
  is_read = read_all (&reader, error);
  g_clear_pointer (&reader.problem, grl_problem_unref);
  return is_read ? g_steal_pointer (&lesson) : NULL;
}
