/* The findings of a scan as commands for OpenROAD, to be sourced before the placer runs again. */
#pragma once

#include "design/scan.h"

/* The fixes that Tcl can hold, padding for the cells whose pins fail, and keep-outs where cells lie
 * under what covers them, or in a bottleneck. `design` is the one that was scanned. */
char *grl_scan_to_tcl (const GrlScan *scan, const GrlDesign *design);
