/* Moves that put pins on the tracks and on the manufacturing grid. */
#pragma once

#include "model/tech/tech.h"

/* A move along each axis, and how many of the pins then lie on a track. */
typedef struct
{
  GrlPoint by;
  int n_pins, n_on_track;
} GrlSnap;

/* In all of these, `pins` holds the shapes of some signal pins, each pin's in a row and with an
 * `owner` and `item` of its own. A pin is on a track if a wire on a track of its highest layer runs
 * within it, or along its middle. On the first layer, it is if a track of the second crosses it. */

/* The shortest move that leaves them on the manufacturing grid and the most of them on tracks. */
GrlSnap grl_snap_pins (const GrlTech *tech, const GArray *pins);

/* A list of ints: the moves across the tracks that run in `direction`, from 0 up to `period`, that
 * put the most pins of those layers on tracks. Sets `period` to that of the tracks, or to 0 if no
 * pin lies on such a layer, and `n_off` to the number of pins that even these moves leave off. */
GArray *grl_list_track_offsets (const GrlTech *tech, const GArray *pins, GrlDirection direction,
                                int *period, int *n_off);
