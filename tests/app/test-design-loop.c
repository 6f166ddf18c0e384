/* `session`, `whatif` and projects on a whole design. */
#include "support/program.h"
#include "support/tiny-design.h"

/* Net e runs into a blockage on m3, and a and b are 0.06 µm apart on m2. */
#define BODY                                                                                       \
  TEST_TWO_GATES "BLOCKAGES 1 ;\n- LAYER m3 RECT ( 3050 2850 ) ( 3550 2950 ) ;\nEND BLOCKAGES\n"   \
                 "NETS 3 ;\n- a + FIXED m2 ( 500 6000 ) ( * 7000 ) ;\n"                            \
                 "- b + FIXED m2 ( 660 6000 ) ( * 7000 ) ;\n"                                      \
                 "- e ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 2900 ) via1 NEW m2 ( 2700 2900 ) via2 " \
                 "NEW m3 ( 2700 2900 ) ( 4300 * ) NEW m2 ( 4300 2900 ) via2 "                      \
                 "NEW m1 ( 4300 2900 ) via1 ;\nEND NETS\n"

/* No wire has been laid, and blockages shut pin Y of u1 in. */
#define PLACED                                                                                     \
  TEST_TWO_GATES "BLOCKAGES 2 ;\n- LAYER m2 RECT ( 2500 2400 ) ( 2900 3600 ) ;\n"                  \
                 "- LAYER m1 RECT ( 2850 2000 ) ( 3000 4000 ) ;\nEND BLOCKAGES\n"                  \
                 "NETS 1 ;\n- e ( u1 Y ) ( u2 A ) ;\nEND NETS\n"

typedef struct
{
  char *tech, *cells, *def, *project;
} Files;

#define DESIGN self->tech, self->cells, self->def

static void
set_up (Files *self, gconstpointer body)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (body);

  *self = (Files){ test_scratch_file ("tech.lef", tech),
                   test_scratch_file ("cells.lef", test_cells_lef),
                   test_scratch_file ("top.def", def), test_scratch_path ("top.gridlock") };
}

static void
tear_down (Files *self, gconstpointer body)
{
  g_free (self->tech);
  g_free (self->cells);
  g_free (self->def);
  g_free (self->project);
}

static void
assert_answer (const TestRun *run, int line, int n_violations, guint n_went, guint n_came)
{
  g_autoptr (JsonObject) answer = test_run_json (run, line);

  g_assert_cmpint (json_object_get_int_member (answer, "violations"), ==, n_violations);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (answer, "went")), ==,
                    n_went);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (answer, "came")), ==,
                    n_came);
}

static void
test_session (Files *self, gconstpointer body)
{
  g_autofree char *out = test_scratch_path ("with a blank.def");
  g_autofree char *lines =
      g_strdup_printf ("repair\nundo\nredo\nrule m2.SPACING=0.06\nundo\nwaive 1\nsave %s\nsave %s\n"
                       "waive 7\nsave\nnote 1\n",
                       self->project, out);
  g_autoptr (TestRun) run = test_run (lines, "session", DESIGN, NULL);
  g_autoptr (TestRun) again = test_run ("markers\nredo\n", "session", self->project, NULL);
  g_autoptr (TestRun) check = test_run (NULL, "check", self->tech, self->cells, out, NULL);

  assert_run (run, 2,
              "stdin:9: there is no marker “7”*stdin:10: write “save FILE”*stdin:11: write “note*");
  assert_answer (run, 0, 2, 0, 0);
  assert_answer (run, 1, 1, 1, 0);
  assert_answer (run, 2, 2, 0, 1);
  assert_answer (run, 3, 1, 1, 0);
  assert_answer (run, 4, 0, 1, 0);
  assert_answer (run, 8, 1, 0, 0);
  assert_run (again, 0, "*\"state\": \"waived\"*");
  assert_answer (again, 2, 0, 1, 0);
  assert_run (check, 1, "*: 1 violation\n*SPACING on m2: a, b*");
}

static void
test_one_marker (Files *self, gconstpointer body)
{
  g_autoptr (TestRun) run = test_run ("explain 2\nfix 2\n", "session", DESIGN, NULL);

  assert_run (run, 0, "*\"kind\": \"reroute\"*\"applied\": \"Reroute net e.\"*");
  assert_answer (run, 2, 1, 1, 0);
}

static void
test_without_wiring (Files *self, gconstpointer body)
{
  g_autoptr (TestRun) run = test_run ("explain 1\nfix 1\n", "session", DESIGN, NULL);
  g_autoptr (TestRun) freed =
      test_run (NULL, "whatif", DESIGN, "-e", "delete blockage m2 2.7,3", "--json", NULL);

  assert_run (run, 0,
              "*\"violations\": 0, \"findings\": 1*\"kind\": \"*\"applied\"*\"findings\": 0*");
  assert_answer (run, 2, 0, 1, 0);
  assert_run (freed, 0, "*\"after\": 0*\"went\": [{*u1/Y*\"came\": []*");
}

static void
test_whatif (Files *self, gconstpointer body)
{
  g_autofree char *plot = test_scratch_path ("plot.svg");
  g_autoptr (TestRun) rule =
      test_run (NULL, "whatif", DESIGN, "--rule", "m2.SPACING=0.05", "--json", NULL);
  g_autoptr (TestRun) pin =
      test_run (NULL, "whatif", DESIGN, "--edit", "move library pin GATE/A by 0,0.5", NULL);
  g_autoptr (TestRun) on_track =
      test_run (NULL, "whatif", DESIGN, "--on-track", "-r", "m2.SPACING=0.05", "--json", NULL);
  g_autoptr (TestRun) least = test_run (NULL, "whatif", DESIGN, NULL);
  g_autoptr (TestRun) curve =
      test_run (NULL, "whatif", DESIGN, "--vary", "m2.SPACING=0.06,0.07", "-o", plot, NULL);
  g_autoptr (TestRun) wrong = test_run (NULL, "whatif", DESIGN, "--vary", "m2.SPACING=x", NULL);

  assert_answer (rule, 0, 1, 1, 0);
  assert_run (on_track, 0, "*\"went\": [{*\"came\": []*");
  assert_run (pin, 0, "*Came\n*open on m*: e*");
  assert_run (least, 0, "*SPACING on m2: m2.SPACING from 0.1 to 0.06\n*");
  assert_run (curve, 0, "*0.06        1 █*0.07        2 █*");
  assert_file (plot, "*<svg*");
  assert_run (wrong, 2, "*“x”*");
}

static void
test_a_project_keeps_the_router (Files *self, gconstpointer body)
{
  g_autoptr (TestRun) saved =
      test_run (NULL, "convert", DESIGN, "--layers", "m2", "--on-track", "-o", self->project, NULL);
  g_autoptr (TestRun) kept = test_run (NULL, "check", self->project, NULL);
  g_autoptr (TestRun) direct =
      test_run (NULL, "check", DESIGN, "--layers", "m2", "--on-track", NULL);
  g_autoptr (TestRun) wider = test_run (NULL, "check", self->project, "--layers", "m4", NULL);
  g_autoptr (TestRun) edited =
      test_run (NULL, "convert", self->project, "-e", "layers m1:m2", "-o", self->project, NULL);
  g_autoptr (TestRun) still = test_run (NULL, "check", self->project, "--layers", "m4", NULL);

  assert_run (saved, 0, "");
  assert_run (edited, 0, "");
  g_assert_cmpstr (still->out, ==, wider->out);
  assert_run (kept, 1, "*ONTRACK*");
  g_assert_cmpstr (kept->out, ==, direct->out);
  g_assert_cmpuint (strlen (wider->out), <, strlen (kept->out));
}

/* Its edits could not be made again on a file that has them already. */
static void
test_a_project_keeps_its_inputs (Files *self, gconstpointer body)
{
  g_autoptr (TestRun) saved = test_run (NULL, "convert", DESIGN, "-o", self->project, NULL);
  g_autoptr (TestRun) def = test_run (NULL, "convert", self->project, "-o", self->def, NULL);
  g_autoptr (TestRun) repaired = test_run (NULL, "repair", self->project, "-o", self->def, NULL);
  g_autoptr (TestRun) in_place =
      test_run (NULL, "repair", self->project, "-o", self->project, NULL);
  g_autoptr (TestRun) undone = test_run ("undo\n", "session", self->project, NULL);

  assert_run (saved, 0, "");
  assert_run (in_place, 1, "*2 violations before, 1 after*");
  assert_answer (undone, 0, 1, 0, 0);
  assert_answer (undone, 1, 2, 0, 1);
  assert_run (def, 2, "*the edits start from this file*");
  assert_run (repaired, 2, "*the edits start from this file*");
}

/* Each file gives the cell that was changed in it. */
static void
test_cells_of_two_libraries (Files *self, gconstpointer body)
{
  g_auto (GStrv) parts = g_strsplit (test_cells_lef, "GATE", -1);
  g_autofree char *text = g_strjoinv ("TWIN", parts),
                  *twins = test_scratch_file ("twins.lef", text);
  g_autofree char *out = test_scratch_path ("out.lef");
  g_autoptr (TestRun) run =
      test_run (NULL, "convert", self->tech, self->cells, twins, "-o", out, "-e",
                "move library pin GATE/A by 0,0.1; move library pin TWIN/A by 0,0.2", NULL);
  g_autoptr (TestRun) read = test_run (NULL, "info", self->tech, out, NULL);

  g_assert_cmpint (run->status, ==, 0);
  assert_file (out,
               "*MACRO GATE*0.25 0.7 0.35 1.5*END GATE*MACRO TWIN*0.25 0.8 0.35 1.6*END TWIN*");
  g_assert_cmpstr (read->err, ==, "");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add ("/design-loop/session", Files, BODY, set_up, test_session, tear_down);
  g_test_add ("/design-loop/one-marker", Files, BODY, set_up, test_one_marker, tear_down);
  g_test_add ("/design-loop/without-wiring", Files, PLACED, set_up, test_without_wiring, tear_down);
  g_test_add ("/design-loop/whatif", Files, BODY, set_up, test_whatif, tear_down);
  g_test_add ("/design-loop/router", Files, BODY, set_up, test_a_project_keeps_the_router,
              tear_down);
  g_test_add ("/design-loop/a-project-keeps-its-inputs", Files, BODY, set_up,
              test_a_project_keeps_its_inputs, tear_down);
  g_test_add ("/design-loop/two-libraries", Files, BODY, set_up, test_cells_of_two_libraries,
              tear_down);
  return g_test_run ();
}
