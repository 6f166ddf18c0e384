/* A table of the fields of a plain structure, by which it can be saved, read back and scaled. */
#pragma once

#include <glib.h>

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
  gboolean scaled; /* of a design rule: `rule NAME=VALUE` changes it */
};

#define GRL_FIELD(Type, name, kind) #name, kind, offsetof(Type, name), sizeof(((Type *) 0)->name)
