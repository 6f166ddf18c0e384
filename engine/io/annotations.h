/* What the user has noted about a design, beside its edits: the states of markers, notes, and the
 * places that are open. A project saves them; docs/formats.md has the keys. */
#pragma once

#include "base/box.h"
#include "io/json-reader.h"
#include "io/json.h"

#define GRL_MAX_ANNOTATED_MARKERS 1000000
#define GRL_MAX_OPEN_PLACES 100

typedef enum
{
  GRL_MARKER_OPEN,
  GRL_MARKER_TICKED, /* has been looked at */
  GRL_MARKER_WAIVED, /* is accepted as it is, so a repair of all markers passes it over */
  GRL_N_MARKER_STATES
} GrlMarkerState;

typedef struct
{
  char *title;
  char *marker;    /* its key, or NULL for a place that is no marker's */
  GrlBox box;      /* in the technology's units */
  int bottom, top; /* as in a GrlCutoutPlan */
} GrlSavedPlace;

typedef struct
{
  char *notes;         /* on the whole design; never NULL */
  GArray *places;      /* of GrlSavedPlace, which it owns */
  GHashTable *markers; /* private */
} GrlAnnotations;

GrlAnnotations *grl_annotations_new (void);
GrlAnnotations *grl_annotations_copy (const GrlAnnotations *self);
void grl_annotations_free (GrlAnnotations *self);
gboolean grl_annotations_are_empty (const GrlAnnotations *self);

/* "open", "ticked" or "waived". */
const char *grl_marker_state_name (GrlMarkerState state);

/* A marker goes by its key: see grl_marker_key. Its note is "" if it has none. */
gboolean grl_annotations_have_markers (const GrlAnnotations *self);
GrlMarkerState grl_annotations_get_state (const GrlAnnotations *self, const char *marker);
const char *grl_annotations_get_note (const GrlAnnotations *self, const char *marker);
void grl_annotations_set_marker (GrlAnnotations *self, const char *marker, GrlMarkerState state,
                                 const char *note);

/* Copies the strings. */
void grl_annotations_add_place (GrlAnnotations *self, GrlSavedPlace place);

/* As members of a project's object. What is empty is not written. */
void grl_annotations_take (GrlAnnotations *self, GrlJsonReader *json, JsonObject *object);
void grl_annotations_write (const GrlAnnotations *self, GrlJson *json);
