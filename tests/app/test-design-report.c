/* `check --fixes`, the fix of a layer more, and the HTML reports. */
#include "support/program.h"
#include "support/tiny-design.h"

#define HOSTILE "<script>&x"

/* Net n is shorted to a power wall that crosses the die on the two lowest layers. */
#define WALLED                                                                                     \
  TEST_TWO_GATES "SPECIALNETS 1 ; - VDD + USE POWER + ROUTED m1 200 ( 3400 0 ) ( 3400 10000 )"     \
                 " NEW m2 200 ( 3400 0 ) ( 3400 10000 ) ; END SPECIALNETS\n"                       \
                 "NETS 1 ; - " HOSTILE                                                             \
                 " ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 3100 ) ( 4300 3100 ) ;"                    \
                 " END NETS\n"

typedef struct
{
  char *tech, *cells, *def, *html;
} Files;

static void
set_up (Files *self, gconstpointer data)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (WALLED);

  *self = (Files){ test_scratch_file ("tech.lef", tech),
                   test_scratch_file ("cells.lef", test_cells_lef),
                   test_scratch_file ("top.def", def), test_scratch_path ("report.html") };
}

static void
tear_down (Files *self, gconstpointer data)
{
  g_free (self->tech);
  g_free (self->cells);
  g_free (self->def);
  g_free (self->html);
}

static JsonObject *
first_of (JsonObject *object, const char *key)
{
  return json_array_get_object_element (json_object_get_array_member (object, key), 0);
}

static void
test_a_listed_fix_can_be_applied (Files *self, gconstpointer data)
{
  g_autoptr (TestRun) listed =
      test_run (NULL, "check", self->tech, self->cells, self->def, "--fixes", "--json", NULL);
  g_autoptr (JsonObject) json = test_run_json (listed, 0);
  JsonObject *fix = first_of (first_of (json, "violations"), "fixes");
  g_autoptr (TestRun) fixed = test_run (NULL, "check", self->tech, self->cells, self->def, "--edit",
                                        json_object_get_string_member (fix, "edit"), NULL);

  assert_run (listed, 1, "*\"kind\": \"reroute\"*");
  assert_run (fixed, 0, "*0 violations*");
}

static void
test_a_layer_more (Files *self, gconstpointer data)
{
  g_autoptr (TestRun) listed = test_run (NULL, "solve", self->tech, self->cells, self->def, "--box",
                                         "2,2,5,4", "--layers", "m2", "--fixes", NULL);
  g_autoptr (TestRun) fixed = test_run (NULL, "solve", self->tech, self->cells, self->def, "--box",
                                        "2,2,5,4", "--layers", "m2", "--edit", "layers m3", NULL);

  assert_run (listed, 1, "*Let the router use m3 too.*--edit 'layers m3'*");
  assert_run (fixed, 0, "*Routable*");
}

static void
test_report_of_a_project (Files *self, gconstpointer data)
{
  g_autofree char *project = test_scratch_path ("top.gridlock");
  g_autofree char *lines = g_strdup_printf (
      "add blockage m4 8,8,9,9\nwaive 1\nnote 1 \"ask <b>Power</b>\"\nsave \"%s\"\n", project);
  g_autoptr (TestRun) saved = test_run (lines, "session", self->tech, self->cells, self->def, NULL);
  g_autoptr (TestRun) run = test_run (NULL, "render", project, "-o", self->html, NULL);
  g_autofree char *html = grl_file_read_text (self->html, NULL);

  assert_run (run, 0, "");
  assert_file (self->html, "*1 violation found*is waived*<img *touches the VDD rail*<img *<img *"
                           "Reroute net &lt;script&gt;&amp;x.*1 net rerouted*Waived*ask &lt;b&gt;*"
                           "Changes*add blockage m4*Sources*tech.lef*top.def*Limits*");
  g_assert_null (strstr (html, "<script"));
  g_assert_null (strstr (html, g_get_user_cache_dir ()));
}

/* A window counts its cost in pitches, not in database units. */
static void
test_report_of_a_window_has_its_cost (Files *self, gconstpointer data)
{
  g_autoptr (TestRun) solved =
      test_run (NULL, "solve", self->tech, self->cells, self->def, "--box", "2,2,5,4", NULL);
  g_autoptr (TestRun) run = test_run (NULL, "render", self->tech, self->cells, self->def, "--box",
                                      "2,2,5,4", "-o", self->html, NULL);
  g_auto (GStrv) lines = g_strsplit (solved->out, "\n", -1);
  g_autofree char *pattern = g_strdup_printf ("*<p>%s</p>*", lines[1]);

  assert_run (solved, 0, "*Routable*\nCost *");
  assert_run (run, 0, "");
  assert_file (self->html, pattern);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add ("/design-report/a-listed-fix-can-be-applied", Files, NULL, set_up,
              test_a_listed_fix_can_be_applied, tear_down);
  g_test_add ("/design-report/a-layer-more", Files, NULL, set_up, test_a_layer_more, tear_down);
  g_test_add ("/design-report/report-of-a-project", Files, NULL, set_up, test_report_of_a_project,
              tear_down);
  g_test_add ("/design-report/report-of-a-window-has-its-cost", Files, NULL, set_up,
              test_report_of_a_window_has_its_cost, tear_down);
  return g_test_run ();
}
