/* Takes a net apart into links on the lattice, and the groups that they must join. Its patches in
 * the region are dropped, since they are drawn anew as they are needed. */
#include "design/repair/arena/arena.h"

#include "base/ints.h"
#include "check/lef/drc.h"
#include "check/lef/pieces.h"
#include "design/repair/wiring.h"
#include "model/design/changes.h"

/* A pin with fewer places at which it hides a via also gets those at which the pad sticks out. */
#define ENOUGH_ANCHORS 8

typedef struct
{
  GrlArena *arena;
  GrlArenaNet *net;
  GArray *links;
  GArray *shapes; /* of its pins, then of what is kept, then of what is taken out */
  int n_pins, n_fixed;
  GArray *groups; /* ints: of each of the first `n_fixed` shapes */
} Adoption;

static gboolean
add_links (Adoption *self, const GrlSegment *segment)
{
  const GrlLattice *lattice = &self->arena->lattice;
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  int layer = is_via ? grl_tech_via (lattice->digest->tech, segment->via)->layer
                     : GRL_PLANE_LAYER (segment->plane);
  int from = grl_lattice_find (lattice, layer, segment->from);
  int to = grl_lattice_find (lattice, layer + is_via, segment->to), step = to - from;
  GrlLink link = { .via = is_via ? segment->via : GRL_NONE,
                   .holds = { GRL_NONE, GRL_NONE },
                   .rule = segment->rule,
                   .mask = segment->mask,
                   .orient = segment->orient };

  if (from == GRL_NONE || to == GRL_NONE)
    return FALSE;
  if (!is_via)
    step = grl_tech_is_wrong_way (lattice->digest->tech, layer, grl_segment_line (segment))
               ? lattice->sheets[layer].lines[GRL_ALONG].n
               : 1;
  for (; from < to; from += step)
    {
      link.nodes[0] = from;
      link.nodes[1] = from + step;
      g_array_append_val (self->links, link);
    }
  return TRUE;
}

/* Returns whether the segment is taken out, as links or for good. */
static gboolean
take_out (Adoption *self, const GrlSegment *segment, int highest_pin)
{
  const GrlLattice *lattice = &self->arena->lattice;
  GrlBox line = grl_segment_line (segment);
  int layer = GRL_PLANE_LAYER (segment->plane);

  if (segment->kind == GRL_SEGMENT_PATCH)
    line = grl_box_at (grl_box_centre (line));
  if (segment->locked || !grl_box_covers (lattice->region, line))
    return FALSE;
  if (segment->kind == GRL_SEGMENT_VIA)
    layer = grl_tech_via (lattice->digest->tech, segment->via)->layer + 1;
  if (self->net->evicted
      && (segment->kind == GRL_SEGMENT_WIRE ? layer > lattice->top || layer < lattice->bottom
                                            : layer > MAX (lattice->top, highest_pin)))
    return TRUE;
  if (segment->kind == GRL_SEGMENT_PATCH)
    return layer <= lattice->summit && !GRL_PLANE_IS_CUT (segment->plane);
  return add_links (self, segment);
}

static void
sort_wiring (Adoption *self)
{
  const GrlDesign *design = self->arena->design;
  const GrlDesignNet *whole = grl_design_net (design, self->net->index);
  g_autoptr (GArray) pieces =
      grl_wiring_cut (design->tech, whole->wiring, self->arena->lattice.region);
  g_autoptr (GArray) taken = grl_shapes_new ();
  int highest_pin = 0;

  for (guint i = 0; i < whole->terminals->len; i++)
    grl_design_add_terminal_shapes (design, grl_design_net_terminal (whole, i), self->shapes);
  self->n_pins = (int) self->shapes->len;
  for (int i = 0; i < self->n_pins; i++)
    highest_pin = MAX (highest_pin, GRL_PLANE_LAYER (grl_shapes_at (self->shapes, i)->plane));
  for (guint i = 0; i < pieces->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (pieces, i);
      gboolean stays = !take_out (self, segment, highest_pin);

      grl_lattice_add_shapes (&self->arena->lattice, segment, self->net->index,
                              (int) self->net->kept->len, stays ? self->shapes : taken);
      if (stays)
        g_array_append_vals (self->net->kept, segment, 1);
    }
  self->n_fixed = (int) self->shapes->len;
  g_array_append_vals (self->shapes, taken->data, taken->len);
}

/* What was joined is to be joined again. A patch that is left over outside the region need not. */
static void
find_groups (Adoption *self)
{
  int n_pieces, n_groups;
  g_autoptr (GArray) pieces = grl_shapes_find_pieces (self->shapes, &n_pieces);

  g_array_set_size (self->shapes, self->n_fixed);
  self->groups = grl_shapes_find_pieces (self->shapes, &n_groups);
  for (int i = 0; i < n_groups; i++)
    grl_ints_add (self->net->islands, GRL_NONE);
  for (int i = 0; i < self->n_fixed; i++)
    if (i < self->n_pins
        || grl_segments_at (self->net->kept, grl_shapes_at (self->shapes, i)->item)->kind
               != GRL_SEGMENT_PATCH)
      grl_ints_data (self->net->islands)[grl_ints_at (self->groups, i)] = grl_ints_at (pieces, i);
}

static void
add_anchor (Adoption *self, int node, int shape, guint vias)
{
  GrlArenaAnchor anchor = { node, grl_ints_at (self->groups, shape), vias };

  g_array_append_val (self->net->anchors, anchor);
}

static void
anchor_box (Adoption *self, int shape, GrlBox box)
{
  const GrlLattice *lattice = &self->arena->lattice;
  int layer = GRL_PLANE_LAYER (grl_shapes_at (self->shapes, shape)->plane);
  GrlBox span = grl_lattice_span (lattice, layer, box);

  for (int j = span.y0; j <= span.y1; j++)
    for (int i = span.x0; i <= span.x1; i++)
      add_anchor (self, grl_lattice_node (lattice, (GrlLatticeSpot){ layer, i, j }), shape, 0);
}

/* Whether a pad that sticks out of its pin breaks no rule against the fixed metal around it. */
static gboolean
may_stick_out (const Adoption *self, GrlBox pad)
{
  const GrlDigest *digest = self->arena->lattice.digest;
  const int plane = GRL_METAL_PLANE (1), halo = grl_drc_halo (digest->rules, plane);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput layout = { digest->tech, digest->rules, shapes, grl_box_grow (pad, 2 * halo) };
  GrlShape own = grl_shape_on (plane, pad, GRL_SHAPE_WIRE);

  grl_design_find_shapes (self->arena->design, layout.known, GRL_PLANE_BIT (plane), G_MAXUINT,
                          shapes);
  for (guint i = shapes->len; i-- > 0;)
    {
      const GrlShape *shape = grl_shapes_at (shapes, (int) i);

      if (shape->routed)
        g_array_remove_index_fast (shapes, i);
      else if (shape->net != self->net->index && grl_shape_is_hit_by (shape, pad))
        return FALSE;
    }
  own.net = self->net->index;
  own.routed = TRUE;
  grl_shapes_add (shapes, own);
  grl_drc_check_plane (&layout, plane, violations);
  for (guint i = 0; i < violations->len; i++)
    if (!grl_drc_violations_at (violations, i)->settled
        && grl_box_touches (grl_drc_violations_at (violations, i)->box, grl_box_grow (pad, 1)))
      return FALSE;
  return TRUE;
}

/* The vias that may stand at a point of a pin whose rectangles are `metal`. */
static guint
find_vias (const Adoption *self, const GArray *metal, GrlPoint at, gboolean sticking_out)
{
  const GrlLayerDigest *own = &self->arena->lattice.digest->layers[1];
  guint hidden = 0, others = 0;

  for (int k = 0; k < own->n_vias; k++)
    hidden |= grl_boxes_cover (metal, grl_box_move (own->vias[k].pads[0], at.x, at.y)) << k;
  if (!sticking_out)
    return hidden;
  for (int k = 0; k < MIN (own->n_vias, 2) && hidden + others == 0; k++)
    others |= may_stick_out (self, grl_box_move (own->vias[k].pads[0], at.x, at.y)) << k;
  return others;
}

/* For the shapes from `first` to `end`, which are one pin's. */
static void
anchor_vias (Adoption *self, int first, int end)
{
  const GrlLattice *lattice = &self->arena->lattice;
  g_autoptr (GArray) metal = grl_boxes_new ();
  guint n_before = self->net->anchors->len;

  for (int k = first; k < end; k++)
    if (grl_shapes_at (self->shapes, k)->plane == GRL_METAL_PLANE (1))
      grl_boxes_add (metal, grl_shapes_at (self->shapes, k)->box);
  for (int pass = 0; pass < 2 && self->net->anchors->len < n_before + ENOUGH_ANCHORS; pass++)
    for (guint k = 0; k < metal->len; k++)
      {
        GrlBox span = grl_lattice_span (lattice, 1, grl_box_grow (grl_boxes_at (metal, k), -1));

        for (int j = span.y0; j <= span.y1; j++)
          for (int i = span.x0; i <= span.x1; i++)
            {
              GrlLatticeSpot spot = { 1, i, j }, above;
              GrlPoint at = grl_lattice_point (lattice, spot);
              guint vias;

              if (!grl_lattice_climb (lattice, spot, 1, &above)
                  || lattice->sheets[2].lines[GRL_ACROSS].kinds[above.j] == GRL_LINE_STOP
                  || (pass == 1
                      && !grl_boxes_cover (
                          metal, grl_box_grow (grl_box_at (at),
                                               MAX (lattice->digest->layers[1].width / 4, 1)))))
                continue;
              vias = find_vias (self, metal, at, pass == 1);
              if (vias != 0)
                add_anchor (self, grl_lattice_node (lattice, spot), first, vias);
            }
      }
}

static void
anchor_shape (Adoption *self, int i)
{
  const GrlLattice *lattice = &self->arena->lattice;
  const GrlShape *shape = grl_shapes_at (self->shapes, i);
  int layer = GRL_PLANE_LAYER (shape->plane), half = lattice->digest->layers[layer].width / 2;
  const GrlSegment *segment =
      i < self->n_pins ? NULL : grl_segments_at (self->net->kept, shape->item);

  if (GRL_PLANE_IS_CUT (shape->plane) || layer < 1 || layer > lattice->summit)
    return;
  if (segment != NULL && segment->kind != GRL_SEGMENT_PATCH)
    anchor_box (self, i, grl_segment_line (segment));
  else if (segment == NULL && !grl_lattice_is_pin_layer (lattice, layer))
    anchor_box (self, i,
                grl_box_grow_xy (
                    shape->box,
                    -MIN (half, MAX (grl_box_width (shape->box) / 2 - lattice->digest->step, 0)),
                    -MIN (half, MAX (grl_box_height (shape->box) / 2 - lattice->digest->step, 0))));
}

static void
find_anchors (Adoption *self)
{
  const GrlLattice *lattice = &self->arena->lattice;

  for (int i = 0; i < self->n_fixed; i++)
    if (grl_box_touches (grl_shapes_at (self->shapes, i)->box, lattice->region))
      anchor_shape (self, i);
  for (int first = 0, end = 1; first < self->n_pins && grl_lattice_is_pin_layer (lattice, 1); end++)
    if (end == self->n_pins
        || !grl_shapes_are_one_pin (grl_shapes_at (self->shapes, first),
                                    grl_shapes_at (self->shapes, end)))
      {
        anchor_vias (self, first, end);
        first = end;
      }
}

static int
find_hold (const Adoption *self, const GrlLink *link, int end)
{
  const GrlLattice *lattice = &self->arena->lattice;
  GrlLatticeSpot spot = grl_lattice_spot (lattice, link->nodes[end]);
  GrlPoint at = grl_lattice_point (lattice, spot);
  GrlBox box =
      link->via == GRL_NONE
          ? grl_box_grow ((GrlBox){ 0 }, lattice->digest->layers[spot.layer].width / 2)
          : grl_box_orient (grl_via_type_box (grl_tech_via (lattice->digest->tech, link->via),
                                              GRL_METAL_PLANE (spot.layer)),
                            link->orient);
  GrlShape metal =
      grl_shape_on (GRL_METAL_PLANE (spot.layer), grl_box_move (box, at.x, at.y), GRL_SHAPE_WIRE);

  for (int i = 0; i < self->n_fixed; i++)
    if (grl_shapes_at (self->shapes, i)->plane == metal.plane
        && grl_ints_at (self->net->islands, grl_ints_at (self->groups, i)) != GRL_NONE
        && grl_shapes_connect (grl_shapes_at (self->shapes, i), &metal))
      return grl_ints_at (self->groups, i);
  return GRL_NONE;
}

/* An old wire or via may end on a pin in a way that no new one would. */
static void
find_holds (Adoption *self)
{
  GrlLoad *loads = self->arena->bars.loads;
  const GArray *anchors = self->net->anchors;

  for (guint i = 0; i < 2 * self->links->len; i++)
    loads[grl_link_at (self->links, i / 2)->nodes[i % 2]].vertex++;
  for (guint i = 0; i < anchors->len; i++)
    loads[g_array_index (anchors, GrlArenaAnchor, i).node].vertex = 0;
  for (guint i = 0; i < 2 * self->links->len; i++)
    {
      GrlLink *link = grl_link_at (self->links, i / 2);

      if (loads[link->nodes[i % 2]].vertex == 1)
        link->holds[i % 2] = find_hold (self, link, (int) i % 2);
      loads[link->nodes[i % 2]].vertex = 0;
    }
}

static void
keep_near (Adoption *self)
{
  const GrlArena *arena = self->arena;
  const GArray *guides = grl_design_net (arena->design, self->net->index)->guides;

  for (int i = 0; i < self->n_fixed; i++)
    {
      GrlShape shape = *grl_shapes_at (self->shapes, i);

      shape.routed = i >= self->n_pins && !grl_segments_at (self->net->kept, shape.item)->locked
                     && grl_box_touches (shape.box, arena->lattice.region);
      if (grl_box_touches (shape.box, arena->zone))
        grl_shapes_add (self->net->near, shape);
    }
  if (guides != NULL && guides->len > 0)
    self->net->guides = grl_shapes_new ();
  for (int i = 0; guides != NULL && i < (int) guides->len; i++)
    if (grl_box_touches (grl_shapes_at (guides, i)->box, arena->lattice.region))
      grl_shapes_add (self->net->guides, *grl_shapes_at (guides, i));
}

void
grl_arena_adopt (GrlArena *arena, GrlArenaNet *net)
{
  Adoption self = { arena, net };

  if (net->kept != NULL)
    return;
  net->kept = grl_segments_new ();
  net->near = grl_shapes_new ();
  net->anchors = g_array_new (FALSE, FALSE, sizeof (GrlArenaAnchor));
  net->islands = grl_ints_new ();
  net->original->links = self.links = g_array_new (FALSE, FALSE, sizeof (GrlLink));
  self.shapes = grl_shapes_new ();
  sort_wiring (&self);
  find_groups (&self);
  find_anchors (&self);
  find_holds (&self);
  keep_near (&self);
  g_array_unref (self.shapes);
  g_array_unref (self.groups);
}
