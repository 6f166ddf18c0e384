/* Pin access of library cells. A cell is set on the tracks in each way that a placer can set it,
 * and each time it is a tiny design whose window the engine decides.
 *
 * All coordinates here are the cell's own, as in its GrlMacro, whichever way it was placed. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"
#include "model/design/design.h"

/* A place for a via from a pin to the layer above. */
typedef struct
{
  GrlPoint at;
  int via; /* among the technology's: one that is legal, or else the one that comes nearest */
  gboolean on_track, legal;

  /* Unless it is legal, the worst of what is wrong. */
  GrlRuleId rule; /* GRL_NO_RULE for a short */
  int plane;
  GrlBox gap;          /* where */
  GrlBox shape;        /* the metal that is in the way, or else the via's own */
  const char *culprit; /* whose that is; NULL if it is the pin's */
  double missing;      /* in microns or square microns; 0 if the rule is not a distance */
} GrlCandidate;

typedef enum
{
  GRL_PIN_FINE,
  GRL_PIN_NO_METAL,
  GRL_PIN_COVERED,
  GRL_PIN_OFF_TRACK, /* it may be reachable all the same, between the tracks */
  GRL_PIN_TOO_SMALL,
  GRL_PIN_CROWDED,
  GRL_PIN_EXCLUDED,       /* it can be reached, but not together with the others of the conflict */
  GRL_PIN_OUTSIDE_LAYERS, /* the router's layers end too low for it */

  /* Only of a macro's pins. */
  GRL_PIN_SHORTED,
  GRL_PIN_NO_VIA,
  GRL_PIN_WRONG_WIDTH,
  GRL_PIN_OFF_GRID,
  GRL_PIN_UNDECIDED
} GrlPinCause;

typedef struct
{
  int pin;   /* of the macro */
  int layer; /* the highest that it has metal on, or 0 */
  gboolean reachable;
  GrlPinCause cause;
  GArray *candidates;
  int n_legal;

  /* Of a macro's pin, as sentences that do not name it; else NULL. */
  const char *finding; /* how it is reached, or why not */
  const char *remark;  /* what its own shapes break, if anything */
} GrlPinAccess;

/* A track of the second routing layer over the cell. */
typedef struct
{
  GrlBox line;
  gboolean spare; /* with another net's wire all along it, the cell is still accessible */
} GrlCellTrack;

/* The findings for one way in which the tracks lie over a cell. */
typedef struct
{
  GrlVerdict verdict; /* whether all signal pins can be reached at once */
  double score;       /* 0 if not; else 1, plus the share of the tracks that are spare */
  GArray *pins;       /* of GrlPinAccess, for each signal pin */
  GArray *tracks;     /* of GrlCellTrack */
  GArray *metal;      /* of GrlShape: vias and wires that reach them; `item` is the pin */
  gboolean off_grid;  /* only line ends off the grid make that legal */
  char *conflict;     /* why pins exclude each other, or why there is no verdict; or NULL */

  /* Of a macro, by the GrlDirection of the tracks: where its lower left corner must lie across
   * them, modulo `period`, for the most pins to be on tracks. NULL for a cell, and empty if any
   * place does. */
  GArray *offsets[2];
  int period[2], n_off_track[2];
} GrlAccess;

typedef struct
{
  int site, row; /* the offset against the tracks, in placement sites and in rows */
  GrlOrient orient;
  GrlPoint at;
  const GrlAccess *access; /* shared by the placements that put the same tracks over the cell */
} GrlCellPlacement;

/* Never changes. */
typedef struct
{
  GrlDesign *library;
  GrlRules rules;
  const GrlMacro *original;
  GArray *extensions; /* of GrlShape, whose `item` is a pin */
  GrlMacro *macro;    /* the original with the extensions */

  GArray *placements; /* of GrlCellPlacement */
  guint worst;        /* the placement with the lowest score, which is the cell's */

  GPtrArray *accesses;
  GStringChunk *strings;
} GrlCellAccess;

/* Whether it is a cell for placement rows, and has a signal pin. */
gboolean grl_macro_is_signal_cell (const GrlMacro *self);
gboolean grl_design_has_signal_cells (const GrlDesign *self);

/* `extensions` may be NULL. With a DEF, the library's tracks are the design's. */
GrlCellAccess *grl_cell_access_new (const GrlDesign *library, const GrlRules *rules,
                                    const GrlMacro *macro, const GArray *extensions,
                                    const GrlBudget *budget);
GrlCellAccess *grl_cell_access_ref (const GrlCellAccess *self);
void grl_cell_access_unref (GrlCellAccess *self);

/* An array of GrlCellAccess, one for each of `macros`. */
GPtrArray *grl_library_access (const GrlDesign *library, const GrlRules *rules,
                               const GPtrArray *macros, const GrlBudget *budget);

static inline const GrlCellPlacement *
grl_cell_placement (const GrlCellAccess *self, guint i)
{
  return &g_array_index (self->placements, GrlCellPlacement, i);
}

static inline const GrlAccess *
grl_cell_access_worst (const GrlCellAccess *self)
{
  return grl_cell_placement (self, self->worst)->access;
}

static inline GrlPinAccess *
grl_access_pin (const GrlAccess *self, guint i)
{
  return &g_array_index (self->pins, GrlPinAccess, i);
}

static inline const GrlCandidate *
grl_pin_candidate (const GrlPinAccess *self, guint i)
{
  return &g_array_index (self->candidates, GrlCandidate, i);
}

/* A box of a cell in the coordinates of its LEF file. */
static inline GrlBox
grl_macro_file_box (const GrlMacro *self, GrlBox box)
{
  return grl_box_move (box, -self->origin.x, -self->origin.y);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCellAccess, grl_cell_access_unref)
