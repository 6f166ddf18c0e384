/* Real rectangles of metal and of cuts, in database units. */
#pragma once

#include "base/geometry.h"
#include "model/grid.h"

/* A plane is a routing layer or a cut layer. They alternate: plane 2 is the first routing layer,
 * and plane 3 the cut above it. */
#define GRL_N_PLANES (2 * GRL_MAX_LAYERS + 2)
#define GRL_METAL_PLANE(layer) (2 * (layer))
#define GRL_CUT_PLANE(layer_below) (2 * (layer_below) + 1)
#define GRL_PLANE_LAYER(plane) ((plane) / 2)
#define GRL_PLANE_IS_CUT(plane) ((plane) % 2 == 1)

/* A set of planes, one bit each. No shape lies on plane 0 or above the highest routing layer that
 * there can be, so the 64 planes between them fill the bits, and the last one takes bit 0. */
typedef guint64 GrlPlaneMask;
#define GRL_TOP_PLANE GRL_METAL_PLANE (GRL_MAX_LAYERS)
#define GRL_PLANE_BIT(plane) ((GrlPlaneMask) 1 << ((unsigned) (plane) % 64))
#define GRL_ALL_PLANES G_MAXUINT64
G_STATIC_ASSERT (GRL_TOP_PLANE <= 64);

/* The planes from `low` to `high`. */
static inline GrlPlaneMask
grl_planes_between (int low, int high)
{
  GrlPlaneMask planes = 0;

  for (int plane = MAX (low, 1); plane <= MIN (high, GRL_TOP_PLANE); plane++)
    planes |= GRL_PLANE_BIT (plane);
  return planes;
}

/* In place of a shape's own spacing: the rules of its layer decide. */
#define GRL_LAYER_SPACING (-1)

typedef enum
{
  GRL_SHAPE_PIN,
  GRL_SHAPE_OBSTRUCTION, /* of a cell */
  GRL_SHAPE_BLOCKAGE,
  GRL_SHAPE_SPECIAL, /* power, shields and fill */
  GRL_SHAPE_WIRE     /* signal wiring, with its vias */
} GrlShapeKind;

typedef struct
{
  GrlBox box;
  int plane;
  GrlShapeKind kind;
  int net;         /* or -1 */
  int owner, item; /* whoever holds the shape says what these number */

  /* For an obstruction or a blockage, the spacing that replaces the layer's. For other shapes, the
   * least that the pin, or a non-default rule, asks. */
  int spacing;
  gboolean routed; /* a router put it there, and so can be blamed for it */

  int rule_width;  /* DESIGNRULEWIDTH: how wide a keep-out counts for spacing; or 0 */
  gboolean supply; /* metal of power or ground, or a keep-out that does not hold for such metal */
  gboolean rough;  /* it stands for part of a slanted shape, which may fill little of it */
} GrlShape;

static inline GArray *
grl_shapes_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlShape));
}

static inline GrlShape *
grl_shapes_at (const GArray *shapes, int i)
{
  return &g_array_index (shapes, GrlShape, i);
}

static inline void
grl_shapes_add (GArray *shapes, GrlShape shape)
{
  g_array_append_val (shapes, shape);
}

static inline GrlBox
grl_shapes_bounds (const GArray *shapes)
{
  GrlBox bounds = GRL_BOX_EMPTY;

  for (guint i = 0; i < shapes->len; i++)
    bounds = grl_box_union (bounds, grl_shapes_at (shapes, i)->box);
  return bounds;
}

/* A shape of no net and no owner. */
static inline GrlShape
grl_shape_on (int plane, GrlBox box, GrlShapeKind kind)
{
  return (GrlShape){ box, plane, kind, -1, -1, -1, GRL_LAYER_SPACING };
}

/* Whether it only marks a place where metal may be. */
static inline gboolean
grl_shape_is_keepout (const GrlShape *self)
{
  return self->kind == GRL_SHAPE_OBSTRUCTION || self->kind == GRL_SHAPE_BLOCKAGE;
}

/* Whether it brings a spacing of its own, and so merges with no other shape. */
static inline gboolean
grl_shape_stands_apart (const GrlShape *self)
{
  return grl_shape_is_keepout (self) && self->spacing != GRL_LAYER_SPACING;
}

/* Whether its `spacing` was written beside it, and does not come of a non-default rule. */
static inline gboolean
grl_shape_has_spacing_by_itself (const GrlShape *self)
{
  return grl_shape_is_keepout (self) || self->kind == GRL_SHAPE_PIN;
}

/* Whether another conductor in `box` is shorted to it. Metal may abut a keep-out of spacing 0. */
static inline gboolean
grl_shape_is_hit_by (const GrlShape *self, GrlBox box)
{
  return grl_shape_is_keepout (self) && self->spacing == 0 ? grl_box_overlaps (self->box, box)
                                                           : grl_box_touches (self->box, box);
}

/* Whether no rule holds between the two: both are keep-outs, or one lets the other through. */
static inline gboolean
grl_shapes_ignore_each_other (const GrlShape *a, const GrlShape *b)
{
  int n_keepouts = grl_shape_is_keepout (a) + grl_shape_is_keepout (b);

  return n_keepouts == 2 || (n_keepouts == 1 && a->supply && b->supply);
}

/* Whether the two may touch. */
static inline gboolean
grl_shapes_are_one_conductor (const GrlShape *a, const GrlShape *b)
{
  if (a->net >= 0 || b->net >= 0)
    return a->net == b->net;
  return a->kind == b->kind && a->owner == b->owner && a->item == b->item
         && (!grl_shape_is_keepout (a)
             || (a->rule_width == b->rule_width && a->supply == b->supply));
}

static inline gboolean
grl_shapes_are_one_pin (const GrlShape *a, const GrlShape *b)
{
  return a->kind == GRL_SHAPE_PIN && b->kind == GRL_SHAPE_PIN && a->owner == b->owner
         && a->item == b->item;
}

/* Whether current flows from one to the other: they touch on one plane, or a cut lands on metal. */
static inline gboolean
grl_shapes_connect (const GrlShape *a, const GrlShape *b)
{
  GrlPoint gaps = grl_box_gaps (a->box, b->box);

  if (a->plane == b->plane)
    return MAX (gaps.x, gaps.y) <= 0 && MIN (gaps.x, gaps.y) < 0;
  return ABS (a->plane - b->plane) == 1 && MAX (gaps.x, gaps.y) < 0;
}
