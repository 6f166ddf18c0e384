#include "render-lesson.h"

#include "lessons.h"

#include "scene/lesson/draw-lesson.h"
#include "scene/lesson/worksheet.h"
#include "teach/homework/homework.h"
#include "teach/nanometres.h"

/* Those of the files, or for each of them a variant for each student. */
static GPtrArray *
list_lessons (GrlCli *cli, const char *class_list, const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) lessons =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_lesson_unref);
  g_autoptr (GPtrArray) students = NULL;

  if (class_list != NULL && (students = grl_class_list_load (class_list, error)) == NULL)
    return NULL;
  for (int i = 0; cli->files[i] != NULL; i++)
    {
      g_autoptr (GrlLesson) lesson = grl_cli_load_lesson (cli, i, error);
      GPtrArray *variants = NULL;

      if (lesson == NULL
          || (students != NULL
              && (variants = grl_lesson_make_variants (lesson, students, 0, budget, error))
                     == NULL))
        return NULL;
      if (variants != NULL)
        g_ptr_array_extend_and_steal (lessons, variants);
      else
        g_ptr_array_add (lessons, g_steal_pointer (&lesson));
    }
  return g_steal_pointer (&lessons);
}

static GBytes *
encode_sheets (const GPtrArray *lessons, gboolean with_answers, const char *path,
               const GrlBudget *budget, GError **error)
{
  GrlPictureFormat format = GRL_PICTURE_PDF;

  return grl_picture_format_for_path (path, &format, error)
             ? grl_worksheets_encode (lessons, with_answers, format, budget, error)
             : NULL;
}

static gboolean
write_sheets (GrlCli *cli, const GrlLessonOptions *options, GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  const GrlBudget *budget = grl_work_budget (work);
  g_autoptr (GPtrArray) lessons = list_lessons (cli, options->class_list, budget, error);
  g_autoptr (GBytes) questions = NULL, answers = NULL;

  if (lessons == NULL
      || (questions = encode_sheets (lessons, FALSE, cli->output, budget, error)) == NULL
      || (options->answer_sheet != NULL
          && (answers = encode_sheets (lessons, TRUE, options->answer_sheet, budget, error))
                 == NULL))
    return FALSE;
  return cli->interrupted
         || (grl_file_write_bytes (cli->output, questions, error)
             && (answers == NULL || grl_file_write_bytes (options->answer_sheet, answers, error)));
}

static GrlJudgement *
judge (GrlCli *cli, GrlDocument *document)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  g_autoptr (GrlProgress) progress = grl_document_get_progress (document);

  return grl_progress_judge (progress, grl_work_budget (work));
}

static char *
write_caption (const GrlJudgement *judgement, GrlHidden hidden)
{
  g_autofree char *verdict =
      judgement->answer != NULL
          ? grl_answer_describe_for_lesson (judgement->answer, !(hidden & GRL_HIDES_MEASURES))
          : NULL;

  return g_strjoin ("\n", grl_progress_get_part (judgement->progress)->task, verdict, NULL);
}

GrlExit
grl_render_lesson (GrlCli *cli, const GrlLessonOptions *options, GrlPicture *picture,
                   gboolean has_view, gboolean with_caption, GError **error)
{
  g_autoptr (GrlDocument) document = NULL;
  g_autoptr (GrlJudgement) judgement = NULL;
  g_autofree char *caption = NULL;
  const GrlLesson *lesson;
  GrlHidden hidden;
  GrlView view;

  if (options->worksheet || options->answer_sheet != NULL || options->class_list != NULL)
    return write_sheets (cli, options, error) ? GRL_EXIT_OK : GRL_EXIT_ERROR;
  if ((document = grl_cli_open_lesson (cli, error)) == NULL
      || (options->solution && !grl_document_show_solution (document, error)))
    return GRL_EXIT_ERROR;
  judgement = judge (cli, document);
  hidden = options->solution ? 0 : grl_document_get_hidden (document);
  lesson = grl_document_get_lesson (document);
  view = lesson->start != NULL ? GRL_VIEW_LAYERS : GRL_VIEW_FLAT;
  if (lesson->plan->view != NULL)
    grl_view_from_name (lesson->plan->view, &view);
  if (!has_view)
    grl_picture_set_view (picture, view);
  grl_picture_get_look (picture)->on_paper = TRUE;
  grl_picture_show_lesson (picture, judgement, hidden, options->question);
  if (grl_picture_get_camera (picture)->width == 0)
    grl_picture_choose_size (picture);
  with_caption &= !options->question;
  if (with_caption)
    caption = write_caption (judgement, hidden);
  if (!cli->interrupted
      && !grl_picture_export (picture, cli->output, with_caption ? lesson->title : NULL, caption,
                              error))
    return GRL_EXIT_ERROR;
  return judgement->is_decided ? GRL_EXIT_OK : GRL_EXIT_UNDECIDED;
}
