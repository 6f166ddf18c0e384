/* From a violation to the ways out of it, as inequalities over the line ends. */
#include "solve/exact/ends.h"

#include <math.h>

typedef struct
{
  GrlEnds *ends;
  const GrlDrcViolation *violation;
  const GrlLayerRules *rules;
  int layer, step;
  int needed;
  GrlBox a, b, third; /* lying */
  guint8 *moves;      /* by end: it is one edge of those three */
} Lemma;

/* A coordinate along the track, which an end carries with it unless that is GRL_NONE. */
typedef struct
{
  int at, end;
} Edge;

/* How far past a box, on its low and its high side, other metal is at violation. */
typedef struct
{
  int low, high;
} Reach;

static gboolean
is_on_layer (const Lemma *self, const GrlEnd *end)
{
  return end->site.layer == self->layer;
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
          self->moves[i] = TRUE;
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
or_out_of_reach (const Lemma *self, GrlBox box, GrlBox other, Reach reach)
{
  or_apart (self, edge_of (self, box, GRL_HIGH), edge_of (self, other, GRL_LOW), reach.high);
  or_apart (self, edge_of (self, other, GRL_HIGH), edge_of (self, box, GRL_LOW), reach.low);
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

/* The zone of the line end `a`, which may point along the track or across it. */
static Reach
reach_of_end (const Lemma *self, int behind, int ahead, int aside)
{
  GrlBox metal = grl_ends_turn (self->ends, self->layer, culprit (self, self->violation->a)->box);

  if (grl_box_width (self->a) > 0)
    return (Reach){ aside, aside };
  return metal.x0 < self->a.x0 ? (Reach){ behind, ahead } : (Reach){ ahead, behind };
}

/* An end that takes part in no inequality may still change what the metal's outline is. */
static void
or_outline_changes (const Lemma *self)
{
  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlBox line_end = grl_end_front (self->ends, end);

      if (self->moves[i] && !end->flush && end->steps > 0)
        or_at_most (self, i, 0);
      if (self->moves[i] || !is_on_layer (self, end)
          || !(grl_box_touches (line_end, self->a) || grl_box_touches (line_end, self->b)))
        continue;
      or_at_least (self, i, end->steps + 1);
      or_at_most (self, i, end->steps - 1);
    }
}

static void
leave_spacing (const Lemma *self)
{
  GrlBox a = { 0, self->a.y0, 0, self->a.y1 }, b = { 0, self->b.y0, 0, self->b.y1 };
  gboolean b_is_high = self->b.x0 > self->a.x1;
  int clear = 1;

  for (int most = self->needed; clear < most;)
    {
      int middle = (clear + most) / 2;

      if (grl_tech_rules_is_nearer (self->ends->inspector->tech_rules, a,
                                    grl_box_move (b, middle, 0), self->needed))
        clear = middle + 1;
      else
        most = middle;
    }
  or_out_of_reach (self, self->a, self->b, (Reach){ clear, clear });
  if (!grl_shapes_are_one_conductor (culprit (self, self->violation->a),
                                     culprit (self, self->violation->b)))
    return;

  /* A notch can be closed, too. */
  if (grl_box_gaps (self->a, self->b).x > 0)
    or_apart (self, edge_of (self, b_is_high ? self->b : self->a, GRL_LOW),
              edge_of (self, b_is_high ? self->a : self->b, GRL_HIGH), 0);
  or_outline_changes (self);
}

/* The checker names only the part of a parallel edge that is beside the line end. */
static GrlBox
whole_parallel_edge (const Lemma *self)
{
  GrlBox edge = self->third;

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlBox line_end = grl_end_front (self->ends, end);

      if (is_on_layer (self, end)
          && grl_box_touches (grl_box_union (line_end, end->line_end), self->third))
        edge = grl_box_union (edge, (GrlBox){ line_end.x0, edge.y0, line_end.x1, edge.y1 });
    }
  return edge;
}

/* A violation does not say which of a layer's statements it breaks, so the mildest is taken. */
static void
leave_end_of_line (const Lemma *self)
{
  int within = G_MAXINT, beside = G_MAXINT;

  for (int i = 0; i < self->rules->n_ends; i++)
    {
      within = MIN (within, self->rules->ends[i].within);
      if (self->rules->ends[i].parallel_space > 0)
        beside = MIN (beside, self->rules->ends[i].parallel_within);
    }
  or_out_of_reach (self, self->a, self->b, reach_of_end (self, 0, self->needed, within));
  if (!grl_box_is_empty (self->third))
    or_out_of_reach (self, self->a, whole_parallel_edge (self),
                     reach_of_end (self, beside, within, 0));
  or_outline_changes (self);
}

static void
leave_keepout (const Lemma *self)
{
  GrlKeepoutRule least = self->rules->keepouts[0];

  for (int i = 1; i < self->rules->n_keepouts; i++)
    {
      least.behind = MIN (least.behind, self->rules->keepouts[i].behind);
      least.ahead = MIN (least.ahead, self->rules->keepouts[i].ahead);
      least.aside = MIN (least.aside, self->rules->keepouts[i].aside);
    }
  or_out_of_reach (self, self->a, self->b,
                   reach_of_end (self, least.behind, least.ahead, least.aside));
  or_outline_changes (self);
}

static void
leave_corner (const Lemma *self)
{
  int clear = self->needed;

  for (int i = 0; i < self->rules->n_corners; i++)
    if (self->rules->corners[i].within > 0
        && ABS (self->a.y0 - self->b.y0) >= self->rules->corners[i].within)
      clear = MIN (clear, self->rules->corners[i].within);
  or_out_of_reach (self, self->a, self->b,
                   self->b.x0 > self->a.x0 ? (Reach){ 0, clear } : (Reach){ clear, 0 });
  or_outline_changes (self);
}

static void
leave_area (const Lemma *self)
{
  const GrlTech *tech = self->ends->grid->tech;
  double square_micron = (double) tech->rules.units * tech->rules.units;
  int width = tech->layers[self->layer].width;
  gint64 missing = llround ((self->violation->needed - self->violation->actual) * square_micron);
  gint64 length = (missing + width - 1) / width;

  if (self->rules->min_size_width > 0)
    length = CLAMP (self->rules->min_size_length - grl_box_width (self->a), 1, length);
  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);

      if (is_on_layer (self, end) && end->net == culprit (self, self->violation->a)->net
          && grl_box_covers (self->a, end->line_end))
        {
          grl_linear_add_term (self->ends->linear, (int) i, self->step);
          length += end->steps * self->step;
        }
    }
  grl_linear_or_at_least (self->ends->linear, length);
}

/* Some end that is too near the cut must reach past it as far as the nearest one falls short. */
static void
leave_enclosure (const Lemma *self)
{
  const GrlShape *cut = culprit (self, self->violation->a);
  int missing = (int) lround ((self->violation->needed - self->violation->actual)
                              * self->ends->inspector->tech_rules->units);

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlPoint gaps = grl_box_gaps (grl_ends_turn (self->ends, end->site.layer, cut->box),
                                    grl_end_front (self->ends, end));
      int short_by = MIN (missing, self->needed - gaps.x);

      if (end->net == cut->net && ABS (GRL_METAL_PLANE (end->site.layer) - cut->plane) == 1
          && gaps.y < 0 && gaps.x < self->needed)
        or_at_least (self, i, end->steps + MAX ((short_by + self->step - 1) / self->step, 1));
    }
}

static void
leave (Lemma *self)
{
  switch (self->violation->rule)
    {
    case GRL_NO_RULE:
    case GRL_RULE_SPACING:
      if (!GRL_PLANE_IS_CUT (self->violation->plane))
        leave_spacing (self);
      break;
    case GRL_RULE_END_OF_LINE:
      leave_end_of_line (self);
      break;
    case GRL_RULE_END_KEEPOUT:
      leave_keepout (self);
      break;
    case GRL_RULE_CORNER_SPACING:
      leave_corner (self);
      break;
    case GRL_RULE_AREA:
      leave_area (self);
      break;
    case GRL_RULE_ENCLOSURE:
      leave_enclosure (self);
      break;
    case GRL_RULE_CUT_SPACING:
      break;
    default:
      self->a = grl_box_grow (self->a, self->needed);
      or_outline_changes (self);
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
add_zones (const Lemma *self, int clause)
{
  const GrlBox boxes[] = { self->violation->side_a, self->violation->side_b,
                           self->violation->third };

  for (guint k = 0; k < G_N_ELEMENTS (boxes); k++)
    {
      add_zone (self->ends, clause, self->violation->plane, boxes[k]);
      for (guint i = 0; i < self->ends->ends->len; i++)
        {
          const GrlEnd *end = grl_ends_at (self->ends, i);
          GrlBox extension = grl_box_union (end->line_end, grl_end_front (self->ends, end));

          if (is_on_layer (self, end)
              && grl_box_touches (grl_ends_turn (self->ends, self->layer, extension), boxes[k]))
            add_zone (self->ends, clause, self->violation->plane,
                      grl_ends_turn (self->ends, self->layer, end->line_end));
        }
    }
}

void
grl_ends_learn (GrlEnds *self, const GrlDrcViolation *violation)
{
  const GrlTechRules *tech_rules = self->inspector->tech_rules;
  int layer = GRL_PLANE_LAYER (violation->plane);
  g_autofree guint8 *moves = g_new0 (guint8, self->ends->len + 1);
  Lemma lemma = { self,
                  violation,
                  &tech_rules->layers[layer],
                  layer,
                  self->grid->tech->grid,
                  (int) lround (violation->needed * tech_rules->units),
                  grl_ends_turn (self, layer, violation->side_a),
                  grl_ends_turn (self, layer, violation->side_b),
                  grl_ends_turn (self, layer, violation->third),
                  moves };

  leave (&lemma);
  add_zones (&lemma, grl_linear_end_clause (self->linear));
}
