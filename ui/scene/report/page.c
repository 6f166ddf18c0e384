#include "scene/report/page.h"

#include "base/text.h"
#include "scene/export.h"

#include <glib/gi18n-lib.h>

/* Past this many figures, a picture is smaller as pixels than as shapes. */
#define MOST_VECTOR_FIGURES 3000

static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;max-width:60em;margin:2em auto;padding:0 1em;"
    "color:#222;background:#fff}"
    "body.dark{color:#eee;background:#242424}"
    "h1{font-size:1.5em;overflow-wrap:anywhere}"
    "img{display:block;max-width:100%;height:auto;margin:.6em 0 1.4em;border-radius:8px}"
    ".verdict{padding:.2em 1.2em;border-radius:10px;background:#8882}"
    ".unroutable{background:#e01b2422}.routable{background:#2ec27e2a}"
    "code{padding:.1em .4em;border-radius:4px;background:#8882;overflow-wrap:anywhere}"
    "li{break-inside:avoid;margin-bottom:.6em}"
    "th{text-align:left;padding-right:1.5em;vertical-align:top}td{white-space:pre-line}"
    "td{overflow-wrap:anywhere}"
    "table.list{border-collapse:collapse;width:100%;font-size:.9em;margin:.6em 0}"
    ".list th,.list td{padding:.25em .8em .25em 0;border-bottom:1px solid #8884;vertical-align:top}"
    ".pair{display:flex}.pair figure{flex:1;min-width:0;margin:0 .5em 0 0}"
    "figure{margin:0}figcaption,small{opacity:.75}h3{margin-top:2em;overflow-wrap:anywhere}";

GrlPage
grl_page_begin (const char *title, gboolean dark)
{
  GrlPage self = { g_string_new ("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                                 "<meta name=\"viewport\" content=\"width=device-width\">\n") };

  grl_page_add (&self, "title", title);
  g_string_append_printf (self.html, "<style>%s</style>\n</head>\n<body%s>\n", style,
                          dark ? " class=\"dark\"" : "");
  grl_page_add (&self, "h1", title);
  return self;
}

char *
grl_page_finish (GrlPage *self, GError **error)
{
  gboolean has_failed = self->error != NULL;

  grl_page_add_markup (self, "</body>\n</html>");
  if (has_failed)
    g_propagate_error (error, g_steal_pointer (&self->error));
  return g_string_free (g_steal_pointer (&self->html), has_failed);
}

void
grl_page_add (GrlPage *self, const char *tag, const char *text)
{
  g_autofree char *printable = text != NULL ? grl_text_printable (text) : NULL;
  g_autofree char *escaped = text != NULL ? g_markup_escape_text (printable, -1) : NULL;

  if (text != NULL)
    g_string_append_printf (self->html, "<%s>%s</%s>\n", tag, escaped, tag);
}

void
grl_page_add_markup (GrlPage *self, const char *markup)
{
  g_string_append_c (g_string_append (self->html, markup), '\n');
}

void
grl_page_add_fact (GrlPage *self, const char *label, const char *text)
{
  if (text == NULL || *text == '\0')
    return;
  grl_page_add_markup (self, "<tr>");
  grl_page_add (self, "th", label);
  grl_page_add (self, "td", text);
  grl_page_add_markup (self, "</tr>");
}

void
grl_page_add_row (GrlPage *self, const char *tag, const char *const *cells, int n_cells)
{
  grl_page_add_markup (self, "<tr>");
  for (int i = 0; i < n_cells; i++)
    grl_page_add (self, tag, cells[i] != NULL ? cells[i] : "");
  grl_page_add_markup (self, "</tr>");
}

void
grl_page_add_list (GrlPage *self, const GPtrArray *items)
{
  grl_page_add_markup (self, "<ul>");
  for (guint i = 0; i < items->len; i++)
    grl_page_add (self, "li", items->pdata[i]);
  grl_page_add_markup (self, "</ul>");
}

static gboolean
is_crowded (const GrlScene *scene)
{
  GrlSceneCursor cursor = { 0 };

  for (int n_figures = 0; grl_scene_next (scene, &cursor) != NULL; n_figures++)
    if (n_figures == MOST_VECTOR_FIGURES)
      return TRUE;
  return FALSE;
}

/* Each picture is a document of its own, since cairo gives the glyphs of all the same names. */
void
grl_page_add_picture (GrlPage *self, GrlPicture *picture)
{
  g_autofree char *label = g_markup_escape_text (_ ("The layout, as the text describes it"), -1);
  gboolean as_pixels = is_crowded (grl_picture_get_scene (picture));
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *encoded = NULL;

  if (self->error == NULL)
    bytes = grl_picture_encode (picture, as_pixels ? GRL_PICTURE_PNG : GRL_PICTURE_SVG, NULL, NULL,
                                &self->error);
  if (bytes == NULL)
    return;
  encoded = g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_string_append_printf (self->html, "<img alt=\"%s\" src=\"data:image/%s;base64,%s\">\n", label,
                          as_pixels ? "png" : "svg+xml", encoded);
}
