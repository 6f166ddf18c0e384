/* Rules as pictures. Zones and distances come from the rule table, so a new rule needs nothing
 * here. */
#include "scene/draw/draw-misses.h"

#include "model/words/title.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pitches. */
#define ZONE_HALF_WIDTH 0.5
#define VIA_CLEARANCE 0.3 /* that keeps an arrowhead from hiding the via that it points at */

#define MICRON_PRECISION 10000.0

/* The vertex of a part, or the middle of its edge. */
static GrlRect
part_point (const GrlGrid *grid, GrlPart part)
{
  GrlRect span = grl_rect_from_box (grl_grid_run_box (grid, grl_part_run (grid, part)));

  return grl_rect_around (grl_rect_centre_x (span), grl_rect_centre_y (span),
                          grl_rect_centre_x (span), grl_rect_centre_y (span));
}

/* What concerns a via is shown on the layer above too, where that has a pane of its own. */
static void
add_for_part (GrlScene *scene, GrlPart part, GrlFigure figure)
{
  figure.layer = part.site.layer;
  grl_scene_add (scene, figure);
  if (!grl_part_is_via (part))
    return;
  figure.layer++;
  figure.alone = TRUE;
  grl_scene_add (scene, figure);
}

void
grl_draw_mark (GrlScene *scene, GrlPart part, GrlFigureKind mark, GrlInk ink)
{
  add_for_part (scene, part, (GrlFigure){ mark, ink, .at = part_point (scene->grid, part) });
}

void
grl_draw_note (GrlScene *scene, GrlPart part, GrlInk ink, const char *text)
{
  GrlRect at = grl_rect_grow (part_point (scene->grid, part), scene->pitch / 3);

  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, ink, part.site.layer, at, text });
}

/* Joins each forbidden site to the run of its track. */
static void
gather_zone (GrlPart part, gpointer data)
{
  gpointer *context = data;
  const GrlGrid *grid = context[0];
  GArray *runs = context[1];
  GrlRun single = grl_run_between (part.site, part.site);

  for (guint i = 0; i < runs->len; i++)
    {
      GrlRun *run = &g_array_index (runs, GrlRun, i);

      for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
        {
          GrlSite next = grl_run_end (*run, side);

          if (grl_grid_step_along (grid, &next, side) && grl_site_equal (next, part.site))
            *run = grl_run_between (grl_run_end (*run, -side), next);
        }
      if (grl_run_holds (*run, part.site))
        return;
    }
  g_array_append_val (runs, single);
}

/* A rule whose value is a real number measures as the crow flies. */
static gboolean
is_radial (const GrlRule *rule)
{
  return rule->subject == GRL_SUBJECT_VIAS && rule->kind == GRL_VALUE_REAL;
}

void
grl_draw_zone (GrlScene *scene, const GrlProblem *problem, GrlRuleId rule, GrlPart part)
{
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (GrlRun));
  GrlFigure zone = { GRL_FIGURE_RECT, GRL_INK_ZONE, .object = { GRL_OBJECT_RULE, rule } };

  if (grl_rule_get (rule)->forbids == NULL)
    return;
  if (is_radial (grl_rule_get (rule)))
    {
      zone.kind = GRL_FIGURE_DISC;
      zone.at = grl_rect_grow (grl_site_point (problem->grid, part.site),
                               grl_rules_get (&problem->rules, rule, part.site.layer));
      add_for_part (scene, part, zone);
      return;
    }
  grl_rule_get (rule)->forbids (problem, part, gather_zone, (gpointer[]){ problem->grid, runs });
  for (guint i = 0; i < runs->len; i++)
    {
      GrlRun run = g_array_index (runs, GrlRun, i);

      zone.at = grl_rect_grow (grl_rect_from_box (grl_grid_run_box (problem->grid, run)),
                               ZONE_HALF_WIDTH * scene->pitch);
      add_for_part (scene, (GrlPart){ part.kind, grl_run_end (run, GRL_LOW) }, zone);
    }
}

static GrlNumberText
distance_text (const GrlScene *scene, double distance)
{
  return grl_number (round (MICRON_PRECISION * distance / scene->units_per_micron)
                     / MICRON_PRECISION);
}

static char *
describe_measure (const GrlScene *scene, const GrlProblem *problem, GrlRuleId id, GrlPart a,
                  GrlPart b)
{
  const GrlRule *rule = grl_rule_get (id);
  GrlMeasureWords words;
  GrlMeasure measure;

  if (rule->measure == NULL)
    return g_strdup (_ (rule->title));
  measure = rule->measure (problem, a, b);
  if (problem->grid->tech != NULL)
    return g_strdup_printf (_ ("%s\nis %s, needs %s"), _ (rule->title),
                            distance_text (scene, measure.actual).text,
                            distance_text (scene, measure.needed).text);
  words = grl_measure_words (problem, id, a.site.layer, measure);
  return g_strdup_printf (words.is_exclusive ? _ ("%s\nis %s, needs over %s")
                                             : _ ("%s\nis %s, needs %s"),
                          _ (rule->title), words.actual, grl_number (words.value).text);
}

/* The line, with as much taken off each end as it can spare. */
static GrlRect
stop_short (GrlRect line, double by)
{
  double length = hypot (grl_rect_width (line), grl_rect_height (line));
  double share = length > 0 ? MIN (by / length, 0.2) : 0;
  double dx = share * grl_rect_width (line), dy = share * grl_rect_height (line);

  return (GrlRect){ line.x0 + dx, line.y0 + dy, line.x1 - dx, line.y1 - dy };
}

void
grl_draw_measure (GrlScene *scene, const GrlProblem *problem, GrlRuleId rule, GrlPart a, GrlPart b)
{
  g_autofree char *text = describe_measure (scene, problem, rule, a, b);
  GrlRect from = grl_site_point (problem->grid, a.site),
          to = grl_site_point (problem->grid, b.site);
  GrlFigure figure = { GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT,
                       .at = { from.x0, from.y0, to.x0, to.y0 },
                       .object = { GRL_OBJECT_RULE, rule } };

  /* Line ends are measured along their tracks, so the line runs between the two. */
  if (grl_part_is_line_end (a) && grl_part_is_line_end (b))
    {
      if (grl_grid_is_horizontal (problem->grid, a.site.layer))
        figure.at.y0 = figure.at.y1 = grl_rect_centre_y (figure.at);
      else
        figure.at.x0 = figure.at.x1 = grl_rect_centre_x (figure.at);
      grl_draw_part (scene, a, GRL_INK_CONFLICT, GRL_NONE);
      grl_draw_part (scene, b, GRL_INK_CONFLICT, GRL_NONE);
    }
  else
    figure.at = stop_short (figure.at, VIA_CLEARANCE * scene->pitch);
  if (figure.at.x0 == figure.at.x1 && figure.at.y0 == figure.at.y1)
    figure.kind = GRL_FIGURE_RING;
  add_for_part (scene, a, figure);

  /* The layer under a via has the notes of its pins to make room for. */
  figure.kind = GRL_FIGURE_NOTE;
  figure.layer = MIN (a.site.layer, b.site.layer) + grl_part_is_via (a);
  figure.at = grl_rect_around (grl_rect_centre_x (figure.at), grl_rect_centre_y (figure.at),
                               grl_rect_centre_x (figure.at), grl_rect_centre_y (figure.at));
  figure.text = text;
  grl_scene_add (scene, figure);
}

void
grl_draw_violation (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
                    const GrlViolation *violation)
{
  static const char *const titles[] = {
    [GRL_VIOLATION_SHORT] = N_ ("Short"),
    [GRL_VIOLATION_OPEN] = N_ ("Not connected"),
    [GRL_VIOLATION_OFF_GRID] = N_ ("Off the grid"),
  };

  if (violation->kind == GRL_VIOLATION_RULE
          ? grl_rule_get (violation->rule)->physical
          : violation->kind == GRL_VIOLATION_SHORT && problem->grid->tech != NULL)
    grl_draw_real_violation (scene, problem, routing, violation);
  else if (violation->kind == GRL_VIOLATION_RULE)
    {
      grl_draw_zone (scene, problem, violation->rule, violation->a.part);
      grl_draw_measure (scene, problem, violation->rule, violation->a.part, violation->b.part);
    }
  else if (grl_grid_has_site (problem->grid, violation->a.part.site))
    {
      grl_draw_mark (scene, violation->a.part, GRL_FIGURE_CROSS, GRL_INK_CONFLICT);
      grl_draw_note (scene, violation->a.part, GRL_INK_CONFLICT, _ (titles[violation->kind]));
    }
}
