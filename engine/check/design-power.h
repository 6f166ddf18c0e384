/* The check of a design, with power held to the same rules as signals. */
#pragma once

#include "check/design.h"

/* As grl_design_check, but special wiring answers for all that it takes part in: notches and necks
 * within a power net, the cuts of its vias, and straps across blockages. */
GArray *grl_design_check_with_power (const GrlDesign *self, const GrlBudget *budget);
