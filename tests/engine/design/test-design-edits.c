/* What each edit of a design does, how it is written out, and how a window goes back. */
#include "rich-design.h"

#include "design/repair/run.h"
#include "design/write-back.h"

static void
add_missing (GPtrArray *lines, const char *sign, char **these, char **others)
{
  for (; *these != NULL; these++)
    if (!g_strv_contains ((const char *const *) others, *these))
      g_ptr_array_add (lines,
                       g_strdup_printf ("%s%.*s", sign, (int) strcspn (*these, "(") - 1, *these));
}

/* The shapes that went and came: "-a m2 0,0,1,1; +a m2 0,0,2,1". */
static char *
differences (const GrlDesign *before, const GrlDesign *after)
{
  g_autofree char *one = test_design_shapes (before, GRL_BOX_EVERYWHERE, NULL);
  g_autofree char *other = test_design_shapes (after, GRL_BOX_EVERYWHERE, NULL);
  g_auto (GStrv) then = g_strsplit (one, "\n", -1), now = g_strsplit (other, "\n", -1);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);

  add_missing (lines, "-", then, now);
  add_missing (lines, "+", now, then);
  g_ptr_array_add (lines, NULL);
  return g_strjoinv ("; ", (char **) lines->pdata);
}

static void
assert_like (const char *text, const char *pattern)
{
  if (!g_pattern_match_simple (pattern, text))
    g_assert_cmpstr (text, ==, pattern);
}

static void
assert_does (const char *edit, const char *expected)
{
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) edited = test_design_edited (design, edit);
  g_autofree char *found = differences (design, edited);

  assert_like (found, expected);
}

static void
test_wiring (void)
{
  assert_does ("add wire m2 1,1 1,0.5 ends 0,0.2 on a", "+a m2 0.95,0.3,1.05,1");
  assert_does ("add wire m2 1,1 1,2 on c", "+c m2 0.9,0.9,1.1,2.1");
  assert_does ("add patch m3 1,1,2,2 via via1 5,5 on a",
               "+a m1 4.95,4.95,5.05,5.05; +a m2 4.95*; +a m3 1,1,2,2; +a v1 4.95*");
  assert_does ("delete wire m3 4.3,2.9 2.7,2.9 on a", "-a m3 2.65,2.85,4.35,2.95");
  assert_does ("unroute net b", "-b m2 1.45*; -b m3 1.4,4.45,1.6,4.55; -b m3 1.45*; -b v2 *4.55");
}

static void
test_cells (void)
{
  assert_does ("shift cell u2 by 2 sites", "*-a m1 4.25,2.6,4.35,3.4*+a m1 4.65,2.6,4.75,3.4*");
  assert_does ("flip cell u2", "*+a m1 4.45,2.6,4.55,3.4*");
  assert_does ("move cell u1 to 4,2; move cell u2 to 2,2", "*+a m1 2.25,2.6,2.35,3.4*");
  assert_does ("turn macro ram to N", "*-ram/OBS m2 7,7.5,8,8.6*+ram/OBS m2 7.5,7,8.6,8");
}

static void
test_adding_and_deleting_cells (void)
{
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) first = test_design_edited (
      design, "delete cell u0; add cell f of GATE at 0.4,2 N; add cell u0 of GATE at 6,4 N");
  g_autoptr (GrlDesign) second =
      test_design_edited (first, "add cell g of GATE at 1,8 FS; delete cell f");
  g_autoptr (GrlDesign) again = test_design_reload (second);
  g_autofree char *rest = differences (second, again);

  assert_does ("delete cell u0", "-VSS m1 0.4,3.9,1.2,4.1; -u0/A *; -u0/Y *");
  assert_does ("add cell f of GATE at 6,4 N", "+VSS m1 6,3.9,6.8,4.1; +f/A m1 6.25,4.6,6.35,5.4*");
  g_assert_cmpstr (rest, ==, "");
  g_assert_nonnull (strstr (again->def_text, "COMPONENTS 5 ;"));
  g_assert_cmpint (grl_design_find_component (first, "f"), ==, 4);
  g_assert_cmpint (grl_design_find_component (first, "g"), ==, GRL_NONE);
  g_assert_cmpint (grl_design_find_component (second, "f"), ==, GRL_NONE);
}

static void
test_a_deleted_cell_leaves_its_supply (void)
{
  g_autoptr (GrlDesign) rich = test_rich_design (NULL, NULL);
  g_autoptr (GString) text = g_string_new (rich->def_text);
  g_autoptr (GrlDesign) design = NULL, edited = NULL;
  g_autofree char *path = NULL, *written = NULL;

  g_string_replace (text, "( * VSS )", "( u0 VSS ) ( u1 VSS )", 1);
  path = test_scratch_file ("listed.def", text->str);
  design = test_rich_design (NULL, path);
  edited = test_design_edited (design, "delete cell u0");
  written = grl_design_to_def (edited);
  g_assert_null (strstr (written, "u0"));
  g_assert_nonnull (strstr (written, "- VSS ( u1 VSS ) + ROUTED"));
}

static void
test_fixed_metal (void)
{
  assert_does ("delete blockage m2 1.5,6.2", "-BLOCKAGE m2 1,6,2,6.4");
  assert_does ("move fill m4 0.6,8.1 by 1,0", "-FILL m4 0.5,8,0.9,8.4; +FILL m4 1.5,8,1.9,8.4");
  assert_does ("trim strap m1 8,2 at 7,0,8,5",
               "-VSS m1 0,1.9,10,2.1; +VSS m1 0,1.9,7,2.1; +VSS m1 8,1.9,10,2.1");
  assert_does ("delete power via v1 5.5,2", "-VSS m1 5.45*; -VSS m2 5.45*; -VSS v1 5.45*");
  assert_does ("add strap m4 1,1,1.205,5 on VDD", "+VDD m4 1,1,1.205,5");
}

static void
test_pins (void)
{
  assert_does ("move pin PIN/in by 0,1", "-b m3 0.05,4.45,0.35,4.55; +b m3 0.05,5.45,0.35,5.55");
  assert_does ("extend library pin GATE/A with m1 0.25,1.4,0.35,1.6",
               "+a m1 4.25,3.4,4.35,3.6; +u0/A m1 0.65,2.4,0.75,2.6; +u1/A m1 2.25,3.4,2.35,3.6");
  assert_does ("extend library pin RAM/D with m3 -0.5,-0.2,0,0", "+ram/D m3 7.8,7,8,7.5");
  assert_does ("extend pin ram/D with m3 7.8,7,8,7.5", "+ram/D m3 7.8,7,8,7.5");
  assert_does ("move pin u0/A by 0,0.1", "-u0/A m1 0.65,2.6,0.75,3.4; +u0/A m1 0.65,2.7,0.75,3.5");
  assert_does ("trim obstruction ram at m2 0,0,10,8", "-ram/OBS *; +ram/OBS m2 7,8,8,8.6");
}

static void
test_a_reshaped_pin_keeps_its_spacing (void)
{
  static const char cells[] = "MACRO C SIZE 2 BY 2 ; PIN A PORT\n"
                              "LAYER m1 SPACING 0.3 ; RECT 0.2 0.6 0.3 1.4 ;\n"
                              "LAYER m1 ; RECT 1.2 0.6 1.3 1.4 ; END END A END C\n";
  static const char *const parts[] = { "library pin C/A", "pin u/A" };
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = test_def ("COMPONENTS 1 ;\n- u C + PLACED ( 0 0 ) N ;\nEND COMPONENTS\n");
  g_autoptr (GrlDesign) design =
      grl_design_parse ((const char *[]){ "top.def", "cells.lef", "tech.lef", NULL },
                        (const char *[]){ def, cells, tech }, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_autofree char *edit = g_strdup_printf (
          "resize %s to m1 1.2,0.6,1.3,1.4 m1 0.2,0.6,0.3,1.6 m2 0.2,0.6,0.3,1.4", parts[i]);
      g_autoptr (GrlDesign) edited = test_design_edited (design, edit);
      const GArray *shapes = grl_design_component (edited, 0)->macro->shapes;

      g_assert_cmpint (grl_shapes_at (shapes, 0)->spacing, ==, GRL_LAYER_SPACING);
      g_assert_cmpint (grl_shapes_at (shapes, 1)->spacing, ==, 300);
      g_assert_cmpint (grl_shapes_at (shapes, 2)->spacing, ==, GRL_LAYER_SPACING);
    }
}

static void
test_refusals (void)
{
  static const char *const refused[][2] = {
    { "", "the edit is empty" },
    { "flip", "this edit is written “flip cell|macro CELL”" },
    { "delete cell u1", "cell u1 is on a signal net*" },
    { "delete cell u0; flip cell u0", "the design has no instance u0" },
    { "add cell u1 of GATE at 6,4 N", "there is a cell u1 already" },
    { "add cell f of GATE at 2.2,2 N", "cell f would overlap cell u1" },
    { "add cell \"f ;\" of GATE at 6,4 N", "a cell’s name starts*" },
    { "flip cell ram", "cell ram is fixed*" },
    { "move cell u1 to 3.4,2", "cell u1 would overlap cell u2" },
    { "shift cell u1 by 2000000000 sites", "that is too far*" },
    { "move cell u1 by 9,0", "cell u1 would leave the die" },
    { "add wire m2 1,1 2,2 on a", "a wire is horizontal or vertical" },
    { "add wire m9 1,1 1,2 on a", "there is no layer m9*" },
    { "add wire m2 1,1 1,2 on VDD", "VDD is not a signal net*" },
    { "add strap m2 1,1,2,2 on a", "a is not among*" },
    { "delete via via1 1,1 on a", "net a has no “via via1 1,1”" },
    { "delete blockage m2 9,9", "the design has no blockage m2 9,9" },
    { "delete blockage m2 0,0,10,10", "*names several*" },
    { "add power via via2 5.5,2 on VSS; delete power via m2 5.5,2", "*names several*" },
    { "trim power via via1 5.5,2 at 0,0,9,9", "a power via can only*" },
    { "trim pin u1/A at m1 0,0,9,9", "*without metal" },
    { "extend library pin GATE/Z with m1 0,0,1,1", "cell GATE has no pin Z" },
    { "rule nothing=1", "there is no rule nothing*" },
  };
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (grl_design_apply (design, refused[i][0], &error));
      assert_error_like (error, refused[i][1]);
    }
}

static void
test_the_design_carries_its_rules (void)
{
  g_autoptr (GrlDesign) design =
      test_design ("", "NETS 2 ;\n- a + ROUTED m2 ( 100 100 ) ( * 900 ) ;\n"
                       "- b + ROUTED m2 ( 300 100 ) ( * 900 ) ;\nEND NETS\n");
  g_autoptr (GrlDesign) strict = test_design_edited (design, "rule m2.SPACING=0.15");
  g_autoptr (GrlDesign) off = test_design_edited (strict, "rule spacing off");
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (strict, &(GrlCutoutPlan){ { 0, 0, 999, 999 } }, NULL);

  assert_violations (design, "");
  assert_violations (strict, "SPACING a b");
  assert_violations (off, "");
  g_assert_cmpfloat (grl_rules_get (&cutout->problem->rules, GRL_RULE_SPACING, 2), ==, 0.15);
}

/* The text of the file, and then the sentences about what it lacks. */
static void
assert_exports (const char *edit, const char *name, const char *expected)
{
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) edited = test_design_edited (design, edit);
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *path = test_scratch_path (name), *all = NULL;

  g_assert_true (grl_design_export (edited, path, left_out, NULL));
  g_ptr_array_insert (left_out, 0, grl_file_read_text (path, NULL));
  g_ptr_array_add (left_out, NULL);
  all = g_strjoinv ("|", (char **) left_out->pdata);
  assert_like (all, expected);
}

static void
test_export (void)
{
  assert_exports (
      "delete blockage m2 1.5,6.2; delete blockage m3 5,3.5", "out.def",
      "*BLOCKAGES 2 ;\n- PLACEMENT RECT ( 0 9000 ) ( 1000 10000 ) ;\n"
      "- LAYER m2 + SPACING 50 RECT ( 1000 7000 ) ( 2000 7400 ) ;\nEND BLOCKAGES*DESIGN\n");
  assert_exports ("move strap m4 9.5,7 by -0.2,0", "out.def",
                  "*- VDD + FIXED m3 0 ( 9500 900 ) via3*"
                  "+ FIXED m4 400 + SHAPE RING ( 9300 500 ) ( 9300 9500 ) ;*");
  assert_exports ("layers m2:m3", "out.tcl", "*|the router’s layers are not written*m2 to m3");
  assert_exports ("move pin PIN/in by 0,1", "out.def", "*+ FIXED ( 100 5500 ) N + USE SIGNAL ;*");
  assert_exports (
      "extend pin in with m4 1,1,2,2", "out.def",
      "*- in + NET b + USE SIGNAL\n      + LAYER m3 *)\n      + LAYER m4 *) + FIXED (*");
  assert_exports ("rule m2.SPACING=0.2; move pin u1/A by 0,0.1; move library pin GATE/Y by 0,0.1",
                  "out.def", "*DESIGN\n|“rule m2.SPACING=0.2” is not*|*instance u1*|*cell GATE*");
  assert_exports (
      "move library pin GATE/A by 0,0.1; delete fill m4 0.6,8.1", "out.lef",
      "*  PIN A\n    PORT\n      LAYER m1 ; RECT 0.25 0.7 0.35 1.5 ;\n    END\n  END A\n*"
      "|*“fill m4 0.5,8,0.9,8.4”*");
  assert_exports ("delete blockage m3 5,3.5; add wire m2 1,1 1,2 on c", "out.tcl",
                  "*\ngridlock_unblock $block [* findLayer m3] [gridlock_dbu 3] *|*“net c”*");
}

static void
test_a_section_is_added (void)
{
  g_autoptr (GrlDesign) design = test_design ("", TEST_TWO_GATES "NETS 0 ;\nEND NETS\n");
  g_autoptr (GrlDesign) edited = test_design_edited (design, "add blockage m2 1,1,2,2");
  g_autofree char *def = grl_design_to_def (edited);

  assert_like (def,
               "*END COMPONENTS\nBLOCKAGES 1 ;\n    - LAYER m2 RECT ( 1000 1000 ) ( 2000 2000 ) "
               ";\nEND BLOCKAGES\nNETS 0*");
}

/* `expected` is the design's edit, and then the sentences about what has none. */
static void
assert_goes_back (GrlBox box, const char *window_edit, const char *expected)
{
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ box }, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlProblem) edited = grl_problem_apply (cutout->problem, window_edit, &error);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *all = NULL;

  g_assert_no_error (error);
  g_ptr_array_insert (lines, 0, grl_cutout_to_edit (cutout, edited, NULL, lines));
  if (*(char *) lines->pdata[0] != '\0')
    grl_design_unref (test_design_edited (design, lines->pdata[0]));
  g_ptr_array_add (lines, NULL);
  all = g_strjoinv ("|", (char **) lines->pdata);
  assert_like (all, expected);
}

static void
test_a_window_goes_back (void)
{
  const GrlBox gates = { 1800, 1800, 5800, 4200 }, corner = { 0, 4000, 2000, 6500 };

  assert_goes_back (gates, "rule m2.SPACING=0.12; rule MINWIDTH off",
                    "rule m2.SPACING=0.12; rule MINWIDTH off");
  assert_goes_back (gates, "add obstacle m2 3,3,3.2,3.2", "add blockage m2 3,3,3.2,3.2");
  assert_goes_back (gates, "delete obstacle m3 5,3.5", "delete blockage m3 3,3.45,10,3.55");
  assert_goes_back (gates, "move obstacle m3 5,3.5 by 0,0.2",
                    "move blockage m3 3,3.45,10,3.55 by 0,0.2");
  assert_goes_back (gates, "resize obstacle m3 5,3.5 to m3 4,3.45,5,3.55",
                    "resize blockage m3 3,3.45,10,3.55 to m3 4,3.45,5,3.55 m3 *,3.45,10,3.55");
  assert_goes_back (gates, "delete obstacle v1 5.5,2", "delete power via via1 5.5,2 on VSS");
  assert_goes_back (gates, "flip cell u2; shift cell u2 by 1 site", "move cell u2 to 4.2,2 FN");
  assert_goes_back (gates, "flip cell u2; move pin u2/A by 0.05,0",
                    "move pin u2/A by -0.05,0; move cell u2 to 4,2 FN");
  assert_goes_back (gates, "resize pin u2/A to m1 4.25,2.4,4.35,3.4",
                    "resize pin u2/A to m1 4.25,2.4,4.35,3.4");
  assert_goes_back (gates, "add wire m2 3,3,3.1,3.3 on a", "add patch m2 3,3,3.1,3.3 fixed on a");
  assert_goes_back (corner, "move obstacle m3 0.05,4.45,0.35,4.55 by 0,1",
                    "move pin PIN/in by 0,1");
  assert_goes_back ((GrlBox){ 6500, 6500, 8500, 9000 }, "delete obstacle m2 7.5,8",
                    "trim obstruction ram at m2 7,7.5,8,8.6");
  assert_goes_back (gates, "disable net a", "|net a was deleted, renamed or disabled*");
  assert_goes_back (gates, "disconnect pin u2/A", "|pin u2/A was switched or reconnected*");
  assert_goes_back (gates, "delete cell u2", "|pin u2/A was deleted*|cell u2 was deleted*");
}

static void
test_repair_leaves_its_design (void)
{
  g_autoptr (GrlDesign) base = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) design = test_design_edited (base, "add blockage m3 3.4,2.8,3.6,3");
  g_autofree char *before = test_design_violations (design), *edit = NULL, *rest = NULL;
  g_autofree char *clean = test_design_violations (base);
  g_autoptr (GrlDesign) replayed = NULL;
  g_autoptr (GrlRepairRun) repair = grl_repair_run (design, NULL, NULL);
  const GrlDesign *repaired = repair->design;

  assert_like (before, "*short BLOCKAGE a*");
  assert_violations (design, before);
  assert_violations (repaired, clean);
  edit = grl_repair_run_to_edit (repair, design);
  replayed = test_design_edited (design, edit);
  rest = differences (repaired, replayed);
  g_assert_cmpstr (rest, ==, "");
}

/* Released programs may read the arrays themselves. */
static void
test_changes_in_place_reach_the_fields (void)
{
  g_autoptr (GrlDesign) design = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) same = test_rich_design (NULL, NULL);
  g_autoptr (GrlDesign) edited = test_design_edited (same, "move cell u2 to 6,3 FN; unroute net a");
  int net = grl_design_find_net (design, "a");
  g_autofree char *rest = NULL;

  grl_design_move_component (design, 2, (GrlPoint){ 6000, 3000 }, GRL_ORIENT_FN);
  grl_design_set_wiring (design, net, grl_segments_new ());
  g_assert_cmpint (g_array_index (design->components, GrlComponent, 2).bounds.x0, ==, 6000);
  g_assert_cmpuint (g_array_index (design->nets, GrlDesignNet, net).wiring->len, ==, 0);
  rest = differences (design, edited);
  g_assert_cmpstr (rest, ==, "");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/design-edits/wiring", test_wiring);
  g_test_add_func ("/design-edits/cells", test_cells);
  g_test_add_func ("/design-edits/add-and-delete", test_adding_and_deleting_cells);
  g_test_add_func ("/design-edits/deleted-supply", test_a_deleted_cell_leaves_its_supply);
  g_test_add_func ("/design-edits/fixed-metal", test_fixed_metal);
  g_test_add_func ("/design-edits/pins", test_pins);
  g_test_add_func ("/design-edits/own-spacing", test_a_reshaped_pin_keeps_its_spacing);
  g_test_add_func ("/design-edits/refusals", test_refusals);
  g_test_add_func ("/design-edits/rules", test_the_design_carries_its_rules);
  g_test_add_func ("/design-edits/export", test_export);
  g_test_add_func ("/design-edits/new-section", test_a_section_is_added);
  g_test_add_func ("/design-edits/window", test_a_window_goes_back);
  g_test_add_func ("/design-edits/repair", test_repair_leaves_its_design);
  g_test_add_func ("/design-edits/in-place", test_changes_in_place_reach_the_fields);
  return g_test_run ();
}
