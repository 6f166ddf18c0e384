/* Plain structures to and from JSON, by a table of their fields. A field that has its initial value
 * is left out. */
#pragma once

#include "io/json-reader.h"
#include "io/json.h"

typedef enum
{
  GRL_FIELD_INT,
  GRL_FIELD_WIDE, /* a gint64 that is not negative */
  GRL_FIELD_FLAG,
  GRL_FIELD_INTS,   /* an array of ints, without the zeros at its end */
  GRL_FIELD_BOX,    /* a GrlBox that is not empty */
  GRL_FIELD_OBJECT, /* a structure */
  GRL_FIELD_LIST    /* an array of structures, and a count elsewhere */
} GrlFieldKind;

/* A table of them ends with a row of zeros. */
typedef struct _GrlField GrlField;
struct _GrlField
{
  const char *key;
  GrlFieldKind kind;
  gsize offset, size;
  int low, high, initial; /* of each int */
  const GrlField *members;
  gsize member_size, count_offset;
};

#define GRL_FIELD(Type, name, kind) #name, kind, offsetof(Type, name), sizeof(((Type *) 0)->name)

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
