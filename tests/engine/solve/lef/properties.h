/* What holds of every window of a design. */
#pragma once

#include "sample.h"

/* For one solve. "Unknown" breaks no property, so a slow machine only tests less. */
#define MOST_SECONDS 0.5

/* One property on one sample. */
typedef struct
{
  const Sample *sample;
  GRand *random;
  GHashTable *tally; /* how often each kind of case has come up */
  char *complaint;   /* NULL while the property holds */
  const char *kind;  /* its format */
  SampleForm form;   /* of the last window that was cut before it */
} Trial;

GrlCutout *trial_cut (Trial *self, SampleForm form);

void trial_count (Trial *self, const char *what);

/* The first complaint stands. Its format tells one kind of failure from another. */
void trial_fail (Trial *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* With bounded effort, so the verdict may be unknown. Counts its verdict, class and rules. */
GrlAnswer *trial_solve (Trial *self, const GrlProblem *problem);

void planted_routing_is_not_refuted (Trial *self);
void clauses_admit_planted_routing (Trial *self);
void stricter_allows_no_more (Trial *self);
void session_agrees_with_fresh_solve (Trial *self);
void check_of_change_misses_nothing (Trial *self);
void update_is_a_whole_check (Trial *self);
void larger_value_forbids_no_less (Trial *self);
void answer_has_its_evidence (Trial *self);
void interrupted_answer_holds (Trial *self);
void proof_is_confirmed_by_flood (Trial *self);
