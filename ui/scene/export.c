#include "scene/export.h"

#include "base/path.h"
#include "scene/draw/draw.h"
#include "scene/paint/painter.h"
#include "scene/svg-text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
#define CAPTION_MARGIN 16
#define COMFORTABLE_PITCH 22.0
#define LEAST_PANE 360.0
#define MOST_WIDTH 3200.0
#define PANE_FRAME 60

#define CAPTION_TEXT 1.2 /* in text sizes */

gboolean
grl_picture_format_for_path (const char *path, GrlPictureFormat *format, GError **error)
{
  static const char *const suffixes[] = { ".png", ".svg", ".pdf" };

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    if (grl_path_has_format (path, suffixes[i]))
      {
        *format = i;
        return TRUE;
      }
  return grl_fail (error, GRL_ERROR_OUTPUT,
                   _ ("%s: the name of a picture ends in .png, .svg or .pdf"), path);
}

void
grl_picture_show_answer (GrlPicture *self, const GrlAnswer *answer, gboolean with_graph)
{
  g_autoptr (GrlScene) scene = grl_draw_problem (answer->problem, answer->routing);
  g_autoptr (GrlScene) focus = NULL;

  if (with_graph)
    grl_draw_graph (scene, answer->problem);
  if (answer->conflict != NULL)
    focus = grl_draw_conflict (scene, answer->problem, answer->conflict);
  grl_picture_set_scene (self, scene);
  grl_picture_set_overlay (self, GRL_OVERLAY_FOCUS, focus);
}

void
grl_picture_choose_size (GrlPicture *self)
{
  const GrlCamera *camera = grl_picture_get_camera (self);
  GrlRect part = grl_rect_is_empty (camera->framed) ? camera->bounds : camera->framed;
  int n_panes = camera->view == GRL_VIEW_LAYERS ? MAX (1, camera->n_layers) : 1;
  double aspect = grl_rect_width (part) / grl_rect_height (part);
  int n_columns = aspect > 2 ? 1 : n_panes <= 3 ? n_panes : (int) ceil (sqrt (n_panes));
  int n_rows = (n_panes + n_columns - 1) / n_columns;
  double zoom = n_panes == 1 ? 1.5 : 1;
  double width = zoom * MAX (COMFORTABLE_PITCH * grl_rect_width (part) / camera->pitch, LEAST_PANE);

  if (camera->view == GRL_VIEW_STACK)
    aspect = 1.15;
  width = MIN (width, MIN (MOST_WIDTH / n_columns, MOST_WIDTH / n_rows * aspect));
  grl_picture_set_size (self, n_columns * ((int) width + PANE_FRAME),
                        n_rows * ((int) (width / aspect) + PANE_FRAME));
}

static PangoLayout *
lay_out_caption (GrlKit *kit, const GrlCamera *camera, const char *heading, const char *caption)
{
  g_autofree char *text = g_strjoin ("\n", heading != NULL ? heading : "", caption, NULL);
  PangoLayout *layout =
      grl_kit_text (kit, text, (int) (CAPTION_TEXT * camera->text_size), GRL_TEXT_HEADED).layout;

  pango_layout_set_width (layout, MAX (1, camera->width - 2 * CAPTION_MARGIN) * PANGO_SCALE);
  return layout;
}

static cairo_status_t
append_bytes (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
new_surface (GrlPictureFormat format, int width, int height, GByteArray *bytes)
{
  cairo_surface_t *surface;

  if (format == GRL_PICTURE_PNG)
    return cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  if (format == GRL_PICTURE_PDF)
    return cairo_pdf_surface_create_for_stream (append_bytes, bytes, width, height);
  surface = cairo_svg_surface_create_for_stream (append_bytes, bytes, width, height);
  cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PX);
  return surface;
}

typedef struct
{
  GrlPicture *picture;
  PangoLayout *caption;
  int caption_height;
} Page;

static void
paint_page (cairo_t *cr, gpointer data)
{
  const Page *page = data;
  gboolean dark = grl_picture_get_look (page->picture)->dark;

  grl_colour_use (grl_look_backdrop (grl_picture_get_look (page->picture)), cr);
  cairo_paint (cr);
  if (page->caption != NULL)
    {
      grl_colour_use (grl_palette_tone (GRL_TONE_TEXT, dark), cr);
      cairo_move_to (cr, CAPTION_MARGIN, CAPTION_MARGIN);
      grl_show_layout (cr, page->caption);
      cairo_new_path (cr);
    }
  cairo_translate (cr, 0, page->caption_height);
  grl_picture_paint (page->picture, cr);
}

GBytes *
grl_drawing_encode (GrlPictureFormat format, int width, int height, GrlPaintFunc paint,
                    gpointer data, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface = new_surface (format, width, height, bytes);
  g_autoptr (GPtrArray) texts = format == GRL_PICTURE_SVG ? grl_svg_text_begin (surface) : NULL;
  cairo_t *cr = cairo_create (surface);
  cairo_status_t status = CAIRO_STATUS_SUCCESS;

  paint (cr, data);
  cairo_destroy (cr);
  if (format == GRL_PICTURE_PNG)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, bytes);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);

  if (status == CAIRO_STATUS_SUCCESS)
    return texts != NULL ? grl_svg_text_finish (bytes, texts)
                         : g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
  grl_fail (error, GRL_ERROR_OUTPUT, _ ("the picture cannot be made: %s"),
            cairo_status_to_string (status));
  return NULL;
}

gboolean
grl_drawing_export (const char *path, int width, int height, GrlPaintFunc paint, gpointer data,
                    GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  GrlPictureFormat format = GRL_PICTURE_PNG;

  return grl_picture_format_for_path (path, &format, error)
         && (bytes = grl_drawing_encode (format, width, height, paint, data, error)) != NULL
         && grl_file_write_bytes (path, bytes, error);
}

GBytes *
grl_picture_encode (GrlPicture *self, GrlPictureFormat format, const char *heading,
                    const char *caption, GError **error)
{
  const GrlCamera *camera = grl_picture_get_camera (self);
  Page page = { self };
  GBytes *bytes;
  GrlKit kit;

  grl_kit_init (&kit);
  if (heading != NULL || caption != NULL)
    {
      page.caption = lay_out_caption (&kit, camera, heading, caption);
      pango_layout_get_pixel_size (page.caption, NULL, &page.caption_height);
      page.caption_height += CAPTION_MARGIN;
    }
  bytes = grl_drawing_encode (format, camera->width, camera->height + page.caption_height,
                              paint_page, &page, error);
  grl_kit_clear (&kit);
  return bytes;
}

gboolean
grl_picture_export (GrlPicture *self, const char *path, const char *heading, const char *caption,
                    GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  GrlPictureFormat format = GRL_PICTURE_PNG;

  return grl_picture_format_for_path (path, &format, error)
         && (bytes = grl_picture_encode (self, format, heading, caption, error)) != NULL
         && grl_file_write_bytes (path, bytes, error);
}
