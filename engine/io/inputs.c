#include "io/inputs.h"

#include "base/built-in.h"
#include "base/file-text.h"
#include "base/file.h"
#include "base/path.h"
#include "io/cell/gds-records.h"
#include "io/cell/netlist-file.h"
#include "io/format.h"
#include "io/project-file.h"
#include "model/tech/router-limits.h"

struct _GrlInputs
{
  GPtrArray *files;
  char *layers;
};

static gboolean
is_json_of_type (const char *text, const char *type)
{
  g_autofree char *pattern = g_strdup_printf ("\"type\"\\s*:\\s*\"%s\"", type);

  return text[strspn (text, " \t\n")] == '{' && strstr (text, type) != NULL
         && g_regex_match_simple (pattern, text, 0, 0);
}

/* Its first line that is no comment heads a section. */
static gboolean
is_lesson (const char *text)
{
  for (text += strspn (text, " \t\n"); *text == '#'; text += strspn (text, " \t\n"))
    text += strcspn (text, "\n");
  return text[0] == '[' && strstr (text, "[title]") != NULL;
}

static void
recognise (GrlInput *self)
{
  if (self->text == NULL)
    self->kind =
        self->bytes != NULL && grl_gds_recognise (self->bytes) ? GRL_INPUT_GDS : GRL_INPUT_OTHER;
  else if (is_json_of_type (self->text, GRL_STUDY_TYPE))
    self->kind = GRL_INPUT_STUDY;
  else if (is_json_of_type (self->text, GRL_PROJECT_TYPE))
    self->kind = GRL_INPUT_PROJECT;
  else if (is_lesson (self->text) || is_json_of_type (self->text, GRL_LESSON_WORK_TYPE)
           || grl_path_has_format (self->path, ".lesson"))
    self->kind = GRL_INPUT_LESSON;
  else if ((self->design_kind = grl_design_file_kind (self->text)) != GRL_DESIGN_FILE_NONE)
    self->kind = GRL_INPUT_DESIGN;
  else if (grl_library_recognise (self->text))
    self->kind = GRL_INPUT_NETLIST;
}

/* Most files are their own text, and are then kept only once. */
static void
decode (GrlInput *self)
{
  char *text;

  self->text = grl_bytes_make_text (&self->bytes);
  if (self->text != NULL)
    {
      self->text_owner = g_bytes_ref (self->bytes);
      return;
    }
  text = grl_file_decode_text (self->bytes, self->path, &self->error);
  if (text == NULL)
    return;
  self->text = text;
  self->text_owner = g_bytes_new_take (text, strlen (text));
  if (!g_bytes_equal (self->bytes, self->text_owner))
    return;
  g_bytes_unref (self->bytes);
  self->bytes = g_bytes_ref (self->text_owner);
}

/* A descriptor may lead to a regular file, but not for the next program. */
static gboolean
is_file (const char *path)
{
  return g_file_test (path, G_FILE_TEST_IS_REGULAR) && !g_str_equal (path, "/dev/stdin")
         && !g_str_has_prefix (path, "/dev/fd/") && !g_str_has_prefix (path, "/proc/self/fd/");
}

GrlInput *
grl_input_read (const char *path)
{
  GrlInput *self = g_atomic_rc_box_new0 (GrlInput);

  self->path = g_strdup (path);
  self->is_file = is_file (path) || grl_path_is_built_in (path);
  self->bytes = grl_file_read (path, &self->error);
  if (self->bytes != NULL)
    decode (self);
  recognise (self);
  g_assert ((self->text == NULL) == (self->error != NULL));
  return self;
}

GrlInput *
grl_input_ref (const GrlInput *self)
{
  return g_atomic_rc_box_acquire ((GrlInput *) self);
}

static void
clear_input (gpointer data)
{
  GrlInput *self = data;

  g_free (self->path);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->text_owner, g_bytes_unref);
  g_clear_error (&self->error);
}

void
grl_input_unref (GrlInput *self)
{
  g_atomic_rc_box_release_full (self, clear_input);
}

const char *
grl_input_get_text (const GrlInput *self, GError **error)
{
  if (self->text == NULL)
    g_propagate_error (error, g_error_copy (self->error));
  return self->text;
}

GrlProblem *
grl_input_parse_problem (const GrlInput *self, GError **error)
{
  return grl_input_get_text (self, error) != NULL
             ? grl_problem_parse (self->text, self->path, error)
             : NULL;
}

GrlInputs *
grl_inputs_new (void)
{
  GrlInputs *self = g_atomic_rc_box_new0 (GrlInputs);

  self->files = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_input_unref);
  return self;
}

void
grl_inputs_add (GrlInputs *self, const GrlInput *input)
{
  g_ptr_array_add (self->files, grl_input_ref (input));
}

GrlInputs *
grl_inputs_read (const char *const *paths)
{
  GrlInputs *self = grl_inputs_new ();

  for (; *paths != NULL; paths++)
    {
      const GrlInput *again = grl_inputs_find (self, *paths);

      g_ptr_array_add (self->files,
                       again != NULL ? grl_input_ref (again) : grl_input_read (*paths));
    }
  return self;
}

GrlInputs *
grl_inputs_ref (const GrlInputs *self)
{
  return g_atomic_rc_box_acquire ((GrlInputs *) self);
}

static void
clear_inputs (gpointer data)
{
  g_ptr_array_unref (((GrlInputs *) data)->files);
  g_free (((GrlInputs *) data)->layers);
}

void
grl_inputs_unref (GrlInputs *self)
{
  g_atomic_rc_box_release_full (self, clear_inputs);
}

void
grl_inputs_limit_router (GrlInputs *self, const char *layers)
{
  g_free (self->layers);
  self->layers = g_strdup (layers);
}

const char *
grl_inputs_get_layers (const GrlInputs *self)
{
  return self->layers;
}

void
grl_inputs_copy_limits (GrlInputs *self, const GrlInputs *from)
{
  if (from->layers != NULL)
    grl_inputs_limit_router (self, from->layers);
}

gboolean
grl_inputs_apply_limits (const GrlInputs *self, GrlTech *tech, GError **error)
{
  return self->layers == NULL || grl_tech_limit_layers (tech, self->layers, error);
}

int
grl_inputs_len (const GrlInputs *self)
{
  return (int) self->files->len;
}

const GrlInput *
grl_inputs_at (const GrlInputs *self, int i)
{
  g_assert (i >= 0 && i < grl_inputs_len (self));
  return self->files->pdata[i];
}

const GrlInput *
grl_inputs_find (const GrlInputs *self, const char *path)
{
  for (int i = 0; i < grl_inputs_len (self); i++)
    if (g_str_equal (grl_inputs_at (self, i)->path, path))
      return grl_inputs_at (self, i);
  return NULL;
}

gboolean
grl_inputs_hold (const GrlInputs *self, GrlInputKind kind)
{
  for (int i = 0; i < grl_inputs_len (self); i++)
    if (grl_inputs_at (self, i)->kind == kind)
      return TRUE;
  return FALSE;
}

gboolean
grl_inputs_start_with (const GrlInputs *self, GrlInputKind kind)
{
  return grl_inputs_len (self) > 0 && grl_inputs_at (self, 0)->kind == kind;
}

gboolean
grl_path_holds (const char *path, GrlInputKind kind)
{
  g_autoptr (GrlInput) input =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? grl_input_read (path) : NULL;

  return input != NULL && input->kind == kind;
}

gboolean
grl_paths_hold (const char *const *paths, GrlInputKind kind)
{
  for (; paths != NULL && *paths != NULL; paths++)
    if (grl_path_holds (*paths, kind))
      return TRUE;
  return FALSE;
}
