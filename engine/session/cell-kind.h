/* The state of a document of grl_cell_kind: one cell of some netlists, and how to synthesise it.
 *
 * Its input files are netlists, and a JSON file among them is their architecture. It starts on the
 * first cell that can be synthesised. Its edits are those of a GrlCellSpec, and two that stand
 * alone on their line and drop what was fixed in the cell:
 *
 *   cell NAME [N]       another cell under the same rules; the N-th, if several have that name
 *   architecture NAME   the input's or a built-in one, with its own rules */
#pragma once

#include "cell/spec.h"
#include "session/kind.h"

typedef struct
{
  GPtrArray *library;        /* of GrlNetlist */
  GrlArchitecture from_file; /* or the default one */
  GrlCellSpec *spec;
} GrlCellState;

/* The edits that choose them. */
char *grl_cell_state_cell_edit (const GrlCellState *self, guint cell);
char *grl_cell_state_architecture_edit (const char *name);
