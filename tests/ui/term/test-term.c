/* Drives the terminal view in tmux, with real keys, and reads the screen. */
#include "support/program.h"
#include "support/support.h"

#include <signal.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)
#define POLL (30 * G_TIME_SPAN_MILLISECOND)

/* Notes the program's process ID in the file $0, and says how it ended. */
#define WRAPPER "sh -c 'echo $$ > \"$0\"; exec \"$@\"' \"$0\" \"$@\"; echo ended with $?; exec cat"

typedef struct
{
  char *folder; /* a short path, as that of a socket must be */
  char *socket;
} Terminal;

G_GNUC_NULL_TERMINATED static char *
ask_tmux (Terminal *self, ...)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) argv = NULL;
  char *output;
  va_list args;

  g_strv_builder_add_many (builder, "tmux", "-u", "-f", "/dev/null", "-S", self->socket, NULL);
  va_start (args, self);
  for (const char *word; (word = va_arg (args, const char *)) != NULL;)
    g_strv_builder_add (builder, word);
  va_end (args);
  argv = g_strv_builder_end (builder);
  g_spawn_sync (self->folder, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, NULL,
                &error);
  g_assert_no_error (error);
  return output;
}

#define tmux(self, ...) g_free (ask_tmux (self, __VA_ARGS__, NULL))
#define press(self, ...) tmux (self, "send-keys", __VA_ARGS__)

static void
enter (Terminal *self, const char *line)
{
  press (self, "-l", line);
  press (self, "Enter");
}

static void
expect (Terminal *self, const char *pattern)
{
  for (gint64 deadline = g_get_monotonic_time () + PATIENCE;; g_usleep (POLL))
    {
      g_autofree char *screen = ask_tmux (self, "capture-pane", "-p", NULL);

      if (g_pattern_match_simple (pattern, screen))
        return;
      if (g_get_monotonic_time () > deadline)
        {
          tmux (self, "kill-server");
          g_error ("expected “%s” on this screen:\n%s", pattern, screen);
        }
    }
}

/* With no command: there is no display, so the terminal view is what the program falls back on. */
static void
launch (Terminal *self, const char *setting, const char *argument)
{
  g_autofree char *program = test_program_path ();
  g_autofree char *pid_file = test_scratch_path ("pid");
  g_autofree char *state = g_strconcat ("XDG_STATE_HOME=", g_get_user_state_dir (), NULL);

  tmux (self, "respawn-pane", "-k", "sh", "-c", WRAPPER, pid_file, "env", "-u", "DISPLAY", "-u",
        "WAYLAND_DISPLAY", state, setting, program, argument);
}

static void
start (Terminal *self, const char *setting, const char *argument)
{
  launch (self, setting, argument);
  expect (self, "*outable*");
}

static void
set_up (Terminal *self, gconstpointer data)
{
  self->folder = g_mkdtemp (g_strdup ("/tmp/gridlock-term-XXXXXX"));
  self->socket = g_build_filename (self->folder, "tmux", NULL);
  tmux (self, "new-session", "-d", "-x", "80", "-y", "24", "cat", ";", "set", "status", "off", ";",
        "set", "-s", "escape-time", "0");
}

static void
tear_down (Terminal *self, gconstpointer data)
{
  tmux (self, "kill-server");
  unlink (self->socket);
  g_assert_no_errno (rmdir (self->folder));
  g_free (self->socket);
  g_free (self->folder);
}

static char *
make_empty_clip (void)
{
  char *path = test_scratch_path ("empty.pinLayout");
  g_autoptr (TestRun) made = test_run (NULL, "generate", "--columns", "12", "--rows", "1", "--pins",
                                       "0", "-o", path, NULL);

  assert_run (made, 0, "");
  return path;
}

static void
test_draw_repair_save_and_reopen (Terminal *self, gconstpointer data)
{
  g_autofree char *empty = make_empty_clip ();
  g_autofree char *saved = test_scratch_path ("drawn.gridlock");
  g_autoptr (GrlProblem) problem = NULL;

  start (self, "LC_ALL=C", empty);
  enter (self, ":add net a; add net b; net a leaves; net b leaves");
  press (self, "Down", "Down", "l", "l", "l", "p", "a", "Enter", "Right", "p", "b", "Enter");
  expect (self, "*Unroutable*Pin-shape conflict*█*Smallest fix*row 3 col 4 · pin2*");
  press (self, "w");
  expect (self, "*Why* 1. *○*");
  press (self, "f");
  expect (self, "*Preview: Routable*Fixes* 1. *");
  press (self, "Enter");
  expect (self, "*  Routable · *Diagnosis*●*");
  press (self, "u");
  expect (self, "*Unroutable*");
  press (self, "U", "s", "C-u");
  enter (self, saved);
  expect (self, " empty *Routable*Saved*");
  press (self, "q");
  expect (self, "*ended with 0*");

  problem = grl_problem_load (saved, NULL);
  g_assert_cmpint (grl_problem_n_pins (problem), ==, 2);
  start (self, "LC_ALL=C.UTF-8", saved);
  expect (self, " empty * Routable*●*");
}

static void
test_rules_and_pins (Terminal *self, gconstpointer data)
{
  g_autofree char *plain = NULL;

  start (self, "NO_COLOR=1", "--example=pin-shape");
  press (self, "r", "Down", "Down", "Down", "Down");
  expect (self, "*[x] vr=2.24 !*Via spacing*");
  plain = ask_tmux (self, "capture-pane", "-p", "-e", NULL);
  g_assert_null (strstr (plain, "[31m"));
  press (self, "Space");
  expect (self, "* Routable*[ ] vr=2.24*");
  press (self, "u", "y");
  expect (self, "*Unroutable*History*+ rule vr off*> ! Start*");
  press (self, "Tab");
  enter (self, "/u2/A");
  press (self, "k", "-");
  expect (self, "*u2/A  M1 row 5..7 col 7*");
  press (self, "+", "+", "+");
  expect (self, "* Routable*u2/A  M1 row 2..7 col 7*");
  enter (self, ":move pin u2/A by 1 col");
  expect (self, "*pin u2/B overlaps pin u2/A*: move pin u2/A by 1 col*");
  press (self, "C-u", "Enter", "?");
  expect (self, "*Keys*Undo, redo*");
  tmux (self, "resize-window", "-x", "30", "-y", "6");
  expect (self, "The terminal is too small.*");
  tmux (self, "resize-window", "-x", "150", "-y", "40");
  press (self, "x", "v", "q");
  expect (self, "*M1*M2*M3*Save the edits before quitting?*");
  press (self, "n");
  expect (self, "*ended with 0*");
}

/* Once it has copied its work aside, in a file with this suffix. */
static void
kill_program (Terminal *self, const char *suffix)
{
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
  g_autofree char *pid_file = test_scratch_path ("pid");
  g_autofree char *pid = NULL;
  int number;

  for (gint64 deadline = g_get_monotonic_time () + PATIENCE;; g_usleep (POLL))
    {
      g_auto (GStrv) copies = grl_folder_list (folder, suffix);

      if (copies[0] != NULL)
        break;
      g_assert_cmpint (g_get_monotonic_time (), <, deadline);
    }
  pid = grl_file_read_text (pid_file, NULL);
  g_assert_true (grl_parse_int (g_strstrip (pid), &number) && number > 1);
  kill (number, SIGKILL);
  expect (self, "*ended with 137*");
}

static void
test_killed_work_is_recovered (Terminal *self, gconstpointer data)
{
  start (self, "NO_COLOR=", "--example=pin-shape");
  enter (self, ":rule vr=1.25");
  kill_program (self, ".gridlock");

  start (self, "NO_COLOR=", "--example=routable");
  expect (self, "*Unsaved edits of “pin-shape”*");
  press (self, "y", "r");
  expect (self, "?pin-shape*vr=1.25*");
  press (self, "q", "n");
  expect (self, "*ended with 0*");
}

static void
test_offers_to_reload (Terminal *self, gconstpointer data)
{
  g_autofree char *path = make_empty_clip ();
  g_autoptr (TestRun) changed = NULL;

  start (self, "NO_COLOR=", path);
  changed = test_run (NULL, "convert", "--example", "congestion", "-o", path, NULL);
  expect (self, "*The file has changed on disk*");
  press (self, "y");
  expect (self, "*Unroutable*Congestion*◎*");
  press (self, "q");
  expect (self, "*ended with 0*");
}

/* Waits for a count in the title line that is below `above`, and returns it. */
static int
expect_fewer_markers (Terminal *self, int above)
{
  for (gint64 deadline = g_get_monotonic_time () + PATIENCE;; g_usleep (POLL))
    {
      g_autofree char *title = ask_tmux (self, "capture-pane", "-p", "-E", "0", NULL);
      g_auto (GStrv) words = grl_text_words (g_strstrip (title));
      int count;

      if (g_strv_length (words) == 3 && grl_parse_int (words[1], &count) && count < above)
        return count;
      if (g_get_monotonic_time () > deadline)
        expect (self, "fewer markers");
    }
}

static void
expect_markers (Terminal *self, int count)
{
  g_autofree char *pattern = g_strdup_printf ("?counter * %d markers*", count);

  expect (self, pattern);
}

static void export(Terminal *self, const char *path)
{
  press (self, "e", "C-u");
  enter (self, path);
  expect (self, "*Changes that the file does not hold*Saved*");
  press (self, "Escape");
  expect (self, "*There are no markers*");
}

static void
test_close_the_example_design (Terminal *self, gconstpointer data)
{
  g_autofree char *project = test_scratch_path ("counter.gridlock");
  g_autofree char *def = test_scratch_path ("clean.def"), *lef = test_scratch_path ("clean.lef");
  g_autoptr (TestRun) check = NULL;
  int count;

  start (self, "NO_COLOR=1", NULL);
  expect (self, "*Press d for the example design*");
  press (self, "d");
  count = expect_fewer_markers (self, G_MAXINT);
  enter (self, "/next3");
  press (self, "Enter");
  expect (self, "*Nothing joins*Reroute net next3*µm*");
  press (self, "f");
  expect (self, "*Before*After*Fixes* 1. Reroute*");
  press (self, "Enter");
  expect_markers (self, count - 1);
  enter (self, "/carry2_n");
  expect (self, "*Smallest fix*Shift cell inv1*");
  press (self, "a");
  expect_markers (self, count - 2);
  press (self, "u", "u");
  expect_markers (self, count);
  press (self, "U", "U");
  expect_markers (self, count -= 2);
  press (self, "Space", "s", "C-u");
  enter (self, project);
  expect (self, "*Saved*");
  press (self, "q");
  expect (self, "*ended with 0*");

  launch (self, "LC_ALL=C", project);
  expect_markers (self, count);
  expect (self, "*[x]*");
  press (self, "y");
  expect (self, "*History*cell inv1*Start*");
  for (press (self, "w"); count > 0; count = expect_fewer_markers (self, count))
    {
      expect (self, "*Smallest fix*");
      press (self, "a");
    }
  export(self, def);
  export(self, lef);
  press (self, "q", "n");
  expect (self, "*ended with 0*");
  check = test_run (NULL, "check", lef, def, NULL);
  assert_run (check, 0, "counter: 0 violations*");
}

static void
test_a_repair_is_recovered (Terminal *self, gconstpointer data)
{
  int count;

  launch (self, "NO_COLOR=", "--example=design");
  count = expect_fewer_markers (self, G_MAXINT);
  enter (self, "/tone");
  press (self, "r", "m");
  expect_markers (self, count - 1);
  kill_program (self, ".project");

  start (self, "NO_COLOR=", "--example=routable");
  expect (self, "*Unsaved edits of “counter”*");
  press (self, "y");
  expect_markers (self, count - 1);
  press (self, "u");
  expect_markers (self, count);
  press (self, "q", "n");
  expect (self, "*ended with 0*");
}

static void
test_places_are_tabs (Terminal *self, gconstpointer data)
{
  g_autofree char *project = test_scratch_path ("tabs.gridlock");
  int count;

  launch (self, "NO_COLOR=1", "--example=design");
  count = expect_fewer_markers (self, G_MAXINT);
  enter (self, "/tone");
  press (self, "o");
  expect (self, "* Design │ tone, wrap │*A router could have avoided*");
  press (self, "a");
  expect_markers (self, count - 1);
  expect (self, "*The marker is gone.*");
  press (self, "u");
  expect (self, "*Smallest fix*Reroute*");

  /* A box has the fixes of its window. */
  enter (self, "/inv1");
  press (self, "O");
  expect (self, "* tone, wrap │ *µm │*Obstacle conflict*1. Shift cell inv1*");
  press (self, "Enter");
  expect_fewer_markers (self, count);
  expect (self, "*Routable with new wiring*");
  press (self, "s", "C-u");
  enter (self, project);
  expect (self, "*Saved*");
  press (self, "q");
  expect (self, "*ended with 0*");

  launch (self, "NO_COLOR=1", project);
  expect (self, "* Design │ tone, wrap │ *µm │*Markers*");
  press (self, "]");
  expect (self, "*Diagnosis*Reroute*");
  press (self, "X");
  expect (self, "* Design │ ?.*µm │*Markers*");
  press (self, "q");
  expect (self, "*ended with 0*");
}

static void
test_a_rule_is_plotted (Terminal *self, gconstpointer data)
{
  int count;

  launch (self, "NO_COLOR=1", "--example=design");
  count = expect_fewer_markers (self, G_MAXINT);
  enter (self, "/q0");
  press (self, "i");
  expect (self, "*: M3.ENDOFLINE*");
  enter (self, "=0.1,0.14,0.2");
  expect (self, "*0.1 ┤█* 13*0.14 ┤█* 14 ← now*0.2 ┤█*");
  expect (self, "*0.1: 1 go, 0 come*Least relaxations*0.12*");
  press (self, "Enter");
  expect_markers (self, count - 1);
  press (self, "i", "C-u");
  enter (self, "NOTHING");
  expect (self, "*NOTHING*Vary*: NOTHING*");
  press (self, "C-u");
  enter (self, "SPACING");
  press (self, "q", "n");
  expect (self, "*ended with 0*");
}

static void
test_a_window_is_true_to_scale (Terminal *self, gconstpointer data)
{
  g_autofree char *path = test_scratch_path ("window.gridlock");
  g_autoptr (TestRun) cut =
      test_run (NULL, "convert", "--example=design", "--box=5,6,8,9", "-o", path, NULL);

  start (self, "LC_ALL=C.UTF-8", path);
  expect (self, "*8╴*7╴*µm*╵6*╵7*, * µm*");
  press (self, "g");
  expect (self, "*\nrow * col *");
  press (self, "q");
  expect (self, "*ended with 0*");
}

static void
test_lessons (Terminal *self, gconstpointer data)
{
  launch (self, "A=1", "12-choosing-a-fix");
  expect (self, "*Lesson*[ ] *");
  press (self, "!");
  expect (self, "*Solved*");

  press (self, "n");
  expect (self, "*Short*Part 1 of 2*Short: they share*nm*");
  press (self, "a");
  enter (self, "a c");
  expect (self, "*That is not right*");
  press (self, "a");
  enter (self, "a b");
  press (self, "Space");
  expect (self, "*Net b on M2*");
  press (self, "-N", "10", "Up");
  expect (self, "*This part is done*");
  press (self, "n", ":");
  enter (self, "add patch M2 320,200,360,440nm on c");
  expect (self, "*Solved*");
  press (self, "q");
  expect (self, "*ended with 0*");
}

static void
test_a_lesson_hides (Terminal *self, gconstpointer data)
{
  g_autofree char *path = test_scratch_file (
      "why.lesson", "[title]\nWhy?\n[text]\nLook.\n[task]\nName the rule.\n[goal]\nask rule\n"
                    "[hide]\nclass\n[solution]\nanswer 1 eol\n"
                    "[grid]\n"
                    "columns 12\n"
                    "[setup]\n"
                    "add net a\n"
                    "add pin p at M1 row 4 col 6 on a\n"
                    "add pin q at M1 row 3..7 col 10 on a\n"
                    "add obstacle M2 row 4 col 0..4\n");

  start (self, "A=1", path);
  press (self, "Escape");
  expect (self, "*Diagnosis*The lesson leaves it*");
  press (self, "w");
  expect (self, "*The lesson leaves that*");
  press (self, "f", "Enter");
  expect (self, "*Unroutable*Fixes*The lesson leaves that*");
  press (self, "a");
  enter (self, "eol");
  expect (self, "*Solved*");
  press (self, "Escape");
  expect (self, "*Obstacle conflict*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add ("/term/draw-fix-save-and-reopen", Terminal, NULL, set_up,
              test_draw_repair_save_and_reopen, tear_down);
  g_test_add ("/term/rules-and-pins", Terminal, NULL, set_up, test_rules_and_pins, tear_down);
  g_test_add ("/term/killed-work-is-recovered", Terminal, NULL, set_up,
              test_killed_work_is_recovered, tear_down);
  g_test_add ("/term/offers-to-reload", Terminal, NULL, set_up, test_offers_to_reload, tear_down);
  g_test_add ("/term/close-the-example-design", Terminal, NULL, set_up,
              test_close_the_example_design, tear_down);
  g_test_add ("/term/a-repair-is-recovered", Terminal, NULL, set_up, test_a_repair_is_recovered,
              tear_down);
  g_test_add ("/term/places-are-tabs", Terminal, NULL, set_up, test_places_are_tabs, tear_down);
  g_test_add ("/term/a-rule-is-plotted", Terminal, NULL, set_up, test_a_rule_is_plotted, tear_down);
  g_test_add ("/term/true-to-scale", Terminal, NULL, set_up, test_a_window_is_true_to_scale,
              tear_down);
  g_test_add ("/term/lessons", Terminal, NULL, set_up, test_lessons, tear_down);
  g_test_add ("/term/a-lesson-hides", Terminal, NULL, set_up, test_a_lesson_hides, tear_down);
  return g_test_run ();
}
