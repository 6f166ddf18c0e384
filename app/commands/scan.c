/* `gridlock scan`, and `gridlock merge` for its shards. */
#include "commands.h"
#include "designs/design.h"
#include "designs/render.h"

#include "design/scan-private.h"
#include "io/design/scan-tcl.h"
#include "model/words/title.h"
#include "scene/export.h"

#define PLACES_SHOWN 5
#define NAMES_SHOWN 12

/* Of a long fix, the first parts. */
static void
print_fix (GrlCli *cli, const char *fix)
{
  g_auto (GStrv) parts = g_strsplit (fix, "; ", -1);
  g_autofree char *quoted = g_shell_quote (fix);
  guint n = g_strv_length (parts);

  if (n <= PLACES_SHOWN)
    grl_cli_print (cli, _ ("   Fix: --edit %s\n"), quoted);
  else
    grl_cli_print (cli, _ ("   Fix: %s; … (%u edits, which --json lists and --tcl writes)\n"),
                   parts[0], n);
}

static void
print_alarm (GrlCli *cli, const GrlAlarm *alarm, guint number)
{
  g_autofree char *count = grl_alarm_count_phrase (alarm);

  grl_cli_print (cli, "\n%u. %s (%s): %s\n   %s\n", number,
                 grl_violation_in_words (grl_remedy_name (alarm->remedy)), count, alarm->cause,
                 alarm->text);
  if (alarm->bottleneck == NULL && grl_alarm_is_refutation (alarm))
    grl_cli_print (cli, "   %s\n",
                   alarm->holds == GRL_HOLDS_ANY_ROUTER
                       ? _ ("This holds for any router.")
                       : _ ("This holds on these tracks, access points and vias."));
  grl_cli_print (cli, _ ("   For %s: %s\n"), grl_actor_title (alarm->actor), alarm->advice);
  if (alarm->fix != NULL)
    print_fix (cli, alarm->fix);
}

static void
print_place (GrlCli *cli, const GrlScan *scan, const GrlMarker *place)
{
  g_autofree char *box = grl_box_to_microns (place->box, scan->tech);
  guint n = g_strv_length (place->nets);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *listed = NULL;

  for (guint i = 0; i < n; i++)
    g_ptr_array_add (names, place->nets[i]);
  listed = n > NAMES_SHOWN ? grl_text_list (names, NAMES_SHOWN) : g_strjoinv (", ", place->nets);
  grl_cli_print (cli, "     %-32s %s\n", box, listed);
}

static void
print_finding (GrlCli *cli, const GrlScan *scan, const GrlFinding *finding, guint number)
{
  const GrlAlarm *alarm = grl_alarms_find (scan->alarms, finding->places);
  GrlHolds holds;

  if (alarm != NULL)
    print_alarm (cli, alarm, number);
  else
    grl_cli_print (cli, "\n%u. %s (%d×): %s\n   %s\n", number,
                   grl_violation_in_words (grl_remedy_name (finding->kind)), finding->n_places,
                   finding->cause, grl_remedy_advice (finding->kind));
  if (alarm == NULL && grl_scan_get_holds (scan, finding, &holds) && holds != GRL_HOLDS_ANY_ROUTER)
    grl_cli_print (cli, "   %s\n",
                   _ ("This holds only on these tracks, and within the window that was tried "
                      "around each place."));
  for (int i = 0; i < MIN (finding->n_places, PLACES_SHOWN); i++)
    print_place (cli, scan, &finding->places[i]);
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
print_windows (GrlCli *cli, const GrlScan *scan)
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
}

static void
print_text (GrlCli *cli, const GrlScan *scan, const GArray *findings)
{
  g_autofree char *count = grl_describe_alarms (scan->alarms);

  if (!scan->is_quick)
    print_windows (cli, scan);
  else if (findings->len > 0)
    grl_cli_print (cli, "%s: %s\n", scan->name, count);
  else if (!scan->is_partial)
    grl_cli_print (cli,
                   _ ("%s: each pin alone can be reached, and no bottleneck was found. That does "
                      "not show that the design routes.\n"),
                   scan->name);
  for (guint i = 0; i < scan->caveats->len; i++)
    grl_cli_print (cli, "%s\n", (char *) scan->caveats->pdata[i]);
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
  for (guint i = 0; i < findings->len; i++)
    if (g_array_index (findings, GrlFinding, i).kind != GRL_REMEDY_UNKNOWN
        || (scan->routed && !scan->is_quick))
      return GRL_EXIT_FOUND;
  return scan->places->len > 0 ? GRL_EXIT_UNDECIDED : GRL_EXIT_OK;
}

static GOptionEntry
markers_entry (char **markers)
{
  return (GOptionEntry){ "markers",  0,
                         0,          G_OPTION_ARG_FILENAME,
                         markers,    N_ ("Also write the findings for KLayout"),
                         "OUT.lyrdb" };
}

static gboolean
write_tcl (const char *path, const GrlDesign *design, const GrlScan *scan, GError **error)
{
  g_autofree char *text = path != NULL ? grl_scan_to_tcl (scan, design) : NULL;

  return path == NULL || grl_file_write (path, text, -1, error);
}

GrlExit
grl_command_scan (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL, *tcl = NULL, *picture = NULL;
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlScan) scan = NULL;
  gboolean quick = FALSE;
  const GOptionEntry entries[] = {
    { "quick", 0, 0, G_OPTION_ARG_NONE, &quick,
      N_ ("Only the checks before routing: each pin alone, and bottlenecks") },
    markers_entry (&markers),
    { "tcl", 0, 0, G_OPTION_ARG_FILENAME, &tcl,
      N_ ("Also write fixes, cell padding and keep-outs for OpenROAD"), "OUT.tcl" },
    { "picture", 0, 0, G_OPTION_ARG_FILENAME, &picture,
      N_ ("Draw the first finding before routing, as .png, .svg or .pdf"), N_ ("OUT") },
    G_OPTION_ENTRY_NULL,
  };
  GrlWork *work;

  if (!grl_cli_parse (cli, entries,
                      _ ("A shard is always written as JSON; “gridlock merge” joins the shards."),
                      error)
      || (picture != NULL
          && !grl_picture_format_for_path (picture, &(GrlPictureFormat){ 0 }, error))
      || (design = grl_cli_load_def (cli, error)) == NULL
      || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  scan = quick ? grl_design_scan_quickly (design, cli->shard, cli->n_shards, grl_work_budget (work))
               : grl_design_scan_so_far (design, NULL, cli->shard, cli->n_shards,
                                         grl_work_budget (work), error);
  grl_work_end (work);
  if (scan == NULL || (!cli->interrupted && !write_tcl (tcl, design, scan, error))
      || (picture != NULL && !cli->interrupted
          && !grl_render_alarms (design, scan->alarms, picture, error)))
    return GRL_EXIT_ERROR;
  return report (cli, scan, markers, error);
}

GrlExit
grl_command_merge (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL;
  g_autoptr (GPtrArray) shards = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_scan_free);
  g_autoptr (GrlScan) scan = NULL;
  const GOptionEntry entries[] = { markers_entry (&markers), G_OPTION_ENTRY_NULL };

  if (!grl_cli_parse (cli, entries, NULL, error))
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
