/* Writes JSON as it goes. JSON-GLib, which reads it for us, would build a tree first, and print
 * 2.24 as 2.2400000000000002.
 *
 * `key` names a member of an object, and is NULL for an element of an array. */
#pragma once

#include <glib.h>

typedef struct _GrlJson GrlJson;

/* An open object that holds "format", the version of what follows. */
GrlJson *grl_json_new (int format);

/* The same with each member on a line of its own. */
GrlJson *grl_json_new_spread (int format);
void grl_json_free (GrlJson *self);

/* Closes what is open. The text ends with a newline, and belongs to the writer. */
const char *grl_json_finish (GrlJson *self);

void grl_json_begin_object (GrlJson *self, const char *key);
void grl_json_begin_array (GrlJson *self, const char *key);
void grl_json_end (GrlJson *self);

/* Puts each further item of the open object or array on a line of its own. */
void grl_json_spread (GrlJson *self);

/* NULL, and a number that is not finite, are written as null. */
void grl_json_string (GrlJson *self, const char *key, const char *value);
void grl_json_number (GrlJson *self, const char *key, double value);
void grl_json_int (GrlJson *self, const char *key, gint64 value);
void grl_json_bool (GrlJson *self, const char *key, gboolean value);
void grl_json_ints (GrlJson *self, const char *key, const int *values, int n_values);
void grl_json_strings (GrlJson *self, const char *key, const GPtrArray *values);

/* Writes true, or nothing. */
void grl_json_flag (GrlJson *self, const char *key, gboolean value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlJson, grl_json_free)
