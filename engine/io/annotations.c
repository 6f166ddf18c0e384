#include "io/annotations.h"

#include "base/geometry.h"
#include "model/tech/tech.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlMarkerState state;
  char *note;
} Entry;

static void
free_entry (gpointer data)
{
  g_free (((Entry *) data)->note);
  g_free (data);
}

static void
clear_place (gpointer data)
{
  GrlSavedPlace *place = data;

  g_free (place->title);
  g_free (place->marker);
}

GrlAnnotations *
grl_annotations_new (void)
{
  GrlAnnotations *self = g_new (GrlAnnotations, 1);

  self->notes = g_strdup ("");
  self->places = g_array_new (FALSE, FALSE, sizeof (GrlSavedPlace));
  self->markers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_entry);
  g_array_set_clear_func (self->places, clear_place);
  return self;
}

GrlAnnotations *
grl_annotations_copy (const GrlAnnotations *self)
{
  GrlAnnotations *copy = grl_annotations_new ();
  GHashTableIter markers;
  gpointer key, entry;

  g_free (copy->notes);
  copy->notes = g_strdup (self->notes);
  for (guint i = 0; i < self->places->len; i++)
    grl_annotations_add_place (copy, g_array_index (self->places, GrlSavedPlace, i));
  for (g_hash_table_iter_init (&markers, self->markers);
       g_hash_table_iter_next (&markers, &key, &entry);)
    grl_annotations_set_marker (copy, key, ((Entry *) entry)->state, ((Entry *) entry)->note);
  return copy;
}

void
grl_annotations_free (GrlAnnotations *self)
{
  g_free (self->notes);
  g_array_unref (self->places);
  g_hash_table_unref (self->markers);
  g_free (self);
}

gboolean
grl_annotations_are_empty (const GrlAnnotations *self)
{
  return *self->notes == '\0' && self->places->len == 0 && !grl_annotations_have_markers (self);
}

const char *
grl_marker_state_name (GrlMarkerState state)
{
  static const char *const names[GRL_N_MARKER_STATES] = { "open", "ticked", "waived" };

  return names[state];
}

gboolean
grl_annotations_have_markers (const GrlAnnotations *self)
{
  return g_hash_table_size (self->markers) > 0;
}

GrlMarkerState
grl_annotations_get_state (const GrlAnnotations *self, const char *marker)
{
  const Entry *entry = g_hash_table_lookup (self->markers, marker);

  return entry != NULL ? entry->state : GRL_MARKER_OPEN;
}

const char *
grl_annotations_get_note (const GrlAnnotations *self, const char *marker)
{
  const Entry *entry = g_hash_table_lookup (self->markers, marker);

  return entry != NULL ? entry->note : "";
}

void
grl_annotations_set_marker (GrlAnnotations *self, const char *marker, GrlMarkerState state,
                            const char *note)
{
  Entry entry = { state };

  if (state == GRL_MARKER_OPEN && *note == '\0')
    {
      g_hash_table_remove (self->markers, marker);
      return;
    }
  entry.note = g_utf8_make_valid (note, -1);
  g_hash_table_replace (self->markers, g_strdup (marker), g_memdup2 (&entry, sizeof entry));
}

void
grl_annotations_add_place (GrlAnnotations *self, GrlSavedPlace place)
{
  place.title = g_utf8_make_valid (place.title, -1);
  place.marker = g_strdup (place.marker);
  g_array_append_val (self->places, place);
}

static void
take_marker (GrlAnnotations *self, GrlJsonReader *json, JsonObject *object)
{
  const char *key = grl_json_take_text (json, object, "marker");
  const char *name = grl_json_take_name (json, object, "state");
  const char *note = grl_json_take_text (json, object, "note");
  GrlMarkerState state = 0;

  while (state < GRL_N_MARKER_STATES && g_strcmp0 (name, grl_marker_state_name (state)) != 0)
    state++;
  if (key == NULL)
    grl_json_reader_fail (json, object, _ ("this entry needs a “marker”"));
  else if (state == GRL_N_MARKER_STATES)
    grl_json_reader_fail (json, object, _ ("a marker’s state is “open”, “ticked” or “waived”"));
  else
    grl_annotations_set_marker (self, key, state, note != NULL ? note : "");
}

static void
take_place (GrlAnnotations *self, GrlJsonReader *json, JsonObject *object)
{
  const char *title = grl_json_take_text (json, object, "title");
  GrlSavedPlace place = { (char *) (title != NULL ? title : ""),
                          (char *) grl_json_take_text (json, object, "marker") };
  GrlBox world = { -GRL_MAX_COORDINATE, -GRL_MAX_COORDINATE, GRL_MAX_COORDINATE,
                   GRL_MAX_COORDINATE };
  int corners[4] = { 0 };

  grl_json_take_ints (json, object, "box", corners, G_N_ELEMENTS (corners));
  place.box = (GrlBox){ corners[0], corners[1], corners[2], corners[3] };
  place.bottom = grl_json_take_int (json, object, "bottom", 0, GRL_MAX_LAYERS);
  place.top = grl_json_take_int (json, object, "top", 0, GRL_MAX_LAYERS);
  if (grl_box_is_empty (place.box) || !grl_box_covers (world, place.box))
    grl_json_reader_fail (json, object, _ ("the “box” of this place is empty, or out of range"));
  grl_annotations_add_place (self, place);
}

void
grl_annotations_take (GrlAnnotations *self, GrlJsonReader *json, JsonObject *object)
{
  const char *notes = grl_json_take_text (json, object, "notes");
  g_autoptr (GPtrArray) markers = grl_json_take_objects (json, object, "markers");
  g_autoptr (GPtrArray) places = grl_json_take_objects (json, object, "places");

  g_free (self->notes);
  self->notes = g_strdup (notes != NULL ? notes : "");
  if (markers->len > GRL_MAX_ANNOTATED_MARKERS)
    grl_json_reader_fail (json, object, _ ("a project has states or notes for at most %d markers"),
                          GRL_MAX_ANNOTATED_MARKERS);
  if (places->len > GRL_MAX_OPEN_PLACES)
    grl_json_reader_fail (json, object, _ ("a project has at most %d open places"),
                          GRL_MAX_OPEN_PLACES);
  for (guint i = 0; i < markers->len && grl_json_reader_is_ok (json); i++)
    take_marker (self, json, markers->pdata[i]);
  for (guint i = 0; i < places->len && grl_json_reader_is_ok (json); i++)
    take_place (self, json, places->pdata[i]);
}

static void
write_markers (const GrlAnnotations *self, GrlJson *json)
{
  g_autoptr (GList) keys =
      g_list_sort (g_hash_table_get_keys (self->markers), (GCompareFunc) g_strcmp0);

  grl_json_begin_array (json, "markers");
  grl_json_spread (json);
  for (const GList *key = keys; key != NULL; key = key->next)
    {
      const Entry *entry = g_hash_table_lookup (self->markers, key->data);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "marker", key->data);
      grl_json_string (json, "state", grl_marker_state_name (entry->state));
      if (*entry->note != '\0')
        grl_json_string (json, "note", entry->note);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
write_places (const GrlAnnotations *self, GrlJson *json)
{
  grl_json_begin_array (json, "places");
  grl_json_spread (json);
  for (guint i = 0; i < self->places->len; i++)
    {
      const GrlSavedPlace *place = &g_array_index (self->places, GrlSavedPlace, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "title", place->title);
      if (place->marker != NULL)
        grl_json_string (json, "marker", place->marker);
      grl_json_ints (json, "box",
                     (int[]){ place->box.x0, place->box.y0, place->box.x1, place->box.y1 }, 4);
      grl_json_int (json, "bottom", place->bottom);
      grl_json_int (json, "top", place->top);
      grl_json_end (json);
    }
  grl_json_end (json);
}

void
grl_annotations_write (const GrlAnnotations *self, GrlJson *json)
{
  if (*self->notes != '\0')
    grl_json_string (json, "notes", self->notes);
  if (grl_annotations_have_markers (self))
    write_markers (self, json);
  if (self->places->len > 0)
    write_places (self, json);
}
