/* A region of a design in which nets are ripped up and rerouted, piece by piece.
 *
 * It is built once for a hotspot. Every net's metal lies on it as bars, but a net is taken apart
 * only when it first has to give way. Nothing outside the region changes. */
#pragma once

#include "design/repair/arena/bars.h"

/* A step from one node to the next: a wire from the lower coordinate, or a via from below. */
typedef struct
{
  int nodes[2];
  int via;      /* among the technology's, or GRL_NONE */
  int holds[2]; /* the group whose metal this end overlaps without an anchor, or GRL_NONE */
  const GrlNonDefaultRule *rule;
  guint16 mask;
  guint8 orient;
} GrlLink;

/* A node at which a group can be joined. A group is a connected piece of what a net must keep: its
 * pins, and its wiring outside the region. */
typedef struct
{
  int node, group;
  guint vias; /* on a layer that has only pins: a bit for each via that may stand here */
} GrlArenaAnchor;

/* One state of a net. It is shared, and never changes once it is in the arena. */
typedef struct
{
  GArray *links;
  GArray *segments; /* in the region, with patches; NULL for the wiring that the design has */
  GArray *bars;
} GrlDrawing;

typedef struct
{
  int index;
  GrlDrawing *drawing, *original;

  /* Once it has been taken apart. */
  GArray *kept;    /* of GrlSegment */
  GArray *near;    /* of GrlShape: those of its pins and of `kept` that the arena sees */
  GArray *anchors; /* of GrlArenaAnchor */
  GArray *islands; /* ints: groups with the same number are to be joined */
  GArray *guides;  /* of GrlShape, in the region; or NULL */

  gboolean rejoined; /* the wiring that the design has will not do */
  gboolean evicted;  /* its wiring outside the layers is to go */
} GrlArenaNet;

typedef struct
{
  const GrlDesign *design;
  GrlLattice lattice;
  GrlBars bars;
  GrlBox zone;           /* the region, and what can clash with metal in it */
  GPtrArray *nets;       /* of GrlArenaNet */
  GHashTable *index;     /* from the design's nets to their places there, plus one */
  int *costs, *previous; /* of the states of a search; zero between searches */
  gboolean met_edge;     /* the last search failed, and came up against the region's edge */
  gboolean is_cramped;   /* a larger region may have a way where this one has had none */
} GrlArena;

/* `lattice` gives the digest, the region and the layers. NULL if that is too large. */
GrlArena *grl_arena_new (const GrlDesign *design, GrlLattice lattice, const GArray *foci);
void grl_arena_free (GrlArena *self);

/* The place of a net among the arena's; GRL_NONE if it is not here, or may not be rerouted. */
int grl_arena_find_net (const GrlArena *self, int design_net);

static inline GrlArenaNet *
grl_arena_net (const GrlArena *self, int i)
{
  return self->nets->pdata[i];
}

static inline GrlLink *
grl_link_at (const GArray *links, guint i)
{
  return &g_array_index (links, GrlLink, i);
}

void grl_arena_lift (GrlArena *self, const GrlArenaNet *net);
void grl_arena_put (GrlArena *self, GrlArenaNet *net, GrlDrawing *drawing);

GrlSegment grl_arena_link_to_segment (const GrlArena *self, const GrlLink *link);

/* All the net's wiring as it is now. */
GArray *grl_arena_get_wiring (const GrlArena *self, const GrlArenaNet *net);

GrlDrawing *grl_drawing_ref (GrlDrawing *self);
void grl_drawing_unref (GrlDrawing *self);

/* adopt.c: takes the net apart, unless that has been done. */
void grl_arena_adopt (GrlArena *arena, GrlArenaNet *net);

/* finish.c: draws a lifted net's links, which it takes, with the patches and extensions that they
 * need. */
GrlDrawing *grl_arena_draw (const GrlArena *arena, const GrlArenaNet *net, GArray *links);

/* How a net is to be rerouted. */
typedef struct
{
  const GArray *places; /* of GrlShape: the wiring that touches these is ripped up */
  int around;           /* and on any layer, all that is nearer than this */
  int reach;            /* loose ends are cut back this far */
  int margin;           /* around all that, for the search */
  int clash_cost;       /* 0 forbids clashes, and ignores their history */
  gboolean may_fail;    /* what cannot be reached becomes an island of its own */
} GrlRipUp;

/* tree.c: the links of a lifted net after that; NULL if fixed metal leaves no way. */
GArray *grl_arena_reroute (GrlArena *arena, GrlArenaNet *net, const GrlRipUp *rip_up);

/* search.c: what the links cost, without clashes. */
gint64 grl_arena_weigh (const GrlArena *arena, const GrlArenaNet *net, const GArray *links);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlArena, grl_arena_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDrawing, grl_drawing_unref)
