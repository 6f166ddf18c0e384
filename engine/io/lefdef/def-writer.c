/* Writes a DEF as it was read, but for the wiring and the placements that have changed. */
#include "io/design/design-files.h"

typedef struct
{
  GrlSpan span;
  char *text;
} Replacement;

static void
append_point (GString *text, const GrlDesign *design, GrlPoint point, int extension)
{
  int scale = design->tech->rules.units / design->def_units;

  g_string_append_printf (text, " ( %d %d", point.x / scale, point.y / scale);
  if (extension >= 0)
    g_string_append_printf (text, " %d", extension / scale);
  g_string_append (text, " )");
}

static void
append_segment (GString *text, const GrlDesign *design, const GrlDesignNet *net,
                const GrlSegment *segment)
{
  const GrlViaType *via =
      segment->kind == GRL_SEGMENT_VIA ? grl_tech_via (design->tech, segment->via) : NULL;
  int scale = design->tech->rules.units / design->def_units, half = segment->width / 2;
  gboolean is_wire = segment->kind == GRL_SEGMENT_WIRE;

  g_string_append (text,
                   grl_tech_plane_name (design->tech, via ? GRL_METAL_PLANE (MAX (via->layer, 1))
                                                          : segment->plane));
  if (segment->rule != net->rule && segment->rule)
    g_string_append_printf (text, " TAPERRULE %s", segment->rule->name);
  else if (segment->rule != net->rule)
    g_string_append (text, " TAPER");
  append_point (text, design, segment->from,
                is_wire && segment->extension_from != half ? segment->extension_from : -1);
  if (segment->mask > 0)
    g_string_append_printf (text, via ? " MASK %03d" : " MASK %d", segment->mask);

  if (via)
    g_string_append_printf (text, " %s", via->name);
  else if (is_wire)
    append_point (text, design, segment->to,
                  segment->extension_to != segment->width - half ? segment->extension_to : -1);
  else
    g_string_append_printf (text, " RECT ( 0 0 %d %d )", (segment->to.x - segment->from.x) / scale,
                            (segment->to.y - segment->from.y) / scale);
  if (segment->orient != GRL_ORIENT_N)
    g_string_append_printf (text, " %s", grl_orient_name (segment->orient));
}

static void
replace (GArray *replacements, GrlSpan span, GString *text)
{
  Replacement replacement = { span, g_string_free (text, FALSE) };

  g_array_append_val (replacements, replacement);
}

static void
replace_wiring (GArray *replacements, const GrlDesign *design, const GrlDesignNet *net)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; net->routes && i < net->routes->len; i++)
    replace (replacements, g_array_index (net->routes, GrlSpan, i), g_string_new (NULL));
  for (guint i = 0; i < net->wiring->len; i++)
    if (!grl_segments_at (net->wiring, i)->locked)
      {
        g_string_append (text, text->len == 0 ? "\n      + ROUTED " : "\n      NEW ");
        append_segment (text, design, net, grl_segments_at (net->wiring, i));
      }
  replace (replacements, (GrlSpan){ net->end, net->end }, text);
}

static void
replace_placement (GArray *replacements, const GrlDesign *design, const GrlComponent *component)
{
  GString *text = g_string_new (NULL);

  append_point (text, design, component->at, -1);
  g_string_append_printf (text, " %s", grl_orient_name (component->orient));
  replace (replacements, component->placement, g_string_erase (text, 0, 1));
}

static int
compare_replacements (gconstpointer a, gconstpointer b)
{
  gsize first = ((const Replacement *) a)->span.start,
        second = ((const Replacement *) b)->span.start;

  return (first > second) - (first < second);
}

char *
grl_design_to_def (const GrlDesign *design)
{
  g_autoptr (GArray) replacements = g_array_new (FALSE, FALSE, sizeof (Replacement));
  GString *text = g_string_new (NULL);
  gsize copied = 0;

  for (guint i = 0; i < design->nets->len; i++)
    if (grl_design_net (design, i)->changed && grl_design_net (design, i)->regular)
      replace_wiring (replacements, design, grl_design_net (design, i));
  for (guint i = 0; i < design->components->len; i++)
    if (grl_design_component (design, i)->moved && grl_design_component (design, i)->placed)
      replace_placement (replacements, design, grl_design_component (design, i));

  g_array_sort (replacements, compare_replacements);
  for (guint i = 0; i < replacements->len; i++)
    {
      Replacement *replacement = &g_array_index (replacements, Replacement, i);

      g_string_append_len (text, design->def_text + copied,
                           (gssize) (replacement->span.start - copied));
      g_string_append (text, replacement->text);
      g_free (replacement->text);
      copied = replacement->span.end;
    }
  return g_string_free (g_string_append (text, design->def_text + copied), FALSE);
}
