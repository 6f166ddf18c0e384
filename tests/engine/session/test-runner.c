#include "session/runner.h"
#include "support/support.h"

typedef struct
{
  GrlRunner *runner;
  GString *log;
} Owner;

static void
note (gpointer data, gpointer text)
{
  Owner *owner = data;

  g_string_append_printf (owner->log, "%s%s", (char *) text,
                          grl_runner_is_busy (owner->runner) ? "," : ".");
}

static void
open_owner (Owner *owner)
{
  *owner = (Owner){ grl_runner_new (owner), g_string_new (NULL) };
}

static void
wait_for_log (Owner *owner, const char *end)
{
  while (!g_str_has_suffix (owner->log->str, end))
    g_main_context_iteration (NULL, TRUE);
}

static void
close_owner (Owner *owner, const char *log)
{
  g_clear_pointer (&owner->runner, grl_runner_free);
  while (g_main_context_iteration (NULL, FALSE))
    ;
  g_assert_cmpstr (owner->log->str, ==, log);
  g_string_free (owner->log, TRUE);
}

static void
say (GrlTask *task, gpointer text)
{
  grl_task_report (task, note, g_strdup ("part"), g_free);
  grl_task_finish (task, note, text, NULL);
}

static void
wait_to_be_stopped (GrlTask *task)
{
  while (!grl_budget_is_spent (grl_task_get_budget (task)))
    g_usleep (G_TIME_SPAN_MILLISECOND);
}

static void
linger (GrlTask *task, gpointer unused)
{
  grl_task_report (task, note, (char *) "began", NULL);
  wait_to_be_stopped (task);
  grl_task_finish (task, note, (char *) "stopped", NULL);
}

static void
test_newest_wins (void)
{
  Owner owner;

  open_owner (&owner);
  grl_runner_start (owner.runner, linger, NULL, NULL);
  wait_for_log (&owner, "began,");
  grl_runner_start (owner.runner, say, g_strdup ("older"), g_free);
  grl_runner_start (owner.runner, say, g_strdup ("newest"), g_free);
  wait_for_log (&owner, ".");
  close_owner (&owner, "began,part,newest.");
}

static void
test_stopped_task_still_reports (void)
{
  Owner owner;

  open_owner (&owner);
  grl_runner_start (owner.runner, linger, NULL, NULL);
  grl_runner_stop (owner.runner);
  wait_for_log (&owner, ".");
  close_owner (&owner, "began,stopped.");
}

static void
test_time_runs_out (void)
{
  Owner owner;

  open_owner (&owner);
  grl_runner_set_limits (owner.runner, 0.01, 1);
  grl_runner_start (owner.runner, linger, NULL, NULL);
  wait_for_log (&owner, ".");
  close_owner (&owner, "began,stopped.");
}

static void
note_phase (const char *phase, double fraction, gpointer owner)
{
  note (owner, (char *) phase);
}

static void
sketch (GrlTask *task, gpointer unused)
{
  grl_task_report_draft (task, note, g_strdup ("draft"), g_free);
  grl_budget_report (grl_task_get_budget (task), "phase", 0.5);
  wait_to_be_stopped (task);
}

static void
test_a_lone_draft_and_phase_arrive (void)
{
  Owner owner;

  open_owner (&owner);
  grl_runner_watch_progress (owner.runner, note_phase);
  grl_runner_start (owner.runner, sketch, NULL, NULL);
  wait_for_log (&owner, "phase,");
  close_owner (&owner, "draft,phase,");
}

static void
give_up (gpointer data, gpointer unused)
{
  Owner *owner = data;

  g_clear_pointer (&owner->runner, grl_runner_abandon);
}

static void
outlive (GrlTask *task, gpointer unused)
{
  grl_task_report (task, give_up, NULL, NULL);
  linger (task, NULL);
}

static void
set_flag (gpointer flag)
{
  g_atomic_int_set ((int *) flag, TRUE);
}

static void
test_a_delivery_may_abandon_the_runner (void)
{
  static int is_input_freed;
  Owner owner;

  open_owner (&owner);
  grl_runner_start (owner.runner, outlive, &is_input_freed, set_flag);
  while (!g_atomic_int_get (&is_input_freed))
    if (!g_main_context_iteration (NULL, FALSE))
      g_thread_yield ();
  g_assert_null (owner.runner);
  close_owner (&owner, "");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/runner/newest-wins", test_newest_wins);
  g_test_add_func ("/runner/stop", test_stopped_task_still_reports);
  g_test_add_func ("/runner/time", test_time_runs_out);
  g_test_add_func ("/runner/news", test_a_lone_draft_and_phase_arrive);
  g_test_add_func ("/runner/abandon", test_a_delivery_may_abandon_the_runner);
  return g_test_run ();
}
