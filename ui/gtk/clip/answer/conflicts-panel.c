#include "gtk/clip/answer/conflicts-panel.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "model/words/title.h"
#include "session/runner.h"

#include <glib/gi18n-lib.h>

#define SPACING 4 /* pixels */

/* A longer list scrolls, at this many pixels, so that the steps stay in reach. */
#define MOST_ROWS 4
#define LIST_HEIGHT 170

#define MOST_NAMES 3

struct _GrlConflictsPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlStepper *stepper;
  GrlRunner *runner;
  GPtrArray *explanations; /* one for each row */

  GtkLabel *heading, *note;
  GtkListBox *list;
  GtkWidget *scroller;
};

G_DEFINE_FINAL_TYPE (GrlConflictsPanel, grl_conflicts_panel, GTK_TYPE_BOX)

static GtkWidget *
new_row (const GrlExplanation *explanation)
{
  const GrlConflict *conflict = explanation->conflict;
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *title = g_strjoin (" · ", grl_conflict_title (conflict, explanation->problem),
                                      explanation->pattern, NULL);
  g_autofree char *nets = NULL, *printable = NULL;
  g_autofree char *sentence = grl_text_printable (conflict->text);

  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    g_ptr_array_add (
        names,
        (char *) grl_problem_net (explanation->problem, grl_ints_at (conflict->nets, i))->name);
  nets = grl_text_list (names, MOST_NAMES);
  printable = grl_text_printable (nets);
  gtk_box_append (GTK_BOX (row), GTK_WIDGET (grl_label_new (title, NULL)));
  gtk_box_append (GTK_BOX (row), GTK_WIDGET (grl_label_new (printable, "detail")));
  gtk_widget_set_tooltip_text (row, sentence);
  return row;
}

static void
add_conflict (GrlConflictsPanel *self, GrlExplanation *explanation)
{
  guint count = self->explanations->len + 1;
  g_autofree char *heading = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u Separate Conflict", "%u Separate Conflicts", count), count);

  g_ptr_array_add (self->explanations, grl_explanation_ref (explanation));
  gtk_list_box_append (self->list, new_row (explanation));
  g_object_set (self->scroller, "vscrollbar-policy",
                count > MOST_ROWS ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER, "height-request",
                count > MOST_ROWS ? LIST_HEIGHT : -1, NULL);
  gtk_label_set_text (self->heading, heading);
  gtk_widget_set_visible (GTK_WIDGET (self), count > 1);
}

/* The first conflict has been explained in a hurry; a longer search may have done better. */
static void
receive_conflict (gpointer owner, gpointer result)
{
  GrlConflictsPanel *self = owner;
  GrlExplanation *first = self->explanations->pdata[0], *explanation = result;

  if (explanation->conflict != first->conflict)
    add_conflict (self, explanation);
  else if (explanation->proof != NULL
               ? first->proof == NULL || explanation->steps->len < first->steps->len
               : explanation->steps->len > first->steps->len)
    {
      self->explanations->pdata[0] = grl_explanation_ref (explanation);
      grl_explanation_unref (first);
      if (gtk_list_box_row_is_selected (gtk_list_box_get_row_at_index (self->list, 0)))
        grl_stepper_show (self->stepper, explanation);
    }
}

static void
receive_rest (gpointer owner, gpointer verdict)
{
  gtk_label_set_text (GRL_CONFLICTS_PANEL (owner)->note,
                      GPOINTER_TO_INT (verdict) == GRL_VERDICT_ROUTABLE
                          ? _ ("Without their nets, the rest is routable.")
                          : _ ("Time ran out, so there may be more."));
}

typedef struct
{
  GrlTask *task;
  const GrlProblem *problem;
} Search;

static void
pass_on (const GrlConflict *conflict, gpointer data)
{
  const Search *search = data;

  if (!g_cancellable_is_cancelled (grl_task_get_budget (search->task)->cancellable))
    grl_task_report (search->task, receive_conflict,
                     grl_explain (search->problem, conflict, GRL_EXPLAIN_THOROUGHLY),
                     (GDestroyNotify) grl_explanation_unref);
}

static void
find_all (GrlTask *task, gpointer input)
{
  const GrlAnswer *answer = input;
  GrlVerdict rest;

  g_ptr_array_unref (grl_find_conflicts (answer, pass_on, &(Search){ task, answer->problem }, &rest,
                                         grl_task_get_budget (task)));
  grl_task_report (task, receive_rest, GINT_TO_POINTER (rest), NULL);
}

static void
refresh (GrlConflictsPanel *self)
{
  const GrlAnswer *answer = grl_workspace_get_settled_answer (self->workspace);
  g_autoptr (GrlExplanation) explanation = NULL;

  grl_runner_cancel (self->runner);
  grl_list_box_empty (self->list);
  g_ptr_array_set_size (self->explanations, 0);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  grl_stepper_show (self->stepper, NULL);
  if (answer == NULL || answer->conflict == NULL
      || (grl_workspace_get_hidden (self->workspace) & GRL_HIDES_STEPS))
    return;
  explanation = grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_QUICKLY);
  add_conflict (self, explanation);
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, 0));
  gtk_label_set_text (self->note, _ ("Looking for more…"));
  grl_runner_start (self->runner, find_all, grl_answer_ref (answer),
                    (GDestroyNotify) grl_answer_unref);
}

static void
choose (GrlConflictsPanel *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;
  grl_stepper_show (self->stepper, self->explanations->pdata[gtk_list_box_row_get_index (row)]);
  if (self->explanations->len > 1)
    grl_workspace_reveal_focus (self->workspace);
}

GtkWidget *
grl_conflicts_panel_new (GrlWorkspace *workspace, GrlStepper *stepper)
{
  GrlConflictsPanel *self = g_object_new (GRL_TYPE_CONFLICTS_PANEL, "orientation",
                                          GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);

  self->workspace = workspace;
  self->stepper = stepper;
  grl_widget_watch (self, workspace, "settled", refresh);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
dispose (GObject *object)
{
  GrlConflictsPanel *self = GRL_CONFLICTS_PANEL (object);

  g_clear_pointer (&self->runner, grl_runner_free);
  G_OBJECT_CLASS (grl_conflicts_panel_parent_class)->dispose (object);
  g_clear_pointer (&self->explanations, g_ptr_array_unref);
}

static void
grl_conflicts_panel_class_init (GrlConflictsPanelClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}

static void
grl_conflicts_panel_init (GrlConflictsPanel *self)
{
  self->runner = grl_runner_new_modest (self);
  self->explanations = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_explanation_unref);
  self->heading = grl_label_new (NULL, "heading");
  self->note = GTK_LABEL (grl_paragraph_new (_ ("Looking for more…"), "detail"));
  self->list = GTK_LIST_BOX (gtk_list_box_new ());
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "choices");
  grl_widget_set_name (self->list, _ ("Conflicts"));
  grl_widget_watch (self, self->list, "row-selected", choose);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->heading));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->note));
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                                 GTK_POLICY_NEVER, NULL);
  gtk_box_append (GTK_BOX (self), self->scroller);
}
