/* The rules about merged shapes, added when a model breaks them.
 *
 * A violation needs metal in some places and none in others. So its clause says: one of the parts
 * that make it goes, or a part comes that puts metal where there had to be none. */
#include "solve/graph/real.h"
#include "solve/sat/formula-private.h"

typedef struct
{
  GrlFormula *formula;
  GrlInspector *inspector;
  guint8 *attached; /* by vertex: the model joins it to a terminal, or to the outside */
  GArray *gaps;     /* of GrlBox: where more metal could fix the violation */
  GArray *clause;
  gboolean needs_attaching; /* metal that would fix it is there, but hangs on nothing */
  gboolean undecidable;     /* metal that would fix it lies outside an open window */
} Lemma;

static gboolean
is_true (GrlFormula *self, int part)
{
  return grl_sat_value (self->sat, grl_formula_get_literal (self, part));
}

static void
attach (Lemma *lemma, GArray *queue, int vertex)
{
  if (!lemma->attached[vertex])
    grl_ints_add (queue, vertex);
  lemma->attached[vertex] = TRUE;
}

static void
find_attached (Lemma *lemma)
{
  GrlFormula *self = lemma->formula;
  g_autoptr (GArray) queue = grl_ints_new ();
  GrlEdge edges[GRL_MAX_EDGES];

  for (guint i = 0; i < self->demands->len; i++)
    {
      const GArray *groups = g_array_index (self->demands, GrlDemand, i).groups;

      for (guint k = 0; k < groups->len; k++)
        {
          const GArray *vertices = g_array_index (groups, GrlTerminal, k).vertices;

          for (int n = 0; n < grl_ints_len (vertices); n++)
            attach (lemma, queue, grl_ints_at (vertices, n));
        }
    }
  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    for (int k = grl_graph_edges_at (self->graph, grl_ints_at (self->vertices, i), edges); k-- > 0;)
      if (!grl_formula_holds (self, edges[k].to) && is_true (self, edges[k].part))
        attach (lemma, queue, grl_ints_at (self->vertices, i));
  for (int i = 0; i < grl_ints_len (queue); i++)
    for (int k = grl_graph_edges_at (self->graph, grl_ints_at (queue, i), edges); k-- > 0;)
      if (grl_formula_holds (self, edges[k].to) && is_true (self, edges[k].part))
        attach (lemma, queue, edges[k].to);
}

/* The model's layout, without what hangs on nothing or belongs to a net that is not asked for. */
static GPtrArray *
take_layout (Lemma *lemma)
{
  GrlFormula *self = lemma->formula;
  GPtrArray *layout = grl_formula_get_layout (self);

  for (int net = 0; net < self->graph->n_nets; net++)
    {
      GArray *parts = layout->pdata[net];

      if (parts == NULL && self->closed && self->start->pdata[net] != NULL)
        grl_layout_set (layout, net, g_array_ref (self->start->pdata[net]));
      for (int i = parts ? grl_ints_len (parts) : 0; i-- > 0;)
        {
          int vertex = grl_graph_part_vertex (self->graph, grl_ints_at (parts, i));

          if (grl_problem_net (lemma->inspector->problem, net)->off
              || (grl_formula_holds (self, vertex) && !lemma->attached[vertex]))
            g_array_remove_index_fast (parts, i);
        }
    }
  return layout;
}

static void
add_cure (int part, GrlBox box, gpointer data)
{
  Lemma *lemma = data;
  GrlFormula *self = lemma->formula;
  gboolean fills = FALSE;

  for (guint i = 0; i < lemma->gaps->len; i++)
    fills |= grl_box_overlaps (box, grl_boxes_at (lemma->gaps, i));
  if (!fills || grl_graph_part_kind (self->graph, part) == GRL_PART_METAL)
    return;
  if (!self->closed && !grl_formula_holds_part (self, part))
    lemma->undecidable = TRUE;
  else if (is_true (self, part))
    lemma->needs_attaching = TRUE;
  else
    grl_ints_add (lemma->clause, grl_formula_get_literal (self, part));
}

static void
add_cures_in (Lemma *lemma, int plane, GrlBox zone)
{
  const GArray *shapes = lemma->inspector->shapes;

  grl_boxes_add (g_array_set_size (lemma->gaps, 0), zone);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->plane == plane
        && grl_box_overlaps (grl_shapes_at (shapes, i)->box, zone))
      grl_boxes_subtract (lemma->gaps, grl_shapes_at (shapes, i)->box);
  grl_graph_foreach_part_at (lemma->formula->graph, plane, zone, add_cure, lemma);
}

/* Any edge that could tie loose metal to the rest. */
static void
add_ways_to_attach (Lemma *lemma)
{
  GrlFormula *self = lemma->formula;
  GrlEdge edges[GRL_MAX_EDGES];

  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    {
      int vertex = grl_ints_at (self->vertices, i);

      if (lemma->attached[vertex]
          || !is_true (self, grl_graph_part (self->graph, vertex, GRL_PART_METAL)))
        continue;
      for (int k = grl_graph_edges_at (self->graph, vertex, edges); k-- > 0;)
        if (!is_true (self, edges[k].part))
          grl_ints_add (lemma->clause, grl_formula_get_literal (self, edges[k].part));
    }
}

static gboolean
is_spacing (GrlRuleId rule)
{
  return rule == GRL_RULE_SPACING || rule == GRL_RULE_SPACING_TABLE || rule == GRL_NO_RULE
         || rule == GRL_RULE_WIDE_OBSTRUCTIONS || rule == GRL_RULE_NON_DEFAULT;
}

/* Metal may become part of a pin that has the same violation already, and so be excused. */
static void
add_ways_to_settle (Lemma *lemma, const GrlDrcViolation *violation, GrlBox routed_side)
{
  const GArray *settled = grl_inspector_get_settled (lemma->inspector, violation->plane);

  for (guint i = 0; i < settled->len; i++)
    if (grl_box_touches (grl_drc_violations_at (settled, i)->box, violation->box))
      {
        add_cures_in (lemma, violation->plane, grl_box_grow (routed_side, 1));
        return;
      }
}

static void
add_cures (Lemma *lemma, const GrlDrcViolation *violation)
{
  const GrlShape *a = grl_shapes_at (lemma->inspector->shapes, violation->a);
  const GrlShape *b = grl_shapes_at (lemma->inspector->shapes, violation->b);
  GrlPoint gaps = grl_box_gaps (violation->side_a, violation->side_b);

  if (violation->rule == GRL_RULE_ENCLOSURE)
    for (int plane = violation->plane - 1; plane <= violation->plane + 1; plane += 2)
      add_cures_in (
          lemma, plane,
          grl_box_grow (violation->box,
                        grl_tech_rules_reach (lemma->inspector->tech_rules, violation->plane, 0)));
  else if (is_spacing (violation->rule))
    {
      if (grl_shapes_are_one_conductor (a, b) || (a->routed && b->routed))
        add_cures_in (lemma, violation->plane,
                      grl_box_grow (violation->box, MIN (gaps.x, gaps.y) >= 0));
      else if (violation->rule != GRL_NO_RULE)
        add_ways_to_settle (lemma, violation, a->routed ? violation->side_a : violation->side_b);
    }
  else if (!GRL_PLANE_IS_CUT (violation->plane))
    {
      add_cures_in (lemma, violation->plane, grl_box_grow (violation->side_a, 1));
      add_cures_in (lemma, violation->plane, grl_box_grow (violation->box, 1));
      if (violation->rule != GRL_RULE_END_OF_LINE || grl_box_area (violation->side_b) == 0)
        add_cures_in (lemma, violation->plane, grl_box_grow (violation->side_b, 1));
    }
}

/* Where metal has to be for one side of the violation. Plain spacing needs only what faces the gap.
 */
static GrlBox
place_of_side (const Lemma *lemma, const GrlDrcViolation *violation, GrlBox side)
{
  if (violation->rule == GRL_RULE_SPACING || violation->rule == GRL_NO_RULE)
    return grl_box_intersection (side, grl_box_grow (violation->box, 1));
  if (violation->rule == GRL_RULE_MIN_STEP)
    return grl_box_grow (side, (int) (violation->needed * lemma->inspector->tech_rules->units) + 1);
  return grl_box_area (side) == 0 ? grl_box_grow (side, 1) : side;
}

static void
add_shape (Lemma *lemma, const GrlShape *shape)
{
  GrlFormula *self = lemma->formula;
  GrlCause cause = grl_graph_cause_of_shape (self->graph->problem, shape);

  if (shape->routed)
    grl_ints_add (lemma->clause, -grl_formula_get_literal (self, shape->item));
  else
    grl_ints_add (lemma->clause, -grl_formula_selector (self, cause.kind, cause.index));
}

static void
add_makers (Lemma *lemma, const GrlDrcViolation *violation)
{
  const GArray *shapes = lemma->inspector->shapes;
  const GrlShape *a = grl_shapes_at (shapes, violation->a),
                 *b = grl_shapes_at (shapes, violation->b);
  GrlBox place_a = place_of_side (lemma, violation, violation->side_a);
  GrlBox place_b = place_of_side (lemma, violation, violation->side_b);

  add_shape (lemma, a);
  add_shape (lemma, b);
  /* Whatever is left of a piece that is too small is too small. */
  for (guint i = 0; i < shapes->len && violation->rule != GRL_RULE_AREA; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (shape->plane == violation->plane
          && ((grl_shapes_are_one_conductor (shape, a) && grl_box_overlaps (shape->box, place_a))
              || (grl_shapes_are_one_conductor (shape, b) && grl_box_overlaps (shape->box, place_b))
              || grl_box_touches (shape->box, violation->third)))
        add_shape (lemma, shape);
    }
  grl_ints_add (lemma->clause,
                -grl_formula_selector (lemma->formula, GRL_CAUSE_RULE, violation->rule));
  if (violation->rule == GRL_RULE_WIDE_OBSTRUCTIONS)
    grl_ints_add (lemma->clause,
                  -grl_formula_selector (lemma->formula, GRL_CAUSE_RULE, GRL_RULE_SPACING_TABLE));
}

/* NULL if the violation is none of this window's business. */
static GArray *
clause_against (Lemma *lemma, const GrlDrcViolation *violation)
{
  g_autoptr (GArray) clause = lemma->clause = grl_ints_new ();
  gboolean can_change = !lemma->formula->closed;

  lemma->needs_attaching = lemma->undecidable = FALSE;
  add_cures (lemma, violation);
  if (lemma->undecidable)
    return NULL;
  if (lemma->needs_attaching)
    add_ways_to_attach (lemma);
  add_makers (lemma, violation);
  grl_ints_make_set (clause);
  for (int i = 0; i < grl_ints_len (clause); i++)
    can_change |= grl_ints_at (clause, i) != GRL_FALSE;
  return can_change ? g_steal_pointer (&clause) : NULL;
}

GrlInspector *
grl_formula_new_inspector (const GrlFormula *self, const GArray *causes)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GrlProblem) part = causes
                                    ? grl_problem_restrict (graph->problem, graph->question, causes)
                                    : grl_problem_ref (graph->problem);

  return grl_graph_new_inspector (graph, part);
}

gboolean
grl_formula_learn_from_model (GrlFormula *self, GrlInspector *inspector)
{
  g_autofree guint8 *attached = g_new0 (guint8, self->graph->n_vertices);
  g_autoptr (GArray) gaps = grl_boxes_new ();
  g_autoptr (GPtrArray) clauses = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) layout = NULL;
  Lemma lemma = { self, inspector, attached, gaps };
  const GArray *violations;

  find_attached (&lemma);
  layout = take_layout (&lemma);
  violations = grl_graph_inspect (self->graph, inspector, layout);
  for (guint i = 0; i < violations->len; i++)
    {
      GArray *clause = clause_against (&lemma, grl_drc_violations_at (violations, i));

      if (clause != NULL)
        g_ptr_array_add (clauses, clause);
    }

  /* The first clause ends the model's life, so they are all made before. */
  for (guint i = 0; i < clauses->len; i++)
    grl_sat_add (self->sat, grl_ints_data (clauses->pdata[i]), grl_ints_len (clauses->pdata[i]));
  return clauses->len > 0;
}
