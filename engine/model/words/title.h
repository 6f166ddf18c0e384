/* Short words for a conflict, and for a distance that a rule forbids. All are translated. */
#pragma once

#include "model/conflict.h"

#include "model/place.h"

/* Its class, unless that would mislead: one net alone is no congestion, and a short is a short. */
const char *grl_conflict_title (const GrlConflict *self, const GrlProblem *problem);

/* On a clip: whether fixed metal of two members shares a vertex, and if so which. */
gboolean grl_conflict_find_fixed_short (const GrlConflict *self, const GrlProblem *problem,
                                        GrlSite *site);

/* A grid rule's measure in the terms of the rule's own value, so that it names the number that the
 * user has set. */
typedef struct
{
  char actual[64];
  double value;
  gboolean is_exclusive; /* the distance must be over the value, and not just reach it */
} GrlMeasureWords;

/* `layer` is that of the parts that were measured. */
GrlMeasureWords grl_measure_words (const GrlProblem *problem, GrlRuleId rule, int layer,
                                   GrlMeasure measure);

/* A place for a sentence: as place.h writes it for an edit, but translated. */
char *grl_extent_in_words (GrlBox extent);
char *grl_place_in_words (const GrlGrid *grid, GrlRun run, gboolean is_via);
char *grl_part_in_words (const GrlGrid *grid, GrlPart part);

/* The same for the name of a violation or a marker. Those of rules stay as they are. */
const char *grl_violation_in_words (const char *name);
