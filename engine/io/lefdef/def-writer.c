/* Writes a DEF as it was read, but for what has changed. Here is the signal wiring. */
#include "io/lefdef/def-writer.h"

#include "io/design/design-files.h"

typedef struct
{
  GrlSpan span;
  GString *text;
} Replacement;

GString *
grl_def_writer_replace (GrlDefWriter *self, gsize start, gsize end)
{
  Replacement replacement = { { start, end }, g_string_new (NULL) };

  g_array_append_val (self->replacements, replacement);
  return replacement.text;
}

void
grl_def_writer_add_point (const GrlDefWriter *self, GString *text, GrlPoint point, int extension)
{
  g_string_append_printf (text, " ( %d %d", point.x / self->scale, point.y / self->scale);
  if (extension >= 0)
    g_string_append_printf (text, " %d", extension / self->scale);
  g_string_append (text, " )");
}

void
grl_def_writer_add_box (const GrlDefWriter *self, GString *text, GrlBox box)
{
  grl_def_writer_add_point (self, text, (GrlPoint){ box.x0, box.y0 }, -1);
  grl_def_writer_add_point (self, text, (GrlPoint){ box.x1, box.y1 }, -1);
}

void
grl_def_writer_add_span (const GrlDefWriter *self, GString *text, GrlSpan span)
{
  g_string_append_len (text, self->design->def_text + span.start, (gssize) (span.end - span.start));
}

const char *
grl_def_writer_path_layer (const GrlDefWriter *self, const GrlSegment *segment)
{
  const GrlTech *tech = self->design->tech;

  return grl_tech_plane_name (tech, segment->kind == GRL_SEGMENT_VIA ? GRL_METAL_PLANE (
                                        MAX (grl_tech_via (tech, segment->via)->layer, 1))
                                                                     : segment->plane);
}

/* Unless it says otherwise, a special wire ends flush and any other half its width further. */
void
grl_def_writer_add_path (const GrlDefWriter *self, GString *text, const GrlSegment *segment)
{
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  int both = segment->special ? 0 : segment->width, low = both / 2, high = both - low;

  grl_def_writer_add_point (self, text, segment->from,
                            segment->extension_from != low ? segment->extension_from : -1);
  if (segment->mask > 0)
    g_string_append_printf (text, is_via ? " MASK %03d" : " MASK %d", segment->mask);

  if (is_via)
    g_string_append_printf (text, " %s", grl_tech_via (self->design->tech, segment->via)->name);
  else if (segment->kind == GRL_SEGMENT_WIRE)
    grl_def_writer_add_point (self, text, segment->to,
                              segment->extension_to != high ? segment->extension_to : -1);
  else
    g_string_append_printf (text, " RECT ( 0 0 %d %d )",
                            (segment->to.x - segment->from.x) / self->scale,
                            (segment->to.y - segment->from.y) / self->scale);
  if (segment->orient != GRL_ORIENT_N)
    g_string_append_printf (text, " %s", grl_orient_name (segment->orient));
}

static void
add_clause (GrlDefWriter *self, const GrlDesignNet *net, gboolean locked)
{
  GString *text = grl_def_writer_replace (self, net->end, net->end);

  for (guint i = 0; i < net->wiring->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (net->wiring, i);

      if (segment->special || !segment->locked != !locked)
        continue;
      g_string_append_printf (text, "\n      %s %s",
                              text->len > 0 ? "NEW"
                              : locked      ? "+ FIXED"
                                            : "+ ROUTED",
                              grl_def_writer_path_layer (self, segment));
      if (segment->rule != net->rule && segment->rule)
        g_string_append_printf (text, " TAPERRULE %s", segment->rule->name);
      else if (segment->rule != net->rule)
        g_string_append (text, " TAPER");
      grl_def_writer_add_path (self, text, segment);
    }
}

static gboolean
has_more_fixed (const GArray *wiring, const GArray *other)
{
  g_autoptr (GArray) rest = grl_segments_subtract (wiring, other);

  for (guint i = 0; i < rest->len; i++)
    if (grl_segments_at (rest, i)->locked && !grl_segments_at (rest, i)->special)
      return TRUE;
  return FALSE;
}

/* FIXED and COVER clauses are written anew only if one of their segments has changed. */
static void
follow_wiring (GrlDefWriter *self)
{
  const GrlDesign *design = self->design;
  g_autofree guint8 *has_new_fixed = g_new0 (guint8, design->nets->len + 1);

  for (int i = 0; i < (int) design->nets->len; i++)
    {
      const GrlDesignNet *net = grl_design_net (design, i);
      const GArray *read = grl_design_net (grl_design_base (design), i)->wiring;

      if (!net->changed || !net->regular)
        continue;
      for (guint k = 0; net->routes && k < net->routes->len; k++)
        grl_def_writer_replace (self, g_array_index (net->routes, GrlSpan, k).start,
                                g_array_index (net->routes, GrlSpan, k).end);
      has_new_fixed[i] = has_more_fixed (net->wiring, read) || has_more_fixed (read, net->wiring);
      if (has_new_fixed[i])
        add_clause (self, net, TRUE);
      add_clause (self, net, FALSE);
    }
  for (guint i = 0; i < design->sources->len; i++)
    {
      const GrlSource *source = grl_design_source (design, i);

      if (source->kind == GRL_SOURCE_FIXED && has_new_fixed[source->net])
        grl_def_writer_replace (self, source->lead.start, source->end);
    }
}

/* What is only inserted comes before what replaces the text from there on. */
static int
compare_replacements (gconstpointer left, gconstpointer right)
{
  GrlSpan a = ((const Replacement *) left)->span, b = ((const Replacement *) right)->span;

  return a.start != b.start ? (a.start > b.start) - (a.start < b.start)
                            : (a.end > b.end) - (a.end < b.end);
}

char *
grl_design_to_def (const GrlDesign *design)
{
  g_autoptr (GArray) replacements = g_array_new (FALSE, FALSE, sizeof (Replacement));
  GrlDefWriter self = { design, design->tech->rules.units / design->def_units, replacements };
  GString *text = g_string_new (NULL);
  gsize copied = 0;

  grl_def_writer_follow_cells (&self);
  follow_wiring (&self);
  grl_def_writer_follow_io_pins (&self);
  grl_def_writer_follow_loose (&self);
  grl_def_writer_follow_power (&self);

  g_array_sort (replacements, compare_replacements);
  for (guint i = 0; i < replacements->len; i++)
    {
      Replacement *replacement = &g_array_index (replacements, Replacement, i);

      g_assert (replacement->span.start >= copied);
      grl_def_writer_add_span (&self, text, (GrlSpan){ copied, replacement->span.start });
      g_string_append (text, replacement->text->str);
      g_string_free (replacement->text, TRUE);
      copied = replacement->span.end;
    }
  return g_string_free (g_string_append (text, design->def_text + copied), FALSE);
}
