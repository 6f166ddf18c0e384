/* The order in which a problem is answered: what is left of the last answer, then the verdict, and
 * only then the conflict. */
#include "solve/options.h"

#include "check/proof/proof.h"
#include "model/regrid.h"
#include "solve/classify.h"
#include "solve/live/follow.h"
#include "solve/live/memory.h"
#include "solve/minimise.h"
#include "solve/reuse.h"
#include "solve/rounds.h"
#include "solve/space/prover.h"

/* An answer to `problem` that takes over the conflict of one to a restriction of it. */
static GrlAnswer *
lift (GrlAnswer *of_part, const GrlProblem *problem)
{
  g_autoptr (GrlProblem) moved = grl_reuse_on_sites_of (problem, of_part);
  GrlAnswer *answer = grl_answer_new (moved != NULL ? moved : problem);

  answer->verdict = GRL_VERDICT_UNROUTABLE;
  answer->method = of_part->method;
  answer->conflict = g_steal_pointer (&of_part->conflict);
  return answer;
}

/* A refutation that has been told stands, even if time then runs out: `answer`, which this takes
 * over, gives way to it if it is unknown. */
static GrlAnswer *
stand_by (GrlAnswer *answer, const GrlProblem *problem, const GArray *causes,
          GrlConflictClass class, const char *method)
{
  if (answer->verdict != GRL_VERDICT_UNKNOWN)
    return answer;
  grl_answer_unref (answer);
  answer = grl_answer_new (problem);
  answer->verdict = GRL_VERDICT_UNROUTABLE;
  answer->method = method;
  answer->conflict = grl_conflict_of_causes (problem, causes, class);
  return answer;
}

/* `causes` are known to be unroutable, so the conflict is sought among them alone. NULL if a closer
 * look finds them a way after all. */
static GrlAnswer *
explain_causes (const GrlProblem *problem, const GArray *causes, GrlSolveOptions options,
                const GrlBudget *budget)
{
  g_autoptr (GrlProblem) part = grl_problem_restrict (problem, GRL_QUESTION_WHOLE, causes);
  g_autoptr (GrlAnswer) found = NULL;
  GrlProver prover = { problem, &options, budget };

  options.previous = grl_reuse_last_routable (options.previous);
  found = options.detail == GRL_DETAIL_VERDICT ? grl_answer_new (part)
                                               : grl_solve_in_rounds (part, &options, NULL, budget);
  if (found->routing != NULL
      || (found->conflict != NULL && found->conflict->proof != NULL
          && grl_check_proof (problem, found->conflict) != NULL))
    return NULL;
  if (found->verdict == GRL_VERDICT_UNKNOWN)
    {
      /* The search may have stopped on further sites, and those are not refuted. */
      grl_answer_unref (found);
      found = grl_answer_new (part);
      found->method = options.detail == GRL_DETAIL_VERDICT ? "window" : GRL_METHOD_UNFINISHED;
      if (options.detail != GRL_DETAIL_VERDICT)
        found->conflict = grl_conflict_of_causes (problem, causes, GRL_CONFLICT_CONGESTION);
    }
  if (options.detail != GRL_DETAIL_FULL)
    return lift (found, problem);
  return grl_prover_conclude (&prover, lift (found, problem));
}

/* Rounds minimise a conflict before they have done with doubting it. So for one who waits for the
 * verdict they run twice, and the second time the solvers of the first answer at once. */
static GrlAnswer *
solve_all_of_it (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  GrlSolveOptions first = *options;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GArray) causes = NULL;
  GrlAnswer *explained;

  if (options->on_verdict == NULL || options->detail != GRL_DETAIL_FULL)
    return grl_solve_in_rounds (problem, options, NULL, budget);
  first.detail = GRL_DETAIL_VERDICT;
  first.tidies = TRUE;
  answer = grl_solve_in_rounds (problem, &first, NULL, budget);
  if (answer->verdict != GRL_VERDICT_UNROUTABLE)
    return g_steal_pointer (&answer);
  grl_options_tell (options, GRL_VERDICT_UNROUTABLE);
  causes = grl_problem_list_causes (problem);
  explained = explain_causes (problem, causes, *options, budget);
  if (explained != NULL)
    return explained;
  return stand_by (grl_solve_in_rounds (problem, options, NULL, budget), problem, causes,
                   GRL_CONFLICT_CONGESTION, GRL_METHOD_UNFINISHED);
}

/* If the last conflict is untouched. */
static GrlAnswer *
recall_conflict (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  g_autoptr (GrlProblem) moved = grl_reuse_on_sites_of (problem, options->previous);
  GrlProver prover = { problem, options, budget };
  GrlAnswer *answer;

  if (options->previous == NULL || options->detail != GRL_DETAIL_FULL)
    return NULL;
  if (!grl_reuse_keeps_conflict (options->previous, moved != NULL ? moved : problem))
    return NULL;
  answer = grl_prover_recall (&prover);
  return answer != NULL ? answer : grl_solve_in_rounds (problem, options, NULL, budget);
}

/* The last conflict, if the problem asks at least as much of its members; or NULL. A proof on free
 * space also rests on what is no member. */
static const GrlConflict *
recall_verdict (const GrlProblem *problem, const GrlSolveOptions *options)
{
  const GrlAnswer *previous = options->previous;
  g_autoptr (GrlProblem) moved = NULL;

  if (previous == NULL || previous->conflict == NULL || options->detail != GRL_DETAIL_FULL)
    return NULL;
  moved = grl_reuse_on_sites_of (problem, previous);
  if (!grl_reuse_keeps_verdict (previous, moved != NULL ? moved : problem)
      || (previous->conflict->proof != NULL
          && grl_check_proof (problem, previous->conflict) != NULL))
    return NULL;
  grl_options_tell (options, GRL_VERDICT_UNROUTABLE);
  return previous->conflict;
}

/* Takes over `answer`. `kept` is from recall_verdict. */
static GrlAnswer *
stand_by_kept (GrlAnswer *answer, const GrlProblem *problem, const GrlConflict *kept)
{
  g_autoptr (GArray) causes = kept != NULL ? grl_conflict_causes (kept) : NULL;

  return kept != NULL ? stand_by (answer, problem, causes, kept->found_as, "reuse") : answer;
}

static GrlAnswer *
follow_routing (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  g_auto (GrlFollowing) found = { 0 };
  GrlSolveOptions brisk = *options;
  GrlAnswer *explained;

  if (options->scope != GRL_SCOPE_ACCESS_ONLY)
    found = grl_follow (problem, options, budget);
  if (found.causes == NULL)
    return g_steal_pointer (&found.routed);
  grl_options_tell (options, GRL_VERDICT_UNROUTABLE);
  brisk.is_brisk = TRUE;
  explained = explain_causes (problem, found.causes, brisk, budget);
  if (explained != NULL)
    return explained;
  return stand_by (solve_all_of_it (problem, options, budget), problem, found.causes,
                   GRL_CONFLICT_CONGESTION, GRL_METHOD_UNFINISHED);
}

static GrlAnswer *
solve_window (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  GrlAnswer *answer = grl_refute_by_pin (problem);
  const GrlConflict *kept;

  if (answer != NULL)
    return answer;
  kept = recall_verdict (problem, options);
  answer = recall_conflict (problem, options, budget);
  if (answer == NULL)
    answer = follow_routing (problem, options, budget);
  if (answer == NULL)
    answer = solve_all_of_it (problem, options, budget);
  answer = stand_by_kept (answer, problem, kept);
  if (answer->conflict != NULL && options->detail == GRL_DETAIL_FULL
      && (options->previous == NULL || answer->conflict != options->previous->conflict))
    grl_classify (answer->conflict, answer->problem, budget);
  return answer;
}

/* A kept conflict still proves the verdict. But the edit may have made an earlier question fail
 * too, and the first that fails gives the class. None comes before that of pin-shape. */
static GrlAnswer *
solve_clip (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  const GrlConflict *kept = recall_verdict (problem, options);
  GrlAnswer *answer = grl_solve_clip (problem, options, budget);

  if (kept == NULL || answer->verdict != GRL_VERDICT_UNKNOWN)
    return answer;
  answer = stand_by_kept (answer, problem, kept);
  if (kept->found_as != GRL_CONFLICT_PIN_SHAPE)
    grl_say_class_is_open (answer->conflict, grl_budget_is_spent (budget));
  return answer;
}

/* An earlier answer than the last, if the edit has brought its conflict back; or NULL. Only answers
 * that the caller has taken are kept, and so none of a solve that was overtaken. */
static GrlAnswer *
recall_answer (const GrlProblem *problem, const GrlSolveOptions *options)
{
  const GrlAnswer *previous = options->previous;
  g_autoptr (GrlAnswer) found = NULL;

  if (options->memory == NULL || previous == NULL || options->detail != GRL_DETAIL_FULL
      || options->scope != GRL_SCOPE_ALL)
    return NULL;
  if (previous->conflict != NULL)
    grl_memory_keep_answer (options->memory, previous);
  found = grl_memory_find_answer (options->memory, problem);
  if (found == NULL || found->conflict == previous->conflict
      || grl_reuse_keeps_verdict (previous, problem))
    return NULL;
  return g_steal_pointer (&found);
}

GrlAnswer *
grl_solve_with (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  gint64 start = g_get_monotonic_time ();
  const GrlAnswer *last = grl_reuse_last_routable (options->previous);
  g_autoptr (GrlMemory) memory = options->memory == NULL ? grl_memory_new () : NULL;
  g_autoptr (GrlAnswer) earlier = recall_answer (problem, options);
  GrlSolveOptions own = *options;
  GrlAnswer *answer;

  own.previous = earlier != NULL ? earlier : options->previous;
  own.memory = memory != NULL ? memory : options->memory;
  if (options->linear == NULL)
    own.linear = grl_memory_take_linear (own.memory);
  answer = (problem->grid->tech != NULL ? solve_window : solve_clip) (problem, &own, budget);
  if (options->linear == NULL)
    grl_memory_keep_linear (own.memory, own.linear);
  g_clear_pointer (&answer->last_routable, grl_answer_unref);
  if (answer->routing == NULL && last != NULL && options->detail == GRL_DETAIL_FULL)
    answer->last_routable = grl_answer_ref (last);
  answer->is_checked = answer->routing != NULL && options->scope != GRL_SCOPE_ACCESS_ONLY;
  answer->ms = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  g_assert ((answer->routing != NULL) == (answer->verdict == GRL_VERDICT_ROUTABLE));
  g_assert (options->detail == GRL_DETAIL_VERDICT
            || (answer->conflict != NULL) == (answer->verdict == GRL_VERDICT_UNROUTABLE));
  g_assert (grl_grid_includes (answer->problem->grid, problem->grid));
  return answer;
}

GrlAnswer *
grl_solve (const GrlProblem *problem, const GrlAnswer *previous, const GrlBudget *budget)
{
  return grl_solve_with (problem, &(GrlSolveOptions){ previous }, budget);
}
