#include "cells/picture.h"

#include "cells/options.h"

#include "cell/explain/cell-steps.h"
#include "scene/cell/sheet.h"

gboolean
grl_cell_write_picture (const GrlSynthesis *result, GrlCellPictureOptions options, const char *path,
                        GError **error)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  GrlView view = options.masks ? GRL_VIEW_FLAT : GRL_VIEW_LAYERS;

  if (options.step < 0 || options.step > grl_cell_steps_len (result->steps))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("there is no step %d; the explanation has %d"),
                     options.step, grl_cell_steps_len (result->steps));
  if (options.masks && !grl_cell_spec_check_drawable (result->spec, error))
    return FALSE;
  if (options.view != NULL)
    grl_view_from_name (options.view, &view);
  *grl_picture_get_look (picture) = options.look;
  grl_picture_set_view (picture, view);
  if (!grl_picture_show_cell (picture, result, options.step, options.masks))
    grl_cli_warn (_ ("there is no layout to draw"));
  else if (options.width > 0)
    grl_picture_set_size (picture, options.width, options.height);
  else
    grl_picture_choose_cell_size (picture);
  return grl_cell_sheet_export (picture, result, options.step, options.bare, path, error);
}

gboolean
grl_cli_has_cell (GrlCli *cli)
{
  return cli->files[0] != NULL
         && (grl_inputs_hold (grl_cli_inputs (cli), GRL_INPUT_NETLIST)
             || grl_cli_has_project (cli, &grl_cell_kind));
}

GrlExit
grl_render_cell (GrlCli *cli, const char *name, const char *architecture, const char *width,
                 GrlCellPictureOptions options, GError **error)
{
  g_auto (GrlCellOptions) choice = { name != NULL ? g_strdupv ((char *[]){ (char *) name, NULL })
                                                  : NULL,
                                     .width = g_strdup (width) };
  g_autoptr (GPtrArray) specs =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);
  g_autoptr (GPtrArray) cells = NULL, results = NULL;
  const GrlSynthesis *result;
  GrlArchitecture named;

  if (!grl_picture_format_for_path (cli->output, &(GrlPictureFormat){ 0 }, error)
      || (cells = grl_cell_options_load (&choice, cli, error)) == NULL
      || !grl_cell_load_architecture (&named, architecture, NULL, error))
    return GRL_EXIT_ERROR;
  if (cells->len != 1)
    return grl_cli_refuse (cli, error, _ ("a picture shows one cell; choose it with --cell"));
  if (!grl_cell_options_add_spec (
          &choice, cli, cells->pdata[0],
          choice.saved != NULL && architecture == NULL ? &choice.saved->spec->architecture : &named,
          specs, NULL, error))
    return GRL_EXIT_ERROR;
  results = grl_cli_synthesize (cli, specs,
                                (GrlSynthesisOptions){ GRL_SOLVER_CADICAL, GRL_DEFAULT_EFFORT });
  result = results->pdata[0];
  if (!cli->interrupted && !grl_cell_write_picture (result, options, cli->output, error))
    return GRL_EXIT_ERROR;
  return result->verdict == GRL_VERDICT_UNKNOWN ? GRL_EXIT_UNDECIDED : GRL_EXIT_OK;
}
