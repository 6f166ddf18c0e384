#include "gtk/lesson/lesson-panel.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define GRL_TYPE_LESSON_PANEL (grl_lesson_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlLessonPanel, grl_lesson_panel, GRL, LESSON_PANEL, GtkBox)

struct _GrlLessonPanel
{
  GtkBox parent;

  GrlWindow *window;
  GrlLesson *lesson; /* NULL while the panel is hidden */
  GrlLesson *next;   /* NULL after the last */
  gboolean is_solved;
  gboolean was_given_away; /* then solving it earns no tick */

  GtkLabel *title, *text, *task, *hint, *afterword;
  GtkBox *goals;
  GtkScrolledWindow *scroller;
  GtkWidget *hint_button, *solution_button, *next_button;
};

G_DEFINE_FINAL_TYPE (GrlLessonPanel, grl_lesson_panel, GTK_TYPE_BOX)

static GrlLessonPanel *
panel_of (GrlWindow *window)
{
  return g_object_get_data (G_OBJECT (window), "lesson-panel");
}

static GrlWorkspace *
get_workspace (GrlLessonPanel *self)
{
  return grl_window_get_workspace (self->window);
}

GtkWidget *
grl_check_mark_new (const char *name)
{
  GtkWidget *mark = gtk_image_new_from_icon_name ("object-select-symbolic");

  gtk_widget_add_css_class (mark, "success");
  grl_widget_set_name (mark, name);
  return mark;
}

static void
add_goal (GrlLessonPanel *self, const char *text, gboolean is_met)
{
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  GtkWidget *mark =
      is_met ? grl_check_mark_new (_ ("Met")) : gtk_image_new_from_icon_name ("radio-symbolic");

  if (!is_met)
    grl_widget_set_name (mark, _ ("Not met"));
  gtk_box_append (row, mark);
  gtk_box_append (row, g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "xalign", 0.0,
                                     "max-width-chars", 1, "hexpand", TRUE, NULL));
  gtk_box_append (self->goals, GTK_WIDGET (row));
}

/* Previews do not count: a lesson is solved by an edit that was made. */
static void
judge (GrlLessonPanel *self)
{
  const GrlAnswer *answer = grl_workspace_get_settled_answer (get_workspace (self));
  const GrlLesson *lesson = self->lesson;
  gboolean was_solved = self->is_solved;

  if (lesson == NULL || answer == NULL)
    return;
  grl_box_empty (self->goals);
  for (guint i = 0; i < lesson->goals->len; i++)
    {
      const GrlGoal *goal = &g_array_index (lesson->goals, GrlGoal, i);

      add_goal (self, goal->text, grl_goal_is_met (goal, lesson->start, answer));
    }
  self->is_solved = grl_lesson_is_solved (lesson, answer);
  if (self->is_solved && !was_solved && !self->was_given_away)
    grl_lesson_mark_solved (lesson);
  if (self->is_solved)
    grl_label_show (self->hint, "");
  grl_label_show (self->text, self->is_solved ? "" : lesson->text);
  grl_label_show (self->afterword, self->is_solved ? lesson->afterword : "");
  gtk_label_set_text (self->task, self->is_solved ? _ ("Solved") : lesson->task);
  grl_widget_set_class (self->task, "success", self->is_solved);
  gtk_widget_set_visible (self->hint_button, !self->is_solved && *lesson->hint != '\0');
  gtk_widget_set_visible (self->solution_button, !self->is_solved);
  gtk_widget_set_visible (self->next_button, self->is_solved);
}

static void
close_lesson (GrlLessonPanel *self)
{
  g_clear_pointer (&self->lesson, grl_lesson_unref);
  g_clear_pointer (&self->next, grl_lesson_unref);
  gtk_widget_hide (GTK_WIDGET (self));
}

static GrlLesson *
find_next (const GrlLesson *lesson)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list (NULL);

  for (guint i = 0; i + 1 < lessons->len; i++)
    if (g_str_equal (((const GrlLesson *) lessons->pdata[i])->name, lesson->name))
      return grl_lesson_ref (lessons->pdata[i + 1]);
  return NULL;
}

static void
start (GrlWindow *window, gpointer lesson)
{
  GrlLessonPanel *self = panel_of (window);

  grl_workspace_open (get_workspace (self), ((const GrlLesson *) lesson)->start, NULL);
  close_lesson (self);
  self->lesson = grl_lesson_ref (lesson);
  self->next = find_next (lesson);
  self->is_solved = self->was_given_away = FALSE;
  gtk_label_set_text (self->title, self->lesson->title);
  grl_label_show (self->hint, "");
  gtk_button_set_label (GTK_BUTTON (self->next_button),
                        self->next != NULL ? _ ("Next Lesson") : _ ("All Lessons"));
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  gtk_widget_show (GTK_WIDGET (self));
  grl_window_show_page (window, GRL_PAGE_CLIP, NULL);
  judge (self);
}

/* The edits that solved a lesson have done their job, and nobody is asked to save them. */
void
grl_window_open_lesson (GrlWindow *window, const GrlLesson *lesson)
{
  GrlLessonPanel *self = panel_of (window);
  g_autoptr (GrlLesson) kept = grl_lesson_ref (lesson);

  if (self->lesson != NULL && self->is_solved
      && grl_session_get_path (grl_workspace_get_session (get_workspace (self))) == NULL)
    start (window, kept);
  else
    grl_window_guard (window, &grl_clip_kind, start, g_steal_pointer (&kept),
                      (GDestroyNotify) grl_lesson_unref);
}

static void
go_on (GrlLessonPanel *self)
{
  if (self->next != NULL)
    grl_window_open_lesson (self->window, self->next);
  else
    grl_window_show_page (self->window, GRL_PAGE_START, NULL);
}

static void
show_hint (GrlLessonPanel *self)
{
  grl_label_show (self->hint, self->lesson->hint);
  gtk_widget_hide (self->hint_button);
}

static void
start_again (GrlLessonPanel *self)
{
  grl_session_jump (grl_workspace_get_session (get_workspace (self)), 0);
}

static void
show_solution (GrlLessonPanel *self)
{
  self->was_given_away = TRUE;
  start_again (self);
  grl_workspace_edit (get_workspace (self), self->lesson->solution);
}

static void
finalize (GObject *object)
{
  GrlLessonPanel *self = GRL_LESSON_PANEL (object);

  g_clear_pointer (&self->lesson, grl_lesson_unref);
  g_clear_pointer (&self->next, grl_lesson_unref);
  G_OBJECT_CLASS (grl_lesson_panel_parent_class)->finalize (object);
}

static void
grl_lesson_panel_class_init (GrlLessonPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("lesson-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, title);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, text);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, task);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, hint);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, afterword);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, goals);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, scroller);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, hint_button);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, solution_button);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, next_button);
  gtk_widget_class_bind_template_callback (widget_class, close_lesson);
  gtk_widget_class_bind_template_callback (widget_class, go_on);
  gtk_widget_class_bind_template_callback (widget_class, show_hint);
  gtk_widget_class_bind_template_callback (widget_class, show_solution);
  gtk_widget_class_bind_template_callback (widget_class, start_again);
}

static void
grl_lesson_panel_init (GrlLessonPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
grl_lesson_panel_attach (GrlWindow *window)
{
  GrlLessonPanel *self = g_object_new (GRL_TYPE_LESSON_PANEL, NULL);

  self->window = window;
  g_object_set_data (G_OBJECT (window), "lesson-panel", self);
  grl_explorer_add (grl_window_get_explorer (window), GRL_SECTION_ABOVE_VERDICT, GTK_WIDGET (self));
  grl_widget_watch (self, get_workspace (self), "settled", judge);
  grl_widget_watch (self, get_workspace (self), "opened", close_lesson);
}

gboolean
grl_lesson_panel_take_files (GrlWindow *window, const GrlInputs *inputs)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlLesson) lesson = NULL;

  if (!grl_inputs_start_with (inputs, GRL_INPUT_LESSON))
    return FALSE;
  lesson =
      grl_lesson_parse (grl_inputs_at (inputs, 0)->text, grl_inputs_at (inputs, 0)->path, &error);
  if (lesson != NULL)
    grl_window_open_lesson (window, lesson);
  else
    grl_window_show_error (window, _ ("The File Cannot Be Opened"), error);
  return TRUE;
}
