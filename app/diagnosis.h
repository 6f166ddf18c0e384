/* Why an answer is unroutable and what would fix it, as text or JSON. */
#pragma once

#include "cli.h"

typedef struct
{
  gboolean fixes, all;
} GrlDiagnosisOptions;

typedef struct
{
  GPtrArray *explanations; /* of the answer's conflict, if it has one, and of any others */
  gboolean has_all;
  GrlVerdict rest;  /* if it has all, the verdict without their nets */
  GPtrArray *fixes; /* NULL unless they were asked for */
  double ms;        /* for the conflicts and their steps; each fix has its own */
} GrlDiagnosis;

/* `options` may be NULL: then it takes a few milliseconds at most. */
GrlDiagnosis grl_diagnose (const GrlAnswer *answer, const GrlDiagnosisOptions *options,
                           const GrlBudget *budget);
void grl_diagnosis_clear (GrlDiagnosis *self);

void grl_diagnosis_print (GrlCli *cli, const GrlDiagnosis *self);
void grl_diagnosis_add_to_json (const GrlDiagnosis *self, GrlJson *json);

/* The conflict with its members, its steps, and perhaps who can fix it. */
void grl_diagnosis_print_explanation (GrlCli *cli, const GrlExplanation *explanation,
                                      gboolean with_advice);
