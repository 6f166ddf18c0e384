/* The options that say which cells to synthesise, and how: what `cell` and `scaling` share. */
#pragma once

#include "cli.h"

#include "session/cell-kind.h"

typedef struct
{
  char **names;
  char *effort, *width;
  gboolean offsets, refold;
  GrlCellState *saved; /* of a project, which gives the cell and its architecture; or NULL */
} GrlCellOptions;

void grl_cell_options_clear (GrlCellOptions *self);

/* An array of GOptionEntry that ends with zeros, and has those of --cell, --effort and --refold. */
GArray *grl_cell_options_list_entries (GrlCellOptions *self);

/* For an option's text, from 1 to `most`. Leaves `value` alone if `text` is NULL. */
gboolean grl_cell_parse_count (const char *option, const char *text, int most, int *value,
                               GError **error);

/* An array of GrlNetlist: the chosen cells of this shard. */
GPtrArray *grl_cell_options_load (GrlCellOptions *self, GrlCli *cli, GError **error);

/* By its name or path, and at a gear ratio; NULL leaves either at its default. */
gboolean grl_cell_load_architecture (GrlArchitecture *architecture, const char *name,
                                     const char *gear, GError **error);

/* Appends the cell to `specs`, after the edits. Unless `faults` is NULL or cells were named, one
 * that cannot be synthesised is no error: it is left out with a warning, which is added to
 * `faults`. */
gboolean grl_cell_options_add_spec (const GrlCellOptions *self, GrlCli *cli, const GrlNetlist *cell,
                                    const GrlArchitecture *architecture, GPtrArray *specs,
                                    GPtrArray *faults, GError **error);

/* Fails if there were cells, and all have been left out. */
gboolean grl_cli_require_specs (GrlCli *cli, const GPtrArray *cells, const GPtrArray *specs,
                                GError **error);

/* An array of GrlSynthesis. Here --timeout is for each cell. */
GPtrArray *grl_cli_synthesize (GrlCli *cli, const GPtrArray *specs, GrlSynthesisOptions options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlCellOptions, grl_cell_options_clear)
