/* Keeps a file that Gridlock reads from being replaced by another kind of file. */
#pragma once

#include "io/inputs.h"

/* In place of a suffix, since a project and a clip share theirs. */
#define GRL_PROJECT_FORMAT "project"

/* The usual suffix of what the file holds, or GRL_PROJECT_FORMAT; "" for what we read but never
 * write, such as a netlist; NULL for what we do not know. */
const char *grl_input_get_format (const GrlInput *self);

/* For a name that a user has chosen in a view: fails if the file there is one that we read, and
 * would be lost to one of the formats on offer. `suffixes` has no dots, and ends with NULL. */
gboolean grl_path_check_replaceable (const char *path, const char *const *suffixes,
                                     gboolean as_project, GError **error);

/* Sets the error for both. Returns FALSE. */
gboolean grl_refuse_overwrite (const char *path, const char *input, GError **error);
