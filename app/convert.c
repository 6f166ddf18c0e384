#include "commands.h"

GrlExit
grl_command_convert (GrlCli *cli, GError **error)
{
  g_autoptr (GrlProblem) problem = NULL;

  if (!grl_cli_parse (cli, NULL,
                      _("The suffix of OUT names the format: .gridlock, .pinLayout, or .rules for the rules alone."),
                         error))
    return GRL_EXIT_ERROR;
  if (cli->output == NULL)
    return grl_cli_refuse (cli, error, _("name the file to write with -o"));
  problem = grl_cli_load_problem (cli, error);
  if (problem == NULL)
    return GRL_EXIT_ERROR;
  if (g_str_has_suffix (cli->output, GRL_RULE_SET_SUFFIX))
    return grl_rule_set_save (problem, cli->output, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  return grl_cli_save_problem (cli, problem, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
