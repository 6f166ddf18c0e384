/* What repair says of what it leaves, also when it is stopped. */
#include "repairs.h"

#include "design/scan.h"
#include "io/design/design-files.h"

static void
test_a_long_open_names_the_pin_that_is_shut_in (void)
{
  g_autoptr (GrlDesign) base = test_design (
      "", "COMPONENTS 2 ; - u1 GATE + PLACED ( 0 2000 ) N ; - u2 GATE + PLACED ( 9000 2000 ) N ; "
          "END COMPONENTS\n" BLOCKAGE (
              "m2 RECT ( 9050 2400 ) ( 9550 3600 )") "NETS 2 ; - n ( u1 A ) ( u2 A ) ;\n"
                                                     "- stub + ROUTED m3 ( 300 100 ) ( 900 * ) ; "
                                                     "END NETS\n");
  g_autoptr (GrlDesign) design = apply (base, "layers m2:m3");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_cmpint (grl_hotspots_at (run->hotspots, 0)->kind, ==, GRL_REMEDY_OBSTACLE);
  g_assert_nonnull (strstr (grl_hotspots_at (run->hotspots, 0)->text, "u2/A"));
}

static void
test_a_design_that_is_only_placed (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", ACROSS_PINS "NETS 1 ; - n ( PIN a ) ( PIN b ) ; END NETS\n");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpuint (run->notes->len, ==, 1);
  g_assert_nonnull (strstr (run->notes->pdata[0], "Route the design first"));
}

/* The wire at the blockage can go round it, but the one that is fixed cannot. */
static void
test_scan_calls_routable_only_what_all_goes (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", BLOCKAGE ("m3 RECT ( 4900 5050 ) ( 5100 5350 )") ACROSS_PINS
                   "NETS 2 ; - n ( PIN a ) ( PIN b ) + ROUTED m3 ( 500 5100 ) ( 9500 * ) ;\n"
                   "- f + FIXED m3 ( 4500 5300 ) ( 5500 * ) ; END NETS\n");
  g_autoptr (GrlRepairRun) run = repair (design);
  g_autoptr (GrlScan) scan = grl_design_scan (design, NULL, 1, 1, NULL, NULL);

  g_assert_cmpint (run->n_before, ==, 2);
  g_assert_cmpuint (run->left->len, ==, 1);
  g_assert_cmpuint (scan->places->len, ==, 1);
  g_assert_cmpstr (grl_markers_at (scan->places, 0)->rule, ==, "fixed-metal");
}

/* The blockage shuts one pin in, and is too near a second, which only exact search can reach. */
static void
test_part_of_a_hotspot (void)
{
  g_auto (GStrv) paths = test_shared_design_paths_in ("nangate45", "../routed/n45_m3.def.gz");
  g_autoptr (GrlDesign) base = paths ? grl_design_load ((const char *const *) paths, NULL) : NULL;
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlRepairRun) run = NULL;

  if (paths == NULL)
    return;
  design = apply (base, "layers metal2:metal3; add blockage metal2 26.5,26.75,26.9,27.15");
  run = repair (design);
  g_assert_cmpint (run->n_before, ==, 3);
  g_assert_cmpuint (run->left->len, ==, 1);
  g_assert_cmpint (grl_hotspots_at (run->hotspots, 0)->kind, ==, GRL_REMEDY_OBSTACLE);
}

static void
cancel_when_repairing (const char *phase, double fraction, gpointer cancellable)
{
  if (g_str_equal (phase, "Repairing") && fraction > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_stopping_keeps_the_best_so_far (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", "BLOCKAGES 2 ; - LAYER m3 RECT ( 2900 5050 ) ( 3100 5150 ) ;\n"
                       "- LAYER m3 RECT ( 6900 5050 ) ( 7100 5150 ) ; END BLOCKAGES\n" ACROSS (""));
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  GrlBudget budget = { cancellable, .progress = cancel_when_repairing,
                       .progress_data = cancellable };
  g_autoptr (GrlRepairRun) run = grl_repair_run (design, NULL, &budget);

  g_assert_true (run->stopped);
  assert_violations (run->design, "short BLOCKAGE n");
  g_assert_cmpint (run->n_before, ==, 2);
  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_false (grl_hotspots_at (run->hotspots, 0)->reached);
  g_assert_null (strstr (grl_hotspots_at (run->hotspots, 0)->text, "gave up"));
}

static void
count_and_cancel (const char *phase, double fraction, gpointer data)
{
  gpointer *both = data;
  int *n_left = both[1];

  if (g_str_equal (phase, "Repairing") && (*n_left)-- == 0)
    g_cancellable_cancel (both[0]);
}

/* The wall has its diagnosis before the layer is let in that leads over it. */
static void
test_a_stop_is_told_at_any_step (void)
{
  g_autoptr (GrlDesign) design = test_design ("", WALL ACROSS (""));

  for (int step = 0, n_left = -1; n_left < 0; step++)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      GrlBudget budget = { cancellable, .progress = count_and_cancel,
                           .progress_data = (gpointer[]){ cancellable, &n_left } };
      g_autoptr (GrlRepairRun) run = NULL;

      n_left = step;
      run = grl_repair_run (design, NULL, &budget);
      g_assert_cmpint (run->stopped, ==, run->left->len > 0);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/repair/long-open", test_a_long_open_names_the_pin_that_is_shut_in);
  g_test_add_func ("/repair/only-placed", test_a_design_that_is_only_placed);
  g_test_add_func ("/repair/scan-of-a-mixed-hotspot", test_scan_calls_routable_only_what_all_goes);
  g_test_add_func ("/repair/shared/part-of-a-hotspot", test_part_of_a_hotspot);
  g_test_add_func ("/repair/stopping", test_stopping_keeps_the_best_so_far);
  g_test_add_func ("/repair/stop-at-any-step", test_a_stop_is_told_at_any_step);
  return g_test_run ();
}
