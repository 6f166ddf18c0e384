/* A signal net may be listed under SPECIALNETS too: qrouter writes the stubs at its pins there.
 * Such a net is still a router's to join, and its stubs go when it is rerouted. */
#include "base/outline.h"
#include "io/lefdef/reader.h"
#include "model/design/source.h"

/* Special wiring that is longer than this was drawn on purpose. */
#define STUB_PITCHES 4

static GrlBox
bounds_of (const GrlTech *tech, const GrlSegment *segment)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_segment_add_shapes (segment, tech, GRL_NONE, GRL_NONE, shapes);
  return grl_shapes_bounds (shapes);
}

static gboolean
has_only_stubs (const GrlTech *tech, const GrlDesignNet *net)
{
  for (guint i = 0; i < net->wiring->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (net->wiring, i);
      const GrlTechLayer *layer = &tech->layers[GRL_PLANE_LAYER (segment->plane)];
      GrlBox box;

      if (!segment->special || segment->kind == GRL_SEGMENT_VIA)
        continue;
      box = bounds_of (tech, segment);
      if (grl_box_is_empty (box)
          || grl_box_length (box) / STUB_PITCHES
                 >= MAX (layer->pitch[layer->direction], 2 * layer->width))
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_signal (const GrlDesign *design, const GrlDesignNet *net)
{
  if (!net->regular || !net->special || net->supply)
    return FALSE;
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlPinRef pin = grl_design_net_terminal (net, i);
      const GrlMacro *macro =
          pin.component == GRL_NONE ? NULL : grl_design_component (design, pin.component)->macro;

      if (macro != NULL && grl_macro_pin (macro, pin.pin)->supply)
        return FALSE;
    }
  return net->routes != NULL || has_only_stubs (design->tech, net);
}

static gboolean
is_special_wiring (const GrlSource *source)
{
  return source->net != GRL_NONE && source->kind >= GRL_SOURCE_CLAUSE
         && source->kind <= GRL_SOURCE_FIGURE;
}

static gboolean
is_locked (const GrlDesign *design, const GrlSource *source)
{
  const char *words = design->def_text + source->body.start;
  gssize length = (gssize) (source->body.end - source->body.start);

  return source->kind == GRL_SOURCE_CLAUSE && g_strstr_len (words, length, "ROUTED") == NULL;
}

static void
unlock (const GrlTech *tech, GrlSegment *segment)
{
  GrlBox box = bounds_of (tech, segment);

  if (segment->kind == GRL_SEGMENT_WIRE)
    *segment = (GrlSegment){ GRL_SEGMENT_PATCH,
                             segment->plane,
                             { box.x0, box.y0 },
                             { box.x1, box.y1 },
                             .mask = segment->mask };
  segment->special = segment->locked = FALSE;
}

void
grl_reader_adopt_stubs (GrlReader *self)
{
  GrlDesign *design = self->design;
  g_autofree guint8 *adopts = g_new0 (guint8, design->nets->len + 1);
  gboolean is_routed = grl_design_is_routed (design);
  guint n_kept = 0;

  for (guint i = 0; i < design->nets->len; i++)
    {
      GrlDesignNet *net = grl_design_net (design, i);

      net->signal = is_signal (design, net);
      adopts[i] = net->signal && is_routed && has_only_stubs (design->tech, net);
    }
  for (guint i = 0; i < design->sources->len; i++)
    if (is_special_wiring (grl_design_source (design, i))
        && is_locked (design, grl_design_source (design, i)))
      adopts[grl_design_source (design, i)->net] = FALSE;
  for (guint i = 0; i < design->sources->len; i++)
    {
      GrlSource source = *grl_design_source (design, i);
      GrlSpan span = { source.lead.start, source.end };
      GrlDesignNet *net;

      if (!is_special_wiring (&source) || !adopts[source.net])
        {
          g_array_index (design->sources, GrlSource, n_kept++) = source;
          continue;
        }
      net = grl_design_net (design, source.net);
      grl_reader_note_route (self, net, span);
      for (int item = source.first; grl_source_gave (&source, item); item++)
        unlock (design->tech, grl_segments_at (net->wiring, item));
    }
  g_array_set_size (design->sources, n_kept);
}
