/* The last touches to a repaired design. They repair nothing, and add no violation. */
#pragma once

#include "design/repair/campaign.h"

/* Cuts off the stubs that rerouting has left on `nets`, which are sorted ints. */
void grl_campaign_trim (GrlCampaign *self, const GArray *nets);

/* Closes the corners that wires leave to a pin, on `nets`, or on all if that is NULL. */
void grl_campaign_close_corners (GrlCampaign *self, const GArray *nets);
