/* Replays the steps of a window of a design. The checker judges whole routings, and the distances
 * are measured afresh; nothing of the search is used. */
#pragma once

#include "explain/window/miss.h"

/* The first fault in the explanation's proof or in what is told of it, or NULL. */
const char *test_replay_window (const GrlExplanation *explanation);
