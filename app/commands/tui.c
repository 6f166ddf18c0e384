#include "commands.h"
#include "designs/design.h"

#include "lessons.h"
#include "term/term.h"

/* What was said on standard error is hidden as soon as the view starts. */
GrlExit
grl_cli_show_design_in_terminal (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDesignSession) session = grl_cli_open_design_session (cli, error);

  return session != NULL && grl_term_run_design (session, cli->project_changes, error)
             ? GRL_EXIT_OK
             : GRL_EXIT_ERROR;
}

GrlExit
grl_cli_show_lesson_in_terminal (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDocument) document = grl_cli_open_lesson (cli, error);

  return document != NULL && grl_term_run_lesson (document, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}

const char *
grl_cli_greet_in_terminal (const GrlCli *cli)
{
  return cli->files[0] == NULL && cli->example == NULL
             ? _ ("This is an example clip. Press d for the example design.")
             : NULL;
}

GrlExit
grl_command_tui (GrlCli *cli, GError **error)
{
  g_autoptr (GrlSession) session = NULL;
  const char *greeting;

  if (!grl_cli_parse (cli, NULL, _ ("In the view, “?” lists the keys."), error))
    return GRL_EXIT_ERROR;
  if (grl_cli_is_lesson (cli, 0) && grl_term_is_possible ())
    return grl_cli_show_lesson_in_terminal (cli, error);
  greeting = grl_cli_greet_in_terminal (cli);
  grl_cli_default_to_example (cli);
  if (!grl_cli_has_whole_design (cli) && (session = grl_cli_open_session (cli, error)) == NULL)
    return GRL_EXIT_ERROR;
  if (!grl_term_is_possible ())
    return grl_cli_refuse (cli, error,
                           _ ("this view needs a terminal; “gridlock solve” prints the diagnosis"));
  if (session == NULL)
    return grl_cli_show_design_in_terminal (cli, error);
  return grl_term_run (session, greeting, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
