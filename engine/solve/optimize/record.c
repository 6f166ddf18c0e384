#include "solve/optimize/record.h"

#include "check/check.h"
#include "solve/route/router.h"

#include <glib/gi18n-lib.h>

enum
{
  REPAIR_ROUNDS = 30,
  REPAIR_WORK = 40, /* for each vertex */
  ROUTER_WORK_PER_MICROSECOND = 5,
  REAL_SLOWDOWN = 12 /* on a design, where the router keeps asking the checker */
};

/* Answers never change once they are handed on, so each step forward makes another. */
static void
publish (GrlRecord *self, const GrlRouting *routing, int lower_bound)
{
  GrlAnswer *answer = grl_answer_new (self->mesh->graph->problem);

  answer->verdict = GRL_VERDICT_ROUTABLE;
  answer->method = "optimize";
  answer->routing = grl_routing_ref (routing);
  answer->cost = grl_routing_cost (routing, answer->problem);
  answer->lower_bound = lower_bound;
  g_assert (lower_bound >= 0);
  answer->ms = (double) (g_get_monotonic_time () - self->origin) / G_TIME_SPAN_MILLISECOND;
  g_clear_pointer (&self->answer, grl_answer_unref);
  self->answer = answer;
  grl_budget_report (self->budget, _ ("Optimising"),
                     answer->cost > 0 ? (double) lower_bound / answer->cost : 1);
  if (self->improved != NULL)
    self->improved (answer, self->data);
}

static void
take (GrlRecord *self, const GrlRouting *routing, int lower_bound)
{
  const GrlGraph *graph = self->mesh->graph;

  g_clear_pointer (&self->layout, g_ptr_array_unref);
  self->layout = grl_layout_from_routing (graph, routing);
  for (int net = 0; net < graph->n_nets; net++)
    {
      GArray *parts = grl_layout_draft (self->layout, net);

      g_array_append_vals (parts, graph->nets[net].given->data, graph->nets[net].given->len);
      grl_mesh_complete (self->mesh, parts);
    }
  publish (self, routing, lower_bound);
}

void
grl_record_init (GrlRecord *self, const GrlAnswer *start, GrlAnswerFunc improved, gpointer data,
                 const GrlBudget *budget)
{
  gint64 origin = g_get_monotonic_time () - (gint64) (start->ms * G_TIME_SPAN_MILLISECOND);
  g_autoptr (GrlGraph) graph = grl_graph_new (start->problem, GRL_QUESTION_WHOLE);

  g_assert (start->routing != NULL);
  *self = (GrlRecord){ .mesh = grl_mesh_new (graph),
                       .budget = budget,
                       .improved = improved,
                       .data = data,
                       .origin = origin };
  take (self, start->routing, MAX (start->lower_bound, 0));
}

void
grl_record_clear (GrlRecord *self)
{
  g_clear_pointer (&self->layout, g_ptr_array_unref);
  g_clear_pointer (&self->answer, grl_answer_unref);
  g_clear_pointer (&self->mesh, grl_mesh_free);
}

GrlAnswer *
grl_record_finish (GrlRecord *self)
{
  self->improved = NULL;
  publish (self, self->answer->routing, self->answer->lower_bound);
  return grl_answer_ref (self->answer);
}

gboolean
grl_record_offer (GrlRecord *self, const GPtrArray *layout)
{
  const GrlGraph *graph = self->mesh->graph;
  g_autoptr (GrlRouting) routing = grl_layout_to_routing (graph, layout);
  g_autoptr (GArray) violations = NULL;
  int cost = grl_routing_cost (routing, graph->problem), bound = self->answer->lower_bound;

  if (cost >= self->answer->cost)
    return FALSE;
  violations = grl_check_routing (graph->problem, routing);
  if (violations->len > 0)
    return FALSE;
  if (cost < bound)
    g_critical ("A legal routing costs %d, which is below the bound of %d, so that is withdrawn",
                cost, bound);
  take (self, routing, cost < bound ? 0 : bound);
  return TRUE;
}

gint64
grl_record_offer_repaired (GrlRecord *self, const GPtrArray *layout)
{
  const GrlGraph *graph = self->mesh->graph;
  g_autoptr (GrlRouter) router = grl_router_new (graph, ++self->seed);

  grl_router_adopt (router, layout);
  if (grl_router_negotiate (router, REPAIR_ROUNDS, (gint64) REPAIR_WORK * graph->n_vertices,
                            self->budget))
    {
      grl_router_tidy (router, TRUE, self->budget);
      grl_record_offer (self, grl_router_get_layout (router));
    }
  return (grl_router_get_work (router) + graph->n_vertices)
         * (graph->tech_rules != NULL ? REAL_SLOWDOWN : 1) / ROUTER_WORK_PER_MICROSECOND;
}

void
grl_record_raise_bound (GrlRecord *self, int bound)
{
  bound = MIN (bound, self->answer->cost);
  if (bound > self->answer->lower_bound)
    publish (self, self->answer->routing, bound);
}
