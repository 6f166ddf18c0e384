/* Boxes as pieces of metal: their sizes, the gaps between them, and the ways to place them. */
#pragma once

#include "base/box.h"

/* No coordinate from a file is larger, so sums of a few stay within an int. */
#define GRL_MAX_COORDINATE (1 << 28)

#define GRL_BOX_EVERYWHERE                                                                         \
  ((GrlBox){ -3 * GRL_MAX_COORDINATE, -3 * GRL_MAX_COORDINATE, 3 * GRL_MAX_COORDINATE,             \
             3 * GRL_MAX_COORDINATE })

typedef struct
{
  int x, y;
} GrlPoint;

/* DEF's orientations: turned counter-clockwise by quarters, then perhaps mirrored left to right. */
typedef enum
{
  GRL_ORIENT_N,
  GRL_ORIENT_W,
  GRL_ORIENT_S,
  GRL_ORIENT_E,
  GRL_ORIENT_FN,
  GRL_ORIENT_FW,
  GRL_ORIENT_FS,
  GRL_ORIENT_FE,
  GRL_N_ORIENTS
} GrlOrient;

const char *grl_orient_name (GrlOrient orient);
gboolean grl_orient_parse (const char *name, GrlOrient *orient);

/* `orient`, and then a mirroring from left to right. */
static inline GrlOrient
grl_orient_flipped (GrlOrient orient)
{
  return (GrlOrient) ((orient + GRL_ORIENT_FN) % GRL_N_ORIENTS);
}

/* The box turned and mirrored about the origin. */
GrlBox grl_box_orient (GrlBox box, GrlOrient orient);

static inline GrlBox
grl_box_move (GrlBox box, int dx, int dy)
{
  return (GrlBox){ box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy };
}

static inline GrlBox
grl_box_grow_xy (GrlBox box, int x, int y)
{
  return (GrlBox){ box.x0 - x, box.y0 - y, box.x1 + x, box.y1 + y };
}

static inline GrlBox
grl_box_transpose (GrlBox box)
{
  return (GrlBox){ box.y0, box.x0, box.y1, box.x1 };
}

static inline int
grl_box_width (GrlBox box)
{
  return box.x1 - box.x0;
}

static inline int
grl_box_height (GrlBox box)
{
  return box.y1 - box.y0;
}

/* The shorter side: what design rules call the width of a shape. */
static inline int
grl_box_breadth (GrlBox box)
{
  return MIN (grl_box_width (box), grl_box_height (box));
}

static inline gint64
grl_box_area (GrlBox box)
{
  return (gint64) grl_box_width (box) * grl_box_height (box);
}

static inline GrlPoint
grl_box_centre (GrlBox box)
{
  return (GrlPoint){ box.x0 + grl_box_width (box) / 2, box.y0 + grl_box_height (box) / 2 };
}

static inline GrlBox
grl_box_at (GrlPoint point)
{
  return (GrlBox){ point.x, point.y, point.x, point.y };
}

static inline gboolean
grl_box_equal (GrlBox a, GrlBox b)
{
  return a.x0 == b.x0 && a.y0 == b.y0 && a.x1 == b.x1 && a.y1 == b.y1;
}

/* Whether they share more than an edge. A line or a point overlaps a box that it lies inside. */
static inline gboolean
grl_box_overlaps (GrlBox a, GrlBox b)
{
  return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

/* The gap along each axis. Where it is negative, the boxes run side by side for that long. */
static inline GrlPoint
grl_box_gaps (GrlBox a, GrlBox b)
{
  GrlBox both = grl_box_intersection (a, b);

  return (GrlPoint){ both.x0 - both.x1, both.y0 - both.y1 };
}

/* The space between two boxes, or what they share. */
static inline GrlBox
grl_box_between (GrlBox a, GrlBox b)
{
  GrlBox both = grl_box_intersection (a, b);

  return grl_box_around (both.x0, both.y0, both.x1, both.y1);
}

static inline gint64
grl_box_distance_squared (GrlBox a, GrlBox b)
{
  GrlPoint gaps = grl_box_gaps (a, b);
  gint64 dx = MAX (gaps.x, 0), dy = MAX (gaps.y, 0);

  return dx * dx + dy * dy;
}

static inline GArray *
grl_boxes_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlBox));
}

static inline GrlBox
grl_boxes_at (const GArray *boxes, guint i)
{
  return g_array_index (boxes, GrlBox, i);
}

static inline void
grl_boxes_add (GArray *boxes, GrlBox box)
{
  g_array_append_val (boxes, box);
}

/* Takes `hole` out of each box, which leaves up to four in its place. */
void grl_boxes_subtract (GArray *boxes, GrlBox hole);

/* Whether the boxes together hold all of `box`, which has an area. */
gboolean grl_boxes_cover (const GArray *boxes, GrlBox box);

/* Adds boxes that fill a polygon, given as an array of GrlPoint. Returns FALSE if it has a slanted
 * edge, which the boxes then overshoot. */
gboolean grl_boxes_add_polygon (GArray *boxes, const GArray *points);
