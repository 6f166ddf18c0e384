/* Takes values out of a JSON file, with errors that name the line.
 *
 * The first error sticks, and from then on every getter gives a harmless value, so that a caller
 * can read a whole object before it asks whether all was well. A getter removes what it reads:
 * what is left over in the end was misspelt. Strings belong to the reader. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct _GrlJsonReader GrlJsonReader;

/* The text must hold one object. `path` must outlive the reader. */
GrlJsonReader *grl_json_reader_new (const char *text, const char *path, GError **error);
void grl_json_reader_free (GrlJsonReader *self);

JsonObject *grl_json_reader_root (GrlJsonReader *self);
int grl_json_reader_line (GrlJsonReader *self, JsonObject *object);
gboolean grl_json_reader_is_ok (const GrlJsonReader *self);
void grl_json_reader_fail (GrlJsonReader *self, JsonObject *where, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Gives the first error, which may be a member that nobody read. */
gboolean grl_json_reader_finish (GrlJsonReader *self, GError **error);

/* Whether there is a node, and it is a finite number. */
gboolean grl_json_holds_number (JsonNode *node);

/* These must be there. */
const char *grl_json_take_name (GrlJsonReader *self, JsonObject *object, const char *key);
int grl_json_take_int (GrlJsonReader *self, JsonObject *object, const char *key, int low, int high);
double grl_json_take_number (GrlJsonReader *self, JsonObject *object, const char *key);
JsonObject *grl_json_take_object (GrlJsonReader *self, JsonObject *object, const char *key);

/* An array of whole numbers, as a list of ints that the caller frees; or of exactly `n_values`. */
GArray *grl_json_take_list (GrlJsonReader *self, JsonObject *object, const char *key);
void grl_json_take_ints (GrlJsonReader *self, JsonObject *object, const char *key, int *values,
                         int n_values);

/* These may be left out, and are then NULL, FALSE or empty. */
const char *grl_json_take_text (GrlJsonReader *self, JsonObject *object, const char *key);
gboolean grl_json_take_flag (GrlJsonReader *self, JsonObject *object, const char *key);

/* An array of JsonObject, or of strings, which the caller frees. */
GPtrArray *grl_json_take_objects (GrlJsonReader *self, JsonObject *object, const char *key);
GPtrArray *grl_json_take_texts (GrlJsonReader *self, JsonObject *object, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlJsonReader, grl_json_reader_free)
