/* The rules that the graph does not know, as needs: a violation among the metal so far needs a
 * cure.
 *
 * Why the choices are all that there are. The checker promises that the violation, or a short,
 * occurs in every layout that has its present shapes and lacks metal in its absent boxes. Every
 * routing that fits the suppositions has the present shapes, on these nets, and no fixed metal
 * comes or goes. So a legal one has a further part in an absent box, of the conductor that the box
 * is about. Those parts are the choices. */
#include "check/lef/promise.h"
#include "explain/steps/facts.h"
#include "solve/graph/real.h"

enum
{
  /* What a run of the checker costs, in the units of the search. */
  CHECK_WORK = 1500,
  SHAPE_WORK = 150,

  MAX_GROWTH = 400 /* parts; a piece with more within its reach is not cramped */
};

typedef struct
{
  GrlFacts *facts;
  GrlStep *step;
  GArray *premises;

  /* In hand. */
  int net;
  const GrlPremise *absent;
  GArray *grown; /* ints: the parts that a piece could gain */
} Curing;

static void
run_checker (GrlFacts *self, GrlInspector *inspector)
{
  const GrlGraph *graph = self->graph;

  self->work += CHECK_WORK + SHAPE_WORK * (gint64) inspector->shapes->len;

  /* As in grl_graph_inspect: vias that the graph lacks could fix its top layer. */
  grl_inspector_run (inspector, GRL_METAL_PLANE (graph->n_layers)
                                    - (graph->n_layers < graph->grid->n_layers ? 2 : 0));
}

static void
inspect (GrlFacts *self)
{
  GArray *shapes;

  if (self->is_inspected)
    return;
  shapes = grl_inspector_reset (self->inspector);
  g_array_set_size (self->shape_origins, 0);
  for (guint i = 0; i < self->placed->len; i++)
    {
      const GrlPlacement *placement = &g_array_index (self->placed, GrlPlacement, i);

      grl_claim_add_shapes (placement->claim, self->graph->grid, shapes);
      while (self->inspector->n_fixed + self->shape_origins->len < shapes->len)
        grl_ints_add (self->shape_origins, placement->origin);
    }
  run_checker (self, self->inspector);
  self->is_inspected = TRUE;
}

void
grl_facts_ask_checker (GrlFacts *self)
{
  self->inspector = grl_graph_new_inspector (self->graph, self->graph->problem);
  self->growth = grl_graph_new_inspector (self->graph, self->graph->problem);
  self->shape_origins = grl_ints_new ();
  grl_inspector_keep_premises (self->inspector);
}

void
grl_facts_list_cures (GrlFacts *self, GArray *needs)
{
  inspect (self);
  for (guint i = 0; i < self->inspector->violations->len; i++)
    {
      GrlMiss found =
          grl_miss_of (self->inspector, grl_drc_violations_at (self->inspector->violations, i));
      GrlNeed need = { GRL_NEED_CURE, found.a.net != GRL_NONE ? found.a.net : found.b.net, GRL_NONE,
                       grl_grid_site_near (self->graph->grid, GRL_PLANE_LAYER (found.plane),
                                           grl_box_centre (found.box)),
                       .violation = (int) i };

      if (need.net != GRL_NONE)
        g_array_append_val (needs, need);
    }
}

static void
rest_on (Curing *self, int origin)
{
  if (origin != GRL_NONE)
    grl_ints_add (self->premises, origin);
}

/* Whether the part is an edge of the graph, between sites where the net may have metal. */
static gboolean
is_edge (const Curing *self, int part)
{
  const GrlGraph *graph = self->facts->graph;
  int vertex = grl_graph_part_vertex (graph, part);
  GrlEdge edges[GRL_MAX_EDGES];

  for (int k = grl_graph_edges_at (graph, vertex, edges); k-- > 0;)
    if (edges[k].part == part)
      return grl_facts_can_have_metal (self->facts, self->net, vertex)
             && grl_facts_can_have_metal (self->facts, self->net, edges[k].to);
  return FALSE;
}

static gboolean
is_listed (const Curing *self, GrlPart part)
{
  const GrlStep *step = self->step;

  for (guint i = 0; i < step->choices->len; i++)
    if (grl_part_equal (grl_step_choice (step, i), part)
        && grl_step_choice_net (step, i) == self->net)
      return TRUE;
  for (guint i = 0; i < step->excluded->len; i++)
    if (grl_part_equal (grl_step_exclusion (step, i)->part, part)
        && grl_step_excluded_net (step, i) == self->net)
      return TRUE;
  return FALSE;
}

/* If not, the step has the reason. */
static gboolean
is_open (Curing *self, int part)
{
  GrlExclusion why;
  int origin;

  if (!grl_facts_exclude (self->facts, part, self->net, &why, &origin))
    return TRUE;
  if (!is_listed (self, why.part))
    {
      g_array_append_val (self->step->excluded, why);
      grl_ints_add (self->step->detail->excluded_nets, self->net);
      rest_on (self, origin);
    }
  return FALSE;
}

/* The box of a via with several cuts is their hull, so one that is placed may lie over a bare box.
 */
static void
offer (int part, GrlBox box, gpointer data)
{
  Curing *self = data;
  GrlPart choice = grl_graph_unpack (self->facts->graph, part);
  const GrlPlacement *placement = grl_facts_find (self->facts, part);

  self->facts->work += GRL_MAX_EDGES;
  if (!grl_box_overlaps (box, self->absent->box) || !is_edge (self, part)
      || (placement != NULL && placement->claim.net == self->net) || !is_open (self, part)
      || is_listed (self, choice))
    return;
  g_array_append_val (self->step->choices, choice);
  grl_ints_add (self->step->detail->choice_nets, self->net);
}

static void
offer_fillers (Curing *self, const GrlPremise *absent)
{
  const GrlGraph *graph = self->facts->graph;

  self->absent = absent;
  for (self->net = 0; self->net < graph->n_nets; self->net++)
    if (absent->shape == GRL_NONE
            ? !grl_problem_net (graph->problem, self->net)->off
            : grl_shapes_at (self->facts->inspector->shapes, absent->shape)->net == self->net)
      grl_graph_foreach_part_at (graph, absent->plane, absent->box, offer, self);
}

static void
gain (int part, GrlBox box, gpointer data)
{
  Curing *self = data;

  self->facts->work += GRL_MAX_EDGES + self->grown->len / GRL_MAX_EDGES;
  if (grl_ints_contain (self->grown, part) || !is_edge (self, part) || !is_open (self, part))
    return;
  grl_ints_add (self->grown, part);
  grl_claim_add_shapes ((GrlClaim){ grl_graph_unpack (self->facts->graph, part), self->net },
                        self->facts->graph->grid, self->facts->growth->shapes);
}

/* Gives the growth inspector every part that the piece at `start` could come to touch, through the
 * net's fixed metal too. Returns FALSE if they are too many. */
static gboolean
grow (Curing *self, int plane, GrlBox start)
{
  GrlInspector *growth = self->facts->growth;
  GArray *shapes = grl_inspector_reset (growth);
  g_autoptr (GArray) queue = grl_boxes_new ();
  g_autoptr (GArray) passed = grl_ints_new ();

  grl_boxes_add (queue, start);
  for (guint i = 0; i < queue->len && self->grown->len <= MAX_GROWTH; i++)
    {
      guint first = shapes->len;

      grl_graph_foreach_part_at (self->facts->graph, plane, grl_boxes_at (queue, i), gain, self);
      for (guint k = shapes->len; k-- > first;)
        if (grl_shapes_at (shapes, k)->plane != plane)
          g_array_remove_index_fast (shapes, k);
        else
          grl_boxes_add (queue, grl_shapes_at (shapes, k)->box);
      for (int k = 0; k < (int) growth->n_fixed; k++)
        if (grl_shapes_at (shapes, k)->net == self->net && grl_shapes_at (shapes, k)->plane == plane
            && grl_box_touches (grl_shapes_at (shapes, k)->box, grl_boxes_at (queue, i))
            && !grl_ints_contain (passed, k))
          {
            grl_ints_add (passed, k);
            grl_boxes_add (queue, grl_shapes_at (shapes, k)->box);
          }
    }
  return self->grown->len <= MAX_GROWTH;
}

/* A piece that breaks such a rule is no worse for growing. So if it still breaks it with all the
 * metal that is not ruled out, it does with any. A waiver, though, goes by the piece's middle. */
static gboolean
stays_too_small (Curing *self, const GrlDrcViolation *violation)
{
  GrlInspector *growth = self->facts->growth;
  const GrlShape *shape = grl_shapes_at (self->facts->inspector->shapes, violation->a);
  g_autoptr (GArray) grown = self->grown = grl_ints_new ();

  self->net = self->step->need.net;
  if (!grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL) || shape->net != self->net
      || shape->plane != violation->plane || GRL_PLANE_IS_CUT (violation->plane)
      || grl_problem_n_waivers (growth->problem) > 0 || !grow (self, shape->plane, shape->box))
    return FALSE;
  run_checker (self->facts, growth);
  for (guint i = 0; i < growth->violations->len; i++)
    {
      const GrlDrcViolation *still = grl_drc_violations_at (growth->violations, i);
      GrlMiss *miss = &self->step->detail->violation;

      if (still->rule != violation->rule || still->plane != violation->plane
          || grl_shapes_at (growth->shapes, still->a)->net != self->net
          || !grl_box_covers (still->box, violation->box))
        continue;
      miss->box = still->box;
      miss->measure.actual = still->actual;
      return TRUE;
    }
  return FALSE;
}

/* The promise holds for a smaller piece too, but the step tells the measure of this one. */
static void
rest_on_piece (Curing *self, const GrlDrcViolation *violation)
{
  const GrlInspector *inspector = self->facts->inspector;

  for (guint i = inspector->n_fixed; i < inspector->shapes->len; i++)
    if (grl_shapes_at (inspector->shapes, i)->plane == violation->plane
        && grl_box_covers (violation->box, grl_shapes_at (inspector->shapes, i)->box))
      rest_on (self, grl_ints_at (self->facts->shape_origins, (int) (i - inspector->n_fixed)));
}

void
grl_facts_examine_cure (GrlFacts *self, GrlStep *step, GArray *premises)
{
  GrlInspector *inspector = self->inspector;
  GrlStepDetail *detail = grl_step_detail (step);
  Curing curing = { self, step, premises };
  const GrlDrcViolation *violation;
  g_auto (GrlPromise) promise = { 0 };

  inspect (self);
  violation = grl_drc_violations_at (inspector->violations, step->need.violation);
  promise = grl_promise_of (violation, inspector->shapes, inspector->premises);
  self->work += inspector->shapes->len * (gint64) GRL_MAX_EDGES;
  detail->violation = grl_miss_of (inspector, violation);
  g_array_set_size (detail->choice_nets, 0);
  g_array_set_size (detail->excluded_nets, 0);
  detail->at_most = stays_too_small (&curing, violation);
  if (!detail->at_most)
    {
      g_array_set_size (step->excluded, 0);
      g_array_set_size (detail->excluded_nets, 0);
      g_array_set_size (premises, 0);
      for (guint i = 0; i < promise.absent->len; i++)
        offer_fillers (&curing, grl_premises_at (promise.absent, i));
    }
  if (!detail->at_most && grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL))
    rest_on_piece (&curing, violation);
  for (int i = 0; i < grl_ints_len (promise.present); i++)
    if (grl_ints_at (promise.present, i) >= (int) inspector->n_fixed)
      rest_on (&curing, grl_ints_at (self->shape_origins,
                                     grl_ints_at (promise.present, i) - (int) inspector->n_fixed));
}
