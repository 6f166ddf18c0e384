/* A design's alarms, kept true across edits. */
#pragma once

#include "design/before/alarm.h"

/* What grl_design_find_alarms gives. `doubts` gets what a later call needs: the pins that have no
 * plain way out. With those of `other`, another edit of the same files, only the pins near what
 * differs are judged again; both may be NULL. NULL if the budget was spent. */
GPtrArray *grl_design_update_alarms (const GrlDesign *design, const GrlDesign *other,
                                     const GArray *other_doubts, GArray **doubts,
                                     const GrlBudget *budget);
