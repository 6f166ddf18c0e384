/* The flood follows every step that legal metal could take, and some that it could not.
 *
 * The middle of a wire moves through the free points of its layer. Rounded down, any such path goes
 * from each whole point to one of its eight neighbours, and a point is taken away only if all that
 * rounds to it is forbidden. A via may stand wherever its pads and cut fit. Wires and pads join the
 * net's own metal wherever they touch it, and that metal conducts wherever it lies. So every piece
 * that a routing joins to the start is reached, and if the routing leaves the window, so does the
 * flood. */
#include "solve/space/flood.h"

#include "base/ints.h"
#include "model/tech/surroundings.h"
#include "solve/route/heap.h"
#include "solve/space/carver.h"
#include "solve/space/points.h"

enum
{
  TILE_PITCHES = 6,
  MOST_TILES = 48 /* along one side */
};

typedef struct
{
  gboolean is_cut;
  int first, end; /* its patches */
} Tile;

struct _GrlFloodState
{
  const GArray *nets;
  GArray *barriers;
  GrlCarver *carver;

  GrlBox frame; /* around the bounds of every layer */
  int side, n_cols, n_rows;
  Tile *tiles;

  int room;          /* that is being flooded */
  gboolean conducts; /* the nets' own metal takes part */
  gboolean has_news; /* a piece was reached, or the flood escaped */
  GrlBox target;     /* only steers; empty for the window's edge */
  GrlHeap heap;      /* twice a patch for its wires, and one more for its vias */
  GArray *waiting;   /* pieces that were reached, and have yet to be left */
  GArray *found, *boxes, *origins;
};

GrlFlood *
grl_flood_new (GrlTerrain *terrain, const GArray *nets, const GArray *barriers)
{
  GrlFlood *self = g_new (GrlFlood, 1);
  GrlFloodState *state = g_new (GrlFloodState, 1);
  const GrlTech *tech = terrain->problem->grid->tech;
  GrlBox frame = { 0 };
  int side;

  for (int layer = 1; layer <= terrain->top; layer++)
    frame = layer == 1 ? terrain->levels[1].bounds
                       : grl_box_union (frame, terrain->levels[layer].bounds);
  frame = grl_box_is_empty (frame) ? (GrlBox){ 0 } : frame;
  side = MAX (MIN (grl_tech_pitch (tech, MIN (2, tech->n_layers)), GRL_MAX_COORDINATE / 8)
                  * TILE_PITCHES,
              MAX (grl_box_width (frame), grl_box_height (frame)) / MOST_TILES + 1);
  *state = (GrlFloodState){ .nets = nets,
                            .barriers = barriers != NULL ? g_array_ref ((GArray *) barriers)
                                                         : grl_shapes_new (),
                            .carver = grl_carver_new (terrain, nets),
                            .frame = frame,
                            .side = side,
                            .n_cols = grl_box_width (frame) / side + 1,
                            .n_rows = grl_box_height (frame) / side + 1,
                            .room = 1,
                            .target = GRL_BOX_EMPTY,
                            .waiting = grl_ints_new (),
                            .found = grl_ints_new (),
                            .boxes = grl_boxes_new (),
                            .origins = grl_boxes_new () };
  state->tiles = g_new0 (Tile, (gsize) terrain->top * state->n_cols * state->n_rows);
  *self = (GrlFlood){ terrain,
                      g_array_new (FALSE, FALSE, sizeof (GrlPatch)),
                      g_array_new (FALSE, FALSE, sizeof (GrlPiece)),
                      grl_shapes_new (),
                      FALSE,
                      state };
  grl_terrain_list_pieces (terrain, nets, self->pieces, self->own);
  return self;
}

void
grl_flood_free (GrlFlood *self)
{
  GrlFloodState *state = self->state;
  GArray *arrays[] = { self->patches, self->pieces, self->own,      state->waiting,
                       state->found,  state->boxes, state->origins, state->barriers };

  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  grl_carver_free (state->carver);
  g_free (state->heap.keys);
  g_free (state->tiles);
  g_free (state);
  g_free (self);
}

static const Tile *
get_tile (GrlFlood *self, int layer, int col, int row)
{
  GrlFloodState *state = self->state;
  Tile *tile = &state->tiles[((layer - 1) * state->n_rows + row) * state->n_cols + col];
  GrlBox box =
      grl_box_move ((GrlBox){ 0, 0, state->side - 1, state->side - 1 },
                    state->frame.x0 + col * state->side, state->frame.y0 + row * state->side);

  if (tile->is_cut)
    return tile;
  box = grl_box_intersection (box, self->terrain->levels[layer].bounds);
  g_array_set_size (state->boxes, 0);
  if (!grl_box_is_empty (box))
    grl_boxes_add (state->boxes, box);
  grl_carver_fit_wire (state->carver, layer, state->boxes);
  for (int i = 0; i < (int) state->barriers->len; i++)
    if (grl_shapes_at (state->barriers, i)->plane == GRL_METAL_PLANE (layer)
        && grl_box_touches (grl_shapes_at (state->barriers, i)->box, box))
      grl_points_subtract (state->boxes, grl_shapes_at (state->barriers, i)->box);
  *tile = (Tile){ TRUE, (int) self->patches->len, (int) (self->patches->len + state->boxes->len) };
  for (guint i = 0; i < state->boxes->len; i++)
    g_array_append_vals (self->patches, &(GrlPatch){ grl_boxes_at (state->boxes, i), layer }, 1);
  return tile;
}

void
grl_flood_find_patches (GrlFlood *self, int layer, GrlBox box, GArray *found)
{
  const GrlFloodState *state = self->state;
  GrlBox span = grl_box_intersection (box, state->frame);

  g_array_set_size (found, 0);
  if (layer < self->terrain->bottom || grl_box_is_empty (span))
    return;
  span = grl_box_move (span, -state->frame.x0, -state->frame.y0);
  for (int row = span.y0 / state->side; row <= span.y1 / state->side; row++)
    for (int col = span.x0 / state->side; col <= span.x1 / state->side; col++)
      {
        const Tile *tile = get_tile (self, layer, col, row);

        for (int i = tile->first; i < tile->end; i++)
          if (grl_box_touches (grl_flood_patch (self, i)->box, box))
            grl_ints_add (found, i);
      }
}

static gboolean
would_escape (const GrlFlood *self, int layer, GrlBox box)
{
  return !self->escaped && layer >= self->terrain->bottom
         && !grl_box_covers (self->terrain->levels[layer].inner, box);
}

static void
escape_if (GrlFlood *self, gboolean escapes)
{
  self->escaped |= escapes;
  self->state->has_news |= escapes;
}

static int
distance_to_go (const GrlFlood *self, GrlBox box)
{
  GrlBox frame = self->state->frame, target = self->state->target;

  if (!grl_box_is_empty (target))
    return MIN (grl_box_manhattan_gap (box, target), GRL_MAX_COORDINATE);
  return MIN (MIN (box.x0 - frame.x0, frame.x1 - box.x1),
              MIN (box.y0 - frame.y0, frame.y1 - box.y1));
}

static void
reach_patch (GrlFlood *self, int index)
{
  GrlPatch *patch = grl_flood_patch (self, index);

  if (patch->room != 0)
    return;
  patch->room = self->state->room;
  escape_if (self, would_escape (self, patch->layer, patch->box));
  grl_heap_push (&self->state->heap, distance_to_go (self, patch->box), 2 * index);
}

static void
reach_points (GrlFlood *self, int layer, GrlBox box)
{
  grl_flood_find_patches (self, layer, box, self->state->found);
  for (int i = 0; i < grl_ints_len (self->state->found); i++)
    reach_patch (self, grl_ints_at (self->state->found, i));
}

static void
reach_piece (GrlFlood *self, int index)
{
  if (grl_flood_piece (self, index)->reached)
    return;
  grl_flood_piece (self, index)->reached = TRUE;
  grl_ints_add (self->state->waiting, index);
  self->state->has_news = TRUE;
}

/* Whether `metal` touches own metal that is yet to be reached; which it then is, if `for_real`. */
static gboolean
touch_own (GrlFlood *self, int layer, GrlBox metal, gboolean for_real)
{
  gboolean any = FALSE;

  for (int i = 0; self->state->conducts && i < (int) self->own->len; i++)
    {
      const GrlShape *own = grl_shapes_at (self->own, i);

      if (own->plane != GRL_METAL_PLANE (layer) || !grl_box_touches (own->box, metal)
          || grl_flood_piece (self, own->item)->reached)
        continue;
      any = TRUE;
      if (for_real)
        reach_piece (self, own->item);
    }
  return any;
}

static gboolean
could_gain (GrlFlood *self, const GrlHop *hop, int side, GrlBox origins)
{
  int layer = hop->layer + side;
  GrlBox middles = grl_box_swept (origins, hop->links[side]);
  GArray *found = self->state->found;

  if (would_escape (self, layer, middles)
      || touch_own (self, layer, grl_box_swept (origins, hop->pads[side]), FALSE))
    return TRUE;
  grl_flood_find_patches (self, layer, middles, found);
  for (int i = 0; i < grl_ints_len (found); i++)
    if (grl_flood_patch (self, grl_ints_at (found, i))->room == 0)
      return TRUE;
  return FALSE;
}

/* `box` holds the middles of wires, or is the net's own metal. */
static void
take_hops (GrlFlood *self, int layer, GrlBox box, gboolean is_metal)
{
  GArray *origins = self->state->origins;

  for (guint i = 0; i < self->terrain->hops->len; i++)
    {
      const GrlHop *hop = grl_terrain_hop (self->terrain, i);
      int near = layer - hop->layer;
      GrlBox all;

      if (near != 0 && near != 1)
        continue;
      all = grl_box_touched_from (box, is_metal ? hop->pads[near] : hop->links[near]);
      if (!could_gain (self, hop, 1 - near, all) && !could_gain (self, hop, near, all))
        continue;
      grl_boxes_add (g_array_set_size (origins, 0), all);
      grl_carver_fit_hop (self->state->carver, hop, origins);
      for (guint k = 0; k < 2 * origins->len; k++)
        {
          int side = (int) k % 2;
          GrlBox at = grl_boxes_at (origins, k / 2), middles = grl_box_swept (at, hop->links[side]);

          escape_if (self, would_escape (self, hop->layer + side, middles));
          touch_own (self, hop->layer + side, grl_box_swept (at, hop->pads[side]), TRUE);
          reach_points (self, hop->layer + side, middles);
        }
    }
}

/* How far the middle of a wire that touches something may be from it. */
static int
touching_distance (const GrlFlood *self, int layer)
{
  return self->terrain->levels[layer].width / 2 + 1;
}

static void
leave_piece (GrlFlood *self, int piece)
{
  escape_if (self, !grl_flood_piece (self, piece)->is_whole);
  for (int i = 0; i < (int) self->own->len; i++)
    {
      const GrlShape *own = grl_shapes_at (self->own, i);
      int layer = GRL_PLANE_LAYER (own->plane);
      GrlBox middles = grl_box_grow (own->box, touching_distance (self, layer));

      if (own->item != piece)
        continue;
      escape_if (self, would_escape (self, layer, middles));
      reach_points (self, layer, middles);
      take_hops (self, layer, own->box, TRUE);
    }
}

/* Vias cost more to try, so they wait a little. */
static gboolean
take_a_step (GrlFlood *self)
{
  GrlFloodState *state = self->state;
  GrlPatch patch;
  int next;

  if (state->waiting->len > 0)
    {
      next = grl_ints_at (state->waiting, grl_ints_len (state->waiting) - 1);
      g_array_set_size (state->waiting, state->waiting->len - 1);
      leave_piece (self, next);
      return TRUE;
    }
  if (state->heap.len == 0)
    return FALSE;
  next = grl_heap_pop (&state->heap);
  patch = *grl_flood_patch (self, next / 2);
  self->terrain->effort++;
  if (next % 2 == 1)
    take_hops (self, patch.layer, patch.box, FALSE);
  else
    {
      touch_own (self, patch.layer, grl_box_grow (patch.box, touching_distance (self, patch.layer)),
                 TRUE);
      reach_points (self, patch.layer, grl_box_grow (patch.box, 1));
      grl_heap_push (&state->heap, distance_to_go (self, patch.box) + state->side / 8, next + 1);
    }
  return TRUE;
}

/* Any router has to join the pins, and nothing else. So for it, old wiring or the window's edge is
 * a goal only if the net has a pin beyond the window. */
int
grl_flood_find_goal (const GrlFlood *self, int net)
{
  const GrlProblem *problem = self->terrain->problem;
  int port = GRL_NONE;
  gboolean has_pin = FALSE;

  for (int i = 0; i < (int) self->pieces->len; i++)
    {
      const GrlPiece *piece = grl_flood_piece (self, i);

      if (piece->net != net)
        continue;
      if (!piece->reached && piece->pin != GRL_NONE)
        return i;
      if (!piece->reached && piece->fixed != GRL_NONE)
        port = i;
      has_pin |= piece->pin != GRL_NONE;
    }
  if (self->terrain->holds == GRL_HOLDS_ANY_ROUTER
      && !g_strv_contains (problem->surroundings->far_nets, grl_problem_net (problem, net)->name))
    return GRL_NONE;
  if (port == GRL_NONE && has_pin && grl_problem_net (problem, net)->leaves && !self->escaped)
    return GRL_OUTSIDE;
  return port;
}

gboolean
grl_flood_may_start (const GrlFlood *self, int piece)
{
  return grl_flood_piece (self, piece)->pin != GRL_NONE
         || (grl_flood_piece (self, piece)->fixed != GRL_NONE
             && self->terrain->holds != GRL_HOLDS_ANY_ROUTER);
}

/* Steers for the goal of the last net. Any router may come back from outside the window. */
static gboolean
is_short_of_goals (GrlFlood *self)
{
  GrlFloodState *state = self->state;

  state->has_news = FALSE;
  if (self->escaped && self->terrain->holds == GRL_HOLDS_ANY_ROUTER)
    return FALSE;
  for (int i = 0; i < grl_ints_len (state->nets); i++)
    {
      int goal = grl_flood_find_goal (self, grl_ints_at (state->nets, i));

      if (goal == GRL_NONE)
        return FALSE;
      state->target = goal == GRL_OUTSIDE ? GRL_BOX_EMPTY : grl_flood_piece (self, goal)->bounds;
    }
  return TRUE;
}

gboolean
grl_flood_is_shut_in (GrlFlood *self, const GArray *pieces)
{
  g_assert (pieces->len > 0);
  self->state->conducts = TRUE;
  for (int i = 0; i < grl_ints_len (pieces); i++)
    reach_piece (self, grl_ints_at (pieces, i));
  do
    if (self->state->has_news && !is_short_of_goals (self))
      return FALSE;
  while (take_a_step (self));
  return TRUE;
}

gboolean
grl_flood_borders (const GrlFlood *self, int net, const GrlShape *barrier)
{
  int layer = GRL_PLANE_LAYER (barrier->plane);
  GrlBox near = grl_box_grow (barrier->box, touching_distance (self, layer));

  for (int i = 0; i < (int) self->own->len; i++)
    {
      const GrlShape *own = grl_shapes_at (self->own, i);

      if (own->net == net && own->plane == barrier->plane && grl_box_touches (own->box, near))
        return TRUE;
    }
  return grl_carver_excuses (self->state->carver, net, layer, barrier->box);
}

/* The patches that are one step from a piece. */
static GArray *
list_contacts (GrlFlood *self, int piece)
{
  GArray *patches = grl_ints_new ();

  self->escaped = FALSE;
  leave_piece (self, piece);
  while (self->state->heap.len > 0)
    {
      int patch = grl_heap_pop (&self->state->heap) / 2;

      grl_flood_patch (self, patch)->room = 0;
      grl_ints_add (patches, patch);
    }
  return patches;
}

int
grl_flood_number_rooms (GrlFlood *self, GPtrArray *contacts, GArray *open)
{
  GrlFloodState *state = self->state;

  for (int piece = 0; piece < (int) self->pieces->len; piece++)
    g_ptr_array_add (contacts, list_contacts (self, piece));
  for (int layer = self->terrain->bottom; layer <= self->terrain->top; layer++)
    grl_flood_find_patches (self, layer, state->frame, state->found);
  for (int i = 0; i < (int) self->patches->len; i++)
    if (grl_flood_patch (self, i)->room == 0)
      {
        self->escaped = FALSE;
        reach_patch (self, i);
        while (take_a_step (self))
          continue;
        if (self->escaped)
          grl_ints_add (open, state->room);
        state->room++;
      }
  for (guint piece = 0; piece < contacts->len; piece++)
    {
      GArray *rooms = contacts->pdata[piece];

      for (int i = 0; i < grl_ints_len (rooms); i++)
        grl_ints_data (rooms)[i] = grl_flood_patch (self, grl_ints_at (rooms, i))->room;
      grl_ints_make_set (rooms);
    }
  return state->room - 1;
}
