#include "support/support.h"

#ifdef TEST_UNDER_ASAN
#include <sanitizer/asan_interface.h>
#include <sanitizer/lsan_interface.h>

/* GLib drops the names of each test's own folders, and a table that it made when it was loaded. To
 * tell those from a leak of ours takes more of the stack than the quick unwinder finds.
 * JSON-GLib 1.6 drops a node on some malformed input. */
const char *
__asan_default_options (void)
{
  return "fast_unwind_on_malloc=0:malloc_context_size=9:print_suppressions=0";
}

const char *
__lsan_default_suppressions (void)
{
  return "leak:g_set_user_dirs\nleak:call_init\nleak:libfontconfig\nleak:json_parser_load_from_"
         "data\n";
}
#endif

void
test_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

char *
test_shared_path (const char *relative)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "..", "shared", relative, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip_printf ("../shared/%s is absent", relative);
  return NULL;
}

char *
test_read_source (const char *relative)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, relative, NULL);
  g_autoptr (GError) error = NULL;
  char *text = grl_file_read_text (path, &error);

  g_assert_no_error (error);
  return text;
}

char *
test_scratch_path (const char *name)
{
  g_assert_no_errno (g_mkdir_with_parents (g_get_user_cache_dir (), 0700));
  return g_build_filename (g_get_user_cache_dir (), name, NULL);
}

char *
test_scratch_file (const char *name, const char *contents)
{
  char *path = test_scratch_path (name);

  g_assert_true (g_file_set_contents (path, contents, -1, NULL));
  return path;
}
