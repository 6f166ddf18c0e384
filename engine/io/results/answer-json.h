/* Answers as JSON, in the form that docs/cli.md fixes for scripts. Functions without a `key` add
 * members to the object that is open, so that a caller can add more. */
#pragma once

#include "io/json.h"
#include "model/answer.h"

/* The "format" of every command's JSON. */
#define GRL_JSON_FORMAT 1

/* "verdict", "ms", "method", "rules", and for a routable one "routing" and "cost". An unroutable
 * one's conflict is the caller's to add, with what it knows about it. */
void grl_json_add_answer (GrlJson *json, const GrlAnswer *answer, double ms);

/* "class", "nets", "pins", "obstacles", "rules", "minimal", "text", and any "cut". */
void grl_json_add_conflict (GrlJson *json, const GrlProblem *problem, const GrlConflict *conflict);

/* The values in force: "eol" for all layers, and "M2.eol" where a layer has its own. */
void grl_json_rules (GrlJson *json, const char *key, const GrlProblem *problem);
void grl_json_routing (GrlJson *json, const char *key, const GrlProblem *problem,
                       const GrlRouting *routing);
void grl_json_violation (GrlJson *json, const char *key, const GrlProblem *problem,
                         const GrlViolation *violation);

/* On a clip, [layer, row, col] and [layer, row0, col0, row1, col1]. On a window of a design,
 * [name, x, y] and [name, x0, y0, x1, y1] in microns. */
void grl_json_site (GrlJson *json, const char *key, const GrlGrid *grid, GrlSite site);
void grl_json_run (GrlJson *json, const char *key, const GrlGrid *grid, GrlRun run);
