#include "gtk/design/panels/panels.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlNoteView
{
  GtkTextView parent;

  GrlDesignSession *session;
  GArray *markers; /* its one marker, or none */
  gboolean is_refreshing;
};

G_DEFINE_FINAL_TYPE (GrlNoteView, grl_note_view, GTK_TYPE_TEXT_VIEW)

static const GrlMarker *
marker_of (GrlNoteView *self)
{
  return self->markers->len > 0 ? grl_markers_at (self->markers, 0) : NULL;
}

static char *
get_typed (GrlNoteView *self)
{
  char *text;

  g_object_get (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)), "text", &text, NULL);
  return text;
}

static void
refresh (GrlNoteView *self)
{
  g_autofree char *typed = get_typed (self);
  g_autofree char *note =
      g_utf8_make_valid (grl_design_session_get_note (self->session, marker_of (self)), -1);

  if (g_str_equal (typed, note))
    return;
  self->is_refreshing = TRUE;
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)), note, -1);
  self->is_refreshing = FALSE;
}

static void
on_typed (GrlNoteView *self)
{
  g_autofree char *typed = get_typed (self);

  if (!self->is_refreshing)
    grl_design_session_set_note (self->session, marker_of (self), typed);
}

void
grl_note_view_show (GrlNoteView *self, const GrlMarker *marker)
{
  if (marker != NULL && grl_findings_search (self->markers, marker) == 0)
    return;
  g_array_set_size (self->markers, 0);
  if (marker != NULL)
    grl_markers_add_copy (self->markers, marker);
  grl_widget_set_name (self, marker != NULL ? _ ("Note on the marker") : _ ("Notes on the design"));
  refresh (self);
}

GtkWidget *
grl_note_view_new (GrlDesignSession *session)
{
  GrlNoteView *self = g_object_new (GRL_TYPE_NOTE_VIEW, "name", "note", "wrap-mode",
                                    GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, NULL);

  self->session = g_object_ref (session);
  gtk_widget_add_css_class (GTK_WIDGET (self), "notes");
  grl_note_view_show (self, NULL);
  grl_widget_watch (self, gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)), "changed", on_typed);
  grl_widget_watch (self, session, "changed", refresh);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_object_unref (GRL_NOTE_VIEW (object)->session);
  g_array_unref (GRL_NOTE_VIEW (object)->markers);
  G_OBJECT_CLASS (grl_note_view_parent_class)->finalize (object);
}

static void
grl_note_view_class_init (GrlNoteViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
grl_note_view_init (GrlNoteView *self)
{
  self->markers = grl_markers_new ();
}
