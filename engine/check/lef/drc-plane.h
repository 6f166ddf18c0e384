/* What the checker gives the statement of a rule: one plane's shapes, merged into polygons, and the
 * means to record a violation and its promise. */
#pragma once

#include "base/box-index.h"
#include "base/ints.h"
#include "base/outline.h"
#include "check/lef/drc.h"

/* Shapes of one conductor that touch. Each range is of the plane's array of that name. */
typedef struct
{
  GrlBox box;
  gint64 area;
  int first_member, end_member, first_rectangle, end_rectangle, first_edge, end_edge;
  gboolean is_settled; /* no routed shape is part of it, and it is a design's: see `of_design` */
} GrlPolygon;

typedef struct
{
  const GrlDrcInput *layout;
  const GrlLayerRules *rules;
  int plane, layer;
  GrlRuleId rule; /* that is being checked */
  GArray *violations;

  GArray *shapes;  /* the layout's shapes on this plane */
  GArray *origins; /* the index of each in the layout */
  GrlBoxIndex *shape_index;
  GArray *near; /* ints, for a rule's own searches */

  /* On routing layers only. */
  GArray *polygons, *members, *rectangles;
  GArray *polygon_of_rectangle;
  GrlBoxIndex *rectangle_index;

  /*< private >*/
  GArray *traced_edges, *polygon_of_edge;
  GrlBoxIndex *edge_index, *beside_index;
  GArray *beside; /* ints: the layout's shapes on the planes above and below */
} GrlPlane;

/* Two maximal rectangles that do not touch. */
typedef struct
{
  int width_a, width_b, run_length;
  gboolean within_net;
} GrlFacing;

/* How much of those two a violation of their spacing needs. */
typedef enum
{
  GRL_SIDES_FACING,   /* what borders on the gap */
  GRL_SIDES_AT_LEAST, /* all of both, though they may grow */
  GRL_SIDES_EXACTLY
} GrlSidesNeeded;

/* Whether a wire that a window has cut off could break the rule by that alone. */
typedef enum
{
  GRL_CUT_ENDS_BREAK_IT_WITHIN_A_NET,
  GRL_CUT_ENDS_BREAK_IT,
  GRL_CUT_ENDS_NEVER_BREAK_IT
} GrlCutEnds;

/* The statement of a rule, in a file of rules/. It is used on each plane where the rule is in
 * force. Any member may be left out, but `spacing` needs `sides`. */
typedef struct
{
  void (*check) (GrlPlane *plane);

  /* Of the rules that ask for a spacing, the one that asks most is blamed. */
  int (*spacing) (const GrlLayerRules *rules, GrlFacing facing);
  GrlSidesNeeded (*sides) (const GrlLayerRules *rules);
  gboolean widens_obstructions;

  /* What replaces every `spacing` within a net, or -1. It is asked even if the rule is off, which
   * must not bring the others back. */
  int (*spacing_within_net) (const GrlLayerRules *rules, gboolean of_supply);

  gboolean among_fixed; /* it is reported even where no router answers for it */
  GrlCutEnds cut_ends;
} GrlCheck;

#define GRL_DECLARE_CHECK(ID, name) extern const GrlCheck grl_check_##name;
GRL_LEF_RULES (GRL_DECLARE_CHECK, GRL_SKIP_ROW)
extern const GrlCheck *const grl_checks[];

static inline const GrlCheck *
grl_check_get (GrlRuleId id)
{
  return grl_checks[id - GRL_FIRST_LEF_RULE];
}

/* The steps that come before the rules' own. Merging finds the shorts on a routing layer, by asking
 * about each two shapes of different conductors that touch. */
void grl_plane_check_short (GrlPlane *self, int a, int b);
void grl_plane_check_shorts (GrlPlane *self);
void grl_plane_merge (GrlPlane *self);
void grl_plane_check_pairs (GrlPlane *self, GrlRuleMask in_force);

/* The rule's statements on this layer, as an array of the VALUES in its row. */
static inline gconstpointer
grl_plane_statements (const GrlPlane *self, int *n)
{
  return grl_layer_rules_list (self->rules, self->rule, n);
}

static inline const GrlPolygon *
grl_plane_polygon (const GrlPlane *self, int i)
{
  return &g_array_index (self->polygons, GrlPolygon, i);
}

/* The edges are traced when this is first called, and only then have their numbers. */
int grl_plane_count_edges (GrlPlane *self);

/* Replaces the contents of a list of ints with the edges that touch `zone`, but for those of the
 * polygon `except`, which may be GRL_NONE. */
void grl_plane_find_edges (GrlPlane *self, GrlBox zone, int except, GArray *found);

/* Appends those of one polygon, without tracing the others. `boxes` is room to work in. */
void grl_plane_add_edges (const GrlPlane *self, int polygon, GArray *boxes, GArray *edges);

static inline const GrlOutlineEdge *
grl_plane_edge (const GrlPlane *self, int i)
{
  return &g_array_index (self->traced_edges, GrlOutlineEdge, i);
}

/* Any one shape of the polygon: they are all of one conductor. */
static inline const GrlShape *
grl_plane_sample (const GrlPlane *self, int polygon)
{
  return grl_shapes_at (
      self->shapes, grl_ints_at (self->members, grl_plane_polygon (self, polygon)->first_member));
}

static inline int
grl_plane_polygon_of (const GrlPlane *self, int edge)
{
  return grl_ints_at (self->polygon_of_edge, edge);
}

/* FALSE for obstructions and blockages. */
static inline gboolean
grl_plane_is_metal (const GrlPlane *self, int polygon)
{
  return !grl_shape_is_keepout (grl_plane_sample (self, polygon));
}

/* Whether any rule holds between two polygons. */
static inline gboolean
grl_plane_relates (const GrlPlane *self, int a, int b)
{
  return !grl_shapes_ignore_each_other (grl_plane_sample (self, a), grl_plane_sample (self, b));
}

/* Whether the edge is shorter than `width`, between two convex corners. Keep-outs have them too. */
static inline gboolean
grl_plane_is_line_end (const GrlPlane *self, int i, int width)
{
  const GrlOutlineEdge *edge = grl_plane_edge (self, i);

  return edge->convex_start && edge->convex_end && grl_edge_length (edge) < width;
}

/* The boxes of the conductor of `shape` that touch `box`. */
GArray *grl_plane_metal_near (const GrlPlane *self, const GrlShape *shape, GrlBox box);

/* The parts of one of a polygon's rectangles where it ends on both sides, along x or along y. */
GArray *grl_plane_list_bare_stretches (const GrlPlane *self, int polygon, GrlBox box,
                                       gboolean in_x);

/* What the conductor of a cut has within `box`, on the plane below or above. */
GArray *grl_plane_metal_beside (GrlPlane *self, const GrlShape *cut, int plane, GrlBox box);

/* The shape of a polygon that is nearest to `box`, by its index in the layout. */
int grl_plane_shape_at (const GrlPlane *self, int polygon, GrlBox box);

/* Calls `func` on each two maximal rectangles of one polygon of metal that touch, unless it is
 * settled. */
typedef void (*GrlMeetingFunc) (GrlPlane *self, int polygon, GrlBox a, GrlBox b);
void grl_plane_foreach_meeting (GrlPlane *self, GrlMeetingFunc func);

/* Holds other conductors to the spacing that keep-outs and pins, or all other shapes, bring along.
 */
void grl_plane_check_own_spacing (GrlPlane *self, gboolean by_itself);

/* Record a violation between two of the plane's shapes, or two of its polygons, where `side_a` and
 * `side_b` are. It lasts until the next is recorded, and the functions below add to it. */
GrlDrcViolation *grl_plane_blame_shapes (GrlPlane *self, int a, int b);
GrlDrcViolation *grl_plane_blame_at (GrlPlane *self, GrlBox place, int a, GrlBox side_a, int b,
                                     GrlBox side_b);

static inline GrlDrcViolation *
grl_plane_blame (GrlPlane *self, int a, GrlBox side_a, int b, GrlBox side_b)
{
  return grl_plane_blame_at (self, grl_box_between (side_a, side_b), a, side_a, b, side_b);
}

static inline GrlDrcViolation *
grl_plane_last (const GrlPlane *self)
{
  return grl_drc_violations_at (self->violations, self->violations->len - 1);
}

/* From lengths in units, from square units, and from the distance between two boxes. */
void grl_plane_measure (GrlPlane *self, double actual, int needed);
void grl_plane_measure_area (GrlPlane *self, gint64 actual, gint64 needed);
void grl_plane_measure_gap (GrlPlane *self, GrlBox a, GrlBox b, int needed);

/* The promise, as drc.h defines it. A rule lists the premises and then sets the violation's `nets`,
 * and its `third` if they name a further conductor. If it leaves `nets` unsaid, the promise is that
 * of all metal within the halo: sound, but slow to route under.
 *
 * `shape` is an index in the layout, as the violation's `a` and `b` are. */
void grl_plane_needs_on (GrlPlane *self, int plane, GrlNeeds needs, int shape, GrlBox box);

static inline void
grl_plane_needs (GrlPlane *self, GrlNeeds needs, int shape, GrlBox box)
{
  grl_plane_needs_on (self, self->plane, needs, shape, box);
}

/* The edge stays, with both its corners. */
static inline void
grl_plane_needs_edge (GrlPlane *self, int shape, int edge)
{
  grl_plane_needs (self, GRL_AS_IT_IS, shape, grl_box_grow (grl_plane_edge (self, edge)->box, 1));
}

/* Nothing joins the polygon, though it may lose metal. */
void grl_plane_needs_no_growth (GrlPlane *self, int shape, int polygon);

/* The polygons of the violation's `a` and `b` stay two. This sets its `nets`. */
void grl_plane_needs_two_polygons (GrlPlane *self, int a, int b);

/* A whole promise, for a violation that the form of its own conductor within `zone` decides. */
static inline void
grl_plane_promise_within (GrlPlane *self, GrlBox zone)
{
  grl_plane_needs (self, GRL_AS_IT_IS, grl_plane_last (self)->a, zone);
  grl_plane_last (self)->nets = GRL_NETS_ANY;
}
