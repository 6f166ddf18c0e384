/* A whole design as one HTML page: its findings with their pictures and fixes, its changes, its
 * sources, and the limits of what was checked. */
#pragma once

#include "scene/picture.h"
#include "session/design/design-session.h"

/* A copy of what a session has, so it may be written on any thread. */
typedef struct
{
  GrlDesign *design;
  GrlProject *project;   /* for its inputs, edits, marker states and notes */
  GrlFindings *findings; /* NULL if they have yet to be found */
  GArray *markers;       /* to list in place of the findings', such as a report's; or NULL */
  GPtrArray *diagnoses;  /* of GrlMarkerDiagnosis */
  GrlLook look;
} GrlDesignReport;

/* With the diagnoses of the session's open places. `markers` may be NULL. */
GrlDesignReport *grl_design_report_new (GrlDesignSession *session, const GArray *markers,
                                        GrlLook look);
void grl_design_report_free (GrlDesignReport *self);

/* A diagnosis that the user has been shown is reported as it is, with the same fixes and costs.
 * NULL, or one of another design, is passed over. */
void grl_design_report_add_diagnosis (GrlDesignReport *self, const GrlMarkerDiagnosis *diagnosis);

/* Checks the design if need be, and diagnoses the first marker of each of the largest groups. Once
 * the budget is spent, the page says what it lacks. */
char *grl_design_report_write (const GrlDesignReport *self, const GrlBudget *budget,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDesignReport, grl_design_report_free)
