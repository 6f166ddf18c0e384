/* `gridlock cell NETLIST`: transistors in, layouts out. */
#include "cell-options.h"
#include "cell-report.h"
#include "commands.h"
#include "scene/draw-cell.h"
#include "scene/export.h"

static char *
describe (void)
{
  g_auto (GStrv) names = grl_architectures_list ();
  g_autofree char *list = g_strjoinv (", ", names);
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   _("Without --cell, every cell of the netlist is synthesised. --timeout is "
                           "for each cell.\nBuilt-in architectures: %s.\n\nEdits:\n"),
                      list);
  g_string_append (text, "  rule [LAYER.]NAME=VALUE\n  width N\n"
                         "  place TRANSISTOR at GATE [flipped]\n  crosstalk NET…\n\n");
  g_string_append (text, _("Rules:"));
  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    g_string_append_printf (text, "\n  %-14s%s", grl_option_get (id)->name,
                            _(grl_option_get (id)->help));
  return g_string_free (text, FALSE);
}

static gboolean
draw (const GrlSynthesis *result, const char *path, GError **error)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  g_autofree char *summary = grl_synthesis_describe (result);
  g_autofree char *heading = g_strdup_printf ("%s: %s", result->spec->netlist->name, summary);

  if (grl_synthesis_get_shown (result) == NULL)
    {
      grl_cli_warn (_("there is no layout to draw"));
      return TRUE;
    }
  grl_picture_show_synthesis (picture, result);
  grl_picture_choose_size (picture);
  return grl_picture_export (picture, path, heading,
                             result->conflict != NULL ? result->conflict->text : NULL, error);
}

GrlExit
grl_command_cell (GrlCli *cli, GError **error)
{
  g_auto (GrlCellOptions) options = { NULL };
  g_autofree char *details = describe ();
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *picture = NULL;
  g_autoptr (GPtrArray) specs = NULL;
  g_autoptr (GPtrArray) results = NULL;
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "cell", 'c', 0, G_OPTION_ARG_FILENAME_ARRAY, &options.names,
      N_("Synthesise this cell (repeatable)"), N_("NAME") },
    { "arch", 'a', 0, G_OPTION_ARG_FILENAME, &options.architecture,
      N_("The architecture (default: asap7)"), N_("NAME|FILE") },
    { "gear", 0, 0, G_OPTION_ARG_FILENAME, &options.gear,
      N_("The ratio of gate pitch to M1 pitch, as in 3:2"), "A:B" },
    { "offsets", 0, 0, G_OPTION_ARG_NONE, &options.offsets,
      N_("Make a variant for each offset of M1") },
    { "refold", 0, 0, G_OPTION_ARG_NONE, &options.refold,
      N_("Fold into as few fingers as can be, even if their heights differ") },
    { "width", 'w', 0, G_OPTION_ARG_FILENAME, &options.width,
      N_("Use this many gate pitches, or say why that is too few"), "N" },
    { "effort", 0, 0, G_OPTION_ARG_FILENAME, &options.effort,
      N_("How hard to try for a better layout, from 1 to 6 (default: 3)"), "N" },
    { "picture", 0, 0, G_OPTION_ARG_FILENAME, &picture,
      N_("Draw the cell, as .png, .svg or .pdf"), N_("OUT") },
    { "solver", 0, 0, G_OPTION_ARG_FILENAME, &options.solver,
      N_("z3 optimises the whole model at once, slowly"), "cadical|z3" },
    G_OPTION_ENTRY_NULL,
  };
  /* clang-format on */

  if (!grl_cli_parse (cli, entries, details, error)
      || (specs = grl_cell_options_load (&options, cli, faults, error)) == NULL)
    return GRL_EXIT_ERROR;
  if (picture != NULL && specs->len != 1)
    return grl_cli_refuse (cli, error, _("--picture draws one cell; choose it with --cell"));
  if (picture != NULL && !grl_picture_format_for_path (picture, &(GrlPictureFormat){ 0 }, error))
    return GRL_EXIT_ERROR;
  for (guint i = 0; i < faults->len; i++)
    grl_cli_warn (_("%s; the cell is left out"), (char *) faults->pdata[i]);
  if ((results = grl_cell_options_synthesize (&options, cli, specs, error)) == NULL)
    return GRL_EXIT_ERROR;
  if (picture != NULL && !cli->interrupted && !draw (results->pdata[0], picture, error))
    return GRL_EXIT_ERROR;
  if (results->len == 1 && faults->len == 0 && cli->n_shards == 1)
    return grl_report_cell (cli, results->pdata[0]);
  return grl_report_cells (cli, results, faults);
}
