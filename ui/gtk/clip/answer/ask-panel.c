#include "gtk/clip/answer/ask-panel.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "model/words/title.h"
#include "scene/draw/draw-steps.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

#define SPACING 8 /* pixels */

struct _GrlAskPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlStepper *stepper;
  GrlRunner *runner;
  GrlTopic topic;

  /* For a pin, each has a row. For a part there is one, and each of its reasons has a row. */
  GPtrArray *replies;

  GtkEditable *entry;
  GtkLabel *text, *detail;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE (GrlAskPanel, grl_ask_panel, GTK_TYPE_BOX)

typedef struct
{
  GrlAnswer *answer;
  GrlTopic topic;
} Question;

static void
free_question (gpointer data)
{
  grl_answer_unref (((Question *) data)->answer);
  g_free (data);
}

static void
show_reply (GrlAskPanel *self, const GrlReply *reply, guint reason)
{
  g_autoptr (GrlScene) base = grl_draw_problem (reply->problem, NULL);
  g_autoptr (GrlScene) overlay = grl_draw_reply (base, reply);

  grl_workspace_set_focus (self->workspace, overlay);
  grl_stepper_lend (self->stepper,
                    reason < reply->reasons->len ? reply->reasons->pdata[reason] : NULL);
}

static void
choose (GrlAskPanel *self, GtkListBoxRow *row)
{
  int index;

  if (row == NULL || self->replies == NULL)
    return;
  index = gtk_list_box_row_get_index (row);
  if (self->topic.pin == GRL_NONE)
    {
      show_reply (self, self->replies->pdata[0], index);
      return;
    }
  grl_paragraph_show (self->detail, ((const GrlReply *) self->replies->pdata[index])->text);
  show_reply (self, self->replies->pdata[index], 0);
}

static void
add_row (GrlAskPanel *self, GrlVerdict verdict, const char *text)
{
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkWidget *icon = gtk_image_new_from_icon_name (grl_verdict_icon (verdict));

  gtk_widget_add_css_class (icon, grl_verdict_style (verdict));
  grl_widget_set_name (icon, grl_verdict_title (verdict));
  gtk_box_append (row, icon);
  gtk_box_append (row, grl_paragraph_new (text, NULL));
  gtk_list_box_append (self->list, GTK_WIDGET (row));
  gtk_widget_set_visible (GTK_WIDGET (self->list), TRUE);
}

static void
show_pin (GrlAskPanel *self, const GrlProblem *problem)
{
  g_autofree char *text = grl_pin_replies_sum_up (problem, self->topic.pin, self->replies);
  g_autoptr (GrlScene) base = grl_draw_problem (problem, NULL);
  g_autoptr (GrlScene) overlay = grl_draw_access (base, self->topic.pin, self->replies);

  grl_paragraph_show (self->text, text);
  for (guint i = 0; i < self->replies->len; i++)
    {
      const GrlReply *reply = self->replies->pdata[i];
      g_autofree char *place = grl_part_in_words (problem->grid, reply->part);

      add_row (self, reply->verdict, place);
    }
  grl_workspace_set_focus (self->workspace, overlay);
}

static void
show_part (GrlAskPanel *self, const GrlReply *reply)
{
  grl_paragraph_show (self->text, reply->text);
  for (guint i = 0; i < reply->reasons->len && reply->reasons->len > 1; i++)
    add_row (self, GRL_VERDICT_UNROUTABLE,
             ((const GrlExplanation *) reply->reasons->pdata[i])->conflict->text);
  show_reply (self, reply, 0);
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, 0));
}

static void
receive (gpointer owner, gpointer replies)
{
  GrlAskPanel *self = owner;

  self->replies = g_ptr_array_ref (replies);
  if (self->topic.pin != GRL_NONE)
    show_pin (self, grl_workspace_get_settled_answer (self->workspace)->problem);
  else
    show_part (self, self->replies->pdata[0]);
  grl_workspace_reveal_focus (self->workspace);
}

static void
find_replies (GrlTask *task, gpointer input)
{
  const Question *question = input;

  grl_task_report (task, receive,
                   grl_ask (question->answer, question->topic, grl_task_get_budget (task)),
                   (GDestroyNotify) g_ptr_array_unref);
}

static void
forget_replies (GrlAskPanel *self, const char *text)
{
  grl_runner_cancel (self->runner);
  g_clear_pointer (&self->replies, g_ptr_array_unref);
  grl_list_box_empty (self->list);
  gtk_widget_set_visible (GTK_WIDGET (self->list), FALSE);
  grl_paragraph_show (self->text, text);
  grl_paragraph_show (self->detail, NULL);
  grl_workspace_set_focus (self->workspace, NULL);
  grl_stepper_lend (self->stepper, NULL);
}

static void
close_question (GrlAskPanel *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  forget_replies (self, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  grl_stepper_take_back (self->stepper);
}

static void
ask_entry (GrlAskPanel *self)
{
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);
  g_autoptr (GError) error = NULL;
  Question question;

  forget_replies (self, _ ("Looking for a routing that uses it…"));
  if (answer == NULL)
    grl_paragraph_show (self->text, _ ("Ask again once there is a verdict."));
  else if (!grl_topic_parse (answer->problem, gtk_editable_get_text (self->entry), &self->topic,
                             &error))
    grl_paragraph_show (self->text, error->message);
  else
    {
      question = (Question){ grl_answer_ref (answer), self->topic };
      grl_runner_start (self->runner, find_replies, g_memdup2 (&question, sizeof question),
                        free_question);
    }
}

/* NULL if nothing is pointed at or selected. */
static char *
name_topic (GrlAskPanel *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  GrlObject object = grl_workspace_get_hovered (self->workspace);
  GrlPart part;

  if (object.kind != GRL_OBJECT_PIN && grl_workspace_get_pointed_part (self->workspace, &part))
    return grl_part_to_text (problem->grid, part);
  if (object.kind != GRL_OBJECT_PIN && selection->len == 1)
    object = grl_objects_at (selection, 0);
  return object.kind == GRL_OBJECT_PIN
             ? g_strconcat ("pin ", grl_problem_pin (problem, object.index)->name, NULL)
             : NULL;
}

void
grl_ask_panel_ask (GrlAskPanel *self)
{
  g_autofree char *topic = NULL;

  grl_workspace_catch_up (self->workspace);
  topic = name_topic (self);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  gtk_editable_set_text (self->entry, topic != NULL ? topic : "");
  grl_widget_scroll_to (GTK_WIDGET (self));
  if (topic != NULL)
    {
      ask_entry (self);
      return;
    }
  forget_replies (self, _ ("Type an edge, a via or “pin NAME”; or point at one and press “?”."));
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  close_question (GRL_ASK_PANEL (widget));
  return TRUE;
}

GrlAskPanel *
grl_ask_panel_new (GrlWorkspace *workspace, GrlStepper *stepper)
{
  GrlAskPanel *self = g_object_new (GRL_TYPE_ASK_PANEL, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  self->workspace = workspace;
  self->stepper = stepper;
  grl_widget_watch (self, workspace, "settled", close_question);

  /* While the panel is shown, it hears Escape before the editor does. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_callback_action_new (on_escape, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  return self;
}

static void
dispose (GObject *object)
{
  GrlAskPanel *self = GRL_ASK_PANEL (object);

  g_clear_pointer (&self->runner, grl_runner_free);
  g_clear_pointer (&self->replies, g_ptr_array_unref);
  G_OBJECT_CLASS (grl_ask_panel_parent_class)->dispose (object);
}

static void
grl_ask_panel_class_init (GrlAskPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("ask-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlAskPanel, entry);
  gtk_widget_class_bind_template_child (widget_class, GrlAskPanel, text);
  gtk_widget_class_bind_template_child (widget_class, GrlAskPanel, detail);
  gtk_widget_class_bind_template_child (widget_class, GrlAskPanel, list);
  gtk_widget_class_bind_template_callback (widget_class, close_question);
  gtk_widget_class_bind_template_callback (widget_class, ask_entry);
  gtk_widget_class_bind_template_callback (widget_class, choose);
}

static void
grl_ask_panel_init (GrlAskPanel *self)
{
  self->runner = grl_runner_new_modest (self);
  gtk_widget_init_template (GTK_WIDGET (self));
}
