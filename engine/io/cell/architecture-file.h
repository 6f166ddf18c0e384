/* Cell architectures from JSON: our own files, described in docs/cells.md, and SMTCell's. */
#pragma once

#include "cell/architecture.h"

#define GRL_DEFAULT_ARCHITECTURE "asap7"

/* The names of those that are built in, sorted. */
char **grl_architectures_list (void);

/* Takes the name of one that is built in, or a path. */
gboolean grl_architecture_load (GrlArchitecture *self, const char *name_or_path, GError **error);
gboolean grl_architecture_read (GrlArchitecture *self, const char *text, const char *path,
                                GError **error);
