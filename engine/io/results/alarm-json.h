/* What a finding of a scan has in JSON beyond its class, cause and places, if it is an alarm. */
#pragma once

#include "design/before/alarm.h"
#include "io/json-reader.h"
#include "io/json.h"

void grl_json_add_alarm (GrlJson *json, const GrlTech *tech, const GrlAlarm *alarm);

/* NULL if the finding is none. The alarm has no cause and no places yet, and its proof no nets. */
GrlAlarm *grl_json_take_alarm (GrlJsonReader *reader, JsonObject *finding, const GrlTech *tech);

/* An object's "box", and its "layer" as a plane or 0. */
GrlBox grl_json_take_box (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech);
int grl_json_take_plane (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech);
