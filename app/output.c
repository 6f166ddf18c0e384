/* Results go to standard output or to -o, and messages to standard error. */
#include "cli.h"

#include <stdio.h>

static void
emit (GrlCli *cli, const char *text)
{
  if (cli->printed != NULL)
    g_string_append (cli->printed, text);
  else
    fputs (text, stdout);
}

G_GNUC_PRINTF (1, 0)
static char *
format_printable (const char *format, va_list args)
{
  g_autofree char *text = g_strdup_vprintf (format, args);

  return grl_text_printable (text);
}

void
grl_cli_print (GrlCli *cli, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = format_printable (format, args);
  va_end (args);
  emit (cli, text);
}

void
grl_cli_print_json (GrlCli *cli, GrlJson *json)
{
  emit (cli, grl_json_finish (json));
}

void
grl_cli_warn (const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = format_printable (format, args);
  va_end (args);
  fprintf (stderr, "%s\n", text);
}

gboolean
grl_cli_save_problem (GrlCli *cli, const GrlProblem *problem, GError **error)
{
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = NULL;

  if (cli->output == NULL)
    {
      text = grl_format_for_path (".pinLayout")->write (problem, losses, error);
      if (text == NULL)
        return FALSE;
      grl_cli_print (cli, "%s", text);
    }
  else if (!grl_problem_save (problem, cli->output, losses, error))
    return FALSE;
  for (guint i = 0; i < losses->len; i++)
    grl_cli_warn (_ ("warning: %s"), (const char *) losses->pdata[i]);
  return TRUE;
}
