/* The window's stack of pages, and the title and the buttons that follow the one on show. */
#include "gtk/shell/window-private.h"

#include "gtk/shell/safekeeping.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

GtkWidget *
grl_window_get_shown_page (GrlWindow *self)
{
  return gtk_stack_get_visible_child (self->pages);
}

static gpointer
get_from_page (GrlWindow *self, const char *key)
{
  return g_object_get_data (G_OBJECT (grl_window_get_shown_page (self)), key);
}

static GrlExplorer *
explorer_in_front (GrlWindow *self)
{
  GtkWidget *page = grl_window_get_shown_page (self);

  return GRL_IS_EXPLORER (page) ? GRL_EXPLORER (page) : get_from_page (self, "explorer");
}

gboolean
grl_window_shows_explorer (GrlWindow *self)
{
  return explorer_in_front (self) != NULL;
}

GrlExplorer *
grl_window_get_shown_explorer (GrlWindow *self)
{
  return grl_window_shows_explorer (self) ? explorer_in_front (self) : self->explorer;
}

GrlCanvas *
grl_window_get_canvas (GrlWindow *self)
{
  return get_from_page (self, "canvas");
}

GrlDocument *
grl_page_get_document (GtkWidget *page)
{
  return page != NULL ? g_object_get_data (G_OBJECT (page), "document") : NULL;
}

GrlDocument *
grl_window_get_shown_document (GrlWindow *self)
{
  return grl_page_get_document (gtk_stack_get_visible_child (self->pages));
}

gpointer
grl_window_get_page (GrlWindow *self, const GrlKind *kind)
{
  return gtk_stack_get_child_by_name (self->pages, kind->name);
}

GrlDocument *
grl_window_get_document (GrlWindow *self, const GrlKind *kind)
{
  return grl_page_get_document (grl_window_get_page (self, kind));
}

static gboolean
shows_clip (GrlWindow *self)
{
  return gtk_stack_get_visible_child (self->pages) == GTK_WIDGET (self->explorer);
}

static void
enable (GrlWindow *self, const char *action, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), action)), enabled);
}

static char *
name_page (GtkWidget *page)
{
  GrlDocument *document = grl_page_get_document (page);
  const char *title = g_object_get_data (G_OBJECT (page), "title");

  if (document != NULL && grl_document_get_path (document) != NULL)
    return g_filename_display_basename (grl_document_get_path (document));
  if (document != NULL && title == NULL)
    return grl_document_describe (document);
  return g_strdup (title != NULL ? title : "Gridlock");
}

static char *
make_heading (GtkWidget *page)
{
  GrlDocument *document = grl_page_get_document (page);
  g_autofree char *name = name_page (page), *shown = grl_text_printable (name);

  return g_strconcat (document != NULL && grl_document_is_modified (document) ? "• " : "", shown,
                      NULL);
}

/* The button that leads back knows only one page, and others may hold unsaved work too. */
static void
list_other_pages (GrlWindow *self)
{
  g_menu_remove_all (self->page_menu);
  for (GtkWidget *page = gtk_widget_get_first_child (GTK_WIDGET (self->pages)); page != NULL;
       page = gtk_widget_get_next_sibling (page))
    if (page != gtk_stack_get_visible_child (self->pages) && grl_page_get_document (page) != NULL
        && g_object_get_data (G_OBJECT (page), "was-shown") != NULL
        && g_object_get_data (G_OBJECT (page), "is-view") == NULL)
      {
        g_autofree char *heading = make_heading (page);
        g_autofree char *label = g_strdup_printf (_ ("Go to “%s”"), heading);

        grl_menu_append_name (
            self->page_menu, label, "win.page",
            g_variant_new_string (grl_document_get_kind (grl_page_get_document (page))->name));
      }
}

/* The verdict or a page's status is in the title too, for a window that is behind others during
 * long work. */
static void
refresh_title (GrlWindow *self)
{
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);
  const char *status = !shows_clip (self) ? get_from_page (self, "status")
                       : answer != NULL   ? grl_verdict_title (answer->verdict)
                                          : _ ("Solving…");
  g_autofree char *heading = make_heading (grl_window_get_shown_page (self));
  g_autofree char *title =
      status != NULL ? g_strdup_printf ("%s – %s – Gridlock", heading, status) : NULL;

  gtk_window_set_title (GTK_WINDOW (self), title != NULL ? title : heading);
  adw_window_title_set_title (self->heading, heading);
}

void
grl_window_set_status (GrlWindow *self, GtkWidget *page, const char *status)
{
  if (g_strcmp0 (status, g_object_get_data (G_OBJECT (page), "status")) == 0)
    return;
  g_object_set_data_full (G_OBJECT (page), "status", g_strdup (status), g_free);
  refresh_title (self);
}

GrlDocument *
grl_window_find_step (GrlWindow *self, gboolean (*has_step) (GrlDocument *))
{
  GrlDocument *documents[] = { get_from_page (self, "trials"),
                               grl_window_get_shown_document (self) };

  for (guint i = 0; i < G_N_ELEMENTS (documents); i++)
    if (documents[i] != NULL && has_step (documents[i]))
      return documents[i];
  return NULL;
}

/* These follow the document itself, so that a quick undo is not lost while its edit is solved. */
static void
refresh_history_actions (GrlWindow *self)
{
  enable (self, "undo", grl_window_find_step (self, grl_document_can_undo) != NULL);
  enable (self, "redo", grl_window_find_step (self, grl_document_can_redo) != NULL);
}

void
grl_window_refresh (GrlWindow *self)
{
  gboolean has_document = grl_window_get_shown_document (self) != NULL;

  enable (self, "save", has_document);
  enable (self, "save-as", has_document);
  enable (self, "export-clip", shows_clip (self));
  enable (self, "export-design",
          grl_window_get_shown_page (self) == grl_window_get_page (self, &grl_design_kind));
  refresh_history_actions (self);
  enable (self, "export-picture", grl_window_get_canvas (self) != NULL);
  enable (self, "back", self->previous_page != NULL);
  gtk_widget_set_visible (self->back, self->previous_page != NULL);
  gtk_widget_set_visible (self->history_buttons, has_document);
  gtk_widget_set_visible (self->sidebar_button,
                          grl_window_shows_explorer (self)
                              || (get_from_page (self, "sidebar") != NULL
                                  && get_from_page (self, "lacks-sidebar") == NULL));
  gtk_widget_set_visible (self->views,
                          grl_window_get_canvas (self) != NULL
                              && !grl_canvas_is_kept_flat (grl_window_get_canvas (self)));
  refresh_title (self);
}

void
grl_window_add_page (GrlWindow *self, const char *name, GtkWidget *page, GrlCanvas *canvas)
{
  GtkWidget *old = gtk_stack_get_child_by_name (self->pages, name);
  gboolean was_on_show = old != NULL && old == gtk_stack_get_visible_child (self->pages);

  if (grl_page_get_document (old) != NULL)
    g_signal_handlers_disconnect_by_data (grl_page_get_document (old), self);
  if (old != NULL)
    gtk_stack_remove (self->pages, old);
  g_object_set_data (G_OBJECT (page), "canvas", canvas);
  if (canvas != NULL && canvas != grl_workspace_get_canvas (self->workspace))
    grl_canvas_follow (canvas, grl_workspace_get_canvas (self->workspace));
  gtk_stack_add_named (self->pages, page, name);
  if (was_on_show)
    gtk_stack_set_visible_child (self->pages, page);
}

void
grl_window_set_front (GrlWindow *self, GtkWidget *page, GrlFront front)
{
  g_object_set_data (G_OBJECT (page), "canvas", front.canvas);
  g_object_set_data (G_OBJECT (page), "explorer", front.explorer);
  g_object_set_data (G_OBJECT (page), "trials", front.trials);
  g_object_set_data (G_OBJECT (page), "lacks-sidebar", GINT_TO_POINTER (front.lacks_sidebar));
  grl_window_refresh (self);
}

void
grl_window_add_sidebar (GrlWindow *self, GtkWidget *page, GtkWidget *sidebar)
{
  g_object_set_data (G_OBJECT (page), "sidebar", sidebar);
  g_object_bind_property (self->explorer, "sidebar", sidebar, "visible",
                          G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
}

/* A clip's title waits for the workspace, so that it does not blink before a quick answer. */
void
grl_window_add_document_page (GrlWindow *self, GrlDocument *document, GtkWidget *page,
                              GrlCanvas *canvas)
{
  const GrlKind *kind = grl_document_get_kind (document);

  g_object_set_data_full (G_OBJECT (page), "document", g_object_ref (document), g_object_unref);
  grl_window_add_page (self, kind->name, page, canvas);
  grl_safekeeping_watch (self, document);
  grl_widget_watch (self, document, "saved", grl_window_refresh);
  grl_widget_watch (self, document, "changed",
                    (kind == &grl_clip_kind ? refresh_history_actions : grl_window_refresh));
}

void
grl_window_show_page (GrlWindow *self, const char *name, const char *title)
{
  const char *current = gtk_stack_get_visible_child_name (self->pages);
  GObject *page = G_OBJECT (gtk_stack_get_child_by_name (self->pages, name));

  g_object_set_data (page, "was-shown", page);
  if (title != NULL)
    g_object_set_data_full (page, "title", g_strdup (title), g_free);
  if (strcmp (current, name) != 0)
    {
      g_autofree char *old_page = self->previous_page;

      /* The start page has its own way in, and is no place to go back to. */
      self->previous_page = strcmp (current, GRL_PAGE_START) != 0 ? g_strdup (current) : NULL;
      gtk_stack_set_visible_child_name (self->pages, name);
    }
  if (grl_window_get_canvas (self) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (grl_window_get_canvas (self)));
  list_other_pages (self);
  grl_window_refresh (self);
}
