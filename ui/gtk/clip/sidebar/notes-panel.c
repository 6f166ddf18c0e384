#include "gtk/clip/sidebar/notes-panel.h"

#include "gtk/widgets/widgets.h"

#define COMMIT_SECONDS 4 /* of typing make a step, which crash recovery then has */

struct _GrlNotesPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  guint commit_source; /* while there is typing that is no step yet */
  gboolean refreshing;

  GtkTextBuffer *buffer;
  GtkEventController *focus;
};

G_DEFINE_FINAL_TYPE (GrlNotesPanel, grl_notes_panel, GTK_TYPE_BOX)

static char *
get_typed (GrlNotesPanel *self)
{
  char *text;

  g_object_get (self->buffer, "text", &text, NULL);
  return text;
}

static const char *
get_notes (GrlNotesPanel *self)
{
  const char *notes = grl_session_get_problem (grl_workspace_get_session (self->workspace))->notes;

  return notes != NULL ? notes : "";
}

void
grl_notes_panel_commit (GrlNotesPanel *self)
{
  g_autofree char *typed = NULL, *quoted = NULL, *edit = NULL;

  if (self->commit_source == 0)
    return;
  g_clear_handle_id (&self->commit_source, g_source_remove);
  typed = get_typed (self);
  quoted = grl_edit_quote (typed);
  edit = g_strconcat ("notes ", quoted, NULL);
  if (strcmp (typed, get_notes (self)) != 0)
    grl_workspace_edit (self->workspace, edit);
}

static gboolean
on_timeout (gpointer data)
{
  grl_notes_panel_commit (data);
  return G_SOURCE_REMOVE;
}

static void
on_typed (GrlNotesPanel *self)
{
  if (!self->refreshing && self->commit_source == 0)
    self->commit_source = g_timeout_add_seconds (COMMIT_SECONDS, on_timeout, self);
}

static void
refresh (GrlNotesPanel *self)
{
  g_autofree char *typed = get_typed (self), *notes = g_utf8_make_valid (get_notes (self), -1);

  if (self->commit_source != 0 || strcmp (typed, notes) == 0)
    return;
  self->refreshing = TRUE;
  gtk_text_buffer_set_text (self->buffer, notes, -1);
  self->refreshing = FALSE;
}

GtkWidget *
grl_notes_panel_new (GrlWorkspace *workspace)
{
  GrlNotesPanel *self = g_object_new (GRL_TYPE_NOTES_PANEL, NULL);

  self->workspace = workspace;
  refresh (self);
  grl_widget_watch (self, workspace, "settled", refresh);
  grl_widget_watch (self, self->buffer, "changed", on_typed);
  grl_widget_watch (self, self->focus, "leave", grl_notes_panel_commit);
  return GTK_WIDGET (self);
}

static void
dispose (GObject *object)
{
  g_clear_handle_id (&GRL_NOTES_PANEL (object)->commit_source, g_source_remove);
  G_OBJECT_CLASS (grl_notes_panel_parent_class)->dispose (object);
}

static void
grl_notes_panel_class_init (GrlNotesPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("notes-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlNotesPanel, buffer);
  gtk_widget_class_bind_template_child (widget_class, GrlNotesPanel, focus);
}

static void
grl_notes_panel_init (GrlNotesPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
