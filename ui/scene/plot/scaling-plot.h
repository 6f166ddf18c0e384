/* The scaling study: a panel for each measure, with a line for each cell and gear ratio. */
#pragma once

#include "gridlock.h"

/* In the format that the suffix of `path` names. */
gboolean grl_scaling_plot_export (const GrlScalingStudy *study, const char *path, GError **error);
