/* A SPICE or CDL file and those that it includes, as statements that have not been interpreted. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *path;
  int line;
  guint n_words;
  guint n_plain;      /* those before the first NAME=VALUE */
  const char **words; /* without parentheses, commas, "/" and "params:" */
} GrlSpiceStatement;

typedef struct
{
  GrlSpiceStatement *head; /* .SUBCKT NAME PORT… NAME=VALUE… */
  GPtrArray *body;         /* its elements, .CONNECT and *.PININFO */
  GHashTable *parameters;  /* from a name to the text of its default */
} GrlSubcircuit;

/* Every table here takes names in any letter case. */
typedef struct
{
  GPtrArray *subcircuits;
  GHashTable *by_name;
  GHashTable *parameters;
  GHashTable *models;  /* from a name to its kind, as .MODEL gives it */
  GHashTable *globals; /* a set of nets */
  const char *scale;   /* of lengths, from .OPTION; or NULL */
  char *missing; /* "file:line: cause" of the first .INCLUDE that could not be read, or NULL */

  GStringChunk *strings;
  GPtrArray *statements;
} GrlSpiceSource;

GrlSpiceSource *grl_spice_source_parse (const char *text, const char *path, GError **error);
void grl_spice_source_free (GrlSpiceSource *self);

/* A table that borrows its values, and its keys unless they have a `free_key`. */
GHashTable *grl_spice_table_new (GDestroyNotify free_key);

/* The text of the statement's last NAME=VALUE of that name, or NULL. */
const char *grl_spice_statement_find (const GrlSpiceStatement *self, const char *name);

static inline gboolean
grl_spice_statement_is (const GrlSpiceStatement *self, const char *keyword)
{
  return g_ascii_strcasecmp (self->words[0], keyword) == 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSpiceSource, grl_spice_source_free)
