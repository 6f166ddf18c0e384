/* A window that follows the sites which solving it has added. */
#pragma once

#include "design/window/cutout.h"

/* `finer` is the problem of an answer to the cutout's own, and takes its place. */
void grl_cutout_take_sites (GrlCutout *self, const GrlProblem *finer);
