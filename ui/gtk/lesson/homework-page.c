#include "gtk/lesson/homework-page.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "teach/homework/homework.h"

#include <glib/gi18n-lib.h>

#define PAGE_NAME "homework"
#define SECONDS 60 /* for each student */
#define NAME_CHARS 28

#define GRL_TYPE_HOMEWORK_PAGE (grl_homework_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlHomeworkPage, grl_homework_page, GRL, HOMEWORK_PAGE, GtkBox)

struct _GrlHomeworkPage
{
  GtkBox parent;

  GrlWindow *window;
  GrlRunner *runner;
  GPtrArray *listed;   /* of GrlLesson */
  GPtrArray *students; /* or NULL */
  char *csv;

  GtkDropDown *lessons;
  GtkLabel *class_name, *summary;
  GtkGrid *table;
  GtkSpinner *spinner;
  GtkWidget *actions, *forget_button, *export_button, *stop_button;
};

G_DEFINE_FINAL_TYPE (GrlHomeworkPage, grl_homework_page, GTK_TYPE_BOX)

typedef struct
{
  GrlLesson *lesson;
  GPtrArray *students, *grades;
  GStrv paths;
  char *caveat;
  GError *error;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  grl_lesson_unref (job->lesson);
  g_clear_pointer (&job->students, g_ptr_array_unref);
  g_clear_pointer (&job->grades, g_ptr_array_unref);
  g_strfreev (job->paths);
  g_free (job->caveat);
  g_clear_error (&job->error);
  g_free (job);
}

static GrlHomeworkPage *
page_of (GrlWindow *window)
{
  return g_object_get_data (G_OBJECT (window), PAGE_NAME);
}

static const GrlLesson *
get_lesson (GrlHomeworkPage *self)
{
  return self->listed->pdata[gtk_drop_down_get_selected (self->lessons)];
}

static void
set_busy (GrlHomeworkPage *self, gboolean is_busy)
{
  gtk_spinner_set_spinning (self->spinner, is_busy);
  gtk_widget_set_sensitive (self->actions, !is_busy);
  gtk_widget_set_visible (self->stop_button, is_busy);
}

static void
stop (GrlHomeworkPage *self)
{
  grl_runner_cancel (self->runner);
  set_busy (self, FALSE);
}

static void
start (GrlHomeworkPage *self, GrlTaskFunc *func, const char *const *paths)
{
  Job job = { grl_lesson_ref (get_lesson (self)),
              self->students != NULL ? g_ptr_array_ref (self->students) : NULL,
              .paths = g_strdupv ((GStrv) paths) };

  set_busy (self, TRUE);
  grl_runner_start (self->runner, func, g_memdup2 (&job, sizeof job), free_job);
}

static void
end_handing_out (gpointer owner, gpointer result)
{
  GrlHomeworkPage *self = owner;
  const Job *job = result;
  guint count = job->students != NULL ? job->students->len : 1;
  g_autofree char *news = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u handout was written", "%u handouts were written", count),
      count);

  set_busy (self, FALSE);
  grl_paragraph_show (self->summary, job->error == NULL ? job->caveat : NULL);
  if (job->error != NULL)
    grl_window_show_error (self->window, _ ("Nothing Was Handed Out"), job->error);
  else
    grl_window_notify (self->window, news);
}

static void
hand_out (GrlTask *task, gpointer input)
{
  Job *job = input;

  grl_lesson_hand_out (job->lesson, job->students, job->paths[0], SECONDS,
                       grl_task_get_budget (task), &job->caveat, &job->error);
  grl_task_finish (task, end_handing_out, job, NULL);
}

static void
start_handing_out (GrlWindow *window, const char *const *paths)
{
  start (page_of (window), hand_out, paths);
}

static void
choose_handout (GrlHomeworkPage *self)
{
  g_autofree char *name = g_strconcat (get_lesson (self)->name, GRL_HANDOUT_SUFFIX, NULL);
  GrlFileQuestion one = { _ ("Hand Out"), name, _ ("Handouts"),
                          (const char *[]){ GRL_DOCUMENT_SUFFIX, NULL } };
  GrlFileQuestion all = { _ ("Folder for the Handouts") };

  grl_window_choose_files (self->window, self->students != NULL ? &all : &one, start_handing_out);
}

/* `style` is that of the third cell, or of all in the first row. */
static void
add_row (GrlHomeworkPage *self, int row, const char *const cells[4], const char *style)
{
  for (int i = 0; i < 4; i++)
    {
      g_autofree char *text = grl_text_printable (cells[i] != NULL ? cells[i] : "");
      GtkLabel *label = grl_label_new (text, row == 0 || i == 2 ? style : NULL);

      gtk_label_set_max_width_chars (label, NAME_CHARS);
      g_object_set (label, "yalign", 0.0, "wrap", i == 3, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "ellipsize", i < 2 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
      gtk_widget_set_hexpand (GTK_WIDGET (label), i == 3);
      gtk_widget_set_tooltip_text (GTK_WIDGET (label), text);
      gtk_grid_attach (self->table, GTK_WIDGET (label), i, row, 1, 1);
    }
}

static void
show_grades (gpointer owner, gpointer result)
{
  GrlHomeworkPage *self = owner;
  const Job *job = result;
  g_autofree char *summary = NULL;
  guint n_solved = 0;

  set_busy (self, FALSE);
  if (job->error != NULL)
    {
      grl_window_show_error (self->window, _ ("Nothing Was Graded"), job->error);
      return;
    }
  for (GtkWidget *cell; (cell = gtk_widget_get_first_child (GTK_WIDGET (self->table))) != NULL;)
    gtk_grid_remove (self->table, cell);
  add_row (self, 0, (const char *[]){ _ ("Student"), _ ("File"), _ ("Result"), _ ("Reason") },
           "heading");
  for (guint i = 0; i < job->grades->len; i++)
    {
      const GrlGrade *grade = job->grades->pdata[i];
      g_autofree char *file =
          grade->file != NULL ? g_filename_display_basename (grade->file) : NULL;

      n_solved += grade->status == GRL_GRADE_SOLVED;
      add_row (self, (int) i + 1,
               (const char *[]){ grade->student, file, grl_grade_status_title (grade->status),
                                 grade->reason },
               grade->status == GRL_GRADE_SOLVED ? "success" : "error");
    }
  summary =
      g_strdup_printf (_ ("%s: %u of %u solved"), job->lesson->title, n_solved, job->grades->len);
  grl_paragraph_show (self->summary, summary);
  g_free (self->csv);
  self->csv = grl_grades_to_csv (job->grades, job->lesson);
  gtk_widget_set_sensitive (self->export_button, TRUE);
}

static void
grade (GrlTask *task, gpointer input)
{
  Job *job = input;

  job->grades = grl_lesson_grade (job->lesson, job->students, (const char *const *) job->paths,
                                  SECONDS, grl_task_get_budget (task), &job->error);
  grl_task_finish (task, show_grades, job, NULL);
}

static void
start_grading (GrlWindow *window, const char *const *paths)
{
  start (page_of (window), grade, paths);
}

static void
choose_work (GrlHomeworkPage *self)
{
  GrlFileQuestion question = { _ ("Folder of the Work Handed In") };

  grl_window_choose_files (self->window, &question, start_grading);
}

static void
write_table (GrlWindow *window, const char *const *paths)
{
  g_autoptr (GError) error = NULL;

  grl_file_write (paths[0], page_of (window)->csv, -1, &error);
  grl_window_report_export (window, paths[0], error);
}

static void
choose_table (GrlHomeworkPage *self)
{
  GrlFileQuestion question = { _ ("Export CSV"), "grades.csv", _ ("Tables"),
                               (const char *[]){ "csv", NULL } };

  grl_window_choose_files (self->window, &question, write_table);
}

static void
forget_class (GrlHomeworkPage *self)
{
  g_clear_pointer (&self->students, g_ptr_array_unref);
  grl_label_show (self->class_name, "");
  gtk_widget_hide (self->forget_button);
}

static void
load_class (GrlWindow *window, const char *const *paths)
{
  GrlHomeworkPage *self = page_of (window);
  g_autoptr (GError) error = NULL;
  GPtrArray *students = grl_class_list_load (paths[0], &error);
  g_autofree char *name = g_filename_display_basename (paths[0]), *text = NULL;

  if (students == NULL)
    {
      grl_window_show_error (window, _ ("The File Cannot Be Opened"), error);
      return;
    }
  forget_class (self);
  self->students = students;
  text = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %u student", "%s: %u students", students->len), name,
      students->len);
  grl_paragraph_show (self->class_name, text);
  gtk_widget_show (self->forget_button);
}

static void
choose_class (GrlHomeworkPage *self)
{
  GrlFileQuestion question = { _ ("Open a Class List"), NULL, _ ("Class lists"),
                               (const char *[]){ "txt", "csv", NULL } };

  grl_window_choose_files (self->window, &question, load_class);
}

static void
list_lesson (GrlHomeworkPage *self, const GrlLesson *lesson)
{
  g_ptr_array_add (self->listed, grl_lesson_ref (lesson));
  gtk_string_list_take (GTK_STRING_LIST (gtk_drop_down_get_model (self->lessons)),
                        grl_text_printable (lesson->title));
}

static void
take_lesson (GrlWindow *window, const GrlInputs *inputs)
{
  GrlHomeworkPage *self = page_of (window);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlLesson) lesson = grl_input_parse_own_lesson (grl_inputs_at (inputs, 0), &error);

  if (lesson == NULL)
    {
      grl_window_show_error (window, _ ("The File Cannot Be Opened"), error);
      return;
    }
  list_lesson (self, lesson);
  gtk_drop_down_set_selected (self->lessons, self->listed->len - 1);
}

static void
read_lesson (GrlWindow *window, const char *const *paths)
{
  grl_window_read_files (window, paths, take_lesson);
}

static void
choose_lesson (GrlHomeworkPage *self)
{
  GrlFileQuestion question = { _ ("Open a Lesson"), NULL, _ ("Lessons"),
                               (const char *[]){ "lesson", NULL } };

  grl_window_choose_files (self->window, &question, read_lesson);
}

static void
dispose (GObject *object)
{
  GrlHomeworkPage *self = GRL_HOMEWORK_PAGE (object);

  g_clear_pointer (&self->runner, grl_runner_free);
  g_clear_pointer (&self->listed, g_ptr_array_unref);
  g_clear_pointer (&self->students, g_ptr_array_unref);
  g_clear_pointer (&self->csv, g_free);
  G_OBJECT_CLASS (grl_homework_page_parent_class)->dispose (object);
}

static void
grl_homework_page_class_init (GrlHomeworkPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("homework-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, lessons);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, class_name);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, summary);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, table);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, actions);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, forget_button);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, export_button);
  gtk_widget_class_bind_template_child (widget_class, GrlHomeworkPage, stop_button);
  gtk_widget_class_bind_template_callback (widget_class, choose_lesson);
  gtk_widget_class_bind_template_callback (widget_class, choose_class);
  gtk_widget_class_bind_template_callback (widget_class, forget_class);
  gtk_widget_class_bind_template_callback (widget_class, choose_handout);
  gtk_widget_class_bind_template_callback (widget_class, choose_work);
  gtk_widget_class_bind_template_callback (widget_class, choose_table);
  gtk_widget_class_bind_template_callback (widget_class, stop);
}

static void
grl_homework_page_init (GrlHomeworkPage *self)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list_all (NULL);
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  self->runner = grl_runner_new (self);
  self->listed = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);
  gtk_drop_down_set_model (self->lessons, G_LIST_MODEL (titles));
  for (guint i = 0; i < lessons->len; i++)
    list_lesson (self, lessons->pdata[i]);
}

static void
show_page (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  if (page_of (window) == NULL)
    {
      GrlHomeworkPage *self = g_object_new (GRL_TYPE_HOMEWORK_PAGE, NULL);

      self->window = window;
      g_object_set_data (window, PAGE_NAME, self);
      grl_window_add_page (window, PAGE_NAME, GTK_WIDGET (self), NULL);
    }
  grl_window_show_page (window, PAGE_NAME, _ ("Homework"));
}

void
grl_homework_page_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = { { "homework", show_page } };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  grl_window_add_menu_item (window, _ ("_Homework"), "win.homework");
}
