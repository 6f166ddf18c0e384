#include "commands.h"

#include "term/term.h"

GrlExit
grl_command_tui (GrlCli *cli, GError **error)
{
  g_autoptr (GrlSession) session = NULL;

  if (!grl_cli_parse (cli, NULL, _ ("In the view, “?” lists the keys."), error))
    return GRL_EXIT_ERROR;
  grl_cli_default_to_example (cli);
  session = grl_cli_open_session (cli, error);
  if (session == NULL)
    return GRL_EXIT_ERROR;
  if (!grl_term_is_possible ())
    return grl_cli_refuse (cli, error,
                           _ ("this view needs a terminal; “gridlock solve” prints the diagnosis"));
  return grl_term_run (session, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
