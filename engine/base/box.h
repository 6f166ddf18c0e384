/* Closed rectangles in integer coordinates. */
#pragma once

#include <glib.h>

typedef struct
{
  int x0, y0, x1, y1;
} GrlBox;

/* Holds no point, and leaves the other box as it is in a union. */
#define GRL_BOX_EMPTY ((GrlBox){ G_MAXINT, G_MAXINT, G_MININT, G_MININT })

static inline gboolean
grl_box_is_empty (GrlBox box)
{
  return box.x0 > box.x1 || box.y0 > box.y1;
}

static inline GrlBox
grl_box_around (int xa, int ya, int xb, int yb)
{
  return (GrlBox){ MIN (xa, xb), MIN (ya, yb), MAX (xa, xb), MAX (ya, yb) };
}

static inline GrlBox
grl_box_union (GrlBox a, GrlBox b)
{
  return (GrlBox){ MIN (a.x0, b.x0), MIN (a.y0, b.y0), MAX (a.x1, b.x1), MAX (a.y1, b.y1) };
}

static inline GrlBox
grl_box_intersection (GrlBox a, GrlBox b)
{
  return (GrlBox){ MAX (a.x0, b.x0), MAX (a.y0, b.y0), MIN (a.x1, b.x1), MIN (a.y1, b.y1) };
}

static inline GrlBox
grl_box_grow (GrlBox box, int by)
{
  return grl_box_is_empty (box) ? box
                                : (GrlBox){ box.x0 - by, box.y0 - by, box.x1 + by, box.y1 + by };
}

static inline gboolean
grl_box_holds (GrlBox box, int x, int y)
{
  return x >= box.x0 && x <= box.x1 && y >= box.y0 && y <= box.y1;
}

static inline gboolean
grl_box_covers (GrlBox outer, GrlBox inner)
{
  return grl_box_holds (outer, inner.x0, inner.y0) && grl_box_holds (outer, inner.x1, inner.y1);
}

/* Boxes that share only an edge or a corner touch too. */
static inline gboolean
grl_box_touches (GrlBox a, GrlBox b)
{
  return !grl_box_is_empty (grl_box_intersection (a, b));
}

/* The shortest way from one box to the other along the axes. */
static inline int
grl_box_manhattan_gap (GrlBox a, GrlBox b)
{
  GrlBox overlap = grl_box_intersection (a, b);

  return MAX (overlap.x0 - overlap.x1, 0) + MAX (overlap.y0 - overlap.y1, 0);
}
