#include "gtk/shell/window-views.h"

#include "gtk/shell/window-private.h"

GtkWidget *
grl_window_get_view (GrlWindow *self, const char *name)
{
  return gtk_stack_get_child_by_name (self->pages, name);
}

void
grl_window_add_view (GrlWindow *self, const char *name, GrlDocument *document, GtkWidget *page,
                     GrlCanvas *canvas)
{
  g_assert (grl_window_get_document (self, grl_document_get_kind (document)) == document);
  grl_window_remove_view (self, name);
  g_object_set_data_full (G_OBJECT (page), "document", g_object_ref (document), g_object_unref);
  g_object_set_data (G_OBJECT (page), "is-view", page);
  grl_window_add_page (self, name, page, canvas);
}

void
grl_window_remove_view (GrlWindow *self, const char *name)
{
  GtkWidget *view = grl_window_get_view (self, name);
  g_autofree char *shown = NULL;

  if (view == NULL)
    return;
  if (view == grl_window_get_shown_page (self))
    grl_window_show_page (self, grl_document_get_kind (grl_page_get_document (view))->name, NULL);
  if (g_strcmp0 (self->previous_page, name) == 0)
    g_clear_pointer (&self->previous_page, g_free);
  gtk_stack_remove (self->pages, view);
  shown = g_strdup (gtk_stack_get_visible_child_name (self->pages));
  grl_window_show_page (self, shown, NULL);
}
