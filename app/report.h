/* An answer, and what else was found out about it, as text or JSON. */
#pragma once

#include "diagnosis.h"

typedef struct
{
  GrlAnswer *answer;
  GrlDiagnosis diagnosis;
  double ms; /* of all the work that went into it */
  gboolean has_verdict_ms;
  double verdict_ms; /* of as much as the verdict needed */
} GrlReport;

void grl_report_clear (GrlReport *self);

/* Prints it as --json asks, and returns the verdict's exit status. */
GrlExit grl_report_print (GrlCli *cli, const GrlReport *self);

/* Solves the problem with no extras and prints the report. */
GrlProblemFunc grl_report_diagnose;

/* A line of a listing: its label in a column of its own, then the text. */
void grl_report_field (GrlCli *cli, const char *label, const char *text);
void grl_report_rules (GrlCli *cli, const GrlProblem *problem, GrlRuleMask rules);

/* The conflict's sentence, and a listing of its members. */
void grl_report_conflict (GrlCli *cli, const GrlProblem *problem, const GrlConflict *conflict);

/* A line for each net that has metal. */
void grl_report_routing (GrlCli *cli, const GrlProblem *problem, const GrlRouting *routing);

GrlExit grl_report_status (GrlVerdict verdict);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlReport, grl_report_clear)
