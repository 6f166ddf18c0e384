#include "gtk/clip/answer/stepper.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-steps.h"

#include <glib/gi18n-lib.h>

/* Before the first step, the canvas shows the conflict as a whole. */
#define OVERVIEW (-1)

struct _GrlStepper
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlExplanation *own, *borrowed;
  gboolean is_lent;
  int step;

  GtkLabel *counter, *text;
  GtkWidget *back, *forward;
};

G_DEFINE_FINAL_TYPE (GrlStepper, grl_stepper, GTK_TYPE_BOX)

static const GrlExplanation *
on_show (GrlStepper *self)
{
  return self->is_lent ? self->borrowed : self->own;
}

static GrlScene *
scene_of (GrlStepper *self, const GrlProblem *problem)
{
  return problem == grl_workspace_get_problem (self->workspace)
             ? grl_scene_ref (grl_workspace_get_scene (self->workspace))
             : grl_draw_problem (problem, NULL);
}

static void
draw (GrlStepper *self, const GrlExplanation *explanation)
{
  g_autoptr (GrlScene) base = scene_of (self, explanation->problem);
  g_autoptr (GrlScene) overlay = NULL;

  if (self->step != OVERVIEW)
    overlay = grl_draw_step (base, explanation, self->step);
  else if (explanation->conflict != grl_workspace_get_conflict (self->workspace))
    overlay = grl_draw_conflict (base, explanation->problem, explanation->conflict);
  grl_workspace_set_focus (self->workspace, overlay);
}

static char *
describe (const GrlExplanation *explanation, int step)
{
  if (step != OVERVIEW)
    return g_strdup (grl_explanation_step (explanation, step)->text);
  if (explanation->pattern == NULL)
    return g_strdup (explanation->advice);
  /* Translators: the lengths of some pins, such as 3-3-3, and who can fix them. */
  return g_strdup_printf (_ ("Pin pattern %s. %s"), explanation->pattern, explanation->advice);
}

static void
refresh (GrlStepper *self)
{
  const GrlExplanation *explanation = on_show (self);
  g_autofree char *counter = NULL, *text = NULL;
  int n_steps;

  gtk_widget_set_visible (GTK_WIDGET (self), explanation != NULL);
  if (explanation == NULL)
    return;
  n_steps = grl_explanation_n_steps (explanation);
  counter =
      self->step == OVERVIEW
          ? g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d step", "%d steps", n_steps), n_steps)
          : g_strdup_printf (_ ("Step %d of %d"), self->step + 1, n_steps);
  text = describe (explanation, self->step);
  gtk_label_set_text (self->counter, counter);
  grl_paragraph_show (self->text, text);
  grl_widget_set_class (self->text, "step", self->step != OVERVIEW);
  grl_widget_set_class (self->forward, "suggested-action", self->step == OVERVIEW);
  gtk_widget_set_sensitive (self->back, self->step > (self->is_lent ? 0 : OVERVIEW));
  gtk_widget_set_sensitive (self->forward, self->step + 1 < n_steps);
  draw (self, explanation);
}

static void
replace (GrlExplanation **place, const GrlExplanation *explanation)
{
  g_autoptr (GrlExplanation) old = *place;

  *place = explanation != NULL ? grl_explanation_ref (explanation) : NULL;
}

void
grl_stepper_show (GrlStepper *self, const GrlExplanation *explanation)
{
  replace (&self->own, explanation);
  if (self->is_lent)
    return;
  self->step = OVERVIEW;
  refresh (self);
}

void
grl_stepper_lend (GrlStepper *self, const GrlExplanation *explanation)
{
  replace (&self->borrowed, explanation);
  self->is_lent = TRUE;
  self->step = 0;
  refresh (self);
}

void
grl_stepper_take_back (GrlStepper *self)
{
  replace (&self->borrowed, NULL);
  self->is_lent = FALSE;
  grl_workspace_set_focus (self->workspace, NULL);
  grl_stepper_show (self, self->own);
}

/* The camera takes in all the steps at once, so that the picture holds still from one to the next.
 */
void
grl_stepper_move (GrlStepper *self, int by)
{
  const GrlExplanation *explanation = on_show (self);
  g_autoptr (GrlScene) base = NULL;
  GrlCanvas *canvas = grl_workspace_get_canvas (self->workspace);

  if (explanation == NULL || !gtk_widget_is_sensitive (by < 0 ? self->back : self->forward))
    return;
  if (self->step == OVERVIEW)
    {
      base = scene_of (self, explanation->problem);
      grl_picture_frame (grl_canvas_get_picture (canvas), grl_steps_extent (base, explanation));
    }
  self->step += by;
  refresh (self);
  grl_workspace_reveal_focus (self->workspace);
  g_signal_emit_by_name (self->workspace, "stepped");
  grl_widget_scroll_to (GTK_WIDGET (self));
}

static void
go_back (GrlStepper *self)
{
  grl_stepper_move (self, -1);
}

static void
go_forward (GrlStepper *self)
{
  grl_stepper_move (self, 1);
}

GrlStepper *
grl_stepper_new (GrlWorkspace *workspace)
{
  GrlStepper *self = g_object_new (GRL_TYPE_STEPPER, NULL);

  self->workspace = workspace;
  return self;
}

static void
finalize (GObject *object)
{
  replace (&GRL_STEPPER (object)->own, NULL);
  replace (&GRL_STEPPER (object)->borrowed, NULL);
  G_OBJECT_CLASS (grl_stepper_parent_class)->finalize (object);
}

static void
grl_stepper_class_init (GrlStepperClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("stepper.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlStepper, counter);
  gtk_widget_class_bind_template_child (widget_class, GrlStepper, text);
  gtk_widget_class_bind_template_child (widget_class, GrlStepper, back);
  gtk_widget_class_bind_template_child (widget_class, GrlStepper, forward);
  gtk_widget_class_bind_template_callback (widget_class, go_back);
  gtk_widget_class_bind_template_callback (widget_class, go_forward);
}

static void
grl_stepper_init (GrlStepper *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
