/* What the files of the rectangle checker share: one plane's shapes, merged into polygons. */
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
} GrlPolygon;

typedef struct
{
  const GrlDrcInput *layout;
  const GrlLayerRules *rules;
  int plane, layer;
  GArray *violations;

  GArray *shapes;  /* the layout's shapes on this plane */
  GArray *origins; /* the index of each in the layout */
  GrlBoxIndex *shape_index;

  /* On routing layers only. */
  GArray *polygons, *members, *rectangles, *edges;
  GArray *polygon_of_rectangle, *polygon_of_edge;
  GrlBoxIndex *rectangle_index, *edge_index;
} GrlPlane;

void grl_plane_merge (GrlPlane *self);

static inline const GrlPolygon *
grl_plane_polygon (const GrlPlane *self, int i)
{
  return &g_array_index (self->polygons, GrlPolygon, i);
}

static inline const GrlOutlineEdge *
grl_plane_edge (const GrlPlane *self, int i)
{
  return &g_array_index (self->edges, GrlOutlineEdge, i);
}

/* Any one shape of the polygon: they are all of one conductor. */
static inline const GrlShape *
grl_plane_sample (const GrlPlane *self, int polygon)
{
  return grl_shapes_at (
      self->shapes, grl_ints_at (self->members, grl_plane_polygon (self, polygon)->first_member));
}

/* Whether the shape stays out of the polygons, because it brings a spacing of its own. */
static inline gboolean
grl_shape_stands_apart (const GrlShape *shape)
{
  return grl_shape_is_keepout (shape) && shape->spacing != GRL_LAYER_SPACING;
}

/* The boxes of the conductor of `shape` that touch `box`. */
GArray *grl_plane_metal_near (const GrlPlane *self, const GrlShape *shape, GrlBox box);

/* Records a violation between two of the plane's shapes, or two of its polygons, where `side_a` and
 * `side_b` are. The result lasts until the next call, for the caller to add to. */
GrlDrcViolation *grl_plane_blame_shapes (GrlPlane *self, GrlRuleId rule, int a, int b);
GrlDrcViolation *grl_plane_blame (GrlPlane *self, GrlRuleId rule, int a, GrlBox side_a, int b,
                                  GrlBox side_b);

/* Sets the violation's measures from lengths in units, and from the distance between its sides. */
void grl_plane_measure (const GrlPlane *self, GrlDrcViolation *violation, double actual,
                        int needed);
void grl_plane_measure_gap (const GrlPlane *self, GrlDrcViolation *violation, int needed);

void grl_plane_check_shorts (GrlPlane *self);
void grl_plane_check_spacing (GrlPlane *self);
void grl_plane_check_ends (GrlPlane *self);
void grl_plane_check_forms (GrlPlane *self);
void grl_plane_check_cuts (GrlPlane *self);
