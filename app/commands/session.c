#include "commands.h"
#include "designs/design.h"
#include "report.h"
#include "session/session-private.h"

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
  report.has_verdict_ms = TRUE;
  report.verdict_ms =
      (double) MAX (grl_session_get_verdict_time (session) - start, 0) / G_TIME_SPAN_MILLISECOND;
  g_clear_pointer (&work, grl_work_end);
  grl_report_print (cli, &report);
}

static gboolean
serve (GrlCli *cli, const char *line, gpointer session, GError **error)
{
  gint64 start = g_get_monotonic_time ();

  if (!grl_session_edit (session, line, error))
    return FALSE;
  answer (cli, session, start);
  return TRUE;
}

GrlExit
grl_command_session (GrlCli *cli, GError **error)
{
  g_autoptr (GrlSession) session = NULL;

  if (!grl_cli_parse (
          cli, NULL,
          _ ("Answers once, then once for each line. An edit that is refused is answered with\n"
             "an \"error\", and changes nothing. --timeout holds for each answer.\n\n"
             "On a whole design, each answer counts the violations, and lists those that went and\n"
             "came. Beside its edits, undo and redo, it takes: repair [--move-cells] [N…], save\n"
             "FILE, markers, explain N, fix N, tick N…, waive N…, reopen N… and note [N] TEXT."),
          error))
    return GRL_EXIT_ERROR;
  if (grl_cli_has_whole_design (cli))
    return grl_design_command_session (cli, error);
  session = grl_cli_open_session (cli, error);
  if (session == NULL)
    return GRL_EXIT_ERROR;
  cli->json = TRUE;
  answer (cli, session, g_get_monotonic_time ());
  return grl_cli_serve_lines (cli, MAX_LINE_BYTES, serve, session);
}
