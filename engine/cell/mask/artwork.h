/* A cell as rectangles on masks, in quarters of a nanometre with y upwards. Each remembers the
 * decision that drew it. */
#pragma once

#include "cell/layout.h"
#include "cell/mask/gds.h"

#define GRL_ARTWORK_UNITS (1000 * GRL_UNITS_PER_NM) /* to the micron */

typedef enum
{
  GRL_DRAWN_ALWAYS,
  GRL_DRAWN_BY_FINGER, /* `index` is gate × GRL_N_ROWS + row */
  GRL_DRAWN_BY_WIRE,   /* of the routing */
  GRL_DRAWN_BY_VIA
} GrlDrawnBy;

typedef struct
{
  GrlBox box;
  GrlMask mask;
  int net; /* of metal and cuts; otherwise, and of a rail that no net uses, GRL_NONE */
  GrlDrawnBy cause;
  int index;
} GrlMaskShape;

typedef struct
{
  GrlCellLayout *layout;
  char *name;
  GrlBox boundary;
  GArray *shapes;
  int rail_nets[GRL_N_ROWS];
  GrlBox rails[GRL_N_ROWS];
} GrlArtwork;

/* Fails if the architecture's sizes do not fit its height, or if the netlist has a supply where no
 * rail reaches: on a gate, or in the other supply's row. */
gboolean grl_cell_spec_check_drawable (const GrlCellSpec *spec, GError **error);

/* The spec is drawable. */
GrlArtwork *grl_artwork_new (const GrlCellLayout *layout);
void grl_artwork_free (GrlArtwork *self);

/* Adds it as a cell, with labels on its pins and rails, to a library in GRL_ARTWORK_UNITS. */
void grl_artwork_add_to_gds (const GrlArtwork *self, GrlGds *gds);

const char *grl_artwork_rail_name (const GrlArtwork *self, GrlMosType row);
GrlPoint grl_artwork_site_point (const GrlArtwork *self, GrlSite site);

/* A size of the architecture, made even so that it has a middle. */
int grl_artwork_size (const GrlArchitecture *architecture, GrlSizeId id);

/* The size of a cut, about the origin: that of the crossing of its two layers. */
GrlBox grl_artwork_cut (const GrlArchitecture *architecture, int layer_below);

static inline GrlMask
grl_mask_of_metal (int layer)
{
  return (GrlMask) (GRL_MASK_M0 + 2 * (layer - GRL_LAYER_M0));
}

static inline GrlMaskShape *
grl_artwork_shape (const GrlArtwork *self, guint i)
{
  return &g_array_index (self->shapes, GrlMaskShape, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlArtwork, grl_artwork_free)
