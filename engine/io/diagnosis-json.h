/* Explanations and fixes as JSON. docs/explaining.md has the keys. */
#pragma once

#include "diagnose/fixes.h"
#include "diagnose/steps.h"
#include "io/json.h"

/* The conflict's own members, and then "pattern", "advice", "argued" and "steps". */
void grl_json_explanation (GrlJson *json, const char *key, const GrlExplanation *explanation);

/* `fixes` is an array of GrlFix. */
void grl_json_fixes (GrlJson *json, const char *key, const GPtrArray *fixes);
