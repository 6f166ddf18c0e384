/* Lanes: rows or columns packed from the edges of a gap, so that it takes as many wires as fit. */
#pragma once

#include "model/regrid.h"
#include "solve/offtrack/room.h"

/* Adds lanes to the gaps that `routing`, which need not be legal, has filled, and that would take
 * more wires than their lines do. Returns whether it sends more nets through one of those than its
 * lines can take. */
gboolean grl_lanes_add_lines (const GrlRoom *room, const GrlRouting *routing, GrlLines *lines);
