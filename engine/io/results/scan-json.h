/* A scan as JSON, and back, so that shards can be merged. */
#pragma once

#include "design/scan.h"
#include "io/json.h"

/* Adds the scan's members to the open object. `findings` comes from grl_scan_rank. */
void grl_json_add_scan (GrlJson *json, const GrlScan *scan, const GArray *findings);

GrlScan *grl_scan_load (const char *path, GError **error);
