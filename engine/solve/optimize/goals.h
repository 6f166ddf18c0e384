/* What a net's tree must reach, and how far each vertex is from that. */
#pragma once

#include "solve/optimize/mesh.h"

/* The exact search takes time and memory exponential in the goals. A net with more keeps those that
 * lie furthest apart: its tree is then a part of a route, and still a true bound. */
#define GRL_MAX_GOALS 8

typedef enum
{
  GRL_GOAL_HUB,  /* any vertex of a hub */
  GRL_GOAL_STUB, /* fixed metal in a run, which needs its line ends like any other */
  GRL_GOAL_EXIT
} GrlGoalKind;

typedef struct
{
  GrlGoalKind kind;
  int vertex; /* of a hub, its first */

  /* On a large graph, distances are only measured up to a horizon. */
  int *distances; /* by vertex: 1 more than that of a path from there, or 0 */
  int horizon;
} GrlGoal;

/* No path from the vertex to the goal costs less. */
static inline int
grl_goal_distance (const GrlGoal *self, int vertex)
{
  return self->distances[vertex] != 0 ? MIN (self->distances[vertex] - 1, self->horizon)
                                      : self->horizon;
}

/* A hub is a set of vertices that conduct to each other without edges: a pin, or a fixed via. */
typedef struct
{
  int *first; /* by vertex: the first of its hub, or GRL_NONE */
  int *next;  /* by vertex: the next of its hub, or GRL_NONE */
} GrlHubs;

void grl_hubs_init (GrlHubs *self, const GrlMesh *mesh);
void grl_hubs_clear (GrlHubs *self);

/* An array of GrlGoal that begins with the root. It is empty if the net needs no metal, and
 * otherwise holds at least two, and at most `most`. Each has the distances of about `n_measured`
 * vertices. */
GArray *grl_goals_new (const GrlMesh *mesh, const GrlHubs *hubs, int net, guint most,
                       int n_measured);
