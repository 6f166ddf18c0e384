#include "io/project-file.h"

#include "base/built-in.h"
#include "base/error.h"
#include "base/file.h"
#include "io/json-reader.h"
#include "io/json.h"
#include "io/moved-input.h"
#include "model/design/edit.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

/* A project that has only what the first format holds is written in that. */
#define FIRST_FORMAT 1
#define FORMAT 2

static void
free_input (gpointer data)
{
  GrlProjectInput *input = data;

  g_free (input->path);
  g_free (input->checksum);
  g_free (input);
}

/* With the links among its folders followed, since that is how the system takes "..". A link to the
 * file itself stays, so that a project moves with a folder of links. */
static char *
make_absolute (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path), *name = g_path_get_basename (path);
  g_autofree char *real = realpath (folder, NULL);

  if (grl_path_is_built_in (path))
    return g_strdup (path);
  return real != NULL ? g_build_filename (real, name, NULL) : g_canonicalize_filename (path, NULL);
}

/* The file that writing to `path` would replace. */
static char *
follow_links (const char *path)
{
  char *real = realpath (path, NULL);

  return real != NULL ? real : make_absolute (path);
}

void
grl_project_inputs_add_copy (GPtrArray *inputs, const GrlProjectInput *input)
{
  GrlProjectInput *copy = g_memdup2 (input, sizeof *input);

  copy->path = make_absolute (input->path);
  copy->checksum = g_strdup (input->checksum);
  g_ptr_array_add (inputs, copy);
}

GPtrArray *
grl_project_inputs_new (const GrlInputs *files)
{
  GPtrArray *inputs = g_ptr_array_new_with_free_func (free_input);

  for (int i = 0; i < grl_inputs_len (files); i++)
    {
      const GrlInput *file = grl_inputs_at (files, i);
      g_autofree char *checksum = grl_input_take_checksum (file);

      grl_project_inputs_add_copy (
          inputs, &(GrlProjectInput){ file->path, checksum, file->design_kind, file->is_later });
    }
  return inputs;
}

GStrv
grl_project_inputs_get_paths (const GPtrArray *inputs)
{
  GStrv paths = g_new0 (char *, inputs->len + 1);

  for (guint i = 0; i < inputs->len; i++)
    paths[i] = g_strdup (((const GrlProjectInput *) inputs->pdata[i])->path);
  return paths;
}

static GString *
begin_line (GString *text)
{
  return g_string_append (text, text->len > 0 ? "\n" : "");
}

gboolean
grl_project_names (const GrlProject *self, const char *path)
{
  g_autofree char *absolute = make_absolute (path);

  for (guint i = 0; i < self->inputs->len; i++)
    if (g_str_equal (((const GrlProjectInput *) self->inputs->pdata[i])->path, absolute))
      return TRUE;
  return FALSE;
}

GrlInputs *
grl_project_read_inputs (const GrlProject *self, const GrlInputs *more, char **changes)
{
  g_auto (GStrv) paths = grl_project_inputs_get_paths (self->inputs);
  GrlInputs *files = grl_inputs_read ((const char *const *) paths);
  GString *text = g_string_new (self->moves);

  for (int i = 0; i < grl_inputs_len (files); i++)
    {
      const GrlProjectInput *was = self->inputs->pdata[i];
      GrlInput *is = (GrlInput *) grl_inputs_at (files, i); /* nobody else has it yet */
      g_autofree char *checksum = grl_input_take_checksum (is);

      is->is_later = was->is_later;
      if (g_strcmp0 (was->checksum, checksum) != 0)
        g_string_append_printf (begin_line (text),
                                _ ("%s has changed since the project was saved."), is->path);
    }
  for (int i = 0; more != NULL && i < grl_inputs_len (more); i++)
    if (!grl_project_names (self, grl_inputs_at (more, i)->path))
      grl_inputs_add (files, grl_inputs_at (more, i));
  grl_inputs_limit_router (files, self->layers);
  if (more != NULL)
    grl_inputs_copy_limits (files, more);
  *changes = g_string_free (text, text->len == 0);
  return files;
}

GrlProject *
grl_project_new (const char *kind)
{
  GrlProject *self = g_new0 (GrlProject, 1);

  self->kind = g_strdup (kind);
  self->inputs = g_ptr_array_new_with_free_func (free_input);
  self->base_edits = g_ptr_array_new_with_free_func (g_free);
  self->edits = g_ptr_array_new_with_free_func (g_free);
  self->undone = g_ptr_array_new_with_free_func (g_free);
  self->annotations = grl_annotations_new ();
  return self;
}

static guint
count_edits (const GrlProject *self)
{
  return self->base_edits->len + self->edits->len + self->undone->len;
}

void
grl_project_free (GrlProject *self)
{
  g_free (self->kind);
  g_ptr_array_unref (self->inputs);
  g_ptr_array_unref (self->base_edits);
  g_ptr_array_unref (self->edits);
  g_ptr_array_unref (self->undone);
  grl_annotations_free (self->annotations);
  g_free (self->layers);
  g_free (self->moves);
  g_free (self);
}

static gboolean
check_limits (guint n_inputs, guint n_edits, GError **error)
{
  if (n_inputs > GRL_MAX_PROJECT_INPUTS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a project has at most %d input files"),
                     GRL_MAX_PROJECT_INPUTS);
  return n_edits <= GRL_MAX_PROJECT_EDITS
         || grl_fail (error, GRL_ERROR_LIMIT, _ ("a project has at most %d edits"),
                      GRL_MAX_PROJECT_EDITS);
}

static void
take_edits (GrlJsonReader *json, const char *key, GPtrArray *edits)
{
  g_autoptr (GPtrArray) texts = grl_json_take_texts (json, grl_json_reader_root (json), key);

  for (guint i = 0; i < texts->len; i++)
    g_ptr_array_add (edits, g_strdup (texts->pdata[i]));
}

static void
miss_input (GrlProject *self, GrlJsonReader *json, JsonObject *object, const char *folder,
            const GrlInputs *beside)
{
  GrlProjectInput *input = self->inputs->pdata[self->inputs->len - 1];
  const GrlInput *given = grl_inputs_find_moved (beside, input->path, input->checksum);
  g_autofree char *found =
      given == NULL ? grl_folder_find_moved (folder, input->path, input->checksum) : NULL;

  if (given != NULL)
    {
      g_autofree char *moves = self->moves, *old = input->path;
      GString *text = g_string_new (moves);

      input->path = make_absolute (given->path);
      g_string_append_printf (begin_line (text), _ ("%s has moved to %s."), old, input->path);
      self->moves = g_string_free (text, FALSE);
    }
  else if (found != NULL)
    grl_json_reader_fail (
        json, object,
        _ ("the input file %s is missing, and has moved to %s; open that together "
           "with the project, or correct its path here"),
        input->path, found);
  else
    grl_json_reader_fail (json, object,
                          _ ("the input file %s is missing; put it back, or correct its path here"),
                          input->path);
}

/* Only a regular file will do: a pipe or a device could keep the reader waiting for ever. */
static void
take_input (GrlProject *self, GrlJsonReader *json, JsonObject *object, const char *folder,
            const GrlInputs *beside)
{
  const char *name = grl_json_take_text (json, object, "path");
  const char *checksum = grl_json_take_name (json, object, "sha256");
  g_autofree char *path = NULL;

  if (name == NULL)
    grl_json_reader_fail (json, object, _ ("an input needs a “path”"));
  if (name == NULL || !grl_json_reader_is_ok (json))
    return;
  path = g_path_is_absolute (name) || grl_path_is_built_in (name)
             ? g_strdup (name)
             : g_build_filename (folder, name, NULL);
  grl_project_inputs_add_copy (
      self->inputs, &(GrlProjectInput){ path, (char *) checksum,
                                        .is_later = grl_json_take_flag (json, object, "later") });
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) && !grl_path_is_built_in (path))
    miss_input (self, json, object, folder, beside);
}

GrlProject *
grl_project_parse (const GrlInput *file, const GrlInputs *beside, GError **error)
{
  const char *path = file->path, *text = grl_input_get_text (file, error);
  g_autoptr (GrlJsonReader) json = text != NULL ? grl_json_reader_new (text, path, error) : NULL;
  g_autofree char *real = follow_links (path), *folder = g_path_get_dirname (real);
  g_autoptr (GrlProject) self = NULL;
  g_autoptr (GPtrArray) inputs = NULL;
  JsonObject *root;

  if (json == NULL)
    return NULL;
  root = grl_json_reader_root (json);
  if (g_strcmp0 (grl_json_take_text (json, root, "type"), GRL_PROJECT_TYPE) != 0)
    grl_json_reader_fail (json, root, _ ("this is not a Gridlock project"));
  if (grl_json_take_int (json, root, "format", 1, G_MAXINT) > FORMAT)
    grl_json_reader_fail (json, root, _ ("this project needs a newer Gridlock"));
  self = grl_project_new (grl_json_take_name (json, root, "kind"));
  take_edits (json, "base_edits", self->base_edits);
  take_edits (json, "edits", self->edits);
  take_edits (json, "undone", self->undone);
  self->layers = g_strdup (grl_json_take_text (json, root, "layers"));
  grl_annotations_take (self->annotations, json, root);
  inputs = grl_json_take_objects (json, root, "inputs");
  if (!check_limits (inputs->len, count_edits (self), error))
    {
      grl_locate_error (error, path, 1);
      return NULL;
    }
  for (guint i = 0; i < inputs->len; i++)
    take_input (self, json, inputs->pdata[i], folder, beside);
  return grl_json_reader_finish (json, error) ? g_steal_pointer (&self) : NULL;
}

gpointer
grl_project_replay (const GrlProject *self, const char *path, gpointer state, GrlApplyFunc *apply,
                    GDestroyNotify unref, GError **error)
{
  guint n_base = self->base_edits->len;

  for (guint i = 0; state != NULL && i < n_base + self->edits->len; i++)
    {
      gpointer next = apply (
          state, i < n_base ? self->base_edits->pdata[i] : self->edits->pdata[i - n_base], error);

      unref (state);
      if ((state = next) != NULL)
        continue;
      g_prefix_error (error, _ ("edit %u cannot be made: "), i + 1);
      grl_locate_error (error, path, 1);
    }
  return state;
}

static gpointer
edit_design (gconstpointer design, const char *edit, GError **error)
{
  return grl_design_apply (design, edit, error);
}

GrlDesign *
grl_project_read_design (const GrlInput *file, GError **error)
{
  g_autoptr (GrlProject) self = grl_project_parse (file, NULL, error);
  g_autofree char *changes = NULL;
  g_autoptr (GrlInputs) files =
      self != NULL ? grl_project_read_inputs (self, NULL, &changes) : NULL;

  if (self == NULL)
    return NULL;
  return grl_project_replay (self, file->path, grl_inputs_parse_whole_design (files, error),
                             edit_design, (GDestroyNotify) grl_design_unref, error);
}

/* The way to `path` from the folder of the file `from`. Both are absolute. */
static char *
make_relative (const char *path, const char *from)
{
  GString *way = g_string_new (NULL);
  gsize shared = 0;

  for (gsize i = 0; path[i] != '\0' && path[i] == from[i]; i++)
    if (path[i] == G_DIR_SEPARATOR)
      shared = i + 1;
  for (const char *rest = from + shared; *rest != '\0'; rest++)
    if (*rest == G_DIR_SEPARATOR)
      g_string_append (way, "../");
  return g_string_free (g_string_append (way, path + shared), FALSE);
}

static gboolean
write_input (GrlJson *json, const GrlProjectInput *input, const char *project, GError **error)
{
  g_autofree char *relative = g_path_is_absolute (input->path)
                                  ? make_relative (input->path, project)
                                  : g_strdup (input->path);
  g_autofree char *real = follow_links (input->path);

  if (input->checksum == NULL)
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("the input %s is not a file that could be read again"), input->path);
  if (g_str_equal (real, project))
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("this is one of the project’s input files; choose another name"));
  if (!g_utf8_validate (relative, -1, NULL))
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("the name of the input %s is not UTF-8"),
                     input->path);
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "path", relative);
  grl_json_string (json, "sha256", input->checksum);
  grl_json_flag (json, "later", input->is_later);
  grl_json_end (json);
  return TRUE;
}

static void
write_edits (GrlJson *json, const char *key, const GPtrArray *edits)
{
  grl_json_begin_array (json, key);
  grl_json_spread (json);
  for (guint i = 0; i < edits->len; i++)
    grl_json_string (json, NULL, edits->pdata[i]);
  grl_json_end (json);
}

static gboolean
fits_first_format (const GrlProject *self)
{
  for (guint i = 0; i < self->inputs->len; i++)
    if (((const GrlProjectInput *) self->inputs->pdata[i])->is_later)
      return FALSE;
  return self->undone->len == 0 && self->layers == NULL
         && grl_annotations_are_empty (self->annotations);
}

gboolean
grl_project_save (const GrlProject *self, const char *path, GError **error)
{
  g_autoptr (GrlJson) json = grl_json_new_spread (fits_first_format (self) ? FIRST_FORMAT : FORMAT);
  g_autofree char *real = follow_links (path);
  gboolean is_sound = check_limits (self->inputs->len, count_edits (self), error);

  grl_json_string (json, "type", GRL_PROJECT_TYPE);
  grl_json_string (json, "kind", self->kind);
  grl_json_begin_array (json, "inputs");
  grl_json_spread (json);
  for (guint i = 0; is_sound && i < self->inputs->len; i++)
    is_sound = write_input (json, self->inputs->pdata[i], real, error);
  grl_json_end (json);
  if (!is_sound)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  if (self->layers != NULL)
    grl_json_string (json, "layers", self->layers);
  if (self->base_edits->len > 0)
    write_edits (json, "base_edits", self->base_edits);
  write_edits (json, "edits", self->edits);
  if (self->undone->len > 0)
    write_edits (json, "undone", self->undone);
  grl_annotations_write (self->annotations, json);
  return grl_file_write (path, grl_json_finish (json), -1, error);
}
