#include "commands.h"

#include "base/path.h"

static gboolean
choose_format (GrlCli *cli, const char *name, GrlEvidenceFormat *format, GError **error)
{
  const char *path = cli->output != NULL ? cli->output : "";

  if (name == NULL)
    name = grl_path_has_format (path, ".smt2") || grl_path_has_format (path, ".smt") ? "smtlib"
                                                                                     : "dimacs";
  *format = g_str_equal (name, "smtlib") ? GRL_EVIDENCE_SMTLIB : GRL_EVIDENCE_DIMACS;
  if (*format == GRL_EVIDENCE_SMTLIB || g_str_equal (name, "dimacs"))
    return TRUE;
  grl_cli_refuse (cli, error, _ ("the formats are dimacs and smtlib, not “%s”"), name);
  return FALSE;
}

static GrlExit export(GrlCli *cli, const GrlProblem *problem, GrlEvidenceFormat format,
                      GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, grl_work_budget (work));
  g_autofree char *text = NULL;

  if (answer->verdict == GRL_VERDICT_ROUTABLE)
    {
      grl_fail (error, GRL_ERROR_INPUT, _ ("%s is routable, so there is no conflict to write"),
                problem->name);
      return GRL_EXIT_ERROR;
    }
  if (answer->conflict != NULL)
    text = grl_evidence_write (answer->problem, answer->conflict, format, grl_work_budget (work));
  g_clear_pointer (&work, grl_work_end);
  if (text == NULL || cli->interrupted)
    {
      grl_cli_warn (_ ("%s: the search was stopped before it had a formula to write"),
                    problem->name);
      return GRL_EXIT_UNDECIDED;
    }
  if (cli->output == NULL)
    grl_cli_print (cli, "%s", text);
  return cli->output == NULL || grl_file_write (cli->output, text, -1, error) ? GRL_EXIT_OK
                                                                              : GRL_EXIT_ERROR;
}

GrlExit
grl_command_evidence (GrlCli *cli, GError **error)
{
  g_autofree char *name = NULL;
  const GOptionEntry own[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &name,
      N_ ("By default smtlib for OUT.smt2, and otherwise dimacs"), "dimacs|smtlib" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GrlProblem) problem = NULL;
  GrlEvidenceFormat format;

  if (!grl_cli_parse (cli, own, _ ("Example: gridlock evidence clip.pinLayout | cadical"), error)
      || !choose_format (cli, name, &format, error)
      || (problem = grl_cli_load_problem (cli, error)) == NULL)
    return GRL_EXIT_ERROR;
  return export(cli, problem, format, error);
}
