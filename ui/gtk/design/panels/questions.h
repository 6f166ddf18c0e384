/* What the what-if panel asks about a design. */
#pragma once

#include "session/design/design-session.h"
#include "session/design/what-if.h"

/* The input of a task. It holds the design as it stands. */
typedef struct
{
  GrlBaseline baseline;
  char *text; /* an edit, or the name of a rule */
} GrlDesignQuestion;

GrlDesignQuestion *grl_design_question_new (GrlDesignSession *session, const char *text);
void grl_design_question_free (gpointer question);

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
