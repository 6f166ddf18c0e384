/* Between the grids of one window of a design. */
#pragma once

#include "model/problem.h"

/* Whether it is the same grid but for further sites, and further vias after its own. */
gboolean grl_grid_includes (const GrlGrid *self, const GrlGrid *other);

/* `grid` must include the problem's. Nets, pins and fixed metal keep their indices. */
void grl_problem_move_to_grid (GrlProblem *self, const GrlGrid *grid);

/* The nearest site of `to`, on the same layer. */
GrlSite grl_site_carry (GrlSite site, const GrlGrid *from, const GrlGrid *to);
