#include "design/window/cutting.h"

#include "base/error.h"
#include "base/outline.h"
#include "check/lef/drc.h"
#include "check/region.h"
#include "check/tiles.h"
#include "model/design/edit.h"
#include "model/design/geometry/flat.h"
#include "model/tech/router-limits.h"
#include "model/tech/surroundings.h"

#include <glib/gi18n-lib.h>

enum
{
  LAYERS_ABOVE_PINS = 3,
  ROOM_AROUND_PINS = 2, /* tracks */
  LARGEST_WHOLE_PIN = 24,
  WIDEST_MOVABLE_CELL = 32 /* placement sites */
};

int
grl_design_track_pitch (const GrlDesign *design)
{
  const GrlTech *tech = design->tech;

  return MAX (grl_tech_pitch (tech, MIN (2, tech->n_layers)), grl_tech_pitch (tech, 1));
}

GrlBox
grl_design_box_around (const GrlDesign *design, GrlBox box, int n_tracks)
{
  int half =
      (int) MIN ((gint64) n_tracks * grl_design_track_pitch (design) / 2, GRL_MAX_COORDINATE);

  return grl_box_union (box, grl_box_grow (grl_box_at (grl_box_centre (box)), half));
}

/* A window's keep-outs hold for all its free nets. So where one lets power through, power that
 * stands among the signal nets must stay as it is, or it would be refused its own way. */
gboolean
grl_cutting_is_privileged (const GrlCutting *self, const GrlDesignNet *net)
{
  g_autoptr (GArray) shapes = NULL;

  if (!net->supply)
    return FALSE;
  shapes = grl_shapes_new ();
  grl_design_find_shapes (self->design, self->plan->box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shape_is_keepout (grl_shapes_at (shapes, i)) && grl_shapes_at (shapes, i)->supply)
      return TRUE;
  return FALSE;
}

gboolean
grl_cutting_may_free (const GrlCutting *self, int index)
{
  const GrlDesignNet *net = index == GRL_NONE ? NULL : grl_design_net (self->design, index);

  return net && grl_design_net_needs_routing (net) && (net->rule == NULL || net->wiring->len == 0)
         && (self->plan->free_nets == NULL || grl_ints_search (self->plan->free_nets, index) >= 0)
         && !grl_cutting_is_privileged (self, net);
}

static GrlBox
pin_box (const GrlCutting *self, const GrlShape *shape)
{
  return grl_design_terminal_box (self->design, (GrlPinRef){ shape->owner, shape->item });
}

static gboolean
is_large (const GrlDesign *design, GrlBox pin)
{
  return grl_box_length (pin) / LARGEST_WHOLE_PIN > grl_design_track_pitch (design);
}

/* `pin` lies around all of the pin that the shape is of. */
static gboolean
wants_pin (const GrlDesign *design, GrlBox box, const GrlShape *shape, GrlBox pin)
{
  GrlPoint centre = grl_box_centre (pin);

  return is_large (design, pin) ? grl_box_overlaps (box, shape->box)
                                : grl_box_holds (box, centre.x, centre.y);
}

gboolean
grl_design_window_wants_pin (const GrlDesign *design, GrlBox box, const GrlShape *shape)
{
  return wants_pin (design, box, shape,
                    grl_design_terminal_box (design, (GrlPinRef){ shape->owner, shape->item }));
}

gboolean
grl_cutting_wants_pin (const GrlCutting *self, const GrlShape *shape)
{
  return grl_design_window_wants_pin (self->design, self->plan->box, shape);
}

typedef struct
{
  int highest_pin, lowest_wire, highest_wire;
  int needed_top; /* the lowest that leaves out no pin which is still to be reached */
} Survey;

/* Whether wiring of its net, among `shapes`, lands on the pin. */
static gboolean
is_wired (const GrlShape *pin, const GArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->net == pin->net
        && grl_shapes_at (shapes, i)->kind != GRL_SHAPE_PIN
        && grl_shapes_connect (pin, grl_shapes_at (shapes, i)))
      return TRUE;
  return FALSE;
}

/* The lowest layer of a pin that no wiring reaches yet; 0 for any other. */
static int
find_open_layer (const GrlCutting *self, const GrlShape *shape)
{
  g_autoptr (GArray) own = grl_shapes_new ();
  g_autoptr (GArray) near = grl_shapes_new ();
  int layer = self->tech->n_layers;

  grl_design_add_terminal_shapes (self->design, (GrlPinRef){ shape->owner, shape->item }, own);
  grl_design_add_net_shapes (self->design, shape->net, near);
  for (guint i = 0; i < own->len; i++)
    {
      if (is_wired (grl_shapes_at (own, i), near))
        return 0;
      layer = MIN (layer, GRL_PLANE_LAYER (grl_shapes_at (own, i)->plane));
    }
  return layer;
}

/* A pin must not be short of access only because the box cuts it. One that has no wire yet gets
 * room around it too. */
static void
take_pin (GrlCutting *self, const GrlShape *shape, const GArray *shapes, Survey *found)
{
  GrlBox pin = pin_box (self, shape);
  gboolean is_wanted = wants_pin (self->design, self->plan->box, shape, pin);
  gboolean is_bare = grl_design_net (self->design, shape->net)->wiring->len == 0;

  found->highest_pin = MAX (found->highest_pin, GRL_PLANE_LAYER (shape->plane));
  if (is_wanted && GRL_PLANE_LAYER (shape->plane) > MAX (found->needed_top, 1))
    found->needed_top = MAX (found->needed_top, find_open_layer (self, shape));
  if (is_large (self->design, pin))
    pin = grl_box_intersection (shape->box, self->plan->box);
  if (is_bare && is_wanted)
    pin = grl_box_grow (pin, ROOM_AROUND_PINS * grl_design_track_pitch (self->design));
  if (is_wanted || (!is_bare && is_wired (shape, shapes)))
    self->area = grl_box_union (self->area, pin);
}

static Survey
survey (GrlCutting *self)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  Survey found = { .highest_pin = 1, .lowest_wire = 2 };

  grl_design_find_shapes (self->design, self->plan->box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (!grl_cutting_may_free (self, shape->net) || GRL_PLANE_IS_CUT (shape->plane))
        continue;
      if (shape->kind == GRL_SHAPE_PIN)
        take_pin (self, shape, shapes, &found);
      else if (grl_segments_at (grl_design_net (self->design, shape->net)->wiring, shape->item)
                   ->kind
               == GRL_SEGMENT_WIRE)
        {
          found.lowest_wire = MIN (found.lowest_wire, GRL_PLANE_LAYER (shape->plane));
          found.highest_wire = MAX (found.highest_wire, GRL_PLANE_LAYER (shape->plane));
        }
    }
  return found;
}

/* The grid starts on the second layer at the latest, and ends no lower than its pins. The graph
 * keeps wires off those of its layers that the router may not use. */
static void
choose_layers (GrlCutting *self, Survey found)
{
  const GrlCutoutPlan *plan = self->plan;
  GrlRouterLimits router = self->tech->router;

  self->bottom = plan->bottom > 0    ? plan->bottom
                 : router.bottom > 0 ? router.bottom
                 : router.top == 1   ? 1
                                     : found.lowest_wire;
  self->bottom = MIN (self->bottom, 2);
  if (plan->top > 0)
    self->top = plan->top;
  else if (router.top > 0)
    self->top = router.top;
  else
    self->top = MAX (MAX (1 + LAYERS_ABOVE_PINS, found.highest_pin + 1),
                     plan->free_nets ? found.highest_wire : 0);
  self->top = MAX (MIN (self->top, grl_router_top (self->tech)), found.needed_top);
  self->top = CLAMP (self->top, 2, MAX (grl_tech_top_front_layer (self->tech), 2));
  self->ceiling = MIN (self->top, grl_router_top (self->tech));
}

/* Outwards to the next track, if there is one near. */
static int
snap (const GrlTech *tech, GrlDirection way, int coordinate, GrlSide side)
{
  int layer = tech->n_layers > 2 && tech->layers[2].direction != way ? 3 : 2;
  int far = coordinate + side * 2 * grl_tech_pitch (tech, layer);
  g_autoptr (GArray) tracks = grl_ints_new ();

  grl_tech_list_tracks (tech, layer, way, MIN (coordinate, far), MAX (coordinate, far), tracks);
  grl_ints_make_set (tracks);
  if (tracks->len == 0)
    return coordinate - coordinate % tech->grid;
  return grl_ints_at (tracks, side == GRL_HIGH ? 0 : grl_ints_len (tracks) - 1);
}

static gboolean
choose_area (GrlCutting *self, GError **error)
{
  const GrlTech *tech = self->tech;
  GrlBox box = self->plan->box, die = self->design->die;
  int most = GRL_MAX_WINDOW_TRACKS;

  if (tech->n_layers < 2)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("the technology has fewer than two routing layers"));
  if (!grl_box_touches (box, die))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the box lies outside the die"));
  self->area = box = grl_box_intersection (box, die);
  if (grl_box_length (box) / most > grl_design_track_pitch (self->design))
    return grl_fail (
        error, GRL_ERROR_LIMIT,
        _ ("a window spans at most %d tracks (%s µm); pick a smaller box, or scan the design"),
        most, grl_tech_length (tech, (gint64) most * grl_design_track_pitch (self->design)).text);

  choose_layers (self, survey (self));
  grl_cutting_hold_guides (self);
  self->area = (GrlBox){ snap (tech, GRL_VERTICAL, self->area.x0, GRL_LOW),
                         snap (tech, GRL_HORIZONTAL, self->area.y0, GRL_LOW),
                         snap (tech, GRL_VERTICAL, self->area.x1, GRL_HIGH),
                         snap (tech, GRL_HORIZONTAL, self->area.y1, GRL_HIGH) };
  self->area = grl_box_intersection (self->area, die);
  return TRUE;
}

/* What is routed in a window is legal in the design only if the window knows every shape that a
 * rule could hold against it. Routed metal lies in the area, but for pads and line ends, which the
 * margin allows for; so the shapes are those within a rule's reach of that. A wide shape matters
 * from further away, and so does one with a spacing of its own. Edited rules add their excess to
 * all of these. */
static void
gather_plane (GrlCutting *self, const GrlTechRules *rules, int plane)
{
  int first = (int) self->shapes->len;
  const GrlTechRules *own = &self->tech->rules;
  int raised = self->widened[plane] = grl_tech_excess_reach (self->tech, rules, plane);
  GrlBox near = self->near[plane] =
      grl_box_grow (self->area, grl_tech_window_margin (self->tech, plane) + raised);

  self->seen[plane] = grl_box_grow (
      near, MAX (grl_design_halo (self->design, rules, plane), grl_drc_halo (own, plane)));
  grl_design_find_shapes (self->design, self->seen[plane], GRL_PLANE_BIT (plane), G_MAXUINT,
                          self->shapes);
  for (int i = (int) self->shapes->len; i-- > first;)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);
      int breadth = MAX (grl_box_breadth (shape->box), shape->rule_width), reach;

      if (grl_box_touches (shape->box, near))
        continue;
      reach = MAX (grl_tech_rules_reach (own, plane, breadth), shape->spacing)
              - grl_tech_rules_reach (own, plane, 0);
      if (!grl_box_touches (shape->box, grl_box_grow (near, reach)))
        g_array_remove_index_fast (self->shapes, i);
    }
}

static void
gather_shapes (GrlCutting *self)
{
  g_autofree GrlTechRules *owned = NULL;
  const GrlTechRules *rules = grl_design_tune_rules (self->design, self->plan->rules, &owned);

  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (self->top); plane++)
    gather_plane (self, rules, plane);
}

/* A cell that may be shifted or flipped brings along the shapes that are not near yet. */
static void
gather_whole_cells (GrlCutting *self)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GrlBox bounds = GRL_BOX_EMPTY;
  GrlPlaneMask planes = grl_planes_between (GRL_METAL_PLANE (1), GRL_METAL_PLANE (self->top));
  guint n_near = self->shapes->len, n_kept = 0;

  grl_design_find_components (self->design, self->area, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      int index = grl_ints_at (near, i);
      const GrlComponent *component = grl_design_component (self->design, index);

      if (component->locked || component->macro->site_width == 0
          || component->macro->width / component->macro->site_width > WIDEST_MOVABLE_CELL
          || !grl_box_overlaps (grl_component_outline (component), self->area))
        continue;
      grl_ints_add (self->whole_cells, index);
      bounds = grl_box_union (bounds, component->bounds);
    }
  if (self->whole_cells->len == 0)
    return;
  grl_design_find_cell_shapes (self->design, bounds, planes, self->shapes);
  for (guint i = 0; i < self->shapes->len; i++)
    if ((i >= n_near)
        == (grl_ints_search (self->whole_cells, grl_shapes_at (self->shapes, i)->owner) >= 0))
      *grl_shapes_at (self->shapes, n_kept++) = *grl_shapes_at (self->shapes, i);
  g_array_set_size (self->shapes, n_kept);
}

static GrlCutout *
cut (GrlCutting *cutting, GError **error)
{
  g_autoptr (GrlGrid) grid = NULL;
  GrlCutout *self;

  if (!grl_design_require_complete (cutting->design, error) || !choose_area (cutting, error))
    return NULL;
  gather_shapes (cutting);
  if (!cutting->plan->lean)
    gather_whole_cells (cutting);
  if (!grl_cutting_choose_vias (cutting, error))
    return NULL;
  grl_cutting_follow_guides (cutting);
  grl_cutting_free_nets (cutting);
  grid = grl_cutting_lay_grid (cutting, error);
  if (grid == NULL)
    return NULL;

  self = g_new (GrlCutout, 1);
  *self = (GrlCutout){
    .design = grl_design_ref (cutting->design),
    .problem = grl_problem_new (grid, cutting->design->name),
    .nets = grl_ints_new (),
    .kept = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
    .trimmed = grl_ints_new (),
    .components = grl_ints_new (),
    .old = grl_routing_new (),
  };
  grl_cutting_fill_problem (cutting, self);
  grl_cutting_look_beyond (cutting, self);
  return self;
}

GrlCutout *
grl_cutout_new (const GrlDesign *design, const GrlCutoutPlan *plan, GError **error)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) nets = g_array_new (FALSE, FALSE, sizeof (GrlFreeNet));
  g_autoptr (GArray) net_numbers = grl_ints_new ();
  g_autoptr (GArray) whole_cells = grl_ints_new ();
  g_autoptr (GArray) guide_ports = grl_shapes_new ();
  g_autoptr (GArray) crowded_out = grl_ints_new ();
  GrlCutting cutting = { design,
                         design->tech,
                         plan,
                         .whole_cells = whole_cells,
                         .guide_ports = guide_ports,
                         .crowded_out = crowded_out,
                         .shapes = shapes,
                         .nets = nets,
                         .net_numbers = net_numbers };
  GrlCutout *self;

  g_array_set_clear_func (nets, grl_free_net_clear);
  self = cut (&cutting, error);
  for (int layer = 0; layer <= GRL_MAX_LAYERS; layer++)
    g_clear_pointer (&cutting.vias[layer], g_array_unref);
  return self;
}

void
grl_cutout_free (GrlCutout *self)
{
  grl_design_unref (self->design);
  grl_problem_unref (self->problem);
  g_array_unref (self->nets);
  g_ptr_array_unref (self->kept);
  g_array_unref (self->trimmed);
  g_array_unref (self->components);
  grl_routing_unref (self->old);
  g_free (self);
}

/* A wire that was cut at the edge, and goes on as it did, is one wire again. */
static void
add_wire (GArray *wiring, GrlSegment wire)
{
  for (guint i = wiring->len; i-- > 0;)
    {
      const GrlSegment *other = grl_segments_at (wiring, i);
      GrlBox a = { wire.from.x, wire.from.y, wire.to.x, wire.to.y };
      GrlBox b = { other->from.x, other->from.y, other->to.x, other->to.y };
      GrlBox both = grl_box_union (a, b);

      if (other->kind != GRL_SEGMENT_WIRE || other->locked || other->plane != wire.plane
          || other->width != wire.width || other->mask != wire.mask
          || other->extension_from != wire.extension_from
          || other->extension_to != wire.extension_to || !grl_box_touches (a, b)
          || grl_box_breadth (both) > 0)
        continue;
      wire.from = (GrlPoint){ both.x0, both.y0 };
      wire.to = (GrlPoint){ both.x1, both.y1 };
      g_array_remove_index (wiring, i);
    }
  g_array_append_val (wiring, wire);
}

GArray *
grl_routing_to_wiring (const GrlRouting *routing, const GrlGrid *grid, int net, const GArray *kept)
{
  GArray *wiring = g_array_copy ((GArray *) kept);

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);
      GrlBox line = grl_grid_run_box (grid, wire->run);
      GrlBox metal = grl_grid_wire_box (grid, wire->run);
      GrlSegment patch = { GRL_SEGMENT_PATCH,
                           GRL_METAL_PLANE (wire->run.layer),
                           { metal.x0, metal.y0 },
                           { metal.x1, metal.y1 } };

      if (wire->net == net && wire->run.layer < grid->tech->router.bottom)
        g_array_append_val (wiring, patch);
      else if (wire->net == net)
        add_wire (wiring, grl_segment_wire (grid->tech, NULL, wire->run.layer,
                                            (GrlPoint){ line.x0, line.y0 },
                                            (GrlPoint){ line.x1, line.y1 }));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);
      GrlSegment segment =
          grl_segment_via (NULL, grid->layers[via->site.layer].vias[via->shape].type,
                           (GrlPoint){ grid->x[via->site.col], grid->y[via->site.row] });

      if (via->net == net)
        g_array_append_val (wiring, segment);
    }
  return wiring;
}
