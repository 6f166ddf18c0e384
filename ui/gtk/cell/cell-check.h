/* Taking the cell out: the rounds of the outside checker, and the export of what is on show. */
#pragma once

#include "gtk/cell/cell-work.h"

#include <gtk/gtk.h>

#define GRL_TYPE_CELL_CHECK (grl_cell_check_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellCheck, grl_cell_check, GRL, CELL_CHECK, GtkBox)

GtkWidget *grl_cell_check_new (GrlCellWork *work);
