/* What a session keeps in its document beside the edits: marker states, notes and open places. */
#include "session/design/design-session-private.h"

static GrlAnnotations *
annotations_of (GrlDesignSession *self)
{
  return grl_document_get_annotations (self->document);
}

static char *
key_of (GrlDesignSession *self, const GrlMarker *marker)
{
  return grl_marker_key (marker, grl_design_session_get_design (self)->tech);
}

static void
note_change (GrlDesignSession *self)
{
  grl_document_note_annotations (self->document, TRUE);
  g_signal_emit_by_name (self, "changed");
}

GrlMarkerState
grl_design_session_get_state (GrlDesignSession *self, const GrlMarker *marker)
{
  g_autofree char *key =
      grl_annotations_have_markers (annotations_of (self)) ? key_of (self, marker) : NULL;

  return key != NULL ? grl_annotations_get_state (annotations_of (self), key) : GRL_MARKER_OPEN;
}

/* Returns whether it had another. */
static gboolean
put_state (GrlDesignSession *self, const GrlMarker *marker, GrlMarkerState state)
{
  GrlAnnotations *annotations = annotations_of (self);
  g_autofree char *key = key_of (self, marker);

  if (grl_annotations_get_state (annotations, key) == state)
    return FALSE;
  grl_annotations_set_marker (annotations, key, state, grl_annotations_get_note (annotations, key));
  return TRUE;
}

void
grl_design_session_set_state (GrlDesignSession *self, const GrlMarker *marker, GrlMarkerState state)
{
  if (put_state (self, marker, state))
    note_change (self);
}

void
grl_design_session_set_states (GrlDesignSession *self, const GArray *markers, GrlMarkerState state)
{
  gboolean has_changed = FALSE;

  for (guint i = 0; i < markers->len; i++)
    has_changed |= put_state (self, grl_markers_at (markers, i), state);
  if (has_changed)
    note_change (self);
}

int
grl_design_session_count_state (GrlDesignSession *self, const GArray *markers, GrlMarkerState state)
{
  int count = 0;

  for (guint i = 0; i < markers->len; i++)
    count += grl_design_session_get_state (self, grl_markers_at (markers, i)) == state;
  return count;
}

const char *
grl_design_session_get_note (GrlDesignSession *self, const GrlMarker *marker)
{
  g_autofree char *key = marker != NULL ? key_of (self, marker) : NULL;

  return key != NULL ? grl_annotations_get_note (annotations_of (self), key)
                     : annotations_of (self)->notes;
}

void
grl_design_session_set_note (GrlDesignSession *self, const GrlMarker *marker, const char *note)
{
  GrlAnnotations *annotations = annotations_of (self);
  g_autofree char *key = marker != NULL ? key_of (self, marker) : NULL;

  if (g_str_equal (note, grl_design_session_get_note (self, marker)))
    return;
  if (key != NULL)
    grl_annotations_set_marker (annotations, key, grl_annotations_get_state (annotations, key),
                                note);
  else
    {
      g_free (annotations->notes);
      annotations->notes = g_utf8_make_valid (note, -1);
    }
  note_change (self);
}

const GPtrArray *
grl_design_session_get_places (GrlDesignSession *self)
{
  return self->places;
}

/* Looking around is no work that could be lost, so this does not ask to be saved. */
static void
save_places (GrlDesignSession *self)
{
  g_array_set_size (annotations_of (self)->places, 0);
  for (guint i = 0; i < self->places->len; i++)
    grl_annotations_add_place (annotations_of (self),
                               grl_design_place_describe (self->places->pdata[i]));
  grl_document_note_annotations (self->document, FALSE);
}

static void
adopt (GrlDesignSession *self, GrlDesignPlace *place)
{
  grl_design_place_set_limits (place, self->seconds, self->jobs);
  g_signal_connect_object (place, "resized", G_CALLBACK (save_places), self, G_CONNECT_SWAPPED);
  g_ptr_array_add (self->places, place);
}

void
grl_design_session_restore_places (GrlDesignSession *self)
{
  const GArray *saved = annotations_of (self)->places;

  g_ptr_array_set_size (self->places, 0);
  for (guint i = 0; i < saved->len; i++)
    adopt (self,
           grl_design_place_restore (self->document, &g_array_index (saved, GrlSavedPlace, i)));
  g_signal_emit_by_name (self, "places-changed");
}

static gboolean
are_one_place (gconstpointer left, gconstpointer right)
{
  GrlSavedPlace a = grl_design_place_describe ((GrlDesignPlace *) left),
                b = grl_design_place_describe ((GrlDesignPlace *) right);

  return g_strcmp0 (a.marker, b.marker) == 0 && (a.marker != NULL || grl_box_equal (a.box, b.box));
}

/* Takes the place. Past the limit, the oldest makes way. */
static GrlDesignPlace *
open_place (GrlDesignSession *self, GrlDesignPlace *place)
{
  guint same;

  if (g_ptr_array_find_with_equal_func (self->places, place, are_one_place, &same))
    {
      g_object_unref (place);
      return self->places->pdata[same];
    }
  if (self->places->len == GRL_MAX_OPEN_PLACES)
    g_ptr_array_remove_index (self->places, 0);
  adopt (self, place);
  save_places (self);
  g_signal_emit_by_name (self, "places-changed");
  return place;
}

GrlDesignPlace *
grl_design_session_open_marker (GrlDesignSession *self, const GrlMarker *marker)
{
  return open_place (self, grl_design_place_new_for_marker (self->document, marker));
}

GrlDesignPlace *
grl_design_session_open_box (GrlDesignSession *self, const char *title, GrlBox box)
{
  return open_place (self, grl_design_place_new_for_box (self->document, title, box));
}

void
grl_design_session_close_place (GrlDesignSession *self, GrlDesignPlace *place)
{
  if (!g_ptr_array_remove (self->places, place))
    return;
  save_places (self);
  g_signal_emit_by_name (self, "places-changed");
}

GrlDesignPlace *
grl_design_session_glance_at (GrlDesignSession *self, const GrlMarker *marker)
{
  GrlDesignPlace *place = grl_design_place_new_for_marker (self->document, marker);

  grl_design_place_set_limits (place, self->seconds, self->jobs);
  return place;
}
