/* Geometry chooses a few lines, and the usual steps route on them. Nothing here is trusted: a
 * routing counts once the checker has passed it, and a failure proves nothing. */
#include "solve/offtrack/search.h"

#include "check/check.h"
#include "solve/exact/exact.h"
#include "solve/offtrack/lanes.h"
#include "solve/offtrack/way.h"
#include "solve/reuse.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_FREEINGS = 256, /* of a net that is shut in even alone */
  MOST_OFFERS = 3,     /* to nets that are in each other's way */
  MOST_NETS = 6        /* that look for a way in one offer */
};

typedef struct
{
  const GrlOffTrackPlan *plan;
  const GrlBudget *budget;
  const GrlDecision *last; /* the caller's, or `own` */
  GrlDecision *own;
} Search;

static GrlRoom
room_among (const GrlGraph *graph, const GArray *shapes, int net)
{
  return (GrlRoom){ graph->problem, graph->tech_rules, shapes, net };
}

/* A wire that only brushes past wide metal may be legal where a long one is not. */
static void
offer_way (const Search *self, const GArray *shapes, int net, GrlLines *lines)
{
  const GrlGraph *graph = self->last->graph;
  GrlRoom room = room_among (graph, shapes, net);

  if (grl_way_add_lines (&room, graph->question, lines, self->budget))
    return;
  room.briefly = TRUE;
  grl_way_add_lines (&room, graph->question, lines, self->budget);
}

static void
offer_way_among_nets (const Search *self, GArray *shapes, const GrlRouting *routing, int net,
                      GrlLines *lines)
{
  const GrlGraph *graph = self->last->graph;
  GrlRoom room = room_among (graph, shapes, net);
  guint n_fixed = shapes->len;

  grl_routing_add_shapes (routing, graph->grid, shapes);
  for (guint i = shapes->len; i-- > n_fixed;)
    if (grl_shapes_at (shapes, (int) i)->net == net)
      g_array_remove_index_fast (shapes, i);
  grl_way_add_lines (&room, graph->question, lines, self->budget);
  g_array_set_size (shapes, n_fixed);
}

/* Whether the routing before the last edit needed further lines, and these can take them. */
static gboolean
can_go_back (const Search *self)
{
  const GrlAnswer *before = self->plan->last_routable;
  const GrlGrid *grid = self->last->graph->grid;

  return self->own == NULL && before != NULL && before->problem->grid != grid
         && grl_grid_includes (before->problem->grid, grid);
}

/* Those that the router has most trouble with, and that the refutation blames if there is one. */
static GArray *
list_troubled_nets (const GrlDecision *decision)
{
  g_autoptr (GArray) troubles = grl_router_list_trouble (decision->router);
  g_autoptr (GArray) blamed = grl_decision_list_nets (decision);
  GArray *nets = grl_ints_new ();

  for (guint i = 0; i < troubles->len && nets->len < MOST_NETS; i++)
    {
      int net = g_array_index (troubles, GrlTrouble, i).net;

      if (!grl_ints_contain (nets, net) && (blamed->len == 0 || grl_ints_contain (blamed, net)))
        grl_ints_add (nets, net);
    }
  return nets;
}

/* FALSE if the lines are not worth a try yet. */
static gboolean
offer_to_rivals (const Search *self, GArray *shapes, GrlLines *lines)
{
  const GrlGraph *graph = self->last->graph;
  g_autoptr (GArray) nets = list_troubled_nets (self->last);
  g_autoptr (GrlRouting) routing = grl_decision_get_routing (self->last);
  GrlRoom room = room_among (graph, shapes, GRL_NONE);
  gboolean overfull =
      graph->question == GRL_QUESTION_WHOLE && grl_lanes_add_lines (&room, routing, lines);

  if (self->own == NULL && (overfull || self->plan->wary))
    return overfull;
  for (int i = 0; i < grl_ints_len (nets); i++)
    offer_way (self, shapes, grl_ints_at (nets, i), lines);
  for (int i = 0; i < grl_ints_len (nets) && grl_ints_len (nets) > 1; i++)
    offer_way_among_nets (self, shapes, routing, grl_ints_at (nets, i), lines);
  return TRUE;
}

/* The last decision's problem with more lines, or NULL if geometry suggests none. */
static GrlProblem *
make_offer (const Search *self)
{
  const GrlGraph *graph = self->last->graph;
  g_autoptr (GArray) shapes = grl_problem_list_shapes (graph->problem);
  g_autoptr (GrlLines) lines = grl_lines_new (graph->grid);
  g_autoptr (GrlProblem) finer = NULL;
  int stuck = grl_router_get_stuck_net (self->last->router);

  if (stuck != GRL_NONE)
    offer_way (self, shapes, stuck, lines);
  else if (!offer_to_rivals (self, shapes, lines))
    return NULL;
  if (lines->n_added == 0)
    return NULL;
  if (can_go_back (self))
    grl_lines_add_routing (lines, self->plan->last_routable->routing,
                           self->plan->last_routable->problem->grid);
  finer = grl_problem_copy (graph->problem);
  return grl_problem_add_lines (finer, lines, NULL) ? g_steal_pointer (&finer) : NULL;
}

/* Nets keep the routes that they have, so that what is legal stays where it is. */
static void
try_offer (Search *self, const GrlProblem *finer)
{
  const GrlGraph *graph = self->last->graph;
  g_autoptr (GrlRouting) so_far =
      grl_layout_to_routing (graph, grl_router_get_layout (self->last->router));
  g_autoptr (GrlRouting) start = can_go_back (self)
                                     ? grl_reuse_routing (self->plan->last_routable, finer)
                                     : grl_routing_carry (so_far, graph->grid, finer->grid);
  GrlDecision *next = grl_decision_new (finer, graph->question, start);

  next->is_brisk = self->last->is_brisk;
  grl_budget_report (self->budget, _ ("Trying wires off the tracks"), -1);
  grl_decision_pursue (next, 1, self->budget);
  if (!grl_router_is_stuck (next->router))
    grl_decision_pursue (next, self->plan->n_stages, self->budget);
  g_clear_pointer (&self->own, grl_decision_free);
  self->last = self->own = next;
}

/* The routing of `routed` on the lines of `problem`, and those others that it uses. */
static GrlAnswer *
keep_routing (const Search *self, const GrlProblem *problem, GrlDecision *routed)
{
  const GrlGrid *grid = routed->graph->grid;
  gboolean is_whole = routed->graph->question == GRL_QUESTION_WHOLE;
  g_autoptr (GrlProblem) lean = grl_problem_copy (problem);
  g_autoptr (GrlLines) lines = grl_lines_new (problem->grid);
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GArray) violations = NULL;

  if (is_whole && self->plan->tidy)
    grl_router_tidy (routed->router, self->plan->last_routable == NULL, self->budget);
  routing = grl_decision_get_routing (routed);
  grl_lines_add_routing (lines, routing, grid);
  if (lines->n_added > 0 && !grl_problem_add_lines (lean, lines, NULL))
    return NULL;
  answer = grl_answer_new (lean);
  answer->verdict = GRL_VERDICT_ROUTABLE;
  answer->method = routed->method;
  answer->routing = grl_routing_carry (routing, grid, lean->grid);
  answer->cost = grl_routing_cost (answer->routing, lean);
  violations = (is_whole ? grl_check_routing : grl_check_rules) (lean, answer->routing);
  return violations->len == 0 ? g_steal_pointer (&answer) : NULL;
}

/* Whether the nets that `first` failed on are no part of the trouble of `last`. */
static gboolean
has_moved_on (const GrlDecision *first, const GrlDecision *last)
{
  int stuck = grl_router_get_stuck_net (first->router);
  g_autoptr (GArray) before = grl_decision_list_nets (first);
  g_autoptr (GArray) after = grl_decision_list_nets (last);

  if (stuck != GRL_NONE)
    return grl_router_get_stuck_net (last->router) != stuck;
  for (int i = 0; i < grl_ints_len (before); i++)
    if (grl_ints_contain (after, grl_ints_at (before, i)))
      return FALSE;
  return before->len > 0 && after->len > 0;
}

GrlAnswer *
grl_route_off_track (const GrlDecision *decision, const GrlOffTrackPlan *plan,
                     const GrlBudget *budget)
{
  Search self = { plan, budget, decision };
  GrlAnswer *answer = NULL;
  int n_freeings = 0, n_offers = 0;

  g_assert (decision->graph->grid->tech != NULL && decision->outcome != GRL_SAT);
  while (self.last->outcome != GRL_SAT && !grl_budget_is_spent (budget)
         && (grl_router_is_stuck (self.last->router) ? n_freeings++ < MOST_FREEINGS
                                                     : n_offers++ < MOST_OFFERS))
    {
      g_autoptr (GrlProblem) finer = make_offer (&self);

      if (finer == NULL)
        break;
      try_offer (&self, finer);
      if (has_moved_on (decision, self.last) && n_offers == 0)
        {
          g_clear_pointer (&answer, grl_answer_unref);
          answer = grl_answer_new (finer);
        }
    }
  if (self.last->outcome == GRL_SAT)
    {
      g_clear_pointer (&answer, grl_answer_unref);
      answer = keep_routing (&self, decision->graph->problem, self.own);
    }
  else if (answer == NULL && self.own != NULL && has_moved_on (decision, self.own))
    answer = grl_answer_new (self.own->graph->problem);
  g_clear_pointer (&self.own, grl_decision_free);
  return answer;
}
