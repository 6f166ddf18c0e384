/* Other tools' reports and guides, and the faults in LEF and DEF files that are only warned of. */
#include "support/tiny-design.h"

#include "model/design/warnings.h"

#define NETS                                                                                       \
  TEST_TWO_GATES "PINS 1 ; - p + NET n ; END PINS\n"                                               \
                 "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - bus\\[1\\] ( u2 Y ) ; END NETS\n"
#define DASHES "----------------------------------------\n"

static GrlDesign *
parse (const char *body, const char *extra, GError **error)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (body);

  return grl_design_parse ((const char *[]){ "tech.lef", "cells.lef", "top.def", "extra", NULL },
                           (const char *[]){ tech, test_cells_lef, def, extra }, error);
}

static void
assert_like (const char *text, const char *pattern)
{
  if (!g_pattern_match_simple (pattern, text))
    g_assert_cmpstr (text, ==, pattern);
}

/* The design, whose markers, warnings or error must match: a line for each. */
static GrlDesign *
read_like (const char *body, const char *extra, const char *pattern)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *design = parse (body, extra, &error);
  g_autoptr (GPtrArray) warnings = design ? grl_design_list_warnings (design) : g_ptr_array_new ();
  g_autoptr (GString) said = g_string_new (error != NULL ? error->message : NULL);

  for (guint i = 0; design != NULL && i < design->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (design->markers, i);
      g_autofree char *box = grl_box_to_microns (marker->box, design->tech);
      g_autofree char *text = grl_marker_describe (marker, design->tech);

      g_string_append_printf (said, "%s %s\n", box, text);
    }
  for (guint i = 0; i < warnings->len; i++)
    g_string_append_printf (said, "%s\n", (char *) warnings->pdata[i]);
  assert_like (said->str, pattern);
  return design;
}

static void
assert_reads (const char *extra, const char *pattern)
{
  g_autoptr (GrlDesign) design = read_like (NETS, extra, pattern);
}

static void
test_openroad_text (void)
{
  assert_reads ("violation type: Short\n\tsrcs: net:n iterm:u1/A iterm:u2/Y\n"
                "\tbbox = (1, 2) - (3, 4) on Layer m1\n"
                "violation type: Short\n\tsrcs: obstruction:  inst:u1 bterm:p bterm:q\n"
                "\tcomment: none\n\tbbox = (1, 2) - (3, 4) on Layer -\n",
                "1,2,3,4 Short on m1: bus\\[1\\], n, u1/A\n"
                "1,2,3,4 Short: BLOCKAGE, PIN/q, n, u1/OBS\n");
}

static void
test_openroad_json (void)
{
  assert_reads (
      "{\"Mine\": {\"max_markers\": \"9\", \"category\": {\"Short\": {\"violations\": [\n"
      "{\"waived\": \"false\", \"layer\": \"m2\", \"sources\": [{\"type\": \"obstruction\"},"
      " {\"type\": \"iterm\", \"name\": \"u1\\/Y\"}], \"shape\": [{\"type\": \"point\", \"points\":"
      " [{\"x\": \"1.5\", \"y\": \"2\"}]}, {\"points\": [{\"x\": \"3\", \"y\": \"1\"}]}]},\n"
      "{\"waived\": \"true\", \"shape\": [{\"points\": [{\"x\": \"1\", \"y\": \"1\"}]}]},\n"
      "{\"shape\": \"\", \"sources\": \"\"}]}, \"None\": {\"violations\": \"\"}}}}",
      "1.5,1,3,2 Short on m2: BLOCKAGE, n\n"
      "extra:3: warning: a marker of Short is waived*\nextra:4: warning: * has no shape*\n");
  assert_reads ("{\"DRC\": [{\"name\": \"Old\", \"violations\": [{\"type\": \"box\", \"layer\": "
                "\"v1\", \"shape\": [{\"x\": 1, \"y\": 2}, {\"x\": 3, \"y\": 4.5}]}]}]}",
                "1,2,3,4.5 Old on v1\n");
  assert_reads ("{\"DRC\": {\"violations\": [{\"shape\": [\n{\"x\": \"1,5\", \"y\": 2}]}]}}",
                "extra:2: a point needs*");
}

static void
test_innovus (void)
{
  assert_reads ("#  Command: verify_drc\n\n"
                "SHORT: ( Metal Short ) Regular Wire of Net bus[1] & Pin of Cell u1  ( m1 )\n"
                "Bounds : ( 2.250, 3.000 ) ( 2.350, 3.100 )\n\n"
                "SPACING: Special Via of Net n & Blockage of Cell u2  ( v1 )\n"
                "Bounds : ( -1, 2 ) ( 3, 4 )\nActual: 0.1 Min: 0.2\n\n"
                "MAR: ( Minimum Area ) Regular Wire of Net n & Routing Blockage  ( m3 )\n"
                "Bounds : ( 1, 2 ) ( 3, 4 )\n\n  Total Violations : 3 Viols.\n",
                "2.25,3,2.35,3.1 Metal Short on m1: bus\\[1\\], u1/A\n"
                "-1,2,3,4 SPACING on v1: n, u2/OBS\n1,2,3,4 Minimum Area on m3: BLOCKAGE, n\n");
  assert_reads ("#  Command: verify_drc\n\nNo DRC violations were found\n", "");
  assert_reads ("A: ( m1 )\nBounds : ( 1, 2 ) ( 3, 4 )\n", "1,2,3,4 A on m1\n*cut short\n");
  assert_reads ("A: ( m1 )\nBounds : ( 1, 2 ) ( 3, \n", "extra:2: expected a violation*");
}

static void
test_magic (void)
{
  assert_reads ("top\n" DASHES "Metal2 spacing < 0.14um (m2.2)\n" DASHES
                " 1.000um 1.000um 1.100um 2.000um\n 1.000um 2.000um 1.100um 3.000um\n" DASHES
                "All wells need taps (nwell.4)\n" DASHES " -5um 5um 6um 6um\n" DASHES
                "[INFO]: COUNT: 3\n[INFO]: Should be divided by 3 or 4\n",
                "-5,5,6,6 All wells need taps (nwell.4)\n"
                "1,1,1.1,3 Metal2 spacing < 0.14um (m2.2) on m2\n");
  assert_reads ("top\n" DASHES "[INFO] COUNT: 0\n", "");
  assert_reads ("top\n" DASHES "m1 width\n" DASHES "1um 1um 2um 2um\n[INFO] COUNT: 2\n",
                "1,1,2,2 m1 width on m1\nextra:6: warning: * total of 2, but lists 1\n");
  assert_reads ("top\n" DASHES "Rule\n" DASHES "1um 1um 2um\n", "extra:5: expected a rule’s box*");
}

#define REF(parent, place) "<ref><parent>" parent "</parent><trans>" place "</trans></ref>"
#define CELL(name, variant, references)                                                            \
  "<cell><name>" name "</name><variant>" variant "</variant><references>" references               \
  "</references></cell>"
#define LYRDB(cells, cell)                                                                         \
  "<report-database><top-cell>top</top-cell><cells>" cells "</cells><items><item><category>r"      \
  "</category><cell>" cell "</cell><values><value>box: (0.1,0.2;0.3,0.6)</value></values></item>"  \
  "</items></report-database>"

static void
test_child_cells (void)
{
  assert_reads (LYRDB (CELL ("X", "",
                             REF ("top", "r0 *1 5,5") REF ("top", "r90 *1 5,5")
                                 REF ("top", "m0 *1 5,5") REF ("top", "m45 *2 5,5")),
                       "X"),
                "5.1,5.2,5.3,5.6 r\n4.4,5.1,4.8,5.3 r\n5.1,4.4,5.3,4.8 r\n5.4,5.2,6.2,5.6 r\n");
  assert_reads (LYRDB (CELL ("X", "1", REF ("top", "r0 *1 9,9")) CELL ("X", "2", REF ("Y", "1,0"))
                           CELL ("Y", "", REF ("top", "r180 *1 5,5")),
                       "X:2"),
                "3.7,4.4,3.9,4.8 r\n");
  assert_reads (LYRDB (CELL ("X", "", REF ("top", "1,1")), "Z"), "*where cell Z lies*");
  assert_reads (LYRDB (CELL ("X", "", REF ("X", "0,0")), "X"),
                "extra:1: cell X lies within itself*");
  assert_reads (LYRDB (CELL ("X", "", REF ("top", "sideways")), "X"), "extra:1: a cell’s place*");
}

/* Two bars too close, in cells that lie within cells in every orientation. */
static const char deck[] =
    "layout = RBA::Layout.new\n"
    "top, layer = layout.create_cell('top'), layout.layer(1, 0)\n"
    "place = ->(cell, parent, turn, x, y) {\n"
    "  parent.insert(RBA::CellInstArray.new(cell.cell_index,\n"
    "                                       RBA::Trans.new(turn % 4, turn % 8 > 3, x, y))) }\n"
    "8.times do |turn|\n"
    "  leaf, middle = layout.create_cell(\"L#{turn}\"), layout.create_cell(\"M#{turn}\")\n"
    "  [200, 350].each { |y| leaf.shapes(layer).insert(RBA::Box.new(100, y, 500, y + 100)) }\n"
    "  place.(leaf, middle, 3 * turn + 1, 200, 100)\n"
    "  place.(middle, top, turn, 2000 + 3000 * turn, 5000)\n"
    "end\n"
    "source(layout, 'top')\n"
    "report('spaces', $out)\n"
    "deep if $out.include?('deep.lyrdb')\n"
    "input(1, 0).space(0.1).output('m1.space')\n";

static GrlDesign *
run_klayout (const char *name, gboolean has_references)
{
  g_autofree char *script = test_scratch_file ("spaces.drc", deck), *out = test_scratch_path (name);
  g_autofree char *setting = g_strconcat ("out=", out, NULL), *text = NULL;
  g_autoptr (GSubprocess) klayout = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "klayout",
                                                      "-b", "-r", script, "-rd", setting, NULL);
  GrlDesign *design;

  g_assert_true (g_subprocess_wait_check (klayout, NULL, NULL));
  text = grl_file_read_text (out, NULL);
  g_assert_cmpint (strstr (text, "<ref>") != NULL, ==, has_references);
  design = parse (NETS, text, NULL);
  grl_markers_tidy (design->markers);
  g_assert_cmpuint (design->markers->len, ==, 8);
  return design;
}

static void
test_deep_agrees_with_flat (void)
{
  g_autoptr (GrlDesign) deep = run_klayout ("deep.lyrdb", TRUE);
  g_autoptr (GrlDesign) flat = run_klayout ("flat.lyrdb", FALSE);

  for (guint i = 0; i < flat->markers->len; i++)
    g_assert_cmpmem (&grl_markers_at (deep->markers, i)->box, sizeof (GrlBox),
                     &grl_markers_at (flat->markers, i)->box, sizeof (GrlBox));
}

static void
test_guide_units (void)
{
  static const char *const guides[] = { "n\n(\n5000 5000 9000 7000 m1\n)\n",
                                        "n\n(\n2500 2500 4500 3500 m1\n)\n" };
  g_autofree char *coarse = test_tech_lef ("", ""), *def = test_def (NETS);
  g_autoptr (GString) tech = g_string_new (coarse);

  g_assert_cmpuint (g_string_replace (tech, "MICRONS 1000", "MICRONS 2000", 0), ==, 1);
  for (guint i = 0; i < G_N_ELEMENTS (guides); i++)
    {
      g_autoptr (GrlDesign) design =
          grl_design_parse ((const char *[]){ "tech.lef", "cells.lef", "top.def", "guide", NULL },
                            (const char *[]){ tech->str, test_cells_lef, def, guides[i] }, NULL);
      const GrlDesignNet *net = grl_design_net (design, grl_design_find_net (design, "n"));
      g_autofree char *box = grl_box_to_microns (grl_shapes_at (net->guides, 0)->box, design->tech);

      g_assert_cmpstr (box, ==, "2.5,2.5,4.5,3.5");
    }
}

static void
test_def_warnings (void)
{
  g_autoptr (GrlDesign) design = read_like (
      TEST_TWO_GATES "SPECIALNETS 1 ; - VDD + RECT m9 ( 0 0 ) ( 9 9 ) ; END SPECIALNETS\n"
                     "NETS 3 ; - a ( u1 A ) ( u2 A ) ( PIN lost ) ; - b ( u1 A ) ( u2 A ) ;\n"
                     "- a ( u1 A ) ; END NETS\n",
      "VERSION 5.8 ;",
      "top.def:*: warning: layer m9 *\n*IO pin lost *\n*pin u1/A is on net a already; it moves to "
      "net b\n*u2/A*\n*u1/A is on net b *\n");

  for (int cell = 0; cell < 2; cell++)
    {
      const GrlDesignNet *net =
          grl_design_net (design, grl_design_find_net (design, cell ? "b" : "a"));

      g_assert_cmpuint (net->terminals->len, ==, 1);
      g_assert_cmpint (grl_design_net_terminal (net, 0).component, ==, cell);
    }
}

static void
test_lef_warnings (void)
{
  g_autoptr (GrlDesign) plain = test_design ("", NETS);
  g_autoptr (GrlDesign) design = read_like (
      NETS,
      "LAYER m2 TYPE ROUTING ; WIDTH 0.5 ; END m2\nVIA via1 LAYER m1 ; RECT 0 0 1 1 ; END via1\n"
      "NONDEFAULTRULE wide LAYER m7 WIDTH 1 ; END m7 END\n"
      "MACRO TWICE SIZE 1 BY 1 ; PIN A PORT LAYER m1 ; RECT 0 0 1 1 ; END END A\n"
      "PIN A PORT LAYER m2 ; RECT 0 0 1 1 ; VIA 0 0 unknown ; END END A END TWICE\n"
      "MACRO TWICE END TWICE\n",
      "extra:1: warning: layer m2 is defined again*\nextra:2: warning: via via1 is defined again*\n"
      "extra:3: warning: layer m7 *\nextra:5: warning: via unknown *\n"
      "extra:6: warning: cell TWICE is defined again; the first definition, at extra:4, counts\n");
  const GrlMacro *twice = grl_design_find_macro (design, "TWICE");

  g_assert_true (grl_design_require_complete (design, NULL));
  g_assert_cmpint (design->tech->layers[2].width, ==, plain->tech->layers[2].width);
  g_assert_cmpuint (design->tech->vias->len, ==, plain->tech->vias->len);
  g_assert_cmpuint (twice->pins->len, ==, 1);
  g_assert_cmpint (grl_shapes_at (twice->shapes, 1)->item, ==, 0);
  assert_reads (
      "MACRO A END A MACRO A END A MACRO A END A MACRO A END A MACRO A END A MACRO A END A",
      "*counts\n*counts\n*counts (and 2 more like it)\n");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/reports/openroad-text", test_openroad_text);
  g_test_add_func ("/reports/openroad-json", test_openroad_json);
  g_test_add_func ("/reports/innovus", test_innovus);
  g_test_add_func ("/reports/magic", test_magic);
  g_test_add_func ("/reports/child-cells", test_child_cells);
  g_test_add_func ("/reports/deep-agrees-with-flat", test_deep_agrees_with_flat);
  g_test_add_func ("/reports/guide-units", test_guide_units);
  g_test_add_func ("/reports/def-warnings", test_def_warnings);
  g_test_add_func ("/reports/lef-warnings", test_lef_warnings);
  return g_test_run ();
}
