/* A width is refuted by the diffusion graph, by the placer or by the whole formula. They are
 * written apart, so here each is held against the others. */
#include "cell/search.h"
#include "support/cells.h"

#define N_RANDOM_CELLS 150
#define ROOMY_BEAM 100000

static GrlNetlist *
random_netlist (GRand *random)
{
  static const char *const nets[] = { "VDD", "a", "b", "c", "d" };
  GrlNetlist *netlist = grl_netlist_new ("random");
  int n = g_rand_int_range (random, 2, 7);

  for (guint i = 0; i < G_N_ELEMENTS (nets); i++)
    grl_netlist_name_signal (netlist, nets[i]);
  grl_netlist_signal (netlist, 0)->kind = GRL_SIGNAL_POWER;
  for (int i = 0; i < n; i++)
    {
      g_autofree char *name = g_strdup_printf ("M%d", i);
      GrlTransistor transistor = { .type = i % 2, .fins = g_rand_int_range (random, 1, 5) };

      transistor.source = g_rand_int_range (random, 0, G_N_ELEMENTS (nets));
      transistor.drain = g_rand_int_range (random, 0, G_N_ELEMENTS (nets));
      transistor.gate = g_rand_int_range (random, 0, 3);
      transistor.crossover = g_rand_boolean (random);
      g_assert_true (grl_netlist_add_transistor (netlist, name, transistor, NULL));
    }
  return netlist;
}

static GrlCellSpec *
random_spec (GRand *random)
{
  g_autoptr (GrlNetlist) netlist = random_netlist (random);
  GrlCellSpec *spec = test_cell_spec_from (netlist, GRL_DEFAULT_ARCHITECTURE, "");

  for (GrlOptionId id = GRL_OPTION_BREAKS; id <= GRL_OPTION_SPLIT; id++)
    grl_architecture_set (&spec->architecture, id, 0,
                          g_rand_int_range (random, 0, grl_option_get (id)->max + 1));
  if (g_rand_int_range (random, 0, 4) == 0)
    spec->transistors[1] = (GrlTransistorSpec){ g_rand_int_range (random, 1, 4), TRUE };
  return spec;
}

static void
assert_clean (const GrlCellLayout *layout)
{
  g_autoptr (GPtrArray) faults = grl_cell_layout_verify (layout);

  g_assert_cmpstr (faults->len > 0 ? faults->pdata[0] : NULL, ==, NULL);
}

static gboolean
formula_has_layout (const GrlFolding *folding, int width)
{
  /* Wider than it need be, so that the narrowing is tested too. */
  g_autoptr (GrlCellFormula) formula =
      grl_cell_formula_new (folding, width + 1, (GrlCellScope){ NULL });
  g_autoptr (GrlCellLayout) layout = NULL;

  grl_sat_assume (formula->sat, formula->fits[width]);
  if (grl_sat_solve (formula->sat, -1, NULL) == GRL_UNSAT)
    return FALSE;
  layout = grl_cell_formula_read (formula, width);
  if (!folding->spec->transistors[0].dropped)
    assert_clean (layout);
  return TRUE;
}

static int
least_placed_width (const GrlFolding *folding)
{
  for (int width = GRL_MIN_CELL_WIDTH;; width++)
    {
      g_autoptr (GrlPlacer) placer =
          grl_placer_new (folding, width, (GrlPlacerOptions){ ROOMY_BEAM }, NULL);

      if (width >= grl_folding_bound_width (folding) && !grl_placer_is_refutation (placer))
        return width;
    }
}

static int
assert_agreement (const GrlCellSpec *spec)
{
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  int width;

  grl_folding_init (folding, spec);
  width = least_placed_width (folding);
  g_assert_true (formula_has_layout (folding, width));
  g_assert_true (width == GRL_MIN_CELL_WIDTH || !formula_has_layout (folding, width - 1));
  return width;
}

static void
test_placer_agrees_with_formula (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 0; i < N_RANDOM_CELLS; i++)
    {
      g_autoptr (GrlCellSpec) spec = random_spec (random);
      int width;

      for (int signal = 0; signal < grl_netlist_n_signals (spec->netlist); signal++)
        spec->signals[signal].routed = FALSE;
      width = assert_agreement (spec);

      /* Or else a conflict without this transistor would not hold for the cell. */
      spec->transistors[0].dropped = TRUE;
      g_assert_cmpint (assert_agreement (spec), <=, width);
    }
}

static void
test_formula_holds_every_found_layout (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int i = 0; i < N_RANDOM_CELLS / 5; i++)
    {
      g_autoptr (GrlCellSpec) spec = random_spec (random);
      g_autoptr (GrlSynthesis) result =
          grl_synthesize (spec, (GrlSynthesisOptions){ .effort = 1 }, NULL);
      g_autofree GrlFolding *folding = g_new (GrlFolding, 1);

      g_assert_nonnull (result->layout);
      grl_folding_init (folding, spec);
      g_assert_true (formula_has_layout (folding, result->layout->placement.width));
    }
}

static void
test_z3_agrees (void)
{
  static const char *const cells[] = { "INV", "NAND2", "TIEHI" };

  for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
    {
      g_autoptr (GrlSynthesis) ours = test_synthesize (cells[i], "");
      g_autoptr (GrlSynthesis) best =
          grl_synthesize (ours->spec, (GrlSynthesisOptions){ GRL_SOLVER_Z3 }, NULL);

      g_assert_true (best->all_optimal);
      g_assert_cmpint (best->layout->placement.width, ==, ours->layout->placement.width);
      g_assert_false (grl_cell_layout_is_better (ours->layout, best->layout));
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cell/proofs/placement", test_placer_agrees_with_formula);
  g_test_add_func ("/cell/proofs/routing", test_formula_holds_every_found_layout);
  g_test_add_func ("/cell/proofs/z3", test_z3_agrees);
  return g_test_run ();
}
