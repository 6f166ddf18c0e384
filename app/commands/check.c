#include "commands.h"
#include "designs/design.h"

#include "model/words/title.h"

static const char *
owner_of (const GrlProblem *problem, const GrlCulprit *culprit)
{
  return culprit->net != GRL_NONE ? grl_problem_net (problem, culprit->net)->name : _ ("obstacle");
}

static void
print_text (GrlCli *cli, const GrlProblem *problem, const GArray *violations)
{
  guint n_settled = 0;

  grl_cli_print (cli,
                 ngettext ("%s: %u violation in the fixed metal\n",
                           "%s: %u violations in the fixed metal\n", violations->len),
                 problem->name, violations->len);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);
      g_autofree char *place = grl_place_in_words (problem->grid, grl_violation_span (violation),
                                                   grl_part_is_via (violation->a.part));

      grl_cli_print (cli, "%c %-8s %-30s %s, %s\n", violation->settled ? '*' : ' ',
                     grl_violation_in_words (grl_violation_name (violation)), place,
                     owner_of (problem, &violation->a), owner_of (problem, &violation->b));
      n_settled += violation->settled;
    }
  if (n_settled > 0)
    grl_cli_print (
        cli, "\n* %s\n",
        _ ("Already there: no routing can move either side, so it makes no clip unroutable."));
}

static void
print_json (GrlCli *cli, const GrlProblem *problem, const GArray *violations)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", problem->name);
  grl_json_rules (json, "rules", problem);
  grl_json_begin_array (json, "violations");
  for (guint i = 0; i < violations->len; i++)
    grl_json_violation (json, NULL, problem, &g_array_index (violations, GrlViolation, i));
  grl_cli_print_json (cli, json);
}

static GrlExit
check_clip (GrlCli *cli, const GrlProblem *problem, gpointer data, GError **error)
{
  g_autoptr (GArray) violations = grl_check_fixed (problem);

  (cli->json ? print_json : print_text) (cli, problem, violations);
  return violations->len > 0 ? GRL_EXIT_FOUND : GRL_EXIT_OK;
}

GrlExit
grl_command_check (GrlCli *cli, GError **error)
{
  g_autofree char *markers = NULL;
  gboolean power = FALSE, fixes = FALSE;
  const GOptionEntry entries[] = {
    { "markers", 0, 0, G_OPTION_ARG_FILENAME, &markers,
      N_ ("For a design, also write the violations for KLayout"), "OUT.lyrdb" },
    { "power", 0, 0, G_OPTION_ARG_NONE, &power,
      N_ ("For a design, hold power nets to every rule, against themselves too") },
    { "fixes", 0, 0, G_OPTION_ARG_NONE, &fixes,
      N_ ("For a design, explain each violation and list its fixes") },
    G_OPTION_ENTRY_NULL,
  };

  if (!grl_cli_parse (cli, entries, NULL, error))
    return GRL_EXIT_ERROR;
  if (power && (!grl_cli_has_design (cli) || grl_cli_picks_window (cli)))
    return grl_cli_refuse (cli, error,
                           _ ("--power needs a whole design: LEF and DEF files, and no window"));
  if (grl_cli_has_design (cli))
    return grl_design_command_check (cli, markers, power, fixes, error);
  if (fixes)
    return grl_cli_refuse (cli, error,
                           _ ("--fixes needs a design; for a clip, use “solve --fixes”"));
  if (markers != NULL)
    return grl_cli_refuse (cli, error, _ ("--markers needs a design: LEF and DEF files"));
  return grl_cli_for_each_problem (cli, check_clip, NULL, error);
}
