/* What a window knows of its design beyond its own grid. A window without it has no proof for any
 * router. Whatever is not listed is taken in favour of a router. */
#pragma once

#include "model/tech/tech.h"

/* A rectangle that a library cell's pin gains, or that its obstructions lose. */
typedef struct
{
  const char *cell, *pin; /* `pin` is NULL for obstructions */
  int plane;
  GrlBox box; /* from the cell's lower left corner */
} GrlLibraryChange;

/* It and its lists live in the problem, by grl_problem_keep_surroundings. */
struct _GrlSurroundings
{
  GrlBox die;
  GrlBox area; /* of the window, which its grid may not quite fill */

  /* By plane: how much further it knows the design than the technology's own rules call for. */
  int widened[GRL_N_PLANES];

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

  /* The rows, placement blockages and regions at the height of the window's cells, and the names,
   * ending with NULL, of its fillers and of the cells whose SYMMETRY forbids a flip. */
  const struct _GrlFloorPart *floor;
  int n_floor;
  const char *const *fillers, *const *unflippable;

  /* What edits of the window have done to the library, in order. */
  const GrlLibraryChange *library_changes;
  int n_library_changes;
};

/* Gives the problem a copy. */
void grl_problem_keep_surroundings (GrlProblem *self, const GrlSurroundings *surroundings);

/* Does nothing for a window without surroundings, which has no design to go back to. */
void grl_problem_note_library_change (GrlProblem *self, GrlLibraryChange change);

/* How much further than the technology's own `rules` reach on a plane, from a shape of any width.
 */
int grl_tech_excess_reach (const GrlTech *self, const GrlTechRules *rules, int plane);

/* By how many pitches, rounded up, the rules of a window reach past what it knows of its design. If
 * that is not 0, a routing may be too near to metal that the window lacks. `planes` may be NULL; it
 * gains the names of those concerned. */
int grl_problem_overreach (const GrlProblem *self, GPtrArray *planes);

/* The problem's notes, after a warning if its rules overreach. */
char *grl_problem_describe_limits (const GrlProblem *self);
