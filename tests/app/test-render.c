#include "support/program.h"
#include "support/support.h"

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

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/render/formats", test_formats);
  g_test_add_func ("/render/refusals", test_refusals_write_nothing);
  return g_test_run ();
}
