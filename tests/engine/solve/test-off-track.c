/* Routings that exist only off the tracks, and the rule that forbids them. */
#include "support/edited.h"
#include "support/tiny-design.h"

#include "design/write-back.h"
#include "model/design/edit.h"
#include "solve/options.h"

#define WINDOW ((GrlBox){ 0, 0, 4000, 4000 })

/* Upright m2 pins on both sides of a wall at y = 2 µm, whose gap reaches from `left` to `right`.
 * The other layers are blocked. */
static GrlDesign *
walled (int n_nets, int left, int right, const char *more)
{
  g_autoptr (GString) body = g_string_new (NULL);

  g_string_append_printf (body, "PINS %d ;\n", 2 * n_nets);
  for (int i = 0; i < 2 * n_nets; i++)
    g_string_append_printf (
        body, "- p%d + NET n%d + LAYER m2 ( -50 -50 ) ( 50 50 ) + FIXED ( %d %d ) N ;\n", i, i / 2,
        1300 + 400 * (i / 2), i % 2 ? 3500 : 500);
  g_string_append_printf (
      body,
      "END PINS BLOCKAGES %d ;\n"
      "- LAYER m2 RECT ( 0 1900 ) ( %d 2100 ) ; - LAYER m2 RECT ( %d 1900 ) ( 10000 2100 ) ;\n"
      "- LAYER m1 RECT ( 0 0 ) ( 10000 10000 ) ; - LAYER m4 RECT ( 0 0 ) ( 10000 10000 ) ;\n"
      "%s END BLOCKAGES NETS %d ;\n",
      more != NULL ? 6 : 5, left, right,
      more != NULL ? more : "- LAYER m3 RECT ( 0 0 ) ( 10000 10000 ) ;", n_nets);
  for (int i = 0; i < n_nets; i++)
    g_string_append_printf (body, "- n%d ( PIN p%d ) ( PIN p%d ) ;\n", i, 2 * i, 2 * i + 1);
  return test_design ("", g_string_append (body, "END NETS\n")->str);
}

static GrlCutout *
cut (const GrlDesign *design)
{
  return grl_cutout_new (design, &(GrlCutoutPlan){ WINDOW }, NULL);
}

/* The routing goes back into the design, whose own checker then judges it. */
static GrlDesign *
route_off_track (const GrlDesign *design)
{
  g_autoptr (GrlCutout) window = cut (design);
  g_autoptr (GrlAnswer) answer = grl_solve (window->problem, NULL, NULL);
  GrlDesign *routed;

  g_assert_cmpstr (answer->method, ==, GRL_METHOD_OFF_TRACK);
  g_assert_nonnull (strstr (answer->problem->notes, "no way on the tracks"));
  routed = grl_cutout_write_back (window, answer->problem, answer->routing, NULL, NULL);
  assert_violations (routed, "");
  return routed;
}

static void
test_lanes_fill_a_gap (void)
{
  for (int n_nets = 1; n_nets <= 4; n_nets++)
    for (int left = 1500; left < 1700; left += 85)
      {
        g_autoptr (GrlDesign) design = walled (n_nets, left, left + 200 * n_nets + 100, NULL);

        grl_design_unref (route_off_track (design));
      }
}

/* The far pin is outside, and the die's edge behind the near pin is no way out. */
static void
test_a_net_leaves_through_a_gap (void)
{
  g_autoptr (GrlDesign) design = walled (1, 1650, 1950, NULL);

  for (int top = 2300; top <= 3500; top += 400)
    {
      g_autoptr (GrlCutout) window =
          grl_cutout_new (design, &(GrlCutoutPlan){ { 0, 0, 4000, top } }, NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (window->problem, NULL, NULL);

      g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_ROUTABLE);
      g_assert_cmpstr (answer->method, ==, GRL_METHOD_OFF_TRACK);
    }
}

static void
test_tracks_that_serve_are_kept (void)
{
  g_autoptr (GrlDesign) design = walled (2, 1550, 2050, NULL);
  g_autoptr (GrlCutout) window = cut (design);
  g_autoptr (GrlAnswer) answer = grl_solve (window->problem, NULL, NULL);

  g_assert_nonnull (answer->routing);
  g_assert_true (answer->problem->grid == window->problem->grid);
}

/* Two vias lead over the wall, through a slot in m3 that holds no track. */
static void
test_vias_leave_the_tracks (void)
{
  g_autoptr (GrlDesign) design = walled (
      1, 1000, 1000,
      "- LAYER m3 RECT ( 0 0 ) ( 2215 10000 ) ; - LAYER m3 RECT ( 2515 0 ) ( 10000 10000 ) ;");
  g_autoptr (GrlCutout) window = cut (design);
  g_autoptr (GrlAnswer) answer = grl_solve (window->problem, NULL, NULL);
  const GrlGrid *grid = answer->problem->grid;

  g_assert_cmpint (grl_routing_n_vias (answer->routing), ==, 2);
  g_assert_cmpint (grid->x[grl_routing_via (answer->routing, 0)->site.col], ==, 2365);
  g_assert_cmpint (grid->n_cols, ==, window->problem->grid->n_cols + 1);
  g_assert_false (grid->layers[4].has_col[grl_routing_via (answer->routing, 0)->site.col]);
  grl_design_unref (route_off_track (design));
}

/* The plug is nothing to the tracks, which the wall bars already. */
static void
test_what_bars_the_way_is_blamed (void)
{
  g_autoptr (GrlDesign) design = walled (
      1, 1650, 1950,
      "- LAYER m3 RECT ( 0 0 ) ( 10000 10000 ) ; - LAYER m2 RECT ( 1790 1990 ) ( 1810 2010 ) ;");
  g_autoptr (GrlCutout) window = cut (design);
  g_autoptr (GrlAnswer) plugged = grl_solve (window->problem, NULL, NULL);
  g_autoptr (GrlProblem) open = test_apply (window->problem, "delete obstacle m2 1.8,2");
  g_autoptr (GrlAnswer) after = grl_solve (open, plugged, NULL);

  g_assert_cmpint (plugged->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_on_track_forbids_it (void)
{
  g_autoptr (GrlDesign) design = walled (1, 1650, 1950, NULL);
  g_autoptr (GrlCutout) window = cut (design);
  g_autoptr (GrlProblem) bound = test_apply (window->problem, "rule ONTRACK=1");
  g_autoptr (GrlAnswer) answer = grl_solve (bound, NULL, NULL);
  g_autoptr (GrlProblem) freed = test_apply (bound, "rule ONTRACK off");
  g_autoptr (GrlAnswer) after = grl_solve (freed, answer, NULL);

  g_assert_cmpint (answer->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (after->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_on_track_lists_wiring (void)
{
  static const struct
  {
    const char *wiring;
    guint n_violations;
  } cases[] = {
    { "m2 ( 1100 1000 ) ( * 2000 )", 0 }, { "m2 ( 1105 1000 ) ( * 2000 )", 1 },
    { "m2 ( 1100 1100 ) ( 1500 * )", 0 }, { "m2 ( 1100 1105 ) ( 1500 * )", 1 },
    { "m2 ( 1100 1105 ) ( 1240 * )", 0 }, /* a step to what lies between two tracks */
    { "m2 ( 1100 1100 ) via1", 0 },       { "m2 ( 1100 1105 ) via1", 1 },
    { "m2 ( 1105 1100 ) via1", 1 },       { "m2 ( 5100 5005 ) via1", 0 }, /* on the pin */
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *body = g_strdup_printf (
          "PINS 1 ; - p + NET n + LAYER m1 ( -200 -200 ) ( 200 200 ) + FIXED ( 5000 5000 ) N ;\n"
          "END PINS NETS 1 ; - n ( PIN p ) + ROUTED %s ; END NETS\n",
          cases[i].wiring);
      g_autoptr (GrlDesign) design = test_design ("", body);
      g_autoptr (GrlDesign) bound = grl_design_apply (design, "rule ONTRACK=1", NULL);
      g_autoptr (GArray) markers = grl_design_check (bound, NULL, NULL);

      assert_violations (design, "");
      if (markers->len != cases[i].n_violations)
        g_test_fail_printf ("%s: %u violations", cases[i].wiring, markers->len);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/off-track/lanes", test_lanes_fill_a_gap);
  g_test_add_func ("/off-track/on-the-tracks", test_tracks_that_serve_are_kept);
  g_test_add_func ("/off-track/leaving", test_a_net_leaves_through_a_gap);
  g_test_add_func ("/off-track/vias", test_vias_leave_the_tracks);
  g_test_add_func ("/off-track/plug", test_what_bars_the_way_is_blamed);
  g_test_add_func ("/off-track/on-track/solve", test_on_track_forbids_it);
  g_test_add_func ("/off-track/on-track/check", test_on_track_lists_wiring);
  return g_test_run ();
}
