#include "io/fields.h"

#include "base/box.h"
#include "base/ints.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_WIDE 9007199254740992.0 /* 2^53: JSON readers hold numbers as doubles */

static gboolean
is_zero (const char *bytes, gsize size)
{
  while (size > 0 && bytes[size - 1] == 0)
    size--;
  return size == 0;
}

void
grl_fields_write_list (const GrlField *fields, gconstpointer items, gsize size, int n_items,
                       GrlJson *json, const char *key)
{
  if (n_items == 0)
    return;
  grl_json_begin_array (json, key);
  for (int i = 0; i < n_items; i++)
    {
      grl_json_begin_object (json, NULL);
      grl_fields_write (fields, (const char *) items + i * size, json);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
write_field (const GrlField *field, gconstpointer data, GrlJson *json)
{
  gconstpointer at = (const char *) data + field->offset;
  const int *ints = at;
  int n_ints = (int) (field->size / sizeof (int));

  if (field->kind == GRL_FIELD_INT ? *ints == field->initial
                                   : field->kind != GRL_FIELD_LIST && is_zero (at, field->size))
    return;
  while (field->kind == GRL_FIELD_INTS && ints[n_ints - 1] == 0)
    n_ints--;
  switch (field->kind)
    {
    case GRL_FIELD_INT:
    case GRL_FIELD_WIDE:
      grl_json_int (json, field->key, field->kind == GRL_FIELD_INT ? *ints : *(const gint64 *) at);
      break;
    case GRL_FIELD_FLAG:
      grl_json_bool (json, field->key, TRUE);
      break;
    case GRL_FIELD_INTS:
    case GRL_FIELD_BOX:
      grl_json_ints (json, field->key, ints, n_ints);
      break;
    case GRL_FIELD_OBJECT:
      grl_json_begin_object (json, field->key);
      grl_fields_write (field->members, at, json);
      grl_json_end (json);
      break;
    case GRL_FIELD_LIST:
      grl_fields_write_list (field->members, at, field->member_size,
                             G_STRUCT_MEMBER (int, data, field->count_offset), json, field->key);
      break;
    }
}

void
grl_fields_write (const GrlField *fields, gconstpointer data, GrlJson *json)
{
  for (const GrlField *field = fields; field->key != NULL; field++)
    write_field (field, data, json);
}

void
grl_fields_read_list (const GrlField *fields, GArray *items, GrlJsonReader *reader,
                      JsonObject *object, const char *key)
{
  g_autoptr (GPtrArray) objects = grl_json_take_objects (reader, object, key);
  gsize size = g_array_get_element_size (items);

  for (guint i = 0; i < objects->len; i++)
    {
      g_array_set_size (items, items->len + 1);
      grl_fields_read (fields, memset (items->data + (items->len - 1) * size, 0, size), reader,
                       objects->pdata[i]);
    }
}

static gboolean
read_wide (const GrlField *field, gint64 *value, GrlJsonReader *reader, JsonObject *object)
{
  double number = grl_json_take_number (reader, object, field->key);

  if (number < 0 || number > MAX_WIDE || number != floor (number))
    return FALSE;
  *value = (gint64) number;
  return TRUE;
}

static gboolean
read_ints (const GrlField *field, int *values, GrlJsonReader *reader, JsonObject *object)
{
  g_autoptr (GArray) list = grl_json_take_list (reader, object, field->key);

  if (list->len > field->size / sizeof (int))
    return FALSE;
  for (int i = 0; i < grl_ints_len (list); i++)
    {
      values[i] = grl_ints_at (list, i);
      if (values[i] < field->low || values[i] > field->high)
        return FALSE;
    }
  return field->kind != GRL_FIELD_BOX
         || (list->len == field->size / sizeof (int) && !grl_box_is_empty (*(GrlBox *) values));
}

static gboolean
read_members (const GrlField *field, gpointer data, GrlJsonReader *reader, JsonObject *object)
{
  g_autoptr (GArray) items = g_array_sized_new (FALSE, TRUE, field->member_size, 1);

  grl_fields_read_list (field->members, items, reader, object, field->key);
  if (items->len > field->size / field->member_size)
    return FALSE;
  memcpy ((char *) data + field->offset, items->data, items->len * field->member_size);
  G_STRUCT_MEMBER (int, data, field->count_offset) = (int) items->len;
  return TRUE;
}

/* Returns FALSE for a value that is out of range. */
static gboolean
read_field (const GrlField *field, gpointer data, GrlJsonReader *reader, JsonObject *object)
{
  gpointer at = (char *) data + field->offset;

  if (!json_object_has_member (object, field->key))
    {
      if (field->kind == GRL_FIELD_INT)
        *(int *) at = field->initial;
      return TRUE;
    }
  switch (field->kind)
    {
    case GRL_FIELD_INT:
      *(int *) at = grl_json_take_int (reader, object, field->key, field->low, field->high);
      return TRUE;
    case GRL_FIELD_WIDE:
      return read_wide (field, at, reader, object);
    case GRL_FIELD_FLAG:
      *(gboolean *) at = grl_json_take_flag (reader, object, field->key);
      return TRUE;
    case GRL_FIELD_INTS:
    case GRL_FIELD_BOX:
      return read_ints (field, at, reader, object);
    case GRL_FIELD_OBJECT:
      grl_fields_read (field->members, at, reader,
                       grl_json_take_object (reader, object, field->key));
      return TRUE;
    case GRL_FIELD_LIST:
      return read_members (field, data, reader, object);
    }
  g_assert_not_reached ();
}

void
grl_fields_read (const GrlField *fields, gpointer data, GrlJsonReader *reader, JsonObject *object)
{
  for (const GrlField *field = fields; field->key != NULL; field++)
    if (!read_field (field, data, reader, object))
      grl_json_reader_fail (reader, object,
                            _ ("\"%s\" is out of range, or has the wrong number of items"),
                            field->key);
}
