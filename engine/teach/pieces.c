#include "teach/pieces.h"

#include "base/ints.h"
#include "model/design/edit.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
add_wiring (GArray *pieces, const GrlDesign *design, int net, GrlBox window)
{
  const GArray *wiring = grl_design_net (design, net)->wiring;

  for (int i = 0; i < (int) wiring->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (wiring, i);
      g_autoptr (GArray) shapes = grl_shapes_new ();
      GrlPiece piece = { GRL_PIECE_METAL, segment->plane, .index = net, .item = i };

      if (segment->special)
        continue;
      grl_segment_add_shapes (segment, design->tech, net, i, shapes);
      piece.box = grl_shapes_bounds (shapes);
      for (guint k = 0; k < shapes->len && segment->kind == GRL_SEGMENT_VIA; k++)
        if (GRL_PLANE_IS_CUT (grl_shapes_at (shapes, k)->plane))
          piece = (GrlPiece){ GRL_PIECE_VIA, grl_shapes_at (shapes, k)->plane,
                              grl_shapes_at (shapes, k)->box, net, i };
      if (grl_box_touches (piece.box, window) && piece.plane > 0)
        g_array_append_val (pieces, piece);
    }
}

GArray *
grl_design_list_pieces (const GrlDesign *design, GrlBox window)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (GrlPiece));
  g_autoptr (GArray) cells = grl_ints_new ();
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_components (design, window, cells);
  for (int i = 0; i < grl_ints_len (cells); i++)
    {
      int cell = grl_ints_at (cells, i);
      GrlPiece piece = { GRL_PIECE_CELL, 0,
                         grl_component_outline (grl_design_component (design, cell)), cell };

      g_array_append_val (pieces, piece);
    }
  grl_design_find_shapes (design, window, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      GrlPiece piece = { shape->kind == GRL_SHAPE_BLOCKAGE ? GRL_PIECE_BLOCKAGE : GRL_PIECE_STRAP,
                         shape->plane, shape->box, shape->net };

      if (!GRL_PLANE_IS_CUT (shape->plane)
          && (shape->kind == GRL_SHAPE_BLOCKAGE
              || (shape->kind == GRL_SHAPE_SPECIAL && shape->net != GRL_NONE)))
        g_array_append_val (pieces, piece);
    }
  for (int net = 0; net < (int) design->nets->len; net++)
    add_wiring (pieces, design, net, window);
  return pieces;
}

int
grl_pieces_find (const GArray *pieces, const GrlPiece *wanted)
{
  gint64 least = G_MAXINT64;
  int found = GRL_NONE;

  for (guint i = 0; i < pieces->len; i++)
    {
      const GrlPiece *piece = grl_pieces_at (pieces, i);
      GrlBox a = piece->box, b = wanted->box;
      gint64 distance =
          (gint64) ABS (a.x0 - b.x0) + ABS (a.y0 - b.y0) + ABS (a.x1 - b.x1) + ABS (a.y1 - b.y1);

      if (piece->kind == wanted->kind && piece->plane == wanted->plane
          && piece->index == wanted->index && distance <= least)
        {
          least = distance;
          found = (int) i;
        }
    }
  return found;
}

static int
snap (int coordinate, int step)
{
  return step * (int) lround ((double) coordinate / step);
}

GrlBox
grl_box_drag (GrlBox box, GrlSides sides, GrlPoint by, int step)
{
  if (sides == GRL_ALL_SIDES)
    return grl_box_move (box, snap (box.x0 + by.x, step) - box.x0,
                         snap (box.y0 + by.y, step) - box.y0);
  if (sides & GRL_SIDE_LEFT)
    box.x0 = MIN (snap (box.x0 + by.x, step), box.x1 - step);
  if (sides & GRL_SIDE_RIGHT)
    box.x1 = MAX (snap (box.x1 + by.x, step), box.x0 + step);
  if (sides & GRL_SIDE_BOTTOM)
    box.y0 = MIN (snap (box.y0 + by.y, step), box.y1 - step);
  if (sides & GRL_SIDE_TOP)
    box.y1 = MAX (snap (box.y1 + by.y, step), box.y0 + step);
  return box;
}

static GrlSegment
patch_of (int plane, GrlBox box)
{
  return (GrlSegment){ GRL_SEGMENT_PATCH, plane, { box.x0, box.y0 }, { box.x1, box.y1 } };
}

/* Replaces the net's segment `item`, or with GRL_NONE adds one. `segment` may be NULL. */
static char *
rewire (const GrlDesign *design, int net, int item, const GrlSegment *segment)
{
  g_autoptr (GArray) wiring = g_array_copy (grl_design_net (design, net)->wiring);
  GString *edit = g_string_new (NULL);

  if (item != GRL_NONE)
    g_array_remove_index (wiring, item);
  if (segment != NULL)
    g_array_append_vals (wiring, segment, 1);
  grl_edit_add_rewiring (edit, design, net, wiring);
  return g_string_free (edit, FALSE);
}

/* A wire that gets another size becomes a patch. */
static char *
edit_wiring (const GrlPiece *self, const GrlDesign *design, GrlBox box)
{
  GrlSegment segment = *grl_segments_at (grl_design_net (design, self->index)->wiring, self->item);
  int dx = box.x0 - self->box.x0, dy = box.y0 - self->box.y0;

  if (grl_box_equal (box, grl_box_move (self->box, dx, dy)))
    {
      segment.from = (GrlPoint){ segment.from.x + dx, segment.from.y + dy };
      segment.to = (GrlPoint){ segment.to.x + dx, segment.to.y + dy };
    }
  else
    segment = patch_of (self->plane, box);
  return rewire (design, self->index, self->item, &segment);
}

char *
grl_piece_edit (const GrlPiece *self, const GrlDesign *design, GrlBox box)
{
  gboolean deletes = grl_box_is_empty (box);
  GString *edit;

  if (grl_box_equal (box, self->box))
    return NULL;
  if (self->kind == GRL_PIECE_METAL || self->kind == GRL_PIECE_VIA)
    return deletes ? rewire (design, self->index, self->item, NULL)
                   : edit_wiring (self, design, box);
  edit = g_string_new (deletes ? "delete" : "move");
  if (self->kind == GRL_PIECE_CELL)
    {
      const GrlComponent *cell = grl_design_component (design, self->index);

      grl_edit_add_name (g_string_append (edit, cell->locked ? " macro" : " cell"), cell->name);
      if (!deletes)
        grl_edit_add_point (g_string_append (edit, " by"), design->tech,
                            (GrlPoint){ box.x0 - self->box.x0, box.y0 - self->box.y0 });
      return g_string_free (edit, FALSE);
    }
  g_string_append (edit, self->kind == GRL_PIECE_STRAP ? " strap" : " blockage");
  grl_edit_add_place (edit, design->tech, self->plane, self->box);
  if (!deletes)
    grl_edit_add_place (g_string_append (edit, " to"), design->tech, self->plane, box);
  return g_string_free (edit, FALSE);
}

char *
grl_edit_for_patch (const GrlDesign *design, int net, int layer, GrlBox box)
{
  GrlSegment patch = patch_of (GRL_METAL_PLANE (layer), box);

  return rewire (design, net, GRL_NONE, &patch);
}

char *
grl_edit_for_via (const GrlDesign *design, int net, int layer, GrlPoint at)
{
  int found = GRL_NONE;
  GrlSegment via;

  for (int i = (int) design->tech->vias->len; i-- > 0;)
    if (grl_via_type_leads_up (grl_tech_via (design->tech, i), layer)
        && (found == GRL_NONE || grl_tech_via (design->tech, i)->is_default))
      found = i;
  if (found == GRL_NONE)
    return NULL;
  via = grl_segment_via (grl_design_net (design, net)->rule, found, at);
  return rewire (design, net, GRL_NONE, &via);
}

static char *
name_piece (const GrlPiece *self, const GrlDesign *design)
{
  const char *layer = grl_tech_plane_name (design->tech, self->plane);

  if (self->kind == GRL_PIECE_CELL)
    return g_strdup (grl_design_component (design, self->index)->name);
  if (self->kind == GRL_PIECE_BLOCKAGE)
    return g_strdup_printf (_ ("Blockage on %s"), layer);
  return g_strdup_printf (_ ("Net %s on %s"), grl_design_net (design, self->index)->name, layer);
}

char *
grl_piece_describe (const GrlPiece *self, const GrlDesign *design)
{
  const GrlTech *tech = design->tech;
  g_autofree char *name = name_piece (self, design);
  GrlBox box = self->box;

  return g_strdup_printf ("%s: x %s…%s, y %s…%s (%s × %s nm)", name,
                          grl_nanometres (tech, box.x0).text, grl_nanometres (tech, box.x1).text,
                          grl_nanometres (tech, box.y0).text, grl_nanometres (tech, box.y1).text,
                          grl_nanometres (tech, grl_box_width (box)).text,
                          grl_nanometres (tech, grl_box_height (box)).text);
}

int
grl_pieces_choose_layer (const GArray *pieces)
{
  int lowest = G_MAXINT;

  for (guint i = 0; i < pieces->len; i++)
    if (grl_pieces_at (pieces, i)->kind != GRL_PIECE_CELL)
      lowest = MIN (lowest, GRL_PLANE_LAYER (grl_pieces_at (pieces, i)->plane));
  return lowest != G_MAXINT ? lowest : 1;
}

int
grl_lesson_step (const GrlTech *tech, gboolean snaps)
{
  return MAX (1, snaps ? tech->grid : (int) (tech->rules.units / GRL_NM_PER_MICRON));
}
