/* Any finding, explained and diagnosed alike: a violation, or an alarm of a design without wiring.
 */
#pragma once

#include "design/before/alarm.h"
#include "design/diagnosis/diagnosis.h"
#include "session/design/findings.h"

/* NULL for a violation, for an alarm that is gone, and without findings. */
const GrlAlarm *grl_finding_get_alarm (const GrlFindings *findings, const GrlMarker *marker);

/* As grl_offence_new and grl_marker_diagnose. `findings` are the design's, or NULL if they are not
 * known yet; the second then looks for the alarms itself, and may start from those of another edit.
 */
GrlOffence *grl_finding_explain (const GrlDesign *design, const GrlFindings *findings,
                                 const GrlMarker *marker);
GrlMarkerDiagnosis *grl_finding_diagnose (const GrlDesign *design, const GrlFindings *findings,
                                          const GrlMarker *marker, guint most_fixes,
                                          GrlMarkerDiagnosisFunc found, gpointer data,
                                          const GrlBudget *budget);
