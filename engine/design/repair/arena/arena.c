#include "design/repair/arena/arena.h"

#include "design/repair/wiring.h"

#define ZONE_PITCHES 3

static void
clear_drawing (gpointer data)
{
  GrlDrawing *self = data;

  g_clear_pointer (&self->links, g_array_unref);
  g_clear_pointer (&self->segments, g_array_unref);
  g_array_unref (self->bars);
}

GrlDrawing *
grl_drawing_ref (GrlDrawing *self)
{
  return g_rc_box_acquire (self);
}

void
grl_drawing_unref (GrlDrawing *self)
{
  g_rc_box_release_full (self, clear_drawing);
}

static void
free_net (gpointer data)
{
  GrlArenaNet *net = data;

  grl_drawing_unref (net->drawing);
  grl_drawing_unref (net->original);
  g_clear_pointer (&net->kept, g_array_unref);
  g_clear_pointer (&net->near, g_array_unref);
  g_clear_pointer (&net->anchors, g_array_unref);
  g_clear_pointer (&net->islands, g_array_unref);
  g_clear_pointer (&net->guides, g_array_unref);
  g_free (net);
}

int
grl_arena_find_net (const GrlArena *self, int design_net)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (self->index, GINT_TO_POINTER (design_net))) - 1;
}

static GrlArenaNet *
enter_net (GrlArena *self, int index)
{
  GrlArenaNet *net;

  if (grl_arena_find_net (self, index) != GRL_NONE)
    return grl_arena_net (self, grl_arena_find_net (self, index));
  net = g_new0 (GrlArenaNet, 1);
  net->index = index;
  net->original = g_rc_box_new0 (GrlDrawing);
  net->original->bars = grl_bar_list_new ();
  net->drawing = grl_drawing_ref (net->original);
  g_ptr_array_add (self->nets, net);
  g_hash_table_insert (self->index, GINT_TO_POINTER (index), GINT_TO_POINTER (self->nets->len));
  return net;
}

/* Wires may move, and pins may be reached, only in the region. */
static void
sort_out (GrlArena *self, GArray *shapes)
{
  for (int i = 0; i < (int) shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlSegment *segment =
          shape->kind == GRL_SHAPE_WIRE && shape->net != GRL_NONE
              ? grl_segments_at (grl_design_net (self->design, shape->net)->wiring, shape->item)
              : NULL;

      if (segment != NULL)
        grl_lattice_space_shape (&self->lattice, segment, shape);
      shape->routed = FALSE;
      if (!grl_box_touches (shape->box, self->lattice.region)
          || !grl_design_may_reroute (self->design, shape->net))
        continue;
      enter_net (self, shape->net);
      shape->routed = segment != NULL && !segment->locked;
    }
}

static void
add_fence (const GrlArena *self, GArray *shapes)
{
  g_autoptr (GArray) outside = grl_boxes_new ();

  grl_boxes_add (outside, self->zone);
  grl_boxes_subtract (outside, self->design->die);
  for (guint i = 0; i < outside->len && !grl_box_is_empty (self->design->die); i++)
    for (int layer = 1; layer <= self->lattice.summit; layer++)
      {
        GrlShape shape =
            grl_shape_on (GRL_METAL_PLANE (layer), grl_boxes_at (outside, i), GRL_SHAPE_BLOCKAGE);

        shape.spacing = 0;
        grl_shapes_add (shapes, shape);
      }
}

GrlArena *
grl_arena_new (const GrlDesign *design, GrlLattice lattice, const GArray *foci)
{
  g_autoptr (GrlArena) self = g_new0 (GrlArena, 1);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) bars = NULL;
  gint64 margin = (gint64) ZONE_PITCHES * lattice.digest->layers[lattice.summit].pitch;

  for (int layer = 1; layer <= lattice.summit; layer++)
    margin = MAX (margin,
                  grl_tech_rules_reach (lattice.digest->rules, GRL_METAL_PLANE (layer), G_MAXINT));
  *self = (GrlArena){ design, lattice,
                      .zone = grl_box_grow (lattice.region, (int) MIN (margin, GRL_MAX_COORDINATE)),
                      .nets = g_ptr_array_new_with_free_func (free_net),
                      .index = g_hash_table_new (NULL, NULL) };
  grl_design_find_shapes (design, self->zone, GRL_ALL_PLANES, G_MAXUINT, shapes);
  if (!grl_lattice_init (&self->lattice, design, shapes, foci))
    return NULL;
  sort_out (self, shapes);
  add_fence (self, shapes);
  grl_bars_init (&self->bars, &self->lattice);
  bars = grl_bars_from_shapes (&self->lattice, shapes);
  for (guint i = 0; i < bars->len; i++)
    {
      GrlBar *bar = grl_bar_at (bars, i);
      int net = grl_arena_find_net (self, bar->net);

      bar->old = TRUE;
      grl_bars_put (&self->bars, bar);
      if (net != GRL_NONE)
        g_array_append_vals (grl_arena_net (self, net)->original->bars, bar, 1);
    }
  return g_steal_pointer (&self);
}

void
grl_arena_free (GrlArena *self)
{
  grl_bars_clear (&self->bars);
  grl_lattice_clear (&self->lattice);
  g_ptr_array_unref (self->nets);
  g_hash_table_unref (self->index);
  g_free (self->costs);
  g_free (self->previous);
  g_free (self);
}

void
grl_arena_lift (GrlArena *self, const GrlArenaNet *net)
{
  for (guint i = 0; i < net->drawing->bars->len; i++)
    grl_bars_lift (&self->bars, grl_bar_at (net->drawing->bars, i));
}

void
grl_arena_put (GrlArena *self, GrlArenaNet *net, GrlDrawing *drawing)
{
  grl_drawing_ref (drawing);
  grl_drawing_unref (net->drawing);
  net->drawing = drawing;
  for (guint i = 0; i < drawing->bars->len; i++)
    grl_bars_put (&self->bars, grl_bar_at (drawing->bars, i));
}

GrlSegment
grl_arena_link_to_segment (const GrlArena *self, const GrlLink *link)
{
  const GrlLattice *lattice = &self->lattice;
  GrlLatticeSpot spot = grl_lattice_spot (lattice, link->nodes[0]);
  GrlPoint from = grl_lattice_point (lattice, spot);
  GrlSegment segment =
      link->via != GRL_NONE
          ? grl_segment_via (link->rule, link->via, from)
          : grl_segment_wire (
              self->design->tech, link->rule, spot.layer, from,
              grl_lattice_point (lattice, grl_lattice_spot (lattice, link->nodes[1])));

  segment.mask = link->mask;
  segment.orient = link->orient;
  return segment;
}

GArray *
grl_arena_get_wiring (const GrlArena *self, const GrlArenaNet *net)
{
  g_autoptr (GArray) all = g_array_copy (net->kept);

  g_array_append_vals (all, net->drawing->segments->data, net->drawing->segments->len);
  return grl_wiring_cut (self->design->tech, all, GRL_BOX_EMPTY);
}
