#include "cell/polish.h"
#include "support/cells.h"

static void
assert_narrowest (const char *cell, const char *edits, int width)
{
  g_autoptr (GrlSynthesis) result = test_synthesize (cell, edits);

  g_assert_nonnull (result->layout);
  g_assert_cmpint (result->layout->placement.width, ==, width);
  g_assert_true (grl_synthesis_is_width_optimal (result));
}

static void
test_shared_diffusions (void)
{
  assert_narrowest ("INV", "", 3);
  assert_narrowest ("NAND2", "", 4);
  assert_narrowest ("AOI22", "", 6);
}

static void
test_folding (void)
{
  assert_narrowest ("BUF4", "", 7);
  assert_narrowest ("BUF4", "rule split=0", 7);
  assert_narrowest ("BUF4", "rule fins=2", 11);
}

static void
test_breaks (void)
{
  assert_narrowest ("XOR2", "rule breaks=single", 8);
  assert_narrowest ("XOR2", "rule breaks=mixed", 9);
  assert_narrowest ("LATCH", "rule breaks=double", 12);
  assert_narrowest ("LATCH", "rule breaks=mixed fst=0", 13);
}

static void
test_gate_cut (void)
{
  assert_narrowest ("TIEHI", "", 4);
  assert_narrowest ("TIEHI", "rule gate_cut=1", 3);
}

static void
test_pinned_transistor (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("NAND2", "place MNB at 3 flipped");
  GrlSlot slot = result->layout->placement.slots[GRL_NMOS][3];

  g_assert_cmpint (slot.transistor, ==, grl_netlist_find_transistor (result->spec->netlist, "MNB"));
  g_assert_true (slot.flipped);
  g_assert_cmpint (result->layout->placement.width, ==, 5);
}

/* Each result has passed the checks, or it would have no layout. */
static void
test_every_rule_is_kept (void)
{
  static const char *const edits[] = {
    "rule mar=2 eol=2 shr=2 breaks=single fst=0",
    "rule eol_adjacent=2 prl=2 vr=1",
    "rule mpo=6",
    "rule crosstalk=1; crosstalk A B nor Y",
    "rule m1_pitch=36",
    "rule m1_pitch=36 m1_offset=18",
    "rule m1_pitch=40 m1_offset=7",
    "rule tracks=5 gate_cut=1 vr=1",
  };

  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autoptr (GrlSynthesis) result = test_synthesize ("XOR2", edits[i]);

      g_test_message ("%s", edits[i]);
      g_assert_cmpint (result->verdict, ==, GRL_VERDICT_ROUTABLE);
    }
}

static void
test_legal_sites (void)
{
  g_autoptr (GrlCellSpec) even = test_cell_spec ("INV", "");
  g_autoptr (GrlCellSpec) geared = test_cell_spec ("INV", "rule m1_pitch=36");
  g_autoptr (GPtrArray) variants =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_spec_unref);

  g_assert_cmpfloat (grl_architecture_legal_sites (&even->architecture, 3), ==, 1);
  g_assert_cmpfloat (grl_architecture_legal_sites (&geared->architecture, 3), ==, 0.5);
  g_assert_cmpfloat (grl_architecture_legal_sites (&geared->architecture, 4), ==, 1);
  grl_cell_spec_add_offsets (geared, variants);
  g_assert_cmpuint (variants->len, ==, 2);
  g_assert_cmpint (grl_cell_spec_get (variants->pdata[1], GRL_OPTION_M1_OFFSET), ==, 18);
}

static void
test_access (void)
{
  g_autoptr (GrlSynthesis) plain = test_synthesize ("AOI22", "rule mpo=0 M2.eol=8");
  g_autoptr (GrlSynthesis) open = test_synthesize ("AOI22", "rule mpo=0 M2.eol=8 access=1");
  g_autoptr (GrlSynthesis) shut = test_synthesize ("AOI22", "rule M2.mar=20 access=1");
  g_autoptr (GrlCellLayout) rated =
      grl_cell_layout_new (open->spec, &plain->layout->placement, plain->layout->routing);
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);

  grl_folding_init (folding, open->spec);
  grl_cell_layout_rate_access (rated, folding);
  g_assert_cmpfloat (rated->access, <, 2);
  g_assert_cmpfloat (open->layout->access, ==, 2);
  g_assert_cmpint (open->layout->placement.width, ==, plain->layout->placement.width);
  g_assert_cmpfloat (shut->layout->access, ==, 0);
}

static const char *
fix (const GrlSynthesis *result, guint i)
{
  g_assert_cmpuint (i, <, result->conflict->fixes->len);
  return g_array_index (result->conflict->fixes, GrlCellFix, i).edit;
}

static void
test_conflict_by_counting (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("AOI22", "width 5");

  g_assert_cmpint (result->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_true (result->conflict->minimal);
  g_assert_cmpuint (result->conflict->transistors->len, ==, 4);
  g_assert_cmpuint (result->conflict->rules->len, ==, 0);
  g_assert_cmpstr (fix (result, 0), ==, "width 6");
}

static void
test_conflict_of_breaks (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("XOR2", "width 8");

  g_assert_cmpuint (result->conflict->rules->len, ==, 1);
  g_assert_cmpint (grl_ints_at (result->conflict->rules, 0), ==, GRL_OPTION_BREAKS);
  g_assert_cmpstr (fix (result, 0), ==, "rule breaks=single");
}

static void
test_conflict_of_nets (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("NAND2", "width 4; rule vr=3");

  g_assert_cmpuint (result->conflict->signals->len, >, 0);
  g_assert_true (grl_ints_contain (result->conflict->rules, GRL_OPTION_VR));
  g_assert_true (g_str_has_prefix (fix (result, 0), "rule vr="));
}

static void
test_conflict_of_pinning (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("INV", "width 3; place MP at 2");

  g_assert_cmpuint (result->conflict->pinned->len, ==, 1);
  g_assert_cmpstr (fix (result, 0), ==, "free MP");
}

static void
test_giving_up_is_unknown (void)
{
  g_autoptr (GrlCellSpec) spec = test_cell_spec ("LATCH", "");
  GrlBudget spent = { .deadline = 1 };

  for (GrlCellSolver solver = GRL_SOLVER_CADICAL; solver <= GRL_SOLVER_Z3; solver++)
    {
      g_autoptr (GrlSynthesis) result =
          grl_synthesize (spec, (GrlSynthesisOptions){ solver, 1 }, &spent);

      g_assert_cmpint (result->verdict, ==, GRL_VERDICT_UNKNOWN);
      g_assert_false (grl_synthesis_is_width_optimal (result));
    }
}

static void
test_published_widths (void)
{
  static const struct
  {
    const char *cell, *architecture, *edits;
    int width;
  } cases[] = {
    { "spnr/DFFHQNx1", NULL, "", 20 },
    { "spnr/AOI22x1", NULL, "", 10 },
    { "spnr/TIEHIx1", NULL, "rule gate_cut=1", 3 },
    { "smtcell/pinLayouts_3F_5T/MUX2_X1", "config_3F_5T", "", 9 },
    { "smtcell/pinLayouts_3F_5T/XOR2_X1", "config_3F_5T", "rule m1_pitch=27", 7 },
  };
  g_autofree char *folder = test_shared_path ("data/cells");

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/%s.pinLayout", folder, cases[i].cell);
      g_autofree char *architecture =
          cases[i].architecture == NULL
              ? g_strdup (GRL_DEFAULT_ARCHITECTURE)
              : g_strdup_printf ("%s/smtcell/config/%s.json", folder, cases[i].architecture);
      g_autoptr (GPtrArray) library = grl_library_load (path, NULL);
      g_autoptr (GrlCellSpec) spec =
          test_cell_spec_from (library->pdata[0], architecture, cases[i].edits);
      g_autoptr (GrlSynthesis) result =
          grl_synthesize (spec, (GrlSynthesisOptions){ .effort = 2 }, NULL);

      g_assert_cmpint (result->layout->placement.width, <=, cases[i].width);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/width/shared-diffusions", test_shared_diffusions);
  g_test_add_func ("/cell/width/folding", test_folding);
  g_test_add_func ("/cell/width/breaks", test_breaks);
  g_test_add_func ("/cell/width/gate-cut", test_gate_cut);
  g_test_add_func ("/cell/width/pinned", test_pinned_transistor);
  g_test_add_func ("/cell/width/published", test_published_widths);
  g_test_add_func ("/cell/rules", test_every_rule_is_kept);
  g_test_add_func ("/cell/legal-sites", test_legal_sites);
  g_test_add_func ("/cell/access", test_access);
  g_test_add_func ("/cell/conflict/counting", test_conflict_by_counting);
  g_test_add_func ("/cell/conflict/breaks", test_conflict_of_breaks);
  g_test_add_func ("/cell/conflict/nets", test_conflict_of_nets);
  g_test_add_func ("/cell/conflict/pinning", test_conflict_of_pinning);
  g_test_add_func ("/cell/giving-up", test_giving_up_is_unknown);
  return g_test_run ();
}
