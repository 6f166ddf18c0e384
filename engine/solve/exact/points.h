/* Access points: the places on a pin of a design where a via may land. */
#pragma once

#include "model/tech/real.h"

/* The ways to choose a coordinate on a pin, from the most usual to the least. */
typedef enum
{
  GRL_POINT_ON_TRACK,
  GRL_POINT_CENTRE,
  GRL_POINT_BETWEEN_TRACKS,
  GRL_POINT_FLUSH,
  GRL_N_POINT_CHOICES
} GrlPointChoice;

/* A pin on one layer, and what a via from it has to meet. */
typedef struct
{
  const GrlTech *tech;
  GrlBox area; /* of the window */
  int layer;
  const GArray *rectangles; /* of GrlBox: the pin's largest */
  GArray *const *tracks;    /* of the layer above, by GrlDirection: sets of ints */
  const GArray *vias;       /* ints: the via types that lead up */
} GrlLanding;

/* The box with x along tracks of this direction, and y across them; and back. */
static inline GrlBox
grl_box_lying (GrlBox box, GrlDirection way)
{
  return way == GRL_HORIZONTAL ? box : grl_box_transpose (box);
}

/* Adds to `tracks`, by GrlDirection, the lines that a layer has in a window which is routed from
 * `bottom` to `top`: its own tracks, and those of its neighbours. */
void grl_window_list_tracks (const GrlTech *tech, GrlBox area, int bottom, int top, int layer,
                             GArray *const tracks[2]);

/* Of GrlPoint. `across` and `along` are meant of the tracks of the layer above. */
GArray *grl_landing_list_points (const GrlLanding *self, GrlPointChoice across,
                                 GrlPointChoice along);

/* Every kind of access point for the pins that overlap `box`, as grl_problem_add_sites takes them.
 * They do not depend on the sites that were added before. */
GArray *grl_problem_list_access_points (const GrlProblem *self, GrlBox box);
