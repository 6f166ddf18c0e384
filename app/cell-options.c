#include "cell-options.h"

void
grl_cell_options_clear (GrlCellOptions *self)
{
  g_strfreev (self->names);
  g_free (self->architecture);
  g_free (self->gear);
  g_free (self->width);
  g_free (self->solver);
  g_free (self->effort);
}

static GPtrArray *
load_libraries (GrlCli *cli, GError **error)
{
  if (cli->files[0] != NULL)
    return grl_library_load_all ((const char *const *) cli->files, error);
  grl_cli_refuse (cli, error, _("name a netlist: SPICE, CDL or a cell's .pinLayout"));
  return NULL;
}

static GPtrArray *
choose_cells (const GrlCellOptions *self, const GPtrArray *library, GError **error)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  if (self->names == NULL)
    g_ptr_array_extend (chosen, (GPtrArray *) library, NULL, NULL);
  for (char **name = self->names; name != NULL && *name != NULL; name++)
    {
      const GrlNetlist *cell = grl_library_find (library, *name, error);

      if (cell == NULL)
        return NULL;
      if (!g_ptr_array_find (chosen, cell, NULL))
        g_ptr_array_add (chosen, (GrlNetlist *) cell);
    }
  return g_steal_pointer (&chosen);
}

/* The edits are one line, since some rules make sense only together. */
static GrlCellSpec *
apply_edits (const GrlCellOptions *self, GrlCli *cli, const GrlCellSpec *spec, GError **error)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; i < cli->edits->len; i++)
    if (!grl_edit_is_blank (cli->edits->pdata[i]))
      g_string_append_printf (line, "%s;", (char *) cli->edits->pdata[i]);
  if (self->width != NULL)
    {
      g_autofree char *width = grl_edit_quote (self->width);

      g_string_append_printf (line, "width %s", width);
    }
  return grl_cell_spec_apply (spec, line->str, error);
}

/* Takes `spec`. The edits come first to say how high a finger may be, and then again. */
static GrlCellSpec *
refold (const GrlCellOptions *self, GrlCli *cli, GrlCellSpec *spec, GError **error)
{
  g_autoptr (GrlCellSpec) old = spec;
  g_autoptr (GrlNetlist) netlist =
      grl_netlist_refold (old->netlist, grl_cell_spec_get (old, GRL_OPTION_FINS));
  g_autoptr (GrlCellSpec) plain = grl_cell_spec_new (netlist, &old->architecture, error);

  return plain != NULL ? apply_edits (self, cli, plain, error) : NULL;
}

GPtrArray *
grl_cell_options_load (const GrlCellOptions *self, GrlCli *cli, GPtrArray *faults, GError **error)
{
  g_autoptr (GPtrArray) specs =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);
  g_autoptr (GPtrArray) library = load_libraries (cli, error);
  g_autoptr (GPtrArray) cells = library != NULL ? choose_cells (self, library, error) : NULL;
  const char *name = self->architecture != NULL ? self->architecture : GRL_DEFAULT_ARCHITECTURE;
  GrlArchitecture architecture;

  if (cells == NULL || !grl_architecture_load (&architecture, name, error)
      || (self->gear != NULL && !grl_architecture_set_gear (&architecture, self->gear, error)))
    return NULL;
  for (guint i = 0; i < cells->len; i++)
    {
      g_autoptr (GError) fault = NULL;
      g_autoptr (GrlCellSpec) plain = NULL;
      g_autoptr (GrlCellSpec) spec = NULL;

      if (!grl_cli_in_shard (cli, (int) i))
        continue;
      plain = grl_cell_spec_new (cells->pdata[i], &architecture,
                                 self->names != NULL || cells->len == 1 ? error : &fault);
      if (fault != NULL)
        g_ptr_array_add (faults, g_strdup (fault->message));
      else if (plain == NULL || (spec = apply_edits (self, cli, plain, error)) == NULL
               || (self->refold && (spec = refold (self, cli, spec, error)) == NULL))
        return NULL;
      else if (self->offsets)
        grl_cell_spec_add_offsets (spec, specs);
      else
        g_ptr_array_add (specs, g_steal_pointer (&spec));
    }
  return g_steal_pointer (&specs);
}

static gboolean
parse_method (const GrlCellOptions *self, GrlSynthesisOptions *options, GError **error)
{
  *options = (GrlSynthesisOptions){ GRL_SOLVER_CADICAL, GRL_DEFAULT_EFFORT };
  if (g_strcmp0 (self->solver, "z3") == 0)
    options->solver = GRL_SOLVER_Z3;
  else if (self->solver != NULL && !g_str_equal (self->solver, "cadical"))
    return grl_fail (error, GRL_ERROR_EDIT, _("--solver is cadical or z3, not %s"), self->solver);
  if (self->effort != NULL
      && (!grl_parse_int (self->effort, &options->effort) || options->effort < 1
          || options->effort > GRL_MAX_EFFORT))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _("--effort is from 1 to %d, not %s"), GRL_MAX_EFFORT, self->effort);
  return TRUE;
}

GPtrArray *
grl_cell_options_synthesize (const GrlCellOptions *self, GrlCli *cli, const GPtrArray *specs,
                             GError **error)
{
  g_autoptr (GrlWork) work = NULL;
  GrlSynthesisOptions options;
  GrlBudget budget;

  if (!parse_method (self, &options, error))
    return NULL;
  work = grl_work_begin (cli);
  budget = *grl_work_budget (work);
  budget.deadline = 0;
  return grl_synthesize_all (specs, options, cli->timeout, &budget);
}
