/* What a repair has left, hotspot by hotspot. A diagnosis is a GrlTaskRecord with a text. */
#pragma once

#include "design/repair/campaign.h"

/* Those of the targets whose hotspot has none of the diagnoses. */
GArray *grl_markers_list_undiagnosed (const GArray *targets, const GArray *diagnoses, int pitch);

/* Sets `left`, `hotspots` and `stopped`. */
void grl_repair_run_report (GrlRepairRun *self, const GrlCampaign *campaign,
                            const GArray *diagnoses);
