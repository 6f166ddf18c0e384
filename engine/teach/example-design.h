/* The design that is built in: a small counter in a technology of its own, with a fault of each
 * class. */
#pragma once

#include "teach/example.h"

/* It is no clip, so grl_example_get does not list it. */
const GrlExample *grl_example_design (void);

/* Its LEF and DEF, ending with NULL, for whatever takes paths. */
const char *const *grl_example_design_paths (void);
