/* The Tcl that we write for OpenROAD, run by tclsh against a strict stand-in for its commands. */
#include "rich-design.h"

/* What the stand-in printed, and any error after it. `names` are further cells and nets. */
static char *
run_script (const GrlDesign *design, const char *const *names)
{
  g_autofree char *text = grl_design_to_tcl (design, NULL);
  g_autofree char *script = test_scratch_file ("changes.tcl", text);
  g_autofree char *source = test_read_source ("tests/engine/design/mock-openroad.tcl");
  g_autofree char *mock = test_scratch_file ("mock.tcl", source);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *out = NULL, *err = NULL;
  g_auto (GStrv) arguments = NULL;

  g_strv_builder_add_many (builder, "tclsh", mock, script, NULL);
  g_strv_builder_addv (builder, (const char **) names);
  arguments = g_strv_builder_end (builder);
  g_assert_true (g_spawn_sync (NULL, arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err,
                               NULL, NULL));
  return g_strconcat (out, err, NULL);
}

static void
assert_runs (const char *edit, const char *expected)
{
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) edited = test_design_edited (design, edit);
  g_autofree char *said = run_script (edited, (const char *[]){ NULL });

  if (!g_pattern_match_simple (expected, said))
    g_assert_cmpstr (said, ==, expected);
}

static void
test_cells (void)
{
  assert_runs ("shift cell u1 by 2 sites", "setOrient u1 R0\nsetLocation u1 4800 4000\n"
                                           "dpl::set_padding_inst u1 2 0\n");
  assert_runs ("shift cell u2 by -1 site; flip cell u2",
               "setOrient u2 MY\nsetLocation u2 7600 4000\ndpl::set_padding_inst u2 0 1\n");
  assert_runs ("move cell u1 to 3.4,2; shift cell u2 by 1 site",
               "setOrient u1 R0\nsetLocation u1 6800 4000\ndpl::set_padding_inst u1 7 0\n"
               "setOrient u2 R0\nsetLocation u2 8400 4000\n");
  assert_runs ("delete cell u0; add cell f of GATE at 6,4 N",
               "odb::dbInst_destroy u0\nodb::dbInst_create block GATE f\nsetOrient f R0\n"
               "setLocation f 12000 8000\nsetPlacementStatus f PLACED\nconnect f/VSS VSS\n");
  assert_runs ("move macro ram to 6,7 FE", "setPlacementStatus ram PLACED\nsetOrient ram MYR90\n"
                                           "setLocation ram 12000 14000\n"
                                           "setPlacementStatus ram FIRM\n");
}

static void
test_fixed_metal (void)
{
  assert_runs ("move blockage m2 1.5,7.2 by 0.1,0",
               "odb::dbObstruction_destroy m2 2000 14000 4000 14800\n"
               "odb::dbObstruction_create block m2 2200 14000 4200 14800\nsetMinSpacing new 100\n");
  assert_runs ("move pin PIN/in by 0,0.2", "odb::dbBPin_destroy in\n"
                                           "odb::dbBox_create in m3 100 9300 700 9500\n"
                                           "setPlacementStatus in FIRM\n");
  assert_runs ("resize strap m1 1,2 on VSS to m1 0,1.9,9,2.1",
               "odb::dbSBox_destroy rail\nodb::dbSBox_create VSS m1 0 3800 18000 4200 STRIPE\n");
  assert_runs ("move power via via1 5.5,2 by 0.2,0",
               "odb::dbSBox_destroy via\nodb::dbSBox_create VSS via1 11400 4000 STRIPE\n");
}

static void
test_a_blockage_keeps_its_width (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "BLOCKAGES 1 ; - LAYER m3 + DESIGNRULEWIDTH 400 RECT ( 3000 3450 ) ( 10000 3550 ) ;\n"
          "END BLOCKAGES\n");
  g_autoptr (GrlDesign) edited = test_design_edited (design, "move blockage m3 5,3.5 by 0,1");
  g_autofree char *said = run_script (edited, (const char *[]){ NULL });

  g_assert_true (g_str_has_suffix (said, "\nsetEffectiveWidth new 800\n"));
}

static void
test_wiring (void)
{
  assert_runs ("unroute net a", "odb::dbWire_destroy a\nend a\n");
  assert_runs (
      "unroute net a; add wire m3 1,1 2,1 ends 0,0.05 via via2 1,1 patch m2 1,1,1.2,1.4 on a",
      "odb::dbWire_destroy a\n"
      "newPath a m3 ROUTED\naddPoint a 2000 2000 0\naddPoint a 4000 2000\n"
      "newPath a m2 ROUTED\naddPoint a 2000 2000\naddTechVia a via2\n"
      "newPath a m2 ROUTED\naddPoint a 2000 2000\naddRect a 0 0 400 800\nend a\n");
}

static void
test_stubs_go_with_their_net (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "SPECIALNETS 1 ; - b + ROUTED m3 100 ( 3400 2900 ) ( 3600 * ) ; END SPECIALNETS\n"
          "NETS 1 ; - b + ROUTED m3 ( 3600 2900 ) ( 4600 * ) ; END NETS\n");
  g_autoptr (GrlDesign) edited = test_design_edited (design, "unroute net b");
  g_autofree char *said = run_script (edited, (const char *[]){ NULL });

  g_assert_cmpstr (said, ==, "odb::dbSWire_destroy b\nodb::dbWire_destroy b\nend b\n");
}

static void
test_awkward_names (void)
{
  static const char *const names[] = { "a\\[3\\]", "[exit]", "$x{",        "}y;z",
                                       "-left",    "q\"r",   "end\\",      "two words",
                                       "größe",    "名",     "c\001\0327", "𝒜" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *in_def =
          g_strdup_printf (strchr (names[i], ' ') ? "\"%s\"" : "%s", names[i]);
      g_autofree char *body = g_strdup_printf (
          "COMPONENTS 1 ; - %s GATE + PLACED ( 0 0 ) N ; END COMPONENTS NETS 1 ; - %s ; END NETS\n",
          in_def, in_def);
      g_autoptr (GrlDesign) design = test_design ("", body);
      g_autoptr (GString) edit = g_string_new ("flip cell"), hex = g_string_new (NULL);
      g_autoptr (GrlDesign) edited = NULL;
      g_autofree char *said = NULL, *expected = NULL;

      grl_edit_add_name (edit, names[i]);
      grl_edit_begin (edit, "add wire m3 1,1 2,1 on");
      grl_edit_add_name (edit, names[i]);
      edited = test_design_edited (design, edit->str);
      for (const char *at = names[i]; *at != '\0'; at++)
        g_string_append_printf (hex, "%02x", (guchar) *at);
      said = run_script (edited, (const char *[]){ hex->str, NULL });
      expected = g_strdup_printf ("setOrient %s MY\n*\nend %s\n", hex->str, hex->str);
      if (!g_pattern_match_simple (expected, said))
        g_assert_cmpstr (said, ==, expected);
    }
}

static void
test_a_missing_net_stops_the_script (void)
{
  g_autoptr (GrlDesign) design = test_design ("", "NETS 1 ; - other ; END NETS\n");
  g_autoptr (GrlDesign) edited = test_design_edited (design, "add wire m3 1,1 2,1 on other");
  g_autofree char *said = run_script (edited, (const char *[]){ NULL });

  g_assert_true (g_pattern_match_simple ("nothing came of: * findNet other\n*", said));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/tcl/cells", test_cells);
  g_test_add_func ("/tcl/fixed-metal", test_fixed_metal);
  g_test_add_func ("/tcl/a-blockage-keeps-its-width", test_a_blockage_keeps_its_width);
  g_test_add_func ("/tcl/wiring", test_wiring);
  g_test_add_func ("/tcl/stubs-go-with-their-net", test_stubs_go_with_their_net);
  g_test_add_func ("/tcl/awkward-names", test_awkward_names);
  g_test_add_func ("/tcl/a-missing-net-stops-the-script", test_a_missing_net_stops_the_script);
  return g_test_run ();
}
