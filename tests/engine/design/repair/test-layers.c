/* The layers that repair keeps to, and the pins above them. */
#include "repairs.h"

static void
test_a_higher_layer_is_announced (void)
{
  g_autoptr (GrlDesign) design = test_design ("", WALL ACROSS (""));
  g_autoptr (GrlRepairRun) run = repair (design);

  assert_violations (run->design, "");
  g_assert_cmpuint (run->notes->len, ==, 1);
  g_assert_true (g_pattern_match_simple ("Wires were put on m4, * at *", run->notes->pdata[0]));
}

static void
test_layers_are_strict (void)
{
  g_autoptr (GrlDesign) base = test_design ("", WALL ACROSS (""));
  g_autoptr (GrlDesign) design = apply (base, "layers m2:m3");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_true (run->design == design);
  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_cmpint (grl_hotspots_at (run->hotspots, 0)->kind, ==, GRL_REMEDY_OBSTACLE);
  g_assert_nonnull (strstr (grl_hotspots_at (run->hotspots, 0)->text, "blockage"));
}

static void
test_wires_are_brought_into_the_layers (void)
{
  g_autoptr (GrlDesign) base =
      test_design ("", ACROSS_PINS "NETS 1 ; - n ( PIN a ) ( PIN b ) + ROUTED m3 ( 500 5100 ) ( "
                                   "3100 * ) via3 ( 5100 * ) via3 ( 9500 * ) ; END NETS\n");
  g_autoptr (GrlDesign) design = apply (base, "layers m2:m3");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpint (run->n_before, ==, 1);
  g_assert_cmpuint (run->left->len, ==, 0);
  g_assert_cmpuint (wiring_of (run->design, "n")->len, ==, 1);
}

/* A net from a pin on m3 to one on m4. */
static GrlDesign *
high_pin (const char *blockages, const char *wiring)
{
  g_autofree char *body = g_strdup_printf (
      "%sPINS 2 ;\n%s- b + NET n + LAYER m4" SQUARE "+ FIXED ( 9500 6100 ) N ;\nEND PINS\n"
      "NETS 1 ; - n ( PIN a ) ( PIN b ) + ROUTED m3 ( 500 5100 ) %s ; END NETS\n",
      blockages, IO_PIN ("a", "500 5100"), wiring);
  g_autoptr (GrlDesign) base = test_design ("", body);

  return apply (base, "layers m2:m3");
}

static void
test_vias_are_stacked_up_to_a_pin (void)
{
  static const char *const wirings[] = { "( 9100 * )", "( 9500 * ) via3 ( * 6100 )" };

  for (guint i = 0; i < G_N_ELEMENTS (wirings); i++)
    {
      g_autoptr (GrlDesign) design = high_pin ("", wirings[i]);
      g_autoptr (GrlRepairRun) run = repair (design);

      g_assert_cmpint (run->n_before, ==, 1);
      g_assert_cmpuint (run->left->len, ==, 0);
      g_assert_true (grl_box_is_empty (wires_on (run->design, "n", 4)));
    }
}

static void
test_a_stack_has_the_least_area (void)
{
  g_autoptr (GrlDesign) base = test_design (
      "AREA 0.06 ;", ACROSS_PINS
      "NETS 1 ; - n ( PIN a ) ( PIN b ) + ROUTED m1 ( 500 5100 ) ( 900 * ) ; END NETS\n");
  g_autoptr (GrlDesign) design = apply (base, "layers m1:m1");
  g_autoptr (GrlRepairRun) run = repair (design);

  assert_violations (run->design, "");
  g_assert_cmpint (grl_design_sum_wiring (run->design).n_vias, ==, 4);
  g_assert_true (grl_box_is_empty (wires_on (run->design, "n", 2)));
}

/* A window refutes any pin above its layers, which proves nothing of a stack. */
static void
test_a_pin_without_room_for_a_stack_is_named (void)
{
  g_autoptr (GrlDesign) design =
      high_pin (BLOCKAGE ("m3 RECT ( 9400 6000 ) ( 9600 6200 )"), "( 9100 * )");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_cmpint (grl_hotspots_at (run->hotspots, 0)->kind, ==, GRL_REMEDY_UNKNOWN);
  g_assert_nonnull (strstr (grl_hotspots_at (run->hotspots, 0)->text, "vias may lead to PIN/b"));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/repair/higher-layer", test_a_higher_layer_is_announced);
  g_test_add_func ("/repair/strict-layers", test_layers_are_strict);
  g_test_add_func ("/repair/into-the-layers", test_wires_are_brought_into_the_layers);
  g_test_add_func ("/repair/stack", test_vias_are_stacked_up_to_a_pin);
  g_test_add_func ("/repair/stack-area", test_a_stack_has_the_least_area);
  g_test_add_func ("/repair/high-pin", test_a_pin_without_room_for_a_stack_is_named);
  return g_test_run ();
}
