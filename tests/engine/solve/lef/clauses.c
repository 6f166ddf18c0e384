/* No ban, clash or lemma excludes a legal routing.
 *
 * The formula is led to models that differ a little from the planted routing, since the lemmas that
 * it learns there come nearest to excluding it. Then the solver itself, with all its clauses, is
 * asked for exactly that routing. */
#include "properties.h"

#include "solve/graph/real.h"
#include "solve/sat/formula-private.h"

enum
{
  N_NEAR_MISSES = 24,
  MOST_CONFLICTS = 200
};

typedef struct
{
  Trial *trial;
  GrlGraph *graph;
  GrlFormula *formula;
  GArray *edges;   /* the parts that are wires, jogs or vias, and have a variable */
  guint8 *planted; /* by part */
  GString *lemmas; /* the violations of the last lesson, in words */
} Teaching;

static gboolean
is_on (const GrlProblem *problem, GrlCause cause)
{
  if (cause.kind == GRL_CAUSE_NET)
    return !grl_problem_net (problem, cause.index)->off;
  if (cause.kind == GRL_CAUSE_OBSTACLE)
    return !grl_problem_fixed (problem, cause.index)->off;
  return cause.kind == GRL_CAUSE_PIN || !(problem->rules.off & GRL_RULE_BIT (cause.index));
}

/* Solves with the selectors as in `problem`, and with `literals`, until no clash is left. */
static GrlOutcome
solve_assuming (Teaching *self, const GrlProblem *problem, const GArray *literals)
{
  GrlFormula *formula = self->formula;
  GrlOutcome outcome;

  do
    {
      for (guint i = 0; i < formula->causes->len; i++)
        {
          GrlCause cause = grl_causes_at (formula->causes, i);

          grl_sat_assume (formula->sat, grl_formula_get_selector (formula, cause)
                                            * (is_on (problem, cause) ? 1 : -1));
        }
      for (int i = 0; i < grl_ints_len (literals); i++)
        grl_sat_assume (formula->sat, grl_ints_at (literals, i));
      outcome = grl_sat_solve (formula->sat, MOST_CONFLICTS, NULL);
    }
  while (outcome == GRL_SAT && grl_formula_spell_out_clashes (formula));
  return outcome;
}

/* The planted routing, but around one of its parts the solver is free, and is made to differ. */
static GArray *
near_miss (Teaching *self, int part)
{
  const GrlGraph *graph = self->graph;
  GRand *random = self->trial->random;
  GrlSite site = grl_graph_unpack (graph, part).site;
  GrlBox zone = grl_box_grow (grl_run_extent (grl_run_between (site, site)), 1 + pick (random, 3));
  GArray *literals = grl_ints_new ();
  g_autoptr (GArray) near = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (self->edges); i++)
    {
      int edge = grl_ints_at (self->edges, i);
      int literal = grl_formula_get_literal (self->formula, edge) * (self->planted[edge] ? 1 : -1);

      if (!grl_graph_is_in (graph, zone, grl_graph_part_vertex (graph, edge)))
        grl_ints_add (literals, literal);
      else if (edge != part)
        grl_ints_add (near, literal);
    }
  if (g_rand_boolean (random) || near->len == 0)
    grl_ints_add (literals, -grl_formula_get_literal (self->formula, part));
  else
    grl_ints_add (literals, -grl_ints_at (near, pick (random, grl_ints_len (near))));
  return literals;
}

/* Most of the problem's nets, obstacles and rules, or all of them. */
static GrlProblem *
pick_part (Teaching *self)
{
  GrlProblem *part = grl_problem_copy (self->graph->problem);
  GRand *random = self->trial->random;

  if (g_rand_boolean (random))
    return part;
  for (int i = 0; i < grl_problem_n_nets (part); i++)
    grl_problem_change_net (part, i)->off |= one_in (random, 4);
  for (int i = 0; i < grl_problem_n_fixed (part); i++)
    if (grl_problem_fixed (part, i)->net == GRL_NONE)
      grl_problem_change_fixed (part, i)->off |= one_in (random, 4);
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    part->rules.off |= one_in (random, 4) ? GRL_RULE_BIT (id) : 0;
  return part;
}

static void
teach (Teaching *self, int part)
{
  g_autoptr (GrlProblem) problem = pick_part (self);
  g_autoptr (GrlInspector) inspector = grl_graph_new_inspector (self->graph, problem);
  g_autoptr (GArray) literals = near_miss (self, part);

  grl_inspector_keep_premises (inspector);
  g_string_truncate (self->lemmas, 0);
  for (int round = 0; round < 3 && solve_assuming (self, problem, literals) == GRL_SAT
                      && grl_formula_learn_from_model (self->formula, inspector);
       round++)
    for (guint i = 0; i < inspector->violations->len; i++)
      {
        const GrlDrcViolation *found = grl_drc_violations_at (inspector->violations, i);
        const char *name = found->rule == GRL_NO_RULE ? "short" : grl_rule_get (found->rule)->name;
        g_autofree char *place = grl_box_to_microns (found->box, problem->grid->tech);

        trial_count (self->trial, self->formula->default_promises ? "default lemma" : "lemma");
        trial_count (self->trial, name);
        g_string_append_printf (self->lemmas, " %s %s %s", name,
                                grl_tech_plane_name (problem->grid->tech, found->plane), place);
      }
}

static char *
list_failed_causes (Teaching *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->formula->causes->len; i++)
    {
      GrlCause cause = grl_causes_at (self->formula->causes, i);

      if (cause.kind == GRL_CAUSE_RULE
          && grl_sat_failed (self->formula->sat, grl_formula_get_selector (self->formula, cause)))
        g_string_append_printf (text, " %s", grl_rule_get (cause.index)->name);
    }
  return g_string_free (text, FALSE);
}

/* Asks for the routing of the nets that are on in `problem`, if that is legal there. */
static void
ask_for (Teaching *self, const GrlProblem *problem, const GPtrArray *planted)
{
  g_autoptr (GPtrArray) layout = grl_layout_copy (planted);
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GArray) violations = NULL;
  g_autoptr (GArray) literals = grl_ints_new ();
  g_autoptr (GArray) parts = grl_ints_new ();
  g_autofree char *rules = NULL;

  for (int net = 0; net < self->graph->n_nets; net++)
    if (grl_problem_net (problem, net)->off)
      grl_layout_set (layout, net, NULL);
    else if (layout->pdata[net] != NULL)
      g_array_append_vals (parts, grl_ints_data (layout->pdata[net]),
                           grl_ints_len (layout->pdata[net]));
  routing = grl_layout_to_routing (self->graph, layout);
  violations = grl_check_routing (problem, routing);
  if (violations->len > 0 && self->graph->question == GRL_QUESTION_WHOLE)
    return;
  for (int i = 0; i < grl_ints_len (self->edges); i++)
    grl_ints_add (literals,
                  grl_formula_get_literal (self->formula, grl_ints_at (self->edges, i))
                      * (grl_ints_contain (parts, grl_ints_at (self->edges, i)) ? 1 : -1));
  trial_count (self->trial, "asked");
  if (solve_assuming (self, problem, literals) != GRL_UNSAT)
    return;
  rules = list_failed_causes (self);
  if (grl_formula_has_lemmas (self->formula))
    trial_fail (self->trial, "a lemma excludes the routing:%s; the last were of%s", rules,
                self->lemmas->str);
  else
    trial_fail (self->trial, "a ban, a clash or a demand excludes the routing:%s", rules);
}

static void
try_formula (Trial *trial, const GrlProblem *problem, const GrlRouting *routing,
             GrlQuestion question, gboolean is_small)
{
  g_autoptr (GrlGraph) graph = grl_graph_new (problem, question);
  GrlBox window =
      grl_box_move (grl_graph_extent (graph), is_small ? graph->grid->n_cols / 3 : 0, 0);
  g_autoptr (GrlFormula) formula = grl_formula_new (graph, &(GrlFormulaPlan){ window }, NULL);
  g_autoptr (GPtrArray) layout = grl_layout_from_routing (graph, routing);
  g_autoptr (GArray) edges = grl_ints_new ();
  g_autoptr (GArray) used = grl_ints_new ();
  g_autofree guint8 *planted = g_new0 (guint8, (gsize) graph->n_vertices * graph->n_kinds);
  g_autoptr (GString) lemmas = g_string_new (NULL);
  Teaching self = { trial, graph, formula, edges, planted, lemmas };

  formula->default_promises = one_in (trial->random, 3);
  for (int net = 0; net < graph->n_nets; net++)
    for (int i = 0; layout->pdata[net] != NULL && i < grl_ints_len (layout->pdata[net]); i++)
      planted[grl_ints_at (layout->pdata[net], i)] = TRUE;
  for (int part = 0; part < graph->n_vertices * graph->n_kinds; part++)
    {
      if (grl_graph_part_kind (graph, part) >= GRL_PART_WIRE
          && grl_formula_get_literal (formula, part) != GRL_FALSE)
        grl_ints_add (edges, part);
      if (planted[part] && grl_formula_holds_part (formula, part))
        grl_ints_add (used, part);
    }
  ask_for (&self, problem, layout);
  for (int i = 0; i < N_NEAR_MISSES && used->len > 0; i++)
    {
      teach (&self, grl_ints_at (used, pick (trial->random, grl_ints_len (used))));
      if (lemmas->len > 0)
        ask_for (&self, problem, layout);
    }
  for (int i = 0; i < 4 && question == GRL_QUESTION_WHOLE; i++)
    {
      g_autoptr (GrlProblem) part = pick_part (&self);

      ask_for (&self, part, layout);
    }
}

void
clauses_admit_planted_routing (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GArray) violations = grl_check_routing (cutout->problem, cutout->old);

  if (violations->len > 0)
    return;
  try_formula (self, cutout->problem, cutout->old, GRL_QUESTION_WHOLE, one_in (self->random, 4));
  if (one_in (self->random, 3))
    try_formula (self, cutout->problem, cutout->old, GRL_QUESTION_ACCESS, FALSE);
}
