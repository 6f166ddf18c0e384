/* The cheapest way from one piece of a net to another. */
#pragma once

#include "design/repair/arena/arena.h"

/* The cost of a pitch of wire. */
#define GRL_PITCH_COST 32

/* A node that a net uses or may start from. GrlLoad's `vertex` is its index plus one. */
typedef struct
{
  int node, group;   /* the group that is anchored here, or GRL_NONE */
  guint vias;        /* as in GrlArenaAnchor */
  int degree, links; /* how many links end here, and the exclusive or of their indices */
  int piece;
  gboolean is_source, is_target;
} GrlVertex;

static inline GrlVertex *
grl_vertex_at (const GArray *vertices, int i)
{
  return &g_array_index (vertices, GrlVertex, i);
}

/* Appends the links of a way within `window`. FALSE if there is none. */
gboolean grl_arena_search (GrlArena *arena, const GrlArenaNet *net, const GArray *vertices,
                           GrlBox window, int clash_cost, GArray *links);
