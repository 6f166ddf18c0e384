/* `gridlock convert` of an edited design, library or window, as DEF, LEF or Tcl for OpenROAD. */
#include "designs/design.h"

#include "base/path.h"
#include "design/write-back.h"

/* Cells that have wires cannot move without them, so the window's new routing goes along. */
static GrlExit
convert_window (GrlCli *cli, GError **error)
{
  g_autoptr (GrlCutout) cutout = grl_cli_load_window (cli, error);
  g_autoptr (GrlProblem) edited = cutout ? grl_cli_apply_edits (cli, cutout->problem, error) : NULL;
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GrlDesign) design = NULL;

  if (edited == NULL)
    return GRL_EXIT_ERROR;
  if (grl_path_has_format (cli->output, ".def") && grl_design_is_routed (cutout->design))
    {
      g_autoptr (GrlWork) work = grl_work_begin (cli);

      answer = grl_cutout_reroute (cutout, edited, grl_work_budget (work));
      if (answer->routing == NULL)
        {
          grl_cli_warn (_ ("No routing was found for the edited window, so nothing was written."));
          return answer->conflict ? GRL_EXIT_FOUND : GRL_EXIT_UNDECIDED;
        }
    }
  design = grl_cutout_write_back (cutout, answer ? answer->problem : edited,
                                  answer ? answer->routing : NULL, left_out, error);
  if (design == NULL || !grl_cli_export_design (cli, NULL, design, error))
    return GRL_EXIT_ERROR;
  if (grl_path_has_format (cli->output, ".def") && answer == NULL)
    grl_cli_warn (_ ("warning: the design has no wiring yet, so the window’s edits are written "
                     "without a routing"));
  grl_cli_warn_left_out (left_out);
  return GRL_EXIT_OK;
}

GrlExit
grl_design_command_convert (GrlCli *cli, GError **error)
{
  g_autoptr (GrlInputs) inputs = NULL;
  g_autoptr (GrlDesign) design = NULL;

  if (grl_cli_picks_window (cli))
    return convert_window (cli, error);
  inputs = grl_inputs_ref (grl_cli_inputs (cli));
  design = grl_cli_load_design (cli, error);
  return design != NULL && grl_cli_edit_design (cli, &design, error)
                 && grl_cli_export_design (cli, inputs, design, error)
             ? GRL_EXIT_OK
             : GRL_EXIT_ERROR;
}
