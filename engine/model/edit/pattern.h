/* The patterns of edits, of problems and of designs alike: "shift|move cell CELL by OFFSET". A word
 * in capitals is a slot. */
#pragma once

#include <glib.h>

/* Which of the `length` bytes of "a|b|c" the word is, in any case, or -1. */
int grl_pattern_find_choice (const char *choices, gsize length, const char *word);

/* Reads a slot, for which at least one word is left. Sets `error` only if the slot was there, with
 * something wrong in it. */
typedef gboolean (*GrlSlotFunc) (gpointer data, const char *slot, GError **error);

/* Steps `next` through the words, and returns how many parts of the pattern were met: G_MAXINT if
 * all were and no word is left over. `choice` tells whether the first "a|b" was met by b. */
int grl_pattern_match (const char *pattern, char ***next, gboolean *choice, GrlSlotFunc read_slot,
                       gpointer data, GError **error);

/* The first of the patterns that `match` meets in full. Otherwise -1, with the error of those that
 * came nearest. `get_pattern` gives NULL past the last. */
typedef int (*GrlMatchFunc) (gpointer data, const char *pattern, char **words, GError **error);
int grl_pattern_choose (const char *(*get_pattern) (guint i), char **words, GrlMatchFunc match,
                        gpointer data, GError **error);
