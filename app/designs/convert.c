/* `gridlock convert` of an edited window back into its design, as DEF or as Tcl for OpenROAD. */
#include "designs/design.h"

gboolean
grl_cli_wants_design_out (const GrlCli *cli)
{
  return grl_path_has_suffix (cli->output, ".def") || grl_path_has_suffix (cli->output, ".tcl");
}

/* Cells that have wires cannot move without them, so the window's new routing goes along. */
GrlExit
grl_design_command_convert (GrlCli *cli, GError **error)
{
  g_autoptr (GrlCutout) cutout = grl_cli_load_window (cli, error);
  g_autoptr (GrlProblem) edited = cutout ? grl_cli_apply_edits (cli, cutout->problem, error) : NULL;
  gboolean as_def = grl_path_has_suffix (cli->output, ".def");
  g_autoptr (GrlAnswer) answer = NULL;
  g_autofree char *text = NULL;

  if (edited == NULL)
    return GRL_EXIT_ERROR;
  if (as_def && grl_design_is_routed (cutout->design))
    {
      g_autoptr (GrlWork) work = grl_work_begin (cli);

      answer = grl_cutout_reroute (cutout, edited, grl_work_budget (work));
      if (answer->routing == NULL)
        {
          grl_cli_warn (_ ("No routing was found for the edited window, so nothing was written."));
          return answer->conflict ? GRL_EXIT_FOUND : GRL_EXIT_UNDECIDED;
        }
    }
  grl_cutout_apply (cutout, answer ? answer->problem : edited, answer ? answer->routing : NULL,
                    cutout->design);
  text = as_def ? grl_design_to_def (cutout->design) : grl_design_moves_to_tcl (cutout->design);
  return grl_file_write (cli->output, text, -1, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
}
