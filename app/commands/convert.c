#include "commands.h"
#include "designs/design.h"
#include "lessons.h"

#include "base/path.h"

static gboolean
copy_gds (GrlCli *cli, GError **error)
{
  g_autoptr (GrlGds) gds = NULL;

  if (cli->files[1] != NULL || cli->edits->len > 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("a GDSII file is converted by itself, and takes no edits"));
  gds = grl_gds_parse (grl_inputs_at (grl_cli_inputs (cli), 0)->bytes, cli->files[0], error);
  return gds != NULL && grl_gds_save (gds, cli->output, error);
}

/* GDSII holds metal, not a question, so the problem is solved first. */
static gboolean
export_gds (GrlCli *cli, const GrlProblem *problem, GError **error)
{
  GrlWork *work = grl_work_begin (cli);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, grl_work_budget (work));
  g_autoptr (GrlGds) gds = grl_problem_to_gds (answer->problem, answer->routing);

  grl_work_end (work);
  if (cli->interrupted)
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("stopped; nothing was written"));
  if (answer->routing == NULL)
    grl_cli_warn (
        _ ("warning: no routing was found, so only the pins and the fixed metal are written"));
  return grl_gds_save (gds, cli->output, error);
}

static gboolean
save_project (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDocument) document = grl_cli_open_design_document (cli, error);

  return document != NULL && grl_document_save (document, cli->output, error);
}

static gboolean
save_lesson (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDocument) document = grl_cli_open_lesson (cli, error);

  return document != NULL && grl_document_save (document, cli->output, error);
}

GrlExit
grl_command_convert (GrlCli *cli, GError **error)
{
  g_autoptr (GrlProblem) problem = NULL;

  if (!grl_cli_parse (
          cli, NULL,
          _ ("The suffix of OUT names the format: .gridlock, .pinLayout, .rules for the rules "
             "alone, or .gds with a routing.\n"
             "A design is written as .def, as .lef for its library, as .tcl for OpenROAD, or as a\n"
             ".gridlock project; the edits of a window go back into its design."),
          error))
    return GRL_EXIT_ERROR;
  if (cli->output == NULL)
    return grl_cli_refuse (cli, error, _ ("name the file to write with -o"));
  if (grl_path_has_format (cli->output, GRL_GDS_SUFFIX)
      && grl_inputs_start_with (grl_cli_inputs (cli), GRL_INPUT_GDS))
    return copy_gds (cli, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  if (grl_cli_is_lesson (cli, 0) && grl_path_has_format (cli->output, "." GRL_DOCUMENT_SUFFIX))
    return save_lesson (cli, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  if (grl_cli_has_design (cli) && grl_path_is_design_export (cli->output))
    return grl_design_command_convert (cli, error);
  if (grl_cli_has_whole_design (cli) && grl_path_has_format (cli->output, "." GRL_DOCUMENT_SUFFIX))
    return save_project (cli, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  problem = grl_cli_load_problem (cli, error);
  if (problem == NULL)
    return GRL_EXIT_ERROR;
  if (grl_path_has_format (cli->output, GRL_GDS_SUFFIX))
    return export_gds (cli, problem, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  if (grl_path_has_format (cli->output, GRL_RULE_SET_SUFFIX))
    return grl_rule_set_save (problem, cli->output, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  if (grl_format_for_path (cli->output) == NULL)
    return grl_cli_refuse (
        cli, error, _ ("%s: the suffix names no format; the formats are %s"), cli->output,
        _ (".gridlock, .pinLayout, .rules and .gds, and for a design .def, .lef and .tcl"));
  return grl_cli_save_problem (cli, problem, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
