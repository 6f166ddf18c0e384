/* `gridlock scan`, and `gridlock merge` for its shards. */
#include "commands.h"
#include "designs/design.h"

#include "design/scan-private.h"

#define PLACES_SHOWN 5

static void
print_finding (GrlCli *cli, const GrlScan *scan, const GrlFinding *finding, guint number)
{
  GrlHolds holds;

  grl_cli_print (cli, "\n%u. %s (%d×): %s\n   %s\n", number, grl_remedy_name (finding->kind),
                 finding->n_places, finding->cause, grl_remedy_advice (finding->kind));
  if (grl_scan_get_holds (scan, finding, &holds) && holds != GRL_HOLDS_ANY_ROUTER)
    grl_cli_print (cli, "   %s\n",
                   _ ("This holds only on these tracks, and within the window that was tried "
                      "around each place."));
  for (int i = 0; i < MIN (finding->n_places, PLACES_SHOWN); i++)
    {
      g_autofree char *box = grl_box_to_microns (finding->places[i].box, scan->tech);
      g_autofree char *names = g_strjoinv (", ", finding->places[i].nets);

      grl_cli_print (cli, "     %-32s %s\n", box, names);
    }
  if (finding->n_places > PLACES_SHOWN)
    grl_cli_print (cli, "     %s\n", _ ("… (--json and --markers list them all)"));
}

static void
print_unreached (GrlCli *cli, const GrlScan *scan)
{
  guint n = scan->unreached->len;

  if (n == 0)
    grl_cli_print (cli, "\n%s\n",
                   _ ("The scan was stopped before its check had covered the design, so it has "
                      "not found every violation."));
  else
    grl_cli_print (cli,
                   ngettext ("\nThe scan was stopped, and did not reach %u window:\n",
                             "\nThe scan was stopped, and did not reach %u windows:\n", n),
                   n);
  for (guint i = 0; i < MIN (n, PLACES_SHOWN); i++)
    {
      g_autofree char *box = grl_box_to_microns (grl_boxes_at (scan->unreached, i), scan->tech);

      grl_cli_print (cli, "     %s\n", box);
    }
  if (n > PLACES_SHOWN)
    grl_cli_print (cli, "     %s\n", _ ("… (--json lists them all)"));
}

static void
print_text (GrlCli *cli, const GrlScan *scan, const GArray *findings)
{
  const int *n = scan->n_windows;

  grl_cli_print (cli, _ ("%s: windows routable: %d, unroutable: %d, unknown: %d\n"), scan->name,
                 n[GRL_VERDICT_ROUTABLE], n[GRL_VERDICT_UNROUTABLE], n[GRL_VERDICT_UNKNOWN]);
  if (!scan->routed)
    grl_cli_print (cli,
                   _ ("Different surroundings: %d. The design is only placed, so “routable” means "
                      "that each cell’s pins can be reached and led out.\n"),
                   scan->n_solved);
  if (n[GRL_VERDICT_UNROUTABLE] > 0)
    grl_cli_print (cli, "%s\n",
                   _ ("“Unroutable” means not on these tracks, access points and vias, unless a "
                      "finding says more."));
  for (guint i = 0; i < findings->len; i++)
    print_finding (cli, scan, &g_array_index (findings, GrlFinding, i), i + 1);
  if (scan->is_partial)
    print_unreached (cli, scan);
}

static GrlExit
report (GrlCli *cli, GrlScan *scan, const char *markers, GError **error)
{
  g_autoptr (GArray) findings = grl_scan_rank (scan);
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  if (!cli->interrupted
      && !grl_cli_write_markers (markers, scan->name, scan->tech, scan->places, error))
    return GRL_EXIT_ERROR;
  if (cli->json || scan->n_shards > 1)
    {
      grl_json_add_scan (json, scan, findings);
      grl_cli_print_json (cli, json);
    }
  else
    print_text (cli, scan, findings);
  if (scan->is_partial && (cli->json || cli->output != NULL || scan->n_shards > 1))
    grl_cli_warn (_ ("The scan was stopped before it had covered the design."));
  if (scan->is_partial)
    return GRL_EXIT_UNDECIDED;
  if ((int) scan->places->len > scan->n_windows[GRL_VERDICT_UNKNOWN]
      || (scan->routed && scan->places->len > 0))
    return GRL_EXIT_FOUND;
  return scan->places->len > 0 ? GRL_EXIT_UNDECIDED : GRL_EXIT_OK;
}

static gboolean
parse (GrlCli *cli, char **markers, const char *details, GError **error)
{
  const GOptionEntry entries[] = {
    { "markers", 0, 0, G_OPTION_ARG_FILENAME, markers, N_ ("Also write the findings for KLayout"),
      "OUT.lyrdb" },
    G_OPTION_ENTRY_NULL,
  };

  return grl_cli_parse (cli, entries, details, error);
}

GrlExit
grl_command_scan (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL;
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlScan) scan = NULL;
  GrlWork *work;

  if (!parse (cli, &markers,
              _ ("A shard is always written as JSON; “gridlock merge” joins the shards."), error)
      || (design = grl_cli_load_def (cli, error)) == NULL
      || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  scan = grl_design_scan_so_far (design, NULL, cli->shard, cli->n_shards, grl_work_budget (work),
                                 error);
  grl_work_end (work);
  return scan != NULL ? report (cli, scan, markers, error) : GRL_EXIT_ERROR;
}

GrlExit
grl_command_merge (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL;
  g_autoptr (GPtrArray) shards = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_scan_free);
  g_autoptr (GrlScan) scan = NULL;

  if (!parse (cli, &markers, NULL, error))
    return GRL_EXIT_ERROR;
  if (cli->files[0] == NULL)
    return grl_cli_refuse (cli, error, _ ("name the files that “gridlock scan --shard” wrote"));
  for (int i = 0; cli->files[i] != NULL; i++)
    {
      GrlScan *shard = grl_input_parse_scan (grl_inputs_at (grl_cli_inputs (cli), i), error);

      if (shard == NULL)
        return GRL_EXIT_ERROR;
      g_ptr_array_add (shards, shard);
    }
  scan = grl_scan_merge (shards, error);
  return scan != NULL ? report (cli, scan, markers, error) : GRL_EXIT_ERROR;
}
