/* What the name of a file that is to be written says, and whether it can be. */
#pragma once

#include <glib.h>

#define GRL_PACKED_SUFFIX ".gz"

static inline gboolean
grl_data_is_gzip (const guint8 *data, gsize size)
{
  return size >= 2 && data[0] == 0x1f && data[1] == 0x8b;
}

/* As grl_path_has_suffix, but it looks past a last ".gz", which grl_file_write takes care of. */
gboolean grl_path_has_format (const char *path, const char *suffix);

/* Whether both lead to one regular file, by any links, or would once it is written. */
gboolean grl_paths_are_one_file (const char *a, const char *b);

/* Fails as grl_file_write would, short of a full disk, and changes nothing. */
gboolean grl_path_check_writable (const char *path, GError **error);
