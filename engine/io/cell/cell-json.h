/* A synthesised cell as JSON, in the form that docs/cells.md gives. */
#pragma once

#include "cell/mask/via-model.h"
#include "cell/synthesis.h"
#include "io/json.h"

/* Both add members to the object that is open. */
void grl_json_add_synthesis (GrlJson *json, const GrlSynthesis *synthesis);
void grl_json_add_via_score (GrlJson *json, GrlViaScore score);
