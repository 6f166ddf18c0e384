#include "cells/options.h"

void
grl_cell_options_clear (GrlCellOptions *self)
{
  g_strfreev (self->names);
  g_clear_pointer (&self->saved, grl_cell_kind.unref);
  g_free (self->effort);
  g_free (self->width);
}

GArray *
grl_cell_options_list_entries (GrlCellOptions *self)
{
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "cell", 'c', 0, G_OPTION_ARG_FILENAME_ARRAY, &self->names,
      N_("Synthesise this cell (repeatable)"), N_("NAME") },
    { "effort", 0, 0, G_OPTION_ARG_FILENAME, &self->effort,
      N_("How hard to try for a better layout, from 1 to 6 (default: 3)"), "N" },
    { "refold", 0, 0, G_OPTION_ARG_NONE, &self->refold,
      N_("Fold into as few fingers as can be, even if their heights differ") },
  };
  /* clang-format on */

  return g_array_append_vals (g_array_new (TRUE, TRUE, sizeof (GOptionEntry)), entries,
                              G_N_ELEMENTS (entries));
}

gboolean
grl_cell_parse_count (const char *option, const char *text, int most, int *value, GError **error)
{
  return text == NULL || (grl_parse_int (text, value) && *value >= 1 && *value <= most)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("%s is from 1 to %d, not %s"), option, most, text);
}

static GPtrArray *
choose_cells (const GrlCellOptions *self, const GPtrArray *library, GError **error)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  if (self->names == NULL && self->saved != NULL)
    g_ptr_array_add (chosen, (GrlNetlist *) self->saved->spec->netlist);
  else if (self->names == NULL)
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

/* A note that many cells share is given once. */
static void
print_notes (const GPtrArray *cells)
{
  g_autoptr (GHashTable) given = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < cells->len; i++)
    {
      const char *note = ((const GrlNetlist *) cells->pdata[i])->note;
      g_auto (GStrv) lines = g_strsplit (note != NULL ? note : "", "\n", -1);

      for (char **line = lines; *line != NULL; line++)
        if (g_hash_table_add (given, g_strdup (*line)))
          grl_cli_warn ("%s", *line);
    }
}

GPtrArray *
grl_cell_options_load (GrlCellOptions *self, GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) library = NULL, chosen = NULL;
  GPtrArray *cells;

  if (cli->files[0] == NULL)
    {
      grl_cli_refuse (cli, error, _ ("name a netlist: SPICE, CDL or a cell's .pinLayout"));
      return NULL;
    }
  if (!grl_cli_has_project (cli, &grl_cell_kind))
    library = grl_inputs_parse_netlists (grl_cli_inputs (cli), error);
  else if ((self->saved = grl_cli_read_project (cli, &grl_cell_kind, error)) != NULL)
    library = g_ptr_array_ref (self->saved->library);
  if (library == NULL || (chosen = choose_cells (self, library, error)) == NULL)
    return NULL;
  cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_netlist_unref);
  for (guint i = 0; i < chosen->len; i++)
    if (grl_cli_in_shard (cli, (int) i))
      g_ptr_array_add (cells, grl_netlist_ref (chosen->pdata[i]));
  print_notes (cells);
  return cells;
}

gboolean
grl_cell_load_architecture (GrlArchitecture *architecture, const char *name, const char *gear,
                            GError **error)
{
  return grl_architecture_load (architecture, name != NULL ? name : GRL_DEFAULT_ARCHITECTURE, error)
         && (gear == NULL || grl_architecture_set_gear (architecture, gear, error));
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

gboolean
grl_cell_options_add_spec (const GrlCellOptions *self, GrlCli *cli, const GrlNetlist *cell,
                           const GrlArchitecture *architecture, GPtrArray *specs, GPtrArray *faults,
                           GError **error)
{
  g_autoptr (GError) fault = NULL;
  const GrlCellSpec *saved = self->saved != NULL ? self->saved->spec : NULL;
  g_autoptr (GrlCellSpec) plain =
      saved != NULL && cell == saved->netlist && architecture == &saved->architecture
          ? grl_cell_spec_ref (saved)
          : grl_cell_spec_new (cell, architecture,
                               faults != NULL && self->names == NULL ? &fault : error);
  g_autoptr (GrlCellSpec) spec = plain != NULL ? apply_edits (self, cli, plain, error) : NULL;

  if (fault != NULL)
    {
      grl_cli_warn (_ ("%s; the cell is left out"), fault->message);
      g_ptr_array_add (faults, g_strdup (fault->message));
      return TRUE;
    }
  if (spec == NULL || (self->refold && (spec = refold (self, cli, spec, error)) == NULL))
    return FALSE;
  if (self->offsets)
    grl_cell_spec_add_offsets (spec, specs);
  else
    g_ptr_array_add (specs, g_steal_pointer (&spec));
  return TRUE;
}

gboolean
grl_cli_require_specs (GrlCli *cli, const GPtrArray *cells, const GPtrArray *specs, GError **error)
{
  return specs->len > 0 || cells->len == 0
         || grl_fail (error, GRL_ERROR_INPUT, _ ("%s: none of its cells can be laid out"),
                      cli->files[0]);
}

GPtrArray *
grl_cli_synthesize (GrlCli *cli, const GPtrArray *specs, GrlSynthesisOptions options)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  GrlBudget budget = *grl_work_budget (work);

  budget.deadline = 0;
  return grl_synthesize_all (specs, options, cli->timeout, &budget);
}
