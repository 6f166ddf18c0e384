/* A clip, or a window of a design, as GDSII. */
#pragma once

#include "cell/mask/gds.h"
#include "model/routing.h"

/* One cell, with `routing` unless that is NULL. Metal n is on layer 2n and the cut above it on
 * 2n + 1. The datatype is 0 for routed metal, 1 for pins and 2 for fixed metal, and pins are
 * labelled with their nets. A clip has no sizes of its own, and is drawn at a pitch of 100 nm. */
GrlGds *grl_problem_to_gds (const GrlProblem *problem, const GrlRouting *routing);
