#include "io/moved-input.h"

#include "base/file.h"

/* The search only improves a message, so it is kept short. */
enum
{
  MOST_DEPTH = 3,
  MOST_NAMES = 5000,
  MOST_READINGS = 8
};

typedef struct
{
  const char *name, *checksum;
  int n_names, n_readings;
} Search;

char *
grl_input_take_checksum (const GrlInput *self)
{
  return self->is_file && self->bytes != NULL
             ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, self->bytes)
             : NULL;
}

static gboolean
has_checksum (const GrlInput *input, const char *checksum)
{
  g_autofree char *own = grl_input_take_checksum (input);

  return own != NULL && g_strcmp0 (own, checksum) == 0;
}

const GrlInput *
grl_inputs_find_moved (const GrlInputs *self, const char *path, const char *checksum)
{
  g_autofree char *name = g_path_get_basename (path);
  const GrlInput *namesake = NULL;

  for (int i = 0; self != NULL && i < grl_inputs_len (self); i++)
    {
      const GrlInput *input = grl_inputs_at (self, i);
      g_autofree char *own = g_path_get_basename (input->path);

      if (has_checksum (input, checksum))
        return input;
      if (input->is_file && input->kind != GRL_INPUT_PROJECT && g_str_equal (own, name))
        namesake = input;
    }
  return namesake;
}

static gboolean
is_sought (Search *search, const char *path)
{
  g_autoptr (GrlInput) input =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) && search->n_readings++ < MOST_READINGS
          ? grl_input_read (path)
          : NULL;

  return input != NULL && has_checksum (input, search->checksum);
}

static char *
look_below (Search *search, const char *folder, int depth)
{
  g_autofree char *namesake = g_build_filename (folder, search->name, NULL);
  g_autoptr (GDir) entries = depth < MOST_DEPTH ? g_dir_open (folder, 0, NULL) : NULL;
  char *found = is_sought (search, namesake) ? g_steal_pointer (&namesake) : NULL;

  for (const char *name; found == NULL && entries != NULL && search->n_names++ < MOST_NAMES
                         && (name = g_dir_read_name (entries)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (*name != '.' && !g_file_test (path, G_FILE_TEST_IS_SYMLINK)
          && g_file_test (path, G_FILE_TEST_IS_DIR))
        found = look_below (search, path, depth + 1);
    }
  return found;
}

char *
grl_folder_find_moved (const char *folder, const char *path, const char *checksum)
{
  g_autofree char *name = g_path_get_basename (path), *home = g_path_get_dirname (path);
  Search search = { name, checksum };
  char *found = look_below (&search, folder, 0);
  const char *suffix = strrchr (name, '.');
  g_auto (GStrv) others = found == NULL && suffix != NULL ? grl_folder_list (home, suffix) : NULL;

  for (char **other = others; other != NULL && *other != NULL && found == NULL; other++)
    {
      g_autofree char *renamed = g_build_filename (home, *other, NULL);

      found = is_sought (&search, renamed) ? g_steal_pointer (&renamed) : NULL;
    }
  return found;
}
