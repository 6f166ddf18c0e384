#include "gtk/lesson/lesson-private.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/lesson/lesson-panel.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "scene/lesson/draw-lesson.h"

#include <glib/gi18n-lib.h>

#define REPORT_HEIGHT 160 /* pixels */
#define VERDICT_HEIGHT 100

G_DEFINE_FINAL_TYPE (GrlLessonPage, grl_lesson_page, GTK_TYPE_BOX)

static void
change_rule (GrlLessonPage *self, GObject *button)
{
  grl_lesson_edit (self, self->tutor, g_object_get_data (button, "edit"));
}

static void
start_part (GrlLessonPage *self, const GrlProgress *progress)
{
  const GrlLessonPart *part = grl_progress_get_part (progress);
  int net = grl_lesson_part_find_net (part, self->design);

  self->part = progress->part;
  if (net != GRL_NONE)
    gtk_drop_down_set_selected (self->nets, net);
  grl_box_empty (self->rules);
  for (guint i = 0; i < part->goals->len; i++)
    {
      g_autofree char *title = NULL;
      char *edit =
          grl_goal_get_rule_edit (grl_lesson_part_goal (part, i), self->design->tech, &title);
      GtkWidget *button;

      if (edit == NULL)
        continue;
      button = g_object_new (GTK_TYPE_BUTTON, "child", grl_label_new (title, NULL), NULL);
      g_object_set_data_full (G_OBJECT (button), "edit", edit, g_free);
      grl_widget_watch (self, button, "clicked", change_rule);
      gtk_box_append (self->rules, button);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->rules),
                          gtk_widget_get_first_child (GTK_WIDGET (self->rules)) != NULL);
}

static void
take_design (GrlLessonPage *self, const GrlProgress *progress)
{
  g_autoptr (GArray) old = self->pieces;

  g_clear_pointer (&self->design, grl_design_unref);
  self->design = grl_design_ref (progress->layout);
  self->pieces = grl_design_list_pieces (self->design, progress->lesson->plan->window);
  if (self->selected != GRL_NONE)
    self->selected = grl_pieces_find (self->pieces, grl_pieces_at (old, self->selected));
}

static void
refresh (GrlLessonPage *self)
{
  const GrlProgress *progress = grl_tutor_get_progress (self->tutor);
  const GrlJudgement *judgement = grl_tutor_get_judgement (self->tutor);
  GrlHidden hidden = grl_progress_get_hidden (progress);
  g_autoptr (GrlScene) scene = NULL, findings = NULL;
  g_autofree char *text = NULL;

  if (progress->layout != self->design)
    take_design (self, progress);
  if (progress->part != self->part)
    start_part (self, progress);
  scene = grl_draw_lesson_design (progress->lesson, self->design, self->pieces,
                                  judgement != NULL ? judgement->answer : NULL);
  grl_picture_get_camera (grl_canvas_get_picture (self->canvas))->hidden =
      grl_scene_find_bare_layers (scene);
  grl_canvas_set_scene (self->canvas, scene);
  grl_lesson_page_show_selection (self);
  if (judgement == NULL)
    return;
  findings = grl_draw_lesson_findings (scene, judgement, hidden);
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_FOCUS, findings);
  text = grl_judgement_describe_findings (judgement, hidden);
  grl_paragraph_show (self->findings, text);
}

static void
start_command (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_show (GTK_WIDGET (GRL_LESSON_PAGE (widget)->command));
  gtk_widget_grab_focus (GTK_WIDGET (GRL_LESSON_PAGE (widget)->command));
}

static void
end_command (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlLessonPage *self = GRL_LESSON_PAGE (widget);

  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  gtk_widget_hide (GTK_WIDGET (self->command));
  gtk_editable_set_text (self->command, "");
}

static void
run_command (GrlLessonPage *self)
{
  const char *edit = gtk_editable_get_text (self->command);

  if (grl_edit_is_blank (edit) || grl_lesson_edit (self, self->tutor, edit))
    end_command (GTK_WIDGET (self), NULL, NULL);
}

static void
fill_lists (GrlLessonPage *self)
{
  const GrlTech *tech = self->design->tech;
  g_autoptr (GtkStringList) nets = gtk_string_list_new (NULL), layers = gtk_string_list_new (NULL);

  for (int i = 0; i < (int) self->design->nets->len; i++)
    gtk_string_list_take (nets,
                          g_strdup_printf (_ ("Net %s"), grl_design_net (self->design, i)->name));
  for (int layer = 1; layer <= tech->n_layers; layer++)
    gtk_string_list_append (layers, tech->layers[layer].name);
  gtk_drop_down_set_model (self->nets, G_LIST_MODEL (nets));
  gtk_drop_down_set_model (self->layers, G_LIST_MODEL (layers));
  gtk_drop_down_set_selected (self->layers, grl_pieces_choose_layer (self->pieces) - 1);
}

static void
dispose (GObject *object)
{
  GrlLessonPage *self = GRL_LESSON_PAGE (object);

  if (self->tutor != NULL)
    g_signal_handlers_disconnect_by_data (self->tutor, self);
  G_OBJECT_CLASS (grl_lesson_page_parent_class)->dispose (object);
  g_clear_object (&self->tutor);
  g_clear_pointer (&self->design, grl_design_unref);
  g_clear_pointer (&self->pieces, g_array_unref);
}

static void
grl_lesson_page_class_init (GrlLessonPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_install_action (widget_class, "lesson.command", NULL, start_command);
  gtk_widget_class_install_action (widget_class, "lesson.end-command", NULL, end_command);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("lesson-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, select_tool);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, draw_tool);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, via_tool);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, snap);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, nets);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, layers);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, middle);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, side);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, scroller);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, rules);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, status);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, report);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, findings);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPage, command);
  gtk_widget_class_bind_template_callback (widget_class, run_command);
}

static void
grl_lesson_page_init (GrlLessonPage *self)
{
  static const GrlKey keys[] = { { "colon|<Control>l", "lesson.command" }, { NULL } };
  static const GrlKey command_keys[] = { { "Escape", "lesson.end-command" }, { NULL } };

  gtk_widget_init_template (GTK_WIDGET (self));
  self->part = self->selected = GRL_NONE;
  self->canvas = GRL_CANVAS (grl_canvas_new ());
  gtk_widget_set_vexpand (GTK_WIDGET (self->canvas), TRUE);
  grl_widget_set_name (self->canvas, _ ("Picture of the lesson"));
  gtk_box_append (self->middle, GTK_WIDGET (self->canvas));
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_keys_override (GTK_WIDGET (self->command), command_keys);
}

void
grl_lesson_page_show (GrlWindow *window, GrlDocument *document)
{
  GrlLessonPage *self = g_object_new (GRL_TYPE_LESSON_PAGE, NULL);

  self->tutor = grl_tutor_new (document);
  grl_widget_watch (self, self->tutor, "changed", refresh);
  take_design (self, grl_tutor_get_progress (self->tutor));
  fill_lists (self);
  refresh (self);
  grl_lesson_page_add_tools (self);
  grl_paragraph_show (self->report, grl_document_get_lesson (document)->plan->report);
  if (gtk_widget_get_visible (GTK_WIDGET (self->report)))
    gtk_scrolled_window_set_min_content_height (self->scroller, REPORT_HEIGHT);
  else if (grl_lesson_part (grl_document_get_lesson (document), 0)->needs & GRL_NEEDS_VERDICT)
    gtk_scrolled_window_set_min_content_height (self->scroller, VERDICT_HEIGHT);
  gtk_scrolled_window_set_child (self->side, grl_lesson_panel_new (window, self->tutor));
  grl_window_add_document_page (window, document, GTK_WIDGET (self), self->canvas);
  grl_window_show_page (window, grl_lesson_kind.name, grl_document_get_lesson (document)->title);
}
