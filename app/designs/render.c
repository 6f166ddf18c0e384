/* `gridlock render` of a whole design. */
#include "designs/render.h"

#include "designs/design.h"

#include "scene/draw/design-view.h"
#include "scene/export.h"

#define USUAL_SIDE 1400 /* pixels */

/* Those of its report, or else the checker's. */
static GArray *
find_markers (GrlCli *cli, const GrlDesign *design)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);

  return design->markers->len > 0 ? g_array_ref (design->markers)
                                  : grl_design_check (design, NULL, grl_work_budget (work));
}

static void
choose_size (GrlPicture *picture)
{
  GrlRect world = grl_picture_get_scene (picture)->bounds;
  double scale = USUAL_SIDE / MAX (grl_rect_width (world), grl_rect_height (world));

  grl_picture_set_size (picture, MAX (USUAL_SIDE / 2, (int) (scale * grl_rect_width (world))),
                        MAX (USUAL_SIDE / 4, (int) (scale * grl_rect_height (world))));
}

static char *
make_heading (const GrlDesign *design, const GArray *markers)
{
  g_autofree char *count = markers == NULL
                               ? g_strdup (_ ("The check was not finished"))
                               : grl_describe_markers (markers, markers == design->markers);

  return g_strdup_printf ("%s: %s", design->name, count);
}

GrlExit
grl_render_design (GrlCli *cli, GrlPicture *picture, gboolean prefers_shapes, gboolean with_caption,
                   GError **error)
{
  g_autoptr (GrlDesign) design = grl_cli_load_def (cli, error);
  g_autoptr (GrlDesignView) design_view = NULL;
  g_autoptr (GArray) markers = NULL;
  g_autofree char *heading = NULL, *key = NULL;

  if (design == NULL || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  markers = find_markers (cli, design);
  if (cli->interrupted)
    return GRL_EXIT_UNDECIDED;
  design_view = grl_design_view_new (design);
  design_view->prefers_shapes = prefers_shapes;
  grl_picture_set_scene (picture, design_view->map);
  if (grl_picture_get_camera (picture)->width == 0)
    choose_size (picture);
  grl_design_view_aim (design_view, picture, markers);
  if (with_caption)
    heading = make_heading (design, markers);
  if (with_caption && grl_picture_get_scene (picture) == design_view->map)
    key = grl_design_view_describe_map (design_view);
  if (!grl_picture_export (picture, cli->output, heading, key, error))
    return GRL_EXIT_ERROR;
  return markers != NULL ? GRL_EXIT_OK : GRL_EXIT_UNDECIDED;
}
