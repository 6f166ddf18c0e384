/* The estimate of congestion, a global router's report, and its guides. */
#include "support/tiny-design.h"

#include "design/before/congestion.h"
#include "design/scan-private.h"
#include "io/design/scan-tcl.h"

#define PIN(name, net, place)                                                                      \
  "- " name " + NET " net " + LAYER m3 ( -50 -50 ) ( 50 50 ) + PLACED ( " place " ) N ;\n"
#define TWO_NETS                                                                                   \
  "PINS 4 ;" PIN ("a", "n", "100 4500") PIN ("b", "n", "9900 4500") PIN ("c", "m", "100 1100")     \
      PIN ("d", "m", "9900 1100") "END PINS NETS 2 ; - n ( PIN a ) ( PIN b ) ; - m ( PIN c ) ( "   \
                                  "PIN d ) ; END NETS\n"
#define WALL "BLOCKAGES 1 ; - LAYER m3 RECT ( 4000 0 ) ( 5000 4350 ) ; END BLOCKAGES\n"
#define GUIDES "n\n(\n0 3000 9000 6000 m3\n)\nm\n(\n0 3000 9000 6000 m3\n)\n"
#define REPORT(load)                                                                               \
  "violation type: Horizontal congestion\n\tsrcs: net:n net:m\n\t" load                            \
  "\n\tbbox = (3.0, 3.0) - (6.0, 6.0) on Layer -\n"

static GrlDesign *
parse (const char *body, const char *more, GError **error)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (body);

  return grl_design_parse ((const char *[]){ "tech", "cells", "def", more ? "more" : NULL, NULL },
                           (const char *[]){ tech, test_cells_lef, def, more, NULL }, error);
}

static char *
ask (const char *body, const char *more)
{
  g_autoptr (GrlDesign) design = parse (body, more, NULL);
  g_autoptr (GrlCongestionMap) map = grl_congestion_map_new (design, NULL);
  g_autoptr (GrlHotPlace) place = grl_hot_place_new (map, NULL, (GrlPoint){ 4500, 4500 });
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%d/%d", place->load.demand[GRL_HORIZONTAL],
                   place->load.capacity[GRL_HORIZONTAL]);
  for (guint i = 0; i < place->nets->len; i++)
    g_string_append_printf (text, " %s:%s",
                            grl_design_net (design, grl_hot_place_net (place, i)->net)->name,
                            grl_pass_reason_name (grl_hot_place_net (place, i)->reason));
  for (guint i = 0; i < place->takers->len; i++)
    g_string_append_printf (text, " -%d", g_array_index (place->takers, GrlRoomTaker, i).n_tracks);
  return g_string_free (text, FALSE);
}

static void
test_why_nets_pass (void)
{
  static const char *const cases[][3] = {
    { TWO_NETS, NULL, "1/15 n:between" },
    { TWO_NETS WALL, NULL, "2/8 n:between m:detour -7" },
    { TWO_NETS, GUIDES, "2/15 n:guide m:guide" },
    { TWO_NETS, REPORT ("comment: capacity:1 usage:2 congestion:1"), "1/15 n:reported m:reported" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *answer = ask (cases[i][0], cases[i][1]);

      g_assert_cmpstr (answer, ==, cases[i][2]);
    }
}

static void
test_the_report (void)
{
  static const char *const cases[][2] = {
    { REPORT ("comment: capacity:8 usage:14 congestion:6"),
      "*wants 14 wires where it counts room for 8*" },
    { REPORT ("congestion information: capacity:0 usage:1 overflow:1"),
      "*wants 1 wire where it counts room for 0*" },
    { REPORT (""), "That is the router’s word*" },
    { REPORT ("comment: capacity:8 usage:8 congestion:0"), NULL },
  };
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design = parse (TWO_NETS, cases[i][0], NULL);
      g_autoptr (GPtrArray) alarms = grl_design_find_alarms (design, NULL);

      g_assert_cmpuint (alarms->len, ==, cases[i][1] != NULL);
      g_assert_true (
          alarms->len == 0
          || g_pattern_match_simple (cases[i][1], ((GrlAlarm *) alarms->pdata[0])->text));
    }
  g_assert_null (parse (TWO_NETS, REPORT ("comment: capacity:8 usage:12345678901"), &error));
  assert_error_like (error, "more:3: expected “capacity:N usage:N”*");
}

static void
test_cells_in_reported_congestion_are_padded (void)
{
  g_autoptr (GrlDesign) design =
      parse ("COMPONENTS 2 ; - u[1] GATE + PLACED ( 4000 3600 ) N ; - far GATE + PLACED ( 8000 "
             "7000 ) N ; END COMPONENTS " TWO_NETS,
             REPORT ("comment: capacity:1 usage:2"), NULL);
  g_autoptr (GrlScan) scan = grl_design_scan_quickly (design, 1, 1, NULL);
  g_autofree char *tcl = grl_scan_to_tcl (scan, design);

  g_assert_nonnull (strstr (tcl, "dpl::set_padding_inst [$block findInst u\\[1\\]] 1 1\n"));
  g_assert_null (strstr (tcl, "findInst far"));
}

/* The box is much narrower than the guides. */
static void
test_a_window_has_the_nets_that_pass_through (void)
{
  const GrlCutoutPlan plan = { { 4000, 4000, 5000, 5000 } };
  g_autoptr (GrlDesign) plain = parse (TWO_NETS, NULL, NULL);
  g_autoptr (GrlDesign) guided = parse (TWO_NETS, GUIDES, NULL);
  g_autoptr (GrlDesign) full =
      parse (TWO_NETS "BLOCKAGES 1 ; - LAYER m3 RECT ( 3000 0 ) ( 6000 5750 ) ; END BLOCKAGES\n",
             GUIDES, NULL);
  g_autoptr (GrlCutout) without = grl_cutout_new (plain, &plan, NULL);
  g_autoptr (GrlCutout) with = grl_cutout_new (guided, &plan, NULL);
  g_autoptr (GrlCutout) crowded = grl_cutout_new (full, &plan, NULL);

  g_assert_cmpint (grl_problem_n_nets (without->problem), ==, 0);
  g_assert_cmpint (grl_problem_n_nets (with->problem), ==, 2);
  g_assert_cmpint (grl_problem_n_nets (crowded->problem), ==, 1);
  g_assert_nonnull (strstr (crowded->problem->notes, "The guides of m cross the edge too"));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/congestion/why-nets-pass", test_why_nets_pass);
  g_test_add_func ("/congestion/report", test_the_report);
  g_test_add_func ("/congestion/padding", test_cells_in_reported_congestion_are_padded);
  g_test_add_func ("/congestion/guides", test_a_window_has_the_nets_that_pass_through);
  return g_test_run ();
}
