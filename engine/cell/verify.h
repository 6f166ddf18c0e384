/* Judges a finished cell from its geometry. None of this shares code with the placer or the
 * encoders, so that it can catch them. */
#pragma once

#include "cell/layout.h"

/* Each adds to `violations`, an array that frees its strings, one for each thing that is wrong. A
 * violation begins with the name of a rule, or with "short", "open", "off-grid" or "netlist". */

/* The geometric checker's rules, and those of cells alone. */
void grl_cell_layout_check_rules (const GrlCellLayout *self, GPtrArray *violations);

/* Extracts the transistors and what joins them, with no regard to the nets that the metal is said
 * to have, and compares that with the netlist. */
void grl_cell_layout_check_netlist (const GrlCellLayout *self, GPtrArray *violations);

/* Both: an empty array for a layout that is right. */
GPtrArray *grl_cell_layout_verify (const GrlCellLayout *self);
