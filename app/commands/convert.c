#include "commands.h"
#include "designs/design.h"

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

/* Files that have no DEF make the project of a library. */
static gboolean
save_project (GrlCli *cli, GError **error)
{
  g_autoptr (GPtrArray) saved = grl_cli_list_project_edits (cli, &grl_design_kind);
  const GrlInputs *inputs = grl_cli_inputs (cli);
  const GrlKind *kind = &grl_library_kind;
  g_autoptr (GrlDocument) document = NULL;

  for (int i = 0; i < grl_inputs_len (inputs); i++)
    if (grl_inputs_at (inputs, i)->design_kind == GRL_DESIGN_FILE_DEF)
      kind = &grl_design_kind;
  if ((document = grl_document_new_from_inputs (kind, inputs, error)) == NULL)
    return FALSE;
  for (guint i = 0; i < saved->len; i++)
    if (!grl_document_edit (document, saved->pdata[i], error))
      return grl_locate_error (error, cli->project_file->path, 1);
  return grl_cli_edit_design_document (cli, document, error)
         && grl_document_save (document, cli->output, error);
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
  if (grl_cli_has_design (cli) && grl_path_is_design_export (cli->output))
    return grl_design_command_convert (cli, error);
  if (grl_cli_has_design (cli) && !grl_cli_picks_window (cli)
      && grl_path_has_format (cli->output, "." GRL_DOCUMENT_SUFFIX))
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
