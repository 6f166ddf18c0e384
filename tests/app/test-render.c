#include "support/program.h"
#include "support/tiny-design.h"

#define ODD_NAME "rename net n1 to \"<b>&\\\"\""

static char *
render (const char *name, const char *option, gsize *length)
{
  g_autofree char *path = test_scratch_path (name);
  g_autoptr (TestRun) run = test_run (NULL, "render", "--example", "pin-shape", "--edit", ODD_NAME,
                                      "-o", path, option, NULL);
  char *contents;

  assert_run (run, 0, "");
  g_assert_true (g_file_get_contents (path, &contents, length, NULL));
  return contents;
}

static void
test_formats (void)
{
  gsize length;
  g_autofree char *pdf = render ("a.pdf", "--view=3d", NULL),
                  *png = render ("a.PNG", "--size=640x480", NULL);
  g_autofree char *svg = render ("a.svg", "--graph", &length);
  g_autoptr (GMarkupParseContext) xml =
      g_markup_parse_context_new (&(GMarkupParser){ 0 }, 0, NULL, NULL);
  const int width_offset = 16;
  guint32 width;

  g_assert_true (g_str_has_prefix (pdf, "%PDF-"));
  g_assert_true (g_str_has_prefix (png, "\x89PNG"));
  memcpy (&width, png + width_offset, sizeof width);
  g_assert_cmpuint (GUINT32_FROM_BE (width), ==, 640);
  g_assert_true (g_markup_parse_context_parse (xml, svg, (gssize) length, NULL));
  g_assert_nonnull (strstr (svg, "<svg"));
  g_assert_null (strstr (svg, "<image"));
}

static void
test_refusals_write_nothing (void)
{
  static const char *const cases[][3] = {
    { "a.jpg", "--dark", "*.png, .svg*" },
    { "a.png", "--view=side", "*layers, flat and 3d*" },
    { "a.png", "--size=99999x5", "*1200x800*" },
    { "a.png", "--edit=rule vr=x", "*" },
    { "missing/a.png", "--dark", "*missing/a.png*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = test_scratch_path (cases[i][0]);
      g_autoptr (TestRun) run =
          test_run (NULL, "render", "--example", "routable", "-o", path, cases[i][1], NULL);

      assert_run (run, 2, cases[i][2]);
      g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
    }
}

static void
test_whole_design (void)
{
  g_autofree char *tech = test_tech_lef ("", ""),
                  *def = test_def (TEST_TWO_GATES "NETS 1 ;\n- a ( u1 Y ) ( u2 A ) ;\nEND NETS\n");
  g_autofree char *tech_path = test_scratch_file ("tech.lef", tech),
                  *def_path = test_scratch_file ("top.def", def);
  g_autofree char *cells_path = test_scratch_file ("cells.lef", test_cells_lef),
                  *path = test_scratch_path ("top.svg");
  const char *arguments[] = { "render", tech_path,        cells_path,   def_path, "-o",
                              path,     "--size=200x200", "--close-up", NULL };
  const char **last = &arguments[G_N_ELEMENTS (arguments) - 2];
  g_autoptr (TestRun) refused = test_runv (NULL, arguments), of_map = NULL, of_shapes = NULL;
  g_autofree char *map = NULL, *shapes = NULL;

  assert_run (refused, 2, "*pick a window*");
  *last = NULL;
  of_map = test_runv (NULL, arguments);
  assert_run (of_map, 0, "");
  map = grl_file_read_text (path, NULL);
  *last = "--shapes";
  of_shapes = test_runv (NULL, arguments);
  assert_run (of_shapes, 0, "");
  shapes = grl_file_read_text (path, NULL);
  g_assert_nonnull (strstr (map, "<svg"));
  g_assert_false (g_str_equal (map, shapes));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/render/formats", test_formats);
  g_test_add_func ("/render/refusals", test_refusals_write_nothing);
  g_test_add_func ("/render/whole-design", test_whole_design);
  return g_test_run ();
}
