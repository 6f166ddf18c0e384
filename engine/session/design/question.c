#include "session/design/question.h"

GrlDesignQuestion *
grl_design_question_new (GrlDesignSession *session, const char *text)
{
  const GrlFindings *findings = grl_design_session_get_findings (session);
  GrlDesignQuestion question = { { grl_design_ref (grl_design_session_get_design (session)),
                                   findings != NULL ? grl_findings_ref (findings) : NULL },
                                 g_strdup (text) };

  return g_memdup2 (&question, sizeof question);
}

void
grl_design_question_free (gpointer question)
{
  GrlDesignQuestion *self = question;

  grl_design_unref ((GrlDesign *) self->baseline.design);
  if (self->baseline.findings != NULL)
    grl_findings_unref ((GrlFindings *) self->baseline.findings);
  g_free (self->text);
  g_free (self);
}

typedef struct
{
  GrlDesignQuestion *question;
  GrlDeliveryFunc *take, *fail;
  GrlTask *task;
} Plot;

static void
free_plot (gpointer plot)
{
  grl_design_question_free (((Plot *) plot)->question);
  g_free (plot);
}

static void
report_so_far (const GrlRuleCurve *so_far, gpointer data)
{
  const Plot *plot = data;

  grl_task_report_draft (plot->task, plot->take, grl_rule_curve_ref (so_far),
                         (GDestroyNotify) grl_rule_curve_unref);
}

static void
vary (GrlTask *task, gpointer input)
{
  Plot *plot = input;
  GError *error = NULL;
  GrlRuleCurve *curve;

  plot->task = task;
  curve = grl_vary_rule (plot->question->baseline, plot->question->text, report_so_far, plot,
                         grl_task_get_budget (task), &error);
  if (curve != NULL)
    grl_task_finish (task, plot->take, curve, (GDestroyNotify) grl_rule_curve_unref);
  else
    grl_task_finish (task, plot->fail, error, (GDestroyNotify) g_error_free);
}

void
grl_design_session_plot (GrlDesignSession *session, const char *varied, GrlRunner *runner,
                         GrlDeliveryFunc *take, GrlDeliveryFunc *fail)
{
  Plot plot = { grl_design_question_new (session, varied), take, fail };

  grl_runner_start (runner, vary, g_memdup2 (&plot, sizeof plot), free_plot);
}
