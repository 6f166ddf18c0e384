#include "gtk/place/layer-fix.h"

#include "design/write-back.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"
#include "scene/report.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

#define SPACING 8 /* pixels */

struct _GrlLayerFix
{
  GtkButton parent;

  GrlPlaceParts parts;
  GrlWorkspace *workspace;
  GrlRunner *runner;
  GtkLabel *text;

  gboolean is_asked;  /* about the window on show */
  char *edit;         /* of the design, with the routing if a design can take that; or NULL */
  GrlCutoutPlan plan; /* of the window that was routed */
};

G_DEFINE_FINAL_TYPE (GrlLayerFix, grl_layer_fix, GTK_TYPE_BUTTON)

typedef struct
{
  GrlDesign *design;
  GrlCutoutPlan plan;
  char *edit, *text;
} Search;

static void
free_search (gpointer data)
{
  Search *search = data;

  grl_design_unref (search->design);
  g_free (search->edit);
  g_free (search->text);
  g_free (search);
}

static gboolean
try_layer (Search *search, gboolean is_above, const GrlBudget *budget)
{
  g_autofree char *text = NULL, *wiring = NULL;
  g_autofree char *edit = grl_edit_for_a_layer_more (search->design->tech, is_above, &text);
  g_autoptr (GrlDesign) design = edit ? grl_design_apply (search->design, edit, NULL) : NULL;
  g_autoptr (GrlCutout) window = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  GrlCutoutPlan plan = search->plan;

  /* A window that stops below the router's highest layer has no need of a higher one yet. */
  if (design == NULL || (is_above && plan.top > 0 && plan.top < search->design->tech->router.top))
    return FALSE;
  if (is_above)
    plan.top = 0;
  window = grl_cutout_new_with_care (design, &plan, budget, NULL);
  answer = window != NULL ? grl_solve (window->problem, NULL, budget) : NULL;
  if (answer == NULL || answer->routing == NULL)
    return FALSE;
  wiring = grl_cutout_to_edit (window, answer->problem, window->optimistic ? NULL : answer->routing,
                               NULL);
  search->edit = g_strjoin ("; ", edit, *wiring != '\0' ? wiring : NULL, NULL);
  search->text = g_steal_pointer (&text);
  search->plan = plan;
  return TRUE;
}

static void
offer (gpointer owner, gpointer result)
{
  GrlLayerFix *self = owner;
  Search *search = result;

  self->edit = g_steal_pointer (&search->edit);
  self->plan = search->plan;
  grl_paragraph_show (self->text, search->text);
  gtk_widget_show (GTK_WIDGET (self));
}

static void
search_layers (GrlTask *task, gpointer search)
{
  const GrlBudget *budget = grl_task_get_budget (task);

  if (try_layer (search, TRUE, budget) || try_layer (search, FALSE, budget))
    grl_task_finish (task, offer, search, NULL);
}

/* The place has no window from a change of the design or the plan until the next is cut, so no
 * offer outlives its question. Under trials, the answer on show is not the design's. */
static void
refresh (GrlLayerFix *self)
{
  const GrlCutout *window = grl_design_place_get_window (self->parts.place);
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);
  gboolean is_wanted = window != NULL && answer != NULL && answer->problem == window->problem
                       && answer->verdict == GRL_VERDICT_UNROUTABLE;
  Search search = { .plan = grl_design_place_get_plan (self->parts.place) };

  /* Pointing at another fix is no reason to move the rows. */
  if (is_wanted == self->is_asked
      || (window != NULL && grl_session_get_preview (grl_workspace_get_session (self->workspace))))
    return;
  self->is_asked = is_wanted;
  grl_runner_cancel (self->runner);
  g_clear_pointer (&self->edit, g_free);
  gtk_widget_hide (GTK_WIDGET (self));
  if (!is_wanted)
    return;
  search.design = grl_design_ref (grl_design_session_get_design (self->parts.design));
  grl_runner_start (self->runner, search_layers, g_memdup2 (&search, sizeof search), free_search);
}

static void
clicked (GtkButton *button)
{
  GrlLayerFix *self = GRL_LAYER_FIX (button);
  g_autofree char *edit = g_strdup (self->edit);
  g_autoptr (GError) error = NULL;
  GrlCutoutPlan plan = self->plan;

  if (edit == NULL)
    return;

  /* The button is about to hide, and the keys of the place must go on working. */
  gtk_widget_grab_focus (GTK_WIDGET (grl_workspace_get_canvas (self->workspace)));
  if (grl_document_edit (grl_design_session_get_document (self->parts.design), edit, &error))
    grl_design_place_set_plan (self->parts.place, plan.box, plan.bottom, plan.top);
  else
    grl_workspace_notify (self->workspace, error->message);
}

/* Like the other fixes there, it goes without its routing. */
static void
fill_report (GrlLayerFix *self, GrlHtmlReport *report)
{
  if (self->edit == NULL)
    return;
  report->layer_text = g_strdup (gtk_label_get_text (self->text));
  report->layer_edit = g_strndup (self->edit, strcspn (self->edit, ";"));
}

GtkWidget *
grl_layer_fix_new (GrlPlaceParts parts)
{
  GrlLayerFix *self = g_object_new (GRL_TYPE_LAYER_FIX, "visible", FALSE, NULL);

  self->parts = parts;
  self->workspace = grl_explorer_get_workspace (parts.explorer);
  grl_widget_watch (self, parts.place, "changed", refresh);
  grl_widget_watch (self, self->workspace, "changed", refresh);
  grl_widget_watch (self, self->workspace, "reporting", fill_report);
  return GTK_WIDGET (self);
}

static void
dispose (GObject *object)
{
  GrlLayerFix *self = GRL_LAYER_FIX (object);

  G_OBJECT_CLASS (grl_layer_fix_parent_class)->dispose (object);
  g_clear_pointer (&self->runner, grl_runner_free);
  g_clear_pointer (&self->edit, g_free);
}

static void
grl_layer_fix_class_init (GrlLayerFixClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  GTK_BUTTON_CLASS (class)->clicked = clicked;
}

static void
grl_layer_fix_init (GrlLayerFix *self)
{
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));

  self->runner = grl_runner_new_modest (self);
  self->text = GTK_LABEL (grl_paragraph_new ("", NULL));
  gtk_box_append (content, GTK_WIDGET (self->text));
  gtk_box_append (content, g_object_new (GTK_TYPE_LABEL, "label", _ ("Apply"), "css-classes",
                                         (const char *[]){ "accent", NULL }, NULL));
  gtk_button_set_child (GTK_BUTTON (self), GTK_WIDGET (content));
  gtk_widget_add_css_class (GTK_WIDGET (self), "fix");
}
