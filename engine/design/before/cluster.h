/* The pins in a small box, all at once. */
#pragma once

#include "design/before/escape.h"

/* An array of GrlPinRef: the pins that a window of this box has to reach, less those that
 * need a stack of vias. */
GArray *grl_design_list_pins_in (const GrlDesign *design, GrlBox box);

/* Whether plain escapes, which the checker passes together, lead all of `pins` out of the box and
 * the room around them. FALSE shows nothing. `settled` is a set of GBytes: the
 * surroundings in which they did, to which these are added. */
gboolean grl_pins_escape_together (const GrlDesign *design, const GrlRouterTerms *terms, GrlBox box,
                                   const GArray *pins, GHashTable *settled);
