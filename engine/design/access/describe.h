/* Findings about pin access in words. All but the names are translated. */
#pragma once

#include "design/access/extend.h"
#include "design/access/pairs.h"

/* "covered", "off-track", "too-small", "crowded", "excluded" or "no-metal"; NULL if it is fine. */
const char *grl_pin_cause_name (GrlPinCause cause);

/* "short", or the name of the rule that rejects it. */
const char *grl_candidate_rule_name (const GrlCandidate *self);

/* "legal with via1_4", or "SPACING on metal1 against A2 at 0.2,0.5,0.3,0.7, 0.015 µm short". */
char *grl_candidate_describe (const GrlCandidate *self, const GrlCellAccess *cell);

/* "3 of 5 access points are legal.", and what is wrong if anything is. */
char *grl_pin_access_describe (const GrlPinAccess *self);

/* "accessible", "not accessible" or "undecided". */
const char *grl_access_title (const GrlAccess *self);

/* The score, to two places. */
GrlNumberText grl_access_score (const GrlAccess *self);

/* "FN, site 1": with the site and the row only where they make a difference. */
char *grl_placement_describe (const GrlCellPlacement *self, const GrlCellAccess *cell);

/* The two cells, their conflict, and the gap that fixes it. */
char *grl_cell_pair_describe (const GrlCellPair *self);
