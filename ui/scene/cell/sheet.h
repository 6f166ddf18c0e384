/* What stands beside a cell's layout: its schematic, and the figures of its steps. */
#pragma once

#include "scene/export.h"

#define GRL_ALL_STEPS 0

/* Steps count from 1. */
void grl_cell_sheet_paint (cairo_t *cr, int width, int height, const GrlSynthesis *result, int step,
                           gboolean dark);

/* The height at which it is easy to read. */
int grl_cell_sheet_choose_height (const GrlSynthesis *result);

/* Shows the layout that goes with the step, or its masks. FALSE if there is none. */
gboolean grl_picture_show_cell (GrlPicture *self, const GrlSynthesis *result, int step,
                                gboolean masks);

/* As grl_picture_choose_size, but wide enough for the sheet. */
void grl_picture_choose_cell_size (GrlPicture *self);

/* Writes one picture of the verdict and the steps, unless `bare`, then the sheet, and under it
 * `layout` unless that has no scene. */
gboolean grl_cell_sheet_export (GrlPicture *layout, const GrlSynthesis *result, int step,
                                gboolean bare, const char *path, GError **error);
