#include "gtk/cell/cell-answer.h"

#include "cell/explain/cell-steps.h"
#include "gtk/cell/cell-canvas.h"
#include "gtk/cell/cell-check.h"
#include "gtk/clip/answer/answer-panel.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-cell.h"

#include <glib/gi18n-lib.h>

struct _GrlCellAnswer
{
  GtkBox parent;

  GrlCellWork *work;

  GtkWidget *card, *spinner, *stop;
  GtkImage *icon;
  GtkLabel *verdict, *figures, *reason, *why;
  GtkListBox *steps;
  GtkBox *fixes, *transistors;
};

G_DEFINE_FINAL_TYPE (GrlCellAnswer, grl_cell_answer, GTK_TYPE_BOX)

static void
refresh_card (GrlCellAnswer *self, const GrlSynthesis *result)
{
  GrlVerdict verdict = result != NULL ? result->verdict : GRL_VERDICT_UNKNOWN;
  const GrlCellLayout *layout = result != NULL ? result->layout : NULL;
  g_autofree char *heading = NULL, *figures = NULL;

  if (layout != NULL)
    {
      heading = g_strdup_printf (_ ("%d gate pitches"), layout->placement.width);
      figures = g_strdup_printf (_ ("M2 tracks: %d. Length: %d."), layout->m2_tracks,
                                 (int) layout->length);
    }
  else
    heading = g_strdup (result != NULL ? grl_synthesis_get_title (result) : _ ("Solving…"));
  if (result != NULL && result->conflict != NULL && result->conflict->example != NULL)
    figures = result->conflict->example->placement.width > result->conflict->width
                  ? g_strdup_printf (_ ("Drawn in %d gate pitches."),
                                     result->conflict->example->placement.width)
                  : g_strdup (_ ("Drawn with the last fix."));
  gtk_widget_set_css_classes (self->card,
                              (const char *[]){ "verdict", grl_verdict_style (verdict), NULL });
  gtk_image_set_from_icon_name (self->icon, grl_verdict_icon (verdict));
  gtk_widget_set_visible (GTK_WIDGET (self->icon), result != NULL);
  gtk_widget_set_visible (self->spinner, result == NULL);
  gtk_widget_set_visible (self->stop, result == NULL);
  gtk_label_set_text (self->verdict, heading);
  gtk_label_set_text (self->figures, figures != NULL ? figures : "");
}

static void
add_button (GtkBox *box, GtkWidget *child, const char *edit)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", child, NULL);

  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "cell.edit");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", edit);
  gtk_box_append (box, button);
}

static GtkWidget *
new_paragraph (const char *text)
{
  g_autofree char *printable = grl_text_printable (text);

  return g_object_new (GTK_TYPE_LABEL, "label", printable, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
}

static void
on_step_chosen (GrlCellAnswer *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->steps);

  grl_cell_work_show_step (self->work, row != NULL ? gtk_list_box_row_get_index (row) + 1 : 0);
}

static void
refresh_steps (GrlCellAnswer *self, const GrlCellSteps *steps)
{
  g_autofree char *heading =
      steps != NULL ? g_strdup_printf (_ ("Why Not %d?"), steps->width) : g_strdup ("");

  grl_label_show (self->why, heading);
  gtk_widget_set_visible (GTK_WIDGET (self->steps), steps != NULL);
  grl_list_box_empty (self->steps);
  for (int i = 0; i < grl_cell_steps_len (steps); i++)
    {
      g_autofree char *text = g_strdup_printf ("%d. %s", i + 1, grl_cell_steps_at (steps, i)->text);

      gtk_list_box_append (self->steps, new_paragraph (text));
    }
}

/* Where no count explains the width, asking for a narrower cell does. */
static void
refresh_fixes (GrlCellAnswer *self, const GrlSynthesis *result)
{
  const GrlCellConflict *conflict = result->conflict;
  gboolean can_ask = result->layout != NULL && result->steps == NULL
                     && grl_synthesis_is_width_optimal (result)
                     && result->lower_bound > GRL_MIN_CELL_WIDTH;

  gtk_widget_set_visible (GTK_WIDGET (self->fixes), conflict != NULL || can_ask);
  grl_box_empty (self->fixes);
  if (can_ask)
    {
      g_autofree char *edit = g_strdup_printf ("width %d", result->lower_bound - 1);

      add_button (self->fixes, gtk_label_new (_ ("Why not narrower?")), edit);
    }
  for (guint i = 0; conflict != NULL && i < conflict->fixes->len; i++)
    {
      const GrlCellFix *fix = &g_array_index (conflict->fixes, GrlCellFix, i);

      add_button (self->fixes, new_paragraph (fix->text), fix->edit);
    }
}

static void
add_transistor (GrlCellAnswer *self, const GrlSynthesis *result, int index)
{
  const GrlCellSpec *spec = result->spec;
  const GrlTransistor *transistor = grl_netlist_transistor (spec->netlist, index);
  g_autofree char *edit = grl_cell_toggle_edit (spec, grl_synthesis_get_shown (result), index);
  g_autofree char *name = grl_text_printable (transistor->name);
  g_autofree char *pinned =
      g_strdup_printf (_ ("Pinned to gate %d"), spec->transistors[index].gate);
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *title = GTK_WIDGET (grl_label_new (name, NULL));
  gboolean is_pinned = spec->transistors[index].gate != 0;

  gtk_widget_set_hexpand (title, TRUE);
  grl_widget_set_class (title, "error",
                        result->conflict != NULL
                            && grl_ints_contain (result->conflict->transistors, index));
  gtk_box_append (GTK_BOX (line), title);
  gtk_box_append (GTK_BOX (line), gtk_label_new (is_pinned ? pinned : _ ("Free")));
  gtk_widget_add_css_class (gtk_widget_get_last_child (line), is_pinned ? "accent" : "detail");
  add_button (self->transistors, line, edit);
  gtk_widget_add_css_class (gtk_widget_get_last_child (GTK_WIDGET (self->transistors)), "flat");
}

static void
refresh (GrlCellAnswer *self)
{
  const GrlSynthesis *result = grl_cell_work_get_result (self->work);
  g_autofree char *summary = NULL, *said = NULL, *reason = NULL;

  refresh_card (self, result);
  gtk_widget_set_sensitive (gtk_widget_get_parent (GTK_WIDGET (self->reason)), result != NULL);
  if (result == NULL)
    return;
  summary = grl_synthesis_describe (result);
  said = g_strjoin ("\n", result->conflict != NULL ? result->conflict->text : summary,
                    result->spec->netlist->note, NULL);
  reason = grl_text_printable (said);
  gtk_label_set_text (self->reason, reason);
  refresh_steps (self, result->steps);
  refresh_fixes (self, result);
  grl_box_empty (self->transistors);
  for (int i = 0; i < grl_netlist_n_transistors (result->spec->netlist); i++)
    add_transistor (self, result, i);
}

GtkWidget *
grl_cell_answer_new (GrlCellWork *work)
{
  GrlCellAnswer *self = g_object_new (GRL_TYPE_CELL_ANSWER, NULL);

  self->work = g_object_ref (work);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->fixes))),
                              grl_cell_check_new (work), GTK_WIDGET (self->fixes));
  grl_widget_watch (self, work, "changed", refresh);
  grl_widget_watch (self, work, "settled", refresh);
  grl_widget_watch (self, self->steps, "selected-rows-changed", on_step_chosen);
  g_signal_connect_object (self->stop, "clicked", G_CALLBACK (grl_cell_work_stop), work,
                           G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_object_unref (GRL_CELL_ANSWER (object)->work);
  G_OBJECT_CLASS (grl_cell_answer_parent_class)->finalize (object);
}

static void
grl_cell_answer_class_init (GrlCellAnswerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("cell-answer.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, card);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, stop);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, icon);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, verdict);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, figures);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, reason);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, why);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, steps);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, fixes);
  gtk_widget_class_bind_template_child (widget_class, GrlCellAnswer, transistors);
}

static void
grl_cell_answer_init (GrlCellAnswer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_spinner_spin_while_shown (self->spinner);
}
