/* What takes a cell out of the program: GDSII and LEF, learned vias, and the outside checker. */
#pragma once

#include "cells/cell-report.h"

typedef struct
{
  char *gds, *lef, *picture, *learn_from;
  gboolean drc, masks;
  char *deck, *checker, *checker_timeout, *rounds;
  char *suffix, *reference, *tech, **deck_variables;

  /* Made from those. */
  GrlRepairOptions repair;
  GrlInput *technology;
} GrlCellExport;

void grl_cell_export_clear (GrlCellExport *self);

/* Appends its options to an array of GOptionEntry. */
void grl_cell_export_add_entries (GrlCellExport *self, GArray *entries);

/* Before the synthesis of `specs`: refuses what could not be done afterwards, and learns. */
gboolean grl_cell_export_prepare (GrlCellExport *self, const GPtrArray *specs, GError **error);

/* After it: repairs the report's cells if asked to, and writes the files. */
gboolean grl_cell_export_finish (GrlCellExport *self, GrlCli *cli, GrlCellReport *report,
                                 GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlCellExport, grl_cell_export_clear)
