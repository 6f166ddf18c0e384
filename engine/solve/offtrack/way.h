/* The rows and columns that one net needs, to get through the room that it has. */
#pragma once

#include "base/budget.h"
#include "model/cause.h"
#include "model/regrid.h"
#include "solve/offtrack/room.h"

/* Finds the way that lacks the fewest lines, and adds them, each to the layers that need it. For
 * the question of access, the way from each pin ends above its via. Returns FALSE if there is no
 * way, and has then added nothing for it. */
gboolean grl_way_add_lines (const GrlRoom *room, GrlQuestion question, GrlLines *lines,
                            const GrlBudget *budget);
