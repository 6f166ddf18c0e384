/* Text that stays text in an SVG file, where cairo would draw the outlines of its letters. */
#pragma once

#include <pango/pangocairo.h>

/* As pango_cairo_show_layout, in a source of one colour. */
void grl_show_layout (cairo_t *cr, PangoLayout *layout);

/* Call the first on an SVG surface before painting. Once the surface is finished, the second takes
 * what it wrote, and what the first returned, and gives the file. */
GPtrArray *grl_svg_text_begin (cairo_surface_t *surface);
GBytes *grl_svg_text_finish (GByteArray *written, const GPtrArray *texts);
