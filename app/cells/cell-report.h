/* Synthesised cells as text or JSON. */
#pragma once

#include "cells/pin-access.h"

typedef struct
{
  GPtrArray *results;  /* of GrlSynthesis */
  GPtrArray *faults;   /* the message of each cell that had to be left out */
  GHashTable *repairs; /* the GrlRepair of each result that was checked */

  const GrlViaModel *vias; /* borrowed, or NULL */
  int n_moved, n_refused;
  GHashTable *pin_scores; /* from the index of a result to its GrlCellPinScore */
} GrlCellReport;

/* With no results yet. */
GrlCellReport grl_cell_report_make (void);
void grl_cell_report_clear (GrlCellReport *self);

/* Prints one cell in full, or several as a table, as --json asks. Returns the exit status. */
GrlExit grl_cell_report_print (GrlCli *cli, const GrlCellReport *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlCellReport, grl_cell_report_clear)
