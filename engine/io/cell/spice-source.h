/* A SPICE or CDL file and those that it includes, as statements that have not been interpreted. */
#pragma once

#include "io/cell/spice-words.h"

typedef struct
{
  GrlSpiceStatement *head; /* .SUBCKT NAME PORT… NAME=VALUE… */
  GPtrArray *body;         /* its elements, .CONNECT and *.PININFO */
  GHashTable *parameters;  /* from a name to the text of its default */
  const char *twin;        /* a port that differs from another in letter case alone, or NULL */
} GrlSubcircuit;

/* Every table here takes names in any letter case. */
typedef struct
{
  GPtrArray *subcircuits;
  GHashTable *by_name;
  GHashTable *parameters;
  GHashTable *disputed;   /* a set of those, to which .LIB sections give different values */
  GHashTable *models;     /* from a name to its kind, as .MODEL gives it */
  GHashTable *globals;    /* a set of nets */
  GPtrArray *connections; /* each .CONNECT outside a subcircuit */
  const char *scale;      /* of lengths, from .OPTION; or NULL */
  char *missing; /* "file:line: cause" of the first .INCLUDE that could not be read, or NULL */

  GStringChunk *strings;
  GPtrArray *statements;
} GrlSpiceSource;

GrlSpiceSource *grl_spice_source_parse (const char *text, const char *path, GError **error);
void grl_spice_source_free (GrlSpiceSource *self);

/* A table that borrows its values, and its keys unless they have a `free_key`. */
GHashTable *grl_spice_table_new (GDestroyNotify free_key);

/* Whether the net is declared .GLOBAL, or named so. */
gboolean grl_spice_source_is_global (const GrlSpiceSource *self, const char *net);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSpiceSource, grl_spice_source_free)
