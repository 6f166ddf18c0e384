/* The checker looks for no opens in power, so a fix has to. */
#pragma once

#include "model/design/design.h"

/* Whether, around all that differs between two edits of a design, no supply is in more pieces than
 * it was. */
gboolean grl_design_keeps_power (const GrlDesign *before, const GrlDesign *after);
