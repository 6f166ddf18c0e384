/* From a fault to the ways out of it, as inequalities over the line ends. */
#include "solve/exact/ends.h"

#include <math.h>

typedef struct
{
  GrlEnds *ends;
  const GrlDrcFault *fault;
  const GrlLayerRules *rules;
  int layer, step;
  int needed;
  GrlBox a, b, third; /* lying */
  guint8 *moves;      /* by end: it is one edge of those three */
} Lesson;

/* A coordinate along the track, which an end carries with it unless that is GRL_NONE. */
typedef struct
{
  int at, end;
} Edge;

/* How far past a box, on its low and its high side, other metal is at fault. */
typedef struct
{
  int low, high;
} Reach;

static gboolean
is_on_layer (const Lesson *self, const GrlEnd *end)
{
  return end->site.layer == self->layer;
}

static Edge
edge_of (const Lesson *self, GrlBox box, GrlSide side)
{
  Edge edge = { side == GRL_HIGH ? box.x1 : box.x0, GRL_NONE };

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);

      if (is_on_layer (self, end) && (end->side == side || box.x0 == box.x1)
          && grl_box_covers (grl_end_tip (self->ends, end),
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
add_edge (const Lesson *self, Edge edge, int sign)
{
  const GrlEnd *end = edge.end == GRL_NONE ? NULL : grl_ends_at (self->ends, edge.end);

  if (end == NULL)
    return sign * edge.at;
  grl_linear_add_term (self->ends->linear, edge.end, sign * end->side * self->step);
  return sign * end->tip.x0;
}

/* `high` lies past `low` by `gap`, and in any case by more than it does now. */
static void
or_apart (const Lesson *self, Edge low, Edge high, int gap)
{
  gint64 fixed = add_edge (self, high, 1) + add_edge (self, low, -1);

  grl_linear_or_at_least (self->ends->linear, MAX (gap, high.at - low.at + 1) - fixed);
}

static void
or_out_of_reach (const Lesson *self, GrlBox box, GrlBox other, Reach reach)
{
  or_apart (self, edge_of (self, box, GRL_HIGH), edge_of (self, other, GRL_LOW), reach.high);
  or_apart (self, edge_of (self, other, GRL_HIGH), edge_of (self, box, GRL_LOW), reach.low);
}

static void
or_at_least (const Lesson *self, guint end, int steps)
{
  grl_linear_add_term (self->ends->linear, (int) end, 1);
  grl_linear_or_at_least (self->ends->linear, steps);
}

static void
or_at_most (const Lesson *self, guint end, int steps)
{
  grl_linear_add_term (self->ends->linear, (int) end, -1);
  grl_linear_or_at_least (self->ends->linear, -steps);
}

static const GrlShape *
culprit (const Lesson *self, int shape)
{
  return grl_shapes_at (self->ends->inspector->shapes, shape);
}

/* The zone of the line end `a`, which may point along the track or across it. */
static Reach
reach_of_end (const Lesson *self, int behind, int ahead, int aside)
{
  GrlBox metal = grl_ends_turn (self->ends, self->layer, culprit (self, self->fault->a)->box);

  if (grl_box_width (self->a) > 0)
    return (Reach){ aside, aside };
  return metal.x0 < self->a.x0 ? (Reach){ behind, ahead } : (Reach){ ahead, behind };
}

/* An end that takes part in no inequality may still change what the metal's outline is. */
static void
or_outline_changes (const Lesson *self)
{
  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlBox tip = grl_end_tip (self->ends, end);

      if (self->moves[i] && !end->flush && end->steps > 0)
        or_at_most (self, i, 0);
      if (self->moves[i] || !is_on_layer (self, end)
          || !(grl_box_touches (tip, self->a) || grl_box_touches (tip, self->b)))
        continue;
      or_at_least (self, i, end->steps + 1);
      or_at_most (self, i, end->steps - 1);
    }
}

static void
leave_spacing (const Lesson *self)
{
  GrlBox a = { 0, self->a.y0, 0, self->a.y1 }, b = { 0, self->b.y0, 0, self->b.y1 };
  gboolean b_is_high = self->b.x0 > self->a.x1;
  int clear = 1;

  for (int most = self->needed; clear < most;)
    {
      int middle = (clear + most) / 2;

      if (grl_deck_is_nearer (self->ends->inspector->deck, a, grl_box_move (b, middle, 0),
                              self->needed))
        clear = middle + 1;
      else
        most = middle;
    }
  or_out_of_reach (self, self->a, self->b, (Reach){ clear, clear });
  if (!grl_shapes_are_one_conductor (culprit (self, self->fault->a),
                                     culprit (self, self->fault->b)))
    return;

  /* A notch can be closed, too. */
  if (grl_box_gaps (self->a, self->b).x > 0)
    or_apart (self, edge_of (self, b_is_high ? self->b : self->a, GRL_LOW),
              edge_of (self, b_is_high ? self->a : self->b, GRL_HIGH), 0);
  or_outline_changes (self);
}

/* The checker names only the part of a parallel edge that is beside the line end. */
static GrlBox
whole_parallel_edge (const Lesson *self)
{
  GrlBox edge = self->third;

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlBox tip = grl_end_tip (self->ends, end);

      if (is_on_layer (self, end) && grl_box_touches (grl_box_union (tip, end->tip), self->third))
        edge = grl_box_union (edge, (GrlBox){ tip.x0, edge.y0, tip.x1, edge.y1 });
    }
  return edge;
}

/* A fault does not say which of a layer's statements it breaks, so the mildest is taken. */
static void
leave_end_of_line (const Lesson *self)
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
leave_keepout (const Lesson *self)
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
leave_corner (const Lesson *self)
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
leave_area (const Lesson *self)
{
  const GrlTech *tech = self->ends->grid->tech;
  double square_micron = (double) tech->deck.units * tech->deck.units;
  int width = tech->layers[self->layer].width;
  gint64 missing = llround ((self->fault->needed - self->fault->actual) * square_micron);
  gint64 length = (missing + width - 1) / width;

  if (self->rules->min_size_width > 0)
    length = CLAMP (self->rules->min_size_length - grl_box_width (self->a), 1, length);
  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);

      if (is_on_layer (self, end) && end->net == culprit (self, self->fault->a)->net
          && grl_box_covers (self->a, end->tip))
        {
          grl_linear_add_term (self->ends->linear, (int) i, self->step);
          length += end->steps * self->step;
        }
    }
  grl_linear_or_at_least (self->ends->linear, length);
}

/* Some end that is too near the cut must reach past it as far as the nearest one falls short. */
static void
leave_enclosure (const Lesson *self)
{
  const GrlShape *cut = culprit (self, self->fault->a);
  int missing = (int) lround ((self->fault->needed - self->fault->actual)
                              * self->ends->inspector->deck->units);

  for (guint i = 0; i < self->ends->ends->len; i++)
    {
      const GrlEnd *end = grl_ends_at (self->ends, i);
      GrlPoint gaps = grl_box_gaps (grl_ends_turn (self->ends, end->site.layer, cut->box),
                                    grl_end_tip (self->ends, end));
      int short_by = MIN (missing, self->needed - gaps.x);

      if (end->net == cut->net && ABS (GRL_METAL_PLANE (end->site.layer) - cut->plane) == 1
          && gaps.y < 0 && gaps.x < self->needed)
        or_at_least (self, i, end->steps + MAX ((short_by + self->step - 1) / self->step, 1));
    }
}

static void
leave (Lesson *self)
{
  switch (self->fault->rule)
    {
    case GRL_NO_RULE:
    case GRL_RULE_SPACING:
      if (!GRL_PLANE_IS_CUT (self->fault->plane))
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
add_zones (const Lesson *self, int clause)
{
  const GrlBox boxes[] = { self->fault->side_a, self->fault->side_b, self->fault->third };

  for (guint k = 0; k < G_N_ELEMENTS (boxes); k++)
    {
      add_zone (self->ends, clause, self->fault->plane, boxes[k]);
      for (guint i = 0; i < self->ends->ends->len; i++)
        {
          const GrlEnd *end = grl_ends_at (self->ends, i);
          GrlBox extension = grl_box_union (end->tip, grl_end_tip (self->ends, end));

          if (is_on_layer (self, end)
              && grl_box_touches (grl_ends_turn (self->ends, self->layer, extension), boxes[k]))
            add_zone (self->ends, clause, self->fault->plane,
                      grl_ends_turn (self->ends, self->layer, end->tip));
        }
    }
}

void
grl_ends_learn (GrlEnds *self, const GrlDrcFault *fault)
{
  const GrlDeck *deck = self->inspector->deck;
  int layer = GRL_PLANE_LAYER (fault->plane);
  g_autofree guint8 *moves = g_new0 (guint8, self->ends->len + 1);
  Lesson lesson = { self,
                    fault,
                    &deck->layers[layer],
                    layer,
                    self->grid->tech->grid,
                    (int) lround (fault->needed * deck->units),
                    grl_ends_turn (self, layer, fault->side_a),
                    grl_ends_turn (self, layer, fault->side_b),
                    grl_ends_turn (self, layer, fault->third),
                    moves };

  leave (&lesson);
  add_zones (&lesson, grl_linear_end_clause (self->linear));
}
