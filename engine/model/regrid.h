/* Between the grids of one window of a design. */
#pragma once

#include "model/problem.h"

/* The rows and columns of each layer, while more are chosen. */
typedef struct
{
  int n_layers;
  int n_added;
  GArray *at[GRL_MAX_LAYERS + 1][2]; /* sets of ints, by GrlDirection: rows' y, and columns' x */
} GrlLines;

/* Those that the grid has. */
GrlLines *grl_lines_new (const GrlGrid *grid);
void grl_lines_free (GrlLines *self);

/* The coordinates must lie in the grid's area. */
void grl_lines_add (GrlLines *self, int layer, GrlDirection way, int coordinate);
void grl_lines_add_site (GrlLines *self, int layer, GrlPoint point);

/* Moves the problem to a grid of these lines, which began as those of its own. Fails if that would
 * be too large. */
gboolean grl_problem_add_lines (GrlProblem *self, const GrlLines *lines, GError **error);

/* Whether it is the same grid but for further sites, and further vias after its own. */
gboolean grl_grid_includes (const GrlGrid *self, const GrlGrid *other);

/* `grid` must include the problem's. Nets, pins and fixed metal keep their indices. */
void grl_problem_move_to_grid (GrlProblem *self, const GrlGrid *grid);

/* The nearest site of `to`, on the same layer. */
GrlSite grl_site_carry (GrlSite site, const GrlGrid *from, const GrlGrid *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlLines, grl_lines_free)
