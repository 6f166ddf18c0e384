#include "support/support.h"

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

static void
test_decimals_round_as_strtod_does (void)
{
  static const char *const refused[] = { "", "-", ".", "-.", "1.2.3", "1-", "--1", "1,5" };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  double value;

  for (int i = 0; i < 20000; i++)
    {
      g_autofree char *text =
          g_strdup_printf ("%d.%0*d", g_rand_int_range (random, -99999, 99999) >> i % 17, i % 14,
                           g_rand_int_range (random, 0, 99999));

      g_assert_true (grl_parse_number (text, &value));
      g_assert_cmpfloat (value, ==, g_ascii_strtod (text, NULL));
    }
  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (grl_parse_number (refused[i], &value));
}

static void
test_numbers_print_as_printf_does (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  const int divisors[] = { 1, 3, 1000, 2000, 10000, 20000, 1000000 };

  for (int i = 0; i < 20000; i++)
    {
      double value = (double) (((int) g_rand_int (random) >> (i % 31)) | 1) / divisors[i % 7];
      char text[G_ASCII_DTOSTR_BUF_SIZE];

      g_assert_cmpstr (grl_number (value).text, ==,
                       g_ascii_formatd (text, sizeof text, "%.10g", value));
    }
  g_assert_cmpstr (grl_number (-0.0).text, ==, "0");
}

/* Short lists and long ones are sorted in different ways. */
static void
test_sets_hold_each_value_once (void)
{
  const int most = 300;

  for (int n = 0; n < 120; n++)
    {
      g_autoptr (GArray) given = grl_ints_new ();
      g_autoptr (GArray) set = NULL;
      int n_below = 0;

      for (int i = 0; i < n; i++)
        grl_ints_add (given, g_test_rand_int_range (-most, most));
      set = g_array_copy (given);
      grl_ints_make_set (set);
      for (int value = -most; value <= most; value++)
        {
          gboolean is_there = grl_ints_contain (given, value);

          g_assert_cmpint (grl_ints_rank (set, value), ==, n_below);
          g_assert_cmpint (grl_ints_search (set, value), ==, is_there ? n_below : -1);
          n_below += is_there;
        }
      g_assert_cmpint (grl_ints_len (set), ==, n_below);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/text/numbers", test_numbers_are_whole_words);
  g_test_add_func ("/text/printable", test_names_cannot_drive_a_terminal);
  g_test_add_func ("/budget/share", test_a_share_ends_with_its_parent);
  g_test_add_func ("/base/decimals", test_decimals_round_as_strtod_does);
  g_test_add_func ("/text/number-text", test_numbers_print_as_printf_does);
  g_test_add_func ("/base/sets", test_sets_hold_each_value_once);
  return g_test_run ();
}
