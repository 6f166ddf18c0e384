#include "replay.h"

#include "model/cause.h"

typedef struct
{
  GrlProblem *members; /* the conflict's alone */
  const GrlGrid *grid;
  GArray *known; /* of GrlClaim */
  const char *fault;
} Replay;

static void
require (Replay *self, gboolean holds, const char *fault)
{
  if (!holds && self->fault == NULL)
    self->fault = fault;
}

static void
know (Replay *self, GrlPartKind kind, GrlSite site, int net)
{
  GrlClaim claim = { { kind, site }, net };

  g_array_append_val (self->known, claim);
}

static gboolean
is_known (const Replay *self, GrlPart part, int net)
{
  for (guint i = 0; i < self->known->len; i++)
    if (grl_part_equal (g_array_index (self->known, GrlClaim, i).part, part)
        && g_array_index (self->known, GrlClaim, i).net == net)
      return TRUE;
  return FALSE;
}

static void
know_run (Replay *self, GrlRun run, int net)
{
  for (GrlSite site = { 0 }; grl_grid_next_in_run (self->grid, run, &site);)
    {
      know (self, GRL_PART_METAL, site, net);
      if (!grl_site_equal (site, grl_run_end (run, GRL_HIGH)))
        know (self, GRL_PART_WIRE, site, net);
    }
}

static void
know_via (Replay *self, GrlSite foot, int net)
{
  know (self, GRL_PART_VIA, foot, net);
  know (self, GRL_PART_METAL, foot, net);
  know (self, GRL_PART_METAL, grl_site_above (foot), net);
}

/* A net may extend its fixed metal, so only an end in the margin is known to be a line end. */
static void
know_fixed (Replay *self, const GrlFixed *fixed)
{
  if (fixed->is_via)
    {
      know_via (self, grl_run_end (fixed->run, GRL_LOW), fixed->net);
      return;
    }
  know_run (self, fixed->run, fixed->net);
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    {
      GrlSite end = grl_run_end (fixed->run, side);

      if (!grl_grid_is_open_end (self->grid, end, side)
          && (fixed->net == GRL_NONE || !grl_grid_is_usable (self->grid, end)))
        know (self, grl_part_line_end (end, side).kind, end, fixed->net);
    }
}

static void
know_choice (Replay *self, const GrlNeed *need, GrlPart choice)
{
  if (grl_part_is_via (choice))
    know_via (self, choice.site, need->net);
  else if (need->kind != GRL_NEED_END)
    know_run (self, grl_part_run (self->grid, choice), need->net);
  else
    {
      know_run (self, grl_run_between (need->site, choice.site), need->net);
      know (self, choice.kind, choice.site, need->net);
    }
}

/* A run with no edge can only be a via's landing. */
static void
build_run (GrlProblem *bench, GrlRouting *routing, GrlRun run)
{
  if (run.row0 == run.row1 && run.col0 == run.col1)
    grl_routing_add_via (routing, 0, (GrlSite){ run.layer - 1, run.row0, run.col0 }, 0);
  else
    grl_problem_add_fixed (bench, (GrlFixed){ "", GRL_NONE, FALSE, run });
}

/* The run of a line end reaches back to the frame, so that it has no other. */
static void
build_part (GrlProblem *bench, GrlRouting *routing, GrlPart part)
{
  GrlSite start = part.site;

  if (grl_part_is_via (part))
    {
      grl_problem_add_fixed (bench,
                             (GrlFixed){ "", GRL_NONE, TRUE, grl_run_between (start, start) });
      return;
    }
  while (grl_grid_step_along (bench->grid, &start, -grl_part_side (part)))
    continue;
  build_run (bench, routing, grl_run_between (start, part.site));
}

static gboolean
lists_pair (const GArray *violations, GrlRuleId rule, GrlPart a, GrlPart b)
{
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *found = &g_array_index (violations, GrlViolation, i);

      if (found->rule == rule
          && ((grl_part_equal (found->a.part, a) && grl_part_equal (found->b.part, b))
              || (grl_part_equal (found->a.part, b) && grl_part_equal (found->b.part, a))))
        return TRUE;
    }
  return FALSE;
}

/* Builds the two parts on an empty clip, and asks the checker. */
static gboolean
breaks_rule (const Replay *self, GrlRuleId rule, GrlPart a, GrlPart b)
{
  g_autoptr (GrlProblem) bench = grl_problem_new (self->grid, "bench");
  g_autoptr (GrlRouting) routing = grl_routing_new ();
  g_autoptr (GArray) among_fixed = NULL;
  g_autoptr (GArray) with_routed = NULL;
  int ahead = grl_grid_along (self->grid, b.site) - grl_grid_along (self->grid, a.site);

  bench->rules = self->members->rules;
  grl_problem_add_net (bench, (GrlNet){ "n" });
  if (grl_part_is_line_end (a) && ahead * grl_part_side (a) <= 0
      && grl_grid_across (self->grid, a.site) == grl_grid_across (self->grid, b.site))
    build_run (bench, routing, grl_run_between (a.site, b.site));
  else
    {
      build_part (bench, routing, a);
      build_part (bench, routing, b);
    }
  among_fixed = grl_check_fixed (bench);
  with_routed = grl_check_rules (bench, routing);
  return lists_pair (among_fixed, rule, a, b) || lists_pair (with_routed, rule, a, b);
}

static gboolean
takes_room (const Replay *self, const GrlExclusion *why, int net)
{
  GrlPart part = why->part, by = why->by.part;
  GrlPart line_end = grl_part_is_line_end (part) ? part : by,
          wire = grl_part_is_line_end (part) ? by : part;

  if (by.kind == GRL_PART_METAL)
    return why->by.net != net
           && (grl_run_holds (grl_part_run (self->grid, part), by.site)
               || (grl_part_is_via (part) && grl_site_equal (grl_site_above (part.site), by.site)));
  return grl_part_is_line_end (line_end) && wire.kind == GRL_PART_WIRE
         && grl_site_equal (
             grl_run_end (grl_part_run (self->grid, wire), -grl_part_side (line_end)),
             line_end.site);
}

static gboolean
is_listed (const GrlStep *step, GrlPart part, gboolean as_choice)
{
  for (guint i = 0; i < (as_choice ? step->choices->len : step->excluded->len); i++)
    if (grl_part_equal (as_choice ? grl_step_choice (step, i) : grl_step_exclusion (step, i)->part,
                        part))
      return TRUE;
  return FALSE;
}

static void
require_covered (Replay *self, const GrlStep *step, GrlPart part)
{
  require (self, is_listed (step, part, TRUE) || is_listed (step, part, FALSE),
           "a way to meet the need is neither ruled out nor a choice");
}

static void
check_end (Replay *self, const GrlStep *step)
{
  GrlNeed need = step->need;

  require (self, is_known (self, (GrlPart){ GRL_PART_METAL, need.site }, need.net),
           "metal that is not there needs no end");
  for (GrlSite site = need.site, next = site;
       !is_listed (step, (GrlPart){ GRL_PART_METAL, site }, TRUE); site = next)
    {
      require (self, !grl_grid_is_open_end (self->grid, site, need.side),
               "the run may leave the frame");
      require_covered (self, step, grl_part_line_end (site, need.side));
      if (!grl_grid_step_along (self->grid, &next, need.side)
          || is_listed (step, (GrlPart){ GRL_PART_WIRE, need.side == GRL_HIGH ? site : next },
                        FALSE))
        return;
      if (!grl_grid_is_usable (self->grid, next))
        {
          require (self,
                   !is_known (self, (GrlPart){ GRL_PART_WIRE, need.side == GRL_HIGH ? site : next },
                              need.net),
                   "the run may go on into the margin");
          return;
        }
    }
}

static void
check_way (Replay *self, const GrlStep *step, GrlPart edge, GrlSite to)
{
  if (!holds_site (step->sites, to)
      && (grl_grid_is_usable (self->grid, to)
          || (to.layer == 1 && is_known (self, (GrlPart){ GRL_PART_METAL, to }, step->need.net))))
    require_covered (self, step, edge);
}

/* Counts the net's terminals that have a site in the step's piece, and those that have none. */
static void
count_terminal (const Replay *self, const GrlStep *step, GrlRun run, int counts[2])
{
  gboolean is_inside = FALSE;

  for (GrlSite site = { 0 }; grl_grid_next_in_run (self->grid, run, &site);)
    is_inside |= holds_site (step->sites, site);
  counts[is_inside]++;
}

static void
check_piece (Replay *self, const GrlStep *step)
{
  const GrlProblem *members = self->members;
  gboolean must_exit = grl_problem_net (members, step->need.net)->leaves;
  int counts[2] = { 0 };

  for (guint i = 0; i < step->sites->len; i++)
    for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
      {
        GrlSite site = g_array_index (step->sites, GrlSite, i), next = site;
        GrlSite landing = { site.layer + side, site.row, site.col };

        must_exit &= !grl_grid_is_exit (self->grid, site);
        check_way (self, step, (GrlPart){ GRL_PART_VIA, side == GRL_HIGH ? site : landing },
                   landing);
        if (site.layer > 1 && grl_grid_step_along (self->grid, &next, side))
          check_way (self, step, (GrlPart){ GRL_PART_WIRE, side == GRL_HIGH ? site : next }, next);
      }
  for (int i = 0; i < grl_problem_n_pins (members); i++)
    if (grl_problem_pin (members, i)->net == step->need.net && !grl_problem_pin (members, i)->off)
      count_terminal (self, step, grl_problem_pin (members, i)->run, counts);
  for (int i = 0; i < grl_problem_n_fixed (members); i++)
    if (grl_problem_fixed (members, i)->net == step->need.net)
      count_terminal (self, step, grl_problem_fixed (members, i)->run, counts);
  require (self, counts[TRUE] > 0 && (counts[FALSE] > 0 || must_exit),
           "the piece need not lead on");
  for (GrlSite site = { 0 };
       step->need.kind == GRL_NEED_VIA
       && grl_grid_next_in_run (self->grid, grl_problem_pin (members, step->need.pin)->run, &site);)
    require (self, holds_site (step->sites, site), "a site of the pin is left out");
}

static void
check_step (Replay *self, const GrlStep *step)
{
  for (guint i = 0; i < step->excluded->len; i++)
    {
      const GrlExclusion *why = grl_step_exclusion (step, i);

      require (self, is_known (self, why->by.part, why->by.net),
               "the culprit is not known to be there");
      require (self,
               why->rule == GRL_NO_RULE ? takes_room (self, why, step->need.net)
                                        : breaks_rule (self, why->rule, why->part, why->by.part),
               "an exclusion does not follow from its rule");
    }
  (step->need.kind == GRL_NEED_END ? check_end : check_piece) (self, step);
}

static void
check_line (Replay *self, const GPtrArray *line)
{
  guint n_before = self->known->len;

  require (self, line->len > 0, "a case has no argument");
  for (guint i = 0; i < line->len; i++)
    {
      const GrlStep *step = line->pdata[i];
      guint n_known = self->known->len;

      check_step (self, step);
      if (i + 1 < line->len)
        {
          require (self, step->choices->len == 1,
                   "a step that is not forced is taken as if it were");
          know_choice (self, &step->need, grl_step_choice (step, 0));
          continue;
        }
      require (self, step->cases->len == step->choices->len, "a choice is not refuted");
      for (guint k = 0; k < step->cases->len && self->fault == NULL; k++)
        {
          know_choice (self, &step->need, grl_step_choice (step, k));
          check_line (self, step->cases->pdata[k]);
          g_array_set_size (self->known, n_known);
        }
    }
  g_array_set_size (self->known, n_before);
}

const char *
test_replay (const GrlExplanation *explanation)
{
  g_autoptr (GArray) causes = grl_conflict_causes (explanation->conflict);
  g_autoptr (GrlProblem) members = grl_problem_restrict (
      explanation->problem, grl_conflict_question (explanation->conflict), causes);
  g_autoptr (GArray) known = g_array_new (FALSE, FALSE, sizeof (GrlClaim));
  Replay replay = { members, members->grid, known };

  for (int i = 0; i < grl_problem_n_fixed (members); i++)
    if (grl_problem_fixed_is_live (members, grl_problem_fixed (members, i)))
      know_fixed (&replay, grl_problem_fixed (members, i));
  for (int i = 0; i < grl_problem_n_pins (members); i++)
    if (grl_problem_pin_is_live (members, grl_problem_pin (members, i)))
      know_run (&replay, grl_problem_pin (members, i)->run, grl_problem_pin (members, i)->net);
  check_line (&replay, explanation->proof);
  return replay.fault;
}
