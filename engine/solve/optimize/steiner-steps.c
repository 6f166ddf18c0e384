/* The ways in which a partial tree can grow. */
#include "solve/optimize/steiner-private.h"

static inline gint64
price_of (const GrlSteiner *self, int part)
{
  const GrlPrices *prices = self->prices;

  return grl_user_admits (prices->users[part], prices->net) ? prices->tolls[part] : GRL_PRICELESS;
}

static inline gint64
metal_price (const GrlSteiner *self, int vertex)
{
  return price_of (self, grl_mesh_metal (self->mesh, vertex));
}

/* The rest of the tree reaches each goal that is left, and is at least half as long as a round trip
 * through the root and any one of them. */
static inline gint64
estimate (const GrlSteiner *self, int vertex, int goals)
{
  gint64 to_root = grl_goal_distance (&self->goals[0], vertex), twice = 2 * to_root;

  for (int left = self->all_goals & ~goals, i = 1; left != 0; left >>= 1, i++)
    if (left & 1)
      {
        gint64 to_goal = grl_goal_distance (&self->goals[i], vertex);

        twice =
            MAX (twice,
                 to_goal
                     + MAX (to_goal,
                            to_root + grl_goal_distance (&self->goals[0], self->goals[i].vertex)));
      }
  return twice * self->prices->scale / 2;
}

static gboolean
beats (const GrlLabel *a, const GrlLabel *b)
{
  return a->price <= b->price && grl_memory_is_within (&a->memory, &b->memory);
}

void
grl_steiner_offer (GrlSteiner *self, const GrlLabel *step, int vertex, GrlTreeState state,
                   gint64 price)
{
  int *slot = grl_steiner_slot (self, vertex, state, step->goals);
  gint64 hope = price + estimate (self, vertex, step->goals);
  GrlLabel label;

  if (hope >= self->best.price)
    return;
  label = *step;
  label.price = (int) price;
  if (label.memory.n_parts > 0)
    grl_memory_move (&label.memory, &self->no_goods, vertex);
  for (int *link = slot; *link != 0;)
    {
      GrlLabel *other = grl_steiner_label (self, *link - 1);

      if (beats (other, &label))
        return;
      other->beaten = beats (&label, other);
      if (other->beaten)
        *link = other->next;
      else
        link = &other->next;
    }
  label.vertex = vertex;
  label.state = state;
  label.expanded = label.beaten = FALSE;
  label.next = *slot;
  *slot = (int) g_array_append_val (self->labels, label)->len;
  /* Among equals the newest comes first, which follows one tree to its end. */
  grl_heap_push (&self->open, (int) hope, G_MAXINT - *slot);
}

static void
finish (GrlSteiner *self, const GrlLabel *step, gint64 price)
{
  if (step->goals != self->all_goals || price >= self->best.price)
    return;
  self->best = *step;
  self->best.price = (int) price;
}

static void
take_edge (GrlSteiner *self, GrlLabel step, GrlEdge edge, GrlTreeState state, gint64 price)
{
  step.edge = edge.part;
  if (grl_memory_add (&step.memory, &self->no_goods, edge.part))
    grl_steiner_offer (self, &step, edge.to, state, price + price_of (self, edge.part));
}

/* Leaves a vertex, with the ends of its run paid, in every way but along that run. */
static void
leave (GrlSteiner *self, const GrlLabel *step, gint64 price)
{
  const GrlMesh *mesh = self->mesh;
  const GrlGoal *root = &self->goals[0];
  int vertex = step->vertex;

  price += metal_price (self, vertex);
  if (root->kind == GRL_GOAL_EXIT ? self->exits[vertex]
                                  : root->kind == GRL_GOAL_STUB && root->vertex == vertex)
    finish (self, step, price);
  if (self->hubs.first[vertex] != GRL_NONE)
    grl_steiner_offer (self, step, self->hubs.first[vertex], GRL_IN_HUB, price);
  for (const GrlEdge *edge = grl_mesh_edges (mesh, vertex);
       edge < grl_mesh_edges (mesh, vertex + 1); edge++)
    if (edge->to != grl_mesh_next (mesh, vertex, edge->to > vertex ? GRL_HIGH : GRL_LOW))
      take_edge (self, *step, *edge, mesh->knots[edge->to].in_runs ? GRL_LANDED : GRL_CLOSED,
                 price);
}

/* With one end of the run paid, a new run goes on the other way, and any other is left. */
static void
go_on_from_end (GrlSteiner *self, const GrlLabel *step, GrlSide side, gint64 price)
{
  if (step->state == GRL_LANDED)
    grl_steiner_offer (self, step, step->vertex, GRL_GOING_LOW + grl_side_index (-side), price);
  else
    leave (self, step, price);
}

/* Ends the run to one side, with each extension that is worth it: past a line end that is not
 * remembered, only a cheaper one can be better. */
static void
end_run (GrlSteiner *self, const GrlLabel *origin, GrlSide side)
{
  const GrlMesh *mesh = self->mesh;
  gint64 price = origin->price,
         limit = self->best.price - estimate (self, origin->vertex, origin->goals);

  for (int end = origin->vertex; price < limit;)
    {
      int line_end = grl_graph_line_end (mesh->graph, end, side),
          next = grl_mesh_next (mesh, end, side);
      gboolean open = grl_mesh_is_open (mesh, end, side);
      gint64 total = price + (open ? 0 : price_of (self, line_end));
      GrlLabel step = *origin;

      step.low = MIN (end, origin->vertex);
      step.high = MAX (end, origin->vertex);
      if (total < limit && (open || grl_memory_add (&step.memory, &self->no_goods, line_end)))
        {
          go_on_from_end (self, &step, side, total);
          if (open || self->no_goods.of[line_end].range == 0)
            limit = total;
        }
      if (next == GRL_NONE)
        return;
      price += price_of (self, grl_mesh_wire (mesh, end, next)) + metal_price (self, next);
      end = next;
    }
}

static void
follow_run (GrlSteiner *self, const GrlLabel *step, GrlSide side)
{
  int next = grl_mesh_next (self->mesh, step->vertex, side);

  end_run (self, step, side);
  if (next != GRL_NONE)
    take_edge (self, *step, (GrlEdge){ grl_mesh_wire (self->mesh, step->vertex, next), next },
               step->state, step->price + metal_price (self, step->vertex));
}

static void
leave_hub (GrlSteiner *self, const GrlLabel *step)
{
  if (self->goals[0].kind == GRL_GOAL_HUB && self->goals[0].vertex == step->vertex)
    {
      finish (self, step, step->price);
      return;
    }
  for (int vertex = step->vertex; vertex != GRL_NONE; vertex = self->hubs.next[vertex])
    grl_steiner_offer (self, step, vertex,
                       self->mesh->knots[vertex].in_runs ? GRL_LANDED : GRL_CLOSED, step->price);
}

/* Merges with each label of a state on the same vertex that has had its own turn. */
static void
merge (GrlSteiner *self, const GrlLabel *origin, GrlTreeState partner, GrlTreeState result)
{
  int others = self->all_goals & ~origin->goals;

  for (int goals = others; goals != 0; goals = (goals - 1) & others)
    for (int number = *grl_steiner_slot (self, origin->vertex, partner, goals); number != 0;
         number = grl_steiner_label (self, number - 1)->next)
      {
        const GrlLabel *other = grl_steiner_label (self, number - 1);
        gboolean fits = other->expanded;
        GrlLabel step = *origin;

        for (int i = 0; i < other->memory.n_parts && fits; i++)
          fits = grl_memory_add_slowly (&step.memory, &self->no_goods, other->memory.parts[i]);
        step.with = number - 1;
        step.goals |= goals;
        if (fits)
          grl_steiner_offer (self, &step, step.vertex, result, (gint64) step.price + other->price);
      }
}

void
grl_steiner_expand (GrlSteiner *self, int index)
{
  GrlLabel step = grl_steiner_step (*grl_steiner_label (self, index), index);
  GrlSide heading = step.state == GRL_GOING_LOW ? GRL_LOW : GRL_HIGH;

  grl_steiner_label (self, index)->expanded = TRUE;
  switch (step.state)
    {
    case GRL_LANDED:
      merge (self, &step, GRL_GOING_LOW, GRL_GOING_LOW);
      merge (self, &step, GRL_GOING_HIGH, GRL_GOING_HIGH);
      end_run (self, &step, GRL_LOW);
      end_run (self, &step, GRL_HIGH);
      break;
    case GRL_CLOSED:
      if (!self->mesh->knots[step.vertex].in_runs)
        merge (self, &step, GRL_CLOSED, GRL_CLOSED);
      step.low = step.high = step.vertex;
      leave (self, &step, step.price);
      break;
    case GRL_IN_HUB:
      merge (self, &step, GRL_IN_HUB, GRL_IN_HUB);
      leave_hub (self, &step);
      break;
    default:
      merge (self, &step, GRL_LANDED, step.state);
      merge (self, &step, GRL_GOING_LOW + grl_side_index (-heading), GRL_CLOSED);
      follow_run (self, &step, heading);
    }
}
