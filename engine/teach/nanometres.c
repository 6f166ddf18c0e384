#include "teach/nanometres.h"

#include "base/ints.h"
#include "model/design/edit.h"
#include "model/tech/lef-rule.h"
#include "model/words/title.h"
#include "teach/plan.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NM GRL_NM_PER_MICRON
#define NUMBER "-?\\d{1,9}(?:\\.\\d{1,9})?"

static void
append_scaled (GString *text, const char *list, double factor)
{
  g_auto (GStrv) numbers = g_strsplit (list, ",", -1);

  for (char **number = numbers; *number != NULL; number++)
    g_string_append_printf (text, "%s%s", number > numbers ? "," : "",
                            grl_number (g_ascii_strtod (*number, NULL) * factor).text);
}

static gboolean
write_microns (const GMatchInfo *match, GString *result, gpointer unused)
{
  g_autofree char *list = g_match_info_fetch (match, 1);

  append_scaled (result, list, 1 / NM);
  return FALSE;
}

static gboolean
write_nanometres (const GMatchInfo *match, GString *result, gpointer unused)
{
  g_autofree char *list = g_match_info_fetch (match, 1);

  append_scaled (result, list, NM);
  g_string_append (result, "\u00a0nm");
  return FALSE;
}

static char *
replace (const char *text, const char *pattern, GRegexEvalCallback func)
{
  g_autoptr (GRegex) regex =
      g_utf8_validate (text, -1, NULL) ? g_regex_new (pattern, 0, 0, NULL) : NULL;
  char *result =
      regex != NULL ? g_regex_replace_eval (regex, text, -1, 0, 0, func, NULL, NULL) : NULL;

  return result != NULL ? result : g_strdup (text);
}

GrlDesign *
grl_design_apply_nanometres (const GrlDesign *design, const char *edit, GError **error)
{
  g_autofree char *in_microns =
      replace (edit, "(?<=[\\s=])(" NUMBER "(?:," NUMBER "){0,3})nm(?=[\\s;]|$)", write_microns);

  return grl_design_apply (design, in_microns, error);
}

static gboolean
write_nothing (const GMatchInfo *match, GString *result, gpointer unused)
{
  return FALSE;
}

/* A rule's name in LEF, with its value in microns, is left out. */
char *
grl_text_in_nanometres (const char *text)
{
  g_autofree char *plain = replace (text, " \\([A-Z_]+ " NUMBER "\\)", write_nothing);

  return replace (plain,
                  "(?<![\\w.,])(" NUMBER "(?:," NUMBER "){1,3}(?!\\w)|" NUMBER
                  "(?=[ \u00a0]µm(?!²)))(?:[ \u00a0]µm)?",
                  write_nanometres);
}

double
grl_marker_nanometres (const GrlMarker *marker, double value)
{
  gboolean is_area = grl_rule_has (grl_rule_find (marker->rule), GRL_TRAIT_SQUARE_MICRONS);

  /* A distance from corner to corner is given to a tenth. */
  return round (value * (is_area ? NM * NM : NM) * 10) / 10;
}

GrlBox
grl_marker_way_to_track (const GrlMarker *marker, const GrlTech *tech)
{
  int layer = GRL_PLANE_LAYER (marker->plane);
  GrlDirection way = tech->layers[layer].direction;
  GrlPoint middle =
      grl_box_centre (way == GRL_HORIZONTAL ? marker->box : grl_box_transpose (marker->box));
  g_autoptr (GArray) tracks = grl_ints_new ();
  int nearest = middle.y;
  GrlBox line;

  if (grl_rule_has (grl_rule_find (marker->rule), GRL_TRAIT_BINDS_TO_TRACKS))
    grl_tech_list_tracks (tech, layer, way, middle.y - grl_tech_pitch (tech, layer),
                          middle.y + grl_tech_pitch (tech, layer), tracks);
  for (int i = 0; i < grl_ints_len (tracks); i++)
    if (i == 0 || ABS (grl_ints_at (tracks, i) - middle.y) < ABS (nearest - middle.y))
      nearest = grl_ints_at (tracks, i);
  line = grl_box_around (middle.x, middle.y, middle.x, nearest);
  return nearest == middle.y     ? GRL_BOX_EMPTY
         : way == GRL_HORIZONTAL ? line
                                 : grl_box_transpose (line);
}

/* A neck is measured along the diagonal of its box, and thin metal straight across. */
static gboolean
is_measured_diagonally (const GrlMarker *marker, const GrlTech *tech)
{
  int breadth = grl_box_breadth (marker->box);
  double actual = round (marker->actual * tech->rules.units);

  return actual == floor (hypot (grl_box_width (marker->box), grl_box_height (marker->box)))
         && (actual > breadth || breadth == 0);
}

const char *
grl_marker_get_kind (const GrlMarker *marker, const GrlTech *tech)
{
  GrlRuleId rule = grl_rule_find (marker->rule);
  GrlLimits limits = { 0 };

  if (grl_rule_has (rule, GRL_TRAIT_LIMITS))
    grl_lef_rule_get (rule)->limit (&tech->rules.layers[GRL_PLANE_LAYER (marker->plane)], &limits);
  if (limits.least_width > 0 && is_measured_diagonally (marker, tech))
    return GRL_MARKER_NS_METAL;
  return limits.step > 0 ? GRL_MARKER_OFF_GRID : marker->rule;
}

/* A few nanometres cannot be seen, so the place of the edge has to tell which way it is off. */
static char *
describe_edge (const GrlMarker *marker, const GrlTech *tech, const char *off)
{
  GrlBox edge = marker->box;

  if (grl_box_breadth (edge) > 0)
    return g_strdup_printf (_ ("is %s nm off"), off);
  return g_strdup_printf (_ ("%s = %s nm is %s nm off"), edge.x0 == edge.x1 ? "x" : "y",
                          grl_nanometres (tech, edge.x0 == edge.x1 ? edge.x0 : edge.y0).text, off);
}

char *
grl_marker_describe_measure (const GrlMarker *marker, const GrlTech *tech)
{
  GrlRuleId rule = grl_rule_find (marker->rule);
  GrlBox off = grl_marker_way_to_track (marker, tech);
  GrlNumberText actual = grl_number (grl_marker_nanometres (marker, marker->actual));
  GrlNumberText needed = grl_number (grl_marker_nanometres (marker, marker->needed));

  if (g_str_equal (marker->rule, "short"))
    return g_strdup_printf (_ ("they share %s × %s nm"),
                            grl_nanometres (tech, grl_box_width (marker->box)).text,
                            grl_nanometres (tech, grl_box_height (marker->box)).text);
  if (!grl_box_is_empty (off))
    return g_strdup_printf (_ ("is %s nm off"),
                            grl_nanometres (tech, grl_box_width (off) + grl_box_height (off)).text);
  if (rule == GRL_NO_RULE || (marker->actual == 0 && marker->needed == 0))
    return NULL;
  if (grl_rule_get (rule)->kind == GRL_VALUE_WHOLE)
    return g_strdup_printf (_ ("is %s, needs %s"), grl_number (marker->actual).text,
                            grl_number (marker->needed).text);
  if (marker->needed == 0)
    return describe_edge (marker, tech, actual.text);
  return g_strdup_printf (grl_rule_has (rule, GRL_TRAIT_SQUARE_MICRONS)
                              ? _ ("is %s nm², needs %s nm²")
                          : marker->actual < marker->needed ? _ ("is %s nm, needs %s nm")
                                                            : _ ("is %s nm, at most %s nm"),
                          actual.text, needed.text);
}

char *
grl_marker_describe_for_lesson (const GrlMarker *marker, const GrlTech *tech, gboolean located,
                                gboolean measured)
{
  g_autofree char *measure = measured ? grl_marker_describe_measure (marker, tech) : NULL;
  g_autofree char *nets = g_strjoinv (", ", marker->nets);
  const char *title = grl_violation_title (grl_marker_get_kind (marker, tech));
  g_autofree char *place =
      g_strdup_printf (_ ("%s on %s"), title, grl_tech_plane_name (tech, marker->plane));
  g_autofree char *whole = g_strdup_printf ("%s (%s)", place, nets);

  return g_strdup_printf ("%s%s%s", located ? whole : title, measure != NULL ? ": " : "",
                          measure != NULL ? measure : "");
}

char *
grl_answer_describe_for_lesson (const GrlAnswer *answer, gboolean explained)
{
  const char *verdict = grl_verdict_title (answer->verdict);
  g_autofree char *reason = NULL;

  if (answer->routing != NULL && grl_answer_is_optimal (answer))
    return g_strdup_printf (_ ("Routable. The cheapest routing costs %s."),
                            grl_number (grl_cost_value (answer->problem->grid, answer->cost)).text);
  if (answer->conflict == NULL || !explained)
    return g_strdup (verdict);
  reason = (answer->problem->grid->tech != NULL ? grl_text_in_nanometres
                                                : g_strdup) (answer->conflict->text);
  return g_strdup_printf ("%s: %s. %s", verdict,
                          grl_conflict_title (answer->conflict, answer->problem), reason);
}
