#include "teach/homework/work-file.h"

#include "base/error.h"
#include "io/json-reader.h"
#include "io/json.h"
#include "teach/progress.h"
#include "teach/source.h"

#include <glib/gi18n-lib.h>

#define FORMAT 1
#define MOST_BYTES (4 * GRL_MAX_LESSON_BYTES)

gboolean
grl_input_is_work (const GrlInput *input)
{
  return input->kind == GRL_INPUT_LESSON && input->text[strspn (input->text, " \t\n")] == '{';
}

void
grl_work_file_free (GrlWorkFile *self)
{
  g_free (self->name);
  g_free (self->text);
  g_free (self->student);
  g_hash_table_unref (self->files);
  g_ptr_array_unref (self->edits);
  g_free (self);
}

static char *
take_lines (GrlJsonReader *json, JsonObject *object, const char *key)
{
  g_autoptr (GPtrArray) lines = grl_json_take_texts (json, object, key);

  g_ptr_array_add (lines, NULL);
  return g_strjoinv ("\n", (char **) lines->pdata);
}

static void
take_contents (GrlWorkFile *self, GrlJsonReader *json, JsonObject *root)
{
  g_autoptr (GPtrArray) files = grl_json_take_objects (json, root, "files");
  g_autoptr (GPtrArray) edits = grl_json_take_texts (json, root, "edits");

  self->name = g_strdup (grl_json_take_name (json, root, "name"));
  self->student = g_strdup (grl_json_take_text (json, root, "student"));
  self->is_handout = grl_json_take_flag (json, root, "handout");
  self->text = take_lines (json, root, "lesson");
  for (guint i = 0; i < files->len; i++)
    {
      char *name = g_strdup (grl_json_take_name (json, files->pdata[i], "name"));

      g_hash_table_insert (self->files, name, take_lines (json, files->pdata[i], "lines"));
    }
  if (edits->len > GRL_MAX_LESSON_EDITS)
    grl_json_reader_fail (json, root, _ ("work on a lesson has at most %d edits"),
                          GRL_MAX_LESSON_EDITS);
  for (guint i = 0; i < edits->len; i++)
    g_ptr_array_add (self->edits, g_strdup (edits->pdata[i]));
}

GrlWorkFile *
grl_work_file_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlJsonReader) json = NULL;
  g_autoptr (GrlWorkFile) self = NULL;
  JsonObject *root;

  if (strlen (text) > MOST_BYTES)
    grl_fail_at (error, path, 1, _ ("saved work on a lesson has at most %d bytes"), MOST_BYTES);
  else
    json = grl_json_reader_new (text, path, error);
  if (json == NULL)
    return NULL;
  root = grl_json_reader_root (json);
  if (g_strcmp0 (grl_json_take_text (json, root, "type"), GRL_LESSON_WORK_TYPE) != 0)
    grl_json_reader_fail (json, root, _ ("this is not saved work on a lesson"));
  if (grl_json_take_int (json, root, "format", 1, G_MAXINT) > FORMAT)
    grl_json_reader_fail (json, root, _ ("this lesson needs a newer Gridlock"));
  self = g_new0 (GrlWorkFile, 1);
  self->files = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->edits = g_ptr_array_new_with_free_func (g_free);
  take_contents (self, json, root);
  return grl_json_reader_finish (json, error) ? g_steal_pointer (&self) : NULL;
}

GrlLesson *
grl_work_file_get_lesson (const GrlWorkFile *self, const char *path, GError **error)
{
  GrlLessonOrigin origin = { self->files, self->is_handout, self->student };
  GrlLesson *lesson = grl_lesson_parse_from (self->text, path, &origin, error);

  /* The name is that of a file in the user's folder, once the lesson is solved. */
  if (lesson != NULL && self->name[0] != '.' && strchr (self->name, G_DIR_SEPARATOR) == NULL)
    {
      g_free (lesson->name);
      lesson->name = g_strdup (self->name);
    }
  return lesson;
}

static void
write_list (GrlJson *json, const char *key, const char *const *items, guint n_items)
{
  grl_json_begin_array (json, key);
  grl_json_spread (json);
  for (guint i = 0; i < n_items; i++)
    grl_json_string (json, NULL, items[i]);
  grl_json_end (json);
}

static void
write_lines (GrlJson *json, const char *key, const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  write_list (json, key, (const char *const *) lines, g_strv_length (lines));
}

char *
grl_work_file_write (const GrlLesson *lesson, gboolean as_handout, const GPtrArray *edits)
{
  const GrlLessonPlan *plan = lesson->plan;
  g_autoptr (GrlJson) json = grl_json_new_spread (FORMAT);
  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (plan->files), (GCompareFunc) g_strcmp0);

  as_handout |= plan->is_handout;
  grl_json_string (json, "type", GRL_LESSON_WORK_TYPE);
  grl_json_string (json, "name", *lesson->name != '\0' ? lesson->name : "lesson");
  if (plan->student != NULL)
    grl_json_string (json, "student", plan->student);
  grl_json_flag (json, "handout", as_handout);
  write_list (json, "edits", edits != NULL ? (const char *const *) edits->pdata : NULL,
              edits != NULL ? edits->len : 0);
  write_lines (json, "lesson", as_handout ? plan->task : plan->source);
  grl_json_begin_array (json, "files");
  for (const GList *name = names; name != NULL; name = name->next)
    {
      grl_json_begin_object (json, NULL);
      grl_json_string (json, "name", name->data);
      write_lines (json, "lines", g_hash_table_lookup (plan->files, name->data));
      grl_json_end (json);
    }
  grl_json_end (json);
  return g_strdup (grl_json_finish (json));
}
