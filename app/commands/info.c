#include "commands.h"
#include "designs/design.h"
#include "report.h"

typedef struct
{
  const char *key, *label;
  int value;
} Count;

static void
print_counts (GrlCli *cli, const GrlProblem *problem, const Count *counts)
{
  grl_cli_print (cli, "%s\n", problem->name);
  for (const Count *count = counts; count->key != NULL; count++)
    grl_report_field (cli, count->label, grl_number (count->value).text);
  grl_report_rules (cli, problem, ~(GrlRuleMask) 0);
  if (problem->notes[0] != '\0')
    grl_cli_print (cli, "\n%s\n", problem->notes);
}

static void
print_json (GrlCli *cli, const GrlProblem *problem, const Count *counts)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  grl_json_string (json, "name", problem->name);
  for (const Count *count = counts; count->key != NULL; count++)
    grl_json_int (json, count->key, count->value);
  grl_json_rules (json, "rules", problem);
  grl_json_strings (json, "unmodelled_rules",
                    problem->grid->tech != NULL ? problem->grid->tech->unmodelled : none);
  grl_json_string (json, "notes", problem->notes);
  grl_cli_print_json (cli, json);
}

static int
count_obstacles (const GrlProblem *problem)
{
  int count = 0;

  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    count += grl_problem_fixed (problem, i)->net == GRL_NONE;
  return count;
}

static int
count_leaving (const GrlProblem *problem)
{
  int count = 0;

  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    count += grl_problem_net (problem, i)->leaves;
  return count;
}

static GrlExit
describe_clip (GrlCli *cli, const GrlProblem *problem, gpointer data, GError **error)
{
  const Count counts[] = {
    { "columns", _ ("Columns"), problem->grid->n_cols },
    { "margin", _ ("Margin"), problem->grid->margin },
    { "rows", _ ("Rows"), problem->grid->n_rows },
    { "layers", _ ("Layers"), problem->grid->n_layers },
    { "cells", _ ("Cells"), grl_problem_n_cells (problem) },
    { "nets", _ ("Nets"), grl_problem_n_nets (problem) },
    { "leaving_nets", _ ("Leaving nets"), count_leaving (problem) },
    { "pins", _ ("Pins"), grl_problem_n_pins (problem) },
    { "ports", _ ("Ports"), grl_problem_n_fixed (problem) - count_obstacles (problem) },
    { "obstacles", _ ("Obstacles"), count_obstacles (problem) },
    { "waivers", _ ("Waivers"), grl_problem_n_waivers (problem) },
    { 0 },
  };

  (cli->json ? print_json : print_counts) (cli, problem, counts);
  return GRL_EXIT_OK;
}

GrlExit
grl_command_info (GrlCli *cli, GError **error)
{
  if (!grl_cli_parse (cli, NULL, NULL, error))
    return GRL_EXIT_ERROR;
  if (grl_cli_has_design (cli) && !grl_cli_picks_window (cli))
    return grl_design_command_info (cli, error);
  return grl_cli_for_each_problem (cli, describe_clip, NULL, error);
}
