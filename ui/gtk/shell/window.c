#include "gtk/shell/window-private.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/limits.h"
#include "gtk/clip/new-clip-dialog.h"
#include "gtk/shell/safekeeping.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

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

GrlSession *
grl_window_get_session (GrlWindow *self)
{
  return grl_workspace_get_session (self->workspace);
}

void
grl_window_add_menu_item (GrlWindow *self, const char *label, const char *action)
{
  g_menu_append (self->extension_menu, label, action);
}

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  grl_explorer_commit (GRL_WINDOW (data)->explorer);
  grl_document_undo (grl_window_find_step (data, grl_document_can_undo));
}

static void
redo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  grl_document_redo (grl_window_find_step (data, grl_document_can_redo));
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
  grl_widget_watch (self, self->workspace, "settled", grl_window_refresh);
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
