#include "scene/lesson/worksheet.h"

#include "scene/lesson/draw-lesson.h"
#include "scene/svg-text.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In points. */
#define PAGE_WIDTH 595
#define PAGE_HEIGHT 842
#define MARGIN 48
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define FIGURE_HEIGHT 250
#define GAP 7
#define PART_GAP 14
#define TITLE_SIZE 17
#define TEXT_SIZE 9.5
#define MOST_HEIGHT 15000 /* of a page that is no PDF's */

#define FIGURE_SCALE 0.7 /* of a picture's pixels */
#define PNG_SCALE 2
#define BLANK "______________________________"

typedef enum
{
  PLAIN,
  BOLD,
  TITLE,
  CODE
} Style;

/* A paragraph or a figure. */
typedef struct
{
  PangoLayout *text;
  GrlPicture *figure;
  double height;
  double group_height;             /* with the blocks that are kept together with it, or 0 */
  gboolean starts_sheet, leads_on; /* the second: it stays on a page with the next */
} Block;

typedef struct
{
  PangoContext *context;
  GArray *blocks;
  gboolean has_pages;
  double scale;
} Sheets;

static void
clear_block (gpointer data)
{
  g_clear_object (&((Block *) data)->text);
  g_clear_pointer (&((Block *) data)->figure, grl_picture_free);
}

static void
add_paragraph (Sheets *self, Style style, const char *text)
{
  g_autoptr (PangoFontDescription) font =
      pango_font_description_from_string (style == CODE    ? "Monospace"
                                          : style == PLAIN ? "Sans"
                                                           : "Sans Bold");
  g_autofree char *printable = grl_text_printable (text);
  Block block = { pango_layout_new (self->context), .starts_sheet = style == TITLE,
                  .leads_on = style == BOLD || style == TITLE };
  int height;

  pango_font_description_set_absolute_size (font, (style == TITLE ? TITLE_SIZE : TEXT_SIZE)
                                                      * PANGO_SCALE);
  pango_layout_set_font_description (block.text, font);
  pango_layout_set_width (block.text, TEXT_WIDTH * PANGO_SCALE);
  pango_layout_set_wrap (block.text, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text (block.text, printable, -1);
  pango_layout_get_pixel_size (block.text, NULL, &height);
  block.height = height + GAP;
  g_array_append_val (self->blocks, block);
}

/* Takes the text, which may be NULL. */
static void
take_text (Sheets *self, Style style, char *text)
{
  g_auto (GStrv) paragraphs = g_strsplit (text != NULL ? text : "", "\n\n", -1);

  for (char **paragraph = paragraphs; *paragraph != NULL; paragraph++)
    add_paragraph (self, style, *paragraph);
  g_free (text);
}

static void
add_figure (Sheets *self, const GrlJudgement *judgement, GrlHidden hidden, gboolean is_bare)
{
  const GrlLesson *lesson = judgement->progress->lesson;
  Block block = { .figure = grl_picture_new (), .height = FIGURE_HEIGHT + GAP };
  GrlView view = lesson->start != NULL ? GRL_VIEW_LAYERS : GRL_VIEW_FLAT;

  if (lesson->plan->view != NULL)
    grl_view_from_name (lesson->plan->view, &view);
  grl_picture_get_look (block.figure)->on_paper = TRUE;
  grl_picture_set_view (block.figure, view);
  grl_picture_show_lesson (block.figure, judgement, hidden, is_bare);
  grl_picture_set_size (block.figure, (int) (TEXT_WIDTH / FIGURE_SCALE),
                        (int) (FIGURE_HEIGHT / FIGURE_SCALE));
  g_array_append_val (self->blocks, block);
}

static void
add_heading (Sheets *self, const GrlLesson *lesson, gboolean with_answers)
{
  const char *student = lesson->plan->student;

  take_text (self, TITLE,
             with_answers ? g_strdup_printf (_ ("%s: answers"), lesson->title)
                          : g_strdup (lesson->title));
  if (student != NULL || !with_answers)
    take_text (self, PLAIN, g_strdup_printf (_ ("Name: %s"), student != NULL ? student : BLANK));
}

static void
add_task (Sheets *self, const GrlLesson *lesson, int i)
{
  const char *task = grl_lesson_part (lesson, i)->task;

  take_text (self, BOLD,
             grl_lesson_n_parts (lesson) > 1 ? g_strdup_printf (_ ("Part %d. %s"), i + 1, task)
                                             : g_strdup (task));
}

/* The blocks from this one to the last stay on one page, if they fit on any. */
static void
keep_together (Sheets *self, guint first)
{
  double height = 0;

  for (guint i = first; i < self->blocks->len; i++)
    height += g_array_index (self->blocks, Block, i).height;
  if (height <= PAGE_HEIGHT - 2 * MARGIN)
    g_array_index (self->blocks, Block, first).group_height = height;
}

static char *
write_question (const GrlGoal *goal, gboolean with_key)
{
  const GrlQuiz *quiz = goal->quiz;
  g_autofree char *key = with_key ? grl_quiz_describe (quiz, quiz->key) : NULL;
  GString *text = g_string_new (NULL);

  /* Handwriting needs a line above its blank. */
  g_string_printf (text, "%d. %s\n%s   ", quiz->number, goal->text,
                   !with_key && grl_quiz_takes_number (quiz) ? " \n" : "");
  if (with_key || grl_quiz_takes_number (quiz))
    g_string_append_printf (text, " %s", with_key ? key : BLANK);
  for (guint i = 0; !with_key && i < quiz->titles->len; i++)
    g_string_append_printf (text, " ☐\u00a0%s   ", (const char *) quiz->titles->pdata[i]);
  return g_string_free (text, FALSE);
}

static void
add_goals (Sheets *self, const GrlLessonPart *part, gboolean with_keys)
{
  for (guint i = 0; i < part->goals->len; i++)
    {
      const GrlGoal *goal = grl_lesson_part_goal (part, i);

      if (goal->quiz != NULL)
        take_text (self, PLAIN, write_question (goal, with_keys));
      else if (!with_keys)
        take_text (self, PLAIN, g_strconcat ("• ", goal->text, NULL));
    }
}

/* "End of line 2", or "End of line M2 2, M3 1" where layers differ. */
static void
append_rule (GString *text, const GrlProblem *problem, GrlRuleId rule)
{
  g_autoptr (GString) layers = g_string_new (NULL);
  double least = G_MAXDOUBLE, most = 0;

  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    if (grl_rule_has_layer (rule, problem->grid, layer))
      {
        double value = grl_rules_get (&problem->rules, rule, layer);

        g_string_append_printf (layers, "%s %s\u00a0%s", layers->len > 0 ? "," : "",
                                problem->grid->layers[layer].name, grl_number (value).text);
        least = MIN (least, value);
        most = MAX (most, value);
      }
  if (most == 0)
    return;
  g_string_append_printf (text, "%s%s", text->len > 0 ? "; " : "", _ (grl_rule_get (rule)->title));
  if (least != most)
    g_string_append (text, layers->str);
  else if (grl_rule_get (rule)->kind != GRL_VALUE_SWITCH)
    g_string_append_printf (text, "\u00a0%s", grl_number (most).text);
}

/* The window shows them beside the picture. Without them, nothing can be worked out on paper. */
static void
add_rules (Sheets *self, const GrlProblem *problem)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    append_rule (text, problem, rule);
  if (text->len > 0)
    take_text (self, PLAIN, g_strdup_printf ("%s: %s", _ ("Rules"), text->str));
}

/* A later part starts from the solution of the one before, so only the first has a figure. A clip
 * is drawn bare, since a conflict is what a student can work out on paper. */
static void
add_worksheet (Sheets *self, const GrlLesson *lesson, const GrlBudget *budget)
{
  g_autoptr (GrlProgress) start = grl_progress_new (lesson);
  g_autoptr (GrlJudgement) judgement = grl_progress_judge (start, budget);

  add_heading (self, lesson, FALSE);
  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    {
      guint first = self->blocks->len;

      if (i > 0)
        g_array_index (self->blocks, Block, first - 1).height += PART_GAP;
      take_text (self, PLAIN, g_strdup (grl_lesson_part (lesson, i)->text));
      if (i == 0)
        {
          add_figure (self, judgement, grl_progress_get_hidden (start), lesson->start != NULL);
          take_text (self, CODE, g_strdup (lesson->plan->report));
          if (lesson->start != NULL)
            add_rules (self, lesson->start);
        }
      add_task (self, lesson, i);
      add_goals (self, grl_lesson_part (lesson, i), FALSE);
      if (i > 0)
        keep_together (self, first);
    }
}

static void
add_diagnosis (Sheets *self, const GrlJudgement *start)
{
  const GrlDesign *design = start->progress->lesson->plan->design;

  if (design != NULL && start->answer != NULL)
    take_text (self, PLAIN, grl_answer_describe_for_lesson (start->answer, TRUE));
  else if (start->answer != NULL && start->answer->conflict != NULL)
    add_paragraph (self, PLAIN, start->answer->conflict->text);
  add_figure (self, start, 0, FALSE);
}

static gboolean
add_answer_sheet (Sheets *self, const GrlLesson *lesson, const GrlBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) judgements = grl_lesson_work_through (lesson, budget, error);

  if (judgements == NULL)
    return grl_locate_error (error, lesson->plan->path, 1);
  add_heading (self, lesson, TRUE);
  add_diagnosis (self, judgements->pdata[0]);
  for (int i = 0; i < grl_lesson_n_parts (lesson); i++)
    {
      const GrlLessonPart *part = grl_lesson_part (lesson, i);
      const GrlJudgement *after = judgements->pdata[2 * i + 1];
      guint first = self->blocks->len;

      add_task (self, lesson, i);
      add_goals (self, part, TRUE);
      for (guint k = 0; k < part->solution->len; k++)
        if (!grl_edit_is_of_lesson (part->solution->pdata[k]))
          add_paragraph (self, CODE, part->solution->pdata[k]);
      if (after->progress->layout != after->progress->start)
        add_figure (self, after, 0, FALSE);
      take_text (self, PLAIN, g_strdup (part->afterword));
      keep_together (self, first);
    }
  return TRUE;
}

static void
paint (cairo_t *cr, gpointer data)
{
  const Sheets *self = data;
  double y = MARGIN;

  cairo_scale (cr, self->scale, self->scale);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  for (guint i = 0; i < self->blocks->len; i++)
    {
      const Block *block = &g_array_index (self->blocks, Block, i);
      double needed =
          block->height + (block->leads_on && i + 1 < self->blocks->len ? block[1].height : 0);

      if (self->has_pages && y > MARGIN
          && (block->starts_sheet || y + MAX (needed, block->group_height) > PAGE_HEIGHT - MARGIN))
        {
          cairo_show_page (cr);
          y = MARGIN;
        }
      cairo_save (cr);
      cairo_translate (cr, MARGIN, y);
      cairo_set_source_rgb (cr, 0, 0, 0);
      cairo_move_to (cr, 0, 0);
      if (block->text != NULL)
        grl_show_layout (cr, block->text);
      cairo_new_path (cr);
      cairo_scale (cr, FIGURE_SCALE, FIGURE_SCALE);
      if (block->figure != NULL)
        grl_picture_paint (block->figure, cr);
      cairo_restore (cr);
      y += block->height;
    }
}

GBytes *
grl_worksheets_encode (const GPtrArray *lessons, gboolean with_answers, GrlPictureFormat format,
                       const GrlBudget *budget, GError **error)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  g_autoptr (GObject) context_owner = G_OBJECT (context);
  g_autoptr (GArray) blocks = g_array_new (FALSE, TRUE, sizeof (Block));
  Sheets sheets = { context, blocks, format == GRL_PICTURE_PDF,
                    format == GRL_PICTURE_PNG ? PNG_SCALE : 1 };
  cairo_font_options_t *options = cairo_font_options_create ();
  double height = 2 * MARGIN;

  /* Lines then break alike at every scale. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);
  g_array_set_clear_func (blocks, clear_block);
  for (guint i = 0; i < lessons->len; i++)
    if (!with_answers)
      add_worksheet (&sheets, lessons->pdata[i], budget);
    else if (!add_answer_sheet (&sheets, lessons->pdata[i], budget, error))
      return NULL;
  for (guint i = 0; i < blocks->len; i++)
    height += g_array_index (blocks, Block, i).height;
  if (!sheets.has_pages && height > MOST_HEIGHT)
    {
      grl_fail (error, GRL_ERROR_OUTPUT, _ ("so many sheets need the pages of a PDF"));
      return NULL;
    }
  return grl_drawing_encode (format, (int) (PAGE_WIDTH * sheets.scale),
                             sheets.has_pages ? PAGE_HEIGHT : (int) ceil (height * sheets.scale),
                             paint, &sheets, error);
}
