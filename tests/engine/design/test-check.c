/* The check of a whole design: what LEF and DEF say of single shapes and nets, and how it agrees
 * with OpenROAD's markers. */
#include "support/program.h"
#include "support/tiny-design.h"

#include "check/design-power.h"

#define TABLE "SPACINGTABLE PARALLELRUNLENGTH 0 1 WIDTH 0 0.1 0.1 WIDTH 0.3 0.1 0.4 ;"
#define NETS(text) "NETS 1 ; " text " END NETS\n"
#define PLACED "COMPONENTS 1 ; - u X + FIXED ( 0 0 ) N ; END COMPONENTS\n"
#define BLOCKED(how) "BLOCKAGES 1 ; - LAYER m2 " how " RECT ( 0 0 ) ( 1000 2000 ) ; END BLOCKAGES\n"
#define OBS(how) "OBS LAYER m2 " how " ; RECT 0 0 1 2 ; END"
#define PATCH(x0, x1, y1) "- a + ROUTED m2 ( 0 0 ) RECT ( " #x0 " 0 " #x1 " " #y1 " )"
#define RAIL(name, use)                                                                            \
  "PIN " name " USE " use " ; PORT LAYER m1 ; RECT 0 -0.1 1 0.1 ; END END " name " "
#define CHAMFERED                                                                                  \
  "PIN P PORT LAYER m2 ; RECT 1.2 1 1.3 1.56 ; RECT 1.1 1.5 1.26 2 ; RECT 1.18 1.47 1.3 1.5 ; "    \
  "END END P"
#define ABUTTING                                                                                   \
  "COMPONENTS 2 ; - u X + PLACED ( 0 1000 ) N ; - v X + PLACED ( 1000 1000 ) N ; END COMPONENTS\n"
#define FAR(how)                                                                                   \
  "NONDEFAULTRULES 1 ; - far " how " + LAYER m2 WIDTH 100 SPACING 300 ; END NONDEFAULTRULES\n"     \
  "NETS 2 ; - a + NONDEFAULTRULE far + ROUTED m2 ( 100 100 ) ( * 900 ) ;\n"                        \
  "- b + ROUTED m2 ( 300 100 ) ( * 900 ) ; END NETS\n"

typedef struct
{
  const char *name;
  const char *lef, *cell, *def; /* rules of m2, the inside of the cell X, and the design */
  const char *broken;           /* the one rule, or "" */
} Case;

/* clang-format off */
static const Case cases[] = {
  { "rule-width-short-run", TABLE, OBS ("DESIGNRULEWIDTH 0.5"), PLACED NETS (PATCH (1100, 1200, 1000) ";"), "" },
  { "rule-width-long-run", TABLE, OBS ("DESIGNRULEWIDTH 0.5"), PLACED NETS (PATCH (1100, 1200, 1005) ";"), "SPACINGTABLE" },
  { "rule-width-thin", TABLE, OBS ("DESIGNRULEWIDTH 0.1"), PLACED NETS (PATCH (1100, 1200, 2000) ";"), "" },
  { "rule-width-wide-wire", TABLE, OBS ("DESIGNRULEWIDTH 0.1"), PLACED NETS (PATCH (1200, 1700, 2000) ";"), "SPACINGTABLE" },
  { "rule-width-of-blockage", TABLE, "", BLOCKED ("+ DESIGNRULEWIDTH 500") NETS (PATCH (1395, 1495, 2000) ";"), "SPACINGTABLE" },
  { "spacing-zero-abuts", "", OBS ("SPACING 0"), PLACED NETS (PATCH (1000, 1100, 900) ";"), "" },
  { "spacing-zero-overlaps", "", OBS ("SPACING 0"), PLACED NETS (PATCH (995, 1100, 900) ";"), "short" },
  { "spacing-of-pin", "", "PIN P PORT LAYER m2 SPACING 0.3 ; RECT 0 0 1 2 ; END END P", PLACED NETS (PATCH (1295, 1395, 900) ";"), "SPACING" },
  { "except-pg-power", "", "", BLOCKED ("+ EXCEPTPGNET") NETS (PATCH (100, 200, 900) " + USE POWER ;"), "" },
  { "except-pg-signal", "", "", BLOCKED ("+ EXCEPTPGNET") NETS (PATCH (100, 200, 900) " + USE SIGNAL ;"), "short" },
  { "except-pg-obstruction", "", OBS ("EXCEPTPGNET"), PLACED NETS (PATCH (1050, 1150, 900) " + USE GROUND ;"), "" },
  { "plain-blockage-power", "", "", BLOCKED ("") NETS (PATCH (100, 200, 900) " + USE POWER ;"), "short" },
  { "soft-spacing", "", "", FAR (""), "" },
  { "hard-spacing", "", "", FAR ("+ HARDSPACING"), "NONDEFAULTRULE" },
  { "open-grounds", "", RAIL ("VGND", "GROUND") RAIL ("VNB", "GROUND"), ABUTTING, "" },
  { "open-power-on-ground", "", RAIL ("VGND", "GROUND") RAIL ("VPWR", "POWER"), ABUTTING, "short" },
  { "via-written-twice", "", "", NETS ("- a + ROUTED m2 ( 1100 1100 ) via2 NEW m2 ( 1100 1100 ) via2 ;"), "" },
  { "vias-overlap", "", "", NETS ("- a + ROUTED m2 ( 1100 1100 ) via2 NEW m2 ( 1105 1100 ) via2 ;"), "CUTSPACING" },
  { "vias-of-two-nets-coincide", "", "", "NETS 2 ; - a + ROUTED m2 ( 1100 1100 ) via2 ; - b + ROUTED m2 ( 1100 1100 ) via2 ; END NETS\n", "short" },
  { "off-grid", "", "", NETS (PATCH (103, 203, 900) ";"), "MANUFACTURINGGRID" },
  { "chamfer-left-alone", "", CHAMFERED, PLACED NETS ("- a ( u P ) + ROUTED m2 ( 1180 1900 ) ( * 3000 ) ;"), "" },
  { "chamfer-under-wire", "", CHAMFERED, PLACED NETS ("- a ( u P ) + ROUTED m2 ( 1180 1550 ) ( * 3000 ) ;"), "MINWIDTH" },
  { "corner-of-two-limbs", "", "PIN P PORT LAYER m2 ; RECT 1 1 2 1.1 ; RECT 1 1 1.1 3 ; RECT 0.9 2.8 1.03 3.5 ; END END P",
    PLACED NETS ("- a ( u P ) + ROUTED m2 ( 1900 1030 ) ( 4000 * ) ;"), "" },
};
/* clang-format on */

static void
assert_only (const GArray *markers, const char *rule)
{
  g_assert_cmpint (markers->len > 0, ==, *rule != '\0');
  for (guint i = 0; i < markers->len; i++)
    g_assert_cmpstr (grl_markers_at (markers, i)->rule, ==, rule);
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autofree char *tech = test_tech_lef (self->lef, ""), *def = test_def (self->def);
  g_autofree char *cell = g_strconcat ("MACRO X SIZE 1 BY 2 ; ", self->cell, " END X\n", NULL);
  g_autofree char *lef = g_strconcat (tech, cell, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = grl_design_parse ((const char *[]){ "t.lef", "t.def", NULL },
                                                   (const char *[]){ lef, def }, &error);
  g_autoptr (GArray) markers = NULL;

  g_assert_no_error (error);
  markers = grl_design_check (design, NULL, NULL);
  assert_only (markers, self->broken);
}

static void
test_power_against_itself (void)
{
  for (int x = 1295; x <= 1300; x += 5)
    {
      g_autofree char *body = g_strdup_printf (
          "SPECIALNETS 1 ; - VDD + USE POWER + ROUTED m2 200 ( 1000 1000 ) ( * 3000 )\n"
          "NEW m2 200 ( %d 1000 ) ( * 3000 ) ; END SPECIALNETS\n",
          x);
      g_autoptr (GrlDesign) design = test_design ("", body);
      g_autoptr (GArray) markers = grl_design_check_with_power (design, NULL);

      assert_violations (design, "");
      assert_only (markers, x < 1300 ? "SPACING" : "");
    }
}

/* Only power may cross the blockage, so the wire that does is no fault of the window. */
static void
test_power_keeps_its_way (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = test_def (
      "PINS 2 ; - p + NET v + LAYER m2 ( -50 -50 ) ( 50 50 ) + PLACED ( 1100 1100 ) N ;\n"
      "- q + NET v + LAYER m2 ( -50 -50 ) ( 50 50 ) + PLACED ( 1100 2100 ) N ; END PINS\n"
      "BLOCKAGES 1 ; - LAYER m2 + EXCEPTPGNET RECT ( 0 0 ) ( 4000 4000 ) ; END BLOCKAGES\n" NETS (
          "- v ( PIN p ) ( PIN q ) + USE POWER + ROUTED m2 ( 1100 1100 ) ( * 2100 ) ;"));
  g_autofree char *lef_path = test_scratch_file ("t.lef", tech);
  g_autofree char *def_path = test_scratch_file ("t.def", def);
  g_autoptr (TestRun) run = test_run (NULL, "solve", lef_path, def_path, "--box", "0,0,3,3", NULL);

  assert_run (run, 0, "*EXCEPTPGNET: v.*");
}

static gboolean
has_twin (const GrlMarker *marker, const GArray *others)
{
  for (guint i = 0; i < others->len; i++)
    if (grl_markers_at (others, i)->plane == marker->plane
        && grl_box_touches (grl_markers_at (others, i)->box, marker->box))
      return TRUE;
  return FALSE;
}

/* OpenROAD checks a design in tiles. At this edge of one, it sees two wires of hd_big without the
 * pin that fills their corner; the same metal anywhere else gets no marker. */
static gboolean
is_at_seam (const GrlMarker *marker)
{
  return strcmp (marker->rule, "NS Metal") == 0 && marker->box.x1 == 336100;
}

/* OpenROAD has no check of the tracks, and leaves one via off them in a7_aes_m7_i0. */
static gboolean
is_off_track (const GrlMarker *marker)
{
  return strcmp (marker->rule, "RIGHTWAYONGRIDONLY") == 0;
}

static void
compare_with_openroad (const char *name, const char *technology, guint64 n_markers,
                       const char *folder)
{
  g_autofree char *def = g_strdup_printf ("%s/%s.def.gz", folder, name);
  g_autofree char *report = g_strdup_printf ("%s/%s.rpt", folder, name);
  g_autofree char *library = g_strconcat (technology, "/.", NULL);
  g_auto (GStrv) paths = test_shared_design_paths (library);
  g_autofree char *text = grl_file_read_text (report, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GArray) theirs = grl_markers_new ();
  g_autoptr (GArray) ours = NULL;
  guint last = g_strv_length (paths) - 1, n_off_track = 0;

  g_free (paths[last]);
  paths[last] = g_steal_pointer (&def);
  design = grl_design_load ((const char *const *) paths, &error);
  g_assert_no_error (error);
  g_assert_true (text == NULL || *text == '\0'
                 || grl_markers_parse_report (theirs, text, report, design->tech, NULL));
  g_assert_cmpuint (theirs->len, ==, n_markers);
  ours = grl_design_check (design, NULL, NULL);
  for (guint i = 0; i < theirs->len; i++)
    if (!has_twin (grl_markers_at (theirs, i), ours) && !is_at_seam (grl_markers_at (theirs, i)))
      g_test_fail_printf ("%s: marker %u of OpenROAD is missed", name, i + 1);
  for (guint i = 0; i < ours->len; i++)
    if (is_off_track (grl_markers_at (ours, i)))
      n_off_track++;
    else if (!has_twin (grl_markers_at (ours, i), theirs))
      g_test_fail_printf ("%s: a violation of %s is added", name, grl_markers_at (ours, i)->rule);
  g_assert_cmpuint (n_off_track, ==, strcmp (name, "a7_aes_m7_i0") == 0);
}

/* The large designs take their turn with `-m thorough`. */
static void
test_agrees_on_routed_designs (void)
{
  g_autofree char *path = test_shared_path ("data/routed/designs.tsv");
  g_autofree char *folder = path ? g_path_get_dirname (path) : NULL;
  g_autofree char *table = path ? grl_file_read_text (path, NULL) : NULL;
  g_auto (GStrv) lines = NULL;

  if (path == NULL)
    return;
  g_assert_nonnull (table);
  lines = g_strsplit (g_strstrip (table), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), >, 1);
  for (GStrv line = lines + 1; *line != NULL; line++)
    {
      g_auto (GStrv) words = g_strsplit (*line, "\t", -1);

      if (g_test_thorough () || !g_str_has_prefix (words[0], "hd_big"))
        compare_with_openroad (words[0], words[1], g_ascii_strtoull (words[3], NULL, 10), folder);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/check/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/check/power-against-itself", test_power_against_itself);
  g_test_add_func ("/check/power-keeps-its-way", test_power_keeps_its_way);
  g_test_add_func ("/check/agrees-on-routed-designs", test_agrees_on_routed_designs);
  return g_test_run ();
}
