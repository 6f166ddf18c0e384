/* Each text is painted as a rectangle whose colour is its number. Cairo puts that in its place
 * among the other shapes and clips, and the text's element then replaces it. */
#include "scene/svg-text.h"

#include "base/text.h"

#include <math.h>

#define MARK_OPACITY 0.0123
#define MARK_PATTERN                                                                               \
  "<path[^>]*fill[:=]\"?rgb\\(([\\d.]+)%, ?([\\d.]+)%, ?([\\d.]+)%\\)[^>]*"                        \
  "fill-opacity[:=]\"?0\\.012(?:3|29)[^>]*/>"
#define LEVELS 255 /* of a colour's channel */

static const cairo_user_data_key_t texts_key;

GPtrArray *
grl_svg_text_begin (cairo_surface_t *surface)
{
  GPtrArray *texts = g_ptr_array_new_with_free_func (g_free);

  cairo_surface_set_user_data (surface, &texts_key, g_ptr_array_ref (texts),
                               (cairo_destroy_func_t) g_ptr_array_unref);
  return texts;
}

static GrlNumberText
rounded (double value)
{
  return grl_number (round (value * 1000) / 1000);
}

/* XML has no place for a few characters that are valid UTF-8. */
static char *
escape (const char *text, int length)
{
  g_autoptr (GString) valid = g_string_new_len (text, length);

  g_string_replace (valid, "\xef\xbf\xbe", "?", 0);
  g_string_replace (valid, "\xef\xbf\xbf", "?", 0);
  return g_markup_escape_text (g_strchomp (valid->str), -1);
}

static void
write_line (GString *svg, PangoLayout *layout, PangoLayoutIter *iter)
{
  const PangoLayoutLine *line = pango_layout_iter_get_line_readonly (iter);
  g_autofree char *text = escape (pango_layout_get_text (layout) + line->start_index, line->length);
  const PangoGlyphItem *run = line->runs != NULL ? line->runs->data : NULL;
  g_autoptr (PangoFontDescription) font = NULL;
  PangoRectangle box;

  if (*text == '\0' || run == NULL || run->item->analysis.font == NULL)
    return;
  font = pango_font_describe_with_absolute_size (run->item->analysis.font);
  pango_layout_iter_get_line_extents (iter, NULL, &box);
  g_string_append_printf (
      svg, "<text x=\"%s\" y=\"%s\" font-size=\"%s\"%s xml:space=\"preserve\">%s</text>",
      rounded (pango_units_to_double (box.x)).text,
      rounded (pango_units_to_double (pango_layout_iter_get_baseline (iter))).text,
      rounded (pango_units_to_double (pango_font_description_get_size (font))).text,
      pango_font_description_get_weight (font) >= PANGO_WEIGHT_BOLD ? " font-weight=\"bold\"" : "",
      text);
}

static char *
write_text (cairo_t *cr, PangoLayout *layout)
{
  g_autoptr (PangoLayoutIter) iter = pango_layout_get_iter (layout);
  const PangoFontDescription *font = pango_layout_get_font_description (layout);
  gboolean is_mono =
      font != NULL && g_strcmp0 (pango_font_description_get_family (font), "Monospace") == 0;
  GString *svg = g_string_new (NULL);
  double red = 0, green = 0, blue = 0, alpha = 1, x, y;
  cairo_matrix_t at;

  cairo_pattern_get_rgba (cairo_get_source (cr), &red, &green, &blue, &alpha);
  cairo_get_current_point (cr, &x, &y);
  cairo_get_matrix (cr, &at);
  cairo_matrix_translate (&at, x, y);
  g_string_printf (svg,
                   "<g transform=\"matrix(%s %s %s %s %s %s)\" fill=\"#%02lx%02lx%02lx\" "
                   "fill-opacity=\"%s\" font-family=\"%s\">",
                   rounded (at.xx).text, rounded (at.yx).text, rounded (at.xy).text,
                   rounded (at.yy).text, rounded (at.x0).text, rounded (at.y0).text,
                   lround (red * LEVELS), lround (green * LEVELS), lround (blue * LEVELS),
                   rounded (alpha).text,
                   is_mono ? "DejaVu Sans Mono, monospace" : "DejaVu Sans, Verdana, sans-serif");
  do
    write_line (svg, layout, iter);
  while (pango_layout_iter_next_line (iter));
  return g_string_free (g_string_append (svg, "</g>"), FALSE);
}

void
grl_show_layout (cairo_t *cr, PangoLayout *layout)
{
  GPtrArray *texts = cairo_surface_get_user_data (cairo_get_target (cr), &texts_key);
  guint number = texts != NULL ? texts->len : 0;
  PangoRectangle box;
  double x, y;

  if (texts == NULL)
    {
      pango_cairo_show_layout (cr, layout);
      return;
    }
  g_ptr_array_add (texts, write_text (cr, layout));
  pango_layout_get_pixel_extents (layout, NULL, &box);
  cairo_get_current_point (cr, &x, &y);
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_rectangle (cr, x + box.x, y + box.y, box.width, box.height);
  cairo_set_source_rgba (cr, (double) (number >> 16 & LEVELS) / LEVELS,
                         (double) (number >> 8 & LEVELS) / LEVELS,
                         (double) (number & LEVELS) / LEVELS, MARK_OPACITY);
  cairo_fill (cr);
  cairo_restore (cr);
}

static gboolean
put_text (const GMatchInfo *match, GString *result, gpointer data)
{
  const GPtrArray *texts = data;
  guint number = 0;

  for (int channel = 1; channel <= 3; channel++)
    {
      g_autofree char *percent = g_match_info_fetch (match, channel);

      number = number << 8 | (guint) lround (g_ascii_strtod (percent, NULL) / 100 * LEVELS);
    }
  if (number < texts->len)
    g_string_append (result, texts->pdata[number]);
  return FALSE;
}

GBytes *
grl_svg_text_finish (GByteArray *written, const GPtrArray *texts)
{
  g_autoptr (GRegex) mark = g_regex_new (MARK_PATTERN, G_REGEX_RAW, 0, NULL);
  char *svg = g_regex_replace_eval (mark, (const char *) written->data, written->len, 0, 0,
                                    put_text, (gpointer) texts, NULL);

  g_assert (svg != NULL);
  return g_bytes_new_take (svg, strlen (svg));
}
