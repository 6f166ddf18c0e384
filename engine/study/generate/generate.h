/* Seeded random clips. The same recipe gives the same clip on every machine; whether it routes is
 * not known in advance. */
#pragma once

#include "model/problem.h"

typedef struct
{
  int seed;
  int n_cols, n_placement_rows, tracks_per_row, n_layers;
  double density; /* the share of the columns in each placement row that hold a pin */
  int n_pins;     /* unless negative, it stands in for the density */

  /* Rent's exponent, from 0 to 1: a region of n pins is left by about 3 (n / 3)^rent nets, so a
   * larger one makes longer nets. */
  double rent;
  double leaving;  /* the share of nets that leave the clip; if negative, Rent's rule decides */
  int margin;      /* with a margin, nets leave by ports */
  int n_obstacles; /* tries: one that would crowd other metal is left out */
} GrlRecipe;

#define GRL_RECIPE_INIT                                                                            \
  ((GrlRecipe){ .seed = 1,                                                                         \
                .n_cols = 30,                                                                      \
                .n_placement_rows = 2,                                                             \
                .tracks_per_row = 9,                                                               \
                .n_layers = 4,                                                                     \
                .density = 0.3,                                                                    \
                .n_pins = -1,                                                                      \
                .rent = 0.5,                                                                       \
                .leaving = -1 })

GrlProblem *grl_generate (const GrlRecipe *recipe, GError **error);
