/* ASAP7's own stack. */
#include "support/cells.h"

#include "cell/mask/trace.h"
#include "cell/search.h"
#include "io/cell/lef-text.h"

static void
assert_width (const char *cell, const char *edits, int width)
{
  g_autoptr (GrlSynthesis) result = test_synthesize_native (cell, edits);

  g_assert_cmpint (result->layout->placement.width, ==, width);
  g_assert_true (grl_synthesis_is_width_optimal (result));
  g_assert_cmpint (result->layout->m2_tracks, ==, 0);
}

static void
test_small_cells_need_no_m2 (void)
{
  assert_width ("INV", "", 3);
  assert_width ("NAND2", "", 4);
  assert_width ("AOI22", "", 6);
}

/* The placer and the whole formula state the rule apart. */
static void
test_notches (void)
{
  g_autoptr (GrlCellSpec) spec = test_native_spec ("NOTCH", "");
  g_autoptr (GrlCellSearch) search = grl_cell_search_new (spec);
  g_auto (GrlFind) find = { NULL };

  assert_width ("NOTCH", "rule notch=1", 5);
  assert_width ("NOTCH", "", 6);
  g_assert_cmpint (grl_cell_search_solve_whole (search, 6, -1, &find, NULL), ==, GRL_SAT);
  g_assert_cmpint (grl_cell_search_solve_whole (search, 5, -1, &find, NULL), ==, GRL_UNSAT);
}

static gboolean
breaks (const GrlCellLayout *layout, const char *edits, const char *rule)
{
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_apply (layout->spec, edits, NULL);
  g_autoptr (GrlCellLayout) judged =
      grl_cell_layout_new (spec, &layout->placement, layout->routing);
  g_autoptr (GPtrArray) faults = grl_cell_layout_verify (judged);
  g_autofree char *prefix = g_strconcat (rule, ":", NULL);

  for (guint i = 0; i < faults->len; i++)
    if (g_str_has_prefix (faults->pdata[i], prefix))
      return TRUE;
  return FALSE;
}

static void
test_each_check_can_fail (void)
{
  g_autoptr (GrlSynthesis) latch = test_synthesize_native ("LATCH", "");
  g_autoptr (GrlSynthesis) notch = test_synthesize_native ("NOTCH", "rule notch=1");

  g_assert_true (breaks (latch->layout, "rule space=40", "space"));
  g_assert_true (breaks (latch->layout, "rule eol=300", "eol"));
  g_assert_true (breaks (latch->layout, "rule eol_side=80", "eol_side"));
  g_assert_true (breaks (latch->layout, "rule corner=60", "corner"));
  g_assert_true (breaks (latch->layout, "rule vr=60", "vr"));
  g_assert_true (breaks (latch->layout, "rule mpo=7", "mpo"));
  g_assert_true (breaks (notch->layout, "rule notch=0", "notch"));
}

/* Layouts straight from the solver are untidy, and so try the checker's agreement far harder than
 * polished ones do. */
static void
test_encoder_and_checker_agree (void)
{
  static const char *const edits[] = {
    "",
    "rule space=0 eol=0 eol_side=0 corner=0 vr=0",
    "rule eol=0",
    "rule eol_side=0",
    "rule corner=0",
    "rule space=0",
    "rule corner=30",
    "rule eol=40",
    "rule eol_side=30",
    "rule vr=40",
    "rule mpo=4",
    "rule tracks=4",
  };
  static const char *const cells[] = { "BUF4", "AOI22", "XOR2" };
  guint n_layouts = 0;

  for (guint i = 0; i < G_N_ELEMENTS (edits) * G_N_ELEMENTS (cells); i++)
    {
      g_autoptr (GrlCellSpec) spec =
          test_native_spec (cells[i % G_N_ELEMENTS (cells)], edits[i / G_N_ELEMENTS (cells)]);
      g_autoptr (GrlCellSearch) search = grl_cell_search_new (spec);
      g_autoptr (GPtrArray) faults = NULL;
      g_auto (GrlFind) find = { NULL };

      if (grl_cell_search_decide (search, 10, 1, &find, NULL) != GRL_SAT)
        continue;
      faults = grl_cell_layout_verify (find.layout);
      if (faults->len > 0)
        g_test_fail_printf ("%s under “%s”: %s", spec->netlist->name,
                            edits[i / G_N_ELEMENTS (cells)], (char *) faults->pdata[0]);
      n_layouts++;
    }
  g_assert_cmpuint (n_layouts, >, 2 * G_N_ELEMENTS (edits));
}

/* Marks, as a checker would, each lone dummy gate between two nets. Gives how many there are. */
static int
ban_single_breaks (const GrlCellLayout *layout, GArray *bans)
{
  g_autoptr (GrlArtwork) artwork = grl_artwork_new (layout);
  const GrlPlacement *placement = &layout->placement;
  int n = 0;

  for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
    for (int gate = 1; gate < placement->width - 1; gate++)
      {
        int left = grl_placement_signal (placement, layout->spec->netlist, row, 2 * gate - 1);
        int right = grl_placement_signal (placement, layout->spec->netlist, row, 2 * gate + 1);
        int x = (27 + 54 * gate) * GRL_UNITS_PER_NM,
            y = (row == GRL_PMOS ? 230 : 40) * GRL_UNITS_PER_NM;
        GrlMarker marker = { .rule = (char *) "active.gap",
                             .box = grl_box_grow_xy ((GrlBox){ x, y, x, y }, 15 * GRL_UNITS_PER_NM,
                                                     1) };

        if (placement->slots[row][gate].transistor == GRL_NONE && MIN (left, right) != GRL_NONE
            && left != right)
          n += grl_artwork_ban_marker (artwork, &marker, bans);
      }
  return n;
}

/* The placer proposes nothing that the bans forbid, and they leave it a gate between equal nets. */
static void
test_placer_keeps_to_bans (void)
{
  g_autoptr (GrlCellSpec) spec = test_native_spec ("LATCH", "rule breaks=single");
  g_autoptr (GrlCellSpec) mixed = test_native_spec ("LATCH", "");
  g_autoptr (GrlRouting) bare = grl_routing_new ();
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  int widths[2], n_marked = 0;

  for (int i = 0; i < 2; i++)
    {
      GrlCellSpec *own = i == 0 ? spec : mixed;

      grl_folding_init (folding, own);
      widths[i] = grl_folding_bound_width (folding);
      for (int n = 1, round = 0; n > 0; round++)
        {
          g_autoptr (GrlPlacer) placer =
              grl_placer_new (folding, widths[i], (GrlPlacerOptions){ 2000 }, NULL);
          g_autoptr (GrlCellLayout) layout = NULL;
          GrlPlacement placement;

          g_assert_cmpint (round, <, 20);
          if (!grl_placer_next (placer, &placement))
            {
              widths[i]++;
              continue;
            }
          layout = grl_cell_layout_new (own, &placement, bare);
          n_marked += n = ban_single_breaks (layout, own->bans);
        }
    }
  g_assert_cmpint (n_marked, >, 0);
  g_assert_cmpuint (mixed->bans->len, ==, 0);
  g_assert_cmpint (widths[0], ==, widths[1]);
}

static void
test_formula_keeps_to_bans (void)
{
  g_autoptr (GrlCellSpec) spec = test_native_spec ("XOR2", "rule breaks=single");
  GrlOutcome outcome = GRL_SAT;
  int round = 0;

  for (; outcome == GRL_SAT; round++)
    {
      g_autoptr (GrlCellSearch) search = grl_cell_search_new (spec);
      g_auto (GrlFind) find = { NULL };

      g_assert_cmpint (round, <, 20);
      if ((outcome = grl_cell_search_solve_whole (search, 8, -1, &find, NULL)) == GRL_SAT)
        g_assert_cmpint (ban_single_breaks (find.layout, spec->bans), >, 0);
    }
  g_assert_cmpint (round, >, 1);
}

static void
test_rules_of_other_stacks_are_refused (void)
{
  g_autoptr (GrlCellSpec) native = test_native_spec ("INV", ""), other = test_cell_spec ("INV", "");

  g_assert_null (grl_cell_spec_apply (native, "rule gate_cut=1", NULL));
  g_assert_null (grl_cell_spec_apply (native, "rule m1_pitch=36", NULL));
  g_assert_null (grl_cell_spec_apply (native, "rule tracks=5", NULL));
  g_assert_null (grl_cell_spec_apply (other, "rule notch=1", NULL));
}

static void
test_lef_has_no_layers_of_its_own (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize_native ("NAND2", "");
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_artwork_free);
  g_autofree char *lef = NULL;

  g_ptr_array_add (cells, grl_artwork_new (result->layout));
  lef = grl_cells_to_lef (cells);
  g_assert_nonnull (strstr (lef, "  SITE asap7sc7p5t ;"));
  for (const char *const *word = (const char *[]){ "\nLAYER", "UNITS", "M0", "V0", NULL };
       *word != NULL; word++)
    g_assert_null (strstr (lef, *word));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/native/small-cells", test_small_cells_need_no_m2);
  g_test_add_func ("/cell/native/notches", test_notches);
  g_test_add_func ("/cell/native/each-check-can-fail", test_each_check_can_fail);
  g_test_add_func ("/cell/native/agreement", test_encoder_and_checker_agree);
  g_test_add_func ("/cell/native/bans/placer", test_placer_keeps_to_bans);
  g_test_add_func ("/cell/native/bans/formula", test_formula_keeps_to_bans);
  g_test_add_func ("/cell/native/other-rules", test_rules_of_other_stacks_are_refused);
  g_test_add_func ("/cell/native/lef", test_lef_has_no_layers_of_its_own);
  return g_test_run ();
}
