#include "scene/report.h"

#include "base/path.h"
#include "check/remains.h"
#include "explain/window/miss.h"
#include "scene/draw/draw-steps.h"
#include "scene/export.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
#define CLOSE_UP_WIDTH 920
#define CLOSE_UP_HEIGHT 400

/* Steps and fixes after so many go without a picture, to keep the page small. */
#define MOST_STEP_PICTURES 24
#define MOST_FIX_PICTURES 6

/* Past this many figures, a picture is smaller as pixels than as shapes. */
#define MOST_VECTOR_FIGURES 3000

static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;max-width:60em;margin:2em auto;padding:0 1em;"
    "color:#222;background:#fff}"
    "body.dark{color:#eee;background:#242424}"
    "h1{font-size:1.5em;overflow-wrap:anywhere}"
    "img{display:block;max-width:100%;height:auto;margin:.6em 0 1.4em;border-radius:8px}"
    ".verdict{padding:.2em 1.2em;border-radius:10px;background:#8882}"
    ".unroutable{background:#e01b2422}.routable{background:#2ec27e2a}"
    "code{padding:.1em .4em;border-radius:4px;background:#8882;overflow-wrap:anywhere}"
    "li{break-inside:avoid;margin-bottom:.6em}"
    "th{text-align:left;padding-right:1.5em;vertical-align:top}td{white-space:pre-line}";

typedef struct
{
  const GrlHtmlReport *report;
  const GrlExplanation *explanation; /* NULL unless it is unroutable */
  const GPtrArray *fixes;
  GString *html;
  GError *error;
} Page;

/* Wraps plain text in a tag. */
static void
add_element (Page *self, const char *tag, const char *text)
{
  g_autofree char *printable = grl_text_printable (text);
  g_autofree char *escaped = g_markup_escape_text (printable, -1);

  g_string_append_printf (self->html, "<%s>%s</%s>\n", tag, escaped, tag);
}

static gboolean
is_crowded (const GrlScene *scene)
{
  GrlSceneCursor cursor = { 0 };

  for (int n_figures = 0; grl_scene_next (scene, &cursor) != NULL; n_figures++)
    if (n_figures == MOST_VECTOR_FIGURES)
      return TRUE;
  return FALSE;
}

/* Each picture is a document of its own, since cairo gives the glyphs of all the same names. An
 * empty `part` is the whole world. */
static void
add_picture (Page *self, const GrlScene *scene, const GrlScene *overlay, GrlRect part, int n_layers)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *encoded = NULL;
  g_autofree char *label = g_markup_escape_text (_ ("The layout, as the text describes it"), -1);
  gboolean as_pixels = is_crowded (scene);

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
  if (self->error == NULL)
    bytes = grl_picture_encode (picture, as_pixels ? GRL_PICTURE_PNG : GRL_PICTURE_SVG, NULL, NULL,
                                &self->error);
  if (bytes == NULL)
    return;
  encoded = g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_string_append_printf (self->html, "<img alt=\"%s\" src=\"data:image/%s;base64,%s\">\n", label,
                          as_pixels ? "png" : "svg+xml", encoded);
}

static void
add_row (Page *self, const char *label, const char *text)
{
  if (text == NULL || *text == '\0')
    return;
  g_string_append (self->html, "<tr>");
  add_element (self, "th", label);
  add_element (self, "td", text);
  g_string_append (self->html, "</tr>\n");
}

static void
add_facts (Page *self)
{
  const GrlProblem *problem = self->report->answer->problem;
  const GrlExplanation *explanation = self->explanation;
  g_autoptr (GArray) settings = grl_rules_list (&problem->rules, problem->grid);
  g_autoptr (GString) rules = g_string_new (NULL);
  g_autoptr (GString) pins = g_string_new (NULL);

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
  g_string_append (self->html, "<table>\n");
  add_row (self, _ ("Rules"), rules->str);
  add_row (self, _ ("Pins"), pins->str);
  add_row (self, _ ("Pattern"), explanation != NULL ? explanation->pattern : NULL);
  g_string_append (self->html, "</table>\n");
}

static void
add_verdict (Page *self)
{
  const GrlAnswer *answer = self->report->answer;
  g_autofree char *cost = g_strdup_printf (_ ("The routing shown joins every net at a cost of %d, "
                                              "and the checker finds no rule broken."),
                                           answer->cost);
  g_autofree char *remains = answer->routing ? grl_remains_describe (answer->problem) : NULL;

  g_string_append_printf (self->html, "<div class=\"verdict %s\">\n",
                          grl_verdict_name (answer->verdict));
  add_element (self, "h2", grl_verdict_title (answer->verdict));
  if (answer->conflict != NULL)
    {
      g_autofree char *reason = g_strdup_printf (
          "%s. %s", grl_conflict_class_title (answer->conflict->class), answer->conflict->text);
      const char *strength = grl_conflict_strength (answer->conflict, answer->problem);

      if (strength != NULL)
        add_element (self, "h3", strength);
      add_element (self, "p", reason);
      add_element (self, "p", self->explanation->advice);
    }
  else if (remains != NULL)
    add_element (self, "p", remains);
  else
    add_element (self, "p",
                 answer->routing != NULL
                     ? cost
                     : _ ("The search was stopped before it found a routing or a conflict."));
  g_string_append (self->html, "</div>\n");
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

  add_element (self, "h2", _ ("Why"));
  g_string_append (self->html, "<ol>\n");
  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    {
      const GrlStep *step = grl_explanation_step (explanation, i);
      g_autoptr (GrlScene) overlay = grl_draw_step (scene, explanation, i);

      g_string_append (self->html, "<li>");
      add_element (self, "p", step->text);
      if (i < MOST_STEP_PICTURES && step->type != GRL_STEP_CONCLUSION)
        add_picture (self, scene, overlay, part, count_layers_at_issue (explanation, overlay));
      g_string_append (self->html, "</li>\n");
    }
  g_string_append (self->html, "</ol>\n");
}

static void
add_fixes (Page *self, GrlRect part)
{
  const GPtrArray *fixes = self->fixes;

  add_element (self, "h2", _ ("Fixes"));
  add_element (self, "p",
               fixes->len > 0
                   ? _ ("Smallest first. Each is proved to make the whole clip routable.")
                   : _ ("No fix was found in the time allowed."));
  g_string_append (self->html, "<ol>\n");
  for (guint i = 0; i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];

      g_string_append (self->html, "<li>");
      add_element (self, "p", fix->text);
      add_element (self, "code", fix->edit);
      if (i < MOST_FIX_PICTURES)
        {
          g_autoptr (GrlScene) scene =
              grl_draw_problem (fix->answer->problem, fix->answer->routing);
          g_autoptr (GrlScene) overlay = grl_draw_fix (self->report->answer->problem, fix->answer);

          add_picture (self, scene, overlay, grl_rect_union (part, grl_scene_extent (overlay)),
                       scene->n_layers);
        }
      g_string_append (self->html, "</li>\n");
    }
  g_string_append (self->html, "</ol>\n");
}

char *
grl_html_report_write (const GrlHtmlReport *self, const GrlBudget *budget, GError **error)
{
  const GrlAnswer *answer = self->answer;
  g_autoptr (GString) html =
      g_string_new ("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width\">\n");
  g_autoptr (GrlScene) scene = grl_draw_problem (answer->problem, answer->routing);
  g_autoptr (GrlScene) focus = answer->conflict != NULL
                                   ? grl_draw_conflict (scene, answer->problem, answer->conflict)
                                   : NULL;
  g_autoptr (GrlExplanation) explanation =
      answer->conflict != NULL
          ? grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY)
          : NULL;
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, NULL, NULL, budget);
  Page page = { self, explanation, fixes, html };

  add_element (&page, "title", answer->problem->name);
  g_string_append_printf (html, "<style>%s</style>\n</head>\n<body%s>\n", style,
                          self->look.dark ? " class=\"dark\"" : "");
  add_element (&page, "h1", answer->problem->name);
  add_verdict (&page);
  add_picture (&page, scene, focus, GRL_RECT_EMPTY, scene->n_layers);
  add_facts (&page);
  if (answer->conflict != NULL)
    {
      GrlRect part = grl_steps_extent (scene, explanation);

      add_steps (&page, scene, part);
      add_fixes (&page, part);
    }
  g_string_append (html, "</body>\n</html>\n");
  if (page.error == NULL)
    return g_string_free (g_steal_pointer (&html), FALSE);
  g_propagate_error (error, page.error);
  return NULL;
}

gboolean
grl_path_is_html (const char *path)
{
  return grl_path_has_format (path, ".html") || grl_path_has_format (path, ".htm");
}
