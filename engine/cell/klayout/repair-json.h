/* The rounds of a repair as JSON, in the form that docs/cell-export.md gives. */
#pragma once

#include "cell/klayout/repair.h"
#include "io/json.h"

void grl_json_repair (GrlJson *json, const char *key, const GrlRepair *repair);
