/* Inputs survive, outputs are checked first, stopped work is given, and projects stand for files.
 */
#include "support/program.h"
#include "support/tiny-design.h"

#include "design/scan-private.h"
#include "io/overwrite.h"
#include "solve/graph/graph.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define PLACED TEST_TWO_GATES "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - m ( u1 A ) ( u2 Y ) ; END NETS\n"
#define SHORTS                                                                                     \
  "NETS 3 ; - a + ROUTED m3 ( 100 100 ) ( 9100 * ) ; - b + ROUTED m3 ( 500 100 ) ( * 900 ) ;\n"    \
  "- c + ROUTED m3 ( 8500 100 ) ( * 900 ) ; END NETS\n"
#define DESIGN "tech.lef cells.lef top.def"

/* Works in the scratch folder, so that a command reads as it is typed. */
static void
enter (const char *body)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (body);
  g_autofree char *path = test_scratch_file ("top.def", def), *folder = g_path_get_dirname (path);

  g_free (test_scratch_file ("tech.lef", tech));
  g_free (test_scratch_file ("cells.lef", test_cells_lef));
  g_assert_cmpint (g_chdir (folder), ==, 0);
}

static TestRun *
run (const char *line)
{
  g_auto (GStrv) words = NULL;

  g_assert_true (g_shell_parse_argv (line, NULL, &words, NULL));
  return test_runv (NULL, (const char *const *) words);
}

#define expect(line, status, pattern)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (TestRun) run_ = run (line);                                                         \
    assert_run (run_, status, pattern);                                                            \
  }                                                                                                \
  G_STMT_END

static void
test_inputs_survive (void)
{
  static const char *const lines[] = {
    "check " DESIGN " -o top.def",
    "check " DESIGN " --markers soft.lyrdb",
    "scan " DESIGN " -o ./hard.json",
    "repair " DESIGN " -o cells.lef",
    "convert " DESIGN " -o tech.lef",
    "pins tech.lef cells.lef --table cells.lef",
    "pins tech.lef cells.lef --lef tech.lef",
    "sweep " DESIGN " --journal top.def",
    "solve --example routable --rules my.rules -o my.rules",
    "check my.gridlock -o top.def",
    "convert my.gridlock --pin u1/A -o my.gridlock",
  };

  enter (PLACED);
  g_assert_cmpint (symlink ("top.def", "soft.lyrdb") + link ("top.def", "hard.json"), ==, 0);
  expect ("convert --example routable -o my.rules", 0, "");
  expect ("convert " DESIGN " -o my.gridlock", 0, "");
  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    expect (lines[i], 2, "*would replace the input*");
  g_free (test_scratch_file ("more.lef", "MACRO MORE SIZE 1 BY 1 ; END MORE\n"));
  expect ("convert tech.lef cells.lef more.lef -o more.lef", 2, "*one of several libraries*");
  expect ("check " DESIGN " -o out --markers ./out", 2, "*two results*");
  assert_file ("cells.lef", test_cells_lef);

  expect ("convert " DESIGN " -e 'flip cell u1' -o top.def", 0, "");
  assert_file ("top.def", "*u1 GATE + PLACED ( 2000 2000 ) FN*");
}

static void
test_views_keep_inputs (void)
{
  const char *tables[] = { "csv", NULL }, *designs[] = { "def", "lef", NULL };
  const char *documents[] = { "gridlock", NULL };

  enter (PLACED);
  expect ("convert " DESIGN " -o project.gridlock", 0, "");
  expect ("convert --example routable -o clip.gridlock", 0, "");
  g_assert_false (grl_path_check_replaceable ("top.def", tables, FALSE, NULL));
  g_assert_true (grl_path_check_replaceable ("top.def", designs, FALSE, NULL));
  g_assert_false (grl_path_check_replaceable ("tech.lef", designs, FALSE, NULL));
  g_assert_false (grl_path_check_replaceable ("project.gridlock", documents, FALSE, NULL));
  g_assert_true (grl_path_check_replaceable ("project.gridlock", documents, TRUE, NULL));
  g_assert_false (grl_path_check_replaceable ("clip.gridlock", documents, TRUE, NULL));
  g_assert_true (grl_path_check_replaceable ("clip.gridlock", documents, FALSE, NULL));
}

/* The input that is missing shows that the output was looked at before any work. */
static void
test_outputs_come_first (void)
{
  enter (PLACED);
  expect ("scan missing.def -o no/out.json", 2, "no/out.json: cannot write*");
  expect ("repair missing.def -o out.def --markers top.def/x", 2, "top.def/x: cannot write*");
  expect ("cell missing.sp --gds .", 2, ".: cannot write*");
  g_assert_false (g_file_test ("out.def", G_FILE_TEST_EXISTS));
}

static void
test_gzip (void)
{
  static const char *const outputs[][3] = {
    { "convert " DESIGN, "out.def.gz", "VERSION*END DESIGN*" },
    { "convert " DESIGN " -e 'flip cell u1'", "out.tcl.GZ", "*setOrient MY*" },
    { "convert " DESIGN, "out.gridlock.gz", "*gridlock-project*" },
    { "convert --example routable", "clip.gridlock.gz", "*gridlock-document*" },
    { "render --example routable", "out.svg.gz", "*<svg*" },
    { "evidence --example obstacle", "out.smt2.gz", "*(check-sat*" },
    { "check --json " DESIGN, "report.gz", "*\"violations\"*" },
  };

  enter (PLACED);
  for (guint i = 0; i < G_N_ELEMENTS (outputs); i++)
    {
      g_autofree char *line = g_strconcat (outputs[i][0], " -o ", outputs[i][1], NULL);
      g_autofree char *raw = NULL;

      expect (line, 0, "");
      g_assert_true (g_file_get_contents (outputs[i][1], &raw, NULL, NULL));
      g_assert_cmpmem (raw, 2, "\x1f\x8b", 2);
      assert_file (outputs[i][1], outputs[i][2]);
    }
}

static void
stop_after_one (const char *phase, double fraction, gpointer cancellable)
{
  if (g_str_equal (phase, "Scanning") && fraction > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_a_stopped_scan (void)
{
  g_autoptr (GrlDesign) design = test_design ("", SHORTS);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  GrlBudget budget = { stop, .jobs = 1, .progress = stop_after_one, .progress_data = stop };
  g_autoptr (GrlScan) whole = grl_design_scan_so_far (design, NULL, 1, 1, NULL, NULL);
  g_autoptr (GrlScan) part = grl_design_scan_so_far (design, NULL, 1, 1, &budget, NULL);

  g_assert_false (whole->is_partial);
  g_assert_true (part->is_partial);
  g_assert_cmpuint (part->places->len, ==, 1);
  g_assert_cmpuint (part->unreached->len, ==, whole->places->len - 1);

  enter (PLACED);
  expect ("scan " DESIGN " --timeout 0.000001", 3, "*did not reach * window*");
  expect ("scan " DESIGN " --timeout 0.000001 --json -o shard", 3, "");
  expect ("merge shard --json", 3, "*\"windows\"*\"partial\": true, \"unreached\": [{\"box\"*");
}

/* It may lack bans, and no verdict must rest on it. */
static void
test_a_stopped_graph_is_dropped (void)
{
  g_autoptr (GrlDesign) design = test_design ("", PLACED);
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ .box = { 1500, 1500, 5500, 4500 } }, NULL);

  g_assert_null (
      grl_graph_new_within (cutout->problem, GRL_QUESTION_WHOLE, &(GrlBudget){ .deadline = 1 }));
}

static void
test_projects (void)
{
  g_autofree char *nand = test_read_source ("tests/fuzz/seeds/nand.sp");

  enter (SHORTS);
  expect ("convert " DESIGN " -e 'unroute net b' -o my.gridlock", 0, "");
  expect ("check my.gridlock", 1, "*: 1 violation\n*a, c*");
  expect ("check my.gridlock -e 'unroute net c'", 0, "*0 violations*");
  expect ("info my.gridlock --json", 0, "*\"wired_nets\": 2,*");
  expect ("convert my.gridlock -e 'unroute net c' -o my.gridlock", 0, "");
  assert_file ("my.gridlock", "*unroute net b*unroute net c*");
  expect ("check my.gridlock my.gridlock", 2, "*one project at a time*");

  enter (PLACED);
  expect ("check my.gridlock", 2, "*top.def has changed*my.gridlock:1: edit 1 cannot be made*");
  expect ("convert " DESIGN " -e 'add blockage m2 2,2,3,4' -o my.gridlock", 0, "");
  expect ("solve my.gridlock --pin u1/A --json", 1, "*\"unroutable\"*");
  expect ("sweep my.gridlock --list --json", 0, "*my.gridlock*");

  g_free (test_scratch_file ("nand.sp", nand));
  g_free (test_scratch_file (
      "cell.gridlock",
      "{\"format\": 1, \"type\": \"gridlock-project\", \"kind\": \"cell\", \"inputs\": "
      "[{\"path\": \"nand.sp\", \"sha256\": \"0\"}], \"edits\": [\"width 6\"]}"));
  expect ("cell cell.gridlock --json", 0, "*\"width\": 6,*");
}

static void
test_edits_for_a_window (void)
{
  g_autoptr (TestRun) warned = NULL;

  enter (SHORTS);
  warned = run ("check " DESIGN " -e 'unroute net b' -e 'add net x' -e 'delete net x' -e undo");
  assert_run (warned, 1, "*: 1 violation\n*");
  g_assert_true (g_pattern_match_simple ("warning: “add net x” *\nwarning: *\n", warned->err));
  expect ("info " DESIGN " --json -e 'add net x; rule SPACING=0.37'", 0, "*0.37*");
  expect ("check " DESIGN " -e 'add nett x'", 2, "command line:1:*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/nothing-lost/inputs-survive", test_inputs_survive);
  g_test_add_func ("/nothing-lost/views-keep-inputs", test_views_keep_inputs);
  g_test_add_func ("/nothing-lost/outputs-come-first", test_outputs_come_first);
  g_test_add_func ("/nothing-lost/gzip", test_gzip);
  g_test_add_func ("/nothing-lost/a-stopped-scan", test_a_stopped_scan);
  g_test_add_func ("/nothing-lost/a-stopped-graph-is-dropped", test_a_stopped_graph_is_dropped);
  g_test_add_func ("/nothing-lost/projects", test_projects);
  g_test_add_func ("/nothing-lost/edits-for-a-window", test_edits_for_a_window);
  return g_test_run ();
}
