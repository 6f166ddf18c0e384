#include "scene/cell/sheet.h"

#include "scene/cell/pen.h"
#include "scene/draw/draw-cell.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels. */
#define GAP 8
#define TITLE_HEIGHT 22
#define UPPER_HEIGHT 270
#define STRIP_HEIGHT 130
#define CAPTION_MARGIN 16
#define CAPTION_TEXT 14
#define LEAST_WIDTH 900
#define LEAST_KEYED 300
#define LEAST_SHARED                                                                               \
  640 /* below this width, the figure of a chosen step has the sheet to itself                     \
       */

#define SCHEMATIC_SHARE 0.56

typedef void PaintFunc (GrlPen *pen, GrlRect panel, const GrlSynthesis *result,
                        GrlCellStepKind reached);

static void
paint_schematic (GrlPen *pen, GrlRect panel, const GrlSynthesis *result, GrlCellStepKind reached)
{
  grl_paint_schematic (pen, panel, result);
}

static void
paint_panel (GrlPen *pen, GrlRect frame, const char *title, PaintFunc *paint,
             const GrlSynthesis *result, GrlCellStepKind reached)
{
  GrlColour paper = grl_pen_tone (pen, GRL_TONE_PAPER);
  GrlRect inside = grl_rect_grow (frame, -GAP / 2.0);
  PangoLayout *heading = grl_kit_text (&pen->kit, title, GRL_PEN_TEXT, GRL_TEXT_BOLD).layout;

  cairo_save (pen->cr);
  grl_pen_box (pen, frame, paper, grl_colour_mix (paper, grl_pen_tone (pen, GRL_TONE_GREY), 0.3));
  pango_layout_set_width (heading, (int) MAX (1, grl_rect_width (frame) - 2 * GAP) * PANGO_SCALE);
  pango_layout_set_ellipsize (heading, PANGO_ELLIPSIZE_END);
  grl_colour_use (grl_pen_tone (pen, GRL_TONE_TEXT), pen->cr);
  cairo_move_to (pen->cr, frame.x0 + GAP, inside.y0);
  pango_cairo_show_layout (pen->cr, heading);
  cairo_new_path (pen->cr);
  inside.y0 = frame.y0 + TITLE_HEIGHT;
  paint (pen, inside, result, reached);
  cairo_restore (pen->cr);
}

/* At the right of a panel's title. */
static void
paint_key (GrlPen *pen, GrlRect frame)
{
  const char *names[] = { _ ("gate"), "NMOS", "PMOS" };
  int hues[] = { GRL_CELL_GATE_HUE, grl_cell_row_hue (GRL_NMOS), grl_cell_row_hue (GRL_PMOS) };
  double x = frame.x1 - GAP, y = frame.y0 + TITLE_HEIGHT / 2.0;

  for (guint i = 0; i < G_N_ELEMENTS (names) && grl_rect_width (frame) > LEAST_KEYED; i++)
    {
      grl_pen_write (pen, names[i], GRL_PEN_SMALL_TEXT, x, y, 1, grl_pen_tone (pen, GRL_TONE_TEXT));
      x -= grl_pen_measure (pen, names[i], GRL_PEN_SMALL_TEXT) + GAP;
      grl_pen_line (pen, (GrlRect){ x - GAP, y, x, y }, 4, grl_pen_hue (pen, hues[i], 1));
      x -= 2.5 * GAP;
    }
}

static gboolean
has_strip (const GrlCellSteps *steps)
{
  return steps != NULL && steps->placement.width > 0;
}

static const char *
title_strip (const GrlCellSteps *steps, GrlCellStepKind reached)
{
  if (steps->is_of_routing)
    return _ ("The nets, column by column");
  if (reached < GRL_CELL_STEP_BREAKS)
    return _ ("The gates of a row");
  return steps->degrees != NULL ? _ ("The row in the fewest chains") : _ ("The fingers, by gate");
}

static GrlCellStepKind
find_reached (const GrlCellSteps *steps, int step)
{
  return step >= 1 && step <= grl_cell_steps_len (steps) ? grl_cell_steps_at (steps, step - 1)->kind
                                                         : GRL_CELL_STEP_SEARCH;
}

static void
paint_graph_panel (GrlPen *pen, GrlRect frame, const GrlSynthesis *result, GrlCellStepKind reached)
{
  gboolean tells_odd = reached >= GRL_CELL_STEP_ODD && grl_rect_width (frame) > LEAST_KEYED;
  g_autofree char *title =
      g_strdup_printf (tells_odd ? _ ("%s graph: odd vertices in red") : _ ("%s diffusion graph"),
                       result->steps->row == GRL_PMOS ? "PMOS" : "NMOS");

  paint_panel (pen, frame, title, grl_paint_diffusion_graph, result, reached);
}

static void
paint_all_panels (GrlPen *pen, GrlRect whole, const GrlSynthesis *result, GrlCellStepKind reached)
{
  const GrlCellSteps *steps = result->steps;
  GrlRect schematic = whole, beside = whole, below = whole;

  if (has_strip (steps))
    {
      beside.x0 = floor (whole.x1 * (steps->degrees != NULL ? SCHEMATIC_SHARE : 0.45)) + GAP + 0.5;
      schematic.x1 = beside.x0 - GAP;
      below.y0 = floor (whole.y1 * UPPER_HEIGHT / (UPPER_HEIGHT + STRIP_HEIGHT)) + GAP + 0.5;
    }
  if (has_strip (steps) && steps->degrees != NULL)
    {
      schematic.y1 = beside.y1 = below.y0 - GAP;
      paint_graph_panel (pen, beside, result, reached);
      beside = below;
    }
  if (has_strip (steps))
    paint_panel (pen, beside, title_strip (steps, reached), grl_paint_strip, result, reached);
  paint_panel (pen, schematic, _ ("Schematic"), paint_schematic, result, reached);
  paint_key (pen, schematic);
}

void
grl_cell_sheet_paint (cairo_t *cr, int width, int height, const GrlSynthesis *result, int step,
                      gboolean dark)
{
  const GrlCellSteps *steps = result->steps;
  GrlCellStepKind reached = find_reached (steps, step);
  GrlRect whole = { GAP + 0.5, GAP + 0.5, width - GAP - 0.5, height - 0.5 };
  GrlPen pen = { cr, .dark = dark };

  grl_kit_init (&pen.kit);
  grl_colour_use (grl_pen_tone (&pen, GRL_TONE_BACKDROP), cr);
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_fill (cr);
  if (width >= LEAST_SHARED || !has_strip (steps) || reached == GRL_CELL_STEP_SEARCH)
    paint_all_panels (&pen, whole, result, reached);
  else if (reached == GRL_CELL_STEP_GRAPH || reached == GRL_CELL_STEP_ODD)
    paint_graph_panel (&pen, whole, result, reached);
  else
    paint_panel (&pen, whole, title_strip (steps, reached), grl_paint_strip, result, reached);
  grl_kit_clear (&pen.kit);
}

int
grl_cell_sheet_choose_height (const GrlSynthesis *result)
{
  return UPPER_HEIGHT
         + (result->steps != NULL && result->steps->degrees != NULL ? STRIP_HEIGHT : 0);
}

gboolean
grl_picture_show_cell (GrlPicture *self, const GrlSynthesis *result, int step, gboolean masks)
{
  const GrlCellLayout *stuck = result->steps != NULL ? result->steps->stuck : NULL;
  const GrlCellLayout *layout = grl_synthesis_get_shown (result);
  g_autoptr (GrlScene) scene = NULL, focus = NULL;

  if (stuck != NULL
      && (layout == NULL || find_reached (result->steps, step) == GRL_CELL_STEP_COLUMN))
    layout = stuck;
  if (layout != NULL && masks)
    scene = grl_draw_cell_masks (layout);
  else if (layout != NULL)
    scene = grl_draw_cell (layout);
  if (scene != NULL && !masks && result->conflict != NULL)
    focus = layout == stuck ? grl_draw_cell_column (scene, layout, result->steps->column)
                            : grl_draw_cell_conflict (scene, result->conflict);
  grl_picture_set_scene (self, scene);
  grl_picture_set_overlay (self, GRL_OVERLAY_FOCUS, focus);
  return scene != NULL;
}

typedef struct
{
  GrlPicture *layout;
  const GrlSynthesis *result;
  int step, width, caption_height;
  PangoLayout *caption; /* or NULL */
} Page;

static void
paint_page (cairo_t *cr, gpointer data)
{
  const Page *page = data;
  gboolean dark = grl_picture_get_look (page->layout)->dark;
  int height = grl_cell_sheet_choose_height (page->result);

  grl_colour_use (grl_palette_tone (GRL_TONE_BACKDROP, dark), cr);
  cairo_paint (cr);
  if (page->caption != NULL)
    {
      grl_colour_use (grl_palette_tone (GRL_TONE_TEXT, dark), cr);
      cairo_move_to (cr, CAPTION_MARGIN, CAPTION_MARGIN);
      pango_cairo_show_layout (cr, page->caption);
      cairo_new_path (cr);
    }
  cairo_translate (cr, 0, page->caption_height);
  grl_cell_sheet_paint (cr, page->width, height, page->result, page->step, dark);
  cairo_translate (cr, 0, height);
  if (grl_picture_get_scene (page->layout) != NULL)
    grl_picture_paint (page->layout, cr);
}

static char *
write_caption (const GrlSynthesis *result, int step)
{
  g_autofree char *summary = grl_synthesis_describe (result);
  const GrlCellConflict *conflict = result->conflict;
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s: %s", result->spec->netlist->name, summary);
  if (conflict != NULL && result->steps == NULL)
    g_string_append_printf (text, "\n%s", conflict->text);
  if (conflict == NULL && result->steps != NULL)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Why not %d:"), result->steps->width);
  for (int i = 1; i <= grl_cell_steps_len (result->steps); i++)
    if (step == GRL_ALL_STEPS || step == i)
      g_string_append_printf (text, "\n%d. %s", i, grl_cell_steps_at (result->steps, i - 1)->text);
  for (guint i = 0; conflict != NULL && step == GRL_ALL_STEPS && i < conflict->fixes->len; i++)
    g_string_append_printf (text, "%c%s", i == 0 ? '\n' : ' ',
                            g_array_index (conflict->fixes, GrlCellFix, i).text);
  if (conflict != NULL && conflict->example != NULL
      && conflict->example->placement.width > conflict->width
      && find_reached (result->steps, step) != GRL_CELL_STEP_COLUMN)
    g_string_append_printf (
        g_string_append_c (text, '\n'),
        _ ("At the bottom is a layout of %d gate pitches, with what lies past %d "
           "shaded red."),
        conflict->example->placement.width, conflict->width);
  return g_string_free (text, FALSE);
}

gboolean
grl_cell_sheet_export (GrlPicture *layout, const GrlSynthesis *result, int step, gboolean bare,
                       const char *path, GError **error)
{
  const GrlCamera *camera = grl_picture_get_camera (layout);
  int height = grl_picture_get_scene (layout) != NULL ? camera->height : GAP;
  g_autofree char *text = write_caption (result, step);
  Page page = { layout, result, step,
                grl_picture_get_scene (layout) != NULL ? camera->width : LEAST_WIDTH };
  gboolean is_written;
  GrlKit kit;

  grl_kit_init (&kit);
  if (!bare)
    {
      page.caption = grl_kit_text (&kit, text, CAPTION_TEXT, GRL_TEXT_HEADED).layout;
      pango_layout_set_width (page.caption, MAX (1, page.width - 2 * CAPTION_MARGIN) * PANGO_SCALE);
      pango_layout_set_spacing (page.caption, 3 * PANGO_SCALE);
      pango_layout_get_pixel_size (page.caption, NULL, &page.caption_height);
      page.caption_height += CAPTION_MARGIN;
    }
  height += page.caption_height + grl_cell_sheet_choose_height (result);
  is_written = grl_drawing_export (path, page.width, height, paint_page, &page, error);
  grl_kit_clear (&kit);
  return is_written;
}

void
grl_picture_choose_cell_size (GrlPicture *self)
{
  const GrlCamera *camera = grl_picture_get_camera (self);

  grl_picture_choose_size (self);
  if (camera->view == GRL_VIEW_LAYERS && camera->n_layers == 3 && camera->width > 2 * LEAST_WIDTH
      && camera->width > 3 * camera->height)
    grl_picture_set_size (self, MAX (camera->width / 3, LEAST_WIDTH), camera->height * 3);
  else if (camera->width < LEAST_WIDTH)
    grl_picture_set_size (self, LEAST_WIDTH,
                          MIN (camera->height * LEAST_WIDTH / camera->width, 2 * LEAST_WIDTH / 3));
}
