/* Which parts exclude each other. The rules name pairs of line ends and of vias; cliques grow much
 * larger, and bounds much tighter, once the pairs that follow from those are known too. */
#include "solve/optimize/mesh.h"

typedef struct
{
  const GrlMesh *mesh;
  GArray *rivals;
} Listing;

gboolean
grl_mesh_part_matters (const GrlMesh *self, int part)
{
  GrlPartKind kind = grl_graph_part_kind (self->graph, part);

  return kind == GRL_PART_METAL || (self->graph->rules_of_kind[kind] & self->graph->rules) != 0;
}

static void
add (Listing *listing, int part, gboolean strict)
{
  if (grl_mesh_part_matters (listing->mesh, part))
    g_array_append_val (listing->rivals, ((GrlRival){ part, strict }));
}

/* With the metal of a vertex goes every part that needs it. */
static void
add_vertex (Listing *listing, int vertex, gboolean strict)
{
  const GrlMesh *mesh = listing->mesh;

  add (listing, grl_mesh_metal (mesh, vertex), strict);
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH && mesh->knots[vertex].in_runs; side += 2)
    add (listing, grl_graph_line_end (mesh->graph, vertex, side), strict);
  for (const GrlEdge *edge = grl_mesh_edges (mesh, vertex);
       edge < grl_mesh_edges (mesh, vertex + 1); edge++)
    add (listing, edge->part, strict);
}

static void
add_clash (int other, GrlRuleId rule, gpointer data)
{
  Listing *listing = data;
  const GrlGraph *graph = listing->mesh->graph;
  gboolean strict = !(graph->between_nets & GRL_RULE_BIT (rule));

  if (grl_graph_part_kind (graph, other) == GRL_PART_METAL)
    add_vertex (listing, grl_graph_part_vertex (graph, other), strict);
  else
    add (listing, other, strict);
}

typedef struct
{
  int part;
  gboolean found;
} Sought;

static void
seek (int other, GrlRuleId rule, gpointer data)
{
  Sought *sought = data;

  sought->found |= other == sought->part;
}

/* Whether a run that ends at `end` forbids one that starts at `start`, further to that side. */
static gboolean
is_too_close (const GrlGraph *graph, int end, int start, GrlSide side)
{
  Sought sought = { grl_graph_line_end (graph, start, -side), FALSE };

  grl_graph_foreach_clash (graph, grl_graph_unpack (graph, grl_graph_line_end (graph, end, side)),
                           graph->rules & ~graph->between_nets, seek, &sought);
  return sought.found;
}

/* Metal ahead of a line end must start somewhere in between. So a line end keeps the track clear as
 * far as it forbids every start. Returns the last vertex of that stretch. */
static int
clearance (const GrlMesh *mesh, int end, GrlSide side)
{
  int last = end;

  while (grl_mesh_next (mesh, last, side) != GRL_NONE
         && is_too_close (mesh->graph, end, grl_mesh_next (mesh, last, side), side))
    last = grl_mesh_next (mesh, last, side);
  return last;
}

static void
add_clearance (Listing *listing, int end, GrlSide side)
{
  for (int vertex = end, last = clearance (listing->mesh, end, side); vertex != last;)
    add_vertex (listing, vertex = grl_mesh_next (listing->mesh, vertex, side), TRUE);
}

static void
add_rivals_of_metal (Listing *listing, int vertex)
{
  const GrlMesh *mesh = listing->mesh;
  const GrlGraph *graph = mesh->graph;

  add_vertex (listing, vertex, FALSE);
  grl_graph_foreach_clash (graph, grl_graph_unpack (graph, grl_mesh_metal (mesh, vertex)),
                           graph->rules, add_clash, listing);
  for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
    for (int end = grl_mesh_next (mesh, vertex, -side);
         end != GRL_NONE && (clearance (mesh, end, side) - vertex) * side >= 0;
         end = grl_mesh_next (mesh, end, -side))
      add (listing, grl_graph_line_end (graph, end, side), TRUE);
}

static void
inherit (GrlMesh *self, GArray *rivals, int vertex)
{
  const GArray *more = grl_mesh_get_rivals (self, grl_mesh_metal (self, vertex));

  g_array_append_vals (rivals, more->data, more->len);
}

static int
compare_parts (gconstpointer a, gconstpointer b)
{
  return ((const GrlRival *) a)->part - ((const GrlRival *) b)->part;
}

static void
merge_repeats (GArray *rivals)
{
  GrlRival *all = &g_array_index (rivals, GrlRival, 0);
  guint kept = 0;

  g_array_sort (rivals, compare_parts);
  for (guint i = 0; i < rivals->len; i++)
    if (kept > 0 && all[kept - 1].part == all[i].part)
      all[kept - 1].strict |= all[i].strict;
    else
      all[kept++] = all[i];
  g_array_set_size (rivals, kept);
}

static GArray *
list_rivals (GrlMesh *self, int part)
{
  const GrlGraph *graph = self->graph;
  Listing listing = { self, g_array_new (FALSE, FALSE, sizeof (GrlRival)) };
  GrlPart place = grl_graph_unpack (graph, part);
  int vertex = grl_graph_part_vertex (graph, part);

  if (place.kind == GRL_PART_METAL)
    add_rivals_of_metal (&listing, vertex);
  else
    {
      inherit (self, listing.rivals, vertex);
      grl_graph_foreach_clash (graph, place, graph->rules, add_clash, &listing);
    }
  if (grl_part_is_line_end (place))
    add_clearance (&listing, vertex, grl_part_side (place));
  else if (grl_graph_far_end (graph, part) != GRL_NONE)
    inherit (self, listing.rivals, grl_graph_far_end (graph, part));
  merge_repeats (listing.rivals);
  return listing.rivals;
}

const GArray *
grl_mesh_get_rivals (GrlMesh *self, int part)
{
  if (self->rivals[part] == NULL)
    self->rivals[part] = list_rivals (self, part);
  return self->rivals[part];
}

const GrlRival *
grl_mesh_find_rival (GrlMesh *self, int part, int other)
{
  const GArray *rivals = grl_mesh_get_rivals (self, part);
  guint low = 0, high = rivals->len;

  while (low < high)
    if (grl_rivals_at (rivals, (low + high) / 2)->part < other)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low < rivals->len && grl_rivals_at (rivals, low)->part == other
             ? grl_rivals_at (rivals, low)
             : NULL;
}

void
grl_mesh_claim_any (GrlMesh *self, int *users, int net, const int *parts, int n_parts)
{
  const GArray *rivals = grl_mesh_get_rivals (self, parts[0]);

  for (guint i = 0; i < rivals->len; i++)
    {
      const GrlRival *rival = grl_rivals_at (rivals, i);
      gboolean strict = rival->strict;

      for (int k = 1; k < n_parts && rival != NULL; k++)
        {
          rival = grl_mesh_find_rival (self, parts[k], rival->part);
          strict &= rival != NULL && rival->strict;
        }
      if (rival != NULL)
        grl_user_narrow (&users[rival->part], strict ? GRL_NOBODY : net);
    }
}

void
grl_mesh_claim (GrlMesh *self, int *users, int net, int part)
{
  grl_mesh_claim_any (self, users, net, &part, 1);
}
