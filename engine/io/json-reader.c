#include "io/json-reader.h"

#include "base/error.h"
#include "base/ints.h"
#include "io/json-parse.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_WHOLE (1 << 30) /* so that the sum of two is still an int */

struct _GrlJsonReader
{
  const char *path;
  JsonParser *parser;
  GPtrArray *objects; /* all of them, in the order in which they end */
  GHashTable *lines;  /* JsonObject → the line where it starts */
  GArray *open_lines;
  GPtrArray *taken; /* of JsonNode */
  JsonObject *empty;
  GError *error;
};

static void
note_start (JsonParser *parser, GrlJsonReader *self)
{
  grl_ints_add (self->open_lines, (int) json_parser_get_current_line (parser));
}

static void
note_end (JsonParser *parser, JsonObject *object, GrlJsonReader *self)
{
  int last = grl_ints_len (self->open_lines) - 1;

  g_hash_table_insert (self->lines, object, GINT_TO_POINTER (grl_ints_at (self->open_lines, last)));
  g_ptr_array_add (self->objects, json_object_ref (object));
  g_array_set_size (self->open_lines, last);
}

GrlJsonReader *
grl_json_reader_new (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlJsonReader) self = g_new0 (GrlJsonReader, 1);

  self->path = path;
  self->parser = json_parser_new ();
  self->objects = g_ptr_array_new_with_free_func ((GDestroyNotify) json_object_unref);
  self->lines = g_hash_table_new (NULL, NULL);
  self->open_lines = grl_ints_new ();
  self->taken = g_ptr_array_new_with_free_func ((GDestroyNotify) json_node_unref);
  self->empty = json_object_new ();
  g_signal_connect (self->parser, "object-start", G_CALLBACK (note_start), self);
  g_signal_connect (self->parser, "object-end", G_CALLBACK (note_end), self);
  if (!grl_json_load (self->parser, text, path, error))
    return NULL;
  if (JSON_NODE_HOLDS_OBJECT (json_parser_get_root (self->parser)))
    return g_steal_pointer (&self);
  grl_fail_at (error, path, 1, _ ("the file should hold one JSON object in braces"));
  return NULL;
}

void
grl_json_reader_free (GrlJsonReader *self)
{
  g_object_unref (self->parser);
  g_ptr_array_unref (self->objects);
  g_hash_table_unref (self->lines);
  g_array_unref (self->open_lines);
  g_ptr_array_unref (self->taken);
  json_object_unref (self->empty);
  g_clear_error (&self->error);
  g_free (self);
}

JsonObject *
grl_json_reader_root (GrlJsonReader *self)
{
  return json_node_get_object (json_parser_get_root (self->parser));
}

int
grl_json_reader_line (GrlJsonReader *self, JsonObject *object)
{
  return MAX (GPOINTER_TO_INT (g_hash_table_lookup (self->lines, object)), 1);
}

gboolean
grl_json_reader_is_ok (const GrlJsonReader *self)
{
  return self->error == NULL;
}

void
grl_json_reader_fail (GrlJsonReader *self, JsonObject *where, const char *format, ...)
{
  va_list args;

  if (self->error != NULL)
    return;
  va_start (args, format);
  self->error = g_error_new_valist (GRL_ERROR, GRL_ERROR_INPUT, format, args);
  va_end (args);
  grl_locate_error (&self->error, self->path, grl_json_reader_line (self, where));
}

gboolean
grl_json_reader_finish (GrlJsonReader *self, GError **error)
{
  for (guint i = self->objects->len; i-- > 0 && self->error == NULL;)
    if (json_object_get_size (self->objects->pdata[i]) > 0)
      {
        g_autoptr (GList) keys = json_object_get_members (self->objects->pdata[i]);

        grl_json_reader_fail (self, self->objects->pdata[i], _ ("\"%s\" means nothing here"),
                              (const char *) keys->data);
      }
  if (self->error != NULL)
    g_propagate_error (error, g_error_copy (self->error));
  return self->error == NULL;
}

/* NULL if the member is missing or null. */
static JsonNode *
take (GrlJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = json_object_get_member (object, key);

  if (node == NULL)
    return NULL;
  g_ptr_array_add (self->taken, json_node_ref (node));
  json_object_remove_member (object, key);
  return JSON_NODE_HOLDS_NULL (node) ? NULL : node;
}

static gboolean
holds (JsonNode *node, GType type)
{
  return node != NULL && json_node_get_value_type (node) == type;
}

static gboolean
holds_text (JsonNode *node)
{
  return holds (node, G_TYPE_STRING) && g_utf8_validate (json_node_get_string (node), -1, NULL);
}

gboolean
grl_json_holds_number (JsonNode *node)
{
  return holds (node, G_TYPE_INT64)
         || (holds (node, G_TYPE_DOUBLE) && isfinite (json_node_get_double (node)));
}

static gboolean
holds_int (JsonNode *node, int low, int high)
{
  double value = grl_json_holds_number (node) ? json_node_get_double (node) : NAN;

  return value >= low && value <= high && value == floor (value);
}

const char *
grl_json_take_text (GrlJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = take (self, object, key);

  if (holds_text (node))
    return json_node_get_string (node);
  if (node != NULL)
    grl_json_reader_fail (self, object, _ ("\"%s\" should be text in quotation marks"), key);
  return NULL;
}

const char *
grl_json_take_name (GrlJsonReader *self, JsonObject *object, const char *key)
{
  const char *name = grl_json_take_text (self, object, key);

  if (name != NULL && name[0] != '\0')
    return name;
  grl_json_reader_fail (self, object, _ ("\"%s\" is missing"), key);
  return "?";
}

int
grl_json_take_int (GrlJsonReader *self, JsonObject *object, const char *key, int low, int high)
{
  JsonNode *node = take (self, object, key);

  if (holds_int (node, low, high))
    return (int) json_node_get_double (node);
  if (low == high)
    grl_json_reader_fail (self, object, _ ("\"%s\" should be %d"), key, low);
  else
    grl_json_reader_fail (self, object, _ ("\"%s\" should be a whole number from %d to %d"), key,
                          low, high);
  return low;
}

double
grl_json_take_number (GrlJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = take (self, object, key);

  if (grl_json_holds_number (node))
    return json_node_get_double (node);
  grl_json_reader_fail (self, object, _ ("\"%s\" should be a number"), key);
  return 0;
}

gboolean
grl_json_take_flag (GrlJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = take (self, object, key);

  if (node != NULL && !holds (node, G_TYPE_BOOLEAN))
    grl_json_reader_fail (self, object, _ ("\"%s\" should be true or false"), key);
  return holds (node, G_TYPE_BOOLEAN) && json_node_get_boolean (node);
}

JsonObject *
grl_json_take_object (GrlJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = take (self, object, key);

  if (holds (node, JSON_TYPE_OBJECT))
    return json_node_get_object (node);
  grl_json_reader_fail (self, object, _ ("\"%s\" should be an object in braces"), key);
  return self->empty;
}

/* The nodes of an array that may be left out. */
static GPtrArray *
take_elements (GrlJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = take (self, object, key);
  JsonArray *array = holds (node, JSON_TYPE_ARRAY) ? json_node_get_array (node) : NULL;
  GPtrArray *elements = g_ptr_array_new ();

  if (node != NULL && array == NULL)
    grl_json_reader_fail (self, object, _ ("\"%s\" should be a list in square brackets"), key);
  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    g_ptr_array_add (elements, json_array_get_element (array, i));
  return elements;
}

GArray *
grl_json_take_list (GrlJsonReader *self, JsonObject *object, const char *key)
{
  g_autoptr (GPtrArray) elements = take_elements (self, object, key);
  GArray *list = grl_ints_new ();

  for (guint i = 0; i < elements->len; i++)
    if (holds_int (elements->pdata[i], 1 - MAX_WHOLE, MAX_WHOLE - 1))
      grl_ints_add (list, (int) json_node_get_double (elements->pdata[i]));
    else
      grl_json_reader_fail (self, object, _ ("\"%s\" should list whole numbers below %d"), key,
                            MAX_WHOLE);
  return list;
}

void
grl_json_take_ints (GrlJsonReader *self, JsonObject *object, const char *key, int *values,
                    int n_values)
{
  g_autoptr (GArray) list = grl_json_take_list (self, object, key);

  if (grl_ints_len (list) != n_values)
    grl_json_reader_fail (self, object, _ ("\"%s\" should list %d numbers"), key, n_values);
  for (int i = 0; i < n_values; i++)
    values[i] = i < grl_ints_len (list) ? grl_ints_at (list, i) : 0;
}

GPtrArray *
grl_json_take_objects (GrlJsonReader *self, JsonObject *object, const char *key)
{
  GPtrArray *items = take_elements (self, object, key);

  for (guint i = 0; i < items->len; i++)
    if (holds (items->pdata[i], JSON_TYPE_OBJECT))
      items->pdata[i] = json_node_get_object (items->pdata[i]);
    else
      {
        grl_json_reader_fail (self, object, _ ("\"%s\" should list objects in braces"), key);
        g_ptr_array_set_size (items, 0);
      }
  return items;
}

GPtrArray *
grl_json_take_texts (GrlJsonReader *self, JsonObject *object, const char *key)
{
  GPtrArray *items = take_elements (self, object, key);

  for (guint i = 0; i < items->len; i++)
    if (holds_text (items->pdata[i]))
      items->pdata[i] = (char *) json_node_get_string (items->pdata[i]);
    else
      {
        grl_json_reader_fail (self, object, _ ("\"%s\" should list texts in quotation marks"), key);
        g_ptr_array_set_size (items, 0);
      }
  return items;
}
