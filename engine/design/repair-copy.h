/* Repair that leaves its design as it is. */
#pragma once

#include "design/repair.h"

/* As grl_design_repair, but the result is a new design in `repaired`, which is set unless NULL is
 * returned. `changed_nets` are those that this repair has rerouted. */
GrlDesignRepair *grl_design_repair_copy (const GrlDesign *design, const GrlRules *rules,
                                         const GrlBudget *budget, GrlDesign **repaired);

/* The one edit that makes the repair, for a history; "" if it changed nothing. */
char *grl_design_repair_to_edit (const GrlDesignRepair *self, const GrlDesign *design,
                                 const GrlDesign *repaired);
