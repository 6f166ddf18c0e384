#include "explain/steps/steps-private.h"

#include "model/place.h"
#include "model/tech/tech.h"

enum
{
  QUICK_WORK = 150000,
  THOROUGH_WORK = 10000000,

  /* Nobody follows a longer argument, and a summary serves better. */
  MAX_STEPS = 100,
  MAX_WINDOW_STEPS = 25
};

GrlStep *
grl_step_new (GrlStepType type)
{
  GrlStep *self = g_atomic_rc_box_new0 (GrlStep);

  self->type = type;
  self->excluded = g_array_new (FALSE, FALSE, sizeof (GrlExclusion));
  self->choices = g_array_new (FALSE, FALSE, sizeof (GrlPart));
  self->sites = g_array_new (FALSE, FALSE, sizeof (GrlSite));
  self->metal = g_array_new (FALSE, FALSE, sizeof (GrlClaim));
  self->cases = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  return self;
}

GrlStep *
grl_step_ref (GrlStep *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_step (gpointer data)
{
  GrlStep *self = data;

  g_array_unref (self->excluded);
  g_array_unref (self->choices);
  g_array_unref (self->sites);
  g_array_unref (self->metal);
  g_ptr_array_unref (self->cases);
  g_clear_pointer (&self->detail, grl_step_detail_free);
  g_free (self->text);
}

void
grl_step_unref (GrlStep *self)
{
  g_atomic_rc_box_release_full (self, clear_step);
}

GPtrArray *
grl_steps_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) grl_step_unref);
}

GrlStep *
grl_steps_add (GPtrArray *steps, GrlStepType type, const GArray *sites, const char *format, ...)
{
  GrlStep *step = grl_step_new (type);
  va_list args;

  va_start (args, format);
  step->text = g_strdup_vprintf (format, args);
  va_end (args);
  if (sites != NULL)
    g_array_append_vals (step->sites, sites->data, sites->len);
  g_ptr_array_add (steps, step);
  return step;
}

const char *
grl_step_type_name (GrlStepType type)
{
  static const char *const names[] = {
    [GRL_STEP_DEAD_END] = "dead-end",
    [GRL_STEP_FORCED] = "forced",
    [GRL_STEP_CASES] = "cases",
    [GRL_STEP_CUT] = "cut",
    [GRL_STEP_RIVALS] = "rivals",
    [GRL_STEP_NEAR_MISS] = "near-miss",
    [GRL_STEP_CONCLUSION] = "conclusion",
    [GRL_STEP_FAULT] = "fault",
    [GRL_STEP_POCKET] = "pocket",
    [GRL_STEP_EXIT] = "exit",
    [GRL_STEP_GAPS] = "gaps",
  };

  return names[type];
}

void
grl_need_claim (const GrlNeed *need, const GrlGrid *grid, GrlPart choice, GArray *claims)
{
  GrlClaim claim = { choice, need->net, need->pin, GRL_NONE };
  GrlSite site = need->site;

  while (need->kind == GRL_NEED_END && !grl_site_equal (site, choice.site))
    {
      GrlClaim wire = claim;
      GrlSite from = site;

      if (!grl_grid_step_along (grid, &site, need->side))
        g_return_if_reached ();
      wire.part = (GrlPart){ GRL_PART_WIRE, need->side == GRL_HIGH ? from : site };
      g_array_append_val (claims, wire);
    }
  g_array_append_val (claims, claim);
}

GrlPart
grl_need_locate (const GrlNeed *need, const GrlGrid *grid, GrlPart excluded)
{
  if (need->kind != GRL_NEED_END || excluded.kind != GRL_PART_WIRE)
    return excluded;
  return (GrlPart){ GRL_PART_METAL, grl_run_end (grl_part_run (grid, excluded), need->side) };
}

gboolean
grl_exclusion_measure (const GrlExclusion *self, const GrlProblem *problem, GrlMeasure *measure)
{
  const GrlTech *tech = problem->grid->tech;

  if (self->rule == GRL_NO_RULE || grl_rule_get (self->rule)->measure == NULL)
    return FALSE;
  *measure = grl_rule_get (self->rule)->measure (problem, self->by.part, self->part);
  if (tech != NULL)
    *measure =
        (GrlMeasure){ measure->actual / tech->rules.units, measure->needed / tech->rules.units };
  return TRUE;
}

/* Takes over `proof`, which may be NULL, and keeps it if it is short enough to tell. */
static void
tell (GrlExplanation *self, const GrlGraph *graph, guint n_before, GPtrArray *proof)
{
  if (proof == NULL)
    return;
  self->steps = grl_tell_proof (self->problem, graph, proof, n_before,
                                graph->grid->tech != NULL ? MAX_WINDOW_STEPS : MAX_STEPS);
  if (self->steps != NULL)
    self->proof = proof;
  else
    g_ptr_array_unref (proof);
}

static void
argue (GrlExplanation *self, GrlDiligence diligence, guint n_before)
{
  GrlQuestion question = grl_conflict_question (self->conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (self->conflict);
  g_autoptr (GrlProblem) members = grl_problem_restrict (self->problem, question, causes);
  g_autoptr (GrlGraph) graph = grl_graph_new (members, question);
  gint64 work = diligence == GRL_EXPLAIN_QUICKLY ? QUICK_WORK : THOROUGH_WORK;
  gboolean is_window = graph->grid->tech != NULL;
  GrlRuleMask known = grl_rules_with (GRL_TRAIT_CLASHES) | grl_rules_with (GRL_TRAIT_BANS)
                      | grl_rules_with (GRL_TRAIT_BANS_PARTS)
                      | (GRL_RULE_BIT (GRL_FIRST_LEF_RULE) - 1);

  /* The graph alone knows another rule only where a via's pad on a pin breaks it. */
  tell (self, graph, n_before,
        grl_argue (graph, self->conflict->rules & ~known ? QUICK_WORK : work));
  if (self->steps == NULL && is_window)
    tell (self, graph, n_before, grl_argue_with_checker (graph, work));
  if (self->steps == NULL)
    self->steps = grl_tell_summary (graph, self->conflict, diligence);
}

static void
add_steps (GrlExplanation *self, GrlDiligence diligence, guint n_before)
{
  if (self->conflict->by_cut)
    self->steps = grl_tell_cut (self->problem, self->conflict);
  else
    argue (self, diligence, n_before);
}

/* What is wrong with a pin as it stands comes first, since it is the cause of the rest. */
static void
explain_window (GrlExplanation *self, GrlDiligence diligence)
{
  GPtrArray *steps = grl_steps_new ();
  gboolean is_shorted = grl_tell_short (steps, self->problem, self->conflict);

  self->advice = grl_advise_on_window (self->conflict, self->problem, is_shorted);
  if (!is_shorted)
    grl_tell_flaws (steps, self->problem, self->conflict);
  if (!is_shorted && self->conflict->proof != NULL)
    grl_tell_free_space (steps, self->problem, self->conflict);
  else if (!is_shorted && self->conflict->pin_fault == GRL_PIN_FAULT_NONE)
    {
      add_steps (self, diligence, steps->len);
      g_ptr_array_extend_and_steal (steps, self->steps);
    }
  self->steps = steps;
}

gboolean
grl_explanation_is_proof (const GrlExplanation *self)
{
  return self->proof != NULL || self->conflict->by_cut || self->conflict->proof != NULL
         || self->conflict->pin_fault != GRL_PIN_FAULT_NONE;
}

GrlExplanation *
grl_explain (const GrlProblem *problem, const GrlConflict *conflict, GrlDiligence diligence)
{
  GrlExplanation *self = g_atomic_rc_box_new0 (GrlExplanation);

  self->problem = grl_problem_ref (problem);
  self->conflict = grl_conflict_ref (conflict);
  self->pattern = grl_conflict_pattern (conflict, problem);
  if (problem->grid->tech != NULL)
    explain_window (self, diligence);
  else
    {
      self->advice = grl_conflict_advice (conflict, problem);
      add_steps (self, diligence, 0);
    }
  return self;
}

GrlExplanation *
grl_explanation_ref (const GrlExplanation *self)
{
  return g_atomic_rc_box_acquire ((GrlExplanation *) self);
}

static void
clear_explanation (gpointer data)
{
  GrlExplanation *self = data;

  g_clear_pointer (&self->proof, g_ptr_array_unref);
  g_ptr_array_unref (self->steps);
  grl_conflict_unref (self->conflict);
  grl_problem_unref (self->problem);
  g_free (self->pattern);
  g_free (self->advice);
}

void
grl_explanation_unref (GrlExplanation *self)
{
  g_atomic_rc_box_release_full (self, clear_explanation);
}
