/* Extensions: rectangles that are added to the pins of a cell. Each is a GrlShape whose `item` is
 * its pin. */
#pragma once

#include "design/access/access.h"

GrlShape grl_extension_new (int pin, int plane, GrlBox box);

/* From "CELL/PIN LAYER X0,Y0,X1,Y1", in microns as the LEF file has them. Returns the cell. */
const GrlMacro *grl_extension_parse (const GrlDesign *library, const char *text,
                                     GrlShape *extension, GError **error);
char *grl_extension_to_text (const GrlCellAccess *cell, const GrlShape *extension);

/* Whether it lies on the manufacturing grid, joins its pin, keeps half a spacing from the edge of
 * the cell, and breaks no rule. */
gboolean grl_extension_check (const GrlCellAccess *cell, const GrlShape *extension, GError **error);

/* The cell with one more. */
GrlCellAccess *grl_cell_access_extend (const GrlCellAccess *self, GrlShape extension,
                                       const GrlBudget *budget);

/* The cell with the smallest legal extension that raises its score; with several, if it takes that
 * many to make it accessible. NULL if none was found. */
GrlCellAccess *grl_cell_access_suggest (const GrlCellAccess *self, const GrlBudget *budget);

/* Replaces each of an array of GrlCellAccess by its suggestion, if it has one. */
void grl_library_suggest (GPtrArray *cells, const GrlBudget *budget);
