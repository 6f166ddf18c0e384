/* The page on which the pin access of a library's cells is looked at, and repaired. */
#pragma once

#include "gtk/library/library-work.h"
#include "gtk/shell/window.h"

/* Actions: library.take-suggestion, .export, .find-pairs and .export-pairs. */
#define GRL_TYPE_LIBRARY_PAGE (grl_library_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlLibraryPage, grl_library_page, GRL, LIBRARY_PAGE, GtkBox)

/* The extension: a menu item that shows the page for the library of the window's design. */
void grl_library_page_attach (GrlWindow *window);
void grl_library_page_show (GrlWindow *window, GrlDocument *document);

/* Tells the menu item of a design or library that is about to get its page. A design's library is
 * shown on the design's own document, so the two pages have one history. */
void grl_library_page_offer (GrlWindow *window, GrlDocument *document);

/* Has the cells of further LEF files replace those of the library that is open by itself. Does
 * nothing, and returns FALSE, if there is none or the files are of another kind. */
gboolean grl_library_page_add_files (GrlWindow *window, const GrlInputs *files);

/* Its parts: a sortable table of the cells, and a canvas that shows the chosen one. */
GtkWidget *grl_library_table_new (GrlLibraryWork *work, gboolean is_of_design);
void grl_library_canvas_attach (GrlCanvas *canvas, GrlLibraryWork *work);
