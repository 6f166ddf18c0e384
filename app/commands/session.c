#include "commands.h"
#include "report.h"

#include <stdio.h>

#define MAX_LINE_BYTES (1 << 20)

/* `start` is when the edit was read: an answer that undo brings back took no time to find again. */
static void
answer (GrlCli *cli, GrlSession *session, gint64 start)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  g_auto (GrlReport) report = { 0 };

  report.answer = grl_answer_ref (grl_session_wait (session, grl_work_budget (work)));
  report.diagnosis = grl_diagnose (report.answer, NULL, NULL);
  report.ms = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  g_clear_pointer (&work, grl_work_end);
  grl_report_print (cli, &report);
}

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
read_line (GString *line)
{
  int c;

  g_string_truncate (line, 0);
  while ((c = getchar ()) != EOF && c != '\n')
    if (line->len <= MAX_LINE_BYTES)
      g_string_append_c (line, (char) c);
  if (g_str_has_prefix (line->str, "\xef\xbb\xbf"))
    g_string_erase (line, 0, strlen ("\xef\xbb\xbf"));
  return c != EOF || line->len > 0;
}

static gboolean
apply_line (GrlSession *session, const GString *line, GError **error)
{
  if (line->len > MAX_LINE_BYTES)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("the line is longer than the limit of %d bytes"),
                     MAX_LINE_BYTES);
  if (strlen (line->str) < line->len)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the edit is not valid UTF-8"));
  return grl_session_edit (session, line->str, error);
}

GrlExit
grl_command_session (GrlCli *cli, GError **error)
{
  g_autoptr (GrlSession) session = NULL;
  g_autoptr (GString) line = g_string_new (NULL);
  GrlExit status = GRL_EXIT_OK;

  if (!grl_cli_parse (
          cli, NULL,
          _ ("Answers once, then once for each line. An edit that is refused is answered with\n"
             "an \"error\", and changes nothing. --timeout holds for each answer."),
          error))
    return GRL_EXIT_ERROR;
  session = grl_cli_open_session (cli, error);
  if (session == NULL)
    return GRL_EXIT_ERROR;
  cli->json = TRUE;
  answer (cli, session, g_get_monotonic_time ());
  for (int number = 1; fflush (stdout) == 0 && !cli->interrupted && read_line (line); number++)
    {
      g_autoptr (GError) cause = NULL;
      gint64 start = g_get_monotonic_time ();

      if (grl_edit_is_blank (line->str))
        continue;
      grl_cli_start_answer (cli);
      if (apply_line (session, line, &cause))
        answer (cli, session, start);
      else
        {
          refuse (cli, number, cause);
          status = GRL_EXIT_ERROR;
        }
    }
  return status;
}
