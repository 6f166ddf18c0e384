/* A cell as its masks are drawn, with a layer of the scene for each. */
#include "cell/native.h"
#include "scene/draw/draw-cell.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GrlMask mask;
  GrlInk ink;
  guint8 hue;        /* 0 for metal, which has its colour from the view of the wires */
  const char *title; /* untranslated; NULL for the mask's own name */
} Look;

/* From the bottom. The first has the active of the NMOS row, and the second that of the PMOS. */
static const Look looks[] = {
  { GRL_MASK_ACTIVE, GRL_INK_TINT, GRL_CELL_NMOS_HUE, N_ ("N diffusion") },
  { GRL_MASK_ACTIVE, GRL_INK_TINT, GRL_CELL_PMOS_HUE, N_ ("P diffusion") },
  { GRL_MASK_GATE, GRL_INK_TINT, GRL_CELL_GATE_HUE, N_ ("gate") },
  { GRL_MASK_LIG, GRL_INK_TERMINAL, 9 },
  { GRL_MASK_LISD, GRL_INK_GHOST, 5 },
  { GRL_MASK_M0, GRL_INK_WIRE },
  { GRL_MASK_CA, GRL_INK_TERMINAL, 1 },
  { GRL_MASK_M1, GRL_INK_WIRE },
  { GRL_MASK_V0, GRL_INK_TERMINAL, 8 },
  { GRL_MASK_M2, GRL_INK_WIRE },
  { GRL_MASK_V1, GRL_INK_TERMINAL, 10 },
};

static guint8
find_hue (const GrlArtwork *artwork, const Look *look)
{
  return look->hue > 0 ? look->hue
                       : (guint8) (GRL_LAYER_M0 + (look->mask - GRL_MASK_M0) / 2
                                   - grl_cell_spec_is_native (artwork->layout->spec));
}

static void
add_shape (GrlScene *scene, int layer, const Look *look, const GrlMaskShape *shape)
{
  GrlFigure figure = { GRL_FIGURE_RECT,
                       look->ink,
                       layer,
                       grl_rect_from_box (shape->box),
                       .object = grl_object_net (shape->net),
                       .owner = grl_object_net (shape->net),
                       .hue = scene->layer_hues[layer] };

  grl_scene_add (scene, figure);
  figure.ink = GRL_INK_CELL;
  if (look->ink == GRL_INK_GHOST)
    grl_scene_add (scene, figure);
}

/* On the longest stretch of the wire that nothing above it covers, so no two names meet. */
static void
name_wire (GrlScene *scene, int layer, const GrlArtwork *artwork, const GrlMaskShape *wire)
{
  gboolean is_upright = grl_box_height (wire->box) > grl_box_width (wire->box);
  int step = GRL_UNITS_PER_NM, end = is_upright ? wire->box.y1 : wire->box.x1;
  GrlBox best = GRL_BOX_EMPTY, stretch = GRL_BOX_EMPTY;
  int best_length = 0, length = 0;

  for (int at = is_upright ? wire->box.y0 : wire->box.x0; at + step <= end; at += step)
    {
      GrlBox slice = is_upright ? (GrlBox){ wire->box.x0, at, wire->box.x1, at + step }
                                : (GrlBox){ at, wire->box.y0, at + step, wire->box.y1 };
      gboolean is_clear = TRUE;

      for (guint i = 0; i < artwork->shapes->len; i++)
        {
          const GrlMaskShape *other = grl_artwork_shape (artwork, i);

          is_clear &= other == wire || other->mask + 1 < wire->mask
                      || !grl_box_touches (grl_box_grow (other->box, -1), slice);
        }
      stretch = is_clear ? grl_box_union (stretch, slice) : GRL_BOX_EMPTY;
      length = is_clear ? length + 1 : 0;
      if (length > best_length)
        best = stretch;
      best_length = MAX (best_length, length);
    }
  if (best_length > 0)
    grl_scene_add (
        scene, (GrlFigure){ GRL_FIGURE_LABEL, GRL_INK_WIRE, layer, grl_rect_from_box (best),
                            grl_netlist_signal (artwork->layout->spec->netlist, wire->net)->name,
                            .hue = scene->layer_hues[layer] });
}

/* A gate is drawn as the cuts leave it. */
static void
add_gate (GrlScene *scene, int layer, const Look *look, const GrlArtwork *artwork,
          GrlMaskShape gate)
{
  for (guint i = 0; i < artwork->shapes->len; i++)
    {
      const GrlMaskShape *cut = grl_artwork_shape (artwork, i);
      GrlMaskShape lower = gate;

      if (cut->mask != GRL_MASK_GATE_CUT
          || !grl_box_touches (grl_box_grow (cut->box, -1), gate.box))
        continue;
      lower.box.y1 = cut->box.y0;
      gate.box.y0 = cut->box.y1;
      if (lower.box.y0 < lower.box.y1)
        add_gate (scene, layer, look, artwork, lower);
      if (gate.box.y0 >= gate.box.y1)
        return;
    }
  add_shape (scene, layer, look, &gate);
}

/* Two fingers draw the diffusion that they share, and a wash laid twice would be darker. */
static gboolean
is_covered (const GrlArtwork *artwork, const GrlMaskShape *shape)
{
  for (guint i = 0; i < artwork->shapes->len; i++)
    {
      const GrlMaskShape *other = grl_artwork_shape (artwork, i);

      if (other->mask == shape->mask && grl_box_covers (other->box, shape->box)
          && (other < shape || !grl_box_covers (shape->box, other->box)))
        return TRUE;
    }
  return FALSE;
}

static void
add_mask (GrlScene *scene, const GrlArtwork *artwork, const Look *look)
{
  int layer = 0;

  for (guint i = 0; i < artwork->shapes->len; i++)
    {
      const GrlMaskShape *shape = grl_artwork_shape (artwork, i);

      if (shape->mask != look->mask || is_covered (artwork, shape)
          || (shape->mask == GRL_MASK_ACTIVE
              && (shape->index % GRL_N_ROWS == GRL_NMOS) != (look == looks)))
        continue;
      if (layer == 0)
        layer = grl_scene_add_layer (scene, look->title != NULL ? _ (look->title)
                                                                : grl_mask_name (look->mask));
      scene->layer_hues[layer] = find_hue (artwork, look);
      if (shape->mask == GRL_MASK_GATE)
        add_gate (scene, layer, look, artwork, *shape);
      else
        add_shape (scene, layer, look, shape);
      if (look->ink == GRL_INK_WIRE && shape->net != GRL_NONE)
        name_wire (scene, layer, artwork, shape);
    }
}

GrlScene *
grl_draw_cell_masks (const GrlCellLayout *layout)
{
  int pitch = grl_cell_spec_get (layout->spec, GRL_OPTION_CPP) * GRL_UNITS_PER_NM / 2;
  g_autoptr (GrlArtwork) artwork = grl_artwork_new (layout);
  GrlScene *scene =
      grl_scene_new (grl_rect_from_box (grl_box_grow (artwork->boundary, pitch)), pitch);

  scene->units_per_micron = GRL_ARTWORK_UNITS;
  grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_CELL, GRL_ALL_LAYERS,
                                     grl_rect_from_box (artwork->boundary) });
  for (guint i = 0; i < artwork->shapes->len; i++)
    if (grl_artwork_shape (artwork, i)->mask == GRL_MASK_NWELL)
      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_SHADE, GRL_ALL_LAYERS,
                                         grl_rect_from_box (grl_artwork_shape (artwork, i)->box) });
  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    add_mask (scene, artwork, &looks[i]);
  return scene;
}
