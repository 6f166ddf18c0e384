/* A design that is large enough to be read by several scouts and checked in many tiles. */
#include "support/tiny-design.h"

#include "check/design.h"
#include "io/design/design-reading.h"
#include "model/design/changes.h"

#define SIDE 150   /* nets */
#define STEP 1000  /* nm */
#define SHORTED 97 /* every such net runs into the next */

/* Clauses that a scout reads, that it must leave to the reader, and that only look like one. */
static void
add_net (GString *body, int i)
{
  int x = i % SIDE * STEP + 100, y = i / SIDE * STEP + 100;
  int end = x + (i % SHORTED == 0 && (i + 1) % SIDE != 0 ? STEP : 400);

  g_string_append_printf (body, "- n%d", i);
  if (i % 11 == 0)
    g_string_append (body, " + PROPERTY note \"+ ROUTED m1 ( 0 0 ) ( 9000 * ) ;\"");
  if (i % 13 == 0)
    g_string_append (body, " # + ROUTED m1 ( 0 0 ) ( 9000 * )\n");
  g_string_append_printf (body, "\n + %s m3 %s( %d %d ) ( %d * )\n", i % 17 ? "ROUTED" : "routed",
                          i % 19 ? "" : "STYLE 1 ", x, y, end);
  g_string_append_printf (body, "%s m2 ( %d %d ) ( * %d )\n NEW m2 ( %d %d ) via2%s",
                          i % 3 ? "NEW" : "+ ROUTED", x, y, y + 400, x, y,
                          i % 23 ? "" : " DO 1 BY 1 STEP 0 0");
  g_string_append (body, i % 29 ? " ;\n" : " + NONDEFAULTRULE wide ;\n");
}

static GrlDesign *
read_large (const char *last_net, GrlDesignReading reading, GError **error)
{
  g_autoptr (GString) body =
      g_string_new ("VIAS 1 ;\n- many + VIARULE r + CUTSIZE 100 100 + LAYERS m1 v1 m2\n"
                    "+ CUTSPACING 100 100 + ENCLOSURE 0 0 0 0 + ROWCOL 100 100 ;\nEND VIAS\n"
                    "NONDEFAULTRULES 1 ;\n- wide + LAYER m2 WIDTH 120 ;\n"
                    "END NONDEFAULTRULES\nNETS 1 ;\n");
  g_autofree char *tech = test_tech_lef ("", ""), *def = NULL;
  g_autofree char *tech_path = NULL, *def_path = NULL;
  g_autoptr (GrlInputs) inputs = NULL;

  for (int i = 0; i < SIDE * SIDE; i++)
    add_net (body, i);
  g_string_append_printf (body, "%sEND NETS\n", last_net);
  def = test_def (body->str);
  tech_path = test_scratch_file ("tech.lef", tech);
  def_path = test_scratch_file ("top.def", def);
  inputs = grl_inputs_read ((const char *[]){ tech_path, def_path, NULL });
  return grl_inputs_parse_design_with (inputs, reading, error);
}

static void
assert_same_net (const GrlDesignNet *a, const GrlDesignNet *b, gboolean has_text)
{
  g_autoptr (GArray) missing = grl_segments_subtract (a->wiring, b->wiring);

  g_assert_cmpstr (a->name, ==, b->name);
  g_assert_cmpuint (a->wiring->len, ==, 3);
  g_assert_cmpuint (b->wiring->len, ==, 3);
  g_assert_true (a->rule != NULL ? b->rule != NULL : missing->len == 0);
  g_assert_cmpint (grl_segments_at (a->wiring, 1)->width, ==,
                   grl_segments_at (b->wiring, 1)->width);
  if (has_text)
    g_assert_cmpmem (a->routes->data, a->routes->len * sizeof (GrlSpan), b->routes->data,
                     b->routes->len * sizeof (GrlSpan));
  g_assert_cmpuint (a->end, ==, b->end);
}

static void
test_threads_read_the_same (gconstpointer forgets)
{
  g_autoptr (GrlDesign) alone = read_large ("", (GrlDesignReading){ 1 }, NULL);
  g_autoptr (GrlDesign) shared = read_large ("", (GrlDesignReading){ 3, forgets != NULL }, NULL);

  g_assert_cmpint (shared->def_text == NULL, ==, forgets != NULL);
  g_assert_cmpuint (alone->nets->len, ==, SIDE * SIDE);
  g_assert_cmpuint (shared->nets->len, ==, SIDE * SIDE);
  for (int i = 0; i < SIDE * SIDE; i++)
    assert_same_net (grl_design_net (alone, i), grl_design_net (shared, i), forgets == NULL);
  g_assert_cmpint (g_array_index (shared->skipped, GrlRemark, 0).count, ==, SIDE * SIDE / 19 + 1);
}

static void
assert_threads_fail_the_same (const char *wrong, const char *cause)
{
  g_autoptr (GError) alone = NULL;
  g_autoptr (GError) shared = NULL;

  g_assert_null (read_large (wrong, (GrlDesignReading){ 1 }, &alone));
  g_assert_null (read_large (wrong, (GrlDesignReading){ 2 }, &shared));
  g_assert_nonnull (strstr (alone->message, cause));
  g_assert_cmpstr (strstr (alone->message, "top.def:"), ==, strstr (shared->message, "top.def:"));
}

static void
test_threads_fail_the_same (void)
{
  assert_threads_fail_the_same (
      "- bad + ROUTED m2 ( 0 0 ) ( * 400 )\n NEW m9 ( 0 0 ) ( 400 * ) ;\n", "layer m9");
}

/* Each clause is within the limit on shapes, and the second passes it half-way. */
static void
test_threads_meet_a_limit_the_same (void)
{
  g_autoptr (GString) nets = g_string_new (NULL);

  for (int i = 0; i < 2; i++)
    {
      g_string_append_printf (nets, "- heavy%d + ROUTED m1 ( 0 0 ) many\n", i);
      for (int k = 0; k < 1500; k++)
        g_string_append (nets, "NEW m1 ( 0 0 ) many\n");
      g_string_append (nets, ";\n");
    }
  assert_threads_fail_the_same (nets->str, "limit of 20000000 shapes");
}

/* A scout may have been there before the via was defined anew. */
static void
test_threads_see_late_vias (void)
{
  const char *late = "END NETS\nVIAS 1 ;\n- via2 + RECT m2 ( -70 -70 ) ( 70 70 ) ;\nEND VIAS\n"
                     "NETS 1 ;\n- late + ROUTED m2 ( 0 0 ) via2 ;\n";
  g_autoptr (GrlDesign) design = read_large (late, (GrlDesignReading){ 3 }, NULL);
  const GArray *wiring = grl_design_net (design, grl_design_find_net (design, "late"))->wiring;

  g_assert_true (grl_tech_via (design->tech, grl_segments_at (wiring, 0)->via)->in_design);
}

static void
test_tiles_find_each_short_once (void)
{
  g_autoptr (GrlDesign) design = read_large ("", (GrlDesignReading){ 0 }, NULL);
  int n_planted = 0;

  for (int i = 0; i < SIDE * SIDE; i += SHORTED)
    n_planted += (i + 1) % SIDE != 0;
  for (int jobs = 1; jobs <= 3; jobs += 2)
    {
      g_autoptr (GArray) markers = grl_design_check (design, NULL, &(GrlBudget){ .jobs = jobs });

      g_assert_cmpint (markers->len, ==, n_planted);
      for (guint i = 0; i < markers->len; i++)
        g_assert_cmpstr (grl_markers_at (markers, i)->rule, ==, "short");
    }
}

/* The nets reach far beyond the die of 10 µm. */
static void
test_bounds_hold_all (void)
{
  g_autoptr (GrlDesign) design =
      read_large ("- low + ROUTED m2 ( -700 -900 ) ( * -500 ) ;\n", (GrlDesignReading){ 0 }, NULL);
  g_autofree char *bounds = grl_box_to_microns (grl_design_bounds (design), design->tech);

  g_assert_cmpstr (bounds, ==, "-0.75,-0.95,149.55,149.56");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_data_func ("/large/threads-read-the-same", NULL, test_threads_read_the_same);
  g_test_add_data_func ("/large/threads-read-the-same-and-forget", "", test_threads_read_the_same);
  g_test_add_func ("/large/threads-meet-a-limit-the-same", test_threads_meet_a_limit_the_same);
  g_test_add_func ("/large/threads-see-late-vias", test_threads_see_late_vias);
  g_test_add_func ("/large/threads-fail-the-same", test_threads_fail_the_same);
  g_test_add_func ("/large/tiles-find-each-short-once", test_tiles_find_each_short_once);
  g_test_add_func ("/large/bounds-hold-all", test_bounds_hold_all);
  return g_test_run ();
}
