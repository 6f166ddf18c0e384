/* What to synthesise: a netlist, an architecture, and what the user has fixed.
 *
 * A spec never changes once it has been handed on, so any thread may read it. Columns are half a
 * gate pitch apart: gates stand on the even ones, from the dummy gate at 0, and diffusions on the
 * odd ones. Gate g is the one in column 2g, so a cell of width w has transistors on gates 1 to
 * w - 2. */
#pragma once

#include "cell/architecture.h"
#include "cell/ban.h"
#include "cell/netlist.h"

#define GRL_MIN_CELL_WIDTH 3
#define GRL_MAX_CELL_WIDTH 200
#define GRL_MAX_FINGERS 64 /* in one row */

typedef struct
{
  int gate;         /* the gate that its first finger is pinned to, or 0 */
  gboolean flipped; /* when pinned: its drain is on the left */
  gboolean dropped; /* it need not be placed; only while no signal is routed */
} GrlTransistorSpec;

typedef struct
{
  gboolean routed; /* never of a supply */
  gboolean crosstalk;
} GrlSignalSpec;

typedef struct
{
  GrlNetlist *netlist;
  GrlArchitecture architecture;
  int width; /* in gate pitches; 0 asks for the least */
  GrlTransistorSpec *transistors;
  GrlSignalSpec *signals;
  GArray *bans; /* of GrlCellBan: what an outside checker has objected to */
} GrlCellSpec;

/* Fails on a netlist that has a fault, or is too large for the architecture. */
GrlCellSpec *grl_cell_spec_new (const GrlNetlist *netlist, const GrlArchitecture *architecture,
                                GError **error);
GrlCellSpec *grl_cell_spec_copy (const GrlCellSpec *self);
GrlCellSpec *grl_cell_spec_ref (const GrlCellSpec *self);
void grl_cell_spec_unref (GrlCellSpec *self);

/* The forms of an edit, up to NULL. */
extern const char *const grl_cell_edit_patterns[];

/* The spec after a line of edits, with ";" between them. */
GrlCellSpec *grl_cell_spec_apply (const GrlCellSpec *self, const char *edit, GError **error);

/* The cell's name, with the offset of M1 unless that is 0: "NAND2", "NAND2_O15". */
char *grl_cell_spec_get_name (const GrlCellSpec *self);

/* How high a transistor's fingers are: the largest divisor of its fins that fits a row. */
int grl_cell_spec_finger_fins (const GrlCellSpec *self, int transistor);
int grl_cell_spec_n_fingers (const GrlCellSpec *self, int transistor);

static inline int
grl_cell_spec_get (const GrlCellSpec *self, GrlOptionId id)
{
  return grl_architecture_get (&self->architecture, id);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCellSpec, grl_cell_spec_unref)
