/* What is known of a design before routing. `base` is a scene of the whole design, such as a design
 * view's map. */
#pragma once

#include "design/before/congestion.h"
#include "scene/picture.h"

/* An overlay. A bottleneck has its line, its gap with the count, and its nets' pins on both sides.
 * Any other alarm has a mark on each place. */
GrlScene *grl_draw_alarm (const GrlScene *base, const GrlDesign *design, const GrlAlarm *alarm);

/* The same for all of them, with notes on the first few. */
GrlScene *grl_draw_alarms (const GrlScene *base, const GrlDesign *design, const GPtrArray *alarms);

/* What is worth looking at of an alarm. */
GrlBox grl_alarm_extent (const GrlAlarm *alarm, const GrlDesign *design);

/* A scene to stand in for `base`: darker where fuller, and crossed where over capacity. */
GrlScene *grl_draw_congestion (const GrlScene *base, const GrlCongestionMap *map);

/* What its shades and marks mean. */
const char *grl_congestion_key (void);

/* An overlay with the place, and lines to the pins of the nets that pass it. */
GrlScene *grl_draw_hot_place (const GrlScene *base, const GrlDesign *design,
                              const GrlHotPlace *place);
