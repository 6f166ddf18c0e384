/* Explanations, fixes, replies and maps as JSON. docs/explaining.md has the keys. */
#pragma once

#include "explain/ask.h"
#include "explain/fixes/fixes.h"
#include "explain/whatif.h"
#include "io/json.h"

/* The conflict's own members, and then "pattern", "advice", "argued" and "steps". */
void grl_json_explanation (GrlJson *json, const char *key, const GrlExplanation *explanation);

/* `fixes` is an array of GrlFix. */
void grl_json_fixes (GrlJson *json, const char *key, const GPtrArray *fixes);

/* Adds its members to the object that is open. */
void grl_json_add_reply (GrlJson *json, const GrlReply *reply);

/* `rooms` is an array of GrlHeadroom. */
void grl_json_map (GrlJson *json, const char *key, const GrlMap *map);
void grl_json_headroom (GrlJson *json, const char *key, const GrlGrid *grid, const GArray *rooms);
