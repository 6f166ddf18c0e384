/* Checks of a design beyond check/design.h: of a part of it, and of the router's layers. */
#pragma once

#include "check/design.h"

/* Those of grl_design_check's markers that touch `box`, whole. NULL if the budget was spent. */
GArray *grl_design_check_region (const GrlDesign *self, GrlBox box, const GrlBudget *budget);

/* The technology's rules with the values of `rules`, or with the design's own if that is NULL. They
 * last until `*owned`, which may be NULL, is freed. */
const GrlTechRules *grl_design_tune_rules (const GrlDesign *self, const GrlRules *rules,
                                           GrlTechRules **owned);

/* The same as grl_design_check_box, for some planes. Adds to `markers` without tidying them. */
void grl_design_check_planes (const GrlDesign *self, const GrlTechRules *rules, GrlPlaneMask planes,
                              GrlBox box, GArray *markers);

/* Adds a marker of the rule "layers" on the routed wiring that touches `box` and lies outside the
 * router's layers. Vias and patches may lie outside them, to reach a pin. */
void grl_design_check_layers (const GrlDesign *self, GrlBox box, GArray *markers);

/* The same for all of one net, without tidying. */
void grl_design_check_net_layers (const GrlDesign *self, int net, GArray *markers);
