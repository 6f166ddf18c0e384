/* The files under data/ that are compiled into the engine. */
#pragma once

#include <gio/gio.h>

#define GRL_EMBEDDED_ROOT "/org/gridlock/Gridlock/"

/* `path` is as under data/, "examples/routable.pinLayout", and must be there. */
static inline char *
grl_embedded_text (const char *path)
{
  g_autofree char *full = g_strconcat (GRL_EMBEDDED_ROOT, path, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (full, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}
