/* A synthesised cell as JSON, in the form that docs/cells.md gives. */
#pragma once

#include "io/json.h"
#include "mask/repair.h"

/* Those without a `key` add members to the object that is open. */
void grl_json_add_synthesis (GrlJson *json, const GrlSynthesis *synthesis);
void grl_json_add_via_score (GrlJson *json, GrlViaScore score);
void grl_json_repair (GrlJson *json, const char *key, const GrlRepair *repair);
