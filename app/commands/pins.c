/* `gridlock pins LEF…`: can the pins of a library's cells be reached? */
#include "commands.h"
#include "designs/design.h"
#include "designs/pins-report.h"
#include "designs/render.h"

#include "design/access/macro.h"
#include "scene/draw/draw-access.h"
#include "scene/export.h"

typedef struct
{
  char **names, **extensions;
  gboolean suggest, pairs, points;
  char *table, *lef, *picture;
} Options;

static void
clear_options (Options *self)
{
  g_strfreev (self->names);
  g_strfreev (self->extensions);
  g_free (self->table);
  g_free (self->lef);
  g_free (self->picture);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
parse (GrlCli *cli, Options *options, GError **error)
{
  /* clang-format off */
  const GOptionEntry entries[] = {
    { "cell", 'c', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->names,
      N_("Show this cell or macro, pin by pin (repeatable)"), N_("NAME") },
    { "points", 0, 0, G_OPTION_ARG_NONE, &options->points,
      N_("List every access point, and each pin of a macro") },
    { "pairs", 0, 0, G_OPTION_ARG_NONE, &options->pairs,
      N_("Find the cells that lose access when they abut") },
    { "table", 0, 0, G_OPTION_ARG_FILENAME, &options->table,
      N_("Write those pairs as CSV"), N_("OUT") },
    { "extend", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->extensions,
      N_("Add a rectangle to a pin (repeatable)"), N_("'CELL/PIN LAYER X0,Y0,X1,Y1'") },
    { "suggest", 0, 0, G_OPTION_ARG_NONE, &options->suggest,
      N_("Find the smallest pin extension that raises each score") },
    { "lef", 0, 0, G_OPTION_ARG_FILENAME, &options->lef,
      N_("Write the library with the added and suggested extensions"), N_("OUT") },
    { "picture", 0, 0, G_OPTION_ARG_FILENAME, &options->picture,
      N_("Draw the cell, as .png, .svg or .pdf"), N_("OUT") },
    G_OPTION_ENTRY_NULL,
  };
  /* clang-format on */

  return grl_cli_parse (cli, entries,
                        _ ("Tracks come from the LEF’s pitches, or from a DEF if one is given.\n"
                           "Example: gridlock pins tech.lef cells.lef --cell NAND2_X1 --suggest"),
                        error)
         && (options->picture == NULL
             || grl_picture_format_for_path (options->picture, &(GrlPictureFormat){ 0 }, error));
}

/* Pairs need every cell as a neighbour, so it is they that are shared out then. */
static GPtrArray *
choose_cells (GrlCli *cli, const Options *options, const GrlDesign *library, GError **error)
{
  g_autoptr (GPtrArray) macros = g_ptr_array_new ();
  int n_cells = 0;

  for (char **name = options->names; name != NULL && *name != NULL; name++)
    {
      const GrlMacro *macro = grl_design_find_macro (library, *name);

      if (macro != NULL && grl_macro_has_signal_pins (macro))
        continue;
      grl_fail (error, GRL_ERROR_EDIT,
                macro ? _ ("%s has no signal pin") : _ ("cell %s is in none of the LEF files"),
                *name);
      return NULL;
    }
  for (guint i = 0; i < library->macros->len; i++)
    {
      GrlMacro *macro = library->macros->pdata[i];

      if (grl_macro_has_signal_pins (macro)
          && (!options->names || g_strv_contains ((const char **) options->names, macro->name))
          && (grl_cli_in_shard (cli, n_cells++) || options->pairs))
        g_ptr_array_add (macros, macro);
    }
  if (n_cells == 0)
    grl_cli_refuse (
        cli, error,
        _ ("these files hold no cell or macro with signal pins; add the library’s LEF"));
  else if (options->picture != NULL && macros->len != 1)
    grl_cli_refuse (cli, error, _ ("--picture draws one cell; choose it with --cell"));
  else
    return g_steal_pointer (&macros);
  return NULL;
}

static gboolean
extend (GPtrArray *cells, const GPtrArray *macros, const GrlDesign *library, const char *text,
        const GrlBudget *budget, GError **error)
{
  GrlShape extension;
  const GrlMacro *macro = grl_extension_parse (library, text, &extension, error);
  g_autoptr (GrlCellAccess) before = NULL;
  guint i;

  if (macro == NULL)
    return FALSE;
  if (!g_ptr_array_find ((GPtrArray *) macros, macro, &i))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s is not among those to check"), macro->name);
  if (!grl_extension_check (cells->pdata[i], &extension, error))
    {
      g_prefix_error (error, "%s: ", text);
      return FALSE;
    }
  before = cells->pdata[i];
  cells->pdata[i] = grl_cell_access_extend (before, extension, budget);
  return TRUE;
}

static gboolean
investigate (GrlCli *cli, const Options *options, const GPtrArray *macros, GrlPinsReport *report,
             GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  const GrlBudget *budget = grl_work_budget (work);
  gint64 start = g_get_monotonic_time ();
  GrlRules rules;

  grl_design_get_rules (report->library, &rules);
  report->cells = grl_library_access (report->library, &rules, macros, budget);
  for (char **text = options->extensions; text != NULL && *text != NULL; text++)
    if (!extend (report->cells, macros, report->library, *text, budget, error))
      return FALSE;
  if (options->suggest)
    {
      report->suggestions =
          g_ptr_array_copy (report->cells, (GCopyFunc) (GCallback) grl_cell_access_ref, NULL);
      grl_library_suggest (report->suggestions, budget);
    }
  if (options->pairs)
    report->pairs = grl_find_pairs (report->cells, cli->shard - 1, cli->n_shards, budget);
  report->stopped = grl_budget_is_spent (budget);
  report->ms = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  return TRUE;
}

static gboolean
draw (const GrlCellAccess *cell, const char *path, GError **error)
{
  const GrlAccess *worst = grl_cell_access_worst (cell);
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  g_autoptr (GrlScene) scene = grl_draw_cell_access (cell, worst);
  g_autofree char *heading =
      g_strdup_printf ("%s: %s", cell->macro->name, grl_access_title (worst));
  g_autofree char *offsets = grl_access_describe_offsets (worst, cell->library->tech);

  grl_picture_set_scene (picture, scene);
  if (grl_macro_is_signal_block (cell->macro))
    grl_picture_show_flat (picture);
  else
    grl_picture_choose_size (picture);
  return grl_picture_export (picture, path, heading,
                             worst->conflict != NULL ? worst->conflict : offsets, error);
}

static gboolean
write_files (const Options *options, const GrlInputs *inputs, const GrlPinsReport *report,
             GError **error)
{
  const GPtrArray *changed = report->suggestions ? report->suggestions : report->cells;
  g_autofree char *table = options->table ? grl_cell_pairs_to_csv (report->pairs) : NULL;

  if (report->stopped && (options->lef || options->table || options->picture))
    grl_cli_warn (_ ("The work was stopped early, so no file is written."));
  return report->stopped
         || ((!options->lef || changed->len == 0
              || grl_inputs_write_lef (inputs, changed, options->lef, error))
             && (!table || grl_file_write (options->table, table, -1, error))
             && (!options->picture || draw (report->cells->pdata[0], options->picture, error)));
}

GrlExit
grl_command_pins (GrlCli *cli, GError **error)
{
  g_auto (Options) options = { NULL };
  g_auto (GrlPinsReport) report = { NULL };
  g_autoptr (GrlInputs) inputs = NULL;
  g_autoptr (GPtrArray) macros = NULL;

  if (!parse (cli, &options, error))
    return GRL_EXIT_ERROR;
  options.pairs |= options.table != NULL;
  inputs = grl_inputs_ref (grl_cli_inputs (cli));
  report.in_full = options.names != NULL || options.points;
  report.with_points = options.points;
  if ((report.library = grl_cli_load_design (cli, error)) == NULL
      || !grl_cli_edit_design (cli, &report.library, error)
      || (macros = choose_cells (cli, &options, report.library, error)) == NULL
      || !investigate (cli, &options, macros, &report, error)
      || !write_files (&options, inputs, &report, error))
    return GRL_EXIT_ERROR;
  return grl_pins_report_print (cli, &report);
}
