/* A design's report while it is being written. */
#pragma once

#include "scene/draw/design-view.h"
#include "scene/report/design-report.h"
#include "scene/report/page.h"

typedef struct
{
  GrlPage page;
  const GrlDesignReport *report;
  const GrlDesign *design;
  const GrlFindings *findings; /* NULL if the check was not finished */
  const GArray *markers;       /* likewise */
  GrlDesignView *view;
  const GrlBudget *budget;
  GPtrArray *limits; /* sentences on what the page leaves out */
} GrlReportWriter;

/* In design-findings.c. */
void grl_design_report_add_overview (GrlReportWriter *self);
void grl_design_report_add_findings (GrlReportWriter *self);

GrlMarkerState grl_design_report_get_state (const GrlReportWriter *self, const GrlMarker *marker,
                                            const char **note);
