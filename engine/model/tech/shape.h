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

/* A set of planes, one bit each. */
typedef guint64 GrlPlaneMask;
#define GRL_PLANE_BIT(plane) ((GrlPlaneMask) 1 << (plane))
#define GRL_ALL_PLANES (GRL_PLANE_BIT (GRL_N_PLANES) - 1)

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
   * least that a non-default rule asks. */
  int spacing;
  gboolean routed; /* a router put it there, and so can be blamed for it */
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

/* Whether the two may touch. */
static inline gboolean
grl_shapes_are_one_conductor (const GrlShape *a, const GrlShape *b)
{
  if (a->net >= 0 || b->net >= 0)
    return a->net == b->net;
  return a->kind == b->kind && a->owner == b->owner && a->item == b->item;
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
