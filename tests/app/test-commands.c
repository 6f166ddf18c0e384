#include "support/program.h"
#include "support/support.h"

#include <gnu/libc-version.h>
#include <signal.h>

static char *
example_path (const char *name)
{
  g_autofree char *file = g_strconcat (name, ".pinLayout", NULL);

  return g_test_build_filename (G_TEST_DIST, "data", "examples", file, NULL);
}

#define assert_says(status, pattern, ...)                                                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (TestRun) this_run = test_run (NULL, __VA_ARGS__, NULL);                             \
    assert_run (this_run, status, pattern);                                                        \
  }                                                                                                \
  G_STMT_END

static void
test_solve (void)
{
  g_autofree char *crowded = example_path ("pin-shape");
  g_autofree char *adder = example_path ("routable");

  assert_says (1, "pin-shape: Unroutable*Pin-shape conflict*u2/B  M1 row 4..7 col 8*vr=2.24\n*",
               "solve", crowded);
  assert_says (0, "pin-shape: Routable*Cost *via M1 *", "solve", crowded, "--rule", "vr=1.5");
  assert_says (1, "routable: Routable*pin-shape: Unroutable*", "solve", adder, crowded);
  assert_says (
      1,
      "{\"format\": 1, *\"verdict\": \"unroutable\", *\"vr\": 2.24, *\"class\": \"obstacle\", *"
      "\"obstacles\": [[2, 7, 7, 7, 15]], \"rules\": [\"vr\"], \"minimal\": true*",
      "solve", "--json", "--example", "obstacle");
  assert_says (1, "*\"rules\": [], \"cut\": [[2, *", "solve", "--json", "--example", "congestion");
  assert_says (
      0, "*\"eol\": 2, \"M3.eol\": 1, *\"routing\": {\"a\": {\"wires\": [[2, *\"optimal\": false*",
      "solve", adder, "--json", "-r", "M3.eol=1");
  assert_says (1, "pin-shape: Unroutable*", "--timeout", "60");
}

static void
test_session (void)
{
  static const char *const verdicts[] = { "unroutable", "routable", NULL, "unroutable",
                                          "routable" };
  g_autoptr (TestRun) run = test_run ("rule vr=1.5\r\n\n# a comment\nrule vr=x\nundo\nredo",
                                      "session", "--example", "pin-shape", NULL);

  assert_run (run, 2, "stdin:4: rule vr takes a number*");
  for (guint i = 0; i < G_N_ELEMENTS (verdicts); i++)
    {
      g_autoptr (JsonObject) line = test_run_json (run, (int) i);

      g_assert_cmpstr (json_object_get_string_member_with_default (line, "verdict", NULL), ==,
                       verdicts[i]);
      g_assert_cmpint (json_object_has_member (line, "error"), ==, verdicts[i] == NULL);
    }
}

static void
test_check_and_info (void)
{
  const char *stub = "add obstacle M2 row 18 col 5..6";

  assert_says (0, "routable: 0 violations*", "check", "--example", "routable");
  assert_says (1,
               "*\"violations\": [{\"rule\": \"mar\", \"layer\": 2, \"nets\": [], \"box\": [5, 18, "
               "6, 18], \"settled\": true}]}\n",
               "check", "--example", "routable", "--json", "--edit", stub);
  assert_says (0, "*\"columns\": 20, *\"pins\": 14, \"ports\": 4, \"obstacles\": 2, *", "info",
               "--example", "routable", "--json", "--edit", stub);
  assert_says (0, "a\\x1b[2J\n*", "info", "--example", "routable", "--edit",
               "rename clip to \"a\\033[2J\"");
}

static void
test_convert (void)
{
  g_autofree char *document = test_scratch_path ("é.gridlock");
  g_autofree char *clip = test_scratch_path ("out.pinLayout");
  g_autofree char *rules = test_scratch_path ("mild.rules");
  g_autoptr (TestRun) lossy = NULL;

  assert_says (0, "", "convert", "--example", "pin-shape", "--rule", "vr=1.5", "-o", document);
  assert_says (0, "*Routable*", "solve", document);
  lossy = test_run (NULL, "convert", document, "-o", clip, NULL);
  g_assert_true (g_str_has_prefix (lossy->err, "warning: a .pinLayout file holds no rule values"));
  assert_says (1, "*Unroutable*", "solve", clip);
  assert_says (0, "", "convert", document, "-o", rules);
  assert_says (0, "*Routable*", "solve", clip, "--rules", rules);
}

static void
test_a_window_is_saved_whole (void)
{
  g_autofree char *lef = g_test_build_filename (G_TEST_DIST, "tests/fuzz/seeds/every.lef", NULL);
  g_autofree char *def = g_test_build_filename (G_TEST_DIST, "tests/fuzz/seeds/every.def", NULL);
  g_autofree char *document = test_scratch_path ("window.gridlock");

  assert_says (0, "", "convert", lef, def, "--box", "0,0,2.7,2.2", "-o", document);
  assert_says (0, "*\"m2.AREA\": 0.016*\"wires\": [[\"m*", "solve", document, "--json");
  assert_says (2, "*rule AREA takes a number*", "solve", document, "--rule", "area=x");
}

static void
test_a_window_without_wiring_says_so (void)
{
  g_autofree char *lef =
      g_test_build_filename (G_TEST_DIST, "tests/engine/access/faults.lef", NULL);
  g_autofree char *def = g_test_build_filename (G_TEST_DIST, "tests/engine/access/tight.def", NULL);
  g_autofree char *out = test_scratch_path ("unrouted.def");
  g_autoptr (TestRun) run =
      test_run (NULL, "convert", lef, def, "--box", "0,0,1.2,1.2", "-o", out, NULL);

  assert_run (run, 0, "*");
  g_assert_nonnull (strstr (run->err, "written without a routing"));
}

static void
test_generate_feeds_a_pipe (void)
{
  g_autoptr (TestRun) made =
      test_run (NULL, "generate", "--columns", "40", "--density", "0.25", "--seed", "7", NULL);
  g_autoptr (TestRun) read = test_run (made->out, "info", "-", "--json", NULL);

  assert_run (read, 0, "*\"columns\": 40, *\"layers\": 4, *\"pins\": 20, *");
}

static void
test_bad_input_touches_no_output (void)
{
  g_autofree char *empty = test_scratch_file ("empty", "");
  g_autofree char *foreign = test_scratch_file ("foreign", "Dear diary,\n");
  g_autofree char *cut =
      test_scratch_file ("cut", "a   Width of Routing Clip = 8\na   Height of Rou");
  g_autofree char *out = test_scratch_file ("out.gridlock", "precious");
  g_autofree char *netlist = g_test_build_filename (G_TEST_DIST, "data/examples/cells.sp", NULL);
  g_autofree char *kept = NULL;

  assert_says (2, "nowhere.pinLayout:1: cannot open the file*", "solve", "nowhere.pinLayout", "-o",
               out);
  assert_says (2, "*empty:1: the file is empty\n", "check", empty, "-o", out);
  assert_says (2, "*foreign:1: *", "convert", foreign, "-o", out);
  assert_says (2, "*cut:2: the header “Height of Routing Clip” is missing\n", "session", cut);
  assert_says (2, "command line:2: “delete pin x”: there is no pin x\n", "convert", "--example",
               "routable", "-r", "vr=1", "-e", "delete pin x", "-o", out);
  assert_says (2, "*cells.sp:1: this is a netlist*", "solve", netlist, "-o", out);
  assert_says (2, "/dev/zero:1: this is not a text file\n", "info", "/dev/zero", "-o", out);
  kept = grl_file_read_text (out, NULL);
  g_assert_cmpstr (kept, ==, "precious");
}

static void
test_usage (void)
{
  assert_says (0, "Usage:*Commands:*solve*", "--help");
  assert_says (0, "Usage:\n  gridlock generate *--rent*", "help", "generate");
  assert_says (0, "*Routable*", "solve", "--example=pin-shape", "-j1", "-rvr=1.5");
  assert_says (0, "*flip cell CELL*", "help", "edits");
  assert_says (0, "gridlock " GRL_VERSION "\n", "--version");
  assert_says (2, "gridlock: “slove” is neither a command nor a file*", "slove");
  assert_says (2, "gridlock solve: name a file to read*", "solve");
  assert_says (2, "gridlock solve: --timeout takes a number*", "solve", "--timeout", "1,5");
  assert_says (2, "gridlock solve: --jobs takes a whole number*", "solve", "--jobs", "0");
  assert_says (2, "gridlock generate: 99 pins do not fit*", "generate", "--pins", "99");
  assert_says (2, "*the suffix names no format*", "generate", "-o", "x.txt");
}

/* The catalogue is found in the build folder, and changes neither JSON nor edits. */
static void
test_german (void)
{
  g_setenv ("LANGUAGE", "de", TRUE);
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  if (g_strcmp0 (gnu_get_libc_version (), "2.39") >= 0)
    g_test_skip ("this C library does not translate in the locale C.UTF-8");
  else
    assert_says (1, "*Unverdrahtbar*--edit *M1 row *", "solve", "--example", "pin-shape",
                 "--fixes");
  assert_says (1, "*\"verdict\": \"unroutable\"*", "solve", "--example", "pin-shape", "--json");
  g_unsetenv ("LANGUAGE");
}

static void
test_time_runs_out (void)
{
  g_autofree char *large = test_scratch_path ("large.pinLayout");

  assert_says (0, "", "generate", "--columns", "200", "--rows", "20", "--density", "0.2", "-o",
               large);
  assert_says (3, "*\"verdict\": \"unknown\"*", "solve", large, "--json", "--rule", "vr=1",
               "--timeout", "0.00001");
}

/* Its answer to the first line shows that the program is up, and has not died of anything else. */
static void
test_interrupt (void)
{
  g_autofree char *program = test_program_path ();
  g_autoptr (GSubprocess) child = NULL;
  char first;

  signal (SIGINT, SIG_DFL);
  child = g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                            program, "session", "--example", "routable", NULL);
  g_assert_cmpint (
      g_input_stream_read (g_subprocess_get_stdout_pipe (child), &first, 1, NULL, NULL), ==, 1);
  g_subprocess_send_signal (child, SIGINT);
  g_assert_true (g_subprocess_wait (child, NULL, NULL));
  g_assert_cmpint (g_subprocess_get_term_sig (child), ==, SIGINT);
}

static void
test_the_referee_reads_what_we_write (void)
{
  g_autofree char *referee = test_shared_path ("tools/referee");
  g_autofree char *clip = test_scratch_path ("made.pinLayout");
  g_autofree char *answer = test_scratch_path ("answer.json");

  for (guint i = 0; referee != NULL && grl_example_get (i) != NULL; i++)
    {
      g_autoptr (TestRun) solved = NULL;
      g_autoptr (GSubprocess) judge = NULL;

      assert_says (0, "", "convert", "--example", grl_example_get (i)->name, "-e",
                   "add obstacle M3 row 0..2 col 17", "-o", clip);
      solved = test_run (NULL, "solve", clip, "--json", "-o", answer, NULL);
      judge = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, referee, "verify", clip,
                                answer, NULL);
      g_assert_true (g_subprocess_wait_check (judge, NULL, NULL));
    }
}

static void
test_common_options_are_common (void)
{
  g_autofree char *clip = test_scratch_path ("out.pinLayout");
  g_autofree char *log = test_scratch_path ("answers");
  g_autoptr (TestRun) info =
      test_run (NULL, "info", "--example=routable", "--timeout=1", "--jobs=1", NULL);
  g_autoptr (TestRun) convert =
      test_run (NULL, "convert", "--example=routable", "--json", "-o", clip, NULL);
  g_autoptr (TestRun) session = test_run ("rule vr=1\n", "session", clip, "-o", log, NULL);
  g_autofree char *answers = grl_file_read_text (log, NULL);

  assert_run (info, 0, "routable*");
  assert_run (convert, 0, "");
  assert_run (session, 0, "");
  g_assert_true (g_pattern_match_simple ("{*\"routable\"*}\n{*\"routable\"*}\n", answers));
}

static void
test_suffixes (void)
{
  g_autofree char *rules = test_scratch_path ("SET.RULES"), *picture = test_scratch_path ("a.svg");
  g_autoptr (TestRun) report = test_run (NULL, "solve", "--example=routable", "-o", picture, NULL);

  assert_says (0, "", "convert", "--example=routable", "-r", "mar=3", "-o", rules);
  assert_says (0, "*mar=3*", "info", "--example=routable", "--rules", rules);
  assert_says (2, "*names no format*.gds*.tcl*", "convert", "--example=routable", "-o", "x.foo");
  assert_says (2, "*names no format*.html*", "render", "--example=routable", "-o", "x.jpg");
  assert_run (report, 0, "");
  g_assert_true (g_pattern_match_simple ("*plain report*gridlock render*", report->err));
}

static void
test_what_is_not_for_a_clip_is_named (void)
{
  g_autofree char *lesson = test_scratch_file ("mine.lesson", "[title]\nMine\n");
  g_autoptr (TestRun) run = test_run (NULL, "info", "--example=routable", "--layers=4", NULL);

  assert_run (run, 0, "routable*");
  g_assert_true (g_pattern_match_simple ("*--layers*not to a clip*", run->err));
  assert_says (2, "*mine.lesson:1: this is a lesson*", lesson);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/commands/solve", test_solve);
  g_test_add_func ("/commands/session", test_session);
  g_test_add_func ("/commands/check-and-info", test_check_and_info);
  g_test_add_func ("/commands/convert", test_convert);
  g_test_add_func ("/commands/a-window-is-saved-whole", test_a_window_is_saved_whole);
  g_test_add_func ("/commands/a-window-without-wiring-says-so",
                   test_a_window_without_wiring_says_so);
  g_test_add_func ("/commands/generate-feeds-a-pipe", test_generate_feeds_a_pipe);
  g_test_add_func ("/commands/bad-input-touches-no-output", test_bad_input_touches_no_output);
  g_test_add_func ("/commands/usage", test_usage);
  g_test_add_func ("/commands/german", test_german);
  g_test_add_func ("/commands/time-runs-out", test_time_runs_out);
  g_test_add_func ("/commands/interrupt", test_interrupt);
  g_test_add_func ("/commands/the-referee-reads-what-we-write",
                   test_the_referee_reads_what_we_write);
  g_test_add_func ("/commands/common-options", test_common_options_are_common);
  g_test_add_func ("/commands/suffixes", test_suffixes);
  g_test_add_func ("/commands/not-for-a-clip", test_what_is_not_for_a_clip_is_named);
  return g_test_run ();
}
