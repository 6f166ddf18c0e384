/* `gridlock scaling NETLIST`: the same cells in ever lower architectures. */
#include "cells/options.h"
#include "commands.h"

#include "scene/export.h"
#include "scene/plot/scaling-plot.h"

/* A cell that needs more than this over its diffusions' bound has stopped scaling. */
#define SPARE_WIDTH 4

static const char *const usual_architectures[] = { "3f6t", "3f5t", "2f5t", "2f4t",
                                                   "1f4t", "1f3t", NULL };
static const char *const usual_gears[] = { "1:1", "3:2", NULL };

static gboolean
plan (GrlScalingStudy *study, const char *const *architectures, const GrlCellOptions *options,
      GrlCli *cli, GPtrArray *specs, GError **error)
{
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autofree GrlArchitecture *as_read = NULL;
  GrlScalingPoint point = { 0 };

  study->n_architectures = (int) g_strv_length ((char **) architectures);
  as_read = g_new (GrlArchitecture, study->n_architectures);
  for (int i = 0; i < study->n_architectures; i++)
    if (!grl_cell_load_architecture (&as_read[i], architectures[i], NULL, error))
      return FALSE;
  for (point.gear = 0; study->gears[point.gear] != NULL; point.gear++)
    for (point.architecture = 0; point.architecture < study->n_architectures; point.architecture++)
      {
        GrlArchitecture architecture = as_read[point.architecture];

        if (!grl_architecture_set_gear (&architecture, study->gears[point.gear], error))
          return FALSE;
        for (point.cell = 0; point.cell < (int) study->cells->len; point.cell++)
          {
            if (!grl_cell_options_add_spec (options, cli, study->cells->pdata[point.cell],
                                            &architecture, specs,
                                            study->cells->len > 1 ? faults : NULL, error))
              return FALSE;
            if (study->points->len < specs->len)
              g_array_append_val (study->points, point);
          }
      }
  return TRUE;
}

static void
print_json (GrlCli *cli, const GrlScalingStudy *study)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_begin_array (json, "cells");
  grl_json_spread (json);
  for (guint i = 0; i < study->points->len; i++)
    {
      const GrlScalingPoint *point = &g_array_index (study->points, GrlScalingPoint, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "gear", study->gears[point->gear]);
      grl_json_begin_object (json, "measures");
      for (int m = 0; m < GRL_N_CELL_MEASURES && point->result->layout != NULL; m++)
        grl_json_number (json, grl_cell_measures[m].key,
                         grl_cell_measures[m].of (point->result->layout));
      grl_json_end (json);
      grl_json_add_synthesis (json, point->result);
      grl_json_end (json);
    }
  grl_cli_print_json (cli, json);
}

static void
print_failure (GrlCli *cli, const GrlSynthesis *result)
{
  const GrlCellConflict *conflict = result->conflict;
  g_autofree char *summary = grl_synthesis_describe (result);

  grl_cli_print (cli, "  %s\n", summary);
  if (conflict == NULL)
    return;
  grl_cli_print (cli, "      %s\n", conflict->text);
  if (conflict->fixes->len == 0)
    grl_cli_print (cli, "      %s\n", _ ("No relaxation of the rules was found that routes it."));
  for (guint i = 0; i < conflict->fixes->len; i++)
    grl_cli_print (cli, "      %s\n", g_array_index (conflict->fixes, GrlCellFix, i).text);
}

static void
print_cell (GrlCli *cli, const GrlScalingStudy *study, int cell)
{
  grl_cli_print (cli, "%s%s\n%22s", cell > 0 ? "\n" : "",
                 ((GrlNetlist *) study->cells->pdata[cell])->name, "");
  for (int m = 0; m < GRL_N_CELL_MEASURES; m++)
    grl_cli_print (cli, "  %s", _ (grl_cell_measures[m].title));
  grl_cli_print (cli, "\n");
  for (guint i = 0; i < study->points->len; i++)
    {
      const GrlScalingPoint *point = &g_array_index (study->points, GrlScalingPoint, i);
      const GrlSynthesis *result = point->result;

      if (point->cell != cell)
        continue;
      grl_cli_print (cli, "  %-14s %5s", result->spec->architecture.name,
                     study->gears[point->gear]);
      for (int m = 0; m < GRL_N_CELL_MEASURES && result->layout != NULL; m++)
        grl_cli_print (cli, "  %*s", (int) g_utf8_strlen (_ (grl_cell_measures[m].title), -1),
                       grl_number (grl_cell_measures[m].of (result->layout)).text);
      if (result->layout == NULL)
        print_failure (cli, result);
      else
        grl_cli_print (cli, "%s\n",
                       grl_synthesis_is_width_optimal (result) ? ""
                                                               : _ ("  (not proved narrowest)"));
    }
}

static GrlExit
report (GrlCli *cli, const GrlScalingStudy *study, const char *plot, GError **error)
{
  if (plot != NULL && !cli->interrupted && !grl_scaling_plot_export (study, plot, error))
    return GRL_EXIT_ERROR;
  if (cli->json)
    print_json (cli, study);
  for (int cell = 0; cell < (int) study->cells->len && !cli->json; cell++)
    print_cell (cli, study, cell);
  return cli->interrupted ? GRL_EXIT_UNDECIDED : GRL_EXIT_OK;
}

GrlExit
grl_command_scaling (GrlCli *cli, GError **error)
{
  g_auto (GrlCellOptions) options = { NULL };
  g_autoptr (GArray) entries = grl_cell_options_list_entries (&options);
  g_auto (GStrv) architectures = NULL, gears = NULL;
  g_autofree char *plot = NULL;
  g_autoptr (GPtrArray) specs =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);
  g_autoptr (GPtrArray) cells = NULL, results = NULL;
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (GrlScalingPoint));
  GrlSynthesisOptions method = { .effort = GRL_DEFAULT_EFFORT, .spare_width = SPARE_WIDTH };
  GrlScalingStudy study;
  GrlPictureFormat format;
  /* clang-format off */
  const GOptionEntry own[] = {
    { "arch", 'a', 0, G_OPTION_ARG_FILENAME_ARRAY, &architectures,
      N_("Use this architecture (repeatable; default: 3f6t down to 1f3t)"), N_("NAME|FILE") },
    { "gear", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &gears,
      N_("Use this gear ratio (repeatable; default: 1:1 and 3:2)"), "A:B" },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &plot,
      N_("Draw the results, as .png, .svg or .pdf"), N_("OUT") },
  };
  /* clang-format on */

  g_array_append_vals (entries, own, G_N_ELEMENTS (own));
  if (!grl_cli_parse (cli, &g_array_index (entries, GOptionEntry, 0),
                      _ ("--timeout is for each cell in each architecture."), error)
      || !grl_cell_parse_count ("--effort", options.effort, GRL_MAX_EFFORT, &method.effort, error)
      || (cells = grl_cell_options_load (&options, cli, error)) == NULL)
    return GRL_EXIT_ERROR;
  if (plot != NULL && !grl_picture_format_for_path (plot, &format, error))
    return GRL_EXIT_ERROR;
  study = (GrlScalingStudy){ cells, 0, gears != NULL ? (const char *const *) gears : usual_gears,
                             points };
  if (!plan (&study,
             architectures != NULL ? (const char *const *) architectures : usual_architectures,
             &options, cli, specs, error)
      || !grl_cli_require_specs (cli, cells, specs, error))
    return GRL_EXIT_ERROR;
  results = grl_cli_synthesize (cli, specs, method);
  for (guint i = 0; i < results->len; i++)
    g_array_index (points, GrlScalingPoint, i).result = results->pdata[i];
  return report (cli, &study, plot, error);
}
