#include "scene/palette.h"

/* A tile holds many periods, since repeating a tiny one is slow. */
#define TILE_SIZE (8 * GRL_HATCH_PERIOD)

typedef struct
{
  guint32 light, dark;
} Shades;

static const Shades tones[] = {
  [GRL_TONE_BACKDROP] = { 0xebebee, 0x18181b }, [GRL_TONE_PAPER] = { 0xffffff, 0x25252a },
  [GRL_TONE_TEXT] = { 0x1e1e26, 0xf2f2f5 },     [GRL_TONE_GREY] = { 0x62626e, 0xa4a4b0 },
  [GRL_TONE_CONFLICT] = { 0xcf1130, 0xff6b7a }, [GRL_TONE_ACCENT] = { 0x6d28d9, 0xc9b0ff },
  [GRL_TONE_GOOD] = { 0x14804a, 0x6fe3a0 },
};

static const Shades layers[] = {
  { 0x0072b2, 0x4aa8e8 }, { 0xd98c00, 0xf0b030 }, { 0x009e73, 0x2cc59a }, { 0xbf5f9b, 0xe292c2 },
  { 0x3aa5dc, 0x9ad8f7 }, { 0x9c9400, 0xe8df5a }, { 0xb85a14, 0xe8884a }, { 0x4b44a8, 0x9790f0 },
  { 0x2f7f86, 0x74c4c9 }, { 0x7d5a3c, 0xc4a283 },
};

static const GrlInkStyle inks[GRL_N_INKS] = {
  [GRL_INK_WIRE] = { GRL_TONE_LAYER, GRL_DEPTH_METAL, 0.36, 1, GRL_HATCH_LAYER },
  [GRL_INK_TERMINAL] = { GRL_TONE_LAYER, GRL_DEPTH_METAL, 0.88, 1 },
  [GRL_INK_OBSTACLE] = { GRL_TONE_GREY, GRL_DEPTH_METAL, 0.15, 0.62, GRL_HATCH_CROSSED },
  [GRL_INK_OFF] = { GRL_TONE_GREY, GRL_DEPTH_METAL, 0, 0.8, .dashed = TRUE },
  [GRL_INK_GHOST] = { GRL_TONE_LAYER, GRL_DEPTH_GROUND, 0.13, 0 },
  [GRL_INK_TINT] = { GRL_TONE_LAYER, GRL_DEPTH_GROUND, 0.25, 0.5 },
  [GRL_INK_SHADE] = { GRL_TONE_GREY, GRL_DEPTH_GROUND, 0.065, 0 },
  [GRL_INK_CELL] = { GRL_TONE_GREY, GRL_DEPTH_GROUND, 0, 0.45 },
  [GRL_INK_TEXT] = { GRL_TONE_TEXT, GRL_DEPTH_MARKS, 0, 1 },
  [GRL_INK_MUTED] = { GRL_TONE_GREY, GRL_DEPTH_MARKS, 0, 1 },
  [GRL_INK_CONFLICT] = { GRL_TONE_CONFLICT, GRL_DEPTH_MARKS, 0, 1, .halo = TRUE },
  [GRL_INK_ACCENT] = { GRL_TONE_ACCENT, GRL_DEPTH_MARKS, 0, 1, .halo = TRUE },
  [GRL_INK_GOOD] = { GRL_TONE_GOOD, GRL_DEPTH_MARKS, 0, 1, .halo = TRUE },
  [GRL_INK_ZONE] = { GRL_TONE_CONFLICT, GRL_DEPTH_GROUND, 0.13, 0.85, .dashed = TRUE },
  [GRL_INK_RULED_OUT] = { GRL_TONE_CONFLICT, GRL_DEPTH_GROUND, 0.1, 0.7 },
  [GRL_INK_ROOM] = { GRL_TONE_ACCENT, GRL_DEPTH_GROUND, 0.3, 0 },
  [GRL_INK_HEAT] = { GRL_TONE_GREY, GRL_DEPTH_GROUND, 1, 0 },
};

const GrlInkStyle *
grl_ink_get (GrlInk ink)
{
  return &inks[ink];
}

static GrlColour
unpack (Shades shades, gboolean dark)
{
  guint32 rgb = dark ? shades.dark : shades.light;

  return (GrlColour){ (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, 1 };
}

GrlColour
grl_palette_tone (GrlTone tone, gboolean dark)
{
  return unpack (tones[tone == GRL_TONE_LAYER ? GRL_TONE_GREY : tone], dark);
}

GrlColour
grl_palette_layer (int layer, gboolean dark)
{
  if (layer < 1)
    return grl_palette_tone (GRL_TONE_GREY, dark);
  return unpack (layers[(layer - 1) % G_N_ELEMENTS (layers)], dark);
}

/* Lightness alone orders the levels. */
GrlColour
grl_palette_heat (int level, gboolean dark)
{
  static const Shades ends[] = { { 0xf0f6dc, 0x28324a },
                                 { 0x6cc2bc, 0x2a8a8c },
                                 { 0x1f4590, 0xe6f0a0 } };
  double share = 2.0 * (level - 1) / (GRL_N_HEATS - 1);
  int from = share >= 1;

  return grl_colour_mix (unpack (ends[from], dark), unpack (ends[from + 1], dark), share - from);
}

GrlHatch
grl_palette_layer_hatch (int layer)
{
  static const GrlHatch cycle[] = { GRL_HATCH_DOTS, GRL_HATCH_SQUARES, GRL_HATCH_RISING,
                                    GRL_HATCH_FALLING };

  return cycle[layer % G_N_ELEMENTS (cycle)];
}

GrlColour
grl_colour_mix (GrlColour from, GrlColour to, double share)
{
  return (GrlColour){
    from.red + (to.red - from.red) * share,
    from.green + (to.green - from.green) * share,
    from.blue + (to.blue - from.blue) * share,
    from.alpha + (to.alpha - from.alpha) * share,
  };
}

GrlColour
grl_colour_fade (GrlColour colour, double alpha)
{
  colour.alpha *= alpha;
  return colour;
}

void
grl_colour_use (GrlColour colour, cairo_t *cr)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha);
}

static void
trace_hatch (cairo_t *cr, GrlHatch hatch)
{
  for (int at = -TILE_SIZE; at <= TILE_SIZE; at += GRL_HATCH_PERIOD)
    {
      if (hatch == GRL_HATCH_RISING || hatch == GRL_HATCH_CROSSED)
        {
          cairo_move_to (cr, at - 1, TILE_SIZE + 1);
          cairo_rel_line_to (cr, TILE_SIZE + 2, -TILE_SIZE - 2);
        }
      if (hatch == GRL_HATCH_FALLING || hatch == GRL_HATCH_CROSSED)
        {
          cairo_move_to (cr, at - 1, -1);
          cairo_rel_line_to (cr, TILE_SIZE + 2, TILE_SIZE + 2);
        }
      if (hatch == GRL_HATCH_SQUARES && at >= 0)
        cairo_rectangle (cr, at + 0.5, at + 0.5, 2 * TILE_SIZE, 2 * TILE_SIZE);
      if (hatch == GRL_HATCH_SQUARES && at >= 0)
        cairo_rectangle (cr, at + 0.5, at + 0.5, -2 * TILE_SIZE, -2 * TILE_SIZE);
      for (int y = 0; hatch == GRL_HATCH_DOTS && at >= 0 && y < TILE_SIZE; y += GRL_HATCH_PERIOD)
        cairo_rectangle (cr, at + 2.5, y + 2.5, 1, 1);
    }
}

cairo_pattern_t *
grl_hatch_new (GrlHatch hatch, GrlColour ground, GrlColour lines, gboolean vector, int scale)
{
  cairo_rectangle_t extent = { 0, 0, TILE_SIZE, TILE_SIZE };
  cairo_surface_t *tile;
  cairo_pattern_t *pattern;
  cairo_t *cr;

  if (vector)
    tile = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, &extent);
  else
    {
      tile =
          cairo_image_surface_create (ground.alpha < 1 ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
                                      TILE_SIZE * scale, TILE_SIZE * scale);
      cairo_surface_set_device_scale (tile, scale, scale);
    }
  cr = cairo_create (tile);
  grl_colour_use (ground, cr);
  cairo_paint (cr);
  grl_colour_use (lines, cr);
  cairo_set_line_width (cr, 1);
  trace_hatch (cr, hatch);
  cairo_stroke (cr);
  cairo_destroy (cr);

  pattern = cairo_pattern_create_for_surface (tile);
  cairo_pattern_set_extend (pattern, CAIRO_EXTEND_REPEAT);
  cairo_surface_destroy (tile);
  return pattern;
}

void
grl_palette_paint_swatch (cairo_t *cr, int layer, GrlInk ink, int width, int height, gboolean dark)
{
  GrlColour full = grl_palette_layer (layer, dark);

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_clip (cr);
  grl_colour_use (grl_colour_mix (grl_palette_tone (GRL_TONE_PAPER, dark), full, inks[ink].fill),
                  cr);
  cairo_paint (cr);
  grl_colour_use (full, cr);
  cairo_set_line_width (cr, 1);
  trace_hatch (cr, inks[ink].hatch == GRL_HATCH_LAYER ? grl_palette_layer_hatch (layer)
                                                      : inks[ink].hatch);
  cairo_rectangle (cr, 0.5, 0.5, width - 1, height - 1);
  cairo_stroke (cr);
  cairo_restore (cr);
}
