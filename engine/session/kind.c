#include "session/kind.h"

#include "base/built-in.h"
#include "base/error.h"
#include "design/access/access.h"
#include "design/access/macro.h"
#include "io/format.h"
#include "model/design/edit.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

static gpointer
ref_clip (gconstpointer state)
{
  return grl_problem_ref (state);
}

static gpointer
read_clip (const GrlInputs *inputs, GError **error)
{
  g_assert (grl_inputs_len (inputs) == 1);
  return grl_input_parse_problem (grl_inputs_at (inputs, 0), error);
}

static gpointer
edit_clip (gconstpointer state, const char *edit, GError **error)
{
  return grl_problem_apply (state, edit, error);
}

static char *
describe_clip (gconstpointer state)
{
  return g_strdup (((const GrlProblem *) state)->name);
}

static gboolean
write_clip (gconstpointer state, const char *path, GError **error)
{
  return grl_problem_save (state, path, NULL, error);
}

const GrlKind grl_clip_kind = {
  "clip",        ref_clip,   (GDestroyNotify) grl_problem_unref, read_clip, edit_clip,
  describe_clip, write_clip,
};

static gpointer
ref_design (gconstpointer state)
{
  return grl_design_ref (state);
}

static gpointer
read_design (const GrlInputs *inputs, GError **error)
{
  return grl_inputs_parse_whole_design (inputs, error);
}

static gpointer
read_library (const GrlInputs *inputs, GError **error)
{
  g_autoptr (GrlDesign) library = grl_inputs_parse_design (inputs, error);

  if (library == NULL || !grl_design_require_complete (library, error))
    return NULL;
  if (grl_design_has_signal_pins (library))
    return g_steal_pointer (&library);
  grl_fail (error, GRL_ERROR_INPUT, _ ("these files hold no cell with a signal pin"));
  return NULL;
}

static gpointer
edit_design (gconstpointer state, const char *edit, GError **error)
{
  return grl_design_apply (state, edit, error);
}

static char *
describe_design (gconstpointer state)
{
  const GrlDesign *design = state;

  return grl_path_is_built_in (design->def_path) ? g_strdup (design->name)
                                                 : grl_path_stem (design->def_path);
}

static char *
describe_library (gconstpointer state)
{
  const GPtrArray *macros = ((const GrlDesign *) state)->macros;

  return grl_path_stem (((const GrlMacro *) macros->pdata[macros->len - 1])->file);
}

const GrlKind grl_design_kind = {
  "design",    ref_design,  (GDestroyNotify) grl_design_unref,
  read_design, edit_design, describe_design,
};

const GrlKind grl_library_kind = {
  "library",    ref_design,  (GDestroyNotify) grl_design_unref,
  read_library, edit_design, describe_library,
};

const GrlKind *
grl_kind_find (const char *name)
{
  static const GrlKind *const kinds[] = { &grl_design_kind, &grl_library_kind, &grl_cell_kind,
                                          &grl_study_kind };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kinds[i]->name, name))
      return kinds[i];
  return NULL;
}
