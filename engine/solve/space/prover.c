#include "solve/space/prover.h"

#include "base/ints.h"
#include "check/proof/proof.h"
#include "model/cause.h"
#include "model/tech/holds.h"
#include "solve/reuse.h"
#include "solve/space/claim.h"

enum
{
  MOST_MEMBERS_TRIED = 48,
  STAGES_FOR_A_MEMBER = 3
};

static gboolean
applies (const GrlProver *self)
{
  return self != NULL && self->problem->grid->tech != NULL
         && self->options->scope != GRL_SCOPE_ACCESS_ONLY
         && self->options->new_sites == GRL_NEW_SITES_ALL;
}

/* No proof goes out that the checker has not passed. */
static GrlConflict *
confirm (GrlClaim *claim, GrlTerrain *terrain, gboolean thin_out, const GrlBudget *budget)
{
  g_autoptr (GrlConflict) conflict = grl_claim_blame (claim, terrain, thin_out, budget);
  const char *flaw = grl_check_proof (terrain->problem, conflict);

  if (flaw == NULL)
    return g_steal_pointer (&conflict);
  g_critical ("The checker rejects a proof on free space (%s), so it is dropped", flaw);
  return NULL;
}

static GrlClaim *
find_claim (GrlTerrain *terrain, const GrlBudget *budget)
{
  GrlClaim *claim = NULL;

  for (int net = 0; net < grl_problem_n_nets (terrain->problem) && claim == NULL
                    && !grl_budget_is_spent (budget);
       net++)
    if (!grl_problem_net (terrain->problem, net)->off)
      claim = grl_find_pocket (terrain, net);
  return claim != NULL ? claim : grl_find_gap_cut (terrain, budget);
}

GrlConflict *
grl_prove (const GrlProblem *problem, GrlHolds holds, const GrlBudget *budget)
{
  g_autoptr (GrlTerrain) terrain = grl_terrain_new (problem, holds);
  g_autoptr (GrlClaim) claim = terrain != NULL ? find_claim (terrain, budget) : NULL;

  return claim != NULL ? confirm (claim, terrain, TRUE, budget) : NULL;
}

/* The verdict rests on the window as it is asked, and only the claim on what any router could do.
 * So no effort, more or less, can find a routing where this refutes. */
gboolean
grl_prover_refutes (GrlProver *self)
{
  g_autoptr (GrlTerrain) terrain = NULL;
  g_autoptr (GrlClaim) claim = NULL;

  if (!applies (self) || self->was_asked)
    return self != NULL && self->conflict != NULL;
  self->was_asked = TRUE;
  terrain = grl_terrain_new (self->problem, GRL_HOLDS_THESE_TRACKS);
  claim = find_claim (terrain, self->budget);
  if (claim != NULL && self->options->detail != GRL_DETAIL_VERDICT)
    self->conflict = grl_prove (self->problem, GRL_HOLDS_ANY_ROUTER, self->budget);
  if (claim != NULL && self->conflict == NULL)
    self->conflict =
        confirm (claim, terrain, self->options->detail != GRL_DETAIL_VERDICT, self->budget);
  return self->conflict != NULL;
}

/* The proof needs each member, but free space asks less of a routing than the rules do. So the
 * conflict is called minimal only if the rest has been routed without each. */
static gboolean
is_minimal (const GrlProver *self, const GrlConflict *conflict)
{
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  GrlBudget quiet = grl_budget_share (self->budget, 0);
  GrlSolveOptions options = { .scope = GRL_SCOPE_WHOLE_ONLY,
                              .detail = GRL_DETAIL_VERDICT,
                              .n_stages = STAGES_FOR_A_MEMBER,
                              .linear = self->options->linear };
  gboolean minimal = conflict->minimal && causes->len <= MOST_MEMBERS_TRIED;

  quiet.progress = NULL;
  for (guint i = causes->len; minimal && i-- > 0;)
    {
      g_autoptr (GArray) rest = g_array_remove_index (g_array_copy (causes), i);
      g_autoptr (GrlProblem) part = grl_problem_restrict (self->problem, GRL_QUESTION_WHOLE, rest);
      g_autoptr (GrlAnswer) answer = grl_solve_with (part, &options, &quiet);

      minimal = answer->verdict == GRL_VERDICT_ROUTABLE;
    }
  return minimal;
}

/* Takes over the conflict, which may be NULL. */
static GrlAnswer *
answer_with (const GrlProver *self, GrlConflict *conflict, const char *method)
{
  GrlAnswer *answer = grl_answer_new (self->problem);

  answer->verdict = GRL_VERDICT_UNROUTABLE;
  answer->method = method;
  answer->conflict = conflict;
  return answer;
}

/* With its members as they were, the conflict is as minimal as it was. A proof for any router also
 * rests on what is no member, such as the least width, so it is checked again. One for these tracks
 * is not kept, since the edit may have made a stronger one possible. */
GrlAnswer *
grl_prover_recall (GrlProver *self)
{
  const GrlAnswer *previous = self->options->previous;
  const GrlConflict *conflict = previous != NULL ? previous->conflict : NULL;

  if (!applies (self) || self->options->detail != GRL_DETAIL_FULL || conflict == NULL
      || conflict->proof == NULL)
    return NULL;
  if (conflict->holds == GRL_HOLDS_ANY_ROUTER && grl_reuse_keeps_conflict (previous, self->problem)
      && grl_check_proof (self->problem, conflict) == NULL)
    return answer_with (self, grl_conflict_ref (conflict), "reuse");
  return grl_prover_refutes (self) ? grl_prover_conclude (self, NULL) : NULL;
}

GrlAnswer *
grl_prover_conclude (GrlProver *self, GrlAnswer *answer)
{
  g_autoptr (GrlAnswer) searched = answer;
  GrlConflict *conflict = g_steal_pointer (&self->conflict);

  if (conflict == NULL && applies (self) && searched->conflict != NULL
      && searched->conflict->holds != GRL_HOLDS_ANY_ROUTER)
    conflict = grl_prove (self->problem, GRL_HOLDS_ANY_ROUTER, self->budget);
  if (conflict == NULL)
    return g_steal_pointer (&searched);
  g_assert (searched == NULL || searched->routing == NULL);
  if (self->options->detail == GRL_DETAIL_VERDICT)
    g_clear_pointer (&conflict, grl_conflict_unref);
  else
    {
      conflict->minimal = self->options->detail == GRL_DETAIL_FULL && is_minimal (self, conflict);
      conflict->text = grl_proof_sentence (conflict, self->problem);
    }
  return answer_with (self, conflict, GRL_METHOD_FREE_SPACE);
}
