/* What we write, as KLayout judges it. */
#include "support/cells.h"

#include "cell/encode/formula.h"
#include "cell/klayout/reference.h"
#include "cell/mask/trace.h"

#include <glib/gstdio.h>

#define ARCHITECTURE "asap7"
#define SITE_PITCH 1000 /* nm, from one planted violation to the next */

static const GrlChecker klayout = { 0 };

static gboolean
has_klayout (void)
{
  g_autofree char *path = g_find_program_in_path ("klayout");

  if (path == NULL)
    g_test_skip ("klayout is not installed");
  return path != NULL;
}

/* `script` is a path in the source tree. Gives what it printed, or NULL if it failed. */
static char *
run_script (const char *script, const char *name_a, const char *a, const char *name_b,
            const char *b)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, script, NULL);
  g_autofree char *first = g_strjoin ("=", name_a, a, NULL),
                  *second = g_strjoin ("=", name_b, b, NULL);
  const char *argv[] = { "klayout", "-b", "-r", path, "-rd", first, "-rd", second, NULL };
  g_autofree char *printed = NULL;
  int status;

  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               &printed, NULL, &status, NULL));
  return status == 0 ? g_steal_pointer (&printed) : NULL;
}

static GPtrArray *
draw_examples (void)
{
  static const char *const names[] = { "BUF4", "XOR2", "TIEHI", "LATCH" };
  GPtrArray *cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_artwork_free);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GrlSynthesis) result =
          test_synthesize (names[i], g_str_equal (names[i], "TIEHI") ? "rule gate_cut=1" : "");

      g_ptr_array_add (cells, grl_artwork_new (result->layout));
    }
  return cells;
}

static void
test_examples_are_right (void)
{
  g_autoptr (GPtrArray) cells = has_klayout () ? draw_examples () : NULL;
  g_autofree char *path = test_scratch_path ("cells.gds"), *lef = test_scratch_path ("cells.lef");
  g_autofree char *netlist = test_cells_path (), *verdicts = NULL, *macros = NULL;
  g_autoptr (GrlGds) gds = NULL;
  g_autoptr (GArray) markers = NULL;
  GrlArtwork *latch;

  if (cells == NULL)
    return;
  g_assert_true (grl_cells_save_gds (cells, path, NULL) && grl_cells_save_lef (cells, lef, NULL));
  gds = grl_gds_load (path, NULL);
  markers = grl_checker_run (&klayout, ARCHITECTURE, gds, NULL, NULL);
  g_assert_cmpuint (markers->len, ==, 0);
  verdicts = run_script ("data/architectures/asap7-lvs.py", "input", path, "netlist", netlist);
  g_assert_nonnull (strstr (verdicts, "LATCH matches"));
  macros = run_script ("tests/engine/mask/list-macros.py", "input", lef, "unused", "");
  g_assert_nonnull (strstr (macros, "XOR2 486"));

  latch = cells->pdata[cells->len - 1];
  g_array_remove_index (latch->shapes, latch->shapes->len - 1);
  g_assert_true (grl_cells_save_gds (cells, path, NULL));
  g_assert_null (run_script ("data/architectures/asap7-lvs.py", "input", path, "netlist", netlist));
}

typedef struct
{
  GrlMask mask;
  GrlBox box; /* in nm */
} Shape;

typedef struct
{
  const char *rule;
  Shape shapes[3];
} Plant;

/* clang-format off */
#define METAL_PLANTS(name, mask) \
  { name ".width", { { mask, { 0, 0, 90, 17 } } } }, \
  { name ".space", { { mask, { 0, 0, 90, 18 } }, { mask, { 0, 35, 90, 53 } } } }, \
  { name ".tip", { { mask, { 0, 0, 90, 18 } }, { mask, { 120, 0, 200, 18 } } } }, \
  { name ".area", { { mask, { 0, 0, 36, 18 } } } }, \
  { name ".boundary", { { mask, { 300, 0, 401, 18 } } } }

#define CUT_PLANTS(name, mask) \
  { name ".size", { { mask, { 0, 0, 18, 19 } } } }, \
  { name ".space", { { mask, { 0, 0, 18, 18 } }, { mask, { 35, 0, 53, 18 } } } }, \
  { name ".below", { { mask, { 0, 0, 18, 18 } }, { (mask) - 1, { 1, 0, 90, 90 } } } }, \
  { name ".above", { { mask, { 0, 0, 18, 18 } }, { (mask) + 1, { -1, -1, 90, 90 } } } }

static const Plant plants[] = {
  { "active.select", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } } } },
  { "active.well", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } }, { GRL_MASK_PSELECT, { 0, 0, 70, 27 } } } },
  { "active.width", { { GRL_MASK_ACTIVE, { 0, 0, 70, 26 } } } },
  { "active.space", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } }, { GRL_MASK_ACTIVE, { 107, 0, 177, 27 } } } },
  { "gate.width", { { GRL_MASK_GATE, { 0, 0, 19, 90 } } } },
  { "gate.space", { { GRL_MASK_GATE, { 0, 0, 20, 90 } }, { GRL_MASK_GATE_CUT, { 0, 30, 20, 45 } } } },
  { "SDT.cover", { { GRL_MASK_SDT, { 0, 0, 24, 81 } }, { GRL_MASK_LISD, { 0, 0, 24, 80 } } } },
  { "LISD.width", { { GRL_MASK_LISD, { 0, 0, 23, 81 } } } },
  { "LISD.space", { { GRL_MASK_LISD, { 0, 0, 24, 81 } }, { GRL_MASK_LISD, { 41, 0, 65, 81 } } } },
  { "LISD.LIG.space", { { GRL_MASK_LISD, { 0, 0, 24, 81 } }, { GRL_MASK_LIG, { 28, 0, 48, 18 } } } },
  { "LIG.cover", { { GRL_MASK_LIG, { 0, 0, 21, 18 } }, { GRL_MASK_GATE, { 0, 0, 20, 90 } } } },
  METAL_PLANTS ("M0", GRL_MASK_M0), METAL_PLANTS ("M1", GRL_MASK_M1), METAL_PLANTS ("M2", GRL_MASK_M2),
  CUT_PLANTS ("CA", GRL_MASK_CA), CUT_PLANTS ("V0", GRL_MASK_V0), CUT_PLANTS ("V1", GRL_MASK_V1),
};

#define NATIVE_PLANTS(name, mask, cut) \
  { name ".width", { { mask, { 0, 0, 90, 17 } } } }, \
  { name ".space", { { mask, { 0, 0, 90, 18 } }, { mask, { 0, 35, 90, 53 } } } }, \
  { name ".side", { { mask, { 0, 0, 90, 18 } }, { mask, { 114, -40, 132, 60 } } } }, \
  { name ".tip", { { mask, { 0, 0, 90, 18 } }, { mask, { 120, 0, 200, 18 } } } }, \
  { name ".corner", { { mask, { 0, 0, 90, 18 } }, { mask, { 99, 35, 200, 53 } } } }, \
  { name ".area", { { mask, { 0, 0, 27, 18 } } } }, \
  { name ".boundary", { { mask, { 300, 0, 401, 18 } } } }, \
  { cut ".size", { { (mask) - 1, { 0, 0, 18, 19 } } } }, \
  { cut ".space", { { (mask) - 1, { 0, 0, 18, 18 } }, { (mask) - 1, { 35, 0, 53, 18 } } } }, \
  { cut ".below", { { (mask) - 1, { 0, 0, 18, 18 } }, { GRL_MASK_M1, { 0, -1, 18, 90 } } } }, \
  { cut ".above", { { (mask) - 1, { 0, 0, 18, 18 } }, { mask, { 1, 0, 90, 18 } } } }, \
  { cut ".corner", { { (mask) - 1, { 0, 0, 18, 18 } }, { (mask) - 1, { 27, 36, 45, 54 } } } }, \
  { cut "." name ".cap", { { (mask) - 1, { 0, 0, 18, 18 } }, { mask, { -4, 0, 22, 18 } } } }

static const Plant native_plants[] = {
  { "active.select", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } } } },
  { "active.well", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } }, { GRL_MASK_PSELECT, { 0, 0, 70, 27 } } } },
  { "active.width", { { GRL_MASK_ACTIVE, { 0, 0, 70, 26 } } } },
  { "active.space", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } }, { GRL_MASK_ACTIVE, { 107, 0, 177, 27 } } } },
  { "active.gap", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } }, { GRL_MASK_ACTIVE, { 161, 0, 231, 27 } } } },
  { "active.cut", { { GRL_MASK_ACTIVE, { 0, 0, 70, 27 } }, { GRL_MASK_GATE_CUT, { 0, 30, 70, 74 } } } },
  { "gate.width", { { GRL_MASK_GATE, { 0, 0, 19, 90 } } } },
  { "gate.space", { { GRL_MASK_GATE, { 0, 0, 20, 90 } }, { GRL_MASK_GATE, { 53, 0, 73, 90 } } } },
  { "SDT.cover", { { GRL_MASK_SDT, { 0, 0, 24, 81 } }, { GRL_MASK_LISD, { 0, 0, 24, 80 } } } },
  { "SDT.gate.space", { { GRL_MASK_SDT, { 0, 0, 24, 81 } }, { GRL_MASK_GATE, { 28, 0, 48, 90 } } } },
  { "LISD.width", { { GRL_MASK_LISD, { 0, 0, 23, 81 } } } },
  { "LISD.space", { { GRL_MASK_LISD, { 0, 0, 24, 81 } }, { GRL_MASK_LISD, { 50, 0, 74, 81 } } } },
  { "LIG.width", { { GRL_MASK_LIG, { 0, 0, 40, 15 } } } },
  { "LIG.space", { { GRL_MASK_LIG, { 0, 0, 22, 22 } }, { GRL_MASK_LIG, { 52, 0, 74, 22 } } } },
  { "LIG.LISD.space", { { GRL_MASK_LISD, { 0, 0, 24, 81 } }, { GRL_MASK_LIG, { 38, 0, 60, 22 } } } },
  { "LIG.gate.past", { { GRL_MASK_LIG, { 0, 20, 21, 42 } }, { GRL_MASK_GATE, { 0, 0, 20, 90 } } } },
  NATIVE_PLANTS ("M1", GRL_MASK_M1, "V0"), NATIVE_PLANTS ("M2", GRL_MASK_M2, "V1"),
};
/* clang-format on */

static void
assert_caught (const char *architecture, const Plant *all, guint n_plants)
{
  g_autoptr (GrlCellSpec) spec = test_cell_spec ("INV", "");
  const GrlGdsLayer *layers = spec->architecture.process.layers;
  g_autoptr (GrlGds) gds = grl_gds_new ("planted", 1000);
  GrlGdsCell *cell = grl_gds_add_cell (gds, "planted");
  g_autoptr (GArray) markers = NULL;
  g_autofree gboolean *caught = g_new0 (gboolean, n_plants);

  for (int i = 0; i < (int) n_plants; i++)
    {
      grl_gds_add_box (cell, layers[GRL_MASK_BOUNDARY],
                       grl_box_move ((GrlBox){ -100, -100, 400, 400 }, i * SITE_PITCH, 0));
      for (const Shape *shape = all[i].shapes; shape->mask != GRL_MASK_BOUNDARY; shape++)
        grl_gds_add_box (cell, layers[shape->mask], grl_box_move (shape->box, i * SITE_PITCH, 0));
    }
  markers = grl_checker_run (&klayout, architecture, gds, NULL, NULL);
  for (guint i = 0; i < markers->len; i++)
    {
      int site = (grl_markers_at (markers, i)->box.x0 + SITE_PITCH / 2) / SITE_PITCH;

      caught[site] |= g_str_equal (grl_markers_at (markers, i)->rule, all[site].rule);
    }
  for (guint i = 0; i < n_plants; i++)
    if (!caught[i])
      g_test_fail_printf ("%s was not caught in %s", all[i].rule, architecture);
}

static void
test_each_rule_can_fail (void)
{
  if (!has_klayout ())
    return;
  assert_caught (ARCHITECTURE, plants, G_N_ELEMENTS (plants));
  assert_caught ("asap7-native", native_plants, G_N_ELEMENTS (native_plants));
}

static char *
save_native (const char *const *names)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_artwork_free);
  char *path = test_scratch_path ("native.gds");

  for (; *names != NULL; names++)
    {
      g_autoptr (GrlSynthesis) result = test_synthesize_native (*names, "");

      g_ptr_array_add (cells, grl_artwork_new (result->layout));
    }
  g_assert_true (grl_cells_save_gds (cells, path, NULL));
  return path;
}

static void
test_native_examples_are_right (void)
{
  g_autofree char *path = NULL, *netlist = test_cells_path (), *verdicts = NULL;
  g_autoptr (GArray) markers = NULL;
  g_autoptr (GrlGds) gds = NULL;

  if (!has_klayout ())
    return;
  path = save_native ((const char *[]){ "BUF4", "XOR2", "TIEHI", "LATCH", NULL });
  gds = grl_gds_load (path, NULL);
  markers = grl_checker_run (&klayout, "asap7-native", gds, NULL, NULL);
  g_assert_cmpuint (markers->len, ==, 0);
  verdicts = run_script ("data/architectures/asap7-lvs.py", "input", path, "netlist", netlist);
  g_assert_nonnull (strstr (verdicts, "LATCH matches"));
}

static gboolean
admits (const GrlCellLayout *layout, const GArray *bans)
{
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_copy (layout->spec);
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  g_autoptr (GrlCellFormula) formula = NULL;

  g_array_append_vals (spec->bans, bans->data, bans->len);
  grl_folding_init (folding, spec);
  formula = grl_cell_formula_new (folding, layout->placement.width,
                                  (GrlCellScope){ &layout->placement, GRL_ANY_DETOUR });
  grl_cell_formula_assume_routing (formula, layout->routing);
  return grl_sat_solve (formula->sat, -1, NULL) == GRL_SAT;
}

/* Each ban of metal rules out the layout that was marked, and none that keeps the rules. */
static void
test_native_bans_are_exact (void)
{
  static const char *const names[] = { "AOI22", "XOR2", "LATCH" };
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (GrlCellBan));
  g_autoptr (GrlSynthesis) lax = NULL;
  g_autoptr (GrlRepair) repair = NULL;
  const GrlRepairRound *round;

  if (!has_klayout ())
    return;
  lax = test_synthesize_native ("LATCH", "rule space=0 eol=0 eol_side=0 corner=0");
  repair = grl_cell_repair (lax, &(GrlRepairOptions){ .max_rounds = 1 }, NULL, NULL);
  round = repair->rounds->pdata[0];
  g_assert_cmpuint (round->markers->len, >, 3);
  g_assert_true (admits (lax->layout, all));
  for (guint i = 0; i < round->markers->len; i++)
    {
      g_autoptr (GArray) own = g_array_new (FALSE, FALSE, sizeof (GrlCellBan));

      g_assert_true (
          grl_artwork_ban_marker (round->artwork, grl_markers_at (round->markers, i), own));
      g_assert_false (admits (lax->layout, own));
      g_array_append_vals (all, own->data, own->len);
    }
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GrlSynthesis) legal = test_synthesize_native (names[i], "");

      g_assert_true (admits (legal->layout, all));
    }
}

/* A macro file with names of its own for its variables, a rule that no cell can meet alone, and one
 * that the model has been told to leave out. */
static const char published_deck[] =
    "<?xml version='1.0' encoding='utf-8'?>\n<klayout-macro><category>drc</category>\n"
    "<interpreter>dsl</interpreter><dsl-interpreter-name>drc-dsl-xml</dsl-interpreter-name><text>\n"
    "source($chip, $top)\nreport('rules, all', $findings)\nactive = input(11, 0)\n"
    "(active &amp; input(12, 0)).sized(1.um).sized(-1.um).output('ACTIVE.TAP')\n"
    "active.notch($least.to_f.nm).output('ACTIVE.NOTCH')\n</text></klayout-macro>\n";

static void
test_published_deck (void)
{
  g_autofree char *deck = test_scratch_file ("published.lydrc", published_deck), *library = NULL;
  GrlRepairOptions options = { { .deck = deck, .variables = (const char *[]){ "least=92", NULL } },
                               5,
                               2 };
  g_autoptr (GrlSynthesis) start = test_synthesize_native ("NOTCH", "rule notch=1");
  g_autoptr (GrlRepair) with = NULL, without = NULL;
  g_autoptr (GrlReference) reference = NULL;
  const GrlRepairRound *first;

  if (!has_klayout ())
    return;
  library = save_native ((const char *[]){ "INV", "BUF4", "NOTCH", NULL });
  options.reference = reference = grl_reference_load (library, NULL);
  with = grl_cell_repair (start, &options, NULL, NULL);
  first = with->rounds->pdata[0];
  g_assert_cmpint (first->n_ignored, ==, 1);
  g_assert_cmpuint (first->markers->len, ==, 1);
  g_assert_cmpint (with->end, ==, GRL_REPAIR_CLEAN);
  g_assert_cmpint (with->result->layout->placement.width, ==, 6);

  options.reference = NULL;
  options.max_rounds = 2;
  without = grl_cell_repair (with->result, &options, NULL, NULL);
  g_assert_cmpint (without->end, ==, GRL_REPAIR_UNTRACED);
}

static GrlRepair *
repair_under (const char *rules, int max_rounds)
{
  g_autofree char *text = g_strconcat ("source($input)\nreport('test', $output)\n", rules, NULL);
  g_autofree char *deck = test_scratch_file ("a deck; with $odd 'words'.drc", text);
  g_autoptr (GrlSynthesis) start = test_synthesize ("NAND2", "");
  GrlRepairOptions options = { { .deck = deck }, max_rounds, .effort = 2 };
  g_autoptr (GError) error = NULL;
  GrlRepair *repair = grl_cell_repair (start, &options, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (((GrlRepairRound *) repair->rounds->pdata[0])->markers->len, >, 0);
  return repair;
}

#define LONGER_M0 "input(15, 0).with_area(nil, 1000e-6).output('M0.area')\n"

static void
test_repair_ends_clean (void)
{
  g_autoptr (GrlRepair) repair = has_klayout () ? repair_under (LONGER_M0, 10) : NULL;
  const GrlRouting *routing;

  if (repair == NULL)
    return;
  g_assert_cmpint (repair->end, ==, GRL_REPAIR_CLEAN);
  routing = repair->result->layout->routing;
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    if (grl_routing_wire (routing, i)->run.layer == GRL_LAYER_M0)
      g_assert_cmpint (
          grl_routing_wire (routing, i)->run.col1 - grl_routing_wire (routing, i)->run.col0, >=, 2);
}

static void
test_repair_says_why_not (void)
{
  g_autoptr (GrlRepair) untraced = NULL, too_long = NULL;

  if (!has_klayout ())
    return;
  untraced = repair_under ("input(2, 0).output('fin.none')\n", 10);
  g_assert_cmpint (untraced->end, ==, GRL_REPAIR_UNTRACED);
  too_long = repair_under (LONGER_M0, 1);
  g_assert_cmpint (too_long->end, ==, GRL_REPAIR_TOO_LONG);
}

static void
assert_checker_error (const char *script, double seconds, const char *pattern)
{
  g_autofree char *text = g_strconcat ("#!/bin/sh\n", script, "\n", NULL);
  g_autofree char *program =
      script != NULL ? test_scratch_file ("checker", text) : test_scratch_path ("absent");
  g_autoptr (GrlGds) gds = grl_gds_new ("empty", 1000);
  g_autoptr (GError) error = NULL;

  g_chmod (program, S_IRWXU);
  g_assert_null (
      grl_checker_run (&(GrlChecker){ program, NULL, seconds }, ARCHITECTURE, gds, NULL, &error));
  assert_error_like (error, pattern);
}

static void
test_checker_failures (void)
{
  assert_checker_error (NULL, 0, "the checker * was not found*");
  assert_checker_error ("echo no such layer; exit 1", 0, "*the checker failed:\nno such layer");
  assert_checker_error ("kill -KILL $$", 0, "*the checker crashed");
  assert_checker_error ("exec sleep 600", 0.05, "*did not end within 0.05 seconds");
  assert_checker_error ("true", 0, "*wrote no report*");
}

static void
test_real_library_is_kept (void)
{
  g_autofree char *path = test_shared_path ("data/cells/asap7/asap7sc7p5t_28_R_220121a.gds");
  g_autofree char *copy = test_scratch_path ("copy.gds"), *printed = NULL;
  g_autoptr (GrlGds) gds = NULL;

  if (path == NULL || !has_klayout ())
    return;
  gds = grl_gds_load (path, NULL);
  g_assert_true (grl_gds_save (gds, copy, NULL));
  printed = run_script ("tests/engine/mask/same-layout.py", "first", path, "second", copy);
  g_assert_nonnull (printed);
  g_array_remove_index (((GrlGdsCell *) gds->cells->pdata[0])->elements, 0);
  g_assert_true (grl_gds_save (gds, copy, NULL));
  g_assert_null (run_script ("tests/engine/mask/same-layout.py", "first", path, "second", copy));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/klayout/examples", test_examples_are_right);
  g_test_add_func ("/klayout/native-examples", test_native_examples_are_right);
  g_test_add_func ("/klayout/repair/published-deck", test_published_deck);
  g_test_add_func ("/klayout/repair/native-bans", test_native_bans_are_exact);
  g_test_add_func ("/klayout/each-rule-can-fail", test_each_rule_can_fail);
  g_test_add_func ("/klayout/repair/ends-clean", test_repair_ends_clean);
  g_test_add_func ("/klayout/repair/says-why-not", test_repair_says_why_not);
  g_test_add_func ("/klayout/checker-failures", test_checker_failures);
  g_test_add_func ("/klayout/real-library", test_real_library_is_kept);
  return g_test_run ();
}
