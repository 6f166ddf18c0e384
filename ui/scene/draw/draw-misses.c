/* What is wrong in a window of a design: two shapes, the rule's zone, a dimension line and a note.
 * All of it comes from what the checker measured, so a new rule needs nothing here. */
#include "scene/draw/draw-misses.h"

#include "check/remains.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In database units: a measure is rounded. */
#define TOLERANCE 1.0

void
grl_draw_on_plane (GrlScene *scene, int plane, GrlFigure figure)
{
  figure.layer = GRL_PLANE_LAYER (plane) + GRL_PLANE_IS_CUT (plane);
  if (figure.layer >= 1 && figure.layer <= scene->n_layers)
    grl_scene_add (scene, figure);
}

void
grl_draw_dimension (GrlScene *scene, int plane, GrlRect at, double length, GrlInk ink)
{
  double x = grl_rect_centre_x (at), y = grl_rect_centre_y (at);
  GrlFigure line = { GRL_FIGURE_DIMENSION, ink };

  if (length <= 0)
    return;
  if (fabs (grl_rect_width (at) - length) <= TOLERANCE)
    line.at = (GrlRect){ at.x0, y, at.x1, y };
  else if (fabs (grl_rect_height (at) - length) <= TOLERANCE)
    line.at = (GrlRect){ x, at.y0, x, at.y1 };
  else
    return;
  grl_draw_on_plane (scene, plane, line);
}

/* From the middle of what faces the other box, or from corner to corner. */
static GrlRect
line_between (GrlBox from, GrlBox to)
{
  GrlRect gap = grl_rect_from_box (grl_box_between (from, to));
  GrlPoint gaps = grl_box_gaps (from, to);
  GrlRect line = gap;

  if (gaps.x <= 0)
    line.x0 = line.x1 = grl_rect_centre_x (gap);
  else if (from.x0 > to.x0)
    line = (GrlRect){ gap.x1, line.y0, gap.x0, line.y1 };
  if (gaps.y <= 0)
    line.y0 = line.y1 = grl_rect_centre_y (gap);
  else if (from.y0 > to.y0)
    line = (GrlRect){ line.x0, gap.y1, line.x1, gap.y0 };
  return line;
}

gboolean
grl_draw_distance (GrlScene *scene, int plane, GrlBox from, GrlBox to, double length, GrlInk ink)
{
  GrlRect line = line_between (from, to);

  if (length <= 0
      || fabs (hypot (grl_rect_width (line), grl_rect_height (line)) - length) > TOLERANCE)
    return FALSE;
  grl_draw_on_plane (scene, plane, (GrlFigure){ GRL_FIGURE_DIMENSION, ink, .at = line });
  return TRUE;
}

/* The strip that `keeper` keeps clear, on the side where `other` is. */
static GrlRect
zone_towards (GrlBox keeper, GrlBox other, double depth, double beyond)
{
  GrlRect zone = grl_rect_intersection (grl_rect_from_box (keeper),
                                        grl_rect_grow (grl_rect_from_box (other), depth + beyond));

  if (other.x0 >= keeper.x1 && other.x1 > keeper.x1)
    zone = (GrlRect){ keeper.x1, zone.y0, keeper.x1 + depth, zone.y1 };
  else if (other.x1 <= keeper.x0 && other.x0 < keeper.x0)
    zone = (GrlRect){ keeper.x0 - depth, zone.y0, keeper.x0, zone.y1 };
  if (other.y0 >= keeper.y1 && other.y1 > keeper.y1)
    zone = (GrlRect){ zone.x0, keeper.y1, zone.x1, keeper.y1 + depth };
  else if (other.y1 <= keeper.y0 && other.y0 < keeper.y0)
    zone = (GrlRect){ zone.x0, keeper.y0 - depth, zone.x1, keeper.y0 };
  return zone;
}

static char *
describe (const GrlMiss *miss)
{
  const char *title =
      miss->rule != GRL_NO_RULE ? _ (grl_rule_get (miss->rule)->title) : _ ("Short");
  g_autofree char *actual = NULL, *needed = NULL;

  if (!grl_miss_is_measured (miss))
    return g_strdup (title);
  actual = grl_rule_value_phrase (miss->rule, miss->measure.actual);
  needed = grl_rule_value_phrase (miss->rule, miss->measure.needed);
  if (miss->measure.needed == 0)
    return g_strdup_printf (_ ("%s\nis %s off"), title, actual);
  return g_strdup_printf (miss->measure.actual < miss->measure.needed ? _ ("%s\nis %s, needs %s")
                                                                      : _ ("%s\nis %s, at most %s"),
                          title, actual, needed);
}

static gboolean
is_length (const GrlMiss *miss)
{
  return grl_miss_is_measured (miss) && grl_rule_get (miss->rule)->kind != GRL_VALUE_WHOLE
         && !grl_rule_has (miss->rule, GRL_TRAIT_SQUARE_MICRONS);
}

/* Of one shape, the zone is what it lacks: the room that it would have to fill. */
static GrlRect
draw_of_one (GrlScene *scene, const GrlMiss *miss)
{
  GrlRect at = grl_rect_from_box (miss->box), zone = at;
  double actual = miss->measure.actual * scene->units_per_micron;
  double missing = miss->measure.needed * scene->units_per_micron - actual;
  gboolean lies = grl_rect_width (at) >= grl_rect_height (at);
  double more = 0;

  if (is_length (miss))
    {
      lies = fabs (grl_rect_width (at) - actual) <= TOLERANCE;
      more = lies || fabs (grl_rect_height (at) - actual) <= TOLERANCE ? missing / 2 : 0;
      grl_draw_dimension (scene, miss->plane, at, actual, GRL_INK_CONFLICT);
    }
  else if (grl_rule_has (miss->rule, GRL_TRAIT_SQUARE_MICRONS))
    more = missing * scene->units_per_micron / MAX (grl_box_breadth (miss->box), 1) / 2;
  if (more > 0)
    zone = lies ? (GrlRect){ at.x0 - more, at.y0, at.x1 + more, at.y1 }
                : (GrlRect){ at.x0, at.y0 - more, at.x1, at.y1 + more };
  grl_draw_on_plane (scene, miss->plane,
                     (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT, .at = at });
  return zone;
}

/* A rule may measure from the middles of two cuts, or along one axis alone. */
static GrlRect
draw_of_two (GrlScene *scene, const GrlMiss *miss)
{
  GrlBox a = miss->a.side, b = miss->b.side;
  double actual = miss->measure.actual * scene->units_per_micron;

  if (!is_length (miss))
    return draw_of_one (scene, miss);
  if (!grl_draw_distance (scene, miss->plane, a, b, actual, GRL_INK_CONFLICT))
    {
      if (grl_draw_distance (scene, miss->plane, grl_box_at (grl_box_centre (a)),
                             grl_box_at (grl_box_centre (b)), actual, GRL_INK_CONFLICT))
        b = grl_box_at (grl_box_centre (b));
      else
        grl_draw_dimension (scene, miss->plane, grl_rect_from_box (miss->box), actual,
                            GRL_INK_CONFLICT);
    }
  return zone_towards (b, a, miss->measure.needed * scene->units_per_micron, scene->pitch);
}

void
grl_draw_miss (GrlScene *scene, const GrlMiss *miss)
{
  g_autofree char *text = describe (miss);
  GrlFigure figure = { GRL_FIGURE_RECT, GRL_INK_ZONE, .text = text };

  if (miss->rule != GRL_NO_RULE)
    figure.object = (GrlObject){ GRL_OBJECT_RULE, miss->rule };
  figure.at = grl_rect_intersection ((miss->is_of_one ? draw_of_one : draw_of_two) (scene, miss),
                                     scene->bounds);
  if (!grl_rect_is_empty (figure.at))
    grl_draw_on_plane (scene, miss->plane, figure);
  figure.kind = GRL_FIGURE_NOTE;
  figure.ink = GRL_INK_CONFLICT;
  figure.at = grl_rect_from_box (miss->box);
  grl_draw_on_plane (scene, miss->plane, figure);
}

void
grl_draw_real_violation (GrlScene *scene, const GrlProblem *problem, const GrlRouting *routing,
                         const GrlViolation *violation)
{
  GrlMiss miss = grl_miss_of_violation (problem, routing, violation);

  if (miss.plane == 0)
    miss = (GrlMiss){ violation->rule, GRL_METAL_PLANE (violation->a.part.site.layer),
                      violation->box, .is_of_one = TRUE, .measure = violation->measure };
  grl_draw_miss (scene, &miss);
}

/* A stricter rule can make hundreds, so each is only a cross, and one note speaks for all. */
void
grl_draw_old_violations (GrlScene *scene, const GrlProblem *problem)
{
  g_autoptr (GArray) violations = grl_check_remains (problem);

  for (guint i = 0; i < violations->len; i++)
    {
      const GrlViolation *old = &g_array_index (violations, GrlViolation, i);
      g_autofree char *what = describe (&(GrlMiss){ old->rule, .measure = old->measure });
      g_autofree char *text = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%u violation among fixed metal\n%s",
                       "%u violations among fixed metal, such as\n%s", violations->len),
          violations->len, what);
      GrlRect at = grl_rect_intersection (grl_rect_from_box (old->box), scene->bounds);
      double x = grl_rect_centre_x (at), y = grl_rect_centre_y (at);
      GrlFigure figure = {
        GRL_FIGURE_CROSS, GRL_INK_CONFLICT, old->a.part.site.layer, { x, y, x, y }, what
      };

      grl_scene_add (scene, figure);
      if (i == 0)
        grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_ZONE, figure.layer, at, text });
    }
}

static void
draw_off_track (GrlScene *scene, GrlFlaw flaw)
{
  GrlRect pin = grl_rect_from_box (flaw.box), track = grl_rect_grow (pin, 2 * scene->pitch), step;
  double x = grl_rect_centre_x (pin), y = grl_rect_centre_y (pin);

  if (grl_grid_is_horizontal (scene->grid, flaw.layer))
    {
      track.y0 = track.y1 = y - flaw.offset;
      step = (GrlRect){ x, y, x, y - flaw.offset };
    }
  else
    {
      track.x0 = track.x1 = x - flaw.offset;
      step = (GrlRect){ x, y, x - flaw.offset, y };
    }
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_LINE, GRL_INK_GOOD, flaw.layer, track });
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT, flaw.layer, step });
}

void
grl_draw_flaw (GrlScene *scene, const GrlProblem *problem, GrlFlaw flaw)
{
  const GrlTech *tech = problem->grid->tech;
  GrlRect at = grl_rect_from_box (flaw.box);
  int layer = MIN (flaw.layer, scene->n_layers);
  g_autofree char *text = NULL;

  if (flaw.kind == GRL_FLAW_OFF_TRACK)
    {
      text = g_strdup_printf (_ ("Off the track\nby %s µm"),
                              grl_tech_length (tech, ABS (flaw.offset)).text);
      draw_off_track (scene, flaw);
    }
  else if (flaw.kind == GRL_FLAW_WIDTH)
    {
      text = g_strdup_printf (_ ("Pin width\nis %s µm, a wire’s %s µm"),
                              grl_tech_length (tech, flaw.breadth).text,
                              grl_tech_length (tech, tech->layers[flaw.layer].width).text);
      grl_draw_dimension (scene, GRL_METAL_PLANE (layer), at, flaw.breadth, GRL_INK_CONFLICT);
    }
  else
    {
      text = g_strdup_printf (_ ("Pin on %s\nThe router ends at %s"), tech->layers[flaw.layer].name,
                              tech->layers[tech->router.top].name);
      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CONFLICT, layer, at });
    }
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_CONFLICT, layer, at, text });
}
