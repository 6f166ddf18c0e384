/* The metal that some nets have already, and what of it is joined. */
#pragma once

#include "solve/space/terrain.h"

typedef struct
{
  int net;
  int pin, fixed;    /* of those that must be joined, the first; GRL_NONE if it has none */
  gboolean is_whole; /* no pin of it has shapes that the window lacks */
  GrlBox bounds;
  gboolean reached;
} GrlPiece;

/* Appends the pieces of `nets`, which are ascending. `own` receives their shapes, each with its
 * piece for its `item`; a cut stands there as metal on both its layers. */
void grl_terrain_list_pieces (const GrlTerrain *self, const GArray *nets, GArray *pieces,
                              GArray *own);
