#include "support/edited.h"
#include "support/support.h"

#include <signal.h>
#include <sys/resource.h>

static GrlSession *
open_saved (const char *path)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (6, "add net a");

  g_assert_true (grl_problem_save (problem, path, NULL, NULL));
  return grl_session_new (problem, path);
}

static guint
count_files (const char *suffix)
{
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
  g_auto (GStrv) names = grl_folder_list (folder, suffix);

  return g_strv_length (names);
}

static guint
count_lost (void)
{
  g_autoptr (GPtrArray) lost = grl_recoveries_list ();

  return lost->len;
}

static void
test_lost_work_is_recovered (void)
{
  g_autofree char *path = test_scratch_path ("work.gridlock");
  g_autoptr (GrlSession) session = open_saved (path);
  g_autoptr (GrlAutosave) autosave = grl_autosave_new (session);
  g_autoptr (GPtrArray) lost = NULL;

  g_assert_true (grl_session_edit (session, "add net b", NULL));
  while (count_files (".gridlock") == 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpuint (count_lost (), ==, 0);
  grl_autosave_abandon (autosave);
  g_clear_object (&autosave);

  g_assert_true (grl_session_undo (session));
  autosave = grl_autosave_new (session);
  lost = grl_recoveries_list ();
  g_assert_cmpuint (lost->len, ==, 1);
  g_assert_true (grl_autosave_restore (autosave, lost->pdata[0], NULL));
  g_assert_cmpint (grl_problem_find_net (grl_session_get_problem (session), "b"), ==, 1);
  g_assert_cmpstr (grl_session_get_path (session), ==, path);
  g_assert_true (grl_session_is_modified (session));
  g_assert_cmpuint (count_files (".gridlock"), ==, 1);

  g_assert_true (grl_session_save (session, path, NULL));
  g_assert_cmpuint (count_files (""), ==, 0);
}

static void
count_call (int *count)
{
  ++*count;
}

static void
test_only_others_changes_are_news (void)
{
  g_autofree char *path = test_scratch_path ("work.gridlock");
  g_autoptr (GrlSession) session = open_saved (path);
  g_autoptr (GrlAutosave) autosave = grl_autosave_new (session);
  g_autoptr (GrlProblem) theirs = test_clip_edited (9, NULL);
  int n_changes = 0;

  g_signal_connect_swapped (autosave, "file-changed", G_CALLBACK (count_call), &n_changes);
  g_assert_true (grl_session_save (session, path, NULL));
  g_assert_true (grl_session_edit (session, "add net b", NULL));
  while (count_files (".gridlock") == 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (n_changes, ==, 0);

  g_assert_true (grl_problem_save (theirs, path, NULL, NULL));
  while (n_changes == 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (grl_autosave_reload (autosave, NULL));
  g_assert_cmpint (grl_session_get_problem (session)->grid->n_cols, ==, 9);
  g_assert_false (grl_session_is_modified (session));
}

/* A limit on the size of files stands in for a full disk. */
static void
test_failed_save_keeps_the_old_file (void)
{
  g_autofree char *path = test_scratch_path ("work.gridlock");
  g_autofree char *nowhere = test_scratch_path ("no/such/folder.gridlock");
  g_autoptr (GrlSession) session = open_saved (path);
  g_autofree char *before = grl_file_read_text (path, NULL);
  g_autofree char *after = NULL;
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  g_assert_true (grl_session_edit (session, "add net b", NULL));
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, usual.rlim_max }));
  grl_session_save (session, path, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));
  assert_error_like (error, "*work.gridlock: cannot write the file: *too large*");
  after = grl_file_read_text (path, NULL);
  g_assert_cmpstr (after, ==, before);

  g_assert_false (grl_session_save (session, nowhere, NULL));
  g_assert_cmpstr (grl_session_get_path (session), ==, path);
  g_assert_true (grl_session_is_modified (session));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/autosave/lost-work-is-recovered", test_lost_work_is_recovered);
  g_test_add_func ("/autosave/only-others-changes-are-news", test_only_others_changes_are_news);
  g_test_add_func ("/autosave/failed-save-keeps-the-old-file", test_failed_save_keeps_the_old_file);
  return g_test_run ();
}
