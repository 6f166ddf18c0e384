/* The page on which the pin access of a library's cells is looked at, and repaired. */
#pragma once

#include "gtk/library/library-document.h"
#include "gtk/shell/window.h"

#define GRL_PAGE_LIBRARY "library"

/* Actions: library.take-suggestion, .undo, .save, .find-pairs and .export-pairs. */
#define GRL_TYPE_LIBRARY_PAGE (grl_library_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlLibraryPage, grl_library_page, GRL, LIBRARY_PAGE, GtkBox)

/* The extension: a menu item that shows the page for the design that was offered last. */
void grl_library_page_attach (GrlWindow *window);

/* Returns TRUE, and shows the page at once, if the design is only a library. */
gboolean grl_library_page_offer (GrlWindow *window, const GrlDesign *design);

/* Its parts: a sortable table of the cells, and a canvas that shows the chosen one. */
GtkWidget *grl_library_table_new (GrlLibraryDocument *document);
void grl_library_canvas_attach (GrlCanvas *canvas, GrlLibraryDocument *document);
