/* The lines of standard input, for `gridlock session`. */
#include "cli.h"

#include <stdio.h>

static void
refuse (GrlCli *cli, int line, GError *error)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "error", error->message);
  grl_json_int (json, "line", line);
  grl_cli_print_json (cli, json);
  grl_cli_warn ("stdin:%d: %s", line, error->message);
}

/* Returns FALSE at the end of the input. What is past the limit is read and dropped. */
static gboolean
read_line (GString *line, int most_bytes)
{
  int c;

  g_string_truncate (line, 0);
  while ((c = getchar ()) != EOF && c != '\n')
    if (line->len <= (gsize) most_bytes)
      g_string_append_c (line, (char) c);
  if (g_str_has_prefix (line->str, "\xef\xbb\xbf"))
    g_string_erase (line, 0, strlen ("\xef\xbb\xbf"));
  return c != EOF || line->len > 0;
}

static gboolean
check_line (const GString *line, int most_bytes, GError **error)
{
  if (line->len > (gsize) most_bytes)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("the line is longer than the limit of %d bytes"),
                     most_bytes);
  return strlen (line->str) == line->len
         || grl_fail (error, GRL_ERROR_EDIT, _ ("the edit is not valid UTF-8"));
}

GrlExit
grl_cli_serve_lines (GrlCli *cli, int most_bytes, GrlLineFunc *serve, gpointer data)
{
  g_autoptr (GString) line = g_string_new (NULL);
  GrlExit status = GRL_EXIT_OK;

  for (int number = 1; fflush (stdout) == 0 && !cli->interrupted && read_line (line, most_bytes);
       number++)
    {
      g_autoptr (GError) error = NULL;

      if (grl_edit_is_blank (line->str))
        continue;
      grl_cli_start_answer (cli);
      if (check_line (line, most_bytes, &error) && serve (cli, line->str, data, &error))
        continue;
      refuse (cli, number, error);
      status = GRL_EXIT_ERROR;
    }
  return status;
}
