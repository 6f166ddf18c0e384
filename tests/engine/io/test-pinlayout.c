#include "support/support.h"

#include "io/clip/pinlayout.h"

/* Net b's name is net a's ID, as happens in real clips. */
static const char sample[] =
    "a   Vertical Obstacle Width = 2\n"
    "a   Width of Routing Clip = 8\n"
    "a   Height of Routing Clip = 2\n"
    "a   Tracks per Placement Row = 5\n"
    "i   ===STDCellInfo===\n"
    "i   STDID STDType Direction InstName\n"
    "i   c1 INV FS u1\n"
    "i   ===BinInfo===\n"
    "i   BinID PinID STDID STDType Direction XPos YPos\n"
    "i   b0 null c1 INV FS 2 1\n"
    "i   b1 p1 c1 INV FS 3 1\n"
    "i   b2 null c1 INV FS 4 1\n"
    "i   ===NetInfo===\n"
    "i   NetID NetName N-PinNet PinList\n"
    "i   b a 2PinNet p1 p2\n"
    "i   n2 b 2PinNet p3 far\n"
    "i   ===PinInfo===\n"
    "i   PinID NetID StdID PinName PinDirection XPos YPos Length StartTrack\n"
    "i   p1 b c1 A s 3 1 3 1\n"
    "i   p2 b c9 Y t 0 0 2 0\n"
    "i   p3 n2 c9 Z s 6 0 4 1\n"
    "i   spare null c9 Q s 7 1 1 4\n"
    "i   far n2 c7 D t -1 -1 -1 -1\n"
    "t0  a drawing, in which nothing counts\n"
    "i   ===RouteInfo===\n"
    "i   NetName fromM toM fromR toR fromC toC\n"
    "i   o_b 2 2 2 2 8 9\n"
    "i   b 2 2 2 2 8 7\n"
    "i   a 2 2 4 4 -2 -1\n"
    "i   power 3 3 0 1 5 5\n"
    "i   power 3 3 1 2 5 5\n"
    "i   a 1 2 4 4 -2 -2\n"
    "i   a 3 2 9 9 1 1\n";

static char *
sample_with (const char *old, const char *new)
{
  GString *text = g_string_new (sample);

  g_assert_cmpuint (g_string_replace (text, old, new, 0), >, 0);
  return g_string_free (text, FALSE);
}

static void
assert_fixed (const GrlProblem *problem, int i, const char *place, int net)
{
  const GrlFixed *fixed = grl_problem_fixed (problem, i);
  g_autofree char *actual = grl_place_to_text (problem->grid, fixed->run, fixed->is_via);

  g_assert_cmpstr (actual, ==, place);
  g_assert_cmpint (fixed->net, ==, net);
}

static void
assert_is_sample (const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = test_scratch_file ("sample.pinLayout", text);
  g_autoptr (GrlProblem) problem = grl_problem_load (path, &error);
  const GrlCell *cell;

  g_assert_no_error (error);
  g_assert_true (grl_problem_validate (problem, NULL));
  g_assert_cmpstr (problem->name, ==, "sample");
  g_assert_cmpint (problem->grid->n_rows, ==, 13);
  g_assert_cmpint (problem->grid->n_layers, ==, 3);
  g_assert_false (grl_problem_net (problem, 0)->leaves);
  g_assert_true (grl_problem_net (problem, 1)->leaves);

  g_assert_cmpint (grl_problem_n_pins (problem), ==, 4);
  g_assert_true (grl_run_equal (grl_problem_pin (problem, 0)->run, (GrlRun){ 1, 8, 3, 10, 3 }));
  g_assert_cmpint (grl_problem_pin (problem, 0)->net, ==, 0);
  g_assert_cmpint (grl_problem_pin (problem, 1)->cell, ==, GRL_NONE);
  g_assert_cmpint (grl_problem_pin (problem, 3)->net, ==, GRL_NONE);
  cell = grl_problem_cell (problem, grl_problem_pin (problem, 0)->cell);
  g_assert_cmpstr (cell->instance, ==, "u1");
  g_assert_cmpmem (&cell->extent, sizeof (GrlBox), (&(GrlBox){ 2, 6, 4, 12 }), sizeof (GrlBox));

  g_assert_cmpint (grl_problem_n_fixed (problem), ==, 5);
  assert_fixed (problem, 0, "M2 row 2 col 7..9", 1);
  assert_fixed (problem, 1, "M2 row 4 col -2..-1", GRL_NONE);
  assert_fixed (problem, 2, "M3 row 0..2 col 5", GRL_NONE);
  assert_fixed (problem, 3, "via M1 row 4 col -2", GRL_NONE);
  assert_fixed (problem, 4, "via M2 row 9 col 1", 0);
}

static void
test_reads_however_it_was_saved (void)
{
  static const char *const changes[][2] = {
    { "\n", "\n" },    { "\n", "\r\n" },      { "\n", "  \n\n" },          { " ", "\t" },
    { "i   ", " I " }, { "\n", " # note\n" }, { "Width of", "WIDTH  OF" }, { "9 1 1\n", "9 1 1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autofree char *text = sample_with (changes[i][0], changes[i][1]);

      assert_is_sample (text);
    }
}

static void
test_faults_name_their_line (void)
{
  static const char *const faults[][3] = {
    { "Clip = 8", "Clip = eight", "x:2: expected “Width of Routing Clip =”*" },
    { "Clip = 8", "Clip = 2000000000", "x:2: the grid has more than the limit*" },
    { "a   Tracks", "Tracks", "x:33: the header “Tracks per Placement Row” is missing" },
    { "n2 b 2Pin", "n2 a 2Pin", "x:16: two nets are named a" },
    { "p3 n2", "p3 n3", "x:16: net b lists pin p3, but line 21 *" },
    { "s 3 1 3 1", "s 3 1 3", "x:19: a record of PinInfo has 9 fields*" },
    { "s 3 1 3 1", "s 8 1 3 1", "x:19: pin p1 lies outside*" },
    { "s 3 1 3 1", "s 3 1 2147483647 1", "x:19: pin p1 lies outside*" },
    { "s 6 0 4 1", "s 0 0 4 1", "x:21: pin p3 overlaps pin p2" },
    { "i   NetName fromM toM fromR toR fromC toC\n", "", "x:26: section RouteInfo should start*" },
    { "o_b 2", "a 2", "x:27: the fixed metal of nets b and a is shorted" },
    { "3 3 0 1 5 5", "3 3 0 0 5 6", "x:30: *it runs across the layer's tracks" },
    { "3 3 0 1 5 5", "4 4 1 1 5 6", "x:30: there is metal on layer 4*" },
    { "3 2 9 9 1 1\n", "2 2 9 9 9 1", "x:33: the file ends in the middle of a line" },
    { "3 2 9 9 1 1", "3 1 9 9 1 1", "x:33: a via joins two neighbouring layers*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autofree char *text = sample_with (faults[i][0], faults[i][1]);
      g_autoptr (GError) error = NULL;

      g_assert_null (grl_problem_parse (text, "x", &error));
      assert_error_like (error, faults[i][2]);
    }
}

/* Nothing says how long RouteInfo is, so only there can a cut at a line's end go unseen. */
static void
test_every_cut_is_caught (void)
{
  const char *routes = strstr (sample, "i   o_b");

  for (const char *cut = sample; *cut != '\0'; cut++)
    {
      g_autofree char *text = g_strndup (sample, cut - sample);
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlProblem) problem = grl_problem_parse (text, "x", &error);

      if (cut < routes - strlen ("toC\n")
          || (cut > routes && !g_str_has_suffix (text, "\n") && *cut != '\n'))
        assert_error_like (error, "x:*: *");
    }
}

static void
test_writes_what_it_reads (void)
{
  g_autoptr (GrlProblem) problem = grl_problem_parse (sample, "x", NULL);
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = grl_pinlayout_write (problem, losses, NULL);

  g_assert_cmpuint (losses->len, ==, 0);
  assert_is_sample (text);
}

static void
test_losses_are_told_or_refused (void)
{
  g_autoptr (GrlProblem) problem = grl_problem_parse (sample, "x", NULL);
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *path = test_scratch_path ("out.pinLayout");
  g_autoptr (GError) error = NULL;

  grl_rules_set (&problem->rules, GRL_RULE_VR, 2, 1.5);
  g_assert_false (grl_problem_save (problem, path, NULL, &error));
  assert_error_like (error, "*out.pinLayout: *holds no rule values*");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  g_assert_true (grl_problem_save (problem, path, losses, NULL));
  g_assert_cmpuint (losses->len, ==, 1);

  g_clear_error (&error);
  problem->grid->x[7]++;
  g_assert_false (grl_problem_save (problem, path, losses, &error));
  assert_error_like (error, "*holds only a grid of unit pitch*");
}

static void
test_real_clips (void)
{
  g_autofree char *folder = test_shared_path ("data/clips");
  g_autoptr (GDir) dir = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (name, ".pinLayout"))
      {
        g_autofree char *path = g_build_filename (folder, name, NULL);
        g_autoptr (GError) error = NULL;
        g_autoptr (GrlProblem) problem = grl_problem_load (path, &error);

        g_assert_no_error (error);
        g_assert_cmpint (problem->grid->n_cols, ==, 20);
        g_assert_cmpint (grl_problem_n_cells (problem), >, 0);
      }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/pinlayout/reads-however-it-was-saved", test_reads_however_it_was_saved);
  g_test_add_func ("/pinlayout/faults-name-their-line", test_faults_name_their_line);
  g_test_add_func ("/pinlayout/every-cut-is-caught", test_every_cut_is_caught);
  g_test_add_func ("/pinlayout/writes-what-it-reads", test_writes_what_it_reads);
  g_test_add_func ("/pinlayout/losses-are-told-or-refused", test_losses_are_told_or_refused);
  g_test_add_func ("/pinlayout/real-clips", test_real_clips);
  return g_test_run ();
}
