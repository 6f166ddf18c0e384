/* A window with only a few nets to route, and only the metal near one spot in their way. If that is
 * unroutable, so is the window, unless that rests on the checker's word about an edge that it
 * bares. */
#pragma once

#include "model/cause.h"
#include "model/routing.h"

typedef struct
{
  GrlProblem *problem; /* on the window's grid, with its indices */
  GArray *causes;      /* all that it has of the window */
  GArray *asked;       /* the nets to route, as a set of ints */
} GrlVicinity;

typedef enum
{
  GRL_REACH_GIVEN_NETS,
  GRL_REACH_NEAR_NETS, /* those that have a pin or a port in the area are routed too */
  GRL_REACH_ALL_METAL  /* and every obstacle stays */
} GrlReach;

GrlVicinity grl_vicinity_of (const GrlProblem *window, GrlBox area, const GArray *nets,
                             GrlReach reach);
void grl_vicinity_clear (GrlVicinity *self);

/* Whether the window has, or lets a net draw, metal that would cover an edge of the vicinity in one
 * of the `zones`, which are of GrlBox. */
gboolean grl_vicinity_bares_an_edge (const GrlVicinity *self, const GrlProblem *window,
                                     const GArray *zones);

/* What a routing of the window has of the nets that are asked about. */
GrlRouting *grl_vicinity_take_routing (const GrlVicinity *self, const GrlRouting *routing);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlVicinity, grl_vicinity_clear)
