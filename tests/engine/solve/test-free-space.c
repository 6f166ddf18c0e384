/* Proofs on free space: each just inside and just outside its limit. A proof that the checker
 * rejects is a critical, and so fails the test. Lengths are in nanometres. */
#include "plain-window.h"

#include "check/design.h"
#include "check/proof/proof.h"
#include "io/clip/document.h"
#include "model/tech/pin-faults.h"
#include "solve/space/prover.h"

#define PORT(layer, x, y)                                                                          \
  "+ PORT + LAYER " layer " ( -50 -50 ) ( 50 50 ) + FIXED ( " #x " " #y " ) N "
#define PINS(a, b) "PINS 2 ; - a + NET n " a "; - b + NET n " b "; END PINS "
#define ACROSS(layer) PINS (PORT (layer, 500, 2000), PORT (layer, 3500, 2000))
#define NET "NETS 1 ; - n ( PIN a ) ( PIN b ) ; END NETS "
#define BLOCK(layer, x0, y0, x1, y1)                                                               \
  "- LAYER " layer " RECT ( " #x0 " " #y0 " ) ( " #x1 " " #y1 " ) ; "
#define COVER(layer) BLOCK (layer, 0, 0, 4000, 4000)
#define WALL(layer) BLOCK (layer, 1800, 0, 2200, 4000)
#define BLOCKAGES(list) "BLOCKAGES 1 ; " list "END BLOCKAGES "

/* A wall on m1 with a gap from y = 1000 up to `top`. */
#define GAP(top) BLOCK ("m1", 1800, 0, 2200, 1000) BLOCK ("m1", 1800, top, 2200, 4000)
#define THROUGH(list) ACROSS ("m1") BLOCKAGES (list COVER ("m2")) NET

#define BOTH "m1:m2"

#define assert_proves(expected, body, ...)                                                         \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (GrlProblem) problem_ = cut_window ((Setting){ __VA_ARGS__ }, body);                 \
    g_assert_cmpstr (strength_of (problem_), ==, expected);                                        \
  }                                                                                                \
  G_STMT_END

#define assert_limit(open, tight, ...)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    assert_proves ("nothing", open, .layers = BOTH, __VA_ARGS__);                                  \
    assert_proves ("any-router", tight, .layers = BOTH, __VA_ARGS__);                              \
  }                                                                                                \
  G_STMT_END

static void
test_a_wire_needs_its_width_and_spacing (void)
{
  g_autoptr (GrlProblem) problem = cut_window ((Setting){ .layers = BOTH }, THROUGH (GAP (1299)));
  g_autoptr (GrlConflict) conflict = grl_prove (problem, GRL_HOLDS_ANY_ROUTER, NULL);
  const GrlGap *exit;

  assert_limit (THROUGH (GAP (1300)), THROUGH (GAP (1299)), .n_layers = 2);
  g_assert_cmpint (conflict->class, ==, GRL_CONFLICT_OBSTACLE);
  g_assert_cmpuint (conflict->obstacles->len, ==, 3);
  g_assert_cmpuint (conflict->proof->gaps->len, ==, 1);
  exit = grl_proof_gap (conflict->proof, 0);
  g_assert_cmpint (exit->width, ==, 299);
  g_assert_cmpint (exit->needed, ==, 300);
  g_assert_cmpstr (grl_rule_get (exit->rule)->name, ==, "SPACING");
}

#define THIN "SPACING 0.1 ; MINWIDTH 0.06 ;"
#define OWN_GAP(space, top)                                                                        \
  "- LAYER m1 + SPACING " #space " RECT ( 1800 0 ) ( 2200 1000 ) ; "                               \
  "- LAYER m1 + SPACING " #space " RECT ( 1800 " #top " ) ( 2200 4000 ) ; "

static void
test_the_least_width_and_spacing_count (void)
{
  assert_proves ("these-tracks", THROUGH (GAP (1260)), .layers = BOTH, .m1_rules = THIN);
  assert_proves ("any-router", THROUGH (GAP (1259)), .layers = BOTH, .m1_rules = THIN);
  assert_limit (THROUGH (OWN_GAP (0, 1100)), THROUGH (OWN_GAP (0, 1099)), .n_layers = 2);
  assert_limit (THROUGH (OWN_GAP (150, 1400)), THROUGH (OWN_GAP (150, 1399)), .n_layers = 2);
  assert_limit (THROUGH (GAP (1200)), THROUGH (GAP (1199)), .edit = "rule m1.SPACING=0.05");
  assert_proves ("these-tracks", THROUGH (GAP (1250)), .layers = BOTH, .edit = "rule MINWIDTH=0");
}

#define WIDE "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 0.3 0.2 ;"
#define WIDE_IF_LONG "SPACINGTABLE PARALLELRUNLENGTH 0 0.3 WIDTH 0 0.1 0.1 WIDTH 0.3 0.1 0.2 ;"
#define STRAPS(top)                                                                                \
  ACROSS ("m1")                                                                                    \
  BLOCKAGES (COVER ("m2"))                                                                         \
  "SPECIALNETS 1 ; - VDD + ROUTED m1 400 ( 2000 0 ) ( * 1000 ) NEW m1 400 ( 2000 " #top            \
  " ) ( * 4000 ) ; END SPECIALNETS " NET

static void
test_wide_metal_counts_only_where_certain (void)
{
  assert_limit (STRAPS (1500), STRAPS (1499), .m1_rules = WIDE);
  assert_limit (STRAPS (1300), STRAPS (1299), .m1_rules = WIDE_IF_LONG);
  assert_limit (THROUGH (GAP (1300)), THROUGH (GAP (1299)), .m1_rules = WIDE);
  assert_limit (THROUGH (GAP (1500)), THROUGH (GAP (1499)), .m1_rules = WIDE,
                .lef = "USEMINSPACING OBS OFF ;");
}

/* Corners that are 300 apart, and a little less. */
#define ASLANT(x, y) THROUGH (BLOCK ("m1", 1400, 0, 1800, 1000) BLOCK ("m1", x, y, 2400, 4000))

static void
test_corners_are_round (void)
{
  assert_limit (ASLANT (1980, 1240), ASLANT (1977, 1236), .n_layers = 2);
  assert_limit (ASLANT (2088, 1084), ASLANT (2083, 1083), .n_layers = 2);
  assert_limit (ASLANT (2060, 1280), ASLANT (2057, 1276), .lef = "CLEARANCEMEASURE MAXXY ;");
}

/* A pin 20 wide lies in a slot of 220, and ends at `x`. */
#define THIN_PIN(x) "+ LAYER m1 ( 500 1100 ) ( " #x " 1120 ) + FIXED ( 0 0 ) N "
#define IN_SLOT(x)                                                                                 \
  PINS (THIN_PIN (x), PORT ("m1", 3500, 2000)) BLOCKAGES (GAP (1220) COVER ("m2")) NET
#define WITH_PORT(port)                                                                            \
  PINS (PORT ("m1", 500, 2000) port, PORT ("m1", 3500, 2000))                                      \
  BLOCKAGES (WALL ("m1") WALL ("m2")) NET

static void
test_own_metal_conducts (void)
{
  assert_limit (IN_SLOT (2252), IN_SLOT (2100), .n_layers = 2);
  assert_limit (WITH_PORT (PORT ("m1", 3000, 500)), WITH_PORT (PORT ("m1", 1000, 500)),
                .n_layers = 2);
  assert_limit (WITH_PORT (PORT ("m2", 3000, 500)), WITH_PORT (PORT ("m2", 1000, 500)),
                .n_layers = 2);
}

/* The pin's other port, beyond the window, may be free. */
#define RING                                                                                       \
  BLOCK ("m1", 200, 1600, 1000, 1700)                                                              \
  BLOCK ("m1", 200, 2300, 1000, 2400)                                                              \
  BLOCK ("m1", 100, 1600, 200, 2400) BLOCK ("m1", 1000, 1600, 1100, 2400) COVER ("m2")

static void
test_a_pin_may_go_on_unseen (void)
{
  GrlBox box = { 0, 1200, 3700, 2800 };

  assert_proves ("any-router", ACROSS ("m1") BLOCKAGES (RING) NET, .layers = BOTH, .box = box);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (GrlProblem) problem = cut_window (
          (Setting){ .layers = BOTH, .box = i == 0 ? box : (GrlBox){ 0, 1200, 1500, 2800 } },
          PINS (PORT ("m1", 500, 2000) PORT ("m1", 3900, 100), PORT ("m1", 3500, 2000))
              BLOCKAGES (RING) NET);

      g_assert_cmpstr (strength_of (problem), !=, "any-router");
    }
}

/* The pin is nearer to the blockage than it should be. That excuses a wire beside it, but not one
 * all the way through the gap. */
static void
test_an_old_fault_is_excused_only_nearby (void)
{
  assert_limit (PINS (PORT ("m1", 2150, 1110), PORT ("m1", 3500, 2000))
                    BLOCKAGES (GAP (1220) COVER ("m2")) NET,
                PINS (PORT ("m1", 1850, 1110), PORT ("m1", 3500, 2000))
                    BLOCKAGES (GAP (1220) COVER ("m2")) NET,
                .n_layers = 2);
}

static void
test_only_the_die_has_an_edge (void)
{
  GrlBox box = { 0, 1000, 4000, 3000 };

  assert_proves ("any-router", THROUGH (WALL ("m1")), .layers = BOTH);
  assert_proves ("these-tracks", THROUGH (WALL ("m1")), .layers = BOTH, .box = box);

  /* Our own wires may straddle the edge, so any router's may. */
  assert_proves ("nothing", THROUGH (BLOCK ("m1", 1800, 150, 2200, 4000)), .layers = BOTH);
  assert_proves ("any-router", THROUGH (BLOCK ("m1", 1800, 149, 2200, 4000)), .layers = BOTH);
}

#define FOUR_WALLS WALL ("m1") WALL ("m2") WALL ("m3") WALL ("m4")
#define SIX_WALLS ACROSS ("m2") BLOCKAGES (FOUR_WALLS WALL ("m5") WALL ("m6")) NET

static void
test_every_layer_counts_unless_chosen (void)
{
  assert_proves ("these-tracks", THROUGH (GAP (1300)), .n_layers = 2);
  assert_proves ("any-router", THROUGH (GAP (1299)), .n_layers = 2);
  assert_proves ("any-router", THROUGH (GAP (1300)), .layers = "m2:m2");
  assert_proves ("these-tracks", ACROSS ("m2") BLOCKAGES (FOUR_WALLS WALL ("m5")) NET,
                 .n_layers = 6);
  assert_proves ("any-router", ACROSS ("m2") BLOCKAGES (FOUR_WALLS WALL ("m5")) NET, .n_layers = 6,
                 .layers = "m5");
  assert_proves ("any-router", SIX_WALLS, .n_layers = 6);
}

static GrlProblem *
save_and_open (const GrlProblem *problem)
{
  g_autofree char *text = grl_document_write (problem, NULL, NULL);
  g_autoptr (GError) error = NULL;
  GrlProblem *again = grl_document_read (text, "window.gridlock", &error);

  g_assert_no_error (error);
  return again;
}

static void
test_a_saved_window_claims_what_it_knows (void)
{
  g_autoptr (GrlProblem) problem = cut_window ((Setting){ .n_layers = 6 }, SIX_WALLS);
  g_autoptr (GrlProblem) saved = save_and_open (problem);
  g_autoptr (GrlProblem) old = NULL;

  g_assert_cmpstr (strength_of (saved), ==, "any-router");
  saved->surroundings = NULL;
  old = save_and_open (saved);
  g_assert_cmpstr (strength_of (old), ==, "these-tracks");
}

#define SLOPE(low, high)                                                                           \
  THROUGH ("- LAYER m1 POLYGON ( 1000 0 ) ( 1000 1000 ) ( 2000 2000 ) ( 2000 0 ) ; "               \
           "- LAYER m1 POLYGON ( 1000 " #low " ) ( 1000 4000 ) ( 2000 4000 ) ( 2000 " #high        \
           " ) ; ")

/* The slanted slot is 0.707 * (low - 1000) wide, and a wire needs 300. */
static void
test_a_slanted_shape_is_no_box (void)
{
  g_autoptr (GrlProblem) problem = cut_window ((Setting){ .layers = BOTH }, SLOPE (1425, 2425));
  g_autoptr (GrlProblem) saved = save_and_open (problem);
  g_autoptr (GrlAnswer) answer = grl_solve (saved, NULL, NULL);

  assert_proves ("nothing", SLOPE (1600, 2600), .layers = BOTH);
  assert_proves ("any-router", SLOPE (1300, 2300), .layers = BOTH);
  g_assert_cmpstr (strength_of (problem), ==, "these-tracks");
  g_assert_cmpstr (strength_of (saved), ==, "these-tracks");
  g_assert_nonnull (strstr (answer->conflict->text, "slanted"));
}

static void
test_a_slanted_pin_has_no_steps (void)
{
  g_autoptr (GrlDesign) design =
      read_design ((Setting){ 0 },
                   PINS ("+ PORT + POLYGON m1 ( 0 0 ) ( 600 0 ) ( 0 600 ) + FIXED ( 500 500 ) N ",
                         PORT ("m1", 3500, 2000)) NET);
  const GArray *shapes = grl_design_io_pin (design, 0)->shapes;

  g_assert_cmpuint (shapes->len, ==, 1);
  g_assert_true (grl_shapes_at (shapes, 0)->rough);
}

#define BY_POWER(metal)                                                                            \
  ACROSS ("m1") "SPECIALNETS 1 ; - VDD + USE POWER " metal " ; END SPECIALNETS " NET

/* The corner of pin a is at 450,1950. */
static void
test_only_real_metal_shorts_a_pin (void)
{
  const struct
  {
    const char *body;
    guint n_faults;
    const char *marker; /* of a short */
  } cases[] = {
    { BY_POWER ("+ POLYGON m1 ( 0 0 ) ( 2100 0 ) ( 0 2100 )"), 0, "none" },
    { BY_POWER ("+ POLYGON m1 ( 0 1000 ) ( 1390 1000 ) ( 0 2390 )"), 0, "doubtful" },
    { BY_POWER ("+ POLYGON m1 ( 0 0 ) ( 2800 0 ) ( 0 2800 )"), 1, "certain" },
    { BY_POWER ("+ ROUTED m1 100 ( 0 2000 ) ( 2000 0 )"), 0, "none" },
    { BY_POWER ("+ ROUTED m1 200 ( 0 2500 ) ( 2500 0 )"), 1, "certain" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design = read_design ((Setting){ 0 }, cases[i].body);
      g_autoptr (GArray) markers = grl_design_check (design, NULL, NULL);
      g_autoptr (GrlProblem) problem = cut_window ((Setting){ 0 }, cases[i].body);
      g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);
      g_autoptr (GArray) faults = grl_problem_find_pin_faults (problem, shapes);
      const char *found = "none";

      g_assert_cmpuint (faults->len, ==, cases[i].n_faults);
      for (guint k = 0; k < markers->len; k++)
        if (g_str_equal (grl_markers_at (markers, k)->rule, "short"))
          found = grl_markers_at (markers, k)->note != NULL ? "doubtful" : "certain";
      g_assert_cmpstr (found, ==, cases[i].marker);
    }
}

#define RIGHT_WAY "PROPERTY LEF58_RIGHTWAYONGRIDONLY \"RIGHTWAYONGRIDONLY ;\" ;"

/* Pin a is as thin as a wire, and lies between two tracks of the layer that has the rule. */
static void
test_solver_and_checker_agree_on_a_hidden_via (void)
{
  const struct
  {
    Setting setting;
    const char *body;
    gboolean legal;
  } cases[] = {
    { { .m1_rules = RIGHT_WAY, .layers = BOTH },
      PINS (PORT ("m1", 500, 2040),
            PORT ("m2", 500, 2900)) "NETS 1 ; - n ( PIN a ) ( PIN b ) + ROUTED m2 ( 500 2900 ) ( * "
                                    "2040 ) via1 ; END NETS ",
      TRUE },
    { { .m2_rules = RIGHT_WAY, .layers = BOTH },
      PINS (PORT ("m2", 2040, 500),
            PORT ("m1", 2900, 500)) "NETS 1 ; - n ( PIN a ) ( PIN b ) + ROUTED m1 ( 2900 500 ) ( "
                                    "2040 * ) via1 ; END NETS ",
      FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design = read_design (cases[i].setting, cases[i].body);
      g_autoptr (GArray) markers = grl_design_check (design, NULL, NULL);
      g_autoptr (GrlProblem) problem = cut_window (cases[i].setting, cases[i].body);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      g_assert_cmpuint (markers->len, ==, !cases[i].legal);
      g_assert_cmpint (answer->verdict, ==,
                       cases[i].legal ? GRL_VERDICT_ROUTABLE : GRL_VERDICT_UNROUTABLE);
    }
}

/* Free space leaves it open, and by its flows alone the formula would take for ever. */
static void
test_a_gap_off_the_manufacturing_grid_is_decided (void)
{
  g_autoptr (GrlProblem) problem =
      cut_window ((Setting){ .layers = BOTH, .lef = "MANUFACTURINGGRID 0.005 ;" },
                  THROUGH (BLOCK ("m1", 1800, 0, 2200, 1052) BLOCK ("m1", 1800, 1352, 2200, 4000)));
  g_autoptr (GrlAnswer) answer =
      grl_solve_with (problem, &(GrlSolveOptions){ .n_stages = 7 }, NULL);

  g_assert_cmpint (problem->grid->tech->grid, ==, 5);
  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (answer->conflict->holds, ==, GRL_HOLDS_THESE_TRACKS);
}

static void
test_an_exit_is_measured_under_all_rules (void)
{
  g_autoptr (GrlProblem) problem = cut_window ((Setting){ .layers = BOTH }, THROUGH (GAP (1050)));
  g_autoptr (GrlConflict) conflict = grl_prove (problem, GRL_HOLDS_ANY_ROUTER, NULL);

  g_assert_cmpuint (conflict->proof->gaps->len, ==, 1);
  g_assert_cmpint (grl_proof_gap (conflict->proof, 0)->width, ==, 50);
  g_assert_cmpint (grl_proof_gap (conflict->proof, 0)->needed, ==, 300);
}

static void
test_signal_wires_can_move (void)
{
  assert_proves ("these-tracks",
                 ACROSS ("m1") BLOCKAGES (COVER ("m2")) "NETS 2 ; - n ( PIN a ) ( PIN b ) ; "
                                                        "- w + ROUTED m1 ( 2000 0 ) ( * 4000 ) ; "
                                                        "END NETS ",
                 .layers = BOTH);
  assert_proves ("any-router", STRAPS (1000), .layers = BOTH);
}

#define BIG_VIA                                                                                    \
  "VIA big LAYER m1 ; RECT -0.05 -0.05 0.05 0.05 ; LAYER v1 ; RECT -0.05 -0.05 0.05 0.05 ; "       \
  "LAYER m2 ; RECT -0.1 -0.1 0.1 0.1 ; END big "
#define GENERATE(overhang)                                                                         \
  "VIARULE made GENERATE LAYER m1 ; ENCLOSURE 0 0 ; LAYER m2 ; ENCLOSURE " #overhang " 0.05 ; "    \
  "LAYER v1 ; RECT -0.05 -0.05 0.05 0.05 ; SPACING 0.2 BY 0.2 ; END made "
#define OVER(list) ACROSS ("m1") BLOCKAGES (WALL ("m1") list) NET
#define SLOT(top) OVER (BLOCK ("m2", 0, 0, 4000, 1000) BLOCK ("m2", 0, top, 4000, 4000))
#define HOLE(top) OVER (BLOCK ("v1", 0, 0, 2000, 1000) BLOCK ("v1", 0, top, 2000, 4000))

static void
test_every_via_is_tried (void)
{
  g_autoptr (GrlProblem) problem =
      cut_window ((Setting){ .layers = BOTH, .lef = BIG_VIA }, SLOT (1399));
  g_autoptr (GrlConflict) conflict = grl_prove (problem, GRL_HOLDS_ANY_ROUTER, NULL);

  assert_limit (SLOT (1400), SLOT (1399), .lef = BIG_VIA);
  g_assert_cmpint (grl_proof_gap (conflict->proof, 0)->via, ==, 0);
  g_assert_cmpint (grl_proof_gap (conflict->proof, 0)->needed, ==, 400);
  assert_limit (HOLE (1300), HOLE (1299), .n_layers = 2);
  assert_proves ("these-tracks", SLOT (1340), .layers = BOTH, .lef = BIG_VIA GENERATE (0.02));
  assert_proves ("any-router", SLOT (1339), .layers = BOTH, .lef = BIG_VIA GENERATE (0.02));
}

/* Layers on the back side are listed first and numbered last. */
static void
test_generated_vias_keep_their_layers (void)
{
  const char *lef =
      "UNITS DATABASE MICRONS 1000 ; END UNITS LAYER b TYPE ROUTING ; PITCH 1 ; WIDTH 0.5 ; "
      "PROPERTY LEF58_BACKSIDE \"BACKSIDE ;\" ; END b LAYER vb TYPE CUT ; END vb "
      "LAYER m1 TYPE ROUTING ; PITCH 0.2 ; WIDTH 0.1 ; END m1 LAYER v1 TYPE CUT ; END v1 "
      "LAYER m2 TYPE ROUTING ; PITCH 0.2 ; WIDTH 0.1 ; END m2 " GENERATE (0.05);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = grl_design_parse ((const char *[]){ "tech.lef", NULL },
                                                   (const char *[]){ lef, NULL }, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (design->tech->generated->len, ==, 3);
  g_assert_cmpint (grl_shapes_at (design->tech->generated, 1)->plane, ==, GRL_CUT_PLANE (1));
}

#define PAIR(net, y, more)                                                                         \
  "- " net "a + NET " net " " PORT ("m1", 500, y) more "; - " net "b + NET " net                   \
                                                       " " PORT ("m1", 3500, y) "; "
#define JOIN(net) "- " net " ( PIN " net "a ) ( PIN " net "b ) ; "
#define THREE_WITH(more, list)                                                                     \
  "PINS 6 ; " PAIR ("p", 700, more) PAIR ("q", 2000, "")                                           \
      PAIR ("r", 3000, "") "END PINS " BLOCKAGES (list COVER ("m2")) "NETS 3 ; " JOIN ("p")        \
          JOIN ("q") JOIN ("r") "END NETS "
#define THREE(list) THREE_WITH ("", list)
#define TWO_GAPS(top)                                                                              \
  BLOCK ("m1", 1800, 0, 2200, 1000)                                                                \
  BLOCK ("m1", 1800, 1499, 2200, 3000) BLOCK ("m1", 1800, top, 2200, 4000)

static void
test_gaps_take_so_many_wires (void)
{
  assert_limit (THREE (GAP (1700)), THREE (GAP (1699)), .n_layers = 2);
  assert_limit (THREE (TWO_GAPS (3500)), THREE (TWO_GAPS (3499)), .n_layers = 2);
  assert_limit (THREE (OWN_GAP (0, 1500)), THREE (OWN_GAP (0, 1499)), .n_layers = 2);
  assert_limit (THREE (BLOCK ("m1", 1800, 550, 2200, 4000)),
                THREE (BLOCK ("m1", 1800, 549, 2200, 4000)), .n_layers = 2);
  assert_proves ("these-tracks", THREE (GAP (1699)), .layers = BOTH, .box = { 0, 400, 4000, 3400 });
}

static void
test_a_net_that_need_not_cross_is_not_counted (void)
{
  assert_limit (THREE_WITH (PORT ("m1", 3000, 200), GAP (1699)),
                THREE_WITH (PORT ("m1", 1000, 200), GAP (1699)), .n_layers = 2);
  assert_proves ("nothing", THREE_WITH (PORT ("m1", 1950, 1150), GAP (1699)), .layers = BOTH);
}

/* Spoils a good proof in one way after another. FALSE when there is no further way. */
static gboolean
spoil (GrlConflict *conflict, int way)
{
  GrlProof *proof = conflict->proof;
  int n_walls = (int) proof->walls->len, n_boxes = (int) proof->region->len;

  if (way < n_boxes)
    g_array_remove_index (proof->region, way);
  else if ((way -= n_boxes) < n_walls)
    grl_proof_wall (proof, way)->clearance++;
  else if ((way -= n_walls) < n_walls)
    grl_proof_wall (proof, way)->box.y1++;
  else if ((way -= n_walls) < n_walls)
    grl_proof_wall (proof, way)->box = (GrlBox){ 0 };
  else if ((way -= n_walls) == 0)
    grl_shapes_add (proof->region, grl_shape_on (GRL_METAL_PLANE (1), (GrlBox){ 0, 0, 4000, 4000 },
                                                 GRL_SHAPE_WIRE));
  else if (way == 1)
    proof->top--;
  else if (way == 2)
    conflict->rules = 0;
  else if (way == 3)
    g_array_remove_index (conflict->obstacles, 0);
  else if (way == 4)
    grl_proof_gap (proof, 0)->width--;
  else if (way == 5)
    g_array_set_size (proof->nets, proof->nets->len - 1);
  else if (way == 6 && proof->kind == GRL_PROOF_CUT)
    grl_proof_gap (proof, 0)->capacity--;
  else
    return FALSE;
  return TRUE;
}

static void
test_a_spoilt_proof_is_rejected (void)
{
  const char *const bodies[] = { THROUGH (GAP (1299)), THREE (GAP (1699)) };

  for (guint i = 0; i < G_N_ELEMENTS (bodies); i++)
    {
      g_autoptr (GrlProblem) problem = cut_window ((Setting){ .layers = BOTH }, bodies[i]);

      for (int way = 0;; way++)
        {
          g_autoptr (GrlConflict) conflict = grl_prove (problem, GRL_HOLDS_ANY_ROUTER, NULL);

          g_assert_null (grl_check_proof (problem, conflict));
          if (!spoil (conflict, way))
            break;
          if (grl_check_proof (problem, conflict) == NULL)
            g_error ("proof %u stands although it was spoilt in way %d", i, way);
        }
    }
}

static void
test_a_proof_for_the_window_is_none_for_any_router (void)
{
  const Setting settings[] = { { .layers = BOTH, .box = { 0, 1000, 4000, 3000 } },
                               { .layers = BOTH, .edit = "rule MINWIDTH=0" },
                               { .n_layers = 2 } };

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autoptr (GrlProblem) problem = cut_window (settings[i], THROUGH (GAP (1250)));
      g_autoptr (GrlConflict) conflict = grl_prove (problem, GRL_HOLDS_THESE_TRACKS, NULL);

      conflict->holds = GRL_HOLDS_ANY_ROUTER;
      g_assert_nonnull (grl_check_proof (problem, conflict));
    }
}

static GrlAnswer *
solve_after (const GrlProblem *problem, const char *edit, const GrlAnswer *before)
{
  g_autoptr (GrlProblem) edited = grl_problem_apply (problem, edit, NULL);
  GrlBudget budget = grl_budget_share (NULL, 20);

  g_assert_nonnull (edited);
  return grl_solve (edited, before, &budget);
}

static void
test_a_proof_is_reused_only_while_it_holds (void)
{
  g_autoptr (GrlProblem) problem = cut_window ((Setting){ .layers = BOTH }, THROUGH (GAP (1250)));
  g_autoptr (GrlAnswer) first = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlAnswer) same = solve_after (problem, "rule CUTSPACING=0.2", first);
  g_autoptr (GrlAnswer) thin = solve_after (problem, "rule MINWIDTH=0.05", first);
  g_autoptr (GrlAnswer) open = solve_after (problem, "rule SPACING=0.05", first);
  g_autoptr (GrlAnswer) again = grl_solve (problem, thin, NULL);

  g_assert_cmpstr (first->method, ==, GRL_METHOD_FREE_SPACE);
  g_assert_true (first->conflict->minimal);
  g_assert_true (g_str_has_prefix (first->conflict->text, "No router can join pin "));
  g_assert_nonnull (strstr (first->conflict->text, "is 0.25 µm wide"));
  g_assert_true (same->conflict == first->conflict);
  g_assert_cmpint (thin->conflict->holds, ==, GRL_HOLDS_THESE_TRACKS);
  g_assert_nonnull (strstr (thin->conflict->text, "Not on these tracks"));
  g_assert_null (strstr (thin->conflict->text, "No router"));
  g_assert_cmpint (open->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (again->conflict->holds, ==, GRL_HOLDS_ANY_ROUTER);
}

static void
test_a_proof_is_written_as_what_it_is (void)
{
  g_autoptr (GrlProblem) problem = cut_window ((Setting){ .layers = BOTH }, THREE (GAP (1699)));
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  g_autoptr (GrlJson) json = grl_json_new (1);
  g_autofree char *formula =
      grl_evidence_write (answer->problem, answer->conflict, GRL_EVIDENCE_DIMACS, NULL);
  const char *text;

  grl_json_add_conflict (json, answer->problem, answer->conflict);
  text = grl_json_finish (json);
  g_assert_nonnull (strstr (text, "\"class\": \"congestion\""));
  g_assert_nonnull (strstr (text, "\"holds\": \"any-router\""));
  g_assert_nonnull (strstr (text, "\"width\": 0.699, \"capacity\": 2, \"needed\": 0.7"));
  g_assert_nonnull (strstr (formula, "geometry, which is not part of this formula"));
}

#define BOXED(obstructions)                                                                        \
  "MACRO box SIZE 2 BY 2 ; PIN p PORT LAYER m1 ; RECT 0.9 0.9 1.1 1.1 ; END END p OBS LAYER m1 ; " \
  "RECT 0 0 2 0.7 ; RECT 0 1.3 2 2 ; RECT 0 0 0.7 2 ; RECT 1.3 0 2 2 ; " obstructions              \
  " END END box"
#define IN_BOX                                                                                     \
  "COMPONENTS 1 ; - u box + FIXED ( 1000 1000 ) N ; END COMPONENTS PINS 1 ; - a + NET n " PORT (   \
      "m1", 300,                                                                                   \
      300) "; END PINS " BLOCKAGES (BLOCK ("m2", 1000, 1000, 3000,                                 \
                                           3000)) "NETS 1 ; - n ( PIN a ) ( u p ) ; END NETS "

static void
test_the_class_says_whose_walls_they_are (void)
{
  for (int is_own = 0; is_own < 2; is_own++)
    {
      g_autoptr (GrlProblem) problem = cut_window (
          (Setting){ .lef = is_own ? BOXED ("LAYER m2 ; RECT 0 0 2 2 ;") : BOXED ("") }, IN_BOX);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      g_assert_cmpint (answer->conflict->holds, ==, GRL_HOLDS_ANY_ROUTER);
      g_assert_cmpint (answer->conflict->class, ==,
                       is_own ? GRL_CONFLICT_PIN_SHAPE : GRL_CONFLICT_OBSTACLE);
      g_assert_cmpstr (grl_problem_pin (problem, answer->conflict->proof->pin)->name, ==, "u/p");
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/free-space/a-wire-needs-its-width-and-spacing",
                   test_a_wire_needs_its_width_and_spacing);
  g_test_add_func ("/free-space/the-least-width-and-spacing-count",
                   test_the_least_width_and_spacing_count);
  g_test_add_func ("/free-space/wide-metal-counts-only-where-certain",
                   test_wide_metal_counts_only_where_certain);
  g_test_add_func ("/free-space/corners-are-round", test_corners_are_round);
  g_test_add_func ("/free-space/own-metal-conducts", test_own_metal_conducts);
  g_test_add_func ("/free-space/a-pin-may-go-on-unseen", test_a_pin_may_go_on_unseen);
  g_test_add_func ("/free-space/an-old-fault-is-excused-only-nearby",
                   test_an_old_fault_is_excused_only_nearby);
  g_test_add_func ("/free-space/only-the-die-has-an-edge", test_only_the_die_has_an_edge);
  g_test_add_func ("/free-space/every-layer-counts-unless-chosen",
                   test_every_layer_counts_unless_chosen);
  g_test_add_func ("/free-space/a-saved-window-claims-what-it-knows",
                   test_a_saved_window_claims_what_it_knows);
  g_test_add_func ("/free-space/a-slanted-shape-is-no-box", test_a_slanted_shape_is_no_box);
  g_test_add_func ("/free-space/a-slanted-pin-has-no-steps", test_a_slanted_pin_has_no_steps);
  g_test_add_func ("/free-space/only-real-metal-shorts-a-pin", test_only_real_metal_shorts_a_pin);
  g_test_add_func ("/free-space/a-gap-off-the-manufacturing-grid-is-decided",
                   test_a_gap_off_the_manufacturing_grid_is_decided);
  g_test_add_func ("/free-space/solver-and-checker-agree-on-a-hidden-via",
                   test_solver_and_checker_agree_on_a_hidden_via);
  g_test_add_func ("/free-space/an-exit-is-measured-under-all-rules",
                   test_an_exit_is_measured_under_all_rules);
  g_test_add_func ("/free-space/signal-wires-can-move", test_signal_wires_can_move);
  g_test_add_func ("/free-space/every-via-is-tried", test_every_via_is_tried);
  g_test_add_func ("/free-space/gaps-take-so-many-wires", test_gaps_take_so_many_wires);
  g_test_add_func ("/free-space/a-net-that-need-not-cross-is-not-counted",
                   test_a_net_that_need_not_cross_is_not_counted);
  g_test_add_func ("/free-space/a-spoilt-proof-is-rejected", test_a_spoilt_proof_is_rejected);
  g_test_add_func ("/free-space/a-proof-for-the-window-is-none-for-any-router",
                   test_a_proof_for_the_window_is_none_for_any_router);
  g_test_add_func ("/free-space/a-proof-is-reused-only-while-it-holds",
                   test_a_proof_is_reused_only_while_it_holds);
  g_test_add_func ("/free-space/the-class-says-whose-walls-they-are",
                   test_the_class_says_whose_walls_they_are);
  g_test_add_func ("/free-space/generated-vias-keep-their-layers",
                   test_generated_vias_keep_their_layers);
  g_test_add_func ("/free-space/a-proof-is-written-as-what-it-is",
                   test_a_proof_is_written_as_what_it_is);
  return g_test_run ();
}
