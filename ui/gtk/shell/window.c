#include "gtk/shell/window-private.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/limits.h"
#include "gtk/clip/new-clip-dialog.h"
#include "gtk/shell/safekeeping.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/toasts.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define ROOMY_WIDTH 1500 /* pixels, from which the side panels are wider */

G_DEFINE_FINAL_TYPE (GrlWindow, grl_window, ADW_TYPE_APPLICATION_WINDOW)

GrlWindow *
grl_window_of (gpointer widget)
{
  return GRL_WINDOW (gtk_widget_get_root (widget));
}

GrlWorkspace *
grl_window_get_workspace (GrlWindow *self)
{
  return self->workspace;
}

GrlExplorer *
grl_window_get_explorer (GrlWindow *self)
{
  return self->explorer;
}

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

GrlSession *
grl_window_get_session (GrlWindow *self)
{
  return grl_workspace_get_session (self->workspace);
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

/* The document on show that has such a step, or NULL. */
static GrlDocument *
find_step (GrlWindow *self, gboolean (*has_step) (GrlDocument *))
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
  enable (self, "undo", find_step (self, grl_document_can_undo) != NULL);
  enable (self, "redo", find_step (self, grl_document_can_redo) != NULL);
}

static void
refresh (GrlWindow *self)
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
  gtk_widget_set_visible (self->sidebar_button, grl_window_shows_explorer (self)
                                                    || get_from_page (self, "sidebar") != NULL);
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
  refresh (self);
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
  grl_widget_watch (self, document, "saved", refresh);
  grl_widget_watch (self, document, "changed",
                    (kind == &grl_clip_kind ? refresh_history_actions : refresh));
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
  refresh (self);
}

void
grl_window_add_menu_item (GrlWindow *self, const char *label, const char *action)
{
  g_menu_append (self->extension_menu, label, action);
}

void
grl_window_show_error (GrlWindow *self, const char *heading, const GError *error)
{
  AdwMessageDialog *dialog = grl_dialog_new (self, heading, error->message);

  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

void
grl_window_add_toast (GrlWindow *self, AdwToast *toast)
{
  grl_toast_show (self->toasts, toast);
}

void
grl_window_withdraw_toast (GrlWindow *self, AdwToast *toast)
{
  grl_toast_withdraw (self->toasts, toast);
}

static void
forget_notice (GrlWindow *self, AdwToast *toast)
{
  if (self->notice == toast)
    self->notice = NULL;
}

/* News replaces older news, so that a held key does not queue up a minute of toasts. */
void
grl_window_notify (GrlWindow *self, const char *text)
{
  g_autofree char *printable = grl_text_printable (text);
  AdwToast *toast;

  if (self->notice != NULL)
    {
      gtk_label_set_text (GTK_LABEL (adw_toast_get_custom_title (self->notice)), printable);
      grl_window_add_toast (self, g_object_ref (self->notice));
      return;
    }
  toast = adw_toast_new ("");
  adw_toast_set_custom_title (
      toast, g_object_new (GTK_TYPE_LABEL, "label", printable, "wrap", TRUE, "wrap-mode",
                           PANGO_WRAP_WORD_CHAR, "natural-wrap-mode", GTK_NATURAL_WRAP_NONE, NULL));
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  self->notice = toast;
  grl_widget_watch (self, toast, "dismissed", forget_notice);
  grl_window_add_toast (self, toast);
}

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  grl_explorer_commit (GRL_WINDOW (data)->explorer);
  grl_document_undo (find_step (data, grl_document_can_undo));
}

static void
redo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  grl_document_redo (find_step (data, grl_document_can_redo));
}

static void
make_edit (GSimpleAction *action, GVariant *edit, gpointer data)
{
  GrlWindow *self = data;
  GrlDocument *document = grl_window_get_shown_document (self);
  g_autoptr (GError) error = NULL;

  if (document == NULL || grl_window_shows_explorer (self))
    grl_workspace_edit (grl_explorer_get_workspace (grl_window_get_shown_explorer (self)),
                        g_variant_get_string (edit, NULL));
  else if (!grl_document_edit (document, g_variant_get_string (edit, NULL), &error))
    grl_window_notify (self, error->message);
}

/* The keys of the page on show come first. */
static void
choose_help (GrlWindow *self, GtkWidget *help)
{
  gboolean shows_design =
      grl_window_get_shown_page (self) == grl_window_get_page (self, &grl_design_kind);

  g_object_set (help, "section-name",
                shows_design && !grl_window_shows_explorer (self) ? "design" : "shortcuts", NULL);
}

static void
go_back (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;
  g_autofree char *page = g_strdup (self->previous_page);

  grl_window_show_page (self, page, NULL);
}

static void
go_to_page (GSimpleAction *action, GVariant *name, gpointer data)
{
  if (gtk_stack_get_child_by_name (GRL_WINDOW (data)->pages, g_variant_get_string (name, NULL)))
    grl_window_show_page (data, g_variant_get_string (name, NULL), NULL);
}

static void
add_actions (GrlWindow *self)
{
  static const GActionEntry entries[] = {
    { "undo", undo },
    { "redo", redo },
    { "edit", make_edit, "s" },
    { "back", go_back },
    { "page", go_to_page, "s" },
  };
  static const GrlKey keys[] = {
    { "<Control>z", "win.undo" },
    { "<Control><Shift>z|<Control>y", "win.redo" },
    { "<Alt>Left", "win.back" },
    { "1", "win.view", "layers" },
    { "2", "win.view", "flat" },
    { "3", "win.view", "3d" },
    { "l", "win.labels" },
    { "k", "win.by-net" },
    { "F5", "win.large-text" },
    { "F11", "win.fullscreen" },
    { "<Control>n", "win.new" },
    { "<Control>o", "win.open" },
    { "<Control>s", "win.save" },
    { "<Control><Shift>s", "win.save-as" },
    { "<Control>e", "win.export-picture" },
    { "<Control>w", "window.close" },
    { "<Control><Shift>n", "app.new-window" },
    { "<Control>q", "app.quit" },
    { "<Control>question|F1", "win.show-help-overlay" },
    { NULL },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  grl_keys_add (GTK_WIDGET (self->toasts), keys);
}

GrlExplorer *
grl_window_new_explorer (GrlWindow *self, GrlSession *session)
{
  GrlWorkspace *workspace = grl_workspace_new (session);
  GrlExplorer *explorer = GRL_EXPLORER (grl_explorer_new (workspace));

  g_object_set_data_full (G_OBJECT (explorer), "workspace", workspace, g_object_unref);
  grl_canvas_follow (grl_workspace_get_canvas (workspace),
                     grl_workspace_get_canvas (self->workspace));
  g_object_bind_property (self->workspace, "graph", workspace, "graph", G_BINDING_SYNC_CREATE);
  g_object_bind_property (self->explorer, "sidebar", explorer, "sidebar",
                          G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
  grl_widget_watch (self, workspace, "notice", grl_window_notify);
  grl_diagnosis_add_to (explorer);
  grl_limits_add_to (explorer);
  return explorer;
}

GrlWindow *
grl_window_new (GtkApplication *application, GrlSession *session)
{
  GrlWindow *self = g_object_new (GRL_TYPE_WINDOW, "application", application, NULL);
  g_autoptr (GrlProblem) blank = session == NULL ? grl_new_clip_blank () : NULL;
  g_autoptr (GrlSession) own =
      session == NULL ? grl_session_new (blank, NULL) : g_object_ref (session);

  self->workspace = grl_workspace_new (own);
  self->explorer = GRL_EXPLORER (grl_explorer_new (self->workspace));
  grl_safekeeping_attach (self);
  grl_window_add_document_page (self, grl_session_get_document (own), GTK_WIDGET (self->explorer),
                                grl_workspace_get_canvas (self->workspace));
  add_actions (self);
  grl_window_set_up_settings (self);
  grl_window_set_up_documents (self);
  grl_window_set_up_exports (self);
  grl_window_set_up_guard (self);
  grl_window_attach_extensions (self);
  grl_widget_watch (self, gtk_application_window_get_help_overlay (GTK_APPLICATION_WINDOW (self)),
                    "show", choose_help);
  grl_widget_watch (self, self->workspace, "settled", refresh);
  grl_widget_watch (self, self->workspace, "notice", grl_window_notify);
  grl_window_show_page (self, session != NULL ? GRL_PAGE_CLIP : GRL_PAGE_START, NULL);
  return self;
}

static gboolean
adapt_to_width (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (widget));

  grl_widget_set_class (widget, "roomy", gdk_surface_get_width (surface) >= ROOMY_WIDTH);
  return G_SOURCE_REMOVE;
}

/* Styles may not change in the middle of a layout, so this waits for the next frame. */
static void
on_surface_resized (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, adapt_to_width, NULL, NULL);
}

/* Without a compositor there is black on both sides of an arrow. */
static void
remove_popover_arrows (GtkWidget *widget)
{
  if (GTK_IS_POPOVER (widget))
    gtk_popover_set_has_arrow (GTK_POPOVER (widget), FALSE);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    remove_popover_arrows (child);
}

static void
realize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (grl_window_parent_class)->realize (widget);
  grl_widget_watch (widget, gtk_native_get_surface (GTK_NATIVE (widget)), "notify::width",
                    on_surface_resized);
  on_surface_resized (widget);
  if (!gdk_display_is_composited (gtk_widget_get_display (widget)))
    remove_popover_arrows (widget);
}

/* A window that is closed may live on, while something else holds it. */
static void
unrealize (GtkWidget *widget)
{
  grl_window_end_reading (GRL_WINDOW (widget));
  GTK_WIDGET_CLASS (grl_window_parent_class)->unrealize (widget);
}

static void
close_anyway (GrlWindow *self, gpointer data)
{
  grl_window_save_geometry (self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
close_request (GtkWindow *window)
{
  grl_window_guard (GRL_WINDOW (window), NULL, close_anyway, NULL, NULL);
  return TRUE;
}

static void
dispose (GObject *object)
{
  GrlWindow *self = GRL_WINDOW (object);

  /* Nothing is to be refreshed while the widgets are taken apart. */
  g_object_run_dispose (G_OBJECT (self->workspace));
  g_signal_handlers_disconnect_by_data (grl_session_get_document (grl_window_get_session (self)),
                                        self);
  g_clear_object (&self->in_question);
  grl_window_drop_pending (self);
  grl_window_end_reading (self);
  g_clear_object (&self->chooser);
  G_OBJECT_CLASS (grl_window_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  GrlWindow *self = GRL_WINDOW (object);

  g_clear_object (&self->workspace);
  g_clear_object (&self->settings);
  g_free (self->previous_page);
  G_OBJECT_CLASS (grl_window_parent_class)->finalize (object);
}

static void
grl_window_class_init (GrlWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  G_OBJECT_CLASS (class)->finalize = finalize;
  widget_class->realize = realize;
  widget_class->unrealize = unrealize;
  GTK_WINDOW_CLASS (class)->close_request = close_request;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("window.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, heading);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, back);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, history_buttons);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, views);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, page_menu);
  gtk_widget_class_bind_template_child (widget_class, GrlWindow, extension_menu);
}

static void
grl_window_init (GrlWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
