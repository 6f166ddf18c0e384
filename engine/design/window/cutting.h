/* A window while it is being cut out. */
#pragma once

#include "base/ints.h"
#include "design/window/cutout.h"
#include "solve/exact/points.h"

/* A net that is free. */
typedef struct
{
  int net;
  GArray *kept, *freed; /* of GrlSegment */
  GArray *gone;         /* of GrlShape: the metal that it lost, whose `item` is the segment */

  /* Its pins and kept wiring, with the number of the piece that each is of. */
  GArray *shapes, *pieces;
  guint8 *required; /* by piece: it has to be joined here */
  gboolean leaves;
  gboolean trimmed; /* it lost wiring that is neither kept nor freed */
} GrlFreeNet;

typedef struct
{
  const GrlDesign *design;
  const GrlTech *tech;
  const GrlCutoutPlan *plan;
  GrlBox area;         /* where wires may go */
  int bottom, top;     /* of the grid */
  int ceiling;         /* the highest layer to route on; any above it only holds pins */
  GArray *shapes;      /* of the design: all that is near enough to matter */
  GArray *whole_cells; /* a set: the components that are there with all their shapes */
  GArray *nets;        /* of GrlFreeNet */
  GArray *net_numbers; /* a set: the `net` of each */
  GArray *vias[GRL_MAX_LAYERS + 1]; /* ints: the via types that lead up from each layer */
  GArray *guide_ports;              /* of GrlShape */
  GArray *crowded_out; /* ints: the nets whose guides cross the edge where no track is free */

  /* By plane: any shape that touches the one matters, and what lies outside the other does not. */
  GrlBox near[GRL_N_PLANES], seen[GRL_N_PLANES];
  int widened[GRL_N_PLANES]; /* as in GrlSurroundings */
} GrlCutting;

static inline GrlFreeNet *
grl_cutting_net (const GrlCutting *self, guint i)
{
  return &g_array_index (self->nets, GrlFreeNet, i);
}

/* Whether it is power or ground, and the window has a keep-out that does not hold for those. */
gboolean grl_cutting_is_privileged (const GrlCutting *self, const GrlDesignNet *net);

/* Whether a net may be free at all, and the index of one that is, or GRL_NONE. */
gboolean grl_cutting_may_free (const GrlCutting *self, int index);
int grl_cutting_find_net (const GrlCutting *self, int net);

/* Whether a pin of a net without wiring is to be reached. */
gboolean grl_cutting_wants_pin (const GrlCutting *self, const GrlShape *shape);

/* The same for a window of any box. */
gboolean grl_design_window_wants_pin (const GrlDesign *design, GrlBox box, const GrlShape *shape);

/* Grows the area for the guides that pass through. */
void grl_cutting_hold_guides (GrlCutting *self);

/* The steps, in order: cut-vias.c, cut-guides.c, cut-nets.c, cut-grid.c and cut-problem.c. */
gboolean grl_cutting_choose_vias (GrlCutting *self, GError **error);
void grl_cutting_follow_guides (GrlCutting *self);
void grl_cutting_free_nets (GrlCutting *self);
GrlGrid *grl_cutting_lay_grid (const GrlCutting *cutting, GError **error);
void grl_cutting_fill_problem (const GrlCutting *cutting, GrlCutout *window);

/* Sorts a list of via types: first those whose pads stick out least beside the wires. */
void grl_sort_vias_by_bulk (const GrlTech *tech, GArray *vias);

/* Last of all, in cut-beyond.c. */
void grl_cutting_look_beyond (const GrlCutting *self, GrlCutout *window);

/* What the verdict holds for, and what stays as it is. */
char *grl_cutting_write_notes (const GrlCutting *self, const GrlCutout *window);

void grl_free_net_clear (gpointer data);
