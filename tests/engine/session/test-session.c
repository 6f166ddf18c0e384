#include "session/session-private.h"
#include "support/edited.h"
#include "support/support.h"

#include <malloc.h>

/* Two short pins side by side: their vias cannot be more than 2.24 apart. */
#define TIGHT                                                                                      \
  "add net a; add net b; net a leaves; net b leaves;"                                              \
  "add pin p at M1 row 3..5 col 3 on a; add pin q at M1 row 3..5 col 4 on b"

static GrlSession *
open_tight (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (10, TIGHT);

  return grl_session_new (problem, NULL);
}

static const GrlAnswer *
await_answer (GrlSession *session)
{
  while (grl_session_get_answer (session) == NULL)
    g_main_context_iteration (NULL, TRUE);
  return grl_session_get_answer (session);
}

static void
edit (GrlSession *session, const char *text)
{
  g_autoptr (GError) error = NULL;

  grl_session_edit (session, text, &error);
  g_assert_no_error (error);
}

static void
test_undo_reuses_the_answer (void)
{
  g_autoptr (GrlSession) session = open_tight ();
  const GrlAnswer *first = await_answer (session);

  g_assert_cmpint (first->verdict, ==, GRL_VERDICT_UNROUTABLE);
  edit (session, "rule vr=1.5");
  g_assert_null (grl_session_get_answer (session));
  g_assert_true (grl_session_get_last_answer (session) == first);
  g_assert_true (grl_session_is_modified (session));
  g_assert_cmpint (await_answer (session)->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_false (grl_session_edit (session, "rule vr=x", NULL));
  edit (session, "undo");
  g_assert_true (grl_session_get_answer (session) == first);
  g_assert_false (grl_session_is_modified (session));
  g_assert_false (grl_session_edit (session, "undo", NULL));
  edit (session, "redo");
  g_assert_cmpint (grl_session_get_answer (session)->verdict, ==, GRL_VERDICT_ROUTABLE);
}

static void
test_a_preview_is_no_step (void)
{
  g_autoptr (GrlSession) session = open_tight ();
  const GrlAnswer *previewed;

  g_assert_true (grl_session_preview (session, "move pin q by 1 col", NULL));
  g_assert_true (grl_session_preview (session, "move pin q by 3 cols", NULL));
  g_assert_false (grl_session_preview (session, "move pin q by 30 cols", NULL));
  g_assert_cmpint (grl_problem_pin (grl_session_get_problem (session), 1)->run.col0, ==, 7);
  g_assert_cmpint (await_answer (session)->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_false (grl_session_is_modified (session));
  grl_session_cancel_preview (session);
  g_assert_cmpint (grl_session_wait (session, NULL)->verdict, ==, GRL_VERDICT_UNROUTABLE);

  g_assert_true (grl_session_preview (session, "rule vr off", NULL));
  previewed = await_answer (session);
  grl_session_commit_preview (session);
  g_assert_true (grl_session_get_answer (session) == previewed);
  g_assert_cmpint (grl_session_get_n_steps (session), ==, 2);
  g_assert_cmpstr (grl_session_get_step_edit (session, 1), ==, "rule vr off");
}

static void
check_answer_is_current (GrlSession *session, int *count)
{
  const GrlProblem *problem = grl_session_get_problem (session);
  const GrlAnswer *answer = grl_session_get_answer (session);
  gboolean fits = grl_rules_get (&problem->rules, GRL_RULE_VR, 1) < 2.24;

  g_assert_true (answer->problem == problem);
  g_assert_cmpint (answer->verdict, ==, fits ? GRL_VERDICT_ROUTABLE : GRL_VERDICT_UNROUTABLE);
  ++*count;
}

static void
test_a_storm_of_edits (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  int n_answers = 0;

  for (int round = 0; round < 20; round++)
    {
      g_autoptr (GrlSession) session = open_tight ();

      g_signal_connect (session, "answered", G_CALLBACK (check_answer_is_current), &n_answers);
      for (int i = 0; i < 60; i++)
        {
          static const char *const edits[] = { "rule vr=1", "rule vr=3", "undo", "redo" };
          const char *text = edits[g_rand_int_range (random, 0, G_N_ELEMENTS (edits))];

          (g_rand_boolean (random) ? grl_session_edit : grl_session_preview) (session, text, NULL);
          g_main_context_iteration (NULL, FALSE);
          if (i % 25 == 24)
            await_answer (session);
          g_usleep (g_rand_int_range (random, 0, 300));
        }
    }
  g_assert_cmpint (n_answers, >=, 20);
}

static void
test_history_is_bounded (void)
{
  g_autoptr (GrlSession) session = open_tight ();
  gsize early = 0;

  for (int i = 1; i <= 10000; i++)
    {
      g_autofree char *text = g_strdup_printf ("resize pin q to M1 row 3..%d col 4", 5 + i % 3);

      edit (session, text);
      if (i % 20 == 0)
        grl_session_wait (session, NULL);
      if (i == 2000)
        early = mallinfo2 ().uordblks;
    }
  g_assert_cmpuint (mallinfo2 ().uordblks, <=, early + early / 4);
  g_assert_cmpint (grl_session_get_n_steps (session), >=, GRL_HISTORY_STEPS);
  for (int i = 9999; grl_session_undo (session); i--)
    g_assert_cmpint (grl_problem_pin (grl_session_get_problem (session), 1)->run.row1, ==,
                     5 + i % 3);
  g_assert_true (grl_session_is_modified (session));
}

static void
note_decided (GrlSession *session, int *n_decided)
{
  g_assert_null (grl_session_get_answer (session));
  g_assert_cmpint (grl_session_get_verdict (session), ==, GRL_VERDICT_UNROUTABLE);
  ++*n_decided;
}

static void
test_the_verdict_comes_first (void)
{
  g_autoptr (GrlProblem) problem =
      test_clip_edited (20, "add net a; net a leaves; add pin a at M1 row 3..5 col 4 on a;"
                            "add net b; net b leaves; add pin b at M1 row 3..5 col 5 on b");
  g_autoptr (GrlSession) session = grl_session_new (problem, NULL);
  int n_decided = 0;

  g_signal_connect (session, "decided", G_CALLBACK (note_decided), &n_decided);
  while (grl_session_get_answer (session) == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (n_decided, ==, 1);
  g_assert_true (grl_session_get_answer (session)->conflict->minimal);

  g_assert_true (grl_session_edit (session, "rule vr=1", NULL));
  g_assert_cmpint (grl_session_get_verdict (session), ==, GRL_VERDICT_UNKNOWN);
  g_assert_nonnull (grl_session_wait (session, NULL)->routing);
  g_assert_cmpint (grl_session_get_verdict (session), ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (n_decided, ==, 1);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/session/undo-reuses-the-answer", test_undo_reuses_the_answer);
  g_test_add_func ("/session/a-preview-is-no-step", test_a_preview_is_no_step);
  g_test_add_func ("/session/a-storm-of-edits", test_a_storm_of_edits);
  g_test_add_func ("/session/history-is-bounded", test_history_is_bounded);
  g_test_add_func ("/session/verdict-first", test_the_verdict_comes_first);
  return g_test_run ();
}
