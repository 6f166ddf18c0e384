/* From --box, --pin, --net and --free to a window of a design. */
#include "designs/design.h"

gboolean
grl_cli_picks_window (const GrlCli *cli)
{
  return cli->box != NULL || cli->pin != NULL || cli->net != NULL;
}

gboolean
grl_cli_find_box (const GrlCli *cli, const GrlDesign *design, GrlBox *box, GError **error)
{
  const int n_spare_tracks = 4;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPinRef pin;
  int net;

  if ((cli->box != NULL) + (cli->pin != NULL) + (cli->net != NULL) != 1)
    {
      grl_cli_refuse (cli, error,
                      _ ("pick a window of the design with one of --box, --pin and --net"));
      return FALSE;
    }
  if (cli->box != NULL)
    return grl_box_from_microns (cli->box, design->tech, box, error);
  if (cli->pin != NULL && grl_design_resolve_terminal (design, cli->pin, &pin, error))
    grl_design_add_terminal_shapes (design, pin, shapes);
  else if (cli->net != NULL && grl_design_resolve_net (design, cli->net, &net, error))
    grl_design_add_net_shapes (design, net, shapes);
  else
    return FALSE;
  if (shapes->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not placed"), cli->pin ? cli->pin : cli->net);
  *box = grl_box_grow (grl_shapes_bounds (shapes),
                       grl_box_width (grl_design_box_around (design, (GrlBox){ 0 }, n_spare_tracks))
                           / 2);
  *box = grl_design_box_around (design, *box, GRL_WINDOW_TRACKS);
  return TRUE;
}

static gboolean
find_free_nets (const GrlCli *cli, const GrlDesign *design, GArray *nets, GError **error)
{
  for (char **name = cli->free_nets; name && *name; name++)
    {
      int net;

      if (!grl_design_resolve_net (design, *name, &net, error))
        return FALSE;
      grl_ints_add (nets, net);
    }
  grl_ints_make_set (nets);
  return TRUE;
}

GrlCutout *
grl_cli_cut_window (GrlCli *cli, const GrlDesign *design, GError **error)
{
  g_autoptr (GArray) free_nets = grl_ints_new ();
  GrlCutoutPlan plan = { .free_nets = cli->free_nets ? free_nets : NULL };
  g_autoptr (GrlWork) work = NULL;
  g_autoptr (GrlCutout) cutout = NULL;

  if (!grl_cli_find_box (cli, design, &plan.box, error)
      || !find_free_nets (cli, design, free_nets, error))
    return NULL;
  work = grl_work_begin (cli);
  cutout = grl_cutout_new_with_care (design, &plan, grl_work_budget (work), error);
  g_clear_pointer (&work, grl_work_end);
  if (cutout == NULL || !cli->interrupted)
    return g_steal_pointer (&cutout);
  grl_fail (error, GRL_ERROR_OUTPUT, _ ("stopped; nothing was written"));
  return NULL;
}

GrlCutout *
grl_cli_load_window (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDesign) design = grl_cli_load_def (cli, error);

  return design != NULL ? grl_cli_cut_window (cli, design, error) : NULL;
}
