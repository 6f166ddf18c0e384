/* How many wires can cross a straight line. */
#include "design/before/bottlenecks.h"

#include "model/tech/lef-rule.h"

static gboolean
forbids_wrong_way (const GrlRouterTerms *terms, int layer)
{
  const GrlTechLayer *own = &terms->tech->layers[layer];

  return own->wrong_way_width <= own->width
         && (grl_tech_rules_in_force (terms->rules, GRL_METAL_PLANE (layer))
             & grl_rules_with (GRL_TRAIT_BINDS_TO_TRACKS) & ~grl_rules_with (GRL_TRAIT_OF_ROUTER));
}

void
grl_gauge_init (GrlGauge *self, const GrlDesign *design, const GrlRouterTerms *terms)
{
  const GrlTech *tech = terms->tech;

  *self = (GrlGauge){ design, terms, MAX (tech->router.bottom, 1), terms->top };
  for (int layer = 1; layer <= tech->n_layers; layer++)
    {
      self->clearances[layer] =
          grl_clearances_on (tech, terms->rules, GRL_METAL_PLANE (layer), ~(GrlRuleMask) 0);
      self->width[layer] =
          MIN (tech->layers[layer].width, grl_tech_rules_limits (terms->rules, layer).least_width);
      self->one_way[layer] = forbids_wrong_way (terms, layer);
    }
}

int
grl_gauge_margin (const GrlGauge *self, int plane)
{
  const GrlTech *tech = self->terms->tech;
  int own = CLAMP (GRL_PLANE_LAYER (plane), 1, tech->n_layers);
  gint64 margin = tech->layers[own].width;

  for (int layer = 1; layer <= tech->n_layers; layer++)
    if ((own <= layer && layer < self->bottom) || (self->top < layer && layer <= own))
      margin += 2 * (gint64) grl_tech_pitch (tech, layer) + self->terms->least_length[layer];
  return (int) MIN (margin, GRL_MAX_COORDINATE);
}

int
grl_passage_capacity (const GrlPassage *self, int more)
{
  gint64 spare = (gint64) grl_line_length (self->line) + more - self->needed;

  if (self->wrong_way || spare < 0)
    return 0;
  return (int) MIN (self->pitch > 0 ? spare / self->pitch + 1 : G_MAXINT, GRL_MAX_COORDINATE / 64);
}

/* A barrier, seen along the line. */
typedef struct
{
  GrlBarrier barrier;
  int low, high;
} Span;

static int
compare_spans (gconstpointer left, gconstpointer right)
{
  const Span *a = left, *b = right;
  int order = (a->low - a->barrier.clearance) - (b->low - b->barrier.clearance);

  if (a->barrier.shape.plane != b->barrier.shape.plane)
    return a->barrier.shape.plane - b->barrier.shape.plane;
  return order != 0 ? order : b->high - a->high;
}

static GArray *
list_spans (const GrlGauge *self, GrlBox line, int bottom, int top)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (Span));
  gboolean upright = line.x0 == line.x1;
  GrlPlaneMask planes = 0;

  for (int layer = bottom; layer <= top; layer++)
    planes |= GRL_PLANE_BIT (GRL_METAL_PLANE (layer));
  grl_design_find_shapes (self->design, line, planes, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      GrlBox box = upright ? grl_box_transpose (shape->box) : shape->box;
      Span span = { { *shape }, box.x0, box.x1 };
      GrlRuleId rule;

      if (shape->kind == GRL_SHAPE_WIRE || shape->rough || grl_box_breadth (box) <= 0
          || (shape->net != GRL_NONE
              && grl_design_net_needs_routing (grl_design_net (self->design, shape->net))))
        continue;
      span.barrier.clearance =
          grl_clearance_of (&self->clearances[GRL_PLANE_LAYER (shape->plane)], shape, &rule);
      g_array_append_val (spans, span);
    }
  g_array_sort (spans, compare_spans);
  return spans;
}

/* One end of a passage. */
typedef struct
{
  int at, clearance, barrier;
} End;

static void
add_passage (const GrlGauge *self, GrlBox line, int layer, End low, End high,
             GrlBottleneck *bottleneck)
{
  gboolean upright = line.x0 == line.x1;
  GrlPassage passage = {
    upright ? (GrlBox){ line.x0, low.at, line.x0, high.at }
            : (GrlBox){ low.at, line.y0, high.at, line.y0 },
    layer,
    { low.barrier, high.barrier },
    .needed = low.clearance + self->width[layer] + high.clearance,
    .pitch = self->width[layer] + self->clearances[layer].between_wires,
    .wrong_way = self->one_way[layer]
                 && upright == (self->terms->tech->layers[layer].direction == GRL_VERTICAL),
  };

  passage.capacity = grl_passage_capacity (&passage, 0);
  if (high.at <= low.at && passage.capacity == 0)
    return;
  bottleneck->capacity = MIN (bottleneck->capacity + passage.capacity, GRL_MAX_COORDINATE);
  g_array_append_val (bottleneck->passages, passage);
}

/* A wire may hang over a corner of the line, and have its middle on the die's edge. */
void
grl_gauge_measure (const GrlGauge *self, GrlBox line, GrlBottleneck *bottleneck)
{
  g_autoptr (GArray) spans = list_spans (self, line, bottleneck->bottom, bottleneck->top);
  gboolean upright = line.x0 == line.x1;
  GrlBox lying = upright ? grl_box_transpose (line) : line;
  GrlBox die = upright ? grl_box_transpose (self->design->die) : self->design->die;
  guint next = 0;

  grl_boxes_add (bottleneck->lines, line);
  for (int layer = bottleneck->bottom; layer <= bottleneck->top; layer++)
    {
      int width = self->width[layer], half = (width + 1) / 2;
      End low = { lying.x0, lying.x0 > die.x0 ? -width : -half, GRL_NONE };
      End last = { lying.x1, lying.x1 < die.x1 ? -width : -half, GRL_NONE };

      for (; next < spans->len
             && g_array_index (spans, Span, next).barrier.shape.plane == GRL_METAL_PLANE (layer);
           next++)
        {
          const Span *span = &g_array_index (spans, Span, next);
          int clearance = span->barrier.clearance, index = (int) bottleneck->barriers->len;

          if (span->high + clearance <= low.at + low.clearance)
            continue;
          g_array_append_val (bottleneck->barriers, span->barrier);
          add_passage (self, line, layer, low, (End){ span->low, clearance, index }, bottleneck);
          low = (End){ span->high, clearance, index };
        }
      add_passage (self, line, layer, low, last, bottleneck);
    }
}
