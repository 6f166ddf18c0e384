#include "support/support.h"

#include "session/lesson/lesson-document.h"
#include "teach/homework/homework.h"
#include "teach/homework/work-file.h"
#include "teach/progress.h"

#define N_STUDENTS 30

/* What the i-th student does. */
enum
{
  SOLVES,
  CHEATS, /* by weakening the goals in the file */
  RESTS,
  SWAPS, /* hands in the work of the one who solves */
  DAMAGES,
  SKIPS,
  N_WAYS
};

static char *
path_of (const char *folder, const GPtrArray *students, guint i)
{
  return g_strconcat (folder, "/", ((const GrlStudent *) students->pdata[i])->stem,
                      GRL_HANDOUT_SUFFIX, NULL);
}

/* Opens the handout as a student does, makes the edits of the first parts, and saves it. */
static void
work_on (const char *path, const GrlLesson *variant, int n_parts)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDocument) document = grl_document_load_project (path, &error);
  g_autoptr (GrlDocument) again = NULL;

  g_assert_no_error (error);
  g_assert_true (grl_document_get_hidden (document) & GRL_HIDES_FIXES);
  g_assert_false (grl_document_show_solution (document, NULL));
  for (int i = 0; i < n_parts; i++)
    {
      const GPtrArray *solution = grl_lesson_part (variant, i)->solution;

      g_assert_true (i == 0 || grl_document_edit (document, GRL_EDIT_NEXT_PART, NULL));
      for (guint j = 0; j < solution->len; j++)
        g_assert_true (grl_document_edit (document, solution->pdata[j], NULL));
    }
  g_assert_true (grl_document_save (document, path, NULL));
  again = grl_document_load_project (path, NULL);
  g_assert_cmpstr (grl_document_get_lesson (again)->task, ==, variant->task);
  g_assert_cmpint (grl_document_get_history (again)->position, ==,
                   grl_document_get_history (document)->position);
}

static void
hand_in (const char *folder, const GPtrArray *students, const GPtrArray *variants, guint i)
{
  const GrlLesson *variant = variants->pdata[i];
  g_autofree char *path = path_of (folder, students, i), *read = NULL;
  g_autofree char *solved = path_of (folder, students, i - i % N_WAYS);
  g_autofree char *other = NULL;
  g_autoptr (GString) text = NULL;

  g_assert_true (g_file_get_contents (path, &read, NULL, NULL)
                 && g_file_get_contents (solved, &other, NULL, NULL));
  text = g_string_new (read);
  g_assert_null (strstr (read, "[solution]"));
  g_assert_null (strstr (read, "[afterword]"));
  g_assert_null (strstr (read, g_ptr_array_index (grl_lesson_part (variant, 0)->solution, 0)));
  if (i % N_WAYS == SOLVES)
    work_on (path, variant, grl_lesson_n_parts (variant));
  else if (i % N_WAYS == SKIPS)
    g_assert_no_errno (unlink (path));
  else if (i % N_WAYS == CHEATS)
    {
      g_string_replace (text, "\"change only ", "\"# ", 0);
      g_string_replace (text, "\"edits\": []",
                        variant->start != NULL ? "\"edits\": [\"rule eol off\"]"
                                               : "\"edits\": [\"rule M2.SPACING=5nm\"]",
                        1);
      g_assert_true (grl_file_write (path, text->str, -1, NULL));
    }
  else if (i % N_WAYS == SWAPS)
    g_assert_true (grl_file_write (path, other, -1, NULL));
  else if (i % N_WAYS == DAMAGES)
    g_assert_true (grl_file_write (path, read, (gssize) text->len / 2, NULL));
}

static void
test_a_class_of_thirty (gconstpointer name)
{
  static const GrlGradeStatus expected[] = { GRL_GRADE_SOLVED,    GRL_GRADE_UNSOLVED,
                                             GRL_GRADE_UNTOUCHED, GRL_GRADE_SWAPPED,
                                             GRL_GRADE_BROKEN,    GRL_GRADE_MISSING };
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (name);
  g_autofree char *folder = test_scratch_path ("class");
  g_autoptr (GString) list = g_string_new (NULL);
  g_autoptr (GPtrArray) students = NULL, variants = NULL, grades = NULL;
  g_autoptr (GHashTable) layouts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < N_STUDENTS; i++)
    g_string_append_printf (list, "Student %d\n", i);
  students = grl_class_list_parse (list->str, "class", NULL);
  grl_lesson_hand_out (lesson, students, folder, 0, NULL, NULL, &error);
  g_assert_no_error (error);
  variants = grl_lesson_make_variants (lesson, students, 0, NULL, NULL);
  for (guint i = 0; i < N_STUDENTS; i++)
    {
      g_assert_true (g_hash_table_add (layouts, ((GrlLesson *) variants->pdata[i])->plan->layout));
      hand_in (folder, students, variants, i);
    }
  g_assert_false (grl_lesson_hand_out (lesson, students, folder, 0, NULL, NULL, NULL));

  grades = grl_lesson_grade (lesson, students, (const char *[]){ folder, NULL }, 0, NULL, NULL);
  g_assert_cmpuint (grades->len, ==, N_STUDENTS);
  for (guint i = 0; i < N_STUDENTS; i++)
    {
      const GrlGrade *grade = grades->pdata[i];
      int number = (int) g_ascii_strtoll (grade->student + strlen ("Student "), NULL, 10);

      g_test_message ("%s: %s", grade->student, grade->reason);
      g_assert_cmpstr (grl_grade_status_name (grade->status), ==,
                       grl_grade_status_name (expected[number % N_WAYS]));
    }
}

static char *
write_work (const GrlLesson *lesson, const char *edits)
{
  g_auto (GStrv) lines = g_strsplit (edits, "\n", -1);
  g_autoptr (GPtrArray) list = g_ptr_array_new ();

  for (char **line = lines; *line != NULL; line++)
    g_ptr_array_add (list, *line);
  return grl_work_file_write (lesson, TRUE, list);
}

static void
test_shortcuts_earn_nothing (void)
{
  static const struct
  {
    const char *lesson, *edits;
    int n_parts_done;
  } cases[] = {
    { "27-buried-pin", "answer 1 obstacle\nnext\nmove strap M3 540,280nm by 260,0nm", 2 },
    { "27-buried-pin", "move strap M3 540,280nm by 260,0nm\nanswer 1 obstacle\nnext", 2 },
    { "27-buried-pin", "delete strap M3 540,280nm\nanswer 1 obstacle\nnext", 1 },
    { "28-bottleneck", "layers M2:M3\nanswer 1 280\nnext", 1 },
    { "28-bottleneck", "answer 1 280\nnext\ndelete macro upper", 1 },
    { "28-bottleneck", "answer 1 0\nnext\nmove macro upper by 0,40nm", 1 },
    { "29-what-a-rule-costs", "rule SPACING off\nanswer 1 15\nnext", 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (cases[i].lesson);
      g_autofree char *text = write_work (lesson, cases[i].edits);
      g_autofree char *path = test_scratch_file ("work.gridlock", text);
      g_autoptr (GPtrArray) grades =
          grl_lesson_grade (lesson, NULL, (const char *[]){ path, NULL }, 0, NULL, NULL);
      const GrlGrade *grade = grades->pdata[0];

      g_test_message ("%s: %s", cases[i].edits, grade->reason);
      g_assert_null (strstr (grade->reason, "cannot be made"));
      g_assert_cmpint (grade->n_parts_done, ==, cases[i].n_parts_done);
    }
}

static void
test_a_later_part_keeps_the_answer (void)
{
  static const char *const cases[][3] = {
    { "27-buried-pin", "answer 1 congestion", "Obstacle" },
    { "28-bottleneck", "answer 1 0", "280" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in (cases[i][0]);
      g_autoptr (GrlLesson) handout = grl_lesson_parse_from (
          lesson->plan->task, "x", &(GrlLessonOrigin){ .is_handout = TRUE }, NULL);
      g_autoptr (GrlProgress) progress = grl_progress_new (handout);
      g_autoptr (GrlJudgement) judgement = NULL;
      g_autofree char *all = NULL, *shown = NULL;

      g_assert_true (grl_progress_edit (progress, cases[i][1], NULL, NULL));
      g_assert_true (grl_progress_edit (progress, GRL_EDIT_NEXT_PART, NULL, NULL));
      judgement = grl_progress_judge (progress, NULL);
      all = grl_judgement_describe_findings (judgement, 0);
      shown = grl_judgement_describe_findings (judgement, grl_progress_get_hidden (progress));
      g_assert_nonnull (strstr (all, cases[i][2]));
      g_assert_null (strstr (shown, cases[i][2]));
    }
}

static void
test_a_folder_names_its_student (void)
{
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in ("03-end-of-line");
  g_autoptr (GPtrArray) students = grl_class_list_parse ("Ada L.\nBo\n", "class", NULL);
  g_autofree char *top = test_scratch_path ("returned");
  g_autofree char *folder = g_build_filename (top, "Ada L._17_file", NULL);
  g_autoptr (GPtrArray) grades = NULL;

  g_assert_true (grl_lesson_hand_out (lesson, students, folder, 0, NULL, NULL, NULL));
  grades = grl_lesson_grade (lesson, students, (const char *[]){ top, NULL }, 0, NULL, NULL);
  g_assert_cmpuint (grades->len, ==, 3);
  g_assert_cmpint (((GrlGrade *) grades->pdata[0])->status, ==, GRL_GRADE_UNTOUCHED);
  g_assert_cmpint (((GrlGrade *) grades->pdata[1])->status, ==, GRL_GRADE_SWAPPED);
  g_assert_cmpint (((GrlGrade *) grades->pdata[2])->status, ==, GRL_GRADE_MISSING);
}

static void
test_names_stay_text (void)
{
  g_autoptr (GrlLesson) lesson = grl_lesson_open_built_in ("03-end-of-line");
  g_autoptr (GPtrArray) students = grl_class_list_parse (
      "=1+1\n../../up\n-rf\nCON\nMüller, Jörg\n007\nana\nAna\n李 雷\n", "class", NULL);
  g_autoptr (GPtrArray) grades =
      grl_lesson_grade (lesson, students, (const char *[]){ NULL }, 0, NULL, NULL);
  g_autofree char *csv = grl_grades_to_csv (grades, lesson);
  g_autoptr (GHashTable) stems = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  g_test_message ("%s", csv);
  g_assert_cmpuint (students->len, ==, 9);
  for (guint i = 0; i < students->len; i++)
    {
      const char *stem = ((const GrlStudent *) students->pdata[i])->stem;

      g_assert_true (g_regex_match_simple ("^(?!CON$)\\w[\\w-]*$", stem, 0, 0));
      g_assert_true (g_hash_table_add (stems, g_utf8_casefold (stem, -1)));
    }
  g_assert_false (g_regex_match_simple ("^\"?[-=+@]", csv, G_REGEX_MULTILINE, 0));
  g_assert_nonnull (strstr (csv, "\"Müller, Jörg\""));
}

static void
test_variables (void)
{
  static const char *const rows[][2] = {
    { "a 3..9 by 2\nb 5..1", "3 5 8" },
    { "a,b 0.5,2 or 1,1 # a pair", "0.5 2 2.5" },
    { "a M2 or M3\nb 1..2", "x:*“M2” is neither*" },
    { "a,b 1,2 or 3", "x:2: expected*" },
    { "a,b 1..2", "x:2: expected*" },
    { "a 7", "x:2: expected*" },
    { "a,a 1,2 or 3,4", "x:2: *twice" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autofree char *text = g_strdup_printf (
          "[vary]\n%s\n[title]\n{a} {b} "
          "{a+b}\n[text]\n.\n[task]\n.\n[goal]\nunroutable\n[solution]\nadd net n\n",
          rows[i][0]);
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlLesson) lesson = grl_lesson_parse (text, "x", &error);

      g_test_message ("%s", lesson != NULL ? lesson->title : error->message);
      g_assert_true (
          g_pattern_match_simple (rows[i][1], lesson != NULL ? lesson->title : error->message));
    }
}

static void
test_class_lists (void)
{
  static const char *const lists[] = {
    "Ada L\n\nBo\n",
    "Ada\u00a0L\nBo\u00a0\n",
    "Name,Mail\r\nAda L,a@example.org\r\n\"Bo\",b@example.org\r\n",
    "Class of spring;\n\nid;student\n1;Ada L\n;\n2; Bo \n",
  };
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      g_autoptr (GPtrArray) students = grl_class_list_parse (lists[i], "x", NULL);

      g_assert_cmpuint (students->len, ==, 2);
      g_assert_cmpstr (((const GrlStudent *) students->pdata[0])->name, ==, "Ada L");
      g_assert_cmpstr (((const GrlStudent *) students->pdata[1])->name, ==, "Bo");
    }
  g_assert_null (grl_class_list_parse ("Bo\nBo\n", "x", &error));
  assert_error_like (error, "x:2: *");
  g_clear_error (&error);
  g_assert_null (grl_class_list_parse ("id,who\n1,Bo\n", "x", &error));
  assert_error_like (error, "x:2: this looks like a table*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_data_func ("/homework/thirty-clips", "03-end-of-line", test_a_class_of_thirty);
  g_test_add_data_func ("/homework/thirty-designs", "14-metal-spacing", test_a_class_of_thirty);
  g_test_add_func ("/homework/shortcuts-earn-nothing", test_shortcuts_earn_nothing);
  g_test_add_func ("/homework/a-folder-names-its-student", test_a_folder_names_its_student);
  g_test_add_func ("/homework/names-stay-text", test_names_stay_text);
  g_test_add_func ("/homework/a-later-part-keeps-the-answer", test_a_later_part_keeps_the_answer);
  g_test_add_func ("/homework/variables", test_variables);
  g_test_add_func ("/homework/class-lists", test_class_lists);
  return g_test_run ();
}
