/* Makes the indices of a design on several threads. */
#pragma once

#include "model/design/design.h"

/* As grl_design_index. */
void grl_design_index_with_jobs (GrlDesign *self, int jobs);
