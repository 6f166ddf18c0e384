/* Repair where a cell is to blame. */
#include "repairs.h"

#include "design/scan.h"
#include "io/design/design-files.h"
#include "model/design/floor.h"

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

static void
test_a_cell_goes_as_far_as_it_must (void)
{
  g_autoptr (GrlDesign) base = covered_pin ("PLACED");
  g_autoptr (GrlDesign) design = apply (base, "add blockage m2 1.3,2.4,2.9,3.6");
  g_autoptr (GrlRepairRun) run = repair_with (design, (GrlRepairPlan){ .move_cells = TRUE }, 1);

  assert_violations (run->design, "");
  g_assert_cmpuint (run->moved_cells->len, ==, 1);
  g_assert_cmpint (grl_design_component (run->design, 1)->at.x, ==, 2800);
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

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/repair/move-cells", test_a_cell_moves_and_fillers_make_way);
  g_test_add_func ("/repair/swap-between-rows", test_cells_swap_between_rows);
  g_test_add_func ("/repair/long-shift", test_a_cell_goes_as_far_as_it_must);
  g_test_add_func ("/repair/fixed-cell", test_a_fixed_cell_stays);
  g_test_add_func ("/repair/one-diagnosis", test_one_diagnosis_a_hotspot);
  return g_test_run ();
}
