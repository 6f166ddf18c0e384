#include "teach/lesson-start.h"

#include "base/error.h"
#include "base/file.h"
#include "design/window/cutout.h"
#include "io/design/design-files.h"
#include "io/format.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "model/tech/router-limits.h"
#include "teach/embedded.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>

#define TECHNOLOGY "course.lef"

typedef struct
{
  GrlLesson *lesson;
  GHashTable *given;
  gsize n_bytes;

  int n_cols, n_rows, n_tracks, n_layers, margin;

  GPtrArray *names, *texts; /* of a design's files */
  char *window, *layers;
} Reader;

static char *
read_beside (const char *lesson_path, const char *name, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (lesson_path);
  g_autofree char *path =
      g_path_is_absolute (name) ? g_strdup (name) : g_build_filename (folder, name, NULL);

  return grl_file_read_text (path, error);
}

/* The lesson keeps the text, for its handouts and for saved work. */
static const char *
read_file (Reader *self, const char *name, gboolean is_built_in, GError **error)
{
  GrlLessonPlan *plan = self->lesson->plan;
  g_autofree char *text = NULL;

  if (g_hash_table_contains (plan->files, name))
    grl_fail (error, GRL_ERROR_INPUT, _ ("the file %s is named twice"), name);
  else if (self->given == NULL)
    text = is_built_in ? grl_embedded_text ("course/" TECHNOLOGY)
                       : read_beside (plan->path, name, error);
  else if ((text = g_strdup (g_hash_table_lookup (self->given, name))) == NULL)
    grl_fail (error, GRL_ERROR_INPUT, _ ("the saved lesson lacks its file %s"), name);
  if (text == NULL)
    return NULL;
  if ((self->n_bytes += strlen (text)) > GRL_MAX_LESSON_BYTES)
    {
      grl_fail (error, GRL_ERROR_LIMIT, _ ("a lesson and its files have at most %d bytes"),
                GRL_MAX_LESSON_BYTES);
      return NULL;
    }
  g_hash_table_insert (plan->files, g_strdup (name), g_steal_pointer (&text));
  return g_hash_table_lookup (plan->files, name);
}

static gboolean
load_clip (Reader *self, const char *name, GError **error)
{
  const char *text = read_file (self, name, FALSE, error);

  g_clear_pointer (&self->lesson->start, grl_problem_unref);
  self->lesson->start = text != NULL ? grl_problem_parse (text, name, error) : NULL;
  return self->lesson->start != NULL;
}

static gboolean
read_size (gpointer data, const char *line, GError **error)
{
  Reader *self = data;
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
read_grid (Reader *self, const GrlLessonSource *source, GError **error)
{
  g_autoptr (GrlGrid) grid = NULL;

  if (!grl_lesson_source_read (source, 0, GRL_HEADING_GRID, read_size, self, error))
    return FALSE;
  if (self->lesson->start != NULL)
    return TRUE;
  grid = grl_grid_new_clip (self->n_layers, self->n_rows, self->n_tracks, self->n_cols,
                            self->margin, error);
  if (grid == NULL)
    return grl_locate_error (error, source->path,
                             grl_lesson_source_find (source, 0, GRL_HEADING_GRID).first);
  self->lesson->start = grl_problem_new (grid, "");
  return TRUE;
}

/* Takes the text. */
static void
add_design_file (Reader *self, const char *name, char *text)
{
  GrlLessonPlan *plan = self->lesson->plan;

  g_ptr_array_add (self->names, g_strdup (name));
  g_ptr_array_add (self->texts, text);
  if (plan->report == NULL && grl_design_file_kind (text) == GRL_DESIGN_FILE_REPORT)
    plan->report = g_strstrip (g_strdup (text));
}

static gboolean
read_design_line (gpointer data, const char *line, GError **error)
{
  Reader *self = data;
  gboolean is_built_in = grl_edit_is_word (line, "technology");
  g_auto (GStrv) words = grl_edit_take_words (&line, NULL);
  gboolean is_pair = words != NULL && g_strv_length (words) == 2 && grl_edit_is_blank (line);

  if (is_built_in || (is_pair && grl_edit_is_word (words[0], "file")))
    {
      const char *name = is_built_in ? TECHNOLOGY : words[1];
      const char *text = read_file (self, name, is_built_in, error);

      if (text != NULL)
        add_design_file (self, name, g_strdup (text));
      return text != NULL;
    }
  if (is_pair && self->window == NULL && grl_edit_is_word (words[0], "window"))
    return (self->window = g_strdup (words[1])) != NULL;
  if (is_pair && self->layers == NULL && grl_edit_is_word (words[0], "layers"))
    return (self->layers = g_strdup (words[1])) != NULL;
  return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                   "technology, file PATH, window X0,Y0,X1,Y1, layers [LOW:]HIGH");
}

static gboolean
finish_design (Reader *self, GError **error)
{
  GrlLessonPlan *plan = self->lesson->plan;
  GrlDesign *design = plan->design;
  g_autoptr (GArray) shapes = grl_shapes_new ();

  if (design->def_path == NULL || grl_box_breadth (design->die) <= 0)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("a lesson on a design needs a DEF with a die"));
  plan->window = design->die;
  if (!grl_design_require_complete (design, error)
      || (self->layers != NULL && !grl_tech_limit_layers (design->tech, self->layers, error))
      || (self->window != NULL
          && !grl_box_from_microns (self->window, design->tech, &plan->window, error)))
    return FALSE;
  return (grl_box_breadth (plan->window) > 0
          && grl_design_find_shapes (design, grl_design_bounds (design), GRL_ALL_PLANES,
                                     GRL_MAX_LESSON_SHAPES, shapes))
         || grl_fail (
             error, GRL_ERROR_LIMIT,
             _ ("the design of a lesson has at most %d shapes, and its window has an area"),
             GRL_MAX_LESSON_SHAPES);
}

static gboolean
read_design (Reader *self, const GrlLessonSource *source, GError **error)
{
  int line = grl_lesson_source_find (source, 0, GRL_HEADING_DESIGN).first;

  if (!grl_lesson_source_read (source, 0, GRL_HEADING_DESIGN, read_design_line, self, error))
    return FALSE;
  for (GrlHeading heading = GRL_HEADING_LEF; heading <= GRL_HEADING_REPORT; heading++)
    if (grl_lesson_source_find (source, 0, heading).end > 0)
      add_design_file (self, source->path, grl_lesson_source_get_file (source, heading));
  if (self->names->len == 0 || grl_lesson_source_find (source, 0, GRL_HEADING_GRID).first > 0)
    return grl_fail_at (error, source->path, MAX (line, 1),
                        _ ("a lesson starts either from a grid, or from LEF and DEF"));
  self->lesson->plan->design = grl_design_parse ((const char *const *) self->names->pdata,
                                                 (const char *const *) self->texts->pdata, error);
  return self->lesson->plan->design != NULL
         && (finish_design (self, error) || grl_locate_error (error, source->path, MAX (line, 1)));
}

static gboolean
read_edit (gpointer data, const char *line, GError **error)
{
  GrlLesson *lesson = data;
  gpointer old = (gpointer) grl_lesson_get_layout (lesson);
  gpointer edited = grl_lesson_edit_layout (lesson, old, line, error);

  if (edited == NULL)
    return FALSE;
  grl_lesson_unref_layout (lesson, old);
  if (lesson->start != NULL)
    lesson->start = edited;
  else
    lesson->plan->design = edited;
  return TRUE;
}

gboolean
grl_lesson_read_start (GrlLesson *lesson, const GrlLessonSource *source, GHashTable *files,
                       GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  Reader reader = { lesson,        files,          strlen (lesson->plan->source),
                    .n_cols = 12,  .n_rows = 1,    .n_tracks = 9,
                    .n_layers = 3, .names = names, .texts = texts };
  gboolean is_design = FALSE, is_read;

  for (GrlHeading heading = GRL_HEADING_DESIGN; heading <= GRL_HEADING_REPORT; heading++)
    is_design |= grl_lesson_source_find (source, 0, heading).first > 0;
  is_read = (is_design ? read_design : read_grid) (&reader, source, error)
            && grl_lesson_source_read (source, 0, GRL_HEADING_SETUP, read_edit, lesson, error);
  g_free (reader.window);
  g_free (reader.layers);
  if (is_read && !is_design)
    lesson->start->name = grl_problem_keep (lesson->start, lesson->title);
  return is_read;
}

gboolean
grl_lesson_check_window (const GrlLesson *lesson, const GrlLessonSource *source, GError **error)
{
  const GrlLessonPlan *plan = lesson->plan;
  GrlGoalNeeds needs = 0;
  g_autoptr (GrlCutout) cutout = NULL;

  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    needs |= grl_lesson_part (lesson, i)->needs;
  if (plan->design == NULL || needs == 0)
    return TRUE;
  cutout = grl_cutout_new (plan->design, &(GrlCutoutPlan){ plan->window }, error);
  return cutout != NULL
         || grl_locate_error (
             error, source->path,
             MAX (grl_lesson_source_find (source, 0, GRL_HEADING_DESIGN).first, 1));
}

gconstpointer
grl_lesson_get_layout (const GrlLesson *self)
{
  return self->start != NULL ? (gconstpointer) self->start : self->plan->design;
}

gpointer
grl_lesson_ref_layout (const GrlLesson *self, gconstpointer layout)
{
  return self->start != NULL ? (gpointer) grl_problem_ref (layout) : grl_design_ref (layout);
}

void
grl_lesson_unref_layout (const GrlLesson *self, gpointer layout)
{
  if (self->start != NULL)
    grl_problem_unref (layout);
  else
    grl_design_unref (layout);
}

gpointer
grl_lesson_edit_layout (const GrlLesson *self, gconstpointer layout, const char *edit,
                        GError **error)
{
  return self->start != NULL ? (gpointer) grl_problem_apply (layout, edit, error)
                             : grl_design_apply_nanometres (layout, edit, error);
}
