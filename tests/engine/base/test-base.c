#include "support/support.h"

#include <glib/gstdio.h>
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
test_numbers_are_whole_words (void)
{
  double number;
  int whole;

  g_assert_true (grl_parse_number ("2.24", &number));
  g_assert_cmpstr (grl_number (number).text, ==, "2.24");
  g_assert_false (grl_parse_number ("2,24", &number));
  g_assert_false (grl_parse_number ("nan", &number));
  g_assert_false (grl_parse_number ("1e999", &number));
  g_assert_false (grl_parse_int ("3000000000", &whole));
  g_assert_false (grl_parse_int ("3x", &whole));
}

static void
test_names_cannot_drive_a_terminal (void)
{
  g_autofree char *printable = grl_text_printable ("a\033[2Jé");

  g_assert_cmpstr (printable, ==, "a\\x1b[2Jé");
}

static void
test_a_share_ends_with_its_parent (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  GrlBudget parent = { .cancellable = cancellable };
  GrlBudget share = grl_budget_share (&parent, 1000);

  g_assert_false (grl_budget_is_spent (&share));
  g_cancellable_cancel (cancellable);
  g_assert_true (grl_budget_is_spent (&share));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/file/encodings", test_text_is_read_however_it_was_saved);
  g_test_add_func ("/file/missing", test_a_missing_file_is_named);
  g_test_add_func ("/file/link", test_writing_keeps_a_link);
  g_test_add_func ("/text/numbers", test_numbers_are_whole_words);
  g_test_add_func ("/text/printable", test_names_cannot_drive_a_terminal);
  g_test_add_func ("/budget/share", test_a_share_ends_with_its_parent);
  return g_test_run ();
}
