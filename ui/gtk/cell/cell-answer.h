/* What became of the cell: its width or its conflict, the fixes, and its transistors. */
#pragma once

#include "gtk/cell/cell-work.h"

#include <gtk/gtk.h>

#define GRL_TYPE_CELL_ANSWER (grl_cell_answer_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellAnswer, grl_cell_answer, GRL, CELL_ANSWER, GtkBox)

GtkWidget *grl_cell_answer_new (GrlCellWork *work);
