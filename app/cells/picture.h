/* A cell as a picture: for `cell --picture`, and for `render` on a netlist. */
#pragma once

#include "cli.h"

#include "scene/picture.h"

typedef struct
{
  gboolean masks, bare; /* bare: without the verdict and the steps in words */
  int step;             /* from 1, or 0 for all */
  const char *view;     /* a valid name, or NULL */
  int width, height;    /* of the layout, or 0 */
  GrlLook look;
} GrlCellPictureOptions;

gboolean grl_cell_write_picture (const GrlSynthesis *result, GrlCellPictureOptions options,
                                 const char *path, GError **error);

/* Whether the command names a netlist, or the project of a cell. */
gboolean grl_cli_has_cell (GrlCli *cli);

/* Synthesises one cell and draws it to the command's output. Each of the first three may be NULL.
 */
GrlExit grl_render_cell (GrlCli *cli, const char *name, const char *architecture, const char *width,
                         GrlCellPictureOptions options, GError **error);
