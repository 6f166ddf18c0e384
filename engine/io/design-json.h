/* The things of a design as JSON, with layer names and microns. */
#pragma once

#include "design/marker.h"
#include "io/json.h"

/* [x0, y0, x1, y1], or null if the box is empty. */
void grl_json_box (GrlJson *json, const char *key, const GrlTech *tech, GrlBox box);

/* An array of objects with "rule", "layer", "nets" and "box". */
void grl_json_markers (GrlJson *json, const char *key, const GrlTech *tech, const GArray *markers);
