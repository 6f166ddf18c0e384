#include "scene/paint/painter.h"

#define FONT_FAMILY "Sans"
#define MOST_LAYOUTS 4000
#define NOTE_WIDTH 19 /* in text sizes */

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* Fontconfig keeps offsets in place of pointers, which the leak checker cannot follow. Cairo 1.16
 * keeps a reference to some of the hatches that it has written as SVG. */
__attribute__ ((weak)) const char *
__lsan_default_suppressions (void)
{
  return "leak:libfontconfig\nleak:cairo_recording_surface_create\n";
}

__attribute__ ((weak)) const char *__lsan_default_options (void);

const char *
__lsan_default_options (void)
{
  return "print_suppressions=0";
}
#endif

/* A vector surface leaves a snapshot on a tile, and the two then hold each other. */
static void
free_hatch (gpointer pattern)
{
  cairo_surface_t *tile;

  cairo_pattern_get_surface (pattern, &tile);
  cairo_surface_finish (tile);
  cairo_pattern_destroy (pattern);
}

void
grl_kit_init (GrlKit *self)
{
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Texts then measure the same on every surface, and at any angle. */
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
  self->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  pango_cairo_context_set_font_options (self->context, options);
  cairo_font_options_destroy (options);

  self->layouts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  self->hatches = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, free_hatch);
}

void
grl_kit_clear (GrlKit *self)
{
  g_hash_table_unref (self->layouts);
  g_hash_table_unref (self->hatches);
  g_object_unref (self->context);
}

static PangoLayout *
lay_out (GrlKit *self, const char *raw_text, int size, GrlTextStyle style)
{
  g_autofree char *text = grl_text_printable (raw_text);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (FONT_FAMILY);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  PangoLayout *layout = pango_layout_new (self->context);

  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_text (layout, text, -1);
  if (style != GRL_TEXT_PLAIN)
    {
      PangoAttribute *bold = pango_attr_weight_new (PANGO_WEIGHT_BOLD);

      bold->end_index = strcspn (text, "\n");
      pango_attr_list_insert (attributes, bold);
      pango_layout_set_attributes (layout, attributes);
    }
  if (style == GRL_TEXT_HEADED)
    {
      pango_layout_set_width (layout, NOTE_WIDTH * size * PANGO_SCALE);
      pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
    }
  return layout;
}

GrlText
grl_kit_text (GrlKit *self, const char *text, int size, GrlTextStyle style)
{
  g_autofree char *key = g_strdup_printf ("%d %d %s", size, style, text);
  GrlText result = { g_hash_table_lookup (self->layouts, key) };

  if (result.layout == NULL)
    {
      if (g_hash_table_size (self->layouts) >= MOST_LAYOUTS)
        g_hash_table_remove_all (self->layouts);
      result.layout = lay_out (self, text, size, style);
      g_hash_table_insert (self->layouts, g_steal_pointer (&key), result.layout);
    }
  pango_layout_get_pixel_size (result.layout, &result.width, &result.height);
  return result;
}

/* Seven bits a channel: colours closer than that share a tile. */
static guint64
pack (GrlColour colour)
{
  const double most = 127;

  return (guint64) (colour.red * most) << 21 | (guint64) (colour.green * most) << 14
         | (guint64) (colour.blue * most) << 7 | (guint64) (colour.alpha * most);
}

cairo_pattern_t *
grl_kit_hatch (GrlKit *self, GrlHatch hatch, GrlColour ground, GrlColour lines, int scale)
{
  guint64 key = (guint64) scale << 60 | (guint64) hatch << 56 | pack (ground) << 28 | pack (lines);
  cairo_pattern_t *pattern = g_hash_table_lookup (self->hatches, &key);

  if (pattern == NULL)
    {
      pattern = grl_hatch_new (hatch, ground, lines, scale == 0, scale);
      g_hash_table_insert (self->hatches, g_memdup2 (&key, sizeof key), pattern);
    }
  return pattern;
}
