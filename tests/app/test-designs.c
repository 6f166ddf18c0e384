/* The commands on LEF/DEF designs, as a user runs them. */
#include "support/program.h"
#include "support/tiny-design.h"

#include <glib/gstdio.h>

/* Nets n and m cross on m2. */
#define SHORTED                                                                                    \
  TEST_TWO_GATES                                                                                   \
  "NETS 3 ;\n"                                                                                     \
  "- n ( u1 Y ) ( u2 A ) + ROUTED m1 ( 2700 2900 ) via1 ( 4300 * ) via1 ;\n"                       \
  "- m ( u1 A ) ( u2 Y ) + ROUTED m1 ( 2300 3300 ) via1 ( 3500 * ) ( * 2500 ) ( 4700 * ) ( * "     \
  "2700 ) via1 ;\n"                                                                                \
  "-   idle    + ROUTED m3 ( 100 100 ) ( 900 * ) ; # as it was\n"                                  \
  "END NETS\n"

#define PLACED TEST_TWO_GATES "NETS 2 ; - n ( u1 Y ) ( u2 A ) ; - m ( u1 A ) ( u2 Y ) ; END NETS\n"
#define OVER_PIN "BLOCKAGES 1 ; - LAYER m2 RECT ( 2100 2400 ) ( 2400 3600 ) ; END BLOCKAGES\n"

typedef struct
{
  char *tech, *cells, *def;
} Files;

#define ALL(files) (files).cells, (files).def, (files).tech

static Files
write_files (const char *body)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (body);

  return (Files){ test_scratch_file ("tech.tlef", tech),
                  test_scratch_file ("cells.lef", test_cells_lef),
                  test_scratch_file ("top.def", def) };
}

static void
clear_files (Files *self)
{
  g_free (self->tech);
  g_free (self->cells);
  g_free (self->def);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Files, clear_files)

#define expect(status, pattern, ...)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (TestRun) run_ = test_run (NULL, __VA_ARGS__, NULL);                                 \
    assert_run (run_, status, pattern);                                                            \
  }                                                                                                \
  G_STMT_END

static void
test_info_and_check (void)
{
  g_auto (Files) files = write_files (SHORTED);
  g_autofree char *markers = test_scratch_path ("out.lyrdb");

  expect (
      0, "*\"dbu\": 1000, \"die\": [0, 0, 10, 10], \"components\": 2,*\"nets\": 3,*\"macros\": 2,*",
      "info", "--json", ALL (files));
  expect (1,
          "*\"rule\": \"short\", \"layer\": \"m2\", \"nets\": [\"m\", \"n\"], \"box\": [3.45, "
          "2.85, 3.55, 2.95]*",
          "check", "--json", "--markers", markers, ALL (files));
  expect (1, "*SPACING on m2*", "check", "--rule", "m2.SPACING=0.35", ALL (files));
  expect (1, "*reroute (1×): short on m2*", "scan", markers, ALL (files));
  expect (2, "*top.def:6: cell GATE is in none of the LEF files*", "check", files.tech, files.def);
  expect (2, "*add the technology LEF*", "check", files.cells, files.def);
}

static void
test_solve (void)
{
  g_auto (Files) files = write_files (PLACED OVER_PIN);
  g_autofree char *document = test_scratch_path ("window.gridlock");

  expect (0, "*\"optimistic\": true*", "solve", "--json", "--pin", "u2/Y", ALL (files));
  expect (1, "*In the way: the m2 blockage at 2.25,3*", "solve", "--net", "m", ALL (files));
  expect (0, "*Routable*", "solve", "--box", "1.5,1.5,5,4", "--free", "n", "--layers", "m3",
          ALL (files));
  expect (2, "*one of --box, --pin and --net*", "solve", ALL (files));
  expect (2, "*outside the die*", "solve", "--box", "20,20,21,21", ALL (files));

  expect (0, "", "convert", "--pin", "u1/A", "-o", document, ALL (files));
  g_assert_cmpint (g_remove (files.tech), ==, 0);
  expect (1, "*In the way: the m2 blockage at 2.25,3*", "solve", document);
}

/* The strap lies 1 µm outside the window, and within 2.5 µm of all of it. */
static void
test_a_raised_rule_widens_the_window (void)
{
  g_auto (Files) files = write_files (
      "PINS 2 ;\n- a + NET n + LAYER m1 ( -50 -50 ) ( 50 50 ) + PLACED ( 2100 2100 ) N ;\n"
      "- b + NET n + LAYER m1 ( -50 -50 ) ( 50 50 ) + PLACED ( 2100 4100 ) N ;\nEND PINS\n"
      "SPECIALNETS 1 ;\n- p + USE POWER + RECT m2 ( 3900 2000 ) ( 4000 4000 ) ;\nEND SPECIALNETS\n"
      "NETS 1 ;\n- n ( PIN a ) ( PIN b ) ;\nEND NETS\n");
  g_autofree char *saved = test_scratch_path ("wide.gridlock");
  g_autoptr (TestRun) reopened = NULL;

#define WINDOW "--box", "1.5,1.5,2.9,4.7", "--layers", "m2:m2", ALL (files)
  expect (1, "*In the way*", "solve", "--rule", "m2.SPACING=2.5", WINDOW);
  expect (0, "", "convert", "--rule", "m2.SPACING=1.5", "-o", saved, WINDOW);
  reopened = test_run (NULL, "solve", saved, NULL);
  assert_run (reopened, 0, "*Routable*\nRoutings are sought*");
  expect (0, "", "convert", "-o", saved, WINDOW);
  expect (0, "*“Routable” may be wrong*", "solve", "--rule", "m2.SPACING=2.5", saved);
  expect (0, "*\"rules_reach_beyond\": true*", "solve", "--json", "--rule", "m2.SPACING=2.5",
          saved);
#undef WINDOW
}

static void
test_moves_are_exported (void)
{
  g_auto (Files) files = write_files (PLACED OVER_PIN);
  g_autofree char *def = test_scratch_path ("moved.def"), *tcl = test_scratch_path ("moved.tcl");

  expect (0, "", "convert", "--pin", "u1/A", "-e", "shift cell u1 by 3 sites; flip cell u1", "-o",
          def, ALL (files));
  assert_file (def,
               "*- u1 GATE + PLACED ( 2600 2000 ) FN ;\n- u2 GATE + PLACED ( 4000 2000 ) N ;*");
  expect (0, "*unroutable: 0, unknown: 0*", "scan", files.tech, files.cells, def);
  expect (0, "", "convert", "--pin", "u1/A", "-e", "shift cell u1 by 2 sites", "-o", tcl,
          ALL (files));
  assert_file (tcl,
               "*findInst u1]\n$inst setOrient R0\n*round(2.4 *dpl::set_padding_inst $inst 2 0\n");
  expect (2, "*would overlap cell u2*", "convert", "--pin", "u1/A", "-e",
          "shift cell u1 by 7 sites", "-o", def, ALL (files));
}

static void
test_edits_of_a_whole_design (void)
{
  g_auto (Files) files = write_files (SHORTED);
  g_autofree char *def = test_scratch_path ("edited.def"), *lef = test_scratch_path ("edited.lef");
  const char *longer = "extend library pin GATE/A with m1 0.25,1.4,0.35,1.6";
  g_autoptr (TestRun) run = NULL;

  expect (1, "*short*", "check", "-e", "unroute net n", "-e", "undo", ALL (files));
  expect (1, "*: 1 violation\n*open on m1: n\n", "check", "-e", "unroute net n", ALL (files));
  expect (2, "*command line:1: “flip cell u9”: *no instance u9*", "scan", "-e", "flip cell u9",
          ALL (files));
  expect (0, "*\"after\": 0*", "repair", "--json", "-e", "add blockage m4 8,8,9,9", "-o", def,
          ALL (files));
  assert_file (def, "*BLOCKAGES 1 ;*LAYER m4 RECT ( 8000 8000 ) ( 9000 9000 )*");
  run = test_run (NULL, "convert", "-e", longer, "-o", def, ALL (files), NULL);
  assert_run (run, 0, "");
  g_assert_nonnull (strstr (run->err, "library cell GATE is not written"));
  expect (0, "", "convert", "-e", longer, "-o", lef, files.tech, files.cells);
  assert_file (lef, "*LAYER m1 ; RECT 0.25 1.4 0.35 1.6 ;*");
  expect (2, "*only a library*", "info", "-e", "add blockage m4 8,8,9,9", files.tech, files.cells);
  expect (1, "*GATE*", "pins", "--cell", "GATE", "-e",
          "extend library obstruction GATE with m2 -1,-1,2,3", files.tech, files.cells);
  expect (0, "*", "pins", "--cell", "GATE", "-e", "move library pin GATE/A by 0,0.1", "--lef", lef,
          files.tech, files.cells);
  assert_file (lef, "*RECT 0.25 0.7 0.35 1.5 ;*");
}

static void
test_repair (void)
{
  g_auto (Files) files = write_files (SHORTED);
  g_autofree char *def = test_scratch_path ("repaired.def");

  expect (0, "*\"before\": 1, \"after\": 0, \"changed_nets\": [\"?\"]*", "repair", "--json", "-o",
          def, ALL (files));
  assert_file (def, "*" TEST_TWO_GATES
                    "*-   idle    + ROUTED m3 ( 100 100 ) ( 900 * ) ; # as it was\n*");
  expect (0, "top: 0 violations\n", "check", files.tech, files.cells, def);
}

static void
test_repair_writes_on_a_time_out (void)
{
  g_auto (Files) files = write_files (SHORTED);
  g_autofree char *def = test_scratch_path ("stopped.def");

  expect (3, "*", "repair", "--timeout", "0.000001", "-o", def, ALL (files));
  assert_file (def, "*" SHORTED "*");
}

static void
test_repair_joins_and_gives_up (void)
{
  g_auto (Files) files =
      write_files (TEST_TWO_GATES OVER_PIN "NETS 2 ; - n ( u1 Y ) ( u2 A ) ;\n"
                                           "- m ( u1 A ) ( u2 Y ) + ROUTED m1 ( 2300 3300 ) via1 "
                                           "via2 ( 4700 * ) via2 via1 ; END NETS\n");
  g_autofree char *def = test_scratch_path ("repaired.def");

  expect (1,
          "*2 violations before, 1 after*rerouted: n\n*short on m2: BLOCKAGE, m\n*pin u1/A*shuts a "
          "pin in*cell u1*resolves it.*",
          "repair", "-o", def, ALL (files));
}

/* Rows of gates far apart, with a blockage over the same pin of some. */
static char *
many_gates (void)
{
  GString *components = g_string_new ("COMPONENTS 9 ;\n");
  g_autoptr (GString) nets = g_string_new ("NETS 9 ;\n");
  g_autoptr (GString) blockages = g_string_new ("BLOCKAGES 3 ;\n");

  for (int i = 0; i < 9; i++)
    {
      int x = 1000 + i % 3 * 3200, y = 600 + i / 3 * 3200;

      g_string_append_printf (components, "- u%d GATE + PLACED ( %d %d ) %s ;\n", i, x, y,
                              i < 6 ? "N" : "FS");
      g_string_append_printf (nets, "- n%d ( u%d Y ) ( u%d A ) ;\n", i, i, (i + 4) % 9);
      if (i % 3 == 1)
        g_string_append_printf (blockages, "- LAYER m2 RECT ( %d %d ) ( %d %d ) ;\n", x + 100,
                                y + 400, x + 400, y + 1600);
    }
  g_string_append_printf (components, "END COMPONENTS\n%sEND NETS\n%sEND BLOCKAGES\n", nets->str,
                          blockages->str);
  return g_string_free (components, FALSE);
}

static void
test_scan_groups_by_cause (void)
{
  g_autofree char *body = many_gates ();
  g_auto (Files) files = write_files (body);

  expect (1,
          "*routable: 6, unroutable: 3, unknown: 0\nDifferent surroundings: 4.*"
          "1. obstacle (3 pins): Pins are covered by a blockage on m2\n*u1/A\n*u4/A\n*u7/A\n",
          "scan", ALL (files));
}

static void
test_shards_with_gnu_parallel (void)
{
  g_autofree char *body = many_gates (), *program = test_program_path ();
  g_auto (Files) files = write_files (body);
  g_autofree char *parallel = g_find_program_in_path ("parallel");
  g_autofree char *pattern = test_scratch_path ("part{}.json"),
                  *one = test_scratch_path ("part1.json");
  g_autofree char *two = test_scratch_path ("part2.json"),
                  *three = test_scratch_path ("part3.json");
  const char *command[] = { parallel,    "--will-cite", "--quote", program, "scan",
                            ALL (files), "--shard",     "{}/3",    "-o",    pattern,
                            ":::",       "1",           "2",       "3",     NULL };
  g_autoptr (TestRun) whole = test_run (NULL, "scan", "--json", ALL (files), NULL);
  g_autoptr (TestRun) merged = NULL;
  g_autoptr (TestRun) again = NULL;

  g_assert_nonnull (parallel);
  g_assert_true (
      g_spawn_sync (NULL, (char **) command, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL));

  /* As if the second had been killed. */
  g_assert_cmpint (g_remove (two), ==, 0);
  expect (2, "*shard 2/3 is missing*", "merge", one, three);
  again = test_run (NULL, "scan", "--shard", "2/3", "--rule", "m3.SPACING=0.05", "-o", two,
                    ALL (files), NULL);
  expect (2, "*shard 2/3 is from a scan of another design*", "merge", one, two, three);
  g_clear_pointer (&again, test_run_free);
  again = test_run (NULL, "scan", "--shard", "2/3", "-o", two, ALL (files), NULL);
  expect (2, "*given twice*", "merge", one, two, two, three);

  merged = test_run (NULL, "merge", "--json", three, one, two, NULL);
  g_assert_cmpint (merged->status, ==, 1);
  g_assert_cmpstr (merged->out, ==, whole->out);
}

static void
test_a_spoilt_shard_is_refused (void)
{
  static const char *const cases[][3] = {
    { "\"class\": \"", "\"class\": \"X", "*shard:*: there is no class of finding named X*" },
    { "\"layer\": \"", "\"layer\": \"X", "*shard:*: layer X* is not among*" },
    { "\"box\": \\[[^,]*", "\"box\": [\"n/a\"", "*shard:*: *\"box\" of four numbers*" },
    { "\"format\": 1", "\"format\": 2", "*shard:*: \"format\" should be 1\n" },
  };
  g_auto (Files) files = write_files (SHORTED);
  g_autoptr (TestRun) scan = test_run (NULL, "scan", "--json", ALL (files), NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GRegex) part = g_regex_new (cases[i][0], 0, 0, NULL);
      g_autofree char *text =
          g_regex_replace_literal (part, scan->out, -1, 0, cases[i][1], 0, NULL);
      g_autofree char *path = test_scratch_file ("shard", text);

      expect (2, cases[i][2], "merge", path);
    }
}

static void
test_shared_repair (void)
{
  g_auto (GStrv) paths = test_shared_design_paths ("nangate45/drc_test.def");
  g_autofree char *def = test_scratch_path ("repaired.def");

  if (paths == NULL)
    return;
  expect (0, "*\"before\": 26, \"after\": 0,*", "repair", "--json", "-o", def, paths[0], paths[1],
          paths[2]);
  expect (0, "gcd: 0 violations\n", "check", paths[0], paths[1], def);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/designs/info-and-check", test_info_and_check);
  g_test_add_func ("/designs/solve", test_solve);
  g_test_add_func ("/designs/raised-rule", test_a_raised_rule_widens_the_window);
  g_test_add_func ("/designs/moves-are-exported", test_moves_are_exported);
  g_test_add_func ("/designs/whole-design-edits", test_edits_of_a_whole_design);
  g_test_add_func ("/designs/repair", test_repair);
  g_test_add_func ("/designs/repair-time-out", test_repair_writes_on_a_time_out);
  g_test_add_func ("/designs/repair-joins-and-gives-up", test_repair_joins_and_gives_up);
  g_test_add_func ("/designs/scan-groups-by-cause", test_scan_groups_by_cause);
  g_test_add_func ("/designs/shards-with-gnu-parallel", test_shards_with_gnu_parallel);
  g_test_add_func ("/designs/spoilt-shard", test_a_spoilt_shard_is_refused);
  g_test_add_func ("/designs/shared-repair", test_shared_repair);
  return g_test_run ();
}
