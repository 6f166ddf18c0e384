/* The schematic of the cell on show, and the figures of its steps. */
#pragma once

#include "gtk/cell/cell-work.h"

#include <gtk/gtk.h>

GtkWidget *grl_cell_sheet_new (GrlCellWork *work);
