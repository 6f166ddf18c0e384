#include "commands.h"
#include "designs/design.h"
#include "report.h"

#include "base/path.h"
#include "design/repair/run.h"
#include "design/repair/wiring.h"

#define MOST_NAMES 40

static GPtrArray *
name_changed_nets (const GrlRepairRun *run)
{
  GPtrArray *names = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (run->changed_nets); i++)
    g_ptr_array_add (
        names, (char *) grl_design_net (run->design, grl_ints_at (run->changed_nets, i))->name);
  return names;
}

static GPtrArray *
name_moved_cells (const GrlRepairRun *run)
{
  GPtrArray *names = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (run->moved_cells); i++)
    g_ptr_array_add (
        names,
        (char *) grl_design_component (run->design, grl_ints_at (run->moved_cells, i))->name);
  return names;
}

static void
add_hotspots (GrlJson *json, const GrlRepairRun *run)
{
  grl_json_begin_array (json, "hotspots");
  for (guint i = 0; i < run->hotspots->len; i++)
    {
      const GrlHotspot *hotspot = grl_hotspots_at (run->hotspots, i);

      grl_json_begin_object (json, NULL);
      grl_json_box (json, "box", run->design->tech, hotspot->box);
      grl_json_string (json, "class",
                       hotspot->reached ? grl_remedy_name (hotspot->kind) : "unreached");
      grl_json_ints (json, "violations", grl_ints_data (hotspot->markers),
                     grl_ints_len (hotspot->markers));
      grl_json_string (json, "text", hotspot->text);
      if (hotspot->edit != NULL)
        grl_json_string (json, "edit", hotspot->edit);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const GrlDesign *design, const GrlRepairRun *run)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);
  g_autoptr (GPtrArray) nets = name_changed_nets (run), cells = name_moved_cells (run);
  GrlWiringTotals before = grl_design_sum_wiring (design),
                  after = grl_design_sum_wiring (run->design);
  int counts[GRL_N_REMEDIES], n_unreached = 0;

  memcpy (counts, run->n_repaired, sizeof counts);
  for (guint i = 0; i < run->hotspots->len; i++)
    if (grl_hotspots_at (run->hotspots, i)->reached)
      counts[grl_hotspots_at (run->hotspots, i)->kind]++;
    else
      n_unreached++;
  grl_json_string (json, "name", design->name);
  grl_json_int (json, "before", run->n_before);
  grl_json_int (json, "after", run->left->len);
  grl_json_strings (json, "changed_nets", nets);
  grl_json_strings (json, "moved_cells", cells);
  grl_json_number (json, "wire_length_before", grl_tech_microns (design->tech, before.length));
  grl_json_number (json, "wire_length_after", grl_tech_microns (design->tech, after.length));
  grl_json_int (json, "vias_before", before.n_vias);
  grl_json_int (json, "vias_after", after.n_vias);
  grl_json_begin_object (json, "windows");
  for (GrlRemedyKind kind = 0; kind < GRL_N_REMEDIES; kind++)
    grl_json_int (json, grl_remedy_name (kind), counts[kind]);
  grl_json_end (json);
  grl_json_int (json, "unreached", n_unreached);
  grl_json_bool (json, "stopped", run->stopped);
  grl_json_strings (json, "notes", run->notes);
  grl_json_markers (json, "violations", design->tech, run->left);
  add_hotspots (json, run);
  grl_cli_print_json (cli, json);
}

static void
print_marker (GrlCli *cli, const GrlRepairRun *run, int index)
{
  const GrlMarker *marker = grl_markers_at (run->left, index);
  g_autofree char *box = grl_box_to_microns (marker->box, run->design->tech);
  g_autofree char *text = grl_marker_describe (marker, run->design->tech);

  grl_cli_print (cli, "  %-32s %s\n", box, text);
}

static void
print_left (GrlCli *cli, const GrlRepairRun *run)
{
  guint n_listed = 0, n_unreached = 0;

  for (guint i = 0; i < run->hotspots->len; i++)
    {
      const GrlHotspot *hotspot = grl_hotspots_at (run->hotspots, i);

      n_listed += hotspot->markers->len;
      n_unreached += !hotspot->reached;
      if (!hotspot->reached)
        continue;
      grl_cli_print (cli, "\n");
      if (i == n_unreached)
        grl_cli_print (cli, "%s\n", _ ("What is left:"));
      for (int k = 0; k < grl_ints_len (hotspot->markers); k++)
        print_marker (cli, run, grl_ints_at (hotspot->markers, k));
      grl_cli_print (cli, "    %s\n", hotspot->text);
    }
  if (n_unreached > 0)
    grl_cli_print (cli,
                   ngettext ("\n%u hotspot was not reached.\n", "\n%u hotspots were not reached.\n",
                             n_unreached),
                   n_unreached);
  if (n_listed < run->left->len)
    grl_cli_print (cli, "\n%s\n", _ ("These are not in the report, and were left alone:"));
  for (; n_listed < run->left->len; n_listed++)
    print_marker (cli, run, (int) n_listed);
}

static void
print_text (GrlCli *cli, const GrlDesign *design, const GrlRepairRun *run)
{
  g_autoptr (GPtrArray) nets = name_changed_nets (run), cells = name_moved_cells (run);
  g_autofree char *net_list = grl_text_list (nets, MOST_NAMES),
                  *cell_list = grl_text_list (cells, MOST_NAMES);
  GrlWiringTotals before = grl_design_sum_wiring (design),
                  after = grl_design_sum_wiring (run->design);

  grl_cli_print (cli,
                 ngettext ("%s: %d violation before, %u after\n",
                           "%s: %d violations before, %u after\n", run->n_before),
                 design->name, run->n_before, run->left->len);
  if (nets->len > 0)
    grl_cli_print (cli,
                   ngettext ("%u net was rerouted: %s\n", "%u nets were rerouted: %s\n", nets->len),
                   nets->len, net_list);
  if (cells->len > 0)
    grl_cli_print (cli,
                   ngettext ("%u cell was moved: %s\n", "%u cells were moved: %s\n", cells->len),
                   cells->len, cell_list);
  if (nets->len > 0)
    grl_cli_print (cli, _ ("Wire: %s µm before, %s after. Vias: %s before, %s after.\n"),
                   grl_tech_length (design->tech, before.length).text,
                   grl_tech_length (design->tech, after.length).text,
                   grl_number ((double) before.n_vias).text,
                   grl_number ((double) after.n_vias).text);
  for (guint i = 0; i < run->notes->len; i++)
    grl_cli_print (cli, "%s\n", (const char *) run->notes->pdata[i]);
  print_left (cli, run);
}

/* A project is written from its document, in which the repair is one more step. Without a run, the
 * design is written as it is. */
static gboolean
write_result (GrlCli *cli, GrlDocument *document, const GrlDesign *design, const GrlRepairRun *run,
              GError **error)
{
  g_autofree char *edit =
      document != NULL && run != NULL ? grl_repair_run_to_edit (run, design) : NULL;

  if (document == NULL)
    return grl_cli_export_design (cli, NULL, run != NULL ? run->design : design, error);
  return (edit == NULL || *edit == '\0' || grl_document_edit (document, edit, error))
         && grl_document_save (document, cli->output, error);
}

static GrlDesign *
load (GrlCli *cli, GrlDocument **document, GError **error)
{
  g_autoptr (GrlDesign) design = NULL;

  if (grl_path_has_format (cli->output, "." GRL_DOCUMENT_SUFFIX)
      && grl_inputs_hold_def (grl_cli_inputs (cli)))
    return (*document = grl_cli_open_design_document (cli, error)) != NULL
               ? grl_design_ref (grl_document_get_settled_state (*document))
               : NULL;
  design = grl_cli_load_def (cli, error);
  return design != NULL && grl_cli_edit_design (cli, &design, error) ? g_steal_pointer (&design)
                                                                     : NULL;
}

static GrlExit
finish (GrlCli *cli, GrlDocument *document, const GrlDesign *design, const GrlRepairRun *run,
        const char *markers, GError **error)
{
  if (!grl_cli_write_markers (markers, design->name, design->tech, run->left, error)
      || !write_result (cli, document, design, run, error))
    return GRL_EXIT_ERROR;
  (cli->json ? print_json : print_text) (cli, design, run);
  if (run->stopped)
    {
      grl_cli_warn (_ ("The repair was stopped; the best design so far was written."));
      return GRL_EXIT_UNDECIDED;
    }
  for (guint i = 0; i < run->hotspots->len; i++)
    if (grl_hotspots_at (run->hotspots, i)->kind == GRL_REMEDY_UNKNOWN)
      return GRL_EXIT_UNDECIDED;
  return run->left->len > 0 ? GRL_EXIT_FOUND : GRL_EXIT_OK;
}

GrlExit
grl_command_repair (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL;
  GrlRepairPlan plan = { 0 };
  const GOptionEntry entries[] = {
    { "move-cells", 0, 0, G_OPTION_ARG_NONE, &plan.move_cells,
      N_ ("Shift, flip and swap cells where wires are not enough"), NULL },
    { "markers", 0, 0, G_OPTION_ARG_FILENAME, &markers, N_ ("Also write what is left for KLayout"),
      "OUT.lyrdb" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlDocument) document = NULL;
  g_autoptr (GrlRepairRun) run = NULL;
  GrlWork *work;

  if (!grl_cli_parse (
          cli, entries,
          _ ("Only the nets that are rerouted change; the rest of the DEF stays as it was."),
          error))
    return GRL_EXIT_ERROR;
  if (cli->output == NULL)
    return grl_cli_refuse (cli, error, _ ("name the file to write with -o"));
  if ((design = load (cli, &document, error)) == NULL)
    return GRL_EXIT_ERROR;
  plan.chosen = design->markers->len > 0 ? design->markers : NULL;
  work = grl_work_begin (cli);
  run = grl_repair_run (design, &plan, grl_work_budget (work));
  grl_work_end (work);
  if (run != NULL)
    return finish (cli, document, design, run, markers, error);
  if (!write_result (cli, document, design, NULL, error))
    return GRL_EXIT_ERROR;
  grl_cli_warn (
      _ ("The repair was stopped before the design had been checked; it was written as it is."));
  return GRL_EXIT_UNDECIDED;
}
