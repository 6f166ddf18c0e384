#include "gtk/shell/welcome.h"

#include "gtk/lesson/lesson-panel.h"
#include "gtk/widgets/widgets.h"
#include "io/design/design-set.h"
#include "scene/draw/design-view.h"
#include "scene/export.h"
#include "teach/example-design.h"

#include <glib/gi18n-lib.h>

enum
{
  THUMBNAIL_WIDTH = 170,
  THUMBNAIL_HEIGHT = 165,
  SUMMARY_CHARS = 18
};

#define GRL_TYPE_WELCOME (grl_welcome_get_type ())
G_DECLARE_FINAL_TYPE (GrlWelcome, grl_welcome, GRL, WELCOME, AdwBin)

struct _GrlWelcome
{
  AdwBin parent;

  GrlWindow *window;
  GtkFlowBox *examples, *lessons, *course;
  GtkLabel *faults;
};

G_DEFINE_FINAL_TYPE (GrlWelcome, grl_welcome, ADW_TYPE_BIN)

static void
paint_thumbnail (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer picture)
{
  grl_picture_get_look (picture)->dark =
      adw_style_manager_get_dark (adw_style_manager_get_default ());
  grl_picture_set_size (picture, 2 * width, 2 * height);
  grl_picture_fit (picture);
  cairo_scale (cr, 0.5, 0.5);
  grl_picture_paint (picture, cr);
}

/* Takes the picture. */
static GtkWidget *
make_thumbnail (GrlPicture *picture)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", THUMBNAIL_WIDTH,
                                  "content-height", THUMBNAIL_HEIGHT, NULL);

  grl_picture_set_view (picture, GRL_VIEW_FLAT);
  grl_picture_get_look (picture)->no_labels = TRUE;
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), paint_thumbnail, picture,
                                  (GDestroyNotify) grl_picture_free);
  grl_widget_watch (area, adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw);
  return area;
}

/* Only the button takes the focus, not the flow box's cell around it. */
static GtkWidget *
add_card (GtkFlowBox *cards, GtkWidget *content, const char *name)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", content, "overflow", GTK_OVERFLOW_HIDDEN, NULL);

  gtk_widget_add_css_class (button, "card");
  grl_widget_set_name (button, name);
  gtk_flow_box_append (cards, button);
  gtk_widget_set_focusable (gtk_widget_get_parent (button), FALSE);
  return button;
}

static void
open_example (GrlWelcome *self, GObject *button)
{
  grl_window_open_problem (self->window, g_object_get_data (button, "problem"), NULL);
}

static GtkWidget *
add_example_card (GrlWelcome *self, const GrlExample *example, GrlPicture *picture)
{
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkWidget *summary = g_object_new (GTK_TYPE_LABEL, "label", _ (example->summary), "wrap", TRUE,
                                     "xalign", 0.0, "max-width-chars", SUMMARY_CHARS, NULL);

  gtk_widget_add_css_class (summary, "detail");
  gtk_box_append (content, make_thumbnail (picture));
  gtk_box_append (content, GTK_WIDGET (grl_label_new (_ (example->title), "heading")));
  gtk_box_append (content, summary);
  return add_card (self->examples, GTK_WIDGET (content), _ (example->title));
}

static void
open_example_design (GrlWelcome *self)
{
  grl_window_open_files (self->window, grl_example_design_paths ());
}

static void
add_example_design (GrlWelcome *self)
{
  g_autoptr (GrlDesign) design = grl_design_load (grl_example_design_paths (), NULL);
  g_autoptr (GrlDesignView) view = grl_design_view_new (design);
  g_autoptr (GArray) markers = grl_design_check (design, NULL, NULL);
  GrlPicture *picture = grl_picture_new ();

  view->prefers_shapes = TRUE;
  grl_picture_set_scene (picture, view->map);
  grl_picture_set_size (picture, 2 * THUMBNAIL_WIDTH, 2 * THUMBNAIL_HEIGHT);
  grl_design_view_aim (view, picture, markers);
  grl_widget_watch (self, add_example_card (self, grl_example_design (), picture), "clicked",
                    open_example_design);
}

static void
add_example (GrlWelcome *self, const GrlExample *example)
{
  GrlProblem *problem = grl_example_open (example->name, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  GrlPicture *picture = grl_picture_new ();
  GtkWidget *button;

  grl_picture_show_answer (picture, answer, FALSE);
  button = add_example_card (self, example, picture);
  g_object_set_data_full (G_OBJECT (button), "problem", problem,
                          (GDestroyNotify) grl_problem_unref);
  grl_widget_watch (self, button, "clicked", open_example);
}

static void
open_lesson (GrlWelcome *self, GObject *button)
{
  grl_window_open_lesson (self->window, g_object_get_data (button, "lesson"));
}

static void
add_lesson (GrlWelcome *self, const GrlLesson *lesson, int number)
{
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  GtkLabel *numeral = GTK_LABEL (gtk_label_new (grl_number (number).text));
  GtkWidget *title = GTK_WIDGET (grl_label_new (lesson->title, NULL));
  GtkWidget *button;

  gtk_widget_add_css_class (GTK_WIDGET (numeral), "numeral");
  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (content, GTK_WIDGET (numeral));
  gtk_box_append (content, title);
  if (grl_lesson_was_solved (lesson))
    gtk_box_append (content, grl_check_mark_new (_ ("Solved")));
  button = add_card (lesson->start != NULL ? self->lessons : self->course, GTK_WIDGET (content),
                     lesson->title);
  gtk_widget_set_tooltip_text (button, lesson->task);
  g_object_set_data_full (G_OBJECT (button), "lesson", grl_lesson_ref (lesson),
                          (GDestroyNotify) grl_lesson_unref);
  grl_widget_watch (self, button, "clicked", open_lesson);
}

static void
remove_cards (GtkFlowBox *cards)
{
  for (GtkFlowBoxChild *card; (card = gtk_flow_box_get_child_at_index (cards, 0)) != NULL;)
    gtk_flow_box_remove (cards, GTK_WIDGET (card));
}

/* The lessons are read anew each time, for a teacher who is writing one. */
static void
map (GtkWidget *widget)
{
  GrlWelcome *self = GRL_WELCOME (widget);
  g_autoptr (GPtrArray) faults = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) lessons = grl_lessons_list_all (faults);
  g_autofree char *fault_lines = g_strjoinv ("\n", (char **) faults->pdata);
  g_autofree char *fault_text = grl_text_printable (fault_lines);
  gboolean has_examples = gtk_flow_box_get_child_at_index (self->examples, 0) != NULL;

  if (!has_examples)
    add_example_design (self);
  for (guint i = 0; !has_examples && grl_example_get (i) != NULL; i++)
    add_example (self, grl_example_get (i));
  remove_cards (self->lessons);
  remove_cards (self->course);
  for (guint i = 0; i < lessons->len; i++)
    add_lesson (self, lessons->pdata[i], (int) i + 1);
  grl_label_show (self->faults, fault_text);
  GTK_WIDGET_CLASS (grl_welcome_parent_class)->map (widget);
}

static void
grl_welcome_class_init (GrlWelcomeClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->map = map;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("welcome.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlWelcome, examples);
  gtk_widget_class_bind_template_child (widget_class, GrlWelcome, lessons);
  gtk_widget_class_bind_template_child (widget_class, GrlWelcome, course);
  gtk_widget_class_bind_template_child (widget_class, GrlWelcome, faults);
}

static void
grl_welcome_init (GrlWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
show_welcome (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  grl_window_show_page (window, GRL_PAGE_START, NULL);
}

void
grl_welcome_invite (GrlWindow *window)
{
  AdwToast *toast = adw_toast_new (_ ("This is an example"));

  adw_toast_set_button_label (toast, _ ("_Lessons and Examples"));
  adw_toast_set_action_name (toast, "win.welcome");
  grl_window_add_toast (window, toast);
}

void
grl_welcome_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = { { "welcome", show_welcome } };
  GrlWelcome *self = g_object_new (GRL_TYPE_WELCOME, NULL);

  self->window = window;
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  grl_window_add_page (window, GRL_PAGE_START, GTK_WIDGET (self), NULL);
  grl_window_add_menu_item (window, _ ("_Lessons and Examples"), "win.welcome");
}
