/* From what the user does on the grid to the edit that says it. Each gives NULL if there is nothing
 * to do; whether the edit can be made is for the engine to say. */
#pragma once

#include "gtk/clip/objects.h"

typedef enum
{
  GRL_TOOL_SELECT,
  GRL_TOOL_PIN,
  GRL_TOOL_PORT,
  GRL_TOOL_OBSTACLE,
  GRL_TOOL_WIRE,
  GRL_TOOL_CELL,
  GRL_N_TOOLS
} GrlTool;

/* The run that a tool makes of a stroke between two sites of one layer. A pin, a wire and an
 * obstacle keep to the track that they start on; a port runs in from the nearest end of its track;
 * a cell spans a placement row. */
GrlRun grl_gesture_run (const GrlGrid *grid, GrlTool tool, GrlSite from, GrlSite to);

/* Draws it. A wire or obstacle of one site is a via. GRL_NONE for `net` makes a new one. */
char *grl_gesture_draw (const GrlProblem *problem, GrlTool tool, GrlRun run, int net);

/* Moves objects as far as `to` is from `from`, or with a cell among them, to the nearest place that
 * a cell can take. Nets have no place and are passed over, as is what moves with its cell. */
char *grl_gesture_move (const GrlProblem *problem, const GArray *objects, GrlSite from, GrlSite to);

/* The same by one step: to the first object's next track, or a cell's next place. */
char *grl_gesture_nudge (const GrlProblem *problem, const GArray *objects, int rows, int cols);

/* Moves a site to its layer's next one in a direction, if there is one. */
void grl_gesture_step (const GrlGrid *grid, GrlSite *site, int rows, int cols);

/* Whether it is a run with two ends, and no via or set of real rectangles. */
gboolean grl_gesture_can_resize (const GrlProblem *problem, GrlObject object, GrlRun *run);

/* Takes one end of a pin or fixed run level with `to`. */
char *grl_gesture_resize (const GrlProblem *problem, GrlObject object, GrlSide side, GrlSite to);

/* Moves one end of each pin and fixed run by a site, if it lies that way. */
char *grl_gesture_stretch (const GrlProblem *problem, const GArray *objects, GrlSide side, int rows,
                           int cols);

char *grl_gesture_delete (const GrlProblem *problem, const GArray *objects);
char *grl_gesture_flip (const GrlProblem *problem, const GArray *objects);

/* All go off if the first is on, and on if it is off. */
char *grl_gesture_switch (const GrlProblem *problem, const GArray *objects);
