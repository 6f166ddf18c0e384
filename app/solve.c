#include "commands.h"
#include "report.h"

static void
investigate (GrlCli *cli, const GrlProblem *problem, const GrlDiagnosisOptions *options,
             GrlReport *report)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);

  report->answer = grl_solve (problem, NULL, grl_work_budget (work));
  report->diagnosis = grl_diagnose (report->answer, options, grl_work_budget (work));
  report->ms = report->answer->ms + report->diagnosis.ms;
}

GrlExit
grl_report_diagnose (GrlCli *cli, const GrlProblem *problem, gpointer data, GError **error)
{
  g_auto (GrlReport) report = { 0 };

  investigate (cli, problem, data, &report);
  return grl_report_print (cli, &report);
}

GrlExit
grl_command_solve (GrlCli *cli, GError **error)
{
  GrlDiagnosisOptions options = { 0 };
  const GOptionEntry own[] = {
    { "fixes", 0, 0, G_OPTION_ARG_NONE, &options.fixes,
      N_("List the smallest changes that make it routable") },
      { "all", 0, 0, G_OPTION_ARG_NONE, &options.all,
        N_("List conflicts that share no net, until the rest routes") },
        G_OPTION_ENTRY_NULL,
    };

  if (!grl_cli_parse (cli, own,
                      _("Example: gridlock solve clip.pinLayout --rule vr=1.5 --json"), error))
    return GRL_EXIT_ERROR;
  return grl_cli_for_each_problem (cli, grl_report_diagnose, &options, error);
}
