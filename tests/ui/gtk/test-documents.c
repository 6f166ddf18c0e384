#include "driver.h"

#include "support/program.h"

static GrlSession *
session_of (GrlWindow *window)
{
  return grl_workspace_get_session (grl_window_get_workspace (window));
}

static double
via_spacing (const GrlProblem *problem)
{
  return grl_rules_get (&problem->rules, GRL_RULE_VR, 1);
}

static GrlProblem *
save_example (const char *path)
{
  GrlProblem *problem = grl_example_open ("pin-shape", NULL);

  g_assert_true (grl_problem_save (problem, path, NULL, NULL));
  return problem;
}

static void
relax (GrlWindow *window)
{
  driver_send ("key colon");
  driver_enter ("rule vr=1");
  driver_await (window, GRL_VERDICT_ROUTABLE);
}

static void
dismiss (GrlWindow *window, const char *title, const char *message)
{
  driver_find_label (driver_await_dialog (title), message);
  driver_send ("key Escape");
  driver_return_to (window);
}

/* Runs first: only the first window of a run offers lost work. */
static void
test_work_survives_a_kill (void)
{
  g_autofree char *program = test_program_path (), *path = test_scratch_path ("killed.gridlock");
  g_autofree char *copies =
      g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
  g_autoptr (GrlProblem) problem = save_example (path);
  g_autoptr (GSubprocess) victim =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, path, NULL);
  gboolean copied = FALSE;
  GrlWindow *window;

  driver_send ("search --sync --onlyvisible --name killed.*Unroutable windowfocus --sync");
  driver_send ("key colon");
  driver_enter ("rule vr=1");
  for (gint64 since = g_get_monotonic_time (); !copied; driver_keep_waiting (since, "a copy"))
    {
      g_auto (GStrv) names = grl_folder_list (copies, ".gridlock");

      copied = names[0] != NULL;
    }
  g_subprocess_force_exit (victim);
  g_assert_true (g_subprocess_wait (victim, NULL, NULL));

  window = driver_open (NULL, NULL);
  driver_find_label (driver_await_dialog ("Restore Unsaved Work?"), "*pin-shape*");
  driver_send ("key alt+r");
  driver_return_to (window);
  g_assert_cmpfloat (via_spacing (driver_await (window, GRL_VERDICT_ROUTABLE)->problem), ==, 1);
  g_assert_cmpstr (grl_session_get_path (session_of (window)), ==, path);
  g_assert_true (grl_session_is_modified (session_of (window)));
  driver_close (window);
}

static void
test_bad_files_leave_the_clip (void)
{
  static const char *const contents[] = { "",
                                          "a   Width of Routing Clip = 20\ni   ===PinInfo===\ni  ",
                                          "<html>no clip</html>\n", NULL };
  GrlWindow *window = driver_open_example ("pin-shape");
  const GrlProblem *before;

  relax (window);
  before = grl_session_get_problem (session_of (window));
  for (guint i = 0; i < G_N_ELEMENTS (contents); i++)
    {
      g_autofree char *path = contents[i] != NULL ? test_scratch_file ("bad.pinLayout", contents[i])
                                                  : test_scratch_path ("missing.pinLayout");

      gtk_widget_activate_action (GTK_WIDGET (window), "win.open-file", "^ay", path);
      dismiss (window, "The File Cannot Be Opened", "*.pinLayout:*: *");
      g_assert_true (grl_session_get_problem (session_of (window)) == before);
      g_assert_true (grl_session_can_undo (session_of (window)));
    }
  driver_close (window);
}

/* X has no tool that drags a file, so this starts where GTK hands one over. */
static void
test_dropped_file_opens (void)
{
  g_autofree char *path = test_scratch_path ("dropped.gridlock");
  g_autoptr (GrlProblem) problem = save_example (path);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GrlWindow *window = driver_open (NULL, NULL);
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (gtk_widget_get_ancestor (
      GTK_WIDGET (grl_window_get_explorer (window)), ADW_TYPE_TOAST_OVERLAY));
  g_auto (GValue) files = G_VALUE_INIT;
  gboolean taken = FALSE;

  g_value_take_boxed (g_value_init (&files, GDK_TYPE_FILE_LIST),
                      gdk_file_list_new_from_array (&file, 1));
  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DROP_TARGET (controller))
        g_signal_emit_by_name (controller, "drop", &files, 0.0, 0.0, &taken);
    }
  g_assert_true (taken);
  wait_until (g_strcmp0 (grl_session_get_path (session_of (window)), path) == 0);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_close (window);
}

static void
test_closing_asks (void)
{
  g_autofree char *path = test_scratch_path ("asked.gridlock");
  g_autoptr (GrlProblem) problem = save_example (path), saved = NULL;
  g_autoptr (GrlWindow) window = g_object_ref (driver_open (problem, path));
  g_autoptr (GPtrArray) recoveries = NULL;

  relax (window);
  driver_send ("key ctrl+w");
  dismiss (window, "Save Changes?", "*has changes*");
  g_assert_true (grl_session_is_modified (session_of (window)));

  driver_send ("key ctrl+w");
  driver_await_dialog ("Save Changes?");
  driver_send ("key alt+s");
  wait_until (!gtk_widget_get_mapped (GTK_WIDGET (window)));
  saved = grl_problem_load (path, NULL);
  g_assert_cmpfloat (via_spacing (saved), ==, 1);
  recoveries = grl_recoveries_list ();
  g_assert_cmpuint (recoveries->len, ==, 0);
}

static void
test_failed_save_says_why (void)
{
  g_autofree char *path = test_scratch_path ("gone/clip.gridlock");
  g_autoptr (GrlProblem) problem = grl_example_open ("pin-shape", NULL);
  GrlWindow *window = driver_open (problem, path);

  relax (window);
  driver_send ("key ctrl+w");
  driver_await_dialog ("Save Changes?");
  driver_send ("key alt+s");
  dismiss (window, "Nothing Was Saved", "*No such file or directory*");
  g_assert_true (grl_session_is_modified (session_of (window)));
  driver_close (window);
}

static void
test_reload_is_offered (void)
{
  g_autofree char *path = test_scratch_path ("changing.gridlock");
  g_autoptr (GrlProblem) problem = save_example (path);
  g_autoptr (GrlProblem) changed = grl_problem_apply (problem, "rule vr=1", NULL);
  GrlWindow *window = driver_open (problem, path);

  driver_await (window, GRL_VERDICT_UNROUTABLE);
  g_assert_true (grl_problem_save (changed, path, NULL, NULL));
  driver_click (driver_find_label (window, "Reload"));
  wait_until (via_spacing (grl_session_get_problem (session_of (window))) == 1);
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_close (window);
}

static void
test_picture_and_rules_go_to_files (void)
{
  g_autofree char *picture = test_scratch_path ("view.svg"),
                  *rules = test_scratch_path ("loose.rules");
  GrlWindow *window = driver_open_example ("pin-shape");

  relax (window);
  driver_send ("key ctrl+e");
  driver_choose_file ("Export Picture", picture);
  wait_until (g_file_test (picture, G_FILE_TEST_EXISTS));
  driver_return_to (window);

  gtk_widget_activate_action (GTK_WIDGET (window), "win.save-rules", NULL);
  driver_choose_file ("Save Rule Set", rules);
  wait_until (g_file_test (rules, G_FILE_TEST_EXISTS));
  driver_return_to (window);
  driver_send ("key ctrl+z");
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.apply-rules", "^ay", rules);
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_close (window);
}

/* The other tests run without animations. */
static void
test_toasts_may_follow_quickly (void)
{
  GrlWindow *window = driver_open_example ("routable");
  AdwToast *toast = adw_toast_new ("Taken back");

  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  grl_window_notify (window, "First news");
  grl_window_notify (window, "Second news");
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout (toast, 0);
  g_object_add_weak_pointer (G_OBJECT (toast), (gpointer *) &toast);
  grl_window_add_toast (window, toast);
  grl_window_withdraw_toast (window, toast);
  wait_until (toast == NULL);
  grl_window_notify (window, "Third news");
  driver_find_label (window, "Third news");
  g_assert_null (driver_peek_label (window, "Second news"));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/documents/work-survives-a-kill", test_work_survives_a_kill);
  g_test_add_func ("/documents/bad-files-leave-the-clip", test_bad_files_leave_the_clip);
  g_test_add_func ("/documents/dropped-file-opens", test_dropped_file_opens);
  g_test_add_func ("/documents/closing-asks", test_closing_asks);
  g_test_add_func ("/documents/failed-save-says-why", test_failed_save_says_why);
  g_test_add_func ("/documents/reload-is-offered", test_reload_is_offered);
  g_test_add_func ("/documents/picture-and-rules-go-to-files", test_picture_and_rules_go_to_files);
  g_test_add_func ("/documents/toasts-may-follow-quickly", test_toasts_may_follow_quickly);
  return driver_run ();
}
