/* What a window's free space is made from: its walls, and the wires and vias that must pass them.
 *
 * There are two terrains for a window. That of GRL_HOLDS_THESE_TRACKS takes the window as it is
 * asked: its layers, its edge, and all its obstacles. What fails there fails on every grid that the
 * window could be given, so it decides the verdict. That of GRL_HOLDS_ANY_ROUTER grants all that a
 * router of the whole design could do besides, and decides only how much may be claimed. */
#pragma once

#include "base/box-index.h"
#include "model/proof.h"
#include "model/tech/tech.h"

/* One way to change layers. Each box lies about the via's origin. */
typedef struct
{
  int layer;       /* the lower one */
  int type;        /* among the technology's vias; GRL_NONE for one that a router may generate */
  GrlBox solid[3]; /* a rectangle that it certainly has on each plane; may be empty */
  GrlBox pads[2];  /* around all its metal on each layer */
  GrlBox links[2]; /* the middle of a wire lies somewhere in here */
} GrlHop;

typedef struct
{
  int width;     /* no wire is narrower */
  int spacing;   /* no two nets are nearer */
  GrlBox bounds; /* the middle of a wire stays in here, */
  GrlBox inner;  /* and has left the window when it is not in here */
} GrlLevel;

typedef struct
{
  const GrlProblem *problem;
  GrlHolds holds;
  int bottom, top; /* the layers of wires; below them, a via's pad must touch the net's own metal */
  GrlLevel levels[GRL_MAX_LAYERS + 1];
  GArray *hops;

  /* All metal by plane, and then the edges that wires cannot cross. The three lists run in step. A
   * shape's `net` is as in grl_problem_list_shapes, and its `item` is its cell. */
  GArray *shapes, *walls;
  guint8 *absent; /* it is no wall: it can move, or a caller has taken it away */
  int first[GRL_N_PLANES + 1];

  GrlRuleMask rules; /* that the clearances come from */
  gint64 effort;     /* that has gone into floods */

  /*< private >*/
  GrlTechRules *tech_rules;
  GrlBoxIndex *indices[GRL_N_PLANES];
  int reach[GRL_N_PLANES]; /* the largest clearance */
} GrlTerrain;

/* NULL if the problem does not know enough. It must outlive the terrain. */
GrlTerrain *grl_terrain_new (const GrlProblem *problem, GrlHolds holds);
void grl_terrain_free (GrlTerrain *self);

void grl_terrain_set_rules (GrlTerrain *self, GrlRuleMask rules);

/* Replaces the contents of `found` with the walls on a plane that are present, and whose clearance
 * may reach into `box`. Edges are not among them. */
void grl_terrain_find_walls (const GrlTerrain *self, int plane, GrlBox box, GArray *found);

/* The way between two walls of one plane, for wires. Its width is 0 if they touch. */
GrlGap grl_terrain_measure (const GrlTerrain *self, int a, int b);

static inline GrlWall *
grl_terrain_wall (const GrlTerrain *self, int i)
{
  return &g_array_index (self->walls, GrlWall, i);
}

static inline gboolean
grl_terrain_is_edge (const GrlTerrain *self, int wall)
{
  return wall >= self->first[GRL_N_PLANES];
}

/* The free net that a wall is of, or GRL_NONE. */
static inline int
grl_terrain_net_of (const GrlTerrain *self, int wall)
{
  int net = grl_shapes_at (self->shapes, wall)->net;

  return net < grl_problem_n_nets (self->problem) ? net : GRL_NONE;
}

static inline const GrlHop *
grl_terrain_hop (const GrlTerrain *self, guint i)
{
  return &g_array_index (self->hops, GrlHop, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlTerrain, grl_terrain_free)
