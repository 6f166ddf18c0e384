/* A design's project: what it keeps, inputs that have changed, and a crash. */
#include "design-driver.h"

#include "support/program.h"

static gboolean
is_copied (const char *words)
{
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
  g_auto (GStrv) names = grl_folder_list (folder, ".project");
  g_autofree char *path = g_build_filename (folder, names[0], NULL);
  g_autofree char *text = names[0] != NULL ? grl_file_read_text (path, NULL) : NULL;

  return text != NULL && strstr (text, words) != NULL;
}

/* Runs first: only the first window of a run offers lost work. Each change reaches the copy by
 * itself, with nothing further done in the window. */
static void
test_design_survives_a_kill (void)
{
  g_autofree char *program = test_program_path ();
  g_autoptr (GSubprocess) victim = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, NULL);
  GrlWindow *window;

  driver_send ("search --sync --onlyvisible --name Example.Design windowfocus --sync");
  enter_edit ("unroute net tone");
  wait_until (is_copied ("unroute net tone"));
  enter_edit ("move macro rom by 0,-0.04");
  wait_until (is_copied ("move macro rom"));
  driver_send ("key n");
  driver_enter ("half way");
  wait_until (is_copied ("half way"));
  g_subprocess_force_exit (victim);
  g_assert_true (g_subprocess_wait (victim, NULL, NULL));

  window = driver_open (NULL, NULL);
  driver_find_label (driver_await_dialog ("Restore Unsaved Work?"), "*counter*");
  driver_send ("key alt+r");
  driver_return_to (window);
  g_assert_cmpint (await_step (window, 2), <, N_MARKERS - 1);
  g_assert_true (
      g_str_has_prefix (grl_design_session_get_note (session_of (window), NULL), "half way"));
  driver_await_title (window, "• *");
  driver_close (window);
}

static void
test_project_keeps_places_states_and_notes (void)
{
  GrlWindow *window = open_example ();

  choose_marker (window, "open on M1");
  driver_send ("key t d");
  await_button (window, "Edit by Hand");
  driver_send ("key alt+Home");
  choose_marker (window, "tone, wrap");
  driver_send ("key w n");
  driver_enter ("ask the router");
  driver_send ("key Escape d");
  await_button (window, "Edit by Hand");
  window = save_and_reopen (window, "noted.gridlock");

  driver_find_label (window, "1 ticked, 1 waived");
  driver_find_label (window, "open on M1: next3");
  driver_click (driver_find_label (window, "short on M3: tone, wrap"));
  await_button (window, "Edit by Hand");
  g_assert_cmpstr (
      grl_design_session_get_note (
          session_of (window), grl_design_place_get_marker (
                                   grl_design_session_get_places (session_of (window))->pdata[1])),
      ==, "ask the router\n");
  driver_find_label (window, "A router could have avoided this");
  driver_send ("key d");
  await_place (window);
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_send ("key b");
  driver_find_label (window, "The Design’s Wiring");

  /* Another design takes the tabs down with it. */
  grl_window_open_files (window, grl_example_design_paths ());
  driver_await_title (window, "Example Design – 14 Markers*");
  g_assert_null (driver_peek_label (window, "Whole Design"));
  driver_close (window);
}

static void
test_moved_and_changed_input (void)
{
  g_autofree char *lef_text = test_read_source ("data/examples/design.lef");
  g_autofree char *def_text = test_read_source ("data/examples/design.def");
  g_autofree char *lef = test_scratch_file ("a.lef", lef_text),
                  *def = test_scratch_file ("a.def", def_text);
  g_autofree char *moved = test_scratch_path ("b.def"), *project = test_scratch_path ("a.gridlock");
  g_autofree char *changed = g_strconcat ("# changed\n", lef_text, NULL);
  GrlWindow *window =
      save_and_reopen (open_files ((const char *[]){ lef, def, NULL }), "a.gridlock");
  GtkWindow *dialog;

  driver_close (window);
  g_assert_cmpint (rename (def, moved), ==, 0);
  g_free (test_scratch_file ("a.lef", changed));
  window = driver_open (NULL, NULL);
  grl_window_open_files (window, (const char *[]){ project, NULL });
  driver_find_label (driver_await_dialog ("The Project Cannot Be Opened"), "*a.def is missing*");
  driver_send ("key alt+f");
  driver_choose_file ("Find the Input Files", moved);
  dialog = driver_await_dialog ("Input Files Have Changed or Moved");
  driver_find_label (dialog, "*a.def has moved to *b.def*");
  driver_find_label (dialog, "*a.lef has changed*");
  driver_send ("key Escape");
  driver_return_to (window);
  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/projects/design-survives-a-kill", test_design_survives_a_kill);
  g_test_add_func ("/projects/project-keeps-places-states-and-notes",
                   test_project_keeps_places_states_and_notes);
  g_test_add_func ("/projects/moved-and-changed-input", test_moved_and_changed_input);
  return driver_run ();
}
