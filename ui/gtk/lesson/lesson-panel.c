#include "gtk/lesson/lesson-panel.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/lesson/goal-row.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_HEIGHT 400 /* pixels */
#define MOST_IN_VIEW 5  /* goals; more of them scroll */
#define GAP_SCALE 0.35  /* of a line, between paragraphs */

#define GRL_TYPE_LESSON_PANEL (grl_lesson_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlLessonPanel, grl_lesson_panel, GRL, LESSON_PANEL, GtkBox)

struct _GrlLessonPanel
{
  GtkBox parent;

  GrlWindow *window;
  GrlWorkspace *workspace;
  GrlTutor *tutor;
  GrlLesson *lesson; /* that is on show, or NULL */
  int part;
  GrlLesson *next; /* NULL after the last */

  /* The user's own, while the lesson's are in their place. */
  char *own_view;
  gboolean has_lent_graph, has_fixes_aside;

  GtkLabel *title, *text, *task, *hint, *afterword;
  GtkBox *goals;
  AdwBin *text_slot, *goal_slot;
  GtkToggleButton *unfolded;
  GtkWidget *hint_button, *solution_button, *next_button, *close_button;
};

G_DEFINE_FINAL_TYPE (GrlLessonPanel, grl_lesson_panel, GTK_TYPE_BOX)

GtkWidget *
grl_check_mark_new (const char *name)
{
  GtkWidget *mark = gtk_image_new_from_icon_name ("object-select-symbolic");

  gtk_widget_add_css_class (mark, "success");
  grl_widget_set_name (mark, name);
  return mark;
}

static void
give_view_back (GrlLessonPanel *self)
{
  g_autofree char *view = g_steal_pointer (&self->own_view);

  if (view != NULL)
    g_object_set (grl_workspace_get_canvas (self->workspace), "view", view, NULL);
  if (self->has_lent_graph)
    g_object_set (self->workspace, "graph", FALSE, NULL);
  self->has_lent_graph = FALSE;
}

static void
place_fixes (GrlLessonPanel *self)
{
  gboolean aside =
      self->lesson != NULL && self->lesson->start != NULL && self->lesson->plan->shows_fixes;

  if (aside == self->has_fixes_aside || (aside && !gtk_widget_get_mapped (GTK_WIDGET (self))))
    return;
  self->has_fixes_aside = aside;
  grl_diagnosis_set_fixes_aside (grl_window_get_explorer (self->window), aside);
}

/* Every page follows the view of the clip's canvas. */
static void
borrow_view (GrlLessonPanel *self)
{
  GrlCanvas *canvas = grl_workspace_get_canvas (self->workspace);
  gboolean graph;

  give_view_back (self);
  place_fixes (self);
  if (self->lesson == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (self->lesson->plan->view != NULL)
    {
      g_object_get (canvas, "view", &self->own_view, NULL);
      g_object_set (canvas, "view", self->lesson->plan->view, NULL);
    }
  g_object_get (self->workspace, "graph", &graph, NULL);
  self->has_lent_graph = self->lesson->plan->shows_graph && !graph;
  if (self->has_lent_graph)
    g_object_set (self->workspace, "graph", TRUE, NULL);
}

static void
start_lesson (GrlLessonPanel *self, const GrlLesson *lesson)
{
  g_clear_pointer (&self->lesson, grl_lesson_unref);
  g_clear_pointer (&self->next, grl_lesson_unref);
  self->part = GRL_NONE;
  grl_box_empty (self->goals);
  if (lesson != NULL)
    {
      self->lesson = grl_lesson_ref (lesson);
      self->next = grl_lesson_find_next (lesson);
      gtk_widget_set_visible (self->close_button, !lesson->plan->is_handout);
    }
  gtk_widget_set_visible (GTK_WIDGET (self), lesson != NULL);
  borrow_view (self);
}

static GtkSizeRequestMode
get_slot_mode (GtkWidget *slot)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A scrolled window asks for a height without regard to its width, and so would scroll text that
 * fits. */
static void
measure_slot (GtkWidget *slot, GtkOrientation way, int for_size, int *least, int *natural,
              int *least_baseline, int *natural_baseline)
{
  GtkWidget *child = gtk_widget_get_first_child (slot);

  gtk_widget_measure (child, way, for_size, least, natural, NULL, NULL);
  if (way == GTK_ORIENTATION_HORIZONTAL || !GTK_IS_SCROLLED_WINDOW (child))
    return;
  child = gtk_scrolled_window_get_child (GTK_SCROLLED_WINDOW (child));
  gtk_widget_measure (child, way, for_size, NULL, natural, NULL, NULL);
  *natural = MAX (*least, MIN (*natural, MOST_HEIGHT));
}

static void
allocate_slot (GtkWidget *slot, int width, int height, int baseline)
{
  gtk_widget_allocate (gtk_widget_get_first_child (slot), width, height, baseline, NULL);
}

/* Beside a clip, the lesson shares its height with the diagnosis. */
static void
let_scroll (AdwBin *slot, GtkWidget *content, gboolean scrolls)
{
  g_autoptr (GtkWidget) kept = g_object_ref (content);

  if (GTK_IS_VIEWPORT (gtk_widget_get_parent (content)))
    gtk_viewport_set_child (GTK_VIEWPORT (gtk_widget_get_parent (content)), NULL);
  adw_bin_set_child (slot, NULL);
  gtk_widget_set_layout_manager (
      GTK_WIDGET (slot), gtk_custom_layout_new (get_slot_mode, measure_slot, allocate_slot));
  adw_bin_set_child (slot, !scrolls ? content
                                    : g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", content,
                                                    "hscrollbar-policy", GTK_POLICY_NEVER,
                                                    "overlay-scrolling", FALSE, NULL));
}

static void
start_part (GrlLessonPanel *self, const GrlProgress *progress)
{
  g_autofree char *title = grl_progress_describe (progress);

  self->part = progress->part;
  grl_box_empty (self->goals);
  for (guint i = 0; i < grl_progress_get_part (progress)->goals->len; i++)
    gtk_box_append (self->goals, grl_goal_row_new (self->tutor, i));
  let_scroll (self->text_slot, gtk_widget_get_parent (GTK_WIDGET (self->text)),
              self->lesson->start != NULL);
  let_scroll (self->goal_slot, GTK_WIDGET (self->goals),
              self->lesson->start != NULL
                  && grl_progress_get_part (progress)->goals->len > MOST_IN_VIEW);
  grl_paragraph_show (self->title, title);
  grl_label_show (self->hint, "");
  gtk_button_set_label (GTK_BUTTON (self->next_button),
                        !grl_progress_is_at_last_part (progress) ? _ ("Continue")
                        : self->lesson->plan->is_handout         ? _ ("Save")
                        : self->next != NULL                     ? _ ("Next Lesson")
                                                                 : _ ("All Lessons"));
  gtk_toggle_button_set_active (self->unfolded, TRUE);
}

/* On a projector, a whole line between paragraphs is too much. */
static void
show_prose (GtkLabel *label, const char *text)
{
  g_autoptr (PangoAttrList) gaps = pango_attr_list_new ();

  grl_paragraph_show (label, text);
  text = gtk_label_get_text (label);
  for (const char *at = strstr (text, "\n\n"); at != NULL; at = strstr (at + 2, "\n\n"))
    {
      PangoAttribute *gap = pango_attr_scale_new (GAP_SCALE);

      gap->start_index = (guint) (at + 1 - text);
      gap->end_index = gap->start_index + 1;
      pango_attr_list_insert (gaps, gap);
    }
  gtk_label_set_attributes (label, gaps);
}

static void
show_state (GrlLessonPanel *self)
{
  const GrlLessonPart *part = grl_lesson_part (self->lesson, self->part);
  const char *success = grl_tutor_describe_success (self->tutor);
  gboolean is_done = success != NULL, has_afterword = is_done && *part->afterword != '\0';

  if (is_done)
    grl_label_show (self->hint, "");
  if (has_afterword && !gtk_widget_get_visible (GTK_WIDGET (self->afterword)))
    gtk_toggle_button_set_active (self->unfolded, TRUE);
  show_prose (self->text, has_afterword ? "" : part->text);
  show_prose (self->afterword, has_afterword ? part->afterword : "");
  grl_paragraph_show (self->task, is_done ? success : part->task);
  grl_widget_set_class (self->task, "success", is_done);
  gtk_widget_set_visible (self->hint_button,
                          !is_done && *part->hint != '\0'
                              && !gtk_widget_get_visible (GTK_WIDGET (self->hint)));
  gtk_widget_set_visible (self->solution_button, !is_done && part->solution->len > 0);
  gtk_widget_set_visible (self->next_button, is_done);
}

/* What was found of the last state stays until this one is judged, so that nothing blinks. */
static void
refresh (GrlLessonPanel *self)
{
  const GrlProgress *progress = grl_tutor_get_progress (self->tutor);
  gboolean is_new;

  if ((progress != NULL ? progress->lesson : NULL) != self->lesson)
    start_lesson (self, progress != NULL ? progress->lesson : NULL);
  if (progress == NULL)
    return;
  is_new = progress->part != self->part;
  if (is_new)
    start_part (self, progress);
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->goals)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    grl_goal_row_refresh (row);
  if (is_new || grl_tutor_get_judgement (self->tutor) != NULL)
    show_state (self);
}

void
grl_window_open_lesson (GrlWindow *window, const GrlLesson *lesson)
{
  g_autoptr (GrlDocument) document = grl_document_new_for_lesson (lesson);

  grl_window_open_document (window, document);
}

/* A clip stays as it is, to be explored. */
static void
close_lesson (GrlLessonPanel *self)
{
  GrlDocument *document = grl_tutor_get_document (self->tutor);
  g_autoptr (GrlProblem) clip = self->lesson->start != NULL
                                    ? grl_problem_ref (grl_document_get_settled_state (document))
                                    : NULL;

  if (clip == NULL)
    grl_window_show_page (self->window, GRL_PAGE_START, NULL);
  else if (grl_document_get_path (document) != NULL)
    grl_window_open_problem (self->window, clip, NULL);
  else
    grl_workspace_open (self->workspace, clip, NULL);
}

static void
go_on (GrlLessonPanel *self)
{
  if (!grl_progress_is_at_last_part (grl_tutor_get_progress (self->tutor)))
    grl_lesson_edit (self, self->tutor, GRL_EDIT_NEXT_PART);
  else if (self->lesson->plan->is_handout)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.save", NULL);
  else if (self->next != NULL)
    grl_window_open_lesson (self->window, self->next);
  else
    grl_window_show_page (self->window, GRL_PAGE_START, NULL);
}

static void
show_hint (GrlLessonPanel *self)
{
  grl_paragraph_show (self->hint, grl_lesson_part (self->lesson, self->part)->hint);
  gtk_widget_hide (self->hint_button);
}

static void
start_again (GrlLessonPanel *self)
{
  grl_document_jump (grl_tutor_get_document (self->tutor), 0);
}

static void
show_solution (GrlLessonPanel *self)
{
  g_autoptr (GError) error = NULL;

  if (!grl_tutor_show_solution (self->tutor, &error))
    grl_window_notify (self->window, error->message);
}

/* On a small screen the step of an explanation needs the room. */
static void
fold (GrlLessonPanel *self)
{
  gtk_toggle_button_set_active (self->unfolded, FALSE);
}

static void
dispose (GObject *object)
{
  GrlLessonPanel *self = GRL_LESSON_PANEL (object);

  if (self->tutor != NULL)
    g_signal_handlers_disconnect_by_data (self->tutor, self);
  G_OBJECT_CLASS (grl_lesson_panel_parent_class)->dispose (object);
  g_clear_object (&self->tutor);
  g_clear_object (&self->workspace);
  g_clear_pointer (&self->lesson, grl_lesson_unref);
  g_clear_pointer (&self->next, grl_lesson_unref);
}

static void
grl_lesson_panel_class_init (GrlLessonPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("lesson-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, title);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, text);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, task);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, hint);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, afterword);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, goals);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, text_slot);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, goal_slot);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, unfolded);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, hint_button);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, solution_button);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, next_button);
  gtk_widget_class_bind_template_child (widget_class, GrlLessonPanel, close_button);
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

GtkWidget *
grl_lesson_panel_new (GrlWindow *window, GrlTutor *tutor)
{
  GrlLessonPanel *self = g_object_new (GRL_TYPE_LESSON_PANEL, NULL);

  self->window = window;
  self->workspace = g_object_ref (grl_window_get_workspace (window));
  self->tutor = g_object_ref (tutor);
  if (grl_document_get_kind (grl_tutor_get_document (tutor)) == &grl_clip_kind)
    grl_widget_watch (self, self->workspace, "stepped", fold);
  else
    gtk_widget_hide (GTK_WIDGET (self->unfolded));
  g_signal_connect_after (self, "map", G_CALLBACK (borrow_view), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (give_view_back), NULL);
  grl_widget_watch (self, tutor, "changed", refresh);
  refresh (self);
  return GTK_WIDGET (self);
}

void
grl_lesson_panel_attach (GrlWindow *window)
{
  g_autoptr (GrlTutor) tutor = grl_tutor_new (grl_window_get_document (window, &grl_clip_kind));

  grl_explorer_add (grl_window_get_explorer (window), GRL_SECTION_ABOVE_VERDICT,
                    grl_lesson_panel_new (window, tutor));
}

void
grl_lesson_panel_show (GrlWindow *window, GrlDocument *document)
{
  grl_workspace_open_document (grl_window_get_workspace (window), document);
  grl_window_show_page (window, GRL_PAGE_CLIP, NULL);
}

gboolean
grl_lesson_panel_take_files (GrlWindow *window, const GrlInputs *inputs)
{
  if (grl_inputs_len (inputs) == 0 || !grl_input_is_lesson (grl_inputs_at (inputs, 0)))
    return FALSE;
  grl_window_read_document (window, NULL, inputs, grl_window_open_document);
  return TRUE;
}
