#include "support/support.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void
assert_decodes (const char *data, gsize size, const char *expected)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autofree char *text = grl_file_decode_text (bytes, "f", NULL);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_text_is_read_however_it_was_saved (void)
{
  assert_decodes ("a\r\nb\rc", 6, "a\nb\nc");
  assert_decodes ("\xef\xbb\xbfx", 4, "x");
  assert_decodes ("\xff\xfex\0\r\0\n\0", 8, "x\n");
  assert_decodes ("\xff\xfe\0\0x\0\0\0", 8, "x");
  assert_decodes ("\0\0\xfe\xff\0\0\0x", 8, "x");
  assert_decodes ("\xff\xfex\0\0\0y\0", 8, NULL);
  assert_decodes ("\xb5m", 2, "µm");
  assert_decodes ("a\0b", 3, NULL);
  assert_decodes (" \n", 2, NULL);
}

static void
test_a_missing_file_is_named (void)
{
  g_autofree char *path = test_scratch_path ("absent");
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_file_read_text (path, &error));
  assert_error_like (error, "*/absent:1: cannot open the file: No such file*");
}

static void
test_writing_keeps_a_link (void)
{
  g_autofree char *target = test_scratch_file ("target", "old");
  g_autofree char *link = test_scratch_path ("link");
  g_autofree char *text = NULL;

  g_assert_no_errno (symlink (target, link));
  g_assert_true (grl_file_write (link, "new", -1, NULL));
  text = grl_file_read_text (target, NULL);
  g_assert_cmpstr (text, ==, "new");
}

static void
append_packed (GByteArray *file, const char *text)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  guint8 packed[100];
  gsize used, size;

  g_assert_cmpint (g_converter_convert (G_CONVERTER (gzip), text, strlen (text), packed,
                                        sizeof packed, G_CONVERTER_INPUT_AT_END, &used, &size,
                                        NULL),
                   ==, G_CONVERTER_FINISHED);
  g_byte_array_append (file, packed, size);
}

static char *
read_back (const void *data, gsize size, GError **error)
{
  g_autofree char *path = test_scratch_path ("packed");

  g_assert_true (grl_file_write (path, data, (gssize) size, NULL));
  return grl_file_read_text (path, error);
}

static void
test_every_gzip_member_is_read (void)
{
  g_autoptr (GByteArray) file = g_byte_array_new ();
  g_autofree char *whole = NULL, *padded = NULL;
  guint first;

  append_packed (file, "one\n");
  first = file->len;
  append_packed (file, "two\n");
  whole = read_back (file->data, file->len, NULL);
  g_assert_cmpstr (whole, ==, "one\ntwo\n");

  for (guint size = first + 2; size < file->len; size++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (read_back (file->data, size, &error));
      assert_error_like (error, "*packed:1: *it is packed, and cut short");
    }

  g_byte_array_append (file, (const guint8 *) "\0\0\0\0", 4);
  padded = read_back (file->data, file->len, NULL);
  g_assert_cmpstr (padded, ==, whole);
}

static void
test_other_packings_are_named (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (read_back ("\xfd\x37zXZ\0\0\4", 8, &error));
  assert_error_like (error, "*packed:1: the file is packed with xz; *");
}

static void
test_blank_files (void)
{
  g_autofree char *blank = test_scratch_file ("blank", "\xef\xbb\xbf \r\n");
  g_autofree char *written = test_scratch_file ("written", "\n#\n");
  g_autofree char *absent = test_scratch_path ("absent");

  g_assert_true (grl_file_is_blank (blank));
  g_assert_false (grl_file_is_blank (written));
  g_assert_false (grl_file_is_blank (absent));
}

static guint
count_files (const char *folder)
{
  g_auto (GStrv) names = grl_folder_list (folder, "");

  return g_strv_length (names);
}

static gpointer
interrupt_at_second_file (gpointer folder)
{
  while (count_files (folder) < 2)
    g_thread_yield ();
  raise (SIGINT);
  return NULL;
}

/* The signal comes while the temporary file is there, and to a thread other than the writer. */
static void
test_interrupt_leaves_whole_files (void)
{
  g_autofree char *path = test_scratch_file ("target", "old");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *contents = g_strnfill (1 << 24, 'x');
  g_autofree char *found = NULL;
  pid_t child = fork ();
  int status;

  if (child == 0)
    {
      signal (SIGINT, SIG_DFL);
      g_thread_new ("interrupt", interrupt_at_second_file, folder);
      for (int i = 0; i < 100; i++)
        grl_file_write (path, contents, -1, NULL);
      _exit (0);
    }
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_true (WIFSIGNALED (status) && WTERMSIG (status) == SIGINT);
  g_assert_cmpuint (count_files (folder), ==, 1);
  found = grl_file_read_text (path, NULL);
  g_assert_true (g_str_equal (found, contents));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/file/encodings", test_text_is_read_however_it_was_saved);
  g_test_add_func ("/file/missing", test_a_missing_file_is_named);
  g_test_add_func ("/file/link", test_writing_keeps_a_link);
  g_test_add_func ("/file/gzip-members", test_every_gzip_member_is_read);
  g_test_add_func ("/file/other-packings", test_other_packings_are_named);
  g_test_add_func ("/file/blank", test_blank_files);
  g_test_add_func ("/file/interrupt", test_interrupt_leaves_whole_files);
  return g_test_run ();
}
