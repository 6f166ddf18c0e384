/* A clip is its grid, so one attempt decides it. In a window of a design the grid is only a choice
 * among the places that the technology allows, and a refutation on it may be the fault of that
 * choice. So attempts go in rounds, each on more sites than the last, until one routes or is
 * refuted in a way that no further sites are found to change.
 *
 * Sites are only ever added, and the checker judges rectangles, not sites. So a routing from any
 * round is a routing of the window, and a conflict from any round holds on the sites that were
 * asked about too.
 *
 * More sites can make a question far harder. So a refutation that is only in doubt stands if a
 * fixed effort on them settles nothing. One that is known to go away on them never does, and nor
 * does one for which time ran out, or the verdict would depend on the clock. */
#include "solve/rounds.h"

#include "model/regrid.h"
#include "model/tech/vias.h"
#include "solve/attempt.h"
#include "solve/exact/search.h"
#include "solve/refine.h"
#include "solve/reuse.h"
#include "solve/space/prover.h"

enum
{
  MOST_ROUNDS = 48,     /* each resolves one conflict, and may bring another to light */
  MOST_SHARPENINGS = 6, /* rounds that only look for a conflict that is true off the grid too */
  STAGES_FOR_SHARPENING = 4,
  MORE_STAGES_TO_OVERTURN = 5, /* than the refutation took */
  CONFLICTS_WITHOUT_ENDS = 1000
};

/* What is known of those of all rounds. */
typedef struct
{
  GArray *zones;         /* of GrlBox: where one may rest on more than clashes and bans */
  gboolean rest_on_pads; /* a via with a larger one might void one */
  int most_stages;
} Refutations;

typedef struct
{
  const GrlSolveOptions *options;
  const GrlBudget *budget;
  GrlRefiner refiner;
  GrlProblem *finer;      /* for the next round, or NULL */
  GrlAnswer *refuted;     /* it stands if later rounds give up */
  GrlAttempt doubted;     /* the last round's, if its refutation may yet be true of `finer` */
  gboolean is_overturned; /* this round's refutation is known not to be */
  gboolean has_new_ends, tried_old_sites;
  int n_sharpenings;
  Refutations refutations;
  GrlSolveOptions sharpening;
} Rounds;

/* After most edits, the sites that the last routing needed still serve. If they do not, they are
 * dropped, so that a long session does not pile them up. */
static gboolean
reuse_sites (Rounds *self, GrlAttempt *attempt)
{
  GrlSolveOptions brief = *self->options;
  g_autoptr (GrlProblem) moved = NULL;
  g_auto (GrlAttempt) again = { 0 };

  if (!self->tried_old_sites)
    moved = grl_reuse_on_sites_of (attempt->answer->problem, attempt->last_routable);
  self->tried_old_sites = TRUE;
  if (moved == NULL || brief.scope == GRL_SCOPE_ACCESS_ONLY)
    return FALSE;
  brief.previous = attempt->last_routable;
  brief.scope = GRL_SCOPE_WHOLE_ONLY;
  brief.n_stages = 1;
  brief.new_sites = GRL_NEW_SITES_NONE;
  again = grl_attempt_run (moved, &brief, self->budget);
  if (again.answer->routing == NULL)
    return FALSE;
  grl_answer_unref (attempt->answer);
  attempt->answer = g_steal_pointer (&again.answer);
  return TRUE;
}

/* A core may name a rule that its proof can do without. */
static void
drop_rules_of_ends (GrlDecision *refuted, const GrlBudget *budget)
{
  g_autoptr (GArray) others = NULL;

  if (refuted->proof == NULL || !grl_causes_concern_ends (refuted->core))
    return;
  others = grl_causes_without_ends (refuted->core);
  if (grl_formula_solve (refuted->proof, others, CONFLICTS_WITHOUT_ENDS, budget) != GRL_UNSAT)
    return;
  g_array_unref (refuted->core);
  refuted->core = grl_formula_get_core (refuted->proof);
}

static GrlProblem *
add_access_points (Rounds *self, const GrlProblem *problem, const GArray *causes)
{
  return self->options->new_sites == GRL_NEW_SITES_ALL
             ? grl_refine_access (&self->refiner, problem, causes)
             : NULL;
}

static void
withdraw_verdict (GrlAnswer *answer)
{
  answer->verdict = GRL_VERDICT_UNKNOWN;
  answer->method = NULL;
  g_clear_pointer (&answer->conflict, grl_conflict_unref);
}

/* The answer is unroutable on its grid for `causes`, among which is a rule that a line end can meet
 * by moving.
 *
 * A conflict is minimal off the grid too: without any one member the rest have a routing on the
 * grid, and that is a routing. But it may be no conflict off the grid, even where the window has
 * one, if what stops the line end is an obstacle that the grid had no need to blame. Then the sites
 * that resolve it are added all the same, and the next round has to name that obstacle.
 *
 * The verdict on the grid stands once the search for line ends has had its fixed effort. */
static void
look_at_ends (Rounds *self, GrlAnswer *answer, GrlQuestion question, const GArray *causes)
{
  GrlOutcome among_all =
      grl_refine_ends (&self->refiner, answer->problem, question, causes, &self->finer);
  GrlOutcome alone = GRL_UNKNOWN;

  if (among_all != GRL_SAT && answer->conflict != NULL
      && (among_all == GRL_UNKNOWN || self->options->detail != GRL_DETAIL_VERDICT))
    alone = grl_refine_ends_alone (&self->refiner, answer->problem, question, causes, &self->finer);
  if (alone == GRL_SAT)
    answer->method = GRL_METHOD_TRACKS_ONLY;
  if (alone == GRL_SAT && self->n_sharpenings++ >= MOST_SHARPENINGS)
    g_clear_pointer (&self->finer, grl_problem_unref);
  self->has_new_ends |= self->finer != NULL;
  self->is_overturned = among_all == GRL_SAT;
  if (among_all == GRL_UNSAT || alone == GRL_UNSAT)
    {
      g_clear_pointer (&self->refuted, grl_answer_unref);
      self->refuted = grl_answer_ref (answer);
    }
  else if (self->is_overturned || grl_budget_is_spent (self->budget))
    withdraw_verdict (answer);
}

/* As with line ends, what bars the way off the tracks may be something that the tracks had no need
 * to blame. Given that way, the next round has to name it. That round has little effort, since
 * there is a verdict already. */
static void
sharpen_off_track (Rounds *self, GrlAnswer *answer, GrlQuestion question, const GArray *causes)
{
  if (answer->conflict == NULL || self->options->detail != GRL_DETAIL_FULL
      || self->options->new_sites != GRL_NEW_SITES_ALL)
    return;
  self->finer = grl_refine_tracks_alone (&self->refiner, answer->problem, question, causes);
  if (self->finer == NULL)
    return;
  answer->method = GRL_METHOD_TRACKS_ONLY;
  if (self->n_sharpenings++ >= MOST_SHARPENINGS)
    g_clear_pointer (&self->finer, grl_problem_unref);
  self->sharpening = *self->options;
  if (self->sharpening.n_stages == 0)
    self->sharpening.n_stages = STAGES_FOR_SHARPENING;
  self->options = &self->sharpening;
  g_clear_pointer (&self->refuted, grl_answer_unref);
  self->refuted = grl_answer_ref (answer);
}

/* Leaves the attempt with the verdict that stands, or gives the next round its problem.
 *
 * Three kinds of site are added: access points, where access fails, line ends, and last of all
 * lines off the tracks. A longer line end is only more metal, so it cannot resolve a conflict that
 * names none of the rules that ask for metal or judge its ends. */
static void
question_refutation (Rounds *self, GrlAttempt *attempt)
{
  GrlDecision *refuted = attempt->refuted;
  GrlAnswer *answer = attempt->answer;
  GrlQuestion question = refuted->graph->question;
  GrlDetail detail = self->options->detail;
  g_autoptr (GArray) causes = NULL;
  GrlBudget half = grl_budget_share (self->budget, grl_budget_get_seconds (self->budget) / 2);
  gboolean of_ends;

  if (question == GRL_QUESTION_ACCESS
      && (reuse_sites (self, attempt)
          || (self->finer = add_access_points (self, answer->problem, refuted->core)) != NULL))
    return;
  if (question == GRL_QUESTION_WHOLE || detail == GRL_DETAIL_VERDICT)
    drop_rules_of_ends (refuted, self->budget);
  causes = refuted->cut != NULL ? grl_conflict_causes (refuted->cut) : g_array_copy (refuted->core);
  of_ends = grl_causes_concern_ends (causes);
  if (of_ends ? reuse_sites (self, attempt) : grl_refine_tracks (&self->refiner, attempt))
    return;

  /* The search for line ends needs few nets to succeed, and some of the time. */
  if (of_ends && question == GRL_QUESTION_WHOLE && detail == GRL_DETAIL_VERDICT)
    detail = GRL_DETAIL_ROUGH;
  grl_attempt_conclude (attempt, detail, of_ends ? &half : self->budget);
  if (answer->verdict == GRL_VERDICT_UNKNOWN
      || (answer->conflict != NULL && answer->conflict == attempt->last_conflict))
    return;
  if (answer->conflict != NULL)
    {
      g_array_unref (causes);
      causes = grl_conflict_causes (answer->conflict);
    }
  self->finer = add_access_points (self, answer->problem, causes);
  if (self->finer == NULL && grl_causes_concern_ends (causes))
    look_at_ends (self, answer, question, causes);
  if (self->finer == NULL && !(of_ends && grl_refine_tracks (&self->refiner, attempt)))
    sharpen_off_track (self, answer, question, causes);
}

static int
stages_to_overturn (const GrlSolveOptions *options, int n_taken)
{
  return options->n_stages_to_overturn > 0 ? options->n_stages_to_overturn
                                           : n_taken + MORE_STAGES_TO_OVERTURN;
}

/* An attempt, which gives way to the one in doubt if it has had its effort in vain. */
static GrlAttempt
attempt_or_stand (Rounds *self, const GrlProblem *problem)
{
  g_auto (GrlAttempt) doubted = self->doubted;
  GrlAttempt attempt;

  self->doubted = (GrlAttempt){ 0 };
  self->refiner.gave_up = self->is_overturned = FALSE;
  if (doubted.refuted != NULL)
    {
      self->refiner.doubted = doubted.refuted->graph->question;
      self->refiner.n_stages = stages_to_overturn (self->options, doubted.refuted->stage);
    }
  attempt = grl_attempt_run (problem, self->options, self->budget);
  self->refiner.n_stages = 0;
  if (!self->refiner.gave_up)
    return attempt;
  g_assert (attempt.refuted == NULL && attempt.answer->verdict == GRL_VERDICT_UNKNOWN);
  if (doubted.answer->verdict == GRL_VERDICT_UNKNOWN)
    grl_attempt_conclude (&doubted, self->options->detail, self->budget);
  grl_answer_unref (attempt.answer);
  attempt.answer = g_steal_pointer (&doubted.answer);
  return attempt;
}

static void
note_refutation (Refutations *self, const GrlDecision *refuted)
{
  self->most_stages = MAX (self->most_stages, refuted->stage);
  self->rest_on_pads |= grl_decision_list_footings (refuted, self->zones);
}

static GrlAnswer *
run_round (Rounds *self, const GrlProblem *problem)
{
  g_auto (GrlAttempt) attempt = attempt_or_stand (self, problem);

  /* Narrowing the conflict down takes the proof away. */
  if (attempt.refuted != NULL && self->refutations.zones != NULL)
    note_refutation (&self->refutations, attempt.refuted);
  if (attempt.refuted != NULL && problem->grid->tech == NULL)
    grl_attempt_conclude (&attempt, self->options->detail, self->budget);
  else if (attempt.refuted != NULL && self->options->new_sites != GRL_NEW_SITES_NONE)
    question_refutation (self, &attempt);
  if (self->refiner.off_track != NULL)
    {
      self->finer = g_steal_pointer (&self->refiner.off_track);
      self->is_overturned = TRUE;
    }
  if (attempt.refuted == NULL)
    return g_steal_pointer (&attempt.answer);
  if (self->finer == NULL || self->is_overturned || grl_budget_is_spent (self->budget))
    return g_steal_pointer (&attempt.answer);
  self->doubted = attempt;
  attempt = (GrlAttempt){ 0 };
  return grl_answer_ref (self->doubted.answer);
}

static GrlAnswer *
run_rounds (Rounds *self, const GrlProblem *problem)
{
  const GrlAnswer *previous = self->options->previous;
  g_autoptr (GrlProblem) moved = grl_reuse_on_sites_of (problem, previous);
  g_autoptr (GrlAnswer) answer = run_round (
      self, moved != NULL && grl_reuse_keeps_conflict (previous, moved) ? moved : problem);

  for (int round = 1; round < MOST_ROUNDS && self->finer != NULL; round++)
    {
      g_autoptr (GrlProblem) finer = g_steal_pointer (&self->finer);

      g_assert (finer->grid != answer->problem->grid);
      grl_answer_unref (answer);
      answer = run_round (self, finer);
    }
  if (answer->routing != NULL && self->has_new_ends)
    answer->method = GRL_METHOD_LINE_ENDS;
  if (answer->routing != NULL && self->refiner.has_left_tracks)
    answer->method = GRL_METHOD_OFF_TRACK;
  return grl_answer_ref (
      answer->verdict == GRL_VERDICT_UNKNOWN && self->refuted != NULL ? self->refuted : answer);
}

static GrlAnswer *
solve_on_its_vias (const GrlProblem *problem, const GrlSolveOptions *options,
                   const GrlBudget *budget, Refutations *refutations)
{
  g_autoptr (GArray) members = grl_causes_new ();
  GrlSolveOptions refining = *options;
  Rounds self = { &refining, budget, { options->linear, budget, members, GRL_BOX_EMPTY } };
  GrlAnswer *answer;

  refining.refiner = &self.refiner;
  if (refutations != NULL)
    self.refutations = *refutations;
  answer = run_rounds (&self, problem);
  if (refutations != NULL)
    *refutations = self.refutations;
  grl_attempt_clear (&self.doubted);
  g_clear_pointer (&self.finer, grl_problem_unref);
  g_clear_pointer (&self.refuted, grl_answer_unref);
  if (options->new_sites != GRL_NEW_SITES_ALL && problem->grid->tech != NULL
      && answer->routing == NULL)
    withdraw_verdict (answer);
  return answer;
}

/* The verdict of the conflict's members alone on `richer`. If unroutable, they stay a minimal
 * conflict, since further vias take no routing away. */
static GrlVerdict
judge_members (const GrlConflict *conflict, const GrlProblem *richer, GrlSolveOptions options,
               const GrlBudget *budget)
{
  GrlQuestion question = grl_conflict_question (conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  g_autoptr (GrlProblem) part = grl_problem_restrict (richer, question, causes);
  g_autoptr (GrlAnswer) answer = NULL;

  options.previous = NULL;
  options.scope = question == GRL_QUESTION_ACCESS ? GRL_SCOPE_ACCESS_ONLY : GRL_SCOPE_WHOLE_ONLY;
  options.detail = GRL_DETAIL_VERDICT;
  answer = solve_on_its_vias (part, &options, budget, NULL);
  return answer->verdict;
}

/* The grid may offer only some of the technology's vias, and a refutation may be the fault of that
 * choice too. Takes over `answer`, which is unroutable.
 *
 * Clashes and bans hold whatever further metal is drawn. So a refutation by those alone holds for
 * larger pads too: a routing with them would meet every clash and ban with the smaller in their
 * place. Only the checker's word can ask for more metal. */
static GrlAnswer *
try_spare_vias (GrlAnswer *answer, Refutations *refutations, const GrlSolveOptions *options,
                const GrlBudget *budget)
{
  g_autoptr (GrlGrid) grid = grl_grid_with_spare_vias (answer->problem->grid);
  g_autoptr (GrlProblem) richer = NULL;
  g_autoptr (GrlAnswer) again = NULL;
  GrlSolveOptions bounded = *options;
  int n_stages = stages_to_overturn (options, refutations->most_stages);
  gboolean is_bounded = options->n_stages == 0 || n_stages <= options->n_stages;
  GrlVerdict verdict;

  if (grid == NULL
      || (!refutations->rest_on_pads && grl_grid_adds_only_metal (answer->problem->grid, grid))
      || (options->previous != NULL && answer->conflict != NULL
          && answer->conflict == options->previous->conflict))
    return answer;
  richer = grl_problem_copy (answer->problem);
  grl_problem_move_to_grid (richer, grid);
  bounded.n_stages = is_bounded ? n_stages : options->n_stages;
  if (answer->conflict == NULL)
    again = solve_on_its_vias (richer, &bounded, budget, refutations);
  verdict =
      again != NULL ? again->verdict : judge_members (answer->conflict, richer, bounded, budget);
  if (verdict == GRL_VERDICT_UNROUTABLE
      || (verdict == GRL_VERDICT_UNKNOWN && is_bounded && !grl_budget_is_spent (budget)))
    return answer;
  grl_answer_unref (answer);
  return again != NULL ? g_steal_pointer (&again)
                       : solve_on_its_vias (richer, options, budget, NULL);
}

GrlAnswer *
grl_solve_clip (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  return solve_on_its_vias (problem, options, budget, NULL);
}

GrlAnswer *
grl_solve_in_rounds (const GrlProblem *problem, const GrlSolveOptions *options, GArray *zones,
                     const GrlBudget *budget)
{
  GrlProver prover = { problem, options, budget };
  GrlSolveOptions proving = *options;
  g_autoptr (GArray) unwanted = zones == NULL ? grl_boxes_new () : NULL;
  Refutations refutations = { zones != NULL ? zones : unwanted };
  GrlAnswer *answer;

  proving.prover = &prover;
  answer = solve_on_its_vias (problem, &proving, budget, &refutations);
  if (answer->verdict == GRL_VERDICT_UNROUTABLE)
    answer = try_spare_vias (answer, &refutations, &proving, budget);
  return grl_prover_conclude (&prover, answer);
}
