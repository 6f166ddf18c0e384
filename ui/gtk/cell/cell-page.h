/* The page on which cells are synthesised from a netlist. */
#pragma once

#include "gtk/cell/cell-work.h"
#include "gtk/shell/window.h"

/* Its action, cell.edit, takes a line of edits. */
#define GRL_TYPE_CELL_PAGE (grl_cell_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellPage, grl_cell_page, GRL, CELL_PAGE, GtkBox)

/* The window's extension: a menu item, and the opening of netlists. */
void grl_cell_page_attach (GrlWindow *window);
gboolean grl_cell_page_take_files (GrlWindow *window, const GrlInputs *inputs);
void grl_cell_page_show (GrlWindow *window, GrlDocument *document);
