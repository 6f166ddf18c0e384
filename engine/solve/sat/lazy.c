/* The rules about merged shapes, added when a model breaks them.
 *
 * A fault needs metal in some places and none in others. So its clause says: one of the parts that
 * make it goes, or a part comes that puts metal where there had to be none. */
#include "solve/graph/real.h"
#include "solve/sat/formula-private.h"

typedef struct
{
  GrlFormula *formula;
  GrlInspector *inspector;
  guint8 *attached; /* by vertex: the model joins it to a terminal, or to the outside */
  GArray *gaps;     /* of GrlBox: where more metal could mend the fault */
  GArray *clause;
  gboolean needs_attaching; /* metal that would mend it is there, but hangs on nothing */
  gboolean undecidable;     /* metal that would mend it lies outside an open window */
} Lesson;

static gboolean
is_true (GrlFormula *self, int part)
{
  return grl_sat_value (self->sat, grl_formula_get_literal (self, part));
}

static void
attach (Lesson *lesson, GArray *queue, int vertex)
{
  if (!lesson->attached[vertex])
    grl_ints_add (queue, vertex);
  lesson->attached[vertex] = TRUE;
}

static void
find_attached (Lesson *lesson)
{
  GrlFormula *self = lesson->formula;
  g_autoptr (GArray) queue = grl_ints_new ();
  GrlEdge edges[GRL_MAX_EDGES];

  for (guint i = 0; i < self->demands->len; i++)
    {
      const GArray *groups = g_array_index (self->demands, GrlDemand, i).groups;

      for (guint k = 0; k < groups->len; k++)
        {
          const GArray *vertices = g_array_index (groups, GrlTerminal, k).vertices;

          for (int n = 0; n < grl_ints_len (vertices); n++)
            attach (lesson, queue, grl_ints_at (vertices, n));
        }
    }
  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    for (int k = grl_graph_edges_at (self->graph, grl_ints_at (self->vertices, i), edges); k-- > 0;)
      if (!grl_formula_holds (self, edges[k].to) && is_true (self, edges[k].part))
        attach (lesson, queue, grl_ints_at (self->vertices, i));
  for (int i = 0; i < grl_ints_len (queue); i++)
    for (int k = grl_graph_edges_at (self->graph, grl_ints_at (queue, i), edges); k-- > 0;)
      if (grl_formula_holds (self, edges[k].to) && is_true (self, edges[k].part))
        attach (lesson, queue, edges[k].to);
}

/* The model's layout, without what hangs on nothing or belongs to a net that is not asked for. */
static GPtrArray *
take_layout (Lesson *lesson)
{
  GrlFormula *self = lesson->formula;
  GPtrArray *layout = grl_formula_get_layout (self);

  for (int net = 0; net < self->graph->n_nets; net++)
    {
      GArray *parts = layout->pdata[net];

      if (parts == NULL && self->closed && self->start->pdata[net] != NULL)
        grl_layout_set (layout, net, g_array_ref (self->start->pdata[net]));
      for (int i = parts ? grl_ints_len (parts) : 0; i-- > 0;)
        {
          int vertex = grl_graph_part_vertex (self->graph, grl_ints_at (parts, i));

          if (grl_problem_net (lesson->inspector->problem, net)->off
              || (grl_formula_holds (self, vertex) && !lesson->attached[vertex]))
            g_array_remove_index_fast (parts, i);
        }
    }
  return layout;
}

static void
add_cure (int part, GrlBox box, gpointer data)
{
  Lesson *lesson = data;
  GrlFormula *self = lesson->formula;
  gboolean fills = FALSE;

  for (guint i = 0; i < lesson->gaps->len; i++)
    fills |= grl_box_overlaps (box, grl_boxes_at (lesson->gaps, i));
  if (!fills || grl_graph_part_kind (self->graph, part) == GRL_PART_METAL)
    return;
  if (!self->closed && !grl_formula_holds_part (self, part))
    lesson->undecidable = TRUE;
  else if (is_true (self, part))
    lesson->needs_attaching = TRUE;
  else
    grl_ints_add (lesson->clause, grl_formula_get_literal (self, part));
}

static void
add_cures_in (Lesson *lesson, int plane, GrlBox zone)
{
  const GArray *shapes = lesson->inspector->shapes;

  grl_boxes_add (g_array_set_size (lesson->gaps, 0), zone);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->plane == plane
        && grl_box_overlaps (grl_shapes_at (shapes, i)->box, zone))
      grl_boxes_subtract (lesson->gaps, grl_shapes_at (shapes, i)->box);
  grl_graph_foreach_part_at (lesson->formula->graph, plane, zone, add_cure, lesson);
}

/* Any edge that could tie loose metal to the rest. */
static void
add_ways_to_attach (Lesson *lesson)
{
  GrlFormula *self = lesson->formula;
  GrlEdge edges[GRL_MAX_EDGES];

  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    {
      int vertex = grl_ints_at (self->vertices, i);

      if (lesson->attached[vertex]
          || !is_true (self, grl_graph_part (self->graph, vertex, GRL_PART_METAL)))
        continue;
      for (int k = grl_graph_edges_at (self->graph, vertex, edges); k-- > 0;)
        if (!is_true (self, edges[k].part))
          grl_ints_add (lesson->clause, grl_formula_get_literal (self, edges[k].part));
    }
}

static gboolean
is_spacing (GrlRuleId rule)
{
  return rule == GRL_RULE_SPACING || rule == GRL_RULE_SPACING_TABLE || rule == GRL_NO_RULE
         || rule == GRL_RULE_WIDE_OBSTRUCTIONS || rule == GRL_RULE_NON_DEFAULT;
}

/* Metal may become part of a pin that has the same fault already, and so be excused. */
static void
add_ways_to_settle (Lesson *lesson, const GrlDrcFault *fault, GrlBox routed_side)
{
  const GArray *settled = grl_inspector_get_settled (lesson->inspector, fault->plane);

  for (guint i = 0; i < settled->len; i++)
    if (grl_box_touches (grl_faults_at (settled, i)->box, fault->box))
      {
        add_cures_in (lesson, fault->plane, grl_box_grow (routed_side, 1));
        return;
      }
}

static void
add_cures (Lesson *lesson, const GrlDrcFault *fault)
{
  const GrlShape *a = grl_shapes_at (lesson->inspector->shapes, fault->a);
  const GrlShape *b = grl_shapes_at (lesson->inspector->shapes, fault->b);
  GrlPoint gaps = grl_box_gaps (fault->side_a, fault->side_b);

  if (fault->rule == GRL_RULE_ENCLOSURE)
    for (int plane = fault->plane - 1; plane <= fault->plane + 1; plane += 2)
      add_cures_in (
          lesson, plane,
          grl_box_grow (fault->box, grl_deck_reach (lesson->inspector->deck, fault->plane, 0)));
  else if (is_spacing (fault->rule))
    {
      if (grl_shapes_are_one_conductor (a, b) || (a->routed && b->routed))
        add_cures_in (lesson, fault->plane, grl_box_grow (fault->box, MIN (gaps.x, gaps.y) >= 0));
      else if (fault->rule != GRL_NO_RULE)
        add_ways_to_settle (lesson, fault, a->routed ? fault->side_a : fault->side_b);
    }
  else if (!GRL_PLANE_IS_CUT (fault->plane))
    {
      add_cures_in (lesson, fault->plane, grl_box_grow (fault->side_a, 1));
      add_cures_in (lesson, fault->plane, grl_box_grow (fault->box, 1));
      if (fault->rule != GRL_RULE_END_OF_LINE || grl_box_area (fault->side_b) == 0)
        add_cures_in (lesson, fault->plane, grl_box_grow (fault->side_b, 1));
    }
}

/* Where metal has to be for one side of the fault. Plain spacing needs only what faces the gap. */
static GrlBox
place_of_side (const Lesson *lesson, const GrlDrcFault *fault, GrlBox side)
{
  if (fault->rule == GRL_RULE_SPACING || fault->rule == GRL_NO_RULE)
    return grl_box_intersection (side, grl_box_grow (fault->box, 1));
  if (fault->rule == GRL_RULE_MIN_STEP)
    return grl_box_grow (side, (int) (fault->needed * lesson->inspector->deck->units) + 1);
  return grl_box_area (side) == 0 ? grl_box_grow (side, 1) : side;
}

static void
add_shape (Lesson *lesson, const GrlShape *shape)
{
  GrlFormula *self = lesson->formula;
  GrlCause cause = grl_graph_cause_of_shape (self->graph->problem, shape);

  if (shape->routed)
    grl_ints_add (lesson->clause, -grl_formula_get_literal (self, shape->item));
  else
    grl_ints_add (lesson->clause, -grl_formula_selector (self, cause.kind, cause.index));
}

static void
add_makers (Lesson *lesson, const GrlDrcFault *fault)
{
  const GArray *shapes = lesson->inspector->shapes;
  const GrlShape *a = grl_shapes_at (shapes, fault->a), *b = grl_shapes_at (shapes, fault->b);
  GrlBox place_a = place_of_side (lesson, fault, fault->side_a);
  GrlBox place_b = place_of_side (lesson, fault, fault->side_b);

  add_shape (lesson, a);
  add_shape (lesson, b);
  /* Whatever is left of a piece that is too small is too small. */
  for (guint i = 0; i < shapes->len && fault->rule != GRL_RULE_AREA; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (shape->plane == fault->plane
          && ((grl_shapes_are_one_conductor (shape, a) && grl_box_overlaps (shape->box, place_a))
              || (grl_shapes_are_one_conductor (shape, b) && grl_box_overlaps (shape->box, place_b))
              || grl_box_touches (shape->box, fault->third)))
        add_shape (lesson, shape);
    }
  grl_ints_add (lesson->clause,
                -grl_formula_selector (lesson->formula, GRL_CAUSE_RULE, fault->rule));
  if (fault->rule == GRL_RULE_WIDE_OBSTRUCTIONS)
    grl_ints_add (lesson->clause,
                  -grl_formula_selector (lesson->formula, GRL_CAUSE_RULE, GRL_RULE_SPACING_TABLE));
}

/* NULL if the fault is none of this window's business. */
static GArray *
clause_against (Lesson *lesson, const GrlDrcFault *fault)
{
  g_autoptr (GArray) clause = lesson->clause = grl_ints_new ();
  gboolean can_change = !lesson->formula->closed;

  lesson->needs_attaching = lesson->undecidable = FALSE;
  add_cures (lesson, fault);
  if (lesson->undecidable)
    return NULL;
  if (lesson->needs_attaching)
    add_ways_to_attach (lesson);
  add_makers (lesson, fault);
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
  Lesson lesson = { self, inspector, attached, gaps };
  const GArray *faults;

  find_attached (&lesson);
  layout = take_layout (&lesson);
  faults = grl_graph_inspect (self->graph, inspector, layout);
  for (guint i = 0; i < faults->len; i++)
    {
      GArray *clause = clause_against (&lesson, grl_faults_at (faults, i));

      if (clause != NULL)
        g_ptr_array_add (clauses, clause);
    }

  /* The first clause ends the model's life, so they are all made before. */
  for (guint i = 0; i < clauses->len; i++)
    grl_sat_add (self->sat, grl_ints_data (clauses->pdata[i]), grl_ints_len (clauses->pdata[i]));
  return clauses->len > 0;
}
