/* The search for lines across the chip that more nets must cross than fit. It proves nothing by
 * itself: check/proof/bottleneck.h has the argument, and passes each one. */
#pragma once

#include "design/before/alarm.h"
#include "design/before/escape.h"

/* An array of GrlBottleneck, the most overfull first, and none twice. */
GPtrArray *grl_design_find_bottlenecks (const GrlDesign *design, const GrlRouterTerms *terms,
                                        const GrlBudget *budget);

/* Whether most of the nets of the first cross the second too. */
gboolean grl_bottleneck_shares_nets (const GrlBottleneck *self, const GrlBottleneck *other);

/* Takes the bottleneck. To try a fix costs a search of its own. */
GrlAlarm *grl_alarm_for_bottleneck (const GrlDesign *design, const GrlRouterTerms *terms,
                                    GrlBottleneck *bottleneck, gboolean with_fix,
                                    const GrlBudget *budget);
