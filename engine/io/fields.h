/* Plain structures to and from JSON, by a table of their fields. A field that has its initial value
 * is left out. */
#pragma once

#include "base/field.h"
#include "io/json-reader.h"
#include "io/json.h"

/* Adds members to the object that is open. */
void grl_fields_write (const GrlField *fields, gconstpointer data, GrlJson *json);

/* `data` starts as all zeros. */
void grl_fields_read (const GrlField *fields, gpointer data, GrlJsonReader *reader,
                      JsonObject *object);

/* The same for `n_items` structures in a row, as a list. Reading appends to the array. */
void grl_fields_write_list (const GrlField *fields, gconstpointer items, gsize size, int n_items,
                            GrlJson *json, const char *key);
void grl_fields_read_list (const GrlField *fields, GArray *items, GrlJsonReader *reader,
                           JsonObject *object, const char *key);
