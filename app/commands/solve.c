#include "commands.h"
#include "designs/design.h"
#include "report.h"

typedef struct
{
  GrlDiagnosisOptions diagnosis;
  gboolean optimize;
} Options;

static void
investigate (GrlCli *cli, const GrlProblem *problem, const Options *options, GrlReport *report)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);

  report->answer = grl_solve (problem, NULL, grl_work_budget (work));
  if (options->optimize)
    {
      g_autoptr (GrlAnswer) first = report->answer;

      report->answer = grl_optimize (first, grl_work_show_answer, work, grl_work_budget (work));
    }
  if (cli->hidden != 0 && options->diagnosis.fixes)
    grl_cli_warn (_ ("warning: the lesson hides a part of the diagnosis"));
  report->diagnosis = grl_diagnose (report->answer, &options->diagnosis, grl_work_budget (work));
  report->ms = report->answer->ms + report->diagnosis.ms;
}

GrlExit
grl_report_diagnose (GrlCli *cli, const GrlProblem *problem, gpointer data, GError **error)
{
  g_auto (GrlReport) report = { 0 };

  investigate (cli, problem, data != NULL ? data : &(Options){ 0 }, &report);
  if (report.diagnosis.fixes != NULL && report.answer->conflict != NULL)
    grl_cli_add_layer_fix (cli, report.diagnosis.fixes);
  return grl_report_print (cli, &report);
}

GrlExit
grl_command_solve (GrlCli *cli, GError **error)
{
  Options options = { 0 };
  const GOptionEntry own[] = {
    { "optimize", 0, 0, G_OPTION_ARG_NONE, &options.optimize,
      N_ ("Find the cheapest routing, and prove it; Ctrl-C or --timeout gives the best so far") },
    { "fixes", 0, 0, G_OPTION_ARG_NONE, &options.diagnosis.fixes,
      N_ ("List the smallest changes that make it routable") },
    { "all", 0, 0, G_OPTION_ARG_NONE, &options.diagnosis.all,
      N_ ("List conflicts that share no net, until the rest routes") },
    G_OPTION_ENTRY_NULL,
  };

  if (!grl_cli_parse (cli, own, _ ("Example: gridlock solve clip.pinLayout --rule vr=1.5 --json"),
                      error))
    return GRL_EXIT_ERROR;
  return grl_cli_for_each_problem (cli, grl_report_diagnose, &options, error);
}
