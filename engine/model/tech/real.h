/* The real rectangles of a window of a design: those of its pins and fixed metal, and those that
 * its parts stand for. Everything here is for grids that have a technology. */
#pragma once

#include "model/routing.h"
#include "model/tech/tech.h"

/* A window knows the neighbours of its cells for this many placement sites. */
#define GRL_MAX_CELL_SHIFT 8

/* A copy of the shapes that lives as long as the problem and all its copies. */
GrlReal grl_problem_keep_real (GrlProblem *self, const GArray *shapes, int cell, int bond);

/* Append the shapes of a pin, or of fixed metal. One that an edit has drawn on the grid is as wide
 * as a wire. */
void grl_pin_add_shapes (const GrlPin *self, const GrlGrid *grid, GArray *shapes);
void grl_fixed_add_shapes (const GrlFixed *self, const GrlGrid *grid, GArray *shapes);

/* All the metal that is switched on. A shape's `owner` is its pin, or the number of pins plus its
 * fixed metal. Its `net` is its net if that is below the number of nets; obstacles that are one
 * conductor share a higher number. */
GArray *grl_problem_list_shapes (const GrlProblem *self);

/* Whether the metal is part of a placed cell, which no router can move. */
static inline gboolean
grl_fixed_is_of_cell (const GrlFixed *self)
{
  return self->real.n_shapes > 0 && self->real.cell != GRL_NONE;
}

/* The plane by which fixed metal is named. */
static inline int
grl_fixed_plane (const GrlFixed *self)
{
  return GRL_METAL_PLANE (self->run.layer) + self->is_via;
}

/* Gives the layer of each of `points`, an array of GrlShape without area, and the layer above it a
 * site there. Rows and columns are renumbered, in the problem too. Spoils `points`. */
gboolean grl_problem_add_sites (GrlProblem *self, GArray *points, GError **error);

/* "metal2 1.2,3.4,1.68,9.1", as edits name it. */
char *grl_fixed_real_place (const GrlFixed *self, const GrlGrid *grid);

/* "VDD on metal2 at 1.2,3.4,1.68,9.1". */
char *grl_fixed_describe_real (const GrlFixed *self, const GrlGrid *grid);

/* The metal or cut that a part has on a plane; empty if it has none there. A site is a square as
 * wide as a wire, and line ends have nothing of their own. */
GrlBox grl_grid_part_box (const GrlGrid *self, GrlPart part, int plane);

/* The rectangle of a wire. */
GrlBox grl_grid_wire_box (const GrlGrid *self, GrlRun run);

/* Append routed shapes of `net`, with `item` for their item. */
void grl_grid_add_part_shapes (const GrlGrid *self, GrlPart part, int net, int item,
                               GArray *shapes);
void grl_routing_add_shapes (const GrlRouting *self, const GrlGrid *grid, GArray *shapes);

/* The coordinates of the first and last column and row. */
static inline GrlBox
grl_grid_area (const GrlGrid *self)
{
  return (GrlBox){ self->x[0], self->y[0], self->x[self->n_cols - 1], self->y[self->n_rows - 1] };
}

/* The columns (x) and rows (y) whose coordinates lie in `box`. */
GrlBox grl_grid_extent_in (const GrlGrid *self, GrlBox box);

/* Steps through a layer's sites within some columns and rows: start with a site of all zeros. */
gboolean grl_grid_next_in_extent (const GrlGrid *self, int layer, GrlBox extent, GrlSite *site);

/* The layer's site nearest to a point, and a run along the middle of a box. */
GrlSite grl_grid_site_near (const GrlGrid *self, int layer, GrlPoint point);
GrlRun grl_grid_run_near (const GrlGrid *self, int layer, GrlBox box);

/* A run along the largest of the shapes; for cuts alone, one site. */
GrlRun grl_grid_run_of_shapes (const GrlGrid *self, const GArray *shapes);

/* The columns and rows nearest to a box's corners. */
GrlBox grl_grid_extent_near (const GrlGrid *self, GrlBox box);

/* Adds one of the technology's vias to the shapes that lead up from its layer. */
void grl_grid_offer_via (GrlGrid *self, int type);

/* How far a via's pad on a layer can reach from its site. */
int grl_grid_pad_reach (const GrlGrid *self, int layer);

/* How far past its area a window knows every shape on a plane. */
int grl_tech_window_margin (const GrlTech *self, int plane);
