#include "base/path.h"

#include "base/file.h"

#include <glib/gstdio.h>

gboolean
grl_path_has_format (const char *path, const char *suffix)
{
  g_autofree char *packed = g_strconcat (suffix, GRL_PACKED_SUFFIX, NULL);

  return grl_path_has_suffix (path, suffix) || grl_path_has_suffix (path, packed);
}

static gboolean
are_one (const char *a, const char *b, mode_t type)
{
  GStatBuf first, second;

  return g_stat (a, &first) == 0 && g_stat (b, &second) == 0 && (first.st_mode & S_IFMT) == type
         && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

gboolean
grl_paths_are_one_file (const char *a, const char *b)
{
  g_autofree char *folder_a = g_path_get_dirname (a), *name_a = g_path_get_basename (a);
  g_autofree char *folder_b = g_path_get_dirname (b), *name_b = g_path_get_basename (b);

  if (g_file_test (a, G_FILE_TEST_EXISTS))
    return are_one (a, b, S_IFREG);
  return g_str_equal (name_a, name_b) && are_one (folder_a, folder_b, S_IFDIR);
}
