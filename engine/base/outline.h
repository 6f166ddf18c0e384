/* The union of some boxes, in the two forms that design rules speak of: its edges, and the largest
 * rectangles that fit in it. */
#pragma once

#include "base/geometry.h"

/* The longer side, as grl_box_breadth is the shorter. */
static inline int
grl_box_length (GrlBox box)
{
  return MAX (grl_box_width (box), grl_box_height (box));
}

/* Whether one of them covers the box. What lies inside a polygon lies inside one of its maximal
 * rectangles. */
static inline gboolean
grl_rectangles_hold (const GArray *rectangles, GrlBox box)
{
  for (guint i = 0; i < rectangles->len; i++)
    if (grl_box_covers (grl_boxes_at (rectangles, i), box))
      return TRUE;
  return FALSE;
}

/* A straight piece of the boundary, walked with the metal on the left. */
typedef struct
{
  GrlBox box; /* without area */
  GrlPoint end;
  GrlPoint out; /* the unit step away from the metal */
  gboolean convex_start, convex_end;
  int next; /* the index of the edge that follows */
} GrlOutlineEdge;

/* Appends the union's maximal rectangles (GrlBox) and its edges (GrlOutlineEdge), and returns its
 * area. Either array may be NULL. */
gint64 grl_outline_trace (const GArray *boxes, GArray *rectangles, GArray *edges);

static inline int
grl_edge_length (const GrlOutlineEdge *edge)
{
  return grl_box_width (edge->box) + grl_box_height (edge->box);
}

/* The area from `behind` the edge to `ahead` of it, and `aside` past both its ends. */
static inline GrlBox
grl_edge_zone (const GrlOutlineEdge *edge, int behind, int ahead, int aside)
{
  GrlPoint out = edge->out;
  GrlBox wide = grl_box_grow_xy (edge->box, out.x ? 0 : aside, out.y ? 0 : aside);

  return grl_box_union (grl_box_move (wide, -out.x * behind, -out.y * behind),
                        grl_box_move (wide, out.x * ahead, out.y * ahead));
}
