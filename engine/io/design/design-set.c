#include "io/design/design-set-private.h"

#include "base/error.h"
#include "base/file.h"
#include "design/access/access.h"
#include "io/inputs.h"

#include <glib/gi18n-lib.h>

#define N_KINDS (GRL_DESIGN_FILE_LYRDB + 1)

struct _GrlDesignFiles
{
  GPtrArray *paths[N_KINDS];
};

GrlDesignFiles *
grl_design_files_new (void)
{
  GrlDesignFiles *self = g_new (GrlDesignFiles, 1);

  for (int kind = 0; kind < N_KINDS; kind++)
    self->paths[kind] = g_ptr_array_new_with_free_func (g_free);
  return self;
}

static void
add_all (GrlDesignFiles *self, const GrlDesignFiles *other)
{
  for (int kind = 0; kind < N_KINDS; kind++)
    for (guint i = 0; i < other->paths[kind]->len; i++)
      if (!g_ptr_array_find_with_equal_func (self->paths[kind], other->paths[kind]->pdata[i],
                                             g_str_equal, NULL))
        g_ptr_array_add (self->paths[kind], g_strdup (other->paths[kind]->pdata[i]));
}

GrlDesignFiles *
grl_design_files_copy (const GrlDesignFiles *self)
{
  GrlDesignFiles *copy = grl_design_files_new ();

  add_all (copy, self);
  return copy;
}

void
grl_design_files_free (GrlDesignFiles *self)
{
  for (int kind = 0; kind < N_KINDS; kind++)
    g_ptr_array_unref (self->paths[kind]);
  g_free (self);
}

/* A pipe can be read only once, and is left to the loader. */
static GrlDesignFileKind
kind_of (const char *path)
{
  g_autofree char *text =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? grl_file_read_text (path, NULL) : NULL;
  GrlDesignFileKind kind = text != NULL ? grl_design_file_kind (text) : GRL_DESIGN_FILE_NONE;

  return kind == GRL_DESIGN_FILE_LYRDB ? GRL_DESIGN_FILE_REPORT : kind;
}

static gboolean
is_replaced (const GrlDesignFiles *self, GrlDesignFileKind kind, const GrlDesignFiles *added)
{
  if (kind == GRL_DESIGN_FILE_NONE
      || (added->paths[GRL_DESIGN_FILE_TECH_LEF]->len > 0
          && self->paths[GRL_DESIGN_FILE_TECH_LEF]->len > 0))
    return TRUE;
  return kind >= GRL_DESIGN_FILE_DEF
         && (added->paths[kind]->len > 0
             || (added->paths[GRL_DESIGN_FILE_DEF]->len > 0
                 && self->paths[GRL_DESIGN_FILE_DEF]->len > 0));
}

void
grl_design_files_add (GrlDesignFiles *self, const char *const *paths)
{
  g_autoptr (GrlDesignFiles) added = grl_design_files_new ();

  for (; *paths != NULL; paths++)
    g_ptr_array_add (added->paths[kind_of (*paths)], g_strdup (*paths));

  /* Whether a kind goes depends on those before it. */
  for (int kind = N_KINDS - 1; kind >= 0; kind--)
    if (is_replaced (self, kind, added))
      g_ptr_array_set_size (self->paths[kind], 0);
  add_all (self, added);
}

static GrlDesign *
parse (const GrlInputs *inputs, gboolean library_will_do, GError **error)
{
  g_autoptr (GrlDesign) design = grl_inputs_parse_design (inputs, error);

  if (design == NULL || !grl_design_require_complete (design, error))
    return NULL;
  if (design->def_path != NULL || (library_will_do && grl_design_has_signal_cells (design)))
    return g_steal_pointer (&design);
  grl_fail (error, GRL_ERROR_INPUT,
            _ ("these files are only a library; add the design’s DEF file"));
  return NULL;
}

static GrlDesign *
load (const char *const *paths, gboolean library_will_do, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read (paths);

  return parse (inputs, library_will_do, error);
}

GrlDesign *
grl_inputs_parse_whole_design (const GrlInputs *self, GError **error)
{
  return parse (self, FALSE, error);
}

GrlDesign *
grl_design_load_whole (const char *const *paths, GError **error)
{
  return load (paths, FALSE, error);
}

GPtrArray *
grl_design_files_list (const GrlDesignFiles *self)
{
  GPtrArray *paths = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (int kind = 0; kind < N_KINDS; kind++)
    g_ptr_array_extend (paths, self->paths[kind], NULL, NULL);
  return paths;
}

GrlDesign *
grl_design_files_load (const GrlDesignFiles *self, GError **error)
{
  g_autoptr (GPtrArray) paths = grl_design_files_list (self);

  return load ((const char *const *) paths->pdata, TRUE, error);
}

gboolean
grl_paths_look_like_design (const char *const *paths)
{
  static const char *const suffixes[] = { GRL_DESIGN_SUFFIXES, NULL };

  for (const char *const *path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_ascii_strdown (
          *path,
          (gssize) (strlen (*path) - (grl_path_has_suffix (*path, ".gz") ? strlen (".gz") : 0)));
      const char *dot = strrchr (name, '.');

      if (dot != NULL && g_strv_contains (suffixes, dot + 1))
        return TRUE;
    }
  return grl_paths_are_design (paths);
}
