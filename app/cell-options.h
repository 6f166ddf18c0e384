/* The options that say which cells to synthesise, and how. */
#pragma once

#include "cli.h"

typedef struct
{
  char **names;
  char *architecture, *gear, *width, *solver, *effort;
  gboolean offsets, refold;
} GrlCellOptions;

void grl_cell_options_clear (GrlCellOptions *self);

/* An array of GrlCellSpec: the chosen cells of this shard, after the edits. A cell that was not
 * named and cannot be synthesised is left out, and its message added to `faults`. */
GPtrArray *grl_cell_options_load (const GrlCellOptions *self, GrlCli *cli, GPtrArray *faults,
                                  GError **error);

/* An array of GrlSynthesis. Here --timeout is for each cell. */
GPtrArray *grl_cell_options_synthesize (const GrlCellOptions *self, GrlCli *cli,
                                        const GPtrArray *specs, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlCellOptions, grl_cell_options_clear)
