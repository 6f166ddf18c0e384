/* Repair of routed designs: what it may change, and what it says of the rest. */
#include "support/tiny-design.h"

#include "base/ints.h"
#include "check/update.h"
#include "design/repair.h"
#include "design/repair/run.h"
#include "design/repair/wiring.h"
#include "design/scan.h"
#include "io/design/design-files.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/floor.h"
#include "model/tech/router-limits.h"

#define SQUARE " ( -50 -50 ) ( 50 50 ) "
#define IO_PIN(name, at) "- " name " + NET n + LAYER m3" SQUARE "+ FIXED ( " at " ) N ;\n"
#define BLOCKAGE(rest) "BLOCKAGES 1 ; - LAYER " rest " ; END BLOCKAGES\n"

/* A net from left to right on m3, and a stub that shows that the router uses m2 too. */
#define ACROSS_PINS "PINS 2 ;\n" IO_PIN ("a", "500 5100") IO_PIN ("b", "9500 5100") "END PINS\n"
#define ACROSS(rule)                                                                               \
  ACROSS_PINS "NETS 2 ; - n ( PIN a ) ( PIN b ) " rule " + ROUTED m3 ( 500 5100 ) ( 9500 * ) ;\n"  \
              "- stub + ROUTED m2 ( 100 100 ) ( * 900 ) ; END NETS\n"
#define WALL_ON(layer) "- LAYER " layer " RECT ( 4000 0 ) ( 4400 10000 ) ;\n"
#define WALL "BLOCKAGES 2 ;\n" WALL_ON ("m2") WALL_ON ("m3") "END BLOCKAGES\n"

static GrlDesign *
apply (const GrlDesign *design, const char *edit)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *edited = grl_design_apply (design, edit, &error);

  g_assert_no_error (error);
  return edited;
}

/* Whatever is asked, the result's markers are true, and its edit makes it. */
static GrlRepairRun *
repair_with (const GrlDesign *design, GrlRepairPlan plan, int jobs)
{
  GrlRepairRun *run = grl_repair_run (design, &plan, &(GrlBudget){ .jobs = jobs });
  g_autoptr (GArray) markers = grl_design_check_all (run->design, NULL);
  g_autoptr (GArray) untold = grl_markers_subtract (markers, run->left);
  g_autofree char *edit = grl_repair_run_to_edit (run, design);
  g_autoptr (GrlDesign) replayed = *edit != '\0' ? apply (design, edit) : grl_design_ref (design);
  g_autofree char *expected = test_design_violations (run->design);

  g_assert_cmpuint (untold->len, ==, 0);
  g_assert_false (run->stopped);
  assert_violations (replayed, expected);
  g_assert_cmpint (grl_design_sum_wiring (replayed).length, ==,
                   grl_design_sum_wiring (run->design).length);
  return run;
}

static GrlRepairRun *
repair (const GrlDesign *design)
{
  return repair_with (design, (GrlRepairPlan){ 0 }, 1);
}

static const GArray *
wiring_of (const GrlDesign *design, const char *net)
{
  return grl_design_net (design, grl_design_find_net (design, net))->wiring;
}

/* Around the net's wires on a layer. */
static GrlBox
wires_on (const GrlDesign *design, const char *net, int layer)
{
  const GArray *wiring = wiring_of (design, net);
  GrlBox box = GRL_BOX_EMPTY;

  for (guint i = 0; i < wiring->len; i++)
    if (grl_segments_at (wiring, i)->kind == GRL_SEGMENT_WIRE
        && grl_segments_at (wiring, i)->plane == GRL_METAL_PLANE (layer))
      box = grl_box_union (box, grl_segment_line (grl_segments_at (wiring, i)));
  return box;
}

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

#define UNROUTED                                                                                   \
  ACROSS_PINS "NETS 2 ; - n ( PIN a ) ( PIN b ) ;\n"                                               \
              "- stub + ROUTED m2 ( 100 100 ) ( * 900 ) NEW m3 ( 300 100 ) ( 900 * ) ; END NETS\n"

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
test_a_non_default_rule_is_kept (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", "NONDEFAULTRULES 1 ; - wide + HARDSPACING + LAYER m2 WIDTH 300 SPACING 200 "
                       "+ LAYER m3 WIDTH 300 SPACING 200 ; END NONDEFAULTRULES\n" BLOCKAGE (
                           "m3 RECT ( 4900 5050 ) ( 5100 5150 )") ACROSS ("+ NONDEFAULTRULE wide"));
  g_autoptr (GrlRepairRun) run = repair (design);
  const GArray *wiring = wiring_of (run->design, "n");

  assert_violations (run->design, "");
  g_assert_cmpuint (wiring->len, >, 1);
  for (guint i = 0; i < wiring->len; i++)
    if (grl_segments_at (wiring, i)->kind == GRL_SEGMENT_WIRE)
      g_assert_cmpint (grl_segments_at (wiring, i)->width, ==, 300);
}

/* Fixed metal beside the pin leaves room for a wire of the usual width only. */
static void
test_a_wide_wire_tapers_only_near_its_pin (void)
{
  g_autoptr (GrlDesign) base = test_design (
      "", "NONDEFAULTRULES 1 ; - wide + LAYER m2 WIDTH 300 + LAYER m3 WIDTH 300 ; END "
          "NONDEFAULTRULES\nBLOCKAGES 3 ; - LAYER m3 RECT ( 0 5250 ) ( 800 6000 ) ;\n"
          "- LAYER m3 RECT ( 0 4200 ) ( 800 4950 ) ; - LAYER m2 RECT ( 0 4200 ) ( 800 6000 ) ; "
          "END BLOCKAGES\n" ACROSS ("+ NONDEFAULTRULE wide"));
  g_autoptr (GrlDesign) design = apply (base, "unroute net n; layers m2:m3");
  g_autoptr (GrlRepairRun) run = repair (design);
  const GArray *wiring = wiring_of (run->design, "n");
  GrlBox narrow = GRL_BOX_EMPTY;

  assert_violations (run->design, "");
  for (guint i = 0; i < wiring->len; i++)
    if (grl_segments_at (wiring, i)->kind == GRL_SEGMENT_WIRE
        && grl_segments_at (wiring, i)->width < 300)
      narrow = grl_box_union (narrow, grl_segment_line (grl_segments_at (wiring, i)));
  g_assert_false (grl_box_is_empty (narrow));
  g_assert_cmpint (narrow.x1, <=, 550 + 4 * 200);
}

static void
assert_held_by_pin (const char *at, const char *wiring, const char *edit)
{
  g_autofree char *body = g_strdup_printf (
      "PINS 2 ;\n" IO_PIN ("a", "500 5100") "- b + NET n + LAYER m4" SQUARE
                                            "+ FIXED ( %s ) N ;\nEND PINS\nNETS 1 ; - n ( PIN a ) "
                                            "( PIN b ) + ROUTED m3 ( 500 5100 ) %s "
                                            "; END NETS\n",
      at, wiring);
  g_autoptr (GrlDesign) base = test_design ("", body), design = apply (base, edit);
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_cmpint (grl_hotspots_at (run->hotspots, 0)->kind, ==, GRL_REMEDY_FIXED);
  g_assert_nonnull (strstr (grl_hotspots_at (run->hotspots, 0)->text, "PIN/b"));
}

static void
test_a_pin_above_the_layers_is_named (void)
{
  assert_held_by_pin ("9500 6100", "( 9500 * ) via3 ( * 6100 )", "layers m2:m3");
  assert_held_by_pin ("9500 5150", "( 9100 * ) ( * 5150 ) ( 9500 * ) via3",
                      "layers m2:m3; rule ONTRACK=1");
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

#define TWO_BLOCKAGES                                                                              \
  "BLOCKAGES 2 ; - LAYER m3 RECT ( 1900 5050 ) ( 2100 5150 ) ;\n"                                  \
  "- LAYER m3 RECT ( 7900 5050 ) ( 8100 5150 ) ; END BLOCKAGES\n"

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

/* A blockage covers pin A of u1, in a row that fillers fill. */
static GrlDesign *
covered_pin (const char *status)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = NULL;
  g_autofree char *body = g_strdup_printf (
      "ROW r core 1200 2000 N DO 18 BY 1 STEP 200 0 ;\nCOMPONENTS 5 ;\n"
      "- f0 FILL4 + PLACED ( 1200 2000 ) N ;\n- u1 GATE + %s ( 2000 2000 ) N ;\n- f1 FILL4 + "
      "PLACED ( 2800 2000 ) N ;\n"
      "- f2 FILL2 + PLACED ( 3600 2000 ) N ;\n- u2 GATE + FIXED ( 4000 2000 ) N ;\nEND "
      "COMPONENTS\n" BLOCKAGE (
          "m2 RECT ( 2050 2400 ) ( 2550 3600 )") "NETS 1 ; - m ( u1 A ) ( u2 Y ) + ROUTED m1 ( "
                                                 "2300 3300 ) via1 via2 ( 4700 * ) via2 via1 ; END "
                                                 "NETS\n",
      status);

  def = test_def (body);
  return grl_design_parse (
      (const char *[]){ "top.def", "cells.lef", "fill.lef", "tech.lef", NULL },
      (const char *[]){
          def, test_cells_lef,
          "VERSION 5.8 ;\nMACRO FILL1 CLASS CORE ; SIZE 0.2 BY 2 ; SITE core ; END FILL1\n"
          "MACRO FILL2 CLASS CORE ; SIZE 0.4 BY 2 ; SITE core ; END FILL2\n"
          "MACRO FILL4 CLASS CORE ; SIZE 0.8 BY 2 ; SITE core ; END FILL4\nEND LIBRARY\n",
          tech },
      NULL);
}

static void
test_a_cell_moves_and_fillers_make_way (void)
{
  g_autoptr (GrlDesign) design = covered_pin ("PLACED");
  g_autoptr (GrlRepairRun) by_wires = repair (design);
  g_autoptr (GrlRepairRun) run = repair_with (design, (GrlRepairPlan){ .move_cells = TRUE }, 1);
  g_autoptr (GArray) row = grl_boxes_new ();
  int width = 0;

  g_assert_cmpuint (by_wires->moved_cells->len, ==, 0);
  g_assert_cmpuint (by_wires->left->len, ==, 1);
  assert_violations (run->design, "");
  g_assert_cmpuint (run->moved_cells->len, ==, 1);

  /* Two sites take the pin from under the blockage. */
  g_assert_cmpint (ABS (grl_design_component (run->design, 1)->at.x - 2000), <=, 400);
  for (int i = 0; i < (int) run->design->components->len; i++)
    if (grl_design_component (run->design, i)->placed)
      {
        grl_boxes_add (row, grl_component_outline (grl_design_component (run->design, i)));
        width += grl_design_component (run->design, i)->macro->width;
      }
  g_assert_cmpint (width, ==, 3600);
  g_assert_true (grl_boxes_cover (row, (GrlBox){ 1200, 2000, 4800, 4000 }));
  g_assert_cmpuint (run->design->components->len, >, design->components->len);
}

/* Its own row has no room, and the cell above does not use the pin that would be covered. */
static void
test_cells_swap_between_rows (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "ROW r core 2000 2000 N DO 4 BY 1 STEP 200 0 ;\n"
          "ROW s core 2000 4000 FS DO 4 BY 1 STEP 200 0 ;\n"
          "COMPONENTS 2 ; - u1 GATE + PLACED ( 2000 2000 ) N ;\n"
          "- u2 GATE + PLACED ( 2000 4000 ) FS ; END COMPONENTS\n"
          "BLOCKAGES 1 ; - LAYER m2 RECT ( 2000 2400 ) ( 2800 3600 ) ; END BLOCKAGES\n"
          "PINS 1 ;\n" IO_PIN ("a", "4700 3300") "END PINS\n"
                                                 "NETS 2 ; - n ( u1 A ) ( PIN a ) + ROUTED m1 ( "
                                                 "2300 3300 ) via1 via2 ( 4700 * ) ;\n"
                                                 "- lone ( u2 Y ) ; END NETS\n");
  g_autoptr (GrlRepairRun) run = repair_with (design, (GrlRepairPlan){ .move_cells = TRUE }, 1);

  assert_violations (run->design, "");
  g_assert_cmpuint (run->moved_cells->len, ==, 2);
  g_assert_cmpint (grl_design_component (run->design, 0)->at.y, ==, 4000);
  g_assert_cmpint (grl_design_component (run->design, 0)->orient, ==, GRL_ORIENT_FS);
  g_assert_cmpint (grl_design_component (run->design, 1)->orient, ==, GRL_ORIENT_N);
}

static void
test_a_fixed_cell_stays (void)
{
  g_autoptr (GrlDesign) design = covered_pin ("FIXED");
  g_autoptr (GrlRepairRun) run = repair_with (design, (GrlRepairPlan){ .move_cells = TRUE }, 1);

  g_assert_true (run->design == design);
  g_assert_nonnull (strstr (grl_hotspots_at (run->hotspots, 0)->text, "u1/A"));
}

static void
test_one_diagnosis_a_hotspot (void)
{
  g_autoptr (GrlDesign) base = covered_pin ("FIXED");
  g_autoptr (GrlDesign) design = apply (base, "add blockage m3 2.05,2.4,2.55,3.6");
  g_autoptr (GrlRepairRun) run = repair (design);
  g_autoptr (GrlScan) scan = grl_design_scan (design, NULL, 1, 1, NULL, NULL);

  g_assert_cmpuint (run->left->len, ==, 2);
  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_cmpuint (scan->places->len, ==, 1);
  g_assert_cmpstr (grl_markers_at (scan->places, 0)->rule, ==, "obstacle");
  g_assert_nonnull (strstr (grl_markers_at (scan->places, 0)->note, "GATE/A"));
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
  g_test_add_func ("/repair/higher-layer", test_a_higher_layer_is_announced);
  g_test_add_func ("/repair/strict-layers", test_layers_are_strict);
  g_test_add_func ("/repair/into-the-layers", test_wires_are_brought_into_the_layers);
  g_test_add_func ("/repair/guides", test_a_net_without_wiring_follows_its_guides);
  g_test_add_func ("/repair/long-open", test_a_long_open_names_the_pin_that_is_shut_in);
  g_test_add_func ("/repair/on-track", test_wires_come_onto_the_tracks);
  g_test_add_func ("/repair/non-default-rule", test_a_non_default_rule_is_kept);
  g_test_add_func ("/repair/taper", test_a_wide_wire_tapers_only_near_its_pin);
  g_test_add_func ("/repair/high-pin", test_a_pin_above_the_layers_is_named);
  g_test_add_func ("/repair/only-placed", test_a_design_that_is_only_placed);
  g_test_add_func ("/repair/scan-of-a-mixed-hotspot", test_scan_calls_routable_only_what_all_goes);
  g_test_add_func ("/repair/swap-between-rows", test_cells_swap_between_rows);
  g_test_add_func ("/repair/stop-at-any-step", test_a_stop_is_told_at_any_step);
  g_test_add_func ("/repair/shared/part-of-a-hotspot", test_part_of_a_hotspot);
  g_test_add_func ("/repair/chosen", test_only_what_is_chosen);
  g_test_add_func ("/repair/reported", test_wiring_leaves_a_reported_place);
  g_test_add_func ("/repair/move-cells", test_a_cell_moves_and_fillers_make_way);
  g_test_add_func ("/repair/fixed-cell", test_a_fixed_cell_stays);
  g_test_add_func ("/repair/one-diagnosis", test_one_diagnosis_a_hotspot);
  g_test_add_func ("/repair/stopping", test_stopping_keeps_the_best_so_far);
  g_test_add_func ("/repair/any-jobs", test_any_jobs_give_one_result);
  g_test_add_func ("/repair/stubs", test_stubs_are_trimmed);
  g_test_add_func ("/repair/released", test_the_released_interface);
  g_test_add_data_func ("/repair/shared/asap7", "asap7 ../routed/a7_dense_m3_i2.def.gz M2:M3",
                        test_what_a_router_left);
  g_test_add_data_func ("/repair/shared/sky130", "sky130hd ../routed/hd_m2_i2.def.gz met1:met2",
                        test_what_a_router_left);
  return g_test_run ();
}
