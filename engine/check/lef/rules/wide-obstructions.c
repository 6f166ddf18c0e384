/* For spacing, an obstruction is as wide as it is drawn, and not as thin as a wire. */
#include "check/lef/drc-plane.h"

const GrlCheck grl_check_wide_obstructions = { .widens_obstructions = TRUE };
