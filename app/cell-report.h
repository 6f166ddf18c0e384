/* Synthesised cells as text or JSON. */
#pragma once

#include "cli.h"

/* Each prints as --json asks, and returns the exit status. `results` is an array of GrlSynthesis,
 * and `faults` holds the message of each cell that had to be left out. */
GrlExit grl_report_cell (GrlCli *cli, const GrlSynthesis *result);
GrlExit grl_report_cells (GrlCli *cli, const GPtrArray *results, const GPtrArray *faults);
