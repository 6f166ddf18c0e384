/* Repair of nets with non-default rules. */
#include "repairs.h"

#include "io/design/design-files.h"
#include "model/design/changes.h"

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

/* The next track is the only way to another net's pin, and the rule's spacing would bar it. */
static void
test_a_wire_tapers_for_its_neighbour (void)
{
  g_autoptr (GrlDesign) base = test_design (
      "",
      "NONDEFAULTRULES 1 ; - apart + HARDSPACING + LAYER m2 WIDTH 100 SPACING 400 + LAYER m3 WIDTH "
      "100 SPACING 400 ; END NONDEFAULTRULES\n" TEST_TWO_GATES "PINS 2 ;\n" IO_PIN (
          "a", "500 7100") "- b + NET m + LAYER m3" SQUARE "+ FIXED ( 6500 500 ) N ;\nEND PINS\n"
                           "BLOCKAGES 2 ; - LAYER m2 RECT ( 2600 2000 ) ( 2800 2900 ) ;\n- LAYER "
                           "m2 RECT ( 2600 3300 ) ( 2800 4000 ) ; END BLOCKAGES\n"
                           "NETS 2 ; - n ( PIN a ) ( u1 A ) + NONDEFAULTRULE apart ;\n"
                           "- m ( PIN b ) ( u1 Y ) + ROUTED m1 ( 2700 3100 ) via1 via2 ( 6500 * ) "
                           "via2 ( * 500 ) via2 ; END NETS\n");
  g_autoptr (GrlDesign) design = apply (base, "layers m2:m3");
  g_autoptr (GrlRepairRun) run = repair (design);

  assert_violations (design, "open n");
  assert_violations (run->design, "");
}

/* A wall on m3 sends the net down to m2. */
static void
test_a_rule_has_its_own_via (void)
{
  static const char via[] = "VIA fat LAYER m2 ; RECT -0.1 -0.1 0.1 0.1 ; LAYER v2 ; RECT -0.05 "
                            "-0.05 0.05 0.05 ; LAYER m3 ; RECT -0.1 -0.1 0.1 0.1 ; END fat\n";
  static const struct
  {
    const char *lef, *def;
  } ways[] = {
    { "$", "NONDEFAULTRULES 1 ; - own + VIA fat ; END NONDEFAULTRULES\n" },
    { "$ NONDEFAULTRULE own USEVIA fat ; END own\n", "" },
    { "NONDEFAULTRULE own $ END own\n", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (ways); i++)
    {
      g_autoptr (GString) lef = g_string_new (ways[i].lef);
      g_autofree char *tech = test_tech_lef ("", "");
      g_autofree char *body = g_strconcat (
          ways[i].def,
          "BLOCKAGES 1 ;\n" WALL_ON ("m3") "END BLOCKAGES\n" ACROSS ("+ NONDEFAULTRULE own"), NULL);
      g_autofree char *def = test_def (body);
      g_autoptr (GrlDesign) design = NULL;
      g_autoptr (GrlRepairRun) run = NULL;
      const GArray *wiring;

      g_string_replace (g_string_prepend (lef, "VERSION 5.8 ;\n"), "$", via, 1);
      design = grl_design_parse ((const char *[]){ "top.def", "tech.lef", "rule.lef", NULL },
                                 (const char *[]){ def, tech, lef->str }, NULL);
      run = repair (design);
      wiring = wiring_of (run->design, "n");
      assert_violations (run->design, "");
      g_assert_cmpint (grl_design_sum_wiring (run->design).n_vias, ==, 2);
      for (guint k = 0; k < wiring->len; k++)
        if (grl_segments_at (wiring, k)->kind == GRL_SEGMENT_VIA)
          g_assert_cmpstr (grl_tech_via (design->tech, grl_segments_at (wiring, k)->via)->name, ==,
                           "fat");
    }
}

#define SOFT_RULE                                                                                  \
  "NONDEFAULTRULES 1 ; - apart + LAYER m2 WIDTH 100 SPACING 300 + LAYER m3 WIDTH 100 SPACING 300 " \
  "; END NONDEFAULTRULES\n"

/* The gap in the wall is just wide enough for the layer's own spacing. */
static void
test_soft_spacing_is_kept_where_there_is_room (void)
{
  g_autoptr (GrlDesign) roomy =
      test_design ("", SOFT_RULE BLOCKAGE ("m3 RECT ( 4900 5050 ) ( 5100 5150 )")
                           ACROSS ("+ NONDEFAULTRULE apart"));
  g_autoptr (GrlDesign) tight =
      apply (roomy, "layers m2:m3; add blockage m2 4,0,6,10; add blockage m3 4.9,0,5.1,5.15; add "
                    "blockage m3 4.9,5.45,5.1,10");
  g_autoptr (GrlRepairRun) kept = repair (roomy), given_up = repair (tight);
  g_autoptr (GArray) near = grl_shapes_new ();

  assert_violations (kept->design, "");
  assert_violations (given_up->design, "");
  grl_design_find_shapes (kept->design, (GrlBox){ 4900, 4751, 5100, 5449 },
                          GRL_PLANE_BIT (GRL_METAL_PLANE (3)), G_MAXUINT, near);
  g_assert_cmpuint (near->len, ==, 1);
}

static void
test_a_net_with_a_rule_is_not_called_fixed (void)
{
  g_autoptr (GrlDesign) base = test_design ("", SOFT_RULE WALL ACROSS ("+ NONDEFAULTRULE apart"));
  g_autoptr (GrlDesign) design = apply (base, "layers m2:m3");
  g_autoptr (GrlRepairRun) run = repair (design);

  g_assert_cmpuint (run->hotspots->len, ==, 1);
  g_assert_cmpint (grl_hotspots_at (run->hotspots, 0)->kind, ==, GRL_REMEDY_UNKNOWN);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/repair/non-default-rule", test_a_non_default_rule_is_kept);
  g_test_add_func ("/repair/taper", test_a_wide_wire_tapers_only_near_its_pin);
  g_test_add_func ("/repair/taper-for-a-neighbour", test_a_wire_tapers_for_its_neighbour);
  g_test_add_func ("/repair/own-via", test_a_rule_has_its_own_via);
  g_test_add_func ("/repair/soft-spacing", test_soft_spacing_is_kept_where_there_is_room);
  g_test_add_func ("/repair/rule-is-not-fixed", test_a_net_with_a_rule_is_not_called_fixed);
  return g_test_run ();
}
