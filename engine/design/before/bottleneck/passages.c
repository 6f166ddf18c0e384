/* How many wires can cross a straight line. */
#include "design/before/bottleneck/tiling.h"

#include "design/before/pin-alone.h"
#include "model/tech/lef-rule.h"

/* Along a slanted line, lengths are not whole. Both leave a router more than the checker does. */
#define ROUNDING 5e-7
#define SLACK 1e-3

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

/* Of a cut, only the keep-out itself counts. */
GrlBarrier
grl_gauge_make_barrier (const GrlGauge *self, const GrlShape *shape)
{
  GrlRuleId rule;

  return (GrlBarrier){
    *shape, GRL_PLANE_IS_CUT (shape->plane)
                ? 0
                : grl_clearance_of (&self->clearances[GRL_PLANE_LAYER (shape->plane)], shape, &rule)
  };
}

/* A line by its start, and a step of length 1 along it. */
typedef struct
{
  GrlPoint from;
  double x, y, length;
} Ray;

static Ray
make_ray (GrlSlab line)
{
  double dx = grl_box_width (line.box), dy = grl_box_height (line.box), length = hypot (dx, dy);

  return (Ray){ { line.box.x0, line.falls ? line.box.y1 : line.box.y0 },
                dx / length,
                (line.falls ? -dy : dy) / length,
                length };
}

static GrlPoint
point_along (const Ray *ray, double at)
{
  return (GrlPoint){ ray->from.x + (int) lround (at * ray->x),
                     ray->from.y + (int) lround (at * ray->y) };
}

/* A barrier, seen along the line. */
typedef struct
{
  GrlBarrier barrier;
  double low, high;
} Span;

/* The box touches that of the line. FALSE if a slanted one passes it by. */
static gboolean
find_span (const Ray *ray, GrlBox box, Span *span)
{
  box = grl_box_move (box, -ray->from.x, -ray->from.y);
  span->low = ray->x != 0 ? box.x0 / ray->x : -G_MAXFLOAT;
  span->high = ray->x != 0 ? box.x1 / ray->x : G_MAXFLOAT;
  if (ray->y != 0)
    {
      span->low = MAX (span->low, MIN (box.y0 / ray->y, box.y1 / ray->y));
      span->high = MIN (span->high, MAX (box.y0 / ray->y, box.y1 / ray->y));
    }
  return span->low <= span->high + ROUNDING;
}

static int
compare_spans (gconstpointer left, gconstpointer right)
{
  const Span *a = left, *b = right;
  double order = (a->low - a->barrier.clearance) - (b->low - b->barrier.clearance);

  if (a->barrier.shape.plane != b->barrier.shape.plane)
    return a->barrier.shape.plane - b->barrier.shape.plane;
  order = order != 0 ? order : b->high - a->high;
  return (order > 0) - (order < 0);
}

/* Fixed wiring on the line is a barrier to the other nets, and its own net is not counted. */
static gboolean
is_barrier (const GrlDesign *design, const GrlShape *shape)
{
  return !shape->rough && grl_box_breadth (shape->box) > 0 && !grl_shape_is_movable (design, shape)
         && (shape->kind != GRL_SHAPE_PIN || shape->net == GRL_NONE
             || !grl_design_net_needs_routing (grl_design_net (design, shape->net)));
}

static GArray *
list_spans (const GrlGauge *self, GrlSlab line, const Ray *ray)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (Span));
  GrlPlaneMask planes = 0;

  for (int layer = line.low; layer <= line.high; layer++)
    planes |= GRL_PLANE_BIT (GRL_METAL_PLANE (layer));
  grl_design_find_shapes (self->design, line.box, planes, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      Span span;

      if (!is_barrier (self->design, shape) || !find_span (ray, shape->box, &span))
        continue;
      span.barrier = grl_gauge_make_barrier (self, shape);
      g_array_append_val (spans, span);
    }
  g_array_sort (spans, compare_spans);
  return spans;
}

/* One end of a passage. */
typedef struct
{
  double at;
  int clearance, barrier;
} End;

static void
add_passage (const GrlGauge *self, const Ray *ray, int layer, End low, End high,
             GrlBottleneck *bottleneck)
{
  GrlPoint a = point_along (ray, low.at), b = point_along (ray, high.at);
  gboolean lies = self->terms->tech->layers[layer].direction == GRL_HORIZONTAL;
  int spare =
      (int) floor (high.at - low.at + SLACK) - low.clearance - self->width[layer] - high.clearance;
  GrlPassage passage = {
    ray->y < 0 ? (GrlBox){ a.x, b.y, b.x, a.y } : (GrlBox){ a.x, a.y, b.x, b.y },
    layer,
    { low.barrier, high.barrier },
    .pitch = self->width[layer] + self->clearances[layer].between_wires,
    .wrong_way = self->one_way[layer] && (lies ? ray->y : ray->x) == 0,
    .falls = ray->y < 0,
  };

  passage.needed = grl_line_length (passage.line) - spare;
  passage.capacity = grl_passage_capacity (&passage, 0);
  if (grl_line_length (passage.line) <= 0 && passage.capacity == 0)
    return;
  bottleneck->capacity = MIN (bottleneck->capacity + passage.capacity, GRL_MAX_COORDINATE);
  g_array_append_val (bottleneck->passages, passage);
}

/* A wire may hang over a corner of the line, and have its middle on the die's edge. */
void
grl_gauge_measure (const GrlGauge *self, GrlSlab line, GrlBottleneck *bottleneck)
{
  Ray ray = make_ray (line);
  g_autoptr (GArray) spans = list_spans (self, line, &ray);
  GrlBox lying = ray.x == 0 ? grl_box_transpose (line.box) : line.box;
  GrlBox die = ray.x == 0 ? grl_box_transpose (self->design->die) : self->design->die;
  gboolean is_slanted = grl_line_is_slanted (line.box);
  guint next = 0;

  g_array_append_val (bottleneck->lines, line);
  for (int layer = line.low; layer <= line.high; layer++)
    {
      int width = self->width[layer], half = (width + 1) / 2;
      End low = { 0, is_slanted || lying.x0 > die.x0 ? -width : -half, GRL_NONE };
      End last = { ray.length, is_slanted || lying.x1 < die.x1 ? -width : -half, GRL_NONE };

      for (; next < spans->len
             && g_array_index (spans, Span, next).barrier.shape.plane == GRL_METAL_PLANE (layer);
           next++)
        {
          const Span *span = &g_array_index (spans, Span, next);
          int clearance = span->barrier.clearance, index = (int) bottleneck->barriers->len;

          if (span->high + clearance <= low.at + low.clearance)
            continue;
          g_array_append_val (bottleneck->barriers, span->barrier);
          add_passage (self, &ray, layer, low, (End){ span->low, clearance, index }, bottleneck);
          low = (End){ span->high, clearance, index };
        }
      add_passage (self, &ray, layer, low, last, bottleneck);
    }
}
