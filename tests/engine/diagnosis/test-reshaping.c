/* The edits of a window that fixes are made of, and what they are in its design. */
#include "applying.h"

#include "base/file.h"
#include "design/write-back.h"
#include "explain/fixes/real-moves.h"
#include "model/design/edit.h"

#define STACK "add power via POWER12 8,10 on VDD; add power via POWER23 8,10 on VDD"

static char *
write_back (const GrlDesign *design, GrlBox box, const char *edit, GError **error)
{
  g_autoptr (GrlCutout) cutout = grl_cutout_new (design, &(GrlCutoutPlan){ box }, NULL);
  g_autoptr (GrlProblem) edited = grl_problem_apply (cutout->problem, edit, error);
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  char *change = edited != NULL ? grl_cutout_to_edit (cutout, edited, NULL, left_out) : NULL;

  g_assert_cmpuint (left_out->len, ==, 0);
  if (change != NULL)
    grl_design_unref (test_edit (design, "%s", change));
  return change;
}

static void
test_edits_reach_the_design (void)
{
  static const struct
  {
    GrlBox box;
    const char *edit, *change;
  } cases[] = {
    { { 2600, 2400, 4200, 4400 },
      "trim obstacle M2 3.4,3.7 at 3.45,3.5,3.55,3.9",
      "trim strap M2 3.25,0.9,3.55,10.65 on VDD at 3.45,3.5,3.55,3.9" },
    { { 7000, 9000, 9000, 10200 },
      "move stack V1 8,10 by 0.3,0",
      "move power via POWER12 8,10 on VDD by 0.3,0; move power via POWER23 8,10 on VDD by 0.3,0" },
    { { 3600, 1000, 4800, 4600 },
      "extend library pin INV/A with M1 0.05,1.17,0.15,1.4",
      "extend library pin INV/A with M1 0.05,1.17,0.15,1.4" },
    { { 3600, 1000, 4800, 4600 },
      "extend pin inv0/A with M1 4.05,1.63,4.15,2.4; "
      "delete rectangle M1 4.05,1.63,4.15,2.17 of pin inv0/A",
      "resize pin inv0/A to M1 4.05,1.63,4.15,2.4" },
    { { 8800, 1000, 10000, 4600 },
      "trim library obstruction DFF at M2 2.3,0.2,2.4,0.6",
      "trim library obstruction DFF at M2 2.3,0.2,2.4,0.6" },
  };
  g_autoptr (GrlDesign) example = test_example_design ();
  g_autoptr (GrlDesign) design = test_edit (example, STACK);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *change = write_back (design, cases[i].box, cases[i].edit, &error);

      g_assert_no_error (error);
      g_assert_cmpstr (change, ==, cases[i].change);
    }
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "trim obstacle M2 3.4,3.7 at 0,0,1,1", "*no metal there*" },
    { "trim obstacle M2 3.4,3.7 at 0,-10,10,20", "*delete it instead*" },
    { "move stack M2 3.4,3.7 by 0.1,0", "*the cut of a power via*" },
    { "extend pin rom/A0 with M1 0,0,0.1,0.1", "*no real pin rom/A0*" },
    { "extend pin inv1/A with M1 0,0,0,0.1", "*a layer and a box*" },
    { "delete rectangle M1 3.45,3.43,3.55,3.9 of pin inv1/A", "*no such rectangle*" },
    { "delete rectangle M1 3.45,3.43,3.55,3.97 of pin inv1/A", "*without metal*" },
    { "extend library pin INV with M1 0,0,0.1,0.1", "*CELL/PIN*" },
    { "extend library pin ROM8/A0 with M1 0,0,0.1,0.1", "*no cell in the window*" },
    { "trim library obstruction INV at M2 0,0,0.1,0.1", "*no cell INV in the window*" },
  };
  g_autoptr (GrlDesign) design = test_example_design ();
  g_autoptr (GrlProblem) clip = grl_example_open ("obstacle", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (write_back (design, (GrlBox){ 2600, 2400, 4200, 4400 }, cases[i][0], &error));
      assert_error_like (error, cases[i][1]);
      g_assert_null (grl_problem_apply (clip, cases[i][0], NULL));
    }
}

/* A fixed wire stays, and joins a pin only while it lies on it. */
static void
test_a_pin_that_leaves_its_wire_is_joined_no_more (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = test_def (
      "PINS 3 ; - c + NET n + LAYER m1 ( -50 -50 ) ( 50 50 ) + PLACED ( 1900 2100 ) N ;"
      " - a + NET n + LAYER m1 ( -50 -50 ) ( 50 50 ) + PLACED ( 1100 1100 ) N ;"
      " - b + NET n + LAYER m1 ( -50 -50 ) ( 50 50 ) + PLACED ( 1900 1100 ) N ; END PINS\n"
      "NETS 1 ; - n ( PIN a ) ( PIN b ) ( PIN c )"
      " + FIXED m1 ( 1100 1100 ) ( 1900 1100 ) ; END NETS\n");
  g_autoptr (GrlDesign) design = grl_design_parse ((const char *[]){ "tech.lef", "top.def", NULL },
                                                   (const char *[]){ tech, def }, NULL);
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 500, 500, 2500, 2500 } }, NULL);
  g_autoptr (GrlProblem) longer =
      grl_problem_apply (cutout->problem, "extend pin PIN/a with m1 1.05,1.55,1.15,1.85", NULL);
  g_autoptr (GrlProblem) moved =
      grl_problem_apply (longer, "delete rectangle m1 1.05,1.05,1.15,1.15 of pin PIN/a", NULL);
  int pin = grl_problem_find_pin (longer, "PIN/a");

  g_assert_cmpint (pin, !=, GRL_NONE);
  g_assert_cmpint (grl_problem_pin (longer, pin)->real.bond, >, 0);
  g_assert_cmpint (grl_problem_pin (moved, pin)->real.bond, ==, 0);
}

static void
test_limits_leave_out_higher_layers (void)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  GrlCutoutPlan plan = { { 3600, 1000, 4800, 2600 }, .top = 2 };
  g_autoptr (GrlCutout) cutout = NULL;

  for (const char *const *rule =
           (const char *[]){ "A on M2", "B on V2", "C on M3", "D on V3", "E on M4", "F", NULL };
       *rule != NULL; rule++)
    g_ptr_array_add (design->tech->unmodelled, g_strdup (*rule));
  cutout = grl_cutout_new (design, &plan, NULL);
  g_assert_true (g_str_has_suffix (cutout->problem->notes, "modelled: A on M2, B on V2 and F."));
}

/* A filler makes way on one side of the cell, and fillers close the gap on the other. */
static void
test_fillers_come_back (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = test_def ("COMPONENTS 2 ; - u1 GATE + PLACED ( 2000 2000 ) N ;"
                                   " - f FILL4 + PLACED ( 2800 2000 ) N ; END COMPONENTS\n");
  g_autoptr (GrlDesign) design =
      grl_design_parse ((const char *[]){ "tech.lef", "cells.lef", "fill.lef", "top.def", NULL },
                        (const char *[]){ tech, test_cells_lef,
                                          "MACRO FILL4 CLASS CORE ; SIZE 0.8 BY 2 ; END FILL4\n"
                                          "MACRO FILL1 CLASS CORE ; SIZE 0.2 BY 2 ; END FILL1\n",
                                          def },
                        NULL);
  g_autofree char *change = write_back (design, (GrlBox){ 1500, 1500, 4000, 4500 },
                                        "shift cell u1 by 3 sites; delete cell f", NULL);
  g_auto (GStrv) fillers = g_strsplit (change, " of FILL1 at ", -1);

  g_assert_true (g_str_has_prefix (change, "delete cell f; move cell u1 to 2.6,2 N; add cell "));
  g_assert_cmpuint (g_strv_length (fillers), ==, 1 + 4);
  g_assert_cmpstr (fillers[4], ==, "3.4,2 N");
}

static void
assert_first_fix (const char *edit, const char *fix)
{
  g_autoptr (GrlDesign) design = test_example_design ();
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 3800, 1000, 5000, 2800 } }, NULL);
  g_autoptr (GrlProblem) shorted = grl_problem_apply (cutout->problem, edit, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (shorted, NULL, NULL);
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, NULL, NULL, NULL);

  g_assert_cmpuint (fixes->len, >, 0);
  g_assert_cmpstr (((const GrlFix *) fixes->pdata[0])->edit, ==, fix);
}

static void
test_a_pin_comes_off_its_rail (void)
{
  assert_first_fix ("move pin inv0/Y by 0,0.2", "move pin inv0/Y by 0,-0.2");

  /* Here each move that is listed breaks a rule among fixed metal, so the last resort is left. */
  assert_first_fix ("move pin inv0/Y by 0,0.25", "disable net carry1");
}

/* The example with one more cell, if any, and further statements. */
static GrlDesign *
example_with (const char *cell, const char *statements)
{
  g_autofree char *lef = grl_file_read_text ("example:design.lef", NULL);
  g_autoptr (GString) def = g_string_new (NULL);
  g_autofree char *text = grl_file_read_text ("example:design.def", NULL);
  g_autofree char *end = g_strdup_printf ("%s\nEND COMPONENTS\n%s", cell, statements);
  g_autoptr (GError) error = NULL;
  GrlDesign *design;

  g_string_replace (g_string_assign (def, text), "END COMPONENTS", end, 1);
  g_string_replace (def, "COMPONENTS 30", *cell ? "COMPONENTS 31" : "COMPONENTS 30", 1);
  design = grl_design_parse (
      (const char *[]){ "design.lef", "fill.lef", "design.def", NULL },
      (const char *[]){ lef,
                        "MACRO FILL CLASS CORE ; SIZE 0.2 BY 1.8 ; SITE core ; END FILL\n"
                        "MACRO FILLTIE CLASS CORE ; SIZE 0.2 BY 1.8 ; SITE core ; END FILLTIE\n",
                        def->str },
      &error);
  g_assert_no_error (error);
  return design;
}

/* In a window that has been saved and opened again. */
static gboolean
may_shift_inv1 (const GrlDesign *design)
{
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 2000, 2600, 5000, 4800 } }, NULL);
  g_autofree char *path = test_scratch_path ("window.gridlock");
  g_autoptr (GPtrArray) moves = grl_moves_new ();
  g_auto (GrlBlame) blame = grl_blame_new ();
  g_autoptr (GrlProblem) again = NULL;

  g_assert_true (grl_problem_save (cutout->problem, path, NULL, NULL));
  again = grl_problem_load (path, NULL);
  grl_moves_add_for_cell (moves, again, &blame, "inv1");
  for (guint i = 0; i < moves->len; i++)
    if (g_str_has_prefix (((GrlMove *) moves->pdata[i])->edit, "shift cell inv1 by 1 site"))
      return TRUE;
  return FALSE;
}

/* The first fix for the strap over inv1 is a shift by one site, into the site at x = 4. */
static void
test_no_fix_is_an_illegal_placement (void)
{
  static const struct
  {
    const char *cell, *statements;
    gboolean is_legal;
  } cases[] = {
    { "", "REGIONS 1 ; - r ( 1000 2800 ) ( 4000 4600 ) + TYPE FENCE ; END REGIONS", FALSE },
    { "", "REGIONS 1 ; - r ( 4000 2800 ) ( 9000 4600 ) + TYPE FENCE ; END REGIONS", FALSE },
    { "", "REGIONS 1 ; - r ( 1000 2800 ) ( 4200 4600 ) + TYPE FENCE ; END REGIONS", TRUE },
    { "", "BLOCKAGES 1 ; - PLACEMENT RECT ( 4000 4000 ) ( 4200 4600 ) ; END BLOCKAGES", FALSE },
    { "", "BLOCKAGES 1 ; - PLACEMENT + SOFT RECT ( 0 0 ) ( 9000 9000 ) ; END BLOCKAGES", TRUE },
    { "- f FILL + PLACED ( 4000 2800 ) FS ;", "", TRUE },
    { "- f FILL + FIXED ( 4000 2800 ) FS ;", "", FALSE },
    { "- f FILLTIE + FIXED ( 4000 2800 ) FS ;", "", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlDesign) design = example_with (cases[i].cell, cases[i].statements);
      g_autoptr (GrlMarkerDiagnosis) diagnosis = test_diagnose (design, "VDD", 1);
      g_autoptr (GrlDesign) fixed = test_apply_fix (diagnosis, 0);

      g_assert_cmpint (grl_design_component (fixed, grl_design_find_component (fixed, "inv1"))->at.x
                           == 3600,
                       ==, cases[i].is_legal);
      g_assert_cmpint (may_shift_inv1 (design), ==, cases[i].is_legal);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/reshaping/edits-reach-the-design", test_edits_reach_the_design);
  g_test_add_func ("/reshaping/refusals", test_refusals);
  g_test_add_func ("/reshaping/pin-leaves-its-wire",
                   test_a_pin_that_leaves_its_wire_is_joined_no_more);
  g_test_add_func ("/reshaping/limits", test_limits_leave_out_higher_layers);
  g_test_add_func ("/reshaping/fillers-come-back", test_fillers_come_back);
  g_test_add_func ("/reshaping/a-pin-comes-off-its-rail", test_a_pin_comes_off_its_rail);
  g_test_add_func ("/reshaping/no-fix-is-an-illegal-placement",
                   test_no_fix_is_an_illegal_placement);
  return g_test_run ();
}
