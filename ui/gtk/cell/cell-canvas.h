/* Makes a canvas show the cell, and lets the user pin its transistors: a click pins one
 * or frees it, a drag moves it, and the secondary button flips it. Edits go to the action
 * "cell.edit".
 */
#pragma once

#include "gtk/canvas/canvas.h"
#include "gtk/cell/cell-work.h"

void grl_cell_canvas_attach (GrlCanvas *canvas, GrlCellWork *work);

/* The edit that frees a pinned transistor, or pins a free one where it stands in `layout`. */
char *grl_cell_toggle_edit (const GrlCellSpec *spec, const GrlCellLayout *layout, int transistor);
