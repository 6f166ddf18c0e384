#include "design/repair/arena/negotiate.h"

#include "base/ints.h"
#include "design/repair/arena/search.h"
#include "model/design/names.h"

#define CLASH_COST (10 * GRL_PITCH_COST)
#define TURNS_TO_FADE 2000
#define REACH_PITCHES 10
#define MARGIN_PITCHES 4
#define MOST_HISTORY 1000
#define MOST_FAILURES 4     /* in a row, after which a net is left as it is */
#define MOST_TURNS_ALONE 16 /* likewise; negotiation is no cure for what no other net causes */
#define MOST_BLAMED 4

/* A marker of the checker's, for what the bars do not tell. */
typedef struct
{
  GrlBox box;
  int plane;
  int n_nets, nets[MOST_BLAMED];
  guint32 signature; /* of their metal there */
} Blame;

typedef struct
{
  gboolean is_queued;
  int n_turns, n_failures, n_turns_alone;
  GArray *blames;   /* ints; or NULL */
  GrlDrawing *tidy; /* the last of its drawings that could not be bettered */
} Party;

struct _GrlNegotiation
{
  GrlArena *arena;
  const GrlBudget *budget;
  GRand *random;
  Party *parties;
  GQueue queue;
  GArray *blames, *forgiven; /* of Blame, and of GrlShape */
  GArray *found;             /* of GrlBar: room to work in */
  int n_clashes, n_turns;
  gboolean is_contested;
};

GrlNegotiation *
grl_negotiation_new (GrlArena *arena, guint32 seed, const GrlBudget *budget)
{
  GrlNegotiation *self = g_new (GrlNegotiation, 1);

  *self = (GrlNegotiation){ arena,
                            budget,
                            g_rand_new_with_seed (seed),
                            g_new0 (Party, arena->nets->len + 1),
                            G_QUEUE_INIT,
                            g_array_new (FALSE, FALSE, sizeof (Blame)),
                            grl_shapes_new (),
                            grl_bar_list_new () };
  return self;
}

void
grl_negotiation_free (GrlNegotiation *self)
{
  for (guint i = 0; i < self->arena->nets->len; i++)
    {
      g_clear_pointer (&self->parties[i].blames, g_array_unref);
      g_clear_pointer (&self->parties[i].tidy, grl_drawing_unref);
    }
  g_rand_free (self->random);
  g_queue_clear (&self->queue);
  g_array_unref (self->blames);
  g_array_unref (self->forgiven);
  g_array_unref (self->found);
  g_free (self->parties);
  g_free (self);
}

static void
enqueue (GrlNegotiation *self, int net)
{
  if (net == GRL_NONE || self->parties[net].is_queued
      || self->parties[net].n_failures >= MOST_FAILURES)
    return;
  self->parties[net].is_queued = TRUE;
  g_queue_push_tail (&self->queue, GINT_TO_POINTER (net));
}

static gboolean
is_at (const GrlBar *bar, int plane, GrlBox box)
{
  return !bar->fixed && (plane == 0 || bar->plane == plane) && grl_box_touches (bar->box, box);
}

static guint32
sign (const GrlNegotiation *self, const Blame *blame)
{
  const guint32 prime = 1000003;
  GrlBox near = grl_box_grow (blame->box, self->arena->lattice.digest->pitch / 2);
  guint32 sum = 0;

  for (int i = 0; i < blame->n_nets; i++)
    {
      const GArray *bars = grl_arena_net (self->arena, blame->nets[i])->drawing->bars;

      for (guint k = 0; k < bars->len; k++)
        if (is_at (grl_bar_at (bars, k), blame->plane, blame->box))
          {
            GrlBox box = grl_box_intersection (grl_bar_at (bars, k)->box, near);
            guint32 hash =
                ((((guint32) box.x0 * prime + box.y0) * prime + box.x1) * prime + box.y1) * prime
                + i;

            sum += hash * (hash >> 13 | 1);
          }
    }
  return sum;
}

gboolean
grl_negotiation_still_blames (const GrlNegotiation *self, int number)
{
  const Blame *blame = &g_array_index (self->blames, Blame, number);

  return sign (self, blame) == blame->signature;
}

static void
accuse (const GrlNegotiation *self, Blame *blame, int net)
{
  const GArray *bars = net != GRL_NONE ? grl_arena_net (self->arena, net)->drawing->bars : NULL;

  for (guint k = 0; bars != NULL && k < bars->len && blame->n_nets < MOST_BLAMED; k++)
    if (is_at (grl_bar_at (bars, k), blame->plane, blame->box))
      {
        blame->nets[blame->n_nets++] = net;
        return;
      }
}

int
grl_negotiation_blame (GrlNegotiation *self, const GrlMarker *marker, gboolean *is_new)
{
  const GrlArena *arena = self->arena;
  Blame blame = { grl_box_grow (marker->box, 1), marker->plane };
  int number = 0, net;

  for (GStrv name = marker->nets; *name != NULL; name++)
    if ((net = grl_design_find_net (arena->design, *name)) != GRL_NONE)
      accuse (self, &blame, grl_arena_find_net (arena, net));

  /* A report may name no net, or write a name in its own way. */
  if (blame.n_nets == 0 && (marker->nets[0] == NULL || marker->needed == 0)
      && !g_str_equal (marker->rule, "short"))
    for (net = 0; net < (int) arena->nets->len; net++)
      accuse (self, &blame, net);
  if (blame.n_nets == 0 || !grl_box_touches (blame.box, arena->zone))
    return GRL_NONE;
  blame.signature = sign (self, &blame);
  while (number < (int) self->blames->len
         && memcmp (&g_array_index (self->blames, Blame, number), &blame, sizeof blame) != 0)
    number++;
  if (is_new != NULL)
    *is_new = number == (int) self->blames->len;
  for (int i = 0; i < blame.n_nets; i++)
    {
      Party *party = &self->parties[blame.nets[i]];

      enqueue (self, blame.nets[i]);
      if (party->blames == NULL)
        party->blames = grl_ints_new ();
      if (number == (int) self->blames->len)
        grl_ints_add (party->blames, number);
    }
  if (number == (int) self->blames->len)
    {
      g_array_append_val (self->blames, blame);
      self->n_clashes++;
    }
  return number;
}

void
grl_negotiation_forgive (GrlNegotiation *self, const GArray *markers)
{
  g_array_set_size (self->forgiven, 0);
  for (guint i = 0; i < markers->len; i++)
    grl_shapes_add (self->forgiven,
                    grl_shape_on (grl_markers_at (markers, i)->plane,
                                  grl_markers_at (markers, i)->box, GRL_SHAPE_WIRE));
  while (self->queue.length > 0)
    self->parties[GPOINTER_TO_INT (g_queue_pop_head (&self->queue))].is_queued = FALSE;
  self->n_clashes = 0;
}

static gboolean
is_forgiven (const GrlNegotiation *self, int plane, GrlBox box)
{
  for (int i = 0; i < (int) self->forgiven->len; i++)
    if (grl_shapes_at (self->forgiven, i)->plane == plane
        && grl_box_touches (grl_shapes_at (self->forgiven, i)->box, box))
      return TRUE;
  return FALSE;
}

static void
add_place (GArray *places, int plane, GrlBox box, int other)
{
  GrlShape place = grl_shape_on (plane, box, GRL_SHAPE_WIRE);

  place.net = other;
  if (places != NULL)
    grl_shapes_add (places, place);
}

/* Counts the net's clashes. Each adds to `places`, unless that is NULL, a shape whose `net` is the
 * other party, or GRL_NONE. Two bars of the design as it was clash only by the checker's word. */
static int
find_clashes (GrlNegotiation *self, int net, GArray *places)
{
  const GArray *bars = grl_arena_net (self->arena, net)->drawing->bars;
  const GArray *blames = self->parties[net].blames;
  int count = 0;

  for (guint i = 0; i < bars->len; i++)
    {
      const GrlBar *bar = grl_bar_at (bars, i);

      grl_bars_find_clashes (&self->arena->bars, bar, self->found);
      for (guint k = 0; k < self->found->len; k++)
        {
          const GrlBar *other = grl_bar_at (self->found, k);
          GrlBox box = grl_box_between (bar->box, other->box);

          if ((bar->old && other->old) || is_forgiven (self, bar->plane, box)
              || (bar->net == other->net && memcmp (&bar->box, &other->box, sizeof box) > 0))
            continue;
          count++;
          add_place (places, bar->plane, box,
                     other->fixed ? GRL_NONE : grl_arena_find_net (self->arena, other->net));
        }
    }
  for (int i = 0; blames != NULL && i < grl_ints_len (blames); i++)
    {
      const Blame *blame = &g_array_index (self->blames, Blame, grl_ints_at (blames, i));

      if (sign (self, blame) != blame->signature || is_forgiven (self, blame->plane, blame->box))
        continue;
      count++;
      add_place (places, blame->plane, blame->box,
                 blame->nets[blame->nets[0] == net && blame->n_nets > 1]);
    }
  return count;
}

static void
remember (GrlNegotiation *self, const GrlShape *place)
{
  const GrlLattice *lattice = &self->arena->lattice;
  int low = place->plane > 0 ? GRL_PLANE_LAYER (place->plane) : 1;
  int high = place->plane > 0 ? low + GRL_PLANE_IS_CUT (place->plane) : lattice->summit;

  for (int layer = low; layer <= MIN (high, lattice->summit); layer++)
    {
      const GrlLayerDigest *own = &lattice->digest->layers[layer];
      GrlBox box =
          grl_box_grow_xy (grl_digest_lying (own, place->box), own->pad_reach + own->width / 4,
                           MAX (own->pitch * 2 / 5, own->width / 2 + 1));
      GrlBox span = grl_lattice_span (lattice, layer, grl_digest_lying (own, box));

      for (int j = span.y0; j <= span.y1; j++)
        for (int i = span.x0; i <= span.x1; i++)
          {
            GrlLoad *load =
                &self->arena->bars
                     .loads[grl_lattice_node (lattice, (GrlLatticeSpot){ layer, i, j })];

            load->history = MIN (load->history + 1, MOST_HISTORY);
          }
    }
}

static void
fade (GrlNegotiation *self)
{
  for (int node = 0; node < self->arena->lattice.n_nodes; node++)
    if (self->arena->bars.loads[node].history > 0)
      self->arena->bars.loads[node].history =
          (self->arena->bars.loads[node].history * 7 + g_rand_int_range (self->random, 0, 8)) / 8;
}

/* Puts a lifted net back, and has those that it clashes with take their turn. */
static void
put_back (GrlNegotiation *self, int net, GrlDrawing *drawing, int n_before)
{
  g_autoptr (GArray) places = grl_shapes_new ();

  grl_arena_put (self->arena, grl_arena_net (self->arena, net), drawing);
  self->n_clashes += find_clashes (self, net, places) - n_before;
  for (int i = 0; i < (int) places->len; i++)
    if (grl_shapes_at (places, i)->net != net)
      enqueue (self, grl_shapes_at (places, i)->net);
  if (places->len > 0)
    enqueue (self, net);
}

/* Returns whether there was a way. */
static gboolean
reroute (GrlNegotiation *self, int net, const GrlRipUp *rip_up, int n_before)
{
  GrlArenaNet *own = grl_arena_net (self->arena, net);
  g_autoptr (GrlDrawing) drawing = NULL;
  GArray *links;

  grl_arena_adopt (self->arena, own);
  grl_arena_lift (self->arena, own);
  links = grl_arena_reroute (self->arena, own, rip_up);
  drawing =
      links != NULL ? grl_arena_draw (self->arena, own, links) : grl_drawing_ref (own->drawing);
  self->parties[net].n_failures = links != NULL ? 0 : self->parties[net].n_failures + 1;
  put_back (self, net, drawing, n_before);
  return links != NULL;
}

/* The more often a net has had to move, the more of it may. */
static void
take_turn (GrlNegotiation *self, int net)
{
  const int pitch = MIN (self->arena->lattice.digest->pitch, GRL_MAX_COORDINATE / 256);
  g_autoptr (GArray) places = grl_shapes_new ();
  Party *party = &self->parties[net];
  int n_before = find_clashes (self, net, places), turns = MIN (party->n_turns, 16);
  GrlRipUp rip_up = { places, .clash_cost = CLASH_COST * MIN (turns + 2, 6) / 6 };
  gboolean is_alone = TRUE;

  for (int i = 0; i < (int) places->len; i++)
    is_alone &= grl_shapes_at (places, i)->net == GRL_NONE || grl_shapes_at (places, i)->net == net;
  if (n_before == 0 || (is_alone && party->n_turns_alone >= MOST_TURNS_ALONE))
    return;
  party->n_turns_alone = is_alone ? party->n_turns_alone + 1 : 0;
  party->n_turns++;
  self->n_turns++;
  for (int i = 0; i < (int) places->len; i++)
    remember (self, grl_shapes_at (places, i));
  rip_up.reach = pitch * (REACH_PITCHES + g_rand_int_range (self->random, 0, 1 + 2 * turns));
  rip_up.margin = pitch * (MARGIN_PITCHES + g_rand_int_range (self->random, 0, 1 + turns));
  if (party->n_failures > 0 || (turns > 1 && g_rand_int_range (self->random, 0, 4) == 0))
    rip_up.around =
        pitch
        * g_rand_int_range (self->random, 1 + 2 * party->n_failures, 6 + 2 * party->n_failures);
  reroute (self, net, &rip_up, n_before);
  if (self->n_turns % TURNS_TO_FADE == 0)
    fade (self);
}

gboolean
grl_negotiation_join (GrlNegotiation *self, int net, gboolean all)
{
  GrlArenaNet *own = grl_arena_net (self->arena, net);
  g_autoptr (GArray) places = grl_shapes_new ();
  GrlRipUp rip_up = { places, .clash_cost = CLASH_COST, .may_fail = all };

  grl_arena_adopt (self->arena, own);
  own->rejoined = TRUE;
  for (int i = 0; all && i < grl_ints_len (own->islands); i++)
    grl_ints_data (own->islands)[i] = MIN (grl_ints_at (own->islands, i), 0);
  return reroute (self, net, &rip_up, find_clashes (self, net, NULL));
}

GPtrArray *
grl_negotiation_save (const GrlNegotiation *self)
{
  GPtrArray *saved =
      g_ptr_array_new_full (self->arena->nets->len, (GDestroyNotify) grl_drawing_unref);

  for (int i = 0; i < (int) self->arena->nets->len; i++)
    g_ptr_array_add (saved, grl_drawing_ref (grl_arena_net (self->arena, i)->drawing));
  return saved;
}

static void
replace (GrlNegotiation *self, int net, GrlDrawing *drawing)
{
  int n_before = find_clashes (self, net, NULL);

  grl_arena_lift (self->arena, grl_arena_net (self->arena, net));
  put_back (self, net, drawing, n_before);
}

void
grl_negotiation_restore (GrlNegotiation *self, const GPtrArray *saved)
{
  for (int i = 0; i < (int) saved->len; i++)
    if (grl_arena_net (self->arena, i)->drawing != saved->pdata[i])
      replace (self, i, saved->pdata[i]);
}

int
grl_negotiation_run (GrlNegotiation *self, int patience)
{
  g_autoptr (GPtrArray) best = grl_negotiation_save (self);
  int fewest = self->n_clashes, since = self->n_turns;

  while (self->queue.length > 0 && self->n_turns - since < patience
         && !grl_budget_is_spent (self->budget))
    {
      int net = GPOINTER_TO_INT (g_queue_pop_head (&self->queue));

      self->parties[net].is_queued = FALSE;
      take_turn (self, net);
      if (self->n_clashes < fewest)
        {
          fewest = self->n_clashes;
          since = self->n_turns;
          g_ptr_array_unref (best);
          best = grl_negotiation_save (self);
        }
    }
  self->is_contested |= self->queue.length > 0 && fewest > 0;
  if (self->n_clashes > fewest)
    grl_negotiation_restore (self, best);
  return self->n_clashes;
}

gboolean
grl_negotiation_is_contested (const GrlNegotiation *self)
{
  return self->is_contested;
}

/* Keeps a drawing if it clashes no more than the one that the net has. */
static gboolean
try_drawing (GrlNegotiation *self, int net, GrlDrawing *drawing)
{
  g_autoptr (GrlDrawing) old = grl_drawing_ref (grl_arena_net (self->arena, net)->drawing);
  int n_clashes = self->n_clashes;

  replace (self, net, drawing);
  if (self->n_clashes <= n_clashes)
    return TRUE;
  replace (self, net, old);
  return FALSE;
}

static void
tidy_net (GrlNegotiation *self, int net, int around)
{
  const int pitch = MIN (self->arena->lattice.digest->pitch, GRL_MAX_COORDINATE / 256);
  GrlArenaNet *own = grl_arena_net (self->arena, net);
  g_autoptr (GArray) places = grl_shapes_new ();
  g_autoptr (GArray) links = NULL;
  g_autoptr (GrlDrawing) drawing = NULL;
  GrlRipUp rip_up = { places, around * pitch, 2 * REACH_PITCHES * pitch, MARGIN_PITCHES * pitch };

  if (!own->rejoined && try_drawing (self, net, own->original))
    return;
  for (guint i = 0; i < own->drawing->bars->len; i++)
    if (!grl_bar_at (own->drawing->bars, i)->old)
      add_place (places, grl_bar_at (own->drawing->bars, i)->plane,
                 grl_bar_at (own->drawing->bars, i)->box, GRL_NONE);
  grl_arena_lift (self->arena, own);
  links = grl_arena_reroute (self->arena, own, &rip_up);
  if (links != NULL
      && grl_arena_weigh (self->arena, own, links)
             < grl_arena_weigh (self->arena, own, own->drawing->links))
    drawing = grl_arena_draw (self->arena, own, g_steal_pointer (&links));
  grl_arena_put (self->arena, own, own->drawing);
  if (drawing != NULL)
    try_drawing (self, net, drawing);
}

void
grl_negotiation_tidy (GrlNegotiation *self)
{
  for (int net = 0; net < (int) self->arena->nets->len && !grl_budget_is_spent (self->budget);
       net++)
    {
      GrlArenaNet *own = grl_arena_net (self->arena, net);

      if (own->drawing == own->original || own->drawing == self->parties[net].tidy)
        continue;
      tidy_net (self, net, 0);
      if (own->drawing != own->original)
        tidy_net (self, net, REACH_PITCHES);
      g_clear_pointer (&self->parties[net].tidy, grl_drawing_unref);
      self->parties[net].tidy = grl_drawing_ref (own->drawing);
    }
}
