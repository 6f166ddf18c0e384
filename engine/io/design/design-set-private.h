/* What Gridlock's own program needs of a design's files. */
#pragma once

#include "io/design/design-set.h"

/* In the order in which they are read. The array ends with NULL, and borrows its strings. */
GPtrArray *grl_design_files_list (const GrlDesignFiles *self);
