/* One option of a cell's architecture: a switch, a value, or both. It makes its edits through the
 * action "cell.edit". */
#pragma once

#include "gtk/cell/cell-work.h"

#include <gtk/gtk.h>

#define GRL_TYPE_CELL_OPTION_ROW (grl_cell_option_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellOptionRow, grl_cell_option_row, GRL, CELL_OPTION_ROW, GtkBox)

GtkWidget *grl_cell_option_row_new (GrlCellWork *work, GrlOptionId id);
