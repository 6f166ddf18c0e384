/* The library pins that the what-if panel offers, and their edits. */
#pragma once

#include "model/design/design.h"

typedef enum
{
  GRL_PIN_SIDE_LEFT,
  GRL_PIN_SIDE_BOTTOM,
  GRL_PIN_SIDE_RIGHT,
  GRL_PIN_SIDE_TOP
} GrlPinSide;

/* "CELL/PIN" for each signal pin of the library cells that the design uses, sorted. */
GStrv grl_library_pins_list_used (const GrlDesign *design);

/* The edit that moves the outermost edge on that side of such a pin outwards, or with a negative
 * length inwards. NULL if it would do nothing. */
char *grl_library_pin_to_edit (const GrlDesign *design, const char *name, GrlPinSide side,
                               int length);
