/* The free space of some nets, and how far they get in it. It is cut into rectangles only where the
 * flood comes, so the cost is that of the way, not of the window. */
#pragma once

#include "solve/space/pieces.h"

/* In place of a piece: the net has to leave the window. */
#define GRL_OUTSIDE (-2)

/* Points at which the middle of a wire may lie. */
typedef struct
{
  GrlBox box;
  int layer;
  int room; /* the flood that reached it, from 1; or 0 */
} GrlPatch;

typedef struct _GrlFloodState GrlFloodState;

typedef struct
{
  GrlTerrain *terrain;
  GArray *patches, *pieces;
  GArray *own; /* of GrlShape, on metal planes; each `item` is a piece */
  gboolean escaped;
  GrlFloodState *state;
} GrlFlood;

/* The metal of `nets`, which are ascending, conducts and is no wall. Its pieces have the same
 * numbers in every flood of those nets. `barriers` are shapes whose points the flood stays out of,
 * or NULL. The terrain and `nets` must outlive it. */
GrlFlood *grl_flood_new (GrlTerrain *terrain, const GArray *nets, const GArray *barriers);
void grl_flood_free (GrlFlood *self);

/* Floods from the pieces in a list of ints. Returns TRUE if it came to rest with each net short of
 * something. Otherwise it stops as soon as it can tell. */
gboolean grl_flood_is_shut_in (GrlFlood *self, const GArray *pieces);

/* A piece that the net must be joined to and that was not reached, GRL_OUTSIDE, or GRL_NONE. */
int grl_flood_find_goal (const GrlFlood *self, int net);

/* Whether a proof may start from the piece. */
gboolean grl_flood_may_start (const GrlFlood *self, int piece);

/* Whether the net's own metal is so near to a barrier that it could change what that takes. */
gboolean grl_flood_borders (const GrlFlood *self, int net, const GrlShape *barrier);

/* Instead of a flood: numbers the rooms, which are the parts of the space that hang together
 * without the nets' own metal. Returns how many there are. `contacts` receives, for each piece, a
 * list of ints with the rooms that it opens into, and `open` those that reach out of the window. */
int grl_flood_number_rooms (GrlFlood *self, GPtrArray *contacts, GArray *open);

/* Replaces the contents of `found` with the patches on a layer that touch `box`. */
void grl_flood_find_patches (GrlFlood *self, int layer, GrlBox box, GArray *found);

static inline GrlPatch *
grl_flood_patch (const GrlFlood *self, int i)
{
  return &g_array_index (self->patches, GrlPatch, i);
}

static inline GrlPiece *
grl_flood_piece (const GrlFlood *self, int i)
{
  return &g_array_index (self->pieces, GrlPiece, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlFlood, grl_flood_free)
