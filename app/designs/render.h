#pragma once

#include "cli.h"

#include "scene/draw/design-view.h"

/* All layers in one pane, of a size that suits the scene. */
void grl_picture_show_flat (GrlPicture *picture);

/* A flat picture of the view's map, of a size that suits it. */
GrlPicture *grl_design_picture_new (const GrlDesignView *view);

/* Writes the design around the first of its alarms. */
gboolean grl_render_alarms (const GrlDesign *design, const GPtrArray *alarms, const char *path,
                            GError **error);

/* Writes the whole design of the command line, with its markers. `picture` has its view and its
 * look, and its size unless that is to be chosen. */
GrlExit grl_render_design (GrlCli *cli, GrlPicture *picture, gboolean prefers_shapes,
                           gboolean with_caption, GError **error);

/* The HTML report. With a router's report among the files and no edit, it lists that one's markers.
 */
GrlExit grl_render_design_report (GrlCli *cli, GrlLook look, GError **error);
