#include "support/tiny-design.h"

/* Whether a shape on the layer has exactly this box. */
static gboolean
has_shape (const GrlDesign *design, const char *layer, GrlBox box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (design, box, GRL_PLANE_BIT (grl_tech_find_plane (design->tech, layer)),
                          G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_box_equal (grl_shapes_at (shapes, i)->box, box))
      return TRUE;
  return FALSE;
}

#define assert_shape(design, layer, ...)                                                           \
  g_assert_true (has_shape (design, layer, (GrlBox){ __VA_ARGS__ }))

static void
test_orientations (void)
{
  static const struct
  {
    const char *orient;
    GrlBox pin;
  } cases[] = {
    { "N", { 390, 1290, 410, 1310 } }, { "S", { 390, 690, 410, 710 } },
    { "W", { 690, 390, 710, 410 } },   { "E", { 1290, 390, 1310, 410 } },
    { "FN", { 690, 890, 710, 910 } },  { "FS", { 90, 1090, 110, 1110 } },
    { "FW", { 890, 90, 910, 110 } },   { "FE", { 1090, 690, 1110, 710 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *body = g_strdup_printf (
          "COMPONENTS 1 ; - u DOTS + FIXED ( 0 0 ) %s ; END COMPONENTS\n", cases[i].orient);
      g_autoptr (GrlDesign) design = test_design ("", body);

      g_assert_true (has_shape (design, "m1", cases[i].pin));
    }
}

static void
test_wiring (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "",
      "VIAS 1 ; - big + VIARULE r + CUTSIZE 100 100 + LAYERS m2 v2 m3 + CUTSPACING 100 100\n"
      "  + ENCLOSURE 10 20 30 40 + ROWCOL 1 2 ;\n"
      "- long + CUTSIZE 100 100 + LAYERS m3 v3 m4 + CUTSPACING 100 100 + ROWCOL 1 30 ; END VIAS\n"
      "SPECIALNETS 1 ; - VSS ( * VSS ) + ROUTED m3 400 + SHAPE STRIPE ( 0 8000 ) ( 5000 * )\n"
      "  NEW m2 0 ( 1000 8000 ) big DO 2 BY 1 STEP 2000 0 NEW m3 0 ( 5000 9000 ) long\n"
      " + RECT m4 ( 0 0 ) ( 500 500 ) ; END "
      "SPECIALNETS\n"
      "NETS 1 ; - n + ROUTED m1 ( 1000 1000 0 ) ( 2000 * ) via1 ( * 3000 ) RECT ( -50 0 50 400 )\n"
      "  VIRTUAL ( 4000 4000 ) ( * 5000 ) ; END NETS\n");

  assert_shape (design, "m1", 1000, 950, 2050, 1050);
  assert_shape (design, "m2", 1950, 950, 2050, 3050);
  assert_shape (design, "m2", 1950, 3000, 2050, 3400);
  assert_shape (design, "m2", 3950, 3950, 4050, 5050);
  assert_shape (design, "m3", 0, 7800, 5000, 8200);
  assert_shape (design, "v2", 3050, 7950, 3150, 8050);
  assert_shape (design, "m2", 840, 7930, 1160, 8070);
  assert_shape (design, "v3", 7850, 8950, 7950, 9050);
  assert_shape (design, "m4", 0, 0, 500, 500);
}

static void
test_polygons_and_blockages (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = grl_design_parse (
      (const char *[]){ "t.tlef", "d.def", NULL },
      (const char *[]){
          tech, "DESIGN l ; UNITS DISTANCE MICRONS 100 ;\n"
                "DIEAREA ( 0 0 ) ( 1000 0 ) ( 1000 500 ) ( 500 500 ) ( 500 1000 ) ( 0 1000 ) ;\n"
                "PINS 1 ; - p + NET p + POLYGON m3 ( 0 0 ) ( 30 0 ) ( 30 10 ) ( 10 10 ) ( 10 30 ) "
                "( 0 30 )\n"
                "  + FIXED ( 300 300 ) S ; END PINS\n"
                "BLOCKAGES 2 ; - LAYER m2 + SPACING 30 RECT ( 100 100 ) ( 200 200 ) ;\n"
                "  - PLACEMENT RECT ( 0 0 ) ( 1000 1000 ) ; END BLOCKAGES\n"
                "NETS 2 ; - a + ROUTED m2 ( 234 100 ) ( * 200 ) ; - b + ROUTED m3 ( 400 700 ) ( "
                "600 * ) ; END NETS\n"
                "END DESIGN" },
      &error);

  g_assert_no_error (error);
  assert_shape (design, "m3", 2700, 2900, 3000, 3000);
  assert_shape (design, "m3", 2900, 2700, 3000, 2900);
  assert_violations (design, "SPACING BLOCKAGE a; short BLOCKAGE b");
  g_assert_true (grl_tech_is_on_track (design->tech, 2, GRL_VERTICAL, 300));
  g_assert_false (grl_tech_is_on_track (design->tech, 2, GRL_VERTICAL, 400));
}

static void
test_abutment_and_opens (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", TEST_TWO_GATES
      "PINS 1 ; - p + NET j + LAYER m1 ( 0 0 ) ( 100 300 ) + PLACED ( 2250 3400 ) N ; END PINS\n"
      "NETS 2 ; - j ( PIN p ) ( u1 A ) ;\n"
      "- n ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 2900 ) via1 ( 4100 * ) ; END NETS\n");

  assert_violations (design, "open n");
}

static void
test_names (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", "COMPONENTS 1 ; - top/r\\[0\\] GATE + PLACED ( 0 0 ) N ; END COMPONENTS\n"
                       "PINS 1 ; - d[3] + NET d[3] + LAYER m2 ( 0 0 ) ( 100 100 ) + PLACED ( 900 0 "
                       ") N ; END PINS\n");
  g_autoptr (GError) error = NULL;
  GrlPinRef pin;
  GrlBox box;

  g_assert_true (grl_design_locate (design, "top/r[0]/Y", &box, NULL));
  g_assert_cmpint (box.x0, ==, 650);
  g_assert_true (grl_design_locate (design, "PIN/d[3]", &box, NULL));
  g_assert_cmpint (box.x0, ==, 900);
  g_assert_false (grl_design_resolve_terminal (design, "top/r[0]/Z", &pin, &error));
  assert_error_like (error, "*GATE, which has no pin Z");
}

static void
test_remarks (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("MASK 2 ; SPACING 0.3 LENGTHTHRESHOLD 1 ; PROPERTY LEF58_AREA \"AREA oops ;\" ;",
                   "NOVELTIES 1 ; - x ; END NOVELTIES\n"
                   "COMPONENTS 2 ;\n- a NAND9 ;\n- b NOR9 ;\nEND COMPONENTS\n"
                   "NETS 1 ; - n ( a A ) + ROUTED m1 ( 0 0 ) via9 ; END NETS\n");
  g_autofree char *unmodelled = grl_text_list (design->tech->unmodelled, G_MAXUINT);
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (unmodelled, ==, "MASK on m2, SPACING on m2 and LEF58_AREA on m2");
  g_assert_cmpint (design->tech->rules.layers[2].spacing, ==, 100);
  g_assert_cmpstr (g_array_index (design->skipped, GrlRemark, 0).name, ==, "NOVELTIES");
  g_assert_null (grl_cutout_new (design, &(GrlCutoutPlan){ { 0, 0, 1000, 1000 } }, &error));
  assert_error_like (error,
                     "top.def:7: cell NAND9 *\ntop.def:8: cell NOR9 *\ntop.def:10: via via9 *");
}

static void
test_errors (void)
{
  static const char *const cases[][2] = {
    { "COMPONENTS 1 ;\n- u GATE + PLACED ( 0 zero ) N ;",
      "top.def:6: expected a number, but found “zero”" },
    { "COMPONENTS 1 ;\n- u GATE + PLACED ( 0 9e99 ) N ;",
      "top.def:6: * out of range; the limit is 268435456" },
    { "NETS 1 ;\n- n ( u9 A ) ;", "top.def:6: there is no component named u9" },
    { TEST_TWO_GATES "NETS 1 ; - n ( u1 Z ) ;", "top.def:9: cell GATE has no pin Z" },
    { "NETS 1 ; - n + ROUTED m9 ( 0 0 ) ;", "top.def:5: layer m9 is in none of the LEF files*" },
    { "SPECIALNETS 1 ; - n + ROUTED m1 0 ( 0 0 ) via1 DO 99999 BY 99999 STEP 1 1 ;",
      "*limit of 100000 members" },
    { "SPECIALNETS 1 ; - n + ROUTED m1 0 ( 0 0 ) via1 DO 999 BY 1 STEP 999999 0 ;",
      "*spans more than the limit*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (test_design_parse ("", cases[i][0], &error));
      assert_error_like (error, cases[i][1]);
    }
}

static void
test_every_truncation_is_refused (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def =
      test_def (TEST_TWO_GATES "NETS 1 ; - n ( u1 Y ) + ROUTED m1 ( 0 0 ) via1 ; END NETS\n");

  for (gsize length = strlen ("VERSION 5.8 ;\nDESIGN"); length < strlen (def) - 1; length++)
    {
      g_autofree char *cut = g_strndup (def, length);
      g_autoptr (GError) error = NULL;

      g_assert_null (grl_design_parse ((const char *[]){ "t", "c", "d", NULL },
                                       (const char *[]){ tech, test_cells_lef, cut }, &error));
      assert_error_like (error, "d:*: *");
    }
}

static void
test_writer_keeps_the_rest (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", TEST_TWO_GATES
      "NETS 2 ; # a comment\n"
      "- a + FIXED m3 ( 0 0 ) ( 900 * ) + ROUTED m2 ( 100 100 ) ( * 900 ) + USE CLOCK ;\n"
      "- b   + ROUTED m2 ( 500 100 ) ( * 900 ) ;\nEND NETS\n");
  g_autofree char *same = grl_design_to_def (design), *changed = NULL;
  g_autofree char *expected = test_def ("COMPONENTS 2 ;\n- u1 GATE + PLACED ( 2000 2000 ) N ;\n- "
                                        "u2 GATE + PLACED ( 4200 2000 ) FN ;\nEND COMPONENTS\n"
                                        "NETS 2 ; # a comment\n- a + FIXED m3 ( 0 0 ) ( 900 * ) + "
                                        "USE CLOCK\n      + ROUTED m2 ( 100 0 ) via2 ;\n"
                                        "- b   + ROUTED m2 ( 500 100 ) ( * 900 ) ;\nEND NETS\n");
  GArray *wiring = g_array_copy (grl_design_net (design, 0)->wiring);

  g_assert_cmpstr (same, ==, design->def_text);
  *grl_segments_at (wiring, 1) = grl_segment_via (NULL, 1, (GrlPoint){ 100, 0 });
  grl_design_set_wiring (design, 0, wiring);
  grl_design_move_component (design, 1, (GrlPoint){ 4200, 2000 }, GRL_ORIENT_FN);
  changed = grl_design_to_def (design);
  g_assert_cmpstr (changed, ==, expected);
}

static void
test_markers (void)
{
  g_autoptr (GrlDesign) design = test_design ("", "");
  g_autoptr (GArray) markers = grl_markers_new ();
  g_autoptr (GArray) again = grl_markers_new ();
  g_autofree char *xml = NULL;

  g_assert_true (grl_markers_parse_report (
      markers,
      "  violation type: Short\n    srcs: a<'b c\\[1\\]\n"
      "    bbox = ( 1, 2 ) - ( 3, 4.5 ) on Layer m2\n"
      "violation type: Cut Spacing\n\tcongestion information: none\n\tsrcs: net:d\n"
      "\tbbox = (0.1000, 0.2000) - (0.3000, 0.4000) on Layer v1\n",
      "r", design->tech, NULL));
  xml = grl_markers_to_lyrdb (markers, "top", design->tech);
  g_assert_cmpint (grl_design_file_kind (xml), ==, GRL_DESIGN_FILE_LYRDB);
  g_assert_true (grl_markers_parse_lyrdb (again, xml, "x", design->tech, NULL));
  g_assert_cmpuint (again->len, ==, 2);
  for (guint i = 0; i < again->len; i++)
    {
      g_autofree char *text = grl_marker_describe (grl_markers_at (again, i), design->tech);

      g_assert_cmpstr (text, ==, i == 0 ? "Short on m2: a<'b, c\\[1\\]" : "Cut Spacing on v1: d");
      g_assert_cmpint (grl_markers_at (again, i)->box.y1, ==, i == 0 ? 4500 : 400);
    }
}

static void
test_report_however_it_was_typed (void)
{
  static const char text[] = "# by hand\n\nVIOLATION\tTYPE:\tShort\n\tSRCS:\ta\t\tb\n"
                             "\tBBOX\t=\t(1,\t2)\t-\t(3,\t4)\ton\tlayer\tm2";
  g_autoptr (GrlDesign) design = test_design ("", "");
  g_autoptr (GArray) markers = grl_markers_new ();
  g_autofree char *marker = NULL;

  g_assert_cmpint (grl_design_file_kind (text), ==, GRL_DESIGN_FILE_REPORT);
  g_assert_true (grl_markers_parse_report (markers, text, "r", design->tech, NULL));
  g_assert_cmpuint (markers->len, ==, 1);
  marker = grl_marker_describe (grl_markers_at (markers, 0), design->tech);
  g_assert_cmpstr (marker, ==, "Short on m2: a, b");
}

static void
test_markers_nest_only_so_deep (void)
{
  g_autoptr (GrlDesign) design = test_design ("", "");
  g_autoptr (GArray) markers = grl_markers_new ();
  g_autoptr (GString) xml = g_string_new (NULL);
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < 1000; i++)
    g_string_append (xml, "<a><b/>");
  g_assert_false (grl_markers_parse_lyrdb (markers, xml->str, "x", design->tech, &error));
  assert_error_like (error, "x:1: *deeper than the limit of 256");
}

static void
test_shared_facts (void)
{
  static const struct
  {
    const char *path;
    int units, die_x1;
    guint components, nets, wired, special, io_pins, macros;
  } facts[] = {
    { "nangate45/drc_test.def", 2000, 200260, 1858, 428, 394, 2, 54, 135 },
    { "nangate45/gcd_nangate45.def", 2000, 65480, 734, 497, 463, 2, 54, 135 },
    { "nangate45/gcd_nangate45_preroute.def", 2000, 200260, 1858, 428, 0, 2, 54, 135 },
    { "asap7/aes_place.def", 1000, 78835, 22107, 21542, 0, 2, 388, 637 },
    { "asap7/gcd_asap7_placed.def", 1000, 100000, 470, 416, 0, 0, 54, 637 },
    { "asap7/riscv.def", 1000, 80000, 12161, 9585, 0, 2, 135, 637 },
    { "sky130hd/gcd_prefill.def", 1000, 279960, 9109, 383, 383, 2, 54, 437 },
    { "sky130hd/make_8x8_2r1w_sky130.def", 100, 15502, 472, 220, 220, 2, 37, 437 },
    { "sky130hd/overlapping_edges.def", 1000, 400000, 10317, 7624, 0, 2, 96, 437 },
    { "ispd18/ispd18_sample.input.def", 2000, 104400, 22, 11, 0, 0, 0, 16 },
    { "ispd18/ispd18_sample.routed.def", 2000, 104400, 22, 11, 11, 0, 0, 16 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    {
      g_autoptr (GrlDesign) design = test_shared_design (facts[i].path);
      guint nets = 0, wired = 0, special = 0;

      if (design == NULL)
        return;
      for (guint k = 0; k < design->nets->len; k++)
        {
          nets += grl_design_net (design, k)->regular;
          wired +=
              grl_design_net (design, k)->regular && grl_design_net (design, k)->wiring->len > 0;
          special += grl_design_net (design, k)->special;
        }
      g_assert_cmpint (design->def_units, ==, facts[i].units);
      g_assert_cmpint (design->die.x1 / (design->tech->rules.units / design->def_units), ==,
                       facts[i].die_x1);
      g_assert_cmpmem (((guint[]){ design->components->len, nets, wired, special,
                                   design->io_pins->len, design->macros->len }),
                       6 * sizeof (guint), &facts[i].components, 6 * sizeof (guint));
    }
}

/* Layers l1 to ln, of which the first `n_back` are on the back side, with a via above each. */
static GrlDesign *
tall_design (int n, int n_back, const char *body, GError **error)
{
  g_autoptr (GString) lef = g_string_new ("UNITS DATABASE MICRONS 1000 ; END UNITS\n");
  g_autofree char *def = test_def (body);

  for (int i = 1; i <= n; i++)
    g_string_append_printf (lef,
                            "LAYER l%d TYPE ROUTING ; WIDTH 0.1 ; SPACING 0.%d ; %s END l%d\n"
                            "LAYER c%d TYPE CUT ; END c%d\n",
                            i, i <= n_back ? 3 : 1,
                            i <= n_back ? "PROPERTY LEF58_BACKSIDE \"BACKSIDE ;\" ;" : "", i, i, i);
  for (int i = 1; i < n; i++)
    g_string_append_printf (lef,
                            "VIA v%d LAYER l%d ; RECT -0.05 -0.05 0.05 0.05 ;\n"
                            "LAYER c%d ; RECT -0.05 -0.05 0.05 0.05 ;\n"
                            "LAYER l%d ; RECT -0.05 -0.05 0.05 0.05 ; END v%d\n",
                            i, i, i, i + 1, i);
  return grl_design_parse ((const char *[]){ "top.def", "tech.lef", NULL },
                           (const char *[]){ def, lef->str }, error);
}

static void
test_many_layers (void)
{
  const char *body = "NETS 2 ; - a + ROUTED l31 ( 1000 1000 ) v31 ( 2000 * ) ;\n"
                     "- b + ROUTED l32 ( 1500 1190 ) ( 2000 * ) ; END NETS\n";
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = tall_design (32, 0, body, NULL);

  assert_shape (design, "l32", 950, 950, 2050, 1050);
  assert_violations (design, "SPACING a b");
  g_assert_null (tall_design (33, 0, body, &error));
  g_assert_nonnull (strstr (error->message, "limit of 32 routing layers"));
}

static void
test_back_side_comes_last (void)
{
  g_autoptr (GrlDesign) design =
      tall_design (5, 2,
                   "NETS 2 ; - a + ROUTED l1 ( 1000 1000 ) v1 ( 2000 * ) v2 ( 3000 * ) ;\n"
                   "- b + ROUTED l2 ( 1200 1390 ) ( 1500 * ) ; END NETS\n",
                   NULL);

  g_assert_cmpstr (design->tech->layers[1].name, ==, "l3");
  g_assert_cmpstr (design->tech->layers[4].name, ==, "l1");
  g_assert_cmpint (grl_tech_top_front_layer (design->tech), ==, 3);
  g_assert_cmpuint (design->tech->unmodelled->len, ==, 0);
  assert_shape (design, "l2", 950, 950, 2050, 1050);
  assert_shape (design, "l3", 1950, 950, 3050, 1050);
  assert_violations (design, "SPACING a b");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/lefdef/orientations", test_orientations);
  g_test_add_func ("/lefdef/wiring", test_wiring);
  g_test_add_func ("/lefdef/polygons-and-blockages", test_polygons_and_blockages);
  g_test_add_func ("/lefdef/abutment-and-opens", test_abutment_and_opens);
  g_test_add_func ("/lefdef/many-layers", test_many_layers);
  g_test_add_func ("/lefdef/back-side-comes-last", test_back_side_comes_last);
  g_test_add_func ("/lefdef/names", test_names);
  g_test_add_func ("/lefdef/remarks", test_remarks);
  g_test_add_func ("/lefdef/errors", test_errors);
  g_test_add_func ("/lefdef/every-truncation-is-refused", test_every_truncation_is_refused);
  g_test_add_func ("/lefdef/writer-keeps-the-rest", test_writer_keeps_the_rest);
  g_test_add_func ("/lefdef/markers", test_markers);
  g_test_add_func ("/lefdef/marker-nesting", test_markers_nest_only_so_deep);
  g_test_add_func ("/lefdef/report-as-typed", test_report_however_it_was_typed);
  g_test_add_func ("/lefdef/shared-facts", test_shared_facts);
  return g_test_run ();
}
