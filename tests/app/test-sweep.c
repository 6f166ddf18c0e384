#include "support/edited.h"
#include "support/program.h"
#include "support/support.h"

/* One net, whose two pins are so many columns apart. */
static char *
write_clip (const char *name, int span)
{
  g_autofree char *edit = g_strdup_printf (
      "add net n; add pin a at M1 row 3 col 1 on n; add pin b at M1 row 3 col %d on n", 1 + span);
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);
  char *path = test_scratch_path (name);

  g_assert_true (grl_problem_save (problem, path, NULL, NULL));
  return path;
}

static void
test_solve_optimize (void)
{
  g_autofree char *clip = write_clip ("a.pinLayout", 5);
  g_autoptr (TestRun) text = test_run (NULL, "solve", clip, "--optimize", NULL);
  g_autoptr (TestRun) json =
      test_run (NULL, "solve", clip, "--optimize", "--json", "--rule", "viacost=2", NULL);

  assert_run (text, 0, "*Cost 13 (edges: 5, vias: 2), proved optimal*");
  assert_run (json, 0, "*\"cost\":*9,*\"lower_bound\":*9,*\"optimal\":*true*");
}

static void
test_writes_csv_json_and_plot (void)
{
  g_autofree char *a = write_clip ("a.pinLayout", 5), *b = write_clip ("b.pinLayout", 7);
  g_autofree char *csv = test_scratch_path ("out.csv"), *plot = test_scratch_path ("out.svg");
  g_autoptr (TestRun) run = test_run (NULL, "sweep", a, b, "--vary", "mar=2,8", "--vary",
                                      "viacost=4,5", "--csv", csv, "--plot", plot, "--json", NULL);
  g_autofree char *rows = grl_file_read_text (csv, NULL),
                  *picture = grl_file_read_text (plot, NULL);

  assert_run (run, 0, "*\"name\":*\"mar=8 viacost=5\"*\"mean_extra\":*4*");
  g_assert_nonnull (strstr (rows, "\nb,mar=8 viacost=4,routable,16,16,true,1,"));
  g_assert_nonnull (strstr (picture, "<svg"));
}

static void
test_shards_join_by_their_journals (void)
{
  g_autofree char *a = write_clip ("a.pinLayout", 5), *b = write_clip ("b.pinLayout", 7),
                  *journal = test_scratch_path ("journal");
  g_autoptr (TestRun) second = test_run (NULL, "sweep", a, b, "--vary", "mar=2,8", "--shard", "2/2",
                                         "--journal", journal, NULL);
  g_autoptr (TestRun) whole = test_run (NULL, "sweep", a, b, "--vary", "mar=2,8", "--journal",
                                        journal, "--jobs", "2", NULL);

  assert_run (second, 0, "b\n*Cost 16 (+1)\n\nSetting*");
  assert_run (whole, 0, "a\n*Cost 16 (+3)*b\n*Cost 16 (+1)*");
  g_assert_nonnull (strstr (whole->err, "2 of the 4"));
}

static void
test_bad_usage (void)
{
  static const char *const cases[][3] = {
    { "--vary", "mar", "*expected NAME=V1,V2*" },    { "--vary", "mar=2,x", "*takes a number*" },
    { "--vary", "nosuch=1", "*no rule nosuch*" },    { "--sets", "nosuch", "*nosuch*" },
    { "--plot", "out.gif", "*.png, .svg or .pdf*" }, { "--hardest", "0", "*from 1 up*" },
  };
  g_autofree char *clip = write_clip ("a.pinLayout", 5);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run = test_run (NULL, "sweep", clip, cases[i][0], cases[i][1], NULL);

      assert_run (run, 2, cases[i][2]);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/sweep/solve-optimize", test_solve_optimize);
  g_test_add_func ("/sweep/files", test_writes_csv_json_and_plot);
  g_test_add_func ("/sweep/shards", test_shards_join_by_their_journals);
  g_test_add_func ("/sweep/bad-usage", test_bad_usage);
  return g_test_run ();
}
