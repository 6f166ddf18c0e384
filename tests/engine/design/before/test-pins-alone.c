/* Each cause of an alarm about a pin, just inside and just outside its limit. */
#include "support/routed.h"

#include "base/ints.h"
#include "design/access/macro.h"
#include "design/before/alarm.h"
#include "design/scan-private.h"
#include "io/design/scan-tcl.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"

#define ON_TRACKS_ONLY                                                                             \
  "PROPERTY LEF58_RIGHTWAYONGRIDONLY \"RIGHTWAYONGRIDONLY ;\" ; PROPERTY LEF58_RECTONLY "          \
  "\"RECTONLY ;\" ;"
#define FAR_PIN "- far + NET n + LAYER m2 ( -50 -200 ) ( 50 200 ) + PLACED ( 8100 8000 ) N ;\n"
#define GATE(more)                                                                                 \
  "COMPONENTS 1 ; - u GATE + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" FAR_PIN             \
  "END PINS NETS 1 ; - n ( PIN far ) ( u A ) ; END NETS\n" more
#define IO_PIN(shape, more)                                                                        \
  "PINS 2 ; - p + NET n " shape " ;" FAR_PIN                                                       \
  "END PINS NETS 1 ; - n ( PIN far ) ( PIN p ) ; END NETS\n" more
#define UPRIGHT(half, x) "+ LAYER m2 ( -50 -200 ) ( " #half " 200 ) + PLACED ( " #x " 3000 ) N"
#define BLOCK(x)                                                                                   \
  "COMPONENTS 1 ; - b BLK + FIXED ( " #x " 2000 ) N ; END COMPONENTS PINS 1 ;" FAR_PIN             \
  "END PINS NETS 1 ; - n ( PIN far ) ( b P ) ( b Q ) ; END NETS\n"
#define STRAP(x)                                                                                   \
  "SPECIALNETS 1 ; - VDD + USE POWER + RECT m2 ( " #x " 1000 ) ( 3600 5000 ) ; END SPECIALNETS\n"
#define WALL "BLOCKAGES 1 ; - LAYER m2 RECT ( 1500 1500 ) ( 2310 4500 ) ; END BLOCKAGES\n"
#define BLOCKAGE(y) "BLOCKAGES 1 ; - LAYER m2 RECT ( 1500 1500 ) ( 3300 " #y " ) ; END BLOCKAGES\n"

/* Net m has `other` for its wiring, and n has `own`. */
#define WIRED(own, other)                                                                          \
  "NONDEFAULTRULES 1 ; - r + LAYER m4 WIDTH 200 ; END NONDEFAULTRULES\n"                           \
  "COMPONENTS 1 ; - u GATE + FIXED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" FAR_PIN              \
  "END PINS NETS 2 ; - n ( PIN far ) ( u A ) " own " ; - m " other " ; END NETS\n"
#define OVER_A(status, y) "+ " status " m2 ( 2300 1500 ) ( * " #y " )"
#define STUB "+ FIXED m2 ( 8100 8000 ) ( * 7000 )"

/* A pin at x = 3.1 µm between two blockages, on a net with a non-default rule. */
#define LANE(rule, left, right, y0, y1)                                                            \
  "NONDEFAULTRULES 1 ; - r " rule " ; END NONDEFAULTRULES PINS 2 ; - p + NET n " UPRIGHT (         \
      50, 3100) " ;" FAR_PIN "END PINS NETS 1 ; - n ( PIN far ) ( PIN p ) + NONDEFAULTRULE r ; "   \
                "END NETS BLOCKAGES 2 ;\n"                                                         \
                "- LAYER m2 RECT ( 2000 " #y0 " ) ( " #left " " #y1                                \
                " ) ; - LAYER m2 RECT ( " #right " " #y0 " ) ( 4000 " #y1 " ) ; END BLOCKAGES\n"
#define WIDE "+ LAYER m2 WIDTH 300"
#define APART "+ LAYER m2 WIDTH 100 SPACING 200"

/* It is closed on all layers, but for slots on m2 that lead down from its two pins. */
#define BLOCK_LEF(slot_end)                                                                        \
  "MACRO BLK CLASS BLOCK ; SIZE 3 BY 3 ; PIN P PORT LAYER m2 ; RECT 0.85 0.6 0.95 1 ; END END P\n" \
  "PIN Q PORT LAYER m2 ; RECT 1.85 0.6 1.95 1 ; END END Q OBS LAYER m1 ; RECT 0 0 3 3 ; LAYER m3 " \
  "; RECT 0 0 3 3 ;\n"                                                                             \
  "LAYER m4 ; RECT 0 0 3 3 ; LAYER m2 ; RECT 0 0 0.75 3 ; RECT 1.05 0 1.75 3 ; RECT 2.05 0 3 3 ; " \
  "RECT 0 1.2 3 3 ;\n"                                                                             \
  "RECT " #slot_end " 0 1.1 0.3 ; END END BLK\n"

#define TURNED(orient)                                                                             \
  "COMPONENTS 1 ; - b BLK + FIXED ( 2000 2000 ) " orient " ; END COMPONENTS PINS 1 ;" FAR_PIN      \
  "END PINS NETS 1 ; - n ( PIN far ) ( b P ) ( b Q ) ; END NETS\n"

/* Three in a row, of which the middle one is on `net` or on none. */
#define RING_LEF                                                                                   \
  "MACRO IO CLASS PAD ; SIZE 2 BY 3 ; PIN R PORT LAYER m3 ; RECT 0 1 2 1.2 ; END END R END IO\n"
#define RING(middle)                                                                               \
  "COMPONENTS 3 ; - a IO + FIXED ( 1000 0 ) N ; - f IO + FIXED ( 3000 0 ) N ;\n"                   \
  "- b IO + FIXED ( 5000 0 ) N ; END COMPONENTS NETS 1 ; - r ( a R ) " middle                      \
  " ( b R ) ; END NETS\n"

typedef struct
{
  const char *name, *rules, *lef, *layers, *def;
  const char *expected; /* the kind, the count, the distance and who must act; or nothing */
  const char *fix;      /* a pattern; NULL if there is none */
} Case;

/* clang-format off */
static const Case cases[] = {
  { "beside-power", .def = IO_PIN (UPRIGHT (50, 3100), STRAP (3155)) },
  { "shorted", .def = IO_PIN (UPRIGHT (50, 3100), STRAP (3145)), "shorted 1 5 power", "move pin PIN/p by -0.2,0" },
  { "on-the-grid", .def = IO_PIN (UPRIGHT (50, 3105), "") },
  { "off-grid", .def = IO_PIN (UPRIGHT (50, 3101), ""), "off-grid 1 1 floorplan", "move pin PIN/p by -0.001,0" },
  { "macro-off-grid", .lef = BLOCK_LEF (1.05), .def = BLOCK (2002), "off-grid 2 2 floorplan", "move macro b by -0.002,0" },
  { "on-track", ON_TRACKS_ONLY, .def = IO_PIN (UPRIGHT (50, 3100), "") },
  { "macro-on-track", ON_TRACKS_ONLY, BLOCK_LEF (1.05), .def = BLOCK (2000) },
  { "off-track", ON_TRACKS_ONLY, .def = IO_PIN (UPRIGHT (50, 3105), ""), "off-track 1 5 floorplan", "move pin PIN/p by -0.005,0" },
  { "macro-off-track", ON_TRACKS_ONLY, BLOCK_LEF (1.05), .def = BLOCK (1995), "off-track 2 5 floorplan", "move macro b by 0.005,0" },
  { "off-a-track-that-does-not-bind", .lef = BLOCK_LEF (1.05), .def = BLOCK (1995) },
  { "wide-enough", "MINWIDTH 0.1 ;", .def = IO_PIN (UPRIGHT (50, 3100), "") },
  { "too-small", "MINWIDTH 0.1 ;", .def = IO_PIN (UPRIGHT (45, 3100), ""), "too-small 1 5 floorplan", "resize pin PIN/p to m2 *" },
  { "width-of-the-table", "PROPERTY LEF58_WIDTHTABLE \"WIDTHTABLE 0.1 0.3 ;\" ;", .def = IO_PIN (UPRIGHT (250, 3100), "") },
  { "wrong-width", "PROPERTY LEF58_WIDTHTABLE \"WIDTHTABLE 0.1 0.3 ;\" ;", .def = IO_PIN (UPRIGHT (245, 3100), ""), "wrong-width 1 5 floorplan", "resize pin PIN/p to m2 *" },
  { "on-the-top-layer", .lef = BLOCK_LEF (1.05), "m1:m2", BLOCK (2000) },
  { "above-layers", .lef = BLOCK_LEF (1.05), "m1:m1", BLOCK (2000), "above-layers 2 0 router", "layers m1:m2" },
  { "stacked-to", .layers = "m1:m2", IO_PIN ("+ LAYER m4 ( -50 -200 ) ( 50 200 ) + PLACED ( 3100 3000 ) N", "") },
  { "no-room-for-a-stack", .layers = "m1:m2", IO_PIN ("+ LAYER m4 ( -50 -200 ) ( 50 200 ) + PLACED ( 3100 3000 ) N",
    "BLOCKAGES 1 ; - LAYER m3 RECT ( 2000 2000 ) ( 4000 4000 ) ; END BLOCKAGES\n"), "above-layers 1 0 router", "layers m1:m4" },
  { "nearly-covered", .layers = "m2:m4", GATE (BLOCKAGE (3250)) },
  { "covered", .layers = "m2:m4", GATE (BLOCKAGE (3305)), "covered 1 * floorplan", "trim blockage m2 *" },
  { "covered-before-its-partner-is-placed", .layers = "m2:m4",
    "COMPONENTS 2 ; - u GATE + FIXED ( 2000 2000 ) N ; - v GATE ; END COMPONENTS NETS 1 ; - n ( u A ) ( v Y ) ; END NETS\n"
    BLOCKAGE (3305), "covered 1 * floorplan", "trim blockage m2 *" },
  { "cell-shifts", .layers = "m2:m4", GATE (WALL), "covered 1 * floorplan", "move cell u by 0.2,0" },
  { "cell-keeps-to-its-region", .layers = "m2:m4",
    GATE (WALL "REGIONS 1 ; - r ( 2000 2000 ) ( 2800 4000 ) ; END REGIONS\n"), "covered 1 * floorplan", "trim blockage *" },
  { "no-strap-is-cut", .layers = "m2:m4",
    GATE ("REGIONS 1 ; - r ( 2000 2000 ) ( 2800 4000 ) ; END REGIONS SPECIALNETS 1 ; - VDD + USE POWER\n"
          "+ ROUTED m2 200 ( 2300 0 ) ( * 9000 ) ; END SPECIALNETS\n"), "covered 1 * power" },
  { "nearly-under-fixed-wiring", .layers = "m2:m4", WIRED ("", OVER_A ("FIXED", 3200)) },
  { "under-fixed-wiring", .layers = "m2:m4", WIRED ("", OVER_A ("FIXED", 3500)), "covered 1 * floorplan" },
  { "under-cover-wiring", .layers = "m2:m4", WIRED ("", OVER_A ("COVER", 3500)), "covered 1 * floorplan" },
  { "under-routed-wiring", .layers = "m2:m4", WIRED ("", OVER_A ("ROUTED", 3500)) },
  { "under-its-own-wiring", .layers = "m2:m4", WIRED (OVER_A ("FIXED", 3500), "") },
  { "covered-with-a-stub-elsewhere", .layers = "m2:m4", WIRED (STUB, OVER_A ("FIXED", 3500)), "covered 1 * floorplan" },
  { "covered-with-a-stub-and-a-rule", .layers = "m2:m4", WIRED ("+ NONDEFAULTRULE r " STUB, OVER_A ("FIXED", 3500)), "covered 1 * floorplan" },
  { "shorted-to-fixed-wiring", .def = WIRED ("", "+ FIXED m1 ( 2000 3000 ) ( 2205 * )"), "shorted 1 5 floorplan" },
  { "room-for-a-wide-wire", .layers = "m2:m2", LANE (WIDE, 2850, 3350, 1000, 5000) },
  { "no-room-for-a-wide-wire", .layers = "m2:m2", LANE (WIDE, 2855, 3350, 1000, 5000), "undecided 1 0 router" },
  { "room-for-hard-spacing", .layers = "m2:m2", LANE ("+ HARDSPACING " APART, 2850, 3350, 1000, 5000) },
  { "no-room-for-hard-spacing", .layers = "m2:m2", LANE ("+ HARDSPACING " APART, 2950, 3250, 1000, 5000), "undecided 1 0 router" },
  { "spacing-that-is-a-wish", .layers = "m2:m2", LANE (APART, 2950, 3250, 1000, 5000) },
  { "wide-only-on-higher-layers", ON_TRACKS_ONLY " MAXWIDTH 0.2 ;", .layers = "m2:m4",
    .def = "NONDEFAULTRULES 1 ; - r + LAYER m2 WIDTH 300 + LAYER m3 WIDTH 30000 ; END NONDEFAULTRULES\n"
    "COMPONENTS 1 ; - u GATE + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" FAR_PIN
    "END PINS NETS 1 ; - n ( PIN far ) ( u A ) + NONDEFAULTRULE r ; END NETS BLOCKAGES 1 ; - LAYER m3 RECT ( 0 9000 ) ( 10000 10000 ) ; END BLOCKAGES\n" },
  { "tapered", .layers = "m2:m2", LANE (WIDE, 2950, 3250, 1000, 3700) },
  { "too-long-to-taper", .layers = "m2:m2", LANE (WIDE, 2950, 3250, 1000, 3705), "undecided 1 0 router" },
  { "slot-takes-a-wire", .lef = BLOCK_LEF (1.05), .def = BLOCK (2000) },
  { "slot-too-narrow", .lef = BLOCK_LEF (1.045), .def = BLOCK (2000), "shut-in 1 5 library", "trim library obstruction BLK at *" },
  { "on-the-die", .def = IO_PIN (UPRIGHT (50, 9950), "") },
  { "off-die", .def = IO_PIN (UPRIGHT (50, 10055), ""), "off-die 1 5 floorplan", "move pin PIN/p by -0.105,0" },
  { "turned-freely", .lef = BLOCK_LEF (1.05), .def = TURNED ("W") },
  { "turned-against-the-layer", ON_TRACKS_ONLY, BLOCK_LEF (1.05), .def = TURNED ("W"), "off-track 2 0 floorplan", "move macro b to 2,2 *" },
  { "ring-on-one-net", .lef = RING_LEF, .def = RING ("( f R )") },
  { "ring-through-an-open-pin", .lef = RING_LEF, .def = RING (""), "shorted 2 0 floorplan" },
  { "no-metal", .def = IO_PIN ("", ""), "no-metal 1 0 floorplan" },
};
/* clang-format on */

static GrlDesign *
parse (const char *tech, const char *lef, const char *layers, const char *body)
{
  g_autofree char *def = body != NULL ? test_def (body) : NULL;
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_parse (
      (const char *[]){ "tech", "cells", "more", def ? "def" : NULL, NULL },
      (const char *[]){ tech, test_cells_lef, lef ? lef : "VERSION 5.8 ;", def, NULL }, &error);

  g_assert_no_error (error);
  g_assert_true (layers == NULL || grl_tech_limit_layers (design->tech, layers, NULL));
  return design;
}

static char *
summarise (const GPtrArray *alarms)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < alarms->len; i++)
    {
      const GrlAlarm *alarm = alarms->pdata[i];

      g_string_append_printf (text, "%s%s %u %d %s", i > 0 ? "; " : "",
                              grl_alarm_kind_name (alarm->kind), alarm->places->len,
                              alarm->distance, grl_actor_name (alarm->actor));
    }
  return g_string_free (text, FALSE);
}

static void
assert_alarms (const GrlDesign *design, const char *expected, const char *fix)
{
  g_autoptr (GPtrArray) alarms = grl_design_find_alarms (design, NULL);
  g_autofree char *summary = summarise (alarms);
  const char *offered = alarms->len > 0 ? ((GrlAlarm *) alarms->pdata[0])->fix : NULL;
  g_autoptr (GrlDesign) fixed = offered != NULL ? grl_design_apply (design, offered, NULL) : NULL;

  if (!g_pattern_match_simple (expected, summary))
    g_assert_cmpstr (summary, ==, expected);
  if (fix == NULL || offered == NULL || !g_pattern_match_simple (fix, offered))
    g_assert_cmpstr (offered, ==, fix);
  if (fix != NULL)
    assert_alarms (fixed, "", NULL);
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autofree char *tech = test_tech_lef (self->rules ? self->rules : "", "");
  g_autoptr (GrlDesign) design = parse (tech, self->lef, self->layers, self->def);

  assert_alarms (design, self->expected ? self->expected : "", self->fix);
}

static void
test_no_via (void)
{
  g_autofree char *whole = test_tech_lef ("", "");
  g_autoptr (GRegex) via = g_regex_new ("VIA via2.*END via2", G_REGEX_DOTALL, 0, NULL);
  g_autofree char *tech = g_regex_replace_literal (via, whole, -1, 0, "", 0, NULL);
  g_autoptr (GrlDesign) low = parse (tech, NULL, NULL, IO_PIN (UPRIGHT (50, 3100), ""));
  g_autoptr (GrlDesign) high = parse (
      tech, NULL, NULL, IO_PIN ("+ LAYER m3 ( -200 -50 ) ( 200 50 ) + PLACED ( 3000 3100 ) N", ""));
  g_autoptr (GrlDesign) bridged = parse (
      tech, NULL, NULL,
      "PINS 3 ; - p + NET n + LAYER m3 ( -200 -50 ) ( 200 50 ) + PLACED ( 3000 3100 ) N ;\n"
      "- both + NET n + LAYER m2 ( -50 -50 ) ( 50 50 ) + LAYER m3 ( -50 -50 ) ( 50 50 ) + PLACED "
      "( 8100 3100 ) N ;" FAR_PIN
      "END PINS NETS 1 ; - n ( PIN far ) ( PIN p ) ( PIN both ) ; END NETS\n");

  assert_alarms (low, "", NULL);
  assert_alarms (high, "no-via 1 0 router", NULL);
  assert_alarms (bridged, "", NULL);
}

/* The die is a U, whose notch lies between x = 4 and 6 µm, above `floor`. */
static GrlDesign *
parse_notched (int floor, int x, int y)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = g_strdup_printf (
      "VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ; DIEAREA ( 0 0 ) ( 10000 0 ) ( "
      "10000 "
      "10000 ) ( 6000 10000 ) ( 6000 %d ) ( 4000 %d ) ( 4000 10000 ) ( 0 10000 ) ;\n" IO_PIN (
          "+ LAYER m2 ( -50 -200 ) ( 50 200 ) + PLACED ( %d %d ) N", "END DESIGN\n"),
      floor, floor, x, y);

  return grl_design_parse ((const char *[]){ "tech", "def", NULL },
                           (const char *[]){ tech, def, NULL }, NULL);
}

static void
test_a_polygonal_die (void)
{
  g_autoptr (GrlDesign) on_edge = parse_notched (3000, 5100, 3200);
  g_autoptr (GrlDesign) in_notch = parse_notched (3000, 5100, 3205);
  g_autoptr (GrlDesign) parted = parse_notched (20, 1100, 3000);
  g_autoptr (GPtrArray) alarms = grl_design_find_alarms (parted, NULL);
  const GrlAlarm *neck = alarms->pdata[0];

  assert_alarms (on_edge, "", NULL);
  assert_alarms (in_notch, "off-die 1 5 floorplan", "move pin PIN/p by 0,-0.405");
  g_assert_nonnull (strstr (neck->text, "the die’s outline"));
  g_assert_null (strstr (neck->advice, "blockage"));
}

/* Each cell's fix is a step to the right, and both together would short them again. */
static void
test_the_fixes_of_a_script_work_together (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "", "COMPONENTS 2 ; - u GATE + PLACED ( 2000 2000 ) N ; - v GATE + PLACED ( 2400 2000 ) N ;\n"
          "END COMPONENTS NETS 2 ; - n ( u Y ) ( v Y ) ; - m ( u A ) ( v A ) ; END NETS\n");
  g_autoptr (GrlScan) scan = grl_design_scan_quickly (design, 1, 1, NULL);
  g_autofree char *tcl = grl_scan_to_tcl (scan, design);

  g_assert_cmpuint (scan->alarms->len, ==, 2);
  g_assert_nonnull (((GrlAlarm *) scan->alarms->pdata[1])->fix);
  g_assert_nonnull (strstr (tcl, "setLocation"));
  g_assert_true (strstr (tcl, "setLocation") == g_strrstr (tcl, "setLocation"));
}

static void
test_fixed_wiring_counts_in_a_whole_scan (void)
{
  for (int y = 3000; y <= 5000; y += 2000)
    {
      g_autofree char *body = g_strdup_printf (
          "COMPONENTS 1 ; - u GATE + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" FAR_PIN
          "END PINS NETS 2 ; - n ( PIN far ) ( u A ) ; - m + FIXED m1 ( 2000 %d ) ( 2400 * ) ; "
          "END NETS\n",
          y);
      g_autoptr (GrlDesign) design = test_design ("", body);
      g_autoptr (GrlScan) scan = grl_design_scan (design, NULL, 1, 1, NULL, NULL);

      g_assert_cmpint (scan->n_windows[GRL_VERDICT_UNROUTABLE], ==, y == 3000);
    }
}

/* A shift by one site gives the pin an escape that ends within the walls. */
static void
test_a_fix_leaves_the_pocket (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autoptr (GrlDesign) design = parse (tech, NULL, "m2:m4", GATE (""));
  g_autoptr (GString) edit = g_string_new ("add blockage");
  g_autoptr (GrlDesign) walled = NULL;
  g_autoptr (GPtrArray) alarms = NULL;
  const GrlAlarm *alarm;

  for (int i = 1; i <= 4; i++)
    g_string_append_printf (
        edit, " m%d 1.6,1.6,1.8,4.4 m%d 3,1.6,3.2,4.4 m%d 1.6,1.6,3.2,1.8 m%d 1.6,4.2,3.2,4.4", i,
        i, i, i);
  walled = grl_design_apply (design, edit->str, NULL);
  alarm = (alarms = grl_design_find_alarms (walled, NULL))->pdata[0];
  g_assert_cmpint (alarm->kind, ==, GRL_ALARM_SHUT_IN);
  g_assert_cmpstr (alarm->cause, ==, "Pins are shut in by a blockage on m2");
  g_assert_false (alarm->fix != NULL && g_str_has_prefix (alarm->fix, "move"));
}

/* The IO pin lies over a cell, whose window needs the solver for the second of the blockages. */
static void
test_both_scans_agree_on_a_stack (void)
{
  static const struct
  {
    const char *edit;
    guint n_places;
  } edits[] = { { "add blockage m3 8,1,9,2", 0 },
                { "add blockage m2 1.5,3.6,3.5,3.7 m2 1.5,2.3,3.5,2.4", 0 },
                { "add blockage m3 1,1,4,5", 1 } };
  g_autofree char *tech = test_tech_lef ("", "");
  g_autoptr (GrlDesign) design =
      parse (tech, NULL, "m1:m2",
             "COMPONENTS 1 ; - u GATE + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;\n"
             "- p + NET n + LAYER m4 ( -50 -50 ) ( 50 50 ) + PLACED ( 2700 3000 ) N ; END PINS\n"
             "NETS 1 ; - n ( PIN p ) ( u A ) ; END NETS\n");

  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autoptr (GrlDesign) edited = grl_design_apply (design, edits[i].edit, NULL);
      g_autoptr (GrlScan) quick = grl_design_scan_quickly (edited, 1, 1, NULL);
      g_autoptr (GrlScan) whole = grl_design_scan (edited, NULL, 1, 1, NULL, NULL);

      g_assert_cmpuint (quick->places->len, ==, edits[i].n_places);
      g_assert_cmpuint (whole->places->len, ==, edits[i].n_places);
      g_assert_cmpuint (whole->caveats->len, ==, 1);
    }
}

/* The pad of 0.1 µm sticks out of the pin, which has an obstruction a spacing away on each side. */
static void
test_a_cell_pin_too_small_for_a_via (void)
{
  g_autofree char *tech = test_tech_lef ("", "");

  for (int width = 100; width >= 95; width -= 5)
    {
      g_autofree char *lef =
          g_strdup_printf ("MACRO THIN CLASS CORE ; SIZE 0.8 BY 2 ; SITE core ; PIN A PORT LAYER "
                           "m1 ; RECT 0.25 0.6 0.%d 1.4 ; END END A\n"
                           "OBS LAYER m1 ; RECT 0 0 0.15 2 ; RECT 0.%d 0 0.8 2 ; END END THIN",
                           250 + width, 350 + width);
      g_autoptr (GrlDesign) design = parse (
          tech, lef, "m2:m4",
          "COMPONENTS 1 ; - u THIN + PLACED ( 2000 2000 ) N ; END COMPONENTS PINS 1 ;" FAR_PIN
          "END PINS NETS 1 ; - n ( PIN far ) ( u A ) ; END NETS\n");

      assert_alarms (design, width == 100 ? "" : "too-small 1 5 library",
                     width == 100 ? NULL : "trim library obstruction THIN *");
    }
}

/* Instances of one cell share their escapes, which must not hide what lies on only some. */
static void
test_one_cause_has_all_its_pins (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autoptr (GString) body = g_string_new ("COMPONENTS 30 ;\n");
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlDesign) blocked = NULL;
  g_autoptr (GrlScan) scan = NULL;
  g_autoptr (GArray) findings = NULL;

  for (int i = 0; i < 30; i++)
    g_string_append_printf (body, "- u%d GATE + PLACED ( %d %d ) N ;\n", i, 1000 + i % 10 * 800,
                            1000 + i / 10 * 2000);
  g_string_append (body, "END COMPONENTS NETS 30 ;\n");
  for (int i = 0; i < 30; i++)
    g_string_append_printf (body, "- n%d ( u%d Y ) ( u%d A ) ;\n", i, i, (i + 1) % 30);
  g_string_append (body, "END NETS SPECIALNETS 1 ; - VDD + USE POWER + RECT m2 ( 5050 3200 ) ( "
                         "6550 6800 ) ; END SPECIALNETS\n");
  design = parse (tech, NULL, "m2:m4", body->str);
  assert_alarms (design, "covered 8 * power", "*");
  blocked =
      grl_design_apply (design, "delete strap m2 5.5,4; add blockage m2 5.05,3.2,6.55,6.8", NULL);
  assert_alarms (blocked, "covered 8 * floorplan",
                 "trim blockage m2 5.05,3.2,6.55,6.8 at 4.65,3,7.15,7");
  scan = grl_design_scan (design, NULL, 1, 1, NULL, NULL);
  findings = grl_scan_rank (scan);
  g_assert_cmpuint (findings->len, ==, 1);
  g_assert_cmpint (g_array_index (findings, GrlFinding, 0).n_places, ==, 8);
}

static void
test_a_macro_alone (void)
{
  g_autofree char *tech = test_tech_lef (ON_TRACKS_ONLY, "");
  g_autoptr (GrlDesign) library = parse (tech, BLOCK_LEF (1.045), NULL, NULL);
  g_autoptr (GrlCellAccess) block = NULL;
  g_autofree char *offsets = NULL;
  const GrlAccess *access;
  GrlRules rules;

  grl_design_get_rules (library, &rules);
  block = grl_cell_access_new (library, &rules, grl_design_find_macro (library, "BLK"), NULL, NULL);
  access = grl_cell_placement (block, 0)->access;
  g_assert_cmpint (access->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (grl_access_pin (access, 0)->cause, ==, GRL_PIN_CROWDED);
  g_assert_true (grl_access_pin (access, 1)->reachable);
  g_assert_cmpstr (offsets = grl_access_describe_offsets (access, library->tech), ==,
                   "All pins are on tracks with the lower left corner at x = 0 (modulo 0.2) µm.");
}

/* Its pin lies against the direction of m2 if `lies`, and must keep to that layer's tracks. */
static char *
describe_placements (const char *symmetry, gboolean lies)
{
  g_autofree char *tech = test_tech_lef (ON_TRACKS_ONLY, "");
  g_autofree char *lef = g_strdup_printf (
      "MACRO BLK CLASS BLOCK ; SIZE 3 BY 2 ; %s PIN P PORT LAYER m2 ; RECT %s ; END END P OBS\n"
      "LAYER m1 ; RECT 0 0 3 2 ; LAYER m3 ; RECT 0 0 3 2 ; LAYER m2 ; RECT %s ; END END BLK",
      symmetry, lies ? "0 0.8 0.4 0.9" : "0.8 0 0.9 0.4",
      lies ? "0 1 3 2 ; RECT 0 0 3 0.7 ; RECT 0.6 0 3 2"
           : "1 0 3 2 ; RECT 0 0 0.7 2 ; RECT 0 0.6 3 2");
  g_autoptr (GrlDesign) library = parse (tech, lef, NULL, NULL);
  g_autoptr (GrlCellAccess) block = NULL;
  GString *text = g_string_new (NULL);
  GrlRules rules;

  grl_design_get_rules (library, &rules);
  block = grl_cell_access_new (library, &rules, grl_design_find_macro (library, "BLK"), NULL, NULL);
  for (guint i = 0; i < block->placements->len; i++)
    {
      const GrlAccess *access = grl_cell_placement (block, i)->access;

      g_string_append_printf (text, "%s%s", i == block->worst ? "*" : "",
                              grl_orient_name (grl_cell_placement (block, i)->orient));
      if (access->verdict == GRL_VERDICT_UNKNOWN)
        g_assert_nonnull (
            strstr (grl_access_pin (access, 0)->finding, "if the macro were not turned"));
      if (access->verdict == GRL_VERDICT_ROUTABLE)
        g_string_append_printf (text, "=%d", grl_ints_at (access->offsets[GRL_VERTICAL], 0));
      g_string_append_c (text, ' ');
    }
  return g_strchomp (g_string_free (text, FALSE));
}

static void
test_a_macro_lies_as_its_symmetry_allows (void)
{
  static const struct
  {
    const char *symmetry;
    gboolean lies;
    const char
        *expected; /* with the offset in x where it is accessible; the star marks the verdict's */
  } macros[] = { { "", FALSE, "*N=50" },
                 { "SYMMETRY Y ;", FALSE, "*N=50 FN=150" },
                 { "SYMMETRY X Y R90 ;", FALSE, "*N=50 FN=150 FS=50 S=150 W E FW FE" },
                 { "SYMMETRY X Y ;", TRUE, "*N FN FS S" },
                 { "SYMMETRY R90 ;", TRUE, "N S *W=150 E=50" } };

  for (guint i = 0; i < G_N_ELEMENTS (macros); i++)
    {
      g_autofree char *text = describe_placements (macros[i].symmetry, macros[i].lies);

      g_assert_cmpstr (text, ==, macros[i].expected);
    }
}

/* The pin has an escape of many tracks, inside a ring on all layers. */
static void
test_a_pocket_in_a_macro (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autoptr (GString) lef = g_string_new ("MACRO RING CLASS BLOCK ; SIZE 12 BY 12 ; PIN P PORT "
                                          "LAYER m2 ; RECT 5.85 5.6 5.95 6 ; END END P OBS\n");
  g_autoptr (GrlDesign) library = NULL;
  g_autoptr (GrlCellAccess) block = NULL;
  GrlRules rules;

  for (int layer = 1; layer <= 4; layer++)
    g_string_append_printf (
        lef, "LAYER m%d ; RECT 0 0 12 2 ; RECT 0 10 12 12 ; RECT 0 0 2 12 ; RECT 10 0 12 12 ;\n",
        layer);
  library = parse (tech, g_string_append (lef, "END END RING\n")->str, NULL, NULL);
  grl_design_get_rules (library, &rules);
  block =
      grl_cell_access_new (library, &rules, grl_design_find_macro (library, "RING"), NULL, NULL);
  g_assert_false (grl_access_pin (grl_cell_access_worst (block), 0)->reachable);
}

/* Its pin is walled in on all layers. */
static void
test_a_bond_pad_needs_no_way_out (void)
{
  g_autofree char *tech = test_tech_lef ("", "");

  for (int side = 19; side <= 20; side++)
    {
      g_autofree char *lef = g_strdup_printf (
          "MACRO IO CLASS PAD ; SIZE 30 BY 30 ; PIN P PORT LAYER m4 ; RECT 5 5 25 %d ; END END P\n"
          "OBS LAYER m1 ; RECT 0 0 30 30 ; LAYER m2 ; RECT 0 0 30 30 ; LAYER m3 ; RECT 0 0 30 30 "
          ";\n"
          "LAYER m4 ; RECT 0 0 30 2 ; RECT 0 28 30 30 ; RECT 0 0 2 30 ; RECT 28 0 30 30 ; END END "
          "IO",
          5 + side);
      g_autoptr (GrlDesign) library = parse (tech, lef, NULL, NULL);
      g_autoptr (GrlCellAccess) pad = NULL;
      GrlRules rules;

      grl_design_get_rules (library, &rules);
      pad =
          grl_cell_access_new (library, &rules, grl_design_find_macro (library, "IO"), NULL, NULL);
      g_assert_false (grl_access_pin (grl_cell_access_worst (pad), 0)->reachable);
      g_assert_cmpint (grl_cell_access_worst (pad)->verdict, ==,
                       side == 20 ? GRL_VERDICT_ROUTABLE : GRL_VERDICT_UNROUTABLE);
    }
}

static void
test_clean_designs_raise_no_alarm (void)
{
  g_auto (GStrv) names = test_list_clean_designs ();

  for (int i = 0; names != NULL && names[i] != NULL; i++)
    {
      g_autoptr (GrlDesign) design = test_routed_design (names[i]);

      assert_alarms (design, "", NULL);
    }
}

static void
test_a_moved_memory (void)
{
  g_autoptr (GrlDesign) design = test_shared_design ("asap7/riscv.def");

  for (int by = 8; design != NULL && by <= 18; by += 10)
    {
      g_autofree char *edit = g_strdup_printf ("move macro dmem/dmem1 by 0,0.%03d", by);
      g_autofree char *fix = g_strdup_printf ("move macro dmem/dmem1 by 0,-0.%03d", by);
      g_autofree char *expected = g_strdup_printf ("off-track 44 %d floorplan", by);
      g_autoptr (GrlDesign) moved = grl_design_apply (design, edit, NULL);

      assert_alarms (moved, expected, fix);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/pins-alone/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/pins-alone/no-via", test_no_via);
  g_test_add_func ("/pins-alone/cell-pin-too-small", test_a_cell_pin_too_small_for_a_via);
  g_test_add_func ("/pins-alone/one-cause", test_one_cause_has_all_its_pins);
  g_test_add_func ("/pins-alone/macro-alone", test_a_macro_alone);
  g_test_add_func ("/pins-alone/pocket-in-a-macro", test_a_pocket_in_a_macro);
  g_test_add_func ("/pins-alone/symmetry", test_a_macro_lies_as_its_symmetry_allows);
  g_test_add_func ("/pins-alone/bond-pad", test_a_bond_pad_needs_no_way_out);
  g_test_add_func ("/pins-alone/polygonal-die", test_a_polygonal_die);
  g_test_add_func ("/pins-alone/fixes-together", test_the_fixes_of_a_script_work_together);
  g_test_add_func ("/pins-alone/whole-scan-agrees", test_both_scans_agree_on_a_stack);
  g_test_add_func ("/pins-alone/fixed-wiring", test_fixed_wiring_counts_in_a_whole_scan);
  g_test_add_func ("/pins-alone/fix-leaves-the-pocket", test_a_fix_leaves_the_pocket);
  g_test_add_func ("/pins-alone/clean-designs", test_clean_designs_raise_no_alarm);
  g_test_add_func ("/pins-alone/moved-memory", test_a_moved_memory);
  return g_test_run ();
}
