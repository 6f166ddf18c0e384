#include "commands.h"
#include "report.h"

static void
investigate (GrlCli *cli, const GrlProblem *problem, GrlReport *report)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);

  report->answer = grl_solve (problem, NULL, grl_work_budget (work));
  report->ms = report->answer->ms;
}

GrlExit
grl_report_diagnose (GrlCli *cli, const GrlProblem *problem, gpointer data, GError **error)
{
  g_auto (GrlReport) report = { 0 };

  investigate (cli, problem, &report);
  return grl_report_print (cli, &report);
}

GrlExit
grl_command_solve (GrlCli *cli, GError **error)
{
  if (!grl_cli_parse (cli, NULL,
                      _("Example: gridlock solve clip.pinLayout --rule vr=1.5 --json"), error))
    return GRL_EXIT_ERROR;
  return grl_cli_for_each_problem (cli, grl_report_diagnose, NULL, error);
}
