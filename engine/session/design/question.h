/* What-ifs on a session's design, in the background. */
#pragma once

#include "session/design/design-session.h"
#include "session/design/what-if.h"
#include "session/runner.h"

/* The input of a task. It holds the design as it stands. */
typedef struct
{
  GrlBaseline baseline;
  char *text; /* an edit, or the name of a rule */
} GrlDesignQuestion;

GrlDesignQuestion *grl_design_question_new (GrlDesignSession *session, const char *text);
void grl_design_question_free (gpointer question);

/* Starts grl_vary_rule. `take` gets a GrlRuleCurve as it grows and at the end, or `fail` a GError.
 */
void grl_design_session_plot (GrlDesignSession *session, const char *varied, GrlRunner *runner,
                              GrlDeliveryFunc *take, GrlDeliveryFunc *fail);
