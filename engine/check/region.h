/* Checks of a design beyond check/design.h: of a part of it, and of the router's layers. */
#pragma once

#include "check/design.h"

/* Those of grl_design_check's markers that touch `box`, whole. NULL if the budget was spent. */
GArray *grl_design_check_region (const GrlDesign *self, GrlBox box, const GrlBudget *budget);

/* Adds a marker of the rule "layers" on the routed wiring that touches `box` and lies outside the
 * router's layers. Vias and patches may lie outside them, to reach a pin. */
void grl_design_check_layers (const GrlDesign *self, GrlBox box, GArray *markers);
