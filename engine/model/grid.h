/* The routing grid: rows and columns with coordinates, and layers that each pick their own.
 *
 * Layers count from 1. Columns 0 to n_cols - 1 may be routed; `margin` more on each side hold
 * fixed metal only. */
#pragma once

#include "base/box.h"

#define GRL_MAX_LAYERS 32
#define GRL_MAX_VIA_SHAPES 20
#define GRL_MAX_SITES 20000000 /* layers × rows × columns */

typedef enum
{
  GRL_HORIZONTAL,
  GRL_VERTICAL
} GrlDirection;

/* The two ways along a track. */
typedef enum
{
  GRL_LOW = -1,
  GRL_HIGH = 1
} GrlSide;

/* A vertex. A via is named by the site at its foot. */
typedef struct
{
  int layer, row, col;
} GrlSite;

/* A straight stretch on one layer, low end first. */
typedef struct
{
  int layer, row0, col0, row1, col1;
} GrlRun;

/* A shape of via in a window of a design. */
typedef struct
{
  int type;        /* among the technology's vias */
  GrlBox boxes[3]; /* about its site: the lower pad, the cut, and the upper pad */
} GrlRealVia;

typedef struct
{
  char *name;
  GrlDirection direction;
  gboolean pins_only; /* no wire may be routed here */
  gboolean two_way;   /* wires may also jog from track to track */
  int pitch;          /* neighbouring tracks are adjacent when no further apart than this */
  int n_via_shapes;   /* the kinds of via that lead up from here */
  guint8 *has_row;    /* the layer has a site wherever it has both the row and the column */
  guint8 *has_col;    /* like `x`, indexed from -margin */
  GrlRealVia vias[GRL_MAX_VIA_SHAPES];
} GrlLayer;

typedef struct _GrlTech GrlTech;

/* Filled in by whoever made it, and never changed once a problem holds it. */
typedef struct
{
  int n_layers, n_rows, n_cols, margin;
  int *x; /* of each column, ascending; indexed from -margin */
  int *y; /* of each row, ascending */
  GrlLayer layers[GRL_MAX_LAYERS + 1];
  int tracks_per_row; /* of a grid clip, between two power rails; otherwise 0 */
  GrlTech *tech;      /* of a window of a design, whose coordinates are its units; otherwise NULL */
} GrlGrid;

/* A grid of unit pitch on which every layer has every site: M1 is vertical and holds pins only,
 * and the directions alternate above it. Fails if a size is out of range. */
GrlGrid *grl_grid_new (int n_layers, int n_rows, int n_cols, int margin, GError **error);

/* The grid of a clip: placement rows of `tracks_per_row` tracks between wide power rails. */
GrlGrid *grl_grid_new_clip (int n_layers, int n_placement_rows, int tracks_per_row, int n_cols,
                            int margin, GError **error);

/* A copy to change, with `n_layers` layers. New layers repeat the one two below them. */
GrlGrid *grl_grid_copy (const GrlGrid *self, int n_layers, GError **error);
GrlGrid *grl_grid_ref (const GrlGrid *self);
void grl_grid_unref (GrlGrid *self);

/* Whether grl_grid_new_clip could have made it. */
gboolean grl_grid_is_clip (const GrlGrid *self);

/* The layer of this name, whatever its case, or 0. */
int grl_grid_find_layer (const GrlGrid *self, const char *name);

/* Moves to the layer's next site along the track, or on the next track. Returns FALSE, leaving
 * `site` as it was, at the frame. */
gboolean grl_grid_step_along (const GrlGrid *self, GrlSite *site, GrlSide side);
gboolean grl_grid_step_across (const GrlGrid *self, GrlSite *site, GrlSide side);

/* Whether metal that ends here runs on through the outer frame, and so has no line end. In a window
 * of a design it never does. */
gboolean grl_grid_is_open_end (const GrlGrid *self, GrlSite site, GrlSide side);

/* Whether a net can leave the clip here: the first or last usable site of a track. */
gboolean grl_grid_is_exit (const GrlGrid *self, GrlSite site);

/* Steps through the sites of a run: start with a site of all zeros. */
gboolean grl_grid_next_in_run (const GrlGrid *self, GrlRun run, GrlSite *site);

/* Whether both ends are sites of one layer, low end first, in one row or column. */
gboolean grl_grid_has_run (const GrlGrid *self, GrlRun run);

static inline gboolean
grl_grid_is_horizontal (const GrlGrid *self, int layer)
{
  return self->layers[layer].direction == GRL_HORIZONTAL;
}

/* The lowest layer that takes wires; the top one if none does. */
static inline int
grl_grid_first_routed_layer (const GrlGrid *self)
{
  int layer = 1;

  while (layer < self->n_layers && self->layers[layer].pins_only)
    layer++;
  return layer;
}

static inline gboolean
grl_grid_is_rail (const GrlGrid *self, int row)
{
  return self->tracks_per_row > 0 && row % (self->tracks_per_row + 1) == 0;
}

/* Whether the site exists, margin included. */
static inline gboolean
grl_grid_has_site (const GrlGrid *self, GrlSite site)
{
  return site.layer >= 1 && site.layer <= self->n_layers && site.row >= 0 && site.row < self->n_rows
         && site.col >= -self->margin && site.col < self->n_cols + self->margin
         && self->layers[site.layer].has_row[site.row]
         && self->layers[site.layer].has_col[site.col];
}

/* Whether routed metal may stand on the site. */
static inline gboolean
grl_grid_is_usable (const GrlGrid *self, GrlSite site)
{
  return grl_grid_has_site (self, site) && site.col >= 0 && site.col < self->n_cols
         && !self->layers[site.layer].pins_only;
}

/* The coordinate of a site along its track, and that of the track. */
static inline int
grl_grid_along (const GrlGrid *self, GrlSite site)
{
  return grl_grid_is_horizontal (self, site.layer) ? self->x[site.col] : self->y[site.row];
}

static inline int
grl_grid_across (const GrlGrid *self, GrlSite site)
{
  return grl_grid_is_horizontal (self, site.layer) ? self->y[site.row] : self->x[site.col];
}

/* All columns (x) and rows (y), margin included. */
static inline GrlBox
grl_grid_extent (const GrlGrid *self)
{
  return (GrlBox){ -self->margin, 0, self->n_cols + self->margin - 1, self->n_rows - 1 };
}

/* Whether a cell or a waiver can have this extent. It may stick out, but not without end. */
static inline gboolean
grl_grid_admits (const GrlGrid *self, GrlBox extent)
{
  return grl_box_touches (extent, grl_grid_extent (self))
         && grl_box_covers (grl_box_grow (grl_grid_extent (self), GRL_MAX_SITES), extent);
}

/* The coordinates that a run spans. */
static inline GrlBox
grl_grid_run_box (const GrlGrid *self, GrlRun run)
{
  return (GrlBox){ self->x[run.col0], self->y[run.row0], self->x[run.col1], self->y[run.row1] };
}

static inline gboolean
grl_site_equal (GrlSite a, GrlSite b)
{
  return a.layer == b.layer && a.row == b.row && a.col == b.col;
}

static inline GrlSite
grl_site_above (GrlSite site)
{
  return (GrlSite){ site.layer + 1, site.row, site.col };
}

/* The smallest run, on the layer of `a`, that holds both. */
static inline GrlRun
grl_run_between (GrlSite a, GrlSite b)
{
  return (GrlRun){ a.layer, MIN (a.row, b.row), MIN (a.col, b.col), MAX (a.row, b.row),
                   MAX (a.col, b.col) };
}

static inline GrlSite
grl_run_end (GrlRun run, GrlSide side)
{
  return side == GRL_LOW ? (GrlSite){ run.layer, run.row0, run.col0 }
                         : (GrlSite){ run.layer, run.row1, run.col1 };
}

static inline gboolean
grl_run_holds (GrlRun run, GrlSite site)
{
  return site.layer == run.layer && site.row >= run.row0 && site.row <= run.row1
         && site.col >= run.col0 && site.col <= run.col1;
}

static inline gboolean
grl_run_equal (GrlRun a, GrlRun b)
{
  return a.layer == b.layer && a.row0 == b.row0 && a.col0 == b.col0 && a.row1 == b.row1
         && a.col1 == b.col1;
}

/* The columns (x) and rows (y) that a run spans. */
static inline GrlBox
grl_run_extent (GrlRun run)
{
  return (GrlBox){ run.col0, run.row0, run.col1, run.row1 };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlGrid, grl_grid_unref)
