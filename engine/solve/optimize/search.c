#include "solve/optimize/search.h"

#include "solve/optimize/branching.h"

enum
{
  ROUNDS_AT_A_TIME = 20,
  MAX_OPEN = 5000,  /* with more nodes waiting, the search goes depth first and so stops growing */
  REPAIR_SHARE = 10 /* the router gets one part in so many of the work */
};

typedef struct
{
  GArray *choices;
  GrlMix *mix;
  int bound;
  double hope; /* the value of its parent's mix */
} Node;

struct _GrlSearch
{
  GrlRecord *record;
  GrlRelaxation *relaxation;
  GrlBranching *branching;
  GPtrArray *layout; /* for the nets that are not free */
  GPtrArray *open;   /* of Node, oldest first */
  gboolean diving;   /* the newest node comes next */
  int floor; /* the least bound of a node that could be neither closed nor split, because the
                checker rejects what the rivals allow */
  gint64 start, repair_work;
};

static void
free_node (gpointer data)
{
  Node *node = data;

  g_array_unref (node->choices);
  grl_mix_unref (node->mix);
  g_free (node);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Node, free_node)

static int
cutoff (const GrlSearch *self)
{
  return self->record->answer->cost;
}

/* Takes over `choices`. */
static void
add_node (GrlSearch *self, GArray *choices, GrlMix *mix, int bound, double hope)
{
  g_ptr_array_add (self->open,
                   g_memdup2 (&(Node){ choices, grl_mix_ref (mix), bound, hope }, sizeof (Node)));
}

static Node *
take_next (GrlSearch *self)
{
  guint next = self->open->len - 1;

  for (guint i = 0; i < self->open->len && !self->diving && self->open->len < MAX_OPEN; i++)
    {
      const Node *node = self->open->pdata[i], *best = self->open->pdata[next];

      if (node->bound != best->bound ? node->bound < best->bound : node->hope < best->hope)
        next = i;
    }
  return g_ptr_array_steal_index (self->open, next);
}

static gboolean
is_whole (const GrlSearch *self)
{
  return grl_ints_len (self->relaxation->nets) == self->record->mesh->graph->n_nets;
}

static void
try_rounding (GrlSearch *self, gboolean is_last_chance)
{
  g_autoptr (GPtrArray) layout = grl_layout_copy (self->layout);
  gint64 work = grl_relaxation_get_work (self->relaxation) - self->start;

  if (!grl_relaxation_round (self->relaxation, layout) || grl_record_offer (self->record, layout))
    return;
  if (is_last_chance || (is_whole (self) && self->repair_work * REPAIR_SHARE <= work))
    self->repair_work += grl_record_offer_repaired (self->record, layout);
}

static void
add_child (GrlSearch *self, const Node *node, GrlChoice choice)
{
  add_node (self, g_array_append_val (g_array_copy (node->choices), choice), self->relaxation->mix,
            node->bound, self->relaxation->value);
}

static void
split (GrlSearch *self, const Node *node)
{
  GrlChoice choice;
  gboolean can_split = grl_branching_choose (self->branching, self->relaxation->mix, &choice);

  try_rounding (self, !can_split);
  if (node->bound >= cutoff (self))
    return;
  if (!can_split)
    {
      self->floor = MIN (self->floor, node->bound);
      return;
    }
  for (int side = 0; side < 2; side++)
    {
      choice.claims = !choice.claims;
      add_child (self, node, choice);
    }
  self->diving = TRUE;
}

static void
visit (GrlSearch *self, Node *node)
{
  GrlRelaxation *relaxation = self->relaxation;
  GArray *choices = node->choices;
  gboolean is_settled;

  grl_relaxation_enter (relaxation, node->mix, choices);
  is_settled = grl_relaxation_tighten (relaxation, &node->bound, cutoff (self), ROUNDS_AT_A_TIME,
                                       self->record->budget);
  self->diving = !is_settled;
  if (!is_settled)
    {
      add_node (self, g_array_ref (choices), relaxation->mix, node->bound, node->hope);
      return;
    }
  if (choices->len > 0)
    grl_branching_note (self->branching, g_array_index (choices, GrlChoice, choices->len - 1),
                        relaxation->value - node->hope);
  if (node->bound < cutoff (self))
    split (self, node);
}

/* A split sends every routing to one child or the other: the net uses one of the parts, or none. A
 * node is dropped only when its bound has reached the best cost. So any cheaper routing lies under
 * a node that is open or stuck, and costs no less than the least of their bounds. While some nets
 * are held in place, that says nothing of the whole problem. */
static void
report_bound (GrlSearch *self)
{
  int bound = self->floor;

  for (guint i = 0; i < self->open->len; i++)
    bound = MIN (bound, ((const Node *) self->open->pdata[i])->bound);
  if (is_whole (self))
    grl_record_raise_bound (self->record, bound);
}

gboolean
grl_search_pursue (GrlSearch *self, gint64 work)
{
  gint64 end = grl_relaxation_get_work (self->relaxation) + work;

  while (self->open->len > 0 && !grl_record_is_final (self->record)
         && grl_relaxation_get_work (self->relaxation) < end)
    {
      g_autoptr (Node) node = take_next (self);

      if (node->bound < cutoff (self))
        visit (self, node);
      report_bound (self);
    }
  return self->open->len > 0;
}

GrlSearch *
grl_search_new (GrlRecord *record, GrlRelaxation *relaxation, const GArray *nets)
{
  GrlSearch *self = g_new (GrlSearch, 1);
  int bound;

  *self = (GrlSearch){
    .record = record,
    .relaxation = relaxation,
    .branching = grl_branching_new (record->mesh),
    .layout = grl_layout_copy (record->layout),
    .open = g_ptr_array_new_with_free_func (free_node),
    .floor = G_MAXINT,
    .start = grl_relaxation_get_work (relaxation),
  };
  bound = grl_relaxation_focus (relaxation, nets, self->layout, record->budget);
  add_node (self, g_array_new (FALSE, FALSE, sizeof (GrlChoice)), relaxation->mix,
            MAX (bound, record->answer->lower_bound), bound);
  report_bound (self);
  return self;
}

void
grl_search_free (GrlSearch *self)
{
  g_ptr_array_unref (self->open);
  g_ptr_array_unref (self->layout);
  grl_branching_free (self->branching);
  g_free (self);
}
