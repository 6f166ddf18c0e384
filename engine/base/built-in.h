/* The example files that are compiled in. "example:design.def" stands for one wherever a path does.
 */
#pragma once

#include <gio/gio.h>

#define GRL_BUILT_IN_PREFIX "example:"

/* NULL for any other path. */
static inline GBytes *
grl_built_in_read (const char *path)
{
  g_autofree char *resource = NULL;

  if (!g_str_has_prefix (path, GRL_BUILT_IN_PREFIX) || strchr (path, '/') != NULL)
    return NULL;
  resource =
      g_strconcat ("/org/gridlock/Gridlock/examples/", path + strlen (GRL_BUILT_IN_PREFIX), NULL);
  return g_resources_lookup_data (resource, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static inline gboolean
grl_path_is_built_in (const char *path)
{
  g_autoptr (GBytes) bytes = grl_built_in_read (path);

  return bytes != NULL;
}
