/* The kinds of round, with the size of their regions and their patience. */
#pragma once

#include "design/repair/campaign.h"

#define GRL_N_DETOUR_ROUNDS 4

/* Negotiation: in small regions, in larger ones, and at length where nets still fight for room. */
extern const GrlRound grl_first_round, grl_second_round, grl_long_round;

/* Ever larger regions, for the way round an obstacle. */
extern const GrlRound grl_detour_rounds[GRL_N_DETOUR_ROUNDS];

extern const GrlRound grl_cell_round;

/* Their groups are the hotspots that have a diagnosis each. The second may move cells. */
extern const GrlRound grl_exact_round, grl_exact_cell_round;

/* Exact search for each marker by itself. */
extern const GrlRound grl_single_round;
