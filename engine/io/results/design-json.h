/* The things of a design as JSON, with layer names and microns. */
#pragma once

#include "io/json.h"
#include "model/design/marker.h"

/* [x0, y0, x1, y1], or null if the box is empty. */
void grl_json_box (GrlJson *json, const char *key, const GrlTech *tech, GrlBox box);

/* An array of objects with "rule", "layer", "nets" and "box". */
void grl_json_markers (GrlJson *json, const char *key, const GrlTech *tech, const GArray *markers);

/* Fixed metal of a window as [layer, x0, y0, x1, y1], and what each in a list of ints is. */
void grl_json_real_metal (GrlJson *json, const char *key, const GrlGrid *grid,
                          const GrlFixed *fixed);
void grl_json_obstacle_names (GrlJson *json, const char *key, const GrlProblem *problem,
                              const GArray *obstacles);

/* What a verdict on a window holds for: "box", "optimistic", "unmodelled_rules" and "notes". */
void grl_json_add_window (GrlJson *json, const GrlProblem *problem);
