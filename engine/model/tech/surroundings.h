/* What a window knows of its design beyond its own grid. Only a proof for any router needs it, and
 * a window without it has no such proof. Whatever is not listed is taken in favour of a router. */
#pragma once

#include "model/tech/tech.h"

/* It and its lists live in the problem, by grl_problem_keep_surroundings. */
struct _GrlSurroundings
{
  GrlBox die;
  GrlBox area; /* of the window, which its grid may not quite fill */

  /* The metal that no router can move on the layers above the grid, up to `known_top`. A shape's
   * `owner` is the problem's cell that it is of, or GRL_NONE. */
  int known_top;
  const GrlShape *above;
  int n_above;

  /* As in GrlTech. */
  const GrlShape *generated;
  int n_generated;

  /* The design's numbers of the nets that were freed, ascending. An obstacle may be of one. */
  const int *freed;
  int n_freed;

  /* Names, ending with NULL: of the pins that the window has all the shapes of, and of the nets
   * that have a pin which lies wholly outside it. */
  const char *const *whole_pins, *const *far_nets;
};

/* Gives the problem a copy. */
void grl_problem_keep_surroundings (GrlProblem *self, const GrlSurroundings *surroundings);
