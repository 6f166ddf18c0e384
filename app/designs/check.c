/* `gridlock check` on a design. */
#include "designs/design.h"

static void
print_text (GrlCli *cli, const GrlDesign *design, const GArray *markers)
{
  grl_cli_print (cli, ngettext ("%s: %u violation\n", "%s: %u violations\n", markers->len),
                 design->name, markers->len);
  grl_cli_print_markers (cli, design->tech, markers);
  grl_cli_print_unmodelled (cli, design->tech);
}

static void
print_json (GrlCli *cli, const GrlDesign *design, const GArray *markers)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", design->name);
  grl_json_markers (json, "violations", design->tech, markers);
  grl_json_strings (json, "unmodelled_rules", design->tech->unmodelled);
  grl_cli_print_json (cli, json);
}

GrlExit
grl_design_command_check (GrlCli *cli, const char *markers_path, GError **error)
{
  g_autoptr (GrlDesign) design = grl_cli_load_def (cli, error);
  g_autoptr (GArray) markers = NULL;
  GrlWork *work;

  if (design == NULL || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  markers = grl_design_check (design, NULL, grl_work_budget (work));
  grl_work_end (work);
  if (markers == NULL)
    {
      grl_cli_warn (_ ("The check was stopped before it had covered the design."));
      return GRL_EXIT_UNDECIDED;
    }
  if (!grl_cli_write_markers (markers_path, design->name, design->tech, markers, error))
    return GRL_EXIT_ERROR;
  (cli->json ? print_json : print_text) (cli, design, markers);
  return markers->len > 0 ? GRL_EXIT_FOUND : GRL_EXIT_OK;
}
