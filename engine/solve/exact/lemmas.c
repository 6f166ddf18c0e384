/* From a violation to the ways out of it, as inequalities over the line ends.
 *
 * Only ends move here, so a violation can go only if an end takes back metal that its promise needs
 * present, or brings some where it needs none. That clause is sound for any rule. But it may rule
 * out little more than one choice, so a rule can say how far the ends at its sides must go; the
 * promise then speaks for the other ends. */
#include "solve/exact/ends.h"

#include "check/lef/promise.h"
#include "rules/end-moves.h"

#include <math.h>

typedef struct
{
  GrlEndMoves moves;
  GrlEnds *ends;
  const GrlDrcViolation *violation;
  int step;
  guint8 *spoken_for; /* by end: it is an edge in one of the rule's inequalities */
} Lemma;

/* A coordinate along the track, which an end carries with it unless that is GRL_NONE. */
typedef struct
{
  int at, end;
} Edge;

static gboolean
is_on_layer (const Lemma *self, const GrlEnd *end)
{
  return end->site.layer == self->moves.layer;
}

static Edge
edge_of (const Lemma *self, GrlBox box, GrlSide side)
{
  Edge edge = { side == GRL_HIGH ? box.x1 : box.x0, GRL_NONE };

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);

      if (is_on_layer (self, end) && (end->side == side || box.x0 == box.x1)
          && grl_box_covers (grl_end_front (self->ends, end),
                             (GrlBox){ edge.at, box.y0, edge.at, box.y1 }))
        {
          edge.end = (int) i;
          self->spoken_for[i] = TRUE;
        }
    }
  return edge;
}

/* Adds the edge's term to the sum, and returns its constant part. */
static gint64
add_edge (const Lemma *self, Edge edge, int sign)
{
  const GrlEnd *end = edge.end == GRL_NONE ? NULL : grl_ends_at (self->ends, edge.end);

  if (end == NULL)
    return sign * edge.at;
  grl_linear_add_term (self->ends->linear, edge.end, sign * end->side * self->step);
  return sign * end->line_end.x0;
}

/* `high` lies past `low` by `gap`, and in any case by more than it does now. */
static void
or_apart (const Lemma *self, Edge low, Edge high, int gap)
{
  gint64 fixed = add_edge (self, high, 1) + add_edge (self, low, -1);

  grl_linear_or_at_least (self->ends->linear, MAX (gap, high.at - low.at + 1) - fixed);
}

static void
or_out_of_reach (GrlEndMoves *moves, GrlBox other, GrlReach reach)
{
  const Lemma *self = (Lemma *) moves;

  or_apart (self, edge_of (self, moves->a, GRL_HIGH), edge_of (self, other, GRL_LOW), reach.high);
  or_apart (self, edge_of (self, other, GRL_HIGH), edge_of (self, moves->a, GRL_LOW), reach.low);
}

static void
or_at_least (const Lemma *self, guint end, int steps)
{
  grl_linear_add_term (self->ends->linear, (int) end, 1);
  grl_linear_or_at_least (self->ends->linear, steps);
}

static void
or_at_most (const Lemma *self, guint end, int steps)
{
  grl_linear_add_term (self->ends->linear, (int) end, -1);
  grl_linear_or_at_least (self->ends->linear, -steps);
}

static const GrlShape *
culprit (const Lemma *self, int shape)
{
  return grl_shapes_at (self->ends->inspector->shapes, shape);
}

/* The stretch of the end's track that a premise speaks of, in units past the unextended end. */
static gboolean
find_stretch (const Lemma *self, const GrlEnd *end, const GrlPremise *premise, GrlReach *stretch)
{
  GrlBox box = grl_ends_turn (self->ends, end->site.layer, premise->box);
  int from = end->line_end.x0;

  *stretch = end->side == GRL_HIGH ? (GrlReach){ box.x0 - from, box.x1 - from }
                                   : (GrlReach){ from - box.x1, from - box.x0 };
  return premise->plane == GRL_METAL_PLANE (end->site.layer) && stretch->high > 0
         && grl_box_gaps (box, end->line_end).y < 0
         && (premise->shape == GRL_NONE || culprit (self, premise->shape)->net == end->net);
}

/* The end goes back out of what must be present, or on into what must be absent. */
static void
or_end_breaks_promise (const Lemma *self, guint i, const GArray *absent)
{
  const GrlEnd *end = grl_ends_at (self->ends, i);
  int front = end->steps * self->step, needed = 0, nearest = G_MAXINT;
  GrlReach stretch;

  if (end->steps > 0 && (end->shape == self->violation->a || end->shape == self->violation->b))
    needed = front;
  for (guint k = self->violation->first_premise; k < self->violation->end_premise; k++)
    {
      const GrlPremise *premise = grl_premises_at (self->ends->inspector->premises, k);

      if (premise->needs & GRL_PRESENT && find_stretch (self, end, premise, &stretch)
          && stretch.low < front)
        needed = MAX (needed, MIN (stretch.high, front));
    }
  for (guint k = 0; k < absent->len; k++)
    if (find_stretch (self, end, grl_premises_at (absent, k), &stretch) && stretch.high > front)
      nearest = MIN (nearest, MAX (stretch.low, front));
  if (needed > 0)
    or_at_most (self, i, (needed - 1) / self->step);
  if (nearest < G_MAXINT)
    or_at_least (self, i, nearest / self->step + 1);
}

static void
or_outline_changes (GrlEndMoves *moves)
{
  const Lemma *self = (Lemma *) moves;
  const GrlInspector *inspector = self->ends->inspector;
  g_auto (GrlPromise) promise =
      grl_promise_of (self->violation, inspector->shapes, inspector->premises);

  for (guint i = 0; i < self->ends->ends->len; i++)
    if (!self->spoken_for[i])
      or_end_breaks_promise (self, i, promise.absent);
    else if (!grl_ends_at (self->ends, i)->flush && grl_ends_at (self->ends, i)->steps > 0)
      or_at_most (self, i, 0);
}

static void
or_spaced (GrlEndMoves *moves)
{
  const Lemma *self = (Lemma *) moves;
  GrlBox a = { 0, moves->a.y0, 0, moves->a.y1 }, b = { 0, moves->b.y0, 0, moves->b.y1 };
  gboolean b_is_high = moves->b.x0 > moves->a.x1;
  int clear = 1, needed = (int) moves->needed;

  for (int most = needed; clear < most;)
    {
      int middle = (clear + most) / 2;

      if (grl_tech_rules_is_nearer (self->ends->inspector->tech_rules, a,
                                    grl_box_move (b, middle, 0), needed))
        clear = middle + 1;
      else
        most = middle;
    }
  or_out_of_reach (moves, moves->b, (GrlReach){ clear, clear });
  if (!grl_shapes_are_one_conductor (culprit (self, self->violation->a),
                                     culprit (self, self->violation->b)))
    return;

  /* A notch can be closed, too. */
  if (grl_box_gaps (moves->a, moves->b).x > 0)
    or_apart (self, edge_of (self, b_is_high ? moves->b : moves->a, GRL_LOW),
              edge_of (self, b_is_high ? moves->a : moves->b, GRL_HIGH), 0);
  or_outline_changes (moves);
}

static GrlBox
whole_edge (const GrlEndMoves *moves, GrlBox part)
{
  const Lemma *self = (const Lemma *) moves;
  GrlBox edge = part;

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlBox line_end = grl_end_front (self->ends, end);

      if (is_on_layer (self, end)
          && grl_box_touches (grl_box_union (line_end, end->line_end), part))
        edge = grl_box_union (edge, (GrlBox){ line_end.x0, edge.y0, line_end.x1, edge.y1 });
    }
  return edge;
}

static void
or_longer (GrlEndMoves *moves, gint64 length)
{
  const Lemma *self = (Lemma *) moves;

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);

      if (is_on_layer (self, end) && end->net == culprit (self, self->violation->a)->net
          && grl_box_covers (moves->a, end->line_end))
        {
          grl_linear_add_term (self->ends->linear, (int) i, self->step);
          length += end->steps * self->step;
        }
    }
  grl_linear_or_at_least (self->ends->linear, length);
}

static void
or_past_cut (GrlEndMoves *moves)
{
  const Lemma *self = (Lemma *) moves;
  const GrlShape *cut = culprit (self, self->violation->a);

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlPoint gaps = grl_box_gaps (grl_ends_turn (self->ends, end->site.layer, cut->box),
                                    grl_end_front (self->ends, end));
      int short_by = (int) MIN (moves->missing, moves->needed - gaps.x);

      if (end->net == cut->net && ABS (GRL_METAL_PLANE (end->site.layer) - cut->plane) == 1
          && gaps.y < 0 && gaps.x < moves->needed)
        or_at_least (self, i, end->steps + MAX ((short_by + self->step - 1) / self->step, 1));
    }
}

static void
add_zone (GrlEnds *self, int clause, int plane, GrlBox box)
{
  GrlShape zone = grl_shape_on (plane, box, GRL_SHAPE_WIRE);

  zone.item = clause;
  grl_shapes_add (self->zones, zone);
}

/* An extension is there because of the metal that it extends. */
static void
add_zones (GrlEnds *self, int clause, int plane, GrlBox box)
{
  add_zone (self, clause, plane, box);
  for (guint i = 0; i < self->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self, i);
      GrlBox extension = grl_box_union (end->line_end, grl_end_front (self, end));

      if (end->site.layer == GRL_PLANE_LAYER (plane)
          && grl_box_touches (grl_ends_turn (self, end->site.layer, extension), box))
        add_zone (self, clause, plane, grl_ends_turn (self, end->site.layer, end->line_end));
    }
}

static GrlEndMoves
moves_for (const GrlEnds *self, const GrlDrcViolation *violation)
{
  const GrlTechRules *tech_rules = self->inspector->tech_rules;
  int layer = GRL_PLANE_LAYER (violation->plane);
  double scale =
      pow (tech_rules->units, 1 + grl_rule_has (violation->rule, GRL_TRAIT_SQUARE_MICRONS));
  GrlBox metal = grl_shapes_at (self->inspector->shapes, violation->a)->box;
  GrlBox a = grl_ends_turn (self, layer, violation->side_a);

  return (GrlEndMoves){
    .tech = self->grid->tech,
    .rules = &tech_rules->layers[layer],
    .layer = layer,
    .a = a,
    .b = grl_ends_turn (self, layer, violation->side_b),
    .third = grl_ends_turn (self, layer, violation->third),
    .points_high = grl_ends_turn (self, layer, metal).x0 < a.x0,
    .needed = llround (violation->needed * scale),
    .missing = llround ((violation->needed - violation->actual) * scale),
    .or_spaced = or_spaced,
    .or_out_of_reach = or_out_of_reach,
    .or_longer = or_longer,
    .or_past_cut = or_past_cut,
    .or_outline_changes = or_outline_changes,
    .whole_edge = whole_edge,
  };
}

void
grl_ends_learn (GrlEnds *self, const GrlDrcViolation *violation)
{
  g_autofree guint8 *spoken_for = g_new0 (guint8, self->ends->len + 1);
  Lemma lemma = { moves_for (self, violation), self, violation, self->grid->tech->grid,
                  spoken_for };
  int clause;

  if (violation->rule == GRL_NO_RULE && !GRL_PLANE_IS_CUT (violation->plane))
    or_spaced (&lemma.moves);
  else if (violation->rule != GRL_NO_RULE && grl_lef_rule_get (violation->rule)->move_ends != NULL)
    grl_lef_rule_get (violation->rule)->move_ends (&lemma.moves);
  else
    or_outline_changes (&lemma.moves);
  clause = grl_linear_end_clause (self->linear);
  add_zones (self, clause, violation->plane, violation->side_a);
  add_zones (self, clause, violation->plane, violation->side_b);
  for (guint i = violation->first_premise; i < violation->end_premise; i++)
    {
      const GrlPremise *premise = grl_premises_at (self->inspector->premises, i);

      if (premise->needs & GRL_PRESENT)
        add_zones (self, clause, premise->plane, premise->box);
    }
}
