/* The hotspots of a routed design, each diagnosed on its own, for a scan. */
#pragma once

#include "design/scan.h"

typedef struct _GrlSurvey GrlSurvey;

/* The design's own markers, if it has any, choose what is looked at. NULL if the budget was spent.
 */
GrlSurvey *grl_survey_new (const GrlDesign *design, const GrlRules *rules, const GrlBudget *budget);
void grl_survey_free (GrlSurvey *self);

guint grl_survey_get_n_hotspots (const GrlSurvey *self);

/* Adds a hotspot to `scan`, as one place. Any thread may call it. */
void grl_survey_diagnose (const GrlSurvey *self, guint hotspot, GrlScan *scan,
                          const GrlBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSurvey, grl_survey_free)
