/* Findings about pin access as JSON, as a table, and as a changed LEF file. */
#pragma once

#include "design/access/describe.h"
#include "io/json.h"

/* The members of an open object. The pins are those of the worst placement. */
void grl_json_cell_access (GrlJson *json, const GrlCellAccess *cell);

/* The extensions of a cell, from the `first` on, as --extend takes them. */
void grl_json_extensions (GrlJson *json, const char *key, const GrlCellAccess *cell, guint first);
void grl_json_cell_pairs (GrlJson *json, const char *key, const GrlCellPairs *pairs);

/* CSV, with a row for each pair. */
char *grl_cell_pairs_to_csv (const GrlCellPairs *pairs);

/* Copies the LEF file that defines the extended ones of `cells`, an array of GrlCellAccess, with
 * their extensions added. Fails if several files do. */
gboolean grl_cells_write_lef (const GPtrArray *cells, const char *path, GError **error);
