/* `gridlock [FILE…]`: the best view that there is a place for. */
#include "commands.h"
#include "report.h"

static gboolean
looks_like_command (const char *word)
{
  return word != NULL && word[strspn (word, "abcdefghijklmnopqrstuvwxyz")] == '\0'
         && !g_file_test (word, G_FILE_TEST_EXISTS);
}

GrlExit
grl_command_open (GrlCli *cli, GError **error)
{
  g_autofree char *details = grl_commands_describe ();
  gboolean version = FALSE;
  const GOptionEntry entries[] = {
    { "version", 0, 0, G_OPTION_ARG_NONE, &version, N_("Print the version") }, G_OPTION_ENTRY_NULL,
  };

  if (!grl_cli_parse (cli, entries, details, error))
    return GRL_EXIT_ERROR;
  if (version)
    {
      grl_cli_print (cli, "gridlock %s\n", GRL_VERSION);
      return GRL_EXIT_OK;
    }
  if (looks_like_command (cli->files[0]))
    return grl_cli_refuse (cli, error,
                           grl_command_find (cli->files[0]) != NULL
                           ? _("the command “%s” comes before its options")
                           : _("“%s” is neither a command nor a file"), cli->files[0]);
  if (cli->files[0] == NULL && cli->example == NULL)
    cli->example = g_strdup (grl_example_get (0)->name);
  return grl_cli_for_each_problem (cli, grl_report_diagnose, NULL, error);
}
