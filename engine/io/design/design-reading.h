/* Reading a design with a say in what that takes. */
#pragma once

#include "io/inputs.h"

typedef struct
{
  int jobs; /* 0: one for each processor */

  /* The design will never be written as DEF, so it gets no `def_text`. The DEF's text is given up
   * while it is read, and the inputs are then good for nothing but to be freed. */
  gboolean forgets_text;
} GrlDesignReading;

GrlDesign *grl_inputs_parse_design_with (const GrlInputs *self, GrlDesignReading reading,
                                         GError **error);
