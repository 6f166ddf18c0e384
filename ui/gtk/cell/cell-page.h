/* The page on which cells are synthesised from a netlist. */
#pragma once

#include "gtk/cell/cell-document.h"
#include "gtk/shell/window.h"

#define GRL_PAGE_CELL "cell"

/* Actions: cell.edit, which takes a line of edits, and cell.undo. */
#define GRL_TYPE_CELL_PAGE (grl_cell_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlCellPage, grl_cell_page, GRL, CELL_PAGE, GtkBox)

GrlCellDocument *grl_cell_page_get_document (GrlCellPage *self);

/* The window's extension: a menu item, and the opening of netlists. */
void grl_cell_page_attach (GrlWindow *window);
gboolean grl_cell_page_take_files (GrlWindow *window, const char *const *paths);
