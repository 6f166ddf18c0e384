#include "gtk/lesson/goal-row.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define SPACING 4 /* pixels */
#define NUMBER_CHARS 7
#define MOST_IN_LINE 8

#define GRL_TYPE_GOAL_ROW (grl_goal_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlGoalRow, grl_goal_row, GRL, GOAL_ROW, GtkBox)

struct _GrlGoalRow
{
  GtkBox parent;

  GrlTutor *tutor;
  guint index;
  GrlLesson *lesson;
  const GrlQuiz *quiz; /* or NULL */
  char *shown;         /* the answer that the control was last set to */

  GtkImage *mark;
  GtkWidget *control, *verdict;
};

G_DEFINE_FINAL_TYPE (GrlGoalRow, grl_goal_row, GTK_TYPE_BOX)

gboolean
grl_lesson_edit (gpointer widget, GrlTutor *tutor, const char *edit)
{
  g_autoptr (GError) error = NULL;

  if (grl_document_edit (grl_tutor_get_document (tutor), edit, &error))
    return TRUE;
  grl_window_notify (grl_window_of (widget), error->message);
  return FALSE;
}

static GtkToggleButton *
get_toggle (GrlGoalRow *self, guint i)
{
  return GTK_TOGGLE_BUTTON (gtk_flow_box_child_get_child (
      gtk_flow_box_get_child_at_index (GTK_FLOW_BOX (self->control), (int) i)));
}

/* The first entry of a list is the request to choose. */
static gboolean
is_chosen (GrlGoalRow *self, guint i)
{
  return grl_quiz_takes_several (self->quiz)
             ? gtk_toggle_button_get_active (get_toggle (self, i))
             : gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control)) == i + 1;
}

static void
answer (GrlGoalRow *self)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autofree char *edit = NULL;

  if (grl_quiz_takes_number (self->quiz))
    g_ptr_array_add (words, (char *) gtk_editable_get_text (GTK_EDITABLE (self->control)));
  for (guint i = 0; !grl_quiz_takes_number (self->quiz) && i < self->quiz->words->len; i++)
    if (is_chosen (self, i))
      g_ptr_array_add (words, self->quiz->words->pdata[i]);
  edit = grl_quiz_edit (self->quiz, (char **) words->pdata);
  if (edit != NULL)
    grl_lesson_edit (self, self->tutor, edit);
}

static void
show_answer (GrlGoalRow *self, const char *given)
{
  const GrlQuiz *quiz = self->quiz;
  guint chosen = 0;

  if (g_strcmp0 (given, self->shown) == 0)
    return;
  g_free (self->shown);
  self->shown = g_strdup (given);
  if (grl_quiz_takes_number (quiz))
    {
      gtk_editable_set_text (GTK_EDITABLE (self->control), given != NULL ? given : "");
      return;
    }
  for (guint i = 0; i < quiz->words->len; i++)
    if (grl_quiz_takes_several (quiz))
      gtk_toggle_button_set_active (get_toggle (self, i),
                                    given != NULL && grl_quiz_is_chosen (quiz, given, i));
    else if (given != NULL && grl_quiz_is_chosen (quiz, given, i))
      chosen = i + 1;
  if (!grl_quiz_takes_several (quiz))
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), chosen);
}

void
grl_goal_row_refresh (GtkWidget *row)
{
  GrlGoalRow *self = GRL_GOAL_ROW (row);
  const GrlJudgement *judgement = grl_tutor_get_judgement (self->tutor);
  gboolean is_met, is_wrong, is_noted;

  if (self->quiz != NULL)
    show_answer (self, grl_tutor_get_progress (self->tutor)->answers[self->quiz->number]);
  if (judgement == NULL)
    return;
  is_met = judgement->met[self->index];
  is_wrong = !is_met && self->shown != NULL;
  is_noted = self->quiz != NULL && self->shown != NULL && self->quiz->key == NULL;
  gtk_image_set_from_icon_name (self->mark, is_noted   ? "radio-checked-symbolic"
                                            : is_met   ? "object-select-symbolic"
                                            : is_wrong ? "window-close-symbolic"
                                                       : "radio-symbolic");
  grl_widget_set_class (self->mark, "success", is_met && !is_noted);
  grl_widget_set_class (self->mark, "error", is_wrong);
  grl_widget_set_name (self->mark, is_met ? _ ("Met") : _ ("Not met"));
  if (self->quiz == NULL)
    return;
  grl_paragraph_show (GTK_LABEL (self->verdict),
                      grl_judgement_describe_answer (judgement, self->index));
  grl_widget_set_class (self->verdict, "error", is_wrong);
}

static GtkWidget *
new_toggles (const GPtrArray *titles)
{
  GtkWidget *box = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                 "max-children-per-line", MOST_IN_LINE, NULL);

  for (guint i = 0; i < titles->len; i++)
    {
      GtkWidget *toggle = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child",
                                        grl_label_new (titles->pdata[i], NULL), NULL);

      gtk_label_set_xalign (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (toggle))), 0.5f);
      gtk_widget_add_css_class (toggle, "text-button");
      gtk_flow_box_append (GTK_FLOW_BOX (box), toggle);
      gtk_widget_set_focusable (gtk_widget_get_parent (toggle), FALSE);
    }
  return box;
}

static GtkWidget *
new_list (const GPtrArray *titles)
{
  GtkStringList *entries = gtk_string_list_new ((const char *[]){ _ ("Choose…"), NULL });
  GtkWidget *list;

  for (guint i = 0; i < titles->len; i++)
    gtk_string_list_append (entries, titles->pdata[i]);
  list = gtk_drop_down_new (G_LIST_MODEL (entries), NULL);
  grl_drop_down_let_shrink (GTK_DROP_DOWN (list));
  return list;
}

static void
add_controls (GrlGoalRow *self, GtkBox *column, const char *question)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkWidget *button = gtk_button_new_with_label (_ ("Answer"));

  if (grl_quiz_takes_number (self->quiz))
    {
      self->control = g_object_new (GTK_TYPE_ENTRY, "width-chars", NUMBER_CHARS, "max-width-chars",
                                    NUMBER_CHARS, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);
      grl_widget_watch (self, self->control, "activate", answer);
    }
  else
    self->control =
        (grl_quiz_takes_several (self->quiz) ? new_toggles : new_list) (self->quiz->titles);
  gtk_widget_set_hexpand (self->control, TRUE);
  grl_widget_set_name (self->control, question);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  grl_widget_watch (self, button, "clicked", answer);
  gtk_box_append (line, self->control);
  gtk_box_append (line, button);
  gtk_box_append (column, GTK_WIDGET (line));
  self->verdict = grl_paragraph_new (NULL, "detail");
  gtk_box_append (column, self->verdict);
}

GtkWidget *
grl_goal_row_new (GrlTutor *tutor, guint i)
{
  GrlGoalRow *self = g_object_new (GRL_TYPE_GOAL_ROW, NULL);
  const GrlProgress *progress = grl_tutor_get_progress (tutor);
  const GrlGoal *goal = grl_lesson_part_goal (grl_progress_get_part (progress), i);
  GtkBox *column = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING));

  self->tutor = tutor;
  self->index = i;
  self->lesson = grl_lesson_ref (progress->lesson);
  self->quiz = goal->quiz;
  self->mark =
      g_object_new (GTK_TYPE_IMAGE, "icon-name", "radio-symbolic", "valign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->mark), "goal-mark");
  gtk_box_append (column, grl_paragraph_new (goal->text, NULL));
  if (self->quiz != NULL)
    add_controls (self, column, goal->text);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->mark));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (column));
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  grl_lesson_unref (GRL_GOAL_ROW (object)->lesson);
  g_free (GRL_GOAL_ROW (object)->shown);
  G_OBJECT_CLASS (grl_goal_row_parent_class)->finalize (object);
}

static void
grl_goal_row_class_init (GrlGoalRowClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
grl_goal_row_init (GrlGoalRow *self)
{
}
