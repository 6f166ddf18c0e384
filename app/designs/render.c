/* `gridlock render` of a whole design. */
#include "designs/render.h"

#include "designs/design.h"

#include "scene/draw/design-view.h"
#include "scene/draw/draw-before.h"
#include "scene/export.h"
#include "scene/report/design-report.h"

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

/* None if the design is routed, and NULL if the work was stopped. */
static GPtrArray *
find_alarms (GrlCli *cli, const GrlDesign *design)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);

  return grl_design_is_routed (design) ? grl_alarms_new ()
                                       : grl_design_find_alarms (design, grl_work_budget (work));
}

void
grl_picture_show_flat (GrlPicture *picture)
{
  grl_picture_set_view (picture, GRL_VIEW_FLAT);
  choose_size (picture);
}

/* A layer that is closed all along the line would only hide the others. */
static void
hide_closed_layers (GrlPicture *picture, const GrlBottleneck *cut)
{
  GrlCamera *camera = grl_picture_get_camera (picture);

  for (int layer = cut->bottom; layer <= cut->top && cut->passages->len > 0; layer++)
    camera->hidden |= GRL_LAYER_BIT (layer);
  for (guint i = 0; i < cut->passages->len; i++)
    camera->hidden &= ~GRL_LAYER_BIT (grl_bottleneck_passage (cut, i)->layer);
}

GrlPicture *
grl_design_picture_new (const GrlDesignView *view)
{
  GrlPicture *picture = grl_picture_new ();

  grl_picture_set_scene (picture, view->map);
  grl_picture_show_flat (picture);
  return picture;
}

gboolean
grl_render_alarms (const GrlDesign *design, const GPtrArray *alarms, const char *path,
                   GError **error)
{
  const GrlAlarm *first = alarms->len > 0 ? alarms->pdata[0] : NULL;
  g_autoptr (GrlDesignView) view = grl_design_view_new (design);
  g_autoptr (GrlPicture) picture = grl_design_picture_new (view);
  g_autoptr (GrlScene) focus = grl_draw_alarms (view->map, design, alarms);
  g_autofree char *count = grl_describe_alarms (alarms);
  g_autofree char *heading =
      g_strdup_printf ("%s: %s", design->name, first != NULL ? first->cause : count);

  if (first != NULL && first->bottleneck != NULL)
    hide_closed_layers (picture, first->bottleneck);
  if (first != NULL)
    grl_picture_frame (
        picture, grl_rect_from_box (grl_design_box_around (design, grl_alarm_extent (first, design),
                                                           2 * GRL_WINDOW_TRACKS)));
  view->prefers_shapes = first != NULL;
  grl_design_view_aim (view, picture, NULL);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, focus);
  return grl_picture_export (picture, path, heading, first != NULL ? first->text : NULL, error);
}

static char *
make_heading (const GrlDesign *design, const GArray *markers, const GPtrArray *alarms)
{
  g_autofree char *count =
      markers == NULL || alarms == NULL ? g_strdup (_ ("The check was not finished"))
      : alarms->len > 0 || (markers->len == 0 && !grl_design_is_routed (design))
          ? grl_describe_alarms (alarms)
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
  g_autoptr (GPtrArray) alarms = NULL;
  g_autoptr (GrlScene) findings = NULL;
  g_autofree char *heading = NULL, *key = NULL;

  if (design == NULL || !grl_cli_edit_design (cli, &design, error))
    return GRL_EXIT_ERROR;
  markers = find_markers (cli, design);
  alarms = find_alarms (cli, design);
  if (cli->interrupted)
    return GRL_EXIT_UNDECIDED;
  design_view = grl_design_view_new (design);
  design_view->prefers_shapes = prefers_shapes;
  grl_picture_set_scene (picture, design_view->map);
  if (grl_picture_get_camera (picture)->width == 0)
    choose_size (picture);
  grl_design_view_aim (design_view, picture, markers);
  if (alarms != NULL)
    grl_picture_set_overlay (picture, GRL_OVERLAY_SELECTION,
                             findings = grl_draw_alarms (design_view->map, design, alarms));
  if (with_caption)
    heading = make_heading (design, markers, alarms);
  if (with_caption && grl_picture_get_scene (picture) == design_view->map)
    key = grl_design_view_describe_map (design_view);
  if (!grl_picture_export (picture, cli->output, heading, key, error))
    return GRL_EXIT_ERROR;
  return markers != NULL && alarms != NULL ? GRL_EXIT_OK : GRL_EXIT_UNDECIDED;
}

GrlExit
grl_render_design_report (GrlCli *cli, GrlLook look, GError **error)
{
  g_autoptr (GrlDesignSession) session = grl_cli_open_design_session (cli, error);
  g_autoptr (GrlDesignReport) report = NULL;
  g_autofree char *html = NULL;
  const GrlDesign *design;
  GrlWork *work;

  if (session == NULL)
    return GRL_EXIT_ERROR;
  design = grl_design_session_get_design (session);
  report = grl_design_report_new (
      session, design->markers->len > 0 && design->base == NULL ? design->markers : NULL, look);
  work = grl_work_begin (cli);
  if (report->findings == NULL)
    report->findings = grl_findings_find (design, GRL_FINDINGS_QUICK, grl_work_budget (work));
  html = grl_design_report_write (report, grl_work_budget (work), error);
  grl_work_end (work);
  if (cli->interrupted)
    return GRL_EXIT_UNDECIDED;
  if (html == NULL || !grl_file_write (cli->output, html, -1, error))
    return GRL_EXIT_ERROR;
  return report->findings != NULL ? GRL_EXIT_OK : GRL_EXIT_UNDECIDED;
}
