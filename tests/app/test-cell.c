#include "support/cells.h"
#include "support/program.h"

static void
test_one_cell (void)
{
  g_autofree char *cells = test_cells_path ();
  g_autoptr (TestRun) run = test_run (NULL, "cell", cells, "--cell", "nand2", "--json", NULL);
  g_autoptr (JsonObject) json = test_run_json (run, 0);

  assert_run (run, 0, "*\"verdict\": \"routable\"*\"ms\"*");
  g_assert_cmpint (json_object_get_int_member (json, "width"), ==, 4);
  g_assert_cmpint (json_object_get_int_member (json, "m2_tracks"), ==, 0);
  g_assert_cmpint (json_object_get_int_member (json, "length"), ==, 45);
  g_assert_true (json_object_get_boolean_member (json, "width_optimal"));
}

static void
test_too_narrow (void)
{
  g_autofree char *cells = test_cells_path (), *gds = test_scratch_path ("no.gds");
  g_autofree char *picture = test_scratch_path ("why.svg");
  g_autoptr (TestRun) run = test_run (NULL, "cell", cells, "-c", "XOR2", "--width", "8", "--gds",
                                      gds, "--picture", picture, NULL);

  assert_run (run, 1, "XOR2: Does not fit*at fault is breaks=mixed*odd number*rule breaks=single*");
  g_assert_false (g_file_test (gds, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_test (picture, G_FILE_TEST_EXISTS));
}

static void
test_library_in_shards (void)
{
  g_autofree char *cells = test_cells_path (), *lef = test_scratch_path ("cells.lef");
  g_autoptr (TestRun) run = test_run (NULL, "cell", cells, "--shard", "1/5", "--lef", lef, NULL);
  g_autoptr (TestRun) info = test_run (NULL, "info", lef, "--json", NULL);

  assert_run (run, 0, "Cell*\nINV *\nTIEHI *Laid out: 2 of 2*Total width: 7.\n");
  assert_run (info, 0, "*\"macros\": 2*");
}

static void
test_faulty_cell_is_left_out (void)
{
  g_autoptr (TestRun) run =
      test_run (".subckt empty\n.ends\n.subckt c a y vss\nm1 y a vss vss nmos nfin=1\n.ends\n",
                "cell", "-", "--json", NULL);

  assert_run (run, 0, "*\"laid_out\": 1*cell empty has no transistors*");
}

static void
test_nothing_laid_out_is_an_error (void)
{
  g_autoptr (TestRun) run = test_run (".subckt a\n.ends\n.subckt b\n.ends\n", "cell", "-", NULL);

  assert_run (run, 2, "*none of its cells can be laid out*");
}

static void
test_native_beside_the_library (void)
{
  g_autofree char *tech = test_shared_path ("data/lefdef/asap7/asap7_tech_1x_201209.lef");
  g_autofree char *library = test_shared_path ("data/lefdef/asap7/asap7sc7p5t_28_R_1x_220121a.lef");
  g_autofree char *cells = test_cells_path (), *lef = test_scratch_path ("native.lef");
  g_autoptr (TestRun) run = NULL, pins = NULL;

  if (tech == NULL || library == NULL)
    return;
  run = test_run (NULL, "cell", cells, "-c", "AOI22", "-a", "asap7-native", "--tech", tech,
                  "--suffix", "_X", "--lef", lef, NULL);
  assert_run (run, 0, "*its pins are accessible*");
  pins = test_run (NULL, "pins", tech, library, lef, "--cell", "AOI22_X", NULL);
  assert_run (pins, 0, "AOI22_X * accessible*");
}

static void
test_render (void)
{
  g_autofree char *cells = test_cells_path (), *out = test_scratch_path ("cell.svg");
  g_autoptr (TestRun) masks = test_run (NULL, "render", cells, "--cell", "NAND2", "--arch",
                                        "asap7-native", "--masks", "-o", out, NULL);
  g_autoptr (TestRun) step = test_run (NULL, "render", cells, "--cell", "NAND2", "--width", "3",
                                       "--step", "9", "-o", out, NULL);
  g_autoptr (TestRun) all = test_run (NULL, "render", cells, "-o", out, NULL);

  assert_run (masks, 0, "");
  g_assert_true (g_file_test (out, G_FILE_TEST_EXISTS));
  assert_run (step, 2, "*no step 9; the explanation has 4*");
  assert_run (all, 2, "*choose it with --cell*");
}

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { "--cell", "N", "*no cell N; it has NAND2*" },
    { "--arch", "nothing", "*neither a file nor one of*" },
    { "--rule", "colour=1", "*no rule colour*" },
    { "--suffix", "a b", "*takes letters*" },
    { "--deck-var", "plain", "*NAME=VALUE*" },
    { "--width", "0", "*a width is from*" },
    { "--gear", "3", "*reads like 3:2*" },
    { "--solver", "other", "*cadical or z3*" },
    { "--picture", "x.png", "*draws one cell*" },
    { "--checker", "no-such-program", "*was not found*" },
  };
  g_autofree char *cells = test_cells_path ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run = test_run (NULL, "cell", cells, cases[i][0], cases[i][1], NULL);

      assert_run (run, 2, cases[i][2]);
    }
}

static void
test_scaling (void)
{
  g_autofree char *cells = test_cells_path (), *plot = test_scratch_path ("plot.svg"), *svg = NULL;
  g_autoptr (TestRun) run =
      test_run (NULL, "scaling", cells, "-cINV", "--gear", "1:1", "--plot", plot, NULL);
  g_autoptr (TestRun) stuck = test_run (NULL, "scaling", cells, "-c", "INV", "--gear", "1:1", "-a",
                                        "3f6t", "-r", "mpo=7", "-r", "M2.mar=20", NULL);

  assert_run (run, 0, "INV\n*3f6t * 3 *0.0486*1f3t * 5 *0.0243*");
  g_assert_true (g_file_get_contents (plot, &svg, NULL, NULL));
  /* A line through six architectures has five segments. */
  g_assert_true (
      g_regex_match_simple ("stroke-width:2;[^>]* d=\"M[ 0-9]+(L[ 0-9]+){5}\"", svg, 0, 0));
  assert_run (stuck, 0, "*There is no layout*rule mpo=6*");
}

static char *
plot_architecture_named (const char *name)
{
  g_autofree char *cells = test_cells_path (), *plot = test_scratch_path ("plot.svg");
  g_autofree char *text = test_read_source ("data/architectures/3f6t.json");
  g_autofree char *path = test_scratch_file (name, text);
  g_autoptr (TestRun) run =
      test_run (NULL, "scaling", cells, "-cINV", "--gear=1:1", "-a", path, "--plot", plot, NULL);

  assert_run (run, 0, "INV\n*");
  return grl_file_read_text (plot, NULL);
}

/* Text is drawn as outlines, so a label shows only in how the picture differs. */
static void
test_scaling_plot_names_architectures (void)
{
  g_autofree char *first = plot_architecture_named ("one.json");
  g_autofree char *again = plot_architecture_named ("one.json");
  g_autofree char *renamed = plot_architecture_named ("two.json");

  g_assert_true (g_str_equal (first, again));
  g_assert_false (g_str_equal (first, renamed));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/one", test_one_cell);
  g_test_add_func ("/cell/too-narrow", test_too_narrow);
  g_test_add_func ("/cell/shards", test_library_in_shards);
  g_test_add_func ("/cell/left-out", test_faulty_cell_is_left_out);
  g_test_add_func ("/cell/nothing", test_nothing_laid_out_is_an_error);
  g_test_add_func ("/cell/native", test_native_beside_the_library);
  g_test_add_func ("/cell/render", test_render);
  g_test_add_func ("/cell/refusals", test_refusals);
  g_test_add_func ("/scaling", test_scaling);
  g_test_add_func ("/scaling-labels", test_scaling_plot_names_architectures);
  return g_test_run ();
}
