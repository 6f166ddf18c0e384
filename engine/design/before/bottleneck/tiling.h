/* The die as a graph, in which a bottleneck is a cut. */
#pragma once

#include "design/before/bottlenecks.h"
#include "model/tech/clearance.h"

/* What one wire takes of a link's capacity. A border may be shorter than a pitch. */
#define GRL_WIRE 64

/* An obstruction of fewer tracks across is only a part of its macro. */
#define GRL_BROAD_TRACKS 8

/* What any router is granted on each layer. */
typedef struct
{
  const GrlDesign *design;
  const GrlRouterTerms *terms;
  int bottom, top;
  GrlClearances clearances[GRL_MAX_LAYERS + 1];
  int width[GRL_MAX_LAYERS + 1];
  gboolean one_way[GRL_MAX_LAYERS + 1];
} GrlGauge;

/* passages.c */
void grl_gauge_init (GrlGauge *self, const GrlDesign *design, const GrlRouterTerms *terms);

/* Adds a straight line, with its barriers, passages and capacity on its layers. */
void grl_gauge_measure (const GrlGauge *self, GrlSlab line, GrlBottleneck *bottleneck);

/* A shape that no router moves, with its clearance. */
GrlBarrier grl_gauge_make_barrier (const GrlGauge *self, const GrlShape *shape);

/* How far a net's fixed metal on a plane must keep from the line. */
int grl_gauge_margin (const GrlGauge *self, int plane);

/* The wires that a passage would take if it were `more` longer. */
int grl_passage_capacity (const GrlPassage *self, int more);

/* A pin, or a piece of fixed wiring, by the columns and rows of the tiles that it comes near, and
 * the router's layers that are nearest to it. */
typedef struct
{
  GrlBox tiles;
  int low, high;
  gboolean is_pin;
} GrlAnchor;

/* Where two rooms meet. */
typedef struct
{
  int rooms[2];
} GrlLink;

/* The die, cut into tiles along the edges of what is in the way. Tile number `row * n[0] + column`
 * has the border to its right at twice that number, and the one above it next.
 *
 * A room is the layers of a tile between which vias may lead, so most tiles have just one. Those of
 * a tile are numbered in a row, from the lowest. */
typedef struct
{
  const GrlGauge *gauge;
  GArray *walls;    /* of GrlBarrier: the blockages, and the broad obstructions of macros */
  GArray *lines[2]; /* ints: the x and the y of the borders, the die's edges among them */
  int n[2];         /* columns and rows */
  int n_tiles, n_layers, n_rooms;
  int *room_of, *link_of; /* by tile or border, and then by layer */
  GArray *links;          /* of GrlLink */
  int *capacity;          /* by link */

  /* The nets that lie in more than one room, and where their anchors start; one more ends them. */
  GArray *nets, *first_anchor, *anchors;
} GrlTiling;

/* tiling.c */
GrlTiling *grl_tiling_new (const GrlGauge *gauge, const GrlBudget *budget);
void grl_tiling_free (GrlTiling *self);

/* rooms.c. Once the tiling has its walls and lines, gives it rooms and links. */
void grl_tiling_find_rooms (GrlTiling *self);

/* Whether the wall, with its clearance, keeps vias up from `layer` out of some of the box. */
gboolean grl_wall_bars_vias (const GrlBarrier *wall, int layer, GrlBox box);

/* A gap between two corners, which takes fewer wires than any line of borders across it. */
typedef struct
{
  GrlSlab line;
  GrlBox tiles; /* the columns and rows that it spans */
  int capacity;
} GrlDiagonal;

/* diagonals.c. An array of GrlDiagonal, no two of which share a border. */
GArray *grl_tiling_list_diagonals (const GrlTiling *self);

/* The borders of the two arms that lead from one of its ends to the other, above it or below: ints,
 * first those of the lying arm. */
GArray *grl_diagonal_list_borders (const GrlDiagonal *self, const GrlTiling *tiling,
                                   gboolean above);

/* Changes the capacities of links, so that a cut between its ends costs what it takes. */
void grl_diagonal_narrow (const GrlDiagonal *self, const GrlTiling *tiling, int *capacity);

/* outline.c. The bottleneck round the rooms that are `inside`, or NULL if its nets fit, or
 * take no more than `estimate`. Where a
 * piece of the line takes more than `capacity` said, as at a corner, that is raised at its ends.
 * `diagonals` may be NULL. */
GrlBottleneck *grl_tiling_measure_outline (const GrlTiling *tiling, const guint8 *inside,
                                           const GArray *diagonals, gint64 estimate, int *capacity);

/* widening.c. The least by which the chief gap must widen; 0 if there is none. */
int grl_bottleneck_find_widening (const GrlBottleneck *self, int grid);

/* An edit after which the search finds none for those nets, or NULL. The last that is tried lets
 * the router go up to `top`, unless that is 0. */
char *grl_bottleneck_find_fix (const GrlBottleneck *self, const GrlDesign *design,
                               const GrlRules *rules, int top, const GrlBudget *budget);

static inline int
grl_tiling_room (const GrlTiling *self, int tile, int layer)
{
  return self->room_of[tile * self->n_layers + layer - self->gauge->bottom];
}

/* GRL_NONE at the die's edge. */
static inline int
grl_tiling_link (const GrlTiling *self, int border, int layer)
{
  return self->link_of[border * self->n_layers + layer - self->gauge->bottom];
}

/* The tile beyond a border, or GRL_NONE at the die's edge. */
static inline int
grl_tiling_beyond (const GrlTiling *self, int border)
{
  int tile = border / 2;

  if (border % 2 == 0)
    return (tile + 1) % self->n[0] != 0 ? tile + 1 : GRL_NONE;
  return tile + self->n[0] < self->n_tiles ? tile + self->n[0] : GRL_NONE;
}

static inline GrlBox
grl_tiling_box (const GrlTiling *self, int tile)
{
  const int *xs = (int *) self->lines[0]->data + tile % self->n[0];
  const int *ys = (int *) self->lines[1]->data + tile / self->n[0];

  return (GrlBox){ xs[0], ys[0], xs[1], ys[1] };
}

static inline const GrlAnchor *
grl_tiling_anchor (const GrlTiling *self, int i)
{
  return &g_array_index (self->anchors, GrlAnchor, i);
}

static inline const int *
grl_tiling_ends (const GrlTiling *self, int link)
{
  return g_array_index (self->links, GrlLink, link).rooms;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlTiling, grl_tiling_free)
