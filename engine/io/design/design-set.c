#include "io/design/design-set-private.h"

#include "base/error.h"
#include "base/file.h"
#include "design/access/access.h"
#include "design/access/macro.h"

#include <glib/gi18n-lib.h>

#define N_KINDS (GRL_DESIGN_FILE_LYRDB + 1)

struct _GrlDesignFiles
{
  GPtrArray *paths[N_KINDS];
  GrlInputs *pipes; /* which cannot be read again; and the router's limits */
};

GrlDesignFiles *
grl_design_files_new (void)
{
  GrlDesignFiles *self = g_new (GrlDesignFiles, 1);

  for (int kind = 0; kind < N_KINDS; kind++)
    self->paths[kind] = g_ptr_array_new_with_free_func (g_free);
  self->pipes = grl_inputs_new ();
  return self;
}

static void
keep_pipes (GrlDesignFiles *self, const GrlInputs *inputs)
{
  grl_inputs_copy_limits (self->pipes, inputs);
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    if (!grl_inputs_at (inputs, i)->is_file && grl_inputs_at (inputs, i)->bytes != NULL)
      grl_inputs_add (self->pipes, grl_inputs_at (inputs, i));
}

static void
add_all (GrlDesignFiles *self, const GrlDesignFiles *other)
{
  keep_pipes (self, other->pipes);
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
  grl_inputs_unref (self->pipes);
  g_free (self);
}

void
grl_design_files_add_known (GrlDesignFiles *self, const char *path, GrlDesignFileKind kind)
{
  g_ptr_array_add (self->paths[kind == GRL_DESIGN_FILE_LYRDB ? GRL_DESIGN_FILE_REPORT : kind],
                   g_strdup (path));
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
grl_design_files_add_inputs (GrlDesignFiles *self, const GrlInputs *inputs)
{
  g_autoptr (GrlDesignFiles) added = grl_design_files_new ();

  keep_pipes (added, inputs);
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    grl_design_files_add_known (added, grl_inputs_at (inputs, i)->path,
                                grl_inputs_at (inputs, i)->design_kind);

  if (is_replaced (self, GRL_DESIGN_FILE_TECH_LEF, added))
    grl_inputs_limit_router (self->pipes, NULL);

  /* Whether a kind goes depends on those before it. */
  for (int kind = N_KINDS - 1; kind >= 0; kind--)
    if (is_replaced (self, kind, added))
      g_ptr_array_set_size (self->paths[kind], 0);
  add_all (self, added);
}

void
grl_design_files_add (GrlDesignFiles *self, const char *const *paths)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read (paths);

  grl_design_files_add_inputs (self, inputs);
}

static GrlDesign *
parse (const GrlInputs *inputs, gboolean library_will_do, GError **error)
{
  g_autoptr (GrlDesign) design = grl_inputs_parse_design (inputs, error);

  if (design == NULL || !grl_design_require_complete (design, error))
    return NULL;
  if (design->def_path != NULL || (library_will_do && grl_design_has_signal_pins (design)))
    return g_steal_pointer (&design);
  grl_fail (error, GRL_ERROR_INPUT,
            _ ("these files are only a library; add the design’s DEF file"));
  return NULL;
}

GrlDesign *
grl_inputs_parse_whole_design (const GrlInputs *self, GError **error)
{
  return parse (self, FALSE, error);
}

GrlDesign *
grl_inputs_parse_design_or_library (const GrlInputs *self, GError **error)
{
  return parse (self, TRUE, error);
}

GrlDesign *
grl_design_load_whole (const char *const *paths, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read (paths);

  return parse (inputs, FALSE, error);
}

GrlInputs *
grl_design_files_gather (const GrlDesignFiles *self, const GrlInputs *at_hand)
{
  GrlInputs *all = grl_inputs_new ();

  grl_inputs_copy_limits (all, self->pipes);
  for (int kind = 0; kind < N_KINDS; kind++)
    for (guint i = 0; i < self->paths[kind]->len; i++)
      {
        const char *path = self->paths[kind]->pdata[i];
        const GrlInput *known = grl_inputs_find (at_hand, path);
        g_autoptr (GrlInput) input = NULL;

        if (known == NULL)
          known = grl_inputs_find (self->pipes, path);
        input = known != NULL ? grl_input_ref (known) : grl_input_read (path);
        grl_inputs_add (all, input);
      }
  return all;
}

GrlDesign *
grl_design_files_load (const GrlDesignFiles *self, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_design_files_gather (self, self->pipes);

  return parse (inputs, TRUE, error);
}

static gboolean
has_design_suffix (const char *path)
{
  static const char *const suffixes[] = { GRL_DESIGN_SUFFIXES, NULL };
  g_autofree char *name = g_ascii_strdown (
      path, (gssize) (strlen (path) - (grl_path_has_suffix (path, ".gz") ? strlen (".gz") : 0)));
  const char *dot = strrchr (name, '.');

  return dot != NULL && g_strv_contains (suffixes, dot + 1);
}

/* The suffix speaks for an empty report, and for a file too damaged to speak for itself. */
gboolean
grl_inputs_look_like_design (const GrlInputs *self)
{
  for (int i = 0; i < grl_inputs_len (self); i++)
    if (grl_inputs_at (self, i)->kind == GRL_INPUT_OTHER
        && has_design_suffix (grl_inputs_at (self, i)->path))
      return TRUE;
  return grl_inputs_hold (self, GRL_INPUT_DESIGN);
}

gboolean
grl_paths_look_like_design (const char *const *paths)
{
  for (const char *const *path = paths; *path != NULL; path++)
    if (has_design_suffix (*path))
      return TRUE;
  return grl_paths_are_design (paths);
}
