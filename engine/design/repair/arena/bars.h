/* The metal of a region, kept two ways: by place, to ask what one rectangle clashes with; and as
 * counts on the lattice, to ask what each step of a search would clash with. */
#pragma once

#include "design/repair/arena/lattice.h"

/* Shapes of one net that lie in line, as one rectangle. */
typedef struct
{
  GrlBox box;
  int plane, net;
  int space, long_space; /* what it keeps from a pad, and from a wire that runs beside it */
  guint8 ends;           /* the line ends that it has: bit 0 for the low one, bit 1 for the high */
  guint8 fixed;
  guint8 old; /* the design had just this */
} GrlBar;

/* A fixed bar counts this much in a GrlLoad, and any other one. */
#define GRL_FIXED_LOAD 256

/* How many bars clash with each thing that could be drawn at a node. */
typedef struct
{
  guint16 wire, jog;                                      /* to the next node along, and across */
  guint16 up[GRL_N_VIA_CHOICES], down[GRL_N_VIA_CHOICES]; /* a via's shapes on this side */
  guint8 ends[2][GRL_N_EXTENSIONS];
  guint16 history; /* of clashes here */
  guint32 vertex;  /* for whoever is working on a net */
} GrlLoad;

typedef struct
{
  const GrlLattice *lattice;
  GrlLoad *loads;

  /*< private >*/
  GArray *entries; /* the bars in the bins, and a list of free places */
  int free_entry;
  int *bins, n_cols, n_rows, bin_size;
} GrlBars;

void grl_bars_init (GrlBars *self, const GrlLattice *lattice);
void grl_bars_clear (GrlBars *self);

static inline GArray *
grl_bar_list_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlBar));
}

static inline GrlBar *
grl_bar_at (const GArray *bars, guint i)
{
  return &g_array_index (bars, GrlBar, i);
}

/* Without line ends. */
GrlBar grl_bar_from_shape (const GrlDigest *digest, const GrlShape *shape);

/* The bars of some shapes, by net and plane. Those that are `routed` are not fixed. */
GArray *grl_bars_from_shapes (const GrlLattice *lattice, const GArray *shapes);

void grl_bars_put (GrlBars *self, const GrlBar *bar);
void grl_bars_lift (GrlBars *self, const GrlBar *bar);

gboolean grl_bars_clash (const GrlLattice *lattice, const GrlBar *a, const GrlBar *b);

/* Replaces the contents of `found` with the bars that clash with this one; returns their load. */
int grl_bars_find_clashes (const GrlBars *self, const GrlBar *bar, GArray *found);

/* Whether the layer only has pins, whose vias are judged one by one. */
static inline gboolean
grl_lattice_is_pin_layer (const GrlLattice *self, int layer)
{
  return layer == 1 && self->bottom > 1;
}
