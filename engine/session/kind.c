#include "session/kind.h"

#include "base/error.h"
#include "design/access/access.h"
#include "io/design/design-set.h"
#include "io/format.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

static gpointer
ref_clip (gconstpointer state)
{
  return grl_problem_ref (state);
}

static gpointer
read_clip (const char *const *paths, GError **error)
{
  g_assert (paths[0] != NULL && paths[1] == NULL);
  return grl_problem_load (paths[0], error);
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

const GrlKind *
grl_kind_find (const char *name)
{
  static const GrlKind *const kinds[] = { &grl_cell_kind, &grl_study_kind };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kinds[i]->name, name))
      return kinds[i];
  return NULL;
}
