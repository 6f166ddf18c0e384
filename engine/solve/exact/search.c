#include "solve/exact/search.h"

#include "check/check.h"
#include "model/tech/real.h"
#include "solve/exact/ends.h"
#include "solve/exact/exact.h"
#include "solve/graph/real.h"
#include "solve/route/router.h"
#include "solve/sat/formula.h"

enum
{
  SEED = 1,
  MOST_PROPOSALS = 300,
  VERTICES_FOR_ALL_PROPOSALS = 6000, /* each takes time in proportion, so more get fewer */
  CONFLICTS_A_PROPOSAL = 2000,
  ROUNDS_OF_SEARCH = 40,
  WORK_OF_SEARCH = 1000000,

  /* A larger graph is searched only within so many tracks of where its first routing fails. */
  MOST_VERTICES = 50000,
  ROUNDS_IF_LARGE = 6,
  TRACKS_AROUND = 4
};

static gboolean
concerns_ends (GrlCause cause)
{
  return cause.kind == GRL_CAUSE_RULE && grl_rule_has (cause.index, GRL_TRAIT_OF_LINE_ENDS);
}

gboolean
grl_causes_concern_ends (const GArray *causes)
{
  for (guint i = 0; i < causes->len; i++)
    if (concerns_ends (grl_causes_at (causes, i)))
      return TRUE;
  return FALSE;
}

GArray *
grl_causes_without_ends (const GArray *causes)
{
  GArray *others = grl_causes_new ();

  for (guint i = 0; i < causes->len; i++)
    if (!concerns_ends (grl_causes_at (causes, i)))
      g_array_append_val (others, g_array_index (causes, GrlCause, i));
  return others;
}

static int
find_via_on (const GrlGraph *graph, const GArray *parts, const GrlTerminal *pin)
{
  for (int i = 0; i < grl_ints_len (parts); i++)
    if (grl_graph_part_kind (graph, grl_ints_at (parts, i)) >= GRL_PART_VIA
        && grl_ints_contain (pin->vertices, grl_graph_part_vertex (graph, grl_ints_at (parts, i))))
      return grl_ints_at (parts, i);
  return GRL_NONE;
}

static GPtrArray *
keep_vias_on_pins (const GrlGraph *graph, const GPtrArray *model)
{
  GPtrArray *layout = grl_layout_new (graph);

  for (int net = 0; net < graph->n_nets; net++)
    for (guint i = 0; i < graph->nets[net].terminals->len; i++)
      {
        const GrlTerminal *pin = grl_graph_terminal (&graph->nets[net], i);
        int via = pin->required ? find_via_on (graph, model->pdata[net], pin) : GRL_NONE;

        if (via != GRL_NONE)
          grl_ints_add (grl_layout_draft (layout, net), via);
      }
  return layout;
}

/* A model may hold metal that serves nothing, and would only be in the way. */
static GPtrArray *
take_proposal (GrlFormula *formula, const GrlGraph *graph, GrlRouter *router)
{
  g_autoptr (GPtrArray) model = grl_formula_get_layout (formula);

  if (graph->question == GRL_QUESTION_ACCESS)
    return keep_vias_on_pins (graph, model);
  grl_router_adopt (router, model);
  return grl_layout_copy (grl_router_get_layout (router));
}

static gboolean
is_blamed (const GrlGraph *graph, int part, const GArray *zones)
{
  for (guint i = 0; i < zones->len; i++)
    if (grl_box_touches (grl_shapes_at (zones, i)->box,
                         grl_grid_part_box (graph->grid, grl_graph_unpack (graph, part),
                                            grl_shapes_at (zones, i)->plane)))
      return TRUE;
  return FALSE;
}

static void
forbid (GrlFormula *formula, const GrlGraph *graph, const GPtrArray *layout, const GArray *zones)
{
  g_autoptr (GArray) clause = grl_ints_new ();

  for (int net = 0; net < graph->n_nets; net++)
    for (int i = 0; layout->pdata[net] != NULL && i < grl_ints_len (layout->pdata[net]); i++)
      {
        int part = grl_ints_at (layout->pdata[net], i);

        if (grl_graph_part_kind (graph, part) >= GRL_PART_WIRE
            && (zones == NULL || is_blamed (graph, part, zones)))
          grl_ints_add (clause, -grl_formula_get_literal (formula, part));
      }
  grl_sat_add (grl_formula_get_sat (formula), grl_ints_data (clause), grl_ints_len (clause));
}

static GArray *
list_points (const GrlEnds *ends)
{
  GArray *points = grl_shapes_new ();

  for (guint i = 0; i < ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (ends, i);

      if (end->steps > 0)
        grl_shapes_add (points,
                        grl_shape_on (GRL_METAL_PLANE (end->site.layer),
                                      grl_box_at (grl_end_point (ends, end)), GRL_SHAPE_WIRE));
    }
  return points;
}

/* Puts the ends on a grid of their own, and has the checker judge the outcome afresh. */
static gboolean
realise (const GrlEnds *ends, const GrlRouting *proposal, GrlQuestion question,
         GrlExactRouting *found)
{
  g_autoptr (GArray) points = list_points (ends);
  g_autoptr (GrlProblem) problem = grl_problem_copy (ends->inspector->problem);
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GArray) violations = NULL;

  if (!grl_problem_add_sites (problem, points, NULL))
    return FALSE;
  routing = grl_routing_carry (proposal, ends->grid, problem->grid);
  for (guint i = 0; i < ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (ends, i);
      GrlPoint from = { ends->grid->x[end->site.col], ends->grid->y[end->site.row] };

      if (end->steps > 0)
        grl_routing_add_wire (
            routing, end->net,
            grl_run_between (
                grl_grid_site_near (problem->grid, end->site.layer, from),
                grl_grid_site_near (problem->grid, end->site.layer, grl_end_point (ends, end))));
    }
  grl_routing_tidy (routing);
  violations =
      (question == GRL_QUESTION_WHOLE ? grl_check_routing : grl_check_rules) (problem, routing);
  if (violations->len == 0)
    *found = (GrlExactRouting){ GRL_SAT, list_points (ends), g_steal_pointer (&problem),
                                g_steal_pointer (&routing) };
  return violations->len == 0;
}

static GrlGraph *
relax (const GrlProblem *problem, GrlQuestion question)
{
  g_autoptr (GrlProblem) relaxed = grl_problem_copy (problem);

  relaxed->rules.off |= grl_rules_with (GRL_TRAIT_OF_LINE_ENDS);
  return grl_graph_new (relaxed, question);
}

static gboolean
is_large (const GrlGraph *graph)
{
  return graph->question == GRL_QUESTION_WHOLE && graph->n_vertices > MOST_VERTICES;
}

static GrlFormulaPlan
plan_formula (const GrlProblem *problem, const GrlGraph *graph, GrlRouter *router)
{
  GrlFormulaPlan whole = { grl_graph_extent (graph), grl_router_get_layout (router) };
  int pitch = graph->grid->layers[grl_grid_first_routed_layer (graph->grid)].pitch;
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GArray) violations = NULL;
  GrlBox box = GRL_BOX_EMPTY;

  if (!is_large (graph))
    return whole;
  routing = grl_layout_to_routing (graph, whole.start);
  violations = grl_check_rules (problem, routing);
  for (guint i = 0; i < violations->len; i++)
    box = grl_box_union (box, g_array_index (violations, GrlViolation, i).box);
  box = grl_grid_extent_in (graph->grid, grl_box_grow (box, TRACKS_AROUND * pitch));
  return grl_box_is_empty (box) ? whole : (GrlFormulaPlan){ box, whole.start, .closed = TRUE };
}

/* Without the rules of ends the formula allows more, so the vias and wires of any legal routing are
 * among its proposals. A proposal is forbidden for cause only when z3 has shown that no ends suit
 * the parts in its core. If the proposals run out after nothing but that, the outcome is GRL_UNSAT;
 * if one was dropped unjudged, it is unknown. GRL_SAT rests on the checker alone.
 *
 * GRL_UNSAT says only that moving line ends does not help. A further branch or jog might have saved
 * a proposal, and is forbidden with it. So no verdict rests on this outcome: it only leaves
 * standing a refutation on the grid, which holds for those sites by its own proof. */
GrlExactRouting
grl_route_exactly (const GrlProblem *problem, GrlQuestion question, GrlLinear *linear,
                   const GrlBudget *budget)
{
  g_autoptr (GrlGraph) graph = relax (problem, question);
  g_autoptr (GrlInspector) inspector = grl_graph_new_inspector (graph, problem);
  g_autoptr (GrlEnds) ends = grl_ends_new (inspector, linear);
  g_autoptr (GrlRouter) router = grl_router_new (graph, SEED);
  g_autoptr (GrlFormula) formula = NULL;
  GrlExactRouting found = { GRL_UNKNOWN };
  GrlFormulaPlan plan;
  gboolean all_refuted;
  gint64 n_proposals = MOST_PROPOSALS;

  grl_router_negotiate (router, is_large (graph) ? ROUNDS_IF_LARGE : ROUNDS_OF_SEARCH,
                        WORK_OF_SEARCH, budget);
  if (is_large (graph) && !grl_router_is_complete (router))
    return found;
  plan = plan_formula (problem, graph, router);
  all_refuted = !plan.closed;
  if (!plan.closed && question == GRL_QUESTION_WHOLE)
    n_proposals = MIN (n_proposals, n_proposals * VERTICES_FOR_ALL_PROPOSALS / graph->n_vertices);
  formula = grl_formula_new (graph, &plan, budget);
  for (int i = 0; formula != NULL && i < n_proposals && !grl_budget_is_spent (budget); i++)
    {
      GrlOutcome outcome = grl_formula_solve (formula, NULL, CONFLICTS_A_PROPOSAL, budget);
      g_autoptr (GPtrArray) layout = NULL;
      g_autoptr (GrlRouting) proposal = NULL;

      if (outcome != GRL_SAT)
        return (GrlExactRouting){ all_refuted ? outcome : GRL_UNKNOWN };
      layout = take_proposal (formula, graph, router);
      proposal = grl_layout_to_routing (graph, layout);
      outcome = grl_ends_place (ends, proposal, budget);
      if (outcome == GRL_SAT && realise (ends, proposal, question, &found))
        break;
      all_refuted &= outcome == GRL_UNSAT;
      forbid (formula, graph, layout, outcome == GRL_UNSAT ? ends->zones : NULL);
    }
  return found;
}

void
grl_exact_routing_clear (GrlExactRouting *self)
{
  g_clear_pointer (&self->points, g_array_unref);
  g_clear_pointer (&self->problem, grl_problem_unref);
  g_clear_pointer (&self->routing, grl_routing_unref);
}
