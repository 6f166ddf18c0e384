#pragma once

#include "cli.h"

#include "scene/picture.h"

/* Writes the whole design of the command line, with its markers. `picture` has its view and its
 * look, and its size unless that is to be chosen. */
GrlExit grl_render_design (GrlCli *cli, GrlPicture *picture, gboolean prefers_shapes,
                           gboolean with_caption, GError **error);
