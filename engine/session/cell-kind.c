#include "session/cell-kind.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "io/cell/architecture-file.h"
#include "io/cell/netlist-file.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

static void
clear_state (gpointer data)
{
  GrlCellState *self = data;

  g_ptr_array_unref (self->library);
  grl_cell_spec_unref (self->spec);
}

static gpointer
ref_state (gconstpointer state)
{
  return g_atomic_rc_box_acquire ((gpointer) state);
}

static void
unref_state (gpointer state)
{
  g_atomic_rc_box_release_full (state, clear_state);
}

/* Takes the spec, and gives NULL for NULL. */
static GrlCellState *
new_state (GPtrArray *library, const GrlArchitecture *from_file, GrlCellSpec *spec)
{
  GrlCellState *self = spec != NULL ? g_atomic_rc_box_new (GrlCellState) : NULL;

  if (self != NULL)
    *self = (GrlCellState){ g_ptr_array_ref (library), *from_file, spec };
  return self;
}

/* A JSON file among the netlists is their architecture. */
static gboolean
is_architecture (const GrlInput *input)
{
  return input->text != NULL && input->text[strspn (input->text, " \t\n")] == '{';
}

static gpointer
read_state (const GrlInputs *inputs, GError **error)
{
  g_autoptr (GrlInputs) netlists = grl_inputs_new ();
  g_autoptr (GPtrArray) library = NULL;
  const GrlInput *own = NULL;
  GrlArchitecture architecture;
  GrlCellSpec *spec = NULL;

  for (int i = 0; i < grl_inputs_len (inputs); i++)
    if (is_architecture (grl_inputs_at (inputs, i)))
      own = grl_inputs_at (inputs, i);
    else
      grl_inputs_add (netlists, grl_inputs_at (inputs, i));
  if (grl_inputs_len (netlists) == 0)
    grl_fail (error, GRL_ERROR_INPUT, _ ("no netlist is named"));
  else if (own != NULL ? grl_architecture_read (&architecture, own->text, own->path, error)
                       : grl_architecture_load (&architecture, GRL_DEFAULT_ARCHITECTURE, error))
    library = grl_inputs_parse_netlists (netlists, error);
  if (library == NULL)
    return NULL;
  for (guint i = 0; spec == NULL && i < library->len; i++)
    spec =
        grl_cell_spec_new (library->pdata[i], &architecture, i + 1 == library->len ? error : NULL);
  return new_state (library, &architecture, spec);
}

static const char *
name_of (const GrlCellState *self, guint cell)
{
  return ((const GrlNetlist *) self->library->pdata[cell])->name;
}

static GrlCellSpec *
choose_cell (const GrlCellState *self, const char *name, const char *ordinal, GError **error)
{
  int n = 1;

  if (ordinal == NULL || (grl_parse_int (ordinal, &n) && n > 0))
    for (guint i = 0; i < self->library->len; i++)
      if (g_str_equal (name_of (self, i), name) && --n == 0)
        return grl_cell_spec_new (self->library->pdata[i], &self->spec->architecture, error);
  grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s is in none of the netlists"), name);
  return NULL;
}

/* An edit names no file, since it would then depend on more than the state. */
static GrlCellSpec *
choose_architecture (const GrlCellState *self, const char *name, GError **error)
{
  g_auto (GStrv) built_in = grl_architectures_list ();
  GrlArchitecture architecture = self->from_file;

  if (g_str_equal (name, architecture.name)
      || (g_strv_contains ((const char *const *) built_in, name)
              ? grl_architecture_load (&architecture, name, error)
              : grl_fail (error, GRL_ERROR_EDIT, _ ("there is no architecture %s"), name)))
    return grl_cell_spec_new (self->spec->netlist, &architecture, error);
  return NULL;
}

static gpointer
apply_edit (gconstpointer state, const char *edit, GError **error)
{
  const GrlCellState *self = state;
  const char *rest = edit;
  g_auto (GStrv) words = grl_edit_take_words (&rest, NULL);
  guint n = words != NULL && grl_edit_is_blank (rest) ? g_strv_length (words) : 0;
  GrlCellSpec *spec;

  if ((n == 2 || n == 3) && g_str_equal (words[0], "cell"))
    spec = choose_cell (self, words[1], words[2], error);
  else if (n == 2 && g_str_equal (words[0], "architecture"))
    spec = choose_architecture (self, words[1], error);
  else
    spec = grl_cell_spec_apply (self->spec, edit, error);
  return new_state (self->library, &self->from_file, spec);
}

static char *
describe_state (gconstpointer state)
{
  return g_strdup (((const GrlCellState *) state)->spec->netlist->name);
}

const GrlKind grl_cell_kind = { "cell",     ref_state,  unref_state,
                                read_state, apply_edit, describe_state };

char *
grl_cell_state_cell_edit (const GrlCellState *self, guint cell)
{
  g_autofree char *name = grl_edit_quote (name_of (self, cell));
  int n = 1;

  for (guint i = 0; i < cell; i++)
    n += g_str_equal (name_of (self, i), name_of (self, cell));
  return n == 1 ? g_strconcat ("cell ", name, NULL) : g_strdup_printf ("cell %s %d", name, n);
}

char *
grl_cell_state_architecture_edit (const char *name)
{
  g_autofree char *quoted = grl_edit_quote (name);

  return g_strconcat ("architecture ", quoted, NULL);
}
