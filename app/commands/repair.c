#include "commands.h"
#include "designs/design.h"
#include "report.h"

#include "design/repair-copy.h"

static GPtrArray *
name_changed_nets (const GrlDesign *design, const GrlDesignRepair *repair)
{
  GPtrArray *names = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (repair->changed_nets); i++)
    g_ptr_array_add (names,
                     (char *) grl_design_net (design, grl_ints_at (repair->changed_nets, i))->name);
  return names;
}

static void
print_json (GrlCli *cli, const GrlDesign *design, const GrlDesignRepair *repair)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);
  g_autoptr (GPtrArray) names = name_changed_nets (design, repair);
  int counts[GRL_N_REMEDIES];

  memcpy (counts, repair->n_repaired, sizeof counts);
  for (int i = 0; i < grl_ints_len (repair->kinds); i++)
    counts[grl_ints_at (repair->kinds, i)]++;
  grl_json_string (json, "name", design->name);
  grl_json_int (json, "before", repair->n_before);
  grl_json_int (json, "after", repair->left->len);
  grl_json_strings (json, "changed_nets", names);
  grl_json_begin_object (json, "windows");
  for (GrlRemedyKind kind = 0; kind < GRL_N_REMEDIES; kind++)
    grl_json_int (json, grl_remedy_name (kind), counts[kind]);
  grl_json_end (json);
  grl_json_markers (json, "violations", design->tech, repair->left);
  grl_cli_print_json (cli, json);
}

static void
print_text (GrlCli *cli, const GrlDesign *design, const GrlDesignRepair *repair)
{
  const guint most_names = 40;
  g_autoptr (GPtrArray) names = name_changed_nets (design, repair);
  g_autofree char *nets = grl_text_list (names, most_names);

  grl_cli_print (cli,
                 ngettext ("%s: %d violation before, %u after\n",
                           "%s: %d violations before, %u after\n", repair->n_before),
                 design->name, repair->n_before, repair->left->len);
  if (names->len > 0)
    grl_cli_print (
        cli, ngettext ("%u net was rerouted: %s\n", "%u nets were rerouted: %s\n", names->len),
        names->len, nets);
  if (repair->left->len > 0)
    grl_cli_print (cli, "\n%s\n", _ ("What is left:"));
  grl_cli_print_markers (cli, design->tech, repair->left);
}

static GrlExit
finish (GrlCli *cli, const GrlDesign *design, const GrlDesignRepair *repair, const char *markers,
        GError **error)
{
  if (!grl_cli_write_markers (markers, design->name, design->tech, repair->left, error)
      || !grl_cli_export_design (cli, NULL, design, error))
    return GRL_EXIT_ERROR;
  (cli->json ? print_json : print_text) (cli, design, repair);
  if (grl_ints_contain (repair->kinds, GRL_REMEDY_UNKNOWN))
    return GRL_EXIT_UNDECIDED;
  return repair->left->len > 0 ? GRL_EXIT_FOUND : GRL_EXIT_OK;
}

GrlExit
grl_command_repair (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL;
  const GOptionEntry entries[] = {
    { "markers", 0, 0, G_OPTION_ARG_FILENAME, &markers, N_ ("Also write what is left for KLayout"),
      "OUT.lyrdb" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GrlDesign) design = NULL, repaired = NULL;
  g_autoptr (GrlDesignRepair) repair = NULL;
  GrlWork *work;

  if (!grl_cli_parse (
          cli, entries,
          _ ("Only the nets that are rerouted change; the rest of the DEF stays as it was."),
          error))
    return GRL_EXIT_ERROR;
  if (cli->output == NULL)
    return grl_cli_refuse (cli, error, _ ("name the file to write with -o"));
  design = grl_cli_load_def (cli, error);
  if (design == NULL || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  repair = grl_design_repair_copy (design, NULL, grl_work_budget (work), &repaired);
  grl_work_end (work);
  if (repair != NULL && !cli->interrupted)
    return finish (cli, repaired, repair, markers, error);
  grl_cli_warn (_ ("The repair was stopped, and nothing was written."));
  return GRL_EXIT_UNDECIDED;
}
