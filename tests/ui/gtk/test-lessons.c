/* With "-m slow" every lesson is done. If GRIDLOCK_TEST_SHOTS names a folder, that gets a
 * screenshot of each stage. */
#include "driver.h"

#include "gtk/lesson/lesson-panel.h"
#include "gtk/lesson/lesson-private.h"
#include "teach/homework/homework.h"

#define PROJECTOR_WIDTH 1024
#define PROJECTOR_HEIGHT 640

static const char *const QUIZ = "[title]\nWhy?\n[text]\nLook.\n[task]\nName the rule.\n"
                                "[goal]\nask rule\n[hide]\nclass\n[solution]\nanswer 1 eol\n";

static void
test_welcome_leads_to_an_example (void)
{
  GrlWindow *window = driver_open (NULL, NULL);

  driver_click (driver_find_label (window, "A narrow passage"));
  g_assert_cmpint (driver_await (window, GRL_VERDICT_UNROUTABLE)->conflict->class, ==,
                   GRL_CONFLICT_CONGESTION);
  g_assert_null (driver_peek_label (window, "Show Solution"));
  driver_close (window);
}

static void
test_a_lesson_is_solved_by_hand (void)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list (NULL);
  const GrlLesson *end_of_line = lessons->pdata[2], *via_spacing = lessons->pdata[3];
  GrlWindow *window = driver_open (NULL, NULL);

  driver_click (driver_find_label (window, end_of_line->title));
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_click (driver_find_label (window, "Hint"));
  driver_find_label (window, end_of_line->hint);

  /* Too much: it routes, but that was not the task. */
  driver_drag (window, (GrlSite){ 2, 4, 4 }, (GrlSite){ 2, 4, 2 });
  driver_await (window, GRL_VERDICT_ROUTABLE);
  g_assert_null (driver_peek_label (window, "Solved"));
  driver_drag (window, (GrlSite){ 2, 4, 2 }, (GrlSite){ 2, 4, 3 });
  driver_find_label (window, "Solved");
  g_assert_true (grl_lesson_was_solved (end_of_line));

  driver_click (driver_find_label (window, "Next Lesson"));
  driver_find_label (window, via_spacing->task);
  driver_click (driver_find_label (window, "Show Solution"));
  driver_find_label (window, via_spacing->afterword);
  g_assert_false (grl_lesson_was_solved (via_spacing));
  driver_close (window);
}

static GrlWindow *
open_on_projector (void)
{
  GrlWindow *window = driver_open (NULL, NULL);

  gtk_window_set_default_size (GTK_WINDOW (window), PROJECTOR_WIDTH, PROJECTOR_HEIGHT);
  wait_until (gtk_widget_get_width (GTK_WIDGET (window)) <= PROJECTOR_WIDTH);
  return window;
}

/* Nothing has made the window grow. */
static void
look (GrlWindow *window, const char *name, int part, const char *stage)
{
  const char *folder = g_getenv ("GRIDLOCK_TEST_SHOTS");
  g_autofree char *command = g_strdup_printf (
      "import -window root -crop %dx%d+0+0 +repage '%s/%s-%d%s.png'", PROJECTOR_WIDTH,
      PROJECTOR_HEIGHT, folder != NULL ? folder : "", name, part + 1, stage);
  gint64 painted = g_get_monotonic_time () + (folder != NULL ? G_USEC_PER_SEC / 4 : 0);

  wait_until (g_get_monotonic_time () >= painted);
  if (folder != NULL)
    g_assert_true (g_spawn_command_line_sync (command, NULL, NULL, NULL, NULL));
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, PROJECTOR_WIDTH);
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (window)), <=, PROJECTOR_HEIGHT);
}

static GtkWidget *
find_control (GtkWidget *root, GType type)
{
  GtkWidget *found = G_TYPE_CHECK_INSTANCE_TYPE (root, type) ? root : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (root); found == NULL && child != NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_control (child, type);
  return found;
}

static void
answer_by_hand (GrlWindow *window, const GrlGoal *goal, const char *answer)
{
  GtkWidget *row = gtk_widget_get_parent (driver_find_label (window, goal->text));
  const GrlQuiz *quiz = goal->quiz;

  g_assert (quiz != NULL);
  if (grl_quiz_takes_number (quiz))
    {
      driver_click (find_control (row, GTK_TYPE_ENTRY));
      driver_send ("key ctrl+a");
      driver_enter (answer);
      return;
    }
  for (guint i = 0; i < quiz->words->len; i++)
    if (grl_quiz_is_chosen (quiz, answer, i) && grl_quiz_takes_several (quiz))
      driver_click (
          driver_find_label (find_control (row, GTK_TYPE_FLOW_BOX), quiz->titles->pdata[i]));
    else if (grl_quiz_is_chosen (quiz, answer, i))
      gtk_drop_down_set_selected (GTK_DROP_DOWN (find_control (row, GTK_TYPE_DROP_DOWN)), i + 1);
  driver_click (driver_find_label (row, "Answer"));
}

static void
drag (GrlLessonPage *page, int layer, double x, double y, double dx, double dy)
{
  driver_point_on_world (page->canvas, layer, x, y);
  driver_send ("mousedown 1");
  driver_point_on_world (page->canvas, layer, x + 30, y + 30);
  driver_point_on_world (page->canvas, layer, x + dx, y + dy);
  driver_send ("mouseup 1");
}

/* The first piece of `pieces` that `others` lacks, or NULL. */
static const GrlPiece *
find_changed (const GArray *pieces, const GArray *others)
{
  for (guint i = 0; i < pieces->len; i++)
    {
      const GrlPiece *piece = grl_pieces_at (pieces, i);
      int other = grl_pieces_find (others, piece);

      if (other == GRL_NONE || !grl_box_equal (grl_pieces_at (others, other)->box, piece->box))
        return piece;
    }
  return NULL;
}

/* A cell has none, and is on show wherever a layer is. */
static int
find_layer (GrlLessonPage *page, const GrlPiece *piece)
{
  guint64 hidden = grl_picture_get_camera (grl_canvas_get_picture (page->canvas))->hidden;
  int layer = MAX (GRL_PLANE_LAYER (piece->plane), 1);

  while (hidden & GRL_LAYER_BIT (layer))
    layer++;
  return layer;
}

/* Points there, and tells whether nothing covers the piece. */
static gboolean
is_free (GrlLessonPage *page, const GrlPiece *piece, double x, double y)
{
  const GrlFigure *figure;

  driver_point_on_world (page->canvas, find_layer (page, piece), x, y);
  figure = grl_canvas_get_spot (page->canvas).figure;
  return figure != NULL && figure->object.kind == GRL_OBJECT_OTHER
         && grl_box_equal (grl_pieces_at (page->pieces, figure->object.index)->box, piece->box);
}

static void
move_by_hand (GrlLessonPage *page, const GrlPiece *piece, GrlBox to)
{
  GrlRect from = grl_rect_from_box (piece->box);
  double x = grl_rect_centre_x (from), y = grl_rect_centre_y (from);
  int layer = find_layer (page, piece), grid = page->design->tech->grid;

  if (!is_free (page, piece, x, y))
    x = from.x0 + grl_rect_width (from) / 3;
  if (to.y0 % grid != 0)
    {
      driver_send ("click 1");
      driver_click (GTK_WIDGET (page->snap));
      driver_send ("key Down");
    }
  else if (grl_box_width (to) == grl_box_width (piece->box)
           && grl_box_height (to) == grl_box_height (piece->box))
    drag (page, layer, x, y, to.x0 - from.x0, to.y0 - from.y0);
  else if (to.x0 != from.x0)
    drag (page, layer, from.x0 + 3, y, to.x0 - from.x0, 0);
  else if (to.x1 != from.x1)
    drag (page, layer, from.x1 - 3, y, to.x1 - from.x1, 0);
  else
    drag (page, layer, x, from.y1 - 3, 0, to.y1 - from.y1);
}

/* Does with the mouse what the edit does. */
static void
edit_design_by_hand (GrlLessonPage *page, const GrlLesson *lesson, const char *edit)
{
  g_autoptr (GrlDesign) after = grl_lesson_edit_layout (lesson, page->design, edit, NULL);
  g_autoptr (GArray) old = g_array_ref (page->pieces);
  g_autoptr (GArray) new = grl_design_list_pieces (after, lesson->plan->window);
  const GrlPiece *gone = find_changed (old, new), *come = find_changed (new, old);

  if (come == NULL)
    {
      driver_click (driver_find_label (page, "Set “*"));
      return;
    }
  driver_click (GTK_WIDGET (gone != NULL                  ? page->select_tool
                            : come->kind == GRL_PIECE_VIA ? page->via_tool
                                                          : page->draw_tool));
  if (gone != NULL)
    {
      move_by_hand (page, gone, come->box);
      return;
    }
  gtk_drop_down_set_selected (page->nets, come->index);
  gtk_drop_down_set_selected (page->layers, GRL_PLANE_LAYER (come->plane) - 1);
  if (come->kind == GRL_PIECE_VIA)
    {
      driver_point_on_world (page->canvas, GRL_PLANE_LAYER (come->plane),
                             (come->box.x0 + come->box.x1) / 2.0,
                             (come->box.y0 + come->box.y1) / 2.0);
      driver_send ("click 1");
    }
  else
    drag (page, GRL_PLANE_LAYER (come->plane), come->box.x0, come->box.y0,
          grl_box_width (come->box), grl_box_height (come->box));
}

static gboolean
is_whole_in_view (GtkWidget *label)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (label, GTK_TYPE_SCROLLED_WINDOW);

  return scroller == NULL || gtk_widget_get_height (label) <= gtk_widget_get_height (scroller);
}

static void
do_part (GrlWindow *window, const GrlLesson *lesson, int i)
{
  const GrlLessonPart *part = grl_lesson_part (lesson, i);
  GrlLessonPage *page =
      lesson->start == NULL ? grl_window_get_page (window, &grl_lesson_kind) : NULL;

  driver_find_label (window, part->task);
  wait_until (page != NULL ? grl_tutor_get_judgement (page->tutor) != NULL
                           : grl_workspace_get_answer (grl_window_get_workspace (window)) != NULL);
  look (window, lesson->name, i, "a");
  wait_until (is_whole_in_view (driver_find_label (window, part->text)));
  for (guint j = 0; j < part->solution->len; j++)
    if (grl_edit_is_of_lesson (part->solution->pdata[j]))
      continue;
    else if (page != NULL)
      edit_design_by_hand (page, lesson, part->solution->pdata[j]);
    else
      {
        driver_send ("key ctrl+l");
        driver_enter (part->solution->pdata[j]);
      }
  for (guint j = 0; j < part->goals->len; j++)
    if (grl_lesson_part_goal (part, j)->quiz != NULL)
      answer_by_hand (window, grl_lesson_part_goal (part, j),
                      grl_lesson_part_goal (part, j)->quiz->key);
  driver_find_label (window, i + 1 < grl_lesson_n_parts (lesson) ? "This part is done" : "Solved");
  look (window, lesson->name, i, "b");
}

static void
test_lesson_is_done (gconstpointer name)
{
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (name);
  g_autoptr (GrlLesson) next = grl_lesson_find_next (lesson);
  GrlWindow *window = open_on_projector ();

  grl_window_open_lesson (window, lesson);
  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    {
      if (i > 0)
        driver_click (driver_find_label (window, "Continue"));
      do_part (window, lesson, i);
    }
  driver_click (driver_find_label (window, next != NULL ? "Next Lesson" : "All Lessons"));
  driver_find_label (window, next != NULL ? next->task : "Lessons on Real Rules");
  driver_close (window);
}

static void
test_steps_are_in_view (void)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list (NULL);
  GrlWindow *window = open_on_projector ();
  GtkWidget *counter, *text, *scroller;
  graphene_rect_t bounds;

  look (window, "start", 0, "");
  grl_window_open_lesson (window, lessons->pdata[8]);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_send ("key period period");
  counter = driver_find_label (window, "Step 2 of *");
  scroller = gtk_widget_get_ancestor (counter, GTK_TYPE_SCROLLED_WINDOW);
  text = gtk_widget_get_ancestor (counter, g_type_from_name ("GrlStepper"));
  wait_until (gtk_widget_compute_bounds (text, scroller, &bounds) && bounds.origin.y >= 0
              && bounds.origin.y + bounds.size.height <= gtk_widget_get_height (scroller));
  look (window, "steps", 0, "");
  driver_close (window);
}

static void
test_fixes_are_in_view (void)
{
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in ("12-choosing-a-fix");
  GrlWindow *window = open_on_projector ();
  GtkWidget *fixes, *scroller;
  graphene_rect_t bounds;

  grl_window_open_lesson (window, lesson);
  fixes = gtk_widget_get_ancestor (driver_find_label (window, "Turn “Via spacing” off*"),
                                   g_type_from_name ("GrlFixesPanel"));
  scroller = gtk_widget_get_ancestor (fixes, GTK_TYPE_SCROLLED_WINDOW);
  wait_until (gtk_widget_compute_bounds (fixes, scroller, &bounds) && bounds.origin.y >= 0
              && bounds.origin.y + bounds.size.height <= gtk_widget_get_height (scroller));
  driver_click (driver_find_label (window, "Flip cell u1*"));
  driver_click (driver_find_label (window, "Next Lesson"));

  /* Any other clip has them under its verdict again. */
  g_clear_pointer (&lesson, grl_lesson_unref);
  grl_window_open_lesson (window, lesson = grl_lesson_open_built_in ("03-end-of-line"));
  wait_until (gtk_widget_get_ancestor (fixes, g_type_from_name ("GrlAnswerPanel")) != NULL);
  driver_close (window);
}

static void
test_a_question_hides_its_answer (void)
{
  g_autoptr (GrlLesson) model = grl_lesson_open_built_in ("03-end-of-line");
  g_autofree char *text = g_strconcat (QUIZ, model->plan->layout, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlLesson) lesson = grl_lesson_parse (text, "why.lesson", &error);
  GrlWindow *window = open_on_projector ();
  GrlWorkspace *workspace = grl_window_get_workspace (window);
  const GrlGoal *question;
  g_autofree char *reason = NULL;

  g_assert_no_error (error);
  question = grl_lesson_part_goal (grl_lesson_part (lesson, 0), 0);
  grl_window_open_lesson (window, lesson);
  reason = g_strdup (driver_await (window, GRL_VERDICT_UNROUTABLE)->conflict->text);
  driver_find_label (window, "The lesson leaves it to you*");
  answer_by_hand (window, question, "mar");
  driver_find_label (window, "That is not right*");
  driver_send ("key ctrl+Return");
  driver_find_label (window, "The lesson leaves that to you");
  g_assert_cmpint (grl_session_get_position (grl_workspace_get_session (workspace)), ==, 1);
  g_assert_null (driver_peek_label (window, reason));
  g_assert_null (driver_peek_label (window, "* steps"));
  g_assert_null (grl_picture_get_overlay (
      grl_canvas_get_picture (grl_workspace_get_canvas (workspace)), GRL_OVERLAY_FOCUS));
  look (window, "question", 0, "a");

  answer_by_hand (window, question, "eol");
  driver_find_label (window, reason);
  driver_find_label (window, "Apply");
  look (window, "question", 0, "b");
  driver_close (window);
}

static void
test_homework (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *list = test_scratch_file ("class.txt", "Ada\nBo\n");
  g_autofree char *work = g_build_filename (folder, "Ada.gridlock", NULL);
  g_autofree char *table = test_scratch_path ("grades.csv"), *csv = NULL;
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in ("14-metal-spacing");
  GrlWindow *window = open_on_projector ();
  GtkWidget *page;

  gtk_widget_activate_action (GTK_WIDGET (window), "win.homework", NULL);
  page = grl_window_get_shown_page (window);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (find_control (page, GTK_TYPE_DROP_DOWN)), 13);
  driver_click (driver_find_label (window, "Open List…"));
  driver_choose_file ("Open a Class List", list);
  driver_return_to (window);
  driver_click (driver_find_label (window, "Hand Out…"));
  driver_choose_file ("Folder for the Handouts", folder);
  driver_return_to (window);
  driver_find_label (window, "2 handouts were written");

  grl_window_open_files (window, (const char *[]){ work, NULL });
  driver_find_label (window, "Hint");
  g_assert_null (driver_peek_label (window, "Show Solution"));
  answer_by_hand (window, grl_lesson_part_goal (grl_lesson_part (lesson, 0), 0), "999");
  driver_find_label (window, "Noted*");
  look (window, "homework", 0, "a");
  driver_send ("key ctrl+s");
  wait_until (!grl_document_is_modified (grl_window_get_document (window, &grl_lesson_kind)));

  gtk_widget_activate_action (GTK_WIDGET (window), "win.homework", NULL);
  driver_click (driver_find_label (window, "Grade…"));
  driver_choose_file ("Folder of the Work Handed In", folder);
  driver_return_to (window);
  driver_find_label (window, "*0 of 2 solved");
  look (window, "homework", 0, "b");
  driver_click (driver_find_label (window, "Export CSV…"));
  driver_choose_file ("Export CSV", table);
  wait_until (g_file_get_contents (table, &csv, NULL, NULL));
  g_assert_true (g_pattern_match_simple ("*Ada*unsolved*Bo*untouched*", csv));
  driver_return_to (window);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_autoptr (GPtrArray) lessons = NULL;

  driver_init (&argc, &argv);
  lessons = grl_lessons_list_all (NULL);
  for (guint i = 0; i < lessons->len; i++)
    {
      const char *name = ((const GrlLesson *) lessons->pdata[i])->name;
      g_autofree char *path = g_strconcat ("/lessons/done/", name, NULL);

      if (g_test_slow () || g_str_equal (name, "05-parallel-run") || g_str_equal (name, "13-short"))
        g_test_add_data_func (path, name, test_lesson_is_done);
    }
  g_test_add_func ("/lessons/steps-are-in-view", test_steps_are_in_view);
  g_test_add_func ("/lessons/a-question-hides-its-answer", test_a_question_hides_its_answer);
  g_test_add_func ("/lessons/fixes-are-in-view", test_fixes_are_in_view);
  g_test_add_func ("/lessons/homework", test_homework);
  g_test_add_func ("/lessons/welcome-leads-to-an-example", test_welcome_leads_to_an_example);
  g_test_add_func ("/lessons/a-lesson-is-solved-by-hand", test_a_lesson_is_solved_by_hand);
  return driver_run ();
}
