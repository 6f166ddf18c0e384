/* The lines of a SPICE or CDL file, joined into statements and cut into words. */
#pragma once

#include <glib.h>

#define GRL_SPICE_BLANKS " \t\f\v\r"

typedef struct
{
  const char *path;
  int line;
  guint n_words;
  guint n_plain;      /* those before the first NAME=VALUE */
  guint first_pin;    /* from here on they are PORT=NET, after $PINS; or n_words */
  const char **words; /* without separators, "/", "params:" and "$PINS" */
} GrlSpiceStatement;

/* Takes the text of a statement, without comments, and the line on which it begins. */
typedef gboolean (*GrlSpiceTextFunc) (gpointer data, const char *text, const char *path, int line,
                                      GError **error);

gboolean grl_spice_join_lines (const char *text, const char *path, GrlSpiceTextFunc take,
                               gpointer data, GError **error);

/* NULL if there is no word. It borrows the path, and keeps its words in `strings`. */
GrlSpiceStatement *grl_spice_statement_new (const char *text, const char *path, int line,
                                            GStringChunk *strings);
void grl_spice_statement_free (GrlSpiceStatement *self);

/* The text of the statement's last NAME=VALUE of that name, or NULL; and likewise of PORT=NET. */
const char *grl_spice_statement_find (const GrlSpiceStatement *self, const char *name);
const char *grl_spice_statement_find_pin (const GrlSpiceStatement *self, const char *port);

/* The first name that stands for several, as a<3:0> does, or NULL. */
const char *grl_spice_statement_find_range (const GrlSpiceStatement *self);

/* Whether the text begins with this whole word, in any letter case. */
gboolean grl_spice_starts_with (const char *text, const char *keyword);

static inline gboolean
grl_spice_statement_is (const GrlSpiceStatement *self, const char *keyword)
{
  return g_ascii_strcasecmp (self->words[0], keyword) == 0;
}
