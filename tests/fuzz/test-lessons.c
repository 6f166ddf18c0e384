/* Damaged lessons on designs, class lists and handed-in work are refused with a place and a cause,
 * or can be used. */
#include "fuzz.h"
#include "support/support.h"

#include "session/lesson/lesson-document.h"
#include "teach/homework/homework.h"
#include "teach/homework/work-file.h"

#define SECONDS 0.02

static void
try_lesson (const char *text, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GHashTable) no_files = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GrlLesson) lesson =
      grl_lesson_parse_from (text, "x", &(GrlLessonOrigin){ no_files }, &error);
  GrlBudget budget = grl_budget_share (NULL, SECONDS);
  g_autofree char *handout = NULL;
  g_autoptr (GrlWorkFile) work = NULL;

  if (lesson == NULL)
    {
      assert_error_like (error, "x*:*: *");
      return;
    }
  grl_lesson_verify (lesson, &budget, NULL);
  handout = grl_work_file_write (lesson, TRUE, NULL);
  work = grl_work_file_parse (handout, "handout", &error);
  g_assert_no_error (error);
  grl_lesson_unref (grl_work_file_get_lesson (work, "handout", &error));
  g_assert_no_error (error);
}

static void
test_lessons (void)
{
  g_autofree char *first = test_read_source ("data/course/25-reading-a-report.lesson");
  g_autofree char *second = test_read_source ("data/course/26-routers-fault.lesson");
  g_autofree char *third = test_read_source ("data/course/29-what-a-rule-costs.lesson");

  test_fuzz ((const char *[]){ first, second, third, NULL }, 600, try_lesson, NULL);
}

static void
try_class_list (const char *text, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) students = grl_class_list_parse (text, "x", &error);

  if (students == NULL)
    assert_error_like (error, "x:*: *");
  for (guint i = 0; students != NULL && i < students->len; i++)
    {
      const GrlStudent *student = students->pdata[i];

      g_assert_null (strpbrk (student->stem, "/\\.: \n"));
      g_assert_true (grl_class_list_find_in (students, student->stem) == student);
    }
}

static void
test_class_lists (void)
{
  test_fuzz ((const char *[]){ "Ada Lovelace\nMüller, Jörg\n=1+1\n../x\nada lovelace\n",
                               "id;Name;mail\n1;\"Bo \"\"B\"\" Li\";b@example.org\n2;李 雷;\n",
                               NULL },
             2000, try_class_list, NULL);
}

static void
try_work (const char *text, gpointer lessons)
{
  g_autofree char *path = test_scratch_path ("work.gridlock");
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDocument) document = NULL;

  test_write_quickly (path, text);
  document = grl_document_load_project (path, &error);
  if (document == NULL)
    assert_error_like (error, "?*");
  for (GrlLesson **lesson = lessons; *lesson != NULL; lesson++)
    {
      g_autoptr (GPtrArray) grades =
          grl_lesson_grade (*lesson, NULL, (const char *[]){ path, NULL }, 0, NULL, NULL);

      g_assert_cmpuint (grades->len, ==, 1);
      g_free (grl_grades_to_csv (grades, *lesson));
    }
}

static char *
write_work (const GrlLesson *lesson)
{
  return grl_work_file_write (lesson, TRUE, grl_lesson_part (lesson, 0)->solution);
}

static void
test_work (void)
{
  g_autoptr (GrlLesson) clip = grl_lesson_open_built_in ("03-end-of-line");
  g_autoptr (GrlLesson) design = grl_lesson_open_built_in ("13-short");
  g_autofree char *first = write_work (clip), *second = write_work (design);

  test_fuzz ((const char *[]){ first, second, NULL }, 300, try_work,
             (GrlLesson *[]){ clip, design, NULL });
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fuzz/lessons-on-designs", test_lessons);
  g_test_add_func ("/fuzz/class-lists", test_class_lists);
  g_test_add_func ("/fuzz/work", test_work);
  return g_test_run ();
}
