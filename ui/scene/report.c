#include "scene/report.h"

#include "base/path.h"
#include "check/remains.h"
#include "explain/window/miss.h"
#include "model/tech/surroundings.h"
#include "model/words/title.h"
#include "scene/draw/draw-steps.h"
#include "scene/export.h"
#include "scene/report/page.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
#define CLOSE_UP_WIDTH 920
#define CLOSE_UP_HEIGHT 400

/* Steps and fixes after so many go without a picture, to keep the page small. */
#define MOST_STEP_PICTURES 24
#define MOST_FIX_PICTURES 6

typedef struct
{
  GrlPage page;
  const GrlHtmlReport *report;
  const GrlExplanation *explanation; /* NULL unless it is unroutable */
  const GPtrArray *fixes;
} Page;

/* An empty `part` is the whole world. */
static void
add_picture (Page *self, const GrlScene *scene, const GrlScene *overlay, GrlRect part, int n_layers)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();

  *grl_picture_get_look (picture) = self->report->look;
  grl_picture_set_view (picture, self->report->view);
  grl_picture_set_scene (picture, scene);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, overlay);
  for (int layer = n_layers + 1; layer <= scene->n_layers; layer++)
    grl_picture_get_camera (picture)->hidden |= GRL_LAYER_BIT (layer);
  if (grl_rect_is_empty (part))
    grl_picture_choose_size (picture);
  else
    {
      grl_picture_set_size (picture, CLOSE_UP_WIDTH, CLOSE_UP_HEIGHT);
      grl_picture_frame (picture, part);
    }
  grl_page_add_picture (&self->page, picture);
}

static void
add_facts (Page *self)
{
  const GrlProblem *problem = self->report->answer->problem;
  const GrlExplanation *explanation = self->explanation;
  g_autoptr (GArray) settings = grl_rules_list (&problem->rules, problem->grid);
  g_autoptr (GString) rules = g_string_new (NULL);
  g_autoptr (GString) pins = g_string_new (NULL);
  g_autofree char *limits = grl_problem_describe_limits (problem);

  for (guint i = 0; i < settings->len; i++)
    {
      GrlSetting setting = g_array_index (settings, GrlSetting, i);
      g_autofree char *name = grl_setting_name (setting, problem->grid);

      g_string_append_printf (
          rules, "%s=%s ", name,
          grl_number (grl_rules_get (&problem->rules, setting.rule, setting.layer)).text);
    }
  for (int i = 0; explanation != NULL && i < grl_ints_len (explanation->conflict->pins); i++)
    {
      g_autofree char *pin = grl_pin_describe (
          problem, grl_problem_pin (problem, grl_ints_at (explanation->conflict->pins, i)));

      g_string_append_printf (pins, "%s%s", i > 0 ? "\n" : "", pin);
    }
  g_string_append (self->page.html, "<table>\n");
  grl_page_add_fact (&self->page, _ ("Rules"), rules->str);
  grl_page_add_fact (&self->page, _ ("Pins"), pins->str);
  grl_page_add_fact (&self->page, _ ("Pattern"), explanation != NULL ? explanation->pattern : NULL);
  grl_page_add_fact (&self->page, _ ("Notes"), limits);
  g_string_append (self->page.html, "</table>\n");
}

static void
add_verdict (Page *self)
{
  const GrlAnswer *answer = self->report->answer;
  const char *title = self->report->title;
  g_autofree char *cost = answer->routing ? grl_answer_describe_cost (answer) : NULL;
  g_autofree char *remains = answer->routing ? grl_remains_describe (answer->problem) : NULL;

  grl_page_add (&self->page, "p", self->report->preface);
  g_string_append_printf (
      self->page.html, "<div class=\"verdict %s\">\n",
      title != NULL && answer->routing != NULL ? "avoidable" : grl_verdict_name (answer->verdict));
  grl_page_add (&self->page, "h2", title != NULL ? title : grl_verdict_title (answer->verdict));
  if (answer->conflict != NULL)
    {
      g_autofree char *reason = g_strdup_printf (
          "%s. %s", grl_conflict_title (answer->conflict, answer->problem), answer->conflict->text);
      const char *strength = grl_conflict_strength (answer->conflict, answer->problem);

      if (strength != NULL)
        grl_page_add (&self->page, "h3", strength);
      grl_page_add (&self->page, "p", reason);
      grl_page_add (&self->page, "p", self->explanation->advice);
    }
  else if (remains != NULL)
    grl_page_add (&self->page, "p", remains);
  else
    grl_page_add (
        &self->page, "p",
        answer->routing != NULL
            ? _ ("The routing shown joins every net, and the checker finds no rule broken.")
            : _ ("The search was stopped before it found a routing or a conflict."));
  grl_page_add (&self->page, "p", cost);
  g_string_append (self->page.html, "</div>\n");
}

/* Pin access ends on the first routed layer, so the layers above it are left out, unless the step
 * marks something there. */
static int
count_layers_at_issue (const GrlExplanation *explanation, const GrlScene *overlay)
{
  const GrlGrid *grid = explanation->problem->grid;
  GrlSceneCursor cursor = { .depth = GRL_DEPTH_NOTES };
  int layer = 1;

  while (layer < grid->n_layers
         && (grid->layers[layer].pins_only
             || explanation->conflict->found_as == GRL_CONFLICT_CONGESTION))
    layer++;
  for (const GrlFigure *figure; (figure = grl_scene_next (overlay, &cursor)) != NULL;)
    layer = MAX (layer, figure->layer);
  return layer;
}

static void
add_steps (Page *self, const GrlScene *scene, GrlRect part)
{
  const GrlExplanation *explanation = self->explanation;

  grl_page_add (&self->page, "h2", _ ("Why"));
  g_string_append (self->page.html, "<ol>\n");
  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    {
      const GrlStep *step = grl_explanation_step (explanation, i);
      g_autoptr (GrlScene) overlay = grl_draw_step (scene, explanation, i);

      g_string_append (self->page.html, "<li>");
      grl_page_add (&self->page, "p", step->text);
      if (i < MOST_STEP_PICTURES && step->type != GRL_STEP_CONCLUSION)
        add_picture (self, scene, overlay, part, count_layers_at_issue (explanation, overlay));
      g_string_append (self->page.html, "</li>\n");
    }
  g_string_append (self->page.html, "</ol>\n");
}

static void
add_fixes (Page *self, GrlRect part)
{
  const GPtrArray *fixes = self->fixes;

  grl_page_add (&self->page, "h2", _ ("Fixes"));
  grl_page_add (&self->page, "p", self->report->layer_text);
  grl_page_add (&self->page, "code", self->report->layer_edit);
  if (fixes->len == 0 && self->report->layer_text != NULL)
    return;
  grl_page_add (&self->page, "p",
                fixes->len > 0
                    ? _ ("Smallest first. Each is proved to make the whole clip routable.")
                    : _ ("No fix was found in the time allowed."));
  g_string_append (self->page.html, "<ol>\n");
  for (guint i = 0; i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];

      g_string_append (self->page.html, "<li>");
      grl_page_add (&self->page, "p", fix->text);
      grl_page_add (&self->page, "code", fix->edit);
      if (i < MOST_FIX_PICTURES)
        {
          g_autoptr (GrlScene) scene =
              grl_draw_problem (fix->answer->problem, fix->answer->routing);
          g_autoptr (GrlScene) overlay = grl_draw_fix (self->report->answer->problem, fix->answer);

          add_picture (self, scene, overlay, grl_rect_union (part, grl_scene_extent (overlay)),
                       scene->n_layers);
        }
      g_string_append (self->page.html, "</li>\n");
    }
  g_string_append (self->page.html, "</ol>\n");
}

char *
grl_html_report_write (const GrlHtmlReport *self, const GrlBudget *budget, GError **error)
{
  const GrlAnswer *answer = self->answer;
  g_autoptr (GrlScene) scene = grl_draw_problem (answer->problem, answer->routing);
  g_autoptr (GrlScene) focus = answer->conflict != NULL
                                   ? grl_draw_conflict (scene, answer->problem, answer->conflict)
                                   : NULL;
  g_autoptr (GrlExplanation) explanation =
      self->explanation != NULL ? grl_explanation_ref (self->explanation)
      : answer->conflict != NULL
          ? grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY)
          : NULL;
  g_autoptr (GPtrArray) fixes = self->fixes != NULL ? g_ptr_array_ref (self->fixes)
                                                    : grl_find_fixes (answer, NULL, NULL, budget);
  Page page = { grl_page_begin (answer->problem->name, self->look.dark), self, explanation, fixes };

  add_verdict (&page);
  add_picture (&page, scene, focus, GRL_RECT_EMPTY, scene->n_layers);
  add_facts (&page);
  if (answer->conflict != NULL)
    {
      GrlRect part = grl_steps_extent (scene, explanation);

      add_steps (&page, scene, part);
      add_fixes (&page, part);
    }
  return grl_page_finish (&page.page, error);
}

gboolean
grl_path_is_html (const char *path)
{
  return grl_path_has_format (path, ".html") || grl_path_has_format (path, ".htm");
}
