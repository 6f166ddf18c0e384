#include "designs/render.h"
#include "cells/picture.h"
#include "commands.h"
#include "designs/design.h"
#include "lessons.h"
#include "render-lesson.h"

#include "model/words/title.h"
#include "scene/draw/draw-steps.h"
#include "scene/export.h"
#include "scene/report.h"

#define LEAST_SIZE 100
#define MOST_SIZE 16000

typedef struct
{
  char *view, *size;
  gboolean dark, graph, by_net, no_names, no_caption, close_up, shapes;
  int step;
  char *cell, *architecture, *cell_width;
  gboolean masks;
  GrlLessonOptions lesson;
} Options;

static void
clear_options (Options *options)
{
  g_free (options->view);
  g_free (options->size);
  g_free (options->cell);
  g_free (options->architecture);
  g_free (options->cell_width);
  g_free (options->lesson.answer_sheet);
  g_free (options->lesson.class_list);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
parse_size (const char *text, int *width, int *height)
{
  g_auto (GStrv) parts = g_strsplit (text, "x", -1);

  return g_strv_length (parts) == 2 && grl_parse_int (parts[0], width)
         && grl_parse_int (parts[1], height) && MIN (*width, *height) >= LEAST_SIZE
         && MAX (*width, *height) <= MOST_SIZE;
}

/* Returns the step's text, or NULL if there is no such step. */
static char *
show_step (GrlPicture *picture, const GrlAnswer *answer, int number, GError **error)
{
  g_autoptr (GrlExplanation) explanation =
      answer->conflict != NULL
          ? grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY)
          : NULL;
  int n_steps = explanation != NULL ? grl_explanation_n_steps (explanation) : 0;
  g_autoptr (GrlScene) overlay = NULL;

  if (number < 1 || number > n_steps)
    {
      grl_fail (error, GRL_ERROR_EDIT, _ ("there is no step %d; the explanation has %d"), number,
                n_steps);
      return NULL;
    }
  overlay = grl_draw_step (grl_picture_get_scene (picture), explanation, number - 1);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, overlay);
  return g_strdup (grl_explanation_step (explanation, number - 1)->text);
}

static gboolean
write_report (GrlCli *cli, const Options *options, const GrlAnswer *answer, GrlView view,
              GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  GrlHtmlReport report = { answer, view, { options->dark, options->by_net, options->no_names } };
  g_autofree char *html = grl_html_report_write (&report, grl_work_budget (work), error);

  g_clear_pointer (&work, grl_work_end);
  return html != NULL && (cli->interrupted || grl_file_write (cli->output, html, -1, error));
}

/* A width of 0 leaves the size to the picture. */
static gboolean
write_picture (GrlCli *cli, const Options *options, const GrlAnswer *answer, GrlView view,
               int width, int height, GError **error)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  const GrlConflict *conflict = answer->conflict;
  g_autofree char *heading =
      g_strdup_printf ("%s: %s", answer->problem->name, grl_verdict_title (answer->verdict));
  g_autofree char *caption =
      conflict != NULL ? g_strdup_printf ("%s. %s", grl_conflict_title (conflict, answer->problem),
                                          conflict->text)
                       : NULL;

  *grl_picture_get_look (picture) = (GrlLook){ options->dark, options->by_net, options->no_names };
  grl_picture_set_view (picture, view);
  grl_picture_show_answer (picture, answer, options->graph);
  if (options->step != 0)
    {
      g_free (caption);
      if ((caption = show_step (picture, answer, options->step, error)) == NULL)
        return FALSE;
    }
  if (options->close_up && conflict != NULL)
    grl_picture_frame (picture,
                       grl_scene_focus (grl_picture_get_overlay (picture, GRL_OVERLAY_FOCUS)));
  if (width > 0)
    grl_picture_set_size (picture, width, height);
  else
    grl_picture_choose_size (picture);
  return grl_picture_export (picture, cli->output, options->no_caption ? NULL : heading,
                             options->no_caption ? NULL : caption, error);
}

static GrlExit
write_design (GrlCli *cli, const Options *options, GrlView view, int width, int height,
              GError **error)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();

  if (options->close_up || options->graph || options->step != 0)
    return grl_cli_refuse (cli, error,
                           _ ("pick a window of the design with one of --box, --pin and --net"));
  *grl_picture_get_look (picture) = (GrlLook){ options->dark, options->by_net, options->no_names };
  if (grl_path_is_html (cli->output))
    return grl_render_design_report (cli, *grl_picture_get_look (picture), error);
  grl_picture_set_view (picture, options->view != NULL ? view : GRL_VIEW_FLAT);
  grl_picture_set_size (picture, width, height);
  return grl_render_design (cli, picture, options->shapes, !options->no_caption, error);
}

static GrlExit
write_cell (GrlCli *cli, const Options *options, int width, int height, GError **error)
{
  GrlCellPictureOptions picture = { options->masks,
                                    options->no_caption,
                                    options->step,
                                    options->view,
                                    width,
                                    height,
                                    { options->dark, options->by_net, options->no_names } };

  return grl_render_cell (cli, options->cell, options->architecture, options->cell_width, picture,
                          error);
}

static GrlAnswer *
solve (GrlCli *cli, const GrlProblem *problem)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);

  return grl_solve (problem, NULL, grl_work_budget (work));
}

static GrlExit
write_lesson (GrlCli *cli, const Options *options, GrlView view, int width, int height,
              GError **error)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();

  *grl_picture_get_look (picture) = (GrlLook){ options->dark, options->by_net, options->no_names };
  grl_picture_set_view (picture, view);
  grl_picture_set_size (picture, width, height);
  return grl_render_lesson (cli, &options->lesson, picture, options->view != NULL,
                            !options->no_caption, error);
}

static gboolean
wants_lesson (const GrlLessonOptions *options)
{
  return options->question || options->solution || options->worksheet
         || options->answer_sheet != NULL || options->class_list != NULL;
}

/* Steps, close-ups and reports are of the conflict, which is then drawn as that of any clip. */
static GrlProblem *
load_lessons_clip (GrlCli *cli, gboolean needs_fixes, GError **error)
{
  g_autoptr (GrlDocument) document = grl_cli_open_lesson (cli, error);

  if (document == NULL)
    return NULL;
  if (grl_document_get_kind (document) != &grl_clip_kind)
    grl_cli_refuse (cli, error, _ ("a lesson on a design has no steps, close-up, graph or report"));
  else if (grl_document_get_hidden (document)
           & (GRL_HIDES_STEPS | (needs_fixes ? GRL_HIDES_FIXES : 0)))
    grl_fail_at (error, cli->files[0], 1, _ ("this command would show what the lesson hides"));
  else
    return grl_problem_ref (grl_document_get_state (document));
  return NULL;
}

static gboolean
parse (GrlCli *cli, Options *options, GError **error)
{
  const GOptionEntry entries[] = {
    { "view", 0, 0, G_OPTION_ARG_STRING, &options->view, N_ ("Arrange the layers so"),
      "layers|flat|3d" },
    { "size", 0, 0, G_OPTION_ARG_STRING, &options->size,
      N_ ("The size in pixels, without the caption"), N_ ("WIDTHxHEIGHT") },
    { "close-up", 0, 0, G_OPTION_ARG_NONE, &options->close_up,
      N_ ("Show only the surroundings of the conflict") },
    { "step", 0, 0, G_OPTION_ARG_INT, &options->step, N_ ("Draw this step of the explanation"),
      "N" },
    { "graph", 0, 0, G_OPTION_ARG_NONE, &options->graph,
      N_ ("Draw the routing graph, with what is ruled out") },
    { "shapes", 0, 0, G_OPTION_ARG_NONE, &options->shapes,
      N_ ("Draw a whole design’s metal, not its pin density") },
    { "cell", 0, 0, G_OPTION_ARG_FILENAME, &options->cell, N_ ("Draw this cell of a netlist"),
      N_ ("NAME") },
    { "arch", 0, 0, G_OPTION_ARG_FILENAME, &options->architecture, N_ ("In this architecture"),
      N_ ("NAME|FILE") },
    { "width", 0, 0, G_OPTION_ARG_FILENAME, &options->cell_width, N_ ("In this many gate pitches"),
      "N" },
    { "masks", 0, 0, G_OPTION_ARG_NONE, &options->masks, N_ ("Draw its masks, not its wires") },
    { "by-net", 0, 0, G_OPTION_ARG_NONE, &options->by_net, N_ ("Colour metal by its net") },
    { "dark", 0, 0, G_OPTION_ARG_NONE, &options->dark, N_ ("Draw on a dark ground") },
    { "no-names", 0, 0, G_OPTION_ARG_NONE, &options->no_names, N_ ("Write no names on the metal") },
    { "no-caption", 0, 0, G_OPTION_ARG_NONE, &options->no_caption,
      N_ ("Leave out the verdict and its reason") },
    { "question", 0, 0, G_OPTION_ARG_NONE, &options->lesson.question,
      N_ ("Of a lesson, draw only the question, on white") },
    { "solution", 0, 0, G_OPTION_ARG_NONE, &options->lesson.solution,
      N_ ("Of a lesson, draw the solution") },
    { "worksheet", 0, 0, G_OPTION_ARG_NONE, &options->lesson.worksheet,
      N_ ("Write a worksheet for each lesson") },
    { "answer-sheet", 0, 0, G_OPTION_ARG_FILENAME, &options->lesson.answer_sheet,
      N_ ("Write the answers to the worksheets too"), N_ ("OUT") },
    GRL_CLASS_OPTION (&options->lesson.class_list),
    G_OPTION_ENTRY_NULL,
  };

  return grl_cli_parse (
      cli, entries,
      _ ("The suffix of OUT names the format: .png, .svg or .pdf; or .html for a report\n"
         "with the steps and the fixes, or of a whole design with its findings and changes."),
      error);
}

GrlExit
grl_command_render (GrlCli *cli, GError **error)
{
  g_auto (Options) options = { 0 };
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  GrlView view = GRL_VIEW_LAYERS;
  GrlPictureFormat format;
  int width = 0, height = 0;

  if (!parse (cli, &options, error))
    return GRL_EXIT_ERROR;
  if (cli->output == NULL)
    return grl_cli_refuse (cli, error, _ ("name the file to write with -o"));
  if (options.view != NULL && !grl_view_from_name (options.view, &view))
    return grl_cli_refuse (cli, error, _ ("the views are layers, flat and 3d, not “%s”"),
                           options.view);
  if (options.size != NULL && !parse_size (options.size, &width, &height))
    return grl_cli_refuse (cli, error, _ ("a size is written 1200x800, with sides from %d to %d"),
                           LEAST_SIZE, MOST_SIZE);
  if (!grl_path_is_html (cli->output) && !grl_picture_format_for_path (cli->output, &format, NULL))
    return grl_cli_refuse (cli, error, _ ("%s: the suffix names no format; the formats are %s"),
                           cli->output, _ (".png, .svg, .pdf and .html"));
  if (wants_lesson (&options.lesson) && !grl_cli_is_lesson (cli, 0))
    return grl_cli_refuse (cli, error, _ ("these options are for a lesson"));
  if (wants_lesson (&options.lesson)
      || (grl_cli_is_lesson (cli, 0) && !grl_path_is_html (cli->output) && options.step == 0
          && !options.close_up && !options.graph))
    return write_lesson (cli, &options, view, width, height, error);
  if (grl_cli_has_cell (cli))
    return write_cell (cli, &options, width, height, error);
  if (options.cell != NULL || options.architecture != NULL || options.cell_width != NULL
      || options.masks)
    return grl_cli_refuse (cli, error, _ ("--cell, --arch, --width and --masks are for a netlist"));
  if (!grl_cli_picks_window (cli) && grl_cli_has_design (cli))
    return write_design (cli, &options, view, width, height, error);
  problem = grl_cli_is_lesson (cli, 0)
                ? load_lessons_clip (cli, grl_path_is_html (cli->output), error)
                : grl_cli_load_problem (cli, error);
  if (problem == NULL)
    return GRL_EXIT_ERROR;

  answer = solve (cli, problem);
  if (!cli->interrupted
      && !(grl_path_is_html (cli->output)
               ? write_report (cli, &options, answer, view, error)
               : write_picture (cli, &options, answer, view, width, height, error)))
    return GRL_EXIT_ERROR;
  return answer->verdict == GRL_VERDICT_UNKNOWN ? GRL_EXIT_UNDECIDED : GRL_EXIT_OK;
}
