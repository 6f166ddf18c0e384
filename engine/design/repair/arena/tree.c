/* Rips up part of a net, and joins the pieces again. */
#include "design/repair/arena/search.h"

#include "base/ints.h"
#include "base/sets.h"

#define GONE (-2) /* for a link's `via` */

typedef struct
{
  GrlArena *arena;
  GrlArenaNet *net;
  GArray *links, *vertices;
  int n_groups;
  int *sets;     /* of the groups, and then of the vertices */
  GrlBox ripped; /* around the links that have gone */
} Tree;

static int
enter (Tree *self, int node)
{
  guint32 *index = &self->arena->bars.loads[node].vertex;

  if (*index == 0)
    *index = g_array_append_vals (self->vertices, &(GrlVertex){ node, GRL_NONE }, 1)->len;
  return (int) *index - 1;
}

static void
forget (Tree *self)
{
  for (int i = 0; i < (int) self->vertices->len; i++)
    self->arena->bars.loads[grl_vertex_at (self->vertices, i)->node].vertex = 0;
  g_array_set_size (self->vertices, 0);
  g_clear_pointer (&self->sets, g_free);
}

/* Drops the links that have gone, and finds the vertices and their pieces. */
static void
build (Tree *self)
{
  const GArray *anchors = self->net->anchors;
  guint n_kept = 0;

  forget (self);
  self->sets = grl_sets_new (self->n_groups + (int) anchors->len + 2 * (int) self->links->len + 1);
  for (guint i = 0; i < anchors->len; i++)
    {
      const GrlArenaAnchor *anchor = &g_array_index (anchors, GrlArenaAnchor, i);
      int index = enter (self, anchor->node);

      grl_vertex_at (self->vertices, index)->group = anchor->group;
      grl_vertex_at (self->vertices, index)->vias |= anchor->vias;
      grl_sets_join (self->sets, self->n_groups + index, anchor->group);
    }
  for (guint i = 0; i < self->links->len; i++)
    {
      GrlLink link = *grl_link_at (self->links, i);
      int ends[2];

      if (link.via == GONE)
        continue;
      for (int end = 0; end < 2; end++)
        {
          ends[end] = enter (self, link.nodes[end]);
          grl_vertex_at (self->vertices, ends[end])->degree++;
          grl_vertex_at (self->vertices, ends[end])->links ^= (int) n_kept;
          if (link.holds[end] != GRL_NONE)
            grl_sets_join (self->sets, self->n_groups + ends[end], link.holds[end]);
        }
      grl_sets_join (self->sets, self->n_groups + ends[1], self->n_groups + ends[0]);
      *grl_link_at (self->links, n_kept++) = link;
    }
  g_array_set_size (self->links, n_kept);
  for (int i = 0; i < (int) self->vertices->len; i++)
    grl_vertex_at (self->vertices, i)->piece = grl_sets_find (self->sets, self->n_groups + i);
}

static GrlPoint
point_of (const Tree *self, int node)
{
  return grl_lattice_point (&self->arena->lattice, grl_lattice_spot (&self->arena->lattice, node));
}

static GrlBox
line_of (const Tree *self, const GrlLink *link)
{
  return grl_box_union (grl_box_at (point_of (self, link->nodes[0])),
                        grl_box_at (point_of (self, link->nodes[1])));
}

static void
drop (Tree *self, int index)
{
  GrlLink *link = grl_link_at (self->links, index);

  self->ripped = grl_box_union (self->ripped, line_of (self, link));
  link->via = GONE;
  for (int end = 0; end < 2; end++)
    {
      GrlVertex *vertex = grl_vertex_at (self->vertices, enter (self, link->nodes[end]));

      vertex->degree--;
      vertex->links ^= index;
    }
}

/* Cuts back the loose ends, as far as they lie in `box`. */
static void
prune (Tree *self, GrlBox box)
{
  for (int i = 0; i < (int) self->vertices->len; i++)
    for (GrlVertex *leaf = grl_vertex_at (self->vertices, i);
         leaf->degree == 1 && leaf->group == GRL_NONE;)
      {
        const GrlLink *link = grl_link_at (self->links, leaf->links);
        int end = link->nodes[1] == leaf->node;
        GrlPoint at = point_of (self, leaf->node);

        if (link->holds[end] != GRL_NONE || !grl_box_holds (box, at.x, at.y))
          break;
        drop (self, leaf->links);
        leaf = grl_vertex_at (self->vertices, enter (self, link->nodes[!end]));
      }
}

static gboolean
is_hit (const Tree *self, const GrlLink *link, const GrlRipUp *rip_up, int slack)
{
  const GrlLattice *lattice = &self->arena->lattice;
  int layer = grl_lattice_spot (lattice, link->nodes[0]).layer;
  GrlBox line = line_of (self, link);

  for (int i = 0; i < (int) rip_up->places->len; i++)
    {
      const GrlShape *place = grl_shapes_at (rip_up->places, i);
      int above = place->plane - GRL_METAL_PLANE (layer);
      gboolean is_level =
          place->plane == 0 || above == 0 || (link->via != GRL_NONE && above > 0 && above <= 2);
      int own =
          (1 + slack)
          * lattice->digest->layers[GRL_PLANE_LAYER (place->plane > 0 ? place->plane : 2 * layer)]
                .width;

      if ((is_level || rip_up->around > 0)
          && grl_box_touches (line, grl_box_grow (place->box, MAX (own, rip_up->around))))
        return TRUE;
    }
  return FALSE;
}

static void
rip (Tree *self, const GrlRipUp *rip_up)
{
  g_autofree guint8 *has_group = NULL;

  /* A patch may clash some way from its wire. */
  for (int slack = 0; slack <= 4 && grl_box_is_empty (self->ripped); slack += 2)
    for (int i = 0; i < (int) self->links->len; i++)
      if (is_hit (self, grl_link_at (self->links, i), rip_up, slack))
        drop (self, i);
  prune (self, grl_box_grow (self->ripped, rip_up->reach));
  build (self);
  has_group = g_new0 (guint8, self->n_groups + self->vertices->len + 1);
  for (int group = 0; group < self->n_groups; group++)
    has_group[grl_sets_find (self->sets, group)] = TRUE;
  for (int i = 0; i < (int) self->links->len; i++)
    if (!has_group[grl_vertex_at (self->vertices,
                                  enter (self, grl_link_at (self->links, i)->nodes[0]))
                       ->piece])
      drop (self, i);
}

/* Marks the smallest piece that is still to be joined, and those that it may be joined to. Returns
 * that piece, or GRL_NONE. */
static int
choose_source (Tree *self)
{
  const int *islands = grl_ints_data (self->net->islands);
  int n = self->n_groups + (int) self->vertices->len, source = GRL_NONE;
  g_autofree int *sizes = g_new0 (int, n + 1), *wanted = grl_sets_new (n + 1);
  g_autofree guint8 *is_apart = g_new0 (guint8, n + 1);

  for (int i = 0; i < (int) self->vertices->len; i++)
    sizes[grl_vertex_at (self->vertices, i)->piece]++;
  for (int a = 0; a < self->n_groups; a++)
    {
      int b = 0, one = grl_sets_find (self->sets, a), other;

      while (islands[b] != islands[a])
        b++;
      other = grl_sets_find (self->sets, b);
      if (islands[a] == GRL_NONE || one == other)
        continue;
      grl_sets_join (wanted, one, other);
      is_apart[one] = is_apart[other] = TRUE;
    }
  for (int piece = 0; piece < n; piece++)
    if (is_apart[piece] && (source == GRL_NONE || sizes[piece] < sizes[source]))
      source = piece;
  for (int i = 0; i < (int) self->vertices->len && source != GRL_NONE; i++)
    {
      GrlVertex *vertex = grl_vertex_at (self->vertices, i);

      vertex->is_source = vertex->piece == source;
      vertex->is_target =
          !vertex->is_source
          && grl_sets_find (wanted, vertex->piece) == grl_sets_find (wanted, source);
    }
  return source;
}

static void
set_apart (Tree *self, int piece)
{
  int *islands = grl_ints_data (self->net->islands), fresh = 0;

  for (int group = 0; group < self->n_groups; group++)
    fresh = MAX (fresh, islands[group] + 1);
  for (int group = 0; group < self->n_groups; group++)
    if (grl_sets_find (self->sets, group) == piece)
      islands[group] = fresh;
}

/* After a search that has failed. A piece that is shut in stays so in any region, and the search
 * may have set out from the other side. */
static void
look_back (Tree *self, int clash_cost)
{
  g_autoptr (GArray) unused = g_array_new (FALSE, FALSE, sizeof (GrlLink));
  GrlArena *arena = self->arena;

  if (!arena->met_edge || arena->is_cramped)
    return;
  for (int i = 0; i < (int) self->vertices->len; i++)
    {
      GrlVertex *vertex = grl_vertex_at (self->vertices, i);
      gboolean was_source = vertex->is_source;

      vertex->is_source = vertex->is_target;
      vertex->is_target = was_source;
    }
  grl_arena_search (arena, self->net, self->vertices, arena->lattice.region, clash_cost, unused);
  arena->is_cramped = arena->met_edge;
}

static gboolean
join (Tree *self, const GrlRipUp *rip_up)
{
  GrlBox region = self->arena->lattice.region;
  GrlBox window = grl_box_grow (grl_box_union (self->ripped, grl_shapes_bounds (rip_up->places)),
                                rip_up->margin);

  for (int source; build (self), (source = choose_source (self)) != GRL_NONE;)
    {
      if ((!grl_box_is_empty (window)
           && grl_arena_search (self->arena, self->net, self->vertices, window, rip_up->clash_cost,
                                self->links))
          || (rip_up->clash_cost > 0 && !grl_box_covers (window, region)
              && grl_arena_search (self->arena, self->net, self->vertices, region,
                                   rip_up->clash_cost, self->links)))
        continue;
      look_back (self, rip_up->clash_cost);
      if (!rip_up->may_fail)
        return FALSE;
      set_apart (self, source);
    }
  return TRUE;
}

GArray *
grl_arena_reroute (GrlArena *arena, GrlArenaNet *net, const GrlRipUp *rip_up)
{
  g_autoptr (GArray) links = g_array_copy (net->drawing->links);
  g_autoptr (GArray) vertices = g_array_new (FALSE, FALSE, sizeof (GrlVertex));
  Tree self = { arena, net, links, vertices, grl_ints_len (net->islands), .ripped = GRL_BOX_EMPTY };
  gboolean joined;

  build (&self);
  rip (&self, rip_up);
  joined = join (&self, rip_up);
  if (joined)
    {
      prune (&self, GRL_BOX_EVERYWHERE);
      build (&self);
    }
  forget (&self);
  return joined ? g_steal_pointer (&links) : NULL;
}
