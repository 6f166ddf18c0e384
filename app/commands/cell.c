/* `gridlock cell NETLIST`: transistors in, layouts out. */
#include "cells/export.h"
#include "cells/options.h"
#include "commands.h"

static char *
describe (void)
{
  g_auto (GStrv) names = grl_architectures_list ();
  g_autofree char *list = g_strjoinv (", ", names);
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   _ ("Without --cell, every cell of the netlist is synthesised. --timeout is "
                      "for each cell.\nBuilt-in architectures: %s.\n\nEdits:\n"),
                   list);
  for (const char *const *pattern = grl_cell_edit_patterns; *pattern != NULL; pattern++)
    g_string_append_printf (text, "  %s\n", *pattern);
  g_string_append_printf (text, "\n%s", _ ("Rules:"));
  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    g_string_append_printf (text, "\n  %-14s%s", grl_option_get (id)->name,
                            _ (grl_option_get (id)->help));
  return g_string_free (text, FALSE);
}

static gboolean
parse_method (const char *solver, const char *effort, GrlSynthesisOptions *method, GError **error)
{
  *method = (GrlSynthesisOptions){ GRL_SOLVER_CADICAL, GRL_DEFAULT_EFFORT };
  if (g_strcmp0 (solver, "z3") == 0)
    method->solver = GRL_SOLVER_Z3;
  else if (solver != NULL && !g_str_equal (solver, "cadical"))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("--solver is cadical or z3, not %s"), solver);
  return grl_cell_parse_count ("--effort", effort, GRL_MAX_EFFORT, &method->effort, error);
}

GrlExit
grl_command_cell (GrlCli *cli, GError **error)
{
  g_auto (GrlCellOptions) options = { NULL };
  g_auto (GrlCellExport) export = { NULL };
  g_auto (GrlCellReport) report = grl_cell_report_make ();
  g_autoptr (GArray) entries = grl_cell_options_list_entries (&options);
  g_autofree char *details = describe (), *name = NULL, *gear = NULL, *solver = NULL;
  g_autoptr (GPtrArray) specs =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);
  g_autoptr (GPtrArray) cells = NULL;
  GrlArchitecture named;
  const GrlArchitecture *architecture = &named;
  GrlSynthesisOptions method;
  /* clang-format off */
  const GOptionEntry own[] = {
    { "arch", 'a', 0, G_OPTION_ARG_FILENAME, &name,
      N_("The architecture (default: asap7)"), N_("NAME|FILE") },
    { "gear", 0, 0, G_OPTION_ARG_FILENAME, &gear,
      N_("The ratio of gate pitch to M1 pitch, as in 3:2"), "A:B" },
    { "offsets", 0, 0, G_OPTION_ARG_NONE, &options.offsets,
      N_("Make a variant for each offset of M1") },
    { "width", 'w', 0, G_OPTION_ARG_FILENAME, &options.width,
      N_("Use this many gate pitches, or say why that is too few"), "N" },
    { "solver", 0, 0, G_OPTION_ARG_FILENAME, &solver,
      N_("z3 optimises the whole model at once, slowly"), "cadical|z3" },
  };
  /* clang-format on */

  grl_cell_export_add_entries (&export, g_array_append_vals (entries, own, G_N_ELEMENTS (own)));
  if (!grl_cli_parse (cli, &g_array_index (entries, GOptionEntry, 0), details, error)
      || !parse_method (solver, options.effort, &method, error)
      || (cells = grl_cell_options_load (&options, cli, error)) == NULL
      || !grl_cell_load_architecture (&named, name, gear, error))
    return GRL_EXIT_ERROR;
  if (options.saved != NULL && name == NULL && gear == NULL)
    architecture = &options.saved->spec->architecture;
  for (guint i = 0; i < cells->len; i++)
    if (!grl_cell_options_add_spec (&options, cli, cells->pdata[i], architecture, specs,
                                    cells->len > 1 || cli->n_shards > 1 ? report.faults : NULL,
                                    error))
      return GRL_EXIT_ERROR;
  if (!grl_cli_require_specs (cli, cells, specs, error)
      || !grl_cell_export_prepare (&export, specs, error))
    return GRL_EXIT_ERROR;
  export.repair.effort = method.effort;
  report.results = grl_cli_synthesize (cli, specs, method);
  if (!grl_cell_export_finish (&export, cli, &report, error))
    return GRL_EXIT_ERROR;
  return grl_cell_report_print (cli, &report);
}
