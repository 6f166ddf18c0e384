/* Cells for tests, from data/examples/cells.sp unless their text is given. */
#pragma once

#include "support/support.h"

char *test_cells_path (void);

/* Under the default architecture, after a line of edits. */
GrlCellSpec *test_cell_spec (const char *name, const char *edits);
GrlCellSpec *test_cell_spec_from (const GrlNetlist *netlist, const char *architecture,
                                  const char *edits);

GrlSynthesis *test_synthesize (const char *name, const char *edits);

/* Under asap7-native, with the least effort. Besides the examples there is NOTCH, whose narrowest
 * order has a low finger between two high ones. */
GrlCellSpec *test_native_spec (const char *name, const char *edits);
GrlSynthesis *test_synthesize_native (const char *name, const char *edits);
