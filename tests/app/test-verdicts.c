/* One window, under rules that it meets on the grid, only off the grid, and not at all. Every
 * command must say the same of it. */
#include "support/program.h"
#include "support/support.h"

#define WHOLE_DIE "0,0,1.2,1.2"

typedef struct
{
  const char *rule;
  gboolean routable;
} Case;

typedef struct
{
  char *lef, *def;
} Files;

/* As it is cut, the window routes on its grid: only the rule of a case calls for more sites. */
static void
set_up (Files *files, gconstpointer data)
{
  g_autofree char *lef = test_read_source ("tests/engine/access/faults.lef");
  g_autofree char *def = test_read_source ("tests/engine/access/tight.def");
  g_autoptr (GString) lax = g_string_new (lef);

  g_assert_cmpuint (g_string_replace (lax, "AREA 0.0048", "AREA 0.002", 0), ==, 1);
  *files = (Files){ test_scratch_file ("lax.lef", lax->str), test_scratch_file ("tight.def", def) };
}

static void
tear_down (Files *files, gconstpointer data)
{
  g_free (files->lef);
  g_free (files->def);
}

#define run_on_window(files, self, command, ...)                                                   \
  test_run (NULL, command, (files)->lef, (files)->def, "--box", WHOLE_DIE, "--rule", (self)->rule, \
            __VA_ARGS__, NULL)

static const char *
verdict_of (const Case *self)
{
  return self->routable ? "routable" : "unroutable";
}

static void
assert_verdict (TestRun *taken, int line, const Case *self)
{
  g_autoptr (TestRun) run = taken;
  g_autoptr (JsonObject) json = test_run_json (run, line);

  g_assert_cmpstr (json_object_get_string_member (json, "verdict"), ==, verdict_of (self));
}

static void
assert_says (TestRun *taken, int status, const char *pattern)
{
  g_autoptr (TestRun) run = taken;

  assert_run (run, status, pattern);
}

static void
test_window_commands (Files *files, gconstpointer data)
{
  const Case *self = data;
  g_autofree char *edits =
      g_strdup_printf ("rule %s\nrule M3.SPACING=0.035\nundo\nundo\nredo\n", self->rule);
  g_autofree char *saved = test_scratch_path ("saved.gridlock"),
                  *page = test_scratch_path ("page.html");
  g_autofree char *in_sweep = g_strdup_printf ("*\"verdict\": \"%s\"*", verdict_of (self));
  g_autofree char *html = NULL;

  assert_verdict (run_on_window (files, self, "solve", "--json"), 0, self);
  assert_verdict (run_on_window (files, self, "solve", "--json", "--optimize", "--timeout=0.5"), 0,
                  self);
  assert_verdict (run_on_window (files, self, "why", "--json", "--about", "pin u1/A"), 0, self);
  assert_verdict (run_on_window (files, self, "whatif", "--json"), 0, self);
  for (const int *line = (const int[]){ 1, 2, 3, 5, 0 }; *line != 0; line++)
    assert_verdict (test_run (edits, "session", files->lef, files->def, "--box", WHOLE_DIE, NULL),
                    *line, self);
  assert_says (run_on_window (files, self, "sweep", "--json", "--timeout=0.5"), 0, in_sweep);
  assert_says (run_on_window (files, self, "evidence", "--format=dimacs"), self->routable ? 2 : 0,
               self->routable ? "*is routable*" : "*p cnf*");

  assert_says (run_on_window (files, self, "convert", "-o", saved), 0, "*");
  assert_verdict (test_run (NULL, "solve", saved, "--json", NULL), 0, self);

  assert_says (run_on_window (files, self, "render", "-o", page), 0, "*");
  html = grl_file_read_text (page, NULL);
  g_assert_nonnull (strstr (html, self->routable ? "Routable" : "Unroutable"));
}

static void
test_design_commands (Files *files, gconstpointer data)
{
  const Case *self = data;

  assert_says (
      test_run (NULL, "scan", files->lef, files->def, "--rule", self->rule, "--json", NULL),
      !self->routable,
      self->routable ? "*\"unroutable\": 0, \"unknown\": 0*"
                     : "*\"unroutable\": 1, \"unknown\": 0*");
  assert_says (
      test_run (NULL, "pins", files->lef, "--cell=TIGHT", "--rule", self->rule, "--json", NULL),
      !self->routable,
      self->routable ? "*\"TIGHT\", \"accessible\": true*" : "*\"TIGHT\", \"accessible\": false*");
}

/* The wiring that suits the LEF's own rule is too small for the case's. */
static void
test_repair (Files *files, gconstpointer data)
{
  const Case *self = data;
  g_autofree char *text = grl_file_read_text (files->def, NULL),
                  *repaired = test_scratch_path ("repaired.def");
  g_autoptr (GString) def = g_string_new (text);
  g_autofree char *routed = NULL;

  g_string_replace (def, "( u2 A ) ;",
                    "( u2 A ) + ROUTED M3 ( 450 150 ) ( 450 750 ) NEW M1 ( 450 150 ) V12 "
                    "NEW M2 ( 450 150 ) V23 NEW M1 ( 450 750 ) V12 NEW M2 ( 450 750 ) V23 ;",
                    1);
  routed = test_scratch_file ("routed.def", def->str);
  assert_says (
      test_run (NULL, "repair", files->lef, routed, "--rule", self->rule, "-o", repaired, NULL),
      !self->routable, "*");
  assert_says (test_run (NULL, "check", files->lef, repaired, "--rule", self->rule, NULL),
               !self->routable, "*");
}

/* There is room for 0.12 µm of wire, 0.04 µm wide. */
static void
test_fixes_and_headroom (Files *files, gconstpointer data)
{
  assert_says (run_on_window (files, &(Case){ "M2.AREA=0.01" }, "solve", "--fixes"), 1,
               "*rule M2.AREA=0.0048'*");
  assert_says (run_on_window (files, &(Case){ "M2.AREA=0.002" }, "whatif", "-x", "M2.AREA"), 0,
               "*M2.AREA*Up to 0.0048;*");
}

int
main (int argc, char **argv)
{
  static const Case cases[] = { { "M2.AREA=0.002", TRUE },
                                { "M2.AREA=0.0048", TRUE },
                                { "M2.AREA=0.005", FALSE } };
  static const struct
  {
    const char *name;
    void (*run) (Files *, gconstpointer);
  } tests[] = { { "window", test_window_commands },
                { "design", test_design_commands },
                { "repair", test_repair } };

  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (guint k = 0; k < G_N_ELEMENTS (tests); k++)
      {
        g_autofree char *path = g_strdup_printf ("/verdicts/%s/%s", tests[k].name, cases[i].rule);

        g_test_add (path, Files, &cases[i], set_up, tests[k].run, tear_down);
      }
  g_test_add ("/verdicts/fixes-and-headroom", Files, NULL, set_up, test_fixes_and_headroom,
              tear_down);
  return g_test_run ();
}
