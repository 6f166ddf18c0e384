/* Homework, figures and German, from the command line. */
#include "support/program.h"
#include "support/support.h"

#include <gnu/libc-version.h>

#define run_expecting(status, pattern, ...)                                                        \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (TestRun) run = test_run (NULL, __VA_ARGS__, NULL);                                  \
    assert_run (run, status, pattern);                                                             \
  }                                                                                                \
  G_STMT_END

static void
test_homework (void)
{
  g_autofree char *list = test_scratch_file ("class.txt", "Ada\n=Bo\n");
  g_autofree char *folder = test_scratch_path ("out"), *table = test_scratch_path ("grades.csv");
  g_autofree char *work = g_build_filename (folder, "Ada.gridlock", NULL);
  g_autoptr (TestRun) solved = NULL;

  run_expecting (0, "*Ada.gridlock*", "lessons", "02-minimum-area", "--handout", folder, "--class",
                 list);
  solved = test_run (NULL, "solve", work, "--fixes", "--json", NULL);
  g_assert_null (strstr (solved->out, "mar="));
  run_expecting (2, "*what the lesson hides*", "sweep", work);
  assert_file (work, "*rule mar=7 *"); /* which is two too many in every variant */
  run_expecting (0, "", "convert", work, "--edit", "rule mar=5", "-o", work);
  run_expecting (0, "*\"solved\": true*\"status\": \"untouched\"*", "grade", "02-minimum-area",
                 folder, "--class", list, "--json", "--csv", table);
  assert_file (table, "student,file,solved,*\nAda,*,true,solved,*'=Bo*,false,untouched,*");
  run_expecting (2, "*Ada.gridlock*", "grade", "02-minimum-area", "--csv", work, table);
  run_expecting (0, "student,file,*\nAda,*,true,solved,*", "grade", "02-minimum-area", work,
                 "--csv", "--class", list);
}

static void
test_figures_have_real_text (void)
{
  g_autofree char *figure = test_scratch_path ("figure.svg"),
                  *sheet = test_scratch_path ("sheet.svg");
  g_autofree char *key = test_scratch_path ("key.svg"), *pdf = test_scratch_path ("sheet.pdf");
  g_autofree char *text = NULL;
  gsize length;

  run_expecting (0, "*", "render", "14-metal-spacing", "-o", figure);
  assert_file (figure, "*<text*>is 25 nm, needs 40 nm</text>*");
  run_expecting (0, "*", "render", "14-metal-spacing", "--question", "-o", figure);
  g_assert_true (g_file_get_contents (figure, &text, NULL, NULL));
  g_assert_null (strstr (text, "needs"));
  g_clear_pointer (&text, g_free);

  run_expecting (0, "*", "render", "14-metal-spacing", "--worksheet", "-o", sheet, "--answer-sheet",
                 key);
  assert_file (sheet, "*<text*>*must the gap grow*</text>*");
  assert_file (key, "*<text*>*15*</text>*");
  run_expecting (0, "*", "render", "09-three-three-three", "--worksheet", "-o", sheet);
  assert_file (sheet, "*Rules: *Via spacing\u00a01.5*");
  run_expecting (0, "*", "render", "14-metal-spacing", "--worksheet", "-o", pdf);
  g_assert_true (g_file_get_contents (pdf, &text, &length, NULL));
  g_assert_nonnull (memmem (text, length, "/ToUnicode", strlen ("/ToUnicode")));
}

/* Edits are English in any language. They stand in quotes, or on lines of their own. */
static void
assert_german (const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GRegex) english = g_regex_new (
      "(?<![\\w/.-])(the|of|and|is|are|not|needs|to|by|at|on|with|from|row|col|short|open|wire|"
      "obstacle|congestion|layer|cell|pin-shape|off-grid)(?![\\w/-])",
      0, 0, NULL);
  g_autoptr (GRegex) quoted = g_regex_new ("„[^“]*“|“[^”]*”|'[^']*'", 0, 0, NULL);

  for (char **line = lines; *line != NULL; line++)
    {
      g_autofree char *bare = g_regex_replace (quoted, *line, -1, 0, "", 0, NULL);

      if (g_regex_match (english, bare, 0, NULL)
          && !g_regex_match_simple (
              "^ *(add|delete|move|trim|extend|resize|rule|flip|layers|connect) ", bare, 0, 0))
        g_test_fail_printf ("English in German: %s", *line);
    }
}

static void
assert_says_german (const char *const *arguments)
{
  g_autoptr (TestRun) run = test_runv (NULL, arguments);

  assert_german (strchr (run->out, '\n') != NULL ? strchr (run->out, '\n') : run->out);
  assert_german (run->err);
}

#define SAYS_GERMAN(...) assert_says_german ((const char *[]){ __VA_ARGS__, NULL })

static void
assert_sheet_is_german (const char *lesson)
{
  g_autofree char *sheet = test_scratch_path ("sheet.svg"), *svg = NULL, *text = NULL;
  g_autoptr (GRegex) tags = g_regex_new ("<[^>]*>", 0, 0, NULL);

  SAYS_GERMAN ("render", lesson, "--worksheet", "-o", sheet);
  g_assert_true (g_file_get_contents (sheet, &svg, NULL, NULL));
  text = g_regex_replace (tags, svg, -1, 0, "", 0, NULL);
  assert_german (text);
}

/* po/update finds the messages that are not translated. This finds the English that no catalogue
 * can reach, because it is put into a sentence as it is. */
static void
test_german_holds_no_english (void)
{
  g_autofree char *catalogue = test_read_source ("po/de.po");

  if (g_strcmp0 (gnu_get_libc_version (), "2.39") >= 0)
    g_test_skip ("this C library does not translate in the locale C.UTF-8");
  else if (strstr (catalogue, "msgid \"row %s col %s\"") == NULL)
    g_test_skip ("the catalogue is out of date");
  else
    {
      g_setenv ("LANGUAGE", "de", TRUE);
      g_setenv ("LC_ALL", "C.UTF-8", TRUE);
      SAYS_GERMAN ("solve", "--example", "pin-shape", "--fixes");
      SAYS_GERMAN ("solve", "--example", "obstacle", "--fixes");
      SAYS_GERMAN ("solve", "--example", "congestion", "--fixes");
      SAYS_GERMAN ("solve", "--example", "obstacle", "--edit", "delete obstacle M3 row 1 col 1");
      SAYS_GERMAN ("check", "--example", "obstacle", "--edit",
                   "draw wire M2 row 2 col 0..3 on n1; draw wire M2 row 2 col 2..5 on c");
      SAYS_GERMAN ("check", "--example", "design", "--fixes");
      SAYS_GERMAN ("scan", "--example", "design", "--quick");
      assert_sheet_is_german ("07-stacked-vias");
      assert_sheet_is_german ("13-short");
      assert_sheet_is_german ("27-buried-pin");
      g_unsetenv ("LANGUAGE");
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/teaching/homework", test_homework);
  g_test_add_func ("/teaching/figures-have-real-text", test_figures_have_real_text);
  g_test_add_func ("/teaching/german-holds-no-english", test_german_holds_no_english);
  return g_test_run ();
}
