/* Routes one net, at the board's present prices. */
#pragma once

#include "solve/route/path.h"

/* Connects the net that the finder's tree has begun, setting out from a terminal that `choice`
 * picks. Fails if that costs `limit` or more, and then names the terminal that was not reached. */
gboolean grl_net_connect (GrlPathfinder *finder, guint choice, int limit,
                          const GrlTerminal **unreached);
