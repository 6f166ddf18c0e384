/* The rounds of a repair as JSON, in the form that docs/cell-export.md gives. */
#pragma once

#include "io/json.h"
#include "cell/klayout/repair.h"

void grl_json_repair (GrlJson *json, const char *key, const GrlRepair *repair);
