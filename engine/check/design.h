/* Checks the metal of a design.
 *
 * What a router answers for is reported in full. Among cells, IO pins and special wiring, only
 * shorts and spacing between different nets are; what lies within one cell never is. */
#pragma once

#include "base/budget.h"
#include "model/design/design.h"
#include "model/design/marker.h"

/* An array of GrlMarker, tidy: every violation, and if the design is routed, every open net.
 * `rules` may be NULL for the design's own. NULL if the budget was spent. */
GArray *grl_design_check (const GrlDesign *self, const GrlRules *rules, const GrlBudget *budget);

/* The violations that touch `box`, without opens. */
GArray *grl_design_check_box (const GrlDesign *self, const GrlRules *rules, GrlBox box);

/* Adds a marker at each gap that leaves pins of the net apart. Returns how many there are. */
int grl_design_check_net (const GrlDesign *self, int net, GArray *markers);
