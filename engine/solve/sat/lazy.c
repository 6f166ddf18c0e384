/* The rules that the graph does not know, added when a model breaks them.
 *
 * Why a lemma is sound. The checker promises that a violation, or a short, occurs in every layout
 * that has the `present` shapes and lacks metal in the `absent` boxes, with the nets and the rules
 * that it names. A legal routing has neither, so it breaks one of those conditions, and the lemma
 * has a literal for each way of doing so:
 *
 *   a present shape is gone      its part is false, or the selector of its net or obstacle is;
 *   a rule is off                its selector is false;
 *   the nets are others          two places have one colour, or a place has another than now;
 *   an absent box holds metal    a part there is true, an obstacle there is on, or metal that lies
 *   of that conductor            there now takes the conductor's colour, or comes to hang on it;
 *   it is an old violation       fixed metal that has one there is on.
 *
 * Where an open window has no variable for one of these, there is no lemma. Nothing here knows one
 * rule from another. Each literal is false in the model, so the solver cannot offer it again. */
#include "check/lef/promise.h"
#include "solve/graph/real.h"
#include "solve/sat/formula-private.h"

/* What is known of the model. */
typedef struct
{
  GrlFormula *formula;
  GrlInspector *inspector;
  guint8 *attached;    /* by vertex: the model joins it to a terminal, or to the outside */
  gboolean with_loose; /* metal that hangs on nothing is judged too */
} Model;

typedef struct
{
  const Model *model;
  GArray *clause;

  /* Further literals. To make a variable ends the model's life, so they wait until it is read. */
  GArray *joins;    /* pairs of places that have one colour */
  GArray *off, *on; /* causes */

  const GrlPremise *absent; /* the box in hand */
  gboolean needs_attaching; /* metal that would fix it is there, but hangs on nothing */
  gboolean undecidable;     /* metal that would fix it lies outside an open window */
} Lemma;

static gboolean
is_true (GrlFormula *self, int part)
{
  return grl_sat_value (self->sat, grl_formula_get_literal (self, part));
}

static void
attach (Model *model, GArray *queue, int vertex)
{
  if (!model->attached[vertex])
    grl_ints_add (queue, vertex);
  model->attached[vertex] = TRUE;
}

static void
find_attached (Model *model)
{
  GrlFormula *self = model->formula;
  g_autoptr (GArray) queue = grl_ints_new ();
  GrlEdge edges[GRL_MAX_EDGES];

  for (guint i = 0; i < self->demands->len; i++)
    {
      const GArray *groups = g_array_index (self->demands, GrlDemand, i).groups;

      for (guint k = 0; k < groups->len; k++)
        {
          const GArray *vertices = g_array_index (groups, GrlTerminal, k).vertices;

          for (int n = 0; n < grl_ints_len (vertices); n++)
            attach (model, queue, grl_ints_at (vertices, n));
        }
    }
  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    for (int k = grl_graph_edges_at (self->graph, grl_ints_at (self->vertices, i), edges); k-- > 0;)
      if (!grl_formula_holds (self, edges[k].to) && is_true (self, edges[k].part))
        attach (model, queue, grl_ints_at (self->vertices, i));
  for (int i = 0; i < grl_ints_len (queue); i++)
    for (int k = grl_graph_edges_at (self->graph, grl_ints_at (queue, i), edges); k-- > 0;)
      if (grl_formula_holds (self, edges[k].to) && is_true (self, edges[k].part))
        attach (model, queue, edges[k].to);
}

/* The model's layout, without what belongs to a net that is not asked for, or as a rule what hangs
 * on nothing. */
static GPtrArray *
take_layout (Model *model)
{
  GrlFormula *self = model->formula;
  GPtrArray *layout = grl_formula_get_layout (self);

  for (int net = 0; net < self->graph->n_nets; net++)
    {
      GArray *parts = layout->pdata[net];

      if (parts == NULL && self->closed && self->start->pdata[net] != NULL)
        grl_layout_set (layout, net, g_array_ref (self->start->pdata[net]));
      for (int i = parts ? grl_ints_len (parts) : 0; i-- > 0;)
        {
          int vertex = grl_graph_part_vertex (self->graph, grl_ints_at (parts, i));

          if (grl_problem_net (model->inspector->problem, net)->off
              || (!model->with_loose && grl_formula_holds (self, vertex)
                  && !model->attached[vertex]))
            g_array_remove_index_fast (parts, i);
        }
    }
  return layout;
}

/* Where the formula has the colour of the shape's conductor. GRL_NONE for an obstacle, and for a
 * net that has nothing to do here: no part is ever of those. */
static int
place_of (const GrlFormula *self, const GrlShape *shape)
{
  if (shape->routed)
    return grl_graph_part_vertex (self->graph, shape->item);
  if (shape->net < 0 || shape->net >= self->graph->n_nets || self->colours[shape->net] == 0)
    return GRL_NONE;
  return grl_formula_place_of_net (self, shape->net);
}

static gboolean
has_bit (GrlFormula *self, int place, int bit)
{
  return grl_sat_value (self->sat, grl_formula_colour_bit (self, place, bit));
}

/* Returns FALSE, and adds nothing, if the two have one colour already, or never can. */
static gboolean
or_joined (Lemma *lemma, int a, int b)
{
  GrlFormula *self = lemma->model->formula;

  for (int bit = 0; a != GRL_NONE && b != GRL_NONE && bit < self->n_bits; bit++)
    if (has_bit (self, a, bit) != has_bit (self, b, bit))
      {
        g_array_append_vals (lemma->joins, (int[]){ a, b }, 2);
        return TRUE;
      }
  return FALSE;
}

static void
or_recoloured (Lemma *lemma, int place)
{
  GrlFormula *self = lemma->model->formula;

  for (int bit = 0; bit < self->n_bits; bit++)
    grl_ints_add (lemma->clause, grl_formula_colour_bit (self, place, bit)
                                     * (has_bit (self, place, bit) ? -1 : 1));
}

/* The shape whose conductor must stay out of the absent box; NULL if all must. */
static const GrlShape *
excluded (const Lemma *lemma)
{
  return lemma->absent->shape == GRL_NONE
             ? NULL
             : grl_shapes_at (lemma->model->inspector->shapes, lemma->absent->shape);
}

static void
or_part_fills (int part, GrlBox box, gpointer data)
{
  Lemma *lemma = data;
  GrlFormula *self = lemma->model->formula;
  int own = excluded (lemma) ? place_of (self, excluded (lemma)) : GRL_NONE;
  int vertex = grl_graph_part_vertex (self->graph, part);

  if (!grl_box_overlaps (box, lemma->absent->box)
      || grl_graph_part_kind (self->graph, part) == GRL_PART_METAL)
    return;
  if (!self->closed && !grl_formula_holds_part (self, part))
    lemma->undecidable = TRUE;
  else if (!is_true (self, part))
    grl_ints_add (lemma->clause, grl_formula_get_literal (self, part));
  else if (!or_joined (lemma, own, vertex))
    {
      lemma->needs_attaching = TRUE;
      if (excluded (lemma) == NULL)
        or_recoloured (lemma, vertex);
    }
}

/* The inspector may see only some of the fixed metal, but the lemma outlives that choice. */
static void
or_fixed_fills (Lemma *lemma, const GrlShape *fixed)
{
  GrlFormula *self = lemma->model->formula;
  const GrlShape *own = excluded (lemma);
  GrlCause cause = grl_graph_cause_of_shape (self->graph->problem, fixed);

  if (own != NULL && own->routed)
    or_joined (lemma, place_of (self, own), place_of (self, fixed));
  else if (own == NULL || grl_shapes_are_one_conductor (own, fixed))
    {
      /* It lies where its conductor is bare, so it is off, which in a closed window nothing is. */
      g_assert (!self->closed);
      grl_causes_add (lemma->on, cause.kind, cause.index);
    }
}

static void
or_absent_is_filled (Lemma *lemma, const GrlPremise *absent)
{
  GrlFormula *self = lemma->model->formula;

  lemma->absent = absent;
  if (excluded (lemma) == NULL || place_of (self, excluded (lemma)) != GRL_NONE)
    grl_graph_foreach_part_at (self->graph, absent->plane, absent->box, or_part_fills, lemma);
  for (guint i = 0; i < self->whole->n_fixed; i++)
    {
      const GrlShape *fixed = grl_shapes_at (self->whole->shapes, i);

      if (fixed->plane == absent->plane && grl_box_overlaps (fixed->box, absent->box))
        or_fixed_fills (lemma, fixed);
    }
}

static gboolean
is_off (const GrlProblem *problem, GrlCause cause)
{
  return cause.kind == GRL_CAUSE_NET
             ? grl_problem_net (problem, cause.index)->off
             : cause.kind == GRL_CAUSE_OBSTACLE && grl_problem_fixed (problem, cause.index)->off;
}

/* Metal that is switched off may have an old violation here, which excuses this one once it is on.
 */
static void
or_excused (Lemma *lemma, const GrlDrcViolation *violation)
{
  GrlInspector *whole = lemma->model->formula->whole;
  const GArray *settled = grl_inspector_get_settled (whole, violation->plane);

  for (guint i = 0; i < settled->len; i++)
    {
      GrlBox old = grl_drc_violations_at (settled, i)->box;

      for (guint k = 0; k < whole->n_fixed && grl_box_touches (old, violation->box); k++)
        {
          const GrlShape *fixed = grl_shapes_at (whole->shapes, k);
          GrlCause cause = grl_graph_cause_of_shape (whole->problem, fixed);

          if (fixed->plane == violation->plane && grl_box_touches (fixed->box, old)
              && is_off (lemma->model->inspector->problem, cause))
            grl_causes_add (lemma->on, cause.kind, cause.index);
        }
    }
}

/* Any edge that could tie loose metal to the rest. */
static void
or_attached (Lemma *lemma)
{
  GrlFormula *self = lemma->model->formula;
  GrlEdge edges[GRL_MAX_EDGES];

  for (int i = 0; i < grl_ints_len (self->vertices); i++)
    {
      int vertex = grl_ints_at (self->vertices, i);

      if (lemma->model->attached[vertex]
          || !is_true (self, grl_graph_part (self->graph, vertex, GRL_PART_METAL)))
        continue;
      for (int k = grl_graph_edges_at (self->graph, vertex, edges); k-- > 0;)
        if (!is_true (self, edges[k].part))
          grl_ints_add (lemma->clause, grl_formula_get_literal (self, edges[k].part));
    }
}

static void
or_present_changes (Lemma *lemma, const GrlShape *shape, GrlNetsNeeded nets)
{
  GrlFormula *self = lemma->model->formula;
  GrlCause cause = grl_graph_cause_of_shape (self->graph->problem, shape);

  if (!shape->routed)
    {
      grl_causes_add (lemma->off, cause.kind, cause.index);
      return;
    }
  g_assert (self->closed || is_true (self, shape->item));
  grl_ints_add (lemma->clause, -grl_formula_get_literal (self, shape->item));
  if (nets == GRL_NETS_AS_THEY_ARE)
    or_recoloured (lemma, place_of (self, shape));
}

/* FALSE if the violation is none of this window's business. */
static gboolean
derive (Lemma *lemma, const GrlDrcViolation *violation)
{
  GrlFormula *self = lemma->model->formula;
  const GArray *shapes = lemma->model->inspector->shapes;
  g_auto (GrlPromise) promise =
      grl_promise_of (violation, shapes, lemma->model->inspector->premises);
  GrlRuleMask rules = violation->also | GRL_RULE_BIT (violation->rule);
  gboolean can_change = !self->closed;

  for (guint i = 0; i < promise.absent->len && !lemma->undecidable; i++)
    or_absent_is_filled (lemma, grl_premises_at (promise.absent, i));
  if (lemma->undecidable)
    return FALSE;
  if (lemma->model->inspector->problem != self->whole->problem)
    or_excused (lemma, violation);
  if (lemma->needs_attaching)
    or_attached (lemma);
  for (int i = 0; i < grl_ints_len (promise.present); i++)
    or_present_changes (lemma, grl_shapes_at (shapes, grl_ints_at (promise.present, i)),
                        promise.nets);
  if (promise.nets == GRL_NETS_APART)
    or_joined (lemma, place_of (self, grl_shapes_at (shapes, violation->a)),
               place_of (self, grl_shapes_at (shapes, violation->b)));
  for (GrlRuleId id; grl_rules_take (&rules, &id);)
    grl_causes_add (lemma->off, GRL_CAUSE_RULE, (int) id);
  for (int i = 0; i < grl_ints_len (lemma->clause); i++)
    can_change |= grl_ints_at (lemma->clause, i) != GRL_FALSE;
  return can_change;
}

static void
learn (GrlFormula *self, Lemma *lemma)
{
  for (int i = 0; i < grl_ints_len (lemma->joins); i += 2)
    grl_ints_add (lemma->clause, grl_formula_same_net (self, grl_ints_at (lemma->joins, i),
                                                       grl_ints_at (lemma->joins, i + 1)));
  for (guint i = 0; i < lemma->off->len; i++)
    {
      GrlCause cause = grl_causes_at (lemma->off, i);

      grl_ints_add (lemma->clause, -grl_formula_selector (self, cause.kind, cause.index));
    }
  for (guint i = 0; i < lemma->on->len; i++)
    {
      GrlCause cause = grl_causes_at (lemma->on, i);

      grl_ints_add (lemma->clause, grl_formula_selector (self, cause.kind, cause.index));
      g_array_append_val (self->fillers, cause);
    }
  grl_ints_make_set (lemma->clause);
  grl_sat_add (self->sat, grl_ints_data (lemma->clause), grl_ints_len (lemma->clause));
}

static void
clear_lemma (gpointer data)
{
  Lemma *lemma = data;

  g_array_unref (lemma->clause);
  g_array_unref (lemma->joins);
  g_array_unref (lemma->off);
  g_array_unref (lemma->on);
}

GrlInspector *
grl_formula_new_inspector (const GrlFormula *self, const GArray *causes)
{
  const GrlGraph *graph = self->graph;
  g_autoptr (GrlProblem) part = causes
                                    ? grl_problem_restrict (graph->problem, graph->question, causes)
                                    : grl_problem_ref (graph->problem);
  GrlInspector *inspector = grl_graph_new_inspector (graph, part);

  grl_inspector_keep_premises (inspector);
  return inspector;
}

/* Returns whether a lemma is about metal that hangs on nothing. */
static gboolean
derive_all (Model *model, GArray *lemmas)
{
  GrlFormula *self = model->formula;
  GrlInspector *inspector = model->inspector;
  g_autoptr (GPtrArray) layout = take_layout (model);
  const GArray *violations = grl_graph_inspect (self->graph, inspector, layout);
  gboolean met_loose = FALSE;

  for (guint i = 0; i < violations->len; i++)
    {
      Lemma lemma = { model, grl_ints_new (), grl_ints_new (), grl_causes_new (),
                      grl_causes_new () };

      if (self->default_promises)
        grl_promise_surroundings (grl_drc_violations_at (violations, i), inspector->tech_rules,
                                  inspector->premises);
      if (derive (&lemma, grl_drc_violations_at (violations, i)))
        {
          met_loose |= lemma.needs_attaching;
          grl_graph_add_footing (self->graph, grl_drc_violations_at (violations, i),
                                 inspector->shapes, inspector->premises, self->footings);
          g_array_append_val (lemmas, lemma);
        }
      else
        clear_lemma (&lemma);
    }
  return met_loose;
}

/* The solver can meet a lemma that asks for metal with metal that hangs on nothing, and a lemma
 * that asks to attach it with more of the same, in countless shapes. So that metal is then held to
 * the rules too. This loses no routing, since the checker's promise holds for any layout. */
gboolean
grl_formula_learn_from_model (GrlFormula *self, GrlInspector *inspector)
{
  g_autofree guint8 *attached = g_new0 (guint8, self->graph->n_vertices);
  g_autoptr (GArray) lemmas = g_array_new (FALSE, FALSE, sizeof (Lemma));
  Model model = { self, inspector, attached };

  g_array_set_clear_func (lemmas, clear_lemma);
  if (self->whole == NULL)
    self->whole = grl_graph_new_inspector (self->graph, self->graph->problem);
  find_attached (&model);
  model.with_loose = derive_all (&model, lemmas);
  if (model.with_loose)
    derive_all (&model, lemmas);
  for (guint i = 0; i < lemmas->len; i++)
    learn (self, &g_array_index (lemmas, Lemma, i));
  return lemmas->len > 0;
}

gboolean
grl_formula_has_lemmas (const GrlFormula *self)
{
  return self->footings->len > 0;
}

const GArray *
grl_formula_get_footings (const GrlFormula *self)
{
  return self->footings;
}
