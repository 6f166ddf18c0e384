/* Numbers and names as text, the same in every locale. */
#pragma once

#include <glib.h>

/* Each takes the whole of `text` or nothing. A number is finite, with a decimal point. */
gboolean grl_parse_int (const char *text, int *value);
gboolean grl_parse_number (const char *text, double *value);

/* The words between spaces and tabs. */
GStrv grl_text_words (const char *text);

/* For sorting an array of strings. */
int grl_compare_strings (gconstpointer a, gconstpointer b);

/* Returned by value, so that `grl_number (x).text` can stand in an argument list. */
typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} GrlNumberText;

/* Up to ten significant digits, with no trailing zeros: "2", "2.24". */
GrlNumberText grl_number (double value);

/* `text` as valid UTF-8 with its control characters, but for newlines, made visible, so that a
 * name from a file cannot drive a terminal. */
char *grl_text_printable (const char *text);

/* "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more". `items` holds strings. */
char *grl_text_list (const GPtrArray *items, guint most);
