/* The points of a region at which wires may end, turn or change layers.
 *
 * Each layer has lines of its own: its tracks, those of its neighbours, the coordinates of the
 * wiring that is there, and those that pins need. */
#pragma once

#include "design/repair/arena/digest.h"

typedef enum
{
  GRL_LINE_STOP, /* wires cross it, and none runs on it */
  GRL_LINE_OFF_TRACK,
  GRL_LINE_TRACK
} GrlLineKind;

enum
{
  GRL_ALONG,
  GRL_ACROSS
};

typedef struct
{
  int n, *at;
  guint8 *kinds;
  int *above, *below; /* the index of the same line on those layers, or GRL_NONE */
} GrlLatticeLines;

/* A layer's node `first + j * n_along + i` lies at lines[GRL_ALONG].at[i] on the track
 * lines[GRL_ACROSS].at[j]. */
typedef struct
{
  GrlLatticeLines lines[2];
  int first;
} GrlSheet;

typedef struct
{
  const GrlDigest *digest;
  GrlBox region;
  int bottom, top; /* the layers with wires; the others have only vias */
  int summit;      /* the highest with nodes, so that a stack of vias can lead to any pin */
  gboolean keeps_soft_spacing; /* what a non-default rule only prefers counts as a must */
  int n_nodes;
  GrlSheet sheets[GRL_MAX_LAYERS + 2];
} GrlLattice;

/* A node, taken apart. */
typedef struct
{
  int layer, i, j;
} GrlLatticeSpot;

/* `shapes` are those in the region. Where that is too large for every line, all but some of those
 * that miss the boxes of `foci` are left out. FALSE if even that is too large. */
gboolean grl_lattice_init (GrlLattice *self, const GrlDesign *design, const GArray *shapes,
                           const GArray *foci);
void grl_lattice_clear (GrlLattice *self);

/* GRL_NONE if there is no node there. */
int grl_lattice_find (const GrlLattice *self, int layer, GrlPoint point);

/* The indices, along in x and across in y, of a layer's nodes in `box`; empty if there are none. */
GrlBox grl_lattice_span (const GrlLattice *self, int layer, GrlBox box);

/* Gives a shape of `segment` the spacing that it keeps here. */
void grl_lattice_space_shape (const GrlLattice *self, const GrlSegment *segment, GrlShape *shape);

/* As grl_segment_add_shapes, with that spacing. */
void grl_lattice_add_shapes (const GrlLattice *self, const GrlSegment *segment, int net, int item,
                             GArray *shapes);

/* The highest layer of a pin in `region` whose net may be rerouted, if that is above `top`; else
 * `top`. */
int grl_design_find_summit (const GrlDesign *design, GrlBox region, int top);

/* Whether a router may change the net's wiring. */
gboolean grl_design_may_reroute (const GrlDesign *design, int net);

static inline int
grl_lattice_node (const GrlLattice *self, GrlLatticeSpot spot)
{
  const GrlSheet *sheet = &self->sheets[spot.layer];

  return sheet->first + spot.j * sheet->lines[GRL_ALONG].n + spot.i;
}

static inline GrlLatticeSpot
grl_lattice_spot (const GrlLattice *self, int node)
{
  int layer = self->summit, n_along;

  while (node < self->sheets[layer].first)
    layer--;
  node -= self->sheets[layer].first;
  n_along = self->sheets[layer].lines[GRL_ALONG].n;
  return (GrlLatticeSpot){ layer, node % n_along, node / n_along };
}

static inline GrlPoint
grl_lattice_point (const GrlLattice *self, GrlLatticeSpot spot)
{
  const GrlLatticeLines *lines = self->sheets[spot.layer].lines;
  int along = lines[GRL_ALONG].at[spot.i], across = lines[GRL_ACROSS].at[spot.j];

  return self->digest->layers[spot.layer].horizontal ? (GrlPoint){ along, across }
                                                     : (GrlPoint){ across, along };
}

/* The same point one layer up (1) or down (-1). FALSE if that has no node there. */
static inline gboolean
grl_lattice_climb (const GrlLattice *self, GrlLatticeSpot spot, int by, GrlLatticeSpot *other)
{
  const GrlLatticeLines *lines = self->sheets[spot.layer].lines;
  const GrlLayerDigest *layers = self->digest->layers;
  int i = (by > 0 ? lines[GRL_ALONG].above : lines[GRL_ALONG].below)[spot.i];
  int j = (by > 0 ? lines[GRL_ACROSS].above : lines[GRL_ACROSS].below)[spot.j];

  if (i == GRL_NONE || j == GRL_NONE)
    return FALSE;
  *other = layers[spot.layer].horizontal == layers[spot.layer + by].horizontal
               ? (GrlLatticeSpot){ spot.layer + by, i, j }
               : (GrlLatticeSpot){ spot.layer + by, j, i };
  return TRUE;
}
