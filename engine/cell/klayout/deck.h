/* The variables that a KLayout deck is started with. */
#pragma once

#include "cell/klayout/checker.h"

/* Fails unless each of the checker's variables reads NAME=VALUE. */
gboolean grl_checker_validate_variables (const GrlChecker *self, GError **error);

/* Appends "-rd" and NAME=VALUE to `arguments`, which frees its strings: for `input` and `output`,
 * for the names that the deck's source and report statements use, and for the checker's own
 * variables, which come last and so prevail. `deck` is the text of a .drc or .lydrc, or NULL. */
void grl_checker_add_variables (const GrlChecker *self, const char *deck, const char *input,
                                const char *output, const char *cell, GPtrArray *arguments);
