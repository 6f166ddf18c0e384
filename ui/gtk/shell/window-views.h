/* Further pages on a document that has its own page. Undo, Redo and Save work on it there too. */
#pragma once

#include "gtk/shell/window.h"

/* `name` must be that of no kind of document. */
void grl_window_add_view (GrlWindow *self, const char *name, GrlDocument *document, GtkWidget *page,
                          GrlCanvas *canvas);

/* NULL if there is none. */
GtkWidget *grl_window_get_view (GrlWindow *self, const char *name);

/* As must happen before its document's own page is replaced. There may be none. */
void grl_window_remove_view (GrlWindow *self, const char *name);
