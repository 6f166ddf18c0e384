/* Repair by wires: what it changes, and what it leaves alone. */
#include "repairs.h"

#include "check/update.h"
#include "design/repair.h"
#include "io/design/design-files.h"
#include "model/design/changes.h"
#include "model/tech/router-limits.h"

static void
test_only_the_place_changes (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", BLOCKAGE ("m3 RECT ( 4900 5050 ) ( 5100 5150 )") ACROSS (""));
  g_autoptr (GrlRepairRun) run = repair (design);

  assert_violations (run->design, "");
  g_assert_cmpint (run->n_before, ==, 1);
  g_assert_cmpuint (run->changed_nets->len, ==, 1);
  g_assert_cmpint (grl_design_sum_wiring (run->design).length, ==,
                   grl_design_sum_wiring (design).length + 400);
  g_assert_cmpint (grl_design_sum_wiring (run->design).n_vias, ==, 0);
}

static void
test_a_long_detour (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", "BLOCKAGES 2 ; - LAYER m2 RECT ( 4000 0 ) ( 4400 9600 ) ;\n"
                       "- LAYER m3 RECT ( 4000 0 ) ( 4400 9600 ) ; END BLOCKAGES\n" ACROSS (""));
  g_autoptr (GrlRepairRun) run = repair (design);

  assert_violations (run->design, "");
  g_assert_cmpint (MAX (wires_on (run->design, "n", 2).y1, wires_on (run->design, "n", 3).y1), >=,
                   9700);
  g_assert_true (grl_box_is_empty (wires_on (run->design, "n", 4)));
  g_assert_cmpuint (run->notes->len, ==, 0);
}

/* The way below the blockage is shorter, and the guides lead above it. */
static void
test_a_net_without_wiring_follows_its_guides (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def =
      test_def ("BLOCKAGES 2 ; - LAYER m3 RECT ( 3000 4800 ) ( 7000 5800 ) ;\n"
                "- LAYER m2 RECT ( 3000 4800 ) ( 7000 5800 ) ; END BLOCKAGES\n" UNROUTED);
  const char *guides = "n\n(\n0 5000 10000 6400 m3\n)\n";

  for (int guided = FALSE; guided <= TRUE; guided++)
    {
      g_autoptr (GrlDesign) design = grl_design_parse (
          (const char *[]){ "top.def", "tech.lef", guided ? "top.guide" : NULL, NULL },
          (const char *[]){ def, tech, guides }, NULL);
      g_autoptr (GrlRepairRun) run = repair (design);

      assert_violations (design, "open n");
      assert_violations (run->design, "");
      g_assert_cmpint (wires_on (run->design, "n", 3).y1 > 5800, ==, guided);
    }
}

static void
test_wires_come_onto_the_tracks (void)
{
  g_autoptr (GrlDesign) base = test_design ("", ACROSS (""));
  g_autoptr (GrlDesign) design =
      apply (base, "unroute net n; add wire m3 0.5,5.1 3.1,5.1 wire m3 3.1,5.1 3.1,5.45 wire m3 "
                   "3.1,5.45 5.1,5.45 "
                   "wire m3 5.1,5.1 5.1,5.45 wire m3 5.1,5.1 9.5,5.1 on n; rule ONTRACK=1");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpint (run->n_before, >, 0);
  assert_violations (run->design, "");
}

static void
test_only_what_is_chosen (void)
{
  g_autoptr (GrlDesign) design = test_design ("", TWO_BLOCKAGES ACROSS (""));
  g_autoptr (GArray) report = grl_markers_new ();
  g_autoptr (GrlRepairRun) run = NULL;

  grl_markers_add (report, "Short", GRL_METAL_PLANE (3), (GrlBox){ 1900, 5050, 2100, 5150 },
                   (const char *[]){ NULL });
  run = repair_with (design, (GrlRepairPlan){ report }, 1);
  g_assert_cmpuint (run->left->len, ==, 1);
  g_assert_cmpint (grl_markers_at (run->left, 0)->box.x0, ==, 7900);
  g_assert_cmpuint (run->hotspots->len, ==, 0);
}

/* Another tool may know a rule that we do not. */
static void
test_wiring_leaves_a_reported_place (void)
{
  const GrlBox place = { 4900, 5050, 5100, 5150 };
  g_autoptr (GrlDesign) design = test_design ("", ACROSS (""));
  g_autoptr (GArray) report = grl_markers_new (), shapes = grl_shapes_new ();
  g_autoptr (GrlRepairRun) run = NULL;

  grl_markers_add (report, "Unknown rule", GRL_METAL_PLANE (3), place,
                   (const char *[]){ "n", NULL });
  run = repair_with (design, (GrlRepairPlan){ report }, 1);
  g_assert_cmpint (run->n_before, ==, 1);
  g_assert_cmpuint (run->left->len, ==, 0);
  grl_design_find_shapes (run->design, place, GRL_PLANE_BIT (GRL_METAL_PLANE (3)), G_MAXUINT,
                          shapes);
  g_assert_cmpuint (shapes->len, ==, 0);
}

/* Nets that cross the die both ways, with blockages strewn over them. */
static GrlDesign *
strewn_design (const char *m2_rules, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (GString) pins = g_string_new ("PINS 48 ;\n"),
                      nets = g_string_new ("END PINS\nNETS 24 ;\n");
  g_autoptr (GString) blockages = g_string_new ("END NETS\nBLOCKAGES 12 ;\n");

  for (int i = 0; i < 24; i++)
    {
      int layer = 2 + i % 2, at = 700 + i / 2 * 800;
      GrlBox line = layer == 3 ? (GrlBox){ 300, at, 9700, at } : (GrlBox){ at, 300, at, 9700 };
      int along = 1500 + 200 * g_rand_int_range (random, 0, 35);
      GrlPoint spot = layer == 3 ? (GrlPoint){ along, at } : (GrlPoint){ at, along };

      for (int end = 0; end < 2; end++)
        g_string_append_printf (
            pins, "- p%d_%d + NET n%d + LAYER m%d ( -50 -50 ) ( 50 50 ) + FIXED ( %d %d ) N ;\n", i,
            end, i, layer, end ? line.x1 : line.x0, end ? line.y1 : line.y0);
      g_string_append_printf (
          nets, "- n%d ( PIN p%d_0 ) ( PIN p%d_1 ) + ROUTED m%d ( %d %d ) ( %d %d ) ;\n", i, i, i,
          layer, line.x0, line.y0, line.x1, line.y1);
      if (i % 4 < 2)
        g_string_append_printf (blockages, "- LAYER m%d RECT ( %d %d ) ( %d %d ) ;\n", layer,
                                spot.x - 250, spot.y - 250, spot.x + 250, spot.y + 250);
    }
  g_string_append_printf (pins, "%s%sEND BLOCKAGES\n", nets->str, blockages->str);
  return test_design (m2_rules, pins->str);
}

static void
test_any_jobs_give_one_result (void)
{
  static const char *const rules[] = {
    "",
    "AREA 0.06 ; SPACING 0.25 ENDOFLINE 0.12 WITHIN 0.05 ;",
    "PROPERTY LEF58_RECTONLY \"RECTONLY ;\" ; PROPERTY LEF58_EOLKEEPOUT \"EOLKEEPOUT 0.12 "
    "EXTENSION 0 0.05 0.2 CORNERONLY ;\" ;",
  };

  for (guint32 seed = 0; seed < 2 * G_N_ELEMENTS (rules); seed++)
    {
      g_autoptr (GrlDesign) design = strewn_design (rules[seed % G_N_ELEMENTS (rules)], seed);
      g_autoptr (GrlRepairRun) one = repair (design);
      g_autoptr (GrlRepairRun) many = repair_with (design, (GrlRepairPlan){ 0 }, 4);
      g_autofree char *a = grl_design_to_def (one->design), *b = grl_design_to_def (many->design);

      g_assert_cmpint (one->n_before, >=, 12);
      assert_violations (one->design, "");
      g_assert_cmpstr (a, ==, b);
    }
}

static void
test_stubs_are_trimmed (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", ACROSS_PINS "NETS 1 ; - n ( PIN a ) ( PIN b ) + ROUTED m3 ( 500 5100 ) ( 9500 * )\n"
                      "NEW m3 ( 3100 5100 ) via2 ( * 7100 ) via2 ( 4100 * ) ; END NETS\n");
  g_autoptr (GArray) trimmed = grl_wiring_trim (design, grl_design_find_net (design, "n"));

  g_assert_cmpuint (trimmed->len, ==, 1);
  g_assert_true (grl_box_equal (grl_segment_line (grl_segments_at (trimmed, 0)),
                                (GrlBox){ 500, 5100, 9500, 5100 }));
}

/* Two wires of net c end flush at a point of its pin, which reaches `right` beyond that. */
static GrlDesign *
corner_on_a_pin (int right, const char *blockages)
{
  g_autofree char *body = g_strdup_printf (
      "%sPINS 5 ;\n" IO_PIN ("a", "500 5100") IO_PIN (
          "b",
          "9500 5100") "- p + NET c + LAYER m3 ( -300 -50 ) ( %d 50 ) + FIXED ( 2100 2100 ) N ;\n"
                       "- q + NET c + LAYER m3" SQUARE "+ FIXED ( 3100 2100 ) N ;\n"
                       "- r + NET c + LAYER m3" SQUARE "+ FIXED ( 2100 3100 ) N ;\nEND PINS\n"
                       "NETS 2 ; - n ( PIN a ) ( PIN b ) + ROUTED m3 ( 500 5100 ) ( 9500 * ) ;\n"
                       "- c ( PIN p ) ( PIN q ) ( PIN r ) + ROUTED m3 ( 2100 2100 0 ) ( 3100 * )\n"
                       "NEW m3 ( 2100 2100 0 ) ( * 3100 ) ; END NETS\n",
      blockages, right);

  return test_design ("", body);
}

static void
test_a_corner_is_not_left_to_a_pin (void)
{
  g_autoptr (GrlDesign) partly = corner_on_a_pin (30, TWO_BLOCKAGES);
  g_autoptr (GrlDesign) wholly = corner_on_a_pin (50, TWO_BLOCKAGES);
  g_autoptr (GrlDesign) clean = corner_on_a_pin (30, "");
  g_autoptr (GArray) markers = grl_design_check_all (partly, NULL);
  g_autoptr (GrlRepairRun) closed = repair (partly), covered = repair (wholly),
                           idle = repair (clean);
  g_autoptr (GrlRepairRun) chosen = repair_with (partly, (GrlRepairPlan){ markers }, 1);

  g_assert_cmpint (closed->n_before, ==, 2);
  g_assert_cmpint (grl_segments_at (wiring_of (closed->design, "c"), 0)->extension_from, ==, 50);
  g_assert_cmpuint (closed->notes->len, ==, 1);
  g_assert_cmpuint (covered->changed_nets->len, ==, 1);
  g_assert_cmpuint (chosen->changed_nets->len, ==, 1);
  g_assert_true (idle->design == clean);
}

static void
test_the_released_interface (void)
{
  g_autoptr (GrlDesign) design = test_design ("", TWO_BLOCKAGES ACROSS (""));
  g_autoptr (GrlDesignRepair) made = grl_design_repair (design, NULL, NULL);

  g_assert_cmpint (made->n_before, ==, 2);
  g_assert_cmpuint (made->left->len + made->kinds->len, ==, 0);
  g_assert_cmpint (made->n_repaired[GRL_REMEDY_REROUTE], ==, 2);
  g_assert_cmpuint (made->changed_nets->len, ==, 1);
  assert_violations (design, "");
}

static void
test_what_a_router_left (gconstpointer data)
{
  g_auto (GStrv) words = g_strsplit (data, " ", -1);
  g_auto (GStrv) paths = test_shared_design_paths_in (words[0], words[1]);
  g_autoptr (GrlDesign) design = paths ? grl_design_load ((const char *const *) paths, NULL) : NULL;
  g_autoptr (GrlRepairRun) run = NULL;

  if (paths == NULL)
    return;
  g_assert_true (grl_tech_limit_layers (design->tech, words[2], NULL));
  run = repair (design);
  g_assert_cmpint (run->n_before, >, 0);
  g_assert_cmpuint (run->left->len, ==, 0);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/repair/only-the-place", test_only_the_place_changes);
  g_test_add_func ("/repair/detour", test_a_long_detour);
  g_test_add_func ("/repair/guides", test_a_net_without_wiring_follows_its_guides);
  g_test_add_func ("/repair/on-track", test_wires_come_onto_the_tracks);
  g_test_add_func ("/repair/chosen", test_only_what_is_chosen);
  g_test_add_func ("/repair/reported", test_wiring_leaves_a_reported_place);
  g_test_add_func ("/repair/any-jobs", test_any_jobs_give_one_result);
  g_test_add_func ("/repair/stubs", test_stubs_are_trimmed);
  g_test_add_func ("/repair/corners", test_a_corner_is_not_left_to_a_pin);
  g_test_add_func ("/repair/released", test_the_released_interface);
  g_test_add_data_func ("/repair/shared/asap7", "asap7 ../routed/a7_dense_m3_i2.def.gz M2:M3",
                        test_what_a_router_left);
  g_test_add_data_func ("/repair/shared/sky130", "sky130hd ../routed/hd_m2_i2.def.gz met1:met2",
                        test_what_a_router_left);
  g_test_add_data_func ("/repair/shared/fewer-layers",
                        "sky130hd ../routed/hd_m5_i0.def.gz met1:met2", test_what_a_router_left);
  return g_test_run ();
}
