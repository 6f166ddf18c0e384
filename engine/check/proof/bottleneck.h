/* A closed line round a part of the die that more nets must cross than fit, on all the router's
 * layers together. docs/before-routing.md says what a router is granted. */
#pragma once

#include "model/design/design.h"

#include <math.h>

/* A box on some layers. As a straight piece of the line it has no area; or it is slanted, and runs
 * from the lower left corner to the upper right, or if it `falls`, between the other two. */
typedef struct
{
  GrlBox box;
  int low, high;
  gboolean falls;
} GrlSlab;

/* Metal that no router can move, or a keep-out. It touches the line, or leaves no room for a via
 * where the line differs from layer to layer. */
typedef struct
{
  GrlShape shape;
  int clearance; /* that thin metal must keep from it */
} GrlBarrier;

/* A stretch of the line on one layer, from a barrier, a corner or the die's edge to the next. */
typedef struct
{
  GrlBox line;
  int layer;
  int barriers[2];    /* indices, at its low and high end; or GRL_NONE */
  int capacity;       /* the wires that it takes */
  int needed, pitch;  /* the length at which it takes one wire, and what each further one adds */
  gboolean wrong_way; /* it takes none, as the layer's rules forbid wires across it */
  gboolean falls;     /* as in GrlSlab */
} GrlPassage;

typedef struct
{
  int bottom, top;  /* the layers on which wires may run */
  GArray *region;   /* of GrlSlab: one side of the line, before slanted pieces cut off corners */
  GArray *lines;    /* of GrlSlab: the line's straight pieces; the die's edge closes it */
  GArray *barriers; /* of GrlBarrier */
  GArray *passages; /* of GrlPassage */
  GArray *nets;     /* ascending: each has a pin on either side, and no metal near the line */
  int capacity;     /* of all the passages */
} GrlBottleneck;

GrlBottleneck *grl_bottleneck_new (void);
void grl_bottleneck_free (GrlBottleneck *self);

static inline GrlSlab *
grl_slabs_at (const GArray *slabs, guint i)
{
  return &g_array_index (slabs, GrlSlab, i);
}

static inline gboolean
grl_line_is_slanted (GrlBox line)
{
  return grl_box_breadth (line) > 0;
}

/* From its low end at `x0`, `y0` to its high end. */
static inline GrlBox
grl_passage_stroke (const GrlPassage *self)
{
  GrlBox box = self->line;

  return self->falls ? (GrlBox){ box.x0, box.y1, box.x1, box.y0 } : box;
}

/* Rounded down. */
static inline int
grl_line_length (GrlBox line)
{
  return grl_line_is_slanted (line) ? (int) hypot (grl_box_width (line), grl_box_height (line))
                                    : grl_box_width (line) + grl_box_height (line);
}

static inline GrlBarrier *
grl_bottleneck_barrier (const GrlBottleneck *self, int i)
{
  return &g_array_index (self->barriers, GrlBarrier, i);
}

static inline GrlPassage *
grl_bottleneck_passage (const GrlBottleneck *self, guint i)
{
  return &g_array_index (self->passages, GrlPassage, i);
}

/* NULL if its region, slanted lines, barriers and nets prove that no router can join all those
 * nets. Otherwise the first flaw, as a static string for developers. It uses no code of the search.
 */
const char *grl_check_bottleneck (const GrlDesign *design, const GrlTechRules *rules,
                                  const GrlBottleneck *bottleneck);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlBottleneck, grl_bottleneck_free)
