/* Why a cell is not narrower. */
#include "support/cells.h"

#include "cell/explain/cell-steps.h"
#include "cell/place/placer.h"

static void
assert_step (const GrlSynthesis *result, int i, GrlCellStepKind kind, const char *pattern)
{
  g_assert_cmpint (i, <, grl_cell_steps_len (result->steps));
  g_assert_cmpint (grl_cell_steps_at (result->steps, i)->kind, ==, kind);
  if (!g_pattern_match_simple (pattern, grl_cell_steps_at (result->steps, i)->text))
    g_test_fail_printf ("step %d says: %s", i + 1, grl_cell_steps_at (result->steps, i)->text);
}

static void
test_odd_vertices (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("XOR2", "width 8");

  g_assert_cmpstr (grl_synthesis_get_title (result), ==, "Does not fit");
  assert_step (result, 0, GRL_CELL_STEP_ROOM, "*room for 6 fingers*");
  assert_step (result, 2, GRL_CELL_STEP_ODD, "*4 nets*Y, VDD, nor and p2.*at least 2 chains.");
  assert_step (result, 3, GRL_CELL_STEP_BREAKS, "*= 7 gates*at least 9 gate pitches.");
}

static void
test_gates (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("TIEHI", "");

  g_assert_cmpint (result->steps->width, ==, 3);
  assert_step (result, 2, GRL_CELL_STEP_GATES, "*2 gates. There is room for 1*");
}

/* Where gates can never be cut, no rule is at fault, but the diffusions are not either. */
static void
test_gates_are_blamed (void)
{
  g_autoptr (GrlSynthesis) tie = test_synthesize_native ("TIEHI", "width 3");
  g_autoptr (GrlSynthesis) xor2 = test_synthesize_native ("XOR2", "width 8");

  g_assert_nonnull (strstr (tie->conflict->text, "gates between the rows"));
  g_assert_null (strstr (xor2->conflict->text, "gates between the rows"));
}

static void
test_what_only_the_search_shows (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize_native ("NOTCH", "width 5");

  assert_step (result, 3, GRL_CELL_STEP_BREAKS, "*this row alone would fit.");
  assert_step (result, 4, GRL_CELL_STEP_SEARCH, "*lower than both*");
}

static void
test_column (void)
{
  g_autoptr (GrlSynthesis) result =
      test_synthesize ("NAND2", "rule tracks=2 contact_rows=1 mpo=0; width 4");
  const GrlCellSteps *steps = result->steps;

  g_assert_cmpstr (grl_synthesis_get_title (result), ==, "Unroutable");
  assert_step (result, 2, GRL_CELL_STEP_COLUMN, "*the tracks run out at column*");
  g_assert_cmpint (
      MAX (
          grl_placement_signal (&steps->placement, result->spec->netlist, GRL_PMOS, steps->column),
          grl_placement_signal (&steps->placement, result->spec->netlist, GRL_NMOS, steps->column)),
      !=, GRL_NONE);
}

/* On random rows, the chains hold every finger once, share only like nets, and are as wide as the
 * placer's bound, which counts them in another way. */
static void
test_chains_meet_the_bound (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int round = 0; round < 200; round++)
    {
      g_autoptr (GString) text = g_string_new (".subckt c\n");
      g_autoptr (GPtrArray) library = NULL;
      g_autoptr (GrlCellSpec) spec = NULL;
      GrlSynthesis result = { .conflict = &(GrlCellConflict){ 3, .signals = grl_ints_new () } };
      int n = g_rand_int_range (random, 2, 12), placed = 0;
      GrlCellSteps *steps;
      GrlFolding folding;

      for (int i = 0; i < n; i++)
        {
          int ends = g_rand_int_range (random, 0, 49);

          g_string_append_printf (text, "m%d n%d g n%d 0 nmos nfin=1\n", i, ends / 7, ends % 7);
        }
      library = grl_library_parse (g_string_append (text, ".ends")->str, "x", NULL);
      result.spec = spec = test_cell_spec_from (library->pdata[0], "asap7", "");
      steps = grl_cell_steps_new (&result, NULL);
      grl_folding_init (&folding, spec);
      g_assert_cmpint (steps->placement.width, ==, grl_folding_bound_width (&folding));
      for (int gate = 1; gate < steps->placement.width - 1; gate++)
        {
          GrlSlot slot = steps->placement.slots[GRL_NMOS][gate];
          const GrlTransistor *it;

          if (slot.transistor == GRL_NONE)
            continue;
          it = grl_netlist_transistor (spec->netlist, slot.transistor);
          placed |= 1 << slot.transistor;
          g_assert_cmpint (
              grl_placement_signal (&steps->placement, spec->netlist, GRL_NMOS, 2 * gate - 1), ==,
              slot.flipped ? it->drain : it->source);
        }
      g_assert_cmpint (placed, ==, (1 << n) - 1);
      grl_cell_steps_free (steps);
      g_array_unref (result.conflict->signals);
    }
}

static void
test_proof_says_what_it_rests_on (void)
{
  g_autoptr (GPtrArray) library =
      grl_library_parse (".subckt c a y\nm1 y a 0 0 nmos nfin=5\n.ends", "x", NULL);
  g_autoptr (GrlCellSpec) spec =
      test_cell_spec_from (library->pdata[0], GRL_DEFAULT_ARCHITECTURE, "place m1 at 1");
  g_autoptr (GrlSynthesis) bound =
      grl_synthesize (spec, (GrlSynthesisOptions){ .effort = 1 }, NULL);
  g_autoptr (GrlSynthesis) plain = test_synthesize ("BUF4", "");
  g_autofree char *said = grl_synthesis_describe (bound), *bare = grl_synthesis_describe (plain);

  g_assert_true (g_pattern_match_simple ("7 *narrowest*with m1 pinned.*--refold, m1 would*", said));
  g_assert_true (g_str_has_suffix (bare, "under these rules."));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/steps/odd-vertices", test_odd_vertices);
  g_test_add_func ("/cell/steps/gates", test_gates);
  g_test_add_func ("/cell/steps/gates-are-blamed", test_gates_are_blamed);
  g_test_add_func ("/cell/steps/search", test_what_only_the_search_shows);
  g_test_add_func ("/cell/steps/column", test_column);
  g_test_add_func ("/cell/steps/chains", test_chains_meet_the_bound);
  g_test_add_func ("/cell/steps/premises", test_proof_says_what_it_rests_on);
  return g_test_run ();
}
