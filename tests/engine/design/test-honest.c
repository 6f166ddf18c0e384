/* That a window tells the truth about its design: what is free, what is joined, and who is to act.
 */
#include "support/routed.h"

#include "check/region.h"
#include "check/remains.h"
#include "design/repair/run.h"
#include "design/scan-private.h"
#include "design/write-back.h"
#include "io/results/scan-json.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"
#include "solve/classify.h"

#define AROUND_GATES ((GrlBox){ 1500, 1500, 5300, 4500 })
#define AROUND_U1 ((GrlBox){ 1500, 1500, 3300, 4500 })
#define WHOLE_DIE ((GrlBox){ 0, 0, 10000, 10000 })
#define NET(wiring) TEST_TWO_GATES "NETS 1 ; - n ( u1 Y ) ( u2 A ) " wiring " ; END NETS\n"
#define ON_M3 "+ ROUTED m1 ( 2700 2900 ) via1 via2 ( 4300 * ) via2 via1 "
#define IO(name, net, layer, at)                                                                   \
  "- " name " + NET " net " + LAYER " layer " ( -50 -50 ) ( 50 50 ) + PLACED ( " at " ) N ;\n"
#define BLOCKAGE(text) "BLOCKAGES 1 ; - LAYER " text " ; END BLOCKAGES\n"
#define WALL                                                                                       \
  "add obstacle m2 3.4,0,3.6,10; add obstacle m3 3.4,0,3.6,10; add obstacle m4 3.4,0,3.6,10"

static GrlAnswer *
solve (const GrlDesign *design, GrlBox box, const char *edit)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ box }, NULL);
  g_autoptr (GrlProblem) edited = edit ? grl_problem_apply (cutout->problem, edit, &error) : NULL;

  g_assert_no_error (error);
  return grl_solve (edited ? edited : cutout->problem, NULL, NULL);
}

/* `pattern` is matched against "class: sentence", or "routable: notes". */
static void
assert_says (const GrlDesign *design, GrlBox box, const char *edit, const char *pattern)
{
  g_autoptr (GrlAnswer) answer = solve (design, box, edit);
  const GrlConflict *conflict = answer->conflict;
  g_autofree char *text = g_strconcat (
      conflict ? grl_conflict_class_name (conflict->class) : grl_verdict_name (answer->verdict),
      ": ", conflict ? conflict->text : answer->problem->notes, NULL);

  if (!g_pattern_match_simple (pattern, text))
    g_test_fail_printf ("“%s” is not “%s”", text, pattern);
}

static GrlDesign *
on_layers (const char *layers, const char *m2_rules, const char *body)
{
  GrlDesign *design = test_design (m2_rules, body);

  g_assert_true (grl_tech_limit_layers (design->tech, layers, NULL));
  return design;
}

static void
test_a_free_net_is_free (void)
{
  static const char *const bodies[] = {
    NET (ON_M3 "NEW m2 ( 2700 2900 ) RECT ( -355 -50 0 50 )"),
    NET (ON_M3 "NEW m3 ( 3500 2900 ) RECT ( -150 -150 150 150 )"),
    NET ("+ ROUTED m1 ( 2700 2900 ) via1 via2 NEW m3 ( 2720 2900 0 ) ( 4280 * 0 ) "
         "NEW m1 ( 4300 2900 ) via1 via2"),
    NET ("+ ROUTED m1 ( 2780 2900 ) via1 via2 ( 4300 * ) via2 via1"),
    "SPECIALNETS 1 ; - n + ROUTED m3 100 ( 3400 2900 ) ( 3600 * ) ; END SPECIALNETS\n" NET (ON_M3),
  };

  for (guint i = 0; i < G_N_ELEMENTS (bodies); i++)
    {
      g_autoptr (GrlDesign) design = test_design ("", bodies[i]);
      g_autoptr (GrlAnswer) answer = solve (design, AROUND_GATES, NULL);

      g_assert_nonnull (answer->routing);
      for (int k = 0; k < grl_problem_n_fixed (answer->problem); k++)
        g_assert_cmpstr (grl_problem_fixed (answer->problem, k)->name, !=, "n");
      assert_says (design, AROUND_GATES, WALL, "obstacle: *");
    }
}

static void
test_what_is_not_freed_is_named (void)
{
  g_autoptr (GrlDesign) fixed =
      test_design ("", NET ("+ FIXED m1 ( 2700 2900 ) via1 via2 ( 4300 * ) via2 via1"));
  g_autoptr (GrlDesign) wide = test_design (
      "", "NONDEFAULTRULES 1 ; - wide + LAYER m3 WIDTH 200 ; END NONDEFAULTRULES\n" NET (
              "+ NONDEFAULTRULE wide " ON_M3));
  g_autoptr (GrlDesign) high = on_layers ("m2", "", NET (ON_M3));

  assert_says (fixed, AROUND_GATES, NULL,
               "routable: *Not freed: the fixed or special wiring of n.*");
  assert_says (wide, AROUND_GATES, NULL, "routable: *because of a non-default rule: n.*");
  assert_says (high, AROUND_GATES, NULL, "routable: *the wiring of n on higher layers.*");
}

static void
test_stubs_go_with_their_net (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "SPECIALNETS 1 ; - n + ROUTED m3 100 ( 3400 2900 ) ( 3600 * ) ; END SPECIALNETS\n" NET (
              ON_M3) BLOCKAGE ("m3 RECT ( 3450 2850 ) ( 3550 2950 )"));
  g_autoptr (GrlRepairRun) repair = grl_repair_run (design, NULL, NULL);
  const GrlDesign *repaired = repair->design;
  g_autofree char *before = grl_design_to_def (design), *after = grl_design_to_def (repaired);

  g_assert_cmpint (repair->n_before, >, 0);
  assert_violations (repaired, "");
  g_assert_cmpstr (before, ==, design->def_text);
  g_assert_nonnull (strstr (after, "SPECIALNETS 1 ; - n ; END SPECIALNETS"));
}

/* The box ends at y = 2.9, and only the pin's upper end can take a via. */
static void
test_a_pin_counts_whole (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", NET ("+ ROUTED m1 ( 2700 2700 ) via1 via2 ( 4300 * ) via2 via1")
                           BLOCKAGE ("m2 RECT ( 2500 2300 ) ( 2900 3100 )"));

  assert_says (design, (GrlBox){ 1900, 1900, 3500, 2900 }, NULL, "routable: *");
}

static void
test_a_bare_pin_of_an_open_net (void)
{
  static const char *const bodies[] = {
    NET (""),
    NET ("+ ROUTED m1 ( 4300 2900 ) via1 ( * 6000 )"),
    NET ("+ FIXED m1 ( 4300 2900 ) via1 ( * 6000 )"),
    NET ("+ ROUTED m3 ( 8000 8100 ) ( 9000 * )"),
  };

  for (guint i = 0; i < G_N_ELEMENTS (bodies); i++)
    {
      g_autoptr (GrlDesign) design = test_design ("", bodies[i]);
      g_autoptr (GrlDesign) buried = grl_design_apply (design, "add blockage m2 2,2,3.4,4", NULL);

      assert_says (design, AROUND_U1, NULL, "routable: *");
      assert_says (buried, AROUND_U1, NULL, "obstacle: *u1/Y*");
    }
}

static void
test_a_pin_above_the_layers (void)
{
  static const char body[] = TEST_TWO_GATES "PINS 1 ;" IO (
      "p", "n", "m4", "3100 3100") "END PINS NETS 1 ; - n ( PIN p ) ( u1 A ) ; END NETS\n";
  g_autoptr (GrlDesign) low = on_layers ("m3", "", body), high = on_layers ("m4", "", body);
  g_autoptr (GrlDesign) closed = grl_design_apply (low, "add blockage v3 2,2,4,4", NULL);
  g_autoptr (GrlScan) stacked = grl_design_scan (low, NULL, 1, 1, NULL, NULL);
  g_autoptr (GrlScan) scan = grl_design_scan (closed, NULL, 1, 1, NULL, NULL);

  g_assert_cmpuint (stacked->places->len, ==, 0);
  assert_says (low, AROUND_GATES, NULL, "pin-shape: Pin PIN/p lies on m4*no higher than m3.");
  assert_says (high, AROUND_GATES, NULL, "routable: *");
  g_assert_cmpuint (scan->places->len, >, 0);
  g_assert_cmpstr (grl_markers_at (scan->places, 0)->nets[0], ==, "PIN/p");
}

/* The routing of the window, as the design has it afterwards, keeps to the layers. */
static void
test_wires_keep_to_the_layers (void)
{
  static const char *const ranges[] = { "m1:m1", "m2", "m2:m3", "m3:m4", "m4:m4" };

  for (guint i = 0; i < G_N_ELEMENTS (ranges); i++)
    {
      g_autoptr (GrlDesign) design = on_layers (ranges[i], "AREA 0.02 ;", NET (""));
      g_autoptr (GrlCutout) cutout =
          grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES }, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (cutout->problem, NULL, NULL);
      g_autoptr (GrlDesign) routed = NULL;
      g_autoptr (GArray) markers = grl_markers_new ();

      g_assert_nonnull (answer->routing);
      for (int k = 0; k < grl_routing_n_wires (answer->routing); k++)
        {
          GrlRun run = grl_routing_wire (answer->routing, k)->run;

          if (run.layer < design->tech->router.bottom)
            g_assert_cmpint (grl_box_width (grl_grid_run_box (answer->problem->grid, run)), <=,
                             400);
        }
      routed = grl_cutout_write_back (cutout, answer->problem, answer->routing, NULL, NULL);
      assert_violations (routed, "");
      grl_design_check_layers (routed, WHOLE_DIE, markers);
      g_assert_cmpuint (markers->len, ==, 0);
    }
}

static void
test_lower_layers_give_no_way_round (void)
{
  const char *wall = "add obstacle m3 3.4,0,3.6,10; add obstacle m4 3.4,0,3.6,10";
  g_autoptr (GrlDesign) all = on_layers ("m2:m4", "", NET (""));
  g_autoptr (GrlDesign) upper = on_layers ("m3:m4", "", NET (""));
  g_autoptr (GrlDesign) outside = on_layers ("m2", "", NET (ON_M3));
  g_autoptr (GArray) markers = grl_markers_new ();

  assert_says (all, AROUND_GATES, wall, "routable: *");
  assert_says (upper, AROUND_GATES, wall, "obstacle: *");
  grl_design_check_layers (outside, WHOLE_DIE, markers);
  g_assert_cmpuint (markers->len, ==, 1);
  g_assert_cmpint (grl_markers_at (markers, 0)->plane, ==, GRL_METAL_PLANE (3));

  /* A box gets the whole marker, or none. */
  grl_design_check_layers (outside, (GrlBox){ 0, 0, 1, 1 }, markers);
  g_assert_cmpuint (markers->len, ==, 1);
  grl_design_check_layers (outside, grl_box_at (grl_box_centre (grl_markers_at (markers, 0)->box)),
                           markers);
  g_assert_cmpuint (markers->len, ==, 2);
  g_assert_true (
      grl_box_equal (grl_markers_at (markers, 0)->box, grl_markers_at (markers, 1)->box));
}

static void
test_layers_are_saved (void)
{
  g_autoptr (GrlDesign) design = on_layers ("m3:m4", "", NET (""));
  g_autoptr (GrlAnswer) answer = solve (design, AROUND_GATES, NULL);
  g_autofree char *path = test_scratch_path ("window.gridlock");
  g_autoptr (GrlProblem) again = NULL;

  g_assert_true (grl_problem_save (answer->problem, path, NULL, NULL));
  again = grl_problem_load (path, NULL);
  g_assert_cmpint (again->grid->tech->router.bottom, ==, 3);
  g_assert_cmpint (again->grid->tech->router.top, ==, 4);
}

static void
test_a_short_on_a_pin (void)
{
  g_autoptr (GrlDesign) design = test_design ("", NET (""));
  g_autoptr (GrlDesign) strapped = test_design (
      "",
      "SPECIALNETS 1 ; - VDD + RECT m1 ( 2600 3300 ) ( 2800 3500 ) ; END SPECIALNETS\n" NET (""));

  assert_says (strapped, AROUND_GATES, NULL, "obstacle: Pin u1/Y is shorted to VDD on m1*");
  assert_says (strapped, AROUND_GATES, "shift cell u1 by 2 sites", "routable: *");
  assert_says (design, AROUND_GATES, "resize pin u1/Y to m1 2.65,2,2.75,3.4",
               "pin-shape: Pin u1/Y is shorted to u1/VSS*");
}

static void
test_a_routed_pin_under_a_strap (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "SPECIALNETS 1 ; - VDD + ROUTED m2 300 ( 2700 2300 ) ( * 3700 ) ; END SPECIALNETS\n" NET (
              ON_M3));

  assert_says (design, AROUND_GATES, NULL, "obstacle: *VDD*");
}

/* Pin a lies 0.15 µm from a blockage on either side, and a via's pad comes to 0.11. */
static void
test_a_stricter_rule_allows_no_more (void)
{
  g_autofree char *usual = test_tech_lef ("", "");
  g_autoptr (GString) tech = g_string_new (usual);
  g_autofree char *def =
      test_def ("PINS 2 ;" IO ("a", "n", "m1", "2900 2900")
                    IO ("b", "n", "m3", "3900 3900") "END PINS\n" BLOCKAGE (
                        "m1 RECT ( 2400 2600 ) ( 2700 3200 ) RECT ( 3100 2600 ) ( 3400 3200 "
                        ")") "NETS 1 ; - n ( PIN a ) ( PIN b ) ; END NETS\n");
  g_autoptr (GrlDesign) design = NULL;

  g_string_replace (tech, "LAYER m1 ; RECT -0.05 -0.05 0.05", "LAYER m1 ; RECT -0.09 -0.05 0.09",
                    1);
  g_string_replace (tech, "END m1", "SPACING 0.1 ENDOFLINE 0.11 WITHIN 0.01 ; END m1", 1);
  design = grl_design_parse ((const char *[]){ "tech", "def", NULL },
                             (const char *[]){ tech->str, def, NULL }, NULL);
  assert_says (design, AROUND_GATES, "rule m1.ENDOFLINE=0.11", "routable: *");
  assert_says (design, AROUND_GATES, "rule m1.ENDOFLINE=0.13", "obstacle: *");
  assert_says (design, AROUND_GATES, "rule m1.ENDOFLINE=0.16", "obstacle: *");
}

static void
test_old_violations_are_shown (void)
{
  g_autoptr (GrlDesign) clean = test_design ("", NET (ON_M3));
  g_autoptr (GrlDesign) near = test_design (
      "",
      "SPECIALNETS 1 ; - VDD + RECT m1 ( 2800 3300 ) ( 3000 3500 ) ; END SPECIALNETS\n" NET (""));
  g_autoptr (GrlAnswer) without = solve (clean, AROUND_U1, NULL),
                        with = solve (near, AROUND_U1, NULL);
  g_autofree char *text = grl_remains_describe (with->problem);

  g_assert_nonnull (with->routing);
  g_assert_nonnull (strstr (text, "SPACING on m1 at 2.75,3.3,2.8,3.4"));
  g_assert_null (grl_remains_describe (without->problem));
}

static void
test_check_and_solve_agree_on_pins (void)
{
  g_autoptr (GrlDesign) blocked =
      test_design ("", NET (ON_M3) BLOCKAGE ("m1 RECT ( 2600 3200 ) ( 2800 3500 )"));
  g_autoptr (GrlDesign) corner = test_design (
      "", "SPECIALNETS 1 ; - VDD + RECT m1 ( 2750 3400 ) ( 3000 3550 ) ; END SPECIALNETS\n" NET (
              ON_M3));
  g_autoptr (GrlAnswer) under = solve (blocked, AROUND_GATES, NULL),
                        beside = solve (corner, AROUND_GATES, NULL);
  g_autofree char *text = grl_remains_describe (beside->problem);

  assert_violations (blocked, "");
  g_assert_nonnull (under->routing);
  g_assert_null (grl_remains_describe (under->problem));
  assert_violations (corner, "SPACING VDD n");
  g_assert_nonnull (beside->routing);
  g_assert_nonnull (strstr (text, "1 of its own: SPACING on m1 at 2.75,3.4,2.75,3.4"));
}

/* Gate u1 stands between two walls on m2, which end at x = `end`, and under a roof. */
static GrlScan *
scan_between_walls (int end, const char *more)
{
  g_autofree char *body = g_strdup_printf (
      "COMPONENTS 1 ; - u1 GATE + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" IO (
          "p", "n", "m2", "9100 9100") "END PINS BLOCKAGES 1 ; - LAYER m2 RECT ( 0 2000 ) ( %d "
                                       "2200 ) RECT ( 0 3800 ) ( %d 4000 ) %s ;"
                                       "- LAYER m3 RECT ( 0 0 ) ( 10000 8000 ) ; END BLOCKAGES "
                                       "NETS 1 ; - n ( PIN p ) ( u1 Y ) ; END NETS\n",
      end, end, more);
  g_autoptr (GrlDesign) design = test_design ("", body);

  return grl_design_scan (design, NULL, 1, 1, NULL, NULL);
}

/* Of its only finding, which a shard keeps. */
static void
assert_scan_holds (GrlScan *scan, GrlHolds expected)
{
  g_autoptr (GArray) findings = grl_scan_rank (scan);
  g_autoptr (GrlJson) json = grl_json_new (1);
  g_autofree char *path = test_scratch_path ("shard.json");
  g_autoptr (GrlScan) again = NULL;
  GrlHolds holds;

  g_assert_cmpuint (findings->len, ==, 1);
  grl_json_add_scan (json, scan, findings);
  g_assert_true (g_file_set_contents (path, grl_json_finish (json), -1, NULL));
  again = grl_scan_load (path, NULL);
  g_assert_true (grl_scan_get_holds (again, &g_array_index (findings, GrlFinding, 0), &holds));
  g_assert_cmpint (holds, ==, expected);
}

static void
test_a_scan_does_not_blame_its_window (void)
{
  g_autoptr (GrlScan) near = scan_between_walls (4500, ""), far = scan_between_walls (9000, "");
  g_autoptr (GrlScan) shut = scan_between_walls (
      4500, "RECT ( 2000 2000 ) ( 3200 4000 ) ; - LAYER m1 RECT ( 2000 2000 ) ( 3200 4000 )");

  g_assert_cmpuint (near->places->len, ==, 0);
  assert_scan_holds (far, GRL_HOLDS_THESE_TRACKS);
  assert_scan_holds (shut, GRL_HOLDS_ANY_ROUTER);
}

/* A macro with pin D on m3, and `obstructions`; and an IO pin at `io`. */
static GrlDesign *
with_macro (const char *obstructions, const char *io)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *macro = g_strdup_printf (
      "MACRO RAM CLASS BLOCK ; SIZE 2 BY 2 ; PIN D PORT LAYER m3 ; RECT 0.25 0.85 0.35 0.95 ; END "
      "END D OBS LAYER m1 ; RECT 0 0 2 2 ; LAYER m2 ; RECT 0 0 2 2 ; LAYER m4 ; RECT 0 0 2 2 ; "
      "LAYER m3 ; %s END END RAM",
      obstructions);
  g_autofree char *body = g_strdup_printf (
      "COMPONENTS 1 ; - r RAM + FIXED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" IO (
          "p", "n", "m3", "%s") "END PINS NETS 1 ; - n ( PIN p ) ( r D ) ; END NETS\n",
      io);
  g_autofree char *def = test_def (body);

  return grl_design_parse ((const char *[]){ "tech", "macro", "def", NULL },
                           (const char *[]){ tech, macro, def, NULL }, NULL);
}

static void
test_one_net_is_no_congestion (void)
{
  g_autoptr (GrlDesign) buried = with_macro (
      "RECT 0 0 2 0.7 ; RECT 0 1.1 2 2 ; RECT 0 0 0.1 2 ; RECT 0.5 0 2 2 ;", "8100 8100");
  g_autoptr (GrlDesign) covering = with_macro ("RECT 0.5 0 2 2 ;", "3300 2900");
  g_autoptr (GrlDesign) gates = test_design ("", NET (""));

  assert_says (buried, AROUND_GATES, NULL, "pin-shape: *");
  assert_says (covering, AROUND_GATES, NULL, "obstacle: *");
  assert_says (gates, WHOLE_DIE, "add obstacle m1 3.4,0,3.6,10; " WALL, "obstacle: *");
}

/* The pin is 0.01 µm off its track, on a layer that takes only rectangles on tracks. */
static void
test_a_macro_pin_off_its_track (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "PROPERTY LEF58_RECTONLY \"RECTONLY ;\" ; PROPERTY LEF58_RIGHTWAYONGRIDONLY "
      "\"RIGHTWAYONGRIDONLY ;\" ;",
      "PINS 2 ; - p + NET n + LAYER m2 ( -50 -125 ) ( 50 125 ) + PLACED ( 3110 3000 ) N ;\n" IO (
          "q", "n", "m3", "8100 8100") "END PINS NETS 1 ; - n ( PIN p ) ( PIN q ) ; END NETS\n");

  assert_says (design, AROUND_GATES, NULL, "pin-shape: *RECTONLY*");
  assert_says (design, AROUND_GATES, "move pin PIN/p by -0.01,0", "routable: *");
}

/* With no time left, the class goes by the members, and says so. */
static void
test_a_class_without_time (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "PROPERTY LEF58_RECTONLY \"RECTONLY ;\" ; PROPERTY LEF58_RIGHTWAYONGRIDONLY "
      "\"RIGHTWAYONGRIDONLY ;\" ;",
      "PINS 2 ; - p + NET n + LAYER m2 ( -50 -125 ) ( 50 125 ) + PLACED ( 3110 3000 ) N ;\n" IO (
          "q", "n", "m2", "3100 8100") "END PINS NETS 1 ; - n ( PIN p ) ( PIN q ) + ROUTED m2 ( "
                                       "3100 3000 ) ( * 8100 ) ; END NETS\n");
  g_autoptr (GrlAnswer) answer = solve (design, AROUND_GATES, NULL);

  g_assert_cmpint (answer->conflict->class, ==, GRL_CONFLICT_PIN_SHAPE);
  g_assert_null (strstr (answer->conflict->text, "Time ran out"));
  answer->conflict->class = answer->conflict->found_as;
  grl_classify (answer->conflict, answer->problem, &(GrlBudget){ .deadline = 1 });
  g_assert_cmpint (answer->conflict->class, ==, GRL_CONFLICT_PIN_SHAPE);
  g_assert_nonnull (strstr (answer->conflict->text, "Time ran out before the class"));
}

static void
test_layers_decide_pin_access (void)
{
  static const struct
  {
    const char *layers;
    GrlVerdict verdict;
  } cases[] = { { "m2:m4", GRL_VERDICT_UNROUTABLE }, { "m1:m4", GRL_VERDICT_ROUTABLE } };
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def =
      test_def ("COMPONENTS 1 ; - u SHY + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" IO (
          "p", "n", "m3", "8100 8100") "END PINS NETS 1 ; - n ( PIN p ) ( u A ) ; END NETS\n");
  const char *cell =
      "MACRO SHY CLASS CORE ; SIZE 0.8 BY 2 ; SITE core ; PIN A PORT LAYER m1 ; RECT "
      "0 0.85 0.4 0.95 ; END END A OBS LAYER v1 ; RECT 0 0 0.8 2 ; END END SHY";

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design =
          grl_design_parse ((const char *[]){ "tech", "cell", "def", NULL },
                            (const char *[]){ tech, cell, def, NULL }, NULL);
      g_autoptr (GrlScan) scan = grl_design_scan (design, NULL, 1, 1, NULL, NULL);
      g_autoptr (GrlCellAccess) access = NULL;
      GrlRules rules;

      g_assert_true (
          g_str_has_suffix (grl_markers_at (scan->places, 0)->note, "unless wires may run on m1"));
      g_assert_true (grl_tech_limit_layers (design->tech, cases[i].layers, NULL));
      grl_design_get_rules (design, &rules);
      access =
          grl_cell_access_new (design, &rules, grl_design_find_macro (design, "SHY"), NULL, NULL);
      g_assert_cmpint (grl_cell_access_worst (access)->verdict, ==, cases[i].verdict);
    }
}

/* Net m comes down over pin u1/Y on m2, and is not free. */
static void
test_a_wire_is_said_to_move (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "",
      TEST_TWO_GATES "PINS 2 ;" IO ("a", "m", "m2", "2700 100") IO (
          "b", "m", "m2",
          "2700 9900") "END PINS NETS 2 ; - n ( u1 Y ) ( u2 A ) ;\n"
                       "- m ( PIN a ) ( PIN b ) + ROUTED m2 ( 2700 100 ) ( * 9900 ) ; END NETS\n");
  g_autoptr (GArray) only = grl_ints_new ();
  g_autoptr (GrlCutout) cutout = NULL;
  g_autoptr (GrlAnswer) answer = NULL;

  grl_ints_add (only, grl_design_find_net (design, "n"));
  cutout = grl_cutout_new (design, &(GrlCutoutPlan){ AROUND_GATES, .free_nets = only }, NULL);
  answer = grl_solve (cutout->problem, NULL, NULL);
  g_assert_true (answer->conflict->can_move);
  g_assert_cmpint (answer->conflict->holds, ==, GRL_HOLDS_THESE_TRACKS);
  g_assert_nonnull (strstr (answer->conflict->text, "can move"));
  g_assert_cmpint (grl_remedy_for_failure (answer), ==, GRL_REMEDY_CONGESTION);
  assert_says (design, AROUND_GATES, NULL, "routable: *");
}

static void
test_a_check_of_a_box_agrees (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", TEST_TWO_GATES BLOCKAGE (
              "m3 RECT ( 2900 2850 ) ( 4100 2950 )") "NETS 2 ; - n ( u1 Y ) ( u2 A ) " ON_M3
                                                     "; - m ( u1 A ) ( u2 Y ) ; END NETS\n");
  g_autoptr (GArray) all = grl_design_check (design, NULL, NULL);
  g_autoptr (GArray) some =
      grl_design_check_region (design, (GrlBox){ 3400, 2800, 3500, 3000 }, NULL);
  g_autoptr (GArray) none = grl_design_check_region (design, (GrlBox){ 0, 0, 1000, 1000 }, NULL);

  assert_violations (design, "open m; short BLOCKAGE n");
  g_assert_cmpuint (none->len, ==, 0);
  g_assert_cmpuint (some->len, ==, all->len);
  for (guint i = 0; i < all->len; i++)
    g_assert_true (grl_box_equal (grl_markers_at (all, i)->box, grl_markers_at (some, i)->box));
}

static void
test_windows_of_clean_designs (void)
{
  g_auto (GStrv) names = test_list_clean_designs ();

  for (char **name = names; *name != NULL; name++)
    {
      g_autoptr (GrlDesign) design = test_routed_design (*name);
      g_autoptr (GArray) outside = grl_markers_new ();

      grl_design_check_layers (design, design->die, outside);
      g_assert_cmpuint (outside->len, ==, 0);
      for (guint32 seed = 0; seed < 5; seed++)
        {
          g_autoptr (GrlAnswer) answer = test_solve_seeded_window (design, seed, 0);

          g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
        }
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/honest/a-free-net-is-free", test_a_free_net_is_free);
  g_test_add_func ("/honest/not-freed", test_what_is_not_freed_is_named);
  g_test_add_func ("/honest/stubs", test_stubs_go_with_their_net);
  g_test_add_func ("/honest/whole-pin", test_a_pin_counts_whole);
  g_test_add_func ("/honest/bare-pin", test_a_bare_pin_of_an_open_net);
  g_test_add_func ("/honest/pin-above-the-layers", test_a_pin_above_the_layers);
  g_test_add_func ("/honest/layers", test_wires_keep_to_the_layers);
  g_test_add_func ("/honest/lower-layers", test_lower_layers_give_no_way_round);
  g_test_add_func ("/honest/layers-are-saved", test_layers_are_saved);
  g_test_add_func ("/honest/short-on-a-pin", test_a_short_on_a_pin);
  g_test_add_func ("/honest/under-a-strap", test_a_routed_pin_under_a_strap);
  g_test_add_func ("/honest/stricter-rule", test_a_stricter_rule_allows_no_more);
  g_test_add_func ("/honest/old-violations", test_old_violations_are_shown);
  g_test_add_func ("/honest/check-and-solve", test_check_and_solve_agree_on_pins);
  g_test_add_func ("/honest/scan-grows", test_a_scan_does_not_blame_its_window);
  g_test_add_func ("/honest/class-without-time", test_a_class_without_time);
  g_test_add_func ("/honest/one-net", test_one_net_is_no_congestion);
  g_test_add_func ("/honest/pin-off-its-track", test_a_macro_pin_off_its_track);
  g_test_add_func ("/honest/pin-access", test_layers_decide_pin_access);
  g_test_add_func ("/honest/wires-move", test_a_wire_is_said_to_move);
  g_test_add_func ("/honest/check-box", test_a_check_of_a_box_agrees);
  g_test_add_func ("/honest/clean-designs", test_windows_of_clean_designs);
  return g_test_run ();
}
