#pragma once

#include "io/results/design-json.h"

/* A marker's keys, in the object that is open. */
void grl_json_add_marker (GrlJson *json, const GrlTech *tech, const GrlMarker *marker);
